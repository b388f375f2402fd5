"""A run of storeys as a graph: a layer of nodes for each storey, and the edges at each floor.

A node is a candidate and an edge is the joint between two. An edge has a lower bound, then a closer
one, until it is worked out. The last node of a layer, None, stands for the candidates that it has
not yet admitted.
"""

import itertools
import math
from collections.abc import Callable, Sequence
from typing import cast

import numpy as np

from columnlib.design.building import evenness
from columnlib.design.building.bounds import Under
from columnlib.design.building.candidates import StoreyCandidates
from columnlib.design.building.cutting import joint_cost
from columnlib.design.building.hopefuls import Candidate, CheckStage
from columnlib.design.building.joining import at_floor, facing, most_going, pitch_figures
from columnlib.design.building.joints import Joint
from columnlib.design.building.storey_input import StoreyBars
from columnlib.design.prices import Prices
from columnlib.design.shapes.outline import Outline
from columnlib.mechanics.edges import FIGURES, NOT_FACING, bound_edges, least_edge, weigh_changes
from columnlib.mechanics.layers import next_layer, origin_of
from columnlib.mechanics.quadrature import Array

End = Callable[[StoreyBars], Joint]

# A joint with a fault costs more than any stack, so it is taken only when there is no other.
_PENALTIES = {"nao_atende": 1e9, "nao_verificada": 1e7}
_HOPELESS_FLOOR = 400  # joints in a row with a fault, after which a floor stops being searched
_FEWEST_ADMITTED, _GROWTH = 12, 0.4  # at a time, and as a share of those that a layer has
_EXACT = 2**53  # whole numbers below it are exact as floats
_HALF_A_PITCH = 200.0  # mm: of the widest that 18.4.2.2 allows


def _penalty_of(joint: Joint) -> float:
    return sum(_PENALTIES[fault.state] for fault in joint.faults if fault.avoidable)


def _widest_gap(outline: Outline) -> float:
    """From a dowel to the nearest bar of the section that it goes down into."""
    if outline.solid:
        return math.hypot(_HALF_A_PITCH, outline.least_side / 2)
    return max(outline.b, outline.h)


class Node:
    """A candidate as it stands, with the `figures` and `ways` of `bound_edges`.

    When its bars change it gets a new node.
    """

    def __init__(self, candidate: Candidate, layer: "Layer") -> None:
        assert layer.own and layer.under
        self.candidate, self.bars = candidate, (bars := candidate.bars)
        costs, layout = layer.own.costs, bars.layout
        self.body = body = candidate.body
        self.ways, size = costs.ways(bars, layer.under), layer.sizes[layout.bar, layout.tie]
        self.kind = bars.pattern, layout.tie  # its twins in other storeys have the same
        self.figures = (
            *(layout.bars, body.cost, body.weighed, body.level, body.onward, layout.spacing, size),
            bars.tension,
            *(candidate.steel_mm2, layout.tie, evenness.has_crowded_ties(bars)),
            hash(self.kind[0]) % _EXACT,
            *pitch_figures(layout),
        )


