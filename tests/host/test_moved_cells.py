"""Cells that are really cut and pasted, under today's button and under the released ones."""

import shutil
from pathlib import Path

import pytest

from columnlib.core.errors import FileError
from columnlib.excel.button.saved import evaluate_workbook
from tests.workbooks import SHIPPED

RELEASED = Path(__file__).parents[1] / "compatibility"
FOLDERS = [SHIPPED, RELEASED / "version-2", RELEASED / "version-1"]
every_format = pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)


@pytest.fixture
def open_from(open_workbook, tmp_path):
    return lambda folder, name: open_workbook(Path(shutil.copy(folder / f"{name}.xlsm", tmp_path)))


def address(workbook, name, down=0, across=0):
    return workbook.call("address", name, down, across)


def refusal(workbook):
    workbook.press()
    assert workbook["out_situacao"] == "erro"
    return workbook["out_mensagens"]


def names(cell, message):
    return cell.partition("!")[2] in message


@every_format
def test_a_moment_cut_onto_the_other_is_refused_until_repaired(open_from, folder, tmp_path):
    workbook = open_from(folder, "retangular_biarticulado")
    first, second = address(workbook, "in_MA_kNm"), address(workbook, "in_MB_kNm")
    moments, steel = (workbook[first], workbook[second]), workbook["out_As_mm2"]
    workbook[first] = moments[1]
    workbook.call("move", first, second)
    workbook[first] = moments[0]
    message = refusal(workbook)
    assert names(second, message) and names(first, message.partition("in_MA_kNm")[2])
    assert workbook["out_As_mm2"] is None
    assert (workbook[first], workbook[second]) == moments

    workbook.save_as(saved := tmp_path / "movida.ods")
    with pytest.raises(FileError) as error:
        evaluate_workbook(saved)
    assert str(error.value) == message

    workbook.call("point", "in_MA_kNm", first)
    workbook.press()
    assert workbook["out_As_mm2"] == pytest.approx(steel, rel=1e-3)


@every_format
def test_harmless_edits_pass_and_a_load_cut_away_does_not(open_from, folder):
    workbook = open_from(folder, "secao")
    steel = workbook["out_As_mm2"]
    workbook.call("insert_row", "in_Nsd_kN", 0)  # between the label and its cell
    workbook.call("insert_column", "in_Mx_kNm", 0)
    workbook.formula("in_Nsd_kN", f"={workbook['in_Nsd_kN']:.0f}+0")
    workbook[address(workbook, "in_Nsd_kN", 0, 30)] = "da planta de cargas"
    workbook.call("rename_sheet", "Seção", "P1 d'água")
    workbook.press()
    assert workbook["out_As_mm2"] == pytest.approx(steel, rel=1e-3)

    home, free = address(workbook, "in_Mx_kNm"), address(workbook, "in_Mx_kNm", 3, 30)
    workbook.call("move", home, free)
    workbook[home] = 2 * workbook[free]
    message = refusal(workbook)
    assert names(free, message) and names(home, message)
    workbook.call("move", free, home)
    workbook.press()
    assert workbook["out_As_mm2"] == pytest.approx(steel, rel=1e-3)


def test_a_load_dropped_on_a_result_is_not_erased(open_from):
    workbook = open_from(SHIPPED, "secao")
    load, result = workbook["in_Nsd_kN"], address(workbook, "out_rho_pct")
    workbook.call("move", "in_Nsd_kN", result)
    assert names(result, refusal(workbook))
    assert workbook[result] == load


def test_a_table_is_held_to_its_captions_and_its_edges(open_from):
    workbook = open_from(SHIPPED, "estabilidade")
    rows = workbook.rows("in_pisos")
    beside = ((2, len(rows[0]), 50), (2, len(rows[0]), "falta o vento"))
    for down, across, typed in ((-1, 1, "(tf)"), *beside, (len(rows), 0, 30)):
        cell = address(workbook, "in_pisos", down, across)
        before, workbook[cell] = workbook[cell], typed
        assert names(cell, refusal(workbook))
        workbook[cell] = before
    workbook.press()
    assert workbook["out_situacao"] != "erro"
    workbook.call("delete_column", "in_pisos", 4)
    assert "«Pk» foi excluída" in refusal(workbook)


def edited_copy(workbook):
    load = address(workbook, "in_Nsd_kN")
    workbook.call("copy_sheet", "Seção", "P2")
    workbook[load.replace("Seção", "P2")] = 2 * workbook[load]
    return workbook


