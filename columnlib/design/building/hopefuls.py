"""A storey's layouts, made into candidates from the cheapest up and only as far as a search asks.

A large section has over a thousand, and nearly all of them wait with only a bound on their cost.
"""

import bisect
import functools
import itertools
import math
import operator
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from columnlib.design.building.bounds import Body, LeastCosts
from columnlib.design.building.full_check import FullCheck, demand_ratio_of
from columnlib.design.building.storey_input import StoreyBars, StoreyInput, pattern_of
from columnlib.design.column.checks.check import Check
from columnlib.design.detailing.layouts import SPACING_STEP, Pattern
from columnlib.design.detailing.sieve import Sieve
from columnlib.design.reinforcement.layout import Layout
from columnlib.nbr6118.detailing import BAR_SIZES, TIE_SIZES, least_tie

_COST = operator.attrgetter("cost")


# Whichever of them a storey can take, so that all storeys share what is known of their laps.
_SIZES = {(bar, tie) for bar in BAR_SIZES for tie in TIE_SIZES if tie >= least_tie(bar)}

Key = tuple[int, float]  # a pattern's rank and a size of tie, whatever the spacing


class CheckStage(IntEnum):
    """How far a candidate has been checked: the last is under every combination."""

    UNTRIED = 0
    RESISTS = 1
    TIED = 2
    CHECKED = 3


@dataclass(eq=False, slots=True)
class Candidate:
    """One layout that a storey might take, with its least cost in R$.

    Until it is fully checked, `bars` is hopeful: later stages only lengthen laps and add ties.
    """

    bare: Layout
    bars: StoreyBars
    rank: int  # of its pattern
    steel_mm2: float
    body: Body
    cost: float  # the least that it adds to any stack
    caged: bool  # whether its ties are worked out; a wall's are slow to be, so they wait
    stage: CheckStage = CheckStage.UNTRIED
    screened: int = 0  # how many combinations the screening had when it was tried
    tied_under: int = 0  # the same, for its ties
    checks: Sequence[FullCheck] = ()  # by column
    dropped: bool = False

    @property
    def key(self) -> Key:
        return self.rank, self.bare.tie


class Prospects(NamedTuple):
    """What is known of a storey's `patterns` before any is tried.

    `areas_mm2` has each one's, or nothing if the user chose them. The bars must have `least_mm2`,
    which is None where no steel can be shown to be spare.
    """

    patterns: Sequence[Pattern]
    areas_mm2: Sequence[float]
    least_mm2: float | None
    in_tension: bool
    sieves: Sequence[Sieve]


