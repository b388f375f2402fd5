"""The whole equilibrium path of `arc_length`, for drawing. It calls kernels and is none."""

import numpy as np

from columnlib.mechanics.arc_length import Vector, _march, _pose
from columnlib.mechanics.laws import Laws
from columnlib.mechanics.quadrature import Array
from columnlib.mechanics.shape import Shape


def load_path(shape: Shape, laws: Laws, steel: float, load: Vector) -> tuple[Array, bool]:
    """Rows of (λ, strain, kx, ky) from no load to a strain limit, and whether it got there.

    It also ends once the load has fallen to half of its peak. The load must not be zero.
    """
    problem, size = _pose(shape, laws, steel, load)
    path, finished = _march(shape, laws, problem, np.inf, 1.0)
    xx, xy, yy = problem.matrix
    curvatures = path[:, 2:] @ np.array([[xx, xy], [xy, yy]])
    return np.column_stack([path[:, 0] / size, path[:, 1], curvatures]), finished
