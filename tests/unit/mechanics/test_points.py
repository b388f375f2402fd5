"""The quick ways round a contour give what the plain ones give."""

import math
import random

import numpy as np
import pytest

from columnlib import Circle, Materials, Rectangle
from columnlib.design.column.bending import kernels
from columnlib.design.materials import resistance_laws
from columnlib.design.shapes.geometry import spread_geometry_of
from columnlib.mechanics.contour import axial_range
from columnlib.mechanics.envelope import point_usage
from columnlib.mechanics.member import Member, largest_moment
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
        found = kernels.worst_magnitude(*section, points, guess)
        assert found == worst_point(*section, points, True)


def test_a_direct_call_takes_whole_numbers_for_floats():
    whole, member = Member(0, 3, 1000, 50, -20), Member(0.0, 3.0, 1000.0, 50.0, -20.0, bow=0.01)
    assert kernels.largest_moment(whole, 0, False) == (50, 0)
    assert kernels.largest_moment(member, 0.9, False) == largest_moment(member, 0.9, False)
