"""An open workbook, through xlwings: what NamedCells.bas and Replies.bas do for the button."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from columnlib.excel.addin.open_sheets import OpenSheets, address_of, is_cell, part_of, size_of
from columnlib.excel.button import exchange
from columnlib.excel.button.exchange import Again, Ask, Height, Size, Write
from columnlib.excel.survey.sight import MERGED_PREFIX, Located, marks_of, overlap, survey
from columnlib.forms.rows import PLACE_PREFIX
from columnlib.forms.tables.sheet import Area
from columnlib.forms.tables.xlsx import located
from columnlib.forms.values import CellError

_OURS = ("in_", "out_", "columnlib_")
_STATUS_NAME = re.compile(r"out_(?:(\w+)__)?situacao")


class OpenBook:
    """`listing` is from `NamesOf`, in Ribbon.bas. Without it, Excel is asked for each name."""

    def __init__(self, book: Any, listing: str = "") -> None:
        self._book = book
        self._sheets = OpenSheets(book)
        references = _listed(listing) if listing else _asked(book)
        places = {name: self._place(name, reference) for name, reference in references}
        self._lost = [name for name, place in places.items() if place is None]
        self._places = {name: place for name, place in places.items() if place}

    def _place(self, name: str, reference: str) -> Located | None:
        place = located(reference)
        if place is None and "#REF!" not in reference:
            with suppress(Exception):  # a constant; each platform raises its own error
                cells = self._book.names[name].refers_to_range
                corner = Area(cells.row, cells.column - 1, cells.row, cells.column - 1)
                place = cells.sheet.name, part_of(corner, 0, 0, *cells.shape)
        return place if place and place[0] in self._sheets.sheets else None

    def _named(self, start: str) -> dict[str, Located]:
        return {name: place for name, place in self._places.items() if name.startswith(start)}

    def stamps(self) -> dict[str, object]:
        """The names that say which workbook this is. They are few, and far apart."""
        return self._contents("columnlib_", {})

    def _contents(self, start: str, known: Mapping[str, object]) -> dict[str, object]:
        found: dict[str, object] = {
            n: CellError("#REF!") for n in self._lost if n.startswith(start)
        }
        for name, place in self._named(start).items():
            found[name] = known[name] if name in known else self._read(*place)
        return found

    def values(self, *, rewriting: bool = False) -> dict[str, object]:
        """With the inputs' formulas if they may be rewritten, as a change of units does too."""
        self._sheets.forget()
        cells = self._sheets.cells(_single(self._named("in_")))
        values = self.stamps() | self._contents("in_", cells)
        for name, (sheet, area) in self._named("in_").items():
            key, typed = name[3:], values[name]
            values[PLACE_PREFIX + key] = f"{area.top},{area.left + 1}"
            values[exchange.ROOM_PREFIX + key] = size_of(area).rows
            values.update(self._looks(key, sheet, area, typed))
            if typed is None and (whole := self._sheets.merged_area(sheet, area))[:2] != area[:2]:
                values[MERGED_PREFIX + key] = f"{whole.top},{whole.left + 1}"
        switch = values.get(exchange.UNITS_SWITCH)
        if rewriting or switch not in (None, values.get(exchange.UNITS_STAMP)):
            values.update(self._formulas(values))
        visible = [name for name, sheet in self._sheets.sheets.items() if sheet.visible]
        return values | survey(self._places, values, self._sheets.rows, visible)

    def _read(self, sheet: str, area: Area) -> object:
        rows = self._sheets.rows(sheet, area)
        if is_cell(area):
            return rows[0][0]
        # One blank row stays, to show that the table has room.
        while len(rows) > 2 and all(cell is None for row in rows[-2:] for cell in row):
            rows.pop()
        if self._sheets.has_merges(sheet, part_of(area, 0, 0, len(rows), len(rows[0]))):
            self._fill_merged(sheet, area, rows)
        return rows

    def _fill_merged(self, sheet: str, area: Area, rows: list[list[object]]) -> None:
        """A merged value counts in every cell that it covers."""
        for c in range(len(rows[0])):
            if self._sheets.has_merges(sheet, part_of(area, 0, c, len(rows))):
                for r in [r for r, row in enumerate(rows) if row[c] is None]:
                    whole = self._sheets.merged_area(sheet, part_of(area, r, c))
                    if not is_cell(whole):
                        rows[r][c] = self._sheets.rows(sheet, part_of(whole, 0, 0))[0][0]

    def _looks(
        self, key: str, sheet: str, area: Area, typed: object
    ) -> Iterator[tuple[str, object]]:
        """The number formats of an input: a table's by column, or by cell where they differ."""

        def code(cells: Area) -> object:
            return self._sheets.range(sheet, cells).number_format  # None when they differ

        if not isinstance(typed, list):
            if isinstance(typed, float):
                yield f"{exchange.LOOK_PREFIX}1_{key}", code(area)
            return
        for at, column in enumerate(zip(*typed[1:], strict=True)):
            if any(isinstance(cell, float) for cell in column):
                codes = code(part_of(area, 1, at, len(column)))
                codes = codes or [[code(part_of(area, r + 1, at))] for r in range(len(column))]
                yield f"{exchange.LOOK_PREFIX}{at + 1}_{key}", codes

    def _formulas(self, values: dict[str, object]) -> Iterator[tuple[str, object]]:
        def formula(text: object, cell: object) -> object:
            # A text that starts with = is its own formula.
            return text if str(text).startswith("=") and text != cell else None

        inputs = self._named("in_")
        for name, text in self._sheets.cells(_single(inputs), formulas=True).items():
            if formula(text, values[name]):
                yield exchange.FORMULA_PREFIX + name[3:], text
        for name, (sheet, area) in inputs.items():
            if isinstance(typed := values[name], list):
                texts = self._sheets.formulas(sheet, part_of(area, 0, 0, len(typed), len(typed[0])))
                found = [list(map(formula, *pair)) for pair in zip(texts, typed, strict=True)]
                if any(map(any, found)):
                    yield exchange.FORMULA_PREFIX + name[3:], found

    def marks(self, sheet: str) -> set[str]:
        among = sheet in self._sheets.sheets  # a chart's sheet is not
        return marks_of(sheet, self._sheets.rows) if among else set()

    def homes(self, main_action: str) -> dict[str, str]:
        """The sheet of each action, which has its hidden status cell."""
        return {
            match[1] or main_action: sheet
            for name, (sheet, _) in self._places.items()
            if (match := _STATUS_NAME.fullmatch(name))
        }

    def clear_results(self, prefix: str) -> dict[str, Size]:
        """Clear one action's results, and give the size of each. An input among them is spared."""
        self._sheets.forget()
        own = [name for name in self._named(prefix) if "__" not in name[len(prefix) :]]
        inputs = list(self._named("in_").values())
        for name in own:
            if "_col_" in name:
                self._stretch_up(name, inputs)
        spared = {name for name in own if _covers(self._places[name], inputs)}
        targets = {name: size_of(self._places[name][1]) for name in own if name not in spared}
        self._clear(targets)
        return targets

    def _stretch_up(self, name: str, inputs: Sequence[Located]) -> None:
        """A row inserted over a table's first one pushes down the name of a result beside it."""
        sheet, area = self._places[name]
        for home, table in inputs:
            if home == sheet and table.top + 1 < area.top <= table.bottom:
                gap = area._replace(top=table.top + 1, bottom=area.top - 1)
                if not any(map(any, self._sheets.formulas(sheet, gap))):
                    whole, quoted = area._replace(top=gap.top), sheet.replace("'", "''")
                    defined = next(each for each in self._book.names if each.name == name)
                    defined.refers_to = f"='{quoted}'!{address_of(whole)}"
                    self._places[name] = sheet, whole
                return

    def _clear(self, names: Iterable[str]) -> None:
        places = {name: self._places[name] for name in names}
        held = self._sheets.cells(_single(places), formulas=True)
        for name, place in places.items():
            if name not in held or held[name] is not None:
                self._sheets.empty(*place)

    def apply(self, writes: Iterable[Write]) -> Again | Ask | None:
        """Gives the reply's wish for another request."""
        self._sheets.forget()
        sequel = None
        for write, rows in _heights_joined(writes):
            if isinstance(write, Again | Ask):
                sequel = write
            elif isinstance(write, exchange.Wipe):
                self._clear(self._named("out_"))
            elif isinstance(write, exchange.Retitle):
                continue  # Excel's titles follow their cells
            elif write.name in self._places or not write.name.startswith("out_"):
                # The user may have deleted a sheet of results.
                self._write(*self._places[write.name], write, rows)
        return sequel

    def _write(self, sheet: str, area: Area, write: Write, rows: int) -> None:
        sheets, size = self._sheets, size_of(area)
        match write:
            case exchange.Cells(_, cells, row, column):
                sheets.write(sheet, part_of(area, row, column, len(cells), len(cells[0])), cells)
            case exchange.Clear(_, kept) if kept < size.rows:
                sheets.empty(sheet, area._replace(top=area.top + kept))
            case exchange.ColumnFormat(_, column, code):
                own = part_of(area, 0, column - 1, size.rows) if column else area
                sheets.range(sheet, own).number_format = code
            case Height(_, points, row):
                sheets.range(sheet, part_of(area, row, 0, rows)).row_height = points
            case exchange.PrintRows(_, down, across):
                sheets.print_down_to(sheet, part_of(area, down - 1, (across or size.columns) - 1))


