"""A load is seen wherever it is written, and so is a row or a level that slid."""

import json

import openpyxl
import pytest

from columnlib.cli import app, run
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
        ("Nd máx. 2400 (rev. B)", True),
        ("força normal ≈ 2.400", True),
        ("2,4 MN", True),
        ("Md 150", True),
        ("cortante 300", True),
        ("Mt = 30", True),
        ("momento de 2ª ordem", False),
        ("Estaca raiz Ø31 de 80 tf", False),
        ("Estacas 2x60 tf", False),
        ("Peso total de aço: 12,5 t", False),
        ("Cobertura de aço: 12,5 t", True),
        ("Flechas verificadas no ELS", False),
        ("Verificação no ELS", True),
        ("Pilar sobre tubulão recebe 240 tf", True),
        ("Capacidade da estaca = 60 tf", False),
        ("Estaca pré-moldada 25x25 de 60 tf", False),
        ("ry = 7,2 cm", False),
        ("Rz = 2400", True),
        ("Memorial MD 102", False),
        ("MD 2026/03", False),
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
    assert not are_shifted({"101": 45.0, "102": 40.0, "Montagem": 30.0}, {"101", "102"})
    assert not are_shifted({"Gravitacional": 300.0, "90": 110.0, "270": 115.0})


@pytest.mark.parametrize(
    ("rows", "doubted"),
    [
        (["1;1500;30;10", "2100;150;100;"], True),
        (["1500;30;10;", "2100;150;100;"], True),
        (["201;45;5;2", "305;40;8;2"], False),
        (["1;1500;30;10", "2100;150;100;100"], True),
        (["A;1500;30;10", "-300;150;100;"], True),
        (["A;1500;30;10", "2100 kN;150;100;"], True),
        (["A;300;30;10", "250;150;100;"], True),
        (["1001;450;;", "2001;400;;"], False),
        (["Gravitacional;90;5;2", "201;85;8;2"], False),
        (["Sem majorar (G+Q);1500;30;10"], True),
        (["ELU sem majorar;1500;30;10"], True),
        (["ELU - G não majorada;700;90;10"], False),
        (["G+Q sem majorar;1500;30;10"], True),
    ],
)
def test_names_of_combinations_that_tell_of_a_slip(tmp_path, rows, doubted):
    header = "id;secao;vinculacao;fck_MPa;b_mm;h_mm;d_linha_mm;L_m;combinacao;Nsd_kN;MA_kNm;MB_kNm"
    lines = [f"P1;retangular;biarticulado;30;250;400;45;2,8;{row}" for row in rows]
    (tmp_path / "t.csv").write_text("\n".join([header, *lines]), "utf-8")
    run(app, ["dimensionar", str(tmp_path / "t.csv"), "--saida", str(tmp_path / "r.json")])
    first, *_ = json.loads((tmp_path / "r.json").read_text("utf-8"))
    assert first["conclusao"] == ("incompleta" if doubted else "atende")


@pytest.mark.parametrize(
    ("rows", "doubts"),
    [
        ([["Pilar", "Piso", "N adicional (kN)"], ["P1", "T", 300]], {"carga_ignorada"}),
        ([["Pilar", "Piso", "Aço (kg)"], ["P1", "T", 300]], set()),
        ([["Nk", "força normal característica"], ["ELS", "estado limite de serviço"]], set()),
        ([["Esforços", "característicos"]], {"caracteristicos"}),
        ([["Nk", "valores sem majorar"]], {"caracteristicos"}),
        ([["Nsk: força normal característica"], ["Verificação ELS"]], set()),
        ([["Pilar", "Piso", "N extra"], [None, None, "kN"], ["P1", "T", 300]], {"carga_ignorada"}),
        ([["Pilar", "Piso", "Carga adicional"], ["P1", "T", "300 kN"]], {"carga_ignorada"}),
        ([["Pilar", "Piso", "Nsd_kN"], ["P1", "T", 3000]], {"carga_ignorada"}),
        ([["Pos", "Ø (mm)", "Peso (kg)"], [1, 10, 45]], set()),
        ([["Nó/Caso", "FX (kN)", "FZ (kN)"], ["1/ 101", 20, 900]], set()),
    ],
)
def test_a_sheet_of_the_users_in_an_export(tmp_path, rows, doubts):
    run(app, ["importar", "--exemplo", str(path := tmp_path / "t.xlsx")])
    book = openpyxl.load_workbook(path)
    sheet = book.create_sheet("Notas")
    for row in rows:
        sheet.append(row)
    book.save(path)
    run(app, ["importar", str(path), "--elu", "ELU*", "--saida", str(tmp_path / "r.json")])
    found = json.loads((tmp_path / "r.json").read_text("utf-8"))
    assert {row["duvidas"].split(":")[0] for row in found if row.get("duvidas")} == doubts


def test_the_initials_of_service_combinations():
    assert is_service("CF") and is_service("CQP")


@pytest.mark.parametrize(("note", "held"), [("cortante 18", False), ("cortante 30", True)])
def test_a_shear_in_a_note_is_held_against_statics(tmp_path, note, held):
    header = "id;secao;vinculacao;fck_MPa;b_mm;h_mm;d_linha_mm;L_m;Nsd_kN;MA_kNm;MB_kNm;obs"
    row = f"P1;retangular;biarticulado;30;250;400;45;2,8;900;90;40;{note}"
    (tmp_path / "t.csv").write_text(f"{header}\n{row}", "utf-8")
    run(app, ["dimensionar", str(tmp_path / "t.csv"), "--saida", str(tmp_path / "r.json")])
    (found,) = json.loads((tmp_path / "r.json").read_text("utf-8"))
    assert found["conclusao"] == ("incompleta" if held else "atende")


def test_no_other_sheet_of_a_tables_file_goes_unmentioned(tmp_path):
    book = openpyxl.Workbook()
    header = "id secao vinculacao fck_MPa b_mm h_mm d_linha_mm L_m Nsd_kN"
    book.active.append(header.split())
    book.active.append(["P1", "retangular", "biarticulado", 30, 250, 400, 45, 2.8, 900])
    book.create_sheet("Extras").append(["P1", "caixa", "300 kN"])
    book.create_sheet("Equipe").append(["Ana", "projeto", "2027"])
    book.create_sheet("Vazia")
    book.save(tmp_path / "t.xlsx")
    run(app, ["dimensionar", str(tmp_path / "t.xlsx"), "--saida", str(tmp_path / "r.json")])
    (found,) = json.loads((tmp_path / "r.json").read_text("utf-8"))
    assert "Abas que não foram lidas: «Equipe»." in found["mensagens"]
    assert found["conclusao"] == "incompleta" and "Há cargas em «Extras»" in str(found)
