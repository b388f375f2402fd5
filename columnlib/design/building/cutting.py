"""From the joints to the pieces. The chooser prices the very cuts that are then listed. In mm."""

import functools
import math
from collections.abc import Iterator, Mapping, Sequence
from operator import not_
from typing import NamedTuple

from columnlib.core.drawing import Point
from columnlib.design.building.joints import SAME_PLACE, Joint, hook_leg, inward_hooks
from columnlib.design.building.lengths import drop_of, start_of
from columnlib.design.building.model import Zone
from columnlib.design.building.storey_input import StoreyBars
from columnlib.design.building.zones import FIRST_TIE, LAST_TIE, extra_ties, run_of
from columnlib.design.prices import Prices
from columnlib.design.reinforcement.bent import rounded_up
from columnlib.design.reinforcement.layout import ROUNDING, Layout
from columnlib.design.reinforcement.pieces import (
    Kind,
    Path,
    Piece,
    Point3,
    alike_ties,
    kind_of,
    level_length,
    nominal_kg_per_m,
    plans_of,
    straight,
)
from columnlib.nbr6118 import laps

_SHORTEST_FOOT = 200.0
_FOUNDATION_TIES = 200.0  # they only hold the starters upright


class Cut(NamedTuple):
    """One longitudinal bar."""

    kind: Kind
    diameter: float
    shape: Path
    run: tuple[Point3, ...]

    @property
    def length(self) -> float:
        return _cut_length(self.shape)


@functools.lru_cache(maxsize=4096)
def _cut_length(shape: Path) -> float:
    return rounded_up(round(sum(map(math.dist, shape, shape[1:])), 3))


class _Heights(NamedTuple):
    """The levels of a joint's lower bars: where they start, stop, are cranked, and else end."""

    start: float
    stop: float
    bend: float
    unbend: float
    tip: float
    cut_alike: bool  # by the site's rules, a lapped bar is as long cranked as straight

    def tip_after(self, offset: float) -> float:
        slope = self.unbend - self.bend
        return self.tip - (math.hypot(offset, slope) - slope) if self.cut_alike else self.tip


def _heights(joint: Joint, lower: StoreyBars) -> _Heights:
    storey, top = lower.storey, lower.storey.top
    levels = top - drop_of(lower), top - storey.floor_depth, top - FIRST_TIE, top + joint.rise
    return _Heights(start_of(lower), *levels, bool(storey.site and joint.lap))


def _shape(lower: StoreyBars, at: _Heights, hooked: bool, stops: bool, offset: float) -> Path:
    """Of a lower bar, laid flat."""
    if hooked:
        leg, upright = hook_leg(lower), at.stop - at.start
        return *straight(upright), (leg if lower.storey.site else rounded_up(leg), upright)
    if not offset:
        return straight((at.stop if stops else at.tip) - at.start)
    knees = (0.0, at.bend - at.start), (offset, at.unbend - at.start)
    return (0.0, 0.0), *knees, (offset, at.tip_after(offset) - at.start)


def bars_below(joint: Joint) -> Iterator[Cut]:
    """The bars of the storey under a joint, whole."""
    if (lower := joint.lower) is None:
        return
    layout, at, leg = lower.layout, _heights(joint, lower), hook_leg(lower)
    places, hooks = lower.storey.placed(layout.centres), joint.hooks or (None,) * layout.bars
    bars = zip(places, layout.diameters, joint.ends, hooks, joint.bends, strict=True)
    for (x, y), bar, end, hook, offset in bars:
        above: tuple[Point3, ...]
        if hook:
            reach, axis = leg - bar / 2, at.stop - bar / 2
            above = (x, y, axis), (x + reach * hook[0], y + reach * hook[1], axis)
        elif end is None or math.dist(end, (x, y)) < SAME_PLACE:
            above = ((x, y, at.stop if end is None else at.tip),)
        else:
            top = at.tip_after(math.dist(end, (x, y)))
            above = (x, y, at.bend), (*end, at.unbend), (*end, top)
        shape = _shape(lower, at, bool(hook), end is None, offset)
        yield Cut("barra", bar, shape, ((x, y, at.start), *above))


def foot_length(joint: Joint) -> float:
    """Of the level leg of a starter in a foundation."""
    assert joint.upper and joint.foundation
    site, tall = joint.upper.storey.site, joint.embedment + joint.rise
    least = 0.0 if joint.foundation.on_beam else _SHORTEST_FOOT
    foot = max(rounded_up(laps.right_angle_hook(joint.upper.layout.bar)), least)
    return site.longer(foot + tall) - tall if site else foot


def _starter_shape(joint: Joint) -> Path:
    tall = joint.embedment + joint.rise
    if joint.foundation is None:
        return straight(tall)
    foot = foot_length(joint)
    return (0.0, 0.0), (-foot, 0.0), (-foot, tall)


def starters(joint: Joint) -> Iterator[Cut]:
    """Those that a joint adds for the storey over it. In a foundation they stand on feet."""
    if joint.upper is None:
        return
    storey, sizes, shape = joint.upper.storey, joint.dowel_sizes, _starter_shape(joint)
    low, tip = storey.bottom - joint.embedment, storey.bottom + joint.rise
    if joint.foundation is None:
        for (x, y), bar in zip(joint.dowels, sizes, strict=True):
            yield Cut("espera", bar, shape, ((x, y, low), (x, y, tip)))
        return
    layout, foot = joint.upper.layout, foot_length(joint)
    ways: Sequence[Point | None] = layout.centres
    if joint.foundation.on_beam:  # which may be no wider than the column
        ways = joint.hooks or inward_hooks(layout, foot)
    for (x, y), bar, way in zip(joint.dowels, sizes, ways, strict=True):
        ux, uy = way or (0.0, 0.0)
        far = math.hypot(ux, uy)
        toe = (x + foot * ux / far, y + foot * uy / far) if far else (x + foot, y)
        yield Cut("arranque", bar, shape, ((*toe, low), (x, y, low), (x, y, tip)))


