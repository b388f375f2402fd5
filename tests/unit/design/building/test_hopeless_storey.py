"""A storey that no bars can carry, whatever the site's rules."""

import random
import re

import pytest

from columnlib.design.building import choosing
from columnlib.design.building.hopefuls import Hopefuls
from tests.unit.design.building.inspected import outcomes_of
from tests.unit.report.drawings.buildings import column, rectangle


@pytest.mark.parametrize("seed", range(2))
def test_searching_again_without_the_rules_would_change_nothing(seed, monkeypatch):
    draw = random.Random(seed)
    storeys = [
        rectangle(200, 400, draw.uniform(*loads), 50) for loads in ((1250, 1400), (300, 500))
    ]
    rows = [row | {"trrf_min": 120} for row in column("P1", storeys)]
    searches, place_bars = [], choosing.place_bars
    monkeypatch.setattr(choosing, "place_bars", lambda *own: searches.append(1) or place_bars(*own))

    def results():
        searches.clear()
        return [(each.conclusion, each.values, each.messages) for each in outcomes_of(rows)]

    quick = results()
    assert quick[0][0] == "nao_atende" and quick[1][1]["barras"] and len(searches) == 1
    monkeypatch.setattr(Hopefuls, "all_fail", False)
    assert results() == quick and len(searches) == 2


def test_a_storey_that_needs_a_second_layer_says_so_and_takes_it_when_given():
    bent = rectangle(200, 600, 300, 420)
    (refused,) = outcomes_of(column("P1", [bent]))
    assert refused.conclusion == "nao_atende" and refused.values["As_mm2"] is None
    said = " ".join(refused.messages)
    assert "Nenhum arranjo em uma só camada" in said and "serve a seção" in said
    bar, on_b, on_h = re.search(r"Ø(\d+) \((\d+)×(\d+), 2 camadas\)", said).groups()
    given = {"phi_mm": int(bar), "n_b": int(on_b), "n_h": int(on_h), "camadas": "duas"}
    (kept,) = outcomes_of(column("P1", [bent | given | {"emenda": "sem_traspasse"}]))
    assert kept.conclusion == "atende"
