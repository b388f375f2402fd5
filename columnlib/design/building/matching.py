"""Which bars of a storey go on as the starters of the next. In mm, about the lower centroid."""

import functools
import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple, cast

import numpy as np

from columnlib.core.drawing import Point
from columnlib.design.building.faces import depth_of, overhang, pushed_in
from columnlib.design.reinforcement.layout import Layout, Outline
from columnlib.design.shapes.polygon import along
from columnlib.mechanics.edges import SPRUNG
from columnlib.mechanics.quadrature import Array
from columnlib.mechanics.spacing import distances, lacks_room, nearest, squared_moves
from columnlib.nbr6118.detailing import least_clear_spacing

Going = Literal["cranked", "straight", "none"]  # which of the lower bars may go on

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


@functools.lru_cache(maxsize=256)
def _points(layout: Layout) -> Array:
    """Its centres, which are shared and must not be changed."""
    return _array(layout.centres)


def _inset(layout: Layout, bar: float) -> float:
    """The depth of the axis of a bar that touches this layout's ties."""
    return layout.cover + layout.tie + bar / 2


class _Seats(NamedTuple):
    """Where a starter of each upper bar is inside both cages; None if it is beyond the lower."""

    places: tuple[Point | None, ...]
    points: Array  # the same, with the bar's own centre in place of None


@functools.lru_cache(maxsize=512)
def _seats(lower: Outline, inset: float, upper: Layout, shift: Point, bar: float) -> _Seats:
    """`inset` is a starter's depth in the lower."""
    outline, own_inset, (dx, dy) = upper.outline, _inset(upper, bar), shift

    def seat_of(centre: Point) -> Point | None:
        x, y = pushed_in(outline, centre, own_inset)
        seat = x + dx, y + dy
        if depth_of(lower, seat) >= inset - SPRUNG:
            return seat
        return None if _overhang(lower, outline, shift) else pushed_in(lower, seat, inset)

    places = tuple(map(seat_of, upper.centres))
    points = (seat or (x + dx, y + dy) for seat, (x, y) in zip(places, upper.centres, strict=True))
    return _Seats(places, _array(points))


def _seats_at(meeting: Meeting, bar: float) -> _Seats:
    lower = meeting.lower
    return _seats(lower.outline, _inset(lower, bar), meeting.upper, meeting.shift, bar)


def overhang_at(meeting: Meeting) -> float:
    return _overhang(meeting.lower.outline, meeting.upper.outline, meeting.shift)


_overhang = functools.lru_cache(maxsize=256)(overhang)


@functools.lru_cache(maxsize=16)
def _straight_pairs(lower: Layout, upper: Layout, shift: Point, lapped: bool) -> _Pairs:
    """Each upper bar with the lower one that touches it and is inside its ties."""
    centres, sizes, uppers, (dx, dy) = lower.centres, lower.diameters, upper.diameters, shift
    targets = _points(upper) + shift if dx or dy else _points(upper)
    which, apart = nearest(targets, _points(lower), float(max(lower.bar, upper.bar)))
    pairs, gone = _Pairs(), set[int]()
    for above, (below, distance) in enumerate(zip(which.tolist(), apart.tolist(), strict=True)):
        bar, own = sizes[below], uppers[above]
        if distance > ((bar + own) / 2 if lapped else SPRUNG) or bar < own or below in gone:
            continue
        x, y = centre = centres[below]
        if depth_of(upper.outline, (x - dx, y - dy)) >= _inset(upper, bar) - SPRUNG:
            pairs[above] = below, centre
            gone.add(below)
    return pairs


def _cranked_pairs(meeting: Meeting, taken: _Pairs, bar: float) -> _Pairs:
    """As many of that diameter as can be, by the shortest moves.

    Least squares keeps the cranks from crossing.
    """
    lower, (seats, points) = meeting.lower, _seats_at(meeting, bar)
    sizes, gone = enumerate(meeting.upper.diameters), {below for below, _ in taken.values()}
    uppers = [above for above, own in sizes if own <= bar and above not in taken and seats[above]]
    free = [below for below, own in enumerate(lower.diameters) if own == bar and below not in gone]
    if not (uppers and free):
        return {}
    ends = points.take(uppers, 0), _points(lower).take(free, 0)
    squares, pairs = squared_moves(*ends, float(meeting.reach), _FAR), _Pairs()
    rows, columns = _assignment()(squares)
    # Between two places that are inside a convex cage, all are.
    convex, least = lower.outline.solid and not lower.placed, _inset(lower, bar) - SPRUNG
    for row, column in zip(rows.tolist(), columns.tolist(), strict=True):
        if squares.item(row, column) < _FAR and (seat := seats[uppers[row]]):
            below = free[column]
            if convex or depth_of(lower.outline, along((lower.centres[below], seat), 0.5)) >= least:
                pairs[uppers[row]] = below, seat
    return pairs


