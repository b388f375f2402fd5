"""The walls of a section, their strips, and the moment that each strip must take. In kN and m."""

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from columnlib.design.column.bending.cases import applied_diagrams
from columnlib.design.column.model import Loads
from columnlib.design.column.setup import Part, Setup
from columnlib.design.shapes.geometry import MM, MM2
from columnlib.design.shapes.laminae import Lamina, laminae_of
from columnlib.design.shapes.polygon import box, edges_into
from columnlib.design.statics import minimum_moment
from columnlib.mechanics.contour import ultimate_at_angle
from columnlib.mechanics.quadrature import Array
from columnlib.mechanics.shape import Shape
from columnlib.nbr6118 import columns, second_order, walls

_ROUNDING = 1e-6
ON_THE_LINE = 1e-6  # a bar this near the line between two strips is on it
_STATIONS = 41
# What a crossing lamina needs to hold an edge, after EN 1992-1-1, 12.6.5.1.
_BRACE_WIDTH, _BRACE_THICKNESS = 0.2, 0.5  # of the height, and of the wall's thickness


class Wall(NamedTuple):
    """A lamina more than five times as wide as thick, by its worst panel between held edges."""

    part: Part
    lamina: Lamina
    height: float
    panel: float
    held_edges: int
    length: float  # le
    slenderness: float
    floored: bool  # held at the top as well as at the base

    @property
    def stocky(self) -> bool:
        """Whether it meets both conditions of 15.9.2."""
        return self.floored and self.slenderness < walls.EXEMPT_BELOW


class WallStrip(NamedTuple):
    """A vertical strip of a wall with its share of the steel, in metres (15.9.3)."""

    wall: Wall
    number: int  # along the wall, from 1
    span: tuple[float, float]
    shape: Shape  # its thickness along y
    steel_share: float
    senses: tuple[int, ...]  # of bending: one is enough when both faces have the same bars

    @property
    def width(self) -> float:
        return self.span[1] - self.span[0]


class StripLoad(NamedTuple):
    """One strip under one combination, at its largest or at its least axial force."""

    strip: WallStrip
    combination: int
    axial: float
    applied: float  # the largest transverse moment
    alpha_b: float  # of that moment's diagram
    minimum: float
    equivalent: float  # αb M1d,A
    total: float

    def resisting(self, setup: Setup, steel_mm2: float) -> float:
        """The lesser of the two senses; 0 when the strip cannot carry the force."""
        section = self.strip.shape, setup.resistance, steel_mm2 * MM2, self.axial
        least = min(s * ultimate_at_angle(*section, s * math.pi / 2)[1] for s in self.strip.senses)
        return least if least > 0 else 0.0

    def usage(self, setup: Setup, steel_mm2: float) -> float:
        if not (self.axial or self.total):
            return 0.0
        resisting = self.resisting(setup, steel_mm2)
        if not resisting:
            return math.inf
        if self.axial >= 0:
            return self.total / resisting
        carried = steel_mm2 * MM2 * self.strip.steel_share * setup.resistance.steel_yield
        return max(self.total / resisting, -self.axial / carried) if carried else math.inf


def _panels(lamina: Lamina, braces: Sequence[Lamina]) -> list[tuple[float, int]]:
    """The widths between the axes of the braces and out to the free edges, with the edges held."""
    if not braces:
        return [(lamina.width, 0)]
    faces = sorted(brace.faces for brace in braces)
    axes = [sum(pair) / 2 for pair in faces]
    panels = [(after - before, 2) for before, after in itertools.pairwise(axes) if after > before]
    if faces[0][0] > lamina.span[0] + _ROUNDING:
        panels.append((axes[0] - lamina.span[0], 1))
    if faces[-1][1] < lamina.span[1] - _ROUNDING:
        panels.append((lamina.span[1] - axes[-1], 1))
    return panels or [(lamina.width, 0)]


def walls_of(setup: Setup, part: Part) -> list[Wall]:
    """Of a rectilinear section."""
    laminae, found = laminae_of(part.geometry), []
    box = bool(part.geometry.void_depths[0])
    for lamina in laminae:
        if lamina.width <= (columns.WALL_SIDE_RATIO + _ROUNDING) * lamina.thickness:
            continue
        # Bracing a whole core says nothing of each of its laminae.
        planes = [setup.planes[lamina.plane]] if len(laminae) == 1 else setup.planes
        height = max(plane.buckling_length for plane in planes)
        braces = [
            other
            for other in laminae
            if other.crosses(lamina)
            and other.thickness >= _BRACE_THICKNESS * lamina.thickness
            and (box or other.width - lamina.thickness >= _BRACE_WIDTH * height)
        ]
        floored = not any(plane.supports.free_top for plane in planes)
        length_of = walls.lamina_length if floored else walls.free_top_length
        length, panel, held = max((length_of(height, *p), *p) for p in _panels(lamina, braces))
        slenderness = walls.lamina_slenderness(length, lamina.thickness)
        found.append(Wall(part, lamina, height, panel, held, length, slenderness, floored))
    return found


