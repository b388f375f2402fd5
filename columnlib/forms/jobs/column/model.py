"""From a row of parsed fields to the engine's objects."""

import functools
import operator
from collections.abc import Sequence
from typing import TypeVar

from columnlib.core.errors import InputError, describe
from columnlib.core.fields import Field, Given, names_of
from columnlib.core.messages import Choice, FieldName, Length, Message
from columnlib.core.numbers import brief
from columnlib.design.column.clear_height import ClearHeight, Span
from columnlib.design.column.model import Column, Creep, Loads, Options, Segment
from columnlib.design.inputs import fire, loading, material, member, settings, shape
from columnlib.design.inputs.existing import existente, testemunhos
from columnlib.design.materials import BuiltMaterials, Materials
from columnlib.design.shapes.flanged import flanged_bars, flanged_outline
from columnlib.design.shapes.sections import Circle, Polygon, Rectangle, Section
from columnlib.forms.jobs.column.fields import INPUTS
from columnlib.forms.jobs.column.fire import fire_of, unused_fire_inputs
from columnlib.forms.jobs.column.site import require_new_concrete
from columnlib.nbr6118.materials import CORE_RELIEF

T = TypeVar("T")

_NEAREST_BAR_MM = 10
_QUIET = [field for field in INPUTS.values() if field.quiet]
_PER_COMBINATION = names_of(*(field for field in INPUTS.values() if field.per_combination))
# A table repeats these from row to row, and each checks its values when it is made.
_kept = functools.lru_cache(maxsize=1024, typed=True)
_rectangle, _materials, _options = _kept(Rectangle), _kept(Materials), _kept(Options)


def filled(field: Field[T | None], row: Given) -> T:
    """An input that the row's kind of section cannot do without."""
    value = field.of(row)
    if value is None:
        advice = Message("a seção {} exige este valor. Preencha-o.", Choice(shape.secao.of(row)))
        raise InputError(field.name, None, advice)
    return value


def _require_one_unit(outline: Sequence[Sequence[float]], bars: Sequence[Sequence[float]]) -> None:
    """Bars in centimetres, in an outline in millimetres, huddle against its corner."""
    for axis in (0, 1):
        low, high = min(p[axis] for p in outline), max(p[axis] for p in outline)
        for bar in bars:
            if min(bar[axis] - low, high - bar[axis]) < _NEAREST_BAR_MM:
                advice = Message(
                    "a barra fica a menos de {} da face. Confira a unidade.",
                    Length(_NEAREST_BAR_MM),
                )
                raise InputError("barras_mm", " ".join(map(brief, bar)), advice)


def flanged_sizes(row: Given) -> tuple[float, float, float, float]:
    """Of a ready-made shape: b, h, its web and its flange."""
    if shape.contorno_mm.of(row):
        advice = Message(
            "há também um {@contorno_mm}, e só um dos dois pode valer. Apague um deles."
        )
        raise InputError(shape.forma.name, shape.forma.of(row), advice)
    b, h = filled(shape.b_mm, row), filled(shape.h_mm, row)
    return b, h, filled(shape.bw_mm, row), filled(shape.hf_mm, row)


def _polygon_of(row: Given) -> Polygon:
    letter, holes = shape.forma.of(row), shape.furos_mm.of(row) or ()
    if letter is None:
        corners, bars = filled(shape.contorno_mm, row), filled(shape.barras_mm, row)
        polygon = Polygon(corners, bars, holes_mm=holes)
        _require_one_unit(corners, bars)
        return polygon
    sizes = flanged_sizes(row)
    corners = flanged_outline(letter, *sizes)
    bars = shape.barras_mm.of(row) or flanged_bars(
        letter, *sizes, filled(shape.d_linha_mm, row), shape.espacamento_mm.of(row)
    )
    return Polygon(corners, bars, holes_mm=holes)


