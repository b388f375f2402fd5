"""`atualizar`: the new copy holds the old one's inputs, and gives its answers."""

import shutil
from pathlib import Path

import openpyxl
import pytest
from openpyxl.utils import get_column_letter, range_boundaries

from columnlib.cli.commands import app
from columnlib.cli.shell import run
from columnlib.core.errors import FileError
from columnlib.excel.button.evaluation import evaluate
from columnlib.excel.button.job import Progress
from columnlib.excel.upgrade import filling, upgrade_file
from columnlib.excel.upgrade.carried import owners_in
from columnlib.excel.workbooks.ods import find_soffice
from columnlib.forms.named_cells import read_named_cells
from columnlib.forms.tables.source import open_source
from tests.workbooks import copy_workbook

pytestmark = pytest.mark.usefixtures("shared_examples")

SAVED = Path(__file__).parents[3] / "compatibility" / "version-1"
WITH_A_BUTTON = sorted(path for path in SAVED.iterdir() if path.stem != "funcoes")


def answers(path, action=None):
    values = read_named_cells(path)
    done = evaluate(action or values["columnlib_acao"], values, Progress(), lambda _: False)
    found = [each.values for each in done.outcomes if each]
    assert action or "erro" not in {each["situacao"] for each in found}
    return [{k: v for k, v in each.items() if k != "mensagens"} for each in found]


def upgraded(source, folder):
    target = folder / f"nova{source.suffix}"
    return target, upgrade_file(source, target)


class Edited:
    """A saved workbook as its user went on to change it."""

    def __init__(self, name, folder):
        self.book, self.path = openpyxl.load_workbook(SAVED / f"{name}.xlsm"), folder / "velha.xlsx"

    def cell(self, name, down=0, right=0):
        ((sheet, cells),) = self.book.defined_names[f"in_{name}"].destinations
        left, top, *_ = range_boundaries(cells)
        return self.book[sheet].cell(top + down, left + right)

    def move(self, name, rows):
        """The table, with these rows and no other, on a sheet of its own."""
        # openpyxl cannot grow a table in place, and a workbook of known plan would be refused.
        ((home, stamp),) = self.book.defined_names["columnlib_campos"].destinations
        self.book[home][stamp].value += " "
        sheet = self.book.create_sheet("Minha")
        for row in rows:
            sheet.append(row)
        corner = f"${get_column_letter(len(rows[0]))}${len(rows) + 1}"
        self.book.defined_names[f"in_{name}"].attr_text = f"Minha!$A$1:{corner}"

    def save(self):
        self.book.save(self.path)
        return self.path

    def upgrade(self):
        target = self.path.with_name("nova.xlsm")
        return target, upgrade_file(self.save(), target)


@pytest.mark.parametrize("source", WITH_A_BUTTON, ids=lambda path: path.name)
def test_every_saved_workbook_gives_the_same_answers(source, tmp_path):
    if source.suffix == ".ods" and not find_soffice():
        pytest.skip("needs LibreOffice")
    target, notes = upgraded(source, tmp_path)
    assert len(notes) == 1
    values = read_named_cells(source)
    others = set().union(*owners_in(values).values()) - {values["columnlib_acao"]}
    for action in [None, *others]:
        assert answers(target, action) == answers(source, action), action


def test_nothing_of_the_example_is_left(tmp_path):
    old = Edited("pilar_obliquo", tmp_path)
    old.cell("obra").value, old.cell("obra").data_type = "=1+1", "s"
    old.cell("n_b").value = old.cell("n_h").value = None
    target, _ = old.upgrade()
    values = read_named_cells(target)
    assert (values["in_obra"], values["in_metodo"], values["in_b_mm"]) == ("=1+1", "exato", 250)
    assert values["in_n_b"] is values["in_verificacao__phi_mm"] is None
    with open_source(target) as book:
        results = {n: at for n, at in book.names.items() if n.startswith("out_")}
        lines = {sheet: dict(book.sheet(sheet)) for sheet in {at[0] for at in results.values()}}
    assert {"out_memoria", "out_As_mm2", "out_lido"} <= results.keys()
    for name, (sheet, (top, left, bottom, right)) in results.items():
        rows = (lines[sheet].get(row, [])[left : right + 1] for row in range(top, bottom + 1))
        assert name.endswith("_andamento") or {cell for row in rows for cell in row} <= {None}, name


def test_units_in_formats_and_texts_keep_their_meaning(tmp_path):
    old = Edited("retangular_balanco", tmp_path)
    old.cell("Nsd_kN").value, old.cell("Nsd_kN").number_format = 50, '0.0" tf"'
    old.cell("rho_max_pct").value, old.cell("rho_max_pct").number_format = 0.06, "0%"
    old.cell("b_mm").value, old.cell("h_mm").value, old.cell("fck_MPa").value = (
        "30 cm",
        "280",
        "C35",
    )
    target, _ = old.upgrade()
    values = read_named_cells(target)
    assert (values["in_Nsd_kN"].unit, values["in_rho_max_pct"]) == ("kN", 6)
    assert answers(target) == answers(old.path)


