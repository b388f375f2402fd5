"""A column in fire: its lengths, its forces and how loaded it is."""

import bisect
import functools
import math

import numpy as np

from columnlib.design.column.bending.dispatch import analysis_of
from columnlib.design.column.loaded_column import LoadedColumn
from columnlib.design.column.loading import scaled
from columnlib.design.column.model import Loads
from columnlib.design.column.setup import Plane
from columnlib.design.shapes.geometry import MM
from columnlib.design.statics import LoadedPlane

LEVELS = 100  # μfi is rounded up to hundredths
_PEAK_SAMPLES = np.linspace(0, 1, 41)


def extremes(plane: LoadedPlane) -> list[float]:
    """Its least and its largest moment of first order."""
    if plane.is_linear:
        return sorted([plane.moment(0.0), plane.moment(1.0)])
    moments = plane.moment(_PEAK_SAMPLES)
    return [float(moments.min()), float(moments.max())]


class Situation:
    """A column in the fire situation: its forces, its lengths and its load level μfi.

    The forces in fire are each combination's design forces, γn included, times its share.
    """

    def __init__(self, loaded: LoadedColumn) -> None:
        self.loaded, self.setup = loaded, loaded.setup
        self.fire = loaded.setup.options.fire
        self.required = self.fire.required_min or 0
        self.numbers = [n for n, loads in enumerate(loaded.combinations) if loads.fire_share]
        self.combinations = [loaded.combinations[number] for number in self.numbers]
        self._likeliest_first = sorted(self.combinations, key=lambda loads: -self.axial(loads))
        self._bears: dict[tuple[float, int], bool] = {}

    @functools.cached_property
    def lengths(self) -> list[float]:
        """lef,fi by plane. One that is given never lengthens the plane that is the shorter."""
        cold, given = [plane.buckling_length for plane in self.setup.planes], self.fire.length_m
        if given is None:
            return cold
        return [given if own == max(cold) else min(own, given) for own in cold]

    def axial(self, loads: Loads) -> float:
        return loads.fire_share * self.setup.load_factor * loads.axial_kN

    def under(self, plane: Plane, loads: Loads) -> LoadedPlane:
        """The plane with its share of a combination, in fire."""
        return plane.under(loads).scaled(loads.fire_share * self.setup.load_factor)

    @functools.cached_property
    def in_tension(self) -> bool:
        return any(loads.axial_kN < 0 for loads in self.combinations)

    @functools.cached_property
    def eccentricity_mm(self) -> float:
        """The largest of first order: in either plane or, in a circle, their resultant."""
        largest = 0.0
        for loads in self.combinations:
            peaks = [max(map(abs, extremes(self.under(own, loads)))) for own in self.setup.planes]
            if moment := math.hypot(*peaks) if self.setup.geometry.radius else max(peaks):
                axial = abs(self.axial(loads))
                largest = max(largest, moment / axial / MM if axial else math.inf)
        return largest

    def bears(self, steel_mm2: float, level: int) -> bool:
        """Whether μfi is at most `level` hundredths: the cold column takes the forces ÷ μfi."""
        if (steel_mm2, level) not in self._bears:
            self._bears[steel_mm2, level] = self._resists_cold(steel_mm2, level / LEVELS)
        return self._bears[steel_mm2, level]

    def _resists_cold(self, steel_mm2: float, load_level: float) -> bool:
        whole = self.loaded.all_planes
        beyond_design = any(loads.fire_share > load_level for loads in self.combinations)
        if not beyond_design and whole.resists(steel_mm2, self.loaded.order):
            return True
        # Creep comes from the real lasting forces, whatever the level that is tried.
        raised = (
            scaled(own, own.fire_share / load_level, lasting=False) for own in self._likeliest_first
        )
        if not analysis_of(whole.setup, [next(raised)]).resists(steel_mm2):
            return False
        others, order = list(raised), list(range(len(self.combinations) - 1))
        if not others or analysis_of(whole.setup, others).resists(steel_mm2, order):
            return True
        self._likeliest_first.insert(0, self._likeliest_first.pop(order[0] + 1))
        return False

    def load_level(self, steel_mm2: float) -> float:
        """μfi, given or found; infinite above 1."""
        if self.fire.load_level is not None:
            return self.fire.load_level
        levels = range(1, LEVELS + 1)
        at = bisect.bisect_left(levels, True, key=lambda level: self.bears(steel_mm2, level))
        return levels[at] / LEVELS if at < LEVELS else math.inf

    def is_within(self, steel_mm2: float, load_level: float) -> bool:
        """Whether `load_level(steel_mm2)` is at most this, at the cost of one trial."""
        if self.fire.load_level is not None:
            return self.fire.load_level <= load_level
        level = min(math.floor(load_level * LEVELS + 1e-9), LEVELS)
        return level > 0 and self.bears(steel_mm2, level)
