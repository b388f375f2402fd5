"""The cage that a section takes, from the size and the number or spacing of its bars."""

import bisect
import functools
import itertools
import math
import operator
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from columnlib.core.drawing import Point
from columnlib.design.reinforcement.cage import Sizes
from columnlib.design.reinforcement.frame import TieFrame
from columnlib.design.reinforcement.loops import TOUCHING
from columnlib.design.reinforcement.single_row import SingleRow
from columnlib.design.shapes import convex, polygon
from columnlib.design.shapes.outline import Outline
from columnlib.design.shapes.polygon import Edge, Ring
from columnlib.nbr6118.columns import WALL_SIDE_RATIO

LONGEST_TIE = 3000.0  # a wall longer than this takes overlapping ties
TIE_OVERLAP = 60  # tie diameters: the lap of hooked bars in C20, all in one section
SECOND_LAYER = 25.0  # the user's bar this far behind the outer ones is not among them
_NEAR = 30.0  # the user's bar this near a corner of the cage is that corner's
_ROUNDING = 1e-6
_DIGITS = 6


class Skeleton(NamedTuple):
    """The lines of the bars' axes. `nodes` are their corners and crossings, each with a bar, and
    `runs` the stretches from node to node that follow a face."""

    loops: tuple[Ring, ...]
    nodes: tuple[Point, ...]
    runs: tuple[Edge, ...]


def _rounded(point: Point) -> Point:
    return round(point[0], _DIGITS) + 0.0, round(point[1], _DIGITS) + 0.0


def _crossing(edge: Edge, other: Edge) -> list[Point]:
    first, last = (polygon.left_of(other, point) for point in edge)
    if min(first, last) > -1e-3 or max(first, last) < 1e-3:
        return []
    point = polygon.along(edge, first / (first - last))
    return [point] if 0 < polygon.share_along(other, point) < 1 else []


@functools.lru_cache(maxsize=256)
def pieces_of(outline: Outline) -> tuple[Ring, ...]:
    return convex.convex_pieces(outline.rings)


@functools.lru_cache(maxsize=2048)
def skeleton_of(outline: Outline, d_prime: float) -> Skeleton | None:
    """None if some part of the section is too thin to hold it."""
    insets = [convex.inset(piece, d_prime) for piece in pieces_of(outline)]
    if not insets or any(len(loop) < 3 for loop in insets):
        return None
    sides, nodes = polygon.edges_of(*insets), list[Point]()

    def node_at(point: Point) -> Point:
        if not any(math.dist(point, node) < 1 for node in nodes):
            nodes.append(_rounded(point))
        return min(nodes, key=lambda node: math.dist(point, node))

    loops = tuple(convex.corners_of([node_at(point) for point in loop]) for loop in insets)
    if any(len(loop) < 3 for loop in loops):
        return None
    for pair in itertools.combinations(sides, 2):
        for point in _crossing(*pair):
            node_at(point)
    runs = set()
    for side in polygon.edges_of(*loops):
        on = [node for node in nodes if polygon.distance_to(side, node) < 1]
        for run in itertools.pairwise(sorted(on, key=functools.partial(polygon.share_along, side))):
            if all(convex.depth_in(loop, polygon.along(run, 0.5)) <= TOUCHING for loop in loops):
                runs.add((min(run), max(run)))
    return Skeleton(loops, tuple(nodes), tuple(sorted(runs)))


def gaps_at(run: Edge, pitch: float) -> int:
    return max(math.ceil(math.dist(*run) / pitch - _ROUNDING), 1)


def count_at(skeleton: Skeleton, pitch: float) -> int:
    return len(skeleton.nodes) + sum(gaps_at(run, pitch) - 1 for run in skeleton.runs)


def pitch_for(skeleton: Skeleton, count: int) -> float:
    """The widest that takes at least so many bars."""
    lengths = [math.dist(*run) for run in skeleton.runs]
    enough = sum(lengths) / (count + len(lengths))  # this pitch surely takes so many
    found = {own / gaps for own in lengths for gaps in range(1, int(own / enough) + 3)}
    pitches = sorted(found, reverse=True)
    return pitches[bisect.bisect_left(pitches, count, key=functools.partial(count_at, skeleton))]


def _between(run: Edge, gaps: int) -> list[Point]:
    return [_rounded(polygon.along(run, i / gaps)) for i in range(1, gaps)]


def _in_order(bars: Sequence[Point]) -> tuple[Point, ...]:
    return tuple(sorted(bars, key=lambda bar: bar[::-1]))


