"""The steel workbook, used through its real button."""

import pytest

from tests import pdf

BATTENS = {
    "travamento": "presilhas", "L_m": 6, "Lfora_m": None, "h0_mm": 180, "a_mm": 850,
    "banzo": "U 250x100x8", "hc_mm": 150, "tc_mm": 8, "Lc_mm": 200, "Nsd_kN": 750, "Msd_kNm": 0,
    "l1_mm": 80, "l2_mm": 150, "l3_mm": 80,
}  # fmt: skip


@pytest.fixture
def workbook(open_workbook):
    return open_workbook("aco", "mm")


def checks(workbook):
    return {row[0]: row[1:] for row in workbook.rows("out_tab_verificacoes")[1:] if row[0]}


def test_the_button_follows_the_inputs(workbook, tmp_path):
    assert workbook["aviso_desatualizado"] is None
    assert workbook["out_aproveitamento"] == pytest.approx(0.855, abs=1e-3)
    workbook.fill(Nsd_kN=625, Msd_kNm=312.5, d_mm=1480)
    assert "DESATUALIZADOS" in workbook["aviso_desatualizado"]
    workbook.press()
    assert workbook["out_veredito"] == "NÃO ATENDE"
    assert checks(workbook)["Banzo: compressão fora do plano (kN)"] == pytest.approx(
        [731.94, 682.28, 1.073, "NÃO ATENDE"], abs=0.01
    )
    workbook.fill(banzo=workbook["out_banzo_sugerido"])
    workbook.press()
    assert workbook["out_veredito"] == "ATENDE"

    sketches = workbook.call("chart_values", "Pilar")
    workbook.fill(**BATTENS, modo="legado")
    workbook.press()
    assert workbook["out_aproveitamento"] == pytest.approx(0.781, abs=1e-3)
    assert workbook["aviso_desatualizado"] is None
    assert not any("Diagonal" in name for name in checks(workbook))
    redrawn = workbook.call("chart_values", "Pilar")
    assert [redrawn[title] != sketches[title] for title in sketches] == [True] * 3
    assert "MODO LEGADO" in str(workbook.rows("out_memoria"))
    workbook.export(tmp_path / "memória.pdf")
    assert "0,781" in pdf.pages_of(tmp_path / "memória.pdf")[0]


@pytest.mark.parametrize(
    ("changes", "status", "words"),
    [({"Nsd_kN": 25000}, "nao_passa", "instável"), ({"banzo": "W 200"}, "erro", "«W 200»")],
)
def test_instability_and_bad_input_leave_no_ratio(workbook, changes, status, words):
    workbook.fill(**changes)
    workbook.press()
    assert workbook["out_situacao"] == status
    assert words in workbook["out_mensagens" if status == "erro" else "out_ver1_motivo"]
    assert words in workbook["out_parecer"]
    assert workbook["out_aproveitamento"] is None
    assert checks(workbook) == {}


def test_the_catalogue_sheet_is_editable(workbook):
    free = len(workbook.column("in_perfis"))
    workbook.paste("in_perfis", [["U 300x100x8 usina A", None, 37]], top=free)
    assert "DESATUALIZADOS" in workbook["aviso_desatualizado"]
    workbook.fill(banzo="U 300x100x8 usina A")
    workbook.press()
    assert workbook["out_Ief_cm4"] == pytest.approx(0.5 * 80**2 * 37)
    assert workbook["out_banzo_sugerido"] == "U 300x100x8 usina A"

    workbook.paste("in_perfis", [[3700]], top=free, left=2)
    workbook.press()
    assert workbook["out_aproveitamento"] is None
    assert "«U 300x100x8 usina A»: Área «A» = 3700 cm²" in workbook["out_mensagens"]