def _listed(listing: str) -> Iterator[tuple[str, str]]:
    pairs = (line.partition(" ") for line in listing.split("\n"))
    return ((name, reference) for name, _, reference in pairs if _is_ours(name))


def _asked(book: Any) -> Iterator[tuple[str, str]]:
    return ((name, each.refers_to) for each in book.names if _is_ours(name := each.name))


def _is_ours(name: str) -> bool:
    """A copied sheet's own names start with its title and an exclamation mark."""
    return name.startswith(_OURS) and "!" not in name


def _single(places: Mapping[str, Located]) -> dict[str, Located]:
    return {name: place for name, place in places.items() if is_cell(place[1])}


def _covers(result: Located, inputs: Sequence[Located]) -> bool:
    return any(sheet == result[0] and overlap(area, result[1]) for sheet, area in inputs)


def _heights_joined(writes: Iterable[Write]) -> list[tuple[Write, int]]:
    """Each write and how many rows it is for: neighbours of one height are set at once."""
    joined: list[tuple[Write, int]] = []
    for write in writes:
        last, rows = joined[-1] if joined else (None, 0)
        follows = isinstance(last, Height) and write == last._replace(row=last.row + rows)
        if follows and isinstance(write, Height):
            joined[-1] = joined[-1][0], rows + 1
        else:
            joined.append((write, 1))
    return joined
