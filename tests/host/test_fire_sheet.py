"""The Incêndio sheet, through the real buttons."""

from tests import pdf

SHEET, BUTTON, OUT = "Incêndio", "VERIFICAR INCÊNDIO", "out_incendio__"


def test_the_time_typed_on_the_fire_sheet_binds_every_sheet(open_workbook, tmp_path):
    workbook = open_workbook("pilar_obliquo")
    assert workbook[f"{OUT}veredito"] == "INCÊNDIO NÃO VERIFICADO"
    charts = workbook.call("chart_values", SHEET)
    workbook.fill(As_mm2=workbook["out_As_mm2"])  # or the sheet would design for the fire too
    workbook.fill(trrf_min=90, metodo_incendio="avancado", ocupacao="hotel", altura_edificacao_m=25)
    assert "DESATUALIZADOS" in workbook["aviso_desatualizado"]

    workbook.press(BUTTON, SHEET)
    time = workbook[f"{OUT}trf_min"]
    assert workbook[f"{OUT}veredito"] == "NÃO ATENDE" and 0 < time < 90
    assert workbook[f"{OUT}metodo_usado"] == "método avançado"
    assert workbook[f"{OUT}trrf_sugerido_min"] == 90
    assert workbook.rows(f"{OUT}tab_barras")[1][3] == round(workbook[f"{OUT}theta_barra_C"])
    redrawn = workbook.call("chart_values", SHEET)
    assert len(redrawn) == 2 and all(redrawn[title] != charts[title] for title in charts)

    workbook.press()
    assert workbook["out_veredito"] == "NÃO ATENDE" and "incêndio" in workbook["out_parecer"]
    workbook.export(tmp_path / "memoria.pdf", action="incendio")
    text = pdf.text_of(tmp_path / "memoria.pdf")
    assert f"TRF = {time:.0f} min" in text and "Isotermas aos 90 min" in text
