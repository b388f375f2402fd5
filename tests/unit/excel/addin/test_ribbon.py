"""The ribbon's buttons, from their callbacks through xlwings into an in-memory Excel."""

import ctypes
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from columnlib.excel.addin import __main__ as on_mac
from columnlib.excel.addin import click, macros, open_book, open_sheets
from columnlib.excel.bridge import protocol
from columnlib.excel.bridge.__main__ import serve
from columnlib.excel.installer import pages, user_files
from columnlib.excel.installer.install import record_interpreter
from columnlib.forms.number_formats import as_shown
from columnlib.forms.values import CellError
from tests import pdf
from tests.unit.excel.addin.windows import Excel
from tests.unit.excel.requests import request_bytes, request_of
from tests.workbooks import copy_workbook

YES, NO = 6, 7


@pytest.fixture
def open_new(excel, home):
    def open_(name="retangular_balanco"):
        return excel.open(copy_workbook(name, home / f"{name} d'água & cia.xlsm"))

    return open_


def cell(book, name):
    return book.names[name].refers_to_range


def button_reply(path, folder, **inputs):
    """Each block that the sheet's button is told to write, from the real worker."""
    (folder / "request").write_bytes(request_bytes(request_of(path, **inputs)))
    serve(str(folder))
    lines = iter((folder / "reply").read_text().splitlines())
    return {
        words[1]: [protocol._row(lines, int(words[3])) for _ in range(int(words[2]))]
        for words in map(str.split, lines)
        if words[0] == "block"
    }


@pytest.mark.parametrize("name", ["retangular_balanco", "pilar_obliquo"])
def test_ribbon_and_button_give_identical_results(excel, controls, open_new, tmp_path, name):
    book = open_new(name)
    before = cell(book, "out_As_mm2").value
    cell(book, "in_fck_MPa").value = 35.0
    cell(book, "in_obra").value = "'=1+1"
    assert excel.click(controls["Calculate"]) == []
    expected = button_reply(Path(book.api.FullName), tmp_path, fck_MPa=35.0, obra="=1+1")
    assert expected["out_As_mm2"] != [[before]]
    for target, rows in expected.items():
        found = cell(book, target).resize(len(rows), len(rows[0])).options(ndim=2).value
        if target == "out_lido":  # in the order in which each host lists its names
            found, rows = dict(found), dict(rows)
        assert found == rows, target
    assert ["obra", "=1+1"] in cell(book, "out_lido").value
    assert not cell(book, "aviso_desatualizado").value
    assert book.sheets["Memória"].page_setup.print_area.startswith("$A$1:")


@pytest.mark.parametrize("load", ["=1/0", "muito", True])
def test_a_bad_load_leaves_a_message_and_no_steel(excel, controls, open_new, load):
    book = open_new()
    cell(book, "in_H_kN").value = load
    excel.click(controls["Calculate"])
    assert cell(book, "out_As_mm2").value is None
    assert "Força horizontal «Hd» = «" in cell(book, "out_mensagens").value


def test_each_button_runs_its_own_sheet(excel, controls, open_new):
    book = open_new()
    for button, action in (("Compare", "comparacao"), ("Detail", "detalhamento")):
        status = cell(book, f"out_{action}__situacao")
        status.value = "velho"
        assert excel.click(controls[button]) == []
        assert status.value == "ok"
        assert book.sheets.active.name == status.sheet.name
    status.value = cell(book, "out_situacao").value = "velho"
    excel.click(controls["Calculate"])
    assert (status.value, cell(book, "out_situacao").value) == ("ok", "velho")
    book.sheets["Memória"].impl.activate()
    excel.click(controls["Calculate"])
    assert cell(book, "out_situacao").value == "ok"
    assert "Pilar de menor custo" in excel.click(controls["Optimise"])[0]


@pytest.mark.parametrize(("name", "button"), [("otimizacao", "Optimise"), ("edificio", "Detail")])
def test_a_job_that_is_a_workbooks_main_sheet(excel, controls, open_new, name, button):
    status = cell(open_new(name), "out_situacao")
    saved, status.value = status.value, "velho"
    assert excel.click(controls[button]) == []
    assert status.value == saved


