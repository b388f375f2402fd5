"""Drawings of a column with its loads, and of a section with its bars and neutral axis."""

import math

from columnlib.core.drawing import ARROW_HEAD, Path, Point, arc, arrow, dimension, strokes
from columnlib.core.figures import Figure, Label, Series
from columnlib.core.numbers import as_if_typed, brief, fixed
from columnlib.design.column.model import Loads
from columnlib.design.column.setup import Plane
from columnlib.design.shapes.geometry import MM, Geometry

_HALF_WIDTH = 0.025  # the column is drawn one unit tall, not to scale


def _supports(cantilever: bool) -> list[Path]:
    level = 0.0 if cantilever else -0.06
    paths: list[Path] = [[(-0.09, level), (0.09, level)]]
    paths += [[(x / 100, level), (x / 100 - 0.025, level - 0.025)] for x in range(-7, 10, 4)]
    if not cantilever:
        paths.append([(0, 0), (-0.04, level), (0.04, level), (0, 0)])
        paths.append([(_HALF_WIDTH, 1), (0.075, 1.03), (0.075, 0.97), (_HALF_WIDTH, 1)])
        paths.append([(0.09, 0.95), (0.09, 1.05)])
    return paths


def column_sketch(
    plane: Plane, loads: Loads, key: str = "pilar", title: str = "Pilar e ações de cálculo"
) -> Figure:
    """The loads as typed. Positive lateral loads point to the right."""
    if plane.number:
        top, bottom, point = loads.top2_kNm, loads.bottom2_kNm, loads.lateral2_kN
        line = base_line = loads.line2_kN_m
    else:
        top, bottom, point = loads.top_kNm, loads.bottom_kNm, loads.lateral_kN
        line = loads.line_kN_m
        base_line = line if loads.base_line_kN_m is None else loads.base_line_kN_m
    pressing = [(0.0, 1.26), (0.0, 1.0)]
    arrows: list[Path] = [arrow(pressing[::-1] if loads.axial_kN < 0 else pressing)]
    labels = [
        Label(0, 1.31, f"N = {_load(loads.axial_kN)} kN"),
        Label(0.5, 0.75, f"L = {fixed(plane.length, 2)} m"),
    ]
    # A moment that bends as a load to the right is clockwise at a free top or a pinned base.
    for name, moment, height, clockwise in (
        ("MA", top, 1.0, plane.cantilever),
        ("MB", bottom, 0.0, True),
    ):
        if moment:
            sweep = (150, 30) if height else (330, 210)
            sweep = sweep if clockwise == (moment > 0) else sweep[::-1]
            arrows.append(arrow(arc((0, height), 0.13, *sweep, steps=12)))
            place = 1.16 if height else -0.14
            labels.append(Label(-0.42, place, f"{name} = {_load(moment)} kNm"))
    if point:
        height = 1.0 if plane.cantilever else 0.5
        shaft = [(-0.3, height), (-_HALF_WIDTH, height)]
        arrows.append(arrow(shaft if point > 0 else shaft[::-1]))
        labels.append(Label(-0.42, height - 0.06, f"H = {_load(point)} kN"))
    if line or base_line:
        arrows += _line_load(line, base_line)
        text = _load(line) if line == base_line else f"{_load(line)} a {_load(base_line)}"
        labels.append(Label(-0.45, 0.22, f"q = {text} kN/m"))
    w = _HALF_WIDTH
    thin = [*_supports(plane.cantilever), *dimension((0.24, 0), (0.24, 1), 0.012)]
    series = (
        strokes("", "concrete", [[(-w, 0), (w, 0), (w, 1), (-w, 1), (-w, 0)]]),
        strokes("", "thin", thin),
        strokes("", "loads", arrows),
    )
    return Figure(key, title, series, drawing=True, labels=labels)


def _load(value: float) -> str:
    return brief(as_if_typed(value, 1), 7)


def _line_load(top: float, base: float) -> list[Path]:
    scale = 0.11 / max(abs(top), abs(base))
    paths: list[Path] = []
    tails = []
    for i in range(8):
        height = 0.04 + 0.92 * i / 7
        load = base + (top - base) * height
        shaft = [(-_HALF_WIDTH - abs(load) * scale, height), (-_HALF_WIDTH, height)]
        tails.append(shaft[0])
        if abs(load) * scale > ARROW_HEAD:
            paths.append(arrow(shaft if load > 0 else shaft[::-1]))
    return [*paths, tails]


def outline_paths(geometry: Geometry) -> list[Path]:
    """Closed paths in mm."""
    if geometry.radius:
        radii = (geometry.radius, geometry.void_depths[0] / 2)
        return [arc((0, 0), radius / MM, 0, 360) for radius in radii if radius]
    return [[(x / MM, y / MM) for x, y in (*ring, ring[0])] for ring in geometry.outlines]


def section_sketch(
    geometry: Geometry, steel_mm2: float | None, strains: tuple[float, float, float] | None
) -> Figure:
    """`strains` is the plane ε = ε0 + κx x + κy y, in metres. Without steel, bars are marks."""
    outlines = outline_paths(geometry)
    xs, ys = [x for x, _ in outlines[0]], [y for _, y in outlines[0]]
    left, right, bottom, top = min(xs), max(xs), min(ys), max(ys)
    size = max(right - left, top - bottom)
    gap = 0.1 * size
    thin = dimension((left, bottom - gap), (right, bottom - gap), gap / 8)
    across = ("Ø " if geometry.radius else "") + f"{brief(right - left, 4)} mm"
    labels = [Label((left + right) / 2, bottom - 1.7 * gap, across)]
    if not geometry.radius:
        thin += dimension((right + gap, bottom), (right + gap, top), gap / 8)
        labels.append(Label(right + 3 * gap, (top + bottom) / 2, f"{brief(top - bottom, 4)} mm"))
    axis = _neutral_axis(
        strains, (left - gap / 2, right + gap / 2, bottom - gap / 2, top + gap / 2)
    )
    if axis:
        labels.append(Label(axis[0][0] - 0.7 * gap, axis[0][1], "LN"))
    shares = [share for _, _, share in geometry.bars]
    bars = Series(
        "",
        "bars",
        [x / MM for x, _, _ in geometry.bars],
        [y / MM for _, y, _ in geometry.bars],
        [math.sqrt(4 * share * steel_mm2 / math.pi) for share in shares] if steel_mm2 else (),
    )
    series = (
        strokes("", "concrete", outlines),
        strokes("", "thin", thin),
        strokes("", "guide", [axis] if axis else []),
        bars,
    )
    title = "Seção e linha neutra no estado último" if axis else "Seção transversal"
    return Figure("secao", title, series, drawing=True, labels=labels)


def _neutral_axis(
    strains: tuple[float, float, float] | None, box: tuple[float, float, float, float]
) -> list[Point]:
    """Its two ends on the box, leftmost first; nothing when it passes outside."""
    if strains is None:
        return []
    left, right, bottom, top = box
    corners = [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
    values = [strains[0] + (strains[1] * x + strains[2] * y) * MM for x, y in corners]
    ends = []
    for i in range(4):
        if (values[i] < 0) != (values[i + 1] < 0):
            (x0, y0), (x1, y1) = corners[i : i + 2]
            share = values[i] / (values[i] - values[i + 1])
            ends.append((x0 + share * (x1 - x0), y0 + share * (y1 - y0)))
    return sorted(ends)
