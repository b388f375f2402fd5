"""The one verdict: what holds it back, and the least steel that passes every check."""

import random

import pytest

from columnlib.design.column import verify
from columnlib.design.column.bending import oblique
from columnlib.design.column.checks.check import Check, Topic
from columnlib.forms.catalog import load_form
from columnlib.forms.run import calculate, calculate_rows
from columnlib.mechanics.kernel import NotConverged
from tests.unit.support.formulas import assert_steps_recompute, steps_of
from tests.unit.support.random_rows import random_rows

FORM = load_form("pilar")
PINNED = {"secao": "retangular", "vinculacao": "biarticulado", "fck_MPa": 30, "d_linha_mm": 40}
THIN = PINNED | {"b_mm": 140, "h_mm": 600, "n_b": 2, "n_h": 4, "L_m": 3}
THIN |= {"Nsd_kN": 1100, "MA_kNm": 60, "MB_kNm": 30}
STOUT = PINNED | {"b_mm": 400, "h_mm": 400, "n_b": 3, "n_h": 3, "L_m": 3, "Nsd_kN": 1000}
NAMES = "flexocompressao outro_plano envoltoria_minima fluencia cortante torcao pilar_parede taxas"


def judged(row, form=FORM, **changes):
    return calculate(form, row | changes)


def states(outcome):
    return {finding.name: finding.state for finding in outcome.findings}


def held(outcome):
    return {k: v for k, v in states(outcome).items() if v in ("nao_atende", "nao_verificada")}


def test_a_thin_column_keeps_its_bending_but_needs_ten_times_the_steel():
    outcome = judged(THIN)
    assert (outcome.status, round(outcome.values["As_mm2"])) == ("ok", 648)
    assert held(outcome) == {"outro_plano": "nao_atende", "envoltoria_minima": "nao_atende"}
    assert (outcome.conclusion, round(outcome.values["As_completa_mm2"])) == ("nao_atende", 6299)
    assert list(states(outcome)) == [*NAMES.split(), "detalhamento", "incendio", "dados"]
    assert "6299 mm²" in outcome.messages[0]
    assert judged(THIN, As_mm2=6299).conclusion == "atende"
    assert judged(THIN, As_mm2=6298).conclusion == "nao_atende"


def test_steel_that_fails_by_less_than_its_rounding_says_so():
    row = PINNED | {"b_mm": 500, "h_mm": 190, "L_m": 3.5, "Nsd_kN": 12.505}
    row |= {"MA_kNm": 45, "MB_kNm": 30}
    outcome = judged(row)
    assert 0 < outcome.values["As_completa_mm2"] - outcome.values["As_mm2"] < 1
    assert "Falta menos de 1 mm²: arredondada para 1561 mm²" in outcome.messages[0]
    assert judged(row, As_mm2=1561).conclusion == "atende"


def test_a_column_of_tqs_needs_at_least_what_tqs_gives_it():
    """TQS, which looks at both planes, needs 1,445 mm² (Peter-C-N/pilares-nbr6118-tcc)."""
    row = PINNED | {"b_mm": 300, "h_mm": 200, "d_linha_mm": 38, "n_b": 4, "n_h": 2, "L_m": 5.196}
    row |= {"Nsd_kN": 514.2, "MA_kNm": 15.4, "MB_kNm": 15.4, "metodo": "curvatura"}
    outcome = judged(row)
    assert (round(outcome.values["As_mm2"]), outcome.conclusion) == (993, "nao_atende")
    both = judged(row, flexao="obliqua").values["As_mm2"]
    assert 1445 < both == pytest.approx(outcome.values["As_completa_mm2"], rel=1e-5)


