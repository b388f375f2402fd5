"""Checks a column bent both ways by the general method, with the planes coupled (15.8.3.2).

Each limit is solved for directly. Whenever that is unsure, the load paths are followed instead.
"""

import functools
import itertools
import math

import numpy as np

from columnlib.design.column.bending.cases import LOADS, MINIMUM_MOMENT
from columnlib.design.column.bending.coupled_path import (
    PASSING_FACTOR,
    PathSolver,
    loads_name,
)
from columnlib.design.column.bending.envelope import (
    ROUND_A_QUARTER,
    in_one_plane,
    octagon,
    outermost,
)
from columnlib.design.column.bending.general import NodeMoments, Solution, smooth_path
from columnlib.design.column.bending.kernels import weakest_loadings
from columnlib.design.column.bending.oblique import Pair
from columnlib.design.column.bending.state import CaseState
from columnlib.design.column.bending.summary import BendingSummary, summary_of
from columnlib.design.column.model import Loads
from columnlib.design.column.setup import Setup
from columnlib.design.search import LARGEST_MARGIN, Margin
from columnlib.design.shapes.geometry import MM2, Geometry
from columnlib.design.shapes.symmetry import is_doubly_symmetric
from columnlib.mechanics.coupled import DEFLECTION, Strut
from columnlib.mechanics.coupled_search import (
    FACTOR_ONLY,
    FAN,
    GUESS,
    LIMIT,
    QUARTER,
    REPORT,
    SAMPLE_STEP,
    SCREEN,
    TURN,
    VERDICT,
)
from columnlib.mechanics.coupled_start import BUCKLED, SOLVED, SQUASHED, UNSURE
from columnlib.mechanics.coupled_totals import total_moments
from columnlib.mechanics.kernel import NotConverged
from columnlib.mechanics.quadrature import Array

_BOTH_SENSES = 1.0, -1.0
# First turn, last turn and step.
_ROUND, _AXES = (0, QUARTER, SAMPLE_STEP), (0, QUARTER, QUARTER)
_SLACK = 2e-6  # two solves of one loading, from different guesses, differ by less


def _only(turn: float) -> tuple[float, float, float]:
    return turn, turn, QUARTER


def _senses(low: float, high: float) -> tuple[float, ...]:
    """As `acting_senses`, from a diagram's extremes."""
    return (1.0,) if low >= 0 else _BOTH_SENSES if high > 0 else (-1.0,)


