"""Real bars and ties in a section. Sizes are in mm."""

import functools
import math
from typing import NamedTuple

from columnlib.core.drawing import Point, arc
from columnlib.design.inputs.rebar import Layers
from columnlib.design.reinforcement import placing
from columnlib.design.reinforcement.bent import BentTie
from columnlib.design.reinforcement.cage import Cage
from columnlib.design.reinforcement.frame import TieFrame
from columnlib.design.reinforcement.plain import FaceRow, loose_bars, tied_places, widest_gap
from columnlib.design.reinforcement.rings import Rings
from columnlib.design.reinforcement.rules import Rules as Rules
from columnlib.design.shapes import sections
from columnlib.design.shapes.geometry import MM, geometry_of
from columnlib.design.shapes.outline import Outline as Outline
from columnlib.nbr6118 import detailing as code
from columnlib.nbr6118.bars import bar_area

ROUNDING = 1e-9


class Layout(NamedTuple):
    """Bars and their ties. `bar` is the thickest, and those that we choose are all alike.

    A rectangle counts its bars along the outer faces, and a circle has `bars_b` in each ring. A
    polygon has `bars_b` in all, as evenly as can be. On a drawing, the bars `between` the corners
    may be thinner; or the user has `placed` them all, with their `sizes` if they differ.

    `crossing` counts the cross-ties that grip the b faces, and so run along h, and then those that
    grip the h faces. Blank, they are just those that the loose bars need.

    A second row lies `gap` behind the first in a solid section, and on the other face of the wall
    in a hollow one.
    """

    outline: Outline
    bar: float
    bars_b: int
    bars_h: int
    tie: float
    spacing: float
    cover: float  # to the tie
    crossing: tuple[int, int] | None = None
    rows: Layers = "uma"  # "duas_h" doubles a solid rectangle's h faces
    gap: float = 0.0
    placed: tuple[Point, ...] = ()
    sizes: tuple[float, ...] = ()
    between: float = 0.0

    @property
    def mixed(self) -> bool:
        return bool(self.sizes or self.between)

    @property
    def thinnest(self) -> float:
        return self.between or min(self.sizes, default=self.bar)

    @property
    def diameters(self) -> tuple[float, ...]:
        """One for each of the `centres`."""
        return self.cage.diameters if self.mixed else (self.bar,) * self.bars

    @property
    def groups(self) -> list[tuple[int, float]]:
        """How many bars there are of each diameter, the thickest first."""
        if not self.mixed:
            return [(self.bars, self.bar)]
        sizes = self.diameters
        return [(sizes.count(size), size) for size in sorted(set(sizes), reverse=True)]

    @property
    def plain(self) -> bool:
        """One layer in a solid rectangle or circle, with one closed tie: arithmetic will do."""
        outline = self.outline
        if self.gap or outline.void_b or outline.polygon or self.placed or self.between:
            return False
        if outline.circular:
            return self.even_ring
        return max(outline.b, outline.h) <= placing.LONGEST_TIE or not outline.is_wall

    @property
    def evenly_counted(self) -> bool:
        """Equal bars that are given by their counts alone, with no second layer behind them."""
        return not (self.gap or self.placed or self.mixed)

    @property
    def even_ring(self) -> bool:
        return self.bars_b % 2 == 0 and self.bars_b >= code.LEAST_BARS_IN_CIRCLE

    @property
    def fits(self) -> bool:
        """Whether there is room for its cage. Nothing else may be asked of one that has none."""
        return min(self.pitches) > 0 if self.plain else _cage_of(self.untied) is not None

    @property
    def untied(self) -> "Layout":
        """Equal for the same cage, whatever its spacing and its number of cross-ties."""
        return Layout(*self[:5], 0.0, self.cover, None, *self[8:])

    @property
    def cage(self) -> Cage:
        """Of a layout that is not `plain`."""
        cage = _cage_of(self.untied)
        assert cage
        return cage

    @property
    def d_prime(self) -> float:
        return self.cover + self.tie + self.bar / 2

    @property
    def layers(self) -> int:
        """Behind one face."""
        return 2 if self.gap else 1

    @property
    def single_row(self) -> bool:
        """A hollow rectangle with its bars in the middle of the walls."""
        return bool(self.outline.void_b) and not self.outline.circular and self.rows == "uma"

    @property
    def largest_bar(self) -> float:
        """By 18.4.2.1. A single row is never approved, so its wall does not also bar it here."""
        outline = self.outline
        return code.largest_bar(min(outline[:2]) if self.single_row else outline.least_side)

    @property
    def bars(self) -> int:
        """By arithmetic where it can be, as a search asks it of thousands."""
        outline, on_b, on_h = self.outline, self.bars_b, self.bars_h
        if self.placed:
            return len(self.placed)
        if outline.polygon:
            return on_b
        if outline.circular:
            return on_b if self.rows == "uma" else 2 * on_b
        outer = 2 * (on_b + on_h - 2)
        if self.rows == "uma":
            return outer
        if outline.void_b:
            return outer + 2 * sum(
                gaps[1] for gaps in placing.box_gaps(outline, self.d_prime, (on_b, on_h))
            )
        return outer + 2 * ((on_h if self.rows == "duas_h" else on_b) - 2)

    @property
    def steel_mm2(self) -> float:
        if self.mixed:
            return sum([bar_area(size, count) for count, size in self.groups])
        return bar_area(self.bar, self.bars)

    @property
    def centres(self) -> tuple[Point, ...]:
        """Of the bars, about the centroid of the concrete."""
        return _centres_of(self)

    @property
    def pitches(self) -> tuple[float, float]:
        """Of one even layer: between axes along b and h; in a circle, the chord and the arc."""
        outline, inset = self.outline, 2 * self.d_prime
        b, h = outline.b - inset, outline.h - inset
        if outline.circular:
            return b * math.sin(math.pi / self.bars_b), math.pi * b / self.bars_b
        return b / (self.bars_b - 1), h / (self.bars_h - 1)

    @property
    def least_pitch(self) -> float:
        """Between the axes of neighbouring bars."""
        return min(self.pitches) if self.plain else self.cage.least_pitch

    @property
    def largest_pitch(self) -> float:
        return max(self.pitches) if self.plain else self.cage.largest_pitch

    def _row(self, face: int) -> FaceRow:
        """Of a plain rectangle's b (0) or h (1) faces."""
        side, bars = (self.outline.h, self.bars_h) if face else (self.outline.b, self.bars_b)
        return FaceRow(side, bars, self.bar, self.tie, self.cover)

    @property
    def least_crossing(self) -> tuple[int, int]:
        """The cross-ties that 18.2.4 asks for."""
        if not self.plain:
            return self.cage.needed
        if self.outline.circular:
            return 0, 0
        return len(loose_bars(self._row(0))), len(loose_bars(self._row(1)))

    @property
    def most_crossing(self) -> tuple[int, int]:
        """One on every pair of opposite bars."""
        if not self.plain:
            return self.cage.most
        return (0, 0) if self.outline.circular else (self.bars_b - 2, self.bars_h - 2)

    @property
    def cross_counts(self) -> tuple[int, int]:
        return self.crossing or self.least_crossing

    @property
    def cross_ties(self) -> int:
        return sum(self.cross_counts)

    def legs(self, plane: int) -> int:
        """Those of one level that take shear in that plane."""
        count = self.cross_counts[plane]
        return 2 + count if self.plain else self.cage.web(plane, count)[0]

    def leg_spacing(self, plane: int) -> float:
        """The widest gap between the axes of those legs."""
        if not self.plain:
            return self.cage.web(plane, self.cross_counts[plane])[1]
        return widest_gap(self._row(plane), self.cross_counts[plane])

    @property
    def leg_mm2(self) -> float:
        return bar_area(self.tie)

    @property
    def ties(self) -> tuple[BentTie, ...]:
        """Every tie of one level, the closed ones first."""
        if not self.plain:
            cage, (on_b, on_h) = self.cage, self.cross_counts
            return (*cage.closed, *cage.cross_ties(1, on_h), *cage.cross_ties(0, on_b))
        x, y = self.outline.b / 2 - self.d_prime, self.outline.h / 2 - self.d_prime
        sizes = self.tie, self.bar
        if self.outline.circular:
            hooked = arc((0, 0), x, 90 - 180 / self.bars, 90 + 180 / self.bars, 1)
            return (BentTie("hoop", "Estribo", *sizes, tuple(hooked)),)
        on_b, on_h = self.cross_counts
        ys = [place - y for place in tied_places(self._row(1), on_h)]
        xs = [place - x for place in tied_places(self._row(0), on_b)]
        return (
            BentTie("closed", "Estribo", *sizes, ((-x, y), (-x, -y), (x, -y), (x, y))),
            *(BentTie("cross", "Grampo b", *sizes, ((-x, at), (x, at))) for at in ys),
            *(BentTie("cross", "Grampo h", *sizes, ((at, -y), (at, y))) for at in xs),
        )

    def section(self) -> sections.Section:
        return _section_of(self)


