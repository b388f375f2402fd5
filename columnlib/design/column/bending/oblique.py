"""Checks a doubly symmetric column bent both ways, amplifying each plane apart (15.8.3.3.5)."""

import copy
import math
from typing import NamedTuple

import numpy as np

from columnlib.design.column.bending.amplified import (
    NEIGHBOURS,
    AmplifiedPlanes,
    are_usable,
)
from columnlib.design.column.bending.cases import LOADS, MINIMUM_MOMENT
from columnlib.design.column.bending.kernels import (
    ellipse_usage,
    magnitude_usage,
    worst_magnitude,
)
from columnlib.design.column.bending.methods import Demand, buckling_ratio
from columnlib.design.column.bending.secant import Response
from columnlib.design.column.bending.state import (
    CaseState,
    margin_of,
    severity,
)
from columnlib.design.column.bending.summary import BendingSummary, Pair, summary_of
from columnlib.design.column.model import Loads
from columnlib.design.column.setup import Setup
from columnlib.design.search import LARGEST_MARGIN, Margin
from columnlib.design.shapes.geometry import MM2
from columnlib.mechanics.quadrature import Array

_SECTIONS = {0.0: "topo", 1.0: "base", None: "seção intermediária"}


class LoadPoint(NamedTuple):
    """Two moments that act together on one section, with the demands that gave them."""

    name: str
    moments: Pair  # by plane
    demands: tuple[Demand, Demand] | None = None
    place: float | None = None  # an end's share of the length; None in the span


def share_name(shares: Pair) -> str:
    if min(map(abs, shares)) > 1e-9:
        return "imperfeição oblíqua"
    return f"imperfeição no plano {1 if abs(shares[0]) > 0.5 else 2}"


class _Usage(NamedTuple):
    """How much of the resisting contour is used, at one steel area."""

    responses: list[Response]
    points: Array
    loads: float
    governing: int  # among the points
    axes: Pair | None


