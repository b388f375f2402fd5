"""What makes a polygon a section: simple outlines, holes apart and inside, bars in the concrete.

Everything is in millimetres, in the user's axes.
"""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

from columnlib.core.drawing import Point
from columnlib.core.errors import InputError
from columnlib.core.messages import (
    Length,
    Message,
    SectionArea,
    Sides,
)
from columnlib.core.numbers import brief
from columnlib.core.ranges import Range
from columnlib.design.limits import LIMITS
from columnlib.design.shapes.polygon import Edges, Ring, edges_of, encloses_each, signed_area
from columnlib.mechanics.quadrature import Array

Points = tuple[tuple[float, ...], ...]

MOST_VERTICES = 1000  # outline and holes together
MOST_BARS = 1000
DIAMETERS = Range(4, 50, "mm")
_FARTHEST = 1e7
_TOUCH = 1e-3  # closer than this, two things touch
_LEAST_BAR_DISTANCE = 1.0  # of a bar with no diameter, from a face or from another bar
_DRAWING_SLACK = 0.5  # bundled bars touch, and their coordinates are rounded
_LEAST_THICKNESS = 10.0


def _quote(point: Iterable[float]) -> str:
    return " ".join(brief(float(value)) for value in point)


def _points(field: str, given: Iterable[Iterable[float]], most: int, what: str) -> Points:
    points: list[tuple[float, ...]] = []
    try:
        for point in given:
            if len(points) == most:
                advice = f"o limite é de {most} {what}. Simplifique a seção."
                raise InputError(field, f"mais de {most} {what}", advice)
            if isinstance(point, str):
                raise TypeError
            points.append(tuple(float(value) for value in point))
    except InputError:
        raise
    except (TypeError, ValueError) as error:
        raise InputError(field, given, "informe uma lista de pontos (x, y).") from error
    for point in points:
        if not all(abs(value) <= _FARTHEST for value in point):
            advice = "coordenada fora da faixa aceita. Use milímetros e uma origem perto da seção."
            raise InputError(field, _quote(point), advice)
    return tuple(points)


def ring_of(field: str, given: Iterable[Iterable[float]]) -> Ring:
    """The vertices, without any that repeats the one before it or closes the ring."""
    ring: list[Point] = []
    points = _points(field, given, MOST_VERTICES, "vértices")
    for point in points:
        if len(point) != 2:
            raise InputError(field, _quote(point), "cada vértice tem dois números: x e y.")
        if not ring or _apart(point, ring[-1]):
            ring.append((point[0], point[1]))
    if len(ring) > 1 and not _apart(ring[0], ring[-1]):
        ring.pop()
    if len(ring) < 3:
        typed = " | ".join(map(_quote, points)) or None
        raise InputError(field, typed, "informe ao menos três vértices distintos.")
    return tuple(ring)


def holes_of(given: Iterable[Iterable[Iterable[float]]], outline: Ring) -> tuple[Ring, ...]:
    holes: list[Ring] = []
    count = len(outline)
    for hole in given:
        holes.append(ring_of("furos_mm", hole))
        count += len(holes[-1])
        if count > MOST_VERTICES:
            advice = f"o limite é de {MOST_VERTICES} vértices, somados o contorno e os furos."
            raise InputError("furos_mm", f"mais de {MOST_VERTICES} vértices", advice)
    return tuple(holes)


def bars_of(given: Iterable[Iterable[float]]) -> Points:
    bars = _points("barras_mm", given, MOST_BARS, "barras")
    if not bars:
        raise InputError("barras_mm", None, "informe ao menos uma barra.")
    for bar in bars:
        if len(bar) not in (2, 3):
            advice = "cada barra tem x e y e, se quiser, o diâmetro."
            raise InputError("barras_mm", _quote(bar), advice)
        if len(bar) != len(bars[0]):
            advice = "informe o diâmetro de todas as barras, ou de nenhuma."
            raise InputError("barras_mm", _quote(bar), advice)
        if len(bar) == 3 and not DIAMETERS.low <= bar[2] <= DIAMETERS.high:
            advice = Message(
                "o terceiro número é o diâmetro. Informe um valor {}.", DIAMETERS.text("phi_mm")
            )
            raise InputError("barras_mm", _quote(bar), advice)
    return bars


def _apart(a: Sequence[float], b: Sequence[float]) -> bool:
    return abs(a[0] - b[0]) + abs(a[1] - b[1]) > 2 * _TOUCH


class _Edges(Edges):
    """Every edge of some rings, with the `ring` that it belongs to and the edge that is `next`."""

    def __init__(self, rings: Sequence[Ring]) -> None:
        super().__init__(edges_of(*rings))
        sizes = [len(ring) for ring in rings]
        self.rings, self.firsts = rings, np.cumsum([0, *sizes[:-1]])
        self.ring = np.repeat(np.arange(len(rings)), sizes)
        self.next = np.arange(1, sum(sizes) + 1)
        self.next[self.firsts + sizes - 1] = self.firsts

    def enclosing(self, points: Array) -> NDArray[np.bool_]:
        """Whether each ring (a column each) encloses each point."""
        return np.array([encloses_each([ring], points) for ring in self.rings]).T

    def name(self, edge: int) -> str:
        return f"{_quote(self.starts[edge])} | {_quote(self.ends[edge])}"


