"""The few combinations that are likely to govern a storey. A bad guess costs time, never safety."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from columnlib.design.building.storey_input import StoreyInput
from columnlib.design.column.bending.coupled import CoupledSolver
from columnlib.design.column.checks.fire.screen import FireScreen
from columnlib.design.column.loaded_column import LoadedColumn
from columnlib.design.column.loading import loaded_plane
from columnlib.design.column.model import Loads
from columnlib.design.reinforcement.layout import Layout
from columnlib.design.shapes.geometry import MM, MM2, spread_geometry_of
from columnlib.design.statics import minimum_moment, supports_of

_CONTOUR = 1.4  # the exponent of a usual contour of the two moments
_FEW = 3


def _moments(
    storey: StoreyInput, loads: Loads, *, with_minimum: bool = True
) -> tuple[float, float]:
    """Each plane's, over its depth, in kN."""
    found, pinned = [], supports_of("biarticulado", storey.height * MM)  # a guess will do
    for number, depth in enumerate((storey.outline.h, storey.outline.b)):
        own = loaded_plane(pinned, number, loads)
        across = sum(pinned.transverse_peaks(abs(own.point), abs(own.line)))
        least = minimum_moment(max(loads.axial_kN, 0.0), depth * MM) * with_minimum
        found.append(max(max(abs(own.top), abs(own.bottom)) + across, least) / (depth * MM))
    return found[0], found[1]


def _steel_wanted(storey: StoreyInput, loads: Loads) -> float:
    squash = (
        0.85 * 1e3 * storey.materials.fck_MPa / storey.materials.gamma_c * storey.outline.area * MM2
    )
    moment = sum(each**_CONTOUR for each in _moments(storey, loads)) ** (1 / _CONTOUR)
    return moment - 0.45 * loads.axial_kN * (1 - loads.axial_kN / squash)


def _edge_pull(storey: StoreyInput, loads: Loads) -> float:
    """In proportion to the tension at the corner of an uncracked rectangle."""
    return 6 * sum(_moments(storey, loads, with_minimum=False)) - loads.axial_kN


def _shear(storey: StoreyInput, loads: Loads) -> float:
    height = storey.height * MM
    one = loads.shear_kN or abs(loads.top_kNm - loads.bottom_kNm) / height + abs(loads.lateral_kN)
    two = loads.shear2_kN or abs(loads.top2_kNm - loads.bottom2_kNm) / height
    return math.hypot(one, two) + abs(loads.torque_kNm) / (storey.outline.least_side * MM)


def _eccentricity_in_fire(loads: Loads) -> float:
    if not loads.fire_share:
        return 0.0
    ends = loads.top_kNm, loads.bottom_kNm, loads.top2_kNm, loads.bottom2_kNm
    return max(map(abs, ends)) / loads.axial_kN if loads.axial_kN > 0 else math.inf


def likely_governing(
    storey: StoreyInput, every: Sequence[Loads]
) -> tuple[list[Loads], list[Loads]]:
    """For the bars, then for the ties. Each list has some compression, if there is any."""
    if len(every) <= _FEW:
        return sorted(every, key=partial(_steel_wanted, storey), reverse=True), list(every)
    heaviest = max(every, key=lambda loads: loads.axial_kN)
    bending = [max(every, key=partial(_steel_wanted, storey)), heaviest]
    if storey.column_inputs[0].options.fire.required_min:
        bending.append(max(every, key=lambda loads: loads.fire_share * loads.axial_kN))
        bending.append(max(every, key=_eccentricity_in_fire))  # it may bar the simple methods
    shear = [max(every, key=partial(key, storey)) for key in (_edge_pull, _shear)]
    shear.append(heaviest)  # whose minimum moment may stretch a bar
    return list(dict.fromkeys(bending)), list(dict.fromkeys(shear))


class BendingScreen:
    """A storey's likely `loads` in bending, to try any bars under.

    Bars that it refuses fail. The general method's loadings are made once for them all.
    """

    def __init__(self, storey: StoreyInput, loads: list[Loads]) -> None:
        self.loads, self._order = loads, list(range(len(loads)))
        self._inputs = replace(storey.column_inputs[0], loads=loads)
        self._materials = storey.materials
        self._latest: tuple[Layout, LoadedColumn] | None = None
        self._solvers: list[CoupledSolver] | None = None
        self._fire: FireScreen | None = None

    def add(self, loads: Loads) -> None:
        """As the likeliest to fail."""
        if loads not in self.loads:
            self._order.insert(0, len(self.loads))
            self.loads = [*self.loads, loads]
            self._inputs = replace(self._inputs, loads=self.loads)
            self._latest = self._solvers = self._fire = None

    def loaded(self, layout: Layout) -> LoadedColumn:
        if not (self._latest and self._latest[0] is layout):
            self._latest = layout, self._inputs.loaded(layout, self._materials, self._order)
        return self._latest[1]

    def in_fire(self, layout: Layout) -> FireScreen | None:
        """The same loads in fire, for these bars. None if no fire was asked for."""
        if self._inputs.options.fire.required_min and not (
            self._fire and self._fire.takes_any_bars
        ):
            self._fire = FireScreen(self.loaded(layout))
        return self._fire

    def resists(self, layout: Layout, steel_mm2: float) -> bool:
        if self._solvers is None:
            every = self.loaded(layout).all_planes.solvers
            self._solvers = [each for each in every if type(each) is CoupledSolver]
        refused = self._refuses(layout, steel_mm2)
        if refused is None:
            return self.loaded(layout).all_planes.resists(steel_mm2, self._order)
        return not refused

    def _refuses(self, layout: Layout, steel_mm2: float) -> bool | None:
        """None where only an analysis of these very bars can tell."""
        if not self._solvers or len(self._solvers) < len(self.loads):
            return None
        geometry = spread_geometry_of(layout.section())
        for at, number in enumerate(self._order):
            if (refused := self._solvers[number].refuses(geometry, steel_mm2)) is not False:
                self._order.insert(0, self._order.pop(at))
                return refused
        return False
