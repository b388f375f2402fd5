"""Words that hold a verdict back, and the same words in ordinary tables, which must not."""

import pytest

from columnlib.core.errors import FileError
from columnlib.forms.importers.answers import Answers
from columnlib.forms.importers.packing import packed, unpacked
from columnlib.forms.importers.reading import read_export
from columnlib.forms.jobs.building.form import FORM
from columnlib.forms.jobs.building.levels import columns_of
from columnlib.forms.jobs.forces.frame_rows import read_design_rows
from columnlib.forms.rows import parse_row
from columnlib.forms.tables import names
from columnlib.forms.tables.loadings import kinds_named
from tests.unit.design.building.test_storeys_together import doubts_by_storey, loaded
from tests.unit.forms.test_said_aside import HEADER, ROW, doubts_of

ROBOT = (
    "Barra/Nó/Caso;FX (kN);MY (kNm);MZ (kNm);Comprimento (m);HY (cm);HZ (cm)\n"
    "1/ 1/ 101 (C);900;20;0;6;30;60\n1/ 2/ 101 (C);880;20;0;6;30;60\n"
)
ETABS = (
    "TABLE:  Element Forces - Columns\n"
    "Story;Column;Unique Name;Output Case;Case Type;Station;P;V2;V3;T;M2;M3\n"
    ";;;;;m;kN;kN;kN;kN-m;kN-m;kN-m\n"
    "Story1;C1;1;U1;Combination;0;-900;5;0;0;0;15\nStory1;C1;1;U1;Combination;6;-880;5;0;0;0;-15\n"
)


def said(title):
    try:
        return doubts_of([title], HEADER, ROW)
    except FileError:
        return {"refused"}


@pytest.mark.parametrize(
    ("expected", "titles"),
    [
        (
            {"refused"},
            "Unidades: tf/m|Esforços em kips|Unid.: t, m|(tf/tf.m)|Cargas em kg|Loads in tons"
            "|Esforços (N)|Cargas (t)|Pilares - tf|Esforços em daN",
        ),
        (
            {"caracteristicos"},
            "Estado-limite de serviço|Combinação quase permanente|Cargas s/ majoração"
            "|Esforços característicos, ainda não foram majorados|Aplicar γf = 1,4|Esforços SLS"
            "|Cargas de serviço na área de serviço|Esforços característicos, sem γn",
        ),
        ({"fora_da_tabela"}, "Cargas não acumuladas|Valores x 1000|Galpão com ponte de 10 tf"),
        (
            set(),
            "Esforços nos pilares da área de serviço|Valores de cálculo, cobrimento nominal"
            "|Seções e características|Esforços sem o coeficiente γn|Nd = γf·Nk|Eng. Dan Silva"
            "|Construtora TF Ltda|MK Engenharia|Força normal (N) e momentos (M)|Unidades: kN/m"
            "|Esforços ELU, ELS à parte|Não é preciso majorar"
            "|Esforços em kN, convertidos de kips",
        ),
    ],
)
def test_titles(expected, titles):
    assert [title for title in titles.split("|") if said(title) != expected] == []


@pytest.mark.parametrize(
    ("title", "cell", "expected"),
    [
        ("Nº de pavimentos", 7.0, {"fora_da_tabela"}),
        ("Quantidade de pilares", 4.0, {"fora_da_tabela"}),
        ("obs", "repete 7x", {"fora_da_tabela"}),
        ("obs", "somar 300 kN da caixa", {"fora_da_tabela"}),
        ("Estado", "ELS", {"caracteristicos"}),
        ("Nº do pavimento", 3.0, set()),
        ("Ambiente", "Serviço", set()),
        ("obs", "apoia em viga (T)", set()),
    ],
)
def test_extra_columns(title, cell, expected):
    assert doubts_of([*HEADER, title], [*ROW, cell]) == expected


def imported(tmp_path, text, data=""):
    (path := tmp_path / "a.csv").write_text(text, "utf-8")
    (extra := tmp_path / "b.csv").write_text(data, "utf-8")
    answers = Answers(bars=["*"], base="inicio", ultimate=["*"], data=extra if data else None)
    row = read_design_rows(FORM, path, answers, sized=False).rows[0]
    return row.values.get("duvidas", "").partition(":")[0]


@pytest.mark.parametrize("export", [ROBOT, ETABS], ids=["robot", "etabs"])
def test_a_title_above_an_export(tmp_path, export):
    assert imported(tmp_path, f"Edifício Sol, em kN\n{export}") == ""
    assert imported(tmp_path, f"Esforços característicos\n{export}") == "caracteristicos"
    with pytest.raises(FileError, match="fala de tf"):
        imported(tmp_path, f"Esforços em tf\n{export}")


@pytest.mark.parametrize("export", [ROBOT, ETABS], ids=["robot", "etabs"])
def test_a_length_shorter_than_the_exports(tmp_path, export):
    assert imported(tmp_path, export, "L_m;h_viga_mm\n3;500\n") == "comprimento"
    assert imported(tmp_path, export, "L_m;h_viga_mm\n5,8;500\n") == ""


def test_names_that_only_the_others_explain():
    assert names.doubtful_columns(["P1-4", "P5/6", "P7"]) == {"P1-4", "P5/6"}
    for plain in (["P1-1", "P1-2"], ["P1-2", "P3-2"], ["P1-2", "P2"], ["P1-101"]):
        assert not names.doubtful_columns(plain)
    assert names.doubtful_floors(["Térreo", "Tipo (7)", "2 ao 3"]) == {"Tipo (7)", "2 ao 3"}
    for plain in (["Tipo (1)", "Tipo (2)"], ["Térreo ao 1º", "1º ao 2º", "2º ao 3º"]):
        assert not names.doubtful_floors(plain)
    for name in ({"pilar": "P1-4"}, {"pavimento": "Tipo (7)"}):
        assert doubts_by_storey([loaded(900)[0] | name]) == [{"fora_da_tabela"}]


def test_ordinary_names():
    for floor in ("1º ao 2º", "Cota 3 a 6", "Pav 1 (0 a 3 m)", "Tipo 1 - 3º andar"):
        assert not names.stands_for_many("pavimento", floor)
    assert names.name_key("combinacao", "ELU_1_1") != names.name_key("combinacao", "ELU_11")
    assert not names.is_ditto("Mesmo sentido")
    assert not any(map(kinds_named, ("Proteção térmica", "Quebra-vento", "Não permanente")))
    assert kinds_named("WX") == kinds_named("V90") == {"vento"}


def test_wind_may_lift_a_column_more_as_it_goes_down():
    pressed = loaded(700, 380, combinacao="A")
    assert doubts_by_storey(pressed + loaded(-60, 50, combinacao="B")) == [set(), set()]
    assert doubts_by_storey(pressed + loaded(65, 350, combinacao="B")) == [{"queda_de_N"}, set()]


def test_basements_count_downwards_whatever_word_comes_first():
    rows = loaded(700, 380)
    rows[0]["pavimento"], rows[1]["pavimento"] = "Teto S02", "Teto S01"
    (column,) = columns_of(parse_row(FORM, row) for row in rows)
    assert not column.problem
    assert names.name_key("pilar", "CN-1") != names.name_key("pilar", "CÑ-1")


def test_a_workbook_keeps_what_the_title_said(tmp_path):
    (path := tmp_path / "a.csv").write_text(f"Cargas de serviço\n{ETABS}", "utf-8")
    read = read_export(path, Answers())
    kept = unpacked(packed(read))
    assert kept.report.unfactored == read.report.unfactored != []
    assert kept.members[0].reach_m == 6
