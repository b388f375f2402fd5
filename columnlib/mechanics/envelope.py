"""How much of a section's Mx-My contour a load point uses."""

import math

from columnlib.mechanics.contour import ultimate_along
from columnlib.mechanics.kernel import kernel
from columnlib.mechanics.laws import Laws
from columnlib.mechanics.shape import Shape


@kernel
def point_usage(
    shape: Shape, laws: Laws, steel: float, axial: float, sx: float, sy: float
) -> float:
    """Demand ÷ capacity along the load's direction; infinite when there is no capacity."""
    size = math.hypot(sx, sy)
    if size == 0:
        return 0.0
    capacity = ultimate_along(shape, laws, steel, axial, sx / size, sy / size)[0]
    return size / capacity if capacity > 0 else math.inf
