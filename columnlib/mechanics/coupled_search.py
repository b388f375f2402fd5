"""The weakest direction of the imperfection, or of the minimum moment, and its limit factor.

Directions are compared with a few sections, and the weakest are solved with one at every node.
A fan is a quarter of an ellipse of loadings: at the angle θ, the first-order moments of the two
planes are `fan[0] + (cos θ, sin θ) * fan[1]`. Angles are counted in steps of π/64.
"""

import math

import numpy as np

from columnlib.mechanics.coupled import DEFLECTION, Strut
from columnlib.mechanics.coupled_limit import (
    COARSE_TOLERANCES,
    FINE_TOLERANCES,
    copy_point,
    find_limit,
    product,
    refine,
)
from columnlib.mechanics.coupled_newton import (
    FACTOR,
    FOLDED,
    NODE,
    ROUGH_TOLERANCE,
    USAGE,
    WIDTH,
    Problem,
    carries,
    settle,
)
from columnlib.mechanics.coupled_start import SOLVED, UNSURE, compressed
from columnlib.mechanics.coupled_usage import forget, worst_usage
from columnlib.mechanics.general import AT_RUPTURE
from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.lean import lean_kernel
from columnlib.mechanics.quadrature import Array

QUARTER = 32
SAMPLE_STEP = 8  # between the directions first tried
# What is wanted: a guess from the few sections, whether a factor surely is not carried, whether it
# is, the limit factor, or also the state to report.
GUESS, SCREEN, VERDICT, FACTOR_ONLY, REPORT = range(5)
STRETCH = 1.01  # of the length: more load alone does not make up for an error in a buckling load
REACH = 1.1  # a direction this much stronger than needed may hide a weaker one beside it
COARSE_ERROR = 1.02  # the few sections never find a factor this far from the exact one
# Columns of the answer, which has a row for each case. The last four are for a report only.
LIMIT, FAN, TURN, RUPTURES, STATION, USED, SWAY = range(7)

_LARGEST = 1e6
_LIKELY = 1.003  # their usual error, beyond which a screening takes their word for a pass
_RIVAL_TURN = 1.0005
_TIE = 1e-6
_CLOSE_CALL = 0.9


@lean_kernel
def _load(first: Array, fan: Array, turn: int) -> None:
    angle = turn * math.pi / (2 * QUARTER)
    for plane in range(2):
        share = math.sin(angle) if plane else math.cos(angle) if turn < QUARTER else 0.0
        for node in range(first.shape[1]):
            first[plane, node] = fan[0, plane, node] + share * fan[1, plane, node]


@lean_kernel
def _danger(problem: Problem, point: Array) -> float:
    """How near the span is to failing, up to 1, when an end section sets the limit."""
    bounds, crest = problem.moments[2], 0.0
    for node in range(1, len(bounds) - 1):
        if bounds[node - 1] <= bounds[node] >= bounds[node + 1]:
            crest = max(crest, bounds[node])
    rates, _, size = product(point, point, problem.strut.depths)
    # The secant stiffness over the tangent one, which grows without bound at the top of the path.
    softening = point[-1, FACTOR] * math.sqrt(rates / size)
    return max(crest, 1 - 0.25 / softening) if softening > 0 else crest