@functools.lru_cache(maxsize=1024)
def _centres_of(layout: Layout) -> tuple[Point, ...]:
    if not layout.plain:
        return layout.cage.centres
    return tuple([(x / MM, y / MM) for x, y, _ in geometry_of(layout.section()).bars])


class Reinforcement(NamedTuple):
    """What a check is asked about: a longitudinal area and, when they are known, bars and ties."""

    steel_mm2: float
    layout: Layout | None = None


@functools.lru_cache(maxsize=4096)
def _cage_of(layout: Layout) -> Cage | None:
    """None if the section has no room for it."""
    if layout.placed:
        return _cage_around(layout)
    cage = _counted_cage(layout)
    return cage.thinned(layout.between) if layout.between and isinstance(cage, TieFrame) else cage


def _cage_around(layout: Layout) -> Cage | None:
    outline, centres = layout.outline, layout.placed
    sizes = outline, layout.sizes or layout.bar, layout.tie
    if outline.circular:
        return Rings.around(*sizes, centres)
    if outline.solid or layout.single_row:
        return placing.around(*sizes, placing.box_round(centres), centres)
    skeleton = placing.skeleton_of(outline, layout.d_prime)
    return skeleton and placing.around(*sizes, skeleton, centres)


def _counted_cage(layout: Layout) -> Cage | None:
    outline, d_prime, counts = layout.outline, layout.d_prime, (layout.bars_b, layout.bars_h)
    sizes = outline, layout.bar, layout.tie
    if outline.polygon:
        return placing.spaced(*sizes, d_prime, layout.bars_b)
    if outline.circular:
        radii = [outline.b / 2 - d_prime]
        if layout.rows != "uma":
            radii.append(radii[0] - layout.gap if layout.gap else outline.void_b / 2 + d_prime)
        room = radii[-1] > outline.void_b / 2 and (len(radii) == 1 or radii[0] > radii[1])
        return Rings.even(*sizes, layout.bars_b, radii) if room else None
    if outline.void_b and layout.rows != "uma":
        return placing.two_faces(*sizes, d_prime, counts)
    behind = (0.0, layout.gap) if layout.rows == "duas_h" else (layout.gap, 0.0)
    if min(outline.h / 2 - behind[0], outline.b / 2 - behind[1]) <= d_prime:
        return None
    if any(gap and count < 4 for gap, count in zip(behind[::-1], counts, strict=True)):
        return None
    return placing.rectangular(*sizes, d_prime, counts, behind)


