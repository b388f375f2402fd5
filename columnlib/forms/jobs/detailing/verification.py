"""The form that judges a column with the user's own bars and ties."""

import functools
from collections.abc import Sequence
from dataclasses import replace

from columnlib.core import data_check
from columnlib.core.fields import Field, Given, by_name, names_of
from columnlib.core.messages import FieldName, Message, joined
from columnlib.core.numbers import fixed
from columnlib.design.column.capacity import load_factor
from columnlib.design.detailing.chosen_ties import in_ties_that_pass
from columnlib.design.detailing.face_counts import with_faces_read
from columnlib.design.detailing.given_bars import given_layout
from columnlib.design.detailing.given_lap import with_drawn_lap, with_findings
from columnlib.design.detailing.result import Detail, verify_layout
from columnlib.design.detailing.unreviewed import unreviewed_finding
from columnlib.design.inputs import material, rebar, shape
from columnlib.design.inputs.existing import BUILT
from columnlib.design.prices import EXAMPLE_PRICES, Prices
from columnlib.forms.fields import FINDINGS
from columnlib.forms.form import Answer, Form
from columnlib.forms.jobs.column.model import materials_of
from columnlib.forms.jobs.column.outline import outline_of
from columnlib.forms.jobs.column.site import site_of
from columnlib.forms.jobs.detailing import existing, fields
from columnlib.forms.jobs.detailing import form as detailing
from columnlib.forms.jobs.detailing.drawn import drawn_lap_of, given_bars_of, reading_cautions

_SUMMARY = ("barras", "estribos", "n_grampos", "aproveitamento", "nao_revisto")
_FOR_CHOOSING: tuple[Field, ...] = (rebar.phi_min_mm, rebar.phi_max_mm, fields.opcao)


def _fails_in_bending(detail: Detail) -> bool:
    return bool(detail.verdict) and not all(state.passes for state in detail.states())


class VerificationExplanation(detailing.DetailExplanation):
    @functools.cached_property
    def factor(self) -> float | None:
        """Given unasked for bars that fail in bending: near buckling, Sd/Rd says little."""
        verdict = self.detail.verdict
        if verdict and _fails_in_bending(self.detail):
            return load_factor(verdict)
        return super().factor

    def unused_inputs(self) -> frozenset[str]:
        unused = super().unused_inputs() | names_of(*_steering(self.row))
        unused -= names_of(*count_fields(self.row))
        return unused | idle_drawn_inputs(self.row)


def _steering(row: Given) -> tuple[Field, ...]:
    """What steers a choice that is not made here. Ties that are left blank are chosen."""
    has_ties = rebar.s_mm.of(row) or rebar.estribos.of(row)
    steers_ties = rebar.phi_t_min_mm.is_changed(row) and not has_ties
    return _FOR_CHOOSING if steers_ties else (*_FOR_CHOOSING, rebar.phi_t_min_mm)


def _idle_warnings(row: Given) -> list[str]:
    idle = [FieldName(field.name) for field in _steering(row) if field.is_changed(row)]
    warning = Message(
        "{}: sem efeito aqui, pois valem as barras informadas. Para que o programa as escolha, "
        "use {«columnlib detalhar»}.",
        joined(", ", idle),
    )
    return [warning] if idle else []


def idle_drawn_inputs(row: Given) -> frozenset[str]:
    """Defaults that would say nothing, or would contradict the ties' text."""
    idle = [rebar.exigir_tudo, *[rebar.n_grampos] * (not rebar.s_mm.of(row))]
    return names_of(*(field for field in idle if not field.is_changed(row)))


def count_fields(row: Given) -> tuple[Field, ...]:
    """Those that say how many bars there are."""
    if shape.barras_mm.of(row):
        return (shape.barras_mm,)
    if shape.secao.of(row) == "retangular" and shape.n_b.of(row) and shape.n_h.of(row):
        return shape.n_b, shape.n_h
    by_pitch = shape.secao.of(row) == "poligono" and not rebar.barras.of(row)
    if by_pitch and not shape.n_barras.of(row):
        return (shape.espacamento_mm,)
    return shape.n_b, shape.n_h, shape.n_barras


def _calculate(prices: Prices, rows: Sequence[Given]) -> list[Answer]:
    row, terms, materials = rows[0], detailing.brief_of(rows), materials_of(rows[0])
    site_of(row).require_class(material.fck_MPa.name, materials.fck_MPa)
    outline = outline_of(row)
    given, told, doubted = with_faces_read(given_bars_of(row), outline, terms, materials)
    if given.spacing:
        layout, notes = given_layout(given, outline, terms, materials)
    else:
        layout, notes = in_ties_that_pass(given, outline, terms, materials, prices), []
    detail = verify_layout(terms, layout, materials, prices)
    detail = replace(detail, unreviewed=() if given.spacing else ("estribos",))
    detail = with_drawn_lap(detail, drawn_lap_of(row))
    if rebar.exigir_tudo.of(row) or not given.spacing:
        detail = with_findings(detail, [unreviewed_finding(detail.unreviewed)])
    warnings, asked = reading_cautions(row, layout, terms.rules)
    notes += [*told, *warnings, *_idle_warnings(row)]
    explanation = VerificationExplanation(row, detail)
    if _fails_in_bending(detail) and (factor := explanation.factor) is not None:
        notes.append(
            f"Fator de carga: {fixed(factor, 3)}. É a fração de todos os esforços a que o pilar "
            "resiste; com a 2ª ordem, o aproveitamento cresce mais depressa que eles."
        )
    answers = detailing.answers_of(rows, explanation, notes)
    if not (doubts := [*doubted, *asked]):
        return answers
    findings = {FINDINGS.name: (*answers[0].values[FINDINGS.name], data_check.raised(doubts))}
    return [replace(answer, values=answer.values | findings) for answer in answers]


def form_with(prices: Prices) -> Form:
    return Form(
        name="verificar",
        title="Verificação de pilar de concreto armado com as barras informadas",
        inputs={**fields.VERIFICATION_INPUTS, **by_name(*BUILT)},
        outputs=existing.with_built_results(fields.VERIFICATION_OUTPUTS),
        summary=(*_SUMMARY, *existing.BUILT_SUMMARY),
        calculate=functools.partial(existing.judging_built, functools.partial(_calculate, prices)),
    )


FORM = form_with(EXAMPLE_PRICES)
