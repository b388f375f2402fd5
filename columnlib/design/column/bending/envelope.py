"""The total moments that any direction of the imperfection may give, from a few directions.

Arrays of moments end in the axes of loading, plane and node.
"""

import math

import numpy as np

from columnlib.design.column.bending.summary import Pair
from columnlib.design.shapes.geometry import Geometry
from columnlib.mechanics.quadrature import Array

CORNER = math.tan(math.pi / 8)  # (1, this) and (this, 1) close in a quarter of a circle

_IN_ONE_PLANE = np.eye(2)[:, :, None]  # the shares of the imperfection, by loading and plane
_SIDES_AND_CORNER = np.array([(1.0, 0.0), (1.0, 1.0), (0.0, 1.0)])
_ANY_SIDE = np.array([(math.cos(turn), math.sin(turn)) for turn in np.linspace(0, math.pi / 2, 9)])


def in_one_plane(centres: Array, swings: Array) -> Array:
    """Two loadings for each quarter of the ellipse, with the imperfection in either plane."""
    found: Array = centres[..., None, :, :] + _IN_ONE_PLANE * swings[..., None, :, :]
    return found.reshape(*found.shape[:-4], -1, *found.shape[-2:])


def octagon(totals: Array) -> Array:
    """Moves the totals under those loadings, in place, to the corners round the ellipse."""
    swing = CORNER * (totals[..., 1::2, :, :] - totals[..., ::2, :, :])
    totals[..., ::2, 1, :] += swing[..., 1, :]
    totals[..., 1::2, 0, :] -= swing[..., 0, :]
    return totals


def outermost(geometry: Geometry, totals: Array) -> list[list[Pair]]:
    """For each combination, the few sections with the most moment in either plane, or the most
    stress at an edge."""
    pairs = abs(totals).swapaxes(1, 2).reshape(len(totals), 2, -1)
    outwards = _ANY_SIDE if geometry.polygonal else _SIDES_AND_CORNER
    chosen = (outwards * np.divide(geometry.depths, geometry.inertias) @ pairs).argmax(2)
    if geometry.radius:
        chosen[:, 1] = (pairs * pairs).sum(1).argmax(1)
    found = np.take_along_axis(pairs, chosen[:, None], 2).tolist()
    return [list(dict.fromkeys(zip(*planes, strict=True))) for planes in found]
