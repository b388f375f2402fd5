"""The form that chooses a column's bars and ties."""

import functools
from collections.abc import Mapping, Sequence
from dataclasses import replace

from columnlib.core.errors import InputError, describe
from columnlib.core.fields import Given, Values, names_of
from columnlib.core.figures import Figure
from columnlib.core.messages import FieldName, Length, Message, joined
from columnlib.core.numbers import brief, money
from columnlib.core.reasoning import Block, Chapter, Table, Worksheet
from columnlib.core.verdict import conclusion_of
from columnlib.design.column.bending.state import severity
from columnlib.design.column.memoria import capacity_chapter, capacity_sentence, verdict_digest
from columnlib.design.detailing import drawing, memoria
from columnlib.design.detailing.arrangement import Arrangement
from columnlib.design.detailing.model import DetailingInput
from columnlib.design.detailing.result import Detail, best_attempt, detail_column
from columnlib.design.detailing.unreviewed import unreviewed_notes
from columnlib.design.explain.basis import standard_name
from columnlib.design.inputs import material, member, rebar, shape
from columnlib.design.prices import EXAMPLE_PRICES, Prices, cost_table
from columnlib.design.reinforcement.layout import Rules
from columnlib.forms.form import NO_EXPLANATION, Answer, Explanation, Form, verdict_values
from columnlib.forms.jobs.column.bar_results import layout_values
from columnlib.forms.jobs.column.model import (
    loads_of,
    materials_of,
    options_of,
    require_one_column,
    span_of,
    unused_member_inputs,
)
from columnlib.forms.jobs.column.outline import outline_of
from columnlib.forms.jobs.column.remedies import remedy_sentence
from columnlib.forms.jobs.column.results import (
    asked_load_factor,
    carried_values,
    fire_values,
    judged_values,
)
from columnlib.forms.jobs.column.shape_inputs import ignored_shape_inputs, unused_shape_inputs
from columnlib.forms.jobs.column.site import cover_of, site_of
from columnlib.forms.jobs.detailing import fields

# The bars are chosen here, so whatever a row says about them is set aside.
# fmt: off
_CHOSEN = (shape.d_linha_mm, shape.As1_As0, shape.n_lateral, shape.n_b, shape.n_h, shape.Rs_mm,
           shape.n_barras, shape.barras_mm, shape.espacamento_mm)
# fmt: on
CHOSEN_HERE = names_of(*_CHOSEN)
_STEERING = Message("{@phi_min_mm}, {@phi_max_mm} e {@opcao}")


class DetailExplanation(Explanation):
    """The reasoning, drawings and tables of a column with real bars."""

    appendix = NO_EXPLANATION  # what a built column adds

    def __init__(self, row: Given, detail: Detail) -> None:
        self.row, self.detail = row, detail

    @functools.cached_property
    def factor(self) -> float | None:
        verdict = self.detail.verdict
        return asked_load_factor(self.row, verdict) if verdict else None

    def verdict(self) -> str:
        said = memoria.detail_verdict(self.detail) + capacity_sentence(self.factor)
        return said + self.appendix.verdict()

    def standard(self) -> str:
        return standard_name(material.norma.of(self.row))

    def unused_inputs(self) -> frozenset[str]:
        unused = unused_shape_inputs(self.row) | unused_member_inputs(self.row)
        quiet = (field for field in rebar.RULES if field.quiet and not field.is_changed(self.row))
        return CHOSEN_HERE | unused | names_of(*quiet)

    def chapters(self) -> Sequence[Chapter]:
        sheet = Worksheet()
        memoria.detail_chapters(self.detail, sheet)
        if self.detail.verdict:
            capacity_chapter(sheet, self.detail.verdict, self.factor)
        return [*sheet.chapters, *self.appendix.chapters()]

    def digest(self) -> Sequence[Block]:
        adopted, verdict = self.detail.adopted, self.detail.verdict
        if adopted is None or verdict is None:
            return ()
        own = verdict_digest(verdict, drawing.section_figure(adopted))
        return [*unreviewed_notes(self.detail.unreviewed), *own, *self.appendix.digest()]

    def figures(self) -> Sequence[Figure]:
        adopted = self.detail.adopted
        return [drawing.section_figure(adopted), drawing.shapes_figure(adopted)] if adopted else []

    def tables(self) -> Mapping[str, Table]:
        adopted = self.detail.adopted
        if adopted is None:
            return {}
        return {
            "aco": memoria.schedule_table(adopted),
            "opcoes": memoria.offers_table(self.detail.offers, adopted),
            "custo": cost_table(adopted.quantities, self.detail.prices),
        }


class NoDetail(Explanation):
    """The empty drawings and tables of a column that was refused."""

    def figures(self) -> Sequence[Figure]:
        return [drawing.section_figure(None), drawing.shapes_figure(None)]

    def tables(self) -> Mapping[str, Table]:
        return {"aco": memoria.schedule_table(None), "opcoes": memoria.offers_table((), None)}


def require_one_section(row: Given) -> None:
    if segments := member.trechos.of(row):
        raise InputError(
            "trechos",
            f"{len(segments)} trechos",
            Message(
                "aqui só se detalha uma seção. Para a seção variável, use {«columnlib continuo»} "
                "ou a planilha do pilar contínuo, com um trecho por linha."
            ),
        )


