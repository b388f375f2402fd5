"""A workbook in memory, edited as a spreadsheet program would: its names follow their cells.

tests/host/test_moved_cells.py makes the same edits in LibreOffice.
"""

import functools

from columnlib.excel.button.exchange import ROOM_PREFIX
from columnlib.excel.survey import sight
from columnlib.excel.survey.saved import surveyed
from columnlib.forms.tables.sheet import Area, Sheet
from columnlib.forms.tables.source import open_source

ROW, COLUMN = 0, 1
_SURVEYED = (sight.SHEET_PREFIX, sight.LABEL_PREFIX, sight.BESIDE_PREFIX, sight.UNDER_PREFIX)
_SURVEYED += (sight.ALONGSIDE_PREFIX, sight.COPY_PREFIX, sight.NOTES_PREFIX)


@functools.cache
def _loaded(path):
    with open_source(path) as book:
        names = {name: place for name, place in book.names.items() if place}
        sheets = {at[0] for name, at in names.items() if name.startswith(("in_", "columnlib_"))}
        rows = {sheet: list(book.sheet(sheet)) for sheet in sorted(sheets)}
    names = {name: place for name, place in names.items() if place[0] in rows}
    return rows, names


class Edited:
    """A cell is (sheet, row, column), rows from 1 and columns from 0."""

    def __init__(self, path):
        rows, names = _loaded(path)
        self.rows, self.names = {sheet: dict(lines) for sheet, lines in rows.items()}, dict(names)

    @property
    def visible(self):
        return [sheet for sheet in self.rows if sheet != "Sistema"]

    def sheet(self, name):
        sheet = Sheet(name)
        for row, cells in sorted(self.rows[name].items()):
            sheet.add(row, cells)
        return sheet

    def values(self, *, released_button=False):
        """That button tells each input's row and column, and nothing of what is around it."""
        values = surveyed(self).values
        if not released_button:
            return values
        tables = {name: rows for name, rows in values.items() if isinstance(rows, list)}
        if values["columnlib_formato"] > 1:
            values |= {ROOM_PREFIX + name[3:]: len(rows) for name, rows in tables.items()}
        return {name: value for name, value in values.items() if not name.startswith(_SURVEYED)}

    def at(self, name, down=0, across=0):
        sheet, area = self.names[name]
        return sheet, area.top + down, area.left + across

    def inputs(self, *, tables=False):
        """The names of the single cells that the user sees, or of the tables."""
        return [
            name
            for name, (_, area) in self.names.items()
            if name.startswith("in_") and area.left and area.top > 1
            if (area.bottom > area.top) == tables
        ]

    def is_free(self, cell):
        sheet, row, column = cell
        areas = (place[1] for place in self.names.values() if place and place[0] == sheet)
        named = any(sight.overlap(area, Area(row, column, row, column)) for area in areas)
        return row > 0 and column > 0 and self[cell] is None and not named

    def __getitem__(self, cell):
        sheet, row, column = cell
        cells = self.rows[sheet].get(row, [])
        return cells[column] if column < len(cells) else None

    def __setitem__(self, cell, value):
        sheet, row, column = cell
        cells = self.rows[sheet].get(row, [])
        self.rows[sheet][row] = cells = cells + [None] * (column + 1 - len(cells))
        cells[column] = value

    def move(self, source, target, *, excel=False):
        """Cut and paste. Excel drops a name that is pasted over; LibreOffice keeps it there."""
        self[target], self[source] = self[source], None
        old, new = ((sheet, Area(r, c, r, c)) for sheet, r, c in (source, target))
        for name, place in self.names.items():
            if place == old:
                self.names[name] = new
            elif place == new and excel:
                self.names[name] = None

    def insert(self, sheet, axis, at):
        self._shift(sheet, axis, at, 1)

    def delete(self, sheet, axis, at):
        self._shift(sheet, axis, at, -1)

    def _shift(self, sheet, axis, at, by):
        lines = self.rows[sheet].items()
        if axis == ROW:
            kept = ((row, cells) for row, cells in lines if by > 0 or row != at)
            self.rows[sheet] = {row + by * (row >= at): cells for row, cells in kept}
        else:
            self.rows[sheet] = {
                row: cells[:at] + ([None, *cells[at:]] if by > 0 else cells[at + 1 :])
                for row, cells in lines
            }
        for name, place in self.names.items():
            if place and place[0] == sheet:
                edges = list(place[1])
                edges[axis] += by * (edges[axis] >= at + (by < 0))
                edges[axis + 2] += by * (edges[axis + 2] >= at)
                self.names[name] = (sheet, Area(*edges)) if edges[axis] <= edges[axis + 2] else None

    def rename(self, sheet, name):
        self.rows[name] = self.rows.pop(sheet)
        for key, place in self.names.items():
            if place and place[0] == sheet:
                self.names[key] = name, place[1]

    def copy(self, sheet, name):
        self.rows[name] = dict(self.rows[sheet])
