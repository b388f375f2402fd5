"""Many combinations by the general method in two planes, of which only the contenders are solved.

Two bounds spare the others. Under its loads, a combination is no weaker than at the corners of a
polygon round the ellipse of its imperfection. Under the minimum moment, combinations with the same
creep have the same eccentricity, so none is weaker than the one with the most axial force.
"""

import functools
import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from columnlib.design.column.bending.analysis import Analysis
from columnlib.design.column.bending.cases import creep_eccentricity, places_of
from columnlib.design.column.bending.coupled_path import ELEMENTS, PASSING_FACTOR, strut_of
from columnlib.design.column.bending.envelope import (
    CORNER,
    ROUND_A_QUARTER,
    in_one_plane,
    octagon,
    outermost,
)
from columnlib.design.column.bending.state import severity
from columnlib.design.column.bending.summary import Forces, Pair
from columnlib.design.column.setup import Setup
from columnlib.design.shapes.geometry import MM2
from columnlib.design.statics import LoadedPlane, Supports, minimum_moment
from columnlib.mechanics.coupled_bounds import LARGEST_FACTOR, least_factors
from columnlib.mechanics.coupled_search import COARSE_ERROR, REACH, STRETCH
from columnlib.mechanics.coupled_totals import total_moments
from columnlib.mechanics.quadrature import Array
from columnlib.nbr6118.second_order import APPROXIMATE_LIMIT, STOCKY_LIMIT

_SQUARE = np.array(list(itertools.product((1.0, -1.0), repeat=2)))
_OCTAGON = np.vstack([_SQUARE * (1, CORNER), _SQUARE * (CORNER, 1)])
_PLACES = places_of(ELEMENTS + 1)
_AT_A_TIME = 64  # combinations whose total moments are held at once


def can_be_bounded(setup: Setup) -> bool:
    """Whether each combination is one diagram of moments in each plane, with its imperfection."""
    coupled = setup.options.method == "geral" and setup.options.biaxial
    more = setup.column.segments or setup.minimum_beside_loads or setup.braced_plane() is not None
    return coupled and not more


@functools.lru_cache(maxsize=64)
def _unit_diagrams(supports: Supports) -> Array:
    """Under a unit of each load that bends a plane."""
    return np.array([LoadedPlane(supports, 0.0, *unit).moment(_PLACES) for unit in np.eye(5)])


class _Loadings(NamedTuple):
    """The combinations that the bounds cover, by their `numbers`, as `least_factors` takes them."""

    numbers: list[int]
    axials: Array
    applied: Array
    offsets: Array
    bows: Array


def _loadings(analysis: Analysis) -> _Loadings:
    """Those in tension, and any that creep buckles, are left to their own solvers."""
    setup, every = analysis.setup, analysis.combinations
    creeps = {
        creep: [creep_eccentricity(setup, plane, creep) for plane in setup.planes]
        for creep in {loads.creep for loads in every}
    }
    own = {
        number: loads
        for number, loads in enumerate(every)
        if loads.axial_kN > 0 and math.isfinite(sum(creeps[loads.creep]))
    }
    applied, bows = np.empty((len(own), 2, len(_PLACES))), np.zeros((2, len(_PLACES)))
    for plane in setup.planes:
        sizes = np.array([plane.under(loads)[2:] for loads in own.values()], float).reshape(-1, 5)
        applied[:, plane.number] = setup.load_factor * sizes @ _unit_diagrams(plane.supports)
        if setup.adds_imperfection:
            bows[plane.number] = plane.imperfection * np.sin(plane.supports.phase(_PLACES))
    axials = setup.load_factor * np.array([loads.axial_kN for loads in own.values()], float)
    offsets = np.array([creeps[loads.creep] for loads in own.values()]).reshape(-1, 2)
    return _Loadings(list(own), axials, applied, offsets, bows)


def _enough(least: float) -> float:
    """The bound that shows a combination to pass, and to be stronger than one of that factor."""
    return max(COARSE_ERROR * least, REACH * PASSING_FACTOR)


