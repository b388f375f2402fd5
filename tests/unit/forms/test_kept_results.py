"""A building calculated again: only what changed, and with the results of a full run."""

import datetime
import itertools
import os
from dataclasses import replace

import pytest

from columnlib.design.prices import EXAMPLE_PRICES
from columnlib.forms import kept_results
from columnlib.forms.batch import calculate_all
from columnlib.forms.jobs.building import groups
from columnlib.forms.jobs.building.analysed import NOT_OF_A_STOREY
from columnlib.forms.jobs.building.form import FORM, building_of, form_with
from columnlib.forms.letters import column_letter
from columnlib.forms.rows import Row, parse_row


def rows(**second):
    section = {"secao": "retangular", "b_mm": 250, "h_mm": 400, "fck_MPa": 30, "caa": "II"}
    return [
        {"pilar": name, "pavimento": floor, "cota_m": level, "vinculacao": "biarticulado"}
        | section
        | {"L_m": 3, "Nsd_kN": axial, "MA_kNm": 30}
        | (second if name == "P2" else {})
        for name in ("P1", "P2", "P3")
        for floor, level, axial in (("Térreo", 3, 1500), ("Cobertura", 6, 700))
    ]


@pytest.fixture
def detailed(monkeypatch):
    """The columns that are detailed, as they are."""
    names, detail = [], groups.detail_stack

    def spy(columns, *more, **named):
        names.extend(columns)
        return detail(columns, *more, **named)

    monkeypatch.setattr(groups, "detail_stack", spy)
    return names


def test_only_the_changed_column_is_calculated(tmp_path, detailed):
    calculate_all(FORM, rows(), kept_in=tmp_path)
    detailed.clear()
    seen, changed = [], rows(MA_kNm=90)
    again = calculate_all(FORM, changed, kept_in=tmp_path, progress=lambda *p: seen.append(p))
    assert detailed == ["P2"]
    assert (seen[0], seen[-1]) == ((4, 6), (6, 6))
    full = calculate_all(FORM, changed)
    assert [(o.inputs, o.values, o.rows) for o in again] == [
        (o.inputs, o.values, o.rows) for o in full
    ]
    assert building_of(again).stacks == building_of(full).stacks
    titles = [[each.title for each in own[0].explanation.chapters()] for own in (again, full)]
    assert titles[0] == titles[1] != []


@pytest.mark.parametrize("change", ["prices", "program", "day", "damage", "swap"])
def test_nothing_stale_is_used(tmp_path, detailed, monkeypatch, change):
    calculate_all(FORM, rows(), kept_in=tmp_path)
    detailed.clear()
    form, files = FORM, list(tmp_path.iterdir())
    if change == "prices":
        form = form_with(replace(EXAMPLE_PRICES, formwork=1.0))
    elif change == "program":
        monkeypatch.setattr(kept_results, "_program", lambda: b"another")
    elif change == "day":

        class Tomorrow(datetime.date):
            @classmethod
            def today(cls):
                return datetime.date.today() + datetime.timedelta(1)

        monkeypatch.setattr(kept_results, "date", Tomorrow)
    else:
        held = [file.read_bytes() for file in files]
        for number, file in enumerate(files):
            file.write_bytes(held[number - 1] if change == "swap" else held[number][:-9])
    assert all(
        o.values["conclusao"] == "atende" for o in calculate_all(form, rows(), kept_in=tmp_path)
    )
    assert detailed == ["P1", "P2", "P3"]


def test_an_error_is_not_kept(tmp_path):
    calculate_all(FORM, rows(b_mm=-1), kept_in=tmp_path)
    assert len(list(tmp_path.iterdir())) == 2


def test_the_folder_is_bounded_and_loses_only_its_own(tmp_path, monkeypatch):
    (other := tmp_path / "notas.txt").write_text("minhas")
    (old := tmp_path / "old.resultado").write_bytes(b"")
    os.utime(old, (0, 0))
    calculate_all(FORM, rows(), kept_in=tmp_path)
    sizes = [file.stat().st_size for file in tmp_path.glob("*.resultado")]
    assert len(sizes) == 3
    monkeypatch.setattr(kept_results, "MOST_BYTES", max(sizes))
    calculate_all(FORM, rows(), kept_in=tmp_path)
    assert len(list(tmp_path.glob("*.resultado"))) == 1
    assert other.exists()


