"""The total moments that any direction of the imperfection may give, from a few directions.

Arrays of moments end in the axes of loading, plane and node.
"""

import math

import numpy as np

from columnlib.design.column.bending.summary import Pair
from columnlib.design.shapes.geometry import Geometry
from columnlib.mechanics.coupled_totals import outermost_moments
from columnlib.mechanics.quadrature import Array

CORNER = math.tan(math.pi / 8)  # (1, this) and (this, 1) close in a quarter of a circle
ROUND_A_QUARTER = np.array([(math.cos(a), math.sin(a)) for a in np.linspace(0, math.pi / 2, 9)])

_SIDES_AND_CORNER = np.array([(1.0, 0.0), (1.0, 1.0), (0.0, 1.0)])
_ROUND = np.array([(1.0, 0.0), (0.0, 0.0), (0.0, 1.0)])


def in_one_plane(centres: Array, swings: Array) -> Array:
    """Two loadings for each quarter of the ellipse, with the imperfection in either plane."""
    found = np.repeat(centres[..., None, :, :], 2, -3)
    for plane in (0, 1):
        found[..., plane, plane, :] += swings[..., plane, :]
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
    outwards = (
        ROUND_A_QUARTER if geometry.polygonal else _ROUND if geometry.radius else _SIDES_AND_CORNER
    )
    found = outermost_moments(totals, outwards * np.divide(geometry.depths, geometry.inertias))
    return [list(dict.fromkeys(map(tuple, pairs))) for pairs in found.tolist()]
