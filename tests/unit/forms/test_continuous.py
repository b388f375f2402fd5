"""The job `continuo`, from its table to its verdict, memória and drawings."""

import csv
import functools
import pickle
import random
import re
import subprocess
import sys
from pathlib import Path

import pytest

import columnlib as cl
from columnlib.core.data_check import open_doubts, premises
from columnlib.design.continuous.memoria import loads_table
from columnlib.design.continuous.springs import BearingPads, SpreadFooting
from columnlib.excel.button import plots
from columnlib.forms.form import with_combinations
from columnlib.forms.jobs.member.form import FORM, building_of_members
from columnlib.forms.run import calculate_rows
from tests.unit.support.formulas import assert_steps_recompute

# Solved by OpenSeesPy 3.7.1, with 40 force elements a stretch and P-Δ.
REFERENCE = Path(__file__).with_name("continuous.csv")
SECTION = {"pilar": "P1", "secao": "retangular", "fck_MPa": 35, "b_mm": 400, "h_mm": 400}
POST = SECTION | {"cota_m": 4, "P_kN": 900, "Fh_kN": 35}
CHECKED = POST | {"d_linha_mm": 50, "n_b": 3, "n_h": 3, "As_mm2": 2500}
HELD = {"apoio": "fixo", "apoio2": "fixo"}
FOOTING = {"sapata_h_mm": 2400, "sapata_b_mm": 2000, "kv_kN_m3": 50_000}
PAD = {"neoprene_a_mm": 200, "neoprene_b_mm": 250, "neoprene_t_mm": 50}
SHED = (
    SECTION | {"cota_m": 5.5, "h_mm": 600, "kr_base_kNm_rad": 150_000, "apoio2": "fixo"}
    | {"P_kN": 600, "e_mm": 450, "Fh_kN": 15, "q_kN_m": 3, "phi_fluencia": 2},
    SECTION | {"cota_m": 8, "dy_mm": -100, "apoio2": "fixo", "P_kN": 200, "Fh_kN": 25},
)  # fmt: skip


def run(*rows):
    return list(calculate_rows(FORM, rows))


@functools.cache
def shed():
    return run(*SHED)


def state_of(outcome, name):
    return next(each.state for each in outcome.findings if each.name == name)


def test_the_command_matches_an_independent_model(tmp_path):
    command = ["-m", "columnlib", "continuo", str(REFERENCE), "--saida", "out.csv"]
    subprocess.run([sys.executable, *command], cwd=tmp_path, check=True)
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file, delimiter=";"))
    assert len(rows) == 8
    for row in rows:
        assert row["conclusao"] != "atende"  # it has no imperfection
        for name in ("M_base_kNm", "M_topo_kNm", "desloc_mm"):
            ours, theirs = (float(row[key].replace(",", ".")) for key in (name, f"ref_{name}"))
            assert ours == pytest.approx(theirs, rel=0.005, abs=0.005), (row["id"], name)


def test_an_ordinary_shed_column_gets_a_plain_approval_and_bars():
    assert [(own.conclusion, own.messages) for own in shed()] == [("atende", [])] * 2
    assert all(own.values["As_barras_mm2"] >= own.values["As_mm2"] for own in shed())
    assert [state_of(own, "emendas") for own in shed()] == ["atende"] * 2


def test_designed_areas_pass_typed_back_and_none_can_be_less():
    areas = [own.values["As_mm2"] for own in shed()]

    def with_areas(*shares):
        typed = zip(SHED, areas, shares, strict=True)
        return {own.conclusion for own in run(*(r | {"As_mm2": a * s} for r, a, s in typed))}

    assert with_areas(1, 1) == {"atende"}
    assert "nao_atende" in with_areas(0.98, 1) & with_areas(1, 0.98)


def test_chosen_bars_pass_typed_back_and_thinner_ones_fail():
    names = ("n_b", "n_h", "phi_mm", "phi_t_mm", "s_mm", "n_grampos", "n_grampos_b")
    rows = [row | {n: own.values[n] for n in names} for row, own in zip(SHED, shed(), strict=True)]
    assert [own.conclusion for own in run(*rows)] == ["atende"] * 2
    assert [own.conclusion for own in run(rows[0] | {"phi_mm": 10}, rows[1])] == ["nao_atende"] * 2


