"""A row of parsed values, which remembers its faults and the cells it came from."""

import difflib
from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple, Protocol

from columnlib.core.doubts import Doubt
from columnlib.core.errors import InputError, describe
from columnlib.core.fields import Field, Values
from columnlib.core.messages import Location, Message, Tagged, Verbatim, location_of, subject_of
from columnlib.forms.letters import column_letter
from columnlib.forms.notation import Notation
from columnlib.forms.values import CellError, as_text, parse_value

if TYPE_CHECKING:
    from columnlib.design.building.foundation_loads import LoadCase

COMBINATION = "combinacao"
PLACE_PREFIX = "columnlib_lugar_"  # with a workbook's input: its "row,column", counted from 1

_WORDS = ("text", "choice")
_REMEMBERED = 10_000

Place = tuple[int, int]
Key = tuple[str, str]  # a column and a floor, which may be blank


class HasInputs(Protocol):
    """A form, of which parsing needs only the fields."""

    @property
    def inputs(self) -> Mapping[str, Field]: ...


class TableNote(Tagged):
    """A message about a whole table. Every row carries it; whoever shows many says it once."""


class LeftOut(Tagged):
    """A remark about imported storeys that were not calculated, which holds the verdict back."""


class Row(NamedTuple):
    """One row of parsed inputs.

    `values` holds the filled fields only; what could not be parsed stays as typed.
    """

    values: Values
    faults: tuple[str, ...] = ()
    line: int = 0  # in the sheet or file
    letters: Mapping[str, str] = {}  # each field's column
    extras: tuple[object, ...] = ()  # the cells of the pass-through columns
    notes: tuple[str, ...] = ()  # what was left out or assumed in reading it
    doubts: tuple[Doubt, ...] = ()  # raised in reading it, for the check `dados`
    cases: tuple["LoadCase", ...] = ()  # on the first of the rows that were combined from them

    def locate(self, field: str, message: str) -> str:
        return locate(message, self.letters.get(field, ""), self.line)

    @property
    def group(self) -> str | None:
        """The id that this row shares with its other combinations; None when it stands alone."""
        if COMBINATION in self.values and "id" in self.values:
            return str(self.values["id"])
        return None


def key_of(row: Mapping[str, object]) -> Key:
    return as_text(row.get("pilar")), as_text(row.get("pavimento"))


def locate(message: str, letter: str, line: int) -> str:
    if (given := location_of(message)) and given.final:
        return message
    if letter:
        return message + Location(f"célula {letter}{line}", subject_of(message))
    return message + Location(f"linha {line}", final=False) if line else message


def locate_at(message: str, place: Place) -> str:
    return locate(message, column_letter(place[1] - 1), place[0])


def as_typed(raw: object) -> object:
    return raw.text if isinstance(raw, CellError) else raw


class RowParser:
    """Parses values keyed by their exact field names. Any other key is a fault.

    Rows repeat one another, so it remembers the cells that read the same in any row.
    """

    def __init__(self, form: HasInputs) -> None:
        self._form = form
        self._known: dict[tuple[str, object], object] = {}

    def __call__(self, raw: Mapping[str, object]) -> Row:
        inputs, known = self._form.inputs, self._known
        notation = Notation(lambda: (raw.get(n) for n, f in inputs.items() if f.kind not in _WORDS))
        if len(known) > _REMEMBERED:
            known.clear()
        values: Values = {}
        faults = []
        for cell in raw.items():
            name, typed = cell
            is_plain = type(typed) is float or type(typed) is str
            if is_plain and (value := known.get(cell)) is not None:
                values[name] = value
                continue
            if name not in inputs:
                faults.append(_unknown(self._form, str(name), typed))
                continue
            try:
                value = parse_value(inputs[name], typed, notation)
                # A number typed as text is read by the marks of the others in its row.
                if is_plain and (type(typed) is float or inputs[name].kind in _WORDS):
                    known[cell] = value
            except InputError as error:
                faults.append(str(error))
                value = as_typed(typed)
            if value is not None:
                values[name] = value
        return Row(values, tuple(faults))


def parse_row(form: HasInputs, raw: Mapping[str, object]) -> Row:
    return RowParser(form)(raw)


def _unknown(form: HasInputs, name: str, typed: object) -> str:
    names = {known.lower(): known for known in form.inputs}
    close = difflib.get_close_matches(name.lower(), names, n=1)
    remedy = (
        Message("Seria {}?", Verbatim(names[close[0]])) if close else "Corrija o nome ou retire-o."
    )
    return describe(name, typed, "campo desconhecido. " + remedy)
