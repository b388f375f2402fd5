"""Detailing a column: the best few arrangements, and the full check of the one adopted."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from columnlib.core.errors import CalculationError, InputError, describe
from columnlib.core.messages import Length, Message, SectionArea, uncapitalised
from columnlib.core.numbers import fixed
from columnlib.core.verdict import Finding
from columnlib.design.column.bending.state import CaseState, severity
from columnlib.design.column.checks.detailing.check import DETAILING
from columnlib.design.column.memoria import input_messages
from columnlib.design.column.verify import Verdict, Verifier, verify
from columnlib.design.convergence import NOT_CONVERGED, converging
from columnlib.design.detailing.arrangement import Arrangement, arranged, bars_in_use
from columnlib.design.detailing.choice import Candidates
from columnlib.design.detailing.layouts import further_rows, patterns, usual_rows
from columnlib.design.detailing.model import DetailingInput, require_ribbed_bars, size_name
from columnlib.design.detailing.ties import densest
from columnlib.design.materials import Materials
from columnlib.design.prices import Prices
from columnlib.design.reinforcement.layout import Layout, Outline, Reinforcement, Rules
from columnlib.design.reinforcement.schedule import lap_ties, stagger_of
from columnlib.design.shapes.geometry import MM

OFFERED = 5
SECOND_LAYER = "camadas: nenhum arranjo em uma só camada passa, e adotou-se uma segunda."


@dataclass(frozen=True)
class Detail:
    """A storey's bars and ties: those offered, the one adopted and its verdict.

    `offers` go from the cheapest up. With none, nothing is `adopted` and there is no `verdict`:
    the `findings` then say what even the strongest bars fail. The user's own bars are adopted,
    whether or not they pass, and have no offers; `unreviewed` is what their drawing left out.
    """

    inputs: DetailingInput
    prices: Prices
    messages: Sequence[str]
    findings: Sequence[Finding]
    offers: Sequence[Arrangement] = ()
    adopted: Arrangement | None = None
    verdict: Verdict | None = None
    unreviewed: tuple[str, ...] = ()

    def contenders(self) -> Sequence[int]:
        """The combinations that may be the worst in bending. With no bars, the first stands in."""
        if not self.verdict:
            return [0]
        loaded, steel = self.verdict.verifier.loaded, self.verdict.bending.steel_mm2
        whole = () if self.verdict.verifier.unconverged else loaded.all_planes.contenders(steel)
        return sorted({*loaded.requested.contenders(steel), *whole})

    def states(self, among: Sequence[int] = ()) -> list[CaseState]:
        """The worst in bending of each combination, or of some, as asked or with both planes."""
        assert self.verdict
        loaded, steel = self.verdict.verifier.loaded, self.verdict.bending.steel_mm2
        among = among or range(len(self.inputs.loads))
        asked = [self.verdict.bending.worst(number) for number in among]
        if self.verdict.verifier.unconverged:
            return asked
        whole = [loaded.all_planes.summary(number, steel).worst for number in among]
        return [max(*pair, key=severity) for pair in zip(asked, whole, strict=True)]


def detail_column(
    inputs: DetailingInput, outline: Outline, materials: Materials, prices: Prices, choice: int = 1
) -> Detail:
    """The cheapest arrangements that no check fails; `choice` counts from 1."""
    candidates, offers, unconverged = _search(inputs, outline, materials, prices, OFFERED)
    notes = unconverged_warning(unconverged, bool(offers))
    if not offers:
        return _nothing_passes(candidates)
    if offers[0].layout.rows != usual_rows(outline, inputs.rules):
        notes.append(SECOND_LAYER)
    return adopt(inputs, prices, offers, choice, notes)


def _search(
    inputs: DetailingInput, outline: Outline, materials: Materials, prices: Prices, count: int
) -> tuple[Candidates, list[Arrangement], int]:
    """The candidates in one layer, the offers, and how many arrangements did not converge."""
    usual = Candidates(inputs, outline, materials, prices)
    if (offers := usual.cheapest(count)) or not further_rows(outline):
        return usual, offers, usual.unconverged
    layered = Candidates(inputs, outline, materials, prices, second_layer=True)
    return usual, layered.cheapest(count), usual.unconverged + layered.unconverged


def verify_layout(
    inputs: DetailingInput, layout: Layout, materials: Materials, prices: Prices
) -> Detail:
    """The verdict on the user's own bars and ties."""
    require_ribbed_bars(materials)
    verdict = verify(inputs.loaded(layout, materials), layout=layout)
    with converging:
        use = bars_in_use(verdict.verifier.loaded, layout)
    return _detail(inputs, prices, arranged(inputs, layout, materials, prices, *use), verdict)


