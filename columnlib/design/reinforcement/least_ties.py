"""Bounds on a layout's ties, by arithmetic alone, as its cage is slow to work out. In mm."""

import functools
import math
from collections.abc import Container
from typing import NamedTuple

from columnlib.design.reinforcement.bent import hook_length
from columnlib.design.reinforcement.layout import ROUNDING, Layout
from columnlib.design.reinforcement.loops import TOUCHING
from columnlib.design.reinforcement.placing import LONGEST_TIE, TIE_OVERLAP, box_gaps, skeleton_of
from columnlib.design.shapes.polygon import perimeter
from columnlib.nbr6118 import detailing as code
from columnlib.nbr6118.columns import WALL_SIDE_RATIO


class _Face(NamedTuple):
    """The walls that run along one axis, each with so many `pairs` of bars `across` it."""

    walls: int
    length: float
    across: float
    pairs: int
    closest: float  # of its pitches
    widest: float


@functools.lru_cache(maxsize=8)  # a layout's bounds are asked for one after another
def _faces(layout: Layout) -> dict[int, _Face]:
    """By axis, of a rectangle with evenly counted bars on both sides of each wall; else none."""
    outline, inset = layout.outline, 2 * layout.d_prime
    if outline.circular or outline.polygon or layout.single_row or not layout.evenly_counted:
        return {}
    counts, b, h = (layout.bars_b, layout.bars_h), outline.b - inset, outline.h - inset
    if outline.solid:
        on_b, on_h = layout.pitches
        return {
            0: _Face(1, b, h, counts[0] - 2, on_b, on_b),
            1: _Face(1, h, b, counts[1] - 2, on_h, on_h),
        }
    along_b, along_h = box_gaps(outline, layout.d_prime, counts)
    return {
        0: _Face(2, b, (outline.h - outline.void_h) / 2 - inset, along_b[1] - 1, *along_b[2:]),
        1: _Face(2, h, (outline.b - outline.void_b) / 2 - inset, along_h[1] - 1, *along_h[2:]),
    }


def _most_overlap(layout: Layout, face: _Face) -> float:
    """Of two ties of a long wall, each of which goes on to a pair of bars."""
    return TIE_OVERLAP * layout.tie + 2 * face.widest


def _most_loops(layout: Layout, face: _Face) -> int | None:
    """So many overlapping ties will surely do, so there are no more. None if none surely will."""
    if face.length <= LONGEST_TIE:
        return 1
    share = LONGEST_TIE - _most_overlap(layout, face)
    return math.ceil(face.length / share) if share > 0 else None


def _is_spliced(layout: Layout, face: _Face) -> bool:
    """Whether its tie is surely made of several, each with a stretch of wall to itself."""
    if face.length <= max(LONGEST_TIE, WALL_SIDE_RATIO * face.across) + 1:
        return False
    loops = _most_loops(layout, face)
    return loops is not None and face.length / loops > _most_overlap(layout, face) + 2 * TOUCHING


def _cross_ties(layout: Layout, face: _Face) -> int:
    """Each pair of bars needs one, unless it is at or near a corner of a closed tie (18.2.4)."""
    if face.across > LONGEST_TIE:  # its cross-ties may span only the nearest of overlapping ties
        return 0
    loops = _most_loops(layout, face) or face.pairs
    held = min(int(code.corner_reach(layout.tie) / face.closest), code.BARS_HELD_BY_CORNER)
    return face.walls * max(face.pairs - 2 * loops * held - 2 * (loops - 1), 0)


def _splices(layout: Layout, face: _Face) -> int:
    if not _is_spliced(layout, face):
        return 0
    overlap = TIE_OVERLAP * layout.tie
    loops = math.ceil((face.length - overlap) / (LONGEST_TIE - overlap) - ROUNDING)
    return face.walls * (loops - 1)


class TieLengths(NamedTuple):
    """Of one level."""

    closed: float
    crossing: float


def least_tie_lengths(layout: Layout) -> TieLengths:
    """No more than the ties add up to: the lines of the bars that they go round and, in a
    rectangle, the hooks, the splices and the cross-ties that it cannot do without."""
    outline, d_prime, loops = layout.outline, layout.d_prime, 1
    if outline.circular:
        return TieLengths(math.pi * (outline.b - 2 * d_prime), 0.0)
    if outline.solid or layout.single_row:
        closed = 2 * (outline.b + outline.h - 4 * d_prime)
    elif skeleton := skeleton_of(outline, d_prime):
        closed, loops = perimeter(*skeleton.loops), len(skeleton.loops)
    else:
        return TieLengths(0.0, 0.0)
    if not (faces := _faces(layout)):
        return TieLengths(closed, 0.0)
    outside, hooks = layout.bar + 2 * layout.tie, 2 * hook_length(layout.bar, layout.tie)
    crossing = 0.0
    for face in faces.values():
        splices = _splices(layout, face)
        loops += splices
        closed += splices * 2 * (TIE_OVERLAP * layout.tie + face.across)
        if not layout.crossing:
            crossing += _cross_ties(layout, face) * (face.across + outside + hooks)
    return TieLengths(closed + loops * (4 * outside + hooks), crossing)


def least_tie_length(layout: Layout) -> float:
    return sum(least_tie_lengths(layout))


def most_legs(layout: Layout, plane: int) -> int:
    """That can take shear in that plane, in a solid rectangle whose bars are counted.

    A cross-tie from the end of a long wall stays within the first of its overlapping ties, so of
    three or more the second has only its own two legs.
    """
    face = _faces(layout).get(1 - plane)
    if face and face.length > 2 * LONGEST_TIE + 1 and _is_spliced(layout, face):
        return 2
    return layout.bars_h if plane else layout.bars_b


def widest_spacing(layout: Layout, wall_axes: Container[int]) -> float:
    """No closer than 18.5 asks of the ties of the walls that run along those axes."""
    faces = (face for axis, face in _faces(layout).items() if axis in wall_axes)
    by_walls = (code.wall_tie_spacing(layout.bar, face.widest, layout.tie) for face in faces)
    return min([layout.spacing, *by_walls])
