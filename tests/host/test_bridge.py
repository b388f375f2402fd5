"""The generic VBA, over the sample templates: tables, extra sheets, long runs and dead Pythons."""

import os
import signal
import site
import time
import venv
from pathlib import Path

import pytest

from columnlib.excel import templates
from columnlib.excel.bridge.protocol import format_reply
from columnlib.excel.button.exchange import Cells
from columnlib.excel.workbooks import write_workbook

SAMPLES = str(Path(__file__).with_name("sample_templates"))


def bare_python(folder):
    venv.create(folder, symlinks=True)
    return folder / "bin" / "python"


@pytest.fixture(scope="module")
def sample_files(tmp_path_factory):
    """The sample workbook, and an interpreter whose columnlib also has the sample templates."""
    folder = tmp_path_factory.mktemp("amostra")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(templates, "__path__", [*templates.__path__, SAMPLES])
        write_workbook("amostra", folder / "amostra.xlsm")
    python = bare_python(folder / "Python ação & cia")
    (next(folder.glob("*/lib/*/site-packages")) / "samples.pth").write_text(
        f"import site; site.addsitedir({site.getsitepackages()[0]!r}); "
        f"import columnlib.excel.templates as found; found.__path__.append({SAMPLES!r})"
    )
    return folder / "amostra.xlsm", python


@pytest.fixture
def sample(office, open_workbook, sample_files):
    office.use_python(sample_files[1])
    return open_workbook(sample_files[0])


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


def test_a_table_is_calculated_row_by_row_and_a_bad_row_stops_no_other(sample):
    sample.paste("in_linhas", [["=1+1", 4, None], [None] * 3, ["P3", "x", 1], ["P4", 2.5, 0.5]])
    sample.press()
    assert sample.column("out_col_area") == [40, None, None, 1.25]
    assert sample.column("out_col_situacao") == ["CALCULADO", None, "NÃO CALCULADO", "CALCULADO"]
    assert sample["out_veredito"] == "DE 3 CASOS, 1 NÃO CALCULADO"
    assert sample["out_mensagens"].startswith("P3: Largura = «x»")
    assert sample["aviso_desatualizado"] is None


def test_an_error_cell_in_a_table_is_not_a_zero(sample):
    sample.formula("Lista!E32", "=1/0")  # the h of P2, the last row
    sample.press()
    assert sample.column("out_col_area") == [20]
    assert "#DIV/0!" in sample["out_mensagens"]
    assert sample["aviso_desatualizado"] is None


def test_result_tables_and_bar_charts_follow(sample):
    sample.paste("in_linhas", [["P1", 7, 9]])
    sample.press()
    assert sample.rows("out_tab_lados") == [["Lado", "mm"], ["b", 7], ["h", 9]]
    assert sample.call("chart_values", "Lista") == {"Lados": [[7, 9]]}


def test_the_banner_watches_a_table_even_after_a_row_is_inserted(sample):
    assert sample["aviso_desatualizado"] is None
    sample.paste("in_linhas", [["P9", 1, 1]], top=400)
    assert sample["aviso_desatualizado"]
    sample.call("insert_row", "in_linhas", 2)
    sample.press()
    assert sample["aviso_desatualizado"] is None
    assert sample.column("out_col_area")[400] == 1


def test_a_tables_banner_and_every_button_survive_as_ods(sample, open_workbook, tmp_path):
    sample.save_as(tmp_path / "amostra.ods")
    reopened = open_workbook(tmp_path / "amostra.ods")
    reopened.paste("in_linhas", [["P1", 6, 6]])
    assert reopened["aviso_desatualizado"]
    reopened.press()
    reopened.press("ORÇAR")
    assert reopened["aviso_desatualizado"] is None
    assert reopened["out_amostra_custo__custo"] == 2 * (36 + 15)


def test_each_sheet_has_its_own_button_results_and_banner(sample):
    sample.fill(preco=3)
    assert sample["aviso_desatualizado"] is None
    assert sample["aviso_amostra_custo__desatualizado"]
    sample.paste("in_linhas", [["'=1+1", 1, 1], ["=1+1", 2, 2], ["007 ν😀\\", 1, 1]])
    sample.press("ORÇAR")
    assert sample["out_amostra_custo__custo"] == 18
    assert sample.column("out_amostra_custo__col_id") == ["'=1+1", "=1+1", "007 ν😀\\"]
    assert sample["aviso_amostra_custo__desatualizado"] is None
    assert sample["aviso_desatualizado"]
    assert sample.column("out_col_area") == [20, 15]
    sample.press()
    assert sample["out_amostra_custo__custo"] == 18


