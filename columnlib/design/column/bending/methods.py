"""The largest total moment of one case, by each method that takes one stiffness or none."""

import copy
import math
from typing import Literal, NamedTuple

import numpy as np

from columnlib.design.column.bending.kernels import (
    bowed_moments,
    largest_moment,
    peak_moment,
    split_moment,
)
from columnlib.design.column.setup import CODE_METHODS, Plane, Setup
from columnlib.design.statics import Supports, minimum_moment
from columnlib.mechanics.member import Member, action_moments
from columnlib.mechanics.quadrature import Array
from columnlib.nbr6118 import second_order

SERIES_METHODS = frozenset({"exato", "fourier"})
STIFFNESS_FREE_METHODS = frozenset({"curvatura", "rigidez"})

# What sets αb to 1 in place of the formulas of 15.8.2.
Waiver = Literal["minimum", "transverse", "edition", "peak"]


class ActionPeak(NamedTuple):
    """One action's largest first-order moment, and the factors that its diagram's shape gives."""

    name: str
    moment: float
    shape: float  # c of the Model Code's amplification factor
    delta: float  # Dischinger's δ


class StandardColumn(NamedTuple):
    """The first-order figures of the code's standard-column methods (15.8.2, 15.8.3.3)."""

    end_moment: float  # M1d,A, without creep
    creep_moment: float
    alpha_b: float
    waiver: Waiver | None
    limit_slenderness: float
    second_order: bool
    least: float = 0.0  # a floor on αb M1d,A
    bow_moment: float = 0.0  # N ea, where the imperfection is added
    bowed_moment: float = 0.0  # the largest first-order moment with it

    @property
    def largest(self) -> float:
        return max(self.end_moment, self.bowed_moment) + self.creep_moment

    @property
    def equivalent(self) -> float:
        return max(self.alpha_b * self.end_moment, self.least) + self.creep_moment + self.bow_moment


def buckling_ratio(plane: Plane, axial: float, stiffness: float) -> float:
    """αd, the axial force over the Euler load at the secant stiffness."""
    return axial * plane.supports.buckling_length**2 / (math.pi**2 * stiffness)


def end_moment_factor(member: Member) -> float:
    """αb for the end moments alone; 1 beside a transverse load."""
    if member.cantilever or member.point or member.uniform:
        return 1.0
    return second_order.pinned_moment_factor(member.top, member.bottom)


def actions_of(supports: Supports, member: Member) -> list[ActionPeak]:
    """Magnitudes: peaks that lie at different heights cannot be trusted to cancel."""
    ends = end_moment_factor(member) * max(abs(member.top), abs(member.bottom))
    point, line = supports.transverse_peaks(abs(member.point), abs(member.uniform))
    return [
        ActionPeak("bow", member.axial * member.bow, math.pi**2, 0.0),
        ActionPeak("offset", member.axial * member.offset, 8.0, 0.273),
        ActionPeak("point", point, 12.0, -0.188),
        ActionPeak("line", line, *((16.0, -0.408) if supports.free_top else (9.6, 0.032))),
        ActionPeak("ends", ends, 8.0, 0.273),
    ]


def end_moment(member: Member) -> float:
    """The larger moment at a pinned end or a free top, which no second-order effect changes."""
    return max(abs(member.top), abs(member.bottom)) + member.axial * member.offset


def amplified_moment(actions: list[ActionPeak], alpha: float) -> float:
    """ΣM1/(1 − αd π²/c) with the Model Code's c, rearranged so that ΣM1 = 0 needs no care."""
    growth = alpha * math.pi**2 / (1 - alpha)
    return sum(action.moment * (1 + growth / action.shape) for action in actions)


def dischinger_moment(actions: list[ActionPeak], alpha: float) -> float:
    return sum(a.moment * (1 + a.delta * alpha) for a in actions) / (1 - alpha)


def _moment_factor(
    setup: Setup, plane: Plane, loads: Member, largest: float, place: float
) -> tuple[float, Waiver | None]:
    if largest <= minimum_moment(loads.axial, plane.depth):
        return 1.0, "minimum"
    if not plane.supports.free_top:
        return end_moment_factor(loads), "transverse" if loads.point or loads.uniform else None
    if not second_order.reduces_cantilever_moment(setup.options.edition):
        return 1.0, "edition"
    if place <= 0.999 * plane.length:
        return 1.0, "peak"  # the formula takes the largest moment to be at the base
    middle, base = (sum(action_moments(loads, 0.0, x * plane.length)) for x in (0.5, 1.0))
    return second_order.cantilever_moment_factor(base, middle), None


def standard_column(setup: Setup, plane: Plane, member: Member) -> StandardColumn:
    loads = member._replace(bow=0.0, offset=0.0)
    largest, place = largest_moment(loads, 0.0, False)
    alpha_b, waiver = _moment_factor(setup, plane, loads, largest, place)
    eccentricity = largest / member.axial if member.axial else math.inf
    limit = second_order.limit_slenderness(eccentricity, plane.depth, alpha_b)
    creep = member.axial * member.offset
    found = StandardColumn(largest, creep, alpha_b, waiver, limit, plane.slenderness > limit)
    if not member.bow:
        return found
    bowed = largest_moment(member._replace(offset=0.0), 0.0, False)[0]
    return found._replace(bow_moment=member.axial * member.bow, bowed_moment=bowed)


