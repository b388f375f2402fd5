"""The direct solver of the general method in two planes, against the path follower."""

import math
from dataclasses import replace

import numpy as np
import pytest

from columnlib import (
    CalculationError,
    Column,
    Loads,
    Materials,
    Options,
    Polygon,
    Rectangle,
    check_column,
    design_column,
)
from columnlib.design.column.bending import coupled, coupled_path
from columnlib.design.column.bending.coupled import CoupledSolver
from columnlib.design.column.bending.coupled_path import PathSolver
from columnlib.design.column.bending.dispatch import analyse
from columnlib.design.column.loaded_column import LoadedColumn
from columnlib.design.column.setup import Setup
from columnlib.design.search import least_costly_steel, least_steel
from columnlib.design.shapes.geometry import geometry_of
from columnlib.design.statics import Supports
from columnlib.mechanics.coupled_start import UNSURE
from columnlib.mechanics.kernel import NotConverged
from tests.benchmarks import coupled_design, coupled_opensees
from tests.unit.support.path_reference import AGREEMENT, is_stable, reference_steel
from tests.unit.support.random_struts import random_strut

GENERAL = Options(method="geral", biaxial=True)
COLUMN = Column(Rectangle(250, 400, 40, bars_b=2, bars_h=3), Materials(30), 6.0)
CORNER = Loads(1500, top_kNm=90, bottom_kNm=-30, top2_kNm=35, bottom2_kNm=30)
HELD_AND_SQUASHED, DENTED = 459, 1437


def both(column, loads, options=GENERAL):
    setup = Setup(column, options)
    return CoupledSolver(setup, loads), PathSolver(setup, loads)


def utilisations(solver, steel):
    return [state.utilisation for state in solver.states(steel)]


@pytest.mark.parametrize("seed", [*range(40), HELD_AND_SQUASHED])
def test_random_columns_need_the_follower_s_steel_and_pass_on_its_path(seed):
    column, loads, options = random_strut(seed)
    result = design_column(column, loads, options)
    analysis, steel = result._details.analysis, result.required_steel_mm2
    expected = reference_steel(analysis, steel)
    assert (steel is None) == (expected is None)
    if steel is not None:
        assert steel == pytest.approx(expected, rel=AGREEMENT)
        solver = analysis.solvers[0]
        for solution in solver.solutions(result.steel_mm2):
            assert is_stable(solver, result.steel_mm2, solution)
        assert check_column(column, loads, result.steel_mm2, options).status == "ok"


@pytest.mark.parametrize("seed", range(40, 70))
def test_every_way_of_asking_gives_one_verdict(seed):
    column, loads, options = random_strut(seed)
    result = design_column(column, loads, options)
    solver = result._details.analysis.solvers[0]
    for share in (0.5, 0.9, 0.999, 1.0, 1.02, 1.3):
        steel = share * result._details.steel_mm2
        margin = solver.margin(steel)
        assert solver.margin(steel, 0.0) == pytest.approx(min(margin, 0), abs=1e-15)
        assert solver.passes(steel) == (margin >= 0)
        assert all(state.passes for state in solver.states(steel)) == (margin >= 0)


def test_a_dent_in_the_contour_near_the_squash_load_is_not_missed():
    direct, follower = both(*random_strut(DENTED))
    assert utilisations(direct, 13570) == pytest.approx(utilisations(follower, 13570), rel=1e-4)


def test_the_margin_has_no_step_as_the_weakest_direction_turns():
    solver = both(COLUMN, CORNER)[0]
    margins = [solver.margin(steel) for steel in np.linspace(2000, 4000, 400)]
    steps = np.diff(margins)
    assert steps.min() > 0
    assert steps.max() < 2 * np.median(steps)


def test_many_combinations_need_the_steel_of_the_worst_one():
    section, length, forces = coupled_design.COLUMNS["rectangle"]
    column, loads = Column(section, Materials(30), length), coupled_design.combinations(*forces)
    result = design_column(column, loads, GENERAL)
    alone = [design_column(column, each, GENERAL).required_steel_mm2 for each in loads]
    assert result.required_steel_mm2 == pytest.approx(max(alone), rel=1e-5)
    assert max(result.utilisations) <= 1


