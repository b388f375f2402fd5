"""Bars in one or two rings, for a circle that is not one even ring in solid concrete."""

import functools
import itertools
import math
from collections.abc import Sequence

from columnlib.core.drawing import Point, arc
from columnlib.design.reinforcement.bent import HOOK, SEMICIRCLE, BentTie
from columnlib.design.reinforcement.cage import ByPlane, Cage, Sizes
from columnlib.design.reinforcement.placing import SECOND_LAYER
from columnlib.design.shapes.outline import Outline

_FEWEST_IN_A_HOOP = 3


def behind_the_ring(centres: Sequence[Point]) -> dict[Point, float]:
    """Of the bars that lie behind a circle's outer ones: how far."""
    reach = max(math.hypot(*point) for point in centres)
    depths = {point: reach - math.hypot(*point) for point in centres}
    return {point: depth for point, depth in depths.items() if depth > SECOND_LAYER}


def _ring(radius: float, count: int) -> list[Point]:
    """Anticlockwise, from the two that straddle the top."""
    start = 90 - 180 / count
    points = arc((0, 0), radius, start, start + 360, count)[:-1]
    return [(round(x, 6), round(y, 6)) for x, y in points]


class Rings(Cage):
    """A circle's cage: rings of bars, each in its hoop.

    `rings` go inwards, and the bars of each go anticlockwise.

    A hoop on the face of a void would pull out of it, so each of its bars is tied back to the
    outer ring (18.2.4).
    """

    def __init__(
        self,
        outline: Outline,
        bar: Sizes,
        tie: float,
        centres: tuple[Point, ...],
        rings: Sequence[Sequence[Point]],
    ) -> None:
        super().__init__(outline, bar, tie, centres)
        self._rings = rings

    @classmethod
    def even(
        cls, outline: Outline, bar: float, tie: float, count: int, radii: Sequence[float]
    ) -> "Rings":
        """With `count` equal bars at each of the `radii`."""
        rings = [_ring(radius, count) for radius in radii]
        return cls(outline, bar, tie, tuple(itertools.chain(*rings)), rings)

    @classmethod
    def around(
        cls, outline: Outline, bar: Sizes, tie: float, centres: tuple[Point, ...]
    ) -> "Rings":
        """The hoops that the user's bars take."""
        inner = behind_the_ring(centres)
        turning = sorted(centres, key=lambda point: math.atan2(point[1], point[0]))
        rings = [[point for point in turning if (point in inner) == own] for own in (False, True)]
        return cls(outline, bar, tie, centres, list(filter(None, rings)))

    @functools.cached_property
    def largest_pitch(self) -> float:
        """Along the arc."""
        outer = self._rings[0]
        turns = sorted(math.atan2(y, x) for x, y in outer)
        widest = max(b - a for a, b in itertools.pairwise([*turns, turns[0] + math.tau]))
        return widest * max(math.hypot(*point) for point in outer)

    @property
    def faults(self) -> tuple[str, ...]:
        if min(map(len, self._rings)) >= _FEWEST_IN_A_HOOP:
            return ()
        return ("Há barra fora dos anéis, que não encosta em nenhum estribo (18.2.4).",)

    @functools.cached_property
    def closed(self) -> tuple[BentTie, ...]:
        (outer, *inner), hollow = self._rings, bool(self.outline.void_b)
        turn = SEMICIRCLE if hollow and not inner else HOOK  # its ends must keep off the void
        hoops = [self._hoop("Estribo", outer, 0, turn, inside=False)]
        for ring in inner:
            hoops.append(self._hoop("Estribo interno", ring, len(ring) // 2, HOOK, inside=hollow))
        return tuple(hoops)

    def _hoop(
        self, name: str, ring: Sequence[Point], at: int, turn: float, *, inside: bool
    ) -> BentTie:
        grips = ring[at], ring[(at + 1) % len(ring)]
        return BentTie("hoop", name, self.tie, self.thickest_at(grips[:1]), grips, turn, inside)

    @functools.cached_property
    def required(self) -> ByPlane:
        if not self.outline.void_b or len(self._rings) == 1:
            return (), ()
        outer, inner = self._rings
        pairs = [(bar, min(outer, key=functools.partial(math.dist, bar))) for bar in inner]
        return tuple(BentTie("cross", "Grampo", self.tie, self.bar, pair) for pair in pairs), ()

    def web(self, plane: int, count: int) -> tuple[int, float]:
        """Only the outer hoop counts."""
        return 2, 0.0
