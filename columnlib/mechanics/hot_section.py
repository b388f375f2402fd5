"""The forces and stiffness of a section whose fibres each have their own temperature.

A fibre's shortening is ε0 + κ0 y + κ1 x plus its free thermal expansion.
"""

import math
from typing import Any, NamedTuple, cast

import numpy as np

from columnlib.mechanics.conduction import Indices
from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.lean import lean_kernel
from columnlib.mechanics.quadrature import Array

# N, M0, M1, then the upper triangle of the tangent stiffness.
Response = tuple[float, float, float, float, float, float, float, float, float]
Heated = tuple[Array, Array, Array]  # the fibres, the bars, and room to work on the fibres

_KEPT_EVERY = 10  # minutes
_LANES = 8  # fibres that the processor takes at once; any left over go one by one
_SINGLE: Any = np.float32


class Points(NamedTuple):
    """Fibres or bars: rows of x, y and area, and where each reads its temperature."""

    places: Array
    nodes: Indices
    weights: Array


class HotLaws(NamedTuple):
    """Tables with a row for each °C from 0.

    Up to its peak the concrete follows r (a + b r)/(1 + d r³), with r = ε/εc1 and `curve` being
    (a, b, d). It then falls in a line to nothing at εcu. The steel is elastic up to fp, and follows
    an ellipse up to fy at `yield_strain`.
    """

    concrete: Array  # strength, εc1, εcu, expansion
    curve: tuple[float, float, float]
    steel: Array  # fy, fp, E, expansion
    yield_strain: float


class HotSection(NamedTuple):
    """`temperatures` has a row for each minute. Concrete that bars displace has a negative area."""

    fibres: Points
    bars: Points
    laws: HotLaws
    temperatures: Array
    reach: tuple[float, float]  # from the centroid to the farthest fibre, by plane
    kept: Array  # from `room_for`: the heated fibres of every tenth minute, for the next loading


