"""`verificar` with any reinforcement, as it is read off a drawing."""

import math
import random
from datetime import date

import numpy as np
import pytest

import columnlib
from columnlib.design.detailing.memoria import faces_text
from columnlib.excel.builder.inputs import Example
from columnlib.excel.button.evaluation import evaluate
from columnlib.excel.button.job import Progress
from columnlib.excel.templates import all_templates
from columnlib.forms.catalog import load_form
from columnlib.forms.run import calculate
from columnlib.report.contents import parts_of
from tests.unit.design.detailing.rows import random_row
from tests.unit.report.test_short_memoria import texts
from tests.unit.support.formulas import assert_steps_recompute

COLUMN = {
    "secao": "retangular", "vinculacao": "biarticulado", "fck_MPa": 30, "b_mm": 250, "h_mm": 500,
    "caa": "II", "L_m": 3, "Nsd_kN": 1500, "MA_kNm": 30, "MB_kNm": -30,
}  # fmt: skip
DRAWN = {"barras": "4 Ø20 + 6 Ø12,5 (2×5)", "estribos": "Ø6,3 c/15 + 1 grampo"}
LAPS = {"traspasse_mm": 700, "traspasse_fino_mm": 450, "s_emenda_mm": 35, "exigir_tudo": "sim"}
CIRCLE = {"secao": "circular", "Re_mm": 200, "b_mm": None, "h_mm": None, "estribos": "Ø5 c/15"}
CORNERS = "47 47 20 | 203 47 20 | 47 453 20 | 203 453 20"


def verified(**changes):
    row = {name: v for name, v in (COLUMN | DRAWN | changes).items() if v is not None}
    return calculate(load_form("verificar"), row)


def failures(outcome):
    return {each.name: each.reason for each in outcome.findings if each.state == "nao_atende"}


def layout_of(outcome):
    return outcome.explanation.detail.adopted.layout


def test_a_whole_drawing_passes_with_nothing_left_out():
    outcome = verified(**LAPS, estribos="Ø6,3 c/15 + 3 grampos")
    assert (outcome.conclusion, outcome.values["nao_revisto"]) == ("atende", None)
    assert outcome.values["barras"] == "4 Ø20 + 6 Ø12,5"
    assert outcome.values["As_mm2"] == pytest.approx(math.pi * (400 + 6 * 6.25**2))
    assert_steps_recompute(outcome.explanation.chapters())


def test_every_bar_touches_the_tie_and_is_weighed_at_its_own_size():
    outcome = verified()
    layout = layout_of(outcome)
    for (x, _), size in zip(layout.centres, layout.diameters, strict=True):
        assert abs(x) + size / 2 == pytest.approx(125 - 30 - 6.3)
    pieces = outcome.explanation.detail.adopted.pieces
    assert [(p.number, p.diameter) for p in pieces if p.kind == "barra"] == [(4, 20), (6, 12.5)]


def test_numbers_and_text_say_the_same():
    numbers = {"n_b": 2, "n_h": 5, "phi_mm": 12.5, "phi_canto_mm": 20, "phi_t_mm": 6.3}
    typed = verified(barras=None, estribos=None, s_mm=150, n_grampos=1, **numbers)
    assert layout_of(typed) == layout_of(verified()) == layout_of(verified(**numbers))


