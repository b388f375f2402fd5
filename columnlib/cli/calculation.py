"""From a workbook or a table to the results and the memória that the user asked for."""

from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import NamedTuple

from columnlib.cli import printing
from columnlib.cli.outputs import Outputs
from columnlib.cli.progress import progress_line, shown
from columnlib.cli.shell import warn
from columnlib.core.display import Units
from columnlib.core.errors import CalculationError, FileError, InputError
from columnlib.core.files import explained, together
from columnlib.forms.batch import calculate_all, stream_all
from columnlib.forms.catalog import JOBS, Sources, job_named
from columnlib.forms.fields import STATUS_WORDS
from columnlib.forms.form import Form, Outcome
from columnlib.forms.results import ResultFile
from columnlib.forms.run import RawRows, calculate_rows
from columnlib.forms.tables.table import InputTable, read_table

MemoriaWriter = Callable[[Sequence[Outcome], Path, Outputs], None]

_ERRORS_SHOWN = 10
_REFUSED = STATUS_WORDS["erro"]


def plain_memoria(outcomes: Sequence[Outcome], path: Path, outputs: Outputs) -> None:
    from columnlib.report import write_memoria

    write_memoria(
        outcomes, path, overwrite=outputs.overwrite, units=outputs.units, short=outputs.short
    )


def memoria_with_totals(outcomes: Sequence[Outcome], path: Path, outputs: Outputs) -> None:
    from columnlib.report.building import write_building_memoria

    write_building_memoria(
        outcomes, path, overwrite=outputs.overwrite, units=outputs.units, short=outputs.short
    )


def run_workbook(source: Path, outputs: Outputs) -> int:
    from columnlib.excel.button.saved import evaluate_workbook

    with outputs.guarded(source):
        try:
            with progress_line() as progress:
                evaluation = evaluate_workbook(source, progress)
        except (InputError, CalculationError) as error:
            raise FileError(f"«{source}»: {error}") from error
        outcomes = list(filter(None, evaluation.outcomes))

        def as_the_button_would(outcomes: Sequence[Outcome], path: Path, _: Outputs) -> None:
            export = evaluation.job.exports["memoria"]
            how = {"units": outputs.units, "short": outputs.short, "opening": evaluation.opening}
            export.write(outcomes, path, outputs.overwrite, **how)

        if outputs.review and "parecer" not in evaluation.job.exports:
            raise FileError("--parecer só vale para a planilha do edifício. Aqui, use --memoria.")
        with together():
            if outputs.review:
                how = {"units": outputs.units, "short": False, "opening": evaluation.opening}
                export = evaluation.job.exports["parecer"]
                with shown():
                    export.write(outcomes, outputs.review, outputs.overwrite, **how)
            status = deliver(outputs, outcomes, write_memoria=as_the_button_would, brief=True)
        if outputs.review:
            print(f"Parecer gravado em «{outputs.review}».")
        return status


def run_job(
    name: str, source: Path, outputs: Outputs, prices: Path | None = None, one_class: bool = False
) -> int:
    """Of a table. Gives the exit status."""
    job = job_named(name)
    if not (job.priced or job.gather):
        return run_table(job.load(Sources(folder=source.parent)), source, outputs)
    with outputs.guarded(source, prices):
        from columnlib.forms.prices import read_prices

        sources = Sources(read_prices(prices) if prices else None, source.parent)
        form = job.load(sources)
        table = read_and_warn(job.table() if job.table else form, source)
        memoria = memoria_with_totals if job.totals or form.overview else plain_memoria
        if job.gather:
            with shown("Calculando."):
                gathered = list(calculate_rows(form, job.gather(table)))
            return deliver(outputs, gathered, None, memoria)
        calculated = partial(calculate_table, table)
        unify = job.in_one_class if one_class else None
        outcomes = list(filter(None, unify(sources, calculated) if unify else calculated(form)))
        return deliver(outputs, outcomes, table, memoria)


def run_table(form: Form, source: Path, outputs: Outputs) -> int:
    """Row by row, holding no more than the outputs need."""
    with outputs.guarded(source):
        table = read_and_warn(form, source)
        delivery = _Delivery(form, outputs, outputs.units, table, len(table))

        def calculated() -> Generator[_Packed, None, None]:
            with printing.progress_bar() as progress:
                yield from stream_all(form, table, delivery.pack, progress=progress)

        with closing(calculated()) as rows:
            return delivery.deliver(rows, plain_memoria)


def read_and_warn(form: Form, source: Path) -> InputTable:
    table = read_table(form, source)
    for warning in (*table.warnings, *table.unused_text):
        warn(f"Aviso: {warning}")
    return table


def calculate_table(table: RawRows, form: Form) -> list[Outcome]:
    from columnlib.excel.installer.user_files import results_folder

    with printing.progress_bar() as progress:
        outcomes = calculate_all(form, table, progress=progress, kept_in=results_folder())
    return list(filter(None, outcomes))


