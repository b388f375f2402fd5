"""How much of a doubly symmetric section's Mx-My contour an ellipse of load points uses."""

import math

from columnlib.mechanics.contour import balance, target_of
from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.laws import Laws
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
    stage: float,
) -> tuple[float, float, float, float]:
    """The usage, the ellipse's point and the ultimate stage, of which `stage` is a guess."""
    semi_x, semi_y, aspect = ellipse
    angle = math.atan2(math.sin(turn), aspect * math.cos(turn))
    point = balance(shape, laws, steel, target, (math.cos(angle), math.sin(angle)), stage)
    reach = math.hypot(point[0] / semi_x, point[1] / semi_y)
    if not reach > 0:
        return math.inf, semi_x, semi_y, stage
    return 1 / reach, abs(point[0]) / reach, abs(point[1]) / reach, point[5]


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
    trial starts from the stage that the last two foretell. Ties and the answer are solved afresh,
    so that they do not depend on the way there.
    """
    target, ellipse = target_of(shape, laws, steel, axial), (semi_x, semi_y, aspect)
    if math.isnan(target[1]):
        return math.inf, semi_x, semi_y
    best, best_turn, stage = -1.0, 0.0, _MIDDLE_STAGE
    centre, step = 0.0, math.pi / 2 / _SAMPLES
    last_turn = rate = 0.0  # of the stage with the turn
    for trial in range(_SAMPLES + 1 + 2 * _HALVINGS):
        if trial <= _SAMPLES:
            turn = trial * step
        elif (trial - _SAMPLES) % 2:
            centre, step = best_turn, step / 2
            turn = centre - step
        else:
            turn = centre + step
        guess = min(max(stage + rate * (turn - last_turn), 0.01), 2.99)
        usage, _, _, found = _usage_at(shape, laws, steel, target, ellipse, turn, guess)
        rate = (found - stage) / (turn - last_turn) if turn != last_turn else 0.0
        last_turn, stage = turn, found
        if math.isinf(usage):
            return math.inf, semi_x, semi_y
        if abs(usage - best) <= _TIE * usage:
            usage = _usage_at(shape, laws, steel, target, ellipse, turn, _MIDDLE_STAGE)[0]
            best = _usage_at(shape, laws, steel, target, ellipse, best_turn, _MIDDLE_STAGE)[0]
        if usage > best:
            best, best_turn = usage, turn
    return _usage_at(shape, laws, steel, target, ellipse, best_turn, _MIDDLE_STAGE)[:3]
