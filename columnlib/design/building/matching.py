"""Which bars of a storey go on as the starters of the next. In mm, about the lower centroid."""

import functools
import itertools
import math
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from columnlib.core.drawing import Point
from columnlib.design.building.faces import depth_of, overhang, pushed_in
from columnlib.design.reinforcement.layout import Layout, Outline
from columnlib.mechanics.quadrature import Array
from columnlib.mechanics.spacing import distances, lacks_room
from columnlib.nbr6118.detailing import least_clear_spacing

Going = Literal["cranked", "straight", "none"]  # which of the lower bars may go on

_SPRUNG = 2.0  # a bar gives this much without being bent
_ROUNDING = 1e-6
_FAR = 1e9

_Pairs = dict[int, tuple[int, Point]]  # by upper bar: the lower one, and where it crosses the floor


class Meeting(NamedTuple):
    """Two layouts at a floor. `shift` is the upper centroid, and `reach` the widest crank."""

    lower: Layout
    upper: Layout
    shift: Point
    reach: float
    lapped: bool
    aggregate: float


class Match(NamedTuple):
    """Which lower bars go on at a floor, and the dowels that replace the others, in mm.

    `ends` has, for each lower bar, where it crosses the floor; None if it stops under it.
    `partners` has, for each upper bar, the lower one that starts it; None if a dowel does.

    `gap` is the widest clear gap from a dowel to the nearest lower bar. `crowded` says that some
    bars would leave each other less than the least clear spacing, and `paired` that some dowel is
    tied to a lower bar.
    """

    ends: tuple[Point | None, ...]
    dowels: tuple[Point, ...]
    partners: tuple[int | None, ...]
    gap: float = 0.0
    crowded: bool = False
    paired: bool = False

    @property
    def going_on(self) -> int:
        return len(self.ends) - self.ends.count(None)


def _array(points: Iterable[Point]) -> Array:
    return np.fromiter(itertools.chain.from_iterable(points), float).reshape(-1, 2)


def _distances(one: Iterable[Point], other: Iterable[Point]) -> Array:
    return distances(_array(one), _array(other))


def _inset(layout: Layout, bar: float) -> float:
    """The depth of the axis of a bar that touches this layout's ties."""
    return layout.cover + layout.tie + bar / 2


@functools.lru_cache(maxsize=1024)
def _seats(
    lower: Outline, inset: float, upper: Layout, shift: Point, bar: float
) -> tuple[Point | None, ...]:
    """Where a starter of each upper bar is inside both cages; None if it is beyond the lower.

    `inset` is its depth in the lower.
    """

    def seat_of(centre: Point) -> Point | None:
        x, y = pushed_in(upper.outline, centre, _inset(upper, bar))
        seat = x + shift[0], y + shift[1]
        if depth_of(lower, seat) >= inset - _SPRUNG:
            return seat
        return None if _overhang(lower, upper.outline, shift) else pushed_in(lower, seat, inset)

    return tuple(map(seat_of, upper.centres))


def _seats_at(meeting: Meeting, bar: float) -> tuple[Point | None, ...]:
    lower, upper, shift, *_ = meeting
    return _seats(lower.outline, _inset(lower, bar), upper, shift, bar)


def overhang_at(meeting: Meeting) -> float:
    return _overhang(meeting.lower.outline, meeting.upper.outline, meeting.shift)


_overhang = functools.lru_cache(maxsize=256)(overhang)


@functools.lru_cache(maxsize=16)
def _straight_pairs(meeting: Meeting) -> _Pairs:
    """Each upper bar with the lower one that touches it and is inside its ties."""
    lower, upper, (dx, dy), _, lapped, _ = meeting
    centres, sizes, uppers = lower.centres, lower.diameters, upper.diameters
    targets = np.add(_array(upper.centres), (dx, dy))
    apart, pairs = distances(targets, _array(centres)), dict[int, int]()
    nearest = zip(apart.argmin(1).tolist(), apart.min(1).tolist(), strict=True)
    for above, (below, distance) in enumerate(nearest):
        (x, y), bar = centres[below], sizes[below]
        slack = (bar + uppers[above]) / 2 if lapped else _SPRUNG
        if distance > slack or bar < uppers[above] or below in pairs.values():
            continue
        if depth_of(upper.outline, (x - dx, y - dy)) >= _inset(upper, bar) - _SPRUNG:
            pairs[above] = below
    return {above: (below, centres[below]) for above, below in pairs.items()}


