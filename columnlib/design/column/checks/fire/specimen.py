"""A reinforced section in the fire, and a loaded column of it followed through time."""

import functools
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from columnlib.design.column.checks.fire.fibres import DENSITY, fibres_of
from columnlib.design.column.checks.fire.field import LONGEST, TemperatureField
from columnlib.design.materials import KPA
from columnlib.mechanics.conduction import Indices
from columnlib.mechanics.hot_member import STANDS, endure, settle
from columnlib.mechanics.hot_section import HotLaws, HotSection, Points, room_for
from columnlib.mechanics.hot_step import HotMember, deflect
from columnlib.mechanics.quadrature import Array
from columnlib.nbr6118.materials import STEEL_MODULUS
from columnlib.nbr15200 import materials

STRIDE = 10  # minutes between the equilibria of a column that is not about to fail

_CURVE = 1.5, 0.0, 0.5  # 3 r/(2 + r³)
_LIGHT_LOAD = 0.02
_LARGEST_FACTOR = 100.0
_FACTOR_TOLERANCE = 2e-3


@functools.lru_cache(maxsize=64)
def hot_laws(fck: float, fyk: float, modulus: float = STEEL_MODULUS) -> HotLaws:
    """With characteristic strengths, in MPa: in fire γc = γs = 1, and there is no 0.85."""
    theta = np.arange(materials.HOTTEST + 1)
    strength, peak, last = materials.concrete_factors(theta)
    concrete = [strength * fck * KPA, peak, last, materials.concrete_expansion(theta)]
    ks, kp, ke = materials.steel_factors(theta, fyk > materials.STRONGEST_HOT_ROLLED)
    steel = [ks * fyk * KPA, kp * fyk * KPA, ke * modulus * KPA, materials.steel_expansion(theta)]
    return HotLaws(np.stack(concrete, 1), _CURVE, np.stack(steel, 1), materials.STEEL_YIELD_STRAIN)


@functools.lru_cache(maxsize=128)
def _concrete(field: TemperatureField, density: float) -> tuple[Points, tuple[float, float]]:
    places, (x, y) = fibres_of(field.body, density), abs(field.mesh.nodes).max(0).tolist()
    return Points(places, *field.gauges(places[:, :2])), (y, x)


@functools.lru_cache(maxsize=256)
def _gauges(field: TemperatureField, places: bytes) -> tuple[Indices, Array]:
    """The same bars are tried with many areas, and in many storeys."""
    return field.gauges(np.frombuffer(places).reshape(-1, 2).copy())


class Specimen:
    """A heated section with its bars, in metres.

    `bars` has rows of x, y and area. Each takes the plain concrete's temperature at its axis.
    """

    def __init__(
        self,
        field: TemperatureField,
        bars: Array,
        laws: HotLaws,
        net: bool = True,
        density: float = DENSITY,
    ) -> None:
        self.field, self.laws = field, laws
        self.bars = Points(bars, *_gauges(field, bars[:, :2].tobytes()))
        self.fibres, self._reach = _concrete(field, density)
        if net:
            displaced = self.bars._replace(places=bars * (1, 1, -1))
            pairs: Iterator[Any] = zip(self.fibres, displaced, strict=True)
            self.fibres = Points(*(np.concatenate(pair) for pair in pairs))

    def until(self, minute: int) -> HotSection:
        temperatures, kept = self.field.until(minute), _room_of(self)
        return HotSection(self.fibres, self.bars, self.laws, temperatures, self._reach, kept)


@functools.lru_cache(maxsize=16)
def _room_of(specimen: Specimen) -> Array:
    """Only for the latest few, as a building's verdicts hold hundreds."""
    return room_for(specimen.fibres, LONGEST)


class DeflectedShape(NamedTuple):
    """A heated column's deflections and moments, in kN and m.

    By plane, at the station where each is largest.
    """

    deflections: list[float]
    first_order: list[float]
    totals: list[float]


class HeatedRun:
    """A loaded column's equilibrium along the fire.

    One loading, followed as far as it is asked. `minute` is the last one known to stand.
    """

    def __init__(self, specimen: Specimen, member: HotMember, stride: int = STRIDE) -> None:
        self.specimen, self.member, self.stride = specimen, member, stride
        self.minute, self.outcome = -1, STANDS
        self._states = np.zeros((2, len(member.moments), 3))

    def reaches(self, minute: int) -> bool:
        if self.minute < minute and self.outcome == STANDS:
            end = -(-minute // self.stride) * self.stride  # the same strides, whatever is asked
            self.minute, self.outcome = endure(
                self.specimen.until(end), self.member, self._states, self.minute, end, self.stride
            )
        return self.minute >= minute

    def posture(self) -> DeflectedShape:
        """At `minute`."""
        member, sway = self.member, np.empty_like(self.member.moments)
        deflect(member, self._states[0], sway)
        found = (sway, member.moments, member.moments + member.axial * sway)
        return DeflectedShape(*(abs(each).max(0).tolist() for each in found))


def _scaled(member: HotMember, factor: float) -> HotMember:
    return member._replace(axial=factor * member.axial, moments=factor * member.moments)


def capacities(specimen: Specimen, member: HotMember, minutes: list[int]) -> list[float]:
    """At each of these rising times, the largest factor on all the forces that the column bears."""
    section, found = specimen.until(minutes[-1]), []
    light = np.zeros((len(member.moments), 3))
    for minute in minutes:
        state = light.copy()
        if settle(section, _scaled(member, _LIGHT_LOAD), minute, state) != STANDS:
            found.append(0.0)
            continue
        light, factor, step, growing = state, _LIGHT_LOAD, 0.25, True
        while step > _FACTOR_TOLERANCE * factor and factor < _LARGEST_FACTOR:
            trial = state.copy()
            if settle(section, _scaled(member, factor + step), minute, trial) == STANDS:
                state, factor, step = trial, factor + step, step * (1.5 if growing else 0.5)
            else:
                step, growing = step / 2, False
        found.append(factor)
    return found
