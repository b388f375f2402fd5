"""Distances between round bars in a plane, in any one unit."""

import math

import numpy as np
from numpy.typing import NDArray

from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.quadrature import Array


@kernel
def distances(one: Array, other: Array) -> Array:
    """From each point of one to each of the other."""
    apart = np.empty((len(one), len(other)))
    for i in range(len(one)):
        for j in range(len(other)):
            apart[i, j] = math.hypot(one[i, 0] - other[j, 0], one[i, 1] - other[j, 1])
    return apart


@kernel
def nearest(one: Array, other: Array, within: float) -> tuple[NDArray[np.int64], Array]:
    """For each point of one, the first of the nearest of the other, and how far it is.

    With none `within` that distance along both axes, it is infinitely far.
    """
    which, least = np.zeros(len(one), np.int64), np.full(len(one), math.inf)
    for i in range(len(one)):
        bound = within
        for j in range(len(other)):
            dx, dy = one[i, 0] - other[j, 0], one[i, 1] - other[j, 1]
            if max(abs(dx), abs(dy)) <= bound:
                apart = math.hypot(dx, dy)
                if apart < least[i]:
                    which[i], least[i], bound = j, apart, min(apart, bound)
    return which, least


@kernel
def squared_moves(one: Array, other: Array, reach: float, beyond: float) -> Array:
    """From each point of one to each of the other; `beyond` stands for any that passes `reach`."""
    squares = np.full((len(one), len(other)), beyond)
    for i in range(len(one)):
        for j in range(len(other)):
            dx, dy = one[i, 0] - other[j, 0], one[i, 1] - other[j, 1]
            if max(abs(dx), abs(dy)) <= reach:
                apart = math.hypot(dx, dy)
                squares[i, j] = apart * apart if apart <= reach else beyond
    return squares


@kernel
def lacks_room(centres: Array, sizes: Array, rooms: Array, clear: float, slack: float) -> bool:
    """Whether a bar is too near two others, or too near one and with no room for the pair.

    Two bars need a gap of `clear`, or of the thicker one's size, less the `slack`.
    """
    for i in range(len(centres)):
        paired = False
        for j in range(len(centres)):
            both, least = sizes[i] + sizes[j], max(sizes[i], sizes[j], clear) - slack
            dx, dy = centres[i, 0] - centres[j, 0], centres[i, 1] - centres[j, 1]
            if i == j or max(abs(dx), abs(dy)) - both / 2 >= least:
                continue
            if math.hypot(dx, dy) - both / 2 < least:
                if paired or rooms[i] - both < least:
                    return True
                paired = True
    return False
