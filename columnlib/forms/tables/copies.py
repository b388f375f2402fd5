"""Rows that were copied and not edited: a storey as loaded as the next, or a dragged class."""

import itertools
import math
from collections.abc import Collection, Iterator, Mapping, Sequence

from columnlib.core.doubts import Doubt
from columnlib.core.messages import Message
from columnlib.core.numbers import brief
from columnlib.forms.tables.census import loading_key

_TWO_FLOORS = 1.5  # times the load that the other floors bring


def copied_places(forces: Sequence[float]) -> range:
    """From the bottom up, the storeys that took their N from one above, and not from one below.

    A storey given the forces of one below, on the safe side, takes two floors' load at once.
    """
    steps = [lower - upper for lower, upper in itertools.pairwise([*forces, 0.0])]
    alike = [at for at, step in enumerate(steps[:-1]) if not step]
    run = range(alike[0], alike[-1] + 1) if alike else range(0)
    if not run or len(run) != len(alike):
        return range(0)
    under, own, over = steps[: run.start], steps[run.stop], steps[run.stop + 1 :]
    if over:  # the roof, often lighter, is the measure only if no other floor is
        is_copy = 0 < own < _TWO_FLOORS * min([*under, *over[:-1]] or over)
    else:
        # What the run left out shows all at once in the storey below it.
        usual = (len(run) - 1 + _TWO_FLOORS) * max(under[:-1], default=math.inf)
        is_copy = bool(under) and 0 < min(len(run) * own, usual) < under[-1]
    return run if is_copy else range(0)


def copy_doubt(which: str, source: str) -> Doubt:
    """`which` names the loading, unless all of them repeat those of the storey `source`."""
    of = f" de «{which}»" if which else ""
    sentence = (
        f"A força normal{of} é a mesma de «{source}», mas cresce nos outros lances: veja se a "
        "linha foi copiada e ficou sem os seus esforços, ou se falta somar os pisos de cima."
    )
    return Doubt("queda_de_N", sentence, "a força normal informada cobre a deste lance")


def copied_loads(
    floors: Sequence[str], forces: Sequence[Mapping[str, float]]
) -> Iterator[tuple[int, Doubt]]:
    """By place, from the bottom up. `forces` has each storey's N by combination."""
    if not all(forces):
        return
    series = {"": [max(own.values()) for own in forces]}
    if all(own != upper for own, upper in itertools.pairwise(forces)):
        keyed = [{loading_key(name): force for name, force in own.items()} for own in forces]
        each = {name: [own.get(loading_key(name), 0.0) for own in keyed] for name in forces[0]}
        series = {name: own for name, own in each.items() if grows_downwards(own)}
    found: dict[int, Doubt] = {}
    for name, own in sorted(series.items()):
        for at in (run := copied_places(own)):
            found.setdefault(at, copy_doubt(name, floors[run.stop]))
    yield from found.items()


def grows_downwards(forces: Sequence[float]) -> bool:
    return forces[-1] > 0 and list(forces) == sorted(forces, reverse=True)


def dragged_classes(strengths: Collection[float]) -> Iterator[Doubt]:
    """Among all those of a table. A spreadsheet's fill handle turns C30 into C31 and C32."""
    runs = (f for f in strengths if f % 5 == 0 and f + 1 in strengths and f + 2 in strengths)
    if first := min(runs, default=None):
        sentence = Message(
            "{@fck_MPa} sobe de um em um a partir de {} MPa, como em uma célula arrastada na "
            "planilha: confira a classe de cada linha.",
            brief(first),
        )
        yield Doubt("fora_da_tabela", sentence, "o fck muda mesmo de uma linha para a outra")