@pytest.mark.parametrize(
    ("changes", "name", "words"),
    [
        ({"estribos": "Ø6,3 c/16 + 3 grampos"}, "detalhamento", "máximo é 150 mm"),
        ({"barras": "4 Ø25 + 6 Ø12,5 (2×5)", "estribos": "Ø5 c/15 + 3 grampos"}, "detalhamento",
         "mais fino que 6,25 mm"),
        ({"barras": "4 Ø20 + 6 Ø8 (2×5)"}, "detalhamento", "bitola de 8 mm"),
        ({"estribos": "Ø6,3 c/15"}, "detalhamento", "Faltam grampos"),
        # Corner to neighbour, lapped: hypot(157,4 / 3; 3,75) − 20 − 12,5 mm.
        ({"barras": "4 Ø20 + 10 Ø12,5 (4×5)"}, "detalhamento", "na emenda é de 20,1 mm"),
        ({"traspasse_mm": 390}, "traspasse", "comprimidas de Ø20"),
        ({"traspasse_mm": 700, "traspasse_fino_mm": 240}, "traspasse", "comprimidas de Ø12,5"),
        ({"traspasse_mm": 700, "s_emenda_mm": 100}, "costura", "6 estribos de Ø6,3"),
        ({"barras": None, "barras_mm": CORNERS + " | 40 250 12,5 | 210 250 12,5"}, "detalhamento",
         "27,45 mm de cobrimento"),
        ({"barras": None, "estribos": "Ø6,3 c/15",
          "barras_mm": CORNERS.rpartition("|")[0] + "| 43 250 12,5 | 207 250 12,5"},
         "detalhamento", "Falta barra em 1 canto"),
        ({"barras": None, "barras_mm": CORNERS + " | 43 250 12,5"}, "detalhamento",
         "não tem outra em frente"),
        (CIRCLE | {"barras": "5 Ø20"}, "detalhamento", "o mínimo é 6"),
    ],
)  # fmt: skip
def test_each_planted_error_is_found_and_named(changes, name, words):
    outcome = verified(**changes)
    assert words in failures(outcome)[name]
    assert_steps_recompute(outcome.explanation.chapters())


def test_wide_ties_do_not_make_a_good_lap_short():
    assert set(failures(verified(traspasse_mm=450))) == set()
    assert set(failures(verified(traspasse_mm=450, estribos="Ø6,3 c/25 + 1 gr"))) == {
        "detalhamento"
    }


def test_a_walls_ties_answer_to_the_steel_of_its_face():
    def usage(bars):
        wall = {"b_mm": 200, "h_mm": 1400, "estribos": "Ø5 c/19 + 8 grampos"}
        found = verified(**wall, barras=bars + " (2×10)").findings
        return next(each.usage for each in found if each.name == "pilar_parede")

    face = math.pi / 4 * (2 * 25**2 + 8 * 16**2) / 1400
    assert usage("4 Ø25 + 16 Ø16") == pytest.approx(0.25 * face / (math.pi * 25 / 4 / 190))


def test_the_fire_formula_takes_the_bar_nearest_to_the_face():
    section = layout_of(verified(trrf_min=90)).section()
    assert section.d_prime_mm == pytest.approx(30 + 6.3 + 12.5 / 2)


@pytest.mark.parametrize("short", [True, False])
def test_what_was_not_given_is_named_and_holds_back_a_review(short):
    plain, review = verified(), verified(exigir_tudo="sim")
    assert (plain.conclusion, review.conclusion) == ("atende", "incompleta")
    for outcome in (plain, review):
        assert outcome.values["nao_revisto"] == "traspasse, estribos na emenda"
        memoria = " ".join(texts(parts_of([outcome], date(2026, 1, 1), short=short)))
        assert "Não revisto, por falta de dados: traspasse, estribos na emenda." in memoria


def test_bars_with_no_ties_are_never_approved_but_may_fail():
    outcome = verified(estribos=None)
    assert outcome.conclusion == "incompleta"
    assert outcome.values["nao_revisto"].startswith("estribos, ")
    assert "presumidos" in outcome.explanation.verdict()
    assert "flexocompressao" in failures(verified(estribos=None, Nsd_kN=4000))


def test_faces_left_uncounted_are_read_aloud_and_held_back_if_it_matters():
    outcome = verified(barras="4 Ø20 + 6 Ø12,5")
    assert (outcome.conclusion, outcome.values["n_b"], outcome.values["n_h"]) == ("atende", 2, 5)
    assert "tomaram-se 2 barras em cada face b e 5" in " ".join(outcome.messages)
    square = {"b_mm": 400, "h_mm": 400, "estribos": "Ø6,3 c/15 + 2 grampos", "Nsd_kN": 500}
    square |= {"MA_kNm": 230, "MB_kNm": 230}
    told = [verified(**square, barras="8 Ø20" + own).conclusion for own in ("", " (4×2)", " (2×4)")]
    assert told == ["incompleta", "atende", "nao_atende"]


