"""Autoteste in the in-memory Excel, sound and with planted faults.

That Excel has one VBA project, so each workbook gets an Excel of its own, with the add-in in it.
`Workbooks.Open`, `SaveAs` and `Application.Run` are stand-ins that cross between them.
"""

import os
import re
import sys
from unittest import mock

import pytest
from pyopenvba import ExcelFile
from pyopenvba.interpreter import _values as vba

from columnlib.excel.addin import macros, open_book
from columnlib.excel.installer import user_files
from columnlib.excel.installer.diagnosis import Symptom
from columnlib.excel.installer.install import record_interpreter
from columnlib.excel.selftest import page, stages, trials
from columnlib.excel.selftest.orders import Seen, Trial, opens_in_word
from columnlib.excel.selftest.workbook import build_selftest
from columnlib.forms.catalog import load_form
from columnlib.forms.run import calculate
from columnlib.report import write_memoria
from tests.unit.excel.addin.planted import Word, spoiled_document, undetected
from tests.unit.excel.addin.test_button import MANUAL, Button, cell
from tests.unit.excel.addin.windows import Server, load_addin, local, stand_in
from tests.unit.excel.vba_lint import vba_errors
from tests.workbooks import SHIPPED, only_the_small_workbooks, reuse_built

NO = 7


def crossing(source):
    source = source.replace("Workbooks.Open(", "OpenElsewhere(")
    source = source.replace("openBook.SaveAs", "SaveElsewhere")
    source = source.replace("page.Calculate", "CalculateElsewhere page")
    source = source.replace("Application.WorksheetFunction.IsError", "IsError")
    source = source.replace('Shell "explorer', 'Browse "explorer')
    return source.replace("Application.Run", "RunElsewhere").replace("CreateObject(", "Started(")


class SelfTest:
    """`with_addin` and `word` say what this computer has."""

    def __init__(self, addin, server):
        self._addin, self._server, self.with_addin, self.word = addin, server, True, None
        self.driver = self._excel(SHIPPED / "autoteste.xlsm", crossing)
        self.copy, self.shown = None, []
        crossings = {
            "openelsewhere": self._open,
            "saveelsewhere": self._save,
            "runelsewhere": self._run,
            "started": self._program,
            "calculateelsewhere": self._calculate,
            "doevents": lambda: 0,
            "browse": lambda line, style: self.shown.append(line) or 1,
        }
        stand_in(self.driver.application, crossings)

    def _excel(self, path, rewrite=str):
        excel = Button(path, rewrite)
        load_addin(excel.application, self._addin, without=("Host", "Wire"))
        dll = {"startserver": lambda line: Server(self._server()), "loadlibrary": lambda path: 1}
        stand_in(excel.application, dll)
        return excel

    def _open(self, path):
        self.copy = self._excel(local(path))
        return self.copy.application.workbook

    def _save(self, path, kind):
        """The in-memory Excel's SaveAs takes no format."""
        assert kind == 52  # xlOpenXMLWorkbookMacroEnabled
        self.copy.book.api.SaveAs(str(local(path)))
        return 0

    def _run(self, macro, *given):
        book, _, name = macro.partition("!")
        if book != "columnlib.xlam":
            return self.copy.application.run(name.partition(".")[2], *given)
        if not self.with_addin:
            raise vba.error(1004, "Não é possível executar a macro.")
        own = given[0].get([0]) in ("selftest", "hold")
        return (self.driver if own else self.copy).application.run(name, *given)

    def _calculate(self, page):
        """Cells cannot call VBA here, so they keep their values. test_functions.py calls them."""
        for own in page.cells_.values():
            if own.formula and not self.with_addin:
                own.value = vba.VBAErrorValue(2029)
            own.formula, own.stale = "", False
        page.array_formulas.clear()

    def _program(self, name):
        if self.word is None:
            raise vba.error(429, "O componente ActiveX não pode criar o objeto.")
        if isinstance(self.word, Exception):
            raise self.word
        return self.word

    def run(self):
        """The complaint of each trial, by its title; None if it passed."""
        self.driver.application.run("Iniciar")
        return {title: why for state, title, _, why in self["out_provas"] if state}

    def __getitem__(self, name):
        return cell(self.driver.book, name).value


