"""The exact moments of a member at its sections' secant stiffness, each plane amplified apart."""

import math
from typing import NamedTuple

import numpy as np

from columnlib.mechanics.curvature import secant_state
from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.laws import Laws
from columnlib.mechanics.member import Member, buckling_length, largest_moment
from columnlib.mechanics.profile import Profile
from columnlib.mechanics.quadrature import Array

Pair = tuple[float, float]
Ends = tuple[
    float, float, bool
]  # the moments at the top and the base; whether the span is the base
Secant = tuple[float, float, float, float]  # as `secant_state` gives it


class BowedPlane(NamedTuple):
    """One plane of a column with its loads and with its minimum moment, and the floor of each."""

    profile: Profile
    ends: Ends
    loads: Member
    loads_floor: float
    minimum: Member
    minimum_floor: float


@kernel
def peak_moment(member: Member, stiffness: float, series: bool) -> Pair:
    """`largest_moment` at a stiffness; infinite if the member buckles, at once or by creep."""
    ratio = member.axial * buckling_length(member) ** 2 / (math.pi**2 * stiffness)
    if ratio >= 1 or math.isinf(member.offset):
        return math.inf, 0.0
    return largest_moment(member, math.sqrt(member.axial / stiffness), series)


@kernel
def bowed_moments(
    member: Member, stiffness: float, series: bool, shares: Array, floor: float
) -> Array:
    """`peak_moment` with each share of the member's bow, and no less than `floor`."""
    moments = np.empty(len(shares))
    for i in range(len(shares)):
        bowed = Member(
            member.cantilever, member.length, member.axial, member.top, member.bottom,
            member.point, member.uniform, shares[i] * member.bow, member.offset, member.triangular,
        )  # fmt: skip
        moments[i] = max(peak_moment(bowed, stiffness, series)[0], floor)
    return moments


@kernel
def section_moments(first: Ends, spans1: Array, second: Ends, spans2: Array) -> Array:
    """Rows of both planes' moments: at the top, at the base with each span, and at each span."""
    count = len(spans1)
    points = np.empty((2 * count + 1, 2))
    points[0, 0], points[0, 1] = first[0], second[0]
    for i in range(count):
        points[1 + i, 0] = spans1[i] if first[2] else first[1]
        points[1 + i, 1] = spans2[i] if second[2] else second[1]
        points[1 + count + i, 0], points[1 + count + i, 1] = spans1[i], spans2[i]
    return points


@kernel
def _amplified(
    plane: BowedPlane, shares: Array, laws: tuple[Laws, Laws, float], series: bool, steel: float
) -> tuple[Secant, Array, float]:
    state = secant_state(plane.profile, laws[0], laws[1], laws[2], steel, plane.loads.axial)
    if not state[1] > 0:
        return state, np.zeros(len(shares)), 0.0
    spans = bowed_moments(plane.loads, state[3], series, shares, plane.loads_floor)
    return state, spans, max(peak_moment(plane.minimum, state[3], series)[0], plane.minimum_floor)


@kernel
def amplified_planes(
    first: BowedPlane,
    second: BowedPlane,
    laws: tuple[Laws, Laws, float],
    series: bool,
    shares1: Array,
    shares2: Array,
    steel: float,
) -> tuple[Secant, Secant, Array, Pair]:
    """In one call: each plane's `secant_state`, the `section_moments` and the minimum moments."""
    one, spans1, least1 = _amplified(first, shares1, laws, series, steel)
    two, spans2, least2 = _amplified(second, shares2, laws, series, steel)
    return one, two, section_moments(first.ends, spans1, second.ends, spans2), (least1, least2)
