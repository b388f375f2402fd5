"""The cross-ties that hold the bars far from a corner of the closed ties, and what none can."""

import functools
import itertools
import math
from collections.abc import Iterator, Sequence

import numpy as np

from columnlib.core.drawing import Point
from columnlib.core.numbers import brief
from columnlib.design.reinforcement.bent import STOCK_LENGTH, BentTie
from columnlib.design.reinforcement.cage import ByPlane, Sizes
from columnlib.design.reinforcement.loops import SQUARE, TOUCHING, TieLoops, dot
from columnlib.design.shapes import convex, polygon
from columnlib.design.shapes.outline import Outline
from columnlib.design.shapes.polygon import Edge, Ring
from columnlib.nbr6118 import detailing as code

_SKEW = math.cos(math.radians(46))  # a cross-tie further from a face's normal holds nothing
_ROUNDING = 1e-6

Pair = tuple[int, int]


def plane_of(ends: Sequence[Point]) -> int:
    (x0, y0), (x1, y1) = ends
    return int(abs(x1 - x0) > abs(y1 - y0) + _ROUNDING)


class TieFrame(TieLoops):
    """A cage of closed ties with straight legs, and of cross-ties between them.

    `rows` are cross-ties that carry a second layer, and `lacking` the corners that have no bar.
    """

    def __init__(
        self,
        outline: Outline,
        bar: Sizes,
        tie: float,
        centres: tuple[Point, ...],
        loops: Sequence[Ring],
        rows: Sequence[Edge] = (),
        lacking: Sequence[Point] = (),
    ) -> None:
        super().__init__(outline, bar, tie, centres, loops)
        self._rows, self._lacking = rows, lacking
        self._webs: dict[Pair, tuple[int, float]] = {}
        self._spares: dict[int, tuple[BentTie, ...]] = {}

    def thinned(self, between: float) -> "TieFrame":
        """With bars of that diameter away from the corners, moved out to touch the ties."""
        centres, step = list(self.centres), (self.bar - between) / 2
        for side in self._sides:
            for bar in set(side.bars) - self._cornered:
                x, y = (self._points[bar] - step * np.array(side.inward)).round(6).tolist()
                centres[bar] = x + 0.0, y + 0.0
        sizes = tuple(self.bar if n in self._cornered else between for n in range(len(centres)))
        frame = type(self)(self.outline, sizes, self.tie, tuple(centres), self.loops, self._rows)
        frame.spliced = self.spliced
        return frame

    def _within_reach(self) -> set[int]:
        """Up to two from each corner of a tie, within 20 Øt of its outside (18.2.4)."""
        reach = code.corner_reach(self.tie) - self.tie + _ROUNDING
        return {
            bar
            for side in self._sides
            for bars in (side.bars, side.bars[::-1])
            for bar in bars[1 : 1 + code.BARS_HELD_BY_CORNER]
            if math.dist(self.centres[bar], self.centres[bars[0]])
            <= reach - self.diameters[bars[0]] / 2
        }

    @functools.cached_property
    def _partners(self) -> dict[int, tuple[float, int, Point]]:
        """For each bar along a face: how squarely the best bar across its tie lies, and which."""
        buried, best = self._buried(self._points), dict[int, tuple[float, float, int, Point]]()
        (xs, ys), cornered = self._points.T, self._cornered
        for side in self._sides:
            own = [bar for bar in side.bars if not (bar in cornered or buried[bar])]
            if not own:
                continue
            others = {bar for each in self._sides if each.loop == side.loop for bar in each.bars}
            if not (across := sorted(others.difference(side.bars))):
                continue
            x, y = xs[across] - xs[own][:, None], ys[across] - ys[own][:, None]
            lengths = np.hypot(x, y)
            cosines = (x * side.inward[0] + y * side.inward[1]) / lengths
            squarest = np.arange(len(own)), cosines.argmax(axis=1)
            found = squarest[1].tolist(), cosines[squarest].tolist(), lengths[squarest].tolist()
            for bar, column, cosine, length in zip(own, *found, strict=True):
                merit = round(cosine, 3), -length
                if bar not in best or merit > best[bar][:2]:
                    best[bar] = *merit, across[column], side.inward
        return {bar: (cosine, other, inward) for bar, (cosine, _, other, inward) in best.items()}

    @functools.cached_property
    def _restraint(self) -> tuple[list[Pair], list[Pair], list[int]]:
        """The pairs that must be tied, those that may be, and the bars that nothing can hold."""
        needed = [(bars[0], bars[-1]) for bars in self._bars_on(self._rows)]
        tied, spare, hopeless = {bar for pair in needed for bar in pair}, [], []
        held, partners = self._within_reach(), self._partners
        for bar in sorted(partners, key=lambda bar: (bar in held, -partners[bar][0], bar)):
            cosine, other, _ = partners[bar]
            if bar in tied:
                continue
            if bar in held:
                if cosine >= SQUARE and other in partners and other not in tied:
                    spare.append((bar, other))
                    tied.update((bar, other))
            elif cosine < _SKEW:
                hopeless.append(bar)
            else:
                needed.append((bar, other))
                (x, y), (x0, y0) = self.centres[bar], self.centres[other]
                back = x - x0, y - y0
                if other in partners and dot(back, partners[other][2]) >= _SKEW * math.hypot(*back):
                    tied.add(other)
        return needed, spare, hopeless

    def _ends(self, pairs: Sequence[Pair], plane: int) -> list[Edge]:
        ends = [(self.centres[min(pair)], self.centres[max(pair)]) for pair in pairs]
        return [pair for pair in ends if plane_of(pair) == plane]

    @functools.cached_property
    def required(self) -> ByPlane:
        along_h, along_b = (self._ends(self._restraint[0], plane) for plane in (0, 1))
        return tuple(map(self._cross_tie, along_h)), tuple(map(self._cross_tie, along_b))

    @functools.cached_property
    def most(self) -> Pair:
        on_b, on_h = (len(self._ends(self._restraint[1], plane)) for plane in (0, 1))
        return self.needed[0] + on_b, self.needed[1] + on_h

    def _spare(self, plane: int) -> tuple[BentTie, ...]:
        if plane not in self._spares:
            self._spares[plane] = tuple(map(self._cross_tie, self._spread(plane)))
        return self._spares[plane]

    def _spread(self, plane: int) -> Iterator[Edge]:
        """Of the spare ones the short come first, each as far as can be from the other legs."""
        placed, spare = (self._ends(pairs, plane) for pairs in self._restraint[:2])
        if not spare:
            return
        legs = [edge for edge in polygon.edges_of(*self.loops) if plane_of(edge) == plane] + placed
        middles = {ends: polygon.along(ends, 0.5) for ends in spare}
        nearest = polygon.Edges(legs).distances(list(middles.values())).argmin(axis=1)
        rooms = {
            ends: polygon.distance_to(legs[at], middle)
            for (ends, middle), at in zip(middles.items(), nearest, strict=True)
        }
        while rooms:
            yield (last := min(rooms, key=lambda e: (round(math.dist(*e)), -round(rooms[e]))))
            del rooms[last]
            for ends, room in rooms.items():
                rooms[ends] = min(room, polygon.distance_to(last, middles[ends]))

    def _cross_tie(self, ends: Edge) -> BentTie:
        name = "Grampo" if self.outline.polygon else f"Grampo {'hb'[plane_of(ends)]}"
        return self._bent("cross", name, ends)

    @functools.cached_property
    def faults(self) -> tuple[str, ...]:
        if self._lacking:
            return (
                f"Falta barra em {len(self._lacking)} canto(s) ou cruzamento(s) de estribos, como "
                f"em {self._place(self._lacking[0])} (18.4.2.2).",
            )
        found = []
        wired = {bar for side in self._sides for bar in side.bars}
        wired.update(*self._bars_on(self._rows))
        for bars, fault in (
            (sorted(set(range(len(self.centres))) - wired), "não encosta em nenhum estribo"),
            (self._restraint[2], "não tem outra em frente, que um grampo possa prender"),
        ):
            if bars:
                found.append(f"A barra em {self._place(self.centres[bars[0]])} {fault} (18.2.4).")
        if not self._interlocked():
            found.append("Os estribos não se entrelaçam. Alargue a ligação entre as partes.")
        if not all(map(convex.is_convex, self.loops)):
            found.append("Um estribo faria canto reentrante. Alinhe as barras de canto (18.2.3).")
        elif self._hooks_stick_out():
            found.append("Os ganchos dos estribos invadem o cobrimento. Engrosse a seção (7.4.7).")
        if max(tie.length for tie in self.closed) > STOCK_LENGTH:
            found.append("Um estribo passa dos 12 m de uma barra. Detalhe esta seção à parte.")
        return tuple(found)

    def _place(self, point: Point) -> str:
        x, y = (own + origin for own, origin in zip(point, self.outline.centroid, strict=True))
        place = f"«{brief(round(x, 1))} {brief(round(y, 1))}»"
        return place if self.outline.polygon else f"{place} do centro"

    def web(self, plane: int, count: int) -> tuple[int, float]:
        """Where a cut across the plane meets the fewest legs. A gap over a void is no gap."""
        if (plane, count) not in self._webs:
            self._webs[plane, count] = self._web(plane, count)
        return self._webs[plane, count]

    def _web(self, plane: int, count: int) -> tuple[int, float]:
        axis, bend, legs = 1 - plane, (self.bar + self.tie) / 2, []
        sides = [(edge, bend) for edge in polygon.edges_of(*self.loops)]
        sides += [((tie.grips[0], tie.grips[1]), 0.0) for tie in self.cross_ties(plane, count)]
        for (a, b), outwards in sides:
            if abs(b[axis] - a[axis]) >= SQUARE * math.dist(a, b):
                sense = 1 if (b[axis] > a[axis]) == bool(axis) else -1
                place = (a[plane] + b[plane]) / 2 + sense * outwards
                legs.append((place, min(a[axis], b[axis]), max(a[axis], b[axis])))
        ends = sorted({end for leg in legs for end in leg[1:]})
        levels = [(a + b) / 2 for a, b in itertools.pairwise(ends) if b - a > 2 * TOUCHING]
        cuts = {at: sorted(place for place, low, high in legs if low < at < high) for at in levels}
        fewest, rings = min(map(len, cuts.values()), default=0), self.outline.rings
        gaps = [
            b - a
            for at, places in cuts.items()
            if len(places) == fewest
            for a, b in itertools.pairwise(places)
            if polygon.encloses(rings, (at, (a + b) / 2) if plane else ((a + b) / 2, at))
        ]
        return fewest, max(gaps, default=0.0)
