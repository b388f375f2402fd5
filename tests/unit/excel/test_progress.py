"""One column's click and the writing of a file show that they are alive, and can be cancelled."""

import itertools
import sys
from dataclasses import replace
from types import SimpleNamespace

import pytest

from columnlib.cli.progress import shown
from columnlib.core.interruption import Interrupted, counted, heeding
from columnlib.excel.button import progress
from columnlib.excel.button.exchange import ExportRequest
from columnlib.excel.button.respond import respond
from columnlib.forms.catalog import load_form
from columnlib.forms.jobs.building.form import building_of
from columnlib.forms.run import calculate_rows
from columnlib.report.building import write_building_memoria
from columnlib.report.drawings import write_drawings
from tests.unit.excel.requests import request_of, written
from tests.workbooks import SHIPPED


class User(progress.ShownProgress):
    """Cancels on seeing a line that starts with those words."""

    def __init__(self, words):
        super().__init__()
        self._words, self.lines = words, []

    def show(self, line):
        self.lines.append(line)

    def cancelled(self):
        return any(line.startswith(self._words) for line in self.lines)


@pytest.fixture(autouse=True)
def slow_computer(monkeypatch):
    """A second passes at each look at the clock."""
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=itertools.count().__next__))


@pytest.fixture(scope="module")
def column():
    return request_of(SHIPPED / "retangular_balanco.xlsm")


def test_one_column_shows_the_time_and_stops_with_no_steel(column):
    cells = written(respond(column, user := User("Calculando. (")))
    assert user.lines[-1].endswith(" s)")
    assert cells["out_mensagens"] == "Cálculo cancelado." and "out_As_mm2" not in cells


def test_a_cancelled_export_keeps_the_results_and_the_earlier_file(column, tmp_path):
    (path := tmp_path / "memoria.docx").write_text("minha")
    request = replace(column, export=ExportRequest("memoria", path, True))
    cells = written(respond(request, User("Gravando a memória: 1 de 1.")))
    assert cells["out_andamento"] == "NADA FOI EXPORTADO: a gravação foi cancelada."
    assert cells["out_As_mm2"] > 0
    assert [each.read_text() for each in tmp_path.iterdir()] == ["minha"]


def test_a_buildings_files_count_their_steps_and_leave_nothing_when_stopped(tmp_path):
    row = {"secao": "retangular", "vinculacao": "biarticulado", "fck_MPa": 30, "caa": "II"}
    row |= {"b_mm": 250, "L_m": 3, "Nsd_kN": 900, "pavimento": "A", "cota_m": 3}
    rows = [row | {"pilar": f"P{h}", "h_mm": h} for h in (400, 500)]
    outcomes = list(calculate_rows(load_form("edificio"), rows))
    building, pdf, dxf = building_of(outcomes), tmp_path / "a.pdf", tmp_path / "a.dxf"
    for stop_at, write in {
        "Gravando a memória: 2 de 2.": lambda: write_building_memoria(outcomes, pdf, short=True),
        "Preparando a memória: 2 de 2.": lambda: write_building_memoria(outcomes, pdf, short=False),
        "Desenhando: 2 de 2.": lambda: write_drawings(building, dxf=dxf),
        "Gravando as pranchas em PDF: 1 de 1.": lambda: write_drawings(building, dxf=dxf, pdf=pdf),
    }.items():
        lines = []
        goes_on = lambda: stop_at not in lines  # noqa: B023, E731
        with pytest.raises(Interrupted), heeding(goes_on, lines.append):
            write()
        assert not list(tmp_path.iterdir()), stop_at


@pytest.mark.parametrize("terminal", [True, False])
def test_the_terminal_alone_gets_a_line_which_is_then_erased(capsys, monkeypatch, terminal):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    with shown():
        assert list(counted("ab", "Gravando")) == ["a", "b"]
    out, err = capsys.readouterr()
    assert (out, "Gravando: 2 de 2." in err) == ("", terminal)
    if terminal:
        *_, last, eraser, rest = err.split("\r")
        assert (eraser, rest) == (" " * len(last.rstrip()), "")