class BoundedAnalysis(Analysis):
    """An analysis that makes a solver only for the combinations that its bounds leave in doubt."""

    @functools.cached_property
    def _loadings(self) -> _Loadings:
        return _loadings(self)

    @functools.cached_property
    def _contenders(self) -> dict[float, list[int]]:
        return {}

    @functools.cached_property
    def _weak(self) -> dict[float, list[int]]:
        return {}

    @functools.cached_property
    def _moments(self) -> dict[float, dict[int, list[Pair]]]:
        return {}

    def _bounds(
        self,
        steel_mm2: float,
        corners: Array,
        enough: float,
        among: NDArray[np.intp] | slice = slice(None),
    ) -> Array:
        strut, own = strut_of(self.setup, 0.0), self._loadings
        strut = strut._replace(lengths=(STRETCH * strut.lengths[0], STRETCH * strut.lengths[1]))
        member = strut, steel_mm2 * MM2, self.setup.geometry.mirrored
        loads = own.axials[among], own.applied[among], own.offsets[among], own.bows
        return least_factors(*member, *loads, corners, enough)

    @functools.cached_property
    def _heaviest(self) -> list[int]:
        """Of each creep, by their places in the loadings, if the minimum moment is checked."""
        creeps = self._loadings.offsets.tolist()
        rising = np.argsort(-self._loadings.axials, kind="stable").tolist()[::-1]
        heaviest = {tuple(creeps[at]): at for at in rising}
        return list(heaviest.values()) if self.setup.options.minimum_moment else []

    @functools.cached_property
    def _always(self) -> set[int]:
        """Those with no bound, and the heaviest."""
        numbers = self._loadings.numbers
        found = set(range(len(self.combinations))).difference(numbers)
        return found.union(numbers[at] for at in self._heaviest)

    def minimum_envelope(self, steel_mm2: float) -> Sequence[Forces] | None:
        """The heaviest ones in every direction, as a lighter one is weakest in another."""
        own, setup = self._loadings, self.setup
        if not (self._heaviest and setup.geometry.mirrored):
            return None
        axials, offsets = own.axials[self._heaviest], own.offsets[self._heaviest]
        least = ROUND_A_QUARTER * [minimum_moment(1.0, plane.depth) for plane in setup.planes]
        uniform = axials[:, None, None] * (offsets[:, None] + least)
        firsts = np.repeat(uniform[..., None], len(_PLACES), -1)
        totals = total_moments(strut_of(setup, 0.0), steel_mm2 * MM2, axials, firsts)
        if np.isnan(totals).any():
            return None
        peaks = zip(axials.tolist(), (COARSE_ERROR * abs(totals).max(-1)).tolist(), strict=True)
        return [(axial, one, two) for axial, pairs in peaks for one, two in pairs]

    def _in_doubt(self, steel_mm2: float, order: Sequence[int]) -> Iterator[int]:
        yield order[0]  # the likeliest to fail, which spares the bounds
        yield from filter({*self._always, *self._doubtful(steel_mm2)}.__contains__, order[1:])

    def _doubtful(self, steel_mm2: float) -> list[int]:
        """They include any that does not pass with room to spare under its loads."""
        if steel_mm2 in self._contenders:
            return self._contenders[steel_mm2]
        if steel_mm2 not in self._weak:
            enough, own = REACH * PASSING_FACTOR, self._loadings
            weak = np.flatnonzero(self._bounds(steel_mm2, _SQUARE, enough) < enough)
            if len(weak):
                weak = weak[self._bounds(steel_mm2, _OCTAGON, enough, weak) < enough]
            self._weak[steel_mm2] = [own.numbers[at] for at in weak]
        return self._weak[steel_mm2]

    def contenders(self, steel_mm2: float) -> Sequence[int]:
        """With any that its bound does not show to pass with room to spare."""
        if steel_mm2 not in self._contenders:
            self._contenders[steel_mm2] = sorted(self._always.union(self._weakest(steel_mm2)))
        return self._contenders[steel_mm2]

    def _weakest(self, steel_mm2: float) -> Iterator[int]:
        """Under their loads. Each is solved in the order of the bounds, while these leave doubt."""
        least = min([self._factor(number, steel_mm2) for number in self._always], default=math.inf)
        bounds = self._bounds(steel_mm2, _SQUARE, min(_enough(least), LARGEST_FACTOR))
        for at in np.argsort(bounds, kind="stable").tolist():
            if bounds[at] >= (enough := _enough(least)):
                return
            if enough < LARGEST_FACTOR and (
                self._bounds(steel_mm2, _OCTAGON, enough, slice(at, at + 1))[0] >= enough
            ):
                continue
            yield (number := self._loadings.numbers[at])
            least = min(least, self._factor(number, steel_mm2))

    def _factor(self, number: int, steel_mm2: float) -> float:
        usage = severity(self.summary(number, steel_mm2).loads)
        return 1 / usage if usage else math.inf

    def moments(self, number: int, steel_mm2: float) -> Sequence[Pair]:
        """With no symmetry, when slender or near its limit, a plane also bends the other, and the
        weakest loading must be seen."""
        if steel_mm2 not in self._moments:
            setup, found = self.setup, {}
            apart = setup.geometry.mirrored and setup.slenderness <= APPROXIMATE_LIMIT
            if apart and self.resists(steel_mm2):
                near = {n for n in self._doubtful(steel_mm2) if self._factor(n, steel_mm2) < REACH}
                found = {n: own for n, own in self._envelopes(steel_mm2) if n not in near}
            self._moments[steel_mm2] = found
        return self._moments[steel_mm2].get(number) or super().moments(number, steel_mm2)

    def _envelopes(self, steel_mm2: float) -> Iterator[tuple[int, list[Pair]]]:
        """But not of a combination that leaves a stocky plane unloaded: it is bent in one alone."""
        own, setup, signs = self._loadings, self.setup, _SQUARE[:, :, None]
        strut, stocky = strut_of(setup, 0.0), [p.slenderness <= STOCKY_LIMIT for p in setup.planes]
        for start in range(0, len(own.numbers), _AT_A_TIME):
            part = slice(start, start + _AT_A_TIME)
            axials, applied = own.axials[part], own.applied[part]
            forces = signs * axials[:, None, None, None]
            centres = applied[:, None] + forces * own.offsets[part, None, :, None]
            firsts = in_one_plane(centres, forces * own.bows)
            totals = total_moments(strut, steel_mm2 * MM2, axials, firsts)
            held = np.logical_and(stocky, ~applied.any(2))
            apart = np.hstack([np.isnan(totals[:, :, 0, 0]), held]).sum(1)
            pairs = zip(own.numbers[part], outermost(setup.geometry, octagon(totals)), strict=True)
            yield from itertools.compress(pairs, apart == 0)
