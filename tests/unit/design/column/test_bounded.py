"""The bounds that spare combinations and trial bars, against solving every one of them."""

import random

import numpy as np
import pytest

from columnlib import Circle, Column, Creep, Loads, Materials, Options, Polygon, Rectangle
from columnlib.design.column.bending.analysis import Analysis
from columnlib.design.column.bending.bounded import BoundedAnalysis
from columnlib.design.column.bending.dispatch import analyse, solver_of
from columnlib.design.column.bending.solve import bending_at, contended_bending
from columnlib.design.column.bending.state import severity
from columnlib.design.column.checks.bars_in_tension import (
    first_stretching,
    may_stretch,
    stretches_bars,
)
from columnlib.design.column.checks.shear.web import edge_tension
from columnlib.design.reinforcement.layout import Layout, Outline
from columnlib.design.shapes.geometry import geometry_of
from tests.unit.support.judged_columns import LONG

ELL = Polygon(
    [(0, 0), (500, 0), (500, 200), (200, 200), (200, 450), (0, 450)],
    [(40, 40), (460, 40), (460, 160), (160, 160), (160, 410), (40, 410), (40, 160), (160, 40)],
)


def seeds(count):
    return range(count * (20 if LONG else 1))


def drawn(seed):
    rng = random.Random(seed)
    b, h = rng.choice((200, 250, 400)), rng.choice((300, 500, 900))
    section = rng.choice([Rectangle(b, h, 45, bars_b=2, bars_h=4)] * 3 + [Circle(200, 155, 8), ELL])
    fck, free = rng.choice((25, 40, 70)), rng.random() < 0.25
    geometry = geometry_of(section)
    gyration = min(map(geometry.gyration_radius, (0, 1)))
    length = rng.uniform(20, 95) * gyration / (1 + free)
    column = Column(section, Materials(fck), length, "balanco" if free else "biarticulado")
    squash = 600 * fck * geometry.area * rng.uniform(0.2, 0.9)
    bent, every = squash * rng.choice((0.005, 0.03, 0.1)), []
    creeps = [Creep(2, share * squash, moment_kNm=2, moment2_kNm=1) for share in (0.2, 0.3)]
    for number in range(12):
        one, two = (bent * depth * rng.uniform(-1, 1) / 0.4 for depth in geometry.depths)
        ends = {} if free else {"bottom_kNm": one * rng.uniform(-1, 1), "bottom2_kNm": -0.8 * two}
        every.append(
            Loads(
                squash * (-0.02 if number == 5 and seed % 4 == 0 else rng.uniform(0.5, 1)),
                top_kNm=one,
                top2_kNm=two * (number != 3),
                lateral_kN=bent * rng.uniform(-0.2, 0.2) * (seed % 3 == 0),
                creep=rng.choice(creeps) if seed % 2 or section is ELL else None,
                **ends,
            )
        )
    unbowed = {"imperfection": "momento_minimo", "oblique_minimum": "envoltoria"}
    options = Options(method="geral", biaxial=True, **(unbowed if seed % 5 == 0 else {}))
    bounded = analyse(column, every, options)
    assert isinstance(bounded, BoundedAnalysis)
    return bounded, Analysis(bounded.setup, every, solver_of)


def areas(plain):
    """Just short of the least that resists, just over it, and well over."""
    needed = plain.steel_from(plain.least_mm2) or plain.largest_mm2
    return [share * needed for share in (0.99, 1.001, 1.5)]


def worst(summaries, case):
    states = {n: getattr(own, case) for n, own in summaries.items() if getattr(own, case)}
    return max(map(severity, states.values()))


@pytest.mark.parametrize("seed", seeds(12))
def test_the_contenders_give_the_verdict_and_the_usages_of_all(seed):
    bounded, plain = drawn(seed)
    for steel in areas(plain):
        assert bounded.resists(steel) == plain.resists(steel)
        few, every = bounded.contending(steel), dict(enumerate(plain.summaries(steel)))
        for case in ("loads", "minimum"):
            assert worst(few, case) == worst(every, case)
        found, right = contended_bending(bounded, steel), bending_at(plain, steel)
        assert severity(found.worst(found.governing)) == severity(right.worst(right.governing))
        assert list(found.checks) == right.checks


