"""The one table that picks how a combination is bent, and who writes its memória."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol

from columnlib.core.figures import Figure
from columnlib.core.reasoning import Worksheet
from columnlib.design.column.bending.analysis import Analysis, Bending
from columnlib.design.column.bending.bounded import BoundedAnalysis, can_be_bounded
from columnlib.design.column.bending.charts import Known
from columnlib.design.column.bending.coupled import CoupledSolver
from columnlib.design.column.bending.general import GeneralSolver
from columnlib.design.column.bending.general_memoria import GeneralChapters
from columnlib.design.column.bending.oblique import ObliqueSolver
from columnlib.design.column.bending.oblique_memoria import CoupledChapters, ObliqueChapters
from columnlib.design.column.bending.secant import SecantSolver
from columnlib.design.column.bending.secant_memoria import SecantChapters
from columnlib.design.column.bending.state import BendingSolver
from columnlib.design.column.bending.tension import TensionSolver
from columnlib.design.column.bending.tension_memoria import TensionChapters
from columnlib.design.column.model import Column, Loads, Options, combinations_of
from columnlib.design.column.scope import require_scope
from columnlib.design.column.setup import Setup
from columnlib.design.limits import require_type


class Chapters(Protocol):
    """What one way of checking adds to the memória, for the governing combination."""

    def write(self, sheet: Worksheet) -> None: ...

    def sketches(self) -> list[Figure]: ...

    def charts(self) -> list[Figure]: ...

    def diagram(self, plane: int, points: int) -> Known:
        """Of the governing case, which must have an equilibrium."""


class Way(NamedTuple):
    """A solver of the bending, with the chapters that explain it."""

    solver: Callable[[Setup, Loads], BendingSolver]
    memoria: Callable[[Bending, Any], Chapters]


def _coupled(setup: Setup, loads: Loads) -> BendingSolver:
    if not setup.column.segments:
        return CoupledSolver(setup, loads)
    from columnlib.design.column.bending.segmented import SegmentedSolver  # kernels of its own

    return SegmentedSolver(setup, loads)


_IN_TENSION = Way(TensionSolver, TensionChapters)
_IN_COMPRESSION = {  # by (general method, both planes)
    (False, False): Way(SecantSolver, SecantChapters),
    (False, True): Way(ObliqueSolver, ObliqueChapters),
    (True, False): Way(GeneralSolver, GeneralChapters),
    (True, True): Way(_coupled, CoupledChapters),
}


def _way(options: Options, loads: Loads) -> Way:
    if loads.axial_kN < 0:
        return _IN_TENSION
    return _IN_COMPRESSION[options.method == "geral", options.biaxial]


def solver_of(setup: Setup, loads: Loads) -> BendingSolver:
    return _way(setup.options, loads).solver(setup, loads)


def analysis_of(setup: Setup, combinations: Sequence[Loads]) -> Analysis:
    bounded = len(combinations) > 1 and can_be_bounded(setup)
    return (BoundedAnalysis if bounded else Analysis)(setup, combinations, solver_of)


def chapters_of(bending: Bending) -> Chapters:
    analysis, number = bending.analysis, bending.governing
    way = _way(analysis.setup.options, analysis.combinations[number])
    return way.memoria(bending, analysis.solver(number))


def analyse(column: Column, loads: Loads | Sequence[Loads], options: Options) -> Analysis:
    """Raises `InputError` for a column outside the scope of the code or of the method."""
    require_type("column", column, Column)
    require_type("options", options, Options)
    combinations = combinations_of(loads)
    setup = Setup(column, options)
    require_scope(setup, combinations)
    return analysis_of(setup, combinations)
