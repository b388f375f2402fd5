"""Exact second-order moments of a member with constant stiffness. x runs down from the top."""

import math
from typing import NamedTuple

import numpy as np

from columnlib.mechanics.kernel import NotConverged, kernel
from columnlib.mechanics.quadrature import Array
from columnlib.mechanics.roots import MAX_ITERATIONS

_SAMPLES = 16  # even, so that the kink under a mid-height force is a sample
_GOLDEN = (math.sqrt(5) - 1) / 2
_REFINEMENTS = 18
_SERIES_TERMS = 200
_PLACE_TOLERANCE = 1e-7  # of the length


class Member(NamedTuple):
    """A pinned or cantilever member with its loads. Every field must be a float.

    `bow` (the amplitude of a half sine) and `offset` (a constant eccentricity) have no sign of
    their own: they act in whichever sense is worse.
    """

    cantilever: float
    length: float
    axial: float
    top: float = 0.0
    bottom: float = 0.0
    point: float = 0.0
    uniform: float = 0.0
    bow: float = 0.0
    offset: float = 0.0
    triangular: float = 0.0  # grows from nothing at the top to this at the base; first order only


@kernel
def buckling_length(member: Member) -> float:
    return member.length * (2.0 if member.cantilever else 1.0)


@kernel
def _sine(k: float, x: float) -> float:
    """sin(kx)/k, which tends to x with no loss of digits as the axial force vanishes."""
    return math.sin(k * x) / k if k > 0 else x


@kernel
def action_moments(member: Member, k: float, x: float) -> tuple[float, float, float, float, float]:
    """Moments at x from the bow, the offset, the point force, the line load and the end moments.

    k is √(N/EI); k = 0 gives the first-order moments.
    """
    length, span = member.length, buckling_length(member)
    cosine = math.cos(k * span / 2)
    bow = offset = point = line = ends = 0.0
    if member.bow != 0:
        alpha = (k * span / math.pi) ** 2
        bow = member.axial * member.bow * math.sin(math.pi * x / span) / (1 - alpha)
    if member.offset != 0:
        offset = member.axial * member.offset * math.cos(k * (span / 2 - x)) / cosine
    if member.cantilever:
        if member.point != 0:
            point = member.point * _sine(k, x) / cosine
        if member.uniform != 0:
            shape = length * _sine(k, x) - 2 * _sine(k, length - x / 2) * _sine(k, x / 2)
            line = member.uniform * shape / cosine
        line += member.triangular * x**3 / (6 * length)
        ends = member.top * math.cos(k * (length - x)) / cosine
    else:
        if member.point != 0:
            point = member.point * _sine(k, min(x, length - x)) / (2 * cosine)
        if member.uniform != 0:
            line = 2 * member.uniform * _sine(k, x / 2) * _sine(k, (length - x) / 2) / cosine
        line += member.triangular * x * (length * length - x * x) / (6 * length)
        ends = (member.top * _sine(k, length - x) + member.bottom * _sine(k, x)) / _sine(k, length)
    return bow, offset, point, line, ends


@kernel
def _series_moments(member: Member, k: float, x: float) -> tuple[float, float]:
    """The same solution as a sine series; a cantilever is half of a symmetric pinned member."""
    span = buckling_length(member)
    alpha = (k * span / math.pi) ** 2
    bow, offset, point, line, ends = action_moments(member, 0.0, x)
    loads, unsigned = point + line + ends, bow / (1 - alpha) + offset
    for n in range(1, _SERIES_TERMS + 1):
        wave = n * math.pi
        odd = 4 / wave if n % 2 else 0.0  # the coefficient of a unit constant
        middle = (n % 2) * (1 if n % 4 == 1 else -1)  # sin(nπ/2)
        if member.cantilever:
            coefficient = member.top * odd + 4 * member.point * span * middle / wave**2
            coefficient += member.uniform * span**2 * (2 * middle - odd) / wave**2
        else:
            coefficient = 2 * (member.top + (member.bottom if n % 2 else -member.bottom)) / wave
            coefficient += 2 * member.point * span * middle / wave**2
            coefficient += member.uniform * span**2 * odd / wave**2
        growth = alpha / (n * n - alpha) * math.sin(wave * x / span)
        loads += coefficient * growth
        unsigned += member.axial * member.offset * odd * growth
    return loads, unsigned


@kernel
def _moments(member: Member, k: float, x: float, series: bool) -> tuple[float, float]:
    """The moment of the loads, and that of the bow and the offset, which is never negative."""
    if series:
        return _series_moments(member, k, x)
    bow, offset, point, line, ends = action_moments(member, k, x)
    return point + line + ends, bow + offset


@kernel
def _envelope(member: Member, k: float, x: float, series: bool) -> float:
    loads, unsigned = _moments(member, k, x, series)
    return abs(loads) + unsigned