def test_a_stretch_cut_in_two_changes_nothing():
    (whole,) = run(CHECKED)
    lower, upper = run(CHECKED | {"cota_m": 1.5, "P_kN": 0, "Fh_kN": 0}, CHECKED)
    for own, name in ((lower, "M_base_kNm"), (upper, "desloc_mm"), (upper, "aproveitamento")):
        assert own.values[name] == pytest.approx(whole.values[name], rel=0.003)


def test_one_stretch_takes_the_steel_of_an_ordinary_cantilever():
    layout = {"d_linha_mm": 50, "n_b": 3, "n_h": 3}
    (own,) = run(POST | layout | {"peso_proprio": "nao"})
    ordinary = {name: v for name, v in SECTION.items() if name != "pilar"} | layout
    ordinary |= {"vinculacao": "balanco", "L_m": 4, "Nsd_kN": 900, "H_kN": 35}
    theirs = cl.calculate("dimensionar", ordinary, metodo="geral", flexao="obliqua")
    assert own.values["As_mm2"] == pytest.approx(theirs["As_mm2"], rel=0.02)


def test_the_worst_combination_governs_and_later_rows_need_only_loads():
    light = {"pilar": "P1", "combinacao": "leve", "cota_m": 4, "P_kN": 500, "Fh_kN": 5}
    (both,) = run(light, CHECKED | {"combinacao": "pesada"})
    assert both.values["M_base_kNm"] == run(CHECKED)[0].values["M_base_kNm"]
    assert both.values["caso"].startswith("pesada")


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([POST | {"base": "articulada"}], "mecanismo"),
        ([POST | {"kr_base_kNm_rad": 0}], "kr_base_kNm_rad = 0"),
        ([POST, POST | {"cota_m": 3}], "de baixo para cima"),
        ([POST, POST], "de baixo para cima"),
        ([POST | {"cota_base_m": 5}], "de baixo para cima"),
        ([POST, POST | {"cota_m": 6, "base": "articulada"}], "trecho mais baixo"),
        ([POST | {"apoio": "fixo", "k_kN_m": 500}], "contradiz"),
        ([POST | HELD | FOOTING | {"base": "articulada"}], "contradiz"),
        ([POST | HELD | PAD], "contradiz"),
        ([POST | {"sapata_h_mm": 2000}], "sapata_b_mm"),
        ([POST | {"P_kN": -900}], "tracao"),
        ([POST | {"b_mm": 40}], "b_mm"),
        ([POST | {"cota_m": 4000}], "cota_m = 4000"),
        ([POST | {"barras": "8 Ø20"}], "cada face"),
        ([POST | {"combinacao": "A"}, POST | {"combinacao": "B", "h_mm": 500}], "outro valor"),
        ([POST | {"combinacao": "A"}, POST | {"combinacao": "B", "cota_m": 5}], "não tem a linha"),
        ([POST, POST | {"pilar": None, "cota_m": 6}], "sem o nome"),
    ],
)
def test_what_is_no_column_gets_an_error_and_no_steel(rows, said):
    for outcome in run(*rows):
        assert (outcome.conclusion, outcome.values["As_mm2"]) == ("erro", None)
        assert said in outcome.messages[0]


def test_a_column_that_no_steel_saves_shows_none():
    (own,) = run(POST | {"Fh_kN": 400})
    assert (own.conclusion, own.values["As_mm2"], own.values["barras"]) == (
        "nao_atende",
        None,
        None,
    )


def test_no_stretch_is_approved_while_another_fails():
    crushed = SECTION | {"cota_m": 0.3, "Fh_kN": 1100}
    lower, upper = run(crushed, POST | {"cota_m": 3, "Fh_kN": 0})
    assert (state_of(lower, "cortante"), upper.conclusion) == ("nao_atende", "nao_atende")
    assert upper.values["As_mm2"] is None


