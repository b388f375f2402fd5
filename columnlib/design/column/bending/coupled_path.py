"""The general method with the planes coupled (15.8.3.2), by following each load path in steps.

Slow and plain: it is the reference for `CoupledSolver`, and answers when that one is unsure.
"""

import functools
import itertools
import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np

from columnlib.design.column.bending.cases import LOADS, MINIMUM_MOMENT, places_of, plane_cases
from columnlib.design.column.bending.general import (
    NodeMoments,
    Solution,
    acting_senses,
    smooth_path,
)
from columnlib.design.column.bending.methods import Demand
from columnlib.design.column.bending.oblique import Pair, share_name
from columnlib.design.column.bending.state import CaseState, Limit
from columnlib.design.column.model import Loads
from columnlib.design.column.setup import Setup
from columnlib.design.search import LARGEST_MARGIN
from columnlib.design.shapes.geometry import MM2
from columnlib.design.shapes.symmetry import is_doubly_symmetric
from columnlib.mechanics.coupled import (
    DEFLECTION,
    Strut,
    capacity_table,
    compress,
    follow_coupled_path,
    most_used,
)
from columnlib.mechanics.envelope import point_usage
from columnlib.mechanics.general import AT_RUPTURE
from columnlib.mechanics.member import station_moments
from columnlib.mechanics.quadrature import Array

ELEMENTS = 80
_TURN_STEP = math.pi / 8  # between the directions first tried round an ellipse
_TURN_HALVINGS = 3
PASSING_FACTOR = 1 + 1e-5  # clear of the tolerance on the limit, so a designed area always passes


Follow = Callable[[NodeMoments, float], tuple[float, float, Array, Array]]


def loads_name(shares: Pair, bow: float) -> str:
    return f"{LOADS}, {share_name(shares)}" if bow else LOADS


def strut_of(setup: Setup, axial: float) -> Strut:
    one, two = setup.planes
    return Strut(
        setup.geometry.shape(),
        setup.resistance,
        setup.deformability,
        setup.divisor,
        axial,
        (one.depth, two.depth),
        (one.length, two.length),
        (one.supports.free_top, two.supports.free_top),
        setup.amplifier,
    )


