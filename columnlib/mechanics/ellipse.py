"""How much of a doubly symmetric section's Mx-My contour an ellipse of load points uses."""

import math

import numpy as np

from columnlib.mechanics.aiming import point_at
from columnlib.mechanics.contour import balance, target_of
from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.laws import Laws
from columnlib.mechanics.lean import lean_kernel
from columnlib.mechanics.quadrature import Array
from columnlib.mechanics.shape import Shape

_SAMPLES = 12
_HALVINGS = 8
_MIDDLE_STAGE = 1.5
_TIE = 1e-9

Pair = tuple[float, float]


@kernel
def _usage_at(
    shape: Shape,
    laws: Laws,
    steel: float,
    target: Pair,
    ellipse: tuple[float, float, float],
    turn: float,
) -> tuple[float, float, float]:
    """The usage and the ellipse's point, solved afresh."""
    semi_x, semi_y, aspect = ellipse
    angle = math.atan2(math.sin(turn), aspect * math.cos(turn))
    point = balance(shape, laws, steel, target, (math.cos(angle), math.sin(angle)), _MIDDLE_STAGE)
    reach = math.hypot(point[0] / semi_x, point[1] / semi_y)
    if not reach > 0:
        return math.inf, semi_x, semi_y
    return 1 / reach, abs(point[0]) / reach, abs(point[1]) / reach


@lean_kernel
def _foretold(trials: Array, count: int, turn: float) -> float:
    """The stage on the parabola through the three nearest of the first trials."""
    if count < 3:
        return trials[count - 1, 1] if count else _MIDDLE_STAGE
    first = second = third = (math.inf, 0.0, 0.0)  # distance, turn and stage
    for i in range(count):
        own = abs(trials[i, 0] - turn), trials[i, 0], trials[i, 1]
        if own[0] < first[0]:
            first, second, third = own, first, second
        elif own[0] < second[0]:
            second, third = own, second
        elif own[0] < third[0]:
            third = own
    (_, a, at_a), (_, b, at_b), (_, c, at_c) = first, second, third
    slope = (at_b - at_a) / (b - a)
    bend = ((at_c - at_b) / (c - b) - slope) / (c - a)
    return min(max(at_a + (turn - a) * (slope + (turn - b) * bend), 0.01), 2.99)


@kernel
def ellipse_usage(
    shape: Shape,
    laws: Laws,
    steel: float,
    axial: float,
    semi_x: float,
    semi_y: float,
    aspect: float,
) -> tuple[float, float, float]:
    """The largest usage on the ellipse, and its point (Sx, Sy).

    `aspect`, the depth in y over that in x, spreads the trial angles evenly over the contour. Each
    trial starts from the stage that its neighbours foretell. Ties and the answer are solved afresh,
    so that they do not depend on the way there.
    """
    target, ellipse = target_of(shape, laws, steel, axial), (semi_x, semi_y, aspect)
    if math.isnan(target[1]):
        return math.inf, semi_x, semi_y
    trials = np.empty((_SAMPLES + 1 + 2 * _HALVINGS, 2))  # the turn and the stage of each
    best, best_turn, count = -1.0, 0.0, 0
    centre, step = 0.0, math.pi / 2 / _SAMPLES
    for trial in range(len(trials)):
        if trial <= _SAMPLES:
            turn = trial * step
        elif (trial - _SAMPLES) % 2:
            centre, step = best_turn, step / 2
            turn = centre - step
        else:
            turn = centre + step
        if trial > _SAMPLES and not 0 < turn < math.pi / 2:
            continue  # the mirror image of the other trial
        gradient = aspect * math.cos(turn), math.sin(turn)
        guess = _foretold(trials, count, turn)
        sx, sy, stage = point_at(shape, laws, steel, target, gradient, guess)
        trials[count, 0], trials[count, 1] = turn, stage
        count += 1
        reach = math.sqrt((sx / semi_x) ** 2 + (sy / semi_y) ** 2)
        if not reach > 0:
            return math.inf, semi_x, semi_y
        usage = 1 / reach
        better = usage > best
        if abs(usage - best) <= _TIE * usage:
            afresh = _usage_at(shape, laws, steel, target, ellipse, turn)[0]
            better = afresh > _usage_at(shape, laws, steel, target, ellipse, best_turn)[0]
        if better:
            best, best_turn = usage, turn
    return _usage_at(shape, laws, steel, target, ellipse, best_turn)