class Layer:
    """One storey's nodes, or with no `candidates` the single node at one end of the run.

    `tolls` has, for each node, what it adds to every edge that reaches it: infinity once its
    candidate is dropped, and for the last the least cost of those that it stands for.
    """

    def __init__(self, candidates: StoreyCandidates | None, under: "Layer | None") -> None:
        self.candidates, self.nodes, self.tolls = candidates, list[Node](), np.zeros(1)
        self.own = (
            Under(candidates.hopefuls.costs, candidates.hopefuls.sizes) if candidates else None
        )
        self.under = (under and under.own) or self.own
        self.sizes = {size: at for at, size in enumerate(self.own.sizes if self.own else ())}
        self.figures, self.ways = np.zeros((0, FIGURES)), np.zeros((0, 0, 0))
        self.least_cost = self.least_steel = 0.0  # of those that are known to resist
        self._places: dict[Candidate, int] = {}
        self._kinds: set[object] = set()
        if candidates:
            self.widen()

    def node(self, place: int) -> Node | None:
        return self.nodes[place] if place < len(self.nodes) else None

    @property
    def is_empty(self) -> bool:
        return bool(self.candidates and not self.candidates.hopefuls.first())

    def is_crowded(self, places: Sequence[int]) -> bool:
        """Whether the ties of any of these nodes are."""
        return any(evenness.has_crowded_ties(self.nodes[place].bars) for place in places)

    def lacks_twin(self, node: Node) -> bool:
        """Whether a candidate that repeats another layer's node may be among the rest."""
        assert self.candidates
        return node.kind not in self._kinds and bool(self.candidates.hopefuls.key_of(*node.kind))

    def admit_twins(self, nodes: Sequence[Node]) -> None:
        assert self.candidates
        own, kinds = (
            self.candidates.hopefuls,
            dict.fromkeys(n.kind for n in nodes if self.lacks_twin(n)),
        )
        keys = filter(None, (own.key_of(*kind) for kind in kinds))
        self._kinds.update(kinds)
        self.admit([each for each in map(own.candidate, keys) if each])

    def widen(self) -> None:
        """Admit the cheapest of the rest, untried."""
        assert self.candidates
        self.candidates.first(CheckStage.RESISTS)
        count = max(_FEWEST_ADMITTED, int(_GROWTH * len(self.nodes)))
        self.admit(self.candidates.hopefuls.cheapest(count, self._places))

    def admit(self, candidates: Sequence[Candidate]) -> None:
        if fresh := [Node(each, self) for each in candidates]:
            ways = np.array([node.ways for node in fresh])
            self.figures = np.concatenate([self.figures, [node.figures for node in fresh]])
            self.ways = np.concatenate([self.ways, ways]) if self.nodes else ways
            self._places.update(zip(candidates, itertools.count(len(self.nodes))))
            self.tolls = np.concatenate([self.tolls[:-1], np.zeros(len(fresh) + 1)])
            self.nodes += fresh
            self._kinds.update([node.kind for node in fresh])
        self._levy()

    def refresh(self) -> list[int]:
        """After a candidate has advanced. Gives the places of the nodes that are new."""
        assert self.candidates
        self.candidates.first(CheckStage.RESISTS)
        nodes, renewed = self.nodes, []
        for candidate in self.candidates.hopefuls.changes():
            if (place := self._places.get(candidate)) is None:
                continue
            if candidate.dropped:
                self.tolls[place] = math.inf
            elif nodes[place].bars is not candidate.bars:
                nodes[place] = node = Node(candidate, self)
                self.figures[place], self.ways[place] = node.figures, node.ways
                renewed.append(place)
        self._levy()
        return renewed

    def _levy(self) -> None:
        assert self.candidates
        own = self.candidates.hopefuls
        if own.alive:
            self.least_cost = own.alive[0].cost
        rest = next(itertools.filterfalse(self._places.__contains__, own.alive), None)
        self.tolls[-1] = min(rest.cost if rest else math.inf, own.waiting_cost)
        self.least_steel = own.least_steel


