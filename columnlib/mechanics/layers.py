"""One step of the shortest path through a graph whose nodes lie in layers."""

import math

import numpy as np
from numpy.typing import NDArray

from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.lean import lean_kernel
from columnlib.mechanics.quadrature import Array

_SAME_COST = 1e-6


@lean_kernel
def _relax(
    reached: Array, costs: Array, changes: NDArray[np.float32], senses: NDArray[np.int8],
    weights: tuple[float, float], least: Array, origins: NDArray[np.int64],
) -> None:  # fmt: skip
    """With no branch, the innermost loop runs several edges at a time."""
    (count, ahead), rows, (change, valley) = costs.shape, len(reached), weights
    for node in range(count):
        cost, changed, sense = costs[node], changes[node], senses[node]
        for row in range(rows):
            before, origin = reached[row, node], node + count * row
            if before == math.inf or (row and before >= reached[0, node]):
                continue  # a valley never makes the rest cheaper
            for sign in range(-1, 2):
                way = 1 if sign < 0 else (row + 1) % rows if row and not sign else 0
                climb, best, source = valley * (row > 0) * (sign > 0), least[way], origins[way]
                for to in range(ahead):
                    total = before + cost[to] + change * changed[to] + climb
                    better = (sense[to] == sign) & (total < best[to])
                    best[to] = total if better else best[to]
                    source[to] = origin if better else source[to]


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
    ahead, rows = len(tolls), len(reached)
    least, origins = np.full((rows, ahead), math.inf), np.zeros((rows, ahead), np.int64)
    _relax(reached, costs, changes, senses, weights, least, origins)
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
