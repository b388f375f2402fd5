"""The one list of bars to cut, from which drawing, schedule and cost all come. Sizes are in mm.

In plan, x runs along b and y along h from the column's axis; z is the building's level.
"""

import functools
import itertools
import math
from collections.abc import Iterable
from typing import Literal, NamedTuple

from columnlib.core.drawing import Point
from columnlib.design.reinforcement.bent import BentTie, hook_length, rounded_up
from columnlib.design.reinforcement.layout import Layout
from columnlib.design.shapes.geometry import MM2
from columnlib.nbr6118.bars import STEEL_DENSITY, bar_area
from columnlib.nbr6118.detailing import hook_tail

Point3 = tuple[float, float, float]
Path = tuple[Point, ...]

# An "arranque" starts in the foundation; an "espera" is a dowel across a floor; a "costura" is a
# tie that a lap adds, where those are listed apart from the running ones.
Kind = Literal["barra", "arranque", "espera", "estribo", "grampo", "costura"]
Grade = Literal["CA-50", "CA-60"]

_LARGEST_WIRE = 5.0
_DEGREES_A_STEP = 15.0


@functools.cache
def exact_kg_per_m(diameter: float) -> float:
    """From the bar's area. A storey on its own is weighed so."""
    return bar_area(diameter) * MM2 * STEEL_DENSITY


@functools.cache
def nominal_kg_per_m(diameter: float) -> float:
    """The mass of NBR 7480, which is rounded to the gram. A building is weighed so."""
    return round(exact_kg_per_m(diameter), 3)


def grade_of(diameter: float) -> Grade:
    return "CA-60" if diameter <= _LARGEST_WIRE else "CA-50"


class Piece(NamedTuple):
    """A `number` of equal bars or ties under one mark, each cut to `length`, in mm.

    A tie is bent as `tie`. A longitudinal piece has its `corners`, from (0, 0) at its lowest end,
    with y upwards.

    The last four fields place it in a stack; a schedule or a price needs none of them. A
    longitudinal piece has `runs`, the axis of each bar from the bottom up; a starter is given on
    the axis of the bar that it laps, and is tied beside it. A tie has `plans`, its axis with bends
    and hooks at each place that it takes in the section, repeated at all its `levels`.
    """

    mark: int
    kind: Kind
    diameter: float
    number: int
    length: float
    kg_per_m: float
    tie: BentTie | None = None
    corners: Path = ()
    storey: int = 0  # in `Stack.storeys`; starters and dowels belong to the storey that they start
    runs: tuple[tuple[Point3, ...], ...] = ()
    plans: tuple[Path, ...] = ()
    levels: tuple[float, ...] = ()

    @property
    def name(self) -> str:
        return f"N{self.mark}"

    @property
    def shape(self) -> Path:
        """Laid flat, as a polyline with sharp corners, to be dimensioned leg by leg."""
        return _flat_tie(self.tie) if self.tie else self.corners

    @property
    def legs(self) -> list[float]:
        return [math.dist(*pair) for pair in itertools.pairwise(self.shape)]

    @property
    def hoop(self) -> float:
        """The outer diameter of a round tie, whose shape has no legs to dimension; else 0."""
        return 2 * self.tie.radius if self.tie and self.tie.form == "hoop" else 0.0

    @property
    def grade(self) -> Grade:
        return grade_of(self.diameter)

    @property
    def total_m(self) -> float:
        return self.number * self.length / 1000

    @property
    def mass_kg(self) -> float:
        return self.number * self.length / 1000 * self.kg_per_m


class SteelTotal(NamedTuple):
    """One diameter of the resumo de aço, without waste."""

    grade: Grade
    diameter: float
    total_m: float
    kg_per_m: float

    @property
    def mass_kg(self) -> float:
        return self.total_m * self.kg_per_m


def straight(length: float) -> Path:
    return (0.0, 0.0), (0.0, length)


def kind_of(tie: BentTie) -> Kind:
    return "grampo" if tie.form == "cross" else "estribo"


