"""How much of the ultimate contour the moments along a member use, from a table made once.

The table's chords bound the usage from above, and its strain planes start Newton's method for the
exact figure. Moments and curvatures come in the order of the planes: y, then x.
"""

import math

import numpy as np

from columnlib.mechanics.contour import balance, target_of, ultimate_at_angle
from columnlib.mechanics.coupled import Strut
from columnlib.mechanics.kernel import NotConverged, kernel
from columnlib.mechanics.laws import Laws
from columnlib.mechanics.lean import lean_kernel
from columnlib.mechanics.parabola import quick_forces
from columnlib.mechanics.quadrature import Array
from columnlib.mechanics.roots import MAX_ITERATIONS, is_closed, narrow, next_guess, open_bracket
from columnlib.mechanics.shape import Shape

_SECTORS = 32  # a power of two
_ITERATIONS = 8
_ANGLE_TOLERANCE = 1e-11
_SAME_DIRECTION = 1e-9
# Near the squash load a contour is not convex, and a chord may understate the usage: by up to
# 0.4 % in rectangles and circles and 4 % in polygons, as measured. These leave room for more.
_PLAIN_DENT, _POLYGON_DENT = 0.98, 0.9

# Columns of the table. A chord is the line CHORD · M = 1. The last row is the latest exact point,
# with its tangent for a chord and its sector for an angle; it also holds the allowance for dents.
_MOMENT, _PLANE, _CHORD, _ANGLE, _DENT = 0, 2, 5, 7, 8

Triple = tuple[float, float, float]
Usage = tuple[float, float, float]  # the usage, and its gradient in the two moments


@lean_kernel
def forget(table: Array) -> None:
    """Drop the latest exact point, from which the next one would start."""
    table[-1, _MOMENT], table[-1, _MOMENT + 1], table[-1, _ANGLE] = 0.0, 0.0, -1.0


@kernel
def contour_table(strut: Strut, steel: float, mirrored: bool) -> tuple[bool, Array]:
    """Ultimate points in turn, and whether they go once round the origin."""
    table, quarter = np.zeros((_SECTORS + 2, _DENT + 1)), _SECTORS // 4
    table[-1, _DENT] = _PLAIN_DENT if mirrored else _POLYGON_DENT
    target, stage = target_of(strut.shape, strut.resistance, steel, strut.axial), 1.5
    if math.isnan(target[1]):
        return False, table
    for i in range(_SECTORS + 1):
        turn = 2 * math.pi * i / _SECTORS
        angle = math.atan2(math.cos(turn) / strut.depths[0], math.sin(turn) / strut.depths[1])
        if i == _SECTORS or (mirrored and i > quarter):
            twin = abs((i + quarter) % (2 * quarter) - quarter)
            y = -1.0 if quarter < i < 3 * quarter else 1.0
            x = -1.0 if 2 * quarter < i < _SECTORS else 1.0
            sx, sy, strain = x * table[twin, 1], y * table[twin, 0], table[twin, _PLANE]
            kx, ky = x * table[twin, _PLANE + 2], y * table[twin, _PLANE + 1]
        else:
            gradient = math.cos(angle), math.sin(angle)
            sx, sy, strain, kx, ky, stage = balance(
                strut.shape, strut.resistance, steel, target, gradient, stage
            )
        table[i, _MOMENT], table[i, _MOMENT + 1], table[i, _ANGLE] = sy, sx, angle
        table[i, _PLANE], table[i, _PLANE + 1], table[i, _PLANE + 2] = strain, ky, kx
    for i in range(_SECTORS):
        cross = table[i, 0] * table[i + 1, 1] - table[i, 1] * table[i + 1, 0]
        if not cross > 0:
            return False, table
        table[i, _CHORD] = (table[i + 1, 1] - table[i, 1]) / cross
        table[i, _CHORD + 1] = (table[i, 0] - table[i + 1, 0]) / cross
    forget(table)
    return True, table


@lean_kernel
def _sector(table: Array, sy: float, sx: float, i: int) -> int:
    """The chord that a direction meets, walking from chord `i`."""
    for _ in range(_SECTORS):
        if table[i, 0] * sx < table[i, 1] * sy:
            i = (i - 1) & (_SECTORS - 1)
        elif table[i + 1, 0] * sx > table[i + 1, 1] * sy:
            i = (i + 1) & (_SECTORS - 1)
        else:
            break
    return i


