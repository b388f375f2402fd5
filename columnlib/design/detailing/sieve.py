"""What a large section's loads ask of any layout, so that a search need not try thousands. In mm.

Every figure is a bound. It comes from the checks' own formulas, given a section and moments that
are at least as favourable as the layout's.
"""

import functools
import math
from dataclasses import replace
from typing import NamedTuple

from columnlib.design.column.checks.check import Check
from columnlib.design.column.checks.shear.check import ShearCheck
from columnlib.design.column.checks.shear.demand import Shear
from columnlib.design.column.checks.shear.ties import Ties
from columnlib.design.column.checks.walls.check import WallCheck
from columnlib.design.column.checks.walls.even_strips import EvenStrips
from columnlib.design.column.loaded_column import LoadedColumn
from columnlib.design.column.model import Loads
from columnlib.design.column.setup import Part
from columnlib.design.detailing.ties import closest_spacing
from columnlib.design.reinforcement.layout import Layout
from columnlib.design.reinforcement.least_ties import most_legs, widest_spacing
from columnlib.nbr6118.shear import largest_spacing

_SLACK = 1 + 1e-6  # more than the checks allow for rounding
_LEVER_STEPS = 100  # in half a side; a lever is rounded up to one, so that few are worked out


class Sifted(NamedTuple):
    """No ties further apart than `spacing` pass. With a `refusal`, the layout fails that check."""

    spacing: float
    refusal: type[Check] | None = None


def _mean_lever(layout: Layout, plane: int) -> float:
    """Of the bars in one half of a solid rectangle, as a share of half the side.

    A second layer along the plane can only shorten it. One across it is counted on the first.
    """
    along, across = (layout.bars_h, layout.bars_b)[:: -1 if plane else 1]
    if layout.gap and (layout.rows == "duas_h") == bool(plane):
        along, across = along - 2, 2 * across
    half, pairs = layout.outline[:2][1 - plane] / 2, along // 2
    reach = half - layout.d_prime
    inwards = pairs * (pairs - 1) * 2 * reach / (along - 1) / (2 * pairs + across - 2)
    return (reach - inwards) / half


class Sieve:
    """Judges layouts by arithmetic. `loaded` and its `walls` may have any bars in that concrete."""

    def __init__(self, loaded: LoadedColumn, walls: WallCheck) -> None:
        self._loaded, self._walls = loaded, walls
        self._axes = {wall.lamina.plane for wall in walls.walls}
        geometry = loaded.setup.geometry
        # In a member of several storeys, the forces themselves depend on the bars.
        self._applies = walls.loaded is loaded and not (geometry.radius or geometry.polygonal)
        self._least_ties: dict[tuple[int, int], float] = {}

    def sift(self, layout: Layout) -> Sifted:
        """A plain layout is quick to check, and is let through."""
        if layout.plain:
            return Sifted(layout.spacing)
        solid = self._applies and layout.outline.solid and not (layout.placed or layout.mixed)
        closest = closest_spacing(layout, self._loaded.rules, in_wall=bool(self._axes))
        closest, spacing = min(closest, layout.spacing), layout.spacing
        if per_leg := max(self._twist_leg, self._shear_leg(layout) if solid else 0.0):
            spacing = min(spacing, _SLACK * layout.leg_mm2 / per_leg)
        if solid and self._twist_leg:  # as in a beam with the wall's thickness for its depth
            depth = layout.outline.least_side - layout.d_prime
            spacing = min(spacing, _SLACK * largest_spacing(depth, 0.0, 1.0))
        if spacing < closest:
            return Sifted(layout.spacing, ShearCheck)
        spacing = min(spacing, _SLACK * widest_spacing(layout, self._axes))
        if spacing < closest:
            return Sifted(layout.spacing, WallCheck)
        fails = solid and layout.evenly_counted and self._strips.fail(layout)
        return Sifted(spacing, WallCheck if fails else None)

    @functools.cached_property
    def _strips(self) -> EvenStrips:
        return EvenStrips(self._walls)

    def _with_levers(self, over_h: float, over_b: float) -> Part:
        """The section with its steel at those shares of half of each side."""
        (part,), (h, b) = self._loaded.setup.parts, self._loaded.setup.geometry.depths
        x, y = over_b * b / 2, over_h * h / 2
        bars = tuple((u, v, 0.25) for u in (-x, x) for v in (-y, y))
        return part._replace(geometry=replace(part.geometry, bars=bars))

    @functools.cached_property
    def _twist_leg(self) -> float:
        """The area of one leg ÷ s. Bars on the very faces leave the largest tube."""
        twisted = [each for each in self._loaded.combinations if each.torque_kNm]
        if not (self._applies and twisted):
            return 0.0
        part = self._with_levers(1.0, 1.0)
        cases = (Shear(self._loaded.setup, part, 0, loads) for loads in twisted)
        return max((Ties(c, 0.0, ()).twist_limits()[0] for c in cases if c.twist), default=0.0)

    def _shear_leg(self, layout: Layout) -> float:
        """The area of one leg ÷ s, for the shear along a solid section's longer side."""
        plane = int(layout.outline.b > layout.outline.h)
        steps = math.ceil(_LEVER_STEPS * _mean_lever(layout, plane))
        if (plane, steps) not in self._least_ties:
            lever = steps / _LEVER_STEPS
            part = self._with_levers(*((1.0, lever) if plane else (lever, 1.0)))
            self._least_ties[plane, steps] = max(
                self._ties_for(part, plane, loads) for loads in self._loaded.combinations
            )
        return self._least_ties[plane, steps] / most_legs(layout, plane)

    def _ties_for(self, part: Part, plane: int, loads: Loads) -> float:
        """Asw/s; infinite if the struts crush. Torsion and the second order only ask for more."""
        setup = self._loaded.setup
        case = Shear(setup, part, 0, replace(loads, torque_kNm=0.0))
        if case.usage > _SLACK:
            return math.inf
        ends, own = [0.0, 0.0], setup.planes[plane].under(loads)
        if not own.supports.free_top:  # a sway may relieve a cantilever's base
            ends[plane] = setup.load_factor * max(abs(own.top), abs(own.bottom))
        needs = (
            max(tied.least, (tied.strut.force - tied.concrete) / tied.tie_yield)
            for tied in Ties(case, 0.0, [(ends[0], ends[1])]).reinforced
            if tied.strut.plane == plane
        )
        return max(needs, default=0.0)
