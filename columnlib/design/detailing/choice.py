"""The arrangements of one section that pass, found cheapest first.

More steel does not always resist more, so each pattern of bars is checked with its own, unless it
costs too much to matter. Bars that fail are not tried again in a thicker tie, which only moves them
inwards, unless they fail in fire alone: there that helps.
"""

import functools
import heapq
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from columnlib.core.interruption import heed
from columnlib.design.column.checks.check import Check
from columnlib.design.column.checks.fire.check import FireCheck
from columnlib.design.column.checks.walls.check import WallCheck
from columnlib.design.column.verify import Verifier
from columnlib.design.detailing.arrangement import Arrangement, arranged, bars_in_use
from columnlib.design.detailing.eligible import eligible_bars
from columnlib.design.detailing.layouts import Pattern
from columnlib.design.detailing.model import DetailingInput
from columnlib.design.detailing.ties import cheapest_ties
from columnlib.design.materials import Materials
from columnlib.design.prices import Prices
from columnlib.design.reinforcement.layout import Layout, Outline, Reinforcement
from columnlib.design.reinforcement.least_ties import least_tie_lengths
from columnlib.design.reinforcement.pieces import exact_kg_per_m
from columnlib.design.reinforcement.schedule import cuts_in, lap_length, quantities, tie_levels
from columnlib.design.shapes.geometry import MM, MM2
from columnlib.mechanics.kernel import NotConverged
from columnlib.nbr6118.bars import STEEL_DENSITY


class _Priced(NamedTuple):
    """A pattern's layouts with the least that each could cost, cheapest first."""

    options: Sequence[tuple[float, Layout]]


class Candidates:
    """The patterns of one outline and class, in a queue by cost.

    Raises `InputError` if the section is outside the scope of the code or of the method. `order`
    lists the combinations, the latest to fail first; sections of one column may share it.
    `second_layer` and `among` are as for `eligible_bars`.
    """

    def __init__(
        self,
        inputs: DetailingInput,
        outline: Outline,
        materials: Materials,
        prices: Prices,
        order: list[int] | None = None,
        *,
        second_layer: bool = False,
        among: Sequence[Pattern] | None = None,
    ) -> None:
        self.inputs, self.outline, self.materials, self.prices = inputs, outline, materials, prices
        self.passing: list[Arrangement] = []
        self.unconverged = 0
        self._order = list(range(len(inputs.loads))) if order is None else order

        self.eligible = eligible_bars(
            inputs, outline, materials, second_layer=second_layer, among=among
        )
        # By cost, then utilisation: of two equally cheap arrangements the stronger comes first.
        self._queue: list[tuple[float, float, int, Pattern | _Priced | Arrangement]] = [
            (self._untied_cost(pattern[0].bar, steel), -2.0, rank, pattern)
            for rank, (pattern, steel) in enumerate(
                zip(self.eligible.patterns, self.eligible.areas_mm2, strict=True)
            )
        ]
        heapq.heapify(self._queue)

    @property
    def bound(self) -> float:
        """No arrangement that is yet to be found costs less; infinite when none is left."""
        return self._queue[0][0] if self._queue else math.inf

    def advance(self) -> None:
        """Take the cheapest pattern left one step further: priced, checked and then offered.

        Each step can only make it dearer, so it joins `passing` once no other can undercut it.
        """
        heed()
        *_, rank, entry = heapq.heappop(self._queue)
        if isinstance(entry, Arrangement):
            self.passing.append(entry)
        elif isinstance(entry, _Priced):
            try:
                if found := self._checked(entry):
                    heapq.heappush(self._queue, (found.cost.total, found.utilisation, rank, found))
            except NotConverged:
                self.unconverged += 1
        elif (priced := self._priced(entry)).options:
            heapq.heappush(self._queue, (priced.options[0][0], -1.0, rank, priced))

    def _priced(self, pattern: Pattern) -> _Priced:
        sifted = ((each, *self.eligible.sieve.sift(each)) for each in pattern)
        return _Priced(
            sorted((self._floor(each, widest), each) for each, widest, out in sifted if not out)
        )

    def _floor(self, layout: Layout, widest: float) -> float:
        """A cage is slow to work out, so its ties are priced by a bound, at their `widest`."""
        if layout.plain:
            return self._price(layout, self.eligible.in_tension).floor
        height, lap, sure = self.inputs.span.height_m, 0.0, self.eligible.in_tension
        if self.inputs.rules.lapped:
            lap = lap_length(layout.bar, self.materials, self.inputs.options.edition, tension=sure)
        cuts, (closed, crossing) = cuts_in(height / MM, lap), least_tie_lengths(layout)
        bars = layout.bars * (height / MM + cuts * lap) * self._price_per_mm(layout.bar)
        ties = tie_levels(layout._replace(spacing=widest), height) * (closed + crossing)
        if lap:  # one more closed tie beyond each end of it
            ties += 2 * cuts * closed
        return self._shell_cost + bars + ties * self._price_per_mm(layout.tie)

    def _price_per_mm(self, diameter: float) -> float:
        return exact_kg_per_m(diameter) * MM * self.prices.of_steel(diameter)

    def cheapest(self, count: int) -> list[Arrangement]:
        while self._queue and len(self.passing) < count:
            self.advance()
        return self.passing[:count]

    def __iter__(self) -> Iterator[Arrangement]:
        """Cheapest first, each found only when it is asked for."""
        count = 0
        while len(self.cheapest(count + 1)) > count:
            yield self.passing[count]
            count += 1

    @functools.cached_property
    def _shell_cost(self) -> float:
        amounts = quantities(self.outline, self.materials.fck_MPa, self.inputs.span.height_m)
        return self.prices.cost(amounts).total

    def _untied_cost(self, bar: float, steel_mm2: float) -> float:
        """Without ties or laps, which is quick to work out for every pattern."""
        mass = steel_mm2 * MM2 * self.inputs.span.height_m * STEEL_DENSITY
        return self._shell_cost + mass * self.prices.of_steel(bar)

    def _price(self, layout: Layout, in_tension: bool, utilisation: float = 0.0) -> Arrangement:
        return arranged(self.inputs, layout, self.materials, self.prices, in_tension, utilisation)

    def _checked(self, priced: _Priced) -> Arrangement | None:
        @functools.cache
        def judged(layout: Layout) -> tuple[Verifier, Check | None]:
            verifier = Verifier(self.inputs.loaded(layout, self.materials, self._order))
            steel, walls = Reinforcement(layout.steel_mm2), verifier.check(WallCheck)
            # The strips are quick, and are what most of a wall's bars fail.
            return verifier, walls if walls.fails(steel) else verifier.first_failing(steel)

        best, too_thick = None, math.inf
        thinnest = min([layout for _, layout in priced.options], key=lambda each: each.tie)
        if not thinnest.plain and (fault := judged(thinnest)[1]):  # a wall's is seldom the cheapest
            too_thick = too_thick if isinstance(fault, FireCheck) else thinnest.tie
        for bound, layout in priced.options:
            if best and bound >= best.cost.total:
                break
            if layout.tie > too_thick:
                continue
            verifier, first_failing = judged(layout)
            if first_failing:
                too_thick = too_thick if isinstance(first_failing, FireCheck) else layout.tie
                continue
            in_tension, usage = bars_in_use(verifier.loaded, layout)
            price = functools.partial(self._price, in_tension=in_tension, utilisation=usage)
            found = cheapest_ties(verifier, layout, price)
            if found and (best is None or found.cost.total < best.cost.total):
                best = found
        return best
