"""What the bars do at each floor, in the foundation and at the roof. Sizes are in mm."""

import functools
from collections.abc import Sequence
from typing import Literal, NamedTuple

from columnlib.core.drawing import Point
from columnlib.core.verdict import State
from columnlib.design.building.faces import way_in
from columnlib.design.building.lengths import (
    COUPLER_RISE,
    NEAR_THE_BEND,
    Crank,
    Lap,
    as_drawn,
    drop_of,
    lap_of,
    start_of,
)
from columnlib.design.building.storey_input import Foundation, StoreyBars
from columnlib.design.building.stretches import Stretch
from columnlib.design.building.zones import run_of
from columnlib.design.reinforcement.bent import CUT_STEP, rounded_up
from columnlib.design.reinforcement.layout import Layout
from columnlib.nbr6118 import laps

# "aberta" is a floor with no bars on one of its sides.
JointKind = Literal["fundacao", "piso", "topo", "aberta"]

UNDER_STARTERS = 75.0  # a footing's bottom cover and mesh, or a beam's cover, stirrup and bars
SAME_PLACE = 1e-6

# A rule of the site's that a joint does without.
Concession = Literal["marks", "close_ties", "odd_length"]


class Fault(NamedTuple):
    """A rule that a joint breaks, or that could not be checked in it.

    Other bars might not have an `avoidable` one. One that is `below` is the lower storey's.
    """

    state: State
    reason: str
    avoidable: bool = True
    below: bool = False


class Joint(NamedTuple):
    """The bars at one floor, foundation or roof, in mm about the column's axis.

    `ends` has where each lower bar crosses the floor, or None if it stops under it, and `hooks` the
    direction of its hook, if any; in a bearing beam, of each starter's foot, once that is settled.
    `dowels` start upper bars afresh, `embedment` below the floor.
    `partners` has the lower bar that starts each upper one, or None; it is empty if none does.
    `ratios` are those of all the steel, just above the floor and just below it.
    `cranked` has the `bends`, where there is a crank.
    """

    kind: JointKind
    lower: StoreyBars | None
    upper: StoreyBars | None
    ends: tuple[Point | None, ...] = ()
    hooks: tuple[Point | None, ...] = ()
    dowels: tuple[Point, ...] = ()
    embedment: float = 0.0
    lap: Lap | None = None
    dowel_lap: Lap | None = None
    crank: Crank | None = None
    anchorage: float = 0.0  # lb,nec in the foundation, or of the bars that end in a beam
    foundation: Foundation | None = None
    ratios: tuple[float, float] = (0.0, 0.0)
    paired: bool = False  # some dowel is tied to a lower bar
    faults: tuple[Fault, ...] = ()
    partners: tuple[int | None, ...] = ()
    cranked: tuple[float, ...] = ()

    @property
    def dowel_sizes(self) -> list[float]:
        """Each is as thick as the bar that it starts."""
        sizes = self.upper.layout.diameters if self.upper else ()
        if not self.partners:
            return list(sizes)
        return [bar for bar, partner in zip(sizes, self.partners, strict=True) if partner is None]

    @property
    def starter_sizes(self) -> list[float]:
        """Of what each upper bar is lapped with."""
        if not (self.lower and self.upper):
            return self.dowel_sizes
        below, pairs = self.lower.layout.diameters, enumerate(self.upper.layout.diameters)
        return [bar if (own := self.partners[n]) is None else below[own] for n, bar in pairs]

    @property
    def rise(self) -> float:
        """How far the starters stand above the floor."""
        return self.lap.length if self.lap else COUPLER_RISE

    @property
    def least_depth(self) -> float:
        """Of the foundation or of the beam, to anchor the bars."""
        unsized = self.upper and self.foundation and self.foundation.depth is None
        drawn = self.upper.storey.drawn.embedment if self.upper and unsized else None
        return rounded_up(max(self.anchorage, drawn or 0.0) + self.spare_depth)

    @property
    def spare_depth(self) -> float:
        """What the foundation or the beam has beyond the bars' ends."""
        return drop_of(self.lower) if self.lower else UNDER_STARTERS

    @property
    def bends(self) -> Sequence[float]:
        """For each lower bar, how far it is bent aside."""
        return self.cranked or (0.0,) * len(self.ends)

    @property
    def concessions(self) -> list[Concession]:
        """Of the lower storey's rules."""
        if not (self.lower and (site := self.lower.storey.site)):
            return []
        storey, stops, broken = self.lower.storey, None in self.ends, list[Concession]()
        marks = stops + len({bend for bend, end in zip(self.bends, self.ends, strict=True) if end})
        if marks > site.most_marks and storey.outline.solid:
            broken.append("marks")
        if self.crank and self.crank.spacing < site.closest_ties:
            broken.append("close_ties")
        if stops and not self.hooks:
            length = storey.top - start_of(self.lower) - drop_of(self.lower)
            if site.longer(length) > length + SAME_PLACE:
                broken.append("odd_length")
        return broken

    @property
    def stretch_above(self) -> Stretch | None:
        if self.upper is None:
            return None
        own = lap_stretch(self.upper, self.lap) if self.lap else None
        if (level := self._tie_over_stopped_bars) is None:
            return own
        own = own or Stretch("emenda", level, level, self.upper.layout.spacing, exact=True)
        return own._replace(bottom=level, opens=True, at_foot=True)

    @property
    def _tie_over_stopped_bars(self) -> float | None:
        """Its level, 4 Ø past the top of the dowels' lap (9.5.2.4.2), if no usual tie serves.

        It is the upper storey's: one of the lower would have no cover where the section steps in.
        """
        lower, upper = self.lower, self.upper
        if not (lower and upper and self.dowel_lap and None in self.ends):
            return None
        end = lower.storey.top - drop_of(lower)
        level = end + laps.END_TIE_REACH * upper.layout.bar
        served = any(end < tie <= level for tie in (run_of(lower).last, run_of(upper).first))
        if upper.storey.site:
            level -= (level - upper.storey.bottom) % CUT_STEP
        return None if served else level

    @property
    def stretches_below(self) -> list[Stretch]:
        found = []
        if self.lower and self.upper and (lap := self.dowel_lap):
            floor, play = self.lower.storey.top, laps.END_TIE_REACH * self.upper.layout.bar
            ends = floor - self.embedment - play, floor
            found.append(Stretch("emenda", *ends, lap.spacing, lap.twin, exact=True, play=play))
        if self.lower and self.crank:
            bend = self.lower.storey.top - self.lower.storey.floor_depth
            reach = bend - NEAR_THE_BEND, bend + NEAR_THE_BEND
            found.append(Stretch("dobra", *reach, self.crank.spacing))
        return found


