"""One column's storeys in other sections and classes: estimated in bulk, or priced with bars."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from columnlib.core.drawing import Point
from columnlib.core.errors import CalculationError, InputError
from columnlib.design.building.candidates import StoreyCandidates
from columnlib.design.building.hopefuls import CheckStage
from columnlib.design.building.offsets import shifts_at, with_shifts
from columnlib.design.building.screening import likely_governing
from columnlib.design.building.storey_input import StoreyInput
from columnlib.design.detailing.eligible import eligible_bars
from columnlib.design.prices import Prices
from columnlib.design.reinforcement.layout import Outline
from columnlib.design.sizing.alignment import moved
from columnlib.design.sizing.estimate import NO_LEVERS, estimated_cost, shell_cost
from columnlib.design.sizing.path import Numbers
from columnlib.design.sizing.sections import SizeLimits
from columnlib.nbr6118.second_order import APPROXIMATE_LIMIT

_MOMENTS = (("top_kNm", "bottom_kNm"), ("top2_kNm", "bottom2_kNm"))


class GivenStorey(NamedTuple):
    """A storey to be sized: as it was read, without N·e, and again as bent in both planes.

    `floor` is its place among the building's. One that is `built` keeps its class, and one that
    `holds_shift` has N·e in its forces already.
    """

    storey: StoreyInput
    oblique: StoreyInput
    limits: SizeLimits
    floor: int
    built: bool = False
    holds_shift: bool = False


def _screened(storey: StoreyInput) -> StoreyInput:
    """With the few combinations that may govern in some section."""
    inputs = storey.column_inputs[0]
    few = [each for own in likely_governing(storey, inputs.loads) for each in own]
    for ends in _MOMENTS:
        bent = [max(abs(getattr(each, end)) for end in ends) for each in inputs.loads]
        few.append(inputs.loads[bent.index(max(bent))])
    return replace(storey, column_inputs=[replace(inputs, loads=list(dict.fromkeys(few)))])


class PricedColumn:
    """A column's storeys from the bottom up, with the `sides` that stay flush at its floors.

    A storey may be asked about `beside` another (1 above, -1 below) whose section differs.
    """

    def __init__(
        self, name: str, given: Sequence[GivenStorey], sides: Sequence[Point], prices: Prices
    ) -> None:
        self.name, self.given, self.sides, self._prices = name, given, sides, prices
        self._few = [(_screened(each.storey), _screened(each.oblique)) for each in given]

    def is_shifted(self, at: int, beside: int) -> bool:
        return any(self.sides[min(at, at + beside)]) and not self.given[at].holds_shift

    def estimates(
        self, at: int, fck: float, sizes: Numbers, beside: int = 0, others: Numbers | None = None
    ) -> Numbers:
        """`sizes` and `others` are rows of b and h."""
        storey, levers = self._few[at][0], NO_LEVERS
        if self.given[at].limits.kept:
            shell = storey.outline.area, storey.outline.perimeter
            return np.full(len(sizes), shell_cost(storey, *shell, fck, self._prices))
        if others is not None and self.is_shifted(at, beside):
            shift = np.abs(np.array(self.sides[min(at, at + beside)]) * (sizes - others)) / 2e3
            own, other = (
                each**2 * each.prod(axis=1, keepdims=True) / self._few[number][0].height
                for each, number in ((sizes, at), (others, at + beside))
            )
            over_b, over_h = (shift * own / (own + other)).T
            levers = over_h, over_b
        ends = (levers, NO_LEVERS) if beside > 0 else (NO_LEVERS, levers)
        return estimated_cost(storey, sizes, fck, self._prices, *ends)

    def _resized(self, at: int, fck: float, outline: Outline, oblique: bool = False) -> StoreyInput:
        storey = self._few[at][oblique]
        materials = storey.materials
        materials = materials if self.given[at].built else replace(materials, fck_MPa=fck)
        return replace(storey, outline=outline, materials=materials, offset=(0.0, 0.0))

    def _shifted(
        self, at: int, fck: float, outline: Outline, beside: int, other: Outline
    ) -> StoreyInput:
        side = self.sides[min(at, at + beside)]
        own = self._resized(at, fck, outline, bool(side[0]) and outline.b != other.b)
        neighbour = self._resized(at + beside, fck, other)
        neighbour = replace(neighbour, offset=moved((0.0, 0.0), side, outline, other))
        if beside > 0:  # its own combinations stand for those above, which were screened apart
            loads = own.column_inputs[0].loads
            share = _largest_force(neighbour) / (_largest_force(own) or 1.0)
            carried = [replace(each, axial_kN=share * each.axial_kN) for each in loads]
            inputs = replace(neighbour.column_inputs[0], loads=carried)
            neighbour = replace(neighbour, column_inputs=[inputs])
        shifts = shifts_at(own, neighbour, str) if beside > 0 else shifts_at(neighbour, own, str)
        return with_shifts(own, [shifts[beside < 0]]) if shifts else own

    def price(
        self, at: int, fck: float, outline: Outline, beside: int = 0, other: Outline | None = None
    ) -> float:
        """In R$, with the cheapest bars and ties that pass the screening; infinite with none."""
        try:
            if other and self.is_shifted(at, beside):
                storey = self._shifted(at, fck, outline, beside, other)
            else:
                storey = self._resized(at, fck, outline)
            if self._cannot_be_approved(self.given[at].limits, storey):
                return math.inf
            found = StoreyCandidates(storey, self._prices).first(CheckStage.TIED)
        except (InputError, CalculationError):
            return math.inf
        verdicts = (each.verdict for each in found.checks) if found else ()
        if not found or any(each and each.conclusion == "nao_atende" for each in verdicts):
            return math.inf
        shell = outline.area, outline.perimeter, storey.materials.fck_MPa
        return found.cost + float(shell_cost(storey, *shell, self._prices))

    @staticmethod
    def _cannot_be_approved(limits: SizeLimits, storey: StoreyInput) -> bool:
        """So slender that it needs creep data, which it lacks."""
        if limits.kept or limits.slenderness(storey.outline) <= APPROXIMATE_LIMIT:
            return False
        inputs = storey.column_inputs[0]
        return bool(eligible_bars(inputs, storey.outline, storey.materials).missing)


def _largest_force(storey: StoreyInput) -> float:
    return max(abs(each.axial_kN) for each in storey.column_inputs[0].loads)
