"""The cells that name a table's rows, and the rows that are refused for them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any

from columnlib.core.errors import InputError
from columnlib.forms.rows import as_typed
from columnlib.forms.tables import names
from columnlib.forms.tables.layout import ColumnParser
from columnlib.forms.tables.sheet import Line
from columnlib.forms.tables.strays import before_unnamed
from columnlib.forms.values import as_text

_LONGEST_NAME = 80
_JOINING = (*names.LOADINGS, "pilar", "z_m")  # with any, rows of one name belong together


def _name_in(column: ColumnParser, cells: Sequence[object]) -> Any:
    cell = cells[column.index] if column.index < len(cells) else None
    try:
        return (
            column.known[cell] if type(cell) is str and cell in column.known else column.parse(cell)
        )
    except InputError:
        return as_text(as_typed(cell))[:_LONGEST_NAME]  # the row is refused for it


class Naming:
    """Faults by line. Most tables have none, which their few distinct names are enough to show."""

    def __init__(
        self, columns: Sequence[ColumnParser], lines: Callable[[], Iterable[Line]]
    ) -> None:
        self._places = {column.field.name: column.index for column in columns}
        self._columns = [column for column in columns if column.field.name in names.NAMING]
        self._lines = lines
        self._joined = not self._places.keys().isdisjoint(_JOINING)

    @cached_property
    def _distinct(self) -> set[tuple[str, Any]]:
        """Each field with each of its names, a blank being None."""
        return {
            (column.field.name, _name_in(column, cells) or None)
            for _, cells in self._lines()
            for column in self._columns
        }

    @cached_property
    def incomplete(self) -> dict[int, str]:
        if self._joined and self._distinct.isdisjoint((field, None) for field in names.PLACES):
            return {}
        return before_unnamed(self._lines(), self._places)

    @cached_property
    def misnamed(self) -> dict[int, names.Fault]:
        if self._joined and names.are_sound(pair for pair in self._distinct if pair[1]):
            return {}
        return names.misnamed(self._entries, joined=self._joined)

    def _entries(self) -> Iterator[tuple[int, names.Names]]:
        for line, cells in self._lines() if self._columns else ():
            own = ((column.field.name, _name_in(column, cells)) for column in self._columns)
            yield line, {field: name for field, name in own if name}
