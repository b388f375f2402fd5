"""A form that assembles its rows takes the road of any other: run, batch, workers and memória."""

from dataclasses import replace

import pytest

from columnlib.forms import batch, run
from columnlib.forms.form import with_combinations
from columnlib.forms.jobs.building import groups
from columnlib.forms.jobs.building.form import FORM
from columnlib.forms.rows import TableNote, parse_row

SECTION = {"secao": "retangular", "b_mm": 250, "h_mm": 400, "fck_MPa": 30, "caa": "II"}


def combinations(column, floor, **more):
    place = {"pilar": column, "pavimento": f"Piso {floor}", "cota_m": 3 * floor, "cota_base_m": 0}
    for name, axial in (("A", 500), ("B", 1800 - 300 * floor)):
        forces = {"combinacao": name, "Nsd_kN": axial, "MA_kNm": 20}
        row = parse_row(FORM, SECTION | place | forces | more)
        yield row._replace(extras=(f"{column}{floor}{name}",))


# P1 and P3 are one assembly, with P2 between them.
ROWS = [
    row
    for column, group in (("P1", "G"), ("P2", None), ("P3", "G"))
    for floor in (2, 1)
    for row in combinations(column, floor, grupo=group)
]


@pytest.fixture(scope="module")
def outcomes():
    return list(run.calculate_rows(FORM, ROWS))


def test_each_storey_has_one_outcome_with_its_governing_rows_cells(outcomes):
    assert [each.extras for each in outcomes] == [
        (f"{column}{floor}B",) for column in ("P1", "P2", "P3") for floor in (1, 2)
    ]
    assert [each.values["prumada"] for each in outcomes[::2]] == ["P1 = P3", "P2", "P1 = P3"]


def test_the_batch_gives_the_same_in_this_process_and_in_workers(outcomes):
    seen = []
    for workers in (1, 2):
        found = batch.calculate_all(FORM, ROWS, workers=workers, progress=lambda *n: seen.append(n))
        assert [(o.inputs, o.values, o.extras, o.rows) for o in found] == [
            (o.inputs, o.values, o.extras, o.rows) for o in outcomes
        ]
        assert seen[-1] == (6, 6)


def test_the_memoria_gets_every_combination_once(outcomes):
    rows = with_combinations(outcomes)
    assert [(each.inputs["combinacao"], each.lead) for each in rows] == [
        ("A", False),
        ("B", True),
    ] * 6
    assert rows[0].values["aproveitamento"] is None  # not the governing one's
    assert rows[1].values["aproveitamento"] == outcomes[0].values["aproveitamento"] > 0
    assert with_combinations(rows) == rows


def test_a_lone_row_is_a_building_of_one_storey():
    place = {"pilar": "P1", "pavimento": "Térreo", "cota_m": 3, "cota_base_m": 0}
    assert run.calculate(FORM, SECTION | place | {"Nsd_kN": 900}).conclusion == "atende"


def test_an_assembly_that_breaks_is_refused_alone(monkeypatch):
    read = groups.read_column
    monkeypatch.setattr(groups, "read_column", lambda r, c: 1 / 0 if c.name == "P2" else read(r, c))
    found = list(run.calculate_rows(FORM, ROWS))
    assert [each.conclusion for each in found[::2]] == ["atende", "erro", "atende"]
    assert "ZeroDivisionError" in found[2].messages[0] and found[2].values["As_mm2"] is None


def test_a_refused_storey_leads_with_its_fault_and_not_with_a_note():
    sound, other = combinations("P1", 1)
    faulty = other._replace(faults=("defeito",))
    (outcome,) = run.calculate_rows(FORM, [sound._replace(notes=(TableNote("nota"),)), faulty])
    assert outcome.messages[:2] == ["defeito", "nota"]


def test_workers_start_at_once_for_a_building_that_is_expected_to_be_slow(monkeypatch):
    def slow(rows):
        return [replace(each, seconds=60.0) for each in FORM.assemble(rows)]

    monkeypatch.setattr(batch, "_cores", lambda: 16)
    for form, count in ((FORM, 0), (replace(FORM, assemble=slow), 2)):  # one for each assembly
        assert batch._Run(form, ROWS, id, None, None)._workers(None) == count
