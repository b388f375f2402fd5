"""The combinations of one column, checked and completed before any calculation sees them."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import Generic, NamedTuple, TypeVar

from columnlib.core.errors import CalculationError, InputError, OutOfRange, describe
from columnlib.core.fields import Values
from columnlib.core.messages import Message, Setting, joined
from columnlib.core.stages import Stages, finished, stages_of
from columnlib.forms.confirming import confirmed_in
from columnlib.forms.fields import CONFIRMED
from columnlib.forms.form import Form
from columnlib.forms.plausibility import doubts
from columnlib.forms.rows import COMBINATION, Row
from columnlib.forms.values import Doubtful

MAX_COMBINATIONS = 5_000

T = TypeVar("T")
Group = list[tuple[int, Row]]  # rows with their numbers, counted from 1


class Accepted(NamedTuple, Generic[T]):
    """What a function made of a group. `notes` tell of the blank options that gave way."""

    inputs: list[Values]
    result: T
    notes: list[str]


class Refused(NamedTuple):
    """A group with no result: each row's own `faults`, and what the `blameless` rows are told."""

    inputs: list[Values]
    faults: list[list[str]]
    blameless: str = ""


class GroupReader:
    """Fills in the defaults of one form's rows, and refuses a group with the cell at fault."""

    def __init__(self, form: Form) -> None:
        self._form = form
        self._defaults = {name: field.default for name, field in form.inputs.items()}
        self._required = [
            name for name, field in form.inputs.items() if field.required and field.default is None
        ]

    def read(
        self, group: Group, function: Callable[[Sequence[Values]], T]
    ) -> Accepted[T] | Refused:
        """Whatever `function` raises is a refusal: one column's failure must not stop a table."""
        return finished(self.reading(group, function))

    def reading(
        self, group: Group, function: Callable[[Sequence[Values]], T]
    ) -> Stages[Accepted[T] | Refused]:
        rows = [row for _, row in group]
        inputs = [self._inputs(number, row) for number, row in group]
        if len(rows) > MAX_COMBINATIONS:
            advice = f"tem mais de {MAX_COMBINATIONS} combinações. Dê um nome a cada lance."
            return Refused(inputs, [[describe("id", rows[0].group, advice)] for _ in rows])
        faults = [self._faults(row) for row in rows]
        if len(rows) > 1:
            _refuse_repeated(rows, faults)
        if any(faults):
            return Refused(inputs, faults, _blame(rows, faults))
        try:
            return (yield from _giving_way(function, rows, inputs))
        except Exception as error:
            return failed(error, rows, inputs)

    def _inputs(self, number: int, row: Row) -> Values:
        inputs = self._defaults | row.values
        if Doubtful in map(type, row.values.values()):  # the kernels take plain floats
            inputs = {name: v + 0.0 if type(v) is Doubtful else v for name, v in inputs.items()}
        if inputs.get("id") is None:
            inputs["id"] = str(number)
        return inputs

    def _faults(self, row: Row) -> list[str]:
        faults = [*row.faults, *doubts(self._form, row)]
        for name in self._required:
            if name not in row.values and self._form.inputs[name].unless not in row.values:
                advice = Message("campo obrigatório. Preencha «{}».", self._form.inputs[name].label)
                faults.append(row.locate(name, describe(name, None, advice)))
        if CONFIRMED.name in row.values:
            try:
                confirmed_in(row.values)
            except InputError as error:
                faults.append(row.locate(CONFIRMED.name, str(error)))
        return faults


def _giving_way(
    function: Callable[[Sequence[Values]], T], rows: Sequence[Row], inputs: list[Values]
) -> Stages[Accepted[T]]:
    """An option left blank gives way when its default cannot take the column."""
    notes: list[str] = []
    while True:
        try:
            return Accepted(inputs, (yield from stages_of(function, inputs)), notes)
        except OutOfRange as error:
            changed = {n: v for n, v in error.instead.items() if inputs[0].get(n, v) != v}
            if not (changed and all(error.is_lifted_by_blanks(row.values) for row in rows)):
                raise
            for values in inputs:
                values.update(changed)
            taken = joined(" e ", (Setting(name, value) for name, value in changed.items()))
            advice = Message("valeu {}, pois {}.", taken, error.reason)
            notes.insert(0, describe(next(iter(changed)), None, advice))


def _refuse_repeated(rows: Sequence[Row], faults: list[list[str]]) -> None:
    names = [str(row.values[COMBINATION]) for row in rows]
    counts = Counter(names)
    for row, name, own in zip(rows, names, faults, strict=True):
        if counts[name] > 1:
            advice = "aparece mais de uma vez neste pilar. Dê um nome diferente a cada combinação."
            own.append(row.locate(COMBINATION, describe(COMBINATION, name, advice)))


def _blame(rows: Sequence[Row], faults: Sequence[Sequence[str]]) -> str:
    if all(faults):
        return ""
    row = next(row for row, own in zip(rows, faults, strict=True) if own)
    advice = "esta combinação tem erro, e o pilar só é calculado com todas. Corrija-a."
    return row.locate("", describe(COMBINATION, str(row.values[COMBINATION]), advice))


def failed(error: Exception, rows: Sequence[Row], inputs: list[Values]) -> Refused:
    return Refused(inputs, [[_explain(error, row, len(rows) == 1)] for row in rows])


def _explain(error: Exception, row: Row, alone: bool) -> str:
    if isinstance(error, InputError):
        at_fault = alone or row.values.get(error.field) == error.value
        return row.locate(error.field, str(error)) if at_fault else str(error)
    return (
        str(error) if isinstance(error, CalculationError) else internal_fault(error, "desta linha")
    )


def internal_fault(error: Exception, whose: str) -> str:
    if isinstance(error.__cause__, KeyboardInterrupt):  # Numba wraps one that arrives in a kernel
        raise error.__cause__
    return Message(
        "Falha interna do columnlib ({}: {}). Não há resultado; relate o problema com os dados {}.",
        type(error).__name__,
        error,
        whose,
    )