@pytest.fixture
def selftest(addin, server, monkeypatch):
    """With the trials whose titles match the pattern."""
    record_interpreter(sys.executable.replace("/", "\\"), "win32")
    reuse_built(monkeypatch)
    monkeypatch.setattr(
        user_files, "user_folder", lambda *_: local(f"{os.environ['LOCALAPPDATA']}/columnlib")
    )
    monkeypatch.setattr(page, "diagnose", lambda: [Symptom("ok", f"Em {os.environ['HOME']}/x.")])
    monkeypatch.setattr(trials, "HELD_SECONDS", 1)
    only_the_small_workbooks(monkeypatch)

    def with_trials(pattern):
        def chosen(folder, **where):
            return [t for t in trials.trials(folder, **where) if re.search(pattern, t.title)]

        monkeypatch.setattr(stages, "trials", chosen)
        return SelfTest(addin, server)

    return with_trials


@pytest.fixture(scope="module")
def memoria(tmp_path_factory):
    path = tmp_path_factory.mktemp("word") / "memoria.docx"
    row = {"secao": "retangular", "vinculacao": "biarticulado", "fck_MPa": 30, "b_mm": 400}
    row |= {"h_mm": 250, "d_linha_mm": 40, "L_m": 3, "Nsd_kN": 1500}
    write_memoria([calculate(load_form("pilar"), row)], path)
    return path.read_bytes()


def test_on_a_sound_computer_it_passes_and_leaves_only_its_page(selftest, monkeypatch):
    """And what each of its checks saw there, once spoiled, fails that check's trial."""
    missed, judged = [], page.judged

    def judging(*given):
        listed, notes = map(list, given)
        missed.append(list(undetected(listed, notes, judged)))
        return judged(listed, notes)

    monkeypatch.setattr(page, "judged", judging)
    quick = "^estabilidade|^Fórmula.*guia|espera"
    test = selftest("" if os.environ.get("COLUMNLIB_LONG") else quick)
    test.word = Word()
    test.driver.application.add_module(
        f"Sub Before()\nApplication.Calculation = {MANUAL}\nEnd Sub", name="User"
    )
    test.driver.application.run("Before")
    with mock.patch.object(macros, "_answer_selftest", None):  # so the button's road must serve
        found = test.run()
    assert {title: why for title, why in found.items() if why} == {}
    assert missed == [[]]
    assert (test["out_veredito"], len(found) >= 4) == ("PASSOU", True)
    api = test.driver.book.app.api
    assert (api.Calculation, api.DisplayAlerts, api.ScreenUpdating) == (MANUAL, True, True)
    assert not list(user_files.user_folder().glob("run-t*"))
    assert test.shown[0].endswith('autoteste.html"')
    written = user_files.selftest_page().read_text("utf-8")
    assert "Windows (64-bit)" in written and "Conceição" not in written


def test_it_goes_on_without_the_add_in_and_says_what_to_do(selftest):
    test = selftest("^estabilidade, aba Est|^As funções")
    test.with_addin = False
    button, ribbon, functions = map(test.run().get, (
        "estabilidade, aba Estabilidade (botão)",
        "estabilidade, aba Estabilidade (guia)",
        "As funções, com as matrizes e PILAR_ERRO",
    ))  # fmt: skip
    assert button is None
    assert "erro 1004" in ribbon and functions.startswith("Pilar!G8 tem")
    assert test["out_veredito"] == "FALHOU" and "Itens Desabilitados" in test["out_mensagens"]


def test_the_functions_pass_on_their_saved_values(selftest):
    assert list(selftest("^As funções").run().values()) == [None]


def test_where_the_button_is_barred_it_reaches_python_by_the_ribbon(selftest):
    test = selftest("^estabilidade, aba Est")
    user_files.launcher_file().unlink()
    button, ribbon = test.run().values()
    assert "não foi configurado" in button and ribbon is None


