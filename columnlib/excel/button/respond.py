"""The one function behind the sheet's button and the ribbon: a request in, writes out."""

import math
from collections.abc import Iterator, Mapping

from columnlib.core.errors import CalculationError, FileError, InputError
from columnlib.core.interruption import Interrupted
from columnlib.excel.button.edits import Edits
from columnlib.excel.button.evaluation import Evaluation, display_for, prepare, run
from columnlib.excel.button.exchange import (
    ACTION_STAMP,
    REPORT_PREFIX,
    Cell,
    Cells,
    ExportRequest,
    Height,
    PrintRows,
    Request,
    Results,
    Rows,
    Size,
    Write,
    as_rows,
    result_prefix,
)
from columnlib.excel.button.job import Inputs, Progress
from columnlib.excel.button.looks import as_shown_by_formats
from columnlib.excel.button.older_sheets import fitted_to
from columnlib.excel.button.progress import Watched
from columnlib.excel.button.results import snapshot
from columnlib.excel.button.turns import as_answered, before_calculating, closing_line
from columnlib.excel.button.verdict import HEED, failure
from columnlib.excel.survey.alongside import on_their_rows
from columnlib.excel.survey.copies import refuse_copies
from columnlib.excel.survey.judge import refuse_if_disturbed
from columnlib.forms.notation import fold

_LINE_POINTS, _ROW_POINTS = 13, 15
_LINE_LETTERS = 110  # what fits on one line of a single panel
_TALLEST_ROW = 409
_MOST_STRETCHED = 1000
SENTENCES = "col_resultado"  # a column whose rows grow with their text


def respond(request: Request, progress: Progress | None = None) -> list[Write]:
    """What to write in the workbook. Any failure comes back as a message and no result."""
    prefix = result_prefix(request.action, request.values.get(ACTION_STAMP, request.action))
    targets = _without(prefix, request.targets)
    edits: list[Write] = []
    progress = progress or Progress()
    typed, inputs = as_answered(request.values), None
    try:
        refuse_if_disturbed(typed)  # before anything is written in an input
        refuse_copies(typed, request.action)
        values = as_shown_by_formats(typed)
        if changes := before_calculating(values, request.action):
            return changes
        job, inputs = prepare(request.action, values)
        evaluation = run(
            job, inputs, progress, lambda start: any(name.startswith(start) for name in targets)
        )
        results = evaluation.results
        if evaluation.outcomes:
            results = fitted_to(targets, results, evaluation.outcomes, evaluation.units)
        results = on_their_rows(evaluation.display.results(results), values, targets, prefix)
        if request.export:
            short = fold(str(values.get(REPORT_PREFIX + request.action))) == "resumida"
            said = _export(evaluation, inputs, request.export, short, progress)
            results["andamento"], *warnings = said
            if warnings:
                results["mensagens"] = "\n".join([*warnings, str(results.get("mensagens") or "")])
        edited = Edits(values, inputs.legend)
        for name, value in evaluation.edits.items():
            edited.put(name, value)
        edits, typed = edited.writes, {**typed, **{n: edited.values[n] for n in evaluation.edits}}
    except (FileError, InputError, CalculationError) as error:
        results = _refusal(_worded(str(error), inputs))
    except Exception as error:  # the sheet is the only place where the user could see it
        results = _refusal(f"Falha interna do columnlib ({type(error).__name__}: {error}).")
    if line := closing_line(typed, results.get("andamento")):
        results["andamento"] = line
    # The snapshot goes last: results are never marked current before they are all written.
    return [*edits, *_unfolded(inputs), *_writes(results | snapshot(typed), targets, prefix)]


def _unfolded(inputs: Inputs | None) -> Iterator[Write]:
    """No row of a table is calculated out of sight: one that is given a height shows."""
    for name, rows in inputs.blocks.items() if inputs else ():
        if inputs and f"in_{name}" in inputs.legend.folded:
            used = [at for at, row in enumerate(rows) if any(cell is not None for cell in row)]
            for at in range(1, min(len(rows), max(used, default=0) + 2)):
                yield Height(f"in_{name}", _ROW_POINTS, at)


def _worded(message: str, inputs: Inputs | None) -> str:
    return display_for(inputs).wording.text(inputs.located(message)) if inputs else message


def failure_writes(reason: str, targets: Mapping[str, Size], prefix: str) -> list[Write]:
    """What a cleared sheet shows when the results could not be written in it."""
    return list(_writes(_refusal(reason), _without(prefix, targets), prefix))


def _refusal(reason: str) -> Results:
    return failure(reason) | {"mensagens": reason}


def _without(prefix: str, targets: Mapping[str, Size]) -> dict[str, Size]:
    return {
        name.removeprefix(prefix): size for name, size in targets.items() if name.startswith(prefix)
    }


