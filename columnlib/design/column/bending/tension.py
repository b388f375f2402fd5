"""Checks a combination in tension: first-order moments and the imperfection, no second order."""

import math

import numpy as np

from columnlib.design.column.bending.cases import applied_diagrams, loaded_member, places_of
from columnlib.design.column.bending.kernels import magnitude_usage
from columnlib.design.column.bending.state import CaseState, margin_of
from columnlib.design.column.model import Loads
from columnlib.design.column.setup import Setup
from columnlib.design.search import LARGEST_MARGIN
from columnlib.design.shapes.geometry import MM2
from columnlib.design.shapes.symmetry import is_doubly_symmetric
from columnlib.mechanics.member import largest_moment
from columnlib.mechanics.points import worst_point
from columnlib.mechanics.quadrature import Array
from columnlib.mechanics.shape import Shape

TENSION = "tração"

_STATIONS = 41
_TURNS = np.linspace(0, 2 * math.pi, 24, endpoint=False)  # of the imperfection, on its ellipse


def is_wholly_in_tension(setup: Setup, loads: Loads) -> bool:
    """Whether a tensile force stays between the outer bars even under the largest moments."""
    if loads.axial_kN >= 0:
        return False
    members = [loaded_member(setup, plane, loads) for plane in setup.planes]
    return all(
        largest_moment(member, 0.0, False)[0] <= -member.axial * setup.geometry.bar_reach(plane)
        for plane, member in enumerate(members)
    )


class TensionSolver:
    """One combination in tension. Each segment takes the largest moment of the whole column."""

    def __init__(self, setup: Setup, loads: Loads) -> None:
        self.setup, self.axial = setup, setup.load_factor * loads.axial_kN
        self.bows = [plane.imperfection for plane in setup.checked_planes]
        self.applied = applied_diagrams(setup, loads, _STATIONS)
        self._symmetric = is_doubly_symmetric(setup.geometry)
        # In tension a contour may be dented on its axes: less moment in one plane can be worse.
        self._all_round = self._symmetric and setup.options.biaxial
        points = self._load_points()
        self._points = np.unique(abs(points), axis=0) if self._all_round else points

    def _load_points(self) -> Array:
        """Rows of the two moments, for every station and direction of the imperfection."""
        places, bowed = places_of(_STATIONS), np.zeros((2, _STATIONS))
        for plane, bow in zip(self.setup.checked_planes, self.bows, strict=True):
            bowed[plane.number] = -self.axial * bow * np.sin(plane.supports.phase(places))
        patterns, turns = [self.applied], _TURNS
        if self.setup.options.biaxial and (braced := self.setup.braced_plane()) is not None:
            bowed[braced] = bowed[braced].max()
            patterns = [self.applied.copy(), self.applied.copy()]
            patterns[0][braced] = self.applied[braced].min()
            patterns[1][braced] = self.applied[braced].max()
        if self._symmetric and not self._all_round:
            patterns, turns = [abs(each) for each in patterns], turns[: len(turns) // 4 + 1]
        shares = np.array([np.cos(turns), np.sin(turns)])[:, :, None]
        points = [(each[:, None] + shares * bowed[:, None]).reshape(2, -1) for each in patterns]
        return np.ascontiguousarray(np.hstack(points).T)

    def _worst(self, steel_mm2: float) -> tuple[float, int]:
        return max(
            self._worst_of(part.geometry.shape(), steel_mm2 * MM2 * part.steel_share)
            for part in self.setup.parts
        )

    def _worst_of(self, shape: Shape, steel: float) -> tuple[float, int]:
        section = shape, self.setup.resistance, steel, self.axial
        if not self._all_round:
            return worst_point(*section, self._points, self._symmetric)
        usages = [magnitude_usage(*section, two, one) for one, two in self._points.tolist()]
        return max(usages), usages.index(max(usages))

    def margin(self, steel_mm2: float, ceiling: float = LARGEST_MARGIN) -> float:
        return margin_of(1.0, self._worst(steel_mm2)[0])

    def states(self, steel_mm2: float) -> list[CaseState]:
        usage, row = self._worst(steel_mm2)
        if math.isinf(usage):
            return [CaseState(TENSION, self.axial, "squash", None, max(self.bows))]
        one, two = self._points[row].tolist()
        total = math.hypot(one, two)
        state = CaseState(TENSION, self.axial, "rupture", usage, max(self.bows), total, total)
        components = (one, two) if self.setup.options.biaxial else None
        return [state._replace(resisting=total / usage, deflection=0.0, components=components)]

    def remarks(self, steel_mm2: float) -> list[str]:
        return []
