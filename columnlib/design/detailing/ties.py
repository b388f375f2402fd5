"""The legs and the spacing with which a layout's ties pass."""

import bisect
from collections.abc import Callable, Sequence

from columnlib.design.column.checks.walls.check import WallCheck
from columnlib.design.column.verify import Verifier
from columnlib.design.detailing.arrangement import Arrangement
from columnlib.design.detailing.layouts import CLOSEST_TIES, SPACING_STEP
from columnlib.design.reinforcement.layout import Layout, Reinforcement, Rules
from columnlib.nbr6118.detailing import TIE_SIZES

_CLOSEST_IN_WALLS = 100.0  # a wall takes thicker ties before closer ones


def densest(layout: Layout) -> Layout:
    return layout._replace(spacing=CLOSEST_TIES, crossing=layout.most_crossing)


def closest_spacing(layout: Layout, rules: Rules | None, *, in_wall: bool) -> float:
    """Of the ties that are offered."""
    thicker = [size for size in TIE_SIZES if size > layout.tie]
    could_thicken = bool(thicker)
    if thicker and rules and layout.single_row:  # there it can only grow into the cover
        could_thicken = layout.cover + layout.tie - thicker[0] >= rules.cover
    return min(_CLOSEST_IN_WALLS, layout.spacing) if could_thicken and in_wall else CLOSEST_TIES


def cheapest_ties(
    verifier: Verifier,
    layout: Layout,
    price: Callable[[Layout], Arrangement],
    listed: Sequence[float] = (),
) -> Arrangement | None:
    """Each number of legs takes its widest spacing. `layout` has the fewest ties allowed.

    Closer ties never do worse, hence the bisection. Fire asks nothing of ties, and is left to the
    caller. A spacing is one of those `listed`, in rising order, or else any whole centimetre.
    """

    def fails(tied: Layout) -> bool:
        return verifier.first_failing(Reinforcement(layout.steel_mm2, tied), cold=True) is not None

    if not fails(layout):
        return price(layout)
    walls = verifier.check(WallCheck)
    closest = closest_spacing(layout, verifier.loaded.rules, in_wall=bool(walls.walls))
    offered = listed or range(int(closest), int(layout.spacing) + 1, int(SPACING_STEP))
    spacings = [spacing for spacing in offered if closest <= spacing <= layout.spacing]
    if not spacings or fails(densest(layout)._replace(spacing=float(spacings[0]))):
        return None
    (least_b, least_h), (most_b, most_h) = layout.least_crossing, layout.most_crossing
    best, widest = None, min(layout.spacing, walls.largest_spacing(layout))
    for on_b in range(least_b, most_b + 1):
        for on_h in range(least_h, most_h + 1):
            legged = layout._replace(crossing=(on_b, on_h))
            if best and price(legged._replace(spacing=widest)).floor >= best.cost.total:
                break
            spaced = [legged._replace(spacing=float(spacing)) for spacing in spacings]
            if passing := bisect.bisect_left(spaced, True, key=fails):
                found = price(spaced[passing - 1])
                if best is None or found.cost.total < best.cost.total:
                    best = found
    return best