def deliver(
    outputs: Outputs,
    outcomes: Sequence[Outcome],
    table: InputTable | None = None,
    write_memoria: MemoriaWriter = plain_memoria,
    *,
    brief: bool = False,
) -> int:
    """`table` gives the pass-through columns, when there is an outcome for each of its rows.

    With `brief`, the terminal leads with the verdict and shows each column once, in short.
    """
    form = outcomes[0].form
    delivery = _Delivery(form, outputs, outputs.units, table, len(outcomes), brief)
    status = delivery.deliver(map(delivery.pack, outcomes), write_memoria)
    if form.name in JOBS and JOBS[form.name].totals:
        printing.print_building_totals(outcomes)
    if form.name in JOBS and JOBS[form.name].compares:
        printing.print_comparison(outcomes, outputs.units)
    return status


class _Packed(NamedTuple):
    """No more of an outcome than the outputs need, so that a long table stays small."""

    word: str
    encoded: bytes
    summary: printing.Summary | None
    outcome: Outcome | None


class _Delivery:
    """The results file, the terminal's lines, the memória and the drawing of one run."""

    def __init__(
        self,
        form: Form,
        outputs: Outputs,
        units: Units,
        table: InputTable | None,
        count: int,
        brief: bool = False,
    ) -> None:
        extras = table.extras if table else ()
        self._passes_through = bool(extras)
        self._units = units
        self._said = table.said if table else frozenset()
        self._brief = brief
        self._form = form
        self._outputs = outputs
        self._file = ResultFile(form, outputs.results, extras, units) if outputs.results else None
        self._single = count == 1
        self._keeps = self._single or brief or bool(outputs.memoria or outputs.drawing)

    def pack(self, outcome: Outcome) -> _Packed:
        listed = not self._file or outcome.status == "erro"
        return _Packed(
            outcome.word,
            self._file.encode(outcome, outcome.extras if self._passes_through else ())
            if self._file
            else b"",
            printing.summarise(outcome, self._units, self._said) if listed else None,
            outcome if self._keeps else None,
        )

    def deliver(self, rows: Iterable[_Packed], write_memoria: MemoriaWriter) -> int:
        """Write and print everything; gives the exit status."""
        outputs = self._outputs
        words: Counter[str] = Counter()
        summaries: list[printing.Summary] = []
        outcomes: list[Outcome] = []

        def encoded() -> Iterator[bytes]:
            for row in rows:
                words[row.word] += 1
                if row.summary and not (self._file and len(summaries) == _ERRORS_SHOWN):
                    summaries.append(row.summary)
                if row.outcome:
                    outcomes.append(row.outcome)
                yield row.encoded

        # New results must never stand beside the memória or the drawing of an earlier run.
        with together():
            if self._file:
                self._file.write(encoded(), overwrite=outputs.replaces_results())
                _report_errors(summaries, words[_REFUSED])
                printing.print_totals(words)
            else:
                for _ in encoded():
                    pass
                self._print(summaries, outcomes, words)
            with shown():
                if outputs.memoria:
                    write_memoria(outcomes, outputs.memoria, outputs)
                drawn = outputs.drawing and _draw(outcomes, outputs.drawing, outputs.overwrite)
        if outputs.results:
            print(f"Resultados gravados em «{outputs.results}».")
        if outputs.memoria:
            print(f"Memória gravada em «{outputs.memoria}».")
        elif outputs.short:
            warn("Aviso: --resumida só tem efeito com --memoria ARQUIVO.")
        if drawn:
            print(f"Desenho gravado em «{outputs.drawing}».")
        elif outputs.drawing:
            _drop_drawing(outputs.drawing, outputs.overwrite)
        return 1 if words[_REFUSED] else 0

    def _print(
        self, summaries: list[printing.Summary], outcomes: list[Outcome], words: Counter[str]
    ) -> None:
        if self._brief:
            printing.print_brief(outcomes, self._units)
        elif self._single:
            short = self._form.name in JOBS and JOBS[self._form.name].one_answer
            printing.print_outcome(outcomes[0], self._units, self._said, short=short)
        else:
            printing.print_summaries(self._form, summaries, self._units)
            printing.print_totals(words)


def _draw(outcomes: Sequence[Outcome], path: Path, overwrite: bool) -> bool:
    from columnlib.forms.jobs.detailing.totals import adopted
    from columnlib.report.building import write_dxf

    if not any(map(adopted, outcomes)):
        return False
    write_dxf(outcomes, path, overwrite=overwrite)
    return True


def _drop_drawing(path: Path, overwrite: bool) -> None:
    """The drawing that was to be replaced would show bars that no longer hold."""
    warn(f"Aviso: nenhum pilar foi detalhado, e não há o que desenhar em «{path}».")
    if overwrite and path.is_file():
        with explained("gravar", path):
            path.unlink()
        warn("O desenho anterior, que seria substituído, foi apagado.")


def _report_errors(first: Sequence[printing.Summary], count: int) -> None:
    for summary in first:
        for message in summary.messages:
            warn(f"Erro em {summary.name}: {message}")
    if count > len(first):
        warn("Os demais erros estão na coluna mensagens dos resultados.")