class Floor:
    """The edges between two layers. Each weighs its joint and the body of the upper node.

    `reached` is as `next_layer` last gave it, since when it may have `changed`.
    """

    def __init__(self, lower: Layer, upper: Layer, end: End | None, prices: Prices) -> None:
        self.lower, self.upper, self._end, self._prices = lower, upper, end, prices
        self.joints: dict[tuple[Node | None, Node | None], Joint] = {}
        self._exact: dict[tuple[Node | None, Node | None], tuple[float, float]] = {}
        self._closer: set[tuple[Node, Node]] = set()
        self._sound, self._costs = False, np.zeros((1, 1))
        below, above = lower.candidates, upper.candidates
        self.even = bool(below and above and evenness.in_one_section(below.storey, above.storey))
        if below and above and self.even:
            self._weights = evenness.change_weights(below.storey, above.storey)
        gap = _widest_gap(below.storey.outline) if below else 0.0
        self._dowels = evenness.DOWELS * self.even, gap
        self._facing = facing(below.storey, above.storey) if below and above else NOT_FACING
        self.reached = np.zeros((0, 0))
        self._twinless: tuple[list[int], list[int]] = [], []
        self.grow()

    def grow(self) -> None:
        """After either layer has admitted more."""
        self.changed = True
        known, (rows, columns) = self._costs, (size - 1 for size in self._costs.shape)
        lower, upper = self.lower, self.upper
        self._costs = np.zeros((len(lower.nodes) + 1, len(upper.nodes) + 1))
        self._bound(0, len(lower.nodes) + 1, columns, len(upper.nodes))
        self._bound(rows, len(lower.nodes), 0, columns)
        self._costs[:rows, :columns], self._costs[-1, :columns] = known[:-1, :-1], known[-1, :-1]
        self._costs[:rows, -1] = known[:-1, -1]
        if self.even:
            below = *self._twinless[0], *range(rows, len(lower.nodes))
            above = *self._twinless[1], *range(columns, len(upper.nodes))
            self._twinless = (
                [at for at in below if upper.lacks_twin(lower.nodes[at])],
                [at for at in above if lower.lacks_twin(upper.nodes[at])],
            )
        self._compare()

    def _bound(self, *block: int) -> None:
        if block[0] < block[1] and block[2] < block[3]:
            sets = self.lower.figures, self.upper.figures, self.upper.ways, *self._dowels
            bound_edges(*sets, self._facing, cast(tuple[int, int, int, int], block), self._costs)

    def _compare(self) -> None:
        """Any candidate that is not admitted is a change from a node, unless it is its twin."""
        self._least_steel, shape = self.upper.least_steel, self._costs.shape
        if self.even:
            sets = self.lower.figures, self.upper.figures
            self._changes, self._senses = weigh_changes(*sets, *self._weights, self._least_steel)
            self._changes[self._twinless[0], -1] = self._changes[-1, self._twinless[1]] = 0.0
        else:  # a new section ends any valley, as a rise does, but weighs nothing
            self._changes, self._senses = np.zeros(shape, np.float32), np.ones(shape, np.int8)

    @property
    def _penalises(self) -> bool:
        return self._sound or len(self.joints) < _HOPELESS_FLOOR

    def _weigh(self) -> None:
        rows, columns = (
            {node: place for place, node in enumerate([*layer.nodes, None])}
            for layer in (self.lower, self.upper)
        )
        for (below, above), (cost, penalty) in self._exact.items():
            if below in rows and above in columns:
                self._costs[rows[below], columns[above]] = cost + penalty * self._penalises

    def renew_lower(self, places: Sequence[int]) -> None:
        for place in places:
            self.changed, self._costs[place, -1] = True, 0.0
            self._bound(place, place + 1, 0, len(self.upper.nodes))
        if self.even and self.lower.is_crowded(places):
            self._compare()

    def renew_upper(self, places: Sequence[int]) -> None:
        self.changed = True  # at least its tolls
        for place in places:
            self._bound(0, len(self._costs), place, place + 1)
        stale = self._least_steel != self.upper.least_steel
        if self.even and (stale or self.upper.is_crowded(places)):
            self._compare()

    def rises(self, row: int, column: int) -> bool:
        return self.even and bool(self._senses[row, column] > 0)

    def _raises_bound(self, row: int, column: int) -> bool:
        """By the bars that can go on, of which the first bound knows only how many there are."""
        below, above = self.lower.nodes[row], self.upper.nodes[column]
        self._closer.add((below, above))
        most, allowed = most_going(below.bars, above.bars)
        if allowed == min(below.bars.layout.bars, above.bars.layout.bars):
            return False
        sets = self.lower.figures[row], self.upper.figures[column], above.ways
        least = least_edge(*sets, float(allowed), *self._dowels)
        if most > allowed:
            least = min(least, least_edge(*sets, float(most), *self._dowels) + below.body.cost)
        raised = least > self._costs[row, column]
        self._costs[row, column] = least
        return bool(raised)

    def work_out(self, row: int, column: int) -> None:
        """Or only raise its bound, after which the path may well go elsewhere."""
        below, above = self.lower.node(row), self.upper.node(column)
        self.changed = True
        unbounded = below and above and (below, above) not in self._closer
        if unbounded and self._raises_bound(row, column):
            return
        node, penalised = below or above, self._penalises
        assert node
        ways = [self._end(node.bars)] if self._end else []
        priced = [
            (joint, self._cost_of(joint, below), _penalty_of(joint))
            for joint in (at_floor(below.bars, above.bars) if below and above else ways)
        ]
        joint, cost, penalty = min(priced, key=lambda each: each[1] + each[2])
        cost += (above.body.weighed if above else 0.0) - (below.body.steel if below else 0.0)
        self.joints[below, above], self._exact[below, above] = joint, (cost, penalty)
        self._sound = self._sound or not penalty
        self._costs[row, column] = cost + penalty * self._penalises
        if self._penalises != penalised:
            self._weigh()

    def _cost_of(self, joint: Joint, below: Node | None) -> float:
        weight = evenness.joint_share(joint) * below.body.cost if below else 0.0
        return joint_cost(joint, self._prices) + weight

    def cross(self, reached: Array) -> bool:
        """Whether the upper nodes are now reached otherwise, by more than a sum common to all."""
        scale, self.changed = self.upper.least_cost, False
        weights = scale, scale * evenness.BROKEN_RULE * self.even
        self._crossed = reached, self._costs, self._changes, self._senses, weights
        self._origins: dict[tuple[int, int], tuple[int, int]] = {}
        found, moved = next_layer(*self._crossed, self.upper.tolls, self.reached)
        if moved:
            self.reached = found
        return moved

    def origin(self, row: int, place: int) -> tuple[int, int]:
        """As `origin_of`, by the last crossing."""
        if (row, place) not in self._origins:
            self._origins[row, place] = origin_of(*self._crossed, row, place)
        return self._origins[row, place]
