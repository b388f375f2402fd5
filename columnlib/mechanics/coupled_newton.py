"""Newton's method on a member bent in two planes, with the load factor as one more unknown.

A point of the load path is an array with a row for each section and a last row of figures. With a
section at every node, the equations are those of `coupled`. With fewer, Numerov's weights keep the
deflections accurate, and they are interpolated to check the resistance at every node.
"""

import math
from typing import NamedTuple

from columnlib.mechanics.coupled import CURVATURE, DEFLECTION, RUNAWAY_STRAIN, STRAIN, Strut
from columnlib.mechanics.coupled_usage import worst_usage
from columnlib.mechanics.lanes import LANES, find_forces, forces_of, set_plane
from columnlib.mechanics.lean import fused_kernel, lean_kernel
from columnlib.mechanics.quadrature import Array

# A section's row: the five figures of a state, their rates per unit of load factor, the step that
# balances them at a constant factor, and the state after that step.
RATE, _STEP, _AFTER, WIDTH = 5, 10, 15, 20
# The last row. The usage is exact only near 1; NORMAL is its gradient, at NODE.
FACTOR, USAGE, NODE, NORMAL, STABLE, FOLDED = 0, 1, 2, 3, 5, 6
SCRATCH = 12

HOLD_SWAY = -1.0  # in place of a load factor to stop at
ROUGH_TOLERANCE = 3e-2  # of the last step in the strains, which leaves an error of about its square

_ITERATIONS = 20
_CUTS = 8
_NEARLY = 1e-2


class Problem(NamedTuple):
    """One member with one steel area under the moments `first`, and room to work in."""

    strut: Strut
    steel: float
    table: Array
    first: Array  # by plane and node
    moments: Array  # by node: the two total moments, the bound on their usage, then two pairs more
    scratch: Array  # by section
    lanes: Array


@lean_kernel
def _linearise(problem: Problem, point: Array) -> bool:
    """Each section's compliance, and its curvature's step and rate at a constant deflection."""
    strut, first, local, lanes = problem.strut, problem.first, problem.scratch, problem.lanes
    shape, laws, last = strut.shape, strut.deformability, len(point) - 2
    stride, share = (first.shape[1] - 1) // last, 1 / strut.divisor
    axial, factor = share * strut.axial, point[-1, FACTOR]
    for i in range(last + 1):
        if i % LANES == 0:
            count = min(last + 1 - i, LANES)
            for lane in range(count):
                ky, kx = point[i + lane, CURVATURE], point[i + lane, CURVATURE + 1]
                set_plane(lanes, lane, point[i + lane, STRAIN], kx, ky)
            find_forces(shape, laws, problem.steel, lanes, count)
        force, sx, sy, k00, k0x, k0y, kxx, kxy, kyy = forces_of(lanes, i % LANES)
        soft = 1 / k00
        drift_y, drift_x = -k0y * soft, -k0x * soft
        yy, xy, xx = kyy + k0y * drift_y, kxy + k0y * drift_x, kxx + k0x * drift_x
        determinant = yy * xx - xy * xy
        if not (k00 > 0 and yy > 0 and determinant > 0):
            return False
        inverse, lack = 1 / determinant, axial - force
        cyy, cxy, cxx = xx * inverse, -xy * inverse, yy * inverse
        my, mx = share * first[0, i * stride], share * first[1, i * stride]
        lack_y = factor * my + axial * point[i, DEFLECTION] - sy + drift_y * lack
        lack_x = factor * mx + axial * point[i, DEFLECTION + 1] - sx + drift_x * lack
        local[i, 0], local[i, 1], local[i, 2] = cyy * axial, cxy * axial, cxx * axial
        local[i, 3], local[i, 4] = drift_y, drift_x
        point[i, _STEP], point[i, RATE] = lack * soft, 0.0
        point[i, _STEP + CURVATURE] = cyy * lack_y + cxy * lack_x
        point[i, _STEP + CURVATURE + 1] = cxy * lack_y + cxx * lack_x
        point[i, RATE + CURVATURE] = cyy * my + cxy * mx
        point[i, RATE + CURVATURE + 1] = cxy * my + cxx * mx
    return True


