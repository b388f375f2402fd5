"""The shipped column workbooks, used through their real button."""

import math
import shutil

import pytest

from columnlib.cli import app, run
from columnlib.excel.templates import all_templates
from tests import pdf
from tests.unit.excel.requests import calculate_workbook
from tests.workbooks import SHIPPED, reuse_built

# Independent recomputations of Cardoso (2019): Figs. 5.7, 2.13 and 5.11, and a row of Table 7.12.
EXAMPLES = {
    "retangular_biarticulado": 18771.0,
    "retangular_balanco": 2417.9,
    "circular_balanco": 6333.2,
    "circular_biarticulado": 7854.2,
}
WITH_A_BUTTON = [name for name, template in all_templates().items() if template.pages[0].action]


def saved_steel(workbook, tmp_path):
    workbook.save_as(tmp_path / "salva.ods")
    return calculate_workbook(tmp_path / "salva.ods")[0].values["As_mm2"]


def memoria_text(workbook):
    return " ".join(str(cell) for row in workbook.rows("out_memoria") for cell in row if cell)


def assert_refused(workbook, *words):
    assert workbook["out_situacao"] == "erro"
    assert workbook["out_veredito"] == "NÃO CALCULADO"
    for word in words:
        assert word in workbook["out_mensagens"]
    for name in ("As_mm2", "As_calc_mm2", "rho_pct", "omega", "fig_omega"):
        assert not any(cell for row in workbook.rows(f"out_{name}") for cell in row)
    assert "2418" not in memoria_text(workbook)


@pytest.mark.own_python
@pytest.mark.parametrize("name", WITH_A_BUTTON)
def test_every_shipped_workbook_recalculates_to_what_it_holds(open_workbook, name):
    workbook = open_workbook(name)
    assert workbook["aviso_desatualizado"] is None
    shipped = workbook["out_veredito"], workbook["out_parecer"]
    workbook["out_veredito"] = "apagar"
    workbook.press("OTIMIZAR" if name == "otimizacao" else "CALCULAR")
    assert (workbook["out_veredito"], workbook["out_parecer"]) == shipped
    assert workbook["aviso_desatualizado"] is None


@pytest.mark.parametrize(("name", "steel"), EXAMPLES.items())
def test_changed_inputs_change_results_charts_and_memoria(open_workbook, tmp_path, name, steel):
    workbook = open_workbook(name)
    assert workbook["out_As_flexao_mm2"] == pytest.approx(steel, rel=0.002)
    charts = workbook.call("chart_values", "Pilar")
    workbook.fill(MA_kNm=workbook["in_MA_kNm"] * 1.15, id="P7 térreo")
    assert "DESATUALIZADOS" in workbook["aviso_desatualizado"]

    workbook.press()
    assert workbook["out_situacao"] == "ok"
    assert workbook["aviso_desatualizado"] is None
    assert workbook["out_As_mm2"] > steel * 1.003
    assert workbook["out_As_mm2"] == math.ceil(saved_steel(workbook, tmp_path))
    assert f"{workbook['out_As_mm2']:.0f}" in memoria_text(workbook)
    assert "P7 térreo" in memoria_text(workbook)
    redrawn = workbook.call("chart_values", "Pilar")
    assert len(redrawn) == 6
    moved = {title for title in charts if redrawn[title] != charts[title]}
    assert moved >= {"Momento-curvatura", "Momentos e taxa mecânica", "Diagrama N-M da seção"}


def test_the_height_chart_draws_what_an_approximate_method_knows(open_workbook):
    workbook = open_workbook("circular_balanco")
    title = "Momentos ao longo da altura"
    heights = workbook.call("chart_values", "Pilar")[title][0]
    assert (heights[0], heights[-1]) == (5, 0)
    workbook.fill(metodo="curvatura")
    workbook.press()
    names, *points = (row[4:8] for row in workbook.rows("out_fig_momentos"))
    assert names[1::2] == ["Total máximo", "Ações, 1ª ordem"]
    assert points[0][0] == points[1][0] == pytest.approx(workbook["out_Msd_tot_kNm"])
    loads = [row[2] for row in points if row[2] is not None]
    assert (loads[0], loads[-1]) == pytest.approx((53, 53 + 20 * 5 + 10 * 5**2 / 2))
    assert workbook.call("chart_values", "Pilar")[title][0] == [0, 5]


@pytest.mark.parametrize(
    ("field", "value", "words"),
    [
        ("Nsd_kN", None, ("«NSd» (em branco)", "célula E13")),
        ("b_mm", "largo", ("«b» = «largo»", "célula C11")),
        ("bi_mm", 400, ("«bi» = 400 mm", "célula E11")),
        ("fck_MPa", 250, ("«fck» = 250", "de 20 a 90")),
        ("metodo", "chute", ("Método = «chute»", "célula D25, em OPÇÕES")),
    ],
)
def test_bad_input_gives_a_message_and_no_steel(open_workbook, field, value, words):
    workbook = open_workbook("retangular_balanco")
    workbook.fill(**{field: value}, **({"hi_mm": 100} if field == "bi_mm" else {}))
    workbook.press()
    assert_refused(workbook, *words)
    assert workbook[f"in_{field}"] == value


