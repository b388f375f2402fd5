"""Checks a storey with segments in two planes: the coupled solver's loadings, on a chain."""

import itertools
import math
from collections.abc import Sequence

import numpy as np

from columnlib.design.column.bending.coupled import CoupledSolver
from columnlib.design.column.bending.coupled_path import Follow
from columnlib.design.column.bending.oblique import Pair
from columnlib.design.column.bending.state import CaseState
from columnlib.design.column.model import Loads
from columnlib.design.column.setup import Plane, Setup
from columnlib.design.search import LARGEST_MARGIN
from columnlib.design.shapes.geometry import MM2
from columnlib.mechanics.chain import ChainMesh, ChainPlane, Hold
from columnlib.mechanics.chain_limit import LoadedChain
from columnlib.mechanics.chain_solver import (
    ALL_ROUND,
    ON_AXES,
    ChainPart,
    ChainSolver,
    Collapse,
    Fans,
)
from columnlib.mechanics.coupled_search import (
    FAN,
    LIMIT,
    REPORT,
    RUPTURES,
    SAMPLE_STEP,
    STATION,
    SWAY,
    TURN,
    USED,
    VERDICT,
)
from columnlib.mechanics.coupled_start import BUCKLED, SOLVED, SQUASHED, UNSURE
from columnlib.mechanics.general import AT_RUPTURE
from columnlib.mechanics.kernel import NotConverged
from columnlib.mechanics.quadrature import Array

_ELEMENTS = 32
_AT_MIDDLE = 1e-4  # of the length: a step this near mid-height serves for the force that acts there


def _pieces(setup: Setup) -> list[tuple[int, float]]:
    """From the base up: each segment's number and share of the length, cut at mid-height."""
    lengths = [part.length for part in setup.parts]
    ends = list(itertools.accumulate((length / sum(lengths) for length in lengths), initial=0.0))
    pieces = []
    for number, (top, base) in enumerate(itertools.pairwise(ends)):
        inside = top + _AT_MIDDLE < 0.5 < base - _AT_MIDDLE
        cuts = itertools.pairwise((top, 0.5, base) if inside else (top, base))
        pieces += [(number, low - high) for high, low in cuts]
    return pieces[::-1]