class ObliqueSolver(AmplifiedPlanes):
    """One combination on a column bent both ways, against its section's contour."""

    def __init__(self, setup: Setup, loads: Loads) -> None:
        super().__init__(setup, loads)
        self.shape = setup.geometry.shape()
        self._last: tuple[float, _Usage | None] = math.nan, None
        self._last_ellipse = math.nan, (0.0, (0.0, 0.0))

    @property
    def variants(self) -> list[tuple[str, tuple[Demand, Demand]]]:
        """Not kept, as they would be half the memory of a column with many combinations."""
        if self._shares is None:
            return self._raised
        first, second = self._demands
        return [
            (f", {share_name((one, two))}", (first.with_bow(one), second.with_bow(two)))
            for one, two in np.transpose(self._shares).tolist()
        ]

    def load_points(self, stiffnesses: Pair) -> list[LoadPoint]:
        """The top, the base and the intermediate section, for each variant."""
        points, variants = _pairs(self._points(stiffnesses)), self.variants
        count = len(variants)
        named: dict[Pair, LoadPoint] = {}
        for at in (0, *(first + i for i in range(count) for first in (1, count + 1))):
            place, variant = self._place(at, len(points))
            suffix, demands = ("", None) if variant is None else variants[variant]
            point = LoadPoint(_SECTIONS[place] + suffix, points[at], demands, place)
            named.setdefault(points[at], point)
        return list(named.values())

    def _usage(self, steel_mm2: float, responses: list[Response], moments: Pair) -> float:
        sy, sx = _against_ultimate(responses, moments)
        section = self.shape, self.setup.resistance, steel_mm2 * MM2, self.axial
        return magnitude_usage(*section, sx, sy)

    def _ellipse_usage(
        self, steel_mm2: float, responses: list[Response], axes: Pair
    ) -> tuple[float, Pair]:
        if steel_mm2 != self._last_ellipse[0]:
            self._last_ellipse = steel_mm2, self._measure_ellipse(steel_mm2, responses, axes)
        return self._last_ellipse[1]

    def _measure_ellipse(
        self, steel_mm2: float, responses: list[Response], axes: Pair
    ) -> tuple[float, Pair]:
        semi_y, semi_x = _against_ultimate(responses, axes)
        depths = self.setup.geometry.depths
        section = self.shape, self.setup.resistance, steel_mm2 * MM2, self.axial
        usage, sx, sy = ellipse_usage(*section, semi_x, semi_y, depths[0] / depths[1])
        return usage, (sy * axes[0] / semi_y, sx * axes[1] / semi_x)

    def _used(self, steel_mm2: float) -> _Usage | None:
        """None with no equilibrium in some plane."""
        if steel_mm2 != self._last[0]:
            self._last = steel_mm2, self._measure(steel_mm2)
        return self._last[1]

    def _measure(self, steel_mm2: float) -> _Usage | None:
        if not (amplified := self._amplified(steel_mm2)):
            return None
        responses, points, axes = amplified
        first, second = responses
        if math.isinf(points.item(-1) + points.item(-2) + sum(axes or ())):
            return None
        table = points
        if first.usable < first.ultimate or second.usable < second.ultimate:
            table = points * _against_ultimate(responses, (1.0, 1.0))
        section = self.shape, self.setup.resistance, steel_mm2 * MM2, self.axial
        worst = worst_magnitude(*section, table, (first.ultimate, second.ultimate))
        return _Usage(responses, points, *worst, axes)

    def margin(self, steel_mm2: float, ceiling: float = LARGEST_MARGIN) -> float:
        used = self._used(steel_mm2)
        if used is None:
            return min(plane.margin(steel_mm2) for plane in self.planes)
        usage, axes = used.loads, used.axes
        if axes:
            # The corner of the box round the ellipse uses more than any point of it.
            corner = self._usage(steel_mm2, used.responses, axes)
            if corner > usage and margin_of(1.0, corner) < ceiling:
                corner = self._ellipse_usage(steel_mm2, used.responses, axes)[0]
            usage = max(usage, corner)
        return margin_of(1.0, usage)

    guess = margin

    def first_failing(self, steel_mm2: float) -> Margin | None:
        """None if the area passes; otherwise the margin of little more than what fails worst."""
        used = self._used(steel_mm2)
        if self._shares is None or used is None or used.loads <= 1:
            return self.margin if self.margin(steel_mm2, 0.0) < 0 else None
        variant = self._place(used.governing, len(used.points))[1] or 0
        near = NEIGHBOURS[variant] if len(self._shares[0]) > 2 else [0, 1]
        narrowed = copy.copy(self)
        narrowed._shares = self._shares[0][near], self._shares[1][near]
        narrowed._has_ellipse, narrowed._last = False, (steel_mm2, used._replace(axes=None))
        return narrowed.margin

    def summary(self, steel_mm2: float) -> BendingSummary:
        """As `summary_of(states)`, without the figures that only a memória shows."""
        used = self._used(steel_mm2)
        if used is None or math.isinf(used.loads):
            return summary_of(self.states(steel_mm2))
        section = _SECTIONS[self._place(used.governing, len(used.points))[0]]
        loads = CaseState(f"{LOADS}, {section}", self.axial, "rupture", used.loads)
        points = list(dict.fromkeys(_pairs(used.points)))
        if used.axes is None:
            return BendingSummary(loads, None, points)
        usage, moments = self._ellipse_usage(steel_mm2, used.responses, used.axes)
        minimum = CaseState(MINIMUM_MOMENT, self.axial, "rupture", usage)
        on_ellipse = [moments, (used.axes[0], 0.0), (0.0, used.axes[1])]
        return BendingSummary(loads, minimum, points, on_ellipse, used.axes)

    def states(self, steel_mm2: float) -> list[CaseState]:
        alone = [check for plane in self.planes for check in plane.states(steel_mm2)]
        responses = [plane.response(steel_mm2) for plane in self.planes]
        worst = max(alone, key=severity)
        if worst.utilisation is None or not are_usable(responses):
            return [worst]
        stiffnesses = responses[0].stiffness, responses[1].stiffness
        by_name: dict[str, CaseState] = {}
        for name, moments, demands, end in self.load_points(stiffnesses):
            usage = self._usage(steel_mm2, responses, moments)
            check = self._check(f"{LOADS}, {name}", moments, usage, demands, stiffnesses)
            check = check._replace(
                peak=check.total, peak_place=self._height(end, demands, stiffnesses)
            )
            by_name[name] = max(by_name.get(name, check), check, key=severity)
        checks = list(by_name.values())
        if axes := self.ellipse(stiffnesses):
            usage, moments = self._ellipse_usage(steel_mm2, responses, axes)
            demands = self.planes[0].demands[1], self.planes[1].demands[1]
            shares = moments[0] / axes[0], moments[1] / axes[1]
            check = self._check(MINIMUM_MOMENT, moments, usage, demands, stiffnesses, shares)
            place = self._height(None, demands, stiffnesses)
            checks.append(check._replace(peak=max(axes), peak_place=place))
        return checks

    def _height(
        self, end: float | None, demands: tuple[Demand, Demand] | None, stiffnesses: Pair
    ) -> float:
        """From the top, along the longer plane. The larger moment places the span's."""
        length = max(plane.length for plane in self.setup.planes)
        if end is not None or demands is None:
            return length * (1.0 if end is None else end)
        demand, stiffness = max(
            zip(demands, stiffnesses, strict=True), key=lambda p: p[0].span_moment(p[1])
        )
        return length * demand.peak_place(stiffness) / demand.member.length

    def _check(
        self,
        name: str,
        moments: Pair,
        usage: float,
        demands: tuple[Demand, Demand] | None,
        stiffnesses: Pair,
        shares: Pair = (1.0, 1.0),
    ) -> CaseState:
        """Moments and deflections are resultants; the stiffness is the less stable plane's."""
        if math.isinf(usage):
            return CaseState(name, self.axial, "squash")
        total, firsts, bow = math.hypot(*moments), list(moments), 0.0
        if demands:
            bow = math.hypot(*(demand.member.bow for demand in demands))
            for number, demand in enumerate(demands):
                first = demand.first_order_and_deflection(stiffnesses[number])[0] * shares[number]
                firsts[number] = min(first, moments[number])
        second = math.hypot(moments[0] - firsts[0], moments[1] - firsts[1])
        alpha = stiffness = None
        if self.planes[0].uses_stiffness:
            alpha, stiffness = max(
                (buckling_ratio(plane.plane, self.axial, own), own)
                for plane, own in zip(self.planes, stiffnesses, strict=True)
            )
        return CaseState(
            name,
            self.axial,
            "rupture",
            usage,
            bow,
            math.hypot(*firsts),
            total,
            total / usage if usage else None,
            stiffness,
            alpha,
            second / self.axial if self.axial > 1e-6 else None,
            moments,
        )

    def remarks(self, steel_mm2: float) -> list[str]:
        return [remark for plane in self.planes for remark in plane.remarks(steel_mm2)]


def _pairs(points: Array) -> list[Pair]:
    return list(zip(*points.T.tolist(), strict=True))


def _against_ultimate(responses: list[Response], moments: Pair) -> Pair:
    """Where a deformability curve falls short of M_Rd, its plane's moment counts for more."""
    first, second = responses
    one, two = first.ultimate / first.usable, second.ultimate / second.usable
    return moments[0] * one, moments[1] * two
