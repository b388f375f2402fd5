"""The ultimate (Sx, Sy) contour of any section at one axial force. The law must not fall.

The contour always surrounds its hub: the moments of the uniform strain that carries the same axial
force. With unsymmetrical bars the hub is not the origin, and the origin may lie outside.
Stress never falls as strain grows, so the point for a strain gradient lies within a right angle of
that gradient as seen from the hub. That brackets every search for a direction.
"""

import math

import numpy as np

from columnlib.mechanics.kernel import NotConverged, kernel
from columnlib.mechanics.laws import Laws
from columnlib.mechanics.quadrature import Array
from columnlib.mechanics.resistance import ultimate_plane
from columnlib.mechanics.roots import MAX_ITERATIONS, is_closed, narrow, next_guess, open_bracket
from columnlib.mechanics.shape import Shape, extent, mapped, rounding, shape_forces

_FORCE_TOLERANCE = 1e-13  # of the range of axial forces
_STAGE_TOLERANCE = 1e-14
_STAGE_STEP = 1e-7
_ANGLE_TOLERANCE = 1e-13
_AIM_TOLERANCE = 1e-10
_CENTRED = 1e-12

Pair = tuple[float, float]
Matrix = tuple[float, float, float]
Ultimate = tuple[float, float, float, float, float, float]  # Sx, Sy, strain, kx, ky, stage


@kernel
def axial_range(shape: Shape, laws: Laws, steel: float) -> Pair:
    """The axial forces of the two uniform ultimate planes: all stretched and all shortened."""
    least = shape_forces(shape, laws, steel, -laws.steel_limit, 0.0, 0.0)[0]
    return least, shape_forces(shape, laws, steel, laws.peak_strain, 0.0, 0.0)[0]


@kernel
def staged_plane(laws: Laws, heights: tuple[float, float, float], stage: float) -> Pair:
    """Strain at the origin and curvature of `ultimate_plane`, for the heights of `extent`."""
    top, bottom, lowest_bar = heights
    edge, curvature = ultimate_plane(laws, top - bottom, top - lowest_bar, stage)
    return edge - curvature * top, curvature


@kernel
def balance(
    shape: Shape, laws: Laws, steel: float, axial: Pair, gradient: Pair, stage: float
) -> Ultimate:
    """Newton's method on the stage, inside a bracket. `axial` is the force and its tolerance.

    In domain 5 the force may overshoot the squash load and come back, but it is concave there, so
    a force below the squash load is met only once.
    """
    c, s = gradient
    heights = extent(shape, c, s)
    low, high, step = 0.0, 3.0, 3.0
    for _ in range(MAX_ITERATIONS):
        strain, curvature = staged_plane(laws, heights, stage)
        forces = shape_forces(shape, laws, steel, strain, curvature * c, curvature * s)
        excess = forces[0] - axial[0]
        if abs(excess) <= axial[1] or high - low <= _STAGE_TOLERANCE:
            return forces[1], forces[2], strain, curvature * c, curvature * s, stage
        if excess < 0:
            low = stage
        else:
            high = stage
        ahead = staged_plane(laws, heights, stage + _STAGE_STEP)
        rise = forces[3] * (ahead[0] - strain)
        rise += (forces[4] * c + forces[5] * s) * (ahead[1] - curvature)
        newton = -excess * _STAGE_STEP / rise if rise > 0 else math.inf
        usable = low < stage + newton < high and abs(newton) < 0.75 * abs(step)
        step = newton if usable else (low + high) / 2 - stage
        stage += step
    raise NotConverged


@kernel
def target_of(shape: Shape, laws: Laws, steel: float, axial: float) -> Pair:
    """The axial force with its tolerance, which is NaN when the force is out of range."""
    least, most = axial_range(shape, laws, steel)
    return axial, _FORCE_TOLERANCE * (most - least) if least <= axial <= most else math.nan


@kernel
def ultimate_at_angle(
    shape: Shape, laws: Laws, steel: float, axial: float, angle: float
) -> tuple[float, float, float, float, float]:
    """Sx, Sy, strain, kx and ky for a strain gradient at `angle` from x; NaN out of range."""
    target = target_of(shape, laws, steel, axial)
    if math.isnan(target[1]):
        return math.nan, math.nan, math.nan, math.nan, math.nan
    return balance(shape, laws, steel, target, (math.cos(angle), math.sin(angle)), 1.5)[:5]


@kernel
def contour(shape: Shape, laws: Laws, steel: float, axial: float, points: int) -> Array:
    """Rows of (Sx, Sy), anticlockwise, the last repeating the first; NaN out of range."""
    rows = np.empty((points, 2))
    target, matrix = target_of(shape, laws, steel, axial), rounding(shape, laws)
    point = math.nan, math.nan, 0.0, 0.0, 0.0, 1.5
    for i in range(points - 1):
        if not math.isnan(target[1]):
            angle = 2 * math.pi * i / (points - 1)
            gradient = mapped(matrix, math.cos(angle), math.sin(angle))
            point = balance(shape, laws, steel, target, gradient, point[5])
        rows[i, 0], rows[i, 1] = point[0], point[1]
    rows[-1, 0], rows[-1, 1] = rows[0, 0], rows[0, 1]
    return rows


