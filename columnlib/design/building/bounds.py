"""The least that bars can add to a stack's cost, known before their joints are worked out."""

import functools
import math
from dataclasses import fields, replace
from typing import NamedTuple

import numpy as np

from columnlib.design.building.cutting import price_per_mm, tie_length
from columnlib.design.building.evenness import thin_ties_weight
from columnlib.design.building.full_check import LEAST_RATIO
from columnlib.design.building.joints import lap_above, lap_stretch
from columnlib.design.building.lengths import (
    COUPLER_RISE,
    beside,
    lap_of,
    lengthened,
    start_of,
    weaker_fck,
)
from columnlib.design.building.storey_input import StoreyBars, StoreyInput
from columnlib.design.building.zones import extra_ties, run_of
from columnlib.design.prices import Prices
from columnlib.design.reinforcement.layout import Layout, Outline
from columnlib.design.reinforcement.least_ties import least_tie_length
from columnlib.mechanics.quadrature import Array
from columnlib.nbr6118.bars import bar_area
from columnlib.nbr6118.detailing import BAR_SIZES

_NOT_IN_THE_COST = {"name", "bottom", "top", "outline", "column_inputs", "offset"}
_IN_THE_COST = [each.name for each in fields(StoreyInput) if each.name not in _NOT_IN_THE_COST]
_MOST_KINDS = 12  # of storey, whose costs are remembered
_MOST_LAYOUTS = 2048  # in each kind


class Body(NamedTuple):
    """The cost in R$ of a storey's bars if they all stopped under the floor, and with its even run
    of ties. It is also `weighed` by the site's rules for those ties, a `level` of which is priced.

    Where the rules cut a bar that stops to a round length, it costs so much less in `steel` and in
    `weighed`. Taking one `onward` to the floor costs at least that. `started` adds the cheapest
    starters to `weighed`, and no ties of a lap.
    """

    steel: float
    cost: float
    weighed: float
    level: float
    onward: float
    started: float


class _Rates(NamedTuple):
    """What bars of one size share, with ties of one size and spacing, however many they are.

    A bar has a length up to the floor, and the least one if it is `stopped` under it, in mm. Its
    `starter` costs so much. The site's rules add shares of the steel's and the ties' costs.
    """

    reach: float
    stopped: float
    starter: float
    levels: int
    steel_weight: float
    tie_weight: float


class Under(NamedTuple):
    """What may lie under a storey: the `sizes` of bar and of tie, in a storey of these `costs`."""

    costs: "LeastCosts"
    sizes: tuple[tuple[float, float], ...]