class SegmentedSolver(CoupledSolver):
    """One combination on a column with segments. Its nodes are the chain's stations, top first."""

    def __init__(self, setup: Setup, loads: Loads, refinement: int = 1) -> None:
        self._segments, shares = zip(*_pieces(setup), strict=True)
        self._length = setup.planes[0].length
        elements = [refinement * max(math.ceil(_ELEMENTS * share), 2) for share in shares]
        self._mesh = mesh = ChainMesh([self._length * share for share in shares], elements)
        super().__init__(setup, loads, refinement)
        self.segment_at = np.array(self._segments)[mesh.parts[::-1]].tolist()
        parts = [
            ChainPart(own.shape(), own.depths, own.mirrored, setup.resistance, setup.deformability)
            for own in (setup.parts[number].geometry for number in self._segments)
        ]
        axial, planes = np.full(len(mesh.parts), self.axial), list(map(self._plane, setup.planes))
        self._chain = ChainSolver(planes, parts, axial, setup.divisor, setup.amplifier)

    def _places(self, refinement: int) -> Array:
        return np.clip(1 - self._mesh.heights[::-1] / self._length, 0.0, 1.0)

    def _plane(self, plane: Plane) -> ChainPlane:
        """Another length only scales the deflections, as would another force. The supports are
        determinate, so any elastic stiffness will do."""
        free, pin, ones = Hold(0.0, 0.0), Hold(math.inf, 0.0), np.ones(len(self._mesh.parts))
        base, top = (Hold(math.inf, math.inf), free) if plane.supports.free_top else (pin, pin)
        holds = [base, *[free] * (len(self._segments) - 1), top]
        axial = self.axial * (plane.length / self._length) ** 2
        return ChainPlane(self._mesh, holds, axial * ones, ones)

    def _loadings(self, moments: Array) -> Array:
        """Of first-order diagrams, whose last two axes are the plane and the node."""
        mesh, rows = self._mesh, moments.reshape(-1, 2, moments.shape[-1])[..., ::-1]
        found = np.zeros((len(rows), 2, mesh.size + len(mesh.parts)))
        for at, (number, plane) in itertools.product(
            range(len(rows)), enumerate(self._chain.planes)
        ):
            found[at, number, : mesh.size] = plane.bending_forces(rows[at, number])
        return found.reshape(*moments.shape[:-1], -1)

    def _loaded(self, steel_mm2: float) -> LoadedChain | Collapse:
        parts = self.setup.parts
        return self._chain.loaded(
            [steel_mm2 * MM2 * parts[at].steel_share for at in self._segments]
        )

    def _levers(self, deflections: Array) -> Array:
        """The arm of the axial force, which acts at the top, by plane and node."""
        scales = np.array([[(plane.length / self._length) ** 2] for plane in self.setup.planes])
        return scales * (deflections[:, -1:] - deflections[:, ::-1])

    def _search(
        self, steel_mm2: float, fans: Array, rows: Array, stop: float, wanted: int
    ) -> tuple[int, Array, Array]:
        answer, sways = np.zeros((len(rows), SWAY + 1)), np.zeros((len(rows), 2, len(self.heights)))
        if self.creep_buckles:
            return UNSURE, answer, sways
        loaded = self._loaded(steel_mm2)
        if isinstance(loaded, Collapse):
            return BUCKLED if loaded.part is None else SQUASHED, answer, sways
        hopeless = math.nextafter(stop, 0) if wanted == VERDICT else 0.0
        for case, (first, end, low, high, step) in enumerate(rows.astype(int).tolist()):
            turns = (low,) if low == high else ALL_ROUND if step == SAMPLE_STEP else ON_AXES
            own, row = Fans(self._loadings(fans[first:end]), turns), answer[case]
            reach = LARGEST_MARGIN if wanted == REPORT else stop
            factor, fan, turn = self._chain.weakest(loaded, own, reach, hopeless)
            row[[LIMIT, FAN, TURN]] = factor, first + fan, turn
            if wanted == REPORT:
                sways[case] = self._describe(loaded, [own.loading(fan, turn)], stop, row)
            elif factor <= hopeless:
                return SOLVED, answer[: case + 1], sways
        return SOLVED, answer, sways

    def _describe(
        self, loaded: LoadedChain, loading: Sequence[Array], stop: float, row: Array
    ) -> Array:
        """Fills the rest of a report's row, and gives its deflections."""
        limit = shown = self._chain.equilibria(loaded, loading, row[LIMIT])
        if row[LIMIT] > stop:
            shown = self._chain.equilibria(loaded, loading, stop)
            if shown.reached[0] < stop:
                raise NotConverged
        part = shown.usages.argmax()
        row[RUPTURES] = limit.usages.max() >= AT_RUPTURE or row[LIMIT] >= LARGEST_MARGIN
        row[STATION] = len(self.heights) - 1 - shown.stations[0, part]
        row[USED] = shown.usages[0, part]
        row[SWAY] = np.hypot(*self._levers(limit.deflections[0])).max()
        return self._levers(shown.deflections[0])

    def _totals(self, steel_mm2: float, moments: Array) -> Array:
        loaded = self._loaded(steel_mm2)
        if isinstance(loaded, Collapse):
            raise NotConverged
        found = self._chain.equilibria(loaded, list(self._loadings(moments)), 1.0)
        if not found.reached.all():
            raise NotConverged
        return found.moments[..., ::-1] / found.reached[:, None, None]

    def _prepare(self, steel_mm2: float) -> tuple[CaseState | None, Array, Follow]:
        """The load paths are those of one section, and must never answer for segments."""
        if not self.creep_buckles:
            raise NotConverged
        return super()._prepare(steel_mm2)

    def amplified_minimum(self, steel_mm2: float) -> Pair | None:
        """Each segment has its own ellipse, so none stands for the column."""
        return None
