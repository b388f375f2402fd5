"""Many load points at once, to spare a Python loop over kernels."""

import math

import numpy as np

from columnlib.mechanics.contour import sight, target_of, ultimate_along
from columnlib.mechanics.envelope import point_usage
from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.laws import Laws
from columnlib.mechanics.member import Member, largest_moment
from columnlib.mechanics.quadrature import Array
from columnlib.mechanics.shape import Shape, mapped, rounding

_SIGHTS = 4  # after which a point is too close to the worst to be dismissed
_CLEAR = 1 + 1e-8  # a hundred times the contour's own tolerance

Pair = tuple[float, float]
Sighted = tuple[float, float, float, float]  # a point of the contour: Sx, Sy, mapped angle, stage


@kernel
def _is_exceeded(points: Array, row: int) -> bool:
    """By another point in both planes, or by an earlier copy of itself."""
    one, two = points[row, 0], points[row, 1]
    for other in range(len(points)):
        reaches = points[other, 0] >= one and points[other, 1] >= two
        if reaches and (other < row or points[other, 0] > one or points[other, 1] > two):
            return True
    return False


@kernel
def worst_point(
    shape: Shape, laws: Laws, steel: float, axial: float, points: Array, symmetric: bool
) -> tuple[float, int]:
    """The largest usage of the contour among rows of (Sy, Sx), and its row.

    With `symmetric`, the rows are magnitudes, and one that another exceeds cannot govern.
    """
    worst, place = -1.0, 0
    for row in range(len(points)):
        if not (symmetric and _is_exceeded(points, row)):
            usage = point_usage(shape, laws, steel, axial, points[row, 1], points[row, 0])
            if usage > worst:
                worst, place = usage, row
    return worst, place


@kernel
def _exceeding(
    shape: Shape,
    laws: Laws,
    steel: float,
    target: Pair,
    matrix: tuple[float, float, float],
    point: Pair,
    known: Sighted,
) -> Sighted:
    """Looks along the contour, from a `known` point, for one that exceeds this in both planes."""
    sx, sy, angle, stage = known
    dx, dy = mapped(matrix, point[0], point[1])
    x, y = mapped(matrix, sx, sy)
    miss, slope = math.atan2(dx * y - dy * x, dx * x + dy * y), 1.0
    for _ in range(_SIGHTS):
        if sx >= point[0] and sy >= point[1]:
            break
        turned = min(max(angle - miss / slope, 0.0), math.pi / 2)
        if turned == angle:
            break
        ray = (0.0, 0.0), point
        missed, found = sight(shape, laws, steel, target, matrix, ray, turned, stage)
        slope = max((missed - miss) / (turned - angle), 0.1)
        sx, sy, angle, stage, miss = abs(found[0]), abs(found[1]), turned, found[5], missed
    return sx, sy, angle, stage


@kernel
def worst_magnitude(
    shape: Shape, laws: Laws, steel: float, axial: float, points: Array, axes: Pair
) -> tuple[float, int]:
    """`worst_point` of a doubly symmetric section, whose M_Rd about each axis are about `axes`.

    They only set the order. A row is not measured if, at the worst usage so far, some point of the
    contour exceeds it in both planes.
    """
    target, matrix = target_of(shape, laws, steel, axial), rounding(shape, laws)
    guesses = np.empty(len(points))
    for row in range(len(points)):
        one, two = points[row, 0] / axes[0], points[row, 1] / axes[1]
        guess = one * math.sqrt(one) + two * math.sqrt(two)
        guesses[row] = -1.0 if _is_exceeded(points, row) else guess
    worst, place, known = -1.0, 0, (0.0, 0.0, 0.0, 1.5)
    for _ in range(len(points)):
        row = int(np.argmax(guesses))
        if guesses[row] < 0:
            break
        guesses[row] = -1.0
        sx, sy = points[row, 1], points[row, 0]
        if 0 < worst < math.inf:
            scaled = _CLEAR * sx / worst, _CLEAR * sy / worst
            known = _exceeding(shape, laws, steel, target, matrix, scaled, known)
            if known[0] >= scaled[0] and known[1] >= scaled[1]:
                continue
        size, usage = math.hypot(sx, sy), 0.0
        if size > 0:
            reach, _, kx, ky = ultimate_along(shape, laws, steel, axial, sx / size, sy / size)
            usage = size / reach if reach > 0 else math.inf
            angle = math.atan2(ky / matrix[2], kx / matrix[0])
            known = reach * sx / size, reach * sy / size, angle, known[3]
        if usage > worst or (usage == worst and row < place):
            worst, place = usage, row
    return worst, place


@kernel
def bowed_moments(member: Member, k: float, series: bool, shares: Array) -> Array:
    """`largest_moment` with each share of the member's bow."""
    moments = np.empty(len(shares))
    for i in range(len(shares)):
        bowed = Member(
            member.cantilever, member.length, member.axial, member.top, member.bottom,
            member.point, member.uniform, shares[i] * member.bow, member.offset, member.triangular,
        )  # fmt: skip
        moments[i] = largest_moment(bowed, k, series)[0]
    return moments
