"""Plane polygons: edges, area, centroid, whether a point is inside, and its distance to a face.

Lengths are in any one unit, and nothing here has a tolerance: each caller applies its own. Several
rings are one outline with its holes, and what is inside the outline and in no hole is concrete.

Shapely 2.2 would add 24 ms and 4 MB to each start, and the searches mostly ask about one point at a
time. On an L, in CPU time: a distance to an edge takes 1.3 µs here and 10 µs there, a new ring's
area 3 µs and 25 µs, "is it inside" 1 µs and 5 µs. It wins only in bulk (20 depths: 68 and 22 µs).
"""

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from columnlib.core.drawing import Point

Ring = tuple[Point, ...]  # its last corner joins its first
Edge = tuple[Point, Point]  # with the concrete on its left
Corners = Sequence[Point]
Array = NDArray[np.float64]


def edges_of(*rings: Corners) -> list[Edge]:
    """The edge that leaves each corner."""
    return [pair for ring in rings for pair in itertools.pairwise((*ring, ring[0]))]


def edges_into(*rings: Corners) -> list[Edge]:
    """The edge that arrives at each corner, so that a ring's closing edge comes first."""
    return [pair for ring in rings for pair in itertools.pairwise((ring[-1], *ring))]


def box(half_x: float, half_y: float) -> Ring:
    """A rectangle about the origin, anticlockwise."""
    return (-half_x, -half_y), (half_x, -half_y), (half_x, half_y), (-half_x, half_y)


def perimeter(*rings: Corners) -> float:
    return sum(itertools.starmap(math.dist, edges_of(*rings)))


def signed_area(ring: Corners) -> float:
    """Positive when the ring runs anticlockwise."""
    x0, y0 = ring[0]  # a far origin would cost digits
    fans = ((a[0] - x0) * (b[1] - y0) - (b[0] - x0) * (a[1] - y0) for a, b in edges_of(ring))
    return sum(fans) / 2


def oriented(rings: Sequence[Ring]) -> list[Ring]:
    """The outline anticlockwise and the holes clockwise, as the integrals below need them."""
    return [r if (signed_area(r) > 0) == (at == 0) else r[::-1] for at, r in enumerate(rings)]


def area(rings: Sequence[Corners]) -> float:
    return sum(map(signed_area, rings))


def centroid(rings: Sequence[Corners]) -> Point:
    (x0, y0), whole = rings[0][0], area(rings)
    fans = [(signed_area([(x0, y0), a, b]), a, b) for a, b in edges_of(*rings)]
    x = x0 + sum(part * (a[0] + b[0] - 2 * x0) for part, a, b in fans) / (3 * whole)
    y = y0 + sum(part * (a[1] + b[1] - 2 * y0) for part, a, b in fans) / (3 * whole)
    return x, y


class SecondMoments(NamedTuple):
    """∫x², ∫xy and ∫y² over an area, about the origin."""

    xx: float
    xy: float
    yy: float


def second_moments(rings: Sequence[Corners]) -> SecondMoments:
    xx, xy, yy = [], [], []
    for (x1, y1), (x2, y2) in edges_of(*rings):
        cross = x1 * y2 - x2 * y1
        xx.append(cross * ((x1 * x1 + x1 * x2 + x2 * x2) / 12))
        xy.append(cross * ((x1 * (2 * y1 + y2) + x2 * (y1 + 2 * y2)) / 24))
        yy.append(cross * ((y1 * y1 + y1 * y2 + y2 * y2) / 12))
    return SecondMoments(math.fsum(xx), math.fsum(xy), math.fsum(yy))


def along(edge: Edge, share: float) -> Point:
    (x0, y0), (x1, y1) = edge
    return x0 + share * (x1 - x0), y0 + share * (y1 - y0)


def left_of(edge: Edge, point: Point) -> float:
    """The distance from the edge's line; negative on its right."""
    (x0, y0), (x1, y1) = edge
    return ((x1 - x0) * (point[1] - y0) - (y1 - y0) * (point[0] - x0)) / math.dist(*edge)


def share_along(edge: Edge, point: Point) -> float:
    """Where the point projects: 0 at the edge's start and 1 at its end."""
    (x0, y0), (x1, y1) = edge
    return ((x1 - x0) * (point[0] - x0) + (y1 - y0) * (point[1] - y0)) / math.dist(*edge) ** 2


def distance_to(edge: Edge, point: Point) -> float:
    return math.dist(point, along(edge, min(max(share_along(edge, point), 0), 1)))