def test_escape_stops_a_long_run_only_when_pressed_in_excel(monkeypatch):
    app, user32 = SimpleNamespace(hwnd=7), SimpleNamespace(GetAsyncKeyState=lambda key: -32768)
    with monkeypatch.context() as on_windows:
        on_windows.setattr(sys, "platform", "win32")
        on_windows.setattr(ctypes, "windll", SimpleNamespace(user32=user32), raising=False)
        progress = click.StatusBar(app)
        for window, stops in ((8, False), (7, True)):
            user32.GetForegroundWindow = lambda window=window: window
            assert progress.cancelled() is stops
    progress.report("Calculando: 3 de 80 linhas.")
    assert app.status_bar == "Calculando: 3 de 80 linhas. Segure Esc para parar."


def test_escape_does_not_open_the_break_dialog(excel, controls, open_new, monkeypatch):
    during = []
    monkeypatch.setattr(macros, "perform", lambda app, _: during.append(app.api.EnableCancelKey))
    open_new("secao")
    excel.click(controls["Calculate"])
    assert during == [0]


def test_a_copied_sheet_is_refused(excel, controls, open_new):
    book = open_new("secao")
    status, copy = cell(book, "out_situacao"), book.sheets["Memória"]
    copy.range((status.row + 1, status.column)).value = status.offset(1).value
    copy.impl.activate()
    assert "cópia" in excel.click(controls["Calculate"])[0]


def test_a_protected_sheet_is_explained(excel, controls, open_new):
    open_new("secao").sheets[0].api.Protect()
    assert "desproteja-a" in excel.click(controls["Calculate"])[0]


def test_another_workbook_is_left_alone(excel, controls):
    excel.application.add_workbook()
    for button in ("Calculate", "Memoria"):
        assert "Abra uma planilha do columnlib" in excel.click(controls[button])[0]
    assert excel.started == []


def test_exports_and_never_replaces_unasked(excel, controls, open_new, home):
    book = open_new()
    cell(book, "in_obra").value = "'=1+1"
    excel.saving_to = home / "memória & anexos.pdf"
    excel.saving_to.write_text("minha")
    excel.application.answer_dialogs(NO, YES)
    excel.click(controls["Memoria"])
    assert excel.saving_to.read_text() == "minha"
    excel.click(controls["Memoria"])
    text = pdf.text_of(excel.saving_to)
    assert "=1+1" in text
    assert f"{cell(book, 'out_As_mm2').value:.0f}" in text
    assert str(excel.saving_to) in cell(book, "out_andamento").value

    excel.saving_to = home / "seção.dxf"
    assert excel.click(controls["Drawing"]) == []
    assert "ENTITIES" in excel.saving_to.read_text(errors="replace")


@pytest.mark.parametrize(
    ("button", "action"),
    [("New_circular_balanco", "pilar"), ("Section", "secao"), ("Steel", "aco")],
)
def test_new_writes_a_workbook_and_opens_it(excel, controls, home, button, action):
    excel.saving_to = home / "P1 & P2 térreo"
    assert excel.click(controls[button]) == []
    assert excel.active.name == "P1 & P2 térreo.xlsm"
    assert cell(excel.active, "columnlib_acao").value == action
    assert "aberta" in excel.click(controls[button])[0]
    excel.saving_to = "https://exemplo.invalid/P3.xlsm"
    assert "pasta deste computador" in excel.click(controls[button])[0]


def test_help_and_diagnosis_open_local_pages(excel, controls, monkeypatch):
    shown = []
    monkeypatch.setattr(pages, "show", lambda page: shown.append(page.read_text("utf-8")))
    assert excel.click(controls["Guide"]) == excel.click(controls["Diagnosis"]) == []
    assert "PILAR_ARMADURA" in shown[0]
    assert "não foi configurado" in shown[1]
    pages.write_help("win32")
    pages.write_page(user_files.diagnosis_file("win32"), "", "")
    excel.click(controls["Diagnosis"])
    assert excel.shelled.pop().endswith('diagnostico.html"')  # not by the server, which dies
    user_files.interpreter_file("win32").unlink()
    excel.click(controls["Guide"])
    assert excel.shelled[0].endswith('ajuda.html"')