def test_a_short_column_whose_strut_crushes_gets_no_bars():
    row = PINNED | {"b_mm": 200, "h_mm": 400, "L_m": 0.6}
    row |= {"Nsd_kN": 600, "MA_kNm": 150, "MB_kNm": -150}
    designed, detailed = judged(row), judged(row, load_form("detalhar"))
    (shear,) = (finding for finding in designed.findings if finding.name == "cortante")
    assert shear.usage == pytest.approx(500 / (0.27 * 0.88 * 30 / 1.4 * 200 * 0.36))
    assert (designed.status, designed.values["As_completa_mm2"]) == ("ok", None)
    assert (detailed.status, detailed.values["estribos"]) == ("insuficiente", None)
    for outcome in (designed, detailed):
        assert (outcome.conclusion, states(outcome)["cortante"]) == ("nao_atende", "nao_atende")


def test_a_wall_is_held_to_its_strips():
    row = PINNED | {"b_mm": 200, "h_mm": 2000, "n_b": 2, "n_h": 11, "L_m": 3}
    row |= {"Nsd_kN": 7000, "MA_kNm": 900}
    whole = judged(row, flexao="obliqua")
    assert (whole.status, held(whole)) == ("ok", {"pilar_parede": "nao_atende"})
    assert judged(row, As_mm2=whole.values["As_completa_mm2"]).conclusion == "atende"


def test_bars_that_hold_in_each_plane_can_miss_the_minimum_ellipse():
    row = PINNED | {"b_mm": 300, "h_mm": 300, "n_b": 2, "n_h": 2, "L_m": 3, "fck_MPa": 70}
    outcome = judged(row, Nsd_kN=3600, norma="2014")
    assert (outcome.status, held(outcome)) == ("ok", {"envoltoria_minima": "nao_atende"})


def test_a_column_that_wind_lifts_is_designed_for_the_pull():
    loads = {"peso": {"Nsd_kN": 600}, "vento": {"Nsd_kN": -900, "MA_kNm": 30, "MB_kNm": -30}}
    rows = [STOUT | {"id": "P1", "combinacao": name} | each for name, each in loads.items()]
    _, lifted = calculate_rows(FORM, rows)
    assert (lifted.lead, lifted.values["caso"]) == (True, "vento: tração")
    assert lifted.values["As_mm2"] > 900e3 / (500 / 1.15)
    again = calculate_rows(FORM, [r | {"As_mm2": lifted.values["As_completa_mm2"]} for r in rows])
    assert [outcome.conclusion for outcome in again] == ["atende"] * 2


def test_a_braced_plane_is_left_out_but_not_the_minimum_moment_of_the_other():
    braced = judged(THIN, vinculacao2="travado")
    assert (braced.conclusion, states(braced)["outro_plano"]) == ("atende", "nao_se_aplica")
    assert braced.values["As_completa_mm2"] == braced.values["As_mm2"]
    row = STOUT | {"Nsd_kN": 3500, "vinculacao2": "travado"}
    without = judged(row, momento_minimo="nao")
    assert held(without) == {"envoltoria_minima": "nao_atende"}
    assert without.values["As_completa_mm2"] == pytest.approx(judged(row).values["As_mm2"], 1e-5)


def test_a_gamma_n_below_the_codes_cannot_approve_less_steel():
    row = THIN | {"vinculacao2": "travado", "Nsd_kN": 1400}
    lawful, lowered = judged(row), judged(row, gama_n=1)
    assert lowered.values["As_mm2"] < lawful.values["As_mm2"]
    assert states(lowered)["flexocompressao"] == "nao_atende"
    assert lowered.values["As_completa_mm2"] == pytest.approx(lawful.values["As_mm2"], rel=1e-5)
    assert_steps_recompute(lowered.explanation.chapters())


def test_an_unknown_layout_is_taken_as_no_better_than_any_even_one():
    row = PINNED | {"b_mm": 300, "h_mm": 500, "L_m": 6, "Nsd_kN": 2600, "MA_kNm": 60}
    unknown = judged(row)
    assert "8 barras iguais em cada face b" in unknown.values["pendencias"]
    known = [judged(row, n_b=n, n_h=2).values["As_completa_mm2"] for n in range(2, 9)]
    assert max(known) == pytest.approx(unknown.values["As_completa_mm2"], rel=1e-5)
    assert known[0] < 0.9 * known[-1]


