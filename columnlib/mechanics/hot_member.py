"""A heated member's stable equilibrium, and how long it lasts.

Each solve goes downhill in potential energy from the last equilibrium. It ends in a stable one, or
the member runs away and has collapsed, or the iterations run out, which proves neither.
"""

import numpy as np

from columnlib.mechanics.hot_section import (
    Heated,
    HotSection,
    concrete_response,
    heated,
    steel_response,
)
from columnlib.mechanics.hot_step import WORK_COLUMNS, HotMember, deflect, newton_step
from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.lean import lean_kernel
from columnlib.mechanics.quadrature import Array

STANDS, COLLAPSES, UNSETTLED = 0, 1, 2

LARGEST_STRAIN = 0.06  # beyond the last strain of the hottest concrete
LARGEST_SWAY = 0.1  # of the length, where small displacements no longer describe it

_TOLERANCE = 5e-6  # on the strains of a step, which is then still taken
_FIRST_STRIDE = 5e-4  # of strain: a longer one might jump the ridge around the equilibrium
_ITERATIONS = 400
_RETREATS = 8
_LEAST_STIFFENING, _MOST_STIFFENING = 1e-5, 1e9


@lean_kernel
def _strain(reach: tuple[float, float], state: Array) -> float:
    largest = 0.0
    for at in range(len(state)):
        own = abs(state[at, 0]) + abs(state[at, 1]) * reach[0] + abs(state[at, 2]) * reach[1]
        largest = own if not own <= largest else largest
    return largest


@lean_kernel
def _evaluate(
    section: HotSection,
    hot: Heated,
    member: HotMember,
    state: Array,
    sway: Array,
    table: Array,
) -> None:
    deflect(member, state, sway)
    for at in range(len(state)):
        axial, over_y, over_x = state[at, 0], state[at, 1], state[at, 2]
        concrete = concrete_response(hot, section.laws.curve, axial, over_y, over_x)
        steel = steel_response(hot[1], section.laws.yield_strain, axial, over_y, over_x)
        for term in range(9):
            table[at, term] = concrete[term] + steel[term]
        table[at, 0] -= member.axial
        for plane in range(2):
            table[at, plane + 1] -= member.moments[at, plane] + member.axial * sway[at, plane]


@lean_kernel
def _slope(table: Array, step: Array) -> float:
    """Of the energy along the step."""
    total = 0.0
    for at in range(len(step)):
        own = table[at, 0] * step[at, 0] + table[at, 1] * step[at, 1] + table[at, 2] * step[at, 2]
        total += own if 0 < at < len(step) - 1 else own / 2
    return total


@lean_kernel
def _move(state: Array, step: Array, share: float) -> None:
    for at in range(len(state)):
        for term in range(3):
            state[at, term] += share * step[at, term]


@lean_kernel
def _copy(source: Array, target: Array) -> None:
    """As `target[:] = source`, which takes seconds to compile."""
    for at in range(len(source)):
        for term in range(3):
            target[at, term] = source[at, term]


@lean_kernel
def _has_run_away(section: HotSection, member: HotMember, state: Array, sway: Array) -> bool:
    intervals = (len(state) - 1) * (2 if member.halved else 1)
    for plane in range(2):
        for at in range(len(state)):
            if abs(sway[at, plane]) > LARGEST_SWAY * intervals * member.spacing[plane]:
                return True
    return _strain(section.reach, state) > LARGEST_STRAIN


@kernel
def settle(section: HotSection, member: HotMember, minute: int, state: Array) -> int:
    """Move `state` to the equilibrium of that minute, and say how that ended."""
    hot, stations, reach = heated(section, minute), len(state), section.reach
    sway, table = np.empty((stations, 2)), np.empty((stations, 9))
    work, step = np.empty((stations, WORK_COLUMNS)), np.empty((stations, 3))
    rigidity = 0.0
    for at in range(hot[0].shape[1]):
        rigidity += hot[0][2, at] * hot[0][3, at]
    _evaluate(section, hot, member, state, sway, table)
    for _ in range(_ITERATIONS):
        stiffening, extra = 0.0, (0.0, 0.0, 0.0)
        while not newton_step(member, table, extra, work, step):
            stiffening = max(3 * stiffening, _LEAST_STIFFENING)
            if stiffening > _MOST_STIFFENING:
                return UNSETTLED
            added = stiffening * rigidity
            extra = added, added * reach[0] ** 2 / 3, added * reach[1] ** 2 / 3
        size = _strain(reach, step)
        if size < _TOLERANCE and stiffening == 0:
            _move(state, step, 1.0)
            return COLLAPSES if _has_run_away(section, member, state, sway) else STANDS
        share = min(1.0, (_FIRST_STRIDE + _strain(reach, state) / 4) / size)
        downhill, taken = abs(_slope(table, step)), 0.0
        for _ in range(_RETREATS):
            _move(state, step, share - taken)
            _evaluate(section, hot, member, state, sway, table)
            uphill, taken = _slope(table, step), share
            if uphill <= downhill / 2:
                break
            share *= max(downhill / (downhill + uphill), 0.1)
        if _has_run_away(section, member, state, sway):
            return COLLAPSES
    return UNSETTLED


@kernel
def endure(
    section: HotSection, member: HotMember, states: Array, start: int, end: int, stride: int
) -> tuple[int, int]:
    """The last minute in equilibrium up to `end`, and what happens next. Start at -1, unloaded.

    `states` holds the equilibrium at `start` and its change over the last stride; both are kept
    up. A stride that fails is gone over again minute by minute.
    """
    state, trend, minute = states[0], states[1], start
    trial = np.empty_like(state)
    while minute < end:
        target = minute + stride if minute >= 0 else 0
        _copy(state, trial)
        _move(trial, trend, 1.0)
        if settle(section, member, target, trial) == STANDS:
            if target:
                _copy(trial, trend)
                _move(trend, state, -1.0)
            _copy(trial, state)
            minute = target
            continue
        trend[:] = 0.0
        while minute < target:
            _copy(state, trial)
            outcome = settle(section, member, minute + 1, trial)
            if outcome != STANDS:
                return minute, outcome
            _copy(trial, state)
            minute += 1
    return minute, STANDS
