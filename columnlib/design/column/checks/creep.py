"""The check that creep was counted above λ = 90 (15.8.4). Its steps are the bending's."""

from collections.abc import Iterator, Sequence

from columnlib.core.cached import cached_property
from columnlib.core.doubts import Doubt, premise
from columnlib.core.errors import describe
from columnlib.core.messages import (
    FieldName,
    Force,
    Message,
    Moment,
    Setting,
)
from columnlib.core.numbers import brief, fixed
from columnlib.core.verdict import Finding
from columnlib.design.column.checks.check import Check, Topic
from columnlib.design.column.loading import LASTING_FIELDS, lasting_moment
from columnlib.design.column.model import Creep, Loads
from columnlib.design.column.scope import compressed
from columnlib.design.column.setup import Plane, Setup
from columnlib.design.reinforcement.layout import Reinforcement
from columnlib.design.statics import minimum_moment
from columnlib.nbr6118.second_order import APPROXIMATE_LIMIT

CREEP = Topic("fluencia", "Fluência", "15.8.4")

_LEAST_COEFFICIENT = 1.0
_LEAST_SUSTAINED = 0.2  # of Nsd: ψ2 ÷ γq, for a dwelling's live load and no weight at all


def _creeps_under(plane: Plane, loads: Loads) -> bool:
    """Whether the code asks for creep in this plane, and there is a moment that may last."""
    return plane.slenderness > APPROXIMATE_LIMIT and plane.under(loads).is_bent


def _gap(setup: Setup, loads: Loads) -> str:
    creep = loads.creep
    if creep is None:
        return Message("ela não foi considerada. Informe {@phi_fluencia}, {@Nsg_kN} e {@Msg_kNm}.")
    if loads.axial_kN and not (creep.coefficient and creep.axial_kN):
        field = "Nsg_kN" if creep.coefficient else "phi_fluencia"
        return Message("{} a anula. Informe o valor real.", Setting(field, 0))
    for plane, field in zip(setup.planes, LASTING_FIELDS, strict=True):
        if lasting_moment(plane.number, creep) is None and _creeps_under(plane, loads):
            return Message(
                "{} está em branco. Informe o momento quase permanente, mesmo que seja 0.",
                FieldName(field),
            )
    return ""


def _required_doubts(setup: Setup, loads: Loads, creep: Creep) -> Iterator[Doubt]:
    """Where the code asks for creep, small values as good as leave it out."""
    statement = f"o coeficiente de fluência é φ = {brief(creep.coefficient)}"
    if 0 < creep.coefficient < _LEAST_COEFFICIENT:
        advice = "é menor que todos os da Tabela 8.1, que vão de 1,4 a mais de 4. Confira-o."
        yield Doubt("fluencia", describe("phi_fluencia", creep.coefficient, advice), statement)
    else:
        yield premise(f"{statement}, sob os esforços quase permanentes adotados")
    if 0 < creep.axial_kN < _LEAST_SUSTAINED * loads.axial_kN:
        advice = Message(
            "não chega a 20 % da força de cálculo, {}. Confira-a.", Force(loads.axial_kN)
        )
        statement = "quase toda a força normal é de curta duração"
        yield Doubt("fluencia", describe("Nsg_kN", creep.axial_kN, advice), statement)
    for plane in setup.planes:
        if lasting_moment(plane.number, creep) == 0 and _creeps_under(plane, loads):
            yield premise(f"nenhum momento do plano {plane.number + 1} é quase permanente")


def _moment_doubts(setup: Setup, every: Sequence[Loads], given: Sequence[Creep]) -> Iterator[Doubt]:
    """A quasi-permanent moment above every design one: the latter may be short, or missing."""
    for plane, field in zip(setup.planes, LASTING_FIELDS, strict=True):
        typed = (lasting_moment(plane.number, own) or 0.0 for own in given)
        sustained = max(typed, key=abs)
        if not sustained or (plane.number and setup.braced):
            continue
        design = max(plane.under(loads).moment_bound() for loads in every)
        least = max(minimum_moment(abs(loads.axial_kN), plane.depth) for loads in every)
        if abs(sustained) > max(design, least):
            advice = Message(
                "é maior que os momentos de cálculo, de {}. Confira-os.", Moment(design, 1)
            )
            statement = "o momento de cálculo é mesmo menor que o quase permanente"
            yield Doubt("fluencia", describe(field, sustained, advice), statement)


class CreepCheck(Check):
    """The check that creep was taken wherever the code asks for it (15.8.4)."""

    topics = (CREEP,)
    needs_steel = False

    def findings(self, reinforcement: Reinforcement) -> list[Finding]:
        return [self._finding().doubted(self._doubts)]

    @cached_property
    def _doubts(self) -> tuple[Doubt, ...]:
        loaded, found = self.loaded, list[Doubt]()
        given = [(loads, loads.creep) for loads in compressed(loaded.combinations) if loads.creep]
        if not given:
            return ()
        heaviest = max(loads.axial_kN for loads in loaded.combinations)
        if (sustained := max(creep.axial_kN for _, creep in given)) > heaviest:
            advice = Message(
                "é maior que {@Nsd_kN} ({}). Confira os dois valores.", Force(heaviest)
            )
            statement = "a força normal de cálculo é mesmo menor que a quase permanente"
            found.append(Doubt("fluencia", describe("Nsg_kN", sustained, advice), statement))
        found += _moment_doubts(loaded.setup, loaded.combinations, [own for _, own in given])
        for loads, creep in given if loaded.is_slender else ():
            found += _required_doubts(loaded.setup, loads, creep)
        return tuple(found)

    def _finding(self) -> Finding:
        loaded, setup = self.loaded, self.loaded.setup
        shown = f"λ = {fixed(setup.slenderness, 1)}"
        if not compressed(loaded.combinations):
            return CREEP.found("nao_se_aplica", "O pilar é só tracionado.")
        if not loaded.is_slender:
            given = any(loads.creep for loads in loaded.combinations)
            more = " A fluência informada foi considerada mesmo assim." if given else ""
            return CREEP.found("nao_se_aplica", f"{shown} não passa de 90.{more}")
        for number, loads in enumerate(loaded.combinations):
            if loads.axial_kN >= 0 and (gap := _gap(setup, loads)):
                reason = loaded.named(
                    number, Message("com {}, a norma pede a fluência, e {}", shown, gap)
                )
                return CREEP.found("nao_verificada", reason)
        return CREEP.found("atende", f"{shown}: a excentricidade ecc entrou na flexão.")

    def missing(self) -> str:
        if not self.loaded.is_slender:
            return ""
        finding = self._finding()
        return finding.reason if finding.state == "nao_verificada" else ""

    def fails(self, reinforcement: Reinforcement) -> bool:
        return False