@lean_kernel
def _strain_limit(shape: Shape, laws: Laws, strain: float, ky: float, kx: float) -> Triple:
    """The gradient of the limit that a plane is nearest to; times the plane, it is 1 there."""
    size = math.sqrt(kx * kx + ky * ky)
    top_y, top_x = shape.radius * ky / size, shape.radius * kx / size
    bottom_y, bottom_x, bar_y, bar_x = -top_y, -top_x, 0.0, 0.0
    top, bottom, lowest = shape.radius * size, -shape.radius * size, math.inf
    edges, bars = shape.edges, shape.bars
    for i in range(len(edges)):
        height = kx * edges[i, 0] + ky * edges[i, 1]
        if height > top:
            top, top_x, top_y = height, edges[i, 0], edges[i, 1]
        if height < bottom:
            bottom, bottom_x, bottom_y = height, edges[i, 0], edges[i, 1]
    for i in range(len(bars)):
        height = kx * bars[i, 0] + ky * bars[i, 1]
        if height < lowest:
            lowest, bar_x, bar_y = height, bars[i, 0], bars[i, 1]
    if strain + bottom > 0:
        share, scale = laws.peak_strain / laws.crushing_strain, 1 / laws.peak_strain
        y, x = bottom_y + share * (top_y - bottom_y), bottom_x + share * (top_x - bottom_x)
    elif (strain + top) * laws.steel_limit >= -(strain + lowest) * laws.crushing_strain:
        scale, y, x = 1 / laws.crushing_strain, top_y, top_x
    else:
        scale, y, x = -1 / laws.steel_limit, bar_y, bar_x
    return scale, scale * y, scale * x


@lean_kernel
def _bracketed(strut: Strut, steel: float, table: Array, i: int, sy: float, sx: float) -> float:
    """The usage by a search inside the sector, for where Newton's method does not settle."""
    before, after = table[i, 0] * sx - table[i, 1] * sy, table[i + 1, 0] * sx - table[i + 1, 1] * sy
    if not before > 0 > after:
        return table[i, _CHORD] * sy + table[i, _CHORD + 1] * sx
    start = table[i, _ANGLE]
    end = start - (start - table[i + 1, _ANGLE]) % (2 * math.pi)
    bracket = open_bracket(start, before, end, after)
    for _ in range(MAX_ITERATIONS):
        angle = next_guess(bracket, _ANGLE_TOLERANCE)
        x, y, _, _, _ = ultimate_at_angle(strut.shape, strut.resistance, steel, strut.axial, angle)
        bracket = narrow(bracket, angle, y * sx - x * sy)
        if is_closed(bracket, _ANGLE_TOLERANCE):
            return math.sqrt((sy * sy + sx * sx) / (y * y + x * x))
    raise NotConverged


@lean_kernel
def _exact(
    strut: Strut, steel: float, table: Array, sy: float, sx: float, tolerance: float
) -> Usage:
    """Newton's method on the ultimate plane whose moments lie along (sy, sx)."""
    last = len(table) - 1
    known = int(table[last, _ANGLE])
    i = _sector(table, sy, sx, max(known, 0))
    chord = table[i, _CHORD] * sy + table[i, _CHORD + 1] * sx
    aside = abs(table[last, 0] * sx - table[last, 1] * sy)
    ahead = table[last, 0] * sy + table[last, 1] * sx
    if aside < _SAME_DIRECTION * ahead:
        ny, nx = table[last, _CHORD], table[last, _CHORD + 1]
        return ny * sy + nx * sx, ny, nx
    if i == known:
        strain, ky, kx = table[last, _PLANE], table[last, _PLANE + 1], table[last, _PLANE + 2]
    else:
        before = table[i, 0] * sx - table[i, 1] * sy
        share = before / (before - table[i + 1, 0] * sx + table[i + 1, 1] * sy)
        strain = (1 - share) * table[i, _PLANE] + share * table[i + 1, _PLANE]
        ky = (1 - share) * table[i, _PLANE + 1] + share * table[i + 1, _PLANE + 1]
        kx = (1 - share) * table[i, _PLANE + 2] + share * table[i + 1, _PLANE + 2]
    shape, laws, (deep, wide) = strut.shape, strut.resistance, strut.depths
    g0, gy, gx = _strain_limit(shape, laws, strain, ky, kx)
    for _ in range(_ITERATIONS):
        force, mx, my, k00, k0x, k0y, kxx, kxy, kyy = quick_forces(
            shape, laws, steel, strain, kx, ky
        )
        drift_y, drift_x, lack = -k0y / k00, -k0x / k00, strut.axial - force
        yy, xy, xx = kyy + k0y * drift_y, kxy + k0y * drift_x, kxx + k0x * drift_x
        inverse = 1 / (yy * xx - xy * xy)
        cyy, cxy, cxx = xx * inverse, -xy * inverse, yy * inverse
        gy, gx, slack = gy + g0 * drift_y, gx + g0 * drift_x, 1 - g0 * strain - gy * ky - gx * kx
        ny, nx = cyy * gy + cxy * gx, cxy * gy + cxx * gx
        my, mx = my - drift_y * lack, mx - drift_x * lack
        level = slack - g0 * lack / k00 + ny * my + nx * mx
        usage = (ny * sy + nx * sx) / level
        lack_y, lack_x = sy / usage - my, sx / usage - mx
        dky, dkx = cyy * lack_y + cxy * lack_x, cxy * lack_y + cxx * lack_x
        de = lack / k00 + drift_y * dky + drift_x * dkx
        strain, ky, kx = strain + de, ky + dky, kx + dkx
        if not (inverse > 0 and usage > 0):
            break
        g0, gy, gx = _strain_limit(shape, laws, strain, ky, kx)
        change = abs(de) + abs(dky) * deep + abs(dkx) * wide
        on_limit = abs(g0 * strain + gy * ky + gx * kx - 1) <= 0.01 * tolerance
        if on_limit and change <= tolerance * (abs(ky) * deep + abs(kx) * wide):
            if table[last, _DENT] * usage > chord or _sector_missed(table, i, ky, kx):
                break
            table[last, 0], table[last, 1], table[last, _ANGLE] = sy / usage, sx / usage, i
            table[last, _PLANE], table[last, _PLANE + 1], table[last, _PLANE + 2] = strain, ky, kx
            table[last, _CHORD], table[last, _CHORD + 1] = ny / level, nx / level
            return usage, ny / level, nx / level
    usage = _bracketed(strut, steel, table, i, sy, sx)
    return usage, table[i, _CHORD] * usage / chord, table[i, _CHORD + 1] * usage / chord