class Hopefuls:
    """The candidates that are `alive` so far, from the cheapest up, and the layouts that wait.

    `refusals` has the check that each dropped one failed, with the least that it would have cost.
    `sizes` has each size of bar with each size of tie.
    """

    def __init__(
        self,
        storey: StoreyInput,
        costs: LeastCosts,
        prospects: Prospects,
        failed: Iterable[Key] = (),
    ) -> None:
        self.storey, self.costs, self.prospects = storey, costs, prospects
        self.alive: list[Candidate] = []
        self.refusals: list[tuple[float, type[Check]]] = []
        self.failed = set(failed)
        self._changed: list[Candidate] = []
        self._resisting: list[Candidate] = []
        self._spacings: dict[float, float] = {}
        self._made: dict[Key, Candidate] = {}
        patterns = prospects.patterns
        samples = {(each.bar, each.tie): each for pattern in patterns for each in pattern}
        self.sizes = tuple(sorted(samples.keys() | (_SIZES if prospects.areas_mm2 else ())))
        lines = dict.fromkeys(samples, (0.0, 0.0))
        if prospects.areas_mm2:
            lines = {
                size: costs.line(self._listed(own), prospects.in_tension)
                for size, own in samples.items()
            }
        areas = prospects.areas_mm2 or [0.0] * len(patterns)
        self._waiting = [
            (area * rate + fixed, rank, layout.tie)
            for rank, (pattern, area) in enumerate(zip(patterns, areas, strict=True))
            for layout in pattern
            for rate, fixed in (lines[layout.bar, layout.tie],)
        ]
        self._waiting.sort(reverse=True)

    @property
    def waiting_cost(self) -> float:
        """No layout that waits costs less."""
        return self._waiting[-1][0] if self._waiting else math.inf

    @property
    def least_steel(self) -> float:
        """Of those that are known to resist, in mm²."""
        return min([each.steel_mm2 for each in self._resisting if not each.dropped], default=0.0)

    @property
    def all_fail(self) -> bool:
        """Whether every layout has failed with any spacing of its ties, so under any rules."""
        patterns = enumerate(self.prospects.patterns)
        return all((rank, each.tie) in self.failed for rank, own in patterns for each in own)

    def changes(self) -> list[Candidate]:
        """Those that were repriced or dropped since this was last asked."""
        changed, self._changed = self._changed, []
        return changed

    def reach(self, candidate: Candidate, stage: CheckStage) -> None:
        """It has passed so far, if not further."""
        if not candidate.stage:
            self._resisting.append(candidate)
        candidate.stage = max(candidate.stage, stage)

    def cheapest(self, count: int, but: Container[Candidate] = ()) -> list[Candidate]:
        """So many, or all that are left."""
        found = list(itertools.islice(itertools.filterfalse(but.__contains__, self.alive), count))
        while self._waiting and (len(found) < count or self._waiting[-1][0] <= found[-1].cost):
            key = self._waiting.pop()[1:]
            if key not in self._made and (fresh := self.candidate(key)):
                bisect.insort(found, fresh, key=_COST)
                del found[count:]
        return found

    def cheaper_than(self, cost: float) -> list[Candidate]:
        while self.waiting_cost < cost:
            self.candidate(self._waiting.pop()[1:])
        return self.alive[: bisect.bisect_left(self.alive, cost, key=_COST)]

    def first(self) -> Candidate | None:
        if not (self.alive and self.alive[0].cost < self.waiting_cost):
            self.cheapest(1)
        return self.alive[0] if self.alive else None

    def candidate(self, key: Key) -> Candidate | None:
        """Made now, if it was waiting. None if there is no such layout, or it is out."""
        if key in self._made:
            return None if self._made[key].dropped else self._made[key]
        own = (each for each in self.prospects.patterns[key[0]] if each.tie == key[1])
        if key in self.failed or (layout := next(own, None)) is None:
            return None
        layout, least = self._listed(layout), self.prospects.least_mm2
        tied, refusal = (layout, None) if (caged := layout.plain) else self._sifted(layout)
        bars = StoreyBars(
            self.storey, tied, demand_ratio_of(least, layout), self.prospects.in_tension
        )
        body = self.costs.body(bars, caged=caged)
        if refusal:
            self.refusals.append((body.started, refusal))
            self.failed.add(key)
            return None
        made = Candidate(layout, bars, key[0], layout.steel_mm2, body, body.started, caged)
        self._made[key] = made
        bisect.insort(self.alive, made, key=_COST)
        return made

    @functools.cached_property
    def _ranks(self) -> dict[tuple[object, ...], int]:
        return {pattern_of(own[0]): rank for rank, own in enumerate(self.prospects.patterns)}

    def key_of(self, pattern: tuple[object, ...], tie: float) -> Key | None:
        """Of the layout that repeats another storey's, unless there is none or it has failed."""
        rank = self._ranks.get(pattern)
        return None if rank is None or (rank, tie) in self.failed else (rank, tie)

    def thicker(self, candidate: Candidate) -> list[Key]:
        """The same bars, moved inwards by a thicker tie."""
        own = self.prospects.patterns[candidate.rank]
        return [(candidate.rank, each.tie) for each in own if each.tie > candidate.bare.tie]

    def reprice(self, candidate: Candidate, bars: StoreyBars) -> None:
        candidate.body = self.costs.body(bars, caged=candidate.caged)
        candidate.bars, candidate.cost = bars, candidate.body.started
        self.alive.remove(candidate)
        bisect.insort_left(self.alive, candidate, key=_COST)
        self._changed.append(candidate)

    def remove(self, candidate: Candidate) -> None:
        self.alive.remove(candidate)
        candidate.dropped = True
        self._changed.append(candidate)

    def fail(self, keys: Iterable[Key]) -> None:
        """They fail with any spacing of their ties."""
        for key in keys:
            self.failed.add(key)
            if key in self._made and not self._made[key].dropped:
                self.remove(self._made[key])

    def _listed(self, layout: Layout) -> Layout:
        """With a spacing from the office's list, unless the user gave it."""
        if self.storey.given or not self.storey.site:
            return layout
        if layout.spacing not in self._spacings:
            self._spacings[layout.spacing] = self.storey.site.listed(layout.spacing)
        spacing = self._spacings[layout.spacing]
        return layout if spacing == layout.spacing else layout._replace(spacing=spacing)

    def _sifted(self, layout: Layout) -> tuple[Layout, type[Check] | None]:
        """With the widest ties that could pass, or with a check that it surely fails."""
        widest = layout.spacing
        for sieve in self.prospects.sieves:
            spacing, refusal = sieve.sift(layout)
            if refusal:
                return layout, refusal
            widest = min(widest, spacing)
        if widest < layout.spacing:
            site = self.storey.site
            widest = site.listed(widest) if site else widest - widest % SPACING_STEP
        return layout._replace(spacing=widest), None
