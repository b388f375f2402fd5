"""A column with a solver for each of its combinations, and the bending that they find."""

import functools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import cast

from columnlib.core.messages import (
    CombinationName,
    Force,
    Message,
)
from columnlib.core.numbers import fixed
from columnlib.core.verdict import Status, usage_text
from columnlib.design.column.bending.state import BendingSolver, CaseState, severity
from columnlib.design.column.bending.summary import BendingSummary, Forces, Pair, summary_of
from columnlib.design.column.bending.tension import is_wholly_in_tension
from columnlib.design.column.model import Loads
from columnlib.design.column.setup import Setup
from columnlib.design.search import (
    Costly,
    Margin,
    least_costly_steel,
    least_steel,
    raised_costly_steel,
)

_ROUNDING = 1e-9


class _Plain:
    """A solver with no quicker way than its whole margin."""

    def __init__(self, solver: BendingSolver) -> None:
        self.margin = self.guess = solver.margin

    def first_failing(self, steel_mm2: float) -> Margin | None:
        return self.margin if self.margin(steel_mm2, 0.0) < 0 else None


class Analysis:
    """A column's bending under all its combinations, at any steel area.

    Each solver is made when first asked for, since most trial layouts fail at the first.
    """

    def __init__(
        self,
        setup: Setup,
        combinations: Sequence[Loads],
        make: Callable[[Setup, Loads], BendingSolver],
    ) -> None:
        self.setup, self.combinations, self._make = setup, combinations, make
        self._made: dict[int, BendingSolver] = {}
        self._summaries: dict[tuple[int, float], BendingSummary] = {}
        self._resisted: set[float] = set()
        self.largest_axial = setup.load_factor * max([loads.axial_kN for loads in combinations])
        self.in_tension = any(is_wholly_in_tension(setup, loads) for loads in combinations)
        self.least_mm2, self.largest_mm2 = setup.steel_limits_mm2(
            self.largest_axial, self.in_tension
        )

    def solver(self, number: int) -> BendingSolver:
        if number not in self._made:
            self._made[number] = self._make(self.setup, self.combinations[number])
        return self._made[number]

    @functools.cached_property
    def solvers(self) -> list[BendingSolver]:
        return [self.solver(number) for number in range(len(self.combinations))]

    def required_steel(self) -> float | None:
        """The least area in mm² that resists, before the code's minimum; None if none does."""
        if self.least_mm2 > self.largest_mm2 * (1 + _ROUNDING):
            return None
        limits = self.least_mm2, max(self.largest_mm2, self.least_mm2)
        if self.setup.options.method == "geral" and self.setup.options.biaxial:
            steel = least_costly_steel(self._costly(), *limits)
        else:
            steel = least_steel([solver.margin for solver in self.solvers], *limits)
        if steel is not None:  # the search has tried the minimum too
            self._resisted.add(max(steel, self.least_mm2))
        return steel

    def _costly(self) -> list[Costly]:
        return [cast(Costly, a) if hasattr(a, "first_failing") else _Plain(a) for a in self.solvers]

    def steel_from(self, steel_mm2: float) -> float | None:
        """The least area that resists, going up from this one; None if the largest does not."""
        if steel_mm2 in self._resisted:
            return steel_mm2
        raised = raised_costly_steel(self._costly(), steel_mm2, self.largest_mm2)
        if raised is not None:
            self._resisted.add(raised)
        return raised

    def resists(self, steel_mm2: float, order: list[int] | None = None) -> bool:
        """`order` lists the combinations; one that fails moves to its front, for the next trial."""
        if steel_mm2 in self._resisted:
            return True
        order = order or list(range(len(self.combinations)))
        for number in self._in_doubt(steel_mm2, order):
            solver = self.solver(number)
            passes = getattr(solver, "passes", None)
            if not (passes(steel_mm2) if passes else solver.margin(steel_mm2, 0.0) >= 0):
                order.insert(0, order.pop(order.index(number)))
                return False
        self._resisted.add(steel_mm2)
        return True

    def _in_doubt(self, steel_mm2: float, order: Sequence[int]) -> Iterable[int]:
        """The combinations that no bound shows to pass."""
        return order

    def contenders(self, steel_mm2: float) -> Sequence[int]:
        """In order, the combinations that may be the most used, by their loads or by their
        minimum moment. A bound shows that no other is."""
        return range(len(self.combinations))

    def minimum_envelope(self, steel_mm2: float) -> Sequence[Forces] | None:
        """Forces as eccentric as any that a minimum moment gives, whatever its combination and
        its direction. None if there is no such bound."""
        return None

    def moments(self, number: int, steel_mm2: float) -> Sequence[Pair]:
        """As the summary's."""
        return self.summary(number, steel_mm2).moments

    def minimum_moments(self, number: int, steel_mm2: float) -> Sequence[Pair]:
        """The summary's, and those of the directions that are not the weakest."""
        found = self.summary(number, steel_mm2).minimum_moments
        all_round = getattr(self.solver(number), "minimum_totals", None)
        return [*found, *all_round(steel_mm2)] if found and all_round else found

    def margin(self, steel_mm2: float) -> float:
        """Capacity ÷ demand − 1 of the worst combination."""
        return min([solver.margin(steel_mm2) for solver in self.solvers])

    def summary(self, number: int, steel_mm2: float) -> BendingSummary:
        if (number, steel_mm2) not in self._summaries:
            solver = self.solver(number)
            own = getattr(solver, "summary", None)
            found = own(steel_mm2) if own else summary_of(solver.states(steel_mm2))
            self._summaries[number, steel_mm2] = found
        return self._summaries[number, steel_mm2]

    def summaries(self, steel_mm2: float) -> list[BendingSummary]:
        return [self.summary(number, steel_mm2) for number in range(len(self.combinations))]

    def contending(self, steel_mm2: float) -> dict[int, BendingSummary]:
        """The summaries of the `contenders`."""
        return {number: self.summary(number, steel_mm2) for number in self.contenders(steel_mm2)}

    def states(self, steel_mm2: float) -> list[Sequence[CaseState]]:
        """By combination, then by case."""
        found = [solver.states(steel_mm2) for solver in self.solvers]
        for number, states in enumerate(found):
            if not hasattr(self.solver(number), "summary"):
                self._summaries[number, steel_mm2] = summary_of(states)
        return found

    def only(self, number: int) -> "Analysis":
        return Analysis(self.setup, [self.combinations[number]], self._make)

    def case_name(self, number: int, state: CaseState) -> str:
        name = self.combinations[number].name
        return Message("{}: {}", CombinationName(name), state.case) if name else state.case