def test_bars_that_stop_under_a_corbel_say_what_anchorage_they_need():
    (stack,) = building_of_members(shed()).stacks
    assert [note[:14] for note in stack.notes if "no nó" in note] == ["Na cota 5,50 m"]


@pytest.mark.parametrize("tilt", [0, 0.002])
def test_less_than_the_codes_imperfection_is_never_approved(tilt):
    assert run(CHECKED | {"desaprumo": tilt})[0].conclusion == "incompleta"


@pytest.mark.parametrize("slip", [{"kr_base_kNm_rad": 8e7}, {"k_kN_m": 2e6}])
def test_a_spring_in_the_wrong_unit_is_a_doubt(slip):
    assert run(CHECKED | {name: v / 1000 for name, v in slip.items()})[0].conclusion == "atende"
    assert "mola" in open_doubts(run(CHECKED | slip)[0].findings)
    (confirmed,) = run(CHECKED | slip | {"confirmo": "mola"})
    assert confirmed.conclusion == "atende"
    assert any("mola" in text for text in premises(confirmed.findings))


def test_a_footing_and_pads_give_their_springs():
    springs = {"kr_base_kNm_rad": 115_200, "kr_base2_kNm_rad": 80_000}
    springs |= {"k_kN_m": 1000, "k2_kN_m": 1000}
    (helped,), (typed,) = run(CHECKED | FOOTING | PAD), run(CHECKED | springs)
    assert helped.conclusion == "atende"
    assert helped.values["aproveitamento"] == pytest.approx(typed.values["aproveitamento"])
    assert_steps_recompute(helped.explanation.chapters())
    assert BearingPads((200, 250), 50, 2).spring == 2000


def test_a_footing_that_lifts_is_a_doubt():
    footing = SpreadFooting((3.0, 2.0), 40_000)
    assert footing.secant_spring(0, 100, 100) == pytest.approx(footing.spring(0) / 2)  # e = a/3
    light = {"P_kN": 100, "Fh_kN": 15, "sapata_h_mm": 2000, "sapata_b_mm": 2000, "kv_kN_m3": 8e4}
    assert "descola" in open_doubts(run(CHECKED | light)[0].findings)


def test_creep_is_asked_for_above_90():
    tall = CHECKED | {"cota_m": 6, "P_kN": 400, "Fh_kN": 8}
    (without,), (crept,) = run(tall), run(tall | {"phi_fluencia": 2})
    assert (state_of(without, "fluencia"), crept.conclusion) == ("nao_verificada", "atende")
    assert crept.values["M_base_kNm"] > without.values["M_base_kNm"]


def test_a_slender_top_needs_creep_though_a_stocky_base_buckles_first():
    base = SECTION | {"cota_m": 5, "b_mm": 600, "h_mm": 600, "P_kN": 4000}
    top = SECTION | {"cota_m": 9, "b_mm": 250, "h_mm": 250, "P_kN": 60}
    assert state_of(run(base, top)[1], "fluencia") == "nao_verificada"


def test_a_light_mast_may_pass_200_on_a_heavy_column():
    base = CHECKED | {"b_mm": 600, "h_mm": 600, "P_kN": 2500, "phi_fluencia": 2}
    mast = CHECKED | {"cota_m": 12, "b_mm": 250, "h_mm": 250, "P_kN": 30, "Fh_kN": 0}
    _, own = run(base, mast | {"As_mm2": 1500})
    assert own.values["esbeltez"] > 200
    assert own.conclusion == "atende"


def test_a_weight_that_helps_counts_without_its_factor():
    pole = CHECKED | {"cota_m": 7, "b_mm": 600, "h_mm": 800, "P_kN": 20, "Fh_kN": 70}
    (designed,) = run(pole | {"As_mm2": None})
    assert designed.conclusion == "atende"
    assert designed.values["Nd_kN"] == pytest.approx(20 + 25 * 0.6 * 0.8 * 7)
    (less,) = run(pole | {"As_mm2": 0.99 * designed.values["As_mm2"]})
    assert less.conclusion == "nao_atende"
    (whole,) = with_combinations([designed])
    assert_steps_recompute(whole.explanation.chapters())
    assert run(CHECKED | {"P_kN": 1500})[0].values["Nd_kN"] == pytest.approx(1500 + 1.4 * 16)