def test_a_ribbon_that_drops_the_second_request_is_caught(selftest, monkeypatch):
    apply = open_book.OpenBook.apply
    monkeypatch.setattr(open_book.OpenBook, "apply", lambda *given: apply(*given) and None)
    assert list(selftest(r"^Fórmula.*guia").run().values()) == [
        "A memória em .pdf não foi gravada."
    ]


def test_a_ribbon_that_loses_a_formats_unit_is_caught(selftest, monkeypatch):
    monkeypatch.setattr(open_book.OpenBook, "_looks", lambda *_: ())
    (complaint,) = selftest(r"^Fórmula.*guia").run().values()
    assert complaint.endswith("e não 6331, que é o valor de Cardoso (2019).")


@pytest.mark.parametrize(
    ("fault", "complaint"),
    [
        ("", ""),
        ("absent", "Não há Word"),
        ("barred", "Permissão negada"),
        ("cut", "corrompido"),
        ("emptied", "incompleta"),
    ],
)
def test_the_word_step(selftest, monkeypatch, memoria, fault, complaint):
    """Alone, on a memória that is written once: the click before it is tried above."""

    def only_word(folder, **where):
        path = folder / "memoria.docx"
        path.write_bytes(spoiled_document(memoria, fault))
        return [Trial("Word", [opens_in_word(path)], "Exporte em PDF.")]

    test = selftest("")
    monkeypatch.setattr(stages, "trials", only_word)
    test.word = word = {"absent": None, "barred": vba.error(70, complaint)}.get(fault, Word())
    said = test.run()["Word"] or ""
    assert complaint in said and bool(said) == bool(complaint)
    assert test["out_veredito"] == ("PASSOU" if fault in ("", "absent") else "FALHOU")
    assert not isinstance(word, Word) or word.left == [(0, False)]  # quiet, and saving nothing


def test_cancelled_it_does_not_pass(selftest):
    test = selftest("^estabilidade, aba Est")
    stop = {"doevents": lambda: test.driver.application.run("Cancelar") and 0}
    stand_in(test.driver.application, stop)
    test.run()
    assert test["out_veredito"] == "INTERROMPIDO"


def test_every_check_can_fail(tmp_path, monkeypatch):
    """Whatever it expects, it refuses a stale cell or a missing file, or else an empty answer."""
    reuse_built(monkeypatch)
    listed = trials.trials(tmp_path, in_excel=True)
    for trial in listed:
        checks = [order.complaint for order in trial.orders if order.complaint]
        assert checks, trial.title
        for complaint in checks:
            assert complaint(Seen("santigo", 0)) or complaint(Seen("n0", 0)), trial.title
    held = listed[-1].orders[0].complaint
    assert [bool(held(Seen("s", seconds))) for seconds in (3, 96, 140)] == [True, False, True]
    opened = {local(o.first).name for trial in listed for o in trial.orders if o.verb == "open"}
    shipped = {path.name for path in SHIPPED.glob("*.xlsm")} - {"autoteste.xlsm"}
    assert {name.partition("-")[2] for name in opened} >= shipped


def test_a_cell_chooses_no_folder_to_remove(home):
    request = stages.Request("autoteste", {stages.STAGE: "julgar", stages.RUN: "../.."}, {})
    assert stages.answer(request) == [] and home.exists()


def test_the_ribbon_asks_first_and_writes_a_fresh_one(excel, controls, home, monkeypatch):
    monkeypatch.setattr(user_files, "selftest_workbook", lambda: home / "columnlib-autoteste.xlsm")
    excel.application.answer_dialogs(NO)
    assert "Começar agora?" in excel.click(controls["SelfTest"])[0]
    assert excel.started == []
    assert excel.call("ColumnlibAnswer", ["selftest"]) == ""
    assert (home / "columnlib-autoteste.xlsm").read_bytes() == build_selftest()


def test_the_shipped_workbook_is_todays_and_passes_both_linters(tmp_path):
    (tmp_path / "fresh.xlsm").write_bytes(build_selftest())
    with ExcelFile(tmp_path / "fresh.xlsm") as fresh, ExcelFile(SHIPPED / "autoteste.xlsm") as book:
        assert book.vba_modules() == fresh.vba_modules()
    assert vba_errors(SHIPPED / "autoteste.xlsm") == []