@lean_kernel
def _eliminate(
    point: Array, local: Array, links: tuple[float, float], free: tuple[bool, bool], side: float
) -> bool:
    """Solve the block-tridiagonal system for the steps and the rates. True if it is stable.

    `side` is the weight of each neighbour's curvature. A cantilever's base is a mirror.
    """
    last, own, stable = len(point) - 2, 1 - 2 * side, True
    link_y, link_x = links
    gyy = gyx = gxy = gxx = step_y = step_x = rate_y = rate_x = 0.0
    for i in range(1, last + 1):
        up, down, twice = i - 1, i + 1 if i < last else i - 1, 1.0 if i < last else 2.0
        ayy, axx = twice * (link_y + side * local[up, 0]), twice * (link_x + side * local[up, 2])
        axy = twice * side * local[up, 1]
        yy = 2 * link_y - own * local[i, 0] - ayy * gyy - axy * gxy
        yx = -own * local[i, 1] - ayy * gyx - axy * gxx
        xy = -own * local[i, 1] - axy * gyy - axx * gxy
        xx = 2 * link_x - own * local[i, 2] - axy * gyx - axx * gxx
        for plane in range(2):
            y, k = DEFLECTION + plane, CURVATURE + plane
            bent = (point[up, y] - 2 * point[i, y] + point[down, y]) * (link_x if plane else link_y)
            bent += own * (point[i, k] + point[i, _STEP + k])
            bent += side * (point[up, k] + point[up, _STEP + k])
            point[i, _STEP + y] = bent + side * (point[down, k] + point[down, _STEP + k])
            rates = point[up, RATE + k] + point[down, RATE + k]
            point[i, RATE + y] = own * point[i, RATE + k] + side * rates
        step_y, step_x = (
            point[i, _STEP + DEFLECTION] + ayy * step_y + axy * step_x,
            point[i, _STEP + DEFLECTION + 1] + axy * step_y + axx * step_x,
        )
        rate_y, rate_x = (
            point[i, RATE + DEFLECTION] + ayy * rate_y + axy * rate_x,
            point[i, RATE + DEFLECTION + 1] + axy * rate_y + axx * rate_x,
        )
        if i == last and not free[0]:
            yy, yx, xy, step_y, rate_y = 1.0, 0.0, 0.0, 0.0, 0.0
        if i == last and not free[1]:
            xx, yx, xy, step_x, rate_x = 1.0, 0.0, 0.0, 0.0, 0.0
        determinant = yy * xx - yx * xy
        stable = stable and determinant > 0 and yy + xx > 0
        inverse = 1 / determinant
        yy, yx, xy, xx = xx * inverse, -yx * inverse, -xy * inverse, yy * inverse
        step_y, step_x = yy * step_y + yx * step_x, xy * step_y + xx * step_x
        rate_y, rate_x = yy * rate_y + yx * rate_x, xy * rate_y + xx * rate_x
        dyy, dxx = link_y + side * local[down, 0], link_x + side * local[down, 2]
        dxy = side * local[down, 1]
        gyy, gyx = yy * dyy + yx * dxy, yy * dxy + yx * dxx
        gxy, gxx = xy * dyy + xx * dxy, xy * dxy + xx * dxx
        local[i, 5], local[i, 6], local[i, 7], local[i, 8] = gyy, gyx, gxy, gxx
        point[i, _STEP + DEFLECTION], point[i, _STEP + DEFLECTION + 1] = step_y, step_x
        point[i, RATE + DEFLECTION], point[i, RATE + DEFLECTION + 1] = rate_y, rate_x
    for at in range(RATE, _AFTER, RATE):
        dy = dx = 0.0
        for i in range(last, -1, -1):
            if i:
                dy, dx = (
                    point[i, at + DEFLECTION] + local[i, 5] * dy + local[i, 6] * dx,
                    point[i, at + DEFLECTION + 1] + local[i, 7] * dy + local[i, 8] * dx,
                )
            else:
                dy = dx = 0.0
            dky = point[i, at + CURVATURE] + local[i, 0] * dy + local[i, 1] * dx
            dkx = point[i, at + CURVATURE + 1] + local[i, 1] * dy + local[i, 2] * dx
            point[i, at + STRAIN] += local[i, 3] * dky + local[i, 4] * dkx
            point[i, at + CURVATURE], point[i, at + CURVATURE + 1] = dky, dkx
            point[i, at + DEFLECTION], point[i, at + DEFLECTION + 1] = dy, dx
    return stable