@functools.lru_cache(maxsize=512)
def _section_of(layout: Layout) -> sections.Section:
    outline, own = layout.outline, bool(layout.placed or layout.between)
    sizes = layout.diameters if own else ()
    if outline.polygon:
        (x0, y0), (outer, *holes) = outline.centroid, outline.polygon
        bars: list[tuple[float, ...]] = [(x + x0, y + y0) for x, y in layout.centres]
        if layout.mixed:
            bars = [(*bar, size) for bar, size in zip(bars, sizes, strict=True)]
        return sections.Polygon(outer, bars, holes_mm=holes)
    inset = outline.least_depth(layout.centres) if own else layout.d_prime
    if outline.circular:
        reach = max([math.hypot(*bar) for bar in layout.placed], default=outline.b / 2 - inset)
        ring = outline.b / 2, reach, layout.bars_b
        if layout.rows == "uma" and layout.even_ring and not own:
            return sections.Circle(*ring, void_radius_mm=outline.void_b / 2)
        return sections.PlacedCircle(
            *ring, layout.centres, sizes, void_radius_mm=outline.void_b / 2
        )
    sides, on_b, on_h = (outline.b, outline.h, inset), layout.bars_b, layout.bars_h
    void_b, void_h = outline.void_b, outline.void_h
    if layout.rows == "uma" and not own:
        return sections.Rectangle(
            *sides, void_b_mm=void_b, void_h_mm=void_h, bars_b=on_b, bars_h=on_h
        )
    return sections.PlacedRectangle(
        *sides,
        layout.centres,
        sizes,
        void_b_mm=void_b,
        void_h_mm=void_h,
        bars_b=on_b,
        bars_h=on_h,
    )
