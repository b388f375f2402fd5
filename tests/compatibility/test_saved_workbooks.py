"""A workbook saved with a release opens whole in every later one.

The files in version-1/ are never regenerated. tests/host presses their own buttons too.
"""

from pathlib import Path

import openpyxl
import pytest
from openpyxl.utils import range_boundaries

from columnlib.excel.button.respond import respond
from columnlib.forms.catalog import load_form
from columnlib.forms.named_cells import read_named_cells
from columnlib.forms.run import calculate_rows
from tests.unit.excel.requests import calculate_workbook, request_of, written

FOLDER = Path(__file__).with_name("version-1")
WITH_A_BUTTON = sorted(path for path in FOLDER.glob("*.xlsm") if path.stem != "funcoes")

# The only saved results that may differ, by the start of their names.
CLOSER_TIES = ("out_detalhamento__aco_kg", "out_detalhamento__custo_brl")
CORRECTED = {
    "aco": ("out_aproveitamento_sugerido", "out_massa_sugerida_kg"),  # lacing that fails
    "circular_balanco": CLOSER_TIES,
    "pilar_obliquo": CLOSER_TIES,
    "retangular_balanco": CLOSER_TIES,
    # Tension laps make another section cheapest, and compressed ones take ties (9.5.2.4.2).
    "edificio": ("out_edificio_otimizacao__", "out_total_aco_kg", "out_total_custo_brl"),
    "otimizacao": ("out_aco_kg", "out_custo_brl"),
}
# These sheets turn green on their status, so it gives way to a conclusion that does not pass.
HELD_BACK = {"retangular_balanco": "incompleta", "retangular_biarticulado": "nao_atende"}


def saved_results(path):
    """The single result cells and the top of each result column, as the release wrote them."""
    book, found = openpyxl.load_workbook(path, data_only=True), {}
    for name, defined in book.defined_names.items():
        if name.startswith("out_"):
            ((sheet, cells),) = defined.destinations
            left, top, right, bottom = range_boundaries(cells)
            if (left, top) == (right, bottom) or "_col_" in name:
                found[name] = book[sheet].cell(top, left).value
    return found


@pytest.mark.parametrize("path", WITH_A_BUTTON, ids=lambda path: path.stem)
def test_every_sheet_still_gives_every_result(path):
    assert read_named_cells(path)["columnlib_formato"] == 1
    saved = saved_results(path)
    actions = [None, *{name[4:].partition("__")[0] for name in saved if "__" in name}]
    now = {}
    for action in actions:
        for name, value in written(respond(request_of(path, action))).items():
            now[name] = value[0][0] if isinstance(value, list) else value
    numbers = {name: value for name, value in saved.items() if isinstance(value, int | float)}
    kept = {n: v for n, v in numbers.items() if not n.startswith(CORRECTED.get(path.stem, ()))}
    assert kept
    assert numbers.keys() <= now.keys()
    assert {name: now[name] for name in kept} == pytest.approx(kept, rel=1e-3, abs=1e-9)
    for name in (name for name in saved if name.endswith("situacao")):
        held = saved[name] == "ok" and HELD_BACK.get(path.stem)
        if saved[name] != "nao_detalhado":  # the release refused a hollow section
            assert now[name] == (held or saved[name])
    assert "erro" not in {outcome.status for outcome in calculate_workbook(path)}


def test_the_lacing_that_the_release_suggested_fails():
    path = FOLDER / "aco.xlsm"
    saved = saved_results(path)
    lacing = {
        "diagonal": saved["out_diagonal_sugerida"],
        "montante": saved["out_montante_sugerido"],
    }
    assert written(respond(request_of(path, **lacing)))["out_veredito"] == "NÃO ATENDE"


@pytest.mark.parametrize(
    ("name", "bars"),
    [
        ("circular_balanco", {"n_barras": 20}),
        ("pilar_obliquo", {"n_b": 2, "n_h": 6, "n_grampos": 2}),
        ("retangular_balanco", {"n_b": 4, "n_h": 3, "emenda": "sem_traspasse"}),
    ],
)
def test_the_ties_that_the_release_chose_fail_in_shear(name, bars):
    path = FOLDER / f"{name}.xlsm"
    assert saved_results(path)["out_detalhamento__estribos"] == "Ø5 c/200"
    own = bars | {"phi_mm": 20, "phi_t_mm": 5, "s_mm": 200, "As1_As0": None, "n_lateral": None}
    form = load_form("verificar")
    rows = [
        {name: value for name, value in outcome.inputs.items() if name in form.inputs} | own
        for outcome in calculate_workbook(path)
    ]
    findings = next(calculate_rows(form, rows)).findings
    assert [each.name for each in findings if each.state == "nao_atende"] == ["cortante"]
