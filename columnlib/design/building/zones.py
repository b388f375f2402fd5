"""The levels of a storey's ties: an even run, closed up wherever a lap or a crank asks. In mm."""

import functools
import itertools
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from columnlib.design.building.lengths import drop_of
from columnlib.design.building.model import Zone
from columnlib.design.building.stepped_ties import SteppedRun, first_tie, is_round
from columnlib.design.building.storey_input import StoreyBars
from columnlib.design.building.stretches import Stretch, tie_count
from columnlib.design.reinforcement.layout import ROUNDING
from columnlib.nbr6118 import laps
from columnlib.nbr6118.detailing import BAR_SIZES

FIRST_TIE = 50.0  # over each floor
LAST_TIE = laps.END_TIE_REACH * BAR_SIZES[0]  # under it: the tie beyond the foot of the next lap
_UNDER_BAR_TOP = 10.0
_LEAST_GAP = 30.0  # between the ties of two zones


class Run(NamedTuple):
    """Even ties from floor to floor, through the beam; the levels count from 0 to `gaps`."""

    first: float
    step: float
    gaps: int
    spacing: float

    @property
    def last(self) -> float:
        return self._level(self.gaps)

    def _level(self, index: int) -> float:
        return self.first + min(max(index, 0), self.gaps) * self.step

    def _below(self, level: float) -> int:
        return math.floor((level - self.first) / self.step + ROUNDING)

    def _above(self, level: float) -> int:
        return math.ceil((level - self.first) / self.step - ROUNDING)

    def _fitted(self, stretch: Stretch) -> Stretch:
        """Within the run, and with no end just short of the run's."""
        bottom, top, last = stretch.bottom, stretch.top, self.last
        if not stretch.exact:
            bottom, top = self._level(self._below(bottom)), self._level(self._above(top))
        return stretch._replace(
            bottom=bottom if stretch.opens or bottom > self.first + _LEAST_GAP else self.first,
            top=top if top < last - _LEAST_GAP else last,
            spacing=min(stretch.spacing, self.spacing),
        )

    def zones(self, stretches: Iterable[Stretch | None]) -> list[Zone]:
        """From the bottom up. Stretches that meet become one, with the closer ties."""
        spans: list[Stretch] = []
        closer = (s for s in stretches if s and (s.exact or s.spacing < self.step))
        fitted = sorted(map(self._fitted, closer), key=lambda span: span.bottom)
        for span in fitted:
            if spans and span.bottom < spans[-1].top + _LEAST_GAP:
                met = spans.pop()
                span = met._replace(
                    top=max(met.top, span.top),
                    spacing=min(met.spacing, span.spacing),
                    twin=max(met.twin, span.twin),
                )
            spans.append(span)
        zones: list[Zone] = []
        for lower, upper in itertools.pairwise([None, *spans, None]):
            zones += self._between(lower, upper)
            if upper:
                zones += _closed_up(upper, fitted)
        return zones

    def _between(self, lower: Stretch | None, upper: Stretch | None) -> list[Zone]:
        """The running ties, spread evenly. They are as many as the run had there, so that what
        each joint adds does not depend on the other."""
        bottom, top = lower.top if lower else self.first, self.last
        top = upper.bottom if upper else top
        gaps = self._above(top) - self._below(bottom)
        if top - bottom < gaps * _LEAST_GAP:
            gaps = math.ceil((top - bottom) / self.spacing - ROUNDING)
        first, last = int(lower is not None), gaps - (upper is not None)
        if first > last:
            return []
        step = (top - bottom) / gaps
        ends = bottom + first * step, bottom + last * step
        return [Zone("corrente", *ends, last - first + 1, self.spacing)]


def _closed_up(span: Stretch, parts: Sequence[Stretch]) -> list[Zone]:
    """Evenly spaced, but parted wherever that would leave a lap within it with no end tie."""
    kind, bottom, top, spacing, twin = span[:5]
    number = math.ceil((top - bottom) / spacing - ROUNDING) + 1
    whole = Zone(kind, bottom - twin, top, number, spacing, twin)
    for part in parts:
        for end, inwards in ((part.bottom, 1), (part.top, -1)) if part.exact else ():
            at = max(end, bottom + _LEAST_GAP) if inwards > 0 else min(end, top - _LEAST_GAP)
            if bottom < end < top and bottom < at < top and not _has_end_tie(whole, end, inwards):
                lower = _closed_up(span._replace(top=at), parts)
                first, *rest = _closed_up(span._replace(bottom=at), parts)
                step = (first.top - at) / (first.number - 1)  # the two share the tie at `at`
                first = first._replace(bottom=first.bottom + step, number=first.number - 1)
                return [*lower, first, *rest]
    return [whole]


def _has_end_tie(zone: Zone, end: float, inwards: int) -> bool:
    """One a little nearer the lap than 4 Ø is still beyond it."""
    return any(-ROUNDING < inwards * (level - end) < _LEAST_GAP + ROUNDING for level in zone.levels)


def starts_round(bars: StoreyBars, foot: Stretch | None) -> bool:
    """Whether the ties over a storey's lap start at a round distance from the floor."""
    return all(is_round(z.bottom - bars.storey.bottom) for z in run_of(bars).zones([foot])[1:])


def extra_ties(bars: StoreyBars, *stretches: Stretch | None) -> int:
    """Those that they add to a storey's even run."""
    return _extra_ties(run_of(bars), stretches) if any(stretches) else 0


@functools.lru_cache(maxsize=256)  # the joints of one floor have few different laps
def _extra_ties(run: Run | SteppedRun, stretches: tuple[Stretch | None, ...]) -> int:
    return tie_count(run.zones(stretches)) - run.gaps - 1


@functools.lru_cache(maxsize=128)
def run_of(bars: StoreyBars) -> Run | SteppedRun:
    """Under the roof, the top tie comes down to the bars' ends."""
    storey, spacing = bars.storey, bars.layout.spacing
    margin = min(FIRST_TIE, spacing / 2)
    above = min(margin, LAST_TIE)
    if storey.site:
        margin = first_tie(spacing)
        above = min(spacing - margin, LAST_TIE)
    gaps = max(math.ceil((storey.height - margin - above) / spacing - ROUNDING), 1)
    if storey.last:
        above = max(margin, drop_of(bars) + _UNDER_BAR_TOP)
    if storey.site:
        ends = storey.bottom + margin, storey.top - above
        return SteppedRun(storey.bottom, *ends, spacing, storey.site)
    return Run(storey.bottom + margin, (storey.height - margin - above) / gaps, gaps, spacing)
