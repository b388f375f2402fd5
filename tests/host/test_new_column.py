"""LIMPAR, OPÇÕES and the line that names the options, through the real buttons."""

from tests.host.test_list import listed
from tests.unit.excel.test_new_column import ORDINARY


def test_a_new_user_clears_the_example_and_designs_a_column(open_workbook):
    workbook = open_workbook("retangular_biarticulado")
    workbook.press("LIMPAR")
    assert "todas no padrão" in workbook["aviso_opcoes"]
    assert (workbook["out_As_mm2"], workbook["out_detalhamento__barras"]) == (None, None)
    assert (workbook["aviso_desatualizado"], listed(workbook, "id")) == (None, [])

    workbook.fill(**ORDINARY)
    workbook.press()
    assert workbook["out_veredito"] == "ATENDE"
    assert "Ø" in workbook["out_armacao"]

    workbook.fill(gama_s=1.2, cobrimento_mm=45, armadura="flexão", trrf_min=60)
    line = workbook["aviso_opcoes"]
    assert all(text in line for text in ("= 1,2;", "= 45 mm", "= flexão", "= 60 min"))
    workbook.press("LIMPAR")
    assert listed(workbook, "id", "Nsd_kN", "trrf_min") == [["P1", 1200, 60]]
    assert "todas no padrão" in workbook["aviso_opcoes"]

    shown = []
    for _ in range(2):
        workbook.press("OPÇÕES")
        shown.append(workbook.call("is_shown", "in_norma", 0))
    assert shown == [True, False]


def test_no_combination_is_calculated_out_of_sight(open_workbook):
    workbook = open_workbook("pilar_obliquo")
    workbook.fill(metodo="curvatura", capacidade="não")
    workbook.paste("in_combinacoes", [["oculta", 900]], top=12)
    assert not workbook.call("is_shown", "in_combinacoes", 12)
    workbook.press()
    shown = [workbook.call("is_shown", "in_combinacoes", row) for row in (0, 12, 30)]
    assert shown == [False, True, False]
