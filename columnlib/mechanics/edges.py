"""The edges between two layers of sets of bars: their least costs, and what a change weighs.

An upper bar is started by a lower one that goes on, or else by a dowel. Each way costs so much for
a bar and so many levels of ties; the first dowel also costs ties and labour under the floor.
The last row and the last column of the edges are for the sets that the layers do not list.
"""

import math

import numpy as np
from numpy.typing import NDArray

from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.lean import lean_kernel
from columnlib.mechanics.quadrature import Array

# The figures of a set. SIZE picks a row of the ways, for a lower one. LEVEL is a level of its ties,
# and ONWARD what a bar adds on its way to the floor.
FIGURES = 12
COUNT, COST, WEIGHT, LEVEL, ONWARD, SPACING, SIZE, STRETCHED = range(8)
STEEL, TIE, CROWDED, PATTERN = range(8, FIGURES)
# The ways of an upper set over one size: with dowels alone, and lapped, less a SAVING for each bar
# that goes on, if any GOES. The dowels' lap is so LONG, and has so many TIES under the floor.
DOWEL, DOWEL_LEVELS, LAPPED, LAPPED_LEVELS, SAVING, GOES, LONG, TIES = range(8)


@lean_kernel
def least_edge(
    lower: Array, upper: Array, ways: Array, going: float, labour: float, apart: float
) -> float:
    """With no more than so many bars `going` on. `labour` is the share of the lower set's cost that
    dowels add, and a stretched dowel's lap may be longer by `apart`."""
    size, count, level = int(lower[SIZE]), upper[COUNT], upper[LEVEL]
    going = min(going, lower[COUNT], count) * ways[size, GOES]
    running = (ways[size, LONG] + apart * upper[STRETCHED]) / lower[SPACING]
    under = labour * lower[COST] + max(ways[size, TIES] - running, 0.0) * lower[LEVEL]
    dowels = count * ways[size, DOWEL] + level * ways[size, DOWEL_LEVELS] + under
    lapped = count * ways[size, LAPPED] + level * ways[size, LAPPED_LEVELS]
    lapped -= going * max(ways[size, SAVING] - lower[ONWARD], 0.0)
    return min(dowels, lapped + under * (going < count)) + upper[WEIGHT]


@lean_kernel
def bound_edges(
    lower: Array, upper: Array, ways: Array, labour: float, apart: float,
    block: tuple[int, int, int, int], costs: Array,
) -> None:  # fmt: skip
    """Fills a `block` of the costs: from one row to another, then from one column to another."""
    for j in range(block[2], min(block[3], len(upper))):
        own, count, level = ways[j], upper[j, COUNT], upper[j, LEVEL]
        for i in range(block[0], min(block[1], len(lower))):
            costs[i, j] = least_edge(lower[i], upper[j], own, count, labour, apart)
        if block[1] > len(lower):
            least = math.inf
            for size in range(len(own)):
                dowels = count * own[size, DOWEL] + level * own[size, DOWEL_LEVELS]
                lapped = count * own[size, LAPPED] + level * own[size, LAPPED_LEVELS]
                least = min(least, dowels, lapped - count * own[size, SAVING])
            costs[-1, j] = least + upper[j, WEIGHT]


@kernel
def weigh_changes(
    lower: Array, upper: Array, change: float, needless: float, enough: float
) -> tuple[NDArray[np.float32], NDArray[np.int8]]:
    """What each edge's change of bars weighs, and the sign of its change of steel.

    Another pattern weighs `change`, and a rise of steel as much again. With the same bars, another
    size of tie is a change too, and a thicker one a rise; crowded ties count as both, or they would
    be the way round it. A rise from `enough` steel also weighs `needless`.
    """
    shape = len(lower) + 1, len(upper) + 1
    changes, senses = np.full(shape, change, np.float32), np.zeros(shape, np.int8)
    changes[-1, -1] = 0.0
    for i in range(len(lower)):
        steel, tie = lower[i, STEEL], lower[i, TIE]
        rise = change + (needless if steel >= enough - 1 else 0.0)
        for j in range(len(upper)):
            rises, steps = upper[j, STEEL] > steel + 1, 1
            if upper[j, PATTERN] == lower[i, PATTERN]:
                thickens = tie < upper[j, TIE] or upper[j, CROWDED] > 0
                steps = 2 if thickens else int(tie > upper[j, TIE] or lower[i, CROWDED] > 0)
            changes[i, j] = change * steps + rise * rises
            senses[i, j] = int(rises) - int(upper[j, STEEL] < steel - 1)
    return changes, senses
