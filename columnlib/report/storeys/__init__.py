"""The short memória of a building: a summary, then each column's tables and governing storey."""

from collections.abc import Iterator, Sequence
from datetime import date

from columnlib.core.interruption import counted
from columnlib.report.document import WRITING, Element, Part
from columnlib.report.entries import Entry
from columnlib.report.short import hypotheses
from columnlib.report.storeys.column import column_elements, governing_storey
from columnlib.report.storeys.opening import FIRE_METHOD, opening_elements
from columnlib.report.storeys.places import Places
from columnlib.report.summary import distinct, summary_title


def building_parts(
    storeys: Sequence[Entry], day: date, chapters: Sequence[Element]
) -> Iterator[Part]:
    """`chapters` are the building's totals, its rules and its combinations."""
    places = Places(storeys)
    governing = {name: governing_storey(own) for name, own in places.columns.items()}
    worked = [each for each in governing.values() if each]
    # Each method of fire has its caveat, though no governing storey may use it.
    by_method = {each.outcome.values[FIRE_METHOD]: each for each in (*storeys, *worked)}
    body = [summary_title(storeys, day), *opening_elements(storeys, places), *chapters]
    body += hypotheses(storeys, [*worked, *(each for method, each in by_method.items() if method)])
    standard = distinct(each.standard for each in storeys)
    yield Part("Resumo", standard, body, compact=True)
    for name, own in counted(places.columns.items(), WRITING):
        if lead := governing[name]:  # otherwise the summary has said all that is known
            yield Part(name, lead.standard, column_elements(name, own, lead), compact=True)
