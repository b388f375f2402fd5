"""The memória of a column's bending: what all methods share, around what each one adds."""

import functools

from columnlib.core.figures import Figure
from columnlib.core.messages import (
    Caption,
    Message,
    SteelArea,
    capitalised,
)
from columnlib.core.numbers import brief, fixed
from columnlib.core.reasoning import Table, Worksheet
from columnlib.design.column.bending.analysis import Bending, failure_reason, insufficiency
from columnlib.design.column.bending.charts import lacks_equilibrium, or_dashes
from columnlib.design.column.bending.dispatch import chapters_of
from columnlib.design.column.bending.general_memoria import ByLoadPath
from columnlib.design.column.bending.limits_memoria import steel_limit_steps
from columnlib.design.column.bending.member_memoria import (
    design_forces_chapter,
    slenderness_chapter,
)
from columnlib.design.column.bending.oblique_memoria import BothWays
from columnlib.design.column.setup import CODE_METHODS, Setup
from columnlib.design.explain.basis import SOURCE_OF_RULES, materials_chapter, section_assumptions
from columnlib.design.shapes.geometry import MM2

METHOD_NAMES = {
    "exato": "solução exata da equação de equilíbrio, com a rigidez secante (Cardoso, 2019)",
    "fourier": "solução por séries de Fourier, com a rigidez secante (Cardoso, 2019)",
    "amplificacao": "fator de amplificação corrigido do Model Code, com a rigidez secante",
    "dischinger": "fórmula de Dischinger, com a rigidez secante",
    "curvatura": "pilar-padrão com curvatura aproximada (15.8.3.3.2)",
    "rigidez": "pilar-padrão com rigidez κ aproximada (15.8.3.3.3)",
    "acoplado": "pilar-padrão acoplado a diagramas M, N, 1/r (15.8.3.3.4)",
    "geral": "método geral (15.8.3.2)",
}


# The figures and the chapters share one solution of the member.
_story = functools.lru_cache(maxsize=2)(chapters_of)


@functools.lru_cache(maxsize=1)
def bending_figures(details: Bending) -> list[Figure]:
    return [*bending_sketches(details), *_story(details).charts()]


def bending_sketches(details: Bending) -> list[Figure]:
    return _story(details).sketches()


def deciding_chart(details: Bending) -> Figure | None:
    """The governing case against the section's resistance or, short of equilibrium, its path."""
    state, analysis = details.worst(details.governing), details.analysis
    if lacks_equilibrium(state):
        memoria = _story(details)
        if isinstance(memoria, ByLoadPath) and state.utilisation is not None:
            return memoria.path_chart()
        return None
    if not analysis.setup.options.biaxial:
        return next(figure for figure in bending_figures(details) if figure.key == "interacao")
    both, summary = BothWays(details), analysis.summary(details.governing, details.steel_mm2)
    return both.contour_chart(summary.minimum_axes, both.load_points())


def bending_sentence(details: Bending) -> str:
    state = details.worst(details.governing)
    if not details.adopted:
        reason = insufficiency(details.analysis, state)
        return capitalised(reason) + "."
    if not state.passes:
        return Message("Com a armadura informada, {}.", failure_reason(state))
    if details.status == "nao_passa":
        return "A armadura informada resiste, mas está fora dos limites mínimo e máximo."
    ratio = 100 * details.steel_mm2 * MM2 / details.analysis.setup.geometry.area
    return Message(
        "As = {steel_mm2} (ρ = {ratio} %), com aproveitamento de {value}. Caso determinante: "
        "{case}.",
        steel_mm2=SteelArea(details.steel_mm2),
        ratio=fixed(ratio, 2),
        value=fixed(state.utilisation or 0.0, 3),
        case=details.case,
    )


def analysis_chapters(sheet: Worksheet, details: Bending) -> None:
    """From the slenderness to the usage of the governing combination. Needs the materials."""
    analysis = details.analysis
    slenderness_chapter(sheet, analysis.setup)
    design_forces_chapter(sheet, analysis.setup, analysis.combinations[details.governing])
    _story(details).write(sheet)
    if peak := details.peak(details.governing):
        sheet.chapter("Maior momento total, entre todos os casos")
        sheet.step("Maior momento total ao longo do pilar", "M_Sd__máx", peak[0], "kNm")
        sheet.step("Posição dele, medida do topo", "x_máx", peak[1], "m")


