"""Free text is a doubt when it states a value that its row lacks, and is quoted otherwise."""

import random
from dataclasses import replace
from pathlib import Path

import pytest

from columnlib.excel.addin.cells import doubts_of_titles, named_values
from columnlib.forms.catalog import load_form
from columnlib.forms.jobs.building.form import FORM
from columnlib.forms.tables.clauses import statements_in
from columnlib.forms.tables.headers import Headers
from columnlib.forms.tables.table import table_from_grid
from tests.unit.forms import test_said_aside as aside
from tests.unit.forms.test_free_text import is_held
from tests.unit.forms.test_phrases import ETABS, ROBOT, imported

HEADER = [*aside.HEADER, "vinculacao", "caa", "MA_kNm"]
ROW = [*aside.ROW[:-1], 900.0, "biarticulado", "II", 20.0]


def corpus(name):
    for line in (Path(__file__).parent / "free_text" / name).read_text("utf-8").splitlines():
        if line.startswith("["):
            place = line
        elif line.startswith("#"):
            continue
        elif place == "[title]":
            yield line, [line.split(";"), HEADER, ROW]
        else:
            header, cell = ("Obs.", line) if place == "[Obs.]" else line.split(" = ")
            yield line, [[*HEADER, header], [*ROW, cell]]


@pytest.mark.parametrize(
    ("name", "held"), [("harmful.txt", True), ("harmless.txt", False), ("quoted.txt", False)]
)
def test_the_corpora(name, held, monkeypatch):
    headers = Headers(FORM)  # built once, and not for each line
    monkeypatch.setattr("columnlib.forms.tables.table.Headers", lambda _: headers)
    assert [line for line, grid in corpus(name) if is_held(*grid) != held] == []


def test_few_ordinary_texts_that_were_not_fitted_to_are_held():
    held = [is_held(*grid) for _, grid in corpus("ordinary.txt")]
    assert sum(held) <= 0.03 * len(held)


def test_only_the_value_counts_whatever_words_follow_it():
    draw = random.Random(3)
    for same, other in (("C30", "C25"), ("25x40", "20x40"), ("L = 3 m", "L = 5 m")):
        word = "".join(draw.choices("bcdfgjlpqrvz", k=6))
        notes = word, f"{same} {word}", f"{other} {word}"
        assert [is_held([*HEADER, "Obs."], [*ROW, n]) for n in notes] == [False, False, True]


def test_unused_text_reaches_its_row_the_premises_and_one_line():
    grid = [["Obra à beira-mar"], [*HEADER, "Obs.", "Meio"], [*ROW, "com furo", "úmido"]]
    table = table_from_grid(FORM, [*grid, ["P2", *ROW[1:], None, None]])
    (line,), (first, second) = table.unused_text, table
    for text in ("«Obra à beira-mar»", "«com furo»", "«Meio: úmido»"):
        assert text in line and text in "".join(first.notes)
        assert any(text in doubt.premise for doubt in first.doubts)
    assert "furo" not in "".join(second.notes)
    assert set(first.notes) <= table.said


@pytest.mark.parametrize("export", [ETABS, ROBOT], ids=["etabs", "robot"])
@pytest.mark.parametrize("gap", ["", "\n"])
def test_a_footer_under_an_export(tmp_path, export, gap):
    assert imported(tmp_path, f"{export}{gap}Elaborado por Ana\n") == ""
    assert imported(tmp_path, f"{export}{gap}Esforços sem majorar\n") == "caracteristicos"


def test_a_member_that_is_only_a_place_owns_nothing():
    assert is_held([*HEADER, "Obs."], [*ROW, "junto à viga, 20x30"])
    assert is_held([*HEADER, "Obs."], [*ROW, "25x25"])


def test_a_titles_concrete_is_that_of_every_row():
    stronger = ["P2", *ROW[1:4], 40.0, *ROW[5:]]
    assert is_held(["Concreto C30"], HEADER, ROW, stronger)
    assert not is_held(["Concreto C30 e C40"], HEADER, ROW, stronger)


def test_a_repeated_note_is_read_once():
    statements_in.cache_clear()
    rows = table_from_grid(FORM, [[*HEADER, "Obs."], *[[*ROW, "canto, C30"]] * 200])
    assert not any(doubt.name for row in rows for doubt in row.doubts)
    assert statements_in.cache_info().misses == 1


@pytest.mark.parametrize(("title", "doubted"), [("Concreto C30", False), ("Topo livre", True)])
def test_a_title_in_a_functions_range(title, doubted):
    form = load_form("dimensionar")
    typed, titles = named_values(form, "dados", [[title, None], ["fck_MPa", 30.0], ["L_m", 3.0]])
    said = doubts_of_titles(form, titles, typed).get("duvidas", "")
    assert said.startswith("fora_da_tabela") == doubted


@pytest.mark.parametrize(
    ("after", "note", "doubt"),
    [
        ("Columns", "esforços sem majorar", "caracteristicos"),
        (";15", "esforços sem majorar", "caracteristicos"),
        (";15", "topo livre", "carga_ignorada"),
        (";15", "300", "carga_ignorada"),
        (";15", "conferido", ""),
    ],
)
def test_a_note_beside_an_exports_title_or_past_its_last_column(tmp_path, after, note, doubt):
    assert imported(tmp_path, ETABS.replace(f"{after}\n", f"{after};;{note}\n")) == doubt


@pytest.mark.parametrize(
    ("note", "held"),
    [
        (["Obs.:", "concreto C25"], True),
        (["Obs.:", None, None, "esforços característicos"], True),
        (["Elaborado por Ana"], False),
        (["Verificado:", "Luís"], False),
    ],
)
def test_a_note_under_the_table_is_read_and_is_no_row(note, held):
    table = table_from_grid(FORM, [HEADER, ROW, [], note])
    (row,) = table
    assert (len(table), row.faults, any(doubt.name for doubt in row.doubts)) == (1, (), held)


@pytest.mark.parametrize("under", [[[], ["P2"]], [["P2", "Térreo"]], [[], ["P 2", "Térreo"]]])
def test_an_unfinished_last_row_is_still_a_row(under):
    assert len(list(table_from_grid(FORM, [HEADER, ROW, *under]))) == 2


@pytest.mark.parametrize(("classes", "held"), [((30, 31, 32), True), ((25, 30, 35), False)])
def test_a_class_dragged_down_a_table_of_single_columns(classes, held):
    grid = [["id", "fck_MPa", "Nsd_kN"], *([f"P{fck}", float(fck), 900.0] for fck in classes)]
    form = load_form("dimensionar")
    optional = {name: replace(field, required=False) for name, field in form.inputs.items()}
    rows = table_from_grid(replace(form, inputs=optional), grid)
    assert [any(doubt.name for doubt in row.doubts) for row in rows] == [held] * 3