@dataclass(frozen=True, slots=True, eq=False)
class Bending:
    """An analysis at one area. With no steel that works, that is the largest ratio's."""

    analysis: Analysis
    steel_mm2: float
    given: bool
    adopted: bool  # whether `steel_mm2` is the result's own
    checks: Sequence[Sequence[CaseState]]  # by combination, then by case
    governing: int  # the combination
    required_mm2: float | None = None
    status: Status = "ok"
    faults: Sequence[str] = ()
    warnings: Sequence[str] = ()
    raised: bool = False  # above the need of this bending, for the sake of another check

    def worst(self, combination: int) -> CaseState:
        return max(self.checks[combination], key=severity)

    def peak(self, combination: int) -> tuple[float, float] | None:
        """The largest total moment of any case, and where it is; None with no equilibrium."""
        states = self.checks[combination]
        if any(state.peak is None for state in states):
            return None
        state = max(states, key=lambda state: state.peak or 0.0)
        return state.peak or 0.0, state.peak_place or 0.0

    @property
    def adopted_mm2(self) -> float | None:
        return self.steel_mm2 if self.adopted else None

    @property
    def own_mm2(self) -> float | None:
        """What this bending alone asks, with the code's minimum, whatever was adopted."""
        required = self.required_mm2
        return None if required is None else max(required, self.analysis.least_mm2)

    @property
    def case(self) -> str:
        return self.analysis.case_name(self.governing, self.worst(self.governing))


def failure_reason(state: CaseState) -> str:
    if state.limit == "squash":
        force = "de tração" if state.axial < 0 else "normal"
        return Message("a seção não resiste à força {} de {}", force, Force(abs(state.axial), 1))
    if state.limit == "creep":
        return "a força quase permanente leva o pilar à instabilidade por fluência"
    if state.utilisation is None:
        if state.limit == "rupture":
            return "a seção não resiste a momento algum"
        ratio = "" if state.buckling_ratio is None else f" (αd = {fixed(state.buckling_ratio, 2)})"
        return f"o pilar é instável{ratio}"
    kind = "perde a estabilidade" if state.limit == "instability" else "rompe"
    return f"o pilar {kind} (aproveitamento de {usage_text(state.utilisation)})"


def insufficiency(analysis: Analysis, state: CaseState) -> str:
    """Why no steel works, given the worst state at the largest ratio."""
    if analysis.least_mm2 > analysis.largest_mm2 and state.passes:
        return "a armadura mínima da norma passa da taxa máxima"
    return Message("mesmo com a taxa máxima, {}", failure_reason(state))
