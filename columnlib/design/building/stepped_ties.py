"""A storey's ties as a fixer sets them: each zone from a round distance, at its own step, in mm.

A tie that must stand just beyond a lap is the first of a zone, or lies on its step, so the drawing
gives its level.
"""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from columnlib.design.building.model import Zone
from columnlib.design.building.site_rules import SiteRules
from columnlib.design.building.stretches import Stretch
from columnlib.design.reinforcement.layout import ROUNDING

_ROUND_DISTANCES = (50.0, 10.0)  # from the floor, the roundest first
_FIRST_TIES = (50.0, 40.0, 30.0, 20.0)  # over the floor, the usual one first
_CLEAR_OF_THE_TIP = 5.0
_LEAST_ZONE = 25.0
_EARLIER_STARTS = 4  # round ones, that are tried for a head's zone


class SteppedRun(NamedTuple):
    """Ties `spacing` apart from `first` to `last`, over a `floor`. Levels are in mm."""

    floor: float
    first: float
    last: float
    spacing: float
    site: SiteRules

    @property
    def gaps(self) -> int:
        return math.ceil((self.last - self.first) / self.spacing - ROUNDING)

    def _round(self, low: float, high: float) -> float:
        """The roundest level between two, and of those the highest."""
        for step in _ROUND_DISTANCES:
            level = self.floor + step * math.floor((high - self.floor) / step + ROUNDING)
            if level >= low - ROUNDING:
                return level
        return high

    def _in_step(self, low: float, high: float) -> tuple[float, float] | None:
        """A first tie from which the running ones put one between two levels, and that one."""
        for first in (self.floor + height for height in _FIRST_TIES):
            level = first + self.spacing * math.floor((high - first) / self.spacing + ROUNDING)
            if first <= self.first and level >= low:
                return first, level
        return None

    def _foot(self, stretch: Stretch, first: float, low: float) -> tuple[float, float]:
        """Its first tie, and the one beyond the lap, which stands no lower than `low`."""
        running = stretch.spacing >= self.spacing and not (stretch.opens or stretch.twin)
        if running and (in_step := self._in_step(low, stretch.top)):
            return in_step
        level, step = self._round(low, stretch.top), min(stretch.spacing, self.spacing)
        next_tie = first + step * math.ceil((low - first) / step - ROUNDING)
        saving_a_tie = next_tie - (next_tie - self.floor) % _ROUND_DISTANCES[-1]
        if (level - self.floor) % _ROUND_DISTANCES[0] and low <= saving_a_tie < level:
            return first, saving_a_tie
        return first, level

    def _set_out(self, stretch: Stretch) -> Stretch:
        """From its zone's first tie to that of the next zone. A head's goes on to the floor."""
        bottom, top, play = stretch.bottom, stretch.top, _play(stretch)
        if stretch.at_foot:
            first = bottom if stretch.opens else self.floor + first_tie(stretch.spacing)
            bottom, top = self._foot(stretch, min(first, self.first), top - play)
        else:
            window = (bottom, bottom + play) if stretch.exact else (-math.inf, bottom)
            bottom, top = self._round(*window), math.inf
        return stretch._replace(bottom=bottom, top=top, spacing=min(stretch.spacing, self.spacing))

    def _steps(self, widest: float) -> list[float]:
        """That one, and then the closer ones that are welcome."""
        least = self.site.closest_ties
        return [widest, *sorted(s for s in self.site.spacings if least <= s < widest)[::-1]]

    def _rounder_foot(self, span: Stretch, lap: Stretch) -> Stretch:
        """On to a round distance, at a step that puts a tie just beyond the lap."""
        running = Zone("corrente", span.bottom, span.top, 0, self.spacing)
        if is_round(span.top - self.floor) or _leads_to(running, span.top, span.spacing, 0.0):
            return span
        for step in self._steps(span.spacing):
            tie = span.bottom + step * math.floor((lap.top - span.bottom) / step + ROUNDING)
            end = self._round(-math.inf, tie + step)
            if tie >= lap.top - _play(lap) - ROUNDING and end >= tie + step / 2:
                return span._replace(top=end, spacing=step)
        return span

    def _rounder_head(self, span: Stretch, heads: Sequence[Stretch]) -> Stretch:
        """From a round distance, at a step that puts a tie just under the dowels."""
        lap = next((each for each in heads if each.exact), None)
        if lap is None or is_round(span.bottom - self.floor):
            return span
        latest = self._round(-math.inf, min(each.bottom + _play(each) for each in heads))
        for step in self._steps(span.spacing):
            for start in (latest - n * _ROUND_DISTANCES[0] for n in range(_EARLIER_STARTS)):
                tie = start + step * math.ceil((lap.bottom - start) / step - ROUNDING)
                if tie <= lap.bottom + _play(lap) + ROUNDING:
                    return span._replace(bottom=start, spacing=step)
        return span

    def _rounder(self, spans: list[Stretch], asked: Sequence[Stretch]) -> list[Stretch]:
        """Unless they would then meet, as a zone that starts within another breaks its step."""
        feet, heads = ([each for each in asked if each.at_foot == at] for at in (True, False))
        found, clear_from, clear_to = [], self.first, self.last
        for span in spans:
            if span.at_foot:
                span = span if span.twin else self._rounder_foot(span, feet[0])
                clear_from = span.top
            else:
                span = span if span.twin else self._rounder_head(span, heads)
                clear_to = span.bottom
            found.append(span)
        return found if clear_from + _LEAST_ZONE <= clear_to else spans

    def zones(self, stretches: Iterable[Stretch | None]) -> list[Zone]:
        """From the bottom up: one for the foot, the running ties, and one for the head."""
        asked = [s for s in stretches if s and (s.exact or s.spacing < self.spacing)]
        spans = self._rounder(_as_one_head([self._set_out(stretch) for stretch in asked]), asked)
        first = min([self.first, *(span.bottom for span in spans if span.at_foot)])
        ends = {span.top if span.at_foot else span.bottom for span in spans}
        starts = [first, *sorted(z for z in ends if first < z <= self.last - _LEAST_ZONE)]
        zones: list[Zone] = []
        for start, end in zip(starts, [*starts[1:], None], strict=True):
            over = [span for span in spans if span.bottom <= start < span.top]
            spacing = min([self.spacing, *(span.spacing for span in over)])
            twin = max([0.0, *(span.twin for span in over)])
            kind = over[0].kind if over and (twin or spacing < self.spacing) else "corrente"
            if zones and _leads_to(zones[-1], start, spacing, twin):
                kind, start = zones[-1].kind, zones.pop().bottom
            if end is None:
                gaps, top = math.ceil((self.last - twin - start) / spacing - ROUNDING), self.last
            else:
                gaps = math.ceil((end - start) / spacing - ROUNDING) - 1
                top = max(min(start + gaps * spacing, end - spacing / 2), start) + twin
            zones.append(Zone(kind, start, top, gaps + 1, spacing, twin, stepped=True))
        return zones