@lean_kernel
def between(y: tuple[float, float], bend: tuple[float, float], t: float) -> float:
    """The deflection at `t` of an element; `bend` is each end's curvature times its length² ÷ 6."""
    return y[0] + t * (y[1] - y[0] + (1 - t) * (bend[0] * (2 - t) + bend[1] * (1 + t)))


@fused_kernel
def _moments_at(
    point: Array, at: int, first: Array, factor: float, lever: float, links: tuple[float, float],
    moments: Array, row: int,
) -> None:  # fmt: skip
    """Two rows of total moments at every node, from the five figures that start at column `at`."""
    last, nodes = len(point) - 2, first.shape[1] - 1
    stride = nodes // last
    part = 1 / stride
    for plane in range(2):
        y, k, scale = at + DEFLECTION + plane, at + CURVATURE + plane, lever / (6 * links[plane])
        given, found = first[plane], moments[row + plane]
        found[nodes] = factor * given[nodes] + lever * point[last, y]
        if stride == 1:
            for i in range(last):
                found[i] = factor * given[i] + lever * point[i, y]
            continue
        for i in range(last):  # `between`, as a cubic in t
            near, far, start = scale * point[i, k], scale * point[i + 1, k], lever * point[i, y]
            slope = lever * point[i + 1, y] - start + 2 * near + far
            own, target = given[i * stride :], found[i * stride :]
            for offset in range(stride):
                t = offset * part
                second = start + t * (slope + t * (t * (near - far) - 3 * near))
                target[offset] = factor * own[offset] + second


@lean_kernel
def _total_moments(
    point: Array, first: Array, lever: float, links: tuple[float, float], moments: Array
) -> None:
    """Rows 3 and 4 of `moments` get the totals after the step, and rows 5 and 6 their rates."""
    for i in range(len(point) - 1):
        for at in range(RATE):
            point[i, _AFTER + at] = point[i, at] + point[i, _STEP + at]
    _moments_at(point, _AFTER, first, point[-1, FACTOR], lever, links, moments, 3)
    _moments_at(point, RATE, first, 1.0, lever, links, moments, 5)


@lean_kernel
def _rise_to_contour(moments: Array, point: Array) -> float:
    """The rise of the factor that takes the most used node to the contour's tangent."""
    node, ny, nx = int(point[-1, NODE]), point[-1, NORMAL], point[-1, NORMAL + 1]
    rate = ny * moments[5, node] + nx * moments[6, node]
    return (1 - ny * moments[3, node] - nx * moments[4, node]) / rate if rate > 0 else math.inf


@lean_kernel
def _rise_at_held_sway(point: Array, local: Array) -> float:
    """The rise that keeps the step square to the guide, which is in columns 9 and 10 of `local`."""
    step = rate = 0.0
    for i in range(len(point) - 1):
        for plane in range(2):
            step += local[i, 9 + plane] * point[i, _STEP + DEFLECTION + plane]
            rate += local[i, 9 + plane] * point[i, RATE + DEFLECTION + plane]
    return -step / rate


@lean_kernel
def _take_step(point: Array, rise: float, depths: tuple[float, float]) -> tuple[float, float]:
    """The largest change of strain, and the largest strain."""
    change = largest = 0.0
    for i in range(len(point) - 1):
        moved = size = 0.0
        for at in range(RATE):
            step = point[i, _STEP + at] + rise * point[i, RATE + at]
            point[i, at] += step
            if at < DEFLECTION:
                arm = 1.0 if at == STRAIN else depths[0] if at == CURVATURE else depths[1]
                moved, size = moved + arm * abs(step), size + arm * abs(point[i, at])
        change, largest = moved if not moved <= change else change, max(largest, size)
    point[-1, FACTOR] += rise
    return change, largest


