"""The least steel area with a margin that is not negative."""

import bisect
from collections.abc import Callable, Sequence
from functools import partial
from typing import Protocol, TypeVar

from columnlib.core.interruption import heed
from columnlib.mechanics import roots
from columnlib.mechanics.direct import direct
from columnlib.mechanics.kernel import NotConverged
from columnlib.mechanics.roots import MAX_ITERATIONS

Margin = Callable[[float], float]
T = TypeVar("T")

LARGEST_MARGIN = 1e6  # stands for a capacity that nothing uses
_RELATIVE_TOLERANCE = 1e-6

_BRACKET = (0.0,) * 6
_open_bracket = direct(roots.open_bracket, 0.0, 0.0, 0.0, 0.0)
_is_closed = direct(roots.is_closed, _BRACKET, 0.0)
_next_guess = direct(roots.next_guess, _BRACKET, 0.0)
_narrow = direct(roots.narrow, _BRACKET, 0.0, 0.0)
_safe_end = direct(roots.safe_end, _BRACKET)


class Costly(Protocol):
    """A check whose margin is the least of many, and far dearer than any one of them."""

    def margin(self, steel_mm2: float, /) -> float: ...

    def guess(self, steel_mm2: float, /) -> float:
        """Roughly the margin. It only sets the order of the checks."""

    def first_failing(self, steel_mm2: float, /) -> Margin | None:
        """None if the area passes; otherwise the margin of the one loading that fails worst."""


def crossing(
    margin: Margin, start: tuple[float, float], end: tuple[float, float], tolerance: float
) -> float:
    """Where the margin changes sign between two (x, margin) pairs, on its safe side."""
    bracket = _open_bracket(*start, *end)
    for _ in range(MAX_ITERATIONS):
        if _is_closed(bracket, tolerance):
            return _safe_end(bracket)
        heed()
        guess = _next_guess(bracket, tolerance)
        bracket = _narrow(bracket, guess, margin(guess))
    raise NotConverged


def _raise_until_all_pass(
    margins: Sequence[Margin], steel: float, largest: float, tolerance: float
) -> float | None:
    for _ in range(MAX_ITERATIONS):
        values = [margin(steel) for margin in margins]
        worst = min(values)
        if worst >= 0:
            return steel
        margin = margins[values.index(worst)]
        at_largest = margin(largest)
        if at_largest < 0:
            return None
        root = crossing(margin, (steel, worst), (largest, at_largest), tolerance)
        # The extra tolerance lets the area pass again after a trip through a cell or a file.
        steel = min(root + tolerance, largest)
    raise NotConverged


def _raise_until_one_passes(
    check: Costly, first_failing: Margin, steel: float, largest: float, tolerance: float
) -> float | None:
    """The failing loading's own root, or the whole margin's where the two disagree."""
    for margin in (first_failing, check.margin):
        at_start, at_largest = margin(steel), margin(largest)
        if at_start < 0 <= at_largest:
            root = crossing(margin, (steel, at_start), (largest, at_largest), tolerance)
            return min(root + tolerance, largest)
    if at_largest < 0:
        return None
    raise NotConverged


def _worst_first(checks: Sequence[Costly], steel: float) -> list[Costly]:
    return sorted(checks, key=lambda check: check.guess(steel)) if len(checks) > 1 else [*checks]


def _raise_worst_first(
    checks: Sequence[Costly], steel: float, largest: float, tolerance: float
) -> float | None:
    """Design for the likeliest worst check. An area is returned once all of them pass with it."""
    queue = _worst_first(checks, steel)
    for _ in range(MAX_ITERATIONS):
        failing = enumerate(check.first_failing(steel) for check in queue)
        at, first_failing = next((pair for pair in failing if pair[1]), (0, None))
        if first_failing is None:
            return steel
        check = queue[at]
        if at:  # the order was wrong, so see whether a later one is worse still
            rest = _worst_first(queue[at:], steel)
            queue = rest + queue[:at]
            if rest[0] is not check and (worse := rest[0].first_failing(steel)):
                check, first_failing = rest[0], worse
        raised = _raise_until_one_passes(check, first_failing, steel, largest, tolerance)
        if raised is None:
            return None
        steel = raised
    raise NotConverged


def _from_minimum(
    raise_from: Callable[[float, float, float], float | None], minimum: float, largest: float
) -> float | None:
    """The code's `minimum` is tried first, because a little steel can lower the secant stiffness
    of a lightly loaded section: an area below the minimum counts only if the minimum passes too.
    """
    tolerance = _RELATIVE_TOLERANCE * minimum
    steel = raise_from(minimum, largest, tolerance)
    return raise_from(0.0, minimum, tolerance) if steel == minimum else steel


def least_steel(margins: Sequence[Margin], minimum: float, largest: float) -> float | None:
    """The least area up to `largest` that passes every margin, or None."""
    return _from_minimum(partial(_raise_until_all_pass, margins), minimum, largest)


def least_costly_steel(checks: Sequence[Costly], minimum: float, largest: float) -> float | None:
    """As `least_steel`, with as few whole margins as possible."""
    return _from_minimum(partial(_raise_worst_first, checks), minimum, largest)


def raised_steel(margins: Sequence[Margin], steel: float, largest: float) -> float | None:
    """The least area from `steel` up to `largest` that passes every margin, or None."""
    return _raise_until_all_pass(margins, steel, max(largest, steel), _RELATIVE_TOLERANCE * steel)


def raised_costly_steel(checks: Sequence[Costly], steel: float, largest: float) -> float | None:
    """As `raised_steel`, with as few whole margins as possible."""
    return _raise_worst_first(checks, steel, max(largest, steel), _RELATIVE_TOLERANCE * steel)


def least_step(steps: Sequence[T], works: Callable[[T], bool]) -> T | None:
    """The first that works, of steps that only help more. What it returns was itself tried."""
    low, at = 0, 0
    while low < len(steps):
        at = min(at, len(steps) - 1)
        if works(steps[at]):
            return steps[bisect.bisect_left(steps, True, low, at, key=works)]
        low, at = at + 1, 2 * at + 1
    return None
