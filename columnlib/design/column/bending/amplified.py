"""The moments that one combination asks of a column, each plane amplified apart (15.8.3.3.5)."""

import math

import numpy as np

from columnlib.design.column.bending.kernels import (
    amplified_planes,
    section_moments,
)
from columnlib.design.column.bending.methods import SERIES_METHODS, Demand
from columnlib.design.column.bending.secant import Response, SecantSolver
from columnlib.design.column.bending.summary import Pair
from columnlib.design.column.model import Loads
from columnlib.design.column.setup import Setup
from columnlib.design.shapes.geometry import MM2
from columnlib.mechanics.amplified import BowedPlane, Ends
from columnlib.mechanics.quadrature import Array

_IMPERFECTION_STEPS = 12
_TURNS = [math.pi / 2 * i / _IMPERFECTION_STEPS for i in range(1, _IMPERFECTION_STEPS)]
# How the imperfection may split between the planes: a row for each, on a quarter of a circle.
_SHARES = np.array([[1.0, 0.0, *map(math.cos, _TURNS)], [0.0, 1.0, *map(math.sin, _TURNS)]])
_ALL_ROUND, _IN_PLANE = tuple(_SHARES), tuple(_SHARES[:, :2])
_BY_TURN = np.argsort(_SHARES[1]).tolist()
NEIGHBOURS = {own: _BY_TURN[max(at - 1, 0) : at + 2] for at, own in enumerate(_BY_TURN)}


class AmplifiedPlanes:
    """One combination's load points and its ellipse of minimum moments, at any stiffnesses.

    A variant is one way in which the imperfection, or the minimum moment in its place, lies.
    """

    def __init__(self, setup: Setup, loads: Loads) -> None:
        self.setup = setup
        self.planes = SecantSolver(setup, loads, 0), SecantSolver(setup, loads, 1)
        self.axial = self.planes[0].axial
        self.braced = braced = setup.braced_plane()
        self._demands = first, second = self.planes[0].demands[0], self.planes[1].demands[0]
        self._has_ellipse = bool(setup.options.minimum_moment and self.axial)
        self._ends = _ends_of(first), _ends_of(second)
        self._floored = self._ends[0][2] or braced == 0, self._ends[1][2] or braced == 1
        self._shares = self._in_one_call = None
        self._raised = [("", (first, second))]
        if first.member.bow:
            self._shares = _IN_PLANE if second.is_held() or first.is_held() else _ALL_ROUND
            if first.method in SERIES_METHODS:
                laws = setup.resistance, setup.deformability, setup.divisor
                self._in_one_call = self._bowed(0), self._bowed(1), laws, first.method == "fourier"
        elif setup.minimum_beside_loads:
            if raised := first.with_minimum():
                self._raised.append((", momento mínimo no plano 1", (raised, second)))
            if raised := second.with_minimum():
                self._raised.append((", momento mínimo no plano 2", (first, raised)))

    def _bowed(self, number: int) -> BowedPlane:
        plane = self.planes[number]
        loads, minimum = plane.demands[0], plane.demands[-1]
        floor = loads.floor if self._floored[number] else 0.0
        return BowedPlane(
            plane.profile, self._ends[number], loads.member, floor, minimum.member, minimum.floor
        )

    def _spans(self, number: int, stiffness: float) -> Array:
        """A plane's moment at the intermediate section, in each variant."""
        floored = self._floored[number]
        if self._shares is None:
            moment = Demand.total if floored else Demand.span_moment
            return np.array([moment(own[number], stiffness) for _, own in self._raised], float)
        return self._demands[number].bowed_moments(stiffness, self._shares[number], floored=floored)

    def _points(self, stiffnesses: Pair) -> Array:
        """At the top; then at the base, and then at the intermediate section, of each variant."""
        (first, second), (one, two) = self._ends, stiffnesses
        return section_moments(first, self._spans(0, one), second, self._spans(1, two))

    def _place(self, point: int, count: int) -> tuple[float | None, int | None]:
        """The place of one of the `_points`, and its variant if that makes a difference."""
        if point > count // 2:
            return None, point - count // 2 - 1
        varies = self._ends[0][2] or self._ends[1][2]
        return (1.0, point - 1 if varies else None) if point else (0.0, None)

    def ellipse(self, stiffnesses: Pair) -> Pair | None:
        """Semi-axes, by plane: the amplified minimum moments."""
        if not self._has_ellipse:
            return None
        first, second = self.planes
        return first.demands[1].total(stiffnesses[0]), second.demands[1].total(stiffnesses[1])

    def _amplified(self, steel_mm2: float) -> tuple[list[Response], Array, Pair | None] | None:
        """Each plane's response, with the `_points` and the `ellipse` at their stiffnesses."""
        if self._in_one_call and self._shares:
            one, two = self._shares
            found = amplified_planes(*self._in_one_call, one, two, steel_mm2 * MM2)
            responses = [Response(*found[0]), Response(*found[1])]
            axes = found[3] if self._has_ellipse else None
            return (responses, found[2], axes) if are_usable(responses) else None
        responses = [plane.response(steel_mm2) for plane in self.planes]
        if not are_usable(responses):
            return None
        stiffnesses = responses[0].stiffness, responses[1].stiffness
        return responses, self._points(stiffnesses), self.ellipse(stiffnesses)


def _ends_of(demand: Demand) -> Ends:
    member = demand.member
    creep = member.axial * member.offset
    at_base = demand.plane.supports.critical_place == 1
    return abs(member.top) + creep, abs(member.bottom) + creep, at_base


def are_usable(responses: list[Response]) -> bool:
    return responses[0].usable > 0 and responses[1].usable > 0
