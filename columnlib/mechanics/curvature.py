"""Moment-curvature of a profile under a constant axial force."""

import math

import numpy as np

from columnlib.mechanics.kernel import NotConverged, kernel
from columnlib.mechanics.laws import Laws
from columnlib.mechanics.profile import Profile, section_forces
from columnlib.mechanics.quadrature import Array
from columnlib.mechanics.resistance import ultimate_state
from columnlib.mechanics.roots import MAX_ITERATIONS

# The curve has no strain limit, so it is ended where the strain spans 50 ‰ over the depth:
# more than three times any ultimate plane, and flat to within a fraction of a percent.
_LARGEST_STRAIN_SPAN = 0.05
_STRAIN_TOLERANCE = 1e-15
_CURVATURE_TOLERANCE = 1e-10
_NEWTON_STEPS = 10
_START = 0.35  # of the ultimate plane: the stiffer curve reaches its moment near there


@kernel
def _flat_strain(laws: Laws) -> float:
    """Beyond this strain neither material gains stress."""
    return max(laws.peak_strain, laws.steel_yield / laws.steel_modulus)


@kernel
def carries(profile: Profile, laws: Laws, steel: float, axial: float) -> bool:
    """Whether the curve exists at this axial force."""
    flat = _flat_strain(laws)
    least = section_forces(profile, laws, steel, -flat, 0.0)[0]
    return least < axial < section_forces(profile, laws, steel, flat, 0.0)[0]


@kernel
def bend(
    profile: Profile, laws: Laws, steel: float, axial: float, curvature: float, strain: float
) -> tuple[float, float, float, float]:
    """Balance the axial force at a curvature, by Newton's method kept inside a bracket.

    `strain` is a first guess. Gives the moment, its slope dM/dκ at constant axial force, the
    centroid strain and its slope dε/dκ.
    """
    high = _flat_strain(laws) + curvature * profile.depth / 2
    low = -high
    strain = min(max(strain, low), high)
    step = high - low
    for _ in range(MAX_ITERATIONS):
        force, moment, axial_stiffness, coupling, bending = section_forces(
            profile, laws, steel, strain, curvature
        )
        if force < axial:
            low = strain
        else:
            high = strain
        newton = (axial - force) / axial_stiffness if axial_stiffness > 0 else math.inf
        if abs(newton) <= _STRAIN_TOLERANCE or high - low <= _STRAIN_TOLERANCE:
            drift = -coupling / axial_stiffness if axial_stiffness > 0 else 0.0
            return moment, bending + coupling * drift, strain, drift
        usable = low < strain + newton < high and abs(newton) < 0.75 * abs(step)
        step = newton if usable else (low + high) / 2 - strain
        strain += step
    raise NotConverged


@kernel
def reach_moment(
    profile: Profile, laws: Laws, steel: float, axial: float, target: float
) -> tuple[float, float]:
    """The point (moment, curvature) where the curve reaches `target`, or its end if it never does.

    Both are zero when the section cannot carry the axial force.
    """
    if target <= 0 or not carries(profile, laws, steel, axial):
        return 0.0, 0.0
    largest = _LARGEST_STRAIN_SPAN / profile.depth
    low, high = 0.0, math.inf
    curvature, strain = 0.002 / profile.depth, 0.0
    step = largest
    for _ in range(MAX_ITERATIONS):
        moment, slope, strain, drift = bend(profile, laws, steel, axial, curvature, strain)
        if moment >= target:
            high = curvature
        elif curvature >= largest:
            return max(moment, 0.0), largest
        else:
            low = curvature
        newton = (target - moment) / slope if slope > 0 else math.inf
        if min(abs(newton), high - low) <= _CURVATURE_TOLERANCE * curvature + _STRAIN_TOLERANCE:
            return target, curvature
        if math.isinf(high):
            step = min(newton, 2 * curvature, largest - curvature + 1e-12)
        elif low < curvature + newton < high and abs(newton) < 0.75 * abs(step):
            step = newton
        else:
            step = (low + high) / 2 - curvature
        curvature += step
        strain += drift * step
    raise NotConverged


@kernel
def _settled_curvature(
    profile: Profile,
    laws: Laws,
    steel: float,
    forces: tuple[float, float],
    start: tuple[float, float],
) -> float:
    """Of `reach_moment`, by Newton's method on strain and curvature at once; NaN if unsettled."""
    strain, curvature = start
    for _ in range(_NEWTON_STEPS):
        force, moment, axial_stiffness, coupling, bending = section_forces(
            profile, laws, steel, strain, curvature
        )
        determinant = axial_stiffness * bending - coupling * coupling
        if not (axial_stiffness > 0 and determinant > 0):
            break
        force, moment = forces[0] - force, forces[1] - moment
        shift = (bending * force - coupling * moment) / determinant
        step = (axial_stiffness * moment - coupling * force) / determinant
        strain, curvature = strain + shift, curvature + step
        if not 0 < curvature * profile.depth < _LARGEST_STRAIN_SPAN:
            break
        if max(abs(step), abs(shift) / profile.depth) <= _CURVATURE_TOLERANCE * curvature:
            return curvature
    return math.nan


@kernel
def curve_points(
    profile: Profile, laws: Laws, steel: float, axial: float, curvatures: Array
) -> Array:
    """Rows of (curvature, moment, dM/dκ) at ascending curvatures. Requires `carries`."""
    points = np.empty((len(curvatures), 3))
    strain, drift, previous = 0.0, 0.0, 0.0
    for i in range(len(curvatures)):
        curvature = curvatures[i]
        guess = strain + drift * (curvature - previous)
        moment, slope, strain, drift = bend(profile, laws, steel, axial, curvature, guess)
        points[i, 0] = previous = curvature
        points[i, 1] = moment if curvature > 0 else 0.0
        points[i, 2] = slope
    return points


@kernel
def secant_state(
    profile: Profile,
    resistance: Laws,
    deformability: Laws,
    divisor: float,
    steel: float,
    axial: float,
) -> tuple[float, float, float, float]:
    """Ultimate moment, usable moment, the curvature at which it is reached and the secant there.

    The deformability curve is drawn and read at forces ÷ `divisor`; 0 skips it. The usable moment
    is zero when the section cannot carry the axial force.
    """
    ultimate, strain, curvature = ultimate_state(profile, resistance, steel, axial)
    if not ultimate > 0:
        return ultimate, 0.0, 0.0, 0.0
    if divisor == 0:
        return ultimate, ultimate, 0.0, math.inf
    target = ultimate / divisor
    forces, start = (axial / divisor, target), (_START * strain, _START * curvature)
    moment, curvature = target, _settled_curvature(profile, deformability, steel, forces, start)
    if math.isnan(curvature):
        moment, curvature = reach_moment(profile, deformability, steel, *forces)
    if not moment > 0:
        return ultimate, 0.0, 0.0, 0.0
    usable = ultimate if moment == target else moment * divisor
    return ultimate, usable, curvature, moment / curvature