def code_curvature(setup: Setup, plane: Plane, axial: float) -> float:
    nu = axial / (setup.geometry.area * setup.fcd)
    return second_order.approximate_curvature(plane.depth, nu)


class Demand:
    """One case in one plane, ready to give its total moment for any secant stiffness."""

    def __init__(self, setup: Setup, plane: Plane, member: Member) -> None:
        self.setup, self.plane, self.member = setup, plane, member
        self.method = setup.options.method
        self.standard = (
            standard_column(setup, plane, member) if self.method in CODE_METHODS else None
        )
        # The total moment is never taken below this first-order moment.
        self.floor = self.standard.largest if self.standard else end_moment(member)
        self._last = math.nan, (0.0, 0.0)

    def with_bow(self, share: float) -> "Demand":
        return Demand(self.setup, self.plane, self.member._replace(bow=share * self.member.bow))

    def with_minimum(self) -> "Demand | None":
        """With αb M1d,A raised to the minimum moment, if that changes a second-order effect.

        Outside the code's methods, that moment takes the shape of the imperfection it stands for.
        """
        member = self.member
        standard = self.standard or standard_column(self.setup, self.plane, member)
        least = minimum_moment(member.axial, self.plane.depth)
        if not (standard.second_order and standard.alpha_b * standard.end_moment < least):
            return None
        if not self.standard:
            bowed = Member(*member[:3], bow=least / member.axial, offset=member.offset)
            return Demand(self.setup, self.plane, bowed)
        raised = copy.copy(self)
        raised.standard = standard._replace(least=least)
        return raised

    def actions(self) -> list[ActionPeak]:
        return actions_of(self.plane.supports, self.member)

    def is_held(self) -> bool:
        """Stocky and unloaded, so that the column behaves as one bent in the other plane alone."""
        return self.plane.slenderness <= second_order.STOCKY_LIMIT and not self.applied_moment()

    def applied_moment(self) -> float:
        """The largest first-order moment of the loads alone."""
        return largest_moment(self.member._replace(bow=0.0, offset=0.0), 0.0, False)[0]

    def span_moment(self, stiffness: float) -> float:
        """The method's own formula, before any floor; infinite when the column is unstable."""
        if self.method in SERIES_METHODS:
            return self._peak(stiffness)[0]
        plane, member, method = self.plane, self.member, self.method
        axial = member.axial
        if math.isinf(member.offset):
            return math.inf
        if self.standard:
            first = self.standard.equivalent
            if not self.standard.second_order:
                return first
            if method == "curvatura":
                curvature = code_curvature(self.setup, plane, axial)
                return second_order.moment_by_curvature(
                    first, axial, plane.buckling_length, curvature
                )
            if method == "rigidez":
                return second_order.moment_by_stiffness(
                    first, axial, plane.depth, plane.slenderness
                )
            return second_order.moment_by_secant(first, axial, plane.buckling_length, stiffness)
        alpha = buckling_ratio(plane, axial, stiffness)
        if alpha >= 1:
            return math.inf
        if method == "amplificacao":
            return amplified_moment(self.actions(), alpha)
        return dischinger_moment(self.actions(), alpha)

    def _peak(self, stiffness: float) -> tuple[float, float]:
        """The largest moment and its x, for `exato` and `fourier`. A state asks several times."""
        if stiffness != self._last[0]:
            self._last = stiffness, peak_moment(self.member, stiffness, self.method == "fourier")
        return self._last[1]

    def bowed_moments(self, stiffness: float, shares: Array, *, floored: bool) -> Array:
        """`span_moment`, or else `total`, with each share of the imperfection."""
        if self.method in SERIES_METHODS:
            shares, floor = np.ascontiguousarray(shares, float), self.floor if floored else 0.0
            return bowed_moments(self.member, stiffness, self.method == "fourier", shares, floor)
        moment = Demand.total if floored else Demand.span_moment
        return np.array([moment(self.with_bow(share), stiffness) for share in shares.tolist()])

    def total(self, stiffness: float) -> float:
        return max(self.span_moment(stiffness), self.floor)

    def critical_section(self, stiffness: float) -> tuple[float, float]:
        """x from the top and the worse sense of the imperfection, for `exato` and `fourier`."""
        place = self._peak(stiffness)[1]
        return place, split_moment(self.member, stiffness, place)[0]

    def peak_place(self, stiffness: float) -> float:
        """Where the total moment acts, from the top. An intermediate section is the middle."""
        member = self.member
        if self.method in SERIES_METHODS:
            return self._peak(stiffness)[1]
        if self.span_moment(stiffness) > self.floor:
            return member.length * self.plane.supports.critical_place
        if self.standard:
            return largest_moment(member._replace(offset=0.0), 0.0, False)[1]
        return member.length if abs(member.bottom) > abs(member.top) else 0.0

    def first_order_and_deflection(self, stiffness: float) -> tuple[float, float | None]:
        """M1 and y2 at the governing section, so that the total moment is M1 + N y2."""
        member = self.member
        if self.method in SERIES_METHODS:
            return split_moment(member, stiffness, self._peak(stiffness)[1])[1:]
        span = self.span_moment(stiffness)
        if span <= self.floor:
            return self.floor, 0.0
        if self.standard:
            first = self.standard.equivalent
        else:
            first = sum(action.moment for action in self.actions())
        return first, (span - first) / member.axial if member.axial else None
