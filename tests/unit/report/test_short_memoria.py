"""The short memória, the method said once, and the reader's units from the command line."""

import csv
import json
import random
import re
from dataclasses import replace

import openpyxl
import pytest

from columnlib.cli.commands import app
from columnlib.cli.examples import TABLES
from columnlib.cli.printing import print_brief
from columnlib.cli.shell import run
from columnlib.core.display import CM, TF
from columnlib.core.messages import Caption
from columnlib.core.reasoning import Chapter, Note, Step, Table
from columnlib.forms.catalog import load_form
from columnlib.forms.run import calculate_rows
from columnlib.forms.tables.table import table_from_grid
from columnlib.report import FORMATS, write_memoria
from columnlib.report.contents import parts_of
from columnlib.report.document import Banner, FigureRow, Grid, Notice
from tests import pdf
from tests.unit.report.test_memoria import read, squeezed
from tests.unit.support.formulas import assert_steps_recompute
from tests.unit.support.random_rows import random_rows

BUILDING = """\
id;combinacao;secao;vinculacao;fck_MPa;b_mm;h_mm;d_linha_mm;L_m;Nsd_kN;MA_kNm;Vsd_kN;Tsd_kNm;Nota
P1;G+Q;retangular;biarticulado;30;400;200;40;2,8;1000;20;;;a
P1;Vento 20 kN;retangular;biarticulado;30;400;200;40;2,8;900;45;;;a
P2;;retangular;biarticulado;30;300;200;40;3;3000;20;;;c
P3;;retangular;biarticulado;30;20;200;40;3;3000;20;;;d
P4;;retangular;biarticulado;30;400;500;45;3;1800;120;150;35;e
"""
HYPOTHESIS = "Seções planas, aderência perfeita"
LEFT_OUT = "ficam fora do cálculo"


def outcomes_of(name, lines):
    form = load_form(name)
    return list(calculate_rows(form, table_from_grid(form, [line.split(";") for line in lines])))


@pytest.fixture(scope="module")
def building():
    return outcomes_of("pilar", BUILDING.splitlines())


def texts(parts):
    for element in (element for part in parts for element in part.elements):
        match element:
            case Grid():
                yield from (cell for row in element.texts() for cell in row)
            case Note(text) | Notice(text) | Banner(sentence=text):
                yield text
            case FigureRow(figures):
                for caption, figure in figures:
                    yield from (caption, figure.x_label, figure.y_label)
                    yield from (label.text for label in figure.labels)


def test_a_summary_then_at_most_two_pages_a_column(building, tmp_path):
    write_memoria(building, tmp_path / "m.pdf", short=True, units=TF)
    pages = [squeezed(page) for page in pdf.pages_of(tmp_path / "m.pdf")]
    owners = [re.search(r"Memóriadecálculo·(Resumo|P\d)", page)[1] for page in pages]
    assert list(dict.fromkeys(owners)) == ["Resumo", "P1", "P2", "P3", "P4"]
    assert max(map(owners.count, owners)) <= 2
    twisted = "".join(page for page, owner in zip(pages, owners, strict=True) if owner == "P4")
    for expected in ("Largura40,0cm", "180,00", "TSd=3,50tf·m", "Figura1–Seção", "Figura2"):
        assert expected in twisted


@pytest.mark.parametrize("suffix", FORMATS)
def test_every_format_has_the_verdicts_and_says_general_things_once(building, tmp_path, suffix):
    table = Table("", ["Ação", Caption("N", "kN")], [["20 kN", 50.0]], [0, 1])
    opening = [Chapter("Fatores", [table])]
    write_memoria(building, tmp_path / f"m{suffix}", short=True, units=TF, opening=opening)
    text = squeezed(read(tmp_path / f"m{suffix}"))
    assert text.count(squeezed(HYPOTHESIS)) == text.count(squeezed(LEFT_OUT)) == 1
    for expected in ("NÃOATENDE", "NÃOCALCULADO", "foradafaixaaceita", "Vento20kN", "20kN5,00"):
        assert expected in text


def test_a_column_that_no_steel_saves_shows_none(building):
    (part,) = parts_of([building[2]], None, CM, short=True)
    assert not [text for text in texts([part]) if "cm²" in text]


@pytest.mark.parametrize("name", ["lote", "secao", "detalhar", "verificar", "aco"])
def test_in_tonnes_only_diameters_are_left_in_millimetres(name):
    outcomes = outcomes_of("pilar" if name == "lote" else name, TABLES[name])
    parts = list(parts_of(outcomes, None, TF, short=True))
    said = [text for text in texts(parts) if "1 tf = 10 kN" not in text and "kN/cm²" not in text]
    assert not [text for text in said if "kN" in text or "mm²" in text]
    lengths = re.findall(r"([\d,]+) mm", " ".join(said))
    assert all(float(length.replace(",", ".")) <= 40 for length in lengths)
    assert sum(len(e.figures) for e in parts[0].elements if isinstance(e, FigureRow)) >= 2


def test_a_detailed_column_shows_its_bars_its_governing_case_and_its_diagram():
    (part,) = parts_of(outcomes_of("verificar", TABLES["verificar"]), None, TF, short=True)
    (row,) = (element for element in part.elements if isinstance(element, FigureRow))
    (_, section), (_, diagram) = row.figures
    assert "6 Ø16 (N1)" in [label.text for label in section.labels]
    assert "tf·m" in diagram.x_label
    assert "MSd,tot (tf·m)" in texts([part])


