"""Named checks and the one conclusion that follows from them, for concrete and steel alike."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from columnlib.core.doubts import Doubt
from columnlib.core.messages import Message, joined
from columnlib.core.numbers import fixed, ratio_decimals
from columnlib.core.reasoning import Table

State = Literal["atende", "nao_atende", "nao_verificada", "nao_se_aplica", "nao_solicitada"]
Conclusion = Literal["atende", "nao_atende", "incompleta", "erro"]
Status = Literal["ok", "armadura_minima", "insuficiente", "nao_passa"]  # of a steel area

STATE_WORDS: dict[State, str] = {
    "atende": "atende",
    "nao_atende": "não atende",
    "nao_verificada": "não verificada",
    "nao_se_aplica": "não se aplica",
    "nao_solicitada": "não solicitada",
}
CONCLUSION_WORDS: dict[Conclusion, str] = {
    "atende": "ATENDE",
    "nao_atende": "NÃO ATENDE",
    "incompleta": "VERIFICAÇÃO INCOMPLETA",
    "erro": "NÃO CALCULADO",
}
HOLDING_BACK: tuple[State, ...] = ("nao_atende", "nao_verificada")


class Finding(NamedTuple):
    """What one check found. `name` is for programs and `title` for people.

    `usage` is demand ÷ capacity where the check has such a figure. `reason` says what governs or
    what is missing and, unless the check passes, the remedy. `doubts` are for the check `dados`.
    """

    name: str
    title: str
    clause: str
    state: State
    usage: float | None = None
    reason: str = ""
    doubts: tuple[Doubt, ...] = ()

    def doubted(self, doubts: tuple[Doubt, ...]) -> "Finding":
        return self._replace(doubts=self.doubts + doubts) if doubts else self

    def record(self) -> dict[str, str | float | None]:
        return {
            "nome": self.name,
            "item": self.clause,
            "estado": self.state,
            "aproveitamento": self.usage,
            "motivo": self.reason,
        }


def conclusion_of(findings: Iterable[Finding]) -> Conclusion:
    states = {finding.state for finding in findings}
    if "nao_atende" in states:
        return "nao_atende"
    return "incompleta" if "nao_verificada" in states or "atende" not in states else "atende"


def pending(findings: Iterable[Finding]) -> list[Finding]:
    """The checks that fail, then those that are missing."""
    held = [finding for finding in findings if finding.state in HOLDING_BACK]
    return sorted(held, key=lambda each: HOLDING_BACK.index(each.state)) if len(held) > 1 else held


def usage_text(usage: float) -> str:
    return fixed(usage, ratio_decimals(usage))


def pending_text(findings: Iterable[Finding]) -> str:
    """For one cell; blank when nothing holds the verdict back."""
    return joined(" | ", map(finding_text, pending(findings)))


def finding_text(finding: Finding) -> str:
    state = STATE_WORDS[finding.state]
    return Message("{} ({}): {}. {}", finding.title, finding.clause, state, finding.reason).rstrip()


def findings_table(findings: Iterable[Finding], title: str = "Verificações") -> Table:
    rows = [
        (each.title, each.clause, each.usage, STATE_WORDS[each.state], each.reason)
        for each in findings
    ]
    headers = ("Verificação", "Item", "Sd/Rd", "Estado", "Observação")
    return Table(title, headers, rows, (0, 0, 3, 0, 0))
