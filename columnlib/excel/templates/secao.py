"""The workbook of one section of any shape, under an axial force and two moments."""

from columnlib.excel.builder import layout as ly
from columnlib.excel.builder.layout import In, Out, Strip
from columnlib.excel.button.exchange import Cell
from columnlib.excel.button.job import Job
from columnlib.excel.templates.pilar import IDENTITY, SECTION_TITLE

JOB = Job("secao")

# fmt: off
_EXAMPLE: dict[str, Cell] = {
    "obra": "Exemplo: pilar de canto em L", "id": "P1", "secao": "poligono", "fck_MPa": 30,
    "contorno_mm": "0 0 | 600 0 | 600 200 | 200 200 | 200 700 | 0 700",
    "barras_mm": "40 40 | 160 40 | 360 40 | 560 40 | 40 160 | 160 160 | 360 160 | 560 160 | "
                 "40 410 | 160 410 | 40 660 | 160 660",
    "Nsd_kN": 1800, "Mx_kNm": 320, "My_kNm": 130,
}

_DATA = (
    IDENTITY,
    Strip(In("secao"), In("fck_MPa"), In("Nsd_kN"), In("Mx_kNm"), In("My_kNm"),
          In("As_mm2", caption="A_s a verificar")),
    ly.Heading("Retângulo, ou círculo"),
    Strip(In("b_mm"), In("h_mm"), In("d_linha_mm"), In("n_b"), In("n_h"), None),
    Strip(In("Re_mm"), In("Rs_mm"), In("n_barras"), None, None, None),
    ly.Heading("Polígono, em mm: pontos x y separados por |"),
    Strip(In("contorno_mm", 6)),
    Strip(In("barras_mm", 6, caption="Barras: x y, ou x y e diâmetro")),
    ly.Toolbar(),
    ly.Text("Esforços de cálculo totais, no centroide do concreto; compressão positiva.", size=9),
)
_ANSWER = (
    ly.Verdict((2, 3)),
    Strip(Out("As_mm2", 2, "Armadura", strong=True), Out("rho_pct"), Out("aproveitamento"),
          Out("fator_carga", 2, "Fator de carga"), large=True),
    ly.Charts(("secao",), rows=10, titles=SECTION_TITLE),
    ly.ProgressLine(),
)
_OPTIONS = ly.Beside(
    (ly.Heading("Materiais e opções de cálculo"),
     Strip(In("gama_c"), In("fyk_MPa"), In("gama_s"), In("lei"), In("norma", caption="NBR 6118"),
           In("area_liquida")),
     Strip(In("rho_max_pct"))),
    (ly.Heading("Vazios, e polígono de forma pronta (L, T, U, I) no lugar do contorno"),
     Strip(In("bi_mm"), In("hi_mm"), In("Ri_mm"), In("furos_mm", 3, "Furos, separados por /")),
     Strip(In("forma"), In("bw_mm"), In("hf_mm"), In("espacamento_mm"))),
)
_RESISTANCE = (
    ly.Heading("Resistência"),
    Strip(Out("As_calc_mm2"), Out("As_min_mm2"), Out("fc_MPa", caption="0,85 η_c f_cd"),
          Out("fyd_MPa"), Out("A0_mm2"), Out("nu")),
    Strip(Out("Msd_tot_kNm"), Out("MRd_kNm"), Out("MRdx_kNm"), Out("MRdy_kNm"), Out("MRd_min_kNm")),
    Strip(Out("xG_mm"), Out("yG_mm")),
    ly.Heading("Sob os esforços de cálculo (compressão positiva)"),
    Strip(Out("eps_c_permil"), Out("sigma_c_MPa"), Out("eps_s_min_permil"), Out("sigma_s_min_MPa"),
          Out("x_LN_mm"), Out("angulo_LN_graus")),
    ly.Gap(),
    ly.Heading("Só com a lei de Sargin: o que daria a parábola-retângulo da norma"),
    Strip(Out("As_calc_parabola_mm2", 3, caption="Armadura calculada"),
          Out("aproveitamento_parabola", 3, caption="Aproveitamento com a mesma armadura")),
)
_CONTOUR = ly.Charts(("envoltoria",), rows=20, titles={"envoltoria": "Envoltória Mx-My"})
# fmt: on


def templates() -> list[ly.Template]:
    signs = (
        "Mx positivo comprime o lado +y (em cima) e My positivo, o lado +x (à direita). Os "
        "esforços já devem conter γn, o momento mínimo e a 2ª ordem. O cálculo passo a passo e as "
        "tensões de cada barra estão na aba Memória."
    )
    page = ly.Page(
        name="Seção",
        title="Seção qualquer em flexão composta oblíqua",
        subtitle="Polígonos com furos, retângulos e círculos · concreto armado · ABNT NBR 6118",
        action="secao",
        blocks=[
            ly.Beside(_DATA, _ANSWER),
            ly.Options([_OPTIONS]),
            ly.Messages(),
            ly.Beside(_RESISTANCE, [_CONTOUR]),
            ly.Text(signs),
        ],
        example=_EXAMPLE,
        fresh={"secao": "retangular"},
        widths=ly.TWO_PANELS,
    )
    return [ly.Template("secao", [page])]
