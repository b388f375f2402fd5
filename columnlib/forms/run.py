"""The one road in: named values to named results, for the button, functions and tables alike."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence, Sized
from dataclasses import replace
from typing import TypeVar

from columnlib.core.errors import CalculationError
from columnlib.core.fields import Values
from columnlib.core.messages import FieldName, Message
from columnlib.core.stages import Stages, finished
from columnlib.forms.confirming import settled_answers
from columnlib.forms.form import Answer, Assembly, Form, MemberAnswer, Outcome
from columnlib.forms.group_reader import Accepted, Group, GroupReader, failed, internal_fault
from columnlib.forms.rows import COMBINATION, Row, RowParser, parse_row
from columnlib.forms.tables.census import Groups

T = TypeVar("T")
RawRows = Iterable[Mapping[str, object] | Row]
Task = Group | Assembly  # calculated as a whole, and apart from any other
Numbered = list[tuple[int, Outcome]]


def calculate(form: Form, raw: Mapping[str, object]) -> Outcome:
    """Calculate one row. Whatever is wrong with it comes back as `situacao = erro`."""
    row = parse_row(form, raw)
    task: Task = form.assemble([row])[0] if form.assemble else [(1, row)]
    return Calculator(form).outcomes(task)[0][1]


def calculate_rows(form: Form, rows: RawRows) -> Iterator[Outcome]:
    """One outcome per row or member, in order. A column's combinations need not be adjacent."""
    calculator = Calculator(form)
    tasks: Iterable[Task] = assemblies(form, rows) or groups(form, rows)
    return in_order(each for task in tasks for each in calculator.outcomes(task))


def _parsed(form: Form, rows: RawRows) -> Iterator[Row]:
    parse = RowParser(form)
    return (row if isinstance(row, Row) else parse(row) for row in rows)


def assemblies(form: Form, rows: RawRows) -> Sequence[Assembly]:
    """None of a form that calculates by rows."""
    return form.assemble(_parsed(form, rows)) if form.assemble else ()


def groups(form: Form, rows: RawRows) -> Iterator[Group]:
    """Each group as soon as its last row is seen. Sized rows are read twice, not held."""
    if not isinstance(rows, Sized):
        rows = list(rows)
    census: Groups | None = None
    waiting: dict[str, Group] = {}
    for number, row in enumerate(_parsed(form, rows), 1):
        key = row.group
        if COMBINATION in (row.letters or form.inputs):
            census = census or Groups(_parsed(form, rows))
            row = census.judged(row)
        if key is None:
            yield [(number, row)]
            continue
        census = census or Groups(_parsed(form, rows))
        waiting.setdefault(key, []).append((number, row))
        if len(waiting[key]) == census.sizes[key]:
            yield waiting.pop(key)


def in_order(numbered: Iterable[tuple[int, T]]) -> Iterator[T]:
    """Sort a stream numbered from 1, holding only what came early. Gaps are closed at the end."""
    early: dict[int, T] = {}
    due = 1
    for number, item in numbered:
        early[number] = item
        while due in early:
            yield early.pop(due)
            due += 1
    yield from (early[number] for number in sorted(early))


class Calculator:
    """Calculates the tasks of one form, with what they all share worked out once."""

    def __init__(self, form: Form) -> None:
        self._form = form
        self._reader = GroupReader(form)
        self._blank: Values = dict.fromkeys(form.outputs)
        self._refusal: Values = {"situacao": "erro"}
        if "conclusao" in form.outputs:
            self._refusal |= {"conclusao": "erro", "verificacoes": ()}

    def outcomes(self, task: Task) -> Numbered:
        return finished(self.stages(task))

    def stages(self, task: Task) -> Stages[Numbered]:
        if isinstance(task, list):
            outcomes = yield from self._of_group(task)
            return [(number, each) for (number, _), each in zip(task, outcomes, strict=True)]
        try:
            return self._of_members(task, task.answers(self._form))
        except Exception as error:  # one column's failure must not stop a building
            return self.refused(task, internal_fault(error, "deste pilar"))

    def refused(self, assembly: Assembly, reason: str) -> Numbered:
        return self._of_members(assembly, assembly.refused(reason))

    def __call__(self, group: Group) -> list[Outcome]:
        """One for each row."""
        return finished(self._of_group(group))

    def _of_group(self, group: Group) -> Stages[list[Outcome]]:
        rows = [row for _, row in group]
        read = yield from self._reader.reading(group, self._form.calculate)
        yield
        if isinstance(read, Accepted):
            try:
                return self._of_rows(rows, read)
            except Exception as error:  # nor must one row's
                read = failed(error, rows, read.inputs)
        answers = (
            Answer(self._refusal, own or [read.blameless], lead=index == 0)
            for index, own in enumerate(read.faults)
        )
        return list(map(self._of_row, rows, read.inputs, answers))

    def _of_rows(self, rows: Sequence[Row], read: Accepted[Sequence[Answer]]) -> list[Outcome]:
        answers = read.result
        if read.notes:
            answers = [replace(each, messages=[*each.messages, *read.notes]) for each in answers]
        answers = settled_answers(answers, rows, self._form.inputs)
        return [self._of_row(*each) for each in zip(rows, read.inputs, answers, strict=True)]

    def _of_row(self, row: Row, inputs: Values, answer: Answer) -> Outcome:
        values = self._values(answer, row.notes)
        return Outcome(self._form, inputs, values, answer.explanation, answer.lead, row.extras)

    def _of_members(self, assembly: Assembly, answers: Sequence[MemberAnswer]) -> Numbered:
        found = []
        for (number, rows), own in zip(assembly.members, answers, strict=True):
            (answer,) = settled_answers([own.answer], rows, self._form.inputs)
            values, extras = self._values(answer), rows[own.governing].extras
            outcome = Outcome(
                self._form, own.inputs, values, answer.explanation, True, extras, rows
            )
            found.append((number, outcome))
        return found

    def _values(self, answer: Answer, notes: Sequence[str] = ()) -> Values:
        values = self._blank | answer.values
        if len(values) > len(self._blank) or values["situacao"] is None:
            raise KeyError(sorted(values.keys() - self._blank.keys()) or "situacao")
        for name, value in answer.values.items():
            if isinstance(value, float) and not math.isfinite(value):
                raise CalculationError(
                    Message(
                        "O cálculo não chegou a um valor finito de {}. Confira os dados.",
                        FieldName(name),
                    )
                )
        values["mensagens"] = [*answer.messages, *notes]
        return values
