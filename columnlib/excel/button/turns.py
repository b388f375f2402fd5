"""What happens next in a click that takes several requests, for the button and the ribbon alike.

Their part holds no decision: send the cells, write the reply and, if it ends in `Again` or `Ask`,
send the cells once more with that note or the user's answer.
"""

from collections.abc import Mapping

from columnlib.core.errors import FileError
from columnlib.excel.button.changes import changes_first
from columnlib.excel.button.exchange import ANSWER, COMMAND, MANUAL, NOTE, TURN, Write

MOST_TURNS = 5  # a change of units, a question, a command and the calculation take four
GIVEN_UP = "cancelar"

_ENDLESS = (
    "A planilha não guardou os dados que o columnlib escreveu nela. Confira as unidades e os "
    "valores digitados, e calcule de novo."
)
_MANUAL = (
    "O cálculo de fórmulas está em Manual: tecle F9 para ver se os resultados estão desatualizados."
)


def as_answered(values: Mapping[str, object]) -> Mapping[str, object]:
    """A command whose question the user gave up on becomes a plain calculation."""
    if values.get(ANSWER) != GIVEN_UP:
        return values
    return {**values, COMMAND: None, NOTE: "Nada foi alterado."}


def before_calculating(values: Mapping[str, object], action: str) -> list[Write]:
    """The reply of a turn that does not calculate; empty if this one does."""
    changes, turn = changes_first(values, action), values.get(TURN)
    if changes and isinstance(turn, float) and turn >= MOST_TURNS:
        raise FileError(_ENDLESS)
    return changes


def closing_line(values: Mapping[str, object], own: object) -> str:
    """What the earlier turns did, the last one's `own` words, and a warning of stale formulas."""
    parts = values.get(NOTE), own, _MANUAL if values.get(MANUAL) else None
    return " ".join(str(part) for part in parts if part)
