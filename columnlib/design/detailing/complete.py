"""The complete design of a column: the steel that passes every check, with real bars beside it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from columnlib.design.column.cage import Rules, Splice
from columnlib.design.column.checks.bending.analysis import Bending
from columnlib.design.column.checks.bending.solve import solve_bending
from columnlib.design.column.checks.bending.ways import analyse
from columnlib.design.column.model import Column, Loads, Options
from columnlib.design.column.storey import Span
from columnlib.design.column.subject import Subject
from columnlib.design.column.verify import Verdict, Verifier, design, verify
from columnlib.design.detailing.model import Brief
from columnlib.design.detailing.serving import (
    Bars,
    d_prime_of,
    evenly_laid,
    laid_like,
    serving_bars,
)
from columnlib.design.shapes.sections import Rectangle, Section
from columnlib.nbr6118.detailing import COVERS

COVER_TO_AXIS = 15.0  # mm: a 5 mm tie and half of a 20 mm bar

_COVER_STEP = 5.0
_LARGEST_COVER = 100.0
_MOST_OFFERS = 8
_GROWTH = 1.25  # between the areas for which a layout with no real bars is tried


@dataclass(frozen=True)
class Design:
    """`verdict` judges the area, in the layout that is drawn.

    `bending_only` is the bending asked, in the section as it was given. `bars` have at least the
    area and pass where they really lie; there are none unless the verdict approves a designed area.
    `rules` are those that they were sought by, and `chosen` says that the layout is ours.
    """

    verdict: Verdict
    bending_only: Bending
    bars: Bars | None
    rules: Rules
    chosen: bool


def implied_cover(section: Section) -> float:
    """The cover that the section's d′ leaves to usual bars, and never less than class II's."""
    left = _COVER_STEP * math.floor((d_prime_of(section) - COVER_TO_AXIS) / _COVER_STEP + 1e-6)
    return min(max(COVERS["II"], left), _LARGEST_COVER)


def has_layout(section: Section) -> bool:
    """A rectangle may give its end layers only as areas."""
    return not isinstance(section, Rectangle) or section.bars_b is not None


class Designer:
    """Designs one column. Raises `InputError` outside the scope of the code or of the method.

    The bars are sought with each of `splices` in turn. With `free`, the section's bars only stand
    for a layout that is ours to choose.
    """

    def __init__(
        self,
        column: Column,
        loads: Sequence[Loads],
        options: Options,
        rules: Rules,
        *,
        span: Span | None = None,
        splices: Sequence[Splice] = ("traspasse", "sem_traspasse"),
        free: bool = False,
    ) -> None:
        self.column, self.loads, self.options, self.rules = column, loads, options, rules
        span = span or Span(column.length_m, column.support, column.length2_m, column.support2)
        self.briefs = [Brief(span, loads, options, replace(rules, splice=s)) for s in splices]
        self.free = not column.segments and (free or not has_layout(column.section))
        self.subject = Subject(analyse(column, loads, options))
        self.bending_only = solve_bending(self.subject.asked)

    def design(self, given_mm2: float | None = None) -> Design:
        """Or judge a given area, in a layout that serves it. May raise `CalculationError`."""
        if given_mm2 is not None:
            return self._design(self._judged(given_mm2), None)
        if self.free:
            return self._design(*self._in_our_layout())
        verdict, bars = design(self.subject), None
        if verdict.conclusion == "atende" and not self.column.segments:
            bars = next(self._bars(verdict.bending.steel_mm2), None)
        return self._design(verdict, bars)

    def _design(self, verdict: Verdict, bars: Bars | None) -> Design:
        chosen = verdict.verifier.subject is not self.subject
        return Design(verdict, self.bending_only, bars, self.rules, chosen)

    def _bars(self, least_mm2: float) -> Iterator[Bars]:
        section, materials = self.column.section, self.column.materials
        return serving_bars(self.briefs, section, materials, least_mm2, own=not self.free)

    def _laid(self, section: Section) -> Subject:
        return Subject(analyse(replace(self.column, section=section), self.loads, self.options))

    def _in_our_layout(self) -> tuple[Verdict, Bars | None]:
        """Never under the bending's own area, so that the two figures cannot be mistaken."""
        least = self.bending_only.adopted_mm2 or 0.0
        if not Verifier(self.subject).missing():
            for bars in islice(self._bars(least), _MOST_OFFERS):
                verdict = design(self._laid(laid_like(self.column.section, bars.layout)), least)
                if verdict.complete_mm2 and verdict.complete_mm2 <= bars.layout.steel_mm2:
                    return verdict, bars
        return self._without_bars(least), None

    def _without_bars(self, least: float) -> Verdict:
        """In the fewest bars that hold the area; failing that, in the section as it was given."""
        largest = self.subject.asked.largest_mm2
        held, tried, verdict = least or largest, None, None
        while True:
            section = evenly_laid(self.column.section, self.rules, held)
            if section != tried:
                tried, verdict = section, design(self._laid(section), least)
            assert verdict
            needed = verdict.bending.adopted_mm2 or min(_GROWTH * held, largest)
            if needed <= held:
                break
            held = needed
        if not verdict.bending.adopted and self.bending_only.adopted:
            as_given = design(self.subject)
            return as_given if as_given.bending.adopted else verdict
        return verdict

    def _judged(self, given_mm2: float) -> Verdict:
        """First in the layout that a design would take, so that its own area passes typed back."""
        if not self.free:
            return verify(self.subject, given_mm2)
        designed = verify(self._in_our_layout()[0].verifier.subject, given_mm2)
        if designed.conclusion != "nao_atende":
            return designed
        even = verify(
            self._laid(evenly_laid(self.column.section, self.rules, given_mm2)), given_mm2
        )
        return even if even.conclusion == "atende" else designed