class LeastCosts:
    """The least costs of bars in the storeys of one height, materials and rules, at any level.

    Bars that are not `caged` have their ties priced by a bound, which spares working out the cage.
    """

    def __init__(self, storey: StoreyInput, prices: Prices) -> None:
        unloaded = [replace(storey.column_inputs[0], loads=())]
        self._storey = replace(storey, bottom=0.0, top=storey.height, column_inputs=unloaded)
        self._prices = prices
        remembered = functools.lru_cache(maxsize=_MOST_LAYOUTS)
        self._price = remembered(functools.partial(price_per_mm, prices=prices))
        self._rates = remembered(self._new_rates)
        self._ways, self._dowel_laps = remembered(self._new_ways), remembered(self._new_dowel_laps)
        self._laps: dict[tuple[float, ...], tuple[float, int]] = {}

    def _new_rates(
        self, bar: float, tie: float, spacing: float, cover: float, ratio: float, tension: bool
    ) -> _Rates:
        bars = StoreyBars(self._storey, _any_layout(bar, tie, spacing, cover), ratio, tension)
        reach, site = self._storey.top - start_of(bars), self._storey.site
        cheapest = min(self._price(size) for size in (bar, *BAR_SIZES) if size >= bar)
        return _Rates(
            reach,
            site.shorter(reach - cover) if site else reach - cover,
            cheapest * self._lap(bars, bar)[0],
            run_of(bars).gaps + 1,
            thin_ties_weight(bars, 1.0, 0.0),
            thin_ties_weight(bars, 0.0, 1.0),
        )

    def body(self, bars: StoreyBars, *, caged: bool) -> Body:
        _, layout, ratio, tension = bars
        rates = self._rates(layout.bar, layout.tie, layout.spacing, layout.cover, ratio, tension)
        level = self._price(layout.tie) * (tie_length if caged else least_tie_length)(layout)
        groups = layout.groups
        price = sum([count * self._price(bar) for count, bar in groups])  # of a mm of them all
        steel, stopped = (rates.reach - layout.cover) * price, rates.stopped * price
        ties = rates.levels * level
        weighed = stopped + ties + rates.steel_weight * steel + rates.tie_weight * ties
        onward = (rates.reach - rates.stopped) * self._price(groups[-1][1])
        starters = rates.starter * sum([count for count, _ in groups])
        return Body(stopped, steel + ties, weighed, level, onward, weighed + starters)

    def line(self, sample: Layout, tension: bool) -> tuple[float, float]:
        """No layout with its sizes costs less than the first times its area, plus the second."""
        bar, tie = sample.bar, sample.tie
        rates = self._rates(bar, tie, sample.spacing, sample.cover, LEAST_RATIO, tension)
        rate = rates.stopped * self._price(bar) * (1 + rates.steel_weight) + rates.starter
        ties = (rates.levels - 1) * _least_ring(sample) * self._price(tie)
        return rate / bar_area(bar), ties * (1 + rates.tie_weight)

    def _lap(self, bars: StoreyBars, starter: float) -> tuple[float, int]:
        """Its length, and the levels of ties that it adds."""
        _, layout, ratio, tension = bars
        key = layout.bar, layout.tie, layout.spacing, layout.cover, ratio, tension, starter
        if key not in self._laps:
            bars = bars._replace(storey=self._storey)
            self._laps[key] = COUPLER_RISE, 0
            if lap := lap_above(bars, starter):
                laps, site = [lap], self._storey.site
                if site:  # a round cut may leave room for a wider spacing
                    laps.append(lengthened(lap, lap.length + site.length_step, self._storey))
                ties = min(extra_ties(bars, lap_stretch(bars, each)) for each in laps)
                self._laps[key] = lap.length, ties
        return self._laps[key]

    def ways(self, bars: StoreyBars, under: Under) -> Array:
        """Of starting these bars over each size that may be `under` them, for `bound_edges`."""
        _, layout, ratio, tension = bars
        return self._ways(
            layout.bar, layout.tie, layout.spacing, layout.cover, ratio, tension, under
        )

    def _new_ways(
        self, bar: float, tie: float, spacing: float, cover: float, ratio: float, tension: bool,
        under: Under,
    ) -> Array:  # fmt: skip
        """A lower bar goes on if it is no thinner."""
        bars = StoreyBars(self._storey, _any_layout(bar, tie, spacing, cover), ratio, tension)
        price, (own, own_levels), found = self._price(bar), self._lap(bars, bar), []
        dowel_laps = self._dowel_laps(bar, ratio, tension, under)
        for (size, _), (length, stitches) in zip(under.sizes, dowel_laps, strict=True):
            rise, levels = self._lap(bars, max(size, bar))
            below = self._storey.drawn.embedment or length
            dowel = (rise + below) * price
            saving = max(dowel - rise * self._price(size), 0.0) * (goes := size >= bar)
            found.append(
                ((own + below) * price, own_levels, dowel, levels, saving, goes, below, stitches)
            )
        return np.array(found)

    def _new_dowel_laps(
        self, bar: float, ratio: float, tension: bool, under: Under
    ) -> list[tuple[float, int]]:
        """The length of each, and the ties that its three thirds hold, but for one at an end."""
        upper, found = StoreyBars(self._storey, _any_layout(bar), ratio, tension), []
        for size, tie in under.sizes:
            lower = StoreyBars(under.costs._storey, _any_layout(size, tie), 1.0, False)
            lap = lap_of(beside(upper, lower), size, weaker_fck(lower, upper), lower)
            found.append((lap.length, 0 if self._storey.drawn.embedment else 3 * lap.stitches - 1))
        return found


def _least_ring(layout: Layout) -> float:
    """The least length of the ties of one level, with any number of these bars."""
    outline, inset = layout.outline, 2 * layout.d_prime
    if outline.circular:
        return math.pi * (outline.b - inset)
    return 0.0 if outline.polygon else 2 * (outline.b + outline.h - 2 * inset)


def _any_layout(bar: float, tie: float = 0.0, spacing: float = 0.0, cover: float = 0.0) -> Layout:
    """For a lap, which asks nothing of the section or of the number of bars."""
    return Layout(Outline(0.0, 0.0), bar, 0, 0, tie, spacing, cover)


@functools.lru_cache(maxsize=_MOST_KINDS)
def _shelf(*kind: object) -> list[LeastCosts]:
    return []


def least_costs(storey: StoreyInput, prices: Prices) -> LeastCosts:
    """Shared by the storeys that are alike, as most of a building's are."""
    own = (getattr(storey, name) for name in _IN_THE_COST)
    edition = storey.column_inputs[0].options.edition
    shelf = _shelf(storey.height, storey.rules, edition, *own, *prices.steel.items())
    if not shelf:
        shelf.append(LeastCosts(storey, prices))
    return shelf[0]
