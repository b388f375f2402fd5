"""Overlapping closed ties with straight legs, and which bars lie along each leg."""

import functools
import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from columnlib.core.drawing import Point
from columnlib.design.reinforcement.bent import HOOK, SEMICIRCLE, BentTie, TieForm
from columnlib.design.reinforcement.cage import Cage, Sizes
from columnlib.design.shapes import polygon
from columnlib.design.shapes.outline import Outline
from columnlib.design.shapes.polygon import Edge, Ring
from columnlib.mechanics.quadrature import Array

TOUCHING = 5.0  # a bar this near a tie's line is wired to it
SQUARE = math.cos(math.radians(10))  # a leg this near a direction runs along it
_ROUNDING = 1e-6


class _Side(NamedTuple):
    """One straight leg of a closed tie, with its bars in order."""

    loop: int
    bars: list[int]
    inward: Point


class TieLoops(Cage):
    """A cage as far as its closed ties go.

    Each of `loops` is a convex tie, given anticlockwise by the centres of its corner bars.
    """

    turn = HOOK

    def __init__(
        self,
        outline: Outline,
        bar: Sizes,
        tie: float,
        centres: tuple[Point, ...],
        loops: Sequence[Ring],
    ) -> None:
        super().__init__(outline, bar, tie, centres)
        self.loops = loops
        # A thin bar that touches the tie is off the line of the thick ones' axes.
        self._slack = TOUCHING + (self.bar - min(self.diameters)) / 2

    @functools.cached_property
    def _points(self) -> Array:
        return np.array(self.centres)

    def _bars_on(self, edges: Sequence[Edge]) -> list[list[int]]:
        """Of each edge, in order from its start."""
        if not edges:
            return []
        lines, slack = polygon.Edges(edges), self._slack
        along, off = lines.ahead_of(self._points), lines.left_of(self._points)
        near = (abs(off) <= slack) & (along >= -slack) & (along <= lines.lengths + slack)
        bars, numbers = np.nonzero(near)
        in_order = bars[np.lexsort((along[near], numbers))].tolist()
        ends = near.sum(axis=0).cumsum().tolist()
        return [in_order[start:end] for start, end in itertools.pairwise([0, *ends])]

    @functools.cached_property
    def _sides(self) -> list[_Side]:
        edges = polygon.edges_of(*self.loops)
        loops = [number for number, loop in enumerate(self.loops) for _ in loop]
        return list(map(_Side, loops, self._bars_on(edges), map(_inward, edges)))

    def _buried(self, points: Array) -> list[bool]:
        """Which lie inside some tie, and so away from every face."""
        inside = polygon.Edges(polygon.edges_of(*self.loops)).left_of(points) > self._slack
        firsts = [0, *itertools.accumulate(map(len, self.loops[:-1]))]
        in_each = np.logical_and.reduceat(inside, firsts, axis=1)
        found: list[bool] = (in_each.sum(axis=1) > 0).tolist()
        return found

    @functools.cached_property
    def largest_pitch(self) -> float:
        pairs = [pair for side in self._sides for pair in itertools.pairwise(side.bars)]
        if not pairs:
            return 0.0
        first, last = self._points[np.array(pairs).T]
        gaps = zip(np.hypot(*(last - first).T), self._buried((first + last) / 2), strict=True)
        return float(max([gap for gap, buried in gaps if not buried], default=0.0))

    def _bent(self, form: TieForm, name: str, grips: tuple[Point, ...]) -> BentTie:
        bar = self.bar if self._slack == TOUCHING else self.thickest_at(grips)
        return BentTie(form, name, self.tie, bar, grips, self.turn)

    @functools.cached_property
    def closed(self) -> tuple[BentTie, ...]:
        return tuple(
            self._bent("closed", "Estribo", _from_hooks(loop, number))
            for number, loop in enumerate(self.loops)
        )

    @functools.cached_property
    def _cornered(self) -> set[int]:
        """The bars at the corner of a tie, or where two ties cross."""
        found, normals = set[int](), dict[int, Point]()
        for side in self._sides:
            found.update(side.bars[:1], side.bars[-1:])
            for bar in side.bars:
                if dot(normals.setdefault(bar, side.inward), side.inward) < SQUARE:
                    found.add(bar)
        return found

    def _hooks_stick_out(self) -> bool:
        rings, least = self.outline.rings, self.cover + self.tie / 2 - _ROUNDING
        faces = polygon.edges_of(*rings)
        paths = [tie.path(SEMICIRCLE) for tie in self.closed]
        return not all(
            polygon.encloses(rings, tip)
            and all(polygon.distance_to(f, tip) >= least for f in faces)
            for path in paths
            for tip in (path[0], path[-1])
        )

    def _interlocked(self) -> bool:
        """Whether shared bars lead from any tie to any other."""
        bars = [set[int]() for _ in self.loops]
        for side in self._sides:
            bars[side.loop].update(side.bars)
        joined = bars.pop()
        while touching := [own for own in bars if own & joined]:
            joined = joined.union(*touching)
            bars = [own for own in bars if own not in touching]
        return not bars


def dot(one: Point, other: Point) -> float:
    return one[0] * other[0] + one[1] * other[1]


def _inward(edge: Edge) -> Point:
    (x0, y0), (x1, y1), length = *edge, math.dist(*edge)
    return (y0 - y1) / length, (x1 - x0) / length


def _from_hooks(loop: Ring, number: int) -> Ring:
    """Starting at the corner that takes the hooks: a square one, and not its neighbour tie's."""

    def rank(at: int) -> tuple[float, float]:
        before, (x, y), after = loop[at - 1], loop[at], loop[(at + 1) % len(loop)]
        cosine = polygon.share_along(((x, y), after), before) * math.dist((x, y), after)
        cosine /= math.dist((x, y), before)
        return round(max(cosine, -cosine / 4), 2), round((x - y) * (-1) ** number)

    start = min(range(len(loop)), key=rank)
    return loop[start:] + loop[:start]
