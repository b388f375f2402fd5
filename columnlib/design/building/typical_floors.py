"""One tie spacing and one lap for the storeys that repeat their bars, so that one drawing serves.

Ties only close up and laps only grow, and each change is judged again. Sizes are in mm.
"""

import functools
import itertools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from columnlib.design.building.choosing import Placed
from columnlib.design.building.cutting import joint_cost, running_cost
from columnlib.design.building.findings import faults_of
from columnlib.design.building.joining import with_longer_lap
from columnlib.design.building.joints import Joint
from columnlib.design.building.site_rules import SiteRules
from columnlib.design.building.storey_input import StoreyBars
from columnlib.design.building.zones import starts_round
from columnlib.design.prices import Prices
from columnlib.design.reinforcement.layout import Reinforcement

_MOST_ADDED = 150.0  # to a lap, however many storeys take it

_Storeys = dict[int, Placed]


def _runs(placed: _Storeys) -> list[tuple[SiteRules, list[int]]]:
    """Of consecutive storeys with the same section, bars and size of tie."""

    def bars_of(pair: tuple[int, int]) -> tuple[SiteRules | None, object]:
        bars = placed[pair[1]][0].bars
        alike = pair[1] - pair[0], bars.storey.outline, bars.pattern, bars.layout.tie
        return None if bars.storey.given else bars.storey.site, alike

    runs = itertools.groupby(enumerate(sorted(placed)), bars_of)
    return [(site, [number for _, number in run]) for (site, _), run in runs if site]


def _equal_runs(values: Mapping[int, float]) -> list[list[int]]:
    return [list(run) for _, run in itertools.groupby(values, values.__getitem__)]


def _levelled(
    values: Mapping[int, float], is_cheap: Callable[[Sequence[int], float, int], bool]
) -> dict[int, float]:
    """Storeys rise to a neighbour's value if that `is_cheap`, given the changes that it spares."""
    found = dict(values)
    while True:
        for run in sorted(_equal_runs(found), key=lambda run: -found[run[0]]):
            around = (found[n] for n in (run[0] - 1, run[-1] + 1) if n in found)
            higher = [value for value in around if value > found[run[0]]]
            if higher and is_cheap(run, min(higher), len(higher)):
                found |= dict.fromkeys(run, min(higher))
                break
        else:
            return found


def _set_foot(placed: _Storeys, number: int, foot: Joint) -> None:
    placed[number] = placed[number][0], foot, placed[number][2]
    if foot.lower:
        placed[number - 1] = *placed[number - 1][:2], foot


def _spaced(bars: StoreyBars, spacing: float) -> StoreyBars:
    return bars._replace(layout=bars.layout._replace(spacing=spacing))


def _close_up(placed: _Storeys, number: int, spacing: float) -> None:
    """Unless some check would then find otherwise."""
    chosen, foot, head = placed[number]
    bars, checks = _spaced(chosen.bars, spacing), []
    steel = Reinforcement(bars.layout.steel_mm2, bars.layout)
    for check in chosen.checks:
        assert check.verdict
        findings = check.verifier.findings(steel)
        if [each.state for each in findings] != [each.state for each in check.verdict.findings]:
            return
        verdict = replace(check.verdict, reinforcement=steel, findings=findings)
        checks.append(check._replace(verdict=verdict))
    head = head._replace(lower=bars)
    placed[number] = replace(chosen, bars=bars, checks=checks), foot, head
    _set_foot(placed, number, foot._replace(upper=bars))
    if head.upper:
        _set_foot(placed, number + 1, head)


def _level_ties(placed: _Storeys, run: Sequence[int], site: SiteRules, prices: Prices) -> None:
    """The closest that are welcome never spread to a storey that can do without them."""

    def added_share(number: int, spacing: float) -> float:
        own = placed[number][0]
        closer = running_cost(_spaced(own.bars, spacing), prices)
        return (closer - running_cost(own.bars, prices)) / own.cost

    def is_cheap(numbers: Sequence[int], closeness: float, changes: int) -> bool:
        added = sum(added_share(number, -closeness) for number in numbers)
        return -closeness > site.closest_ties and added <= changes * site.least_saving

    before = {number: -placed[number][0].bars.layout.spacing for number in run}
    for number, closeness in _levelled(before, is_cheap).items():
        if closeness > before[number]:
            _close_up(placed, number, -closeness)


def _lapped(placed: _Storeys, number: int, length: float, leeway: float) -> Joint:
    """The storey's foot with that lap, or as it was if a joint would suffer."""
    _, foot, head = placed[number]
    joint = with_longer_lap(foot, length, leeway)
    below = faults_of(placed[number - 1][1], joint) if foot.lower else joint.faults
    return foot if below or faults_of(joint, head) else joint


def _typical_feet(
    placed: _Storeys, run: Sequence[int], length: float, site: SiteRules, prices: Prices
) -> list[Joint]:
    """The cheapest lap from that one up after which the ties start at round distances, if any."""
    leeway = max(lap.short for number in run if (lap := placed[number][1].lap))
    added = (n * site.length_step for n in range(int(_MOST_ADDED // site.length_step) + 1))
    options = [[_lapped(placed, n, length + more, leeway) for n in run] for more in added]
    rounded = (feet for feet in options if all(map(_has_round_ties, feet)))
    cost = functools.partial(joint_cost, prices=prices)
    return min(rounded, key=lambda feet: sum(map(cost, feet)), default=options[0])


def _has_round_ties(foot: Joint) -> bool:
    assert foot.upper
    return starts_round(foot.upper, foot.stretch_above)


def _level_laps(placed: _Storeys, run: Sequence[int], site: SiteRules, prices: Prices) -> None:
    feet = {number: placed[number][1] for number in run}
    laps = {n: foot.lap for n, foot in feet.items() if foot.lap and not foot.faults}
    before = {n: lap.length for n, lap in laps.items() if not lap.drawn}

    def is_cheap(numbers: Sequence[int], length: float, changes: int) -> bool:
        added = {number: length - before[number] for number in numbers}
        share = sum(more / placed[n][0].bars.storey.height for n, more in added.items())
        return max(added.values()) <= _MOST_ADDED or share <= changes * site.least_saving

    lengths = _levelled(before, is_cheap)
    for same in _equal_runs(lengths):
        typical = _typical_feet(placed, same, lengths[same[0]], site, prices)
        for number, foot in zip(same, typical, strict=True):
            _set_foot(placed, number, foot)


def with_typical_floors(placed: Mapping[int, Placed], prices: Prices) -> dict[int, Placed]:
    """By the site's rules, a storey's ties and lap differ from the next only to save enough."""
    found = dict(placed)
    for site, run in _runs(found):
        _level_ties(found, run, site, prices)
        _level_laps(found, run, site, prices)
    return found
