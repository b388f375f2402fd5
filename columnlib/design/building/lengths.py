"""Laps and anchorages of a storey's bars, and the ties that go with them. Lengths are in mm."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import starmap
from typing import NamedTuple

from columnlib.core.drawing import Point
from columnlib.design.building.site_rules import SiteRules
from columnlib.design.building.storey_input import StoreyBars, StoreyInput
from columnlib.design.detailing.layouts import CLOSEST_TIES, SPACING_STEP
from columnlib.design.materials import bonding_beside
from columnlib.design.reinforcement.anchorage import Anchorage, anchorage_in
from columnlib.design.reinforcement.bent import rounded_up
from columnlib.design.reinforcement.layout import ROUNDING
from columnlib.nbr6118 import laps
from columnlib.nbr6118.shear import tie_stress

NEAR_THE_BEND = 150.0  # ties within this distance take a crank's thrust (ACI 318)
COUPLER_RISE = 300.0  # couplers stand this far above the floor
_UNDER_THE_ROOF = 90.0  # the most that is left with no bars
_CLOSEST_IN_A_SHORT_LAP = 30.0  # of the ties that are drawn in one too short to hold them
_CRANK_STEP = 5.0  # offsets this close are bent alike


class Lap(NamedTuple):
    """A lap splice and its ties, in mm.

    `rule` is l0c or l0t for `bar` in concrete of `fck`, to which bars that lie `apart` add;
    `length` is what is built. One that the user has `drawn` is never changed.

    It has `stitches` ties in each end third, and so takes them `spacing` apart: singly or, with a
    `twin` beside each, in pairs. One that `anchors` was lengthened for the stretched bars of the
    storey below. Cranked bars, cut as long as the straight ones, end up to `short` lower.
    A `typical` one was lengthened to equal that of a storey with the same bars, or to suit the step
    of its ties. The tie beyond it also serves bars that end up to `leeway` lower, as theirs may.
    """

    bar: float
    fck: float
    rule: float
    length: float
    stitches: int
    spacing: float
    twin: float = 0.0
    anchors: bool = False
    short: float = 0.0
    typical: bool = False
    apart: float = 0.0
    drawn: bool = False
    leeway: float = 0.0

    @property
    def least(self) -> float:
        """That the code allows."""
        return self.rule + self.apart

    @property
    def levels(self) -> int:
        """Of ties, or of pairs, in each end third."""
        return math.ceil(self.stitches / 2) if self.twin else self.stitches


def yield_stress(bars: StoreyBars) -> float:
    return bars.storey.materials.fyk_MPa / bars.storey.materials.gamma_s


def bonded(bars: StoreyBars, bar: float, fck: float) -> Anchorage:
    """A bar of that diameter and of this storey's steel, in concrete of `fck`."""
    return anchorage_in(
        fck, bar, bars.storey.materials, bars.storey.column_inputs[0].options.edition
    )


def weaker_fck(lower: StoreyBars, upper: StoreyBars) -> float:
    """For a length that runs in the concrete of both storeys."""
    return min(lower.storey.materials.fck_MPa, upper.storey.materials.fck_MPa)


def beside(bars: StoreyBars, other: StoreyBars | None) -> StoreyBars:
    """As they bond in a length that runs in that storey or, with none, in the foundation."""
    own = bars.storey.materials
    found = bonding_beside(own, other.storey.materials if other else None)
    return bars if found is own else bars._replace(storey=replace(bars.storey, materials=found))


def anchorage_of(bars: StoreyBars, fck: float) -> float:
    """lb,nec."""
    return bonded(bars, bars.layout.bar, fck).needed(bars.steel_demand_ratio)


def reach_over_the_beam(lower: StoreyBars, upper: StoreyBars) -> float:
    """Stretched bars that go on must also be anchored, from the underside of the beam."""
    needed = anchorage_of(beside(lower, upper), weaker_fck(lower, upper)) if lower.tension else 0.0
    return rounded_up(needed - (lower.storey.beam or 0.0))


def start_of(bars: StoreyBars) -> float:
    """The level at which a storey's own bars begin."""
    return bars.storey.bottom + (0.0 if bars.storey.rules.lapped else COUPLER_RISE)


def drop_of(bars: StoreyBars) -> float:
    """How far under the floor its bars stop, if they do.

    It is their cover, and what a round length leaves, unless their anchorage cannot spare that.
    Under the roof, a hook takes up the rounding, and straight bars stay near the top.
    """
    storey, cover = bars.storey, bars.layout.cover
    if storey.site is None or (storey.last and bars.tension):
        return cover
    reach = storey.top - start_of(bars)
    drop = reach - storey.site.shorter(reach - cover)
    if storey.last and drop > _UNDER_THE_ROOF:
        return cover
    if storey.beam and (bars.tension or storey.last):
        spare = storey.beam - anchorage_of(bars, storey.materials.fck_MPa)
        return drop if drop <= spare else cover
    return drop


