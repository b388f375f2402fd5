"""What the sieve says of a wall's layouts is held against the checks themselves."""

import random

import pytest

from columnlib.design.column.checks.shear.check import ShearCheck
from columnlib.design.column.checks.walls.check import WallCheck
from columnlib.design.column.clear_height import Span
from columnlib.design.column.model import Loads, Options
from columnlib.design.column.verify import Verifier
from columnlib.design.detailing.choice import Candidates
from columnlib.design.detailing.eligible import eligible_bars
from columnlib.design.detailing.model import DetailingInput
from columnlib.design.detailing.sieve import Sieve, Sifted
from columnlib.design.detailing.ties import closest_spacing, densest
from columnlib.design.materials import Materials
from columnlib.design.prices import EXAMPLE_PRICES
from columnlib.design.reinforcement.layout import Outline, Reinforcement, Rules

C30 = Materials(30)
WALL = Outline(200, 12000)


def pinned(*loads):
    return DetailingInput(Span(3.0, "biarticulado"), loads, Options(), Rules())


def drawn_wall(seed):
    draw = random.Random(seed)
    thick, long = draw.choice([180, 200, 250, 400]), draw.randrange(3100, 12001, 100)
    turned, hollow, cantilever = (draw.random() < 0.25 for _ in range(3))
    outline = Outline(long, thick) if turned else Outline(thick, long)
    if hollow:
        long, turned = 2600, False
        outline = Outline(1400, long, void_b=1000, void_h=long - 400)
    height, combinations = 1.5 if cantilever else 3.0, []
    for at in range(draw.choice([1, 3])):
        axial = outline.area / 1000 * draw.uniform(-1 if at else 2, 14)
        top = abs(axial) * long / 1000 * draw.uniform(-0.3, 0.3)
        shear = outline.area / 1000 * draw.uniform(0, 3.5)
        across = {"lateral": shear} if cantilever else {"bottom": top - shear * height}
        forces = {
            f"{name}{'2' * turned}_{'kN' if name == 'lateral' else 'kNm'}": value
            for name, value in {"top": top, **across}.items()
        }
        torque = draw.choice([0, 0, outline.area * thick / 5e6])
        combinations.append(Loads(axial, torque_kNm=torque, **forces))
    options = Options(
        method=draw.choice(["exato", "acoplado", "curvatura", "geral"]),
        biaxial=turned,
        strut_angle=draw.choice([None, 35.0]),
    )
    braced = None if turned else draw.choice([None, None, "travado"])
    span = Span(height, "balanco" if cantilever else "biarticulado", None, braced)
    return DetailingInput(span, combinations, options, Rules()), outline


@pytest.mark.parametrize("seed", range(30))
def test_nothing_that_passes_is_refused_or_given_closer_ties(seed):
    inputs, outline = drawn_wall(seed)
    eligible = eligible_bars(inputs, outline, C30, second_layer=outline.solid and seed % 3 == 0)
    every = [layout for pattern in eligible.patterns for layout in pattern]
    for layout in random.Random(seed).sample(every, min(len(every), 12)):
        verifier, steel = Verifier(inputs.loaded(layout, C30)), layout.steel_mm2
        walls, (spacing, refusal) = verifier.check(WallCheck), eligible.sieve.sift(layout)
        if refusal is WallCheck and walls.fails(Reinforcement(steel)):
            continue
        if refusal:
            spacing = closest_spacing(layout, inputs.rules, in_wall=True)
        elif spacing == layout.spacing:
            continue
        tied = Reinforcement(steel, densest(layout)._replace(spacing=spacing))
        assert verifier.check(ShearCheck).fails(tied) or walls.fails(tied), layout


def test_the_bounds_are_close_in_a_long_wall():
    inputs = pinned(Loads(30_000, top_kNm=20_000))
    eligible = eligible_bars(inputs, WALL, C30)
    thickest = [pattern[-1] for pattern in eligible.patterns]
    missed = failing = 0
    for layout in random.Random(1).sample(thickest, 40):
        walls = Verifier(inputs.loaded(layout, C30)).check(WallCheck)
        if walls.fails(Reinforcement(layout.steel_mm2)):
            failing, missed = failing + 1, missed + (not eligible.sieve.sift(layout).refusal)
    assert failing > 10 and not missed
    # Asw/s = 976 mm²/m, in two legs of 78.5 mm².
    (adopted,) = (each for each in thickest if each[1:4] == (20, 2, 37))
    assert 161 <= eligible.sieve.sift(adopted).spacing < 168


def test_crushed_struts_refuse_every_layout():
    eligible = eligible_bars(pinned(Loads(10_000, top_kNm=20_000, bottom_kNm=-20_000)), WALL, C30)
    assert {eligible.sieve.sift(each[-1]).refusal for each in eligible.patterns} == {ShearCheck}


def test_the_offers_are_those_of_a_search_without_it(monkeypatch):
    inputs = pinned(Loads(6500, top_kNm=2500, bottom_kNm=-2000))

    def offers():
        found = Candidates(inputs, Outline(200, 3200), C30, EXAMPLE_PRICES).cheapest(5)
        return [offer.layout for offer in found]

    sifted = offers()
    monkeypatch.setattr(Sieve, "sift", lambda _, layout: Sifted(layout.spacing))
    assert len(sifted) == 5 and sifted == offers()