def nearest_edge(rings: Sequence[Corners], point: Point) -> tuple[Edge, Point]:
    """The nearest edge, and the vector from it to the point. Of equals, the first `edges_into`."""
    x, y = point
    least, found = math.inf, ((point, point), (0.0, 0.0))
    for edge in edges_into(*rings):
        (x0, y0), (x1, y1) = edge
        dx, dy = x1 - x0, y1 - y0
        share = ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy)
        share = 0.0 if share < 0 else 1.0 if share > 1 else share  # quicker than min and max
        gap = x - x0 - share * dx, y - y0 - share * dy
        if (distance := math.hypot(*gap)) < least:
            least, found = distance, (edge, gap)
    return found


def encloses(rings: Sequence[Corners], point: Point) -> bool:
    """Whether the point is in the concrete. On a face, either answer may come."""
    (x, y), inside = point, False
    for ring in rings:
        x0, y0 = ring[-1]
        for x1, y1 in ring:
            if (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0):
                inside = not inside
            x0, y0 = x1, y1
    return inside


def chords_at(rings: Sequence[Corners], level: float, axis: int = 1) -> list[tuple[float, float]]:
    """Where the line on which coordinate `axis` is `level` enters and leaves the concrete."""
    other = 1 - axis
    cuts = sorted(
        a[other] + (level - a[axis]) * (b[other] - a[other]) / (b[axis] - a[axis])
        for a, b in edges_of(*rings)
        if (a[axis] < level) != (b[axis] < level)
    )
    return list(zip(cuts[::2], cuts[1::2], strict=True))


def corners_of(ring: Corners, tolerance: float) -> Ring:
    """Without the vertices that repeat or that merely split a straight side."""
    apart = [b for a, b in edges_into(ring) if math.dist(a, b) > tolerance] if ring else []
    if len(apart) < 3:
        return ()
    bypasses = [(apart[i - 1], apart[(i + 1) % len(apart)]) for i in range(len(apart))]
    return tuple(
        p for p, by in zip(apart, bypasses, strict=True) if abs(left_of(by, p)) > tolerance
    )


def is_rectilinear(rings: Sequence[Corners], tolerance: float) -> bool:
    """Whether every edge runs along x or along y."""
    return all(min(abs(a[0] - b[0]), abs(a[1] - b[1])) < tolerance for a, b in edges_of(*rings))


class Edges:
    """Edges as arrays, to judge many points at once: a row for each point, a column for each edge.

    A point is the first two numbers of its row.
    """

    def __init__(self, edges: Sequence[Edge] | Array) -> None:
        self.starts, self.ends = np.array(edges, dtype=float).transpose(1, 0, 2)
        self.dx, self.dy = (self.ends - self.starts).T
        self.lengths = np.hypot(self.dx, self.dy)

    def _offsets(self, points: ArrayLike) -> tuple[Array, Array]:
        rows = np.asarray(points)
        return rows[:, :1] - self.starts[:, 0], rows[:, 1:2] - self.starts[:, 1]

    def _shares(self, x: Array, y: Array) -> Array:
        return np.clip((x * self.dx + y * self.dy) / (self.dx**2 + self.dy**2), 0, 1)

    def left_of(self, points: ArrayLike) -> Array:
        """The distance from each edge's line; negative on its right."""
        x, y = self._offsets(points)
        return (self.dx * y - self.dy * x) / self.lengths

    def ahead_of(self, points: ArrayLike) -> Array:
        """The distance along each edge's line, from its start."""
        x, y = self._offsets(points)
        return (self.dx * x + self.dy * y) / self.lengths

    def shares_along(self, points: ArrayLike) -> Array:
        """Where each edge comes nearest: from 0 at its start to 1 at its end."""
        return self._shares(*self._offsets(points))

    def distances(self, points: ArrayLike) -> Array:
        x, y = self._offsets(points)
        shares = self._shares(x, y)
        x, y = x - shares * self.dx, y - shares * self.dy
        return np.sqrt(x * x + y * y)


def depths_in(rings: Sequence[Corners], points: ArrayLike) -> Array:
    """From each point to the nearest face, on whichever side of it the point lies."""
    return Edges(edges_of(*rings)).distances(points).min(axis=1)


def encloses_each(rings: Sequence[Corners], points: Array) -> NDArray[np.bool_]:
    """`encloses` for many points. It goes edge by edge, since a mesh has very many."""
    x, y = points[:, 0], points[:, 1]
    inside = np.zeros(len(points), bool)
    for (x0, y0), (x1, y1) in edges_of(*rings):
        if y0 != y1:
            inside ^= ((y0 > y) != (y1 > y)) & (x < x0 + (y - y0) * (x1 - x0) / (y1 - y0))
    return inside
