"""The checks of the other plane and of the minimum moment in every direction."""

from columnlib.core.numbers import fixed
from columnlib.core.reasoning import Worksheet
from columnlib.core.verdict import Finding
from columnlib.design.column.cage import Reinforcement
from columnlib.design.column.checks.bending.check import worst_finding
from columnlib.design.column.checks.check import Check, Topic
from columnlib.design.column.checks.planes.story import layout_note, planes_chapters

OTHER_PLANE = Topic("outro_plano", "Os dois planos", "15.8.3.3.5")
ELLIPSE = Topic("envoltoria_minima", "Envoltória mínima", "11.3.3.4.3")


class PlanesCheck(Check):
    topics = (OTHER_PLANE, ELLIPSE)
    slow = True

    def findings(self, reinforcement: Reinforcement) -> list[Finding]:
        subject, whole = self.subject, self.subject.whole
        if subject.too_slender:
            return [
                OTHER_PLANE.found("nao_atende", f"No plano 2, {subject.too_slender}"),
                ELLIPSE.found("nao_verificada", "O plano 2 passa da esbeltez máxima."),
            ]
        surveys = whole.surveys(reinforcement.steel_mm2)
        loads, minima = [s.loads for s in surveys], [s.minimum for s in surveys]
        asked, method = subject.asked.setup.options, whole.setup.options.method
        if subject.one_plane:
            other = OTHER_PLANE.found("nao_se_aplica", "O plano 2 foi declarado travado.")
        else:
            by = "" if method == asked.method else f", pelo método {method}"
            preface = f"λ = {fixed(whole.setup.planes[1].slenderness, 1)} no plano 2{by}. "
            preface = "Plano 2 travado. " if whole.setup.braced else preface
            other = worst_finding(OTHER_PLANE, whole, loads, preface + layout_note(subject))
        if not any(minima):
            ellipse = ELLIPSE.found("nao_se_aplica", "Sem compressão, não há momento mínimo.")
        else:
            preface = "Só no plano 1. " if subject.one_plane else ""
            ellipse = worst_finding(ELLIPSE, whole, minima, preface)
        if not subject.unproven:
            return [other, ellipse]
        return [
            found._replace(state="nao_verificada", usage=None, reason=subject.unproven)
            if found.state == "atende"
            else found
            for found in (other, ellipse)
        ]

    def missing(self) -> str:
        return self.subject.unproven

    def fails(self, reinforcement: Reinforcement) -> bool:
        subject = self.subject
        if subject.too_slender:
            return True
        return not subject.whole.resists(reinforcement.steel_mm2, subject.order)

    def steel_from(self, steel_mm2: float) -> float | None:
        return None if self.subject.too_slender else self.subject.whole.steel_from(steel_mm2)

    def margin(self, reinforcement: Reinforcement) -> float:
        subject = self.subject
        return -1.0 if subject.too_slender else subject.whole.margin(reinforcement.steel_mm2)

    def write(self, sheet: Worksheet, reinforcement: Reinforcement) -> None:
        if self.subject.whole is not self.subject.lawful:
            planes_chapters(sheet, self.subject, reinforcement.steel_mm2)