SLENDER = {"b_mm": 200, "L_m": 5.5, "Nsd_kN": 300}
CREEP = {"phi_fluencia": 2, "Nsg_kN": 200}


@pytest.mark.parametrize(
    ("changes", "name", "words"),
    [
        (SLENDER, "fluencia", "phi_fluencia"),
        (SLENDER | {"L_m": 7, "Nsd_kN": 100}, "outro_plano", "phi_fluencia"),
        (SLENDER | CREEP | {"phi_fluencia": 0}, "fluencia", "phi_fluencia = 0"),
        (SLENDER | CREEP | {"Nsg_kN": 0}, "fluencia", "Nsg_kN = 0"),
        (SLENDER | CREEP | {"b_mm": 400, "h_mm": 200, "MA_kNm": 3}, "fluencia", "Msg_kNm"),
        ({"bi_mm": 250, "hi_mm": 250}, "pilar_parede", "75 mm"),
        ({"gama_c": 1}, "flexocompressao", "gama_c = 1"),
        ({"gama_s": 1}, "flexocompressao", "gama_s = 1"),
    ],
)
def test_a_check_that_cannot_be_made_leaves_the_verdict_incomplete(changes, name, words):
    outcome = judged(STOUT, **changes)
    assert (outcome.conclusion, states(outcome)[name]) == ("incompleta", "nao_verificada")
    assert outcome.values["As_completa_mm2"] is None
    assert words in outcome.values["pendencias"]
    assert_steps_recompute(outcome.explanation.chapters())


def test_beyond_90_the_other_plane_goes_by_the_general_method():
    row = STOUT | SLENDER | CREEP | {"Nsd_kN": 900, "Nsg_kN": 600, "metodo": "curvatura"}
    general = judged(row, metodo="geral", flexao="obliqua").values["As_mm2"]
    assert judged(row).values["As_completa_mm2"] == pytest.approx(general, rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "name"),
    [
        ({"b_mm": 200, "L_m": 12, "Nsd_kN": 300} | CREEP | {"h_mm": 600}, "outro_plano"),
        ({"As_mm2": 300}, "taxas"),
        ({"As_mm2": 5000, "rho_max_pct": 3}, "taxas"),
        ({"n_b": 60, "n_h": 60, "As_mm2": 6000}, "detalhamento"),
        ({"Nsd_kN": 9000}, "flexocompressao"),
        ({"Nsd_kN": 2000, "rho_max_pct": 0.4}, "taxas"),
    ],
)
def test_an_unmet_rule_fails_the_column(changes, name):
    outcome = judged(STOUT | {"Nsd_kN": 1000}, **changes)
    assert (outcome.conclusion, states(outcome)[name]) == ("nao_atende", "nao_atende")


def test_a_check_that_does_not_converge_approves_nothing(monkeypatch):
    def fail(*_):
        raise NotConverged

    assert judged(STOUT).conclusion == "atende"
    monkeypatch.setattr(oblique, "worst_magnitude", fail)
    outcome = judged(STOUT, MA_kNm=20)
    assert (outcome.conclusion, outcome.values["As_completa_mm2"]) == ("incompleta", None)
    assert "não convergiu" in outcome.values["pendencias"]
    assert outcome.explanation.chapters()
    assert judged(STOUT, load_form("detalhar")).conclusion == "erro"


def test_a_new_check_needs_only_its_line_in_the_list(monkeypatch):
    class Fussy(Check):
        topics = (Topic("capricho", "Capricho", "1.1"),)

        def findings(self, reinforcement):
            state = "atende" if reinforcement.steel_mm2 >= 2000 else "nao_atende"
            return [self.topics[0].found(state, "Pede 2000 mm².")]

        def steel_from(self, steel_mm2):
            return max(steel_mm2, 2000.0)

    monkeypatch.setattr(verify, "CHECKS", (*verify.CHECKS, Fussy))
    outcome = judged(STOUT)
    assert (held(outcome), outcome.values["As_completa_mm2"]) == ({"capricho": "nao_atende"}, 2000)
    for job in ("detalhar", "otimizar"):
        assert judged(STOUT, load_form(job)).values["As_mm2"] >= 2000


