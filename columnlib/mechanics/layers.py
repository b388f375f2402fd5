"""One step of the shortest path through a graph whose nodes lie in layers."""

import math

import numpy as np
from numpy.typing import NDArray

from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.lean import lean_kernel
from columnlib.mechanics.quadrature import Array

_SAME_COST = 1e-6


@lean_kernel
def _keep_least(
    totals: Array, senses: NDArray[np.int8], sense: int, more: float, origin: int, least: Array,
    origins: NDArray[np.int64],
) -> None:  # fmt: skip
    """Of the edges of one sense. With no branch, the loop runs several at a time."""
    for to in range(len(totals)):
        total = totals[to] + more
        better = (senses[to] == sense) & (total < least[to])
        least[to], origins[to] = total if better else least[to], origin if better else origins[to]


@kernel
def next_layer(
    reached: Array, costs: Array, changes: NDArray[np.float32], senses: NDArray[np.int8],
    weights: tuple[float, float], tolls: Array, earlier: Array,
) -> tuple[Array, NDArray[np.int64], bool]:  # fmt: skip
    """The least cost of reaching each node of the next layer, over the least of all; from where;
    and whether those costs differ from the `earlier` ones.

    An edge falls, is level or rises, as its `senses` is −1, 0 or 1. It weighs its `costs`, its
    `changes` times the first of the `weights`, the `tolls` of the node that it reaches, and the
    second of the `weights` if it rises out of a valley. So each node is reached in several ways:
    in row 1 by a fall, in each further row by one more level edge after it, and in row 0 otherwise.
    An origin is a place in `reached`, flattened.
    """
    (count, ahead), rows = costs.shape, len(reached)
    least, origins = np.full((rows, ahead), math.inf), np.zeros((rows, ahead), np.int64)
    (change, valley), totals = weights, np.empty(ahead)
    for node in range(count):
        for row in range(rows):
            before = reached[row, node]
            if before == math.inf or (row and before >= reached[0, node]):
                continue  # a valley never makes the rest cheaper
            origin, own, sense = node + count * row, changes[node], senses[node]
            for to in range(ahead):
                totals[to] = before + costs[node, to] + change * own[to]
            _keep_least(totals, sense, 1, valley if row else 0.0, origin, least[0], origins[0])
            _keep_least(totals, sense, -1, 0.0, origin, least[1], origins[1])
            level = (row + 1) % rows if row else 0
            _keep_least(totals, sense, 0, 0.0, origin, least[level], origins[level])
    lowest, moved = math.inf, earlier.shape != least.shape
    for row in range(rows):
        for to in range(ahead):
            least[row, to] += tolls[to]
            lowest = min(lowest, least[row, to])
    for row in range(rows):
        for to in range(ahead):
            least[row, to] -= lowest if lowest < math.inf else 0.0
            moved = moved or abs(least[row, to] - earlier[row, to]) > _SAME_COST
    return least, origins, moved