def room_for(fibres: Points, minutes: int) -> Array:
    """In single precision, which is twice as quick and leaves the forces seven digits."""
    count = -(-len(fibres.places) // _LANES) * _LANES
    kept = np.empty((minutes // _KEPT_EVERY + 1, 6, count), _SINGLE)
    kept[:, 3, 0] = 0.0  # as no heated fibre has
    return kept


@lean_kernel
def _row_of(points: Points, at: int, temperatures: Array, rows: int) -> tuple[int, float]:
    theta = 0.0
    for corner in range(3):
        theta += points.weights[at, corner] * temperatures[points.nodes[at, corner]]
    theta = min(max(theta, 0.0), rows - 2.0)
    return int(theta), theta - int(theta)


@lean_kernel
def _between(table: Array, row: int, share: float, column: int) -> float:
    return table[row, column] + share * (table[row + 1, column] - table[row, column])


@kernel
def _heated_fibres(section: HotSection, minute: int) -> Array:
    places, concrete, slot = section.fibres.places, section.laws[0], minute // _KEPT_EVERY
    if minute % _KEPT_EVERY or slot >= len(section.kept):
        fibres = np.empty((6, section.kept.shape[2]), _SINGLE)
    else:
        fibres = section.kept[slot]
        if fibres[3, 0]:
            return fibres
    temperatures = section.temperatures[minute]
    fibres[:, len(places) :] = 0.0
    for at in range(len(places)):
        row, share = _row_of(section.fibres, at, temperatures, len(concrete))
        peak = _between(concrete, row, share, 1)
        fibres[0, at], fibres[1, at] = places[at, 0], places[at, 1]
        fibres[2, at] = places[at, 2] * _between(concrete, row, share, 0)
        fibres[3, at] = 1 / peak
        fibres[4, at] = peak / (_between(concrete, row, share, 2) - peak)
        fibres[5, at] = _between(concrete, row, share, 3)
    return fibres


@kernel
def heated(section: HotSection, minute: int) -> Heated:
    """What `concrete_response` and `steel_response` need at that time."""
    temperatures, steel = section.temperatures[minute], section.laws[2]
    places = section.bars.places
    bars = np.empty((len(places), 10))
    for at in range(len(places)):
        row, share = _row_of(section.bars, at, temperatures, len(steel))
        strength, proportional = _between(steel, row, share, 0), _between(steel, row, share, 1)
        modulus, gap = _between(steel, row, share, 2), strength - proportional
        span = section.laws.yield_strain - proportional / modulus
        c = gap * gap / (span * modulus - 2 * gap)
        a_squared = span * (span + c / modulus)
        bars[at, 0], bars[at, 1], bars[at, 2] = places[at, 0], places[at, 1], places[at, 2]
        bars[at, 3], bars[at, 4], bars[at, 5] = _between(steel, row, share, 3), modulus, strength
        bars[at, 6], bars[at, 7], bars[at, 8] = proportional, c, a_squared
        bars[at, 9] = math.sqrt(c * (span * modulus + c) / a_squared)  # b/a
    fibres = _heated_fibres(section, minute)
    return fibres, bars, np.empty((2, fibres.shape[1]), _SINGLE)


@lean_kernel
def concrete_response(
    hot: Heated, curve: tuple[float, float, float], axial: float, over_y: float, over_x: float
) -> Response:
    """In three short loops, as the processor cannot overlap the turns of a long one."""
    fibres, _, work = hot
    a, b, d = _SINGLE(curve[0]), _SINGLE(curve[1]), _SINGLE(curve[2])
    e0, ky, kx = _SINGLE(axial), _SINGLE(over_y), _SINGLE(over_x)
    zero, one, two, three = _SINGLE(0), _SINGLE(1), _SINGLE(2), _SINGLE(3)
    for at in range(fibres.shape[1]):
        r = (e0 + ky * fibres[1, at] + kx * fibres[0, at] + fibres[5, at]) * fibres[3, at]
        work[0, at], work[1, at] = r, one / (one + d * r * r * abs(r))
    for at in range(fibres.shape[1]):
        r, inverse = work[0, at], work[1, at]
        force, per_strain, fall = fibres[2, at], fibres[3, at], fibres[4, at]
        secant, left = (a + b * r) * inverse, one - (r - one) * fall
        rising = b * r * inverse + secant * (three * inverse - two)
        force = force if min(r, left) >= zero else zero
        work[0, at] = force * (r * secant if r <= one else left)
        work[1, at] = force * per_strain * (rising if r <= one else -fall)
    n = m0 = m1 = k = k0 = k1 = k00 = k01 = k11 = zero
    for at in range(fibres.shape[1]):
        x, y, stress, slope = fibres[0, at], fibres[1, at], work[0, at], work[1, at]
        n, m0, m1 = n + stress, m0 + stress * y, m1 + stress * x
        k, k0, k1 = k + slope, k0 + slope * y, k1 + slope * x
        k00, k01, k11 = k00 + slope * y * y, k01 + slope * y * x, k11 + slope * x * x
    wide = np.float64
    return wide(n), wide(m0), wide(m1), wide(k), wide(k0), wide(k1), wide(k00), wide(k01), wide(k11)


# Sums taken in any order let the compiler work on eight fibres at once.
cast(Any, concrete_response).targetoptions["fastmath"] = {"reassoc", "contract", "nsz", "nnan"}


@lean_kernel
def steel_response(
    bars: Array, yield_strain: float, axial: float, over_y: float, over_x: float
) -> Response:
    n = m0 = m1 = k = k0 = k1 = k00 = k01 = k11 = 0.0
    for at in range(len(bars)):
        x, y, area = bars[at, 0], bars[at, 1], bars[at, 2]
        strain = axial + over_y * y + over_x * x + bars[at, 3]
        slope, short = bars[at, 4], yield_strain - abs(strain)
        stress = slope * abs(strain)
        if short <= 0 or (stress > bars[at, 6] and bars[at, 7] < 1e-9 * bars[at, 5]):
            stress, slope = bars[at, 5], 0.0
        elif stress > bars[at, 6]:
            root = math.sqrt(bars[at, 8] - short * short)
            stress = bars[at, 6] - bars[at, 7] + bars[at, 9] * root
            slope = bars[at, 9] * short / root
        stress, slope = math.copysign(stress * area, strain), slope * area
        n, m0, m1 = n + stress, m0 + stress * y, m1 + stress * x
        k, k0, k1 = k + slope, k0 + slope * y, k1 + slope * x
        k00, k01, k11 = k00 + slope * y * y, k01 + slope * y * x, k11 + slope * x * x
    return n, m0, m1, k, k0, k1, k00, k01, k11
