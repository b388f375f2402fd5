"""Text typed against the side of a workbook's table."""

from pathlib import Path

import pytest

from columnlib.core.errors import FileError
from columnlib.excel.button import banners
from columnlib.excel.button.evaluation import evaluate
from columnlib.excel.button.job import Progress
from columnlib.excel.survey.found import Found
from columnlib.excel.survey.judge import refuse_if_disturbed
from columnlib.excel.survey.tables import unread_notes
from tests.unit.excel.edited import Edited
from tests.workbooks import SHIPPED

RELEASED = Path(__file__).parents[2] / "compatibility" / "version-2" / "building"


@pytest.mark.parametrize("folder", [RELEASED, SHIPPED], ids=["released", "shipped"])
def test_only_a_note_against_the_forces_refuses_the_calculation(folder):
    book = Edited(folder / "edificio.xlsm")
    sheet, area = book.names["in_esforcos"]
    cell = sheet, area.top + 1, area.right + 2  # past the column of results
    for note in ("conferido", "valores em kN"):
        book[cell] = note
        refuse_if_disturbed(book.values())
    for note in ("sem majorar", "somar a caixa", "valores em tf"):
        book[cell] = note
        with pytest.raises(FileError, match=f"fora dela, lê-se «{note}»"):
            refuse_if_disturbed(book.values())


@pytest.mark.parametrize("folder", [RELEASED, SHIPPED], ids=["released", "shipped"])
def test_a_title_over_a_buildings_forces(folder):
    book = Edited(folder / "edificio.xlsm")
    assert unread_notes(Found(book.values())) == []
    book[book.at("in_esforcos", -3, 0)] = "Valores característicos"
    with pytest.raises(FileError, match="lê-se «Valores característicos»"):
        refuse_if_disturbed(book.values())


@pytest.mark.parametrize("folder", [RELEASED, SHIPPED], ids=["released", "shipped"])
def test_our_own_banners_over_the_forces_are_no_notes(folder):
    book = Edited(folder / "edificio.xlsm")
    sheet, area = book.names["in_esforcos"]
    for banner in (banners.STALE, banners.BLIND, banners.UNSWITCHED):
        book[sheet, 3, area.left] = banner
        refuse_if_disturbed(book.values())
    book[sheet, 3, area.left] = "sem majorar"
    with pytest.raises(FileError, match="sem majorar"):
        refuse_if_disturbed(book.values())


def test_any_other_note_is_quoted_in_the_messages_and_the_memoria():
    book = Edited(SHIPPED / "pilar_obliquo.xlsm")
    book[book.at("in_combinacoes", 1, -1)] = "maresia"
    done = evaluate("pilar_obliquo", book.values(), Progress(), lambda _: False)
    assert "«maresia»" in done.results["mensagens"]
    assert "«maresia»" in done.opening[-1].blocks[0].text