def test_a_folder_that_cannot_be_made_costs_nothing(tmp_path):
    (tmp_path / "file").touch()
    found = calculate_all(FORM, rows(), kept_in=tmp_path / "file" / "folder")
    assert [each.values["conclusao"] for each in found] == ["atende"] * 6


def test_a_column_is_cancelled_in_its_search(tmp_path, detailed, monkeypatch):
    monkeypatch.setattr("columnlib.forms.batch._TICK_SECONDS", 0.0)
    found = calculate_all(FORM, rows(), kept_in=tmp_path, cancelled=lambda: len(detailed) == 2)
    assert [each.values["conclusao"] for each in found] == ["atende"] * 2 + ["erro"] * 4
    assert "interrompido" in found[2].values["mensagens"][0]
    assert len(list(tmp_path.iterdir())) == 1


def placed(raw, first_line=2):
    """As a table gives them, with their cells' addresses."""
    letters = {name: column_letter(at) for at, name in enumerate(raw[-1])}
    return [
        parse_row(FORM, row)._replace(line=line, letters=letters)
        for line, row in enumerate(raw, first_line)
    ]


def said(outcomes):
    return [(each.inputs, each.values, each.rows, each.extras) for each in outcomes]


def test_a_storey_inserted_in_one_column_leaves_the_later_ones_kept(tmp_path, detailed):
    calculate_all(FORM, placed(rows()), kept_in=tmp_path)
    detailed.clear()
    longer = rows()
    longer.insert(2, longer[1] | {"pavimento": "Ático", "cota_m": 9, "Nsd_kN": 200})
    again = calculate_all(FORM, placed(longer), kept_in=tmp_path)
    assert detailed == ["P1"]
    assert said(again) == said(calculate_all(FORM, placed(longer)))


def test_results_that_cite_a_cell_are_kept_only_while_it_stays(tmp_path, detailed, monkeypatch):
    read = groups.read_column

    def citing(reader, column):
        readings = read(reader, column)
        if column.name == "P2":
            readings[0].notes.append(column.storeys[0].rows[0].locate("L_m", "Veja"))
        return readings

    monkeypatch.setattr(groups, "read_column", citing)
    for first_line, cell, calculated in ((2, "J4", 3), (2, "J4", 0), (7, "J9", 1)):
        detailed.clear()
        found = calculate_all(FORM, placed(rows(), first_line), kept_in=tmp_path)
        assert f"Veja (célula {cell})" in found[2].messages
        assert len(detailed) == calculated


def test_another_column_can_raise_a_doubt_on_one_that_is_unchanged(tmp_path):
    calculate_all(FORM, placed(rows()), kept_in=tmp_path)
    resized = placed(rows(analisado_com="200 × 400 mm, C30"))
    again = calculate_all(FORM, resized, kept_in=tmp_path)
    assert {each.conclusion for each in again} == {"incompleta"}
    assert said(again) == said(calculate_all(FORM, resized))


def name_of(table):
    return tuple(kept_results._names_of(FORM.name, own).anywhere for own in FORM.assemble(table))


def test_every_input_of_any_row_is_in_the_name():
    table = placed(rows()[:2])
    names = [name_of(table)]
    for at, name in itertools.product((0, 1), sorted(FORM.inputs.keys() - NOT_OF_A_STOREY)):
        for value in ("7", "8") if FORM.inputs[name].kind != "number" else (7.0, 7.000000000000001):
            changed = list(table)
            changed[at] = table[at]._replace(values=table[at].values | {name: value})
            names.append(name_of(changed))
    assert len(set(names)) == len(names) > 400


def test_all_of_a_row_but_its_place_is_in_the_name():
    first, second = placed(rows()[:2])
    others = {name: ("x",) for name in Row._fields if name not in ("values", "line", "letters")}
    changed = [first._replace(**{name: value}) for name, value in others.items()]
    changed += [first._replace(line=0), first._replace(extras=(1,)), first._replace(extras=(1.0,))]
    assert len({name_of([row, second]) for row in (first, *changed)}) == len(changed) + 1
    assert name_of(placed(rows()[:2], 50)) == name_of([first, second])
