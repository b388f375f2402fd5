"""Many load points at once, to spare a Python loop over kernels."""

import math

import numpy as np

from columnlib.mechanics.aiming import half_sizes, usage_from
from columnlib.mechanics.contour import target_of
from columnlib.mechanics.envelope import point_usage
from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.laws import Laws
from columnlib.mechanics.lean import lean_kernel
from columnlib.mechanics.quadrature import Array
from columnlib.mechanics.shape import Shape

_CLEAR = 1 + 1e-8  # a hundred times the contour's own tolerance

Pair = tuple[float, float]


@lean_kernel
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


@lean_kernel
def _largest(values: Array) -> int:
    """Loading Numba's own `argmax` imports SciPy's linear algebra, which a click cannot afford."""
    place = 0
    for at in range(len(values)):
        if values[at] > values[place]:
            place = at
    return place


@lean_kernel
def _is_within(points: Array, count: int, one: float, two: float) -> bool:
    """Whether one of the first points reaches these moments in both planes."""
    for row in range(count):  # noqa: SIM110 (a kernel takes no generator)
        if points[row, 0] >= one and points[row, 1] >= two:
            return True
    return False


@kernel
def worst_magnitude(
    shape: Shape, laws: Laws, steel: float, axial: float, points: Array, axes: Pair
) -> tuple[float, int]:
    """`worst_point` of a doubly symmetric section, whose M_Rd about each axis are about `axes`.

    They only set the order. A row is not measured if, at the worst usage so far, some point of the
    contour exceeds it in both planes.
    """
    target, sizes = target_of(shape, laws, steel, axial), half_sizes(shape)
    guesses = np.empty(len(points))
    for row in range(len(points)):
        one, two = points[row, 0] / axes[0], points[row, 1] / axes[1]
        guess = one * math.sqrt(one) + two * math.sqrt(two)
        guesses[row] = -1.0 if _is_exceeded(points, row) else guess
    reached, known = np.empty((len(points), 2)), 0  # points of the contour
    worst, place, start, afresh = -1.0, 0, (0.0, 0.0), True
    for _ in range(len(points)):
        row = _largest(guesses)
        if guesses[row] < 0:
            break
        guesses[row] = -1.0
        sx, sy = points[row, 1], points[row, 0]
        if known and _is_within(reached, known, _CLEAR * sx / worst, _CLEAR * sy / worst):
            continue
        usage, start = usage_from(shape, laws, steel, target, sizes, (sx, sy), start)
        if usage > worst or (usage == worst and row < place):
            worst, place, afresh = usage, row, worst < 0
        if 0 < usage < math.inf:
            reached[known, 0], reached[known, 1] = sx / usage, sy / usage
            known += 1
    if not afresh:  # so that the answer does not depend on the way there
        point = points[place, 1], points[place, 0]
        worst = usage_from(shape, laws, steel, target, sizes, point, (0.0, 0.0))[0]
    return worst, place