def test_a_copied_sheet_is_not_calculated(open_from, tmp_path):
    workbook = edited_copy(open_from(SHIPPED, "secao"))
    workbook.call("insert_row", "P2!A1", 0)
    workbook["out_veredito"] = "intacto"
    workbook.press(sheet="P2")
    assert workbook["out_veredito"] == "intacto"
    workbook.press(sheet="Seção")
    assert workbook["out_veredito"] == "CALCULADO"
    workbook.save_as(saved := tmp_path / "copiada.ods")
    with pytest.raises(FileError, match="P2 é uma cópia da aba Seção"):
        evaluate_workbook(saved)


@pytest.mark.parametrize("folder", FOLDERS[1:], ids=lambda folder: folder.name)
def test_a_released_button_misses_the_copy_whose_results_stay_struck_out(open_from, folder):
    workbook = edited_copy(open_from(folder, "secao"))
    workbook.press(sheet="P2")
    banner = address(workbook, "aviso_desatualizado").replace("Seção", "P2")
    assert "DESATUALIZADOS" in workbook[banner]


def test_a_column_inserted_on_top_of_the_list_gets_its_own_verdict(open_from):
    workbook = open_from(SHIPPED, "secao")
    workbook.command("guardar", "sim")
    workbook.call("insert_row", "in_lista", 1)
    header, _, saved, *_ = workbook.rows("in_lista")
    heavy = dict(zip(header, saved, strict=True)) | {"id": "S0", "Nsd_kN": 30_000}
    workbook.paste("in_lista", [list(heavy.values())])
    workbook.press("CALCULAR TODOS")
    verdicts = [workbook[address(workbook, "in_lista", down, -2)] for down in (1, 2, 3)]
    assert verdicts == ["SEÇÃO INSUFICIENTE", "CALCULADO", None]


def test_the_notice_outlives_blank_rows_and_sees_a_cell_cut_away(open_from):
    workbook = open_from(SHIPPED, "estabilidade")
    for row in (4, 3):
        workbook.call("delete_row", f"Estabilidade!A{row}")
    workbook.call("insert_row", "in_obra", 0)
    workbook.press()
    assert workbook["aviso_oculto"] is None
    home = address(workbook, "in_q_kN_m")
    workbook.call("move", home, address(workbook, "in_q_kN_m", 0, 30))
    workbook[home] = 50
    assert "DESATUALIZADOS" in workbook["aviso_oculto"]


def test_loads_under_a_cell_or_as_text_under_a_table_are_refused(open_from):
    workbook = open_from(SHIPPED, "estabilidade")
    workbook.call("insert_row", below := address(workbook, "in_q_kN_m", 1), 0)
    under = address(workbook, "in_pisos", len(workbook.rows("in_pisos")), 1)
    for cell, typed in ((below, 50), (under, "64,5")):
        workbook[cell] = typed
        assert names(cell, refusal(workbook))
        workbook[cell] = None


def test_a_copy_of_a_sheet_with_no_button_is_refused_once_it_differs(open_from):
    workbook = open_from(SHIPPED, "orcamento")
    workbook.call("copy_sheet", "Preços", "Novos")
    workbook.press()
    assert workbook["out_situacao"] != "erro"
    workbook[address(workbook, "in_precos", 1, 3).replace("Preços", "Novos")] = 900
    assert "Novos é uma cópia da aba Preços" in refusal(workbook)


def test_a_click_on_another_sheet_does_not_take_the_original_for_its_copy(open_from):
    workbook = edited_copy(open_from(SHIPPED, "secao"))
    workbook.press("CALCULAR TODOS")
    assert "P2 é uma cópia da aba Seção" in workbook["out_lista__mensagens"]


def test_a_copy_is_known_after_a_row_is_inserted_on_top(open_from):
    workbook = open_from(SHIPPED, "orcamento")
    workbook.call("copy_sheet", "Preços", "Novos")
    workbook.call("insert_row", "Novos!A1", 0)
    assert "Novos é uma cópia da aba Preços" in refusal(workbook)


def test_an_input_merged_with_its_neighbour_is_refused(open_from):
    workbook = open_from(SHIPPED, "pilar_obliquo")
    workbook.call("merge_across", "Pilar!E7:F7")
    assert "foi mesclada com E7" in refusal(workbook)