def test_positions_may_count_from_the_corner_or_the_centre_or_be_a_polygons():
    bars = [
        (47, 47, 20),
        (203, 47, 18.6),
        (47, 453, 20),
        (203, 453, 20),
        (43, 250, 12.5),
        (207, 250, 12.5),
    ]
    outline = {"secao": "poligono", "b_mm": None, "h_mm": None}
    outline["contorno_mm"] = "0 0 | 250 0 | 250 500 | 0 500"
    found = [
        verified(barras=None, barras_mm=bars),
        verified(barras=None, barras_mm=[(x - 125, y - 250, size) for x, y, size in bars]),
        verified(barras="4 Ø20 + 2 Ø12,5", barras_mm=bars, **outline),
    ]
    assert {each.conclusion for each in found} == {"atende"}
    usages = [each.values["aproveitamento"] for each in found]
    assert usages == pytest.approx([usages[0]] * 3, rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"barras": "7 Ø16"}, "barras"),
        ({"barras": "6 Ø20 + 4 Ø16"}, "barras"),
        ({"barras": "4 Ø20 + 4 Ø16 + 2 Ø10"}, "barras"),
        ({"barras": "8 Ø16 (2×5)"}, "barras"),
        ({"barras": "80 Ø16"}, "barras"),
        ({"phi_mm": 16}, "barras"),
        ({"s_mm": 100}, "estribos"),
        (CIRCLE | {"barras": "4 Ø20 + 4 Ø16"}, "barras"),
        ({"barras": None, "n_b": 2, "n_h": 5, "phi_mm": 20, "phi_canto_mm": 16}, "phi_canto_mm"),
        ({"barras": "4 Ø16", "barras_mm": CORNERS}, "barras"),
        ({"barras": None, "barras_mm": CORNERS + " | 300 250 20"}, "barras_mm"),
        ({"barras": None, "barras_mm": "47 47 20 | 47 250 20 | 47 453 20"}, "barras_mm"),
        ({"estribos": None, "s_emenda_mm": 50}, "s_emenda_mm"),
    ],
)
def test_what_is_ambiguous_or_contradictory_is_refused(changes, field):
    outcome = verified(**changes)
    assert (outcome.conclusion, outcome.values["As_mm2"]) == ("erro", None)
    assert outcome.messages[0].startswith(field + " ")


def ultimate_forces(inside, reach, bars, angle, depth_share):
    """N, Mx and My in kN and m of C30 at εcu, by 0,5 mm fibres, with the neutral axis given."""
    x, y = np.meshgrid(*[np.arange(-249.75, 250, 0.5)] * 2)
    x, y = x[inside(x, y)], y[inside(x, y)]
    bx, by, sizes = np.array(bars, dtype=float).T

    def strain(u, v):
        below = reach - (u * math.cos(angle) + v * math.sin(angle))
        return 0.0035 * (1 - below / (2 * reach * depth_share))

    def concrete(own):
        return 0.85 * 30 / 1.4 * (1 - (1 - np.clip(own, 0, 0.002) / 0.002) ** 2)

    steel = np.clip(210e3 * strain(bx, by), -500 / 1.15, 500 / 1.15) - concrete(strain(bx, by))
    forces = np.append(concrete(strain(x, y)) * 0.25, steel * np.pi * sizes**2 / 4)
    return forces.sum() / 1e3, forces @ np.append(y, by) / 1e6, forces @ np.append(x, bx) / 1e6


def _ring(count):
    turns = [math.radians(-90 + 360 * n / count) for n in range(count)]
    return [(157 * math.cos(turn), 157 * math.sin(turn), 16) for turn in turns]


_SIDES = [(x, y * 101.85, 12.5) for x in (-82.45, 82.45) for y in (-1, 0, 1)]
_MIXED = [(x, y, 20) for x in (-78.7, 78.7) for y in (-203.7, 203.7)] + _SIDES
_CORRODED = [(-78.7, -203.7, 14.2), *_MIXED[1:-1]]
_UNEVEN = [
    (x, y, size) for (x, y, _), size in zip(_ring(6), (25, 12.5, 16, 20, 10, 16), strict=True)
]


