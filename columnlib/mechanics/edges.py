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
FIGURES = 16
COUNT, COST, WEIGHT, LEVEL, ONWARD, SPACING, SIZE, STRETCHED = range(8)
STEEL, TIE, CROWDED, PATTERN = range(8, 12)
# Of an even layer in a rectangle: the bars' size, their depth, and their gaps along each side.
BAR, INSET, GAPS_B, GAPS_H = range(12, FIGURES)  # any other set has no gaps
# The ways of an upper set over one size: with dowels alone, and lapped, less a SAVING for each bar
# that goes on, if any GOES. The dowels' lap is so LONG, and has so many TIES under the floor.
DOWEL, DOWEL_LEVELS, LAPPED, LAPPED_LEVELS, SAVING, GOES, LONG, TIES = range(8)

# The sides of the rectangle that both layers have, or zeros; how far a bar may be cranked; and how
# far it may move where a bent one would be a third mark, and three are too many.
Facing = tuple[float, float, float, float]
NOT_FACING = 0.0, 0.0, 0.0, 0.0
SPRUNG = 2.0  # a bar gives this much without being bent
_ROUNDING = 1e-3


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
def _near_along(side: float, lower: Array, upper: Array, gaps: int, reach: float) -> float:
    """How many upper bars of a face, with one of its corners, may be within reach of a lower."""
    below, above = lower[gaps], upper[gaps]
    shift, touching = abs(lower[INSET] - upper[INSET]), (lower[BAR] + upper[BAR]) / 2
    if side - 2 * upper[INSET] <= above * (shift + touching):  # so close that an end moves them
        return above
    # The upper bars are off the lower ones by each multiple of `step` in turn.
    repeats = math.gcd(int(below), int(above))
    step = (side - 2 * lower[INSET]) / below * repeats / above
    steps = math.floor((max(reach, touching) + shift + _ROUNDING) / step)
    return min(repeats * (2.0 * steps + 1), above)


@lean_kernel
def most_near(lower: Array, upper: Array, b: float, h: float, reach: float) -> float:
    """Of two even layers in a rectangle: the upper bars that touch a lower or are within reach."""
    return 2 * (
        _near_along(b, lower, upper, GAPS_B, reach) + _near_along(h, lower, upper, GAPS_H, reach)
    )


@lean_kernel
def has_two_marks(lower: Array, upper: Array) -> bool:
    """Of the same: whether some lower bars surely stop, and the corner ones are lapped straight."""
    outwards, thicker = upper[INSET] - lower[INSET], (lower[BAR] - upper[BAR]) / 2
    touch = math.sqrt(2) * abs(outwards) < upper[BAR] + thicker - _ROUNDING
    within_ties = outwards + thicker < SPRUNG - _ROUNDING
    return lower[COUNT] > upper[COUNT] and thicker >= 0 and touch and within_ties


@lean_kernel
def _least_by_pitches(
    lower: Array, upper: Array, ways: Array, labour: float, apart: float, facing: Facing
) -> float:
    b, h, crank, unbent = facing
    if b == 0 or lower[GAPS_B] == 0 or upper[GAPS_B] == 0:
        return least_edge(lower, upper, ways, upper[COUNT], labour, apart)
    least = least_edge(lower, upper, ways, most_near(lower, upper, b, h, crank), labour, apart)
    if unbent >= crank or not has_two_marks(lower, upper):
        return least
    straight = least_edge(lower, upper, ways, most_near(lower, upper, b, h, unbent), labour, apart)
    return min(straight, least + lower[COST])  # a third mark weighs the lower set's cost


@lean_kernel
def bound_edges(
    lower: Array, upper: Array, ways: Array, labour: float, apart: float, facing: Facing,
    block: tuple[int, int, int, int], costs: Array,
) -> None:  # fmt: skip
    """Fills a `block` of the costs: from one row to another, then from one column to another."""
    for j in range(block[2], min(block[3], len(upper))):
        own, count, level = ways[j], upper[j, COUNT], upper[j, LEVEL]
        for i in range(block[0], min(block[1], len(lower))):
            costs[i, j] = _least_by_pitches(lower[i], upper[j], own, labour, apart, facing)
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
