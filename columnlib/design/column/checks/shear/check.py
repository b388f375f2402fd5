"""The checks of shear and of torsion."""

import math

from columnlib.core.cached import cached_property
from columnlib.core.messages import (
    AreaPerLength,
    Force,
    Length,
    Message,
    Moment,
    SectionArea,
    joined,
)
from columnlib.core.numbers import brief
from columnlib.core.reasoning import Worksheet
from columnlib.core.verdict import Finding, usage_text
from columnlib.design.column.bending.state import margin_of, severity
from columnlib.design.column.checks.check import Check, Topic
from columnlib.design.column.checks.shear import memoria
from columnlib.design.column.checks.shear.demand import KN, KNM, Shear, WebShear
from columnlib.design.column.checks.shear.forces import given_shear_warnings
from columnlib.design.column.checks.shear.ties import Tied, Ties
from columnlib.design.column.loaded_column import LoadedColumn
from columnlib.design.reinforcement.layout import ROUNDING, Layout, Reinforcement
from columnlib.design.search import Margin, raised_steel
from columnlib.nbr6118.torsion import LARGEST_BAR_PITCH, TRIFLING_SHARE

SHEAR = Topic("cortante", "Força cortante", "17.4")
TORSION = Topic("torcao", "Torção", "17.5")

_PER_METRE = 1e3
_CLOSE_CALL = 1e-3  # of a margin
_NO_SHEAR = SHEAR.found("nao_se_aplica", "Não há força cortante.")
_NO_TORSION = TORSION.found("nao_se_aplica", "Não há torção.")
_UNKNOWN_WEB = SHEAR.found(
    "nao_verificada",
    "Em polígonos, o cortante só é calculado com lados paralelos aos eixos e barras nas duas "
    "metades da seção. Verifique-o à parte.",
)
_UNKNOWN_SHELL = TORSION.found(
    "nao_verificada",
    Message(
        "A torção só é calculada em retângulos e círculos. Verifique-a à parte ou, se ela "
        "não é necessária ao equilíbrio, apague {@Tsd_kNm} (17.5.1.2)."
    ),
)
_SPLICED_TIES = TORSION.found(
    "nao_verificada",
    Message(
        "A torção pede um estribo fechado em todo o contorno, e esta parede leva vários, "
        "sobrepostos. Verifique as suas emendas à parte ou, se a torção não é necessária ao "
        "equilíbrio, apague {@Tsd_kNm} (17.5.1.2)."
    ),
)
_PITCH = Message("barras a até {} uma da outra", Length(LARGEST_BAR_PITCH))


def _gravity(found: Finding) -> tuple[bool, float]:
    return found.state == "nao_atende", math.inf if found.usage is None else found.usage


def _torque_text(torque_kNm: float) -> str:
    """A frame's slight torsion must not read as zero."""
    return Moment(torque_kNm, 1) if torque_kNm >= 1 else Moment(torque_kNm, digits=2)


def _where(case: Shear, plane: int) -> str:
    return "" if case.part.geometry.radius else f" no plano {plane + 1}"


def _strut_text(case: Shear, strut: WebShear) -> str:
    force, resistance = Force(strut.force / KN, 1), Force(strut.resistance / KN, 1)
    return Message("VSd = {} para VRd2 = {}{}", force, resistance, _where(case, strut.plane))


def _breach(ties: Ties, layout: Layout, plane: Tied, rule: str) -> str:
    where = _where(ties.shear, plane.strut.plane)
    if rule == "least":
        return Message(
            "Asw/s = {}{} é menos que o mínimo, {} (17.4.1.1.1). Reforce os estribos.",
            AreaPerLength(_PER_METRE * ties.provided(layout, plane), 0),
            where,
            AreaPerLength(_PER_METRE * plane.least, up=True),
        )
    if rule == "spacing":
        return Message(
            "o cortante{} limita s a {} (18.3.3.2). Reduza {@s_mm}.",
            where,
            Length(plane.spacing, down=True),
        )
    gap = Length(layout.leg_spacing(plane.strut.plane), 0)
    return Message(
        "os ramos{} distam {}, e o limite é {} (18.3.3.2). Ponha mais grampos.",
        where,
        gap,
        Length(plane.leg_spacing, down=True),
    )


