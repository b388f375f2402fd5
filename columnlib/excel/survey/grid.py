"""Tells cells that were moved from those that rows and columns, inserted or deleted, pushed along.

Those keep every cell in line with the others of its row and column, and all of them in order.
"""

from collections import Counter
from collections.abc import Mapping
from itertools import combinations

from columnlib.forms.rows import Place

Course = tuple[Place, Place]  # where a cell was built, and where it is


def out_of_line(courses: Mapping[str, Course]) -> list[str]:
    """As few of one sheet's cells as explain its disorder."""
    if all(was == now for was, now in courses.values()):
        return []
    clashes = [
        pair for pair in combinations(courses, 2) if _clash(courses[pair[0]], courses[pair[1]])
    ]
    moved = []
    while clashes:
        counts = Counter(key for pair in clashes for key in pair)
        worst = max(counts, key=lambda key: (counts[key], courses[key][0] != courses[key][1]))
        moved.append(worst)
        clashes = [pair for pair in clashes if worst not in pair]
    rest = {key: course for key, course in courses.items() if key not in moved}
    for axis in (0, 1):
        lines = _shifted_alone(_shifts(rest, axis))
        moved += [key for key, (was, _) in rest.items() if was[axis] in lines and key not in moved]
    return moved


def home(was: Place, steady: Mapping[str, Course]) -> Place | None:
    """Where the cells that are still in line put this one, if they leave no doubt."""
    found = []
    for axis, line in enumerate(was):
        shifts = _shifts(steady, axis)
        before = [shift for at, shift in shifts.items() if at <= line][-1:] or [0]
        after = [shift for at, shift in shifts.items() if at >= line][:1] or before
        if before != after:
            return None
        found.append(line + before[0])
    return found[0], found[1]


def _clash(one: Course, other: Course) -> bool:
    orders = [
        [(a > b) - (a < b) for a, b in zip(*places, strict=True)]
        for places in zip(one, other, strict=True)
    ]
    return orders[0] != orders[1]


def _shifts(courses: Mapping[str, Course], axis: int) -> dict[int, int]:
    """How far each row, or column, has gone; in their order."""
    return dict(sorted((was[axis], now[axis] - was[axis]) for was, now in courses.values()))


def _shifted_alone(shifts: Mapping[int, int]) -> set[int]:
    """An insertion pushes all that follows it, so a line does not shift between two that stay."""
    steps = [0, *shifts.values()]
    triples = zip(shifts, steps, steps[1:], steps[2:], strict=False)
    return {line for line, before, own, after in triples if before == after != own}