def test_rows_and_columns_that_the_user_added_come_too(tmp_path):
    old = Edited("pilar_obliquo", tmp_path)
    old.cell("metodo").value = "curvatura"
    header = ["combinacao", "Nsd (tf)", "MA_kNm", "MA2_kNm", "Vsd (tf)", "gama_n", "obs"]
    old.move(
        "combinacoes", [header, *([f"C{n}", 150 + n, 40, 9, 3, 1.1, "ver"] for n in range(70))]
    )
    target, notes = old.upgrade()
    assert "Minha" in notes[1]
    assert answers(target) == answers(old.path)
    header, *rows = read_named_cells(target)["in_combinacoes"]
    assert (header[-2:], rows[69][-2:]) == (["gama_n", "obs"], [1.1, "ver"])


def test_a_workbook_in_cm_stays_in_cm(tmp_path):
    source = copy_workbook("pilar_obliquo", tmp_path / "em cm.xlsm")
    target, _ = upgraded(source, tmp_path)
    assert read_named_cells(target)["in_b_mm"] == read_named_cells(source)["in_b_mm"] == 25
    assert answers(target, "verificacao") == answers(source, "verificacao")


def test_a_deleted_sheet_is_mentioned_and_a_deleted_load_refused(tmp_path):
    old = Edited("circular_balanco", tmp_path)
    old.book.defined_names["in_caa"].attr_text = "#REF!"
    target, notes = old.upgrade()
    assert "caa" in notes[-1]
    target.unlink()
    del old.book.defined_names["in_H_kN"]
    with pytest.raises(FileError, match="in_H_kN foi apagada"):
        old.upgrade()


@pytest.mark.parametrize("value", ["#DIV/0!", "=2*10"])
def test_a_cell_with_no_value_is_refused(tmp_path, value):
    old = Edited("circular_balanco", tmp_path)
    old.cell("H_kN").value = value
    with pytest.raises(FileError, match=rf"{old.cell('H_kN').coordinate} \(H_kN\)"):
        old.upgrade()
    assert list(tmp_path.glob("*.xls?")) == [old.path]


def test_an_input_with_no_place_is_refused(tmp_path):
    old = Edited("circular_balanco", tmp_path)
    old.book["Pilar"]["Z1"] = 30
    name = openpyxl.workbook.defined_name.DefinedName("in_H2_kN", attr_text="Pilar!$Z$1")
    old.book.defined_names.add(name)
    with pytest.raises(FileError, match="não tem lugar para in_H2_kN"):
        old.upgrade()


def test_a_copy_that_reads_differently_is_not_given(tmp_path, monkeypatch):
    put = filling.put
    slip = {1490: 149}
    monkeypatch.setattr(filling, "put", lambda *a: put(*a[:3], slip.get(a[3], a[3]), a[4]))
    with pytest.raises(FileError, match="in_Nsd_kN"):
        upgraded(SAVED / "circular_balanco.xlsm", tmp_path)
    assert not (tmp_path / "nova.xlsm").exists()


def test_the_command_replaces_nothing_unasked_and_never_the_original(tmp_path, capsys):
    source = Path(shutil.copy(SAVED / "estabilidade.xlsm", tmp_path / "Torre A.xlsm"))
    assert run(app, ["atualizar", str(source)]) == 0
    assert (tmp_path / "Torre A_atualizada.xlsm").is_file()
    (tmp_path / "atalho.xlsm").symlink_to(source)
    for words, said in (
        ([source], "já existe"),
        ([source, "--sobrescrever", "--saida", tmp_path / "atalho.xlsm"], "nunca é alterada"),
        ([source, "--saida", tmp_path / "nova.xlsx"], "use .xlsm"),
        ([SAVED / "funcoes.xlsm", "--saida", tmp_path / "f.xlsm"], "só tem fórmulas"),
    ):
        assert run(app, ["atualizar", *map(str, words)]) == 2
        assert said in capsys.readouterr().err
    assert source.read_bytes() == (SAVED / "estabilidade.xlsm").read_bytes()


def test_the_ribbon_carries_what_is_on_the_screen(excel, controls, home):
    source = Path(shutil.copy(SAVED / "circular_balanco.xlsm", home / "P1 & P2.xlsm"))
    excel.open(source).names["in_Nsd_kN"].refers_to_range.value = 1200.0
    excel.saving_to = source
    excel.application.answer_dialogs(6)
    assert "aberta" in excel.click(controls["Upgrade"])[-1]
    excel.saving_to = home / "P1 nova.xlsm"
    assert "CALCULAR" in excel.click(controls["Upgrade"])[-1]
    assert excel.active.name == "P1 nova.xlsm"
    assert read_named_cells(excel.saving_to)["in_Nsd_kN"] == 1200
    assert source.read_bytes() == (SAVED / "circular_balanco.xlsm").read_bytes()


def test_an_old_buildings_notes_stay_notes_though_they_now_name_fields(tmp_path):
    old = Edited("edificio", tmp_path)
    header, *rows = (row for row in read_named_cells(old.save())["in_pilares"] if row[0])
    notes = ([*row, "Térreo", "A", 3, f"nota {at}"] for at, row in enumerate(rows))
    old.move("pilares", [[*header, "Pavimento", "Grupo", "Cota", "obs"], *notes])
    target, _ = old.upgrade()
    assert answers(target) == answers(old.path)
    header, first, *_ = read_named_cells(target)["in_esforcos"]
    assert first[header.index("ref_Pavimento")] == "Térreo"