def level_length(layout: Layout) -> float:
    """Of all the ties of one level, as they are cut. A plain rectangle's need not be placed."""
    if not layout.plain or layout.outline.circular:
        return sum([tie.length for tie in layout.ties])
    hooks, (on_b, on_h) = 2 * hook_length(layout.bar, layout.tie), layout.cross_counts
    b, h = layout.outline.b - 2 * layout.cover, layout.outline.h - 2 * layout.cover
    crossing = on_b * rounded_up(h + hooks) + on_h * rounded_up(b + hooks)
    return rounded_up(2 * (b + h) + hooks) + crossing


class AlikeTies(NamedTuple):
    """The ties of one level that are bent alike, and the length of each, in mm."""

    ties: tuple[BentTie, ...]
    length: float


def alike_ties(layout: Layout, *, by_name: bool) -> tuple[AlikeTies, ...]:
    """`by_name` keeps apart equal ones that lie differently, as "Grampo b" and "Grampo h"."""
    return _alike_ties(layout._replace(spacing=0.0), by_name)


@functools.lru_cache(maxsize=8192)
def _alike_ties(layout: Layout, by_name: bool) -> tuple[AlikeTies, ...]:
    alike: dict[object, list[BentTie]] = {}
    for tie in layout.ties:
        alike.setdefault((by_name and tie.name, tie.mark), []).append(tie)
    return tuple(AlikeTies(tuple(own), own[0].length) for own in alike.values())


@functools.lru_cache(maxsize=1024)
def plans_of(ties: tuple[BentTie, ...]) -> tuple[Path, ...]:
    """About the section's centroid."""
    return tuple(tuple(tie.path(_DEGREES_A_STEP)) for tie in ties)


def schedule_of(pieces: Iterable[Piece], copies: int = 1) -> list[Piece]:
    """The tabela de ferros of one stack, built `copies` times: each mark once, with no place."""
    lines: dict[int, Piece] = {}
    for piece in pieces:
        number = copies * piece.number + (lines[piece.mark].number if piece.mark in lines else 0)
        lines[piece.mark] = piece._replace(number=number, storey=0, runs=(), plans=(), levels=())
    return [lines[mark] for mark in sorted(lines)]


def summary_of(pieces: Iterable[Piece]) -> list[SteelTotal]:
    """By grade, then diameter."""
    metres: dict[tuple[float, float], float] = {}
    for piece in pieces:
        key = piece.diameter, piece.kg_per_m
        metres[key] = metres.get(key, 0.0) + piece.total_m
    return sorted(SteelTotal(grade_of(d), d, total, mass) for (d, mass), total in metres.items())


def steel_of(pieces: Iterable[Piece]) -> dict[float, float]:
    """In kg, by diameter."""
    steel: dict[float, float] = {}
    for piece in pieces:
        steel[piece.diameter] = steel.get(piece.diameter, 0.0) + piece.mass_kg
    return steel


def _turned(start: Point, end: Point, degrees: float, length: float) -> Point:
    """From `start`, that far along its line to `end` turned anticlockwise."""
    angle = math.atan2(end[1] - start[1], end[0] - start[0]) + math.radians(degrees)
    return start[0] + length * math.cos(angle), start[1] + length * math.sin(angle)


@functools.lru_cache(maxsize=1024)
def _flat_tie(tie: BentTie) -> Path:
    """By its outside corners, with a hook at each end. The legs add up to the cut length."""
    if tie.form == "hoop":
        return tuple(tie.path(_DEGREES_A_STEP))
    hook = max((tie.length - sum(tie.legs)) / 2, hook_tail(tie.diameter))
    body = tie.corners if tie.form == "cross" else (*tie.corners, tie.corners[0])
    # Drawn apart, the two hooks of one corner would lie on each other at 45°.
    opening = 45.0 if tie.form == "cross" else 35.0
    first = _turned(body[0], body[1], opening, hook)
    return first, *body, _turned(body[-1], body[-2], -opening, hook)
