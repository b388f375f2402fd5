"""A column's storeys against one another: loads, lengths, supports, offsets and load cases."""

import pytest

from columnlib.core.data_check import premises
from columnlib.forms.jobs.building.doubts import raise_doubts
from columnlib.forms.jobs.building.form import FORM
from columnlib.forms.jobs.building.levels import columns_of
from columnlib.forms.load_cases.combining import combine_rows
from columnlib.forms.load_cases.fields import case_form
from columnlib.forms.rows import parse_row
from tests.unit.report.drawings.buildings import column, rectangle
from tests.unit.support.building_runs import run_building

CASES = case_form(FORM)
G = {"acao": "G", "tipo": "permanente", "Nk_kN": 800}
Q = {"acao": "Q", "tipo": "variavel", "uso": "comercial", "Nk_kN": 200}


def doubts_by_storey(rows):
    columns = columns_of(row if isinstance(row, tuple) else parse_row(FORM, row) for row in rows)
    assert not any(each.problem for each in columns)
    raise_doubts(columns)
    storeys = (storey for each in columns for storey in each.storeys)
    return [{doubt.name for row in storey.rows for doubt in row.doubts} for storey in storeys]


def loaded(*forces, **more):
    return column("P1", [rectangle(250, 400, axial, **more) for axial in forces])


def combined(*storeys, name="P1"):
    """Each storey is a list of its cases."""
    places = column(name, [{"secao": "retangular", "b_mm": 250, "h_mm": 500}] * len(storeys))
    rows = (place | case for place, own in zip(places, storeys, strict=True) for case in own)
    return [parse_row(CASES, row) for row in rows]


def test_a_load_that_falls_going_down_waits_for_the_engineer():
    rows = loaded(210, 1900, 1700)
    assert [o.conclusion for o in run_building(rows)] == ["incompleta", "atende", "atende"]
    rows[0]["confirmo"] = "queda_de_N"
    assert run_building(rows)[0].conclusion == "atende"
    assert doubts_by_storey(loaded(1850, 1900)) == [set(), set()]
    assert doubts_by_storey(loaded(1650, 1780, 1900))[0] == {"queda_de_N"}  # little by little


@pytest.mark.parametrize(("second", "doubted"), [((145, 1300), True), ((-80, 60), False)])
def test_a_digit_lost_in_one_combination_is_told_from_the_relief_of_wind(second, doubted):
    rows = loaded(1500, 1350, combinacao="C1") + loaded(*second, combinacao="C2")
    assert doubts_by_storey(rows) == [{"queda_de_N"} if doubted else set(), set()]


def test_a_storey_that_lacks_a_combination():
    usual = loaded(1500, 1000, 500, combinacao="C1")
    bent = loaded(1400, 900, combinacao="C2", MA_kNm=90)
    assert doubts_by_storey(usual + bent) == [set(), set(), {"combinacoes"}]
    idle = loaded(1400, 900, 450, combinacao="C2")
    assert doubts_by_storey(usual + idle[:2]) == [set(), set(), {""}]  # a premise
    assert doubts_by_storey(usual + idle[::2]) == [set(), {"combinacoes"}, set()]


@pytest.mark.parametrize(
    ("typed", "doubted"),
    [
        ({"L_m": 2.75}, False),
        ({"L_m": 4.0}, False),
        ({"L_m": 2.6, "h_viga_mm": None}, False),
        ({"L_m": None, "altura_livre_m": 2.5}, False),
        ({"L_m": 2.1, "h_viga_mm": None}, True),
        ({"L2_m": 1.5}, True),
        ({"L_m": None, "L2_m": 1.5}, True),
        ({"L_m": 1.5, "L2_m": 3.0}, True),
        ({"L_m": None, "altura_livre_m": 2.0}, True),
    ],
)
def test_a_length_shorter_than_the_levels_allow(typed, doubted):
    rows = loaded(1500, 1000)
    rows[1] |= typed
    assert doubts_by_storey(rows) == [set(), {"comprimento"} if doubted else set()]


def test_stacked_cantilevers_are_one():
    rows = loaded(300, 300, vinculacao="balanco", MB_kNm=0, confirmo="comprimento")
    assert doubts_by_storey(rows) == [set()] * 2  # they are joined
    rows[1] |= {"L_m": 3.5}
    assert [each.conclusion for each in run_building(rows)] == ["incompleta"] * 2
    whole = loaded(300, 300, vinculacao="balanco", L_m=6, cota_base_m=0)
    assert doubts_by_storey(whole) == [set()] * 2
    for free, expected in ((1, set()), (0, {"comprimento"})):
        rows = loaded(300, 300)
        rows[free]["vinculacao"] = "balanco"
        assert doubts_by_storey(rows) == [expected] * 2


@pytest.mark.parametrize("name", [{"pavimento": "Tipo (7x)"}, {"pilar": "P1=P2=P5"}])
def test_a_name_that_stands_for_many_is_refused(name):
    (outcome,) = run_building([loaded(900)[0] | name])
    assert outcome.conclusion == "erro" and "contaria como um só" in outcome.messages[0]


def test_rows_that_came_through_no_table_have_their_names_checked():
    first, second = loaded(900, combinacao="C1") + loaded(1900, combinacao="C2")
    for slip in ("idem", "p01"):
        assert {o.conclusion for o in run_building([first, second | {"pilar": slip}])} == {"erro"}


def flush(dx, **more):
    """300 × 500 under 200 × 500: EI/L is shared as 27 to 8."""
    bars = {"phi_mm": 16, "n_b": 2, "n_h": 4, "flexao": "obliqua"}
    lower = rectangle(300, 500, 2200, MA2_kNm=45, MB2_kNm=-25, **bars)
    upper = rectangle(200, 500, 1750, MA2_kNm=20, MB2_kNm=-20, dx_mm=dx, **bars)
    return column("P1", [lower | more, upper | more])


