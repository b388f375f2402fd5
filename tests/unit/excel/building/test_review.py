"""A small building with planted errors: its parecer, and the sheet of a measured floor."""

import zipfile
from datetime import date

import pytest

import columnlib
from columnlib.cli.commands import app
from columnlib.cli.shell import run
from columnlib.core.errors import FileError
from columnlib.design.column.checks.check import Topic
from columnlib.design.column.checks.limits import LIMITS
from columnlib.excel.button.evaluation import evaluate
from columnlib.excel.button.job import Progress
from columnlib.excel.templates.building.results import REMARK
from columnlib.forms.jobs.building.measured import MEASURED, as_measured
from columnlib.forms.jobs.building.results import governing_values
from columnlib.forms.rows import parse_row
from columnlib.report.document import Banner, Grid
from columnlib.report.review import review_parts
from tests import pdf
from tests.unit.excel.building.test_tables_and_map import column, values_of
from tests.unit.support.building_runs import run_building

FLOORS = ("Térreo", "1º", "2º")
# fmt: off
SOUND = {
    "secao": "retangular", "b_mm": 200, "h_mm": 500, "fck_MPa": 30, "caa": "II", "cota_base_m": 0,
    "metodo": "rigidez", "barras": "8 Ø16 (2×4)", "estribos": "Ø5 c/19", "n_grampos": 2,
    "traspasse_mm": 1100,
}
PLANTED = {
    ("P1", "Térreo"): {"barras": "6 Ø16 (2×3)", "n_grampos": 1},
    ("P2", "1º"): {"traspasse_mm": 200}, ("P2", "2º"): {"traspasse_mm": 200},
    ("P3", "1º"): {"estribos": "Ø5 c/30"}, ("P3", "2º"): {"estribos": "Ø5 c/30"},
    ("P4", "Térreo"): {"fck_MPa": 22, "existente": "sim"},
}
# fmt: on


def rows_of(changes):
    return [
        SOUND
        | {"pilar": name, "pavimento": floor, "cota_m": 2.9 * (n + 1), "combinacao": f"C{k}"}
        | {"Nsd_kN": (1590 - 500 * n) * share, "MA_kNm": 10, "MB_kNm": 10}
        | changes.get((name, floor), {})
        for name in ("P1", "P2", "P3", "P4")
        for n, floor in enumerate(FLOORS)
        for k, share in enumerate((1, 0.98))
    ]


def report_of(changes):
    elements = review_parts(run_building(rows_of(changes)), date(2026, 1, 1))[0].body
    banner = next(each for each in elements if isinstance(each, Banner))
    return banner, [each for each in elements if isinstance(each, Grid)]


def test_the_data_do_not_say_that_one_plane_alone_was_checked():
    rows = [row for row in rows_of({}) if (row["pilar"], row["pavimento"]) == ("P1", "Térreo")]
    body = review_parts(run_building(rows), date(2026, 1, 1))[0].body
    cells = [cell for each in body if isinstance(each, Grid) for row in each.rows for cell in row]
    assert cells[cells.index("Flexão") + 1] == "Normal, nos dois planos"


def test_a_storey_that_its_load_crushes_is_not_governed_by_its_steel_ratio():
    crushed = Topic("flexocompressao", "Flexão composta", "17.2").found("nao_atende", "")
    found = governing_values([LIMITS.found("nao_atende", "", 1.03), crushed])
    assert found["verificacao_determinante"] == crushed.title


def test_each_planted_error_is_named_once_by_severity():
    banner, (index, *grids) = report_of(PLANTED)
    assert (banner.tone, banner.word) == ("fail", "4 NÃO CONFORMIDADES, EM 6 DE 12 LANCES")
    assert [(row[1], row[2], row[4]) for row in index.rows] == [
        ("crítica", "Flexão composta", "P1, P4: Térreo"),
        ("grave", "Traspasse informado", "P2: 1º, 2º"),
        ("moderada", "Detalhamento", "P3: 1º, 2º"),
        ("moderada", "Durabilidade", "P4: Térreo"),
    ]
    bending, laps, ties, _ = (each for each in grids if each.title.startswith("NC"))
    weak, short = bending.rows
    assert weak[3].startswith("Comprovar fck ≥")
    assert short[3].startswith("Usar 8 Ø16 (2×4)")
    assert all(float(row[2].replace(",", ".")) < 1 for row in bending.rows)
    assert all(row[3].startswith("Traspasse de") for row in laps.rows)
    assert [row[3] for row in ties.rows] == [
        "Manter as barras, com estribos Ø5 c/190 mm e 2 grampos."
    ]
    places = next(each for each in grids if each.fills)
    assert places.rows[-1][1::3] == ["NC 1", "NC 1, 4"]
    steel = next(each for each in grids if "Barras" in each.headers)
    assert [steel.rows[at][0] for at in steel.tones] == ["P1", "P4"]


def test_the_headline_is_no_kinder_than_the_findings():
    doubted = {"estribos": "Ø5 c/30", "gama_c": 1.2}
    banner, grids = report_of(
        {("P2", "1º"): {"traspasse_mm": 200, "s_emenda_mm": 50}, ("P3", "1º"): doubted}
    )
    for words in (
        "1 lance tem falha grave",
        "1 lance descumpre",
        "1 lance tem verificação em aberto",
        "ancoragem no topo",
        "O incêndio não foi verificado.",
    ):
        assert words in banner.sentence
    laps = next(each for each in grids if each.title.startswith("NC 1"))
    assert "com estribos a cada" in laps.rows[0][3]