@kernel
def _sweep(
    problem: Problem, fan: Array, turns: Array, bounds: tuple[float, float], start: Array,
    weakest: Array, factors: Array,
) -> tuple[float, int, bool]:  # fmt: skip
    """A fan's least factor, its turn, and whether an end section clearly sets it.

    A factor below the first bound ends the search, and none above the second is measured.
    `weakest` takes the point, and `factors` the factor of each turn tried.
    """
    hopeless, reach = bounds
    point, last = start.copy(), problem.first.shape[1] - 1
    free = problem.strut.cantilevers[0] or problem.strut.cantilevers[1]
    low, high, step = int(turns[0]), int(turns[1]), int(turns[2])
    samples = (high - low) // step + 1
    least, best, centre, at_end = reach, low, low, False
    danger, riskiest = 0.0, low
    for trial in range(samples + (6 if step == SAMPLE_STEP else 0)):
        turn = low + trial * step
        if trial >= samples:
            if least >= reach or (at_end and danger < _CLOSE_CALL):
                break
            after = trial - samples
            if after % 2 == 0:
                centre = riskiest if at_end else best
            turn = centre + (1 if after % 2 else -1) * (SAMPLE_STEP >> (after // 2 + 1))
            if not low <= turn <= high:
                continue
            copy_point(weakest, point)
        _load(problem.first, fan, turn)
        factor = find_limit(problem, start, point, min(least * _RIVAL_TURN**2, reach))
        if not factor >= hopeless:
            return factor, turn, False
        factors[turn], node = factor, point[-1, NODE]
        ends = factor < reach and not point[-1, FOLDED] and point[-1, USAGE] > AT_RUPTURE
        ends = ends and (node == 0 or (node == last and not free))
        risk = _danger(problem, point) if ends else 0.0
        if risk > danger:
            danger, riskiest = risk, turn
        if factor < least * (1 - _TIE) or trial == 0:
            least, best, at_end = min(factor, reach), turn, ends
            copy_point(point, weakest)
    if at_end and danger >= _CLOSE_CALL:
        return least, riskiest, False
    return least, best, at_end


@kernel
def _is_clear(problem: Problem, fans: Array, turns: Array, start: Array, factor: float) -> bool:
    """Whether a factor is carried at the corners round the ellipse, or in every sample."""
    point, cornered = start.copy(), turns[2] == SAMPLE_STEP
    for fan in range(len(fans)):
        for plane in range(2 * cornered):
            for node in range(fans.shape[-1]):
                problem.first[plane, node] = fans[fan, 0, plane, node] + fans[fan, 1, plane, node]
        cornered = cornered and carries(problem, point, factor, ROUGH_TOLERANCE, STRETCH)
    if cornered:
        return True
    copy_point(start, point)
    for fan in range(len(fans)):
        for turn in range(int(turns[0]), int(turns[1]) + 1, int(turns[2])):
            _load(problem.first, fans[fan], turn)
            if not carries(problem, point, factor, ROUGH_TOLERANCE, STRETCH):
                return False
    return True


@kernel
def _weakest(
    problem: Problem, fans: Array, turns: Array, coarse: Array, doubtful: tuple[float, float],
    weakest: Array,
) -> tuple[float, int, int]:  # fmt: skip
    """The least factor of a case, with its fan and turn. `weakest` takes the point.

    A factor outside the `doubtful` range is given as the few sections found it.
    """
    (hopeless, enough), count = doubtful, len(fans)
    points, factors = np.empty((count, len(coarse), WIDTH)), np.full((count, QUARTER + 1), math.inf)
    found, rough, leader = np.empty((count, 3)), _LARGEST, 0
    for fan in range(count):
        bounds = hopeless, min(REACH * min(rough, enough or _LARGEST), _LARGEST)
        factor, turn, at_end = _sweep(
            problem, fans[fan], turns, bounds, coarse, points[fan], factors[fan]
        )
        if not factor >= hopeless:
            return factor, fan, turn
        found[fan, 0], found[fan, 1], found[fan, 2] = factor, turn, at_end
        if factor < rough * (1 - _TIE):
            rough, leader = factor, fan
    least, best_fan, best_turn = math.inf, leader, int(found[leader, 1])
    if rough >= enough:
        return rough, best_fan, best_turn
    fine, point = np.empty_like(weakest), np.empty_like(weakest)
    refine(coarse, fine, problem.strut.lengths)
    for rank in range(count):
        fan = (leader + rank) % count
        factor, centre, at_end = found[fan, 0], int(found[fan, 1]), found[fan, 2] > 0
        if rank and (at_end or factor > COARSE_ERROR * rough or factor >= _LARGEST):
            continue
        for turn in (centre, centre - 1, centre + 1):
            if turn != centre and (
                at_end or not (0 <= turn <= QUARTER and factors[fan, turn] < _RIVAL_TURN * factor)
            ):
                continue
            _load(problem.first, fans[fan], turn)
            refine(points[fan], point, problem.strut.lengths)
            exact = find_limit(problem, fine, point, _LARGEST)
            if math.isnan(exact):
                return exact, fan, turn
            if exact < least * (1 - 1e-9):
                least, best_fan, best_turn = exact, fan, turn
                copy_point(point, weakest)
    return least, best_fan, best_turn


@kernel
def weakest_loadings(
    strut: Strut, steel: float, mirrored: bool, fans: Array, cases: Array, stop: float, wanted: int
) -> tuple[int, Array, Array]:
    """The outcome, a row for each case, and for a report the deflections by case, plane and node.

    A row of `cases` has its first and past-the-last fans, then its first turn, last turn and step.
    A case that clearly carries `stop`, or the factor of an earlier one, is given that factor,
    except in a report. A report shows the factor `stop`, or the limit if that is lower, where SWAY
    is measured. `mirrored` says that the section is exactly doubly symmetric.
    """
    count = fans.shape[-1]
    answer = np.zeros((len(cases), SWAY + 1))
    deflections = np.zeros((len(cases) if wanted == REPORT else 0, 2, count))
    outcome, problem, coarse = compressed(strut, steel, mirrored, count)
    if outcome != SOLVED:
        return outcome, answer, deflections
    table, first, moments = problem.table, problem.first, problem.moments
    point, reach = np.empty((count + 1, WIDTH)), COARSE_ERROR if wanted == SCREEN else REACH
    for case in range(len(cases)):
        own, turns = fans[int(cases[case, 0]) : int(cases[case, 1])], cases[case, 2:]
        answer[case, LIMIT], answer[case, FAN] = stop, cases[case, 0]
        hopeful = wanted != REPORT and stop < _LARGEST
        if hopeful and _is_clear(problem, own, turns, coarse, reach * stop):
            continue
        hopeless = stop / reach if wanted in (SCREEN, VERDICT) else 0.0
        forget(table)  # so that a case's factor is the same to the last bit, whatever is wanted
        enough = 0.0 if wanted == GUESS else _LIKELY * stop if wanted == SCREEN else math.inf
        factor, fan, turn = _weakest(problem, own, turns, coarse, (hopeless, enough), point)
        if not factor > 0:
            return UNSURE, answer, deflections
        answer[case, LIMIT], answer[case, TURN] = factor, turn
        answer[case, FAN] += fan
        if wanted in (SCREEN, VERDICT) and factor < stop:
            return SOLVED, answer[: case + 1], deflections
        if wanted != REPORT:
            stop = min(stop, factor)
            continue
        answer[case, RUPTURES] = point[-1, USAGE] >= AT_RUPTURE or factor >= _LARGEST
        for node in range(count):
            sway = math.sqrt(point[node, DEFLECTION] ** 2 + point[node, DEFLECTION + 1] ** 2)
            answer[case, SWAY] = max(answer[case, SWAY], sway)
        _load(first, own[fan], turn)
        shown = min(factor, stop)
        if factor > stop:
            fine = np.empty_like(point)
            refine(coarse, fine, strut.lengths)
            if factor > _RIVAL_TURN * stop:
                rough = coarse.copy()
                settled = settle(problem, rough, stop, COARSE_TOLERANCES[0], 1.0)
                refine(rough if settled else coarse, point, strut.lengths)
            point[-1, FOLDED] = 0.0
            if not find_limit(problem, fine, point, stop) >= stop * (1 - 10 * FINE_TOLERANCES[1]):
                return UNSURE, answer, deflections
        for plane in range(2):
            for node in range(count):
                deflections[case, plane, node] = sway = point[node, DEFLECTION + plane]
                second = strut.amplifier * strut.axial * sway
                moments[plane, node] = shown * first[plane, node] + second
        node, usage = worst_usage(strut, steel, table, moments, 0.0, FINE_TOLERANCES[0], factor > 0)
        answer[case, STATION], answer[case, USED] = node, usage[0]
    return SOLVED, answer, deflections
