"""The quick ways round a contour give what the plain ones give."""

import math
import random

import numpy as np
import pytest

from columnlib import Circle, Materials, Rectangle
from columnlib.design.column.bending import kernels
from columnlib.design.materials import CURVES, deformability_laws, force_divisor, resistance_laws
from columnlib.design.shapes.geometry import spread_geometry_of
from columnlib.mechanics.contour import axial_range
from columnlib.mechanics.curvature import reach_moment
from columnlib.mechanics.envelope import point_usage
from columnlib.mechanics.member import Member, largest_moment, station_moments
from columnlib.mechanics.points import worst_point


def loaded_section(draw):
    b = draw.uniform(140, 600)
    sections = Circle(b + 60, b + 20, 6), Rectangle(b, b * draw.choice([1, 2, 8]), 40)
    geometry = spread_geometry_of(draw.choice(sections))
    laws = resistance_laws(Materials(draw.choice([20, 50, 90])), "2026", True)
    section = geometry.shape(), laws, geometry.area * draw.choice([0, 0.004, 0.08])
    return *section, axial_range(*section)[1] * draw.choice([draw.random(), 0.01, 0.97, 1.01])


@pytest.mark.parametrize("seed", range(4))
def test_no_point_that_governs_is_dismissed_whatever_the_order(seed):
    draw, turns = random.Random(seed), np.linspace(0, math.pi / 2, 13)
    for _ in range(100):
        section = loaded_section(draw)
        unit = [1 / min(point_usage(*section, *axis), 1.0) for axis in ((0.0, 1.0), (1.0, 0.0))]
        centre = [draw.choice([0, 0.02, 1]) * draw.random() for _ in unit]
        arc = draw.choice([0.3, 0.003]) * np.column_stack([np.cos(turns), np.sin(turns)])
        points, guess = (centre + arc) * unit, (draw.uniform(1, 9), draw.uniform(1, 9))
        usage, row = kernels.worst_magnitude(*section, points, guess)
        assert usage == pytest.approx(worst_point(*section, points, True)[0], rel=1e-9)
        assert usage == kernels.magnitude_usage(*section, *points[row, ::-1])


def test_newtons_point_of_the_contour_is_the_bracketed_one():
    draw = random.Random(1)
    for _ in range(2000):
        section = loaded_section(draw)
        point = [draw.choice([0, 1e-6, 1, 100]) * draw.random() for _ in range(2)]
        expected = point_usage(*section, *point)
        assert kernels.magnitude_usage(*section, *point) == pytest.approx(expected, rel=1e-9)


def test_the_ellipses_worst_point_is_on_it_and_no_sample_uses_more():
    draw, turns = random.Random(2), np.linspace(0, math.pi / 2, 46)
    for _ in range(100):
        section = loaded_section(draw)
        depths = np.ptp(section[0].bars[:, :2], axis=0)
        a, b = depths * [draw.uniform(20, 60), draw.uniform(20, 60)]
        usage, sx, sy = kernels.ellipse_usage(*section, a, b, depths[1] / depths[0])
        sampled = max(point_usage(*section, a * math.cos(t), b * math.sin(t)) for t in turns)
        assert sampled <= usage * (1 + 1e-3)
        if math.isfinite(usage):
            assert math.hypot(sx / a, sy / b) == pytest.approx(1)
            assert point_usage(*section, sx, sy) == pytest.approx(usage, rel=1e-8)


def test_the_peak_between_end_moments_is_the_largest_of_many_stations():
    draw, stations = random.Random(3), np.linspace(0, 4, 2001)
    for _ in range(500):
        top = draw.choice([0, 80]) * draw.uniform(-1, 1)
        bottom = draw.choice([0.0, -top, draw.uniform(-80, 80)])
        bow, offset = (draw.choice([0, 0.03]) * draw.random() for _ in range(2))
        member = Member(0.0, 4.0, 900.0, top, bottom, bow=bow, offset=offset)
        k = draw.choice([0, 1e-6, draw.random(), 0.999]) * math.pi / 4
        peak, place = largest_moment(member, k, False)
        table = station_moments(member, k, np.append(stations, place))
        moments = table[:, :2].sum(axis=1) + abs(table[:, 4])
        assert peak == pytest.approx(moments[-1], rel=1e-12)
        assert peak >= moments.max() * (1 - 1e-12)


def test_the_secant_is_read_where_the_bracketed_search_reads_it():
    draw = random.Random(4)
    for _ in range(1000):
        materials = Materials(draw.choice([20, 50, 90]))
        geometry = spread_geometry_of(draw.choice([Circle(250, 210, 8), Rectangle(200, 500, 40)]))
        curve = draw.choice([each for each in CURVES if each])
        laws = resistance_laws(materials, "2026", True), deformability_laws(materials, curve, True)
        steel, divisor = geometry.area * draw.choice([0, 0.004, 0.08]), force_divisor(curve)
        axial = draw.random() * axial_range(geometry.shape(), laws[0], steel)[1]
        state = kernels.secant_state(geometry.profile(), *laws, divisor, steel, axial)
        forces = axial / divisor, state[0] / divisor
        moment, curvature = reach_moment(geometry.profile(), laws[1], steel, *forces)
        assert state[1:3] == pytest.approx((moment * divisor, curvature), rel=1e-8)


def test_a_direct_call_takes_whole_numbers_for_floats():
    whole, member = Member(0, 3, 1000, 50, -20), Member(0.0, 3.0, 1000.0, 50.0, -20.0, bow=0.01)
    assert kernels.largest_moment(whole, 0, False) == (50, 0)
    assert kernels.largest_moment(member, 0.9, False) == largest_moment(member, 0.9, False)


def test_a_peak_at_an_end_is_that_ends_moment_to_the_last_bit():
    draw = random.Random(5)
    for _ in range(100):
        top, k = draw.uniform(50, 90), draw.uniform(0, 0.1)
        assert largest_moment(Member(0.0, 3.0, 900.0, top, -20.0, bow=0.001), k, False) == (top, 0)
