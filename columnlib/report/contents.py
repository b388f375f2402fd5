"""What a memória says, and in what order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import chain

from columnlib.core.display import MM, Units
from columnlib.core.interruption import counted
from columnlib.core.reasoning import Chapter, Note
from columnlib.forms.form import Outcome
from columnlib.forms.rows import LeftOut
from columnlib.report import summary
from columnlib.report.chapters import Method, Printer
from columnlib.report.document import WRITING, Banner, Element, Heading, Notice, Part, Tone
from columnlib.report.entries import Entry, combinations_of, for_reader, shared_messages
from columnlib.report.full import full_part, units_note
from columnlib.report.grids import name_heading, title_block
from columnlib.report.short import hypotheses, short_elements
from columnlib.report.verdicts import (
    overall,
    pending_grid,
    steel_note,
    tally,
    tally_line,
    unasked_note,
)
from columnlib.report.wording import printable

__all__ = ["column_part", "combinations_of", "held_back", "opening_of", "parts_of"]

_CHAPTERS_HELD = 100  # beyond these, a column's chapters are built twice rather than kept


def parts_of(
    outcomes: Sequence[Outcome],
    day: date,
    units: Units = MM,
    short: bool = False,
    opening: Sequence[Chapter] = (),
) -> Iterator[Part]:
    """The whole document, built one column at a time so that a long table stays small."""
    combinations, said = combinations_of(outcomes), shared_messages(outcomes)
    units = for_reader(units, outcomes)
    entries = [Entry(outcome, units, combinations(outcome), said) for outcome in outcomes]
    columns = [entry for entry in entries if entry.outcome.lead] or entries[:1]
    totals, left_out = opening_of(opening, units)
    if short:
        parts = _short_parts(columns, day, totals)
    else:
        parts = _full_parts(entries, columns, day, totals)
    return chain([held_back(next(parts), left_out)], parts) if left_out else parts


def opening_of(chapters: Sequence[Chapter], units: Units) -> tuple[list[Element], list[str]]:
    """Their elements and, apart, what they say of storeys that an import left out."""
    elements: list[Element] = []
    printer = Printer(units)
    left_out: list[str] = []
    for chapter in chapters:
        if absent := _left_out(chapter):
            left_out += (printable(units.text(text)) for text in absent)
            continue
        elements += [Heading(printable(units.text(chapter.title))), *printer.blocks(chapter.blocks)]
    return elements, left_out


def _left_out(chapter: Chapter) -> list[str]:
    notes = (block.text for block in chapter.blocks if isinstance(block, Note))
    return [text for text in notes if isinstance(text, LeftOut)]


def held_back(first: Part, left_out: Sequence[str]) -> Part:
    """The opening verdict cannot be a plain approval while storeys are missing from the table."""
    body = list(first.body)
    at, verdict = next((at, each) for at, each in enumerate(body) if isinstance(each, Banner))
    tone: Tone = "fail" if verdict.tone == "fail" else "open"
    held = Banner(tone, f"{verdict.word}; FALTAM LANCES IMPORTADOS", verdict.sentence)
    body[at : at + 1] = [held, *map(Notice, dict.fromkeys(left_out))]
    return replace(first, body=body)


def column_part(
    outcome: Outcome, day: date | None, combinations: Sequence[Outcome] = (), units: Units = MM
) -> Part:
    """One column in full, on its own."""
    return full_part(Entry(outcome, units, combinations), day, outcome.explanation.chapters())


def _short_parts(columns: Sequence[Entry], day: date, totals: list[Element]) -> Iterator[Part]:
    first = columns[0]
    if len(columns) == 1:
        body = [title_block(first, day), *short_elements(first), *totals]
        yield Part(first.name, first.standard, [*body, *hypotheses(columns)], compact=True)
        return
    if "prumada" in first.outcome.form.outputs:
        from columnlib.report.storeys import building_parts  # a click on one column needs none

        yield from building_parts(columns, day, totals)
        return
    body = [*_summary(columns, day, short=True), *totals, *hypotheses(columns)]
    yield Part("Resumo", _standards(columns), body, compact=True)
    for entry in counted(columns, WRITING):
        body = [name_heading(entry), *short_elements(entry)]
        yield Part(entry.name, entry.standard, body, compact=True)


def _full_parts(
    entries: Sequence[Entry], columns: Sequence[Entry], day: date, totals: list[Element]
) -> Iterator[Part]:
    method = Method() if len(columns) > 1 else None
    held: dict[Entry, Sequence[Chapter]] = {}
    if method:
        for entry in counted(columns, "Preparando a memória"):
            method.collect(chapters := entry.outcome.explanation.chapters())
            if len(held) < _CHAPTERS_HELD:
                held[entry] = chapters
    if len(entries) > 1 or totals:
        # Beside totals each column has one line, so that the costs add up.
        listed = [entry for entry in entries if not totals or entry.outcome.lead or entry.refused]
        body = _summary(listed, day)
        if not all(entry.outcome.lead for entry in listed):
            body.append(Note("Em um pilar com várias combinações, detalha-se a determinante."))
        body += [*summary.other_messages(entries), *totals]
        if method:
            body += [*method.elements(entries[0].units), *units_note(entries[0].units.name)]
        yield Part("Resumo", _standards(entries), body)
    for entry in counted(columns, WRITING):
        chapters = held.pop(entry, ()) or entry.outcome.explanation.chapters()
        yield full_part(entry, day, chapters, method)


def _summary(entries: Sequence[Entry], day: date, *, short: bool = False) -> list[Element]:
    outcomes = [entry.outcome for entry in entries]
    return [
        summary.summary_title(entries, day),
        overall(outcomes),
        *summary.shared_warnings(entries[0]),
        Heading("Resumo"),
        *(tally_line(outcomes) if short else tally(outcomes)),
        summary.summary_grid(entries),
        *steel_note(outcomes),
        *unasked_note(outcomes),
        *pending_grid(outcomes),
    ]


def _standards(entries: Sequence[Entry]) -> str:
    return summary.distinct(entry.standard for entry in entries)
