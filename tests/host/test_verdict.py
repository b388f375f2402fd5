"""The verdict of the whole column, as the real buttons show it."""

import pytest

from columnlib.core.verdict import STATE_WORDS
from tests import pdf

# fmt: off
PINNED = {
    "norma": "2026", "momento_minimo": "sim", "fck_MPa": 30, "alfa_E": 1, "bi_mm": 0, "hi_mm": 0,
    "d_linha_mm": 40, "As1_As0": 0, "n_lateral": 0, "H_kN": 0, "q_kN_m": 0, "armadura": "flexão",
}
THIN = PINNED | {
    "b_mm": 140, "h_mm": 600, "L_m": 3, "Nsd_kN": 1100, "MA_kNm": 60, "MB_kNm": 30, "n_b": 2,
    "n_h": 4,
}
SHORT = PINNED | {
    "b_mm": 200, "h_mm": 400, "L_m": 0.6, "Nsd_kN": 600, "MA_kNm": 150, "MB_kNm": -150,
}
# fmt: on


def checks(workbook, prefix="out_"):
    """The state, usage and reason of each check on the sheet, by its title."""
    columns = ("nome", "estado", "aproveitamento", "motivo")
    rows = ([workbook[f"{prefix}ver{n}_{column}"] for column in columns] for n in range(1, 11))
    return {title: rest for title, *rest in rows if title}


def titled(found, word):
    return next(check for title, check in found.items() if word in title.lower())


def first_page(workbook, path, **how):
    workbook.export(path, **how)
    return " ".join(pdf.pages_of(path)[0].split())


def test_a_thin_column_fails_in_the_plane_that_nobody_asked_about(open_workbook, tmp_path):
    workbook = open_workbook("retangular_biarticulado")
    workbook.fill(**THIN)
    workbook.press()
    assert (workbook["out_veredito"], workbook["out_sinal"]) == ("NÃO ATENDE", "nao_atende")
    assert workbook["out_situacao"] == "ok"
    assert workbook["out_As_mm2"] == pytest.approx(648, abs=1)
    assert workbook["out_As_completa_mm2"] == pytest.approx(6299, rel=0.005)
    assert titled(checks(workbook), "dois planos")[0] == STATE_WORDS["nao_atende"]
    page = first_page(workbook, tmp_path / "P1.pdf")
    assert page.count("ATENDE") == page.count("NÃO ATENDE") > 0
    complete = workbook.shown("out_As_completa_mm2")
    assert complete in page

    workbook.fill(As_mm2=complete)
    workbook.press()
    assert (workbook["out_veredito"], workbook["out_sinal"]) == ("ATENDE", "atende")


def test_a_short_column_crushes_its_strut(open_workbook, tmp_path):
    workbook = open_workbook("retangular_biarticulado")
    workbook.fill(**SHORT)
    workbook.press()
    assert workbook["out_veredito"] == "NÃO ATENDE"
    state, usage, _ = titled(checks(workbook), "cortante")
    assert (state, usage) == (STATE_WORDS["nao_atende"], pytest.approx(500 / 367, abs=0.01))
    assert workbook["out_As_completa_mm2"] is None
    assert "NÃO ATENDE" in first_page(workbook, tmp_path / "P1.pdf")

    workbook.press("DETALHAR")
    out = "out_detalhamento__"
    assert (workbook[out + "veredito"], workbook[out + "estribos"]) == ("NÃO ATENDE", None)
    assert titled(checks(workbook, out), "cortante")[0] == STATE_WORDS["nao_atende"]


def test_a_refusal_leaves_no_check_behind(open_workbook):
    workbook = open_workbook("pilar_obliquo")
    assert checks(workbook)
    workbook.fill(L_m="alto")
    workbook.press()
    assert (workbook["out_sinal"], checks(workbook)) == ("erro", {})


def test_the_users_bars_are_checked_apart_from_those_of_the_main_sheet(open_workbook):
    workbook, out = open_workbook("pilar_obliquo"), "out_verificacao__"
    assert workbook[out + "veredito"] == "ATENDE"
    workbook.fill(verificacao__phi_mm=10)
    assert workbook["aviso_verificacao__desatualizado"]
    assert workbook["aviso_desatualizado"] is None
    workbook.press("VERIFICAR")
    assert workbook[out + "veredito"] == "NÃO ATENDE"
    assert "Ø10" in workbook[out + "barras"]
    assert workbook["aviso_verificacao__desatualizado"] is None

    workbook.fill(n_b=2, n_h=4, verificacao__n_h=None)  # the main sheet's n_h must not stand in
    workbook.press("VERIFICAR")
    assert workbook[out + "veredito"] == "NÃO CALCULADO"
    assert workbook[out + "mensagens"].startswith("Barras na face h «nh» (em branco)")
