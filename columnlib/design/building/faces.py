"""Where a point lies in a section's concrete, in mm about its centroid."""

import functools
import math

from columnlib.core.drawing import Point
from columnlib.design.reinforcement.layout import Outline
from columnlib.design.shapes.polygon import edges_into, encloses, nearest_edge

_TOUCHING = 1e-6
_OVERHANG = 1.0
_MOST_PUSHES = 8
_INWARDS = (
    (1.0, 0.0),
    (0.0, 1.0),
    (-1.0, 0.0),
    (0.0, -1.0),
)  # from a box's faces, the left one first


def _is_box(outline: Outline) -> bool:
    return not (outline.circular or outline.void_b or outline.polygon)


def nearest_face(outline: Outline, point: Point) -> tuple[float, Point]:
    """How deep the point is, negative outside, and the unit direction in which that grows."""
    if _is_box(outline):
        (x, y), across, along = point, outline.b / 2, outline.h / 2
        depths = across + x, along + y, across - x, along - y
        if (least := min(depths)) > _TOUCHING:
            return least, _INWARDS[depths.index(least)]
    return _nearest_face(outline, point)


@functools.lru_cache(maxsize=8192)
def _nearest_face(outline: Outline, point: Point) -> tuple[float, Point]:
    x, y = point
    if outline.circular:
        radius = math.hypot(x, y)
        ux, uy = (x / radius, y / radius) if radius else (1.0, 0.0)
        faces = [(outline.b / 2 - radius, (-ux, -uy))]
        if outline.void_b:
            faces.append((radius - outline.void_b / 2, (ux, uy)))
        return min(faces)
    ((x0, y0), (x1, y1)), gap = nearest_edge(outline.rings, point)
    least = math.hypot(*gap)
    away = gap if least > _TOUCHING else (-(y1 - y0), x1 - x0)
    sign = 1.0 if least <= _TOUCHING or encloses(outline.rings, point) else -1.0
    scale = sign / math.hypot(*away)
    return sign * least, (scale * away[0], scale * away[1])


def depth_of(outline: Outline, point: Point) -> float:
    if _is_box(outline):
        across, along = outline.b / 2 - abs(point[0]), outline.h / 2 - abs(point[1])
        if across > 0 and along > 0:
            return across if across < along else along
    return _nearest_face(outline, point)[0]


def pushed_in(outline: Outline, point: Point, depth: float) -> Point:
    """The point, moved away from each face that is nearer than `depth`."""
    for _ in range(_MOST_PUSHES):
        own, (ux, uy) = nearest_face(outline, point)
        if own >= depth - _TOUCHING:
            break
        point = point[0] + (depth - own) * ux, point[1] + (depth - own) * uy
    return point


def overhang(lower: Outline, upper: Outline, shift: Point) -> float:
    """How far the upper concrete stands off the lower; `shift` is its centroid in the lower."""
    probes = [
        (x0 + (x1 - x0) * quarter / 4, y0 + (y1 - y0) * quarter / 4)
        for (x0, y0), (x1, y1) in edges_into(*upper.rings)
        for quarter in range(1 if upper.circular else 4)
    ]
    if depth_of(upper, (0.0, 0.0)) > 0:
        probes.append((0.0, 0.0))
    farthest = -min(depth_of(lower, (x + shift[0], y + shift[1])) for x, y in probes)
    return farthest if farthest > _OVERHANG else 0.0


def keeps_cover(outline: Outline, point: Point, way: Point, length: float, cover: float) -> bool:
    """Whether a level leg does, from that point and in that direction."""
    reaches = (length * quarter / 4 for quarter in range(4, 0, -1))
    along = ((point[0] + reach * way[0], point[1] + reach * way[1]) for reach in reaches)
    return all(depth_of(outline, each) >= cover - _TOUCHING for each in along)


def way_in(outline: Outline, point: Point, length: float, cover: float) -> Point | None:
    """The direction in which a level leg of that length keeps its cover; straight in, if it can."""
    inwards = nearest_face(outline, point)[1]
    far = math.hypot(*point) or 1.0
    ways = [inwards, (-point[0] / far, -point[1] / far), (0, 1), (0, -1), (1, 0), (-1, 0)]
    for ux, uy in ways:
        if (ux or uy) and keeps_cover(outline, point, (ux, uy), length, cover):
            return float(ux), float(uy)
    return None