@pytest.mark.parametrize("hold", [{"apoio": "fixo"}, {"k_kN_m": 3000}, {"kr_kNm_rad": 30_000}])
def test_what_holds_plane_1_is_not_taken_to_hold_plane_2(hold):
    (blank,), (free,) = run(CHECKED | hold), run(CHECKED | hold | {"apoio2": "livre"})
    assert (blank.conclusion, blank.values["le2_m"]) == ("atende", free.values["le2_m"])
    assert "só no plano 1" in blank.messages[0]


def test_a_column_that_passes_only_if_plane_2_is_held_asks_whether_it_is():
    lobby = CHECKED | {"b_mm": 250, "apoio": "fixo", "P_kN": 1200, "Fh_kN": 0}
    (blank,) = run(lobby)
    assert blank.conclusion == "incompleta"
    assert "apoio2" in open_doubts(blank.findings)
    said = (run(lobby | {"apoio2": own})[0].conclusion for own in ("fixo", "livre"))
    assert list(said) == ["atende", "nao_atende"]


def test_a_pinned_storey_is_pinned_in_both_planes_as_in_an_ordinary_column():
    sizes = {"b_mm": 150, "d_linha_mm": 45, "n_b": 2, "n_h": 4}
    pinned = {"cota_m": 3, "base": "articulada", "apoio": "fixo", "peso_proprio": "nao"}
    (own,) = run(SECTION | sizes | pinned | {"P_kN": 700, "M_kNm": 20})
    ordinary = {name: v for name, v in SECTION.items() if name != "pilar"} | sizes
    ordinary |= {"vinculacao": "biarticulado", "L_m": 3, "Nsd_kN": 700, "MA_kNm": 20, "MB_kNm": 0}
    theirs = cl.calculate("dimensionar", ordinary, metodo="geral", flexao="obliqua")
    assert own.conclusion == "atende"
    assert own.values["As_mm2"] == pytest.approx(theirs["As_mm2"], rel=0.003)


def test_a_force_on_a_support_is_said_to_bend_nothing():
    assert "vai direto para o apoio" in run(CHECKED | HELD)[0].messages[0]


@pytest.mark.parametrize("said_at", [0, 1])
def test_the_exposure_and_the_concretes_factors_of_one_stretch_reach_the_others(said_at):
    rows = [SECTION | HELD | {"fck_MPa": 40, "cota_m": top, "P_kN": 500} for top in (3, 6)]
    rows[said_at] |= {"caa": "IV", "alfa_E": 0.7}
    found = run(*rows)
    assert [own.values["cobrimento_mm"] for own in found] == [50, 50]
    assert [own.inputs["alfa_E"] for own in found] == [0.7, 0.7]


def test_fire_is_checked_only_where_the_stretch_is_an_ordinary_column():
    held = CHECKED | HELD | {"cota_m": 3, "Fh_kN": 0, "trrf_min": 60}
    lower, upper = run(held, CHECKED | {"cota_m": 5, "P_kN": 200, "Fh_kN": 5})
    assert [state_of(own, "incendio") for own in (lower, upper)] == ["atende", "nao_verificada"]
    rated, unrated = (own.verifier for own in lower.explanation.design.stretches)
    assert (rated.missing(), rated.is_unmade([])) == ("", False)
    assert unrated.missing().startswith("O incêndio") and unrated.is_unmade([])


def test_the_memoria_is_of_the_whole_column_and_its_steps_recompute():
    (whole,) = with_combinations(pickle.loads(pickle.dumps(shed())))
    assert (whole.inputs["id"], whole.conclusion) == ("P1", "atende")
    assert_steps_recompute(whole.explanation.chapters())
    figures = {figure.key for figure in whole.explanation.figures()}
    assert figures == {"esquema1", "esquema2", "momentos1", "momentos2", "deformada"}


