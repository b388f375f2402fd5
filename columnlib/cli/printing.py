"""Results and progress on the terminal."""

import sys
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from rich.console import Console
from rich.text import Text

from columnlib.cli.shell import printable
from columnlib.core.display import Units
from columnlib.core.fields import Field
from columnlib.core.numbers import brief, fixed, money
from columnlib.core.reasoning import Note
from columnlib.core.verdict import (
    HOLDING_BACK,
    Conclusion,
    Finding,
    findings_table,
    pending,
    pending_text,
)
from columnlib.forms.fields import HEADLINES
from columnlib.forms.form import TOLD_APART, Form, Outcome
from columnlib.forms.rows import COMBINATION
from columnlib.report.entries import is_general, name_of, typed
from columnlib.report.verdicts import overall
from columnlib.report.wording import finding_cells

_WIDEST_NAME = 40
_COLOURS: dict[Conclusion, str] = {
    "atende": "green",
    "incompleta": "yellow",
    "nao_atende": "red",
    "erro": "red",
}
_TONE_COLOURS = {"pass": "green", "open": "yellow", "fail": "red"}
_STATE_COLOURS = {"nao_atende": "red", "nao_verificada": "yellow", "atende": ""}


class Summary(NamedTuple):
    """One row as the terminal shows it. `pending` holds the checks that fail or are missing."""

    name: str
    column: object  # None unless the row is one of its combinations
    word: str
    standing: Conclusion
    cells: Sequence[str]
    pending: Sequence[Finding]
    messages: Sequence[str]
    general: Sequence[str]  # the messages that are not about this row


def summarise(outcome: Outcome, units: Units, said: Collection[str] = ()) -> Summary:
    """`said` holds the warnings about the whole table, which were printed before the results."""
    cells = [_shown(field, outcome, units) for field in outcome.form.highlights]
    held = list(map(units.finding, pending(outcome.findings)))
    fresh = [text for text in outcome.other_messages if text not in said]
    messages = [units.text(text) for text in fresh if not is_general(text)]
    notes = (held, messages, [units.text(text) for text in fresh if is_general(text)])
    column = name_of(outcome) if outcome.inputs.get(COMBINATION) else None
    return Summary(row_name(outcome), column, outcome.word, outcome.standing, cells, *notes)


def row_name(outcome: Outcome) -> str:
    return " / ".join(filter(None, (name_of(outcome), typed(outcome, COMBINATION))))


def print_outcome(
    outcome: Outcome, units: Units, said: Collection[str] = (), *, short: bool = False
) -> None:
    """One row, verdict first: every result or, if `short`, the checks made and the highlights."""
    console = _console()
    verdict = (outcome.word, f"bold {_COLOURS[outcome.standing]}")
    _print(console, (f"{row_name(outcome)}: ", "bold"), verdict)
    if sentence := outcome.sentence:
        _print(console, (units.text(sentence), ""))
    findings = list(map(units.finding, outcome.findings))
    if short:
        findings = [
            each if each.state in HOLDING_BACK else each._replace(reason="")
            for each in findings
            if each.state != "nao_se_aplica"
        ]
    if findings:
        _print_findings(console, findings)
    fields = [
        field
        for field in (outcome.form.highlights if short else outcome.form.outputs.values())
        if outcome.values[field.name] is not None and field.name not in TOLD_APART
    ]
    _print_results(console, outcome, fields, units)
    row = summarise(outcome, units, said)
    fresh = [text for text in row.messages if text != units.text(sentence)]
    _print_messages(console, fresh, outcome.standing)
    _print_general(console, [row])
    if short and fields:
        hint = "Para todos os resultados, use --saida; para os passos, --memoria."
        _print(console, (hint, "dim"))


def print_brief(outcomes: Sequence[Outcome], units: Units) -> None:
    """The verdict, then each column once, by its governing combination.

    Another combination shows only for a warning or an error of its own.
    """
    known = {(name_of(row), text) for row in outcomes if row.lead for text in row.messages}
    shown = [
        row
        for row in outcomes
        if row.lead or any((name_of(row), text) not in known for text in row.messages)
    ]
    if len(shown) == 1:
        print_outcome(shown[0], units, short=True)
        return
    whole = overall(outcomes)
    _print(_console(), (whole.word, f"bold {_TONE_COLOURS[whole.tone]}"))
    print_summaries(outcomes[0].form, [summarise(outcome, units) for outcome in shown], units)


def _print_results(
    console: Console, outcome: Outcome, fields: Sequence[Field], units: Units
) -> None:
    shown, names = list(map(units.field, fields)), list(map(units.column, fields))
    labels = max((len(field.label) for field in shown), default=0)
    width = max(map(len, names), default=0)
    for field, look, name in zip(fields, shown, names, strict=True):
        figure = f"{_shown(field, outcome, units):>10} {look.unit}".rstrip()
        label = f"  {look.label:<{labels}}  "
        _print(console, (label, ""), (f"{name:<{width}}  ", "dim"), (figure, ""))


def _print_findings(console: Console, findings: Sequence[Finding]) -> None:
    """The reason comes last, where a narrow terminal can wrap it."""
    table = [findings_table(()).headers, *map(finding_cells, findings)]
    if not any(finding.reason for finding in findings):
        table[0] = [*table[0][:-1], ""]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    styles = ["bold", *(_STATE_COLOURS.get(finding.state, "dim") for finding in findings)]
    print()
    for row, style in zip(table, styles, strict=True):
        cells = (
            f"{text:{side}{width}}" for text, side, width in zip(row, "<<><<", widths, strict=True)
        )
        _print(console, (f"  {'  '.join(cells)}".rstrip(), style))
    print()


