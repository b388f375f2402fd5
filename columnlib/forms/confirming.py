"""The field `confirmo`, and the check `dados` on the results of any job that judges a column."""

import itertools
import re
from collections.abc import Iterable, Sequence

from columnlib.core import data_check
from columnlib.core.doubts import NAMES
from columnlib.core.verdict import Finding
from columnlib.forms.fields import COMPLETE_STEEL, CONFIRMED, FINDINGS, Values
from columnlib.forms.form import Answer, verdict_values
from columnlib.forms.import_doubts import carried_in
from columnlib.forms.notation import fold
from columnlib.forms.rows import Row
from columnlib.forms.safeguards import row_doubts

_SEPARATORS = re.compile(r"[,;|]")
_ORNAMENTS = re.compile(r"[«»\"'“”.]")
_SPELLINGS = {fold(name): name for name in NAMES}


def _names(text: str) -> list[str]:
    """Case and accents are free. Spaces may stand for underscores or for commas."""
    found: list[str] = []
    for part in _SEPARATORS.split(_ORNAMENTS.sub("", text)):
        words = fold(part).split()
        if "_".join(words) in _SPELLINGS:
            words = ["_".join(words)]
        known = all(word in _SPELLINGS for word in words)
        found += [_SPELLINGS[word] for word in words] if known else [part.strip()]
    return found


def confirmed_in(values: Values) -> list[str]:
    """Raises `InputError` for a name that is no doubt's."""
    text = values.get(CONFIRMED.name)
    names = _names(text) if isinstance(text, str) else []
    data_check.require_known(names)
    return names


def settled_findings(
    findings: Sequence[Finding], rows: Sequence[Row], *, bare: bool = False
) -> list[Finding]:
    """`rows` are the combinations of one column: a doubt or a confirmation on any is of all.

    `bare` says that an area was judged, lying where the rows put it, and not real bars.
    """
    confirmed = {name for row in rows for name in confirmed_in(row.values)}
    doubts = (
        doubt
        for row in rows
        for source in (row.doubts, carried_in(row.values), row_doubts(row.values, bare=bare))
        for doubt in source
    )
    return data_check.settled(findings, confirmed, doubts)


def settled_answers(
    answers: Iterable[Answer], rows: Sequence[Row], *, bare: bool = False
) -> list[Answer]:
    """The steel stays, but none is called complete while a doubt is open."""
    found: list[Answer] = []
    # The combinations of a column share their findings, which are settled once.
    for _, alike in itertools.groupby(answers, lambda each: id(each.values.get(FINDINGS.name))):
        found += _settled(list(alike), rows, bare)
    return found


def _settled(answers: list[Answer], rows: Sequence[Row], bare: bool) -> list[Answer]:
    first = answers[0].values
    if not (given := first.get(FINDINGS.name)):
        return answers
    findings = settled_findings(given, rows, bare=bare)
    asked = data_check.open_doubts(findings)
    verdict = verdict_values(findings, None if asked else first.get(COMPLETE_STEEL.name))
    # A warning that says what a doubt does is either asked again or answered for.
    told = {doubt.sentence for finding in given for doubt in finding.doubts}
    return [
        Answer(
            answer.values | verdict,
            [*filter(None, [asked]), *(text for text in answer.messages if text not in told)],
            answer.explanation,
            answer.lead,
        )
        for answer in answers
    ]
