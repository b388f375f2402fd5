"""The set of sheets: the load plan, then the strips, with the tables of what each shows."""

import math
from collections.abc import Iterator, Sequence
from datetime import date

from columnlib.core.display import MM, Units
from columnlib.core.drawing import Point
from columnlib.core.interruption import counted
from columnlib.design.building.model import Building
from columnlib.design.building.pours import (
    folded,
    folded_floors,
    pours_of,
    with_equal_columns_grouped,
)
from columnlib.design.building.title_block import TitleBlock
from columnlib.report.drawings.load_plan import PlanSheet, plan_sheets
from columnlib.report.drawings.marks import Box, Drawing
from columnlib.report.drawings.paper import A0, A1, A2, BLOCK_WIDTH, DrawingSheet, Paper
from columnlib.report.drawings.stamp import Stamp, title_block
from columnlib.report.drawings.strips import StackStrip, refusal_of, strip_of, strips_of
from columnlib.report.drawings.tables import side_panel, strip_name, withheld_stamp
from columnlib.report.drawings.views import view_of

_INSET, _BETWEEN = 5.0, 8.0
_WITHHELD_ROOM = 22.0  # for the stamp that may stand on the title block
_ROOM = A1.frame.height - 2 * _INSET
_LARGER, _USUAL, _SMALLER = 25, 50, 75  # scales of elevations
_LOW_STACK, _MOST_AT_THE_LARGER = 8_000.0, 2  # mm, with the footing; columns
_MOST_AT_THE_USUAL = 8  # columns on the sheet of one floor
_BLANK = TitleBlock()
_DRAWING = "Desenhando"


class _Packer:
    """Shares a building's strips among sheets."""

    def __init__(self, building: Building, notes: Sequence[str], block_height: float) -> None:
        self._building, self._notes, self._block_height = building, notes, block_height
        self._everything = [line for stack in building.stacks for line in stack.schedule()]

    def panel(self, strips: Sequence[StackStrip], last: bool) -> Drawing:
        return side_panel(self._building, strips, self._everything if last else (), self._notes)

    def panel_height(self, strips: Sequence[StackStrip], last: bool) -> float:
        return self.panel(strips, last).box.height + self._block_height + _WITHHELD_ROOM

    def holds(self, paper: Paper, strips: Sequence[StackStrip], last: bool = True) -> bool:
        if _corners(paper, strips) is None:
            return False
        return self.panel_height(strips, last) <= paper.frame.height

    def paper_for(self, groups: Sequence[Sequence[StackStrip]]) -> Paper:
        if all(self.holds(A2, group, len(groups) > 1) for group in groups):
            return A2
        strips = [strip for group in groups for strip in group]
        for paper in (A1, A0):
            if all(self.holds(paper, [strip], strip is strips[-1]) for strip in strips):
                return paper
        boxes = [strip.drawing.box for strip in strips]
        panels = [self.panel_height([strip], True) for strip in strips]
        width = max(box.width for box in boxes) + BLOCK_WIDTH + 50
        height = max(*panels, *(box.height for box in boxes)) + 40
        return Paper("especial", max(A0.width, math.ceil(width)), max(A0.height, math.ceil(height)))

    def shared_out(self, groups: dict[str, list[StackStrip]]) -> Iterator[PlanSheet]:
        """Each group starts a sheet, whose title block gives its name."""
        paper, final = self.paper_for(list(groups.values())), list(groups.values())[-1][-1]
        pages: list[tuple[str, list[StackStrip]]] = []
        for name, strips in groups.items():
            for strip in strips:
                last = strip is final and len(pages) > 1
                if strip is not strips[0] and self.holds(paper, [*pages[-1][1], strip], last):
                    pages[-1][1].append(strip)
                else:
                    pages.append((name, [strip]))
        for number, (name, page) in enumerate(pages, 1):
            contents = f"Armação de pilares{name}: " + "; ".join(map(strip_name, page))
            drawing = self._filled(paper, page, number == len(pages) > 1)
            yield PlanSheet(paper, drawing, contents, _scales(page))

    def _filled(self, paper: Paper, strips: Sequence[StackStrip], last: bool) -> Drawing:
        drawing, frame = Drawing(), paper.frame
        for strip, corner in zip(strips, _corners(paper, strips) or (), strict=True):
            drawing.hang(strip.drawing, *corner)
        left, inset = frame.right - BLOCK_WIDTH, 0 if any(s.lines for s in strips) else _INSET
        drawing.place(self.panel(strips, last), left, frame.top - inset)
        if any(strip.withheld for strip in strips):
            drawing.place(withheld_stamp(), left, frame.bottom + self._block_height + 2)
        return drawing