@lean_kernel
def _sector_missed(table: Array, i: int, ky: float, kx: float) -> bool:
    """Whether a curvature lies beyond the sector's neighbours, and so belongs to another root."""
    before, after = (i - 1) & (_SECTORS - 1), (i + 2) & (_SECTORS - 1)
    return (
        table[before, _PLANE + 1] * kx < table[before, _PLANE + 2] * ky
        or table[after, _PLANE + 1] * kx > table[after, _PLANE + 2] * ky
    )


@lean_kernel
def bound_usages(table: Array, moments: Array) -> tuple[int, Usage]:
    """Fill the third row of `moments` with each node's bound. The largest one's node and usage."""
    i = sector = max(int(table[-1, _ANGLE]), 0)
    largest, worst = -1.0, 0
    for node in range(moments.shape[1]):
        sy, sx = moments[0, node], moments[1, node]
        i = _sector(table, sy, sx, i)
        moments[2, node] = bound = table[i, _CHORD] * sy + table[i, _CHORD + 1] * sx
        if bound > largest:
            largest, worst, sector = bound, node, i
    return worst, (largest, table[sector, _CHORD], table[sector, _CHORD + 1])


@lean_kernel
def worst_usage(
    strut: Strut, steel: float, table: Array, moments: Array, floor: float, tolerance: float,
    thorough: bool,
) -> tuple[int, Usage]:  # fmt: skip
    """The most used node: exact if it may reach `floor`, and otherwise a bound below that.

    Unless `thorough`, only the crests of the bounds are solved, and the nodes they point to.
    """
    (worst, best), dent = bound_usages(table, moments), table[-1, _DENT]
    if best[0] <= dent * floor or best[0] == 0:
        return worst, best
    last = moments.shape[1] - 1
    best, first = (
        _exact(strut, steel, table, moments[0, worst], moments[1, worst], tolerance),
        worst,
    )
    for node in range(last + 1):
        bound = moments[2, node]
        if node == first or bound <= dent * max(best[0], floor):
            continue
        crest = bound > moments[2, max(node - 1, 0)] or node == 0
        if thorough or (crest and bound >= moments[2, min(node + 1, last)]):
            found = _exact(strut, steel, table, moments[0, node], moments[1, node], tolerance)
            if found[0] > best[0]:
                best, worst = found, node
    if thorough:
        return worst, best
    furthest, reach = worst, best[0] * (1 + 1e-12)
    for node in range(last + 1):
        along = best[1] * moments[0, node] + best[2] * moments[1, node]
        if along > reach:
            furthest, reach = node, along
    if furthest != worst:
        found = _exact(strut, steel, table, moments[0, furthest], moments[1, furthest], tolerance)
        if found[0] > best[0]:
            best, worst = found, furthest
    return worst, best
