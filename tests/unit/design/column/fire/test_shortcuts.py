"""Each quicker way in fire, against the plain calculation."""

import random

import numpy as np
import pytest

from columnlib.design.column.bending.analysis import Analysis
from columnlib.design.column.bending.dispatch import analyse, solver_of
from columnlib.design.column.checks.fire.advanced import Advanced
from columnlib.design.column.checks.fire.check import FireCheck
from columnlib.design.column.checks.fire.screen import FireScreen
from columnlib.design.column.checks.fire.situation import Situation
from columnlib.design.column.loaded_column import LoadedColumn
from columnlib.design.column.loading import scaled
from columnlib.mechanics.hot_section import concrete_response, heated
from tests.unit.design.column.fire.rows import THIN, random_row, situation_of, worst_case


def under_several(row, seed, count=4):
    """The row's column, under its forces each times a factor of its own."""
    rng, setup, loads = random.Random(seed), situation_of(row).loaded.requested.setup, []
    for _ in range(count):
        forces = {key: value * rng.uniform(0.6, 1) for key, value in row.items() if "_kN" in key}
        loads += situation_of(row | forces).combinations
    return LoadedColumn(analyse(setup.column, loads, setup.options))


def test_the_screen_refuses_only_bars_that_fail_and_nearly_all_of_those():
    rng, answers, shared = random.Random(1), [], 0
    for seed in range(24):
        row = random_row(rng, (150, 200, 250), rng.choice([0.03, 0.3]))
        row |= {"trrf_min": rng.choice([60, 90])}
        row |= {"faces_expostas": "inferior direita"} if seed % 4 == 0 else {}
        screen = FireScreen(under_several(row, seed))
        for _ in range(3):
            if screen.takes_any_bars:
                row |= {"d_linha_mm": rng.choice([35, 45, 55]), "n_h": rng.choice([2, 3, 4])}
                shared += 1
            loaded, steel = under_several(row, seed), row["As_mm2"] * rng.uniform(0.4, 1)
            refused = screen.refuses(loaded.setup.column.section, steel)
            answers.append((refused, FireCheck(loaded).passes(steel)))
    assert (True, True) not in answers
    assert answers.count((False, False)) <= 2
    assert min(answers.count((True, False)), answers.count((False, True)), shared) >= 12
    assert shared < len(answers)


def test_the_load_level_is_the_least_that_each_combination_bears_alone():
    rng = random.Random(2)
    for seed in range(6):
        row = random_row(rng, (200, 250, 300), 0.1) | {"metodo": "geral"}
        situation, steel = Situation(under_several(row, seed, 6)), row["As_mm2"]
        level, borne = situation.load_level(steel), []
        for tried in (level - 0.01, level):
            raised = [scaled(own, own.fire_share / tried) for own in situation.combinations]
            plain = Analysis(situation.loaded.all_planes.setup, raised, solver_of)
            borne.append(plain.resists(steel))
        assert borne == [False, True], row


def test_a_shortfall_is_the_rating_of_a_column_that_falls_short():
    rng, short = random.Random(3), 0
    for _ in range(12):
        row = random_row(rng, (150, 200, 250))
        rating = Advanced(situation_of(row)).rate(row["As_mm2"])
        expected = rating if rating.time < row["trrf_min"] else None
        assert Advanced(situation_of(row)).shortfall(row["As_mm2"]) == expected
        short += expected is not None
    assert 2 <= short <= 10


@pytest.mark.parametrize("minute", [0, 37, 90])
def test_the_concrete_sums_are_those_of_its_law_fibre_by_fibre(minute):
    specimen, rng = worst_case(THIN).trial.specimen, np.random.default_rng(minute)
    hot, (x, y, areas) = heated(specimen.until(minute), minute), specimen.fibres.places.T
    theta, table = specimen.field.at(specimen.fibres.places[:, :2], minute), specimen.laws.concrete
    strength, peak, last, free = (np.interp(theta, np.arange(len(table)), own) for own in table.T)
    levers = np.array([np.ones_like(x), y, x])

    def stress(strain):
        r = np.maximum(strain / peak, 0)
        falling = np.maximum((last - strain) / (last - peak), 0)
        return strength * np.where(r <= 1, 3 * r / (2 + r**3), falling)

    for state in rng.uniform(-1, 1, (20, 3)) * (0.01, 0.1, 0.2):
        strain = state @ levers + free
        slopes = (stress(strain + 1e-10) - stress(strain - 1e-10)) / 2e-10
        stiffness = (levers * areas * slopes) @ levers.T
        found = concrete_response(hot, specimen.laws.curve, *state)
        assert found[:3] == pytest.approx(levers @ (areas * stress(strain)), rel=1e-4, abs=1e-3)
        assert found[3:] == pytest.approx(stiffness[np.triu_indices(3)], rel=1e-4, abs=0.1)