def section_of(row: Given) -> Section:
    kind = shape.secao.of(row)
    if kind == "circular":
        return Circle(
            filled(shape.Re_mm, row),
            filled(shape.Rs_mm, row),
            filled(shape.n_barras, row),
            void_radius_mm=shape.Ri_mm.of(row),
        )
    if kind == "poligono":
        return _polygon_of(row)
    return _rectangle(
        filled(shape.b_mm, row),
        filled(shape.h_mm, row),
        filled(shape.d_linha_mm, row),
        void_b_mm=shape.bi_mm.of(row),
        void_h_mm=shape.hi_mm.of(row),
        side_ratio=shape.As1_As0.of(row),
        side_bars=shape.n_lateral.of(row),
        bars_b=shape.n_b.of(row),
        bars_h=shape.n_h.of(row),
    )


def materials_of(row: Given) -> Materials:
    require_new_concrete(row)
    relief = CORE_RELIEF if testemunhos.get(row) else 1.0
    built = functools.partial(BuiltMaterials, relief=relief)
    return (built if existente.get(row) else _materials)(
        material.fck_MPa.of(row),
        alpha_e=material.alfa_E.of(row),
        fyk_MPa=material.fyk_MPa.of(row),
        gamma_c=material.gama_c.of(row) / relief,
        gamma_s=material.gama_s.of(row),
    )


def _segment(row: Given, number: int, figures: Sequence[float]) -> Segment:
    sizes = ("Re_mm", "Rs_mm") if shape.secao.of(row) == "circular" else ("b_mm", "h_mm")
    if shape.secao.of(row) == "poligono":
        raise InputError("trechos", f"trecho {number}", "use seção retangular ou circular.")
    if len(figures) != 4:
        raise InputError(
            "trechos",
            f"trecho {number}",
            Message(
                "informe quatro números: comprimento (m), {}, {} e fração de As.",
                *map(FieldName, sizes),
            ),
        )
    try:
        section = section_of(row | dict(zip(sizes, figures[1:3], strict=True)))
    except InputError as error:
        raise InputError("trechos", f"trecho {number}", str(error)) from error
    return Segment(figures[0], section, figures[3])


def _length_of(row: Given) -> float | ClearHeight:
    clear, length, beam = (
        member.altura_livre_m.of(row),
        member.L_m.of(row),
        member.h_viga_mm.of(row),
    )
    if clear is None:
        for field in (member.h_viga_mm, member.h_viga2_mm):
            if field.of(row) is not None:
                advice = Message(
                    "sem {@altura_livre_m} seria ignorada. Informe-a no lugar de {@L_m} "
                    "ou apague esta."
                )
                raise InputError(field.name, field.of(row), advice)
        if length is None:
            raise InputError(member.L_m.name, None, "campo obrigatório. Preencha-o.")
        return length
    if length is not None:
        advice = Message(
            "há também {@L_m} ({} m), e só um dos dois pode valer. Apague um deles.", brief(length)
        )
        raise InputError("altura_livre_m", clear, advice)
    if "balanco" in (member.vinculacao.of(row), member.vinculacao2.of(row)) or member.trechos.of(
        row
    ):
        advice = Message(
            "só vale para pilar de seção constante vinculado nas duas pontas (15.6). Use {@L_m}."
        )
        raise InputError("altura_livre_m", clear, advice)
    if beam is None:
        raise InputError(
            "h_viga_mm", None, Message("{@altura_livre_m} exige a altura da viga. Preencha-a.")
        )
    return ClearHeight(clear, (beam, member.h_viga2_mm.of(row) or beam))


def span_of(row: Given) -> Span:
    return Span(
        _length_of(row), member.vinculacao.of(row), member.L2_m.of(row), member.vinculacao2.of(row)
    )


def column_of(row: Given) -> Column:
    section = section_of(row)
    segments = [
        _segment(row, n, figures) for n, figures in enumerate(member.trechos.of(row) or (), 1)
    ]
    return span_of(row).column(section, materials_of(row), tuple(segments))


