"""The bars of each of a column's storeys: by the site's rules wherever these leave a solution."""

import functools
import itertools
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from columnlib.core.errors import InputError
from columnlib.core.messages import Message
from columnlib.design.building import joining
from columnlib.design.building.candidates import StoreyCandidates
from columnlib.design.building.findings import faults_of
from columnlib.design.building.hopefuls import Candidate, CheckStage
from columnlib.design.building.joints import Joint
from columnlib.design.building.path import cheapest_run
from columnlib.design.building.sizing import size_advice
from columnlib.design.building.storey_input import Foundation, StoreyInput, UnreadStorey
from columnlib.design.prices import Prices

Placed = tuple[Candidate, Joint, Joint]  # a storey's bars, with the joints at its foot and head


class ColumnChoice(NamedTuple):
    """Each storey's candidates, or why it has none, and by its number the bars `placed` in it."""

    candidates: list[StoreyCandidates | str]
    placed: dict[int, Placed]

    @property
    def troubled(self) -> set[int]:
        """The storeys with no bars, with bars that fail, or with an avoidable fault."""
        return {
            number
            for number, own in enumerate(self.candidates)
            if isinstance(own, StoreyCandidates)
            and (
                number not in self.placed
                or any(fault.avoidable for fault in faults_of(*self.placed[number][1:]))
                or _fails(self.placed[number][0])
            )
        }


def _fails(kept: Candidate) -> bool:
    return any(each.verdict and each.verdict.conclusion == "nao_atende" for each in kept.checks)


def _candidates_of(storey: StoreyInput | UnreadStorey, prices: Prices) -> StoreyCandidates | str:
    if isinstance(storey, UnreadStorey):
        return storey.problem
    try:
        return StoreyCandidates(storey, prices)
    except InputError as error:
        return Message("{} {}", error, size_advice(storey, prices)).strip()


def place_bars(
    candidates: list[StoreyCandidates | str], foundation: Foundation, prices: Prices
) -> dict[int, Placed]:
    """Storeys with no bars part the others into runs, each of which is searched alone."""
    while True:
        for number, own in enumerate(candidates):
            if (
                isinstance(own, StoreyCandidates)
                and not own.first(CheckStage.RESISTS)
                and own.storey.fixed
            ):
                kept = replace(own.storey, fixed=(), given=own.storey.fixed[0])
                candidates[number] = StoreyCandidates(
                    kept, prices
                )  # so that the verdict says what they fail
        standing = {
            n: own
            for n, own in enumerate(candidates)
            if isinstance(own, StoreyCandidates) and own.hopefuls.first()
        }
        placed: dict[int, Placed] = {}
        for _, run in itertools.groupby(enumerate(standing), lambda pair: pair[1] - pair[0]):
            numbers = [number for _, number in run]
            foot = functools.partial(joining.beside_a_gap, None)
            head = functools.partial(joining.beside_a_gap, upper=None)
            chosen = cheapest_run(
                [standing[number] for number in numbers],
                foot if numbers[0] else lambda bars: joining.at_foundation(bars, foundation),
                joining.at_roof if numbers[-1] == len(candidates) - 1 else head,
                prices,
            )
            if chosen:
                ends = zip(chosen.candidates, chosen.joints, chosen.joints[1:], strict=False)
                placed.update(zip(numbers, ends, strict=True))
        if len(placed) == len(standing):
            return placed


def choose_bars(
    storeys: Sequence[StoreyInput | UnreadStorey], foundation: Foundation, prices: Prices
) -> ColumnChoice:
    """A storey that fails only for the site's rules does without them, and others if they must."""

    def without_rules(numbers: set[int]) -> ColumnChoice:
        own = (
            replace(storey, site=None)
            if n in numbers and isinstance(storey, StoreyInput)
            else storey
            for n, storey in enumerate(storeys)
        )
        candidates = [_candidates_of(storey, prices) for storey in own]
        return ColumnChoice(candidates, place_bars(candidates, foundation, prices))

    ruled = without_rules(set())
    troubled = (ruled.candidates[number] for number in ruled.troubled)
    hopeless = all(isinstance(own, StoreyCandidates) and own.hopefuls.all_fail for own in troubled)
    if hopeless or not any(isinstance(s, StoreyInput) and s.site for s in storeys):
        return ruled
    cheapest = without_rules(set(range(len(storeys))))
    if not (mended := ruled.troubled - cheapest.troubled):
        return ruled
    for numbers in (mended, {number + side for number in mended for side in (-1, 0, 1)}):
        if (mixed := without_rules(numbers)).troubled <= cheapest.troubled & ruled.troubled:
            return mixed
    return cheapest if len(cheapest.troubled) < len(ruled.troubled) else ruled