@kernel
def hub(shape: Shape, laws: Laws, steel: float, axial: float) -> Pair:
    """Sx and Sy of the uniform strain that carries `axial`, which must be in range."""
    x = y = size = 0.0
    bars = shape.bars
    for i in range(len(bars)):
        x, y = x + bars[i, 0] * bars[i, 2], y + bars[i, 1] * bars[i, 2]
        size += abs(bars[i, 0]) + abs(bars[i, 1])
    if steel == 0 or abs(x) + abs(y) <= _CENTRED * size:
        return 0.0, 0.0
    if axial <= 0:
        return axial * x, axial * y
    most = shape_forces(shape, laws, steel, laws.peak_strain, 0.0, 0.0)[0]
    bracket = open_bracket(0.0, -axial, laws.peak_strain, most - axial)
    tolerance = _STAGE_TOLERANCE * laws.peak_strain
    for _ in range(MAX_ITERATIONS):
        strain = next_guess(bracket, tolerance)
        forces = shape_forces(shape, laws, steel, strain, 0.0, 0.0)
        bracket = narrow(bracket, strain, forces[0] - axial)
        if is_closed(bracket, tolerance) or forces[0] == axial:
            return forces[1], forces[2]
    raise NotConverged


@kernel
def sight(
    shape: Shape,
    laws: Laws,
    steel: float,
    axial: Pair,
    matrix: Matrix,
    ray: tuple[Pair, Pair],
    angle: float,
    stage: float,
) -> tuple[float, Ultimate]:
    """The point at a mapped angle, after the angle by which it lies to the left of the ray."""
    point = balance(
        shape, laws, steel, axial, mapped(matrix, math.cos(angle), math.sin(angle)), stage
    )
    start, direction = ray
    x, y = mapped(matrix, point[0] - start[0], point[1] - start[1])
    dx, dy = mapped(matrix, direction[0], direction[1])
    return math.atan2(dx * y - dy * x, dx * x + dy * y), point


@kernel
def _aim(
    shape: Shape,
    laws: Laws,
    steel: float,
    axial: Pair,
    matrix: Matrix,
    ray: tuple[Pair, Pair],
    low: float,
    high: float,
) -> tuple[float, Ultimate]:
    """The mapped angle and the point where the contour meets a ray, between two such angles."""
    angle = (low + high) / 2
    miss, point = sight(shape, laws, steel, axial, matrix, ray, angle, 1.5)
    # The ends are never evaluated: only their signs are known, which is all a bracket needs.
    bracket = narrow(open_bracket(low, -math.pi / 2, high, math.pi / 2), angle, miss)
    for _ in range(MAX_ITERATIONS):
        if abs(miss) <= _AIM_TOLERANCE or is_closed(bracket, _ANGLE_TOLERANCE):
            return angle, point
        angle = next_guess(bracket, _ANGLE_TOLERANCE)
        miss, point = sight(shape, laws, steel, axial, matrix, ray, angle, point[5])
        bracket = narrow(bracket, angle, miss)
    raise NotConverged


@kernel
def _from_hub(
    shape: Shape, laws: Laws, steel: float, axial: Pair, matrix: Matrix, ray: tuple[Pair, Pair]
) -> tuple[float, Ultimate]:
    dx, dy = mapped(matrix, ray[1][0], ray[1][1])
    angle = math.atan2(dy, dx)
    return _aim(shape, laws, steel, axial, matrix, ray, angle - math.pi / 2, angle + math.pi / 2)


@kernel
def clearance(
    shape: Shape, laws: Laws, steel: float, axial: float, sx: float, sy: float
) -> tuple[float, float, float, float]:
    """How far inside the contour a point lies on the ray from the hub, and the plane ahead of it.

    The axial force must be in range.
    """
    target = target_of(shape, laws, steel, axial)
    centre = hub(shape, laws, steel, axial)
    dx, dy = sx - centre[0], sy - centre[1]
    distance = math.hypot(dx, dy)
    dx, dy = (dx / distance, dy / distance) if distance > 0 else (0.0, 1.0)
    point = _from_hub(shape, laws, steel, target, rounding(shape, laws), (centre, (dx, dy)))[1]
    reach = (point[0] - centre[0]) * dx + (point[1] - centre[1]) * dy
    return reach - distance, point[2], point[3], point[4]


@kernel
def ultimate_along(
    shape: Shape, laws: Laws, steel: float, axial: float, dx: float, dy: float
) -> tuple[float, float, float, float]:
    """Distance from the origin to the contour along (dx, dy), with its strain, kx and ky.

    All are zero when the section cannot carry the axial force with no moment. The direction need
    not be a unit vector; (0, 0) stands for (0, 1).
    """
    target = target_of(shape, laws, steel, axial)
    if math.isnan(target[1]):
        return 0.0, 0.0, 0.0, 0.0
    length = math.hypot(dx, dy)
    dx, dy = (dx / length, dy / length) if length > 0 else (0.0, 1.0)
    ray = (0.0, 0.0), (dx, dy)
    matrix, centre = rounding(shape, laws), hub(shape, laws, steel, axial)
    x, y = centre
    if x == 0 and y == 0:
        point = _from_hub(shape, laws, steel, target, matrix, ray)[1]
    else:
        near, point = _from_hub(shape, laws, steel, target, matrix, (centre, (-x, -y)))
        if point[0] * x + point[1] * y >= 0:
            return 0.0, 0.0, 0.0, 0.0
        # The line through the hub and the origin cuts the contour in two; search the ray's half.
        far = _from_hub(shape, laws, steel, target, matrix, (centre, centre))[0]
        low, high = (far, near) if x * dy - y * dx > 0 else (near, far)
        high = low + (high - low) % (2 * math.pi)
        point = _aim(shape, laws, steel, target, matrix, ray, low, high)[1]
    return max(point[0] * dx + point[1] * dy, 0.0), point[2], point[3], point[4]