def test_rows_that_do_not_fit_are_announced(sample):
    sample.paste("in_linhas", [[f"P{n}", 1, 1] for n in range(5)])
    sample.press("ORÇAR")
    assert "Nem todas as linhas de uma tabela couberam" in sample["out_amostra_custo__mensagens"]


def test_a_long_run_shows_progress_and_keeps_what_it_finished_when_cancelled(sample):
    sample.paste("in_linhas", [[f"P{n}", 1, None] for n in range(400)])
    sample.fill(pausa=0.2)
    with sample.pressing():
        wait_until(lambda: "de 400 linhas" in (sample["out_andamento"] or ""))
        sample.press("CANCELAR")
    assert sample["out_veredito"] == "CÁLCULO CANCELADO"
    finished = sample.column("out_col_area")
    assert 0 < len(finished) < 400
    assert set(finished) == {10}


def test_a_crashed_python_is_reported_and_leaves_no_result(sample):
    sample.paste("in_linhas", [["crash", 1, 1]])
    sample.press()
    assert "encerrado antes de responder" in sample["out_mensagens"]
    assert sample.column("out_col_area") == []


def children_using(folder):
    """The launcher and worker of this test's own LibreOffice, known by its temporary home."""
    found = []
    for entry in Path("/proc").glob("[0-9]*/cmdline"):
        try:
            if os.fsencode(folder / "run-") in entry.read_bytes():
                found.append(int(entry.parent.name))
        except OSError:
            continue
    return found


def test_a_killed_python_is_noticed(sample, office):
    sample.fill(pausa=100)
    with sample.pressing():
        wait_until(lambda: len(children_using(office.user_folder)) == 2)
        time.sleep(1)
        for process in children_using(office.user_folder):
            os.kill(process, signal.SIGKILL)
    assert "encerrado antes de responder" in sample["out_mensagens"]


def test_cancelling_twice_abandons_the_run_and_ends_python(sample, office):
    sample.fill(pausa=100)
    with sample.pressing():
        wait_until(lambda: len(children_using(office.user_folder)) == 2)
        sample.press("CANCELAR")
        sample.press("CANCELAR")
    assert sample["out_mensagens"] == "Cálculo cancelado."
    wait_until(lambda: not children_using(office.user_folder))


def test_a_truncated_reply_is_never_applied(sample, office):
    (office.user_folder / "launcher.py").write_text(
        "import sys, pathlib\n"
        "part = pathlib.Path(sys.argv[1], 'reply.part')\n"
        "part.write_text('columnlib 1\\nblock out_area 1 1\\nn5\\n')\n"
        "part.rename(part.with_suffix(''))"
    )
    sample.press()
    assert "incompleta" in sample["out_mensagens"]
    assert sample["out_area"] is None


AWKWARD = [
    *(None, "=1+1", "'1", "1,5", "1.5", "01/02", "VERDADEIRO", " e n s f b ", "e", "#DIV/0!"),
    *("\\0020 \\005C \\", "ß ﬁ Σσς É é 😀", "duas\nlinhas", None, None),
    *(0, -1.5, 1234.567, 1e-9, 2.5e17, 0.1 + 0.2, None),
]


@pytest.mark.parametrize("more", [[], [True], ["a\x01b\x02"]], ids=["whole", "boolean", "control"])
def test_a_block_of_results_arrives_as_it_was_sent(sample, office, more):
    """A block is decoded whole, unless it has what only goes cell by cell."""
    column, table = [*AWKWARD, *more], [[None, "1"], [2.5, None], [None, None]]
    writes = [Cells("out_col_area", [[cell] for cell in column]), Cells("out_tab_lados", table)]
    (office.user_folder / "launcher.py").write_text(
        "import sys, pathlib\n"
        "part = pathlib.Path(sys.argv[1], 'reply.part')\n"
        f"part.write_text({format_reply(writes)!r})\n"
        "part.rename(part.with_suffix(''))"
    )
    sample.press()
    assert [cell for (cell,) in sample.rows("out_col_area")[: len(column)]] == column
    assert sample.rows("out_tab_lados") == table


def test_a_python_without_the_package_is_reported(sample, office, tmp_path):
    office.use_python(bare_python(tmp_path / "vazio"))
    sample.press()
    assert "columnlib não está instalado" in sample["out_mensagens"]
    assert sample["out_situacao"] == "erro"


def test_another_export_goes_through_the_same_macro(sample, tmp_path):
    sample.export(tmp_path / "ids", kind="ids")
    assert (tmp_path / "ids.txt").read_text() == "P1 P2"