class ShearCheck(Check):
    """The check of the struts and the ties under shear and torsion."""

    topics = (SHEAR, TORSION)
    needs_steel = False

    def __init__(self, loaded: LoadedColumn) -> None:
        super().__init__(loaded)
        self._ties: dict[tuple[Shear, float], Ties] = {}

    @cached_property
    def _cases(self) -> list[Shear]:
        setup = self.loaded.setup
        return [
            Shear(setup, part, number, loads)
            for number, loads in enumerate(self.loaded.combinations)
            for part in setup.parts
        ]

    @cached_property
    def sheared(self) -> list[Shear]:
        return [case for case in self._cases if case.struts]

    @cached_property
    def twisted(self) -> list[Shear]:
        return [case for case in self._cases if case.twist]

    @cached_property
    def _neglected(self) -> list[Shear]:
        return [case for case in self._cases if 0 < case.torque <= case.trifle]

    @cached_property
    def _unknown_web(self) -> bool:
        polygonal = any(part.geometry.polygonal for part in self.loaded.setup.parts)
        return polygonal and any(case.unknown_web for case in self._cases)

    @cached_property
    def _unknown_shell(self) -> bool:
        twists = any(loads.torque_kNm for loads in self.loaded.combinations)
        return twists and any(c.torque > c.trifle and not c.twist for c in self._cases)

    def ties(self, case: Shear, steel_mm2: float) -> Ties:
        if (case, steel_mm2) not in self._ties:
            moments = self.loaded.all_planes.moments(case.number, steel_mm2)
            self._ties[case, steel_mm2] = Ties(case, steel_mm2, moments)
        return self._ties[case, steel_mm2]

    def needed_ties(self, steel_mm2: float) -> list[float | None]:
        """Asw/s by plane, in mm²/m; None where the ties of 18.4.3 will do, or none could."""
        needed = [0.0, 0.0]
        if self._crushes:
            return [None, None]
        for case in self.sheared:
            ties = self.ties(case, steel_mm2)
            for plane in ties.reinforced:
                needed[plane.strut.plane] = max(needed[plane.strut.plane], ties.needed(plane))
        for case in self.twisted:
            legs = 2 * self.ties(case, steel_mm2).twist_limits()[0]
            needed = [max(each, legs) for each in needed]
        if self.loaded.setup.geometry.radius:  # one hoop serves every direction
            needed[1] = needed[0]
        return [_PER_METRE * each or None for each in needed]

    def warnings(self) -> list[str]:
        return given_shear_warnings(self.loaded.setup, self.loaded.combinations)

    def missing(self) -> str:
        if self._unknown_web:
            return _UNKNOWN_WEB.reason
        return _UNKNOWN_SHELL.reason if self._unknown_shell else ""

    def findings(self, reinforcement: Reinforcement) -> list[Finding]:
        shear, twist = _NO_SHEAR, _UNKNOWN_SHELL if self._unknown_shell else _NO_TORSION
        if self._neglected and not self._unknown_shell:
            twist = self._neglect_finding()
        if self.sheared:
            shear = self._shear_finding(reinforcement)
        if self._unknown_web and shear.state != "nao_atende":
            shear = _UNKNOWN_WEB
        if self.twisted:
            twist = max([self._twist_finding(c, reinforcement) for c in self.twisted], key=_gravity)
            layout = reinforcement.layout
            if layout and not layout.plain and layout.cage.spliced and twist.state == "atende":
                twist = _SPLICED_TIES
        return [shear, twist]

    @property
    def _most_neglected(self) -> Shear:
        return max(self._neglected, key=lambda case: case.torque / case.trifle)

    def _neglect_finding(self) -> Finding:
        case = self._most_neglected
        reason = Message(
            "TSd = {} foi desprezado: não passa de {}, {} % do momento que fissura a seção.",
            _torque_text(case.torque / KNM),
            Moment(case.trifle / KNM, digits=3),
            brief(100 * TRIFLING_SHARE),
        )
        return TORSION.found("atende", self.loaded.named(case.number, reason))

    def _shear_finding(self, reinforcement: Reinforcement) -> Finding:
        steel, layout = reinforcement
        case = max(self.sheared, key=lambda case: case.usage)
        struts = joined(" e ", [_strut_text(case, strut) for strut in case.struts])
        if case.usage > 1:
            reason: str = Message("a biela esmaga: {}, com quaisquer estribos.", struts)
            return SHEAR.found("nao_atende", self.loaded.named(case.number, reason), case.usage)
        if layout:
            return max([self._tied_finding(c, steel, layout) for c in self.sheared], key=_gravity)
        reason = self.loaded.named(case.number, Message("{}. {}", struts, self._ties_wanted(steel)))
        return SHEAR.found("atende", reason, case.usage)

    def _ties_wanted(self, steel_mm2: float) -> str:
        """What a user who gave no ties must provide, for every combination."""
        if self._crushes:
            return "Os estribos não foram calculados, pois a biela esmaga com a torção."
        planes = [plane for case in self.sheared for plane in self.ties(case, steel_mm2).reinforced]
        if not (planes or self.twisted):
            return "Bastam os estribos do item 18.4.3."
        case, circular = self.sheared[0], self.loaded.setup.geometry.radius
        planes = [plane for plane in planes if plane.as_beam]
        areas = []
        for number, area in enumerate(self.needed_ties(steel_mm2)[: 1 if circular else 2]):
            own = [plane for plane in planes if plane.strut.plane == number and not circular]
            gaps = [plane.leg_spacing for plane in own if plane.leg_spacing < plane.strut.web.width]
            legs = Message(" (ramos a até {})", Length(min(gaps), down=True)) if gaps else ""
            if area:
                areas.append(
                    Message("{}{}{}", AreaPerLength(area, up=True), _where(case, number), legs)
                )
        spacings = [plane.spacing for plane in planes]
        spacings += [self.ties(each, steel_mm2).twist_limits()[1] for each in self.twisted]
        spacing = Message(", com s ≤ {}", Length(min(spacings), down=True)) if spacings else ""
        return Message("Os estribos precisam de Asw/s ≥ {}{}.", joined(" e ", areas), spacing)

    def _tied_finding(self, case: Shear, steel_mm2: float, layout: Layout) -> Finding:
        ties, named = self.ties(case, steel_mm2), self.loaded.named
        usage = ties.usage(layout)
        if usage > 1:
            reason: str = Message(
                "os estribos não bastam (VSd/VRd3 = {}). Aumente {@phi_t_mm}, reduza {@s_mm} "
                "ou ponha mais grampos.",
                usage_text(min(usage, 999)),
            )
            return SHEAR.found("nao_atende", named(case.number, reason), usage)
        if breaches := ties.breaches(layout):
            plane, rule, ratio = max(breaches, key=lambda breach: breach[2])
            reason = named(case.number, _breach(ties, layout, plane, rule))
            return SHEAR.found("nao_atende", reason, ratio)
        rest = f"VSd/VRd3 = {usage_text(usage)}"
        if ties.exempt:
            rest = "o concreto, sem fissuras, basta (17.4.1.1.2)"
        reason = named(case.number, f"VSd/VRd2 = {usage_text(case.usage)}; {rest}.")
        return SHEAR.found("atende", reason, max(usage, case.usage))

    def _twist_finding(self, case: Shear, reinforcement: Reinforcement) -> Finding:
        (steel, layout), twist = reinforcement, case.twist
        assert twist

        def failed(reason: str, usage: float) -> Finding:
            return TORSION.found("nao_atende", self.loaded.named(case.number, reason), usage)

        usage, bars = case.twisted_usage, SectionArea(twist.bars, up=True)
        struts = Message(
            "TSd = {} para TRd2 = {}",
            _torque_text(twist.torque / KNM),
            Moment(twist.resistance / KNM, 1),
        )
        if usage > 1:
            return failed(Message("com o cortante, a biela esmaga: {}.", struts), usage)
        if (bending := self._bending_beside(case, steel)) > 1:
            reason = Message("tirados os {} da torção, o aço não resiste à flexão.", bars)
            return failed(reason, bending)
        leg, spacing = self.ties(case, steel).twist_limits()
        ties = Message(
            "{} em cada ramo, com s ≤ {}",
            AreaPerLength(_PER_METRE * leg, up=True),
            Length(spacing, down=True),
        )
        if layout:
            if (ratio := self._twist_ratio(case, steel, layout)) > 1 + ROUNDING:
                if layout.largest_pitch / LARGEST_BAR_PITCH == ratio:
                    return failed(
                        Message("a torção pede {} (18.3.4). Ponha mais barras.", _PITCH), ratio
                    )
                return failed(Message("a torção pede {}. Reforce os estribos.", ties), ratio)
            usage = max(usage, leg * layout.spacing / layout.leg_mm2)
        reason = Message(
            "{}. Toma {} do aço longitudinal. Pede estribos fechados de {}, e {}.",
            struts,
            bars,
            ties,
            _PITCH,
        )
        return TORSION.found("atende", self.loaded.named(case.number, reason), max(usage, bending))

    def _twist_ratio(self, case: Shear, steel_mm2: float, layout: Layout) -> float:
        leg, spacing = self.ties(case, steel_mm2).twist_limits()
        pitch = layout.largest_pitch / LARGEST_BAR_PITCH
        return max(leg * layout.spacing / layout.leg_mm2, layout.spacing / spacing, pitch)

    def _bending_beside(self, case: Shear, steel_mm2: float) -> float:
        """The usage in bending of the steel that torsion leaves (17.7.1.2)."""
        left = steel_mm2 - case.twist_steel
        return (
            math.inf
            if left < 0
            else severity(self.loaded.all_planes.summary(case.number, left).worst)
        )

    def _margin(self, case: Shear) -> Margin:
        def margin(steel_mm2: float) -> float:
            left = steel_mm2 - case.twist_steel
            return -1.0 if left < 0 else self.loaded.all_planes.solver(case.number).margin(left)

        return margin

    @cached_property
    def _crushes(self) -> bool:
        return any(case.twisted_usage > 1 for case in (*self.sheared, *self.twisted))

    def first_breach(self, steel_mm2: float, layout: Layout) -> int | None:
        """The first combination for which these ties will not do."""
        for case in self.sheared:
            ties = self.ties(case, steel_mm2)
            if not ties.exempt and (ties.usage(layout) > 1 or ties.breaches(layout)):
                return case.number
        for case in self.twisted:
            if self._twist_ratio(case, steel_mm2, layout) > 1 + ROUNDING:
                return case.number
        return None

    def fails(self, reinforcement: Reinforcement) -> bool:
        steel, layout = reinforcement
        if self._crushes:
            return True
        if layout and self.first_breach(steel, layout) is not None:
            return True
        return any(self._fails_beside(case, steel) for case in self.twisted)

    def _fails_beside(self, case: Shear, steel_mm2: float) -> bool:
        """As `_bending_beside` over 1, which is measured only in a close call."""
        left = steel_mm2 - case.twist_steel
        if left < 0:
            return True
        solver = self.loaded.all_planes.solver(case.number)
        margin = solver.margin(left, _CLOSE_CALL)
        if abs(margin) >= _CLOSE_CALL / 2:
            return margin < 0
        return self._bending_beside(case, steel_mm2) > 1

    def steel_from(self, steel_mm2: float) -> float | None:
        if self._crushes:
            return None
        if not self.twisted:
            return steel_mm2
        margins = [self._margin(case) for case in self.twisted]
        return raised_steel(margins, steel_mm2, self.loaded.all_planes.largest_mm2)

    def margin(self, reinforcement: Reinforcement) -> float:
        steel, layout = reinforcement
        usages = [case.twisted_usage for case in (*self.sheared, *self.twisted)]
        usages += [self._bending_beside(case, steel) for case in self.twisted]
        if layout:
            usages += [self.ties(case, steel).usage(layout) for case in self.sheared]
            usages += [c.twist_legs / 2 * layout.spacing / layout.leg_mm2 for c in self.twisted]
        return margin_of(1.0, max(usages)) if usages else math.inf

    def write(self, sheet: Worksheet, reinforcement: Reinforcement) -> None:
        steel, layout = reinforcement
        if self.sheared:
            memoria.shear_chapters(sheet, [self.ties(case, steel) for case in self.sheared], layout)
        if self.twisted:
            case = max(self.twisted, key=lambda c: _gravity(self._twist_finding(c, reinforcement)))
            bending = self._bending_beside(case, steel)
            memoria.torsion_chapter(sheet, self.ties(case, steel), layout, bending)
        elif self._neglected and not self._unknown_shell:
            memoria.neglected_torsion_chapter(sheet, self._most_neglected)
