"""The advanced method (8.4): the real temperatures, then the general method with hot materials."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from columnlib.core.numbers import brief
from columnlib.design.column.checks.fire.body import body_of
from columnlib.design.column.checks.fire.field import LONGEST, field_of
from columnlib.design.column.checks.fire.loadings import FireLoading, loadings_of
from columnlib.design.column.checks.fire.method import Rating, RatingMethod
from columnlib.design.column.checks.fire.situation import Situation
from columnlib.design.column.checks.fire.specimen import HeatedRun, Specimen, hot_laws
from columnlib.design.column.fire_faces import Exposure
from columnlib.design.shapes.geometry import MM2, geometry_of, spread_geometry_of
from columnlib.design.shapes.sections import Section
from columnlib.mechanics.hot_member import COLLAPSES, STANDS
from columnlib.mechanics.kernel import NotConverged
from columnlib.nbr15200.materials import STRONGEST_CONCRETE

NOT_CONVERGED = "o cálculo não convergiu"
NOT_MESHED = "não foi possível gerar a malha desta seção"

_LAP = 30  # minutes: no loading, nor the field, runs further ahead of the first to fail


class FireCase(NamedTuple):
    """One position of the fire with one combination and one layout of bars."""

    exposure: Exposure
    combination: int
    trial: HeatedRun
    bars: Sequence[Sequence[float]] = ()  # with their shares of the steel


class Advanced(RatingMethod):
    """The advanced method: heat conduction, then the general method with the hot materials."""

    name = "avancado"

    def __init__(self, situation: Situation) -> None:
        super().__init__(situation)
        self._begun: dict[float, tuple[list[FireCase], Iterator[FireCase]]] = {}
        self._listed: dict[tuple[bool, bool], Iterator[FireLoading]] = {}
        self.failures: list[FireCase] = []

    def __reduce__(self) -> tuple[type["Advanced"], tuple[Situation]]:
        """Results leave their worker process without the trials, which are large."""
        return Advanced, (self.situation,)

    def barred(self) -> str:
        fck = self.situation.setup.column.materials.fck_MPa
        if fck > STRONGEST_CONCRETE:
            return f"só vale até C50, pois não modela o lascamento, e o concreto é C{brief(fck)}"
        return ""

    def _specimen(
        self, exposure: Exposure, bars: Sequence[Sequence[float]], steel_mm2: float
    ) -> Specimen:
        setup = self.situation.setup
        materials = setup.column.materials
        field = field_of(body_of(setup.column.section, exposure))
        places = np.array(bars) * (1, 1, steel_mm2 * MM2)
        laws = hot_laws(materials.fck_MPa, materials.fyk_MPa)
        return Specimen(field, places, laws, setup.options.net_area)

    def cases_of(
        self,
        section: Section,
        steel_mm2: float,
        loadings: Callable[[tuple[bool, bool]], Iterable[FireLoading]],
    ) -> Iterator[FireCase]:
        """With this section's bars in the column's concrete. `loadings` is told its symmetry."""
        # Steel given only as an area may be in the hot corners, or spread with the least lever.
        spread = spread_geometry_of(section)
        layouts = dict.fromkeys([geometry_of(section).bars, spread.bars])
        for exposure, bars in itertools.product(self.situation.fire.faces.exposures, layouts):
            specimen = self._specimen(exposure, bars, steel_mm2)
            even = (False, False) if spread.lopsided else specimen.field.body.mirrored
            for number, member in loadings(even):
                yield FireCase(exposure, number, HeatedRun(specimen, member), bars)

    def _loadings(self, mirrored: tuple[bool, bool]) -> Iterator[FireLoading]:
        """They are the same for any area, and each is worked out only once."""
        source = self._listed.get(mirrored) or loadings_of(self.situation, mirrored)
        self._listed[mirrored], fresh = itertools.tee(source)
        return fresh

    def is_hopeful(self, steel_mm2: float) -> bool:
        """Whether it survives the loadings that have failed with other areas."""
        for exposure, _, old, bars in reversed(self.failures):
            trial = HeatedRun(self._specimen(exposure, bars, steel_mm2), old.member)
            if not trial.reaches(self.situation.required) and trial.outcome == COLLAPSES:
                return False
        return True

    def _cases(self, steel_mm2: float) -> Iterator[FireCase]:
        """Made when first reached, since most trial layouts fail at the first."""
        if steel_mm2 not in self._begun:
            section = self.situation.setup.column.section
            self._begun[steel_mm2] = [], self.cases_of(section, steel_mm2, self._loadings)
        made, rest = self._begun[steel_mm2]
        yield from made
        try:
            for case in rest:
                made.append(case)
                yield case
        except NotConverged:
            del self._begun[steel_mm2]  # a spent generator would pass for a complete list
            raise

    def collapse_among(self, cases: Iterable[FireCase]) -> FireCase | None:
        """The first that falls short of the required time. Raises `NotConverged` if unsure."""
        unsettled = False
        for case in cases:
            if not case.trial.reaches(self.situation.required):
                if case.trial.outcome == COLLAPSES:
                    return case
                unsettled = True
        if unsettled:
            raise NotConverged
        return None

    def passes(self, steel_mm2: float) -> bool:
        """Raises `NotConverged` if that is not known."""
        if failure := self.collapse_among(self._cases(steel_mm2)):
            self.failures.append(failure)
        return not failure

    def worst(self, steel_mm2: float) -> FireCase:
        """The first to stop standing; if none does, the first of the heaviest."""
        cases = list(self._cases(steel_mm2))
        horizon = LONGEST
        for lap in range(max(self.situation.required, _LAP), LONGEST + _LAP, _LAP):
            for case in cases:
                if not case.trial.reaches(min(lap, horizon)):
                    horizon = min(horizon, case.trial.minute)
            if horizon < LONGEST:
                break
        stopped = [case for case in cases if case.trial.outcome != STANDS]
        return min(stopped, key=lambda case: case.trial.minute, default=cases[0])

    def shortfall(self, steel_mm2: float) -> Rating | None:
        """Its rating, if that is a time under the required one. A longer one is not sought."""
        with suppress(NotConverged):
            if self.collapse_among(self._cases(steel_mm2)):
                rating = self.rate(steel_mm2)
                return None if rating.time is None else rating
        return None

    def rate(self, steel_mm2: float) -> Rating:
        try:
            trial = self.worst(steel_mm2).trial
        except NotConverged:
            return Rating(self.name, None, NOT_MESHED)
        collapses = trial.outcome == COLLAPSES
        if not collapses and trial.minute < self.situation.required:
            return Rating(self.name, None, NOT_CONVERGED)
        return Rating(self.name, float(max(trial.minute, 0)), at_least=not collapses)