@pytest.mark.parametrize(
    ("given", "bars"),
    [
        ({}, _MIXED),
        ({"barras": None, "barras_mm": _CORRODED}, _CORRODED),
        (CIRCLE | {"barras": "7 Ø16"}, _ring(7)),
        (CIRCLE | {"barras": None, "barras_mm": _UNEVEN}, _UNEVEN),
    ],
    ids=["corners", "corroded", "seven", "uneven"],
)
def test_the_resistance_is_that_of_an_independent_fibre_sum(given, bars):
    """A stub under forces that the fibres put on the ultimate surface is used up, within 0,2 %."""
    rng = random.Random(len(bars))
    for _ in range(4):
        angle, share = rng.uniform(0, math.tau), rng.uniform(0.35, 0.8)
        if "Re_mm" in given:
            concrete = lambda x, y: np.hypot(x, y) < 200, 200
        else:
            reach = 125 * abs(math.cos(angle)) + 250 * abs(math.sin(angle))
            concrete = lambda x, y: abs(x) < 125, reach
        axial, over_h, over_b = ultimate_forces(*concrete, bars, angle, share)
        stub = {"L_m": 0.1, "Nsd_kN": axial, "MA_kNm": over_h, "MA2_kNm": over_b, "MB_kNm": 0}
        stub |= {"flexao": "obliqua", "imperfeicao": "momento_minimo"}
        outcome = verified(**given | stub, minimo_obliquo="envoltoria")
        assert outcome.values["aproveitamento"] == pytest.approx(1, rel=0.002)


def test_whatever_is_detailed_passes_a_review_typed_back_as_text(monkeypatch):
    monkeypatch.setattr("columnlib.design.detailing.result.OFFERED", 1)
    rng, approved = random.Random(26), 0
    for _ in range(40):
        row = random_row(rng) | {"opcao": 1}
        offer = calculate(load_form("detalhar"), row)
        if offer.conclusion != "atende":
            continue
        layout, lap = layout_of(offer), offer.values["l0_mm"]
        drawn = {"barras": faces_text(layout), "exigir_tudo": "sim", "traspasse_mm": lap}
        drawn["estribos"] = f"{offer.values['estribos']} + {layout.cross_ties} grampos"
        if lap:  # as many in each end third as its memória asks
            stitches = math.ceil((layout.bar / layout.tie) ** 2 / 2)
            drawn["s_emenda_mm"] = min(math.floor(lap / 3 / stitches), 150)
        again = calculate(load_form("verificar"), row | drawn)
        assert again.conclusion == "atende", (row, drawn, again.messages)
        assert again.values["aproveitamento"] == offer.values["aproveitamento"]
        approved += 1
    assert approved > 15


def test_the_verification_sheet_takes_text_and_positions():
    def outcome_of(**own):
        blank = dict.fromkeys(("n_b", "n_h", "phi_mm", "phi_t_mm", "s_mm", "n_grampos_b"))
        typed = {f"in_verificacao__{name}": v for name, v in (blank | own).items()}
        values = Example(all_templates()["pilar_obliquo"]).values | typed
        return evaluate("verificacao", values, Progress(), lambda _: True).outcomes[0]

    outcome = outcome_of(barras="4 Ø20 + 8 Ø16", estribos="Ø5 c/12")
    assert (outcome.values["barras"], outcome.values["s_mm"]) == ("4 Ø20 + 8 Ø16", 120)
    placed = layout_of(outcome)
    bars = zip(placed.centres, placed.diameters, strict=True)
    again = outcome_of(
        estribos="Ø5 c/12", barras_mm=" | ".join(f"{x} {y} {d}" for (x, y), d in bars)
    )
    assert again.values["aproveitamento"] == pytest.approx(outcome.values["aproveitamento"])
    # The sheet is in cm.
    built = outcome_of(barras="12 Ø16", estribos="Ø5 c/12", existente="sim", cobrimento_mm=1.2)
    assert (built.conclusion, built.values["cobrimento_mm"]) == ("nao_atende", 12)


