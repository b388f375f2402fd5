"""A storey's bars under every combination of one column: the verdict that `verificar` gives.

Only the search for the complete steel differs. It starts from what those screened need,
so that most of the others are solved once, and not again and again.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from columnlib.design.column.bending.solve import contended_bending
from columnlib.design.column.bending.state import severity
from columnlib.design.column.cautions import scope_warnings, steel_warnings
from columnlib.design.column.model import Loads
from columnlib.design.column.verify import Verdict, Verifier
from columnlib.design.detailing.arrangement import bars_in_use
from columnlib.design.detailing.model import DetailingInput
from columnlib.design.materials import Materials
from columnlib.design.reinforcement.layout import ROUNDING, Layout, Reinforcement
from columnlib.mechanics.kernel import NotConverged

RATIO_STEPS = 20  # As,calc ÷ As,ef is rounded up to one of these
LEAST_RATIO = 0.3  # below it, the code's least lengths govern


class FullCheck(NamedTuple):
    """What every combination of one column says of a storey's bars.

    With no `verdict`, the bars fail. `new_governing` governs, and was not among those screened.
    """

    verifier: Verifier
    verdict: Verdict | None = None
    steel_demand_ratio: float = 1.0
    tension: bool = True
    usage: float = math.inf
    new_governing: Loads | None = None


def demand_ratio_of(complete_mm2: float | None, layout: Layout) -> float:
    if complete_mm2 is None:
        return 1.0
    steps = math.ceil(RATIO_STEPS * complete_mm2 / layout.steel_mm2 - ROUNDING)
    return min(max(steps / RATIO_STEPS, LEAST_RATIO), 1.0)


def first_passing(steps: range, likely: int, passes: Callable[[int], bool]) -> int:
    """`steps.stop` if none does. From a likely one, in strides that double."""
    low, high, step, stride = steps.start, steps.stop, likely, 1
    while low < high:
        step = min(max(step, low), high - 1)
        if passes(step):
            high, step = step, max(step - stride, (low + step) // 2)
        else:
            low, step = step + 1, min(step + stride, (step + 1 + high) // 2)
        stride *= 2
    return low


def _least_steel(verifier: Verifier, screened: Verifier) -> tuple[float | None, Loads | None]:
    """With the combination that asked for more than those screened, if any."""
    whole, order = verifier.loaded.all_planes, verifier.loaded.order
    assert order
    start = screened.steel_from(whole.least_mm2)
    if start is None:
        return verifier.steel_from(whole.least_mm2), None
    new_governing = None if whole.resists(start, order) else whole.combinations[order[0]]
    return verifier.steel_from(start), new_governing


def check_fully(
    inputs: DetailingInput,
    layout: Layout,
    materials: Materials,
    screened: Sequence[Loads],
    *,
    kept: bool,
) -> FullCheck:
    """`kept` bars get their verdict even if they fail. May raise `NotConverged`."""
    steel, order = layout.steel_mm2, list(range(len(inputs.loads)))
    reinforcement = Reinforcement(steel, layout)
    verifier = Verifier(inputs.loaded(layout, materials, order))
    few = replace(inputs, loads=screened).loaded(layout, materials)
    complete, new_governing = _least_steel(verifier, Verifier(few))
    doubtful = complete is None or complete > steel
    if not kept and doubtful and verifier.fails(Reinforcement(steel)):
        return FullCheck(verifier, new_governing=new_governing and inputs.loads[order[0]])

    loaded = verifier.loaded
    bending = contended_bending(loaded.requested, steel)
    findings = verifier.findings(reinforcement)
    if not kept and verifier.unconverged:
        raise NotConverged
    needed = None if verifier.is_unmade(findings) else complete  # whatever the ties lack
    complete = verifier.complete_steel(complete, findings, layout)
    warnings = scope_warnings(loaded.requested.setup, inputs.loads)
    warnings += loaded.requested.solver(bending.governing).remarks(steel)
    warnings += steel_warnings(loaded.requested.setup, steel)
    bending = replace(bending, warnings=tuple(dict.fromkeys(warnings)))
    if new_governing:
        summaries = loaded.all_planes.contending(steel)
        worst = max(summaries, key=lambda number: severity(summaries[number].worst))
        new_governing = inputs.loads[worst]
    verdict = Verdict(verifier, bending, reinforcement, findings, complete)
    return FullCheck(
        verifier,
        verdict,
        demand_ratio_of(needed, layout),
        *bars_in_use(loaded, layout),
        new_governing,
    )
