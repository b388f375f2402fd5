"""A table's rows against its titles, its other sheets and one another."""

import openpyxl
import pytest

from columnlib.core.errors import FileError
from columnlib.forms.catalog import load_form
from columnlib.forms.jobs.detailing.totals import totals_of
from columnlib.forms.jobs.forces.frame_rows import read_design_rows
from columnlib.forms.jobs.forces.output import rows_form
from columnlib.forms.run import calculate_rows, groups
from columnlib.forms.tables.census import Census
from columnlib.forms.tables.table import read_table, table_from_grid
from tests.unit.design.detailing.rows import detailed

FORM = load_form("pilar")
ROW = {"id": "P1", "secao": "retangular", "vinculacao": "biarticulado", "fck_MPa": 30}
ROW |= {"b_mm": 250, "h_mm": 400, "d_linha_mm": 40, "L_m": 3, "Nsd_kN": 1450, "MA_kNm": 12}


def titled(*title, row=ROW):
    return table_from_grid(FORM, [list(title), [], list(row), list(row.values())])


@pytest.mark.parametrize(
    "title",
    [
        "Esforços em tf e tf.m",
        "CARGAS (tf)",
        "Unidades: tonf, m",
        "Momentos em kN.cm",
        "Momentos [tf·m]",
        "Cargas em toneladas",
        "Forças em t",
        "Esforços em kgf",
        "Dimensões em cm",
    ],
)
def test_a_title_may_not_deny_the_headers_unit(title):
    with pytest.raises(FileError, match=r"linha 1 fala de .* tem outra unidade"):
        titled(title)


@pytest.mark.parametrize(
    "title",
    [
        "Esforços de cálculo em kN e kN.m",
        "Convertidos de tf para kN (1 tf = 10 kN)",
        "Edifício Newton, torre T, bloco N",
        "Características dos pilares",
        "Resistência característica do concreto",
        "Esforços característicos já majorados",
        "Sobrecarga: 2 kN/m²",
        "Vento: 35 m/s",
        "Norma: NBR 6118",
        "Concreto: C30",
        "Cotas em m; bitolas em mm",
        "Área de serviço",
    ],
)
def test_an_ordinary_title_raises_nothing(title):
    (premise,) = titled(title).doubts
    assert not premise.sentence and f"«{title}»" in premise.premise


@pytest.mark.parametrize(
    ("title", "name"),
    [
        (["Esforços característicos"], "caracteristicos"),
        (["CARGAS NOS PILARES (VALORES CARACTERISTICOS)"], "caracteristicos"),
        (["Cargas de serviço"], "caracteristicos"),
        (["Esforços sem majoração"], "caracteristicos"),
        (["Esforços não majorados"], "caracteristicos"),
        (["MB_kNm", 50], "fora_da_tabela"),
        (["Vento (kN)", 12], "fora_da_tabela"),
        (["Todos com empuxo de 15 kN/m"], "fora_da_tabela"),
        (["Aço: CA-25"], "fora_da_tabela"),
        (["TRRF", 120], "fora_da_tabela"),
        (list(ROW.values()), "fora_da_tabela"),
    ],
)
def test_a_title_that_may_change_the_result_holds_it_back_until_confirmed(title, name):
    (held,) = calculate_rows(FORM, titled(*title))
    (freed,) = calculate_rows(FORM, titled(*title, row=ROW | {"confirmo": name}))
    assert (held.conclusion, freed.conclusion) == ("incompleta", "atende")


