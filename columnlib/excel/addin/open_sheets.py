"""An open workbook's cells by their place, in few calls: each one crosses to Excel's process."""

import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any, SupportsFloat

from xlsxwriter.utility import xl_range_abs

from columnlib.excel.addin.cells import grid_of
from columnlib.excel.bridge.protocol import LONGEST_TEXT
from columnlib.excel.button.exchange import Cell, Formula, Rows, Size
from columnlib.excel.survey.sight import Located
from columnlib.forms.tables.sheet import Area, parse_area
from columnlib.forms.values import CellError, as_text

_LARGEST_BLOCK = 20_000  # cells; beyond it, a cell was moved far away and each is read alone


def size_of(area: Area) -> Size:
    return Size(area.bottom - area.top + 1, area.right - area.left + 1)


def is_cell(area: Area) -> bool:
    return size_of(area) == (1, 1)


def part_of(area: Area, row: int, column: int, rows: int = 1, columns: int = 1) -> Area:
    top, left = area.top + row, area.left + column
    return Area(top, left, top + rows - 1, left + columns - 1)


def address_of(area: Area) -> str:
    return str(xl_range_abs(area.top - 1, area.left, area.bottom - 1, area.right))


class OpenSheets:
    """What was read is remembered until something is written."""

    def __init__(self, book: Any) -> None:
        self.sheets = {sheet.name: sheet for sheet in book.sheets}
        self._read: dict[Located, list[list[object]]] = {}
        self._unfiltered: set[str] = set()

    def forget(self) -> None:
        """For when the user or a formula may have changed the sheets."""
        self._read.clear()
        self._unfiltered.clear()

    def range(self, sheet: str, area: Area) -> Any:
        return self.sheets[sheet].range(address_of(area))

    def rows(self, sheet: str, area: Area) -> list[list[object]]:
        if (sheet, area) not in self._read:
            self._read[sheet, area] = values_in(self.range(sheet, area))
        return [list(row) for row in self._read[sheet, area]]

    def formulas(self, sheet: str, area: Area) -> list[list[object]]:
        """A constant is its own formula, so only an empty cell gives None."""
        return grid_of(self.range(sheet, area).formula)

    def cells(self, places: Mapping[str, Located], *, formulas: bool = False) -> dict[str, object]:
        """Single cells by name, from one block of each sheet."""
        read = self.formulas if formulas else self.rows
        found: dict[str, object] = {}
        for sheet in {sheet for sheet, _ in places.values()}:
            own = {name: area for name, (home, area) in places.items() if home == sheet}
            block = _around(own.values())
            size = size_of(block)
            if size.rows * size.columns > _LARGEST_BLOCK:
                found |= {name: read(sheet, area)[0][0] for name, area in own.items()}
                continue
            rows = read(sheet, block)
            found |= {n: rows[at.top - block.top][at.left - block.left] for n, at in own.items()}
        return found

    def has_merges(self, sheet: str, area: Area) -> bool:
        return self.range(sheet, area).merge_cells is not False  # None when only some cells are

    def merged_area(self, sheet: str, cell: Area) -> Area:
        return parse_area(*self.range(sheet, cell).merge_area.address.split(":")) or cell

    def write(self, sheet: str, area: Area, rows: Rows) -> None:
        """`area` is of the size of `rows`."""
        typed = [[_as_typed(cell) for cell in row] for row in rows]
        if not is_cell(area):
            self._remove_filters(sheet)
        self._read.clear()
        self.range(sheet, area).raw_value = typed[0][0] if is_cell(area) else typed

    def empty(self, sheet: str, area: Area) -> None:
        self._remove_filters(sheet)
        self._read.clear()
        cells = self.range(sheet, area)
        # Excel refuses to clear one cell of a merged block.
        (cells.merge_area if is_cell(area) else cells).clear_contents()

    def print_down_to(self, sheet: str, corner: Area) -> None:
        page = self.sheets[sheet]
        with suppress(Exception):  # Excel refuses any page setup without a printer
            page.page_setup.print_area = address_of(corner._replace(top=1, left=0))
            page.api.DisplayPageBreaks = False  # or it paginates at each row's height

    def _remove_filters(self, sheet: str) -> None:
        """Excel clears only a filtered sheet's visible rows, and restarts an array at each run."""
        if sheet in self._unfiltered:
            return
        self._unfiltered.add(sheet)
        page = self.sheets[sheet].api
        if sys.platform == "darwin":
            if page.filter_mode.get() is True:
                page.show_all_data()
            return
        for table in page.ListObjects:
            if table.ShowAutoFilter and table.AutoFilter.FilterMode:
                table.AutoFilter.ShowAllData()
        if page.FilterMode:
            page.ShowAllData()


def _around(areas: Iterable[Area]) -> Area:
    tops, lefts, bottoms, rights = zip(*areas, strict=True)
    return Area(min(tops), min(lefts), max(bottoms), max(rights))


def values_in(cells: Any) -> list[list[object]]:
    """Of an xlwings range, as the bridge sends them."""
    rows = _on_mac(cells) if sys.platform == "darwin" else grid_of(cells.raw_value)
    return [[_plain(cell) for cell in row] for row in rows]


def _on_mac(cells: Any) -> list[list[object]]:
    """Excel for Mac reads an error cell as a blank; only the text that it shows gives it away."""
    values, texts = cells.options(ndim=2).value, grid_of(cells.api.string_value.get())
    return [
        [
            CellError(str(text)) if value is None and str(text).startswith("#") else value
            for value, text in zip(*pair, strict=True)
        ]
        for pair in zip(values, texts, strict=True)
    ]


def _plain(cell: object) -> object:
    """A date as text, and currency as a number."""
    if cell is None or isinstance(cell, str | bool | CellError):
        return cell
    return float(cell) if isinstance(cell, SupportsFloat) else as_text(cell)


def _as_typed(cell: Cell) -> Cell:
    if cell is None or isinstance(cell, Formula):
        return str(cell or "")  # xlwings too writes a blank as empty text
    if isinstance(cell, str):
        return f"'{cell[:LONGEST_TEXT]}"  # or it could become a formula, a date or a number
    return cell if isinstance(cell, bool) else float(cell)