def lap_stretch(upper: StoreyBars, lap: Lap) -> Stretch:
    """From the floor to the tie beyond the lap's end (9.5.2.4.2)."""
    floor = upper.storey.bottom
    play = laps.END_TIE_REACH * upper.layout.bar - max(lap.short, lap.leeway)
    ends = floor, floor + lap.length + play
    return Stretch("emenda", *ends, lap.spacing, lap.twin, exact=True, play=play, at_foot=True)


@functools.lru_cache(maxsize=128)  # a node meets many others at its floor
def lap_above(upper: StoreyBars, starter: float) -> Lap | None:
    if not upper.storey.rules.lapped:
        return None
    return as_drawn(lap_of(upper, starter, upper.storey.materials.fck_MPa, upper), upper)


def hook_leg(bars: StoreyBars) -> float:
    """The outside length of the hook of a bar that ends in the roof."""
    leg, site = laps.right_angle_hook(bars.layout.bar), bars.storey.site
    upright = bars.storey.top - drop_of(bars) - start_of(bars)
    return round(site.longer(upright + leg) - upright, 6) if site else leg


def inward_hooks(layout: Layout, leg: float) -> tuple[Point | None, ...]:
    """The way that each bar's hook turns. With no room in the column, it runs on into the beam."""
    return tuple(
        way_in(layout.outline, centre, leg - layout.bar / 2, layout.cover + layout.bar / 2)
        or way_in(layout.outline, centre, 0.0, 0.0)
        for centre in layout.centres
    )
