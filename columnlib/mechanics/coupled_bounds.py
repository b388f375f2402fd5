"""A lower bound on the limit factor of each of many combinations on one member.

The imperfection may lie anywhere on an ellipse. A polygon round the ellipse has few corners, and a
member that carries them all carries whatever lies between.
"""

import numpy as np

from columnlib.mechanics.coupled import Strut
from columnlib.mechanics.coupled_limit import copy_point, find_limit
from columnlib.mechanics.coupled_newton import FOLDED, ROUGH_TOLERANCE, carries
from columnlib.mechanics.coupled_start import SOLVED, compressed, under
from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.quadrature import Array

LARGEST_FACTOR = 1e6


@kernel
def least_factors(
    strut: Strut, steel: float, mirrored: bool, axials: Array, applied: Array, offsets: Array,
    bows: Array, corners: Array, enough: float,
) -> Array:  # fmt: skip
    """By combination, and never above `enough`. It is 0 where nothing could be shown.

    `applied` has moments by combination, plane and node. The eccentricities are the `offsets` of
    creep, by combination and plane, and the `bows`, by plane and node. A row of `corners` has each
    plane's share of its bow, whose sign is also that of its offset.
    """
    factors, count = np.zeros(len(axials)), applied.shape[-1]
    for at in range(len(axials)):
        outcome, problem, start = compressed(under(strut, axials[at]), steel, mirrored, count)
        least, point = enough if outcome == SOLVED else 0.0, start.copy()
        for corner in range(len(corners) if least else 0):
            for plane in range(2):
                bow = axials[at] * corners[corner, plane]
                offset = axials[at] * offsets[at, plane] * (1 if bow > 0 else -1)
                for node in range(count):
                    unsigned = offset + bow * bows[plane, node]
                    problem.first[plane, node] = applied[at, plane, node] + unsigned
            if least < LARGEST_FACTOR and carries(problem, point, least, ROUGH_TOLERANCE, 1.0):
                continue
            copy_point(start, point)
            factor = find_limit(problem, start, point, least)
            least, point[-1, FOLDED] = min(least, factor) if factor > 0 else 0.0, 0.0
            if not least:
                break
        factors[at] = least
    return factors
