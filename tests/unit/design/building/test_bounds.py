"""No bound of the search for a column's bars is above the cost that it stands for."""

import itertools
import random

import pytest

from columnlib.design.building import path
from columnlib.design.building.hopefuls import Hopefuls
from tests.unit.design.building.inspected import outcomes_of
from tests.unit.report.drawings.buildings import column, rectangle
from tests.unit.support.judged_columns import LONG

CENT = 0.01


def searched(seed, monkeypatch):
    """The graphs of a seeded column of three storeys, with and without the site's rules."""
    draw, searches, run = random.Random(seed), [], path._Search.run
    monkeypatch.setattr(path._Search, "run", lambda self: searches.append(self) or run(self))
    b, h = draw.choice((200, 250, 350)), draw.choice((400, 600))
    common = {
        "h_viga_mm": draw.choice((400, 700)),
        "emenda": "sem_traspasse" if seed % 3 == 2 else None,
    }
    storeys = [
        rectangle(b, own, round(draw.uniform(0.008, 0.02) * b * own), draw.randint(5, 70), **common)
        | {"fck_MPa": draw.choice((30, 30, 40))}
        for own in (h, h, h - draw.choice((0, 50, 150)))
    ]
    outcomes_of(column("P1", storeys))
    assert searches
    return draw, searches


@pytest.mark.parametrize("seed", range(60 if LONG else 3))
def test_an_edge_costs_no_less_than_either_of_its_bounds(seed, monkeypatch):
    draw, searches = searched(seed, monkeypatch)
    for floor in (floor for search in searches for floor in search.floors[1:-1]):
        lower, upper = floor.lower.nodes, floor.upper.nodes
        pairs = list(itertools.product(range(len(lower)), range(len(upper))))
        for row, place in draw.sample(pairs, min(len(pairs), 40)):
            bounds = [floor._costs[-1, place]]
            while (lower[row], upper[place]) not in floor.joints:
                bounds.append(floor._costs[row, place])
                floor.work_out(row, place)
            assert max(bounds) <= floor._costs[row, place] + CENT


@pytest.mark.parametrize("seed", range(20 if LONG else 1))
def test_no_layout_that_waits_is_cheaper_than_its_bound(seed, monkeypatch):
    for search in searched(seed, monkeypatch)[1]:
        known = search.layers[-2].candidates.hopefuls
        fresh = Hopefuls(known.storey, known.costs, known.prospects)
        assert len(fresh._waiting) > 20
        for bound, *key in fresh._waiting:
            assert bound <= fresh.candidate(tuple(key)).cost + CENT
