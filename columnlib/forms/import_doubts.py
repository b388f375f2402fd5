"""The doubts that an import raises, and the field that carries them from table to table."""

import re
from collections.abc import Iterable
from functools import lru_cache

from columnlib.core.doubts import NAMES, Doubt
from columnlib.forms.fields import Field, Values

LEFT_OUT, SIGNS, PIER_SHAPE = "carga_ignorada", "sinais", "secao_do_pier"
_PREMISES = {
    "comprimento": "O comprimento informado cobre o trecho entre os pontos que travam o pilar.",
    "caracteristicos": "Os esforços importados são de cálculo, já majorados.",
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

_BETWEEN, _PREMISE = " | ", " Premissa: "
_UNNAMED = "sem_nome"  # a forbidden value, or a premise that asks nothing
_START = re.compile(rf"(?:^|{re.escape(_BETWEEN)})({'|'.join((*NAMES, _UNNAMED))}): ?")


def named(name: str, sentence: str) -> Doubt:
    return Doubt(name, sentence, _PREMISES.get(name, ""))


def by_name(doubts: Iterable[Doubt]) -> list[Doubt]:
    """The sentences of one premise together, since one word confirms them all."""
    found: dict[object, Doubt] = {}
    for doubt in doubts:
        key = (doubt.name, doubt.premise) if doubt.name in _PREMISES else doubt
        if doubt.sentence not in (said := found.setdefault(key, doubt).sentence):
            found[key] = doubt._replace(sentence=f"{said} {doubt.sentence}")
    return list(found.values())


def written(doubts: Iterable[Doubt]) -> Values:
    """As a value of a row; nothing if there are none."""
    text = _BETWEEN.join(
        f"{name or _UNNAMED}: {sentence}"
        + (f"{_PREMISE}{premise}" if premise != _PREMISES.get(name, "") else "")
        for name, sentence, premise in by_name(doubts)
    )
    return {CARRIED.name: text} if text else {}


def carried_in(values: Values) -> tuple[Doubt, ...]:
    text = values.get(CARRIED.name)
    return _read(text) if isinstance(text, str) else ()


@lru_cache(maxsize=256)
def _read(text: str) -> tuple[Doubt, ...]:
    """Text that has lost its name is still a doubt."""
    lost, *parts = _START.split(text)
    found = [named(LEFT_OUT, lost)] if lost else []
    for name, said in zip(parts[::2], parts[1::2], strict=True):
        sentence, _, premise = f" {said}".partition(_PREMISE)
        doubt = named("" if name == _UNNAMED else name, sentence.strip())
        found.append(doubt._replace(premise=premise or doubt.premise))
    return tuple(each for each in found if each.sentence or each.premise)
