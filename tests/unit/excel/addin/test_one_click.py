"""The same clicks by the sheet's button and by the ribbon must leave the same workbook."""

from collections import Counter

import pytest
import xlwings as xw

from columnlib.excel.addin.open_book import OpenBook
from columnlib.excel.button import exchange, turns
from columnlib.excel.button.exchange import Again, Ask, Height
from tests.unit.excel.addin.test_button import MANUAL, Button, Ribbon, cell
from tests.unit.excel.addin.windows import Com
from tests.workbooks import copy_workbook

PRESSED = {"no": 7, "cancel": 2}


def everything_in(book):
    named = {each.name: each for each in book.names if each.name.startswith(("in_", "out_"))}
    found = {name: each.refers_to_range.raw_value for name, each in named.items()}
    return found | {"out_lido": sorted(found["out_lido"], key=str)}  # each lists names its own way


@pytest.fixture
def both(excel, controls, home):
    """Makes one change in two copies, clicks each its own way, and gives what both then hold."""

    def click(change):
        button = Button(copy_workbook("estabilidade", home / "a.xlsm"))
        ribbon = Ribbon(copy_workbook("estabilidade", home / "b.xlsm"), excel, controls)
        for user in (button, ribbon):
            change(user)
            user.press()
        left = everything_in(ribbon.book)
        assert everything_in(button.book) == left
        return left

    return click


def test_a_change_of_units_in_manual_calculation_with_a_formula_and_a_format(both):
    def change(user):
        cell(user.book, "in_q_kN_m").value = "=10+20"
        load = cell(user.book, "in_pisos")[1, 2]
        load.number_format = 'General" kN"'
        cell(user.book, "columnlib_unidades_pedidas").value = "tf"
        user.book.api.Application.Calculation = MANUAL

    left = both(change)
    assert (left["in_q_kN_m"], left["out_situacao"]) == (3, "ok")
    assert left["out_andamento"].startswith("Dados convertidos")
    assert left["out_andamento"].count("Manual") == 1


def test_an_input_that_reads_a_result_sees_it_cleared(both):
    def change(user):
        result = cell(user.book, "out_gama_z").address
        cell(user.book, "in_q_kN_m").value = f'=IF({result}="","vazio",30)'

    left = both(change)
    assert "«vazio»" in left["out_parecer"] and left["out_gama_z"] is None


@pytest.mark.parametrize(("pressed", "said"), [("no", "nao"), ("cancel", "Nada foi alterado.")])
def test_a_question_between_two_requests(both, monkeypatch, pressed, said):
    def script(values, action):
        if values[exchange.TURN] == 1:
            return [Ask("Mesmo?")]
        return [] if values.get(exchange.NOTE) else [Again(values[exchange.ANSWER])]

    monkeypatch.setattr(turns, "changes_first", script)
    monkeypatch.setattr(xw.App, "alert", lambda *_: pressed)

    def change(user):
        if isinstance(user, Button):
            user.application.answer_dialogs(PRESSED[pressed])

    left = both(change)
    assert (left["out_andamento"], left["out_situacao"]) == (said, "ok")


def test_a_click_that_would_never_end_says_so(both, monkeypatch):
    monkeypatch.setattr(turns, "changes_first", lambda *_: [Again("De novo.")])
    monkeypatch.setattr(turns, "MOST_TURNS", 2)
    left = both(lambda user: None)
    assert left["out_veredito"] == "NÃO CALCULADO" and "não guardou" in left["out_parecer"]


@pytest.fixture
def calls(monkeypatch):
    """Each property or method that Python asks of Excel, or sets."""
    made = Counter()

    def counting(usual):
        return lambda self, name, given: made.update([name]) or usual(self, name, given)

    for method in ("_get", "__setattr__"):
        monkeypatch.setattr(Com, method, counting(getattr(Com, method)))
    return made


def test_the_ribbon_makes_few_calls_however_many_names_there_are(excel, controls, home, calls):
    book = excel.open(copy_workbook("estabilidade", home / "a.xlsm"))
    for number in range(50):
        book.api.Names.Add(f"out_outra__r{number}", f"='{book.sheets[0].name}'!$AZ${number + 1}")
    calls.clear()
    assert excel.click(controls["Calculate"]) == []
    assert calls["RefersTo"] == 0 and calls.total() < 250
    assert cell(book, "out_situacao").value == "ok"


def test_rows_of_one_height_are_set_at_once(excel, home, calls):
    book = excel.open(copy_workbook("estabilidade", home / "a.xlsm"))
    heights = [20, 20, 20, 33, 20, 20]
    OpenBook(book).apply(Height("in_pisos", points, at) for at, points in enumerate(heights))
    assert calls["RowHeight"] == 3
    table = cell(book, "in_pisos")
    assert [table[at, 0].row_height for at in range(6)] == pytest.approx(heights, abs=0.75)