@pytest.mark.parametrize("dx", [50, -50])
def test_an_offset_adds_its_moment_shared_by_stiffness(dx):
    by_hand = flush(0)
    by_hand[0]["MA2_kNm"] += 1750 * 0.05 * 27 / 35
    by_hand[1]["MB2_kNm"] -= 1750 * 0.05 * 8 / 35
    found, expected = (run_building(rows) for rows in (flush(dx), by_hand))
    assert found[0].values["aproveitamento"] == pytest.approx(expected[0].values["aproveitamento"])
    assert found[1].values["aproveitamento"] >= expected[1].values["aproveitamento"] - 1e-9
    (table,) = (each for each in found[0].explanation.chapters()[0].blocks if hasattr(each, "rows"))
    assert [table.rows[0][at] for at in (4, 8)] == pytest.approx([87.5, 67.5])


def test_a_confirmed_offset_is_a_premise_and_adds_nothing():
    found, centred = (run_building(flush(dx, confirmo="excentricidade")) for dx in (50, 0))
    for own, plain in zip(found, centred, strict=True):
        assert own.values["aproveitamento"] == plain.values["aproveitamento"]
        assert ["N·e" in text for text in premises(own.findings)] == [True]
        assert not premises(plain.findings)


def test_an_offset_under_a_storey_that_is_refused_is_not_forgotten():
    rows = flush(50)
    rows[1]["fck_MPa"] = "?"
    assert "N·e não foi somado" in run_building(rows)[0].values["pendencias"]


@pytest.mark.parametrize("sense", [1, -1])
def test_creep_takes_a_reversible_action_in_its_worse_sense(sense):
    moments = {"MAk_kNm": 19 * sense, "MBk_kNm": 19 * sense, "MA2k_kNm": -10 * sense}
    heat = {"acao": "T", "tipo": "temperatura", "Nk_kN": -20 * sense} | moments
    dead = G | {"MAk_kNm": 5, "MBk_kNm": 5, "MA2k_kNm": 2}
    values = combine_rows(combined([dead, heat])).rows[0].values
    lasting = [values[name] for name in ("Nsg_kN", "Msg_kNm", "Msg2_kNm")]
    assert lasting == pytest.approx([800 + 0.3 * 20, 5 + 0.3 * 19, 2 + 0.3 * 10])


@pytest.mark.parametrize(
    ("dead", "live", "names"),
    [
        ({}, {}, set()),
        ({"gama_g": 1.5, "gama_g_fav": 0.9}, {"psi0": 0.8}, set()),
        ({"gama_g": 1.0}, {}, {""}),
        ({"gama_f": 1.15}, {}, {""}),
        ({}, {"gama_q": 1.0}, {""}),
        ({"gama_s": 1.0}, {}, {""}),
        ({"gama_g": 1.3}, {}, {"ponderacao"}),
        ({}, {"gama_f": 1.2}, {"ponderacao"}),
        ({}, {"psi0": 0.5}, {"ponderacao"}),
        ({}, {"uso": None, "psi0": 0.5, "psi2": 0}, {"ponderacao"}),
    ],
)
def test_factors_under_the_codes(dead, live, names):
    assert doubts_by_storey(combine_rows(combined([G | dead, Q | live])).rows) == [names]


def test_a_small_action_that_falls_or_is_lost():
    def doubts(rows):
        return doubts_by_storey(combine_rows(rows).rows)

    lower = G | {"Nk_kN": 1000}
    assert doubts(combined([lower, Q | {"Nk_kN": 25}], [G, Q])) == [{"queda_de_N"}, set()]
    roofed = [row for name in ("P1", "P2") for row in combined([lower, Q], [G], name=name)]
    assert doubts(roofed) == [set()] * 4  # no roof has it
    assert doubts(combined([G, Q]) + combined([G], name="P2")) == [set(), {"combinacoes"}]


def test_a_reduced_live_load_and_an_unamplified_wind_are_premises():
    def said(*storeys):
        rows = combine_rows(combined(*storeys)).rows
        return [(row.values["pavimento"], d.premise) for row in rows for d in row.doubts]

    floors = ([G, Q | {"Nk_kN": 50 * count, "reduzir": "sim"}] for count in (4, 3, 2, 1))
    ((floor, text),) = said(*floors)
    assert floor == "Piso 1" and "reduzida" in text
    wind = {"acao": "V", "tipo": "vento", "Nk_kN": 10}
    assert [len(said([G, wind | {"gama_z": gamma}])) for gamma in (None, 1, 1.2)] == [1, 1, 0]


def test_a_shift_along_b_makes_the_bending_oblique_by_a_method_that_admits_it():
    creep = {"metodo": None, "phi_fluencia": 2, "Nsg_kN": 150, "Msg_kNm": 5, "Msg2_kNm": 0}
    storeys = [rectangle(250, 400, 400, **creep), rectangle(200, 400, 250, dx_mm=25, **creep)]
    upper = run_building(column("P1", storeys, 5.5))[1]  # λ = 95
    assert upper.conclusion == "atende" and "valeu metodo = geral" in " ".join(upper.messages)


def test_levels_that_go_up_by_one_metre():
    rows = loaded(1500, 1000, 500, L_m=None, h_viga_mm=None, cota_base_m=0)
    dragged = [row | {"cota_m": 3 + at} for at, row in enumerate(rows)]
    assert doubts_by_storey(dragged) == [set(), {"comprimento"}, {"comprimento"}]
