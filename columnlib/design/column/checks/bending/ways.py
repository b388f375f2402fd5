"""The one table that picks how a combination is bent, and who tells its story."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol

from columnlib.core.figures import Figure
from columnlib.core.reasoning import Worksheet
from columnlib.design.column.checks.bending.analysis import Analysis, Bending
from columnlib.design.column.checks.bending.charts import Known
from columnlib.design.column.checks.bending.coupled import CoupledAssessor
from columnlib.design.column.checks.bending.general import GeneralAssessor
from columnlib.design.column.checks.bending.general_story import GeneralStory
from columnlib.design.column.checks.bending.oblique import ObliqueAssessor
from columnlib.design.column.checks.bending.oblique_story import CoupledStory, ObliqueStory
from columnlib.design.column.checks.bending.secant import SecantAssessor
from columnlib.design.column.checks.bending.secant_story import SecantStory
from columnlib.design.column.checks.bending.state import Assessor
from columnlib.design.column.checks.bending.tension import TensionAssessor
from columnlib.design.column.checks.bending.tension_story import TensionStory
from columnlib.design.column.model import Column, Loads, Options, combinations_of
from columnlib.design.column.scope import require_scope
from columnlib.design.column.setup import Setup
from columnlib.design.limits import require_type


class Story(Protocol):
    """What one way of checking adds to the memória, for the governing combination."""

    def write(self, sheet: Worksheet) -> None: ...

    def sketches(self) -> list[Figure]: ...

    def charts(self) -> list[Figure]: ...

    def diagram(self, plane: int, points: int) -> Known:
        """Of the governing case, which must have an equilibrium."""


class Way(NamedTuple):
    assessor: Callable[[Setup, Loads], Assessor]
    story: Callable[[Bending, Any], Story]


_IN_TENSION = Way(TensionAssessor, TensionStory)
_IN_COMPRESSION = {  # by (general method, both planes)
    (False, False): Way(SecantAssessor, SecantStory),
    (False, True): Way(ObliqueAssessor, ObliqueStory),
    (True, False): Way(GeneralAssessor, GeneralStory),
    (True, True): Way(CoupledAssessor, CoupledStory),
}


def _way(options: Options, loads: Loads) -> Way:
    if loads.axial_kN < 0:
        return _IN_TENSION
    return _IN_COMPRESSION[options.method == "geral", options.biaxial]


def assessor_of(setup: Setup, loads: Loads) -> Assessor:
    return _way(setup.options, loads).assessor(setup, loads)


def story_of(bending: Bending) -> Story:
    analysis, number = bending.analysis, bending.governing
    way = _way(analysis.setup.options, analysis.combinations[number])
    return way.story(bending, analysis.assessor(number))


def analyse(column: Column, loads: Loads | Sequence[Loads], options: Options) -> Analysis:
    """Raises `InputError` for a column outside the scope of the code or of the method."""
    require_type("column", column, Column)
    require_type("options", options, Options)
    combinations = combinations_of(loads)
    setup = Setup(column, options)
    require_scope(setup, combinations)
    return Analysis(setup, combinations, assessor_of)
