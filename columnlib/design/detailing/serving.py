"""The real bars that go with a designed area, and a layout for an area that has none."""

import functools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from columnlib.core.errors import InputError
from columnlib.core.verdict import conclusion_of
from columnlib.design.column.cage import ROUNDING, Layout, Outline, Reinforcement, Rules
from columnlib.design.column.checks.bending.solve import bending_at
from columnlib.design.column.model import Column
from columnlib.design.column.verify import Verdict, Verifier
from columnlib.design.cost.prices import EXAMPLE_PRICES
from columnlib.design.detailing.arrangement import Arrangement
from columnlib.design.detailing.choice import Candidates
from columnlib.design.detailing.layouts import further_rows, patterns, placed_patterns, usual_rows
from columnlib.design.detailing.model import BAR_STRENGTH, Brief
from columnlib.design.limits import LIMITS
from columnlib.design.materials import Materials
from columnlib.design.shapes.sections import Circle, Polygon, Rectangle, Section
from columnlib.nbr6118 import detailing as code

_USUAL_BAR = 25.0  # thicker ones are taken only when no more of these fit


class Bars(NamedTuple):
    """Bars and ties that pass every check where they really lie, by the rules of their brief."""

    brief: Brief
    arrangement: Arrangement
    verdict: Verdict

    @property
    def layout(self) -> Layout:
        return self.arrangement.layout


def takes_bars(column: Column) -> bool:
    """Bars are chosen only for one section along the height, and of CA-50."""
    return not column.segments and column.materials.fyk_MPa == BAR_STRENGTH


def outline_of(section: Section) -> Outline:
    if isinstance(section, Polygon):
        return Outline.of_polygon(section.outline_mm, section.holes_mm)
    if isinstance(section, Circle):
        outer, void = 2 * section.radius_mm, 2 * section.void_radius_mm
        return Outline(outer, outer, True, void, void)
    return Outline(section.b_mm, section.h_mm, False, section.void_b_mm, section.void_h_mm)


def d_prime_of(section: Section) -> float:
    """From a face to the nearest bar's axis."""
    if isinstance(section, Rectangle):
        return section.d_prime_mm
    if isinstance(section, Circle):
        return section.radius_mm - section.bar_radius_mm
    return outline_of(section).least_depth(_centres(section))


def _centres(section: Polygon) -> tuple[tuple[float, float], ...]:
    x, y = outline_of(section).centroid
    return tuple((bar[0] - x, bar[1] - y) for bar in section.bars_mm)


def follows(layout: Layout, section: Section) -> bool:
    """Whether these are the section's own bars, in number and order."""
    if isinstance(section, Polygon):
        return bool(layout.placed)
    own = (section.bars, 0) if isinstance(section, Circle) else (section.bars_b, section.bars_h)
    return layout.rows == "uma" and (layout.bars_b, layout.bars_h) == own


def serving_bars(
    briefs: Sequence[Brief], section: Section, materials: Materials, least_mm2: float, *, own: bool
) -> Iterator[Bars]:
    """Those with at least that area: by each brief in turn, and in each the cheapest first.

    With `own`, the section's own arrangement comes before any other, and a second layer is last.
    """
    try:
        outline, fck = outline_of(section), materials.fck_MPa
    except InputError:  # too many corners to detail
        return
    for brief in briefs:
        rules = brief.rules
        if not outline.circular and outline.void_b and usual_rows(outline, rules) == "uma":
            continue  # a single row in thin walls is never approved
        usual = functools.partial(patterns, outline, rules, fck)
        families = [usual]
        if own and isinstance(section, Polygon):
            families.insert(
                0, functools.partial(placed_patterns, outline, rules, fck, _centres(section))
            )
        elif own:
            mine = tuple(pattern for pattern in usual() if follows(pattern[0], section))
            families.insert(0, functools.partial(tuple, mine))
        if further_rows(outline):
            families.append(functools.partial(usual, second_layer=True))
        for family in families:
            among = [pattern for pattern in family() if pattern[0].steel_mm2 >= least_mm2]
            try:
                offers = Candidates(brief, outline, materials, EXAMPLE_PRICES, among=among)
            except InputError:  # outside what detailing covers, such as another grade of steel
                return
            if offers.missing:
                return
            yield from filter(None, (_judged(brief, offer) for offer in offers))


def _judged(brief: Brief, offer: Arrangement) -> Bars | None:
    """From scratch, as the user's own bars would be."""
    layout = offer.layout
    subject = brief.subject(layout, offer.materials)
    verifier, steel = Verifier(subject), Reinforcement(layout.steel_mm2, layout)
    findings = verifier.findings(steel)
    if conclusion_of(findings) != "atende":
        return None
    bending = bending_at(subject.asked, layout.steel_mm2)
    return Bars(brief, offer, Verdict(verifier, bending, steel, findings, None))


def laid_like(section: Section, layout: Layout) -> Section:
    """With those bars' arrangement: one layer keeps the section's own d′."""
    if layout.rows == "uma" and isinstance(section, Circle):
        return replace(section, bars=layout.bars_b)
    if layout.rows == "uma" and isinstance(section, Rectangle):
        return _counted(section, layout.bars_b, layout.bars_h)
    return layout.section()


def _counted(section: Rectangle, on_b: int, on_h: int) -> Rectangle:
    return replace(section, side_ratio=0.0, side_bars=0, bars_b=on_b, bars_h=on_h)


def evenly_laid(section: Section, rules: Rules, steel_mm2: float) -> Section:
    """With the fewest equal bars of a usual size that hold the area, as near as any fit.

    Few bars have the longest lever in both planes. A rectangle keeps its share of side steel.
    """
    if isinstance(section, Polygon):
        return section
    side = 2 * section.radius_mm if isinstance(section, Circle) else min(section.b_mm, section.h_mm)
    bar = min(code.largest_bar(side), _USUAL_BAR)
    count = math.ceil(steel_mm2 / (math.pi * bar**2 / 4) - ROUNDING)
    closest, farthest = (
        code.least_clear_spacing(bar, rules.aggregate) + bar,
        code.largest_bar_pitch(side),
    )
    if isinstance(section, Circle):
        around = 2 * math.pi * section.bar_radius_mm
        ring = max(min(count, around / closest), around / farthest, code.LEAST_BARS_IN_CIRCLE)
        return replace(section, bars=int(min(2 * math.ceil(ring / 2), LIMITS["n_barras"].high)))
    spans = [size - 2 * section.d_prime_mm for size in (section.b_mm, section.h_mm)]
    on_b, on_h = (math.ceil(span / farthest - ROUNDING) + 1 for span in spans)
    most_b, most_h = (min(span // closest + 1, LIMITS["n_b"].high) for span in spans)
    while 2 * (on_b + on_h - 2) < count and (on_b < most_b or on_h < most_h):
        lacks_side_steel = on_h - 1.5 <= section.side_ratio * on_b
        if on_b >= most_b or (lacks_side_steel and on_h < most_h):
            on_h += 1
        else:
            on_b += 1
    try:
        return _counted(section, on_b, on_h)
    except InputError:  # a void leaves no room for side bars
        return _counted(section, on_b, 2)