def _creep_of(row: Given) -> Creep | None:
    coefficient, axial = loading.phi_fluencia.of(row), loading.Nsg_kN.of(row)
    if coefficient is None:
        for field in loading.QUASI_PERMANENT:
            if field.of(row) and not loading.combinacao.of(row):  # `combinar` always writes them
                advice = Message("sem {@phi_fluencia} seria ignorado. Informe-o ou apague este.")
                raise InputError(field.name, field.of(row), advice)
        return None
    if axial is None:
        raise InputError("Nsg_kN", None, "a fluência exige a força quase permanente. Preencha-a.")
    return Creep(coefficient, axial, loading.Msg_kNm.of(row), loading.Msg2_kNm.of(row))


def idle_creep_warnings(rows: Sequence[Given]) -> list[str]:
    idle = (row for row in rows if loading.phi_fluencia.of(row) is None)
    if not any(field.of(row) for row in idle for field in loading.QUASI_PERMANENT):
        return []
    advice = "a fluência não foi considerada, e os esforços quase permanentes ficaram sem efeito."
    return [describe("phi_fluencia", None, advice)]


def loads_of(row: Given) -> Loads:
    return Loads(
        loading.Nsd_kN.of(row),
        top_kNm=loading.MA_kNm.of(row),
        bottom_kNm=loading.MB_kNm.of(row),
        lateral_kN=loading.H_kN.of(row),
        line_kN_m=loading.q_kN_m.of(row),
        base_line_kN_m=loading.q_base_kN_m.of(row),
        top2_kNm=loading.MA2_kNm.of(row),
        bottom2_kNm=loading.MB2_kNm.of(row),
        lateral2_kN=loading.H2_kN.of(row),
        line2_kN_m=loading.q2_kN_m.of(row),
        shear_kN=loading.Vsd_kN.of(row),
        shear2_kN=loading.Vsd2_kN.of(row),
        torque_kNm=loading.Tsd_kNm.of(row),
        creep=_creep_of(row),
        name=loading.combinacao.of(row) or "",
        fire_share=fire.eta_fi.of(row),
    )


def options_of(row: Given) -> Options:
    return _options(
        method=settings.metodo.of(row),
        edition=material.norma.of(row),
        curve=settings.deformabilidade.of(row),
        minimum_moment=settings.momento_minimo.of(row),
        net_area=settings.area_liquida.of(row),
        max_ratio_pct=settings.rho_max_pct.of(row),
        gamma_n=settings.gama_n.of(row),
        biaxial=settings.flexao.of(row) == "obliqua",
        tension=settings.tracao.of(row),
        strut_angle=settings.theta_graus.of(row),
        imperfection=settings.imperfeicao.of(row),
        oblique_minimum=settings.minimo_obliquo.of(row),
        gamma_f3=settings.gama_f3.of(row),
        fire=fire_of(row),
        beam_limits=settings.limites_de_viga.of(row),
    )


def unused_member_inputs(row: Given) -> set[str]:
    """Those that played no part, or whose default says nothing."""
    unused: list[Field] = [field for field in _QUIET if not field.is_changed(row)]
    if loading.phi_fluencia.of(row) is None:
        unused += loading.QUASI_PERMANENT
    if settings.flexao.of(row) == "normal":
        unused += (*loading.SECOND_PLANE, loading.Msg2_kNm)
    if member.vinculacao.of(row) == "balanco":
        unused.append(loading.MB_kNm)
    if (member.vinculacao2.of(row) or member.vinculacao.of(row)) == "balanco":
        unused.append(loading.MB2_kNm)
    return unused_fire_inputs(row) | names_of(*unused)


def require_one_column(rows: Sequence[Given]) -> None:
    """The combinations of a column may differ in their loads alone."""
    if len(rows) == 1:
        return
    first = rows[0]
    shared = operator.itemgetter(*first.keys() - _PER_COMBINATION)
    usual = shared(first)
    for row in (row for row in rows[1:] if shared(row) != usual):
        for name, value in row.items():
            if name not in _PER_COMBINATION and value != first[name]:
                one, other = (str(loading.combinacao.of(each)) for each in (first, row))
                raise InputError(
                    name,
                    value,
                    Message(
                        "difere entre as combinações «{}» e «{}» do mesmo pilar. Repita o "
                        "valor em todas as linhas ou use outro {@id}.",
                        one,
                        other,
                    ),
                )
