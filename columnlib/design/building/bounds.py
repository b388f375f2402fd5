"""The least that bars can add to a stack's cost, known before their joints are worked out."""

import functools
import math
from dataclasses import fields, replace
from typing import NamedTuple

import numpy as np

from columnlib.design.building.cutting import level_cost, price_per_mm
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
    `weighed`. Taking one `onward` to the floor costs at least that.
    """

    steel: float
    cost: float
    weighed: float
    level: float
    onward: float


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
        self._body, self._starter = remembered(self._new_body), remembered(self._new_starter)
        self._ways, self._dowel_laps = remembered(self._new_ways), remembered(self._new_dowel_laps)
        self._laps: dict[tuple[float, ...], tuple[float, int]] = {}

    def body(self, bars: StoreyBars, *, caged: bool) -> Body:
        if self._storey.last:  # only there do the ties depend on how the bars are anchored
            return self._body(*bars[1:], caged)
        return self._body(bars.layout, 1.0, False, caged)

    def _level(self, layout: Layout, caged: bool) -> float:
        if caged:
            return level_cost(layout, self._prices)
        return least_tie_length(layout) * self._price(layout.tie)

    def _new_body(self, layout: Layout, ratio: float, tension: bool, caged: bool) -> Body:
        bars = StoreyBars(self._storey, layout, ratio, tension)
        reach, stopped = self._lengths(bars)
        price = sum([count * self._price(bar) for count, bar in layout.groups])  # of a mm of all
        steel = (reach - layout.cover) * price
        ties = (run_of(bars).gaps + 1) * (level := self._level(layout, caged))
        weighed = stopped * price + ties + thin_ties_weight(bars, steel, ties)
        onward = (reach - stopped) * self._price(layout.thinnest)
        return Body(stopped * price, steel + ties, weighed, level, onward)

    def _lengths(self, bars: StoreyBars) -> tuple[float, float]:
        """Of a bar up to the floor, and the least of one that stops under it."""
        reach, site = self._storey.top - start_of(bars), self._storey.site
        return reach, site.shorter(reach - bars.layout.cover) if site else reach - bars.layout.cover

    def own(self, bars: StoreyBars, *, caged: bool) -> float:
        """With the cheapest starters, and no ties of a lap."""
        starter = self._starter(bars.layout.bar) * self._lap(bars, bars.layout.bar)[0]
        return self.body(bars, caged=caged).weighed + bars.layout.bars * starter

    def line(self, sample: Layout, tension: bool) -> tuple[float, float]:
        """No layout with its sizes costs less than the first times its area, plus the second."""
        bars, bar = StoreyBars(self._storey, sample, LEAST_RATIO, tension), sample.bar
        steel = self._lengths(bars)[1] * self._price(bar)
        starter = self._starter(bar) * self._lap(bars, bar)[0]
        rate = steel + thin_ties_weight(bars, steel, 0.0) + starter
        ties = run_of(bars).gaps * _least_ring(sample) * self._price(sample.tie)
        return rate / bar_area(bar), ties + thin_ties_weight(bars, 0.0, ties)

    def _new_starter(self, bar: float) -> float:
        return min([self._price(size) for size in (bar, *BAR_SIZES) if size >= bar])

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