def is_round(distance: float) -> bool:
    return abs(math.remainder(distance, _ROUND_DISTANCES[0])) < ROUNDING


def _play(stretch: Stretch) -> float:
    return max(stretch.play - _CLEAR_OF_THE_TIP, 0.0)


def first_tie(spacing: float) -> float:
    """Its height over the floor."""
    return _FIRST_TIES[0] if spacing > _FIRST_TIES[0] else _FIRST_TIES[-1]


def _leads_to(zone: Zone, start: float, spacing: float, twin: float) -> bool:
    """Whether its own step would put a tie there, so that one zone does for both."""
    steps = (start - zone.bottom) / spacing
    return (zone.spacing, zone.twin) == (spacing, twin) and abs(steps - round(steps)) < ROUNDING


def _as_one_head(spans: Sequence[Stretch]) -> list[Stretch]:
    """The dowels' lap and the cranks share the closer ties. The dowels' end tie keeps its level."""
    heads = [span for span in spans if not span.at_foot]
    if len(heads) < 2:
        return list(spans)
    lap, crank = sorted(heads, key=lambda span: not span.exact)
    spacing = min(lap.spacing, crank.spacing)
    more = max(math.ceil((lap.bottom - crank.bottom) / spacing - ROUNDING), 0)
    more += bool(more * spacing % _ROUND_DISTANCES[-1])  # two steps of 75 are whole centimetres
    head = lap._replace(bottom=lap.bottom - more * spacing, spacing=spacing)
    return [*(span for span in spans if span.at_foot), head]