@pytest.mark.parametrize(
    "given",
    [
        {"barras": "14 Ø16 (3×5, 2 camadas)", "estribos": "Ø6,3 c/15 + 3 grampos"},
        CIRCLE | {"barras": "16 Ø16 (2 camadas)"},
        {"b_mm": 900, "h_mm": 800, "bi_mm": 500, "hi_mm": 400, "barras": "28 Ø12,5 (6×5)",
         "estribos": "Ø5 c/15 + 6 grampos"},
    ],
)  # fmt: skip
def test_counted_bars_typed_back_one_by_one_are_the_same_bars(given):
    counted = verified(**given)
    layout = layout_of(counted)
    bars = [(x, y, layout.bar) for x, y in layout.centres]
    placed = verified(**given | {"barras": None, "barras_mm": bars})
    assert (placed.conclusion, counted.conclusion) == ("atende", "atende")
    assert layout_of(placed).layers == layout.layers
    assert placed.values["aproveitamento"] == pytest.approx(counted.values["aproveitamento"])


@pytest.mark.parametrize("job", ["verificar", "edificio"])
def test_a_tables_own_column_of_revisions_is_left_alone(job, tmp_path):
    place = {"pilar": "P1", "pavimento": "1º", "cota_m": 3} if job == "edificio" else {}
    row = place | COLUMN | DRAWN | {"Revisão": "R01"}
    path = tmp_path / "pilares.csv"
    path.write_text(";".join(row) + "\n" + ";".join(map(str, row.values())), encoding="utf-8")
    assert [each["conclusao"] for each in columnlib.calculate_table(job, path)] == ["atende"]


def test_a_note_named_like_the_bars_is_a_slip_only_beside_their_text():
    numbers = {"n_b": 2, "n_h": 3, "phi_mm": 16, "phi_t_mm": 5, "s_mm": 150, "n_grampos": 1}
    notes = {"Barra": 12, "Estribo": "E1"}
    assert (
        columnlib.calculate_table("verificar", [COLUMN | numbers | notes])[0].conclusion == "atende"
    )
    with pytest.raises(columnlib.FileError, match="«Estribo»"):
        columnlib.calculate_table("verificar", [COLUMN | {"barras": "6 Ø16", "Estribo": "Ø5 c/30"}])


@pytest.mark.parametrize("name", ["barras", "estribos", "esperas"])
def test_words_under_the_name_of_the_bars_are_a_note_unless_they_have_a_digit(name, tmp_path):
    def outcomes(*cells):
        rows = [COLUMN | {"pilar": f"P{n}", "pavimento": "Térreo", "cota_m": 3} for n in (1, 2)]
        lines = [[*row.values(), cell] for row, cell in zip(rows, cells, strict=True)]
        path = tmp_path / "lances.csv"
        text = "\n".join(";".join(map(str, line)) for line in [[*rows[0], name], *lines])
        path.write_text(text, encoding="utf-8")
        return list(columnlib.calculate_table("edificio", path))

    notes, blank = outcomes("ver planta", "a definir"), outcomes("", "")
    assert [(each.conclusion, each["barras"]) for each in notes] == [
        ("atende", blank[0]["barras"])
    ] * 2
    note, slip = outcomes("ver planta", "ver prancha 12")
    assert (note.conclusion, slip.conclusion) == ("atende", "erro")
    assert any("ver planta" in said and "anotação" in said for said in note.messages)


def test_words_that_are_a_rows_only_bars_are_refused_by_their_cell(tmp_path):
    def judged(*cells):
        lines = [[*COLUMN, "n_b", "n_h", "phi_mm", "barras"]]
        lines += [[*COLUMN.values(), 2, 4, *each] for each in cells]
        path = tmp_path / "barras.csv"
        path.write_text("\n".join(";".join(map(str, line)) for line in lines), encoding="utf-8")
        return list(columnlib.calculate_table("verificar", path))

    words, noted = judged(("", "quatro de vinte"), (20, "ver planta"))
    (message,) = words.messages
    assert message.startswith("barras = «quatro de vinte»") and "N2" in message
    assert noted.conclusion != "erro"
    assert judged((20, "ver planta"))[0].conclusion != "erro"


def test_what_steers_a_choice_is_said_to_have_no_effect():
    def said(**changes):
        return [text for text in verified(**changes).messages if "sem efeito" in text]

    (warning,) = said(opcao=2, phi_min_mm=25, phi_t_min_mm=8)
    assert warning.startswith("phi_min_mm, opcao, phi_t_min_mm:")
    assert said() == said(estribos=None, phi_t_min_mm=8) == []
    assert verified(estribos=None, phi_t_min_mm=8).values["phi_t_mm"] == 8