def test_clear_height_and_beams_give_the_lengths_of_15_6():
    row = THIN | {"L_m": None, "altura_livre_m": 2.5, "h_viga_mm": 500, "h_viga2_mm": 400}
    outcome, by_hand = judged(row), judged(THIN, L_m=3.0, L2_m=2.6 + 0.14)
    for name in ("esbeltez1", "esbeltez2", "As_mm2", "As_completa_mm2"):
        assert outcome.values[name] == pytest.approx(by_hand.values[name])
    chapters = outcome.explanation.chapters()
    assert_steps_recompute(chapters)
    assert [step.result for step in steps_of(chapters[:1])] == pytest.approx([3, 3, 2.74])


CLEAR = {"L_m": None, "altura_livre_m": 2.5, "h_viga_mm": 500}


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"Nsd_kN": -1000}, "Nsd_kN = -1000: a compressão é positiva"),
        ({"L_m": None}, "L_m"),
        (CLEAR | {"L_m": 3}, "altura_livre_m"),
        (CLEAR | {"h_viga_mm": None}, "h_viga_mm"),
        (CLEAR | {"h_viga_mm": 50}, "h_viga_mm"),
        (CLEAR | {"h_viga2_mm": 3000}, "h_viga2_mm"),
        (CLEAR | {"vinculacao": "balanco"}, "altura_livre_m"),
        ({"h_viga_mm": 500}, "h_viga_mm"),
        ({"vinculacao2": "travado", "L2_m": 2}, "L2_m"),
        ({"vinculacao2": "travado", "flexao": "obliqua", "q2_kN_m": 2}, "q2_kN_m"),
        ({"vinculacao": "travado"}, "vinculacao"),
        ({"theta_graus": 20}, "theta_graus"),
    ],
)
def test_contradictory_input_gets_an_error_and_no_steel(changes, field):
    outcome = judged(STOUT, **changes)
    assert (outcome.status, outcome.conclusion) == ("erro", "erro")
    assert outcome.values["As_mm2"] is outcome.values["As_completa_mm2"] is None
    assert outcome.messages[0].startswith(field)


@pytest.mark.parametrize("seed", range(3))
def test_the_complete_steel_passes_and_a_little_less_does_not(seed):
    rng, raised = random.Random(seed), 0
    for _ in range(60):
        rows = random_rows(rng, new_fields=True)
        first = next(each for each in calculate_rows(FORM, rows) if each.lead)
        assert "Falha interna" not in " ".join(first.messages), rows
        if first.status == "erro":
            continue
        assert (first.conclusion == "atende") == (first.values["pendencias"] is None)
        assert_steps_recompute(first.explanation.chapters())
        if complete := first.values["As_completa_mm2"]:
            raised += first.conclusion != "atende"
            for factor, conclusion in ((1, "atende"), (0.999, "nao_atende")):
                given = [row | {"As_mm2": factor * complete} for row in rows]
                assert next(calculate_rows(FORM, given)).conclusion == conclusion, rows
    assert raised > 5


def test_the_verdict_does_not_depend_on_the_bending_that_was_asked():
    rng, compared = random.Random(8), 0
    for _ in range(120):
        rows = [row | {"As_mm2": None} for row in random_rows(rng, new_fields=True)]
        if (
            rows[0].get("flexao")
            or not rows[0].get("n_b")
            or rows[0].get("vinculacao2") == "travado"
        ):
            continue
        rows = [row | {"momento_minimo": "sim"} for row in rows]
        normal = next(calculate_rows(FORM, rows))
        both = next(calculate_rows(FORM, [row | {"flexao": "obliqua"} for row in rows]))
        if both.status != "erro" and (complete := both.values["As_completa_mm2"]):
            compared += 1
            at_least = max(complete, normal.values["As_mm2"])
            assert normal.values["As_completa_mm2"] == pytest.approx(at_least, rel=1e-3), rows
    assert compared > 10
