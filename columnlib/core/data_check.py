"""The check `dados`, the same for every job: doubts hold the verdict back until confirmed.

The engine only attaches doubts to its findings, where they hold nothing back, so that its searches
still find steel and bars. Whoever hands a verdict to the user settles them first.
"""

import difflib
from collections.abc import Collection, Iterable, Sequence

from columnlib.core.doubts import NAMES, Doubt
from columnlib.core.errors import InputError
from columnlib.core.messages import DoubtName, Message, capitalised, joined
from columnlib.core.verdict import Finding, State, pending

CHECK, FIELD = "dados", "confirmo"
_AS_GIVEN = "O cálculo foi feito com os dados como estão."


def _finding(state: State, reason: str, doubts: Iterable[Doubt]) -> Finding:
    return Finding(CHECK, "Coerência dos dados", "columnlib", state, None, reason, tuple(doubts))


_SOUND = _finding("atende", "Não se achou contradição entre os dados.", ())


def raised(doubts: Iterable[Doubt]) -> Finding:
    """Carries doubts among other findings, until `settled` judges them."""
    return _finding("nao_solicitada", "", doubts)


def require_known(names: Iterable[str]) -> None:
    for name in names:
        if name not in NAMES:
            close = difflib.get_close_matches(name, NAMES, n=1)
            guess = Message(" Seria {}?", DoubtName(close[0])) if close else ""
            advice = Message(
                "não é o nome de uma dúvida.{} Escreva o nome que a verificação dos dados "
                "indica; se são vários, separe-os por vírgulas.",
                guess,
            )
            raise InputError(FIELD, name, advice)


def _distinct(doubts: Iterable[Doubt]) -> list[Doubt]:
    """Many combinations raise one doubt, each with its own figures: the first speaks for all."""
    found: dict[object, Doubt] = {}
    for doubt in doubts:
        found.setdefault((doubt.name, doubt.premise) if doubt.premise else doubt, doubt)
    return list(found.values())


def _question(doubt: Doubt) -> str:
    name = DoubtName(doubt.name)
    return Message("{} Se está certo, escreva {} em {@confirmo}.", doubt.sentence, name)


def _statement(doubt: Doubt) -> str:
    text = (capitalised(doubt.premise) or doubt.sentence).removesuffix(".")
    if not doubt.name:
        return text + "."
    return Message("{} (dúvida {}, confirmada).", text, DoubtName(doubt.name))


def settled(
    findings: Sequence[Finding], confirmed: Collection[str] = (), more: Iterable[Doubt] = ()
) -> list[Finding]:
    """The same findings, ending with `dados`, which judges their doubts and `more`.

    Its `doubts` are the ones that the engineer answers for.
    """
    doubts = _distinct([*more, *(doubt for each in findings for doubt in each.doubts)])
    others = [each for each in findings if each.name != CHECK]
    if not doubts:
        return [*others, _SOUND]
    taken = [each for each in doubts if not each.sentence or each.name in confirmed]
    held = [each for each in doubts if each not in taken]
    confirmable = all(each.name for each in held)  # beside a forbidden value, no name would help
    sentences = [_question(each) if confirmable else each.sentence for each in held]
    state: State = "nao_verificada" if sentences else "atende"
    if taken and not sentences:
        sentences += [f"Premissa{'s' * (len(taken) > 1)} do engenheiro:", *map(_statement, taken)]
    return [*others, _finding(state, joined(" ", sentences), taken)]


def open_doubts(findings: Iterable[Finding]) -> str:
    """What `dados` asks of the engineer; blank when it holds nothing back."""
    held = (each for each in findings if each.name == CHECK and each.state == "nao_verificada")
    return next((each.reason for each in held), "")


def headline_sentence(findings: Sequence[Finding], calculated: str) -> str:
    """`calculated` is the engine's sentence, whose approval may not be said under an open doubt."""
    asked = open_doubts(findings)
    if not asked:
        return calculated
    others = any(each.name != CHECK for each in pending(findings))
    return Message("{} {}", asked, calculated if others else _AS_GIVEN).rstrip()


def premises(findings: Iterable[Finding]) -> list[str]:
    """What the engineer answers for, a sentence each."""
    return [_statement(doubt) for each in findings if each.name == CHECK for doubt in each.doubts]
