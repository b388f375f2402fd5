"""The sheet's button where Excel differs from LibreOffice, and the ribbon in the same states.

The workbook's VBA takes its Excel branches, in pyOpenVBA's interpreter, whose filters and names
were measured in live Excel. File functions and Shell are stand-ins; the worker runs in-process.
"""

import itertools
import os
import re
from unittest import mock

import pytest
import xlwings as xw
from pyopenvba import ExcelFile
from pyopenvba.apps.excel import Application, ExcelApplication, Range
from pyopenvba.interpreter import _values as vba

from columnlib.excel.bridge.__main__ import serve
from columnlib.excel.button import respond
from tests.unit.excel.addin.windows import Com, first_line, local, stand_in, to_vba
from tests.workbooks import copy_workbook

MANUAL = -4135
STOOD_IN = (
    r"(?ms)^\w+ (Function|Sub) "
    r"(FileExists|FirstLine|LinesIfReadable|WriteLines|MadeFolder|RemoveFolder)\(.*?^End \1"
)


class Button:
    """`meanwhile` lists what happens at each DoEvents. Python answers at the first, if any."""

    def __init__(self, path, rewrite=str):
        self.application = ExcelApplication.open(path, with_vba=False)
        self.book = xw.Book(impl=xw._xlwindows.Book(Com(self.application.workbook)))
        self.meanwhile, self.locked_reads, self._folder = [], 0, None
        with ExcelFile(path) as book:
            for name, source in book.vba_modules().items():
                if "VB_Base" not in source:
                    self.application.add_module(rewrite(re.sub(STOOD_IN, "", source)), name=name)
        functions = {
            "stardesktop": lambda: vba.EMPTY,  # the interpreter has no implicit variables to read
            "environ": lambda name: os.environ[name],
            "fileexists": lambda file: local(file).is_file(),
            "firstline": first_line,
            "linesifreadable": self._lines,
            "writelines": lambda file, to: local(file).write_text("\n".join(to.vba_iterate())),
            "madefolder": lambda folder: local(folder).mkdir() or True,
            "removefolder": lambda folder: 0,
            "timer": itertools.count(step=0.5).__next__,
            "shell": self._shell,
            "doevents": self._do_events,
        }
        stand_in(self.application, functions)

    def _lines(self, file):
        self.locked_reads -= 1
        return to_vba(local(file).read_text().splitlines() if self.locked_reads < 0 else None)

    def _shell(self, line, style):
        self._folder = local(line.split('"')[-2])
        if not self.meanwhile:
            serve(str(self._folder))
        return 1

    def _do_events(self):
        if self.meanwhile:
            self.meanwhile.pop(0)()
        if not (self._folder / "reply").exists():
            serve(str(self._folder))
        return 0

    def press(self):
        """Gives the messages that were shown."""
        self.application.run("RunAction", cell(self.book, "columnlib_acao").value)
        return [dialog[1] for dialog in self.application.dialogs]


class Ribbon:
    def __init__(self, path, excel, controls):
        self.book = excel.open(path)
        self.press = lambda: excel.click(controls["Calculate"])


@pytest.fixture
def open_with(excel, controls, home):
    def open_(route, name):
        path = copy_workbook(name, home / f"{name}.xlsm")
        return Button(path) if route == "button" else Ribbon(path, excel, controls)

    return open_


either_route = pytest.mark.parametrize("route", ["button", "ribbon"])


def cell(book, name):
    return next(each for each in book.names if each.name == name).refers_to_range


def costs(book):
    return cell(book, "out_col_custo_brl").resize(12).value


def filter_out_the_first_column(book):
    table = cell(book, "in_quantidades")
    table.resize(40).api.AutoFilter(1, f"<>{table[1, 0].value}")
    assert table[1, 0].api.EntireRow.Hidden


@either_route
def test_a_filtered_table_gets_each_result_on_its_own_row(open_with, route):
    user = open_with(route, "orcamento")
    expected = costs(user.book)
    cell(user.book, "out_col_custo_brl").resize(12).value = "velho"
    filter_out_the_first_column(user.book)
    assert user.press() == []
    assert costs(user.book) == expected


def test_nor_does_a_filter_set_during_the_run_move_a_result(open_with):
    user = open_with("button", "orcamento")
    expected = costs(user.book)
    user.meanwhile = [lambda: filter_out_the_first_column(user.book)]
    assert user.press() == []
    assert costs(user.book) == expected


@either_route
def test_a_copied_sheet_with_its_local_names_is_refused(open_with, route):
    user = open_with(route, "retangular_balanco")
    original, copy = user.book.sheets[0], user.book.sheets["Memória"]
    # What copying leaves: the same cells, and a name of the sheet's own for each of the original's.
    status = cell(user.book, "out_situacao")
    copy.range(status.offset(1).address).value = status.offset(1).value
    copy.api.Names.Add("out_situacao", f"='{copy.name}'!{status.address}")
    copy.impl.activate()
    (message,) = user.press()
    assert "cópia" in message
    assert cell(user.book, "out_situacao").sheet.name == original.name


@either_route
def test_a_load_cut_onto_a_result_is_refused_and_kept(open_with, route):
    user = open_with(route, "secao")
    load, result = cell(user.book, "in_Nsd_kN"), cell(user.book, "out_rho_pct")
    result.value = typed = load.value
    user.book.names["in_Nsd_kN"].refers_to = f"='{result.sheet.name}'!{result.address}"
    assert user.press() == []
    assert f"movida para {result.address.replace('$', '')}" in cell(user.book, "out_parecer").value
    assert (result.value, cell(user.book, "out_As_mm2").value) == (typed, None)


