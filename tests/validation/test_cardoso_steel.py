"""Steel areas and worked sheets of Cardoso (2019)."""

import pytest

from tests.validation.tables import calculate_row, read_table

EXACT = {row["id"]: row for row in read_table("cardoso-exact")}
OTHERS = {row["id"]: row for row in read_table("cardoso-other-methods")}


@pytest.mark.parametrize("name", EXACT)
def test_exact_method_matches_the_recomputation(name):
    row = EXACT[name]
    assert calculate_row(row)["As_calc_mm2"] == pytest.approx(float(row["ref_As_mm2"]), rel=0.002)


@pytest.mark.parametrize("name", OTHERS)
def test_comparison_methods_match_the_recomputation(name):
    row = OTHERS[name]
    assert calculate_row(row)["As_calc_mm2"] == pytest.approx(float(row["ref_As_mm2"]), rel=0.003)


def test_agreement_with_the_printed_areas():
    errors = [
        abs(calculate_row(row)["As_calc_mm2"] / float(row["ref_publicado_mm2"]) - 1)
        for row in EXACT.values()
    ]
    assert len(errors) == 233
    assert sum(error <= 0.005 for error in errors) >= 224
    assert max(errors) <= 0.02


# Fig. 5.7 is as its stated aggregate gives it, and Fig. 2.13's y2 as its own moments do.
SHEETS = {
    "fig5.7": "35.2 1.000 0.033 2627.8 2975.8 0.11 0.622 0.027 1960171",
    "fig5.11": "80.0 0.500 0.025 315.3 446.3 0.33 0.924 0.088 45183",
    "fig2.13": "97.0 0.600 0.018 49.7 100.6 0.54 1.108 0.089 5278",
}
SHEET_FIELDS = "esbeltez nu ea_m M1d_kNm Msd_tot_kNm alfa_d omega y2_m EIsec_kNm2"


@pytest.mark.parametrize("name", SHEETS)
def test_worked_sheet(name):
    values = calculate_row(EXACT[name])
    for field, printed in zip(SHEET_FIELDS.split(), SHEETS[name].split(), strict=True):
        last_digit = 10.0 ** -len(printed.partition(".")[2])
        assert values[field] == pytest.approx(float(printed), abs=last_digit, rel=0.001), field


@pytest.mark.parametrize("name", list(EXACT)[::6])
def test_the_complete_design_keeps_the_published_area_and_passes_where_any_steel_does(name):
    released, complete = calculate_row(EXACT[name]), calculate_row(EXACT[name], "dimensionar")
    assert complete["As_flexao_mm2"] == released["As_mm2"]
    assert complete["conclusao"] == "atende" or released["As_completa_mm2"] is None