def strip_with(
    wall: Wall, number: int, span: tuple[float, float], edges: Array, levels: Mapping[float, float]
) -> WallStrip:
    """`levels` has the share of the steel at each distance from the middle of the thickness."""
    # The strain limits need a bar to refer to, even in a strip that has none.
    rows = [(0.0, *level) for level in levels.items()] or [(0.0, 0.0, 0.0)]
    even = all(levels.get(-level) == share for level, share in levels.items())
    shape = Shape(edges, 0.0, 0.0, np.array(rows))
    return WallStrip(wall, number, span, shape, sum(levels.values()), (1,) if even else (1, -1))


def strips_of(wall: Wall) -> list[WallStrip]:
    """A bar on the line between two strips gives half its area to each."""
    lamina, along = wall.lamina, wall.lamina.plane
    widest = walls.widest_strip(lamina.thickness / MM) * MM
    count = math.ceil(lamina.width / widest - 1e-5)  # sizes come rounded to 0.1 µm
    middle, half, width = sum(lamina.faces) / 2, lamina.thickness / 2, lamina.width / count
    edges = np.array(edges_into(box(width / 2, half))).reshape(-1, 4)
    held: list[dict[float, float]] = [{} for _ in range(count)]
    for bar in wall.part.geometry.bars:
        if abs(across := bar[1 - along] - middle) < half:
            place, level = bar[along] - lamina.span[0], round(across, 9)
            first, last = (place - ON_THE_LINE) // width, (place + ON_THE_LINE) // width
            for number in {first, last}:
                if 0 <= number < count:
                    levels = held[int(number)]
                    levels[level] = levels.get(level, 0.0) + bar[2] / (1 if first == last else 2)
    centres = [lamina.span[0] + (number + 0.5) * width for number in range(count)]
    return [
        strip_with(wall, number, (centre - width / 2, centre + width / 2), edges, levels)
        for number, (centre, levels) in enumerate(zip(centres, held, strict=True), 1)
    ]


def strip_method(setup: Setup) -> str:
    return "curvatura" if setup.options.method == "curvatura" else "rigidez"


def strip_curvature(setup: Setup, strip: WallStrip, axial: float) -> float:
    thickness = strip.wall.lamina.thickness
    return second_order.approximate_curvature(
        thickness, axial / (strip.width * thickness * setup.fcd)
    )


def _loaded(
    setup: Setup, strip: WallStrip, number: int, axial: float, applied: float, alpha_b: float
) -> StripLoad:
    wall, thickness = strip.wall, strip.wall.lamina.thickness
    if axial <= 0:
        return StripLoad(strip, number, axial, applied, alpha_b, 0.0, applied, applied)
    minimum = minimum_moment(axial, thickness)
    first = max(alpha_b * applied, walls.MINIMUM_MOMENT_FACTOR * minimum)
    if strip_method(setup) == "curvatura":
        curvature = strip_curvature(setup, strip, axial)
        span = second_order.moment_by_curvature(first, axial, wall.length, curvature)
    else:
        span = second_order.moment_by_stiffness(first, axial, thickness, wall.slenderness)
    return StripLoad(
        strip, number, axial, applied, alpha_b, minimum, first, max(span, applied, minimum)
    )


def strip_loads(
    setup: Setup, strips: Sequence[WallStrip], number: int, loads: Loads
) -> list[StripLoad]:
    """From the elastic stresses of the whole section, under the first-order moments."""
    geometry = setup.geometry
    linear = all(p.under(loads).is_linear and not p.supports.free_top for p in setup.planes)
    diagrams = applied_diagrams(setup, loads, 2 if linear else _STATIONS)
    pairs = diagrams.T.tolist()
    if setup.braced_plane() is not None:  # any section of one plane may meet any of the other
        pairs[1:1] = itertools.product(*[(row.min(), row.max()) for row in diagrams])
    slopes = np.array([geometry.stress_slopes((one, two)) for one, two in pairs]).T
    mean = setup.load_factor * loads.axial_kN / geometry.area
    found = []
    for lamina, same in itertools.groupby(strips, lambda strip: strip.wall.lamina):
        own, along, across = list(same), slopes[lamina.plane], slopes[1 - lamina.plane]
        starts, ends = np.array([strip.span for strip in own]).T[:, :, None]  # a row for each
        stresses = mean + along * (starts + ends) / 2 + across * sum(lamina.faces) / 2
        forces = stresses * (ends - starts) * lamina.thickness
        moments = across * (ends - starts) * lamina.thickness**3 / 12
        figures = forces.max(1), forces.min(1), abs(moments).max(1), moments[:, 0], moments[:, -1]
        rows = np.transpose(figures).tolist()
        for strip, (most, least, applied, top, base) in zip(own, rows, strict=True):
            alpha_b = second_order.pinned_moment_factor(top, base) if linear else 1.0
            for axial in dict.fromkeys((most, least)):
                found.append(_loaded(setup, strip, number, axial, applied, alpha_b))
    return found