def foundation_zone(joint: Joint) -> Zone | None:
    """In a beam, which does not confine the starters as a footing does, the column's ties go on."""
    if joint.foundation is None or joint.upper is None:
        return None
    spacing = joint.upper.layout.spacing if joint.foundation.on_beam else _FOUNDATION_TIES
    floor = joint.upper.storey.bottom
    span = max(joint.embedment - 2 * FIRST_TIE, 0.0)
    gaps = math.ceil(span / spacing - ROUNDING)
    if (site := joint.upper.storey.site) and span >= site.closest_listed:
        spacing = min(spacing, site.listed(span))
        gaps = math.floor(span / spacing + ROUNDING)
        span = gaps * spacing
    top = floor - min(LAST_TIE, joint.embedment / 2)
    return Zone("fundacao", top - span, top, gaps + 1, spacing)


def zones_of(foot: Joint, head: Joint) -> list[Zone]:
    """Of the storey between two joints."""
    assert foot.upper
    zones = run_of(foot.upper).zones([foot.stretch_above, *head.stretches_below])
    return [*filter(None, [foundation_zone(foot)]), *zones]


def price_per_mm(diameter: float, prices: Prices) -> float:
    return nominal_kg_per_m(diameter) / 1000 * prices.of_steel(diameter)


tie_length = functools.lru_cache(maxsize=8192)(level_length)


def level_cost(layout: Layout, prices: Prices) -> float:
    """Of one level of ties."""
    return tie_length(layout) * price_per_mm(layout.tie, prices)


def running_cost(bars: StoreyBars, prices: Prices) -> float:
    """Of a storey's even run of ties: all that no joint changes."""
    return (run_of(bars).gaps + 1) * level_cost(bars.layout, prices)


def _cost_of(lengths: Mapping[float, float], prices: Prices) -> float:
    return sum([length * price_per_mm(bar, prices) for bar, length in lengths.items()])


def _lengths_below(joint: Joint, lower: StoreyBars) -> dict[float, float]:
    """Of `bars_below`, by diameter. Equal bars are measured once."""
    at, hooks = _heights(joint, lower), joint.hooks or (None,) * len(joint.ends)
    bars = lower.layout.diameters, map(bool, hooks), map(not_, joint.ends), joint.bends
    kinds, lengths = list(zip(*bars, strict=True)), dict[float, float]()
    for kind in dict.fromkeys(kinds):
        length = kinds.count(kind) * _cut_length(_shape(lower, at, *kind[1:]))
        lengths[kind[0]] = lengths.get(kind[0], 0.0) + length
    return lengths


def _starter_lengths(joint: Joint) -> dict[float, float]:
    """Of `starters`, by diameter."""
    if not (sizes := joint.dowel_sizes):
        return {}
    length = _cut_length(_starter_shape(joint))
    return {bar: sizes.count(bar) * length for bar in dict.fromkeys(sizes)}


def joint_cost(joint: Joint, prices: Prices) -> float:
    """The bars under it, its starters, and the ties that it adds on both sides."""
    cost = 0.0
    if lower := joint.lower:
        cost += _cost_of(_lengths_below(joint, lower), prices)
        if extra := extra_ties(lower, *joint.stretches_below):
            cost += extra * level_cost(lower.layout, prices)
    if upper := joint.upper:
        cost += _cost_of(_starter_lengths(joint), prices)
        buried = foundation_zone(joint)
        extra = extra_ties(upper, joint.stretch_above) + (buried.number if buried else 0)
        cost += extra * level_cost(upper.layout, prices)
    return cost


class Marks:
    """Numbers a stack's pieces as they come, so that equal ones share a mark."""

    def __init__(self) -> None:
        self._known: dict[tuple[object, ...], int] = {}

    def _mark(self, key: tuple[object, ...]) -> int:
        return self._known.setdefault(key, len(self._known) + 1)

    def pieces(self, number: int, foot: Joint, head: Joint, zones: Sequence[Zone]) -> list[Piece]:
        assert foot.upper
        alike: dict[tuple[Kind, float, Path], list[Cut]] = {}
        for cut in (*starters(foot), *bars_below(head)):
            shape = tuple((round(x, 3), round(y, 3)) for x, y in cut.shape)
            alike.setdefault((cut.kind, cut.diameter, shape), []).append(cut)
        found = []
        for key, cuts in alike.items():
            runs = tuple(cut.run for cut in cuts)
            kind, bar, shape = key
            cut_as = self._mark(key), kind, bar, len(runs), cuts[0].length, nominal_kg_per_m(bar)
            found.append(Piece(*cut_as, corners=shape, storey=number, runs=runs))
        levels = tuple(level for zone in zones for level in zone.levels)
        return [*found, *self._ties(number, foot.upper, levels)]

    def _ties(self, number: int, bars: StoreyBars, levels: tuple[float, ...]) -> Iterator[Piece]:
        for ties, length in alike_ties(bars.layout, by_name=False):
            tie, plans = ties[0], plans_of(ties)
            yield Piece(
                *(
                    self._mark(tie.mark),
                    kind_of(tie),
                    tie.diameter,
                    len(ties) * len(levels),
                    length,
                ),
                kg_per_m=nominal_kg_per_m(tie.diameter),
                tie=tie,
                storey=number,
                plans=tuple(map(bars.storey.placed, plans)) if any(bars.storey.centroid) else plans,
                levels=levels,
            )
