"""The strips of a solid wall with one even layer of bars, judged by counting those in each."""

import numpy as np

from columnlib.design.column.checks.walls.check import WallCheck
from columnlib.design.column.checks.walls.strips import ON_THE_LINE, StripLoad, strip_with
from columnlib.design.reinforcement.layout import Layout
from columnlib.design.shapes.geometry import MM
from columnlib.nbr6118.bars import bar_area

_CLOSE_CALL = 1e-4  # of a usage, which is left to the check itself


class EvenStrips:
    """Tells of thousands of layouts that `check` would fail them, with no analysis of their own.

    A strip's forces depend on the concrete alone, and its resistance on little but how many bars
    fall in it. Of the strips with as many, only the most loaded are asked, so a layout that is not
    refused may still fail.
    """

    def __init__(self, check: WallCheck) -> None:
        self._setup, self._loads = check.setup, check.untwisted_loads()
        spans = sorted({load.strip.span for load in self._loads})
        self._lines = np.array([*(start for start, _ in spans), *(end for _, end in spans[-1:])])
        by_strip: list[list[int]] = [[] for _ in spans]
        for number, load in enumerate(self._loads):
            by_strip[load.strip.number - 1].append(number)
        # For each way of being the most loaded: every strip's worst load, the worst of all last.
        self._rankings = [
            sorted((max(own, key=key) for own in by_strip), key=key)
            for key in (
                lambda number: -self._loads[number].axial,
                lambda number: self._loads[number].total,
            )
        ]
        self._asked: dict[tuple[int, float], list[tuple[int, float]]] = {}
        self._failing: dict[tuple[int, float, int, float, float], bool] = {}

    def fail(self, layout: Layout) -> bool:
        if not self._loads:
            return False
        plane, counts = self._loads[0].strip.wall.lamina.plane, (layout.bars_b, layout.bars_h)
        d_prime = layout.d_prime
        for number, pairs in self._most_loaded(counts[plane], d_prime):
            load = self._loads[number]
            between = counts[1 - plane] - 2 if self._is_end(load) else 0
            if (key := (number, pairs, between, layout.bar, d_prime)) not in self._failing:
                self._failing[key] = self._usage(load, *key[1:]) > 1 + _CLOSE_CALL
            if self._failing[key]:
                return True
        return False

    def _is_end(self, load: StripLoad) -> bool:
        return load.strip.number in (1, len(self._lines) - 1)

    def _most_loaded(self, along: int, d_prime: float) -> list[tuple[int, float]]:
        """The loads worth asking, each with the pairs of bars that its strip has."""
        if (along, d_prime) not in self._asked:
            reach = self._lines[-1] - d_prime * MM
            places = np.arange(along) * (2 * reach / (along - 1)) - reach
            before = places.searchsorted(self._lines - ON_THE_LINE)
            before += places.searchsorted(self._lines + ON_THE_LINE)
            pairs, asked = ((before[1:] - before[:-1]) / 2).tolist(), dict[int, float]()
            for ranking in self._rankings:
                loads = ((number, self._loads[number]) for number in ranking)
                worst = {(pairs[own.strip.number - 1], self._is_end(own)): n for n, own in loads}
                asked |= {number: count for (count, _), number in worst.items()}
            self._asked[along, d_prime] = list(asked.items())
        return self._asked[along, d_prime]

    def _usage(
        self, load: StripLoad, pairs: float, between: int, bar: float, d_prime: float
    ) -> float:
        """`between` counts the bars of the wall's end that are not at its corners."""
        strip, bars = load.strip, 2 * pairs + between
        lever, gaps = strip.wall.lamina.thickness / 2 - d_prime * MM, between + 1
        levels = {
            lever * (2 * at - gaps) / gaps: (1 if 0 < at < gaps else pairs) / bars
            for at in range(gaps + 1 if pairs else 0)
        }
        held = strip_with(strip.wall, strip.number, strip.span, strip.shape.edges, levels)
        return load._replace(strip=held).usage(self._setup, bars * bar_area(bar))
