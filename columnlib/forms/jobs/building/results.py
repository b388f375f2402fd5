"""The answer for each storey of a column, and its explanation."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from columnlib.core import data_check
from columnlib.core.fields import Values, names_of
from columnlib.core.reasoning import Block, Chapter, Worksheet
from columnlib.core.verdict import Finding
from columnlib.design.building.drawn_joints import STARTERS, with_drawn_joints
from columnlib.design.building.findings import SPLICES, start_text
from columnlib.design.building.joints import Joint
from columnlib.design.building.memoria import StoreyMemoria, storey_chapters, storey_digest
from columnlib.design.building.model import Stack, quantities_of
from columnlib.design.building.offset_memoria import shift_chapter, shift_table
from columnlib.design.building.offsets import Shift
from columnlib.design.building.stack import DetailedStorey
from columnlib.design.building.storey_input import UnreadStorey
from columnlib.design.column.checks.detailing.check import DETAILING
from columnlib.design.column.checks.limits import LIMITS
from columnlib.design.detailing.given_lap import GIVEN_LAP, LAP_TIES
from columnlib.design.detailing.memoria import detail_verdict
from columnlib.design.explain.basis import standard_name
from columnlib.design.inputs import rebar
from columnlib.design.prices import Prices
from columnlib.forms.form import Answer, Explanation, MemberAnswer, Outcome
from columnlib.forms.jobs.building import fields, site_rules, storeys
from columnlib.forms.jobs.building.analysed import NOT_OF_A_STOREY
from columnlib.forms.jobs.building.levels import ColumnRows, StoreyRows
from columnlib.forms.jobs.building.storeys import Reading
from columnlib.forms.jobs.column.model import unused_member_inputs
from columnlib.forms.jobs.column.results import fire_values
from columnlib.forms.jobs.column.shape_inputs import unused_shape_inputs
from columnlib.forms.jobs.detailing.form import CHOSEN_HERE, DetailExplanation, answers_of
from columnlib.forms.jobs.detailing.verification import idle_drawn_inputs

_REFUSED: Values = {"situacao": "erro", "conclusao": "erro", "verificacoes": ()}
_SHOWN_COMBINATIONS = 3
# Their usage is near 1 in any column with no steel to spare, however lightly it is loaded.
_NOT_OF_STRENGTH = {
    topic.name for topic in (LIMITS, DETAILING, SPLICES, GIVEN_LAP, LAP_TIES, STARTERS)
}


@dataclass(eq=False)
class StoreyExplanation(Explanation):
    """The reasoning behind one storey of one column, whose governing combination is `row`.

    It holds no analysis, so that a building stays small; the memória solves the storey again.
    """

    stack: Stack
    prices: Prices
    row: Values = field(default_factory=dict)
    sentence: str = ""
    memoria: StoreyMemoria | None = None
    governing: int = 0
    shifts: Sequence[Shift] = ()

    def verdict(self) -> str:
        return self.sentence

    def standard(self) -> str:
        return standard_name(self.row["norma"]) if self.sentence else ""

    def unused_inputs(self) -> frozenset[str]:
        if not self.sentence:
            return NOT_OF_A_STOREY
        row = self.row
        unused = {*unused_shape_inputs(row), *unused_member_inputs(row), *CHOSEN_HERE}
        unused |= {"opcao", *NOT_OF_A_STOREY, *names_of(*fields.IN_PLAN)}
        unused |= {name for name in ("dx_mm", "dy_mm", "n_grampos") if not row[name]}
        if site_rules.criterio.of(row) != "obra":
            unused |= names_of(*site_rules.RULES)
        if storeys.fixes_bars(row):
            unused -= {"n_b", "n_h", "n_barras", "barras_mm"}
        if self.memoria and not self.memoria.foot.foundation:
            unused |= {"cota_base_m", "h_fundacao_mm", "fck_fundacao_MPa"}
        return idle_drawn_inputs(row).union(unused)

    def chapters(self) -> Sequence[Chapter]:
        sheet = Worksheet()
        shift_chapter(sheet, self.shifts)
        if self.memoria:
            storey_chapters(sheet, self.memoria, self.stack, self.prices)
        return sheet.chapters

    def digest(self) -> Sequence[Block]:
        own = storey_digest(self.memoria, self.stack) if self.memoria else ()
        return [*shift_table(self.shifts), *own]

    def combinations(self, outcome: Outcome) -> Sequence[Outcome]:
        lead = replace(outcome, rows=())
        if outcome.status == "erro":
            return [lead]
        typed = outcome.rows[self.governing].values
        shared = {
            name: v for name, v in outcome.inputs.items() if name not in typed or name == "id"
        }

        values = lead.values | {"aproveitamento": None}  # only the governing one's is known

        def other(number: int) -> Outcome:
            inputs = storeys.completed(outcome.rows[number], shared)
            return replace(lead, inputs=inputs, values=values, lead=False)

        return [lead if n == self.governing else other(n) for n in range(len(outcome.rows))]


_Found = tuple[Values, list[str], StoreyExplanation]  # outputs, messages and reasoning


def _joint_values(foot: Joint, head: Joint) -> Values:
    return {
        "l0_mm": foot.lap.length if foot.lap else None,
        "emenda_base": start_text(foot),
        "tracionada": "sim" if foot.upper and foot.upper.tension else "nao",
        "rho_emenda_pct": 100 * max(foot.ratios) or None,
        "h_fundacao_min_mm": foot.least_depth if foot.foundation else None,
        "h_viga_min_mm": head.least_depth if head.kind == "topo" else None,
    }


def _gravity(finding: Finding) -> float:
    """A check of strength fails with no usage when nothing is left to measure it by."""
    beyond_measure = finding.usage is None and finding.name not in _NOT_OF_STRENGTH
    return math.inf if beyond_measure else finding.usage or 0.0


def governing_values(findings: Sequence[Finding]) -> Values:
    """The check that fails or, if none does, the check of strength that is nearest to failing."""
    failing = [each for each in findings if each.state == "nao_atende"]
    strength = (each for each in findings if each.name not in _NOT_OF_STRENGTH)
    measured = failing or [each for each in strength if each.usage is not None]
    if found := max(measured, key=_gravity, default=None):
        return {"verificacao_determinante": found.title, "aproveitamento_determinante": found.usage}
    return {}


def _amount_values(stack: Stack, number: int, prices: Prices) -> Values:
    amounts = quantities_of([stack.storeys[number]], stack.pieces_of(number))
    return {
        "concreto_m3": sum(amounts.concrete_m3.values()),
        "forma_m2": amounts.formwork_m2,
        "aco_kg": sum(amounts.steel_kg.values()),
        "custo_brl": prices.cost(amounts).total,
    }


def _usage(answer: Answer) -> float:
    usage = answer.values["aproveitamento"]
    return math.inf if usage is None else usage


def _found(
    stack: Stack, number: int, member: int, found: DetailedStorey, reading: Reading, prices: Prices
) -> _Found:
    explanation = StoreyExplanation(stack, prices)
    if not found.details:
        problem = [] if isinstance(reading.storey, UnreadStorey) else [found.storey.problem]
        return _REFUSED, [*problem, *reading.notes], explanation
    detail = found.details[member]
    if found.ends:
        detail = with_drawn_joints(detail, *found.ends, review=rebar.exigir_tudo.of(reading.row))
    rows, contenders = [reading.row] * len(detail.inputs.loads), detail.contenders()
    told = answers_of(rows, DetailExplanation(reading.row, detail), among=contenders)
    answers = dict(zip(contenders, told, strict=True))
    senses = len(rows) // reading.combinations  # of N·e, for each combination given
    leading, lead = next(pair for pair in answers.items() if pair[1].lead)
    explanation.governing, explanation.shifts = leading // senses, reading.shifts
    explanation.sentence = detail_verdict(detail)
    values = {name: v for name, v in lead.values.items() if name in fields.OUTPUTS}
    values |= governing_values(values["verificacoes"])
    if reading.doubts:
        values["verificacoes"] = [*values["verificacoes"], data_check.raised(reading.doubts)]
    if found.ends and detail.verdict:
        values |= fire_values(detail.verdict) | _joint_values(*found.ends)
        values |= _amount_values(stack, number, prices) | {"determinante": found.governed}
        worst = sorted(answers, key=lambda each: _usage(answers[each]), reverse=True)
        judged = *found.ends, detail.findings, values["As_completa_mm2"], found.governed
        explanation.memoria = StoreyMemoria(
            number, detail.inputs, worst[:_SHOWN_COMBINATIONS], *judged, detail.unreviewed
        )
    return values, [*lead.messages, *reading.notes], explanation


def _placed(column: ColumnRows, storey: StoreyRows, found: _Found) -> MemberAnswer:
    """With the storey's place in the building, and the inputs of its governing combination."""
    values, messages, explanation = found
    governing = explanation.governing
    inputs = storeys.completed(storey.rows[governing], storeys.storey_values(column, storey))
    explanation.row = inputs
    place = {
        "pilar": column.name or None,
        "pavimento": storey.name or None,
        "cota_m": inputs["cota_m"] if isinstance(inputs["cota_m"], float) else None,
        "prumada": explanation.stack.name or None,
    }
    return MemberAnswer(Answer(values | place, messages, explanation), inputs, governing)


def storey_answers(
    column: ColumnRows,
    readings: Sequence[Reading],
    stack: Stack,
    detailed: Sequence[DetailedStorey],
    prices: Prices,
) -> list[MemberAnswer]:
    """Of one of the stack's columns, from the bottom up."""
    member = stack.columns.index(column.name)
    return [
        _placed(column, storey, _found(stack, n, member, detailed[n], readings[n], prices))
        for n, storey in enumerate(column.storeys)
    ]


def refused_answers(column: ColumnRows, problem: str, prices: Prices) -> list[MemberAnswer]:
    stack = Stack(column.name, (column.name,), (), (), problem=problem)
    answers = []
    for storey in column.storeys:
        faults = (fault for row in storey.rows for fault in row.faults)
        found = _REFUSED, list(dict.fromkeys([problem, *faults])), StoreyExplanation(stack, prices)
        answers.append(_placed(column, storey, found))
    return answers