def test_a_misleading_guess_costs_time_and_not_safety():
    class Check:
        def __init__(self, needed):
            self.needed = needed

        def margin(self, steel):
            return steel / self.needed - 1

        def guess(self, steel):
            return self.needed

        def first_failing(self, steel):
            return None if steel >= self.needed else lambda _: 1.0

    checks = [Check(needed) for needed in (500, 900, 700, 1200, 300)]
    expected = least_steel([check.margin for check in checks], 400, 2000)
    assert least_costly_steel(checks, 400, 2000) == pytest.approx(expected, rel=1e-5)
    assert least_costly_steel(checks, 400, 1000) is None


def test_the_peaks_are_those_of_the_total_moments():
    loads = Loads(1200, top_kNm=40, bottom_kNm=40, top2_kNm=20, bottom2_kNm=20)
    for solver in both(COLUMN, loads):
        state = solver.states(2400)[0]
        assert state.peak_place == pytest.approx(3.0)
        assert state.peak == pytest.approx(math.hypot(*state.components))
    stocky = replace(COLUMN, length_m=2.0)
    state = both(stocky, Loads(500, top_kNm=-10, bottom_kNm=90, top2_kNm=-30))[0].states(2400)[0]
    assert (state.peak, state.peak_place) == pytest.approx((90, 2.0))


def test_with_no_imperfection_the_weak_plane_still_buckles(monkeypatch):
    monkeypatch.setattr(Supports, "imperfection", lambda *_: 0.0)
    column = Column(Rectangle(200, 600, 40, bars_b=2, bars_h=4), Materials(30), 6.5)
    options = replace(GENERAL, minimum_moment=False)
    direct, follower = both(column, Loads(1900, top_kNm=150, bottom_kNm=150), options)
    (state,) = direct.states(2000)
    assert (state.case, state.limit) == ("ações", "instability")
    assert [state.utilisation] == pytest.approx(utilisations(follower, 2000), rel=1e-4)


def test_the_amplifier_multiplies_only_the_second_order_moment():
    loads = Loads(600, top_kNm=60, bottom_kNm=60)
    plain = both(COLUMN, loads)[0].solutions(2400)[1]
    direct, follower = both(COLUMN, loads)
    for solver in (direct, follower):
        solver.strut = solver.strut._replace(amplifier=1.3)
    assert utilisations(direct, 2400) == pytest.approx(utilisations(follower, 2400), rel=1e-4)
    sways = direct._sways(2400, plain.loading, 1.0)
    assert 600 * sways == pytest.approx(plain.total - plain.first)
    found = direct.solutions(2400)[1]
    sways = direct._sways(2400, found.loading, 1.0)
    assert found.total == pytest.approx(found.first + 1.3 * 600 * sways)


@pytest.mark.parametrize("section", [COLUMN.section, Polygon.flanged("L", 500, 500, 200, 200, 40)])
def test_the_charts_curves_are_the_follower_s(section):
    direct, follower = both(replace(COLUMN, section=section), CORNER)
    solution = direct.solutions(4000)[0]
    expected = follower.load_path(4000, solution)
    assert direct.load_path(4000, solution) == pytest.approx(expected, rel=1e-4, abs=1e-9)
    assert direct.amplified_minimum(4000) == pytest.approx(follower.amplified_minimum(4000), 1e-5)


def test_an_unsure_solve_falls_back_and_a_failed_one_gives_no_steel(monkeypatch):
    options = replace(GENERAL, minimum_moment=False)
    expected = design_column(COLUMN, CORNER, options).steel_mm2
    monkeypatch.setattr(coupled, "weakest_loadings", lambda *_: (UNSURE, None, None))
    assert design_column(COLUMN, CORNER, options).steel_mm2 == pytest.approx(expected, rel=1e-4)

    def fail(*_):
        raise NotConverged

    monkeypatch.setattr(coupled_path, "follow_coupled_path", fail)
    with pytest.raises(CalculationError):
        design_column(COLUMN, CORNER, options)


def test_the_benchmark_column_carries_what_a_fine_opensees_model_gives():
    assert coupled_opensees.ours() == pytest.approx(1.1327, rel=5e-4)


def test_a_column_is_solved_once_however_many_sections_came_between():
    for _ in range(2):
        subject = LoadedColumn(analyse(COLUMN, CORNER, GENERAL))
        assert subject.all_planes is subject.requested
        geometry_of.cache_clear()
