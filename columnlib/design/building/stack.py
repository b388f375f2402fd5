"""A column from footing to roof: its bars chosen together, cut into pieces and judged."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from columnlib.core.errors import CalculationError, InputError
from columnlib.core.messages import Message, Tagged
from columnlib.core.verdict import conclusion_of
from columnlib.design.building import findings
from columnlib.design.building.candidates import StoreyCandidates
from columnlib.design.building.choosing import Placed, choose_bars
from columnlib.design.building.cutting import Marks, zones_of
from columnlib.design.building.fire_step import fire_step
from columnlib.design.building.hooks import with_hooks_apart
from columnlib.design.building.joints import Joint
from columnlib.design.building.model import Footing, Judgement, PlacedBars, Stack, Storey
from columnlib.design.building.premium import premium_of
from columnlib.design.building.site_notes import site_drawing_notes, site_warnings
from columnlib.design.building.site_rules import SiteRules
from columnlib.design.building.sizing import size_advice
from columnlib.design.building.storey_input import Foundation, StoreyInput, UnreadStorey
from columnlib.design.building.typical_floors import with_typical_floors
from columnlib.design.column.checks.bending import BendingCheck
from columnlib.design.column.checks.fire.check import FireCheck
from columnlib.design.column.checks.planes.check import PlanesCheck
from columnlib.design.column.memoria import input_messages
from columnlib.design.convergence import NOT_CONVERGED
from columnlib.design.detailing.arrangement import arranged
from columnlib.design.detailing.layouts import usual_rows
from columnlib.design.detailing.memoria import faces_text
from columnlib.design.detailing.result import (
    Detail,
    detail_column,
    unconverged_warning,
    without_offers,
)
from columnlib.design.prices import Prices
from columnlib.design.reinforcement.pieces import Piece

LEAST_STEEL, REPEATED = "Armadura mínima", "Repetição do lance vizinho"
FIRE_STEP = "Incêndio, fora do limite da fórmula"

_IN_GROUP = "Nenhum arranjo serve a todos os pilares do grupo. Tire do grupo os que não passam."


_SECOND_LAYER = (
    "Nenhum arranjo em uma só camada passa. A seção resiste com {}, mas no edifício a segunda "
    "camada não é escolhida: aumente a seção ou informe essas barras ({@camadas})."
)


class _PassesAlone(Tagged):
    """Why a column has no bars, when it is only its group that has none."""


class DetailedStorey(NamedTuple):
    """One storey. `details` has one for each column, or none if it could not be calculated."""

    storey: Storey
    details: Sequence[Detail] = ()
    ends: tuple[Joint, Joint] | None = None  # at its foot and its head, if it has bars
    governed: str = ""  # why nothing cheaper was taken


def _governed(candidates: StoreyCandidates, placed: Placed) -> str:
    chosen, foot, head = placed
    if candidates.storey.given or candidates.storey.fixed:
        return "Barras informadas"
    lighter = candidates.has_lighter(chosen)
    repeats = any(each and each.pattern == chosen.bars.pattern for each in (foot.lower, head.upper))
    if lighter and repeats and candidates.storey.site:
        return REPEATED
    refusals = [refusal for refusal in candidates.hopefuls.refusals if refusal[0] <= chosen.cost]
    if any(kind is FireCheck for _, kind in refusals):
        return FireCheck.topics[0].title
    if lighter:
        return findings.SPLICES.title
    if not refusals:
        least = max(check.verifier.loaded.all_planes.least_mm2 for check in chosen.checks)
        needed = max(p.verdict.complete_mm2 or 0.0 for p in chosen.checks if p.verdict)
        return LEAST_STEEL if needed <= least else BendingCheck.topics[0].title
    kind = max(refusals, key=lambda refusal: refusal[0])[1]
    return (BendingCheck if kind is PlanesCheck else kind).topics[0].title


def _fire_steps(below: Placed | None, placed: Placed, prices: Prices) -> list[str]:
    """By column."""
    columns = range(len(placed[0].checks))
    return [fire_step(below[0], placed[0], n, prices) if below else "" for n in columns]


def _details(
    candidates: StoreyCandidates, placed: Placed, site: SiteRules | None, steps: Sequence[str]
) -> Iterator[Detail]:
    (chosen, foot, head), storey, prices = placed, candidates.storey, candidates.prices
    bars, splice = chosen.bars, findings.splice_finding(foot, head)
    shared = [
        *unconverged_warning(candidates.unconverged, True),
        *findings.joint_warnings(foot, head),
        *site_warnings(site, foot, head),
    ]
    shared += prices.warnings([storey.materials.fck_MPa], [bars.layout.bar, bars.layout.tie])
    for inputs, check, step in zip(storey.column_inputs, chosen.checks, steps, strict=True):
        assert check.verdict
        verdict = replace(check.verdict, findings=[*check.verdict.findings, splice])
        if splice.state != "atende":
            verdict = replace(verdict, complete_mm2=None)  # no area makes up for a joint
        adopted = arranged(inputs, bars.layout, storey.materials, prices, bars.tension, check.usage)
        messages = list(dict.fromkeys([*input_messages(verdict), *filter(None, [step]), *shared]))
        yield Detail(inputs, prices, messages, verdict.findings, (), adopted, verdict)


def _why_no_bars(storey: StoreyInput, alone: Detail) -> str:
    """From what `detalhar` makes of one of its columns."""
    if not alone.adopted:
        return alone.messages[0]
    if alone.adopted.layout.rows != usual_rows(storey.outline, storey.rules):
        return Message(_SECOND_LAYER, faces_text(alone.adopted.layout))
    if len(storey.column_inputs) == 1:
        raise CalculationError(NOT_CONVERGED)  # the two searches disagree
    return _IN_GROUP


def _unsolved(candidates: StoreyCandidates) -> list[Detail]:
    """As `detalhar` would say it of each column, with a size that serves them all."""
    storey, prices = candidates.storey, candidates.prices
    if candidates.unconverged:
        raise CalculationError(NOT_CONVERGED)
    advice, details = size_advice(storey, prices), []
    for inputs in storey.column_inputs:
        few = candidates.screened_in(inputs)  # what no bars pass under these, none pass under all
        alone = detail_column(few, storey.outline, storey.materials, prices)
        if alone.adopted and len(few.loads) < len(inputs.loads):
            alone = detail_column(inputs, storey.outline, storey.materials, prices)
        reason = Message("{} {}", _why_no_bars(storey, alone), advice).strip()
        reason = _PassesAlone(reason) if alone.adopted and len(storey.column_inputs) > 1 else reason
        details.append(without_offers(inputs, prices, alone.findings, [reason]))
    return details


def _storey(
    storey: StoreyInput | UnreadStorey, judgements: Sequence[Judgement], problem: str = ""
) -> Storey:
    if isinstance(storey, StoreyInput):
        return storey.judged(judgements, problem=problem)
    unknown = None, None, 0.0, "", None
    return Storey(storey.name, storey.bottom, storey.top, *unknown, tuple(judgements), problem)


def _judgements(columns: Sequence[str], details: Sequence[Detail]) -> list[Judgement]:
    return [
        Judgement(
            column,
            conclusion_of(own.findings),
            own.adopted.utilisation if own.adopted and own.adopted.utilisation < 1e6 else None,
            own.findings,
            own.messages,
        )
        for column, own in zip(columns, details, strict=True)
    ]


def _without_bars(
    columns: Sequence[str], storey: StoreyInput | UnreadStorey, candidates: StoreyCandidates | str
) -> DetailedStorey:
    if isinstance(candidates, StoreyCandidates):
        try:
            details = _unsolved(candidates)
            reasons = [own.messages[0] for own in details]
            reason = min(reasons, key=lambda text: isinstance(text, _PassesAlone))
            return DetailedStorey(_storey(storey, _judgements(columns, details), reason), details)
        except (CalculationError, InputError) as error:
            candidates = str(error)
    refused = [Judgement(column, "erro", None, (), [candidates]) for column in columns]
    return DetailedStorey(_storey(storey, refused, candidates))


def _with_bars(
    columns: Sequence[str],
    candidates: StoreyCandidates,
    placed: Placed,
    site: SiteRules | None,
    steps: Sequence[str],
) -> DetailedStorey:
    (chosen, foot, head), details = placed, list(_details(candidates, placed, site, steps))
    storey, layout, _, tension = chosen.bars
    cage = PlacedBars(
        *(layout.bar, storey.placed(layout.centres), layout.tie, layout.spacing, layout.cover),
        lap=foot.lap.length if foot.lap else 0.0,
        tension=tension,
        sizes=layout.diameters if layout.mixed else (),
        zones=tuple(zones_of(foot, head)),
        given=bool(storey.given or storey.fixed),
    )
    judged = storey.judged(_judgements(columns, details), cage)
    governed = FIRE_STEP if any(steps) else _governed(candidates, placed)
    return DetailedStorey(judged, details, (foot, head), governed)


def detail_stack(
    columns: Sequence[str],
    storeys: Sequence[StoreyInput | UnreadStorey],
    foundation: Foundation,
    prices: Prices,
) -> tuple[Stack, list[DetailedStorey]]:
    """`storeys` go from the bottom up, and each has inputs for every one of the `columns`."""
    choice = choose_bars(storeys, foundation, prices)
    placed = with_hooks_apart(with_typical_floors(choice.placed, prices))
    candidates, placed = choice = choice._replace(placed=placed)
    detailed, pieces, marks = list[DetailedStorey](), list[Piece](), Marks()
    for number, (storey, own) in enumerate(zip(storeys, candidates, strict=True)):
        if isinstance(own, StoreyCandidates) and number in placed:
            assert isinstance(storey, StoreyInput)
            steps = _fire_steps(placed.get(number - 1), placed[number], prices)
            detailed.append(found := _with_bars(columns, own, placed[number], storey.site, steps))
            assert found.ends and found.storey.cage
            pieces += marks.pieces(number, *found.ends, found.storey.cage.zones)
        else:
            detailed.append(_without_bars(columns, storey, own))
    footing = None
    if 0 in placed:
        base = placed[0][1]
        footing = Footing(foundation.depth, base.least_depth, base.embedment, foundation.fck)
    joints = [joint for each in detailed for joint in each.ends or ()]
    notes = (*findings.drawing_notes(joints), *site_drawing_notes(joints))
    judged = tuple(each.storey for each in detailed)
    name, distinct = " = ".join(columns), tuple(dict.fromkeys(notes))
    stack = Stack(name, tuple(columns), judged, tuple(pieces), footing, distinct)
    if site := next((each.site for each in storeys if isinstance(each, StoreyInput)), None):
        stack = replace(stack, site_rules=site, premium=premium_of(choice, foundation, prices))
    return stack, detailed