def _require_no_contact(edges: _Edges) -> None:
    own = np.arange(len(edges.starts))
    touches = edges.distances(edges.starts) < _TOUCH
    touches[own, own] = touches[edges.next, own] = False
    sides = edges.left_of(edges.starts)
    sides[abs(sides) < 1e-3 * _TOUCH] = 0  # collinear edges must not cross by rounding
    straddles = sides * sides[edges.next] < 0
    contacts = np.argwhere(touches | (straddles & straddles.T))
    if not len(contacts):
        return
    first, second = sorted(contacts[0])
    ring, other = edges.ring[second], edges.ring[first]
    meeting = f"este lado cruza ou toca o lado «{edges.name(first)}»"
    if ring == other:
        loaded = f"o furo {ring}" if ring else "o contorno"
        advice = f"{loaded} cruza a si mesmo: {meeting}. Liste os vértices na ordem do perímetro."
    elif other == 0:
        advice = f"o furo {ring} sai do contorno: {meeting}. Deixe o furo todo dentro da seção."
    else:
        advice = f"os furos {other} e {ring} se sobrepõem: {meeting}. Afaste-os ou una-os em um só."
    raise InputError("furos_mm" if ring else "contorno_mm", edges.name(second), advice)


def _require_holes_inside(edges: _Edges) -> None:
    if len(edges.rings) == 1:
        return
    for hole, around in enumerate(edges.enclosing(edges.starts[edges.firsts[1:]]), 1):
        around[hole] = False
        if not around[0]:
            advice = "fica fora do contorno. Deixe o furo todo dentro da seção."
            raise InputError("furos_mm", f"furo {hole}", advice)
        if around[1:].any():
            advice = f"fica dentro do furo {around[1:].argmax() + 1}. Apague um dos dois."
            raise InputError("furos_mm", f"furo {hole}", advice)


def _require_bars_in_concrete(edges: _Edges, bars: Points) -> None:
    table = np.array(bars)
    radii = table[:, 2] / 2 if table.shape[1] == 3 else np.zeros(len(bars))
    around, covers = edges.enclosing(table), edges.distances(table).min(axis=1)
    gaps = np.hypot(table[:, :1] - table[:, 0], table[:, 1:2] - table[:, 1])
    least_gaps = np.maximum(radii[:, None] + radii - _DRAWING_SLACK, _LEAST_BAR_DISTANCE)
    clashes = np.tril(gaps < least_gaps, -1)
    outside = ~around[:, 0] | around[:, 1:].any(axis=1)
    faulty = outside | (covers < np.maximum(radii, _LEAST_BAR_DISTANCE)) | clashes.any(axis=1)
    for index in np.flatnonzero(faulty).tolist():
        if covers[index] < _LEAST_BAR_DISTANCE:
            fault = "fica sobre uma face, fora do concreto"
        elif not around[index, 0]:
            fault = "fica fora do concreto"
        elif around[index, 1:].any():
            fault = f"fica dentro do furo {around[index, 1:].argmax() + 1}, fora do concreto"
        elif covers[index] < radii[index]:
            fault = "fica em parte fora do concreto"
        else:
            fault = f"coincide com a barra {clashes[index].argmax() + 1} ou se sobrepõe a ela"
        advice = Message("a barra {} {}. Corrija as coordenadas do seu eixo.", index + 1, fault)
        raise InputError("barras_mm", _quote(bars[index]), advice)


def require_concrete(outline: Ring, holes: Sequence[Ring]) -> None:
    edges, sides = _Edges((outline, *holes)), LIMITS["b_mm"]
    width, depth = np.ptp(edges.starts[: len(outline)], axis=0)
    if min(width, depth) < sides.low or max(width, depth) > sides.high:
        advice = Message(
            "a seção deve medir {} em cada direção. Confira os vértices e a unidade.", str(sides)
        )
        raise InputError("contorno_mm", Sides(width, depth), advice)
    _require_no_contact(edges)
    _require_holes_inside(edges)
    area = abs(signed_area(outline)) - sum(abs(signed_area(hole)) for hole in holes)
    if 2 * area < _LEAST_THICKNESS * edges.lengths.sum():
        advice = Message(
            "a espessura média é menor que {}. Confira os vértices.", Length(_LEAST_THICKNESS)
        )
        raise InputError("contorno_mm", Message("área de {}", SectionArea(area)), advice)


def require_section(outline: Ring, holes: Sequence[Ring], bars: Points) -> None:
    require_concrete(outline, holes)
    _require_bars_in_concrete(_Edges((outline, *holes)), bars)
