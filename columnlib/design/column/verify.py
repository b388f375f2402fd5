"""The only place that says a column passes. Design, detailing and cost all ask it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from columnlib.core.errors import CalculationError
from columnlib.core.stages import Stages, finished
from columnlib.core.verdict import Conclusion, Finding, conclusion_of
from columnlib.design.column.bending.analysis import Bending
from columnlib.design.column.bending.solve import raised_bending, solve_bending
from columnlib.design.column.checks.bending import BendingCheck
from columnlib.design.column.checks.check import Check
from columnlib.design.column.checks.creep import CreepCheck
from columnlib.design.column.checks.detailing.check import DETAILING, DetailingCheck
from columnlib.design.column.checks.fire.check import FireCheck
from columnlib.design.column.checks.limits import LimitsCheck
from columnlib.design.column.checks.planes.check import PlanesCheck
from columnlib.design.column.checks.shear.check import ShearCheck
from columnlib.design.column.checks.walls.check import WallCheck
from columnlib.design.column.loaded_column import LoadedColumn
from columnlib.design.convergence import NOT_CONVERGED, converging
from columnlib.design.reinforcement.layout import Layout, Reinforcement
from columnlib.mechanics.kernel import NotConverged

CHECKS: tuple[type[Check], ...] = (
    BendingCheck,
    PlanesCheck,
    CreepCheck,
    ShearCheck,
    WallCheck,
    LimitsCheck,
    DetailingCheck,
    FireCheck,
)
_OF_AN_ISOLATED_COLUMN = frozenset({WallCheck, FireCheck})

Kind = TypeVar("Kind", bound=Check)

_MOST_ROUNDS = 20
_NO_STEEL = "Nenhuma armadura resiste à flexão."
_NOT_CONVERGED = "O cálculo não convergiu. Confira os dados ou use outro método."


class Verifier:
    """Every check of one column, ready to be asked about any reinforcement."""

    _missing: str | None = None

    def __init__(self, loaded: LoadedColumn) -> None:
        self.loaded, alone = loaded, loaded.isolated()
        self.checks = [kind(alone if kind in _OF_AN_ISOLATED_COLUMN else loaded) for kind in CHECKS]
        self.unconverged: set[Check] = set()

    def check(self, kind: type[Kind]) -> Kind:
        for check in self.checks:
            if isinstance(check, kind):
                return check
        raise KeyError(kind)

    def missing(self) -> str:
        """The first reason why no reinforcement could be approved; blank if there is none."""
        if self._missing is None:
            self._missing = next(filter(None, (check.missing() for check in self.checks)), "")
        return self._missing

    def margin(self, reinforcement: Reinforcement) -> float:
        """Capacity ÷ demand − 1 of the weakest check of strength, fire apart."""
        return min(check.margin(reinforcement) for check in self.checks)

    @staticmethod
    def strength_is_unknown(findings: Sequence[Finding]) -> bool:
        return any(f.state == "nao_verificada" and f.name != DETAILING.name for f in findings)

    def fails(self, reinforcement: Reinforcement) -> bool:
        """As `findings` would say, but stopping at the first failure. May raise `NotConverged`."""
        return self.first_failing(reinforcement) is not None

    def first_failing(self, reinforcement: Reinforcement, *, cold: bool = False) -> Check | None:
        """The first check to fail. Fire is asked last, so it is named only when it alone fails.

        `cold` leaves fire out, for a search that will ask again before it approves.
        """
        asked = (check for check in self.checks if not (cold and isinstance(check, FireCheck)))
        quick_first = sorted(asked, key=lambda check: check.slow)
        return next((check for check in quick_first if check.fails(reinforcement)), None)

    def findings(self, reinforcement: Reinforcement, *, hopeless: bool = False) -> list[Finding]:
        """`hopeless` says that the area is only the largest allowed, which does not resist."""
        return finished(self.finding_stages(reinforcement, hopeless=hopeless))

    def finding_stages(
        self, reinforcement: Reinforcement, *, hopeless: bool
    ) -> Stages[list[Finding]]:
        found = []
        for check in self.checks:
            yield
            try:
                own = check.findings(reinforcement)
            except NotConverged:
                self.unconverged.add(check)
                own = [topic.found("nao_verificada", _NOT_CONVERGED) for topic in check.topics]
            if hopeless and check.needs_steel:
                own = [
                    each
                    if each.state == "nao_se_aplica"
                    else topic.found("nao_verificada", _NO_STEEL)
                    for topic, each in zip(check.topics, own, strict=True)
                ]
            found += own
        return found

    def steel_from(self, steel_mm2: float) -> float | None:
        """The least area that no check fails, going up from this one.

        More steel is not always better, so the checks go round until none raises it.
        """
        settled = 0
        for check in self.checks * _MOST_ROUNDS:
            raised = check.steel_from(steel_mm2)
            if raised is None:
                return None
            settled = settled + 1 if raised == steel_mm2 else 1
            steel_mm2 = raised
            if settled == len(self.checks):
                return steel_mm2
        raise NotConverged

    def is_unmade(self, findings: Sequence[Finding]) -> bool:
        """Whether some check could not be made, so that no steel can be called complete."""
        return bool(self.missing()) or any(each.state == "nao_verificada" for each in findings)

    def complete_steel(
        self, least_mm2: float | None, findings: Sequence[Finding], layout: Layout | None
    ) -> float | None:
        """The area that `steel_from` found, if it stands beside the findings on the real steel."""
        if least_mm2 is None or self.is_unmade(findings):
            return None
        failed = any(each.state == "nao_atende" for each in findings)
        if failed and layout and self.fails(Reinforcement(least_mm2, layout)):
            return None  # no area makes up for the ties
        return least_mm2


@dataclass(frozen=True, slots=True, eq=False)
class Verdict:
    """What every check found of one reinforcement.

    `findings` judge the steel of `bending`. `complete_mm2` is the least that passes them all.
    """

    verifier: Verifier
    bending: Bending
    reinforcement: Reinforcement
    findings: Sequence[Finding]
    complete_mm2: float | None

    @property
    def conclusion(self) -> Conclusion:
        return conclusion_of(self.findings)

    @property
    def hopeless(self) -> bool:
        """No steel resists even the bending asked, so the other checks have nothing to show."""
        return not self.bending.adopted and self.bending.required_mm2 is None


def verify(
    loaded: LoadedColumn, given_mm2: float | None = None, layout: Layout | None = None
) -> Verdict:
    """Judge the given steel or, with none, the least that resists the bending asked.

    Raises `CalculationError` if that bending does not converge.
    """
    return finished(verifying(loaded, given_mm2, layout))


def verifying(
    loaded: LoadedColumn, given_mm2: float | None = None, layout: Layout | None = None
) -> Stages[Verdict]:
    """`verify` in stages, for a table."""
    bending = solve_bending(loaded.requested, layout.steel_mm2 if layout else given_mm2)
    yield
    return (yield from _judged(Verifier(loaded), bending, layout))


def design(loaded: LoadedColumn, least_mm2: float = 0.0) -> Verdict:
    """Adopt the least steel from `least_mm2` up that no check fails, and judge that.

    If there is none, nothing is adopted and the findings say what the largest ratio still fails.
    Raises `CalculationError` if a solver does not converge.
    """
    bending, verifier = solve_bending(loaded.requested), Verifier(loaded)
    if not bending.adopted:
        return finished(_judged(verifier, bending, None))
    start = max(bending.steel_mm2, least_mm2)
    with converging:
        steel = verifier.steel_from(start)
        bending = raised_bending(bending, steel)
    if steel == loaded.all_planes.least_mm2:
        bending = replace(bending, status="armadura_minima")
    reinforcement = Reinforcement(bending.steel_mm2)
    findings = verifier.findings(reinforcement)
    if steel is None and conclusion_of(findings) != "nao_atende":
        findings = verifier.findings(Reinforcement(start))  # more steel is not always better
    passes = conclusion_of(findings) == "atende"
    if verifier.unconverged or (steel is None and passes):
        raise CalculationError(NOT_CONVERGED)
    return Verdict(verifier, bending, reinforcement, findings, steel if passes else None)


def _judged(verifier: Verifier, bending: Bending, layout: Layout | None) -> Stages[Verdict]:
    reinforcement = Reinforcement(bending.steel_mm2, layout)
    findings = yield from verifier.finding_stages(reinforcement, hopeless=not bending.adopted)
    if not bending.adopted and conclusion_of(findings) != "nao_atende":
        findings = verifier.findings(reinforcement)  # the limits on the steel are what fails
    yield
    complete = _complete_steel(verifier, bending, findings, layout)
    return Verdict(verifier, bending, reinforcement, findings, complete)


def _complete_steel(
    verifier: Verifier, bending: Bending, findings: Sequence[Finding], layout: Layout | None
) -> float | None:
    if bending.required_mm2 is None or verifier.is_unmade(findings):
        return None
    if not bending.given and conclusion_of(findings) == "atende":
        return bending.steel_mm2
    try:
        steel = verifier.steel_from(max(bending.required_mm2, bending.analysis.least_mm2))
        return verifier.complete_steel(steel, findings, layout)
    except NotConverged:
        return None
