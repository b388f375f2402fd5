"""Designing the steel for bending as it was asked, and checking a given area."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from columnlib.core.errors import CalculationError, describe
from columnlib.core.messages import Message
from columnlib.core.verdict import Status
from columnlib.design.column.bending.analysis import (
    Analysis,
    Bending,
    failure_reason,
    insufficiency,
)
from columnlib.design.column.bending.state import CaseState, severity
from columnlib.design.column.cautions import scope_warnings, steel_warnings
from columnlib.design.convergence import NOT_CONVERGED, converging
from columnlib.design.limits import require
from columnlib.design.steel_limits import faults_of_area


def bending_at(analysis: Analysis, steel_mm2: float) -> Bending:
    """The states alone, with no search and no messages."""
    states = analysis.states(steel_mm2)
    worst = [max(map(severity, cases)) for cases in states]
    return Bending(analysis, steel_mm2, True, True, states, worst.index(max(worst)))


class _OnDemand(Sequence[Sequence[CaseState]]):
    """The states of each combination, solved when they are asked for."""

    def __init__(self, analysis: Analysis, steel_mm2: float) -> None:
        self._analysis, self._steel_mm2 = analysis, steel_mm2

    def __len__(self) -> int:
        return len(self._analysis.combinations)

    def __getitem__(self, number: Any) -> Any:
        return self._analysis.solver(range(len(self))[number]).states(self._steel_mm2)


def contended_bending(analysis: Analysis, steel_mm2: float) -> Bending:
    """As `bending_at`, for a reader of the governing combination: others wait until asked for."""
    contenders, states = analysis.contenders(steel_mm2), _OnDemand(analysis, steel_mm2)
    if len(contenders) == len(states):
        return bending_at(analysis, steel_mm2)
    governing = max(contenders, key=lambda number: max(map(severity, states[number])))
    return Bending(analysis, steel_mm2, True, True, states, governing)


def solve_bending(analysis: Analysis, given: float | None = None) -> Bending:
    """Raises `CalculationError` if a solver fails."""
    require(As_mm2=given)
    with converging:
        required = analysis.required_steel()
        adopted = None if given is None else float(given)
        if given is None and required is not None:
            adopted = max(required, analysis.least_mm2)
        found = bending_at(analysis, analysis.largest_mm2 if adopted is None else adopted)
        warnings = _warnings(found, adopted is not None)

    state = found.worst(found.governing)
    status: Status
    if adopted is None:
        status, faults = "insuficiente", [_why_insufficient(analysis, state)]
    elif given is not None:
        failure = "" if state.passes else failure_reason(state)
        limits = analysis.least_mm2, analysis.largest_mm2
        ratio = analysis.setup.options.max_ratio_pct
        faults = faults_of_area(adopted, failure, required, limits, ratio)
        status = "nao_passa" if faults else "ok"
    elif state.passes:
        status, faults = ("ok" if adopted == required else "armadura_minima"), []
    else:
        raise CalculationError(NOT_CONVERGED)
    return Bending(
        analysis,
        found.steel_mm2,
        given=given is not None,
        adopted=adopted is not None,
        checks=found.checks,
        governing=found.governing,
        required_mm2=required,
        status=status,
        faults=faults,
        warnings=warnings,
    )


def _why_insufficient(analysis: Analysis, state: CaseState) -> str:
    ratio = analysis.setup.options.max_ratio_pct
    return describe("rho_max_pct", ratio, Message("{}.", insufficiency(analysis, state)))


def raised_bending(bending: Bending, steel_mm2: float | None) -> Bending:
    """A designed bending at the area that another check asks; None if no area serves that one."""
    if steel_mm2 == bending.steel_mm2:
        return bending
    analysis, adopted = bending.analysis, steel_mm2 is not None
    found = bending_at(analysis, analysis.largest_mm2 if steel_mm2 is None else steel_mm2)
    return replace(
        found,
        given=False,
        adopted=adopted,
        raised=adopted,
        required_mm2=bending.required_mm2,
        status="ok" if adopted else "insuficiente",
        warnings=_warnings(found, adopted),
    )


def _warnings(found: Bending, adopted: bool) -> tuple[str, ...]:
    analysis = found.analysis
    warnings = scope_warnings(analysis.setup, analysis.combinations)
    warnings += analysis.solver(found.governing).remarks(found.steel_mm2)
    if adopted:
        warnings += steel_warnings(analysis.setup, found.steel_mm2)
    return tuple(dict.fromkeys(warnings))