@pytest.mark.parametrize("short", [True, False])
def test_a_warning_of_a_combination_that_does_not_govern_is_kept(short, capsys):
    first, second = outcomes_of("pilar", BUILDING.splitlines()[:3])
    lead, other = (first, second) if first.lead else (second, first)
    other = replace(other, values=other.values | {"mensagens": [*other.messages, "Só desta."]})
    assert sum("Só desta." in t for t in texts(parts_of([lead, other], None, CM, short))) == 1
    print_brief([lead, other], CM)
    assert capsys.readouterr().out.count("Só desta.") == 1


@pytest.mark.parametrize("short", [True, False])
def test_the_summary_says_that_fire_was_not_checked(building, short):
    summary = next(parts_of(building, None, CM, short))
    assert "Incêndio: verificação não solicitada e não feita." in texts([summary])


def test_a_workbook_on_the_terminal_leads_with_the_verdict(building, capsys):
    print_brief(building[:2], CM)
    one = capsys.readouterr().out.splitlines()
    assert re.fullmatch(f"P1 / .*: {building[0].word}", one[0])
    assert len(one) < 25
    print_brief(building, CM)
    many = capsys.readouterr().out.splitlines()
    assert many[0] == "3 DE 4 PILARES SEM APROVAÇÃO"
    assert [line[:2] for line in many if re.match(r"P\d", line)] == ["P1", "P2", "P3", "P4"]


def test_the_full_form_states_the_method_once_and_cites_equal_steps(building):
    parts = list(parts_of(building, None, TF))
    said = list(texts(parts))
    assert sum(HYPOTHESIS in text for text in said) == sum(LEFT_OUT in text for text in said) == 1
    assert "Mesmos passos e valores do item 3 de «P1»." in texts(parts[-1:])
    stated = {text.split(".")[0] for text in texts(parts[:1]) if text.startswith("§")}
    assert {cited for text in said for cited in re.findall(r"§ \d+", text)} == stated


def test_a_method_paragraph_names_its_topic_once():
    header, row = BUILDING.splitlines()[:2]
    lines = [f"{header};trrf_min", f"{row};60", f"{row.replace('P1', 'P2')};60"]
    said = [text for text in texts(parts_of(outcomes_of("pilar", lines), None, CM)) if "§" in text]
    assert any(re.match(r"§ \d+\. Incêndio, método analítico", text) for text in said)


def test_converted_steps_still_evaluate_to_their_results(building):
    chapters = building[-1].explanation.chapters()
    shown = [Chapter("", list(map(TF.block, chapter.blocks))) for chapter in chapters]
    assert_steps_recompute(shown)
    forces = [b for c in shown for b in c.blocks if isinstance(b, Step) and b.unit == "kN"]
    assert len(forces) > 5
    for step in forces:
        tonnes = float(step.also[0].replace(",", "."))
        assert 10 * tonnes == pytest.approx(step.result, abs=0.51 * 10**-step.decimals)


@pytest.mark.parametrize("seed", range(8))
def test_the_steel_shown_passes_when_typed_back(seed):
    form, rows = load_form("pilar"), random_rows(random.Random(seed), new_fields=True)

    def column(steel):
        names = list(dict.fromkeys(name for row in rows for name in row | {"As_mm2": 0}))
        cells = [[(row | {"As_mm2": steel}).get(name) for name in names] for row in rows]
        return next(iter(calculate_rows(form, table_from_grid(form, [names, *cells])))).values

    designed = column(None)
    for name, key, expected in (
        ("As_mm2", "situacao", "ok"),
        ("As_completa_mm2", "conclusao", "atende"),
    ):
        shown = CM.of(form.outputs[name]).text(designed[name])
        assert column(f"{shown} cm²")[key] == expected


@pytest.fixture
def table(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "t.csv").write_text(BUILDING, "utf-8")
    return tmp_path


def test_the_terminal_answers_in_tonnes_and_warns_once(table, capsys):
    assert run(app, ["lote", "t.csv", "--unidades", "TF"]) == 1
    out, err = capsys.readouterr()
    assert (out + err).count(LEFT_OUT) == 1
    assert "As_cm2" in out
    assert "Msd_tot_tfm" in out
    assert "b_mm = 20 (2 cm)" in out
    assert "Vsd_kN = 150 (15 tf)" in out
    assert " kN" not in out.replace("Vento 20 kN", "")


def test_json_ignores_the_units_and_sheets_rename_what_they_convert(table):
    for name, units in (("a.json", "mm"), ("b.json", "tf"), ("b.csv", "tf"), ("b.xlsx", "tf")):
        run(app, ["lote", "t.csv", "--saida", name, "--unidades", units])
    assert (table / "a.json").read_bytes() == (table / "b.json").read_bytes()
    base = json.loads((table / "a.json").read_text("utf-8"))[0]
    with (table / "b.csv").open(encoding="utf-8-sig") as file:
        typed = next(csv.DictReader(file, delimiter=";"))
    header, first, *_ = openpyxl.load_workbook(table / "b.xlsx").active.values
    cells = dict(zip(header, first, strict=True))
    assert cells["Msd_tot_tfm"] == pytest.approx(base["Msd_tot_kNm"] / 10)
    assert 0 <= 100 * cells["As_cm2"] - base["As_mm2"] < 1
    assert float(typed["As_cm2"].replace(",", ".")) == cells["As_cm2"]
    assert cells["caso"] == base["caso"]
    assert "2 tf" not in str(first)  # the other combination's name


def test_the_short_form_without_a_memoria_is_said_to_do_nothing(table, capsys):
    run(app, ["lote", "t.csv", "--resumida"])
    assert "--resumida só tem efeito com --memoria" in capsys.readouterr().err


def test_unknown_units_are_refused_before_anything_is_written(table, capsys):
    assert run(app, ["lote", "t.csv", "--unidades", "pol", "--saida", "r.csv"]) == 2
    assert "Use mm, cm ou tf" in capsys.readouterr().err
    assert not (table / "r.csv").exists()
