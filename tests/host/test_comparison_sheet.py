"""The Comparação sheet and every second-order method, through the real buttons."""

import pytest

from columnlib.design.column.model import METHODS
from tests import pdf

SHEET, OUT = "Comparação", "out_comparacao__"
STEEL, MOMENT, REMARK = 2, 5, 6
# A click is slow, so the workbooks share out the methods to press on the main sheet.
PRESSED = {
    "retangular_biarticulado": ("fourier", "rigidez"),
    "retangular_balanco": ("rigidez", "geral"),
    "circular_biarticulado": ("curvatura", "acoplado"),
    "circular_balanco": ("amplificacao", "dischinger"),
}


@pytest.mark.parametrize("name", PRESSED)
def test_one_click_gives_what_each_method_gives_on_the_main_sheet(open_workbook, name):
    workbook = open_workbook(name)
    charts = workbook.call("chart_values", SHEET)
    workbook.fill(MA_kNm=0.9 * workbook["in_MA_kNm"], momento_minimo="sim", armadura="flexão")
    workbook.fill(imperfeicao="somada")  # or each method would take its own on the main sheet
    assert "DESATUALIZADOS" in workbook["aviso_comparacao__desatualizado"]
    workbook.press("COMPARAR", SHEET)
    assert workbook["aviso_comparacao__desatualizado"] is None
    redrawn = workbook.call("chart_values", SHEET)
    assert len(redrawn) == 6
    assert all(redrawn[title] != charts[title] for title in charts)
    assert workbook[f"{OUT}M1d_max_kNm"] == pytest.approx(workbook[f"{OUT}M1d_acoes_kNm"], 1e-4)

    rows = dict(zip(METHODS, workbook.rows(f"{OUT}tab_metodos")[1:], strict=True))
    assert all(row[STEEL] or row[REMARK].startswith("Não se aplica") for row in rows.values())
    for method in PRESSED[name]:
        row = rows[method]
        workbook.fill(metodo=method)
        workbook.press()
        assert (row[STEEL], row[MOMENT]) == (workbook["out_As_mm2"], workbook["out_Msd_tot_kNm"])
        assert row[REMARK].startswith("Não se aplica") == (workbook["out_situacao"] == "erro")


def test_a_very_slender_stepped_column_then_bad_input(open_workbook, tmp_path):
    workbook = open_workbook("retangular_balanco")
    workbook.fill(L_m=5, Nsd_kN=80, H_kN=2, q_kN_m=1, q_base_kN_m=0, phi_fluencia=2, Nsg_kN=50)
    workbook.fill(trechos="2 250 220 0,5 | 3 250 250 1", metodo="geral", armadura="flexão")
    workbook.press()
    assert workbook["out_esbeltez"] > 140
    steel = workbook["out_As_mm2"]
    workbook.fill(metodo="exato")
    workbook.press("COMPARAR", SHEET)
    areas = [row[STEEL] for row in workbook.rows(f"{OUT}tab_metodos")[1:]]
    assert areas == [None] * 7 + [pytest.approx(steel)]
    assert workbook[f"{OUT}metodo_referencia"] == "geral"

    workbook.export(tmp_path / "comparação.pdf", action="comparacao")
    text = pdf.text_of(tmp_path / "comparação.pdf")
    assert f"{steel:.0f}" in text and "Capacidade do pilar" in text

    workbook.fill(Nsd_kN="muito")
    workbook.press("COMPARAR", SHEET)
    assert "«muito»" in workbook[f"{OUT}mensagens"]
    for name in ("As_mm2", "tab_metodos", "tab_agregados", "fig_aco_metodo"):
        assert not any(cell for row in workbook.rows(OUT + name) for cell in row)


def test_the_biaxial_workbook_compares_under_all_its_combinations(open_workbook):
    workbook = open_workbook("pilar_obliquo")
    workbook.paste("in_combinacoes", [["nova", 2300, 150, 100, None, None, 70, 60]], top=5)
    assert workbook["aviso_comparacao__desatualizado"]
    workbook.press("COMPARAR", SHEET)
    workbook.press()
    rows = dict(zip(METHODS, workbook.rows(f"{OUT}tab_metodos")[1:], strict=True))
    assert workbook[f"{OUT}As_mm2"] == workbook["out_As_mm2"] >= rows["geral"][STEEL]
    assert "nova" in rows["geral"][REMARK]

    workbook.paste("in_combinacoes", [["nova", 2300, "muito"]], top=5)
    workbook.press("COMPARAR", SHEET)
    assert "«muito»" in workbook[f"{OUT}mensagens"]
    assert workbook[f"{OUT}As_mm2"] is None
