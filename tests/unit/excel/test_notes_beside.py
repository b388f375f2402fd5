"""Text typed against the side of a workbook's table."""

from pathlib import Path

import pytest

from columnlib.core.errors import FileError
from columnlib.excel.survey.judge import refuse_if_disturbed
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
