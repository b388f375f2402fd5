"""The check of the bending that was asked."""

from collections.abc import Mapping

from columnlib.core.cached import cached_property
from columnlib.core.doubts import Doubt
from columnlib.core.messages import (
    Message,
)
from columnlib.core.numbers import brief, fixed
from columnlib.core.reasoning import Worksheet
from columnlib.core.verdict import Finding
from columnlib.design.column.bending.analysis import Analysis, failure_reason
from columnlib.design.column.bending.memoria import analysis_chapters
from columnlib.design.column.bending.solve import bending_at
from columnlib.design.column.bending.state import CaseState, severity
from columnlib.design.column.checks.check import Check, Topic
from columnlib.design.column.checks.shear.forces import given_shear_doubts
from columnlib.design.column.loaded_column import LoadedColumn
from columnlib.design.column.plausibility import place_doubts, size_doubts
from columnlib.design.reinforcement.layout import Reinforcement

BENDING = Topic("flexocompressao", "Flexão composta", "15.8 e 17.2")

_LEAST_GAMMA_C = 1.2  # Table 12.1, in special and exceptional combinations
_USUAL_GAMMA_S = 1.15  # in all but the exceptional ones


def worst_finding(
    topic: Topic,
    analysis: Analysis,
    states: Mapping[int, CaseState],
    preface: str = "",
) -> Finding:
    """From the state of each combination that may be the worst, by its number."""
    number, state = max(states.items(), key=lambda pair: severity(pair[1]))
    case = analysis.case_name(number, state)
    if state.passes:
        return topic.found("atende", Message("{}Governa: {}.", preface, case), state.utilisation)
    reason = Message("{}No caso «{}», {}.", preface, case, failure_reason(state))
    return topic.found("nao_atende", reason, state.utilisation)


class BendingCheck(Check):
    """The check of the bending that was asked, with the code's γn."""

    topics = (BENDING,)
    needs_steel, slow = False, True

    def __init__(self, loaded: LoadedColumn) -> None:
        super().__init__(loaded)
        self.analysis = loaded.with_code_gamma_n

    def findings(self, reinforcement: Reinforcement) -> list[Finding]:
        analysis, preface = self.analysis, ""
        if analysis is not self.loaded.requested:
            preface = f"Com γn = {fixed(analysis.setup.gamma_n, 2)}, o da norma (13.2.3). "
        states = {n: own.worst for n, own in analysis.contending(reinforcement.steel_mm2).items()}
        finding = worst_finding(BENDING, analysis, states, preface)
        if finding.state == "atende" and (reason := self.missing()):
            finding = BENDING.found("nao_verificada", reason)
        places = () if reinforcement.layout else place_doubts(self.loaded.setup)
        return [finding.doubted((*self._doubts, *places))]

    @cached_property
    def _doubts(self) -> tuple[Doubt, ...]:
        """About the forces that it is made with."""
        setup, combinations = self.loaded.setup, self.loaded.combinations
        return (*size_doubts(setup, combinations), *given_shear_doubts(setup, combinations))

    def missing(self) -> str:
        materials = self.analysis.setup.column.materials
        if materials.gamma_c < _LEAST_GAMMA_C:
            return Message(
                "{@gama_c} = {} é menos que o mínimo da norma, 1,2 (12.4.1). Use 1,4.",
                brief(materials.gamma_c),
            )
        if materials.gamma_s < _USUAL_GAMMA_S and materials.gamma_c > _LEAST_GAMMA_C:
            return Message(
                "{@gama_s} = {} só vale nas combinações excepcionais, com {@gama_c = 1,2} "
                "(12.4.1). Use 1,15.",
                brief(materials.gamma_s),
            )
        return ""

    def fails(self, reinforcement: Reinforcement) -> bool:
        return not self.analysis.resists(reinforcement.steel_mm2, self.loaded.order)

    def steel_from(self, steel_mm2: float) -> float | None:
        return self.analysis.steel_from(steel_mm2)

    def margin(self, reinforcement: Reinforcement) -> float:
        return self.analysis.margin(reinforcement.steel_mm2)

    def write(self, sheet: Worksheet, reinforcement: Reinforcement) -> None:
        """The bending as asked has its own chapters, which come first."""
        if self.analysis is not self.loaded.requested:
            sheet.chapter("Flexão com o γn da norma")
            with sheet.nested():
                analysis_chapters(sheet, bending_at(self.analysis, reinforcement.steel_mm2))