def test_a_broken_or_deleted_load_is_not_taken_for_no_load(open_workbook):
    workbook = open_workbook("retangular_balanco")
    workbook.formula("in_H_kN", "=1/0")
    workbook.press()
    assert_refused(workbook, "«Hd»", "#DIV/0!")
    workbook.fill(H_kN=5)
    workbook.call("delete_row", "in_phi_fluencia")
    workbook.press()
    assert_refused(workbook, "fluência", "#REF!")


def test_a_failing_column_shows_no_steel(open_workbook):
    workbook = open_workbook("retangular_balanco")
    workbook.fill(Nsd_kN=5000)
    workbook.press()
    assert (workbook["out_veredito"], workbook["out_situacao"]) == ("NÃO ATENDE", "insuficiente")
    assert workbook["out_As_mm2"] is None
    assert workbook["out_As_calc_mm2"] is None


def test_a_missing_python_clears_the_old_results(open_workbook, office):
    workbook = open_workbook("retangular_balanco")
    office.use_python("/sumiu/não existe/python")
    workbook.press()
    assert_refused(workbook, "/sumiu/não existe/python", "Instale o columnlib")
    (office.user_folder / "python.txt").unlink()
    workbook.press()
    assert_refused(workbook, "não foi configurado")


def test_the_banner_needs_no_macro_and_tells_a_blank_from_a_zero(open_workbook):
    workbook = open_workbook("retangular_balanco", macros=False)
    for field, value in (("phi_fluencia", 0), ("q_kN_m", 2.000001), ("id", "p1")):
        before = workbook[f"in_{field}"]
        workbook.fill(**{field: value})
        assert workbook["aviso_desatualizado"]
        workbook.fill(**{field: before})
        assert workbook["aviso_desatualizado"] is None


def test_formulas_reach_python_to_the_last_digit(open_workbook):
    workbook = open_workbook("retangular_balanco")
    formulas = {"MA_kNm": "=100/3", "H_kN": "=-2/3/10^7", "q_kN_m": "=0.1+0.2"}
    for field, formula in formulas.items():
        workbook.formula(f"in_{field}", formula)
    workbook.press()
    read = dict(workbook.rows("out_lido"))
    assert [read[field] for field in formulas] == [workbook[f"in_{field}"] for field in formulas]
    assert workbook["aviso_desatualizado"] is None


def test_text_stays_text_and_numbers_show_a_decimal_comma(open_workbook):
    workbook = open_workbook("retangular_balanco")
    workbook.fill(id="=1+1", obra='Edifício "São João" \\ ν 😀', L_m="3,5")
    workbook.press()
    assert workbook["out_As_mm2"] == pytest.approx(2417.9, rel=0.002)
    assert workbook.shown("out_le_m") == "7,00 m"
    assert "=1+1" in memoria_text(workbook)
    assert 'Edifício "São João" \\ ν 😀' in memoria_text(workbook)


def test_the_print_area_follows_the_memoria(open_workbook):
    workbook = open_workbook("retangular_balanco")
    whole = workbook.call("printed_rows", "Memória")
    workbook.fill(Nsd_kN=None)
    workbook.press()
    assert 3 < workbook.call("printed_rows", "Memória") < whole


@pytest.mark.own_python
def test_export_writes_the_memoria_and_never_overwrites_unasked(open_workbook, tmp_path):
    workbook = open_workbook("retangular_balanco")
    workbook.press("EXPORTAR MEMÓRIA")  # with no screen, the dialog is given up at once
    assert "LIMPAR" in workbook["out_andamento"]
    path = tmp_path / "memória & cia.pdf"
    path.write_text("minha")
    workbook.export(path)
    assert "NADA FOI EXPORTADO" in workbook["out_andamento"]
    assert path.read_text() == "minha"
    workbook.export(path, overwrite=True)
    assert str(path) in workbook["out_andamento"]
    assert "2418" in pdf.text_of(path)


def test_an_ods_keeps_its_button_after_saving_and_reopening(
    open_workbook, tmp_path, monkeypatch, capsys
):
    reuse_built(monkeypatch)
    templates = {name: all_templates()[name] for name in EXAMPLES}
    monkeypatch.setattr("columnlib.excel.workbooks.all_templates", lambda: templates)
    folder = tmp_path / "João & Cia (2026)"
    assert run(app, ["novo", str(folder)]) == 0
    said = "".join(capsys.readouterr().out.split())
    assert all((folder / f"{name}.ods").is_file() and f"{name}.ods" in said for name in EXAMPLES)
    first = open_workbook(folder / "retangular_balanco.ods")
    first.fill(MA_kNm=20)
    first.save_as(folder / "pilar térreo.ods")
    second = open_workbook(folder / "pilar térreo.ods")
    assert second["aviso_desatualizado"]
    second.press()
    assert second["out_As_mm2"] > 2500
    assert second["aviso_desatualizado"] is None


@pytest.mark.own_python
def test_two_open_workbooks_keep_their_own_results(open_workbook, tmp_path):
    copy = tmp_path / "outra.xlsm"
    shutil.copy(SHIPPED / "retangular_balanco.xlsm", copy)
    first, second = open_workbook("retangular_balanco"), open_workbook(copy)
    first.fill(MA_kNm=20)
    with first.pressing():
        second.press()
    assert first["out_As_mm2"] > 2500
    assert second["out_As_mm2"] == pytest.approx(2417.9, rel=0.002)
