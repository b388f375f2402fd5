"""A load is seen wherever it is written, and so is a row or a level that slid."""

import openpyxl
import pytest

from columnlib.forms.jobs.building.form import FORM
from columnlib.forms.tables.loadings import are_shifted, is_service
from columnlib.forms.tables.table import read_table
from tests.unit.forms.test_clauses import HEADER, ROW
from tests.unit.forms.test_free_text import is_held
from tests.unit.forms.test_phrases import ETABS, ROBOT, imported


@pytest.mark.parametrize(
    ("note", "held"),
    [
        ("Reservatório de 20 t sobre o pilar", True),
        ("Impacto de veículo 100kN", True),
        ("Nd,max 2400", True),
        ("carga real 2400", True),
        ("Mx 20 / My 12", True),
        ("Md,y = 12", True),
        ("Nd 900", False),
        ("Mx = 20", False),
        ("caso de carga 101", False),
        ("estacas de 60 tf", False),
    ],
)
def test_a_load_in_a_note(note, held):
    assert is_held([note], HEADER, ROW) == is_held([*HEADER, "Obs."], [*ROW, note]) == held


@pytest.mark.parametrize(
    ("note", "doubt"),
    [
        ("Valores característicos", "caracteristicos"),
        ("somar 300 kN no P1", "carga_ignorada"),
        ("Cargas em tf", "carga_ignorada"),
        ("Conferido por Ana", ""),
    ],
)
@pytest.mark.parametrize(
    ("export", "mark"),
    [(ETABS, "M3"), (ETABS, "kN-m"), (ROBOT, "MZ")],
    ids=["etabs", "its-units", "robot"],
)
def test_a_note_in_an_exports_header(tmp_path, export, mark, note, doubt):
    lines = [f"{line};{note}" if mark in line else line for line in export.split("\n")]
    assert imported(tmp_path, "\n".join(lines)) == doubt


def test_a_note_in_a_tables_header():
    assert is_held([*HEADER, "Valores característicos"], ROW)
    assert not is_held([*HEADER, "Conferido por"], ROW)


@pytest.mark.parametrize(("note", "held"), [("Somar 300 kN no P1", True), ("maresia", False)])
def test_a_sheet_of_notes(tmp_path, note, held):
    book = openpyxl.Workbook()
    book.active.append(HEADER)
    book.active.append(ROW)
    book.create_sheet("Notas").append([note])
    book.save(tmp_path / "t.xlsx")
    (row,) = read_table(FORM, tmp_path / "t.xlsx")
    assert any(doubt.name for doubt in row.doubts) == held
    assert note in "".join(row.notes)


def test_a_force_that_slid_into_the_name():
    assert are_shifted({"G + Q": 1500.0, "2100": 150.0})
    assert not are_shifted({"G + Q": 1500.0, "2": 150.0})
    assert not are_shifted({"101": 30.0, "101 (N mín.)": 20.0})


def test_the_initials_of_service_combinations():
    assert is_service("CF") and is_service("CQP")