def unconverged_warning(count: int, any_passes: bool) -> list[str]:
    if not count:
        return []
    if not any_passes:
        raise CalculationError(NOT_CONVERGED)
    return [f"O cálculo de {count} arranjo(s) não convergiu, e eles foram descartados."]


def adopt(
    inputs: DetailingInput,
    prices: Prices,
    offers: Sequence[Arrangement],
    choice: int,
    more: Sequence[str],
) -> Detail:
    """Check the chosen offer from scratch, as the user's own bars would be."""
    if not 1 <= choice <= len(offers):
        raise InputError("opcao", choice, f"só há {len(offers)} opção(ões). Escolha uma delas.")
    adopted = offers[choice - 1]
    verdict = verify(inputs.loaded(adopted.layout, adopted.materials), layout=adopted.layout)
    if verdict.conclusion == "nao_atende" or verdict.verifier.unconverged:
        raise CalculationError(NOT_CONVERGED)
    detail = _detail(inputs, prices, adopted, verdict)
    return replace(detail, messages=[*more, *detail.messages], offers=offers)


def _detail(
    inputs: DetailingInput, prices: Prices, adopted: Arrangement, verdict: Verdict
) -> Detail:
    messages = [
        *input_messages(verdict),
        *_splice_warnings(inputs, adopted),
        *prices.warnings([adopted.materials.fck_MPa], adopted.quantities.steel_kg),
    ]
    return Detail(
        inputs, prices, list(dict.fromkeys(messages)), verdict.findings, (), adopted, verdict
    )


def stagger_sentence(adopted: Arrangement) -> str:
    if not (adopted.lap and adopted.tension and adopted.layout.layers > 1):
        return ""
    return Message(
        "Com duas camadas tracionadas, só metade das barras se emenda na mesma seção "
        "(9.5.2.1). Emende uma sim, outra não, {} acima das demais, com estribos de "
        "costura nas duas alturas.",
        Length(stagger_of(adopted.lap)),
    )


def _splice_warnings(inputs: DetailingInput, adopted: Arrangement) -> list[str]:
    if not inputs.rules.lapped:
        return [
            describe(
                "emenda",
                "sem_traspasse",
                "as barras não podem ser emendadas por traspasse. Luvas ou soldas não "
                "entram no custo; confira o espaçamento livre e o cobrimento junto a "
                "elas.",
            )
        ]
    found = []
    if adopted.tension:
        needed, extra = lap_ties(adopted.layout, adopted.lap)
        more = f" ({extra} a mais em cada um, já na tabela de aço)" if extra else ""
        found.append(
            describe(
                "l0_mm",
                adopted.lap,
                Message(
                    "pode haver barra tracionada, e a emenda é a de tração, com {} estribos "
                    "de costura em cada terço extremo{} (9.5.2.4.1).",
                    needed,
                    more,
                ),
            )
        )
    if staggered := stagger_sentence(adopted):
        found.append(Message("{@emenda}: {}", uncapitalised(staggered)))
    if adopted.lap * MM > inputs.span.height_m:
        found.append(
            describe(
                "l0_mm",
                adopted.lap,
                Message(
                    "o traspasse é mais longo que o lance. Leve as barras sem emenda ao "
                    "lance seguinte ou reduza {@phi_max_mm}."
                ),
            )
        )
    return found


def lap_remedy(inputs: DetailingInput) -> str:
    if inputs.rules.lapped and inputs.options.max_ratio_pct > 100 * inputs.largest_ratio:
        return Message(
            " Com luvas ({@emenda = sem_traspasse}), cabem mais barras e a taxa pode passar de 4 %."
        )
    return ""


def _fitting(inputs: DetailingInput, outline: Outline, fck: float, rules: Rules) -> list[Layout]:
    """Each pattern of bars that fits the section under those rules, in its thickest tie."""
    largest = replace(inputs, rules=rules).largest_ratio * outline.area
    found = patterns(outline, rules, fck) + patterns(outline, rules, fck, second_layer=True)
    return [pattern[-1] for pattern in found if pattern[-1].steel_mm2 <= largest]