@lean_kernel
def settle(problem: Problem, point: Array, stop: float, tolerance: float, stretch: float) -> bool:
    """Take `point` to a stable equilibrium at the factor `stop`, or at rupture if that is sooner.

    With `HOLD_SWAY` for `stop`, the deflection along the point's own rates is held instead, and
    the equilibrium may be unstable or beyond rupture. `stretch` multiplies the member's length.
    """
    strut, moments, local = problem.strut, problem.moments, problem.scratch
    last, count, held = len(point) - 2, moments.shape[1], stop == HOLD_SWAY
    fine = last == count - 1
    links = (last / stretch / strut.lengths[0]) ** 2, (last / stretch / strut.lengths[1]) ** 2
    for i in range(last + 1 if held else 0):
        for plane in range(2):
            local[i, 9 + plane] = point[i, RATE + DEFLECTION + plane] / strut.depths[plane] ** 2
    near = False
    for _ in range(_ITERATIONS):
        if not _linearise(problem, point):
            return False
        stable = _eliminate(point, local, links, strut.cantilevers, 0.0 if fine else 1 / 12)
        if not (stable or held):
            return False
        factor = point[-1, FACTOR]
        rise, miss, settled = stop - factor, 0.0, False
        if held:
            rise = _rise_at_held_sway(point, local)
            change, largest = _take_step(point, rise, strut.depths)
            near = settled = change <= tolerance * largest + 1e-16
        if settled or not held:
            if held:  # the step is already taken
                for i in range(last + 1):
                    for at in range(RATE):
                        point[i, _STEP + at] = 0.0
            _total_moments(point, problem.first, strut.amplifier * strut.axial, links, moments)
            rise = 0.0 if held else min(rise, _rise_to_contour(moments, point))
            for _ in range(_CUTS):
                for plane in range(2):
                    for node in range(count):
                        rate = moments[5 + plane, node]
                        moments[plane, node] = moments[3 + plane, node] + rise * rate
                node, (usage, ny, nx) = worst_usage(
                    strut, problem.steel, problem.table, moments, 1.0, tolerance, fine and near
                )
                point[-1, USAGE], point[-1, NODE], point[-1, STABLE] = usage, node, stable
                point[-1, NORMAL], point[-1, NORMAL + 1] = ny, nx
                if held:
                    return True
                guess, rise = rise, min(stop - factor, _rise_to_contour(moments, point))
                miss = abs(rise - guess)
                if miss <= _NEARLY * abs(factor + rise):
                    break
            change, largest = _take_step(point, rise, strut.depths)
            if rise == stop - factor:
                point[-1, FACTOR] = stop
            settled = change <= tolerance * largest + 1e-16 and miss <= tolerance * (factor + rise)
            if settled and (near or not fine):
                return point[-1, USAGE] <= 1 + 10 * tolerance
            near = change <= math.sqrt(tolerance) * largest + 1e-16
        if not change < RUNAWAY_STRAIN:
            return False
    return False


@lean_kernel
def balances(
    problem: Problem, point: Array, factor: float, tolerance: float, stretch: float
) -> bool:
    """Whether a point with few sections settles at that factor and is stable, ruptured or not.

    The first two rows of the problem's moments then have the total ones. False proves nothing.
    """
    strut, last = problem.strut, len(point) - 2
    links = (last / stretch / strut.lengths[0]) ** 2, (last / stretch / strut.lengths[1]) ** 2
    point[-1, FACTOR] = factor
    for _ in range(_ITERATIONS):
        if not _linearise(problem, point):
            return False
        if not _eliminate(point, problem.scratch, links, strut.cantilevers, 1 / 12):
            return False
        change, largest = _take_step(point, 0.0, strut.depths)
        if not change < RUNAWAY_STRAIN:
            return False
        if change <= tolerance * largest + 1e-16:
            lever = strut.amplifier * strut.axial
            _moments_at(point, 0, problem.first, factor, lever, links, problem.moments, 0)
            return True
    return False


@lean_kernel
def carries(
    problem: Problem, point: Array, factor: float, tolerance: float, stretch: float
) -> bool:
    """Whether it `balances` short of rupture. Quicker than `settle`, as it looks only once."""
    if not balances(problem, point, factor, tolerance, stretch):
        return False
    strut, steel, table, moments = problem.strut, problem.steel, problem.table, problem.moments
    return worst_usage(strut, steel, table, moments, 1.0, tolerance, False)[1][0] < 1
