"""The doubts that an import raises, and the field that carries them from table to table."""

import re
from collections.abc import Iterable
from functools import lru_cache

from columnlib.core.doubts import Doubt
from columnlib.forms.fields import Field, Values

LEFT_OUT, SIGNS, PIER_SHAPE = "carga_ignorada", "sinais", "secao_do_pier"
_PREMISES = {
    LEFT_OUT: "O que a importação deixou de fora não é carga que falte ao cálculo.",
    SIGNS: "Os sinais e as pontas dos esforços importados estão certos.",
    PIER_SHAPE: "A seção do pier é a que foi calculada, e não um conjunto de paredes.",
}
CARRIED = Field(
    "duvidas",
    "Dúvidas da importação",
    kind="text",
    help="Escritas pela importação. Enquanto não são confirmadas, a conclusão é incompleta.",
)

_BETWEEN = " | "
_START = re.compile(rf"(?:^|{re.escape(_BETWEEN)})({'|'.join(_PREMISES)}): ")


def written(doubts: Iterable[tuple[str, str]]) -> Values:
    """From names and sentences; nothing if there are none."""
    text = _BETWEEN.join(f"{name}: {sentence}" for name, sentence in dict.fromkeys(doubts))
    return {CARRIED.name: text} if text else {}


def carried_in(values: Values) -> tuple[Doubt, ...]:
    text = values.get(CARRIED.name)
    return _read(text) if isinstance(text, str) else ()


@lru_cache(maxsize=256)
def _read(text: str) -> tuple[Doubt, ...]:
    """Text that has lost its name is still a doubt."""
    unnamed, *parts = _START.split(text)
    pairs = [(LEFT_OUT, unnamed), *zip(parts[::2], parts[1::2], strict=True)]
    return tuple(Doubt(name, said, _PREMISES[name]) for name, said in pairs if said)