def best_attempt(inputs: DetailingInput, outline: Outline, materials: Materials) -> list[Finding]:
    """The findings on the likeliest bars, with every tie that fits; none if no bars fit."""
    fitting = _fitting(inputs, outline, materials.fck_MPa, inputs.rules)
    if not fitting:
        return []
    rows = usual_rows(outline, inputs.rules)
    fitting = [layout for layout in fitting if layout.rows == rows] or fitting
    likeliest = {
        max(fitting, key=lambda layout: layout.steel_mm2),
        max(fitting, key=lambda layout: (-layout.bars_h, layout.steel_mm2)),
        max(fitting, key=lambda layout: (-layout.bars_b, layout.steel_mm2)),
    }
    attempts = []
    for layout in map(densest, sorted(likeliest)):
        verifier = Verifier(inputs.loaded(layout, materials))
        attempts.append(verifier.findings(Reinforcement(layout.steel_mm2, layout)))
    usages = [[each.usage or math.inf for each in _failed(attempt)] for attempt in attempts]
    return attempts[usages.index(min(usages, key=lambda own: (len(own), sum(own))))]


def _failed(findings: Sequence[Finding]) -> list[Finding]:
    return [finding for finding in findings if finding.state == "nao_atende"]


def without_offers(
    inputs: DetailingInput, prices: Prices, attempt: Sequence[Finding], messages: Sequence[str]
) -> Detail:
    """The first of `messages` says why. Nothing is approved, as there are no bars to approve."""
    refusal = DETAILING.found("nao_atende", messages[0])
    findings = [
        each._replace(state="nao_verificada", usage=None, reason="Não há barras a verificar.")
        if each.state == "atende"
        else each
        for each in attempt
    ]
    findings = [refusal if each.name == refusal.name else each for each in findings]
    return Detail(inputs, prices, messages, findings or [refusal])


def _nothing_passes(candidates: Candidates) -> Detail:
    attempt = best_attempt(candidates.inputs, candidates.outline, candidates.materials)
    reason = _why_none(candidates, _failed(attempt))
    return without_offers(candidates.inputs, candidates.prices, attempt, [reason])


def _why_none(candidates: Candidates, failed: Sequence[Finding]) -> str:
    outline = candidates.outline
    size = (outline.void_b or outline.b) / 2 if outline.circular else str(outline)
    return describe(size_name(outline), size, _what_lacks(candidates, failed))


def _what_lacks(candidates: Candidates, failed: Sequence[Finding]) -> str:
    inputs, outline, fck = candidates.inputs, candidates.outline, candidates.materials.fck_MPa
    areas = [layout.steel_mm2 for layout in _fitting(inputs, outline, fck, inputs.rules)]
    if not areas and _fitting(inputs, outline, fck, replace(inputs.rules, splice="sem_traspasse")):
        return Message(
            "com o cobrimento de {}, as barras cabem, mas não as suas emendas por "
            "traspasse, que contam no espaço livre e na taxa máxima (18.4.2).",
            Length(inputs.rules.cover),
        )
    if not areas:
        return Message(
            "com o cobrimento de {}, nenhum arranjo respeita as bitolas, os espaçamentos "
            "e a taxa máxima (18.4.2).",
            Length(inputs.rules.cover),
        )
    fault, names = "resiste aos esforços", {finding.name for finding in failed}
    if names and names <= {"outro_plano", "envoltoria_minima"} and not inputs.options.biaxial:
        fault = Message(
            "resiste também à flexão sobre b, com o comprimento {@L2_m} (em branco, {@L_m})"
        )
    elif names and "flexocompressao" not in names:
        fault = "passa em: " + "; ".join(finding.title.lower() for finding in failed)
    if max(areas) < candidates.eligible.least_mm2:
        fault = Message(
            "chega à área exigida de {}", SectionArea(candidates.eligible.least_mm2, up=True)
        )
    return Message(
        "nenhum arranjo que cabe na seção {} (o maior tem ρ = {} %).",
        fault,
        fixed(100 * max(areas) / outline.area, 2),
    )
