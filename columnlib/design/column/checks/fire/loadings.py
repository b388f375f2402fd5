"""The pinned members that stand for a column in fire, one for each way its imperfection may lie."""

import functools
import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from columnlib.design.column.bending.cases import creep_eccentricity
from columnlib.design.column.checks.fire.situation import Situation, extremes
from columnlib.design.statics import LoadedPlane
from columnlib.mechanics.hot_step import HotMember
from columnlib.mechanics.quadrature import Array

INTERVALS = 8

_BUCKLED = 1e3  # m of eccentricity, in place of the infinite one of a column that creeps away


class FireLoading(NamedTuple):
    """A combination's forces in fire, on a member with one sense of imperfection."""

    combination: int
    member: HotMember


class _Bent(NamedTuple):
    """One plane in fire: its loads, lef,fi, and the eccentricities of imperfection and creep."""

    loads: LoadedPlane
    length: float
    imperfection: float
    creep: float
    out_of_step: bool


def _out_of_step(situation: Situation) -> int | None:
    """The plane whose sections do not line up with the other's, if there is one."""
    setup = situation.setup
    first, second = setup.planes
    if (shorter := setup.braced_plane()) is not None:
        return shorter
    one, two = first.supports.critical_place, second.supports.critical_place
    return None if one == two else int(one > two)


@functools.cache
def _wave(intervals: int) -> tuple[Array, Array]:
    along = np.linspace(0, 1, intervals + 1)
    return along, np.sin(math.pi * along)


def _diagrams(plane: _Bent, even: bool, intervals: int) -> list[Array]:
    """With the imperfection and the creep to either side. `even`: the two senses are alike."""
    (along, wave), loads = _wave(intervals), plane.loads
    bow = abs(loads.axial) * (plane.imperfection * wave + min(plane.creep, _BUCKLED))
    if plane.out_of_step:
        # Any of its sections may meet the other plane's worst, so each extreme acts all along.
        low, high = extremes(loads)
        applied = [np.full(len(along), own) for own in {low, high}]
        if even:
            applied = [np.full(len(along), max(-low, high))]
    else:
        applied = [loads.moment(loads.supports.place_on_wave(along))]
    found = []
    for moments in applied:
        if even and (moments.min() >= 0 or moments.max() <= 0):
            found.append(abs(moments) + bow)
        else:
            found += [moments + bow, moments - bow]
    return found


@functools.lru_cache(maxsize=512)
def _members(planes: tuple[_Bent, _Bent], even: bool, intervals: int) -> list[HotMember]:
    """Of one combination. They are the same for any bars that a search tries."""
    pairs = itertools.product(*(_diagrams(plane, even, intervals) for plane in planes))
    moments = np.array(list(pairs)).transpose(0, 2, 1).copy()
    halved = abs(moments - moments[:, ::-1]).max((1, 2)) <= 1e-9 * abs(moments).max((1, 2))
    axial, (one, two) = float(planes[0].loads.axial), (own.length / intervals for own in planes)
    return [
        HotMember(axial, own[: intervals // 2 + 1] if half else own, (one, two), half)
        for own, half in zip(moments, halved.tolist(), strict=True)
    ]


def loadings_of(
    situation: Situation, mirrored: tuple[bool, bool], intervals: int = INTERVALS
) -> Iterator[FireLoading]:
    """The heaviest first. Both planes take their whole imperfection at once."""
    setup, combinations = situation.setup, situation.loaded.combinations
    symmetric = all(mirrored)  # with heat to one side, no sense is plainly the worse in either
    seen, out_of_step = set(), _out_of_step(situation)
    for number in sorted(situation.numbers, key=lambda n: -situation.axial(combinations[n])):
        loads = combinations[number]
        one, two = (
            _Bent(
                situation.under(plane, loads),
                length,
                plane.imperfection,
                creep_eccentricity(setup, plane, loads.creep),
                plane.number == out_of_step,
            )
            for plane, length in zip(setup.planes, situation.lengths, strict=True)
        )
        for member in _members((one, two), symmetric, intervals):
            if (key := (member.axial, member.moments.tobytes())) not in seen:
                seen.add(key)
                yield FireLoading(number, member)


def _bending_of(loading: FireLoading) -> float:
    """A guess at how hard it is: the moments, weighed toward mid-length."""
    moments = abs(loading.member.moments)
    return float(_wave(INTERVALS)[1][: len(moments)] @ moments.sum(1) ** 2)


def likeliest_loadings(situation: Situation, mirrored: tuple[bool, bool]) -> list[FireLoading]:
    """Where section and fire are symmetric, only the most bent of each combination."""
    every = loadings_of(situation, mirrored)
    if not all(mirrored):
        return list(every)
    groups = itertools.groupby(every, key=lambda loading: loading.combination)
    return [max(own, key=_bending_of) for _, own in groups]
