"""Whether any bar of a section is stretched under forces that it resists."""

from columnlib.mechanics.laws import Laws
from columnlib.mechanics.lean import lean_kernel
from columnlib.mechanics.parabola import quick_forces
from columnlib.mechanics.quadrature import Array
from columnlib.mechanics.shape import Shape

_ITERATIONS = 25
_TOLERANCE = 1e-6
_FIRST_STRAIN = 1e-6
_LEAST_TANGENT = 1e-4  # of the initial one, so that a wholly plastic section can still be solved


@lean_kernel
def stretches_a_bar(shape: Shape, laws: Laws, steel: float, depth: float, forces: Array) -> bool:
    """Under any row of N, Sy and Sx. It is also true of one that Newton's method cannot balance."""
    initial = quick_forces(shape, laws, steel, _FIRST_STRAIN, 0.0, 0.0)
    for row in range(len(forces)):
        strain, kx, ky, found, balanced = _FIRST_STRAIN, 0.0, 0.0, initial, False
        for _ in range(_ITERATIONS):
            axial, sx, sy, k00, k0x, k0y, kxx, kxy, kyy = found
            lack, lack_y, lack_x = forces[row, 0] - axial, forces[row, 1] - sy, forces[row, 2] - sx
            if abs(lack) + (abs(lack_y) + abs(lack_x)) / depth <= _TOLERANCE * forces[row, 0]:
                balanced = True
                break
            k00 += _LEAST_TANGENT * initial[3]
            kxx, kyy = kxx + _LEAST_TANGENT * initial[6], kyy + _LEAST_TANGENT * initial[8]
            drift_y, drift_x = -k0y / k00, -k0x / k00
            yy, xy, xx = kyy + k0y * drift_y, kxy + k0y * drift_x, kxx + k0x * drift_x
            lack_y, lack_x = lack_y + drift_y * lack, lack_x + drift_x * lack
            determinant = yy * xx - xy * xy
            dky = (xx * lack_y - xy * lack_x) / determinant
            dkx = (yy * lack_x - xy * lack_y) / determinant
            strain, kx, ky = strain + lack / k00 + drift_y * dky + drift_x * dkx, kx + dkx, ky + dky
            found = quick_forces(shape, laws, steel, strain, kx, ky)
        for bar in range(len(shape.bars)):
            if not (balanced and strain + kx * shape.bars[bar, 0] + ky * shape.bars[bar, 1] >= 0):
                return True
    return False