def print_summaries(form: Form, rows: Sequence[Summary], units: Units) -> None:
    """A line a row. Padded by hand: Rich's tables cut numbers short on a narrow terminal."""
    console = _console()
    titles = list(map(units.column, form.highlights))
    headline = "conclusao" if "conclusao" in form.outputs else "situacao"
    names = min(max(len(row.name) for row in rows), _WIDEST_NAME)
    words = max(len(headline), *(len(row.word) for row in rows))
    widths = [
        max(len(title), *(len(row.cells[i]) for row in rows)) for i, title in enumerate(titles)
    ]
    shown = [
        at
        for at, field in enumerate(form.highlights)
        if not field.quiet or any(row.cells[at] != "-" for row in rows)
    ]

    def line(name: str, word: str, cells: Sequence[str]) -> list[str]:
        figures = "".join(f"  {cells[at]:>{widths[at]}}" for at in shown)
        return [f"{name:<{max(names, 2)}}  ", f"{word:<{words}}", figures]

    _print(console, ("".join(line("id", headline, titles)), "bold"))
    rows = _with_common_warnings_apart(rows)
    said: dict[object, set[object]] = {}  # what a column's combinations share is printed once
    for row in rows:
        name, word, figures = line(row.name, row.word, row.cells)
        _print(console, (name, ""), (word, f"bold {_COLOURS[row.standing]}"), (figures, ""))
        old = set() if row.column is None else said.setdefault(row.column, set())
        for finding in (each for each in row.pending if each not in old):
            _print(console, (f"  - {pending_text([finding])}", _STATE_COLOURS[finding.state]))
        _print_messages(console, [text for text in row.messages if text not in old], row.standing)
        old.update(row.pending, row.messages)
    _print_general(console, rows)


def _with_common_warnings_apart(rows: Sequence[Summary]) -> Sequence[Summary]:
    """A warning that every calculated column has is about the table."""
    calculated = [row for row in rows if row.standing != "erro"]
    if len({row.column or number for number, row in enumerate(calculated)}) < 2:
        return rows
    common = set(calculated[0].messages).intersection(*(row.messages for row in calculated))
    return [
        row._replace(
            messages=[text for text in row.messages if text not in common],
            general=[*(text for text in row.messages if text in common), *row.general],
        )
        for row in rows
    ]


def _print_general(console: Console, rows: Sequence[Summary]) -> None:
    for text in dict.fromkeys(text for row in rows for text in row.general):
        _print(console, (f"Aviso: {text}", "yellow"))


def print_totals(words: Counter[str]) -> None:
    """`words` counts the rows by their headline."""
    total = words.total()
    counts = (f"{word.lower()}: {words[word]}" for word in HEADLINES if words[word])
    _print(
        _console(), (f"{total} {'linha' if total == 1 else 'linhas'} ({'; '.join(counts)}).", "")
    )


def print_building_totals(outcomes: Sequence[Outcome]) -> None:
    from columnlib.forms.jobs.detailing.totals import class_totals, totals_of

    totals, classes = totals_of(outcomes), class_totals(outcomes)
    if totals and totals.columns > 1:
        concrete, steel, formwork = totals.quantities
        print(
            f"{totals.scope()} Concreto: {fixed(sum(concrete.values()), 2)} m³; aço: "
            f"{fixed(sum(steel.values()), 1)} kg; fôrma: {fixed(formwork, 2)} m²; custo: R$ "
            f"{money(totals.cost)} (preços de {totals.prices.dated:%m/%Y})."
        )
    if len(classes) > 1:
        print("Custo com uma só classe:")
        for total in classes:
            cost = f"R$ {money(total.cost)}"
            unserved = f"sem solução para {total.unserved} pilar(es)"
            print(f"  C{brief(total.fck)}  {unserved if total.unserved else cost}")


def print_comparison(outcomes: Sequence[Outcome], units: Units) -> None:
    """The words of the overview that opens the memória."""
    overview = outcomes[0].form.overview
    for chapter in overview(outcomes) if overview else ():
        for block in chapter.blocks:
            if isinstance(block, Note):
                _print(_console(), (units.text(block.text), ""))


@contextmanager
def progress_bar() -> Iterator[Callable[[int, int], None] | None]:
    """A callback that draws on the terminal; None when there is no terminal to draw on."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield None
        return
    from rich import progress as parts

    # With one column there is nothing to count, and only the time gone by moves.
    times = parts.TimeElapsedColumn(), "faltam", parts.TimeRemainingColumn()
    columns = "Calculando", parts.BarColumn(), parts.MofNCompleteColumn(), *times
    with parts.Progress(
        *columns, console=Console(stderr=True), transient=True, auto_refresh=False
    ) as bar:
        task = bar.add_task("")
        yield lambda done, total: bar.update(task, completed=done, total=total, refresh=True)


def _console() -> Console:
    return Console(soft_wrap=True, highlight=False, markup=False, emoji=False)


def _print(console: Console, *parts: tuple[str, str]) -> None:
    if console.is_terminal:
        console.print(Text.assemble(*((printable(text), style) for text, style in parts)))
    else:  # many times quicker, which a long table notices
        print(printable("".join(text for text, _ in parts)))


def _print_messages(console: Console, messages: Sequence[str], standing: Conclusion) -> None:
    for message in messages:
        _print(console, (f"  - {message}", "red" if standing == "erro" else "yellow"))


def _shown(field: Field, outcome: Outcome, units: Units) -> str:
    value = outcome.values[field.name]
    if value is None:
        return "-"
    if field.kind == "number" and isinstance(value, int | float):
        return units.of(field).text(value)
    return str(units.value(field, value))