def sheets_of(
    building: Building,
    day: date,
    office: TitleBlock = _BLANK,
    *,
    by_floor: bool = False,
    units: Units = MM,
) -> Iterator[DrawingSheet]:
    block_height = title_block(building, office, Stamp())[0].box.height
    grouped = with_equal_columns_grouped(building)
    packer = _Packer(grouped, office.notes, block_height)
    groups = _by_floor(grouped) if by_floor else {"": _by_column(grouped, packer)}
    sheets = [*plan_sheets(building, block_height, units), *packer.shared_out(groups)]
    for number, (paper, drawing, contents, scales) in enumerate(sheets, 1):
        stamp = Stamp(contents, scales, f"{day:%d/%m/%Y}", paper.name, f"{number}/{len(sheets)}")
        block, logo = title_block(building, office, stamp)
        x, y = paper.frame.right - BLOCK_WIDTH, paper.frame.bottom
        drawing.frame(Box(0, 0, paper.width, paper.height), "COTAS")
        drawing.frame(paper.frame, "MARGEM")
        drawing.place(block, x, y)
        logo = Box(logo.left + x, logo.bottom + y, logo.right + x, logo.top + y) if logo else None
        yield DrawingSheet(paper, drawing, logo)


def _by_column(building: Building, packer: _Packer) -> list[StackStrip]:
    def fits(strip: StackStrip) -> bool:
        return packer.holds(A1, [strip])

    stacks = [(stack, folded(pours_of(building, stack))) for stack in building.stacks]
    tallest = max(sum(pour.storey.height for pour in pours) for _, pours in stacks)
    scale = _USUAL if tallest / _USUAL <= 0.9 * _ROOM else _SMALLER
    if tallest <= _LOW_STACK and len(stacks) <= _MOST_AT_THE_LARGER:
        scale = _LARGER
    return [
        strip
        for stack, pours in counted(stacks, _DRAWING)
        for strip in strips_of(stack, pours, view_of(stack, scale, building.bases), _ROOM, fits)
    ]


def _by_floor(building: Building) -> dict[str, list[StackStrip]]:
    scale = _USUAL if len(building.stacks) <= _MOST_AT_THE_USUAL else _SMALLER
    groups = {
        f", {name}": [
            strip_of(stack, [pour], view_of(stack, scale, building.bases)) for stack, pour in floor
        ]
        for name, floor in counted(folded_floors(building).items(), _DRAWING)
    }
    if refused := [stack for stack in building.stacks if not stack.storeys]:
        groups[" não detalhados"] = [refusal_of(stack, view_of(stack, scale)) for stack in refused]
    return groups


def _corners(paper: Paper, strips: Sequence[StackStrip]) -> list[Point] | None:
    """The top left of each strip, in reading order if they fit so; None if they do not fit."""
    return (
        _in_rows(paper, strips)
        or _packed(paper, strips, fill_gaps=False)
        or _packed(paper, strips, fill_gaps=True)
    )


def _in_rows(paper: Paper, strips: Sequence[StackStrip]) -> list[Point] | None:
    frame, corners = paper.frame, list[Point]()
    start, end = frame.left + _INSET, frame.right - BLOCK_WIDTH - _INSET
    left, top, bottom = start, frame.top - _INSET, frame.top
    for size in (strip.drawing.box for strip in strips):
        if left + size.width > end:
            left, top = start, bottom - _BETWEEN
        bottom = min(bottom, top - size.height)
        if left + size.width > end or bottom < frame.bottom + _INSET:
            return None
        corners.append((left, top))
        left += size.width + _BETWEEN
    return corners


def _packed(paper: Paper, strips: Sequence[StackStrip], fill_gaps: bool) -> list[Point] | None:
    """Each as high, and then as far left, as it goes."""
    frame, taken = paper.frame, list[Box]()
    for strip in strips:
        size = strip.drawing.box
        lefts = sorted({frame.left + _INSET, *(box.right + _BETWEEN for box in taken)})
        tops = sorted({frame.top - _INSET, *(box.bottom - _BETWEEN for box in taken)}, reverse=True)
        places = (
            Box(left, top - size.height, left + size.width, top)
            for top in tops
            if top - size.height >= frame.bottom + _INSET - 1e-6
            for left in lefts
            if left + size.width <= frame.right - BLOCK_WIDTH - _INSET
            and (fill_gaps or not taken or (-top, left) > (-taken[-1].top, taken[-1].left))
        )
        free = (box for box in places if not any(box.meets(t, _BETWEEN - 1e-6) for t in taken))
        if (place := next(free, None)) is None:
            return None
        taken.append(place)
    return [(box.left, box.top) for box in taken]


def _scales(strips: Sequence[StackStrip]) -> str:
    def listed(found: set[int]) -> str:
        return ", ".join(f"1:{scale}" for scale in sorted(found))

    elevations = listed({strip.view.elevation for strip in strips})
    return f"Elevações {elevations} · seções {listed({strip.view.section for strip in strips})}"