@either_route
def test_a_unit_in_a_label_and_a_number_beside_a_table_are_refused(open_with, route):
    user = open_with(route, "estabilidade")
    table, label = cell(user.book, "in_pisos"), cell(user.book, "in_q_kN_m").offset(-1)
    beside = table[1, 0].offset(0, table.shape[1])
    beside.value = 50
    assert user.press() == []
    assert f"número em {beside.address.replace('$', '')}" in cell(user.book, "out_parecer").value
    label.value = "q (tf/m)"
    user.press()
    assert "«q (tf/m)»" in cell(user.book, "out_parecer").value


@either_route
def test_a_table_with_room_is_sent_with_one_blank_row(open_with, route, monkeypatch):
    user = open_with(route, "estabilidade")
    spy = mock.Mock(wraps=respond.snapshot)
    monkeypatch.setattr(respond, "snapshot", spy)
    user.press()
    *_, last_storey, blank = spy.call_args.args[0]["in_pisos"]
    assert any(last_storey)
    assert set(blank) == {None}


@either_route
def test_manual_calculation_is_caught_up_with_and_pointed_out(open_with, route):
    user = open_with(route, "secao")
    steel = cell(user.book, "out_As_mm2").value
    load, spare = cell(user.book, "in_Mx_kNm"), user.book.sheets[0].range("AZ1")
    spare.value = usual = load.value
    load.value = "=AZ1"
    assert load.value == usual
    user.book.api.Application.Calculation = MANUAL
    spare.value = 1.1 * usual
    assert user.press() == []
    assert cell(user.book, "out_As_mm2").value > steel
    assert not cell(user.book, "aviso_desatualizado").value
    assert "Manual" in cell(user.book, "out_andamento").value


@pytest.mark.parametrize(("locked_reads", "status"), [(3, "ok"), (1000, "erro")])
def test_a_reply_that_an_antivirus_holds_is_waited_for(open_with, locked_reads, status):
    user = open_with("button", "secao")
    user.locked_reads = locked_reads
    user.press()
    assert cell(user.book, "out_situacao").value == status
    assert (cell(user.book, "out_As_mm2").value is None) == (status == "erro")


def test_a_run_outlasts_the_user_typing_in_a_cell(open_with):
    user = open_with("button", "secao")
    steel = cell(user.book, "out_As_mm2").value
    typing = []

    def refusing(kind, method):
        usual = getattr(kind, method)

        def refuse_while_typing(self, name, *more, **named):
            if typing and name.lower() in ("wait", "value"):
                raise vba.error(50290, "Application-defined or object-defined error")
            return usual(self, name, *more, **named)

        return mock.patch.object(kind, method, refuse_while_typing)

    user.meanwhile = [lambda: typing.append(True), lambda: None, typing.clear]
    with refusing(Application, "vba_get"), refusing(Range, "vba_set"):
        assert user.press() == []
    assert cell(user.book, "out_As_mm2").value == pytest.approx(steel)


@either_route
def test_a_row_inserted_on_top_of_a_table_moves_no_result_to_another(open_with, route):
    user = open_with(route, "orcamento")
    results = cell(user.book, "out_col_custo_brl")
    first, *others = results.resize(3).value
    # What inserting leaves: the table as it is, and the results' name a row lower.
    results[0, 0].value = None
    lower = f"='{results.sheet.name}'!{results[1:, :].address}"
    user.book.names["out_col_custo_brl"].refers_to = lower
    assert user.press() == []
    assert results.resize(3).value == pytest.approx([first, *others])


@either_route
def test_an_edited_copy_of_a_table_is_refused(open_with, route):
    user = open_with(route, "orcamento")
    prices, copy = cell(user.book, "in_precos"), user.book.sheets.add("Novos")
    twin = copy.range(prices.address)
    twin.value = prices.value
    twin[1, 3].value = 900.0
    user.book.sheets["Quantidades"].impl.activate()
    assert user.press() == []
    assert "Novos é uma cópia da aba Preços" in cell(user.book, "out_parecer").value


@either_route
def test_a_load_merged_with_its_neighbour_is_refused(open_with, route):
    user = open_with(route, "secao")
    cell(user.book, "in_My_kNm").value = None
    cell(user.book, "in_Mx_kNm").resize(1, 2).api.Merge()
    assert user.press() == []
    assert "foi mesclada com F7" in cell(user.book, "out_parecer").value


@either_route
def test_an_input_copied_with_its_label_is_refused(open_with, route):
    user = open_with(route, "secao")
    load = cell(user.book, "in_As_mm2")  # the cells under it are free
    load.value = 5000
    load.offset(2).value, load.offset(3).value = load.offset(-1).value, 900
    assert user.press() == []
    assert "sob outro rótulo" in cell(user.book, "out_parecer").value


@either_route
def test_a_copy_is_known_by_its_mark_on_any_row(open_with, route):
    user = open_with(route, "orcamento")
    copy = user.book.sheets.add("Novos")
    copy.range("A5").value = user.book.sheets["Preços"].range("A1").value
    user.book.sheets["Quantidades"].impl.activate()
    assert user.press() == []
    assert "Novos é uma cópia da aba Preços" in cell(user.book, "out_parecer").value