def _round_spacing(spacing: float, storey: StoreyInput) -> float:
    if storey.site:
        return storey.site.listed(spacing)
    return SPACING_STEP * math.floor(spacing / SPACING_STEP + ROUNDING)


def lengthened(lap: Lap, length: float, within: StoreyInput, short: float = 0.0) -> Lap:
    """With the spacing that this length allows to the ties of the storey that it is `within`."""
    if lap.drawn:
        return lap
    widest = min((length - short) / 3 / lap.levels, laps.WIDEST_STITCHING)
    return lap._replace(length=length, spacing=_round_spacing(widest, within), short=short)


def lap_of(bars: StoreyBars, other: float, fck: float, within: StoreyBars, gap: float = 0.0) -> Lap:
    """Of these bars with one of diameter `other`, up to `gap` away, in the ties of `within`.

    The site's rules lengthen it rather than pair its ties, so that a thicker tie pays.
    """
    bar, tie, storey = max(bars.layout.bar, other), within.layout.tie, within.storey
    rule = bonded(bars, bar, fck).lap(
        in_tension=bars.tension, steel_demand_ratio=bars.steel_demand_ratio
    )
    apart = gap if bars.tension and gap > laps.FREE_LAP_GAP * bar else 0.0
    stitches = laps.stitching_ties(bars.layout.bar, tie)
    closest, fewest = CLOSEST_TIES, math.ceil(stitches / 2)
    if storey.site and not storey.tie_is_fixed:
        closest, fewest = storey.site.closest_in_a_lap, stitches
    length = rounded_up(max(rule + apart, 3 * fewest * closest))
    twin = tie if length < 3 * stitches * closest else 0.0
    return lengthened(Lap(bar, fck, rule, length, stitches, 0.0, twin, apart=apart), length, storey)


def as_drawn(lap: Lap, bars: StoreyBars) -> Lap:
    """With the length and the ties that the user gave, right or wrong, whoever chose the bars."""
    length, _, spacing = bars.storey.drawn.lap
    if length:
        twin = bars.layout.tie * (length < 3 * lap.stitches * CLOSEST_TIES)
        lap = lengthened(lap._replace(twin=twin), length, bars.storey)
        lap = lap._replace(spacing=max(lap.spacing, _CLOSEST_IN_A_SHORT_LAP), drawn=True)
    if spacing:
        paired = spacing < CLOSEST_TIES
        lap = lap._replace(spacing=spacing * (1 + paired), twin=bars.layout.tie * paired)
    return lap


class Crank(NamedTuple):
    """The bars that are bent sideways under a floor, and the ties at their bend, in mm.

    `thrust` is the largest on one leg of the ties, in N, which `levels` of them carry.
    """

    number: int
    offset: float  # the widest
    height: float
    thrust: float
    levels: int
    spacing: float

    @property
    def shortening(self) -> float:
        """What the widest takes from its bar's height."""
        return math.hypot(self.offset, self.height) - self.height


def bends_of(offsets: Sequence[float], site: SiteRules | None) -> list[float]:
    """How far each bar is bent aside in the shop, to move that far; 0 if it is left straight.

    By the site's rules, what is left to pull it into place is no more than an unbent offset.
    """
    bends, made = {0.0: 0.0}, [0.0]
    for offset in sorted(set(offsets) - {0.0}, reverse=True):
        if site is None:
            bends[offset] = _CRANK_STEP * max(round(offset / _CRANK_STEP), 1)
            continue
        for bend in made:
            if abs(bend - offset) <= site.unbent_offset + ROUNDING:
                break
        else:
            made.append(bend := rounded_up(offset))
        bends[offset] = bend
    return [bends[offset] for offset in offsets]


def crank_of(bars: StoreyBars, moves: Sequence[Point], height: float) -> Crank:
    """The bars that move the same way push together, on the legs that run that way."""
    layout, materials = bars.layout, bars.storey.materials
    pushes = []
    for axis, steps in enumerate(zip(*moves, strict=True)):
        ways = sum([step for step in steps if step > 0]), -sum([step for step in steps if step < 0])
        pushes.append(max(ways) / max(layout.legs(1 - axis), 1))
    thrust = laps.crank_thrust(layout.bar, yield_stress(bars), max(pushes) / height)
    strength = layout.leg_mm2 * tie_stress(materials.fyk_MPa, materials.gamma_s)
    levels = max(math.ceil(thrust / strength - ROUNDING), 1)
    spacing = _round_spacing((NEAR_THE_BEND + min(NEAR_THE_BEND, height)) / levels, bars.storey)
    return Crank(len(moves), max(starmap(math.hypot, moves)), height, thrust, levels, spacing)