def _lined(
    outline: Outline, bar: float, tie: float, skeleton: Skeleton, gaps: Callable[[Edge], int]
) -> TieFrame:
    between = [point for run in skeleton.runs for point in _between(run, gaps(run))]
    centres = _in_order([*skeleton.nodes, *between])
    return _framed(outline, bar, tie, centres, skeleton.loops)


def spaced(outline: Outline, bar: float, tie: float, d_prime: float, count: int) -> TieFrame | None:
    """A bar at every node, and the others evenly between them; None if no pitch gives `count`."""
    skeleton = skeleton_of(outline, d_prime)
    if skeleton is None or count_at(skeleton, pitch := pitch_for(skeleton, count)) != count:
        return None
    return _lined(outline, bar, tie, skeleton, lambda run: gaps_at(run, pitch))


@functools.lru_cache(maxsize=4096)
def face_gaps(
    side: float, void: float, d_prime: float, count: int
) -> tuple[int, int, float, float]:
    """Of 4 or more bars on a hollow rectangle's outer face: the gaps over each corner block and
    between the blocks, as even as can be, then the least and the largest pitch."""
    block, middle = (side - void) / 2 - 2 * d_prime, void + 2 * d_prime
    ways = [(own, count - 1 - 2 * own) for own in range(1, count // 2)]
    own, rest = min(ways, key=lambda way: max(block / way[0], middle / way[1]))
    return own, rest, min(block / own, middle / rest), max(block / own, middle / rest)


def box_gaps(
    outline: Outline, d_prime: float, counts: tuple[int, int]
) -> list[tuple[int, int, float, float]]:
    """Those of the b faces, then of the h faces."""
    sides = zip(outline[:2], (outline.void_b, outline.void_h), counts, strict=True)
    return [face_gaps(side, void, d_prime, count) for side, void, count in sides]


def two_faces(
    outline: Outline, bar: float, tie: float, d_prime: float, counts: tuple[int, int]
) -> TieFrame | None:
    """A hollow rectangle with a closed tie in each wall. `counts` are those of its outer faces."""
    skeleton = skeleton_of(outline, d_prime)
    if skeleton is None or min(counts) < 4:
        return None
    shares = box_gaps(outline, d_prime, counts)

    def gaps(run: Edge) -> int:
        axis = int(abs(run[0][0] - run[1][0]) < 1)
        block, middle, *_ = shares[axis]
        return middle if run[0][axis] * run[1][axis] < 0 else block

    return _lined(outline, bar, tie, skeleton, gaps)


def rectangular(
    outline: Outline,
    bar: float,
    tie: float,
    d_prime: float,
    counts: tuple[int, int],
    behind: tuple[float, float] = (0.0, 0.0),
) -> TieFrame:
    """Bars round a rectangle, and a second row so far `behind` its b faces or its h faces.

    The ends of that row count among the bars of the other faces.
    """
    halves = outline.b / 2 - d_prime, outline.h / 2 - d_prime
    lines = []
    for half, count, gap in zip(halves, counts, behind[::-1], strict=True):
        inner, gaps = half - gap, count - (3 if gap else 1)
        even = [round(inner * (2 * i - gaps) / gaps, _DIGITS) + 0.0 for i in range(gaps + 1)]
        lines.append([round(-half, _DIGITS), *even, round(half, _DIGITS)] if gap else even)
    xs, ys = lines
    full_xs = {xs[0], xs[-1], *((xs[1], xs[-2]) if behind[1] else ())}
    full_ys = {ys[0], ys[-1], *((ys[1], ys[-2]) if behind[0] else ())}
    centres = tuple((x, y) for y in ys for x in xs if x in full_xs or y in full_ys)
    loop = (xs[0], ys[0]), (xs[-1], ys[0]), (xs[-1], ys[-1]), (xs[0], ys[-1])
    if outline.void_b:
        return SingleRow(outline, bar, tie, centres, [loop])
    rows = [((xs[0], y), (xs[-1], y)) for y in sorted(full_ys)[1:-1]]
    rows += [((x, ys[0]), (x, ys[-1])) for x in sorted(full_xs)[1:-1]]
    return _framed(outline, bar, tie, centres, [loop], rows)


def around(
    outline: Outline, bar: Sizes, tie: float, skeleton: Skeleton, centres: tuple[Point, ...]
) -> TieFrame:
    """The ties of that skeleton, bent round the user's bars."""
    nearest = {
        node: min(centres, key=functools.partial(math.dist, node)) for node in skeleton.nodes
    }
    near = {node: own for node, own in nearest.items() if math.dist(node, own) <= _NEAR}
    taken = list(near.values())
    lacking = [node for node in nearest if node not in near or taken.count(near[node]) > 1]
    if lacking:
        return TieFrame(outline, bar, tie, centres, skeleton.loops, lacking=lacking)
    loops = [tuple(nearest[node] for node in loop) for loop in skeleton.loops]
    if outline.void_b and len(loops) == 1:
        return SingleRow(outline, bar, tie, centres, loops)
    rows = _inner_rows(centres) if outline.solid else []
    return _framed(outline, bar, tie, centres, loops, rows)


def box_round(centres: Sequence[Point]) -> Skeleton:
    """Of one rectangular tie, wherever the cage lies in its section."""
    (left, *_, right), (bottom, *_, top) = map(sorted, zip(*centres, strict=True))
    loop = (left, bottom), (right, bottom), (right, top), (left, top)
    return Skeleton((loop,), loop, ())


def inner_depths(centres: Sequence[Point]) -> dict[Point, float]:
    """Of the bars that lie behind the outer layer of a rectangle: how far."""
    (loop,) = box_round(centres).loops
    (left, bottom), (right, top) = loop[0], loop[2]
    depths = {(x, y): min(x - left, right - x, y - bottom, top - y) for x, y in centres}
    return {point: depth for point, depth in depths.items() if depth > SECOND_LAYER}


def _inner_rows(centres: Sequence[Point]) -> list[Edge]:
    """The fewest cross-ties, all one way, that run from face to face along the inner bars."""
    inner = inner_depths(centres)
    outer, ways = [point for point in centres if point not in inner], []
    for axis in (1, 0):
        rows = set()
        for point in inner:
            in_line = (bar for bar in outer if abs(bar[axis] - point[axis]) <= TOUCHING)
            ends = sorted(in_line, key=operator.itemgetter(1 - axis))
            if ends and ends[0][1 - axis] < point[1 - axis] < ends[-1][1 - axis]:
                rows.add((ends[0], ends[-1]))
        ways.append(sorted(rows))
    return min(filter(None, ways), key=len, default=[])


def _framed(
    outline: Outline,
    bar: Sizes,
    tie: float,
    centres: tuple[Point, ...],
    loops: Sequence[Ring],
    rows: Sequence[Edge] = (),
) -> TieFrame:
    parts = [part for loop in loops for part in _overlapping(loop, centres, tie)]
    frame = TieFrame(outline, bar, tie, centres, parts, rows)
    frame.spliced = len(parts) > len(loops)
    return frame


def _overlapping(loop: Ring, centres: Sequence[Point], tie: float) -> list[Ring]:
    """A long wall's tie as several that a fixer can handle, each ending on a pair of bars."""
    sides = polygon.edges_of(loop)
    start = max(range(len(sides)), key=lambda at: round(math.dist(*sides[at])))
    near, length = sides[start], math.dist(*sides[start])
    if len(loop) != 4 or length <= max(LONGEST_TIE, WALL_SIDE_RATIO * convex.least_width(loop)):
        return [loop]
    far = sides[start - 2]
    touching = polygon.Edges([near, far]).distances(centres) <= TOUCHING

    def stations(side: int) -> list[tuple[float, Point]]:
        on = [centres[at] for at in np.flatnonzero(touching[:, side]).tolist()]
        return sorted([(length * polygon.share_along(near, point), point) for point in on])

    facing, pairs = stations(1), [(0.0, near[0], far[1])]
    opposite = [at for at, _ in facing]
    for at, bar in stations(0):
        if 1 < at < length - 1:
            low = bisect.bisect_left(opposite, at - TOUCHING)
            high = bisect.bisect_right(opposite, at + TOUCHING)
            pairs += [(at, bar, other) for _, other in facing[low:high]]
    pairs.append((length, near[1], far[0]))
    places, half = [pair[0] for pair in pairs], TIE_OVERLAP * tie / 2
    for count in range(2, len(pairs)):
        joints = [length * i / count for i in range(1, count)]
        starts = [max(bisect.bisect_right(places, at - half) - 1, 0) for at in joints]
        ends = [min(bisect.bisect_left(places, at + half), len(pairs) - 1) for at in joints]
        spans = [(pairs[a], pairs[b]) for a, b in zip([0, *starts], [*ends, -1], strict=True)]
        if all(last[0] - first[0] <= LONGEST_TIE for first, last in spans):
            return [(first[1], last[1], last[2], first[2]) for first, last in spans]
    return [loop]
