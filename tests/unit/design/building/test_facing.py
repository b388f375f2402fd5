"""The bars that can go on, counted by their pitches, against every way of joining them."""

import itertools
import random

import numpy as np
import pytest

from columnlib.design.building.joining import at_floor, facing, pitch_figures
from columnlib.design.building.site_rules import SiteRules
from columnlib.design.building.storey_input import StoreyBars, StoreyInput
from columnlib.design.column.clear_height import Span
from columnlib.design.column.model import Loads, Options
from columnlib.design.detailing.layouts import patterns
from columnlib.design.detailing.model import DetailingInput
from columnlib.design.materials import Materials
from columnlib.design.reinforcement.layout import Outline, Rules
from columnlib.mechanics import edges

INPUTS = [DetailingInput(Span(3.0, "biarticulado"), [Loads(1000)], Options(), Rules())]


def storey(bottom, outline, **more):
    return StoreyInput("", bottom, bottom + 3000, outline, Materials(30), INPUTS, **more)


def figures(layout):
    found = np.zeros(edges.FIGURES)
    found[edges.COUNT], found[edges.BAR :] = layout.bars, pitch_figures(layout)
    return found


@pytest.mark.parametrize(
    ("outline", "beam", "offset"),
    [
        (Outline(250, 600), 600, 25),
        (Outline(900, 450), 900, 0),
        (Outline(400, 1400), None, 40),
        (Outline(200, 4000), 500, 25),
    ],
    ids=str,
)
def test_no_more_go_on_and_more_than_the_unbent_are_a_mark_too_many(outline, beam, offset):
    site, draw = SiteRules(unbent_offset=offset), random.Random(1)
    lower, upper = (storey(bottom, outline, beam=beam, site=site) for bottom in (0, 3000))
    b, h, crank, unbent = facing(lower, upper)
    every = [layout for pattern in patterns(outline, Rules(), 30) for layout in pattern]
    reached = 0
    for one, other in itertools.product(draw.sample(every, 22), draw.sample(every, 22)):
        sets = figures(one), figures(other)
        most = allowed = edges.most_near(*sets, b, h, crank)
        if edges.has_two_marks(*sets):
            allowed = edges.most_near(*sets, b, h, unbent)
        if one.bar < other.bar or allowed >= min(one.bars, other.bars):
            continue
        bars = StoreyBars(lower, one, 1.0, False), StoreyBars(upper, other, 1.0, False)
        for joint in at_floor(*bars):
            going = len(joint.ends) - joint.ends.count(None)
            assert going <= (most if "marks" in joint.concessions else allowed), (one, other)
            reached += going == allowed
    assert reached


def test_it_says_nothing_of_other_sections_and_lets_bars_bend_where_the_site_does():
    outline = Outline(250, 600)
    ruled = storey(0, outline, site=SiteRules())
    assert facing(ruled, ruled) == (250, 600, pytest.approx(350 / 6), 25)
    for site in (None, SiteRules(most_marks=3)):
        *_, crank, unbent = facing(storey(0, outline, site=site), ruled)
        assert unbent == crank
    assert facing(ruled, storey(3000, outline, offset=(20.0, 0.0))) == edges.NOT_FACING
    assert facing(ruled, storey(3000, Outline(250, 550))) == edges.NOT_FACING
