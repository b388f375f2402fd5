"""Checks one plane of a column by a method that takes one secant stiffness, or none."""

import math
from typing import NamedTuple

from columnlib.core.errors import describe
from columnlib.core.messages import Message, Moment
from columnlib.design.column.bending.cases import plane_cases
from columnlib.design.column.bending.kernels import secant_state
from columnlib.design.column.bending.methods import (
    STIFFNESS_FREE_METHODS,
    Demand,
    buckling_ratio,
)
from columnlib.design.column.bending.state import CaseState, Limit, margin_of
from columnlib.design.column.model import Loads
from columnlib.design.column.setup import Setup
from columnlib.design.search import LARGEST_MARGIN
from columnlib.design.shapes.geometry import MM2


class Response(NamedTuple):
    """What the section offers at one axial force and steel area."""

    ultimate: float  # M_Rd; NaN when the axial force is too large
    usable: float  # less than M_Rd when the deformability curve never reaches it
    curvature: float  # at which that curve reaches the usable moment
    stiffness: float


class SecantSolver:
    """One combination on one plane of a column, by a method with one stiffness or none."""

    def __init__(self, setup: Setup, loads: Loads, plane: int = 0) -> None:
        self.setup, self.plane = setup, setup.planes[plane]
        self.cases = plane_cases(setup, self.plane, loads)
        self.demands = [Demand(setup, self.plane, case.member) for case in self.cases]
        self.axial = self.cases[0].member.axial
        self.profile = setup.geometry.profile(plane)
        self.uses_stiffness = setup.options.method not in STIFFNESS_FREE_METHODS
        divisor = setup.divisor if self.uses_stiffness else 0.0
        self._section = self.profile, setup.resistance, setup.deformability, divisor
        self._last_steel, self._last_state = math.nan, (0.0, 0.0, 0.0, 0.0)
        member = self.cases[0].member
        self._unloaded = not any(
            (self.axial, member.top, member.bottom, member.point, member.uniform)
        )

    def _state(self, steel_mm2: float) -> tuple[float, float, float, float]:
        # The search ends on the area that the checks and the remarks then ask about.
        if steel_mm2 != self._last_steel:
            self._last_state = secant_state(*self._section, steel_mm2 * MM2, self.axial)
            self._last_steel = steel_mm2
        return self._last_state

    def response(self, steel_mm2: float) -> Response:
        return Response._make(self._state(steel_mm2))

    def margin(self, steel_mm2: float, ceiling: float = LARGEST_MARGIN) -> float:
        _, usable, _, stiffness = self._state(steel_mm2)
        if not usable > 0:
            return LARGEST_MARGIN if self._unloaded else -1.0
        return margin_of(usable, max([demand.total(stiffness) for demand in self.demands]))

    def states(self, steel_mm2: float) -> list[CaseState]:
        response = self.response(steel_mm2)
        return [
            self._check(case.name, demand, response)
            for case, demand in zip(self.cases, self.demands, strict=True)
        ]

    def _check(self, name: str, demand: Demand, response: Response) -> CaseState:
        axial, member = self.axial, demand.member
        _, usable, _, stiffness = response
        if not usable > 0:
            if self._unloaded:
                return CaseState(name, axial, "rupture", 0.0, member.bow, 0.0, 0.0, 0.0)
            return CaseState(name, axial, "squash" if axial else "rupture", None, member.bow)
        shown = stiffness if self.uses_stiffness else None
        alpha = buckling_ratio(self.plane, axial, stiffness) if self.uses_stiffness else None
        total = demand.total(stiffness)
        if math.isinf(total):
            limit: Limit = "creep" if math.isinf(member.offset) else "instability"
            return CaseState(name, axial, limit, None, member.bow, None, None, usable, shown, alpha)
        first, deflection = demand.first_order_and_deflection(stiffness)
        figures = member.bow, first, total, usable, shown, alpha, deflection
        return CaseState(
            name,
            axial,
            "rupture",
            total / usable,
            *figures,
            peak=total,
            peak_place=demand.peak_place(stiffness),
        )

    def remarks(self, steel_mm2: float) -> list[str]:
        return peak_remarks(self.setup, *self._state(steel_mm2)[:2])


def peak_remarks(setup: Setup, ultimate: float, usable: float) -> list[str]:
    if not 0 < usable < ultimate:
        return []
    return [
        describe(
            "deformabilidade",
            setup.curve,
            Message(
                "a curva não alcança MRd = {}; vale o pico dela, {}. Confira {@gama_c}.",
                Moment(ultimate, 1),
                Moment(usable, 1),
            ),
        )
    ]
