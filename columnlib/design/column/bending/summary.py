"""What the other checks need to know of one combination's bending, whatever the method."""

from collections.abc import Sequence
from typing import NamedTuple

from columnlib.design.column.bending.cases import MINIMUM_MOMENT
from columnlib.design.column.bending.state import CaseState, severity

Pair = tuple[float, float]  # by plane
Forces = tuple[float, float, float]  # N and the moments over h and over b, in kN and m


class BendingSummary(NamedTuple):
    """The worst state under the loads and under the minimum moment, which tension does not have.

    The moments are magnitudes that act together, second order included. There are none without an
    equilibrium.
    """

    loads: CaseState
    minimum: CaseState | None
    moments: Sequence[Pair] = ()
    minimum_moments: Sequence[Pair] = ()
    minimum_axes: Pair | None = None  # of the ellipse, where the method has one

    @property
    def worst(self) -> CaseState:
        return max(self.loads, self.minimum or self.loads, key=severity)


def _moments(states: Sequence[CaseState]) -> list[Pair]:
    if any(state.total is None for state in states):
        return []
    pairs = [s.components or (s.total or 0.0, 0.0) for s in states]
    return [(abs(one), abs(two)) for one, two in pairs]


def summary_of(states: Sequence[CaseState]) -> BendingSummary:
    """A lone state is a failure that comes before any case, unless it is the loads' own."""
    minimum = [state for state in states if state.case == MINIMUM_MOMENT]
    loads = [state for state in states if state.case != MINIMUM_MOMENT] or minimum
    if not minimum and loads[0].utilisation is None and loads[0].axial >= 0:
        minimum = loads
    return BendingSummary(
        max(loads, key=severity),
        max(minimum, key=severity, default=None),
        _moments(loads),
        _moments(minimum),
    )
