"""What a click writes about the verdict, in today's workbooks and in those of version 1."""

from dataclasses import replace

import pytest

from columnlib.excel.button.respond import respond
from columnlib.forms.named_cells import read_named_cells
from tests.compatibility.test_saved_workbooks import FOLDER
from tests.host.test_verdict import THIN
from tests.unit.excel.requests import request_of, written
from tests.workbooks import SHIPPED

GREEN = ("ok", "armadura_minima")  # what the conditional formats of version 1 look for
THIN_IN_VERSION_1 = {name: value for name, value in THIN.items() if name not in ("n_b", "n_h")}


def clicked(path, action=None, **inputs):
    return written(respond(request_of(path, action, **inputs)))


def test_an_old_sheet_is_not_green_for_bending_alone():
    cells = clicked(FOLDER / "retangular_biarticulado.xlsm", **THIN_IN_VERSION_1)
    assert (cells["out_veredito"], cells["out_situacao"]) == ("NÃO ATENDE", "nao_atende")
    assert cells["out_As_mm2"] > 0
    assert "dois planos" in cells["out_mensagens"].lower()
    assert "Avisos e erros" in cells["out_parecer"]


def test_an_old_sheet_is_not_green_for_a_check_that_was_not_made():
    cells = clicked(FOLDER / "aco.xlsm", n_planos=1.0, Nsd_kN=100.0, Msd_kNm=20.0)
    assert cells["out_veredito"] == "VERIFICAÇÃO INCOMPLETA"
    assert cells["out_situacao"] == "incompleta"
    assert "não verificada. Planos de travamento «n» = 1" in cells["out_mensagens"]


@pytest.mark.parametrize("folder", [FOLDER, SHIPPED], ids=["version 1", "today"])
def test_comparing_methods_approves_no_failing_column(folder):
    cells = clicked(folder / "retangular_biarticulado.xlsm", "comparacao", **THIN_IN_VERSION_1)
    assert cells["out_comparacao__veredito"] == "NÃO ATENDE"
    assert cells[f"out_comparacao__{'situacao' if folder == FOLDER else 'sinal'}"] == "nao_atende"


def test_an_old_building_shows_each_conclusion_and_what_holds_it_back():
    header, sound, *_ = read_named_cells(FOLDER / "edificio.xlsm")["in_pilares"]
    short = ["Q", None, "retangular", "biarticulado", 200, 400, None, 30, 0.6, 600, 150, -150, 0, 0]
    cells = clicked(FOLDER / "edificio.xlsm", pilares=[header, sound, short, [None] * len(header)])
    assert cells["out_col_situacao"] == [["ATENDE"], ["NÃO ATENDE"]]
    assert "cortante" in cells["out_col_mensagens"][1][0].lower()
    assert cells["out_situacao"] not in GREEN
    assert cells["out_veredito"] == "DE 2 PILARES, 1 NÃO ATENDE"


def test_a_memoria_longer_than_its_sheet_says_so_and_still_ends_with_the_verdict():
    request = request_of(FOLDER / "retangular_balanco.xlsm")
    short = {"out_memoria": request.targets["out_memoria"]._replace(rows=200)}
    rows = written(respond(replace(request, targets=request.targets | short)))["out_memoria"]
    assert "MEMÓRIA INCOMPLETA" in str(rows)
    assert "VERIFICAÇÃO INCOMPLETA" in str(rows).partition("MEMÓRIA INCOMPLETA")[2]


def test_a_check_with_no_row_left_goes_to_the_messages():
    request = request_of(SHIPPED / "retangular_biarticulado.xlsm", **THIN)
    assert "dois planos (" not in written(respond(request)).get("out_mensagens", "").lower()
    kept = {name: size for name, size in request.targets.items() if "_estado" not in name}
    cells = written(respond(replace(request, targets=kept)))
    assert "dois planos (" in cells["out_mensagens"].lower()
    assert cells["out_situacao"] == "ok"


def test_a_refusal_names_the_cell_of_the_sheet_that_was_calculated():
    request = request_of(SHIPPED / "pilar_obliquo.xlsm", "verificacao", verificacao__n_b="duas")
    assert request.values["columnlib_lugar_n_b"] != "6,3"
    cells = written(respond(request))
    assert "célula C6" in cells["out_verificacao__mensagens"]