def test_most_combinations_are_never_solved():
    counts = [len(bounded.contenders(areas(plain)[2])) for bounded, plain in map(drawn, range(8))]
    assert sum(counts) < 8 * 12 / 2


@pytest.mark.parametrize("seed", seeds(10))
def test_the_total_moments_of_all_at_once_are_those_of_each(seed):
    bounded, plain = drawn(seed)
    steel, geometry = areas(plain)[2], plain.setup.geometry

    def figures(pairs):
        return [*np.max(pairs, 0), max(edge_tension(geometry, 0.0, pair) for pair in pairs)]

    for number in range(12):
        found, right = bounded.moments(number, steel), plain.moments(number, steel)
        assert bool(found) == bool(right)
        assert not right or figures(found) == pytest.approx(figures(right), rel=3e-3)


def both_ways(column, every):
    bounded = analyse(column, every, Options(method="geral", biaxial=True))
    return bounded, Analysis(bounded.setup, every, solver_of)


def test_near_its_limit_the_total_moments_include_those_of_the_weakest_loading():
    column = Column(Circle(200, 155, 6), Materials(50), 6.7)
    bent = Loads(825, top_kNm=61, bottom_kNm=63, top2_kNm=64, bottom2_kNm=51)
    bounded, plain = both_ways(column, [bent, Loads(900)])
    steel = 1.001 * plain.steel_from(plain.least_mm2)
    found, right = (max(np.hypot(*np.transpose(a.moments(0, steel)))) for a in (bounded, plain))
    assert found == pytest.approx(right, rel=3e-3)


def test_a_lighter_combination_may_be_the_one_whose_minimum_moment_stretches_a_bar():
    """The heavier one fails, and so has no total moments."""
    layout = Layout(Outline(190, 400), 16.0, 2, 4, 5.0, 190, 30)
    bounded, plain = both_ways(
        Column(layout.section(), Materials(40), 4.0), [Loads(1505), Loads(1357)]
    )
    assert may_stretch(bounded, layout)
    assert first_stretching(bounded, layout) == first_stretching(plain, layout) == 1


def test_the_minimum_moment_may_stretch_a_bar_in_a_direction_that_is_not_the_weakest():
    layout = Layout(Outline(200, 300), 12.5, 2, 3, 6.3, 120, 30)
    column = Column(layout.section(), Materials(40), 3.94)
    for analysis in both_ways(column, [Loads(990), Loads(500)]):
        weakest = [(990, *pair) for pair in analysis.summary(0, layout.steel_mm2).minimum_moments]
        assert not stretches_bars(layout, analysis.setup.resistance, weakest)
        assert first_stretching(analysis, layout) == 0


def test_well_inside_the_kern_the_lightest_is_not_solved_for_the_laps():
    layout = Layout(Outline(300, 600), 16.0, 2, 4, 5.0, 190, 30)
    column = Column(layout.section(), Materials(40), 3.0)
    every = [Loads(axial, top_kNm=10, top2_kNm=5) for axial in (3000, 2800, 1500)]
    bounded, _ = both_ways(column, every)
    assert not may_stretch(bounded, layout)
    assert (2, layout.steel_mm2) not in bounded._summaries


@pytest.mark.parametrize("seed", seeds(12))
def test_a_screening_refuses_only_what_fails_and_nearly_all_of_that(seed):
    _, plain = drawn(seed)
    for solver in plain.solvers[:4]:
        for steel in (plain.least_mm2, *areas(plain)):
            refused, margin = solver.refuses(plain.setup.geometry, steel), solver.margin(steel)
            assert refused is None or (margin < 0 if refused else margin > -0.02)
