"""What a column needs to know of its section's form: symmetry, thickness and weakest axis."""

import functools
import math
from collections.abc import Sequence

import numpy as np

from columnlib.design.shapes.geometry import Geometry
from columnlib.design.shapes.polygon import Ring, corners_of, edges_of

_SAME_PLACE = 5e-4  # m: coordinates typed to the nearest millimetre still count as symmetric
_STRAIGHT = 1e-9  # m


def _mirrors_itself(points: Sequence[Sequence[float]]) -> bool:
    """Rows of x, y and anything else that must match."""
    rows = np.array(points)
    for axis in (0, 1):
        mirrored = rows.copy()
        mirrored[:, axis] *= -1
        if any(abs(rows - row).max(1).min() > _SAME_PLACE for row in mirrored):
            return False
    return True


@functools.lru_cache(maxsize=256)
def is_doubly_symmetric(geometry: Geometry) -> bool:
    """About both of the user's axes, in the concrete and in the steel."""
    if geometry.mirrored:
        return True
    if geometry.polygonal and not _concrete_mirrors_itself(geometry.outlines):
        return False
    count = len(geometry.bars)
    return _mirrors_itself([(x, y, share * count) for x, y, share in geometry.bars])


@functools.lru_cache(maxsize=64)  # a search puts many sets of bars in one outline
def _concrete_mirrors_itself(outlines: tuple[Ring, ...]) -> bool:
    rings = [corners_of(ring, _STRAIGHT) for ring in outlines]
    corners = [corner for ring in rings for corner in ring]
    middles = [((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in edges_of(*rings)]
    return _mirrors_itself(corners) and _mirrors_itself(middles)


def least_inertia(geometry: Geometry) -> float:
    """About the weaker principal axis."""
    one, two = geometry.inertias
    return (one + two) / 2 - math.hypot((one - two) / 2, geometry.product_of_inertia)


def least_outer_side(geometry: Geometry) -> float:
    """The least side of 13.2.3, voids ignored; `Outline.least_side` counts them.

    For a polygon, the least distance straight across the outline from the middle of a side, so that
    the leg of an L counts and not its overall size.
    """
    return _least_across(geometry.outlines[0]) if geometry.polygonal else min(geometry.depths)


@functools.lru_cache(maxsize=64)
def _least_across(outline: Ring) -> float:
    starts = np.array(corners_of(outline, _STRAIGHT))
    sides = np.roll(starts, -1, axis=0) - starts
    least = math.inf
    for middle, side in zip(starts + sides / 2, sides, strict=True):
        inward = np.array([-side[1], side[0]]) / math.hypot(*side)
        apart = starts - middle
        facing = inward[0] * sides[:, 1] - inward[1] * sides[:, 0]
        with np.errstate(divide="ignore", invalid="ignore"):
            distance = (apart[:, 0] * sides[:, 1] - apart[:, 1] * sides[:, 0]) / facing
            along = (apart[:, 0] * inward[1] - apart[:, 1] * inward[0]) / facing
        hits = distance[(facing > 0) & (distance > 1e-9) & (abs(along - 0.5) <= 0.5 + 1e-9)]
        least = min(least, float(hits.min(initial=math.inf)))
    return least
