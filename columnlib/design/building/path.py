"""The cheapest bars for a run of storeys: the shortest path through their graph.

Nodes and edges start with a lower bound, and only those on the shortest path are worked out, after
which the path is found again. When every node and edge of the path is exact, no other path can be
cheaper. The site's rules add their weights to both.
"""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from columnlib.design.building.candidates import StoreyCandidates
from columnlib.design.building.evenness import WIDEST_VALLEY
from columnlib.design.building.graph import End, Floor, Layer, Node
from columnlib.design.building.hopefuls import Candidate, CheckStage
from columnlib.design.building.joints import Joint
from columnlib.design.prices import Prices


class Chosen(NamedTuple):
    """The cheapest candidates of a run of storeys, and their joints, which are one more."""

    candidates: list[Candidate]
    joints: list[Joint]


class _Search:
    """The graph of a run of storeys, worked out along its shortest path.

    A path has the place of a node in each layer. Floor n lies between layers n and n + 1.
    """

    def __init__(
        self, storeys: Sequence[StoreyCandidates], foot: End, head: End, prices: Prices
    ) -> None:
        self.layers = [Layer(None, None)]
        for own in (*storeys, None):
            self.layers.append(Layer(own, self.layers[-1]))
        ends = [foot, *[None] * (len(storeys) - 1), head]
        self.floors = [
            Floor(*pair, end, prices)
            for pair, end in zip(itertools.pairwise(self.layers), ends, strict=True)
        ]
        self._start = np.array([[0.0], *[[np.inf]] * WIDEST_VALLEY])

    def _shortest(self) -> list[int]:
        reached, moved = self._start, False
        for floor in self.floors:
            if moved or floor.changed:
                moved = floor.cross(reached)
            reached = floor.reached
        path, fell = [0], 0
        for floor in self.floors[::-1]:
            fell, place = floor.origin(fell, path[-1])
            path.append(place)
        return path[::-1]

    def _advance(self, number: int, candidate: Candidate) -> None:
        layer = self.layers[number]
        assert layer.candidates
        layer.candidates.advance(candidate)
        places = layer.refresh()
        self.floors[number - 1].renew_upper(places)
        self.floors[number].renew_lower(places)

    def _join(self, path: Sequence[int]) -> bool:
        """Work out the joints between the nodes that are known to resist."""
        nodes = [layer.node(place) for layer, place in zip(self.layers, path, strict=True)]
        known = [
            bool(node and node.candidate.stage) or not layer.candidates
            for layer, node in zip(self.layers, nodes, strict=True)
        ]
        joined = False
        for at, floor in enumerate(self.floors):
            if known[at] and known[at + 1] and (nodes[at], nodes[at + 1]) not in floor.joints:
                floor.work_out(path[at], path[at + 1])
                joined = True
        return joined

    def _try(self, path: Sequence[int]) -> bool:
        """Screen the nodes that are on the path, and widen the layers whose rest is."""
        tried, wider = False, list[int]()
        for number, layer in enumerate(self.layers[1:-1], 1):
            assert layer.candidates
            if (node := layer.node(path[number])) is None:
                wider.append(number)
            elif layer.candidates.is_stale(node.candidate):
                self._advance(number, node.candidate)
                tried = True
        nodes = [layer.node(place) for layer, place in zip(self.layers, path, strict=True)]
        for number in wider:
            self._widen(number, nodes)
        for number in {*wider, *(number - 1 for number in wider)}:
            self.floors[number].grow()
        return tried or bool(wider)

    def _widen(self, number: int, nodes: Sequence[Node | None]) -> None:
        """The rest may be on the path only for repeating a neighbour's bars, at no weight."""
        layer, sides = self.layers[number], ((number - 1, number - 1), (number, number + 1))
        beside = (nodes[at] for floor, at in sides if self.floors[floor].even)
        if twinless := [node for node in beside if node and layer.lacks_twin(node)]:
            layer.admit_twins(twinless)
        else:
            layer.widen()

    def _question_rises(self, path: Sequence[int]) -> bool:
        """A rise of steel weighs more if it is needless, which an untried node may yet show."""
        tried = False
        for at, floor in enumerate(self.floors):
            if not floor.rises(path[at], path[at + 1]):
                continue
            upper, steel = floor.upper, floor.lower.nodes[path[at]].candidate.steel_mm2
            assert upper.candidates
            while upper.least_steel > steel + 1 and (
                lighter := [
                    node.candidate
                    for node, toll in zip(upper.nodes, upper.tolls, strict=False)
                    if not (toll or node.candidate.stage) and node.candidate.steel_mm2 <= steel + 1
                ]
            ):
                self._advance(at + 1, max(lighter, key=lambda each: each.steel_mm2))
                tried = True
        return tried

    def _check(self, path: Sequence[int], stage: CheckStage) -> bool:
        """A full check is dear, so none follows one that changed the costs."""
        advanced = False
        for number, layer in enumerate(self.layers[1:-1], 1):
            node = layer.nodes[path[number]]
            if node.candidate.stage == stage:
                self._advance(number, node.candidate)
                advanced, own = True, node.candidate
                checked = own.stage == CheckStage.CHECKED and own.bars is node.bars
                if stage == CheckStage.TIED and not checked:
                    break
        return advanced

    def run(self) -> Chosen | None:
        while not any(layer.is_empty for layer in self.layers):
            path = self._shortest()
            joined = self._join(path)
            if self._try(path) or joined or self._question_rises(path):
                continue
            if not (self._check(path, CheckStage.RESISTS) or self._check(path, CheckStage.TIED)):
                nodes = [layer.node(place) for layer, place in zip(self.layers, path, strict=True)]
                pairs = zip(self.floors, itertools.pairwise(nodes), strict=True)
                joints = [floor.joints[pair] for floor, pair in pairs]
                return Chosen([node.candidate for node in nodes if node], joints)
        return None


def cheapest_run(
    storeys: Sequence[StoreyCandidates], foot: End, head: End, prices: Prices
) -> Chosen | None:
    """None if some storey turns out to have no candidate left."""
    return _Search(storeys, foot, head, prices).run()
