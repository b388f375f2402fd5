"""The bounds by which a search leaves a wall's layouts untried never pass the real figures."""

import random

import pytest

from columnlib.design.column.bending.dispatch import analyse
from columnlib.design.column.checks.walls.check import WallCheck
from columnlib.design.column.loaded_column import LoadedColumn
from columnlib.design.column.model import Column, Loads, Options
from columnlib.design.detailing.layouts import patterns
from columnlib.design.materials import Materials
from columnlib.design.reinforcement.layout import Outline, Rules
from columnlib.design.reinforcement.least_ties import least_tie_length, widest_spacing
from columnlib.design.reinforcement.pieces import level_length


@pytest.mark.parametrize(
    "outline",
    [
        Outline(200, 3100),
        Outline(6000, 250),
        Outline(300, 12000),
        Outline(1200, 900, void_b=800, void_h=500),
        Outline(4000, 2000, void_b=3400, void_h=1400),
        Outline(1500, 6500, void_b=900, void_h=6100),
    ],
    ids=str,
)
def test_bounds_hold_and_are_close(outline):
    every = [layout for pattern in patterns(outline, Rules(), 30) for layout in pattern]
    shares = []
    for layout in (each for each in random.Random(1).sample(every, 20) if each.fits):
        shares.append(least_tie_length(layout) / sum(tie.length for tie in layout.ties))
        column = Column(layout.section(), Materials(30), 3.0)
        check = WallCheck(LoadedColumn(analyse(column, Loads(1000), Options())))
        axes = {wall.lamina.plane for wall in check.walls}
        allowed = min(layout.spacing, check.largest_spacing(layout))
        assert widest_spacing(layout, axes) >= allowed * (1 - 1e-6)
    assert max(shares) <= 1
    assert sum(shares) / len(shares) > 0.6


@pytest.mark.parametrize(
    "outline", [Outline(190, 405), Outline(650, 300), Outline(200, 2500)], ids=str
)
def test_a_level_is_as_long_by_arithmetic_as_tie_by_tie(outline):
    every = [layout for pattern in patterns(outline, Rules(), 30) for layout in pattern]
    for layout in random.Random(1).sample(every, 30):
        for own in (layout, layout._replace(crossing=layout.most_crossing)):
            assert least_tie_length(own) <= level_length(own) == sum(t.length for t in own.ties)
