"""One step of the shortest path through a graph whose nodes lie in layers.

An edge falls, is level or rises, as its sense is −1, 0 or 1. It weighs its cost, its change times
the first of the `weights`, and the second of them if it rises out of a valley. So each node is
reached in several ways: in row 1 by a fall, in each further row by one more level edge after it,
and in row 0 otherwise.
"""

import math

import numpy as np
from numpy.typing import NDArray

from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.lean import lean_kernel
from columnlib.mechanics.quadrature import Array

_SAME_COST = 1e-6


@lean_kernel
def _row_after(row: int, rows: int, sense: int) -> int:
    return 1 if sense < 0 else (row + 1) % rows if row and not sense else 0


@lean_kernel
def _relax(
    reached: Array, costs: Array, changes: NDArray[np.float32], senses: NDArray[np.int8],
    weights: tuple[float, float], befores: Array, least: Array,
) -> None:  # fmt: skip
    """`befores` is room for the least cost of a node, by the row that follows and the sense."""
    (count, ahead), rows, (change, valley) = costs.shape, len(reached), weights
    for node in range(count):
        for way in range(rows):
            befores[way, 0] = befores[way, 1] = befores[way, 2] = math.inf
        for row in range(rows):
            for sense in range(-1, 2):
                way, before = _row_after(row, rows, sense), reached[row, node]
                before += valley if row and sense > 0 else 0.0
                befores[way, sense + 1] = min(befores[way, sense + 1], before)
        cost, changed, sense_of = costs[node], changes[node], senses[node]
        for way in range(rows):
            fall, level, rise, best = befores[way, 0], befores[way, 1], befores[way, 2], least[way]
            # With no branch and no origin to keep, this loop runs several edges at a time.
            for to in range(ahead if min(fall, level, rise) < math.inf else 0):
                before = fall if sense_of[to] < 0 else rise if sense_of[to] > 0 else level
                best[to] = np.minimum(best[to], before + cost[to] + change * changed[to])


@kernel
def next_layer(
    reached: Array, costs: Array, changes: NDArray[np.float32], senses: NDArray[np.int8],
    weights: tuple[float, float], tolls: Array, earlier: Array,
) -> tuple[Array, bool]:  # fmt: skip
    """The least cost of reaching each node of the next layer and paying its toll, over the least
    of all; and whether those costs differ from the `earlier` ones."""
    ahead, rows = len(tolls), len(reached)
    least = np.full((rows, ahead), math.inf)
    _relax(reached, costs, changes, senses, weights, np.empty((rows, 3)), least)
    lowest, moved = math.inf, earlier.shape != least.shape
    for row in range(rows):
        for to in range(ahead):
            least[row, to] += tolls[to]
            lowest = min(lowest, least[row, to])
    for row in range(rows):
        for to in range(ahead):
            least[row, to] -= lowest if lowest < math.inf else 0.0
            moved = moved or abs(least[row, to] - earlier[row, to]) > _SAME_COST
    return least, moved


@lean_kernel
def origin_of(
    reached: Array, costs: Array, changes: NDArray[np.float32], senses: NDArray[np.int8],
    weights: tuple[float, float], way: int, to: int,
) -> tuple[int, int]:  # fmt: skip
    """The row and the node from which a node of the next layer is best reached in that way."""
    rows, (change, valley), least, origin = len(reached), weights, math.inf, (0, 0)
    for node in range(len(costs)):
        sense = senses[node, to]
        for row in range(rows):
            before = reached[row, node] + (valley if row and sense > 0 else 0.0)
            total = before + costs[node, to] + change * changes[node, to]
            if total < least and _row_after(row, rows, sense) == way:
                least, origin = total, (row, node)
    return origin
