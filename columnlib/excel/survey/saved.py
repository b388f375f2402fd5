"""The survey of a saved workbook, and its copied sheets."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from columnlib.core.errors import FileError
from columnlib.excel.survey.sight import Located, marks_of, survey
from columnlib.forms.named_cells import named_cells, open_workbook, rows_in
from columnlib.forms.tables.sheet import Area, Book, Sheet


class Saved(NamedTuple):
    values: dict[str, object]  # as a click would send them
    visible: list[str]
    copies: dict[str, str]  # the original of each copied sheet whose inputs differ from it


class _Sheets:
    """Reads each sheet of a book once."""

    def __init__(self, book: Book) -> None:
        self._book = book
        self._read: dict[str, tuple[Sheet, dict[int, list[object]]]] = {}

    def sheet(self, name: str) -> Sheet:
        if name not in self._read:
            sheet = self._book.sheet(name)
            self._read[name] = sheet, dict(sheet)
        return self._read[name][0]

    def rows(self, name: str, area: Area) -> list[list[object]]:
        self.sheet(name)
        return rows_in(self._read[name][1], area)


def read_saved(path: Path) -> Saved:
    with open_workbook(path) as book:
        return surveyed(book)


def surveyed(book: Book) -> Saved:
    sheets = _Sheets(book)
    values = named_cells(book.names, sheets.sheet)
    places = {name: place for name, place in book.names.items() if place}
    values |= survey(places, values, sheets.rows)
    return Saved(values, list(book.visible), dict(_copies(book, places, sheets)))


def refuse_copies(saved: Saved) -> None:
    """No click says which of the two sheets the user means."""
    for copy, original in saved.copies.items():
        raise FileError(
            f"A aba {copy} é uma cópia da aba {original}, com outros dados, e só a original é "
            "calculada. Se a cópia é só um registro, oculte-a. Para outro pilar, use a Lista ou "
            "copie o arquivo inteiro."
        )


def _copies(
    book: Book, places: Mapping[str, Located], sheets: _Sheets
) -> Iterator[tuple[str, str]]:
    ours = {sheet for name, (sheet, _) in places.items() if name.startswith(("in_", "out_"))}
    inputs: dict[str, list[Area]] = {}
    for name, (sheet, area) in places.items():
        if name.startswith("in_"):
            inputs.setdefault(sheet, []).append(area)

    for copy in (sheet for sheet in book.visible if sheet not in ours):
        with suppress(FileError):  # a sheet too large to read is the user's own
            marks = marks_of(copy, sheets.rows)
            for original, areas in inputs.items():
                if marks & marks_of(original, sheets.rows) and any(
                    sheets.rows(copy, area) != sheets.rows(original, area) for area in areas
                ):
                    yield copy, original
