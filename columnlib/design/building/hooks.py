"""The way that each level leg turns within the column, so that none crosses another. In mm."""

import functools
import math
from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from columnlib.core.drawing import Point
from columnlib.design.building.choosing import Placed
from columnlib.design.building.cutting import foot_length
from columnlib.design.building.faces import keeps_cover, nearest_face
from columnlib.design.building.joints import hook_leg, inward_hooks
from columnlib.design.reinforcement.layout import ROUNDING, Layout
from columnlib.design.shapes.polygon import Edges

_TURNS = sorted(np.radians(np.arange(-90, 91, 5)).tolist(), key=abs)  # from straight in
_MOVES, _BARRED_FOR = 600, 40
_LEGS_AT_ONCE = 64  # a wall has thousands, and each meets only its neighbours


def _meetings(one: Edges, other: Edges, bar: float) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Whether each leg of `one` ends on each of the `other`, and whether it is astride its line."""
    near = np.minimum(other.distances(one.starts), other.distances(one.ends)) < bar - ROUNDING
    return near, other.left_of(one.starts) * other.left_of(one.ends) < -ROUNDING


def _clashes(layout: Layout, legs: list[tuple[int, Point]], reach: float) -> list[NDArray[np.intp]]:
    """For each leg, a bar and its way, the legs of other bars that it would cross or touch."""
    bars = np.array([bar for bar, _ in legs])
    starts = np.array(layout.centres)[bars]
    lines = np.stack([starts, starts + reach * np.array([way for _, way in legs])], axis=1)
    found, far = [], 2 * reach + layout.bar
    for first in range(0, len(legs), _LEGS_AT_ONCE):
        own = slice(first, first + _LEGS_AT_ONCE)
        low, high = starts[own].min(axis=0) - far, starts[own].max(axis=0) + far
        around = np.flatnonzero(((low <= starts) & (starts <= high)).all(axis=1))
        one, other = Edges(lines[own]), Edges(lines[around])
        near, astride = _meetings(one, other, layout.bar)
        back, across = _meetings(other, one, layout.bar)
        meet = (near | back.T | (astride & across.T)) & (bars[own, None] != bars[around])
        found += [around[row] for row in meet]
    return found


def _ways_of(layout: Layout, centre: Point, reach: float) -> list[Point]:
    """That keep the cover, from the straightest in."""
    ux, uy = nearest_face(layout.outline, centre)[1]
    angles = (math.atan2(uy, ux) + turn for turn in _TURNS)
    ways = ((round(math.cos(angle), 12), round(math.sin(angle), 12)) for angle in angles)
    cover = layout.cover + layout.bar / 2
    return [way for way in ways if keeps_cover(layout.outline, centre, way, reach, cover)]


def _fewest_clashes(clashes: list[NDArray[np.intp]], bars: NDArray[np.int_]) -> list[int]:
    """One leg of each bar, by a tabu search from their first ones."""
    taken = np.unique(bars, return_index=True)[1]
    met = np.bincount(np.concatenate([clashes[leg] for leg in taken]), minlength=len(bars))
    free_from = np.zeros(len(bars))
    best = met[taken].sum(), taken.tolist()
    for move in range(_MOVES):
        now = met[taken][bars]
        movable = (now > 0) & (free_from <= move)
        movable[taken] = False
        if not movable.any():
            break
        new = np.where(movable, met - now, np.inf).argmin()
        old, taken[bars[new]] = taken[bars[new]], new
        met[clashes[new]] += 1
        met[clashes[old]] -= 1
        free_from[old] = move + _BARRED_FOR
        if met[taken].sum() < best[0]:
            best = met[taken].sum(), taken.tolist()
    return list(best[1])


@functools.lru_cache(maxsize=64)
def hooks_apart(layout: Layout, leg: float) -> tuple[Point | None, ...]:
    """Turned aside where they would meet; if they cannot all be, as few meet as were found."""
    plain, reach = inward_hooks(layout, leg), leg - layout.bar / 2
    legs = [(bar, way) for bar, way in enumerate(plain) if way]
    if len(legs) < len(plain) or not any(map(len, _clashes(layout, legs, reach))):
        return plain
    legs = [
        (bar, way)
        for bar, own in legs
        for way in _ways_of(layout, layout.centres[bar], reach) or [own]
    ]
    taken = _fewest_clashes(_clashes(layout, legs, reach), np.array([bar for bar, _ in legs]))
    return tuple(legs[n][1] for n in taken)


def with_hooks_apart(placed: Mapping[int, Placed]) -> dict[int, Placed]:
    """At the roof and in a bearing beam. Their ways cost nothing, so the search leaves them."""
    found = {}
    for number, (chosen, foot, head) in placed.items():
        layout = chosen.bars.layout._replace(spacing=0.0)
        if foot.foundation and foot.foundation.on_beam:
            foot = foot._replace(hooks=hooks_apart(layout, foot_length(foot)))
        if head.hooks:
            head = head._replace(hooks=hooks_apart(layout, hook_leg(chosen.bars)))
        found[number] = chosen, foot, head
    return found