def _export(
    evaluation: Evaluation, inputs: Inputs, wanted: ExportRequest, short: bool, progress: Progress
) -> list[str]:
    """Write the file and say how it went, then any warnings; the results stay either way."""
    kind, path, overwrite = wanted
    export = evaluation.job.exports.get(kind)
    if export is None:
        return ["NADA FOI EXPORTADO: o columnlib instalado não tem esta exportação. Atualize-o."]
    if evaluation.cancelled:
        return ["NADA FOI EXPORTADO: o cálculo foi cancelado."]
    if not path.is_absolute():
        return ["NADA FOI EXPORTADO: escolha uma pasta deste computador, não um endereço da web."]
    if path.suffix.lower() not in export.formats:
        # Nobody agreed to replace the file that has this other name.
        path, overwrite = path.with_name(path.name + next(iter(export.formats))), False
    document = {"units": evaluation.units, "short": short, "opening": evaluation.opening}
    worded = evaluation.display.wording.text
    try:
        how = {**(document if export.document else {}), **export.options(inputs)}
        with Watched(progress).during("Gravando o arquivo."):
            warnings = export.write(list(filter(None, evaluation.outcomes)), path, overwrite, **how)
    except Interrupted:
        return ["NADA FOI EXPORTADO: a gravação foi cancelada."]
    except (FileError, InputError, CalculationError) as error:
        return ["NADA FOI EXPORTADO: " + worded(str(error))]
    return [
        f"Arquivo gravado: {path}" + f" · {HEED}" * bool(warnings),
        *map(worded, warnings or ()),
    ]


def _writes(results: Results, targets: Mapping[str, Size], prefix: str) -> Iterator[Write]:
    blocks = {name: as_rows(value) for name, value in results.items() if name in targets}
    cut = [name for name, rows in blocks.items() if len(rows) > targets[name].rows]
    cut = [name for name in cut if not name.startswith("lido")]  # a store keeps only its digest
    if cut and "mensagens" in targets:
        notice = "Nem todas as linhas de uma tabela couberam na planilha. Exporte a memória."
        blocks["mensagens"] = [[f"{results.get('mensagens') or ''}\n{notice}".strip()]]
    for name, rows in blocks.items():
        fitted = fit(rows, targets[name])
        if any(cell is not None for row in fitted for cell in row):
            yield Cells(prefix + name, fitted)
    if "mensagens" in blocks:
        yield Height(prefix + "mensagens", messages_height(blocks["mensagens"][0][0]))
    for name in targets:
        if name.endswith("_motivo"):  # a blank row too, which the last click may have stretched
            yield Height(prefix + name, text_height(results.get(name)))
    for row, (text, *_) in enumerate(blocks.get(SENTENCES, [])[:_MOST_STRETCHED]):
        if text and row < targets[SENTENCES].rows:
            yield Height(prefix + SENTENCES, sentence_height(text, results), row)
    for name, end in print_ends(results).items():
        if name in targets:
            yield PrintRows(prefix + name, min(end.rows, targets[name].rows), end.columns)


def print_ends(results: Results) -> dict[str, Size]:
    """Where long sheets stop printing. The result `fim_<name>` gives rows and columns of a name."""
    ends = {
        name.removeprefix("fim_"): Size(*(int(count or 0) for count in as_rows(value)[0]))
        for name, value in results.items()
        if name.startswith("fim_")
    }
    # The messages are a building table's last column.
    usual = ["memoria", *([] if any(n.startswith("col_") for n in ends) else ["col_mensagens"])]
    return {name: Size(len(as_rows(results[name])), 0) for name in usual if name in results} | ends


def fit(rows: Rows, size: Size) -> Rows:
    """A rectangle no larger than `size`, in which empty text and NaN are blanks."""
    width = min(size.columns, max(map(len, rows), default=0))
    return [
        [_written(cell) for cell in row[:width]] + [None] * (width - len(row))
        for row in rows[: size.rows]
    ]


def _written(cell: Cell) -> Cell:
    return None if cell == "" or (isinstance(cell, float) and not math.isfinite(cell)) else cell


def sentence_height(text: object, results: Results) -> int:
    """The result `letras_por_linha` says how many fit, where that column is narrow."""
    letters = results.get("letras_por_linha")
    return text_height(text, letters=letters if isinstance(letters, int) else _LINE_LETTERS)


def text_height(
    text: object, least_lines: int = 1, margin: int = 3, letters: int = _LINE_LETTERS
) -> int:
    lines = sum(1 + len(line) // letters for line in str(text or "").split("\n"))
    return min(_TALLEST_ROW, _LINE_POINTS * max(least_lines, lines) + margin)


def messages_height(text: Cell) -> int:
    return text_height(text, least_lines=2, margin=6)
