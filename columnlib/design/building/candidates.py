"""One storey's candidates, each checked only as far as the chooser needs.

A candidate starts with the least cost that it could have. It is then screened under a few
combinations, and checked under all of them only if it is still the best. A combination that
turns out to govern joins the few.
"""

import copy
import functools
from collections.abc import Sequence
from dataclasses import replace

from columnlib.core.errors import InputError
from columnlib.core.interruption import heed
from columnlib.design.building import screening
from columnlib.design.building.bounds import least_costs
from columnlib.design.building.full_check import (
    RATIO_STEPS,
    FullCheck,
    check_fully,
    first_passing,
)
from columnlib.design.building.hopefuls import Candidate, CheckStage, Hopefuls, Prospects
from columnlib.design.building.storey_input import StoreyBars, StoreyInput
from columnlib.design.column.checks import bars_in_tension as tension
from columnlib.design.column.checks.check import Check
from columnlib.design.column.checks.fire.check import FireCheck
from columnlib.design.column.checks.planes.check import PlanesCheck
from columnlib.design.column.checks.shear.check import ShearCheck
from columnlib.design.column.checks.walls.check import WallCheck
from columnlib.design.column.model import Loads
from columnlib.design.column.verify import Verifier
from columnlib.design.detailing.arrangement import arranged
from columnlib.design.detailing.eligible import eligible_bars
from columnlib.design.detailing.layouts import Pattern
from columnlib.design.detailing.model import DetailingInput
from columnlib.design.detailing.ties import cheapest_ties
from columnlib.design.prices import Prices
from columnlib.design.reinforcement.layout import Layout, Reinforcement
from columnlib.mechanics.kernel import NotConverged


def _placed_alike(one: Layout, other: Layout) -> bool:
    return one.steel_mm2 == other.steel_mm2 and one.section() == other.section()


def _chosen_patterns(storey: StoreyInput, usual: Sequence[Pattern]) -> Sequence[Pattern]:
    """Where the user, or another storey, has chosen the bars."""
    if storey.given:
        return [(storey.given,)]
    patterns = [storey.fixed] if storey.fixed else usual
    if settled := storey.settled:
        same = (each for own in patterns for each in own if each.tie == settled.tie)
        return [(each,) for each in same if _placed_alike(each, settled)]
    return patterns


def _asks_for_steel(verifier: Verifier) -> bool:
    """Beyond what bending does, with no fire."""
    return bool(verifier.check(WallCheck).walls or verifier.check(ShearCheck).twisted)