def test_python_writes_it(tmp_path):
    results = columnlib.calculate_table("edificio", rows_of(PLANTED)[:6])
    results.write_review(tmp_path / "parecer.pdf", units="cm")
    assert "1 lance não resiste" in pdf.text_of(tmp_path / "parecer.pdf")
    for refused in ("parecer.pdf", "parecer.xlsx"):
        with pytest.raises(FileError):
            results.write_review(tmp_path / refused)


def test_bars_that_were_not_given_are_never_approved():
    blank = dict.fromkeys(("barras", "estribos", "n_grampos", "traspasse_mm"))
    banner, grids = report_of({("P2", "2º"): blank})
    assert (banner.tone, banner.word) == ("open", "REVISÃO INCOMPLETA")
    assert next(each for each in grids if each.fills).rows[0][2] == "s/ dado"
    with pytest.raises(FileError, match="nenhum lance"):
        report_of({(row["pilar"], row["pavimento"]): blank for row in rows_of({})})


@pytest.mark.parametrize("suffix", [".pdf", ".docx"])
def test_the_command_writes_it_and_keeps_an_earlier_one(suffix, tmp_path):
    rows = [{"existente": "nao"} | row for row in rows_of(PLANTED)[-6:]]
    lines = (";".join(map(str, cells)) for cells in (rows[0], *(row.values() for row in rows)))
    table, path = tmp_path / "obra.csv", tmp_path / f"parecer{suffix}"
    table.write_text("\n".join(lines), "utf-8")
    assert run(app, ["edificio", str(table), "--parecer", str(path)]) == 0
    if suffix == ".pdf":
        text = pdf.text_of(path)
    else:
        with zipfile.ZipFile(path) as archive:
            text = archive.read("word/document.xml").decode()
    assert "Parecer técnico" in text
    assert "Memória de cálculo" not in text
    assert "Comprovar fck" in text
    assert run(app, ["edificio", str(table), "--parecer", str(path)]) == 2


def measured(*rows, **tables):
    header = ["pavimento", "pilar", "fck_MPa", "testemunhos"]
    values = values_of(**tables) | {"in_medidos": [header, *map(list, rows), [None] * 4]}
    return evaluate("edificio_existentes", values, Progress(), lambda _: False)


def test_what_was_designed_has_strength_in_its_own_concrete():
    done = measured()
    assert (done.results["veredito"], done.results["sinal"]) == (
        "LANCES: 4 COM RESISTÊNCIA",
        "atende",
    )
    assert all(fck <= 35 for fck in column(done, "fck_necessario_MPa"))


def test_a_weak_floor_keeps_its_bars_and_says_which_columns_pass():
    sound, weak = measured(("Térreo", None, 35, None)), measured(("térreo", None, 28, None))
    bars = ([each.values["barras"] for each in done.outcomes] for done in (sound, weak))
    assert next(bars) == next(bars)
    assert column(weak, "pavimento").count("Térreo") == 2
    for word, fck in zip(
        column(weak, "resistencia_conclusao"), column(weak, "fck_necessario_MPa"), strict=True
    ):
        assert fck is None or word == ("ATENDE" if fck <= 28 else "NÃO ATENDE")
    assert column(weak, "fator_carga")[0] < 1
    assert "reforço" in weak.results["parecer"]
    cores = measured(("Térreo", None, 35, None), ("Térreo", "P1", 28, "sim"))
    assert [each.values["fck_MPa"] for each in cores.outcomes] == [28, 35, 35, 35]
    assert column(cores, "fck_secao_MPa")[0] < column(weak, "fck_secao_MPa")[0]


def test_a_storey_that_was_not_measured_and_breaks_a_rule_still_has_strength():
    wide = {"pilar": "P2", "pavimento": "Teto", "barras": "6 Ø16 (2×3)", "estribos": "Ø5 c/30"}
    done = measured(("Térreo", "P1", 35, None), escolhas=[wide])
    assert done.results["veredito"] == "LANCES: 2 COM RESISTÊNCIA"
    assert column(done, "conclusao") == ["ATENDE", "NÃO ATENDE"]
    assert "Não revisto: traspasse" in column(done, REMARK.name)[1]


def test_bars_that_were_given_without_ties_and_fail_are_still_measured():
    few = {"pilar": "P1", "pavimento": "Térreo", "barras": "4 Ø10"}
    done = measured(("Térreo", "P1", 28, None), escolhas=[few])
    assert done.outcomes[0].values["conclusao_resistencia"] == "nao_atende"


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([("3º piso", None, 24, None)], "não está no edifício"),
        ([("Teto", None, 24, None)] * 2, "repete"),
        ([("Teto", None, 240, None)], "fora da faixa"),
        ([("Teto", None, None, "sim")], "não tem o fck"),
        ([("Teto", None, None, None), (None, "P1", 20, None)], "P1 · Teto"),
    ],
)
def test_no_measurement_is_left_out(rows, words):
    with pytest.raises(FileError, match=words):
        measured(*rows)


def test_dowels_keep_their_depth_in_a_weak_floor_where_some_bars_go_on():
    blank = dict.fromkeys(("barras", "estribos", "n_grampos", "traspasse_mm"))
    rows = [row | blank for row in rows_of({}) if row["pilar"] == "P1"][:4]
    lower = {"b_mm": 250, "h_mm": 600, "Nsd_kN": 800}
    flush = {"b_mm": 250, "h_mm": 450, "dy_mm": 75, "Nsd_kN": 700}
    designed = run_building([row | (flush if at > 1 else lower) for at, row in enumerate(rows)])
    foot = designed[1].explanation.memoria.foot
    assert any(foot.ends) and foot.dowels
    weak = parse_row(MEASURED, {"pavimento": "Térreo", "fck_MPa": 15})
    above = run_building(as_measured(designed, [weak]))[1]
    assert next(f.state for f in above.findings if f.name == "esperas") == "nao_atende"