@pytest.mark.parametrize("n", ["", "2"])
def test_the_memoria_tells_a_triangular_load_from_a_uniform_one(n):
    (own,) = run(CHECKED | {f"q{n}_kN_m": 6, f"q_base{n}_kN_m": 0})
    assert loads_table(own.explanation.design.given).rows[0][-2:] == [6, 0]


def test_the_sketch_of_many_stretches_still_fits_a_workbooks_chart():
    rows = (CHECKED | {"cota_m": n / 2, "P_kN": 50, "Fh_kN": 1, "q_kN_m": 1} for n in range(1, 13))
    for figure in run(*rows)[0].explanation.figures():
        assert len(figure.labels) <= plots.MOST_LABELS
        assert max(len(series.x) for series in figure.series) <= plots.MOST_POINTS


def test_a_tall_pier_is_spliced_within_the_stock_length():
    pier = {"secao": "circular", "fck_MPa": 35, "Re_mm": 700, "cota_m": 14}
    building = building_of_members(run(pier | {"P_kN": 4000, "Fh_kN": 150}))
    (stack,) = building.stacks
    assert (len(stack.storeys), stack.conclusion) == (2, "atende")
    assert max(piece.length for piece in stack.pieces) <= 12_000


def test_the_guides_table_gives_its_files(tmp_path):
    guide = (Path(__file__).parents[3] / "docs/guia/continuo.md").read_text(encoding="utf-8")
    (tmp_path / "t.csv").write_text(re.search("```csv\n(.+?)```", guide, re.S)[1], "utf-8")
    results = cl.calculate_table("continuo", tmp_path / "t.csv")
    assert [own.conclusion for own in results] == ["atende"] * 2
    assert results[0].rebar.bar_count >= 4
    results[1].write_memoria(tmp_path / "one.pdf")
    results.write_memoria(tmp_path / "m.pdf")
    results.write_drawings(pdf=tmp_path / "p.pdf")
    assert all((tmp_path / name).stat().st_size > 5000 for name in ("m.pdf", "p.pdf"))


@pytest.mark.parametrize("seed", range(10))
def test_an_ordinary_member_is_approved_with_bars_that_hold_its_areas(seed):
    """Light loads leave sections on the verge of cracking, where the least ties come and go."""
    rng, level, rows = random.Random(seed), 0.0, []
    for _ in range(rng.randint(1, 3)):
        level += round(rng.uniform(2.5, 4), 1)
        loads = {"P_kN": rng.uniform(200, 900), "e_mm": rng.choice([50, 150]), "q_kN_m": 3}
        loads |= {"Fh_kN": rng.uniform(-15, 15), "q2_kN_m": rng.choice([0, 5])}
        rows.append(SECTION | {"cota_m": level, "b_mm": 500, "h_mm": 500} | HELD | loads)
    for own in run(*rows):
        assert own.conclusion == "atende", own.sentence
        assert own.values["As_barras_mm2"] >= own.values["As_mm2"]


def test_a_blank_layout_differs_from_dimensionar_only_by_where_the_bars_lie():
    section = {"secao": "retangular", "fck_MPa": 35, "b_mm": 300, "h_mm": 500}
    member = section | {"pilar": "P1", "cota_m": 1.5, "P_kN": 500, "Fh_kN": 250}
    member |= {"peso_proprio": "nao"}
    storey = section | {"vinculacao": "balanco", "L_m": 1.5, "Nsd_kN": 500, "H_kN": 250}
    storey |= {"metodo": "geral", "flexao": "obliqua"}
    (own,), theirs = run(member), cl.calculate("dimensionar", storey)
    (laid,) = own.explanation.design.bending.sections
    in_ours = cl.calculate("dimensionar", storey, n_b=laid.bars_b, n_h=laid.bars_h)
    (in_theirs,) = run(member | {name: theirs[name] for name in ("n_b", "n_h")})
    assert own.values["As_mm2"] == pytest.approx(in_ours["As_mm2"], rel=1e-3)
    assert in_theirs.values["As_mm2"] == pytest.approx(theirs["As_mm2"], rel=1e-3)