class PathSolver:
    """One combination on a column bent both ways, solved by raising its loads step by step."""

    segment_at: Sequence[int] = ()  # by node, if there are segments

    def __init__(self, setup: Setup, loads: Loads, refinement: int = 1) -> None:
        self.setup = setup
        self.cases = [plane_cases(setup, plane, loads) for plane in setup.planes]
        self.axial = self.cases[0][0].member.axial
        self.strut = strut_of(setup, self.axial)
        self.heights = self._places(refinement)
        self.members = [cases[0].member for cases in self.cases]
        self.creep_buckles = any(math.isinf(member.offset) for member in self.members)
        table = np.array([station_moments(m, 0.0, m.length * self.heights) for m in self.members])
        self._bow, self._creep = table[:, :, 0], table[:, :, 1]
        self._applied = table[:, :, 2] + table[:, :, 3] + table[:, :, 4]
        self.symmetric = all(is_doubly_symmetric(part.geometry) for part in setup.parts)
        self._patterns = self._applied_patterns()
        if setup.minimum_beside_loads and not self.creep_buckles:
            self._patterns = [*self._patterns, *self._minimum_patterns()]
        self._one_plane_held = any(
            not member.top and Demand(setup, plane, member).is_held()
            for plane, member in zip(setup.planes, self.members, strict=True)
        )

    def _places(self, refinement: int) -> Array:
        """The nodes, as shares of the length from the top."""
        return places_of(ELEMENTS * refinement + 1)

    def _applied_patterns(self) -> list[Array]:
        """The applied moments; a braced plane's are held at each extreme along the whole height."""
        braced = self.setup.braced_plane()
        if braced is None:
            return [self._applied]
        row, patterns = self._applied[braced], []
        for extreme in {abs(row).max()} if self.symmetric else {row.min(), row.max()}:
            patterns.append(self._applied.copy())
            patterns[-1][braced] = extreme
        return patterns

    def _minimum_patterns(self) -> Iterator[Array]:
        """Each plane's minimum moment in place of its smaller loads, beside the other plane's."""
        for number, plane in enumerate(self.setup.planes):
            raised = Demand(self.setup, plane, self.members[number]).with_minimum()
            if raised is None or not self._applied[1 - number].any():
                continue
            row = station_moments(raised.member, 0.0, plane.length * self.heights)[:, 0]
            for pattern in self._patterns:
                for sense in (1,) if self.symmetric else (1, -1):
                    beside = pattern.copy()
                    beside[number] = sense * (
                        row.max() if self.setup.braced_plane() == number else row
                    )
                    yield beside

    def _loads(self, applied: Array, senses: Pair, shares: Pair) -> NodeMoments:
        """A share's sign counts even when it is zero, because creep acts in both planes at once."""
        column = (np.array(senses) * shares)[:, None]
        first = applied + column * self._bow + np.copysign(1, column) * self._creep
        bow = math.hypot(shares[0] * self.members[0].bow, shares[1] * self.members[1].bow)
        return NodeMoments(loads_name(shares, bow), bow, first)

    def _minimum(self, shares: Pair) -> NodeMoments:
        column = np.array(shares)[:, None]
        least = np.array([[cases[1].member.top] for cases in self.cases])
        return NodeMoments(
            MINIMUM_MOMENT, 0.0, column * least + np.copysign(1, column) * self._creep
        )

    def _worst_round(
        self, follow: Follow, make: Callable[[Pair], NodeMoments], stop: float
    ) -> tuple[float, NodeMoments]:
        """The weakest direction of an ellipse, coarsely and then by halving."""
        turns = round((math.pi / 2 if self.symmetric else 2 * math.pi) / _TURN_STEP)

        def loading(turn: float) -> NodeMoments:
            if self.symmetric:
                turn = min(max(turn, 0.0), math.pi / 2)
            return make((math.cos(turn), math.sin(turn)))

        # A direction a little stronger than `stop` may hide a weaker one between the samples.
        least, weakest = min(1.1 * stop, LARGEST_MARGIN), 0.0
        reach = least

        def attempt(turn: float) -> None:
            nonlocal least, weakest
            factor = follow(loading(turn), least)[0]
            if factor < least:
                least, weakest = factor, turn

        for i in range(turns + self.symmetric):
            attempt(i * _TURN_STEP)
        for halving in range(1, _TURN_HALVINGS + 1 if least < reach else 0):
            centre = weakest
            attempt(centre - _TURN_STEP / 2**halving)
            attempt(centre + _TURN_STEP / 2**halving)
        return min(least, stop), loading(weakest)

    def _worst_loads(self, follow: Follow, stop: float) -> tuple[float, NodeMoments]:
        found = []
        for applied in self._patterns:
            own = map(acting_senses, applied)
            for senses in itertools.product(*own) if self.symmetric else [(1.0, 1.0)]:
                make = functools.partial(self._loads, applied, (senses[0], senses[1]))
                if self.symmetric and self._one_plane_held:
                    loadings = make((1.0, 0.0)), make((0.0, 1.0))
                    found += [(follow(loading, stop)[0], loading) for loading in loadings]
                else:
                    found.append(self._worst_round(follow, make, stop))
        return min(found, key=lambda pair: pair[0])

    def _prepare(self, steel_mm2: float) -> tuple[CaseState | None, Array, Follow]:
        """The check that fails before any moment is applied, if one does."""
        strut, steel, axial = self.strut, steel_mm2 * MM2, self.axial
        radii = capacity_table(strut, steel)
        failure, start = None, np.zeros((5, len(self.heights)))
        if self.creep_buckles:
            failure = CaseState(LOADS, axial, "creep")
        elif not (radii > 0).all():
            unloaded = not (axial or self._applied.any() or self._creep.any())
            failure = CaseState(
                LOADS, axial, "squash" if axial else "rupture", 0.0 if unloaded else None
            )
        else:
            stable, start = compress(strut, steel, len(self.heights))
            failure = None if stable else CaseState(LOADS, axial, "instability")

        def follow(loading: NodeMoments, stop: float) -> tuple[float, float, Array, Array]:
            return follow_coupled_path(strut, steel, radii, start, loading.first, stop)

        return failure, radii, follow

    def margin(self, steel_mm2: float, ceiling: float = LARGEST_MARGIN) -> float:
        failure, _, follow = self._prepare(steel_mm2)
        if failure:
            return LARGEST_MARGIN if failure.passes else -1.0
        factor = self._worst_loads(follow, PASSING_FACTOR + ceiling)[0]
        if self.setup.options.minimum_moment and factor > 0:
            factor = self._worst_round(follow, self._minimum, factor)[0]
        return factor - PASSING_FACTOR

    def solutions(self, steel_mm2: float) -> CaseState | list[Solution]:
        """One for each case in its worst direction, or the check that fails before them all."""
        failure, radii, follow = self._prepare(steel_mm2)
        if failure:
            return failure
        loadings = [self._worst_loads(follow, LARGEST_MARGIN)[1]]
        if self.setup.options.minimum_moment:
            loadings.append(self._worst_round(follow, self._minimum, LARGEST_MARGIN)[1])
        return [self._solve(steel_mm2 * MM2, radii, follow, loading) for loading in loadings]

    def _solve(self, steel: float, radii: Array, follow: Follow, loading: NodeMoments) -> Solution:
        strut, axial = self.strut, self.axial
        factor, usage, state, path = follow(loading, LARGEST_MARGIN)
        shown = min(factor, 1.0)
        if factor > 1:
            shown, _, state, _ = follow(loading, 1.0)
        node = most_used(strut, steel, radii, loading.first, shown, state)[1]
        sways = state[DEFLECTION:]
        sy, sx = (shown * loading.first + strut.amplifier * axial * sways)[:, node].tolist()
        used = point_usage(strut.shape, strut.resistance, steel, axial, sx, sy) if shown == 1 else 0
        ruptures = usage >= AT_RUPTURE or factor >= LARGEST_MARGIN
        end = np.array((factor, path[-1, 1]))
        return self._solution(loading, end, ruptures, sways, node, used)

    def _solution(
        self, loading: NodeMoments, end: Array, ruptures: bool, sways: Array, node: int, used: float
    ) -> Solution:
        """`sways` and `used` are under the design loads, or at the limit if that is lower."""
        factor = float(end[0])
        first = loading.first if factor >= 1 else factor * loading.first
        total = first + self.strut.amplifier * self.axial * sways
        limit: Limit = "rupture" if ruptures else "instability"
        utilisation = 1 / factor if factor else None
        part = self.segment_at[node] if self.segment_at else None
        if factor < 1:
            check = CaseState(loading.case, self.axial, limit, utilisation, loading.bow, part=part)
            return Solution(check, first, total, node, loading, end)
        sy, sx = total[:, node].tolist()
        resultants = np.hypot(total[0], total[1])
        crest = int(resultants.argmax())
        check = CaseState(
            loading.case,
            self.axial,
            limit,
            utilisation,
            loading.bow,
            first_order=math.hypot(first[0, node], first[1, node]),
            total=math.hypot(sy, sx),
            resisting=math.hypot(sy, sx) / used if used else None,
            deflection=math.hypot(sways[0, node], sways[1, node]),
            components=(sy, sx),
            peak=float(resultants[crest]),
            peak_place=float(self.heights[crest]) * max(self.strut.lengths),
            part=part,
        )
        return Solution(check, first, total, node, loading, end)

    def load_path(self, steel_mm2: float, solution: Solution) -> Array:
        follow = self._prepare(steel_mm2)[2]
        return smooth_path(lambda stop: follow(solution.loading, stop)[3], solution.end)

    def states(self, steel_mm2: float) -> list[CaseState]:
        found = self.solutions(steel_mm2)
        return [found] if isinstance(found, CaseState) else [solution.check for solution in found]

    def amplified_minimum(self, steel_mm2: float) -> Pair | None:
        """The total moment that the minimum moment gives in each plane, if both are carried."""
        failure, _, follow = self._prepare(steel_mm2)
        totals = []
        for plane, shares in enumerate(() if failure else ((1.0, 0.0), (0.0, 1.0))):
            loading = self._minimum(shares)
            factor, _, state, _ = follow(loading, 1.0)
            if factor >= 1:
                second = self.strut.amplifier * self.axial * state[DEFLECTION:]
                totals.append(abs(loading.first + second)[plane].max())
        return (float(totals[0]), float(totals[1])) if len(totals) == 2 else None

    def remarks(self, steel_mm2: float) -> list[str]:
        return []