@kernel
def _refine(member: Member, k: float, low: float, high: float, series: bool) -> tuple[float, float]:
    """Golden-section search for the largest moment between two stations."""
    left, right = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
    at_left, at_right = _envelope(member, k, left, series), _envelope(member, k, right, series)
    for _ in range(_REFINEMENTS):
        if at_left < at_right:
            low, left, at_left = left, right, at_right
            right = low + _GOLDEN * (high - low)
            at_right = _envelope(member, k, right, series)
        else:
            high, right, at_right = right, left, at_left
            left = high - _GOLDEN * (high - low)
            at_left = _envelope(member, k, left, series)
    return (at_right, right) if at_left < at_right else (at_left, left)


@kernel
def _peak_between_ends(member: Member, k: float) -> float:
    """The x of the largest moment of a compressed pinned member with no transverse load.

    At u from the middle towards the larger end moment, that moment is
    even cos(ku) + odd sin(ku)/k + bow cos(πu/L). No point of the other half has more, and every
    term is concave, so its slope falls and has one root at most.
    """
    half, wave = member.length / 2, math.pi / member.length
    cosine, sine = math.cos(k * half), _sine(k, half)
    even = (abs(member.top + member.bottom) / 2 + member.axial * member.offset) / cosine
    odd = abs(member.top - member.bottom) / 2 / sine
    bow = member.axial * member.bow / (1 - (k / wave) ** 2)
    sense = -1.0 if abs(member.top) >= abs(member.bottom) else 1.0
    if odd * cosine >= even * k * k * sine + bow * wave:
        return half + sense * half
    low, high = 0.0, half
    u = min(odd / (even * k * k + bow * wave * wave), half)
    for _ in range(MAX_ITERATIONS):
        cosine, sine = math.cos(k * u), _sine(k, u)
        slope = odd * cosine - even * k * k * sine - bow * wave * math.sin(wave * u)
        fall = k * k * (even * cosine + odd * sine) + bow * wave * wave * math.cos(wave * u)
        low, high = (u, high) if slope > 0 else (low, u)
        step = slope / fall if fall > 0 else math.inf
        if min(abs(step), high - low) <= _PLACE_TOLERANCE * member.length:
            return half + sense * min(max(u + step, low), high)
        u = u + step if low < u + step < high else (low + high) / 2
    raise NotConverged


@kernel
def _exact_at_ends(member: Member, moment: float, x: float) -> tuple[float, float]:
    """So that rounding never tells the worst section from the end that it is."""
    if x == 0:
        moment = abs(member.top) + member.axial * member.offset
    elif x == member.length and not member.cantilever:
        moment = abs(member.bottom) + member.axial * member.offset
    return moment, x


@kernel
def largest_moment(member: Member, k: float, series: bool) -> tuple[float, float]:
    """The true maximum of |M| along the member, and its x. Requires k le < π."""
    length, span = member.length, buckling_length(member)
    same_sense = min(member.top, member.point, member.uniform) >= 0 or (
        max(member.top, member.point, member.uniform) <= 0
    )
    symmetric = member.cantilever or member.top == member.bottom
    if same_sense and symmetric and member.triangular == 0:
        return _envelope(member, k, span / 2, series), span / 2
    transverse = member.point != 0 or member.uniform != 0 or member.triangular != 0
    signed = min(member.axial, member.bow, member.offset) < 0 or math.isinf(member.offset)
    if not (series or member.cantilever or transverse or signed):
        place = _peak_between_ends(member, k)
        return _exact_at_ends(member, _envelope(member, k, place, False), place)
    step = length / _SAMPLES
    best, place = -1.0, 0.0
    before, here = -1.0, _envelope(member, k, 0.0, series)
    for i in range(_SAMPLES + 1):
        x = i * step
        after = _envelope(member, k, x + step, series) if i < _SAMPLES else -1.0
        if here >= before and here >= after:
            if here > best:
                best, place = here, x
            peak, at = _refine(member, k, max(x - step, 0.0), min(x + step, length), series)
            if peak > best:
                best, place = peak, at
        before, here = here, after
    return _exact_at_ends(member, best, place)


@kernel
def station_moments(member: Member, k: float, stations: Array) -> Array:
    """One row of `action_moments` for each station."""
    table = np.empty((len(stations), 5))
    for i in range(len(stations)):
        moments = action_moments(member, k, stations[i])
        for action in range(5):
            table[i, action] = moments[action]
    return table


@kernel
def split_moment(member: Member, stiffness: float, x: float) -> tuple[float, float, float]:
    """At x: the worse sense of bow and offset (±1), then, positive in that sense, the first-order
    moment and the second-order deflection."""
    # M2/N is 0/0 without axial force, so the deflection is read at a small k instead.
    k = max(math.sqrt(member.axial / stiffness), 1e-3 / member.length)
    loads, unsigned = _moments(member, k, x, False)
    first_loads, first_unsigned = _moments(member, 0.0, x, False)
    sense = -1.0 if loads < 0 else 1.0
    first = sense * first_loads + first_unsigned
    return sense, first, (sense * loads + unsigned - first) / (k * k * stiffness)
