"""The patterns of bars that stand a chance in a section, from which every search starts."""

import functools
from collections.abc import Sequence
from typing import NamedTuple

from columnlib.core.errors import InputError
from columnlib.core.messages import Message
from columnlib.design.column.bending.summary import Forces
from columnlib.design.column.checks import bars_in_tension as tension
from columnlib.design.column.checks.walls.check import WallCheck
from columnlib.design.column.scope import require_creep, require_slenderness
from columnlib.design.column.verify import Verifier
from columnlib.design.detailing.layouts import Pattern, patterns, probe
from columnlib.design.detailing.model import DetailingInput, require_ribbed_bars, size_name
from columnlib.design.detailing.sieve import Sieve
from columnlib.design.materials import Materials
from columnlib.design.reinforcement.layout import ROUNDING, Outline, Rules
from columnlib.design.shapes.geometry import MM, MM2
from columnlib.mechanics.laws import Laws

_OVER_B = Message(
    "Isto vale para a flexão sobre b; se há travamento nesse plano, informe {@L2_m} ou "
    "{@vinculacao2 = travado}."
)


class Eligible(NamedTuple):
    """The patterns with steel enough, and not too much, with what holds for any of them."""

    patterns: list[Pattern]
    areas_mm2: list[float]  # of each pattern's bars
    least_mm2: float  # by the code and the office's rules
    missing: str  # why no bars could be approved; blank if they could
    in_tension: bool  # some bar surely is, as a force leaves the kern
    sieve: Sieve


def _plastic_steel_mm2(outline: Outline, laws: Laws, forces: Sequence[Forces]) -> float:
    """No layout with less carries the forces, even fully plastic and with its bars on the faces."""
    concrete, (left, bottom, right, top) = laws.peak * outline.area * MM2, outline.box
    # The concrete's moment is greatest with one side compressed: at half the reach, if it is solid.
    at_reach = concrete / (4 if outline.solid else 2)
    shortfall = max(
        max(axial - concrete, abs(moment) / (reach * MM) - at_reach)
        for axial, over_h, over_b in forces
        for moment, reach in ((over_h, max(top, -bottom)), (over_b, max(right, -left)))
    )
    return shortfall / laws.steel_yield / MM2


def _weighed(among: Sequence[Pattern]) -> list[tuple[Pattern, float]]:
    return [(pattern, pattern[0].steel_mm2) for pattern in among]


@functools.lru_cache(maxsize=512)
def _usual(
    outline: Outline, rules: Rules, fck: float, second_layer: bool
) -> list[tuple[Pattern, float]]:
    """With their areas, which a building asks for at every storey of that section."""
    return _weighed(patterns(outline, rules, fck, second_layer=second_layer))


def eligible_bars(
    inputs: DetailingInput,
    outline: Outline,
    materials: Materials,
    *,
    second_layer: bool = False,
    among: Sequence[Pattern] | None = None,
) -> Eligible:
    """With `second_layer` the patterns are only those that have one; `among` gives them outright.

    Raises `InputError` if the section is outside the scope of the code or of the method.
    """
    require_ribbed_bars(materials)
    # The scope and the steel limits do not depend on the bars.
    if (bare := probe(outline)) is None:
        advice = "há parte fina demais para receber barras e estribos. Confira as medidas."
        raise InputError(size_name(outline), str(outline), advice)
    loaded = inputs.loaded(bare, materials)
    try:
        require_slenderness(loaded.setup, inputs.loads)
        require_creep(loaded.setup, inputs.loads)
    except InputError as error:
        raise InputError(
            error.field, error.value, Message("{} {}", error.advice, _OVER_B)
        ) from error
    verifier = Verifier(loaded)
    least_mm2 = max(loaded.all_planes.least_mm2, inputs.rules.least_steel_mm2)
    ends = tension.end_forces(inputs.loads, loaded.setup.load_factor)
    least = max(least_mm2, _plastic_steel_mm2(outline, loaded.setup.resistance, ends))
    largest = inputs.largest_ratio * outline.area
    if among is None:
        weighed = _usual(outline, inputs.rules, materials.fck_MPa, second_layer)
    else:
        weighed = _weighed(among)
    found = [pair for pair in weighed if least - ROUNDING <= pair[1] <= largest + ROUNDING]
    return Eligible(
        [pattern for pattern, _ in found],
        [steel for _, steel in found],
        least_mm2,
        verifier.missing(),
        tension.leaves_kern(outline, ends),
        Sieve(loaded, verifier.check(WallCheck)),
    )
