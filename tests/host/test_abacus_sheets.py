"""The Ábacos and Curvas sheets, through their real buttons."""

import pytest

from tests import pdf

ABACI, CURVES = "Ábacos", "Curvas"


def filled(rows):
    return [row for row in rows if any(cell is not None for cell in row)]


def test_a_column_gets_its_abaci_and_its_curves(open_workbook, tmp_path):
    workbook, out = open_workbook("circular_balanco"), "out_abacos__"
    workbook.fill(passo_omega=0.3)
    workbook.press("TRAÇAR", ABACI)
    assert workbook[f"{out}y1"] == pytest.approx(workbook["out_nu"])
    # The example is Figure 5.11 of Cardoso (2019), which needs 6333 mm².
    steel = workbook[f"{out}omega2"] * workbook[f"{out}As_unidade_mm2"]
    assert steel == pytest.approx(6333, rel=0.005)
    assert len(workbook.call("chart_values", ABACI)) == 2
    own = filled(workbook.rows(f"{out}tab_abaco_pilar"))
    assert own[0][:3] == ["ν", "ω = 0", "ω = 0,3"]

    workbook.fill(esbeltez_abaco=40)
    assert "DESATUALIZADOS" in workbook["aviso_abacos__desatualizado"]
    assert workbook["aviso_desatualizado"] is None
    workbook.export(tmp_path / "ábacos.pdf", "pdf", "abacos")
    assert "λ = 40" in workbook[f"{out}assunto2"]
    assert "λ = 40" in pdf.text_of(tmp_path / "ábacos.pdf")
    assert workbook.rows(f"{out}tab_abaco_pilar")[1][0] > own[1][0]

    workbook.fill(esbeltez_abaco=500)
    workbook.press("TRAÇAR", ABACI)
    message = workbook[f"{out}mensagens"]
    assert "(célula " in message and "de 10 a 200" in message and "esbeltez_" not in message
    assert not filled(workbook.rows(f"{out}tab_abaco_pilar"))

    workbook.press("TRAÇAR", CURVES)
    last = next(row for row in workbook.rows("out_curvas__tab_curvatura") if row[-1] == "ELU")
    assert last[2] == pytest.approx(workbook["out_curvas__MRd_kNm"])
    assert workbook["out_curvas__As_mm2"] == workbook["out_As_mm2"]


def test_a_section_gets_its_abaci_and_its_curves(open_workbook):
    workbook = open_workbook("secao")
    workbook.fill(passo_omega=0.5)
    workbook.press("TRAÇAR", ABACI)
    assert workbook["out_abacos_secao__omega2"] == pytest.approx(
        workbook["out_abacos_secao__omega"], rel=1e-4
    )
    assert len(filled(workbook.rows("out_abacos_secao__tab_abaco_obliquo"))) == 1 + 360 // 15
    workbook.press("TRAÇAR", CURVES)
    parabola = workbook.rows("out_curvas_secao__tab_resultantes")[1]
    assert parabola[4] == pytest.approx(workbook["in_Nsd_kN"], rel=1e-4)
    assert len(workbook.call("chart_values", CURVES)) == 4