class CoupledSolver(PathSolver):
    """One combination on a column bent both ways, with each limit solved for directly."""

    def __init__(self, setup: Setup, loads: Loads, refinement: int = 1) -> None:
        super().__init__(setup, loads, refinement)
        self._mirrored = setup.geometry.mirrored
        self._fans, self._rows = self._make_fans() if not self.creep_buckles else (self._bow,) * 2
        self._reported: tuple[float, CaseState | list[Solution]] | None = None

    def _make_fans(self) -> tuple[Array, Array]:
        """Every quarter of an ellipse to be searched, and for each case its fans and turns."""
        bowed = any(member.bow for member in self.members)
        signed = bowed or any(member.offset for member in self.members)
        all_round = list(itertools.product(_BOTH_SENSES, repeat=2))
        quarters = []
        for applied in self._patterns:
            own = map(_senses, applied.min(1).tolist(), applied.max(1).tolist())
            senses = list(itertools.product(*own)) if self.symmetric else all_round
            quarters += [(applied, self._bow, pair) for pair in senses[: 4 if signed else 1]]
        turns = _AXES if self.symmetric and self._one_plane_held else _ROUND
        rows = [(0, len(quarters), *(turns if bowed else _only(0)))]
        if self.setup.options.minimum_moment:
            least = np.array([[cases[1].member.top] for cases in self.cases])
            unloaded, start = np.zeros((2, 1)), len(quarters)
            quarters += [
                (unloaded, least, pair) for pair in all_round[: 1 if self.symmetric else 4]
            ]
            rows.append((start, len(quarters), *_ROUND))
        fans = np.empty((len(quarters), 2, *self._bow.shape))
        for at, (centre, swing, _) in enumerate(quarters):
            fans[at, 0], fans[at, 1] = centre, swing
        signs = np.array([quarter[2] for quarter in quarters])[:, :, None]
        if any(member.offset for member in self.members):
            fans[:, 0] += signs * self._creep
        fans[:, 1] *= signs
        return fans, np.array(rows, dtype=float)

    def _search(
        self, steel_mm2: float, fans: Array, rows: Array, stop: float, wanted: int
    ) -> tuple[int, Array, Array]:
        if self.creep_buckles:
            return UNSURE, rows, rows
        steel = steel_mm2 * MM2
        return weakest_loadings(self.strut, steel, self._mirrored, fans, rows, stop, wanted)

    def _margin(
        self, steel_mm2: float, rows: Array, ceiling: float, wanted: int = FACTOR_ONLY
    ) -> tuple[float, list[float] | None]:
        """With the weakest case's answer, if the direct solve gave one."""
        stop = PASSING_FACTOR + ceiling
        outcome, answer, _ = self._search(steel_mm2, self._fans, rows, stop, wanted)
        if outcome == SOLVED:
            weakest = min(answer.tolist())
            return min(weakest[LIMIT], stop) - PASSING_FACTOR, weakest
        if outcome == UNSURE and wanted != GUESS and not self.creep_buckles:
            return super().margin(steel_mm2, ceiling), None
        return -1.0, None

    def margin(self, steel_mm2: float, ceiling: float = LARGEST_MARGIN) -> float:
        return self._margin(steel_mm2, self._rows, ceiling)[0]

    def passes(self, steel_mm2: float) -> bool:
        """As `margin(steel_mm2, 0.0) >= 0`, without measuring a clear failure."""
        return self._margin(steel_mm2, self._rows, 0.0, VERDICT)[0] >= 0

    def refuses(self, geometry: Geometry, steel_mm2: float) -> bool | None:
        """Whether other bars in the same concrete surely fail; None if it cannot tell.

        Those that it does not refuse may yet fail by a hair.
        """
        if self.creep_buckles or is_doubly_symmetric(geometry) != self.symmetric:
            return None
        strut = Strut(geometry.shape(), *self.strut[1:])
        loading = self._fans, self._screened, PASSING_FACTOR, SCREEN
        outcome, answer, _ = weakest_loadings(strut, steel_mm2 * MM2, geometry.mirrored, *loading)
        if outcome != SOLVED:
            return None if outcome == UNSURE else True
        factor, fan, turn = answer[-1, : TURN + 1].tolist()
        if factor < PASSING_FACTOR and len(answer) > 1:
            self._screened[0] = fan, fan + 1, *_only(turn)
        return bool(factor < PASSING_FACTOR)

    @functools.cached_property
    def _screened(self) -> Array:
        """The cases, after the one loading that last refused some bars, which may well again."""
        return np.vstack([(0, 1, *_only(0)), self._rows])

    @functools.cached_property
    def _diagonals(self) -> Array:
        """The cases with only the middle turn of each fan, where that is one of their turns."""
        rows = self._rows.copy()
        rows[rows[:, -1] == SAMPLE_STEP, 2:] = _only(QUARTER // 2)
        return rows

    def guess(self, steel_mm2: float) -> float:
        """Roughly the margin, from one direction in each quarter."""
        margin, weakest = self._margin(steel_mm2, self._diagonals, LARGEST_MARGIN, GUESS)
        return margin if weakest else margin - self.axial

    def first_failing(self, steel_mm2: float) -> Margin | None:
        """None if the area passes; otherwise the margin of the one loading that fails worst."""
        margin, weakest = self._margin(steel_mm2, self._rows, 0.0)
        if margin >= 0:
            return None
        rows = self._diagonals
        if weakest:
            rows = np.array([(weakest[FAN], weakest[FAN] + 1, *_only(weakest[TURN]))])
        return lambda steel: self._margin(steel, rows, LARGEST_MARGIN)[0] - _SLACK

    def solutions(self, steel_mm2: float) -> CaseState | list[Solution]:
        if not (self._reported and self._reported[0] == steel_mm2):
            self._reported = steel_mm2, self._report(steel_mm2)
        return self._reported[1]

    def _report(self, steel_mm2: float) -> CaseState | list[Solution]:
        outcome, answer, sways = self._search(steel_mm2, self._fans, self._rows, 1.0, REPORT)
        if outcome in (SQUASHED, BUCKLED):
            return CaseState(LOADS, self.axial, "squash" if outcome == SQUASHED else "instability")
        if outcome == UNSURE:
            return super().solutions(steel_mm2)
        found = []
        for case, (factor, fan, turn, ruptures, node, used, sway) in enumerate(answer.tolist()):
            angle = turn * math.pi / (2 * QUARTER)
            shares = math.cos(angle) if turn < QUARTER else 0.0, math.sin(angle)
            centre, swing = self._fans[int(fan)]
            first = centre + np.array(shares)[:, None] * swing
            bow = math.hypot(shares[0] * self.members[0].bow, shares[1] * self.members[1].bow)
            loading = NodeMoments(loads_name(shares, bow), bow, first)
            if case:
                loading = NodeMoments(MINIMUM_MOMENT, 0.0, first)
            end = np.array((factor, sway))
            found.append(self._solution(loading, end, ruptures > 0, sways[case], int(node), used))
        return found

    def summary(self, steel_mm2: float) -> BendingSummary:
        """The weakest loading need not be the one that bends a plane most, so all are looked at."""
        found = self.solutions(steel_mm2)
        if isinstance(found, CaseState):
            return summary_of([found])
        summary = summary_of([solution.check for solution in found])
        moments, minimum = summary.moments, summary.minimum_moments
        if moments:
            every = np.ascontiguousarray([found[0].total, *self._envelope(steel_mm2)])
            (moments,) = outermost(self.setup.geometry, every[None])
        if minimum:
            one, two = abs(found[1].total).max(1).tolist()
            minimum = [(one, two)]
        return BendingSummary(summary.loads, summary.minimum, moments, minimum)

    def minimum_totals(self, steel_mm2: float) -> list[Pair]:
        """The total moments of a minimum moment that it carries, in directions all round."""
        first, end = self._rows[1, :2].astype(int)
        centres, swings = self._fans[first:end, None, 0], self._fans[first:end, None, 1]
        firsts = (centres + ROUND_A_QUARTER[:, :, None] * swings).reshape(-1, *centres.shape[2:])
        return [(one, two) for one, two in abs(self._totals(steel_mm2, firsts)).max(2).tolist()]

    def _envelope(self, steel_mm2: float) -> Array:
        """Total moments at the corners of an octagon round the imperfection's ellipse."""
        _, quarters, _, last_turn, step = self._rows[0].tolist()
        fans = self._fans[: int(quarters)]
        if not last_turn:  # no imperfection
            return self._totals(steel_mm2, fans[:, 0].copy()) if quarters > 1 else fans[:0, 0]
        totals = self._totals(steel_mm2, in_one_plane(fans[:, 0], fans[:, 1]))
        return octagon(totals) if step == SAMPLE_STEP else totals  # it also lies between the planes

    def _totals(self, steel_mm2: float, firsts: Array) -> Array:
        """The total moments under these first-order ones, by loading, plane and node."""
        totals = total_moments(self.strut, steel_mm2 * MM2, np.array([self.axial]), firsts[None])[0]
        for at in np.flatnonzero(np.isnan(totals[:, 0, 0])):
            factor, _, state, _ = self._prepare(steel_mm2)[2](
                NodeMoments(LOADS, 0.0, firsts[at]), 1.0
            )
            if not factor > 0:
                raise NotConverged
            lever = self.strut.amplifier * self.axial / min(factor, 1.0)
            totals[at] = firsts[at] + lever * state[DEFLECTION:]
        return totals

    def _sways(self, steel_mm2: float, loading: NodeMoments, factor: float) -> Array | None:
        """The deflections under one loading times a factor, if the direct solve reaches it."""
        fans = np.array([(loading.first, np.zeros_like(loading.first))])
        rows = np.array([(0, 1, *_only(0))], dtype=float)
        outcome, answer, sways = self._search(steel_mm2, fans, rows, factor, REPORT)
        return sways[0] if outcome == SOLVED and answer[0, LIMIT] >= factor else None

    def load_path(self, steel_mm2: float, solution: Solution) -> Array:
        def path_to(factor: float) -> Array:
            sways = self._sways(steel_mm2, solution.loading, float(factor))
            if sways is None:
                return self._prepare(steel_mm2)[2](solution.loading, factor)[3]
            return np.array([(factor, np.hypot(sways[0], sways[1]).max())])

        return smooth_path(path_to, solution.end)

    def amplified_minimum(self, steel_mm2: float) -> Pair | None:
        totals = []
        for plane, shares in enumerate(((1.0, 0.0), (0.0, 1.0))):
            loading = self._minimum(shares)
            sways = self._sways(steel_mm2, loading, 1.0)
            if sways is None:
                return super().amplified_minimum(steel_mm2)
            total = loading.first[plane] + self.strut.amplifier * self.axial * sways[plane]
            totals.append(float(abs(total).max()))
        return totals[0], totals[1]
