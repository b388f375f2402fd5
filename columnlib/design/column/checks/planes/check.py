"""The checks of the other plane and of the minimum moment in every direction."""

from columnlib.core.messages import Message
from columnlib.core.numbers import fixed
from columnlib.core.reasoning import Worksheet
from columnlib.core.verdict import Finding
from columnlib.design.column.checks.bending import worst_finding
from columnlib.design.column.checks.check import Check, Topic
from columnlib.design.column.checks.planes.memoria import layout_note, planes_chapters
from columnlib.design.reinforcement.layout import Reinforcement

OTHER_PLANE = Topic("outro_plano", "Os dois planos", "15.8.3.3.5")
ELLIPSE = Topic("envoltoria_minima", "Envoltória mínima", "11.3.3.4.3")


class PlanesCheck(Check):
    """The check of both planes together, and of the minimum moment in every direction."""

    topics = (OTHER_PLANE, ELLIPSE)
    slow = True

    def findings(self, reinforcement: Reinforcement) -> list[Finding]:
        loaded, whole = self.loaded, self.loaded.all_planes
        if loaded.too_slender:
            return [
                OTHER_PLANE.found("nao_atende", Message("No plano 2, {}", loaded.too_slender)),
                ELLIPSE.found("nao_verificada", "O plano 2 passa da esbeltez máxima."),
            ]
        summaries = whole.contending(reinforcement.steel_mm2).items()
        loads = {number: own.loads for number, own in summaries}
        minima = {number: own.minimum for number, own in summaries if own.minimum}
        asked, method = loaded.requested.setup.options, whole.setup.options.method
        if loaded.one_plane:
            other = OTHER_PLANE.found("nao_se_aplica", "O plano 2 foi declarado travado.")
        else:
            by = "" if method == asked.method else f", pelo método {method}"
            preface = f"λ = {fixed(whole.setup.planes[1].slenderness, 1)} no plano 2{by}. "
            preface = "Plano 2 travado. " if whole.setup.braced else preface
            other = worst_finding(OTHER_PLANE, whole, loads, preface + layout_note(loaded))
        if not minima:
            ellipse = ELLIPSE.found("nao_se_aplica", "Sem compressão, não há momento mínimo.")
        else:
            preface = "Só no plano 1. " if loaded.one_plane else ""
            ellipse = worst_finding(ELLIPSE, whole, minima, preface)
        if not loaded.unproven:
            return [other, ellipse]
        return [
            found._replace(state="nao_verificada", usage=None, reason=loaded.unproven)
            if found.state == "atende"
            else found
            for found in (other, ellipse)
        ]

    def missing(self) -> str:
        return self.loaded.unproven

    def fails(self, reinforcement: Reinforcement) -> bool:
        loaded = self.loaded
        if loaded.too_slender:
            return True
        return not loaded.all_planes.resists(reinforcement.steel_mm2, loaded.order)

    def steel_from(self, steel_mm2: float) -> float | None:
        return None if self.loaded.too_slender else self.loaded.all_planes.steel_from(steel_mm2)

    def margin(self, reinforcement: Reinforcement) -> float:
        loaded = self.loaded
        return -1.0 if loaded.too_slender else loaded.all_planes.margin(reinforcement.steel_mm2)

    def write(self, sheet: Worksheet, reinforcement: Reinforcement) -> None:
        if self.loaded.all_planes is not self.loaded.with_code_gamma_n:
            planes_chapters(sheet, self.loaded, reinforcement.steel_mm2)
