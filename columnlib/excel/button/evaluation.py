"""Runs a sheet's job on a workbook's values."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from columnlib.core.data_check import open_doubts
from columnlib.core.display import Units
from columnlib.core.errors import FileError
from columnlib.core.interruption import Interrupted
from columnlib.core.messages import joined
from columnlib.core.reasoning import Chapter, Note
from columnlib.excel.button.display import Display
from columnlib.excel.button.exchange import ACTION_STAMP, COMMAND, Results, as_rows, result_prefix
from columnlib.excel.button.job import Inputs, Job, Outcomes, Progress
from columnlib.excel.button.progress import Watched
from columnlib.excel.button.reading import main_action, read_inputs
from columnlib.excel.button.results import results_of
from columnlib.excel.button.verdict import failure, headline
from columnlib.excel.button.wording import SheetWording
from columnlib.excel.survey.found import Found
from columnlib.excel.survey.tables import unread_notes
from columnlib.excel.templates import load_job

_CANCELLED = failure(
    "O cálculo foi interrompido. O que já estava pronto foi mantido; o resto falta.",
    "CÁLCULO CANCELADO",
)
_NO_CELL_FOR_DOUBTS = (
    "Esta planilha é de uma versão sem o campo «Dúvidas confirmadas». Para tê-lo, faça uma cópia "
    "atualizada, que traz os seus dados: veja em Pilares > Ajuda."
)


@dataclass(frozen=True)
class Evaluation:
    """One click's calculation.

    `results` are in mm and kN until `display` shows them. `edits` are new inputs, by name.
    """

    job: Job
    outcomes: Outcomes
    results: Results
    cancelled: bool
    display: Display
    edits: Mapping[str, Any] = field(default_factory=dict)
    opening: Sequence[Chapter] = ()

    @property
    def units(self) -> Units:
        return self.display.units


def prepare(action: str, values: Mapping[str, object]) -> tuple[Job, Inputs]:
    main_action(values)  # a newer format is a better explanation than an unknown action
    job = load_job(action)
    return job, read_inputs(job, action, values)


def evaluate(
    action: str, values: Mapping[str, object], progress: Progress, wants: Callable[[str], bool]
) -> Evaluation:
    return run(*prepare(action, values), progress, wants)


def run(job: Job, inputs: Inputs, progress: Progress, wants: Callable[[str], bool]) -> Evaluation:
    watched = Watched(progress)
    try:
        with watched.during("Calculando."):
            return _run(job, inputs, watched, wants)
    except Interrupted:
        raise FileError("Cálculo cancelado.") from None


def _run(job: Job, inputs: Inputs, watched: Watched, wants: Callable[[str], bool]) -> Evaluation:
    command = job.commands.get(str(inputs.values.get(COMMAND)))
    if act := command.act if command else job.act:
        return _acted(job, inputs, act(inputs, watched), watched.heard)
    outcomes = job.run(inputs, watched)
    if not any(outcomes):
        empty = "Não há o que calcular. Preencha ao menos uma linha da tabela."
        raise FileError("Cálculo cancelado." if watched.heard else empty)
    _quote_notes(inputs)
    display, general = display_for(inputs, outcomes), inputs.warnings()
    # One column's charts may take as long as its design. Many finished columns are not thrown away.
    alone = sum(each.lead for each in outcomes if each) == 1
    with watched.during("Preparando os resultados.", stoppable=alone):
        results = results_of(outcomes, wants, display.units, general)
        if job.present:
            results |= job.present(inputs, outcomes)
    if "confirmo" not in _named(inputs) and open_doubts(headline(outcomes).findings):
        results["mensagens"] = joined(
            "\n", (str(results["mensagens"]), _NO_CELL_FOR_DOUBTS)
        ).strip()
    if general and "col_mensagens" in results:
        rows = as_rows(results["col_mensagens"])
        results["col_mensagens"] = [[_without(general, cell)] for (cell,) in rows]
    if watched.heard:
        results |= _CANCELLED
    edits = {name: results.pop(name) for name in list(results) if name.startswith("in_")}
    return Evaluation(job, outcomes, results, watched.heard, display, edits, inputs.opening)


def _quote_notes(inputs: Inputs) -> None:
    if notes := unread_notes(Found(inputs.values)):
        from columnlib.forms.tables.titles import unused  # few clicks have a note to quote

        inputs.remarks.append(said := unused(notes))
        inputs.opening.append(Chapter("Anotações junto às tabelas", [Note(said)]))


def _named(inputs: Inputs) -> set[object]:
    """The fields that have a cell or a table's column."""
    return {*inputs.cells, *(name for rows in inputs.blocks.values() for name in rows[0])}


def _acted(job: Job, inputs: Inputs, given: Mapping[str, Any], cancelled: bool) -> Evaluation:
    if cancelled:
        raise FileError("Cancelado. Nada foi alterado.")
    edits = {name: value for name, value in given.items() if name.startswith("in_")}
    results = {name: value for name, value in given.items() if name not in edits}
    results.setdefault("situacao", "erro" if results.get("sinal") == "erro" else "ok")
    return Evaluation(job, (), results, False, display_for(inputs), edits)


def display_for(inputs: Inputs, outcomes: Outcomes = ()) -> Display:
    done = list(filter(None, outcomes))
    form = done[0].form if done else inputs.form
    fields = {**form.outputs, **inputs.form.inputs, **form.inputs}
    prefix = result_prefix(inputs.action, inputs.values[ACTION_STAMP])
    return Display(inputs.legend, prefix, inputs.units, SheetWording(inputs, fields, inputs.units))


def _without(texts: list[str], cell: object) -> str:
    rest = str(cell or "")
    for text in texts:
        rest = rest.replace(text, "")
    return rest.strip()
