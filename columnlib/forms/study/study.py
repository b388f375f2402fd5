"""A study's plan, and the calculation of its points."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from columnlib.core.fields import Field, Values
from columnlib.core.interruption import Interrupted
from columnlib.forms.study.results import Gap, Plottable, Point

MOST_STEPS = 201
MOST_CURVES = 8

NOT_REACHED = Point(Gap("não calculado", "o cálculo foi cancelado."))


class StudyRow(NamedTuple):
    """One row of a study: the values of its axes, and the filled inputs of each combination."""

    place: Sequence[float]
    rows: Sequence[Values]


Change = Callable[[Values], Values]  # from a row to the inputs that differ


def setting(inputs: Values) -> Change:
    return lambda _: inputs


@dataclass(frozen=True)
class Plan:
    """What a study calculates: its steps, its curves and its result.

    The chart runs along the first of `axes`. `relative` draws each curve against the first.
    `remark` says where the column or its steel comes from.
    """

    axes: Sequence[Field]
    steps: Sequence[StudyRow]
    curves: Mapping[str, Change]
    result: Plottable
    relative: bool = False
    remark: str = ""
    varied: frozenset[str] = frozenset()  # the inputs whose own value plays no part


Watch = Callable[[int, int], bool]  # given the points done and in all; false to stop


def points_of(plan: Plan, goes_on: Watch) -> list[list[Point]]:
    """By step, then by curve."""
    total, across = len(plan.steps) * len(plan.curves), len(plan.curves)
    found: list[Point] = []
    with suppress(Interrupted):  # in the middle of a point
        for rows, change in ((step.rows, c) for step in plan.steps for c in plan.curves.values()):
            if not goes_on(len(found), total):
                break
            found.append(plan.result.at([row | change(row) for row in rows]))
    found += [NOT_REACHED] * (total - len(found))
    return [found[at : at + across] for at in range(0, total, across)]