class StoreyCandidates:
    """The layouts that one storey might take, each checked only as far as was asked.

    Raises `InputError` if the storey is outside the scope of the code or of the method.
    """

    def __init__(self, storey: StoreyInput, prices: Prices) -> None:
        self.storey, self.prices, self.unconverged = storey, prices, 0
        self._needed_mm2 = 0.0  # by the latest candidate to resist; the next needs about as much
        sources = [eligible_bars(b, storey.outline, storey.materials) for b in storey.column_inputs]
        if any(source.patterns for source in sources):
            prices.priced_class(storey.materials.fck_MPa)  # refuses a class that has no price
        self._loads = [each for inputs in storey.column_inputs for each in inputs.loads]
        likely, self._shear = screening.likely_governing(storey, self._loads)
        self._screen = screening.BendingScreen(storey, likely)
        self._bending_decides = False  # no other cold check is likely to refuse what resists
        in_tension = tension.leaves_kern(storey.outline, tension.end_forces(self._loads, 1.0))
        unprovable = any(source.missing for source in sources)
        least_mm2 = None if unprovable else max(source.least_mm2 for source in sources)
        fewest = min(sources, key=lambda source: len(source.patterns))
        sieves = [source.sieve for source in sources]
        prospects = Prospects(fewest.patterns, fewest.areas_mm2, least_mm2, in_tension, sieves)
        if storey.given or storey.fixed or storey.settled:
            patterns = _chosen_patterns(storey, fewest.patterns)
            prospects = Prospects(patterns, (), least_mm2, in_tension, ())
        self._rough = False
        self.hopefuls = Hopefuls(storey, least_costs(storey, prices), prospects)

    def without_rules(self) -> "StoreyCandidates":
        """For a price alone: it starts from what is known here, and checks no candidate fully."""
        rival, known = copy.copy(self), self.hopefuls
        rival.storey, rival._rough = replace(self.storey, site=None), True
        costs = least_costs(rival.storey, self.prices)
        rival.hopefuls = Hopefuls(rival.storey, costs, known.prospects, known.failed)
        for same in known.alive:
            if same.stage and (own := rival.hopefuls.candidate(same.key)):
                own.caged = True
                rival.hopefuls.reach(own, CheckStage.RESISTS)
                own.screened = len(self._screen.loads) if same.checks else same.screened
                rival.hopefuls.reprice(own, StoreyBars(*own.bars[:2], *same.bars[2:]))
        return rival

    def first(self, stage: CheckStage) -> Candidate | None:
        """The cheapest on its own that reaches a stage."""
        while (found := self.hopefuls.first()) and found.stage < stage:
            self.advance(found)
        return found

    def has_lighter(self, chosen: Candidate) -> bool:
        """Whether bars that cost less and have less steel resist, tried by the search or not."""
        cheaper = self.hopefuls.cheaper_than(chosen.cost)
        lighter = [each for each in cheaper if each.steel_mm2 < chosen.steel_mm2]
        for each in sorted(lighter, key=lambda each: (-each.stage, -each.steel_mm2)):
            while not (each.stage or each.dropped):
                self.advance(each)
            if not each.dropped and each.cost < chosen.cost:
                return True
        return False

    def screened_in(self, inputs: DetailingInput) -> DetailingInput:
        """With only the combinations that have been deciding, if it has any of them."""
        own = [loads for loads in inputs.loads if loads in (*self._screen.loads, *self._shear)]
        compressed = any(loads.axial_kN > 0 for loads in own)
        return replace(inputs, loads=own) if compressed else inputs

    def is_stale(self, candidate: Candidate) -> bool:
        """Whether it has yet to meet some combination of the screening."""
        if candidate.stage == CheckStage.TIED and candidate.tied_under < len(self._shear):
            return True
        return candidate.stage < CheckStage.CHECKED and candidate.screened < len(self._screen.loads)

    def advance(self, candidate: Candidate) -> None:
        """Take it one stage further, or back to a combination that is new to it, or drop it."""
        heed()
        unscreened = candidate.screened < len(self._screen.loads)
        try:
            if not candidate.caged:
                self._cage(candidate)
            elif self.storey.given:
                self._check_fully(candidate)
            elif candidate.stage < CheckStage.CHECKED and unscreened:
                self._bend(candidate)
            elif candidate.stage == CheckStage.RESISTS or self.is_stale(candidate):
                self._tie(candidate)
            else:
                self._check_fully(candidate)
        except NotConverged:
            self.unconverged += 1
            self.hopefuls.remove(candidate)

    def _cage(self, candidate: Candidate) -> None:
        """Its `bars` become another object, by which the search knows that its cost has changed."""
        candidate.caged = True
        self.hopefuls.reprice(candidate, StoreyBars(*candidate.bars))

    def _update(self, candidate: Candidate, bars: StoreyBars) -> None:
        if bars != candidate.bars:
            self.hopefuls.reprice(candidate, bars)

    def _verifier(self, layout: Layout, loads: Sequence[Loads]) -> Verifier:
        return Verifier(
            replace(self.storey.column_inputs[0], loads=loads).loaded(layout, self.storey.materials)
        )

    def _drop(self, candidate: Candidate, first_failing: type[Check]) -> None:
        """With the same bars in thicker ties, which only fire may find better."""
        self.hopefuls.refusals.append((candidate.cost, first_failing))
        thicker = [] if first_failing is FireCheck else self.hopefuls.thicker(candidate)
        self.hopefuls.fail([candidate.key, *thicker])

    def _bend(self, candidate: Candidate) -> None:
        bare, steel, screen = candidate.bare, candidate.steel_mm2, self._screen
        if not screen.resists(bare, steel):  # most end here, with no checks built
            self._drop(candidate, PlanesCheck)
            return
        if not self._bending_decides:
            verifier = Verifier(screen.loaded(bare))
            if first_failing := verifier.first_failing(Reinforcement(steel), cold=True):
                self._drop(candidate, type(first_failing))
                return
            self._bending_decides = not _asks_for_steel(verifier)
        fire, known = screen.in_fire(bare), dict[int, bool]()

        def passes(step: int) -> bool:
            if step not in known:
                less = steel * step / RATIO_STEPS
                resists = screen.resists(bare, less)
                known[step] = resists and not (fire and fire.refuses(bare.section(), less))
            return known[step]

        steps = range(round(candidate.bars.steel_demand_ratio * RATIO_STEPS), RATIO_STEPS)
        likely = max(round(RATIO_STEPS * self._needed_mm2 / steel), steps.start)
        if fire:
            lasts_with_less = self._needed_mm2 and likely in steps and passes(likely)
            if not lasts_with_less and fire.refuses(bare.section(), steel):
                self._drop(candidate, FireCheck)
                return
        ratio = first_passing(steps, likely, passes) / RATIO_STEPS
        self._needed_mm2 = ratio * steel
        self.hopefuls.reach(candidate, CheckStage.RESISTS)
        candidate.screened = len(screen.loads)
        for each in (candidate, *map(self.hopefuls.candidate, self.hopefuls.thicker(candidate))):
            if each and each.stage < CheckStage.CHECKED and ratio > each.bars.steel_demand_ratio:
                self._update(each, each.bars._replace(steel_demand_ratio=ratio))

    def _tie(self, candidate: Candidate) -> None:
        verifier = self._verifier(candidate.bare, self._shear)
        if first_failing := verifier.first_failing(
            Reinforcement(candidate.bare.steel_mm2), cold=True
        ):
            self._drop(candidate, type(first_failing))
            return
        in_tension = candidate.bars.tension or tension.may_stretch(
            verifier.loaded.all_planes, candidate.bare
        )
        if layout := self._tied(verifier, candidate.bare):
            self._update(candidate, candidate.bars._replace(layout=layout, tension=in_tension))
            candidate.stage, candidate.tied_under = CheckStage.TIED, len(self._shear)
        else:
            self._refuse(candidate, verifier)

    def _refuse(self, candidate: Candidate, verifier: Verifier) -> None:
        """Thicker ties stay, as they may be all that it lacks."""
        first_failing = verifier.first_failing(
            Reinforcement(candidate.bare.steel_mm2, candidate.bars.layout)
        )
        if first_failing:
            self.hopefuls.refusals.append((candidate.cost, type(first_failing)))
        self.hopefuls.remove(candidate)

    def _tied(self, verifier: Verifier, bare: Layout) -> Layout | None:
        storey = self.storey
        price = functools.partial(
            arranged,
            storey.column_inputs[0],
            materials=storey.materials,
            prices=self.prices,
            in_tension=False,
        )
        lists: list[Sequence[float]] = [()]
        if site := storey.site:  # more legs before closer ties
            every = sorted({*site.spacings, bare.spacing})
            lists = [[each for each in every if each >= site.closest_listed], every]
        found = (cheapest_ties(verifier, bare, price, listed) for listed in lists)
        return next((each.layout for each in found if each), None)

    def _check_fully(self, candidate: Candidate) -> None:
        if self._rough:
            candidate.stage = CheckStage.CHECKED
            return
        storey, layout, checks = self.storey, candidate.bars.layout, []
        for inputs in storey.column_inputs:
            screened = self._screen.loads
            if len(storey.column_inputs) > 1:
                own = [loads for loads in screened if loads in inputs.loads]
                screened = list(
                    dict.fromkeys(own + screening.likely_governing(storey, inputs.loads)[0])
                )
            check = check_fully(inputs, layout, storey.materials, screened, kept=bool(storey.given))
            self._screen_bars_by(check)
            if check.verdict:
                self._screen_ties_by(candidate, check)
            if not storey.given and (not check.verdict or check.verdict.conclusion == "nao_atende"):
                self._mend(candidate, check)
                return
            checks.append(check)
        steel_demand_ratio, in_tension = (
            max(p.steel_demand_ratio for p in checks),
            any(p.tension for p in checks),
        )
        self._update(candidate, StoreyBars(storey, layout, steel_demand_ratio, in_tension))
        self.hopefuls.reach(candidate, CheckStage.CHECKED)
        candidate.checks = checks

    def _screen_bars_by(self, check: FullCheck) -> None:
        fire, governing = check.verifier.check(FireCheck), [check.new_governing]
        if fire.required and (number := fire.weakest_combination()) is not None:
            # A joined storey may have more loadings in fire than it has combinations.
            governing += check.verifier.loaded.combinations[number : number + 1]
        for new_governing in filter(None, governing):
            self._screen.add(new_governing)

    def _screen_ties_by(self, candidate: Candidate, check: FullCheck) -> None:
        """Add the combination that asked for more ties, or for a tension lap."""
        layout, loaded = candidate.bars.layout, check.verifier.loaded
        number = check.verifier.check(ShearCheck).first_breach(layout.steel_mm2, layout)
        if number is None and check.tension and not candidate.bars.tension:
            number = tension.first_stretching(loaded.all_planes, layout)
        if number is not None and loaded.combinations[number] not in self._shear:
            self._shear.append(loaded.combinations[number])

    def _mend(self, candidate: Candidate, check: FullCheck) -> None:
        """More ties may do, if the bars themselves pass."""
        bare, verifier = candidate.bare, check.verifier
        if first_failing := verifier.first_failing(Reinforcement(bare.steel_mm2)):
            self._drop(candidate, type(first_failing))
            return
        if len(self.storey.column_inputs) > 1:
            verifier = self._verifier(bare, self._loads)
        tied = self._tied(verifier, bare)
        if tied is None or tied == candidate.bars.layout:
            self._refuse(candidate, check.verifier)
        else:
            self._update(candidate, candidate.bars._replace(layout=tied))


def cheapest_layout(storey: StoreyInput, prices: Prices) -> Layout | None:
    """Of a storey on its own; None if no bars pass, or it is out of scope."""
    try:
        found = StoreyCandidates(storey, prices).first(CheckStage.CHECKED)
    except InputError:
        return None
    return found.bars.layout if found else None
