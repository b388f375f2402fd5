"""A member bent in two planes, before any moment: its state under the axial force alone."""

import math

import numpy as np

from columnlib.mechanics.contour import axial_range
from columnlib.mechanics.coupled import STRAIN, Strut
from columnlib.mechanics.coupled_limit import COARSE_TOLERANCES
from columnlib.mechanics.coupled_newton import SCRATCH, USAGE, WIDTH, Problem, settle
from columnlib.mechanics.coupled_usage import contour_table
from columnlib.mechanics.general import AT_RUPTURE
from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.lanes import size_for
from columnlib.mechanics.lean import lean_kernel
from columnlib.mechanics.quadrature import Array
from columnlib.mechanics.shape import shape_forces

SOLVED, SQUASHED, BUCKLED, UNSURE = range(4)

_ELEMENTS = 8  # of a point with few sections


@lean_kernel
def _uniform_strain(strut: Strut, steel: float) -> float:
    """Under the axial force alone. The curve is concave, so Newton's method climbs to it."""
    strain = 0.0
    for _ in range(50):
        forces = shape_forces(strut.shape, strut.deformability, steel, strain, 0.0, 0.0)
        step = (strut.axial / strut.divisor - forces[0]) / forces[3]
        strain += step
        if abs(step) <= 1e-12 * strain + 1e-17:
            return strain
    return math.nan


@lean_kernel
def _buckles_straight(strut: Strut, steel: float, strain: float, elements: int) -> bool:
    """For a section symmetric about both axes, at the Euler load of the difference equations."""
    forces = shape_forces(strut.shape, strut.deformability, steel, strain, 0.0, 0.0)
    for plane in range(2):
        half_wave = math.pi / (4 if strut.cantilevers[plane] else 2) / elements
        wave = 2 * math.sin(half_wave) * elements / strut.lengths[plane]
        if not strut.axial / strut.divisor < (forces[6] if plane else forces[8]) * wave**2:
            return True
    return False


@kernel
def under(strut: Strut, axial: float) -> Strut:
    """The same member under another axial force."""
    return Strut(
        strut.shape, strut.resistance, strut.deformability, strut.divisor, axial, strut.depths,
        strut.lengths, strut.cantilevers, strut.amplifier,
    )  # fmt: skip


@kernel
def straight(strut: Strut, steel: float, table: Array, count: int) -> tuple[Problem, Array]:
    """Room to work on `count` nodes, and a point with few sections, all shortened alike."""
    first, moments = np.zeros((2, count)), np.empty((8, count))
    scratch, lanes = np.empty((count, SCRATCH)), np.empty(size_for(strut.shape))
    point, strain = np.zeros((_ELEMENTS + 2, WIDTH)), _uniform_strain(strut, steel)
    for i in range(_ELEMENTS + 1):
        point[i, STRAIN] = strain
    return Problem(strut, steel, table, first, moments, scratch, lanes), point


@kernel
def compressed(
    strut: Strut, steel: float, mirrored: bool, count: int
) -> tuple[int, Problem, Array]:
    """The outcome under the axial force alone, with the problem and its point with few sections.

    `mirrored` says that the section is exactly doubly symmetric.
    """
    sound, table = contour_table(strut, steel, mirrored)
    problem, point = straight(strut, steel, table, count)
    if strut.axial > axial_range(strut.shape, strut.resistance, steel)[1]:
        return SQUASHED, problem, point
    if not (sound and point[0, STRAIN] >= 0):
        return UNSURE, problem, point
    if mirrored:
        buckles = _buckles_straight(strut, steel, point[0, STRAIN], count - 1)
        return BUCKLED if buckles else SOLVED, problem, point
    settled = settle(problem, point, 0.0, COARSE_TOLERANCES[0], 1.0)  # the force alone bends it
    return SOLVED if settled and point[-1, USAGE] < AT_RUPTURE else UNSURE, problem, point