def bending_chapters(sheet: Worksheet, details: Bending) -> None:
    setup, figures = details.analysis.setup, bending_figures(details)
    _assumptions_chapter(sheet, setup, details)
    for figure in figures:
        if figure.drawing:
            sheet.add(figure)
    materials_chapter(sheet, setup.column.materials, setup.options.edition, setup.resistance)
    analysis_chapters(sheet, details)
    if len(details.checks) > 1:
        sheet.chapter("Combinações")
        sheet.add(combinations_table(details))
    _steel_chapter(sheet, details)
    drawn = [f for f in figures if not f.drawing and any(len(series.x) for series in f.series)]
    if drawn:
        sheet.chapter("Diagramas")
        for figure in drawn:
            sheet.add(figure)


def _assumptions_chapter(sheet: Worksheet, setup: Setup, details: Bending) -> None:
    options = setup.options
    sheet.chapter("Hipóteses")
    bending = "oblíqua" if options.biaxial else "normal"
    sheet.method(
        "Um lance de pilar com força normal constante. Os esforços informados são de cálculo e já "
        "devem conter os efeitos globais de 2ª ordem. A conclusão abrange os estados-limites "
        "últimos deste lance. Ficam fora dela os estados de serviço, os nós e as fundações."
    )
    method = METHOD_NAMES[options.method]
    sheet.method(f"Em flexão composta {bending}, efeitos locais de 2ª ordem: {method}.")
    sheet.method(section_assumptions(options.net_area))
    sheet.method(
        "Momentos de topo e de base têm o mesmo sinal quando tracionam a mesma face. Forças "
        "horizontais positivas fletem o pilar como um momento de topo positivo. A abscissa x desce "
        "do topo."
    )
    if options.method in CODE_METHODS and options.minimum_moment:
        sheet.method(
            "Entre as leituras em uso adota-se a mais segura: o momento mínimo é amplificado com "
            "αb = 1 e com o seu próprio λ1, de modo que αb M1d,A nunca fica abaixo dele."
        )
    if options.biaxial and (braced := setup.braced_plane()) is not None:
        sheet.note(
            f"O plano {braced + 1} é bem mais curto que o outro, e qualquer seção dele pode cair "
            "na seção crítica do outro: o seu maior momento foi mantido em toda a altura."
        )
    if not details.adopted:
        sheet.note(
            "Nenhuma armadura passa. Os passos a seguir mostram o pilar com a taxa máxima, "
            f"{brief(options.max_ratio_pct)} %, apenas para explicar a falha."
        )
    sheet.method(SOURCE_OF_RULES)


def combinations_table(details: Bending) -> Table:
    rows = []
    for number, loads in enumerate(details.analysis.combinations):
        check = details.worst(number)
        verdict = "resiste" if check.passes else "não resiste"
        if number == details.governing:
            verdict += " (governa)"
        name = loads.name or str(number + 1)
        rows.append(
            (name, check.case, check.axial, *or_dashes(check.total, check.utilisation), verdict)
        )
    headers = (
        "Combinação",
        "Caso",
        Caption("Nd", "kN"),
        Caption("MSd,tot", "kNm"),
        "Aproveitamento",
        "Situação",
    )
    return Table(
        "Aproveitamento de cada combinação na flexão pedida", headers, rows, (0, 0, 1, 1, 3, 0)
    )


def _steel_chapter(sheet: Worksheet, details: Bending) -> None:
    step, setup, steel = sheet.step, details.analysis.setup, details.steel_mm2
    if not details.adopted:
        return
    sheet.chapter("Armadura")
    steel_limit_steps(sheet, details.analysis)
    if details.required_mm2 is not None:
        label = "Menor armadura que resiste à flexão pedida"
        step(label, "A_s__calc", details.required_mm2, "mm²", decimals=0)
    # fmt: off
    name = "A_s__ef" if details.given else "A_s__tot"  # only what is required is rounded up
    if details.given:
        step("Armadura verificada", name, steel, "mm²", decimals=0)
    elif details.raised:
        step("Armadura adotada, que passa em todas as verificações", name, steel, "mm²", decimals=0)
    else:
        step("Armadura adotada", name, steel, "mm²", "max(A_s__calc, A_s__mín)", decimals=0)
    step("Taxa de armadura", "ρ_s__tot", 100 * steel * MM2 / setup.geometry.area, "%",
         f"100 * {name} / A_c")
    step("Taxa mecânica", "ω_d__tot", setup.mechanical_ratio(steel), "",
         f"{name} * f_yd / (A_c * f_c)", decimals=3)
    # fmt: on
