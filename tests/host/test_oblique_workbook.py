"""The workbook of a column bent both ways, used through its real button."""

import math
import re

import openpyxl
import pytest

from columnlib import Column, Loads, Materials, Options, Rectangle, design_column
from tests.unit.excel.requests import calculate_workbook
from tests.workbooks import SHIPPED


def test_a_new_combination_can_govern(open_workbook):
    workbook = open_workbook("pilar_obliquo")
    contour = workbook.call("chart_values", "Pilar")["Envoltória Mx-My"]
    workbook.paste("in_combinacoes", [[None, 2300, 150, 100, None, None, 70, 60]], top=5)
    assert "DESATUALIZADOS" in workbook["aviso_desatualizado"]
    workbook.fill(armadura="flexão", n_b=2, n_h=4)
    workbook.press()

    column = Column(Rectangle(250, 500, 45, bars_b=2, bars_h=4), Materials(30), 4.2)
    loads = Loads(2300, top_kNm=150, bottom_kNm=100, top2_kNm=70, bottom2_kNm=60)
    alone = design_column(column, loads, Options(method="geral", biaxial=True))
    assert workbook["out_As_mm2"] == math.ceil(alone.steel_mm2) / 100  # in cm²
    assert workbook["out_caso"].startswith("linha 5: ")
    usages = workbook.column("out_col_aproveitamento")
    assert max(usages[:4]) < usages[4] == pytest.approx(1, abs=1e-4)
    assert workbook.column("out_col_parecer")[3:5] == ["flexão passa", "flexão passa (governa)"]
    assert workbook.call("chart_values", "Pilar")["Envoltória Mx-My"] != contour


def test_one_bad_combination_leaves_no_steel(open_workbook):
    workbook = open_workbook("pilar_obliquo")
    workbook.paste("in_combinacoes", [["vento", 1000, "muito"]], top=5)
    workbook.press()
    assert workbook["out_situacao"] == "erro"
    assert "«muito»" in workbook["out_mensagens"]
    assert workbook["out_As_mm2"] is None


def test_an_angle_section_asks_for_the_general_method_and_then_works(open_workbook):
    workbook = open_workbook("pilar_obliquo")
    workbook.fill(secao="poligono", forma="L", b_mm=45, h_mm=45, bw_mm=20, hf_mm=20)
    workbook.fill(metodo="exato", armadura="flexão")
    workbook.press()
    assert "= geral" in workbook["out_mensagens"]
    workbook.fill(metodo="geral")
    workbook.press()
    assert workbook["out_situacao"] == "ok"
    assert workbook["out_aproveitamento"] == pytest.approx(1, abs=1e-3)


def test_a_refusal_names_its_cell_in_a_table_and_outside(open_workbook, tmp_path):
    workbook = open_workbook("pilar_obliquo")
    workbook.paste("in_combinacoes", [["G + Q", 2100, "muito"]], top=1)
    workbook.fill(L_m="alto")
    workbook.press()
    sheet = openpyxl.load_workbook(SHIPPED / "pilar_obliquo.xlsm")["Pilar"]
    for typed, original in (("muito", 70), ("alto", 4.2)):
        address = re.search(rf"«{typed}».*\(célula (\w+)\)", workbook["out_mensagens"])[1]
        assert sheet[address].value == original
    workbook.save_as(tmp_path / "salva.ods")
    for message in calculate_workbook(tmp_path / "salva.ods")[0].messages:
        assert message.partition(" = ")[2] in workbook["out_mensagens"]


def test_a_moment_merged_over_two_rows_acts_in_both(open_workbook, tmp_path):
    workbook = open_workbook("pilar_obliquo")
    rows = [["A", 1000, 260, 0, 0, 0, 0, 0], ["B", 2300, None, 0, 0, 0, 0, 0]]
    workbook.paste("in_combinacoes", rows, top=1)
    workbook.call("merge", "in_combinacoes", 1, 2, 2)
    workbook.press()
    assert workbook["out_caso"].startswith("B: ")
    assert workbook["out_Mx_tot_kNm"] >= 260
    workbook.save_as(tmp_path / "salva.ods")
    saved = calculate_workbook(tmp_path / "salva.ods")[0].values["As_mm2"]
    assert workbook["out_As_mm2"] == math.ceil(saved) / 100  # in cm²