@pytest.mark.parametrize(
    ("rows", "doubted"),
    [
        ([["Pilar", "q (kN/m)"], ["P1", 15]], True),
        ([["Pilar", "Vento (tf)"], ["P1", 1.5]], True),
        ([["Empuxo", 20]], True),
        ([["Revisão", "Data"], [1, "março"]], False),
        ([["Campo", "Sentido"], ["Nsd_kN", "Força normal"]], False),
    ],
)
def test_loads_on_another_sheet(tmp_path, rows, doubted):
    book = openpyxl.Workbook()
    for sheet, lines in ((book.active, [ROW, ROW.values()]), (book.create_sheet("Outra"), rows)):
        for line in lines:
            sheet.append(list(line))
    book.save(tmp_path / "a.xlsx")
    (row,) = read_table(FORM, tmp_path / "a.xlsx")
    assert [doubt.name for doubt in row.doubts if doubt.name] == ["fora_da_tabela"] * doubted


@pytest.mark.parametrize(
    ("columns", "doubted"),
    [
        ("123 123 12", {2}),
        ("12 1", {1}),
        ("123 124 125 1", {3}),
        ("123 123 123 19", {3}),
        ("12 12 123", set()),  # one has more
        ("1 5 7", set()),  # each with its worst alone
        ("157 1590 257", set()),
        ("12 12_", {1}),  # a combination that has lost its name
    ],
)
def test_a_column_that_lacks_a_combination(columns, doubted):
    rows = [
        ROW | {"id": at, "combinacao": None if name == "_" else f"C{name}"}
        for at, names in enumerate(columns.split())
        for name in names
    ]
    found = [row for group in groups(FORM, rows) for _, row in group]
    assert [bool(row.doubts) for row in found] == [int(r.values["id"]) in doubted for r in found]


def test_a_row_of_load_cases_with_no_forces_is_refused(tmp_path):
    (path := tmp_path / "a.csv").write_text("id;acao;tipo;Nk_kN\nP1;G;permanente;800\nP2;;;\n")
    rows = read_design_rows(rows_form(), path, sized=False).rows
    assert {row.values["id"]: row.faults for row in rows} == {
        "P1": (),
        "P2": (
            "Nk_kN (em branco): a linha não tem esforços. Informe-os, com a ação ou a "
            "combinação. (célula D3)",
        ),
    }


def test_a_note_under_the_table_is_a_title_too():
    grid = [list(ROW), list(ROW.values())]
    with pytest.raises(FileError, match="linha 3 fala de tf"):
        table_from_grid(FORM, [*grid, ["Obs.: cargas em tf"]])
    (doubt,) = table_from_grid(FORM, [*grid, ["Valores característicos"]]).doubts
    assert doubt.name == "caracteristicos"


def test_totals_say_that_a_name_for_several_counts_once():
    assert "TOTAIS PARCIAIS" in totals_of([detailed(id="P1=P2=P5")]).scope()
    assert "TOTAIS PARCIAIS" not in totals_of([detailed(id="P1-3")]).scope()


def test_combinations_that_we_wrote_may_lack_an_action_but_not_a_row():
    full = ["1,4 G", "1,0 G", "1,4 G + 1,4 Q", "1,0 G + 1,4 Q", "1,4 G + 1,4 Q - 0,84×1,064 V"]
    turned = [*full[:4], "1,4 G - 0,84×1,064 V + 1,4 Q"]
    columns = (full, full, full, turned, full[:2], full[:3])
    census = Census("combinacao", ((at, name) for at, own in enumerate(columns) for name in own))
    assert [at for at in range(6) if census.doubts(at)] == [5]


def test_forces_with_neither_name_refuse_the_combination_above():
    first = ROW | {"combinacao": "C1"}
    rows = (first, first | {"id": None, "combinacao": None})
    table = table_from_grid(FORM, [list(first), *(list(row.values()) for row in rows)])
    assert "parece continuar" in next(iter(table)).faults[0]


@pytest.mark.parametrize(("names", "held"), [("ELS1 ELS-QP", True), ("ELS ELU", False)])
def test_combinations_that_are_all_of_service(names, held):
    outcome, _ = calculate_rows(FORM, [ROW | {"combinacao": name} for name in names.split()])
    assert outcome.conclusion == ("incompleta" if held else "atende")
