"""Points of a doubly symmetric section's contour, by Newton's method on the ultimate plane.

It takes a fifth of the planes that the brackets of `contour.py` do, and leaves to them any point
on which it does not settle.
"""

import math

from columnlib.mechanics.contour import balance, staged_plane, target_of
from columnlib.mechanics.envelope import point_usage
from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.laws import Laws
from columnlib.mechanics.lean import lean_kernel
from columnlib.mechanics.parabola import quick_forces
from columnlib.mechanics.shape import Shape, ShapeForces, extent, shape_forces

_MOST_STEPS = 12
_NUDGE = 1e-7  # of the stage and of the tilt, for the plane's derivatives
_LONGEST_STEP = 0.4
_LAST_STEP = 1e-5  # of the stage: along the tangent it errs by its square
_AIM_TOLERANCE = 1e-11
_LEAST_REACH = 1e7  # in tolerances of the force: a smaller contour has no direction to speak of
_USUAL_STAGE = 1.7

Pair = tuple[float, float]
Triple = tuple[float, float, float]


@lean_kernel
def _forces(shape: Shape, laws: Laws, steel: float, plane: Triple) -> ShapeForces:
    """The closed form only where quadrature is exact too, so that the contour is the same."""
    if laws.shape == 2 and shape.radius == 0:
        return quick_forces(shape, laws, steel, plane[0], plane[1], plane[2])
    return shape_forces(shape, laws, steel, plane[0], plane[1], plane[2])


@lean_kernel
def _plane(laws: Laws, gradient: Pair, heights: Triple, stage: float) -> Triple:
    strain, curvature = staged_plane(laws, heights, stage)
    return strain, curvature * gradient[0], curvature * gradient[1]


@lean_kernel
def _rates(forces: ShapeForces, plane: Triple, nudged: Triple) -> Triple:
    """Of N, Sx and Sy, with whatever was nudged."""
    e, x, y = nudged[0] - plane[0], nudged[1] - plane[1], nudged[2] - plane[2]
    _, _, _, k00, k0x, k0y, kxx, kxy, kyy = forces
    return (
        (k00 * e + k0x * x + k0y * y) * (1 / _NUDGE),
        (k0x * e + kxx * x + kxy * y) * (1 / _NUDGE),
        (k0y * e + kxy * x + kyy * y) * (1 / _NUDGE),
    )


@lean_kernel
def point_at(
    shape: Shape, laws: Laws, steel: float, target: Pair, gradient: Pair, stage: float
) -> Triple:
    """Sx, Sy and the stage of `balance`, from a good guess of the stage.

    It is for choosing among points: the closed form has none of the quadrature's own error.
    """
    heights = extent(shape, gradient[0], gradient[1])
    for _ in range(_MOST_STEPS):
        plane = _plane(laws, gradient, heights, stage)
        forces = quick_forces(shape, laws, steel, plane[0], plane[1], plane[2])
        n, sx, sy = _rates(forces, plane, _plane(laws, gradient, heights, stage + _NUDGE))
        step = (target[0] - forces[0]) / n if n > 0 else math.inf
        if not 0 < stage + step < 3:
            break
        stage += step
        if abs(step) <= _LAST_STEP:
            return forces[1] + sx * step, forces[2] + sy * step, stage
    point = balance(shape, laws, steel, target, gradient, stage)
    return point[0], point[1], point[5]


@lean_kernel
def half_sizes(shape: Shape) -> Pair:
    return extent(shape, 1.0, 0.0)[0], extent(shape, 0.0, 1.0)[0]


@lean_kernel
def _aim(
    shape: Shape, laws: Laws, steel: float, target: Pair, sizes: Pair, point: Pair, start: Pair
) -> Triple:
    """The usage, NaN if unsettled, with the tilt and the stage.

    With lengths in `sizes`, the strain's gradient is (tilt, 1 − tilt).
    """
    per_x, per_y = 1 / sizes[0], 1 / sizes[1]
    dx, dy = point[0] * per_x, point[1] * per_y
    tilt, stage = start
    for _ in range(_MOST_STEPS):
        gradient = tilt * per_x, (1 - tilt) * per_y
        heights = extent(shape, gradient[0], gradient[1])
        plane = _plane(laws, gradient, heights, stage)
        forces = _forces(shape, laws, steel, plane)
        x, y, excess = forces[1] * per_x, forces[2] * per_y, forces[0] - target[0]
        miss, along = x * dy - y * dx, x * dx + y * dy
        if abs(excess) <= target[1] and abs(miss) <= _AIM_TOLERANCE * along:
            if x + y <= _LEAST_REACH * target[1]:
                break
            return (dx * dx + dy * dy) / along, tilt, stage
        sense = 1.0 if tilt < 0.5 else -1.0  # the contour has corners on the axes
        turned = gradient[0] + sense * _NUDGE * per_x, gradient[1] - sense * _NUDGE * per_y
        tilted = _plane(laws, turned, extent(shape, turned[0], turned[1]), stage)
        n1, x1, y1 = _rates(forces, plane, tilted)
        n2, x2, y2 = _rates(forces, plane, _plane(laws, gradient, heights, stage + _NUDGE))
        m1, m2 = x1 * per_x * dy - y1 * per_y * dx, x2 * per_x * dy - y2 * per_y * dx
        determinant = n1 * m2 - n2 * m1
        if not abs(determinant) > 0:
            break
        turn, step = (
            (miss * n2 - excess * m2) / determinant,
            (excess * m1 - miss * n1) / determinant,
        )
        share = _LONGEST_STEP / max(abs(turn), abs(step), _LONGEST_STEP)
        tilt = min(max(tilt + sense * share * turn, 0.0), 1.0)
        stage = min(max(stage + share * step, stage / 2), (stage + 3) / 2)
    return math.nan, tilt, stage


@lean_kernel
def usage_from(
    shape: Shape, laws: Laws, steel: float, target: Pair, sizes: Pair, point: Pair, start: Pair
) -> tuple[float, Pair]:
    """`point_usage` of magnitudes (Sx, Sy), and a `start` for a point nearby. (0, 0) is none."""
    x, y = point[0] / sizes[0], point[1] / sizes[1]
    if x + y > 0 and target[1] > 0:
        elastic = x / (x + y)
        guess = min(max(elastic + start[0], 0.0), 1.0), _USUAL_STAGE + start[1]
        usage, tilt, stage = _aim(shape, laws, steel, target, sizes, point, guess)
        if usage > 0:
            return usage, (tilt - elastic, stage - _USUAL_STAGE)
    return point_usage(shape, laws, steel, target[0], point[0], point[1]), (0.0, 0.0)


@kernel
def magnitude_usage(
    shape: Shape, laws: Laws, steel: float, axial: float, sx: float, sy: float
) -> float:
    """`point_usage` of a doubly symmetric section, for moments that are not negative."""
    target = target_of(shape, laws, steel, axial)
    return usage_from(shape, laws, steel, target, half_sizes(shape), (sx, sy), (0.0, 0.0))[0]