@functools.cache
def _assignment() -> Callable[[Array], tuple[Array, Array]]:
    """SciPy's, which is slow to import and which a single storey never needs."""
    from scipy.optimize import linear_sum_assignment

    return cast(Callable[[Array], tuple[Array, Array]], linear_sum_assignment)


def _pitches(layout: Layout, points: Array) -> Array:
    """The room for a pair of bars at each point: the pitch of the layout's bar nearest to it."""
    if not layout.mixed:
        return np.full(len(points), layout.least_pitch, dtype=float)
    apart = distances(_points(layout), _points(layout))
    np.fill_diagonal(apart, np.inf)
    # A thinner neighbour leaves more of it, and a thicker one less.
    sizes = np.array(layout.diameters)
    own = (apart + sizes[:, None] - sizes).min(1)
    return own[nearest(points, _points(layout), math.inf)[0]]


def _crowded(points: Array, bars: Sequence[float], layout: Layout, grain: float) -> bool:
    """Bars nearer than the clear spacing are tied in pairs, and each needs room in `layout`."""
    sizes, clear = np.array(bars, dtype=float), float(least_clear_spacing(0.0, grain))
    return lacks_room(points, sizes, _pitches(layout, points), clear, _ROUNDING)


@functools.lru_cache(maxsize=1024)
def pairs_at(meeting: Meeting, going: Going) -> _Pairs:
    """A bar thinner than the one above never goes on: at the floor only the starters resist."""
    lower, upper, pairs = meeting.lower, meeting.upper, _Pairs()
    if going != "none" and lower.bar >= upper.thinnest:
        pairs |= _straight_pairs(lower, upper, meeting.shift, meeting.lapped)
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
    seats, alone = dict(pairs.values()), [n for n in range(len(targets)) if n not in pairs]
    added = [uppers[above] for above in alone]
    places = {bar: _seats_at(meeting, bar).places for bar in set(added)}
    dowels = [places[uppers[above]][above] or targets[above] for above in alone]
    ends = tuple(map(seats.get, range(len(centres))))
    partners = tuple([pairs[n][0] if n in pairs else None for n in range(len(targets))])
    crowded, paired, gap = False, False, 0.0
    if lapped:
        points = _array((*targets, *seats.values(), *dowels))
        sizes = [*uppers, *[own[below] for below in seats], *added]
        crowded = _crowded(points - (dx, dy) if dx or dy else points, sizes, upper, grain)
    at_floor = tuple([end or centre for end, centre in zip(ends, centres, strict=True)])
    levels = [centres] * bool(dowels) if at_floor == centres else [centres, at_floor]
    for level in levels:
        crowded = crowded or _crowded(_array((*level, *dowels)), [*own, *added], lower, grain)
    if within := [dowel for dowel in dowels if depth_of(lower.outline, dowel) > 0]:
        apart = nearest(_array(within), _points(lower), math.inf)[1].tolist()
        touching = (lower.bar + upper.bar) / 2
        gap = max(max(apart) - touching, 0.0)
        # The starter of a lower bar takes up to its diameter of that gap.
        least = least_clear_spacing(max(lower.bar, upper.bar), grain)
        paired = min(apart) - touching - lower.bar < least
    return Match(ends, tuple(dowels), partners, gap, crowded, paired)


def moves(centres: Sequence[Point], ends: Sequence[Point | None]) -> list[Point]:
    """Of the bars that are cranked."""
    pairs = zip(centres, ends, strict=True)
    return [(b[0] - a[0], b[1] - a[1]) for a, b in pairs if b and math.dist(a, b) > _ROUNDING]