def test_only_the_users_file_chooses_what_runs(excel, controls, open_new, home):
    python = home / "ambiente" / "python.exe"
    python.parent.mkdir()
    python.touch()
    record_interpreter(str(python).replace("/", "\\"), "win32")
    book = open_new("secao")
    settings = {"INTERPRETER_WIN": "outro.exe", "PYTHONPATH": str(home), "UDF MODULES": "outro"}
    for name in ("xlwings.conf", "myaddin.conf", "columnlib.conf", "outro.py"):
        (home / name).write_text("".join(f'"{key}","{value}"\n' for key, value in settings.items()))
        sheet = book.api.Worksheets.Add()
        sheet.Name = name
        book.sheets[name].range("A1").value = [*map(list, settings.items())]
    assert excel.click(controls["Calculate"]) == []
    assert excel.call("PILAR_MOMENTO_MINIMO", 1000.0, 400.0) == pytest.approx(27)
    quoted = '"' + str(python).replace("/", "\\") + '"'
    assert set(excel.started) == {
        f"{quoted} -E -P -c \"import xlwings; xlwings.serve('$(CLSID)')\""
    }


def test_a_missing_python_is_explained(excel, controls, open_new):
    record_interpreter(r"C:\sumiu\python.exe", "win32")
    open_new()
    assert r"não existe C:\sumiu\python.exe" in excel.click(controls["Calculate"])[0]


def test_on_a_mac_the_words_go_through_the_script(addin, server, controls, home, monkeypatch):
    mac, shown = Excel(addin, server, mac_script=on_mac.main), []
    book = mac.open(copy_workbook("retangular_balanco", home / "térreo & 1º andar.xlsm"))
    monkeypatch.setattr(on_mac.xw, "apps", SimpleNamespace(active=book.app))
    monkeypatch.setattr(type(book.app), "alert", lambda _, text, title: shown.append(text))
    cell(book, "out_situacao").value = "velho"
    assert mac.click(controls["Calculate"]) == shown == mac.started == []
    assert cell(book, "out_situacao").value == "ok"
    mac.click(controls["Optimise"])
    assert "não faz isso" in shown[0]


def test_a_merged_value_in_a_table_counts_in_every_row(open_new):
    book = open_new("pilar_obliquo")
    table = cell(book, "in_combinacoes")
    table[2, 2].clear_contents()
    table[1:3, 2].api.Merge()
    rows = open_book.OpenBook(book).values()["in_combinacoes"]
    assert [row[2] for row in rows[1:4]] == [70, 70, 165]


def test_on_a_mac_an_error_cell_is_not_a_blank(monkeypatch):
    monkeypatch.setattr(sys, "platform", "darwin")
    area = SimpleNamespace(
        options=lambda ndim: SimpleNamespace(value=[[None, None, 5.0]]),
        api=SimpleNamespace(string_value=SimpleNamespace(get=lambda: [["#VALOR!", "", "###"]])),
    )
    assert open_sheets.values_in(area) == [[CellError("#VALOR!"), None, 5.0]]


def test_excel_keeps_quiet_while_python_works_and_a_long_message_is_whole(
    excel, controls, open_new, monkeypatch
):
    lines, during = [f"Linha {number} do aviso." for number in range(120)], []
    answer = "\n".join(lines)
    monkeypatch.setattr(
        macros, "perform", lambda app, _: during.append(app.display_alerts) or answer
    )
    book = open_new("estabilidade")
    shown = excel.click(controls["Calculate"])
    assert (during, book.app.display_alerts) == ([False], True)
    assert "".join(shown) == answer and max(map(len, shown)) < 1024


def test_a_format_that_comes_in_portuguese_keeps_its_unit():
    assert as_shown(51.0, 'Geral" tf"').unit == "tf"