def _cranked_pairs(meeting: Meeting, taken: _Pairs, bar: float) -> _Pairs:
    """As many of that diameter as can be, by the shortest moves.

    Least squares keeps the cranks from crossing.
    """
    from scipy.optimize import linear_sum_assignment

    lower, upper, centres = meeting.lower, meeting.upper, meeting.lower.centres
    seats = {
        above: seat
        for above, (seat, own) in enumerate(
            zip(_seats_at(meeting, bar), upper.diameters, strict=True)
        )
        if above not in taken and own <= bar and seat
    }
    gone = {below for below, _ in taken.values()}
    free = [below for below, own in enumerate(lower.diameters) if own == bar and below not in gone]
    if not (seats and free):
        return {}
    apart = _distances(list(seats.values()), [centres[below] for below in free])
    rows, columns = linear_sum_assignment(np.where(apart <= meeting.reach, apart**2, _FAR))
    pairs, uppers = {}, list(seats)
    for row, column in zip(rows.tolist(), columns.tolist(), strict=True):
        (x0, y0), (x1, y1) = centres[free[column]], seats[uppers[row]]
        if apart[row, column] > meeting.reach:
            continue
        if depth_of(lower.outline, ((x0 + x1) / 2, (y0 + y1) / 2)) >= _inset(lower, bar) - _SPRUNG:
            pairs[uppers[row]] = free[column], (x1, y1)
    return pairs


def _pitches(layout: Layout, points: Array) -> Array:
    """The room for a pair of bars at each point: the pitch of the layout's bar nearest to it."""
    if not layout.mixed:
        return np.full(len(points), layout.least_pitch, dtype=float)
    apart = _distances(layout.centres, layout.centres)
    np.fill_diagonal(apart, np.inf)
    # A thinner neighbour leaves more of it, and a thicker one less.
    sizes = np.array(layout.diameters)
    own = (apart + sizes[:, None] - sizes).min(1)
    return own[distances(points, _array(layout.centres)).argmin(1)]


def _crowded(points: Array, bars: Sequence[float], layout: Layout, grain: float) -> bool:
    """Bars nearer than the clear spacing are tied in pairs, and each needs room in `layout`."""
    sizes, clear = np.array(bars, dtype=float), float(least_clear_spacing(0.0, grain))
    return lacks_room(points, sizes, _pitches(layout, points), clear, _ROUNDING)


@functools.lru_cache(maxsize=1024)
def pairs_at(meeting: Meeting, going: Going) -> _Pairs:
    """A bar thinner than the one above never goes on: at the floor only the starters resist."""
    lower, upper, pairs = meeting.lower, meeting.upper, _Pairs()
    if going != "none" and lower.bar >= upper.thinnest:
        pairs |= _straight_pairs(meeting._replace(reach=0.0))
        for _, bar in lower.groups if going == "cranked" else ():
            if len(pairs) < upper.bars:
                pairs |= _cranked_pairs(meeting, pairs, bar)
    return pairs


@functools.lru_cache(maxsize=1024)
def match(meeting: Meeting, going: Going) -> Match:
    return _matched(meeting._replace(reach=0.0), tuple(pairs_at(meeting, going).items()))


@functools.lru_cache(maxsize=16)  # several ways of going on often pair the same bars
def _matched(meeting: Meeting, paired_bars: tuple[tuple[int, tuple[int, Point]], ...]) -> Match:
    lower, upper, (dx, dy), _, lapped, grain = meeting
    centres, targets = lower.centres, [(x + dx, y + dy) for x, y in upper.centres]
    own, uppers, pairs = lower.diameters, upper.diameters, dict(paired_bars)
    seats, places = dict(pairs.values()), {bar: _seats_at(meeting, bar) for bar in set(uppers)}
    dowels = [
        places[bar][above] or targets[above]
        for above, bar in enumerate(uppers)
        if above not in pairs
    ]
    ends = tuple(seats.get(below) for below in range(len(centres)))

    partners = tuple(pairs[above][0] if above in pairs else None for above in range(len(targets)))
    added = [bar for bar, partner in zip(uppers, partners, strict=True) if partner is None]
    crowded, paired, gap = False, False, 0.0
    if lapped:
        points = _array((*targets, *seats.values(), *dowels)) - (dx, dy)
        sizes = [*uppers, *(own[below] for below in seats), *added]
        crowded = _crowded(points, sizes, upper, grain)
    if dowels or any(seat != centres[below] for below, seat in seats.items()):
        at_floor = [end or centre for end, centre in zip(ends, centres, strict=True)]
        for level in {centres, tuple(at_floor)}:
            crowded = crowded or _crowded(_array((*level, *dowels)), [*own, *added], lower, grain)
    if within := [dowel for dowel in dowels if depth_of(lower.outline, dowel) > 0]:
        gaps = _distances(within, centres).min(1) - (lower.bar + upper.bar) / 2
        gap = max(float(gaps.max()), 0.0)
        # The starter of a lower bar takes up to its diameter of that gap.
        paired = gaps.min() - lower.bar < least_clear_spacing(max(lower.bar, upper.bar), grain)
    return Match(ends, tuple(dowels), partners, gap, crowded, bool(paired))


def moves(centres: Sequence[Point], ends: Sequence[Point | None]) -> list[Point]:
    """Of the bars that are cranked."""
    pairs = ((start, end) for start, end in zip(centres, ends, strict=True) if end)
    return [(b[0] - a[0], b[1] - a[1]) for a, b in pairs if math.dist(a, b) > _ROUNDING]
