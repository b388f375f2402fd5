"""A job is what a sheet's button does: its form, where its rows come from, what it exports."""

import functools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from columnlib.core.display import MM, Units
from columnlib.core.messages import subject_of
from columnlib.core.reasoning import Chapter
from columnlib.excel.button.exchange import Cell, Rows
from columnlib.excel.button.legend import Legend
from columnlib.forms.catalog import TABLES, load_form
from columnlib.forms.form import Form, Outcome
from columnlib.forms.rows import Place, locate_at
from columnlib.forms.run import calculate
from columnlib.forms.values import is_blank

if TYPE_CHECKING:
    from columnlib.forms.tables.embedded import Embedded

Raw = dict[str, object]
Outcomes = Sequence[Outcome | None]  # one for each table row; None if blank or not reached

_TABLE_TITLES = {"precos": "preços", "combinacoes": "combinações", "acoes": "ações"}


class Progress:
    """How a long run talks to the user. This one shows nothing and is never cancelled."""

    def report(self, text: str) -> None:
        """Show a line such as "Calculando 12 de 300". Cheap enough to call for every row."""

    def cancelled(self) -> bool:
        """Once this is true, stop and return what is finished."""
        return False


@dataclass(frozen=True)
class Inputs:
    """A workbook's values as typed but in their fields' own units, without the `in_` prefix.

    `cells` are the single cells meant for the form, `own` those named in `Job.own`, and `blocks`
    the input tables, header row first. `places` has the first cell of each. `units` are those in
    which the user reads results, and `values` is the whole workbook, by defined name.

    A job adds to `remarks` its warnings about no one column, and to `opening` the chapters that
    tell where its rows came from.
    """

    form: Form
    cells: Raw
    own: Raw
    blocks: Mapping[str, Sequence[Sequence[object]]]
    places: Mapping[str, Place] = field(default_factory=dict)
    units: Units = MM
    action: str = ""
    legend: Legend = field(default_factory=Legend)
    values: Mapping[str, object] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)
    opening: list[Chapter] = field(default_factory=list)
    _read: dict[str, "Embedded"] = field(default_factory=dict, repr=False, compare=False)

    def table(self, name: str, form: Form | None = None) -> list[Raw]:
        """Each row's filled cells by field, down to the last used row; a blank row is empty."""
        from columnlib.forms.tables.embedded import read_embedded

        if name not in self.blocks:
            raise self.legend.missing(f"in_{name}")
        if name not in self._read:
            title = _TABLE_TITLES.get(name, name)
            self._read[name] = read_embedded(
                form or self._table_form(name), title, self.blocks[name], self.places.get(name)
            )
        return self._read[name].rows

    def with_table(self, name: str, block: Sequence[Sequence[object]]) -> "Inputs":
        """A copy that has this block instead, and nothing said of it yet."""
        read = {other: table for other, table in self._read.items() if other != name}
        blocks = {**self.blocks, name: block}
        return replace(self, blocks=blocks, remarks=[], opening=[], _read=read)

    def warnings(self) -> list[str]:
        """About the tables that have been read, each as a whole."""
        return [text for table in self._read.values() for text in table.warnings] + self.remarks

    def located(self, message: str) -> str:
        """With the address of the single cell that a refusal names, unless a table has it too."""
        name = subject_of(message)
        in_a_table = any(name in row for table in self._read.values() for row in table.rows)
        if name in self.places and name not in self.blocks and not in_a_table:
            return locate_at(message, self.places[name])
        return message

    def _table_form(self, name: str) -> Form:
        return TABLES[name]() if name in TABLES else self.form


@dataclass(frozen=True)
class Export:
    """A button that saves a file. `formats` maps suffixes to their names, the default first.

    The `write` of a `document` also takes `units`, `short` and `opening`, by keyword; so it does
    with whatever `options` reads from the workbook. It may return warnings about its file.
    """

    caption: str
    formats: Mapping[str, str]
    write: Callable[..., Sequence[str] | None]  # outcomes, path, overwrite
    document: bool = False
    options: Callable[[Inputs], Mapping[str, Any]] = lambda _: {}


def _write_memoria(outcomes: Sequence[Outcome], path: Path, overwrite: bool, **how: Any) -> None:
    from columnlib.report import write_memoria

    write_memoria(outcomes, path, overwrite=overwrite, **how)


_DOCUMENTS = {".pdf": "PDF", ".docx": "Word", ".xlsx": "Excel"}
MEMORIA = Export("EXPORTAR MEMÓRIA", _DOCUMENTS, _write_memoria, document=True)


Act = Callable[[Inputs, Progress], Mapping[str, Any]]


@dataclass(frozen=True)
class Command:
    """A further button of a sheet. It does its `act` or, with none, the sheet's calculation."""

    caption: str
    act: Act | None = None


@dataclass(frozen=True)
class Job:
    """What a sheet's button does.

    `form` is a name in the catalogue, or a function that gives the form.

    With `table`, each row of that input table is calculated, the single cells filling its blanks.
    `calculate` replaces that rule; it may raise InputError, CalculationError or FileError.
    `present` adds or replaces results, by name without the `out_` prefix.

    A job that judges no column may `act` instead: it gives all its results itself, and those
    named `in_<name>` rewrite that input (see `Edits.put`). So do those of `present`.
    """

    form: str | Callable[[], Form]
    table: str = ""
    own: Sequence[str] = ()
    calculate: Callable[[Inputs, Progress], Outcomes] | None = None
    present: Callable[[Inputs, Outcomes], Mapping[str, Cell | Rows]] | None = None
    act: Act | None = None
    commands: Mapping[str, Command] = field(default_factory=dict)
    exports: Mapping[str, Export] = field(default_factory=lambda: {"memoria": MEMORIA})

    def load_form(self) -> Form:
        return load_form(self.form) if isinstance(self.form, str) else self.form()

    def run(self, inputs: Inputs, progress: Progress) -> Outcomes:
        """What is wrong with a table as a whole is said once, with the first column."""
        outcomes = self._outcomes(inputs, progress)
        located = functools.cache(inputs.located)
        for outcome in outcomes:
            if outcome and outcome.status == "erro":
                outcome.messages[:] = map(located, outcome.messages)
        if first := next((each for each in outcomes if each and each.lead), None):
            first.messages.extend(inputs.warnings())
        return outcomes

    def _outcomes(self, inputs: Inputs, progress: Progress) -> Outcomes:
        if self.calculate:
            return self.calculate(inputs, progress)
        if not self.table:
            return [calculate(inputs.form, inputs.cells)]
        rows = [inputs.cells | row if row else {} for row in inputs.table(self.table)]
        return calculate_table(inputs.form, rows, progress)


def named(rows: Sequence[Raw]) -> list[Raw]:
    """A filled row with no name takes its number."""
    return [
        row | {"id": str(number)} if row and is_blank(row.get("id")) else row
        for number, row in enumerate(rows, 1)
    ]


def calculate_table(form: Form, rows: Sequence[Raw], progress: Progress) -> Outcomes:
    """Calculate the rows that are not empty, on every core if that pays, until cancelled."""
    from columnlib.forms.batch import calculate_all

    used = {at: row for at, row in enumerate(named(rows)) if row}

    def report(done: int, total: int) -> None:
        progress.report(f"Calculando: {done} de {total} linhas." if total > 1 else "Calculando.")

    outcomes = calculate_all(
        form, list(used.values()), progress=report, cancelled=progress.cancelled
    )
    placed = dict(zip(used, outcomes, strict=True))
    return [placed.get(at) for at in range(len(rows))]