def brief_of(rows: Sequence[Given]) -> DetailingInput:
    require_one_column(rows)
    row = rows[0]
    require_one_section(row)
    rules = Rules(
        cover=cover_of(row),
        aggregate=rebar.agregado_mm.of(row),
        splice=rebar.emenda.of(row),
        least_bar=rebar.phi_min_mm.of(row),
        largest_bar=rebar.phi_max_mm.of(row),
        least_tie=rebar.phi_t_min_mm.of(row),
        least_steel_mm2=shape.As_mm2.of(row) or 0.0,
        exposure=rebar.caa.of(row) or ("II" if rebar.cobrimento_mm.of(row) is None else None),
        in_soil=rebar.contato_solo.of(row),
        built=site_of(row).built,
    )
    return DetailingInput(span_of(row), [loads_of(each) for each in rows], options_of(row), rules)


def _cover_warnings(row: Given) -> list[str]:
    if rebar.cobrimento_mm.of(row) is not None or rebar.caa.of(row):
        return []
    cover, origin = (
        Length(cover_of(row)),
        "do contato com o solo" if rebar.contato_solo.of(row) else "da classe II",
    )
    advice = Message(
        "adotou-se o cobrimento de {}, {}. Informe {@caa} ou {@cobrimento_mm}.", cover, origin
    )
    return [describe("caa", None, advice)]


def _shape_warnings(row: Given) -> list[str]:
    """A void or a contour typed under another kind of section must not vanish in silence."""
    return ignored_shape_inputs(row, (*CHOSEN_HERE, "b_mm", "h_mm", "Re_mm"))


def set_aside_warnings(row: Given, instead: str = _STEERING) -> list[str]:
    ignored = [field.name for field in _CHOSEN if field.of(row) and field.is_changed(row)]
    if not ignored:
        return []
    return [
        Message(
            "{}: sem efeito aqui, pois as barras e a sua posição resultam do detalhamento. Para "
            "dirigir a escolha, use {}.",
            joined(", ", map(FieldName, ignored)),
            instead,
        )
    ]


def _alternative(number: int, offer: Arrangement) -> str:
    layout, fck, cost = offer.layout, brief(offer.materials.fck_MPa), money(offer.cost.total)
    faces = memoria.faces_text(layout)
    return Message("{}) {}, C{}, {}, R$ {}", number, str(layout.outline), fck, faces, cost)


def _values(detail: Detail) -> Values:
    adopted = detail.adopted
    if adopted is None or detail.verdict is None:
        return {"situacao": "insuficiente"} | verdict_values(detail.findings)
    fails = conclusion_of(detail.findings) == "nao_atende"
    values = {"situacao": "nao_passa" if fails else "ok"} | judged_values(detail.verdict)
    others = [_alternative(*pair) for pair in enumerate(detail.offers, 1) if pair[1] is not adopted]
    values.update(
        layout_values(adopted.layout) | fire_values(detail.verdict),
        fck_MPa=adopted.materials.fck_MPa,
        l0_mm=adopted.lap or None,
        esbeltez=detail.verdict.verifier.loaded.setup.slenderness,
        concreto_m3=sum(adopted.quantities.concrete_m3.values()),
        forma_m2=adopted.quantities.formwork_m2,
        aco_kg=adopted.steel_kg,
        custo_brl=adopted.cost.total,
        alternativas=joined("; ", others) or None,
    )
    if detail.unreviewed:
        values[fields.UNREVIEWED.name] = ", ".join(detail.unreviewed)
    return values


def answers_of(
    rows: Sequence[Given],
    explanation: DetailExplanation,
    notes: Sequence[str] = (),
    among: Sequence[int] = (),
) -> list[Answer]:
    """The same bars and cost on every row, with that combination's own utilisation.

    `among` limits them to some combinations, of which the governing one must be one.
    """
    detail, among = explanation.detail, among or range(len(rows))
    values = _values(detail)
    messages = [*detail.messages, *notes, *_cover_warnings(rows[0]), *_shape_warnings(rows[0])]
    states, worst = [], 0
    if detail.verdict:
        states = detail.states(among)
        worst = states.index(max(states, key=severity))
        values["caso"] = detail.verdict.bending.analysis.case_name(among[worst], states[worst])
    answers = []
    for at, number in enumerate(among):
        lead = at == worst
        own = {
            "aproveitamento": states[at].utilisation if states else None,
            "governa": "sim" if lead else "nao",
        }
        own |= carried_values(explanation.factor, detail.inputs.loads[number].axial_kN)
        answers.append(Answer(values | own, messages, explanation, lead))
    return answers


def _has_bars(rows: Sequence[Given]) -> bool:
    row = rows[0]
    attempt = best_attempt(brief_of(rows), outline_of(row), materials_of(row))
    return conclusion_of(attempt) == "atende"


def _calculate(prices: Prices, rows: Sequence[Given]) -> list[Answer]:
    row, terms = rows[0], brief_of(rows)
    site_of(row).require_class(material.fck_MPa.name, material.fck_MPa.of(row))
    detail = detail_column(terms, outline_of(row), materials_of(row), prices, fields.opcao.of(row))
    if detail.adopted is None:
        advice = remedy_sentence(rows, _has_bars)
        detail = replace(detail, messages=[*detail.messages, advice])
    return answers_of(rows, DetailExplanation(row, detail), set_aside_warnings(row))


def form_with(prices: Prices) -> Form:
    return Form(
        name="detalhar",
        title="Detalhamento de pilar de concreto armado",
        inputs=fields.DETAILING_INPUTS,
        outputs=fields.OUTPUTS,
        summary=("barras", "estribos", "n_grampos", "aproveitamento", "aco_kg", "custo_brl"),
        calculate=functools.partial(_calculate, prices),
    )


FORM = form_with(EXAMPLE_PRICES)
