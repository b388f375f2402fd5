"""What one combination asks of the ties of one section, in N, mm and MPa."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from columnlib.design.column.bending.cases import applied_diagrams
from columnlib.design.column.bending.summary import Pair
from columnlib.design.column.checks.shear.demand import KN, KNM, Shear, WebShear
from columnlib.design.column.checks.shear.web import Web, edge_tension, web_of
from columnlib.design.materials import KPA
from columnlib.design.reinforcement.layout import ROUNDING, Layout
from columnlib.design.shapes.geometry import MM2
from columnlib.nbr6118 import shear as code
from columnlib.nbr6118 import torsion

_EQUAL_SHARE = math.sqrt(0.5)  # of the ellipse, when both planes need ties
_LARGEST_SLAB_STRESS = 0.2  # σcp ÷ fcd: EN 1992-1-1's cap, as 19.4.1 gives none
_STATIONS = 41


class Tied(NamedTuple):
    """The share of a plane's shear that the concrete takes, and what is left to the ties."""

    strut: WebShear
    base: float  # Vc0
    reduced: float  # Vc1 in model II, else Vc0
    decompression: float  # M0
    moment: float  # MSd,max
    gain: float  # 0 with the whole section in tension
    tie_stress: float
    tie_yield: float
    slab: float | None  # VRd1, where the web is a slab that needs no ties
    least: float  # Asw/s
    spacing: float
    leg_spacing: float
    limited: bool  # whether those two spacings bind whatever the ties: VSd > Vc (18.4.3)
    needed: float = 0.0  # Asw/s, for shear alone

    @property
    def concrete(self) -> float:
        return self.gain * self.reduced

    @property
    def as_beam(self) -> bool:
        """Whether the ties to be asked for carry shear here, if only for the other plane's sake."""
        return not self.slab and (self.limited or self.needed > 0)

    def spacing_ratios(self, layout: Layout) -> list[tuple[str, float]]:
        """Each spacing of these ties ÷ its limit in 18.3.3.2."""
        ratios = [("spacing", layout.spacing / self.spacing)]
        if not layout.outline.circular:
            ratios.append(("legs", layout.leg_spacing(self.strut.plane) / self.leg_spacing))
        return ratios

    def counts(self, layout: Layout) -> bool:
        """Ties further apart than a beam's are lawful where VSd ≤ Vc, but add nothing to VRd3."""
        return self.limited or all(r <= 1 + ROUNDING for _, r in self.spacing_ratios(layout))

    def usage(self, ties: float) -> float:
        resistance = self.slab or self.concrete + ties * self.tie_yield
        return self.strut.force / resistance if resistance else math.inf


class Ties:
    """What the ties must do. `moments` are the total ones; with none, the worst is assumed."""

    def __init__(self, shear: Shear, steel_mm2: float, moments: Sequence[Pair]) -> None:
        self.shear, setup, geometry = shear, shear.setup, shear.part.geometry
        self.steel_mm2 = steel_mm2 * shear.part.steel_share
        self.axial = axial = setup.load_factor * shear.loads.axial_kN
        self.characteristic = max(shear.loads.axial_kN, 0.0) / code.USUAL_LOAD_FACTOR * KN
        self.fctk = code.lower_tensile_strength(
            setup.column.materials.fck_MPa, setup.options.edition
        )
        self.fctd = self.fctk / setup.column.materials.gamma_c
        self._moments = moments or [(math.inf, math.inf)]
        self.tension = math.inf
        if moments:
            self.tension = max([edge_tension(geometry, axial, pair) for pair in moments]) / KPA
        planes = [self._tied(strut) for strut in shear.struts]
        self.bare_usage = code.combined_usage(
            *[p.strut.force / (p.gain * p.base) if p.gain else math.inf for p in planes]
        )
        self.exempt = (
            axial > 0 and not shear.twist and self.tension <= self.fctk and self.bare_usage <= 1
        )
        self.planes = planes if self.exempt else _with_needs(planes, shear.twist_legs)

    def _neutral_axis_outside(self) -> bool:
        """At some height, the tensile force lies between the outer bars."""
        geometry = self.shear.part.geometry
        one, two = abs(applied_diagrams(self.shear.setup, self.shear.loads, _STATIONS))
        inside = [  # within one station's step of zero, a moment may vanish between two
            row <= max(-self.axial * geometry.bar_reach(plane), abs(row[1:] - row[:-1]).max())
            for plane, row in enumerate((one, two))
        ]
        if self.shear.setup.braced_plane() is not None:  # any two of their sections may meet
            return bool(inside[0].any() and inside[1].any())
        return bool((inside[0] & inside[1]).any())

    def _tied(self, strut: WebShear) -> Tied:
        shear, setup, geometry = self.shear, self.shear.setup, self.shear.part.geometry
        plane, web, force, resistance = strut
        base = reduced = code.concrete_base(self.fctd, web.width, web.depth)
        if setup.options.strut_angle:
            reduced = code.model_two_base(base, force, resistance)
        moment = KNM * max([math.hypot(*m) if geometry.radius else m[plane] for m in self._moments])
        decompression = self.characteristic * web.kern
        gain = code.compression_gain(decompression, moment) if decompression else 1.0
        if self.axial < 0 and self._neutral_axis_outside():
            gain = 0.0
        stress, slab = shear.fywd, None
        if web.width > code.SLAB_WIDTH_RATIO * web.depth:
            stress = min(stress, code.slab_tie_stress(web.height))
            terms = self.slab_terms(web)
            alone = code.slab_resistance(self.slab_fctd, web.width, web.depth, *terms)
            share = _EQUAL_SHARE if len(shear.struts) > 1 else 1.0
            if gain and not shear.twist and force <= share * alone:
                slab = alone
        least = code.least_tie_ratio(setup.fctm, setup.column.materials.fyk_MPa) * web.width
        literal = setup.options.beam_limits == "sempre"
        return Tied(
            *(strut, base, reduced, decompression, moment, gain, stress),
            tie_yield=code.tie_yield(web.depth, stress, shear.angle),
            slab=slab,
            least=least,
            spacing=code.largest_spacing(web.depth, force, resistance),
            leg_spacing=code.largest_leg_spacing(web.depth, force, resistance),
            limited=literal or bool(shear.twist) or force > gain * reduced,
        )

    @property
    def slab_fctd(self) -> float:
        setup = self.shear.setup
        fck = min(setup.column.materials.fck_MPa, code.LARGEST_SLAB_FCK)
        strength = code.lower_tensile_strength(fck, setup.options.edition)
        return strength / setup.column.materials.gamma_c

    def slab_terms(self, web: Web) -> tuple[float, float]:
        """ρ1 and σcp; tension lowers the latter by its design value."""
        force = self.characteristic if self.axial >= 0 else self.axial * KN
        stress = force / (self.shear.part.geometry.area / MM2)
        ratio = self.steel_mm2 * web.tension_share / (web.width * web.depth)
        return ratio, min(stress, _LARGEST_SLAB_STRESS * self.shear.setup.fcd / KPA)

    @property
    def reinforced(self) -> list[Tied]:
        """The planes whose shear asks more of the ties than 18.4.3 does."""
        return [] if self.exempt else [plane for plane in self.planes if not plane.slab]

    def needed(self, plane: Tied) -> float:
        """Asw/s of all its legs, torsion and the minimum included."""
        return max(plane.needed + self.shear.twist_legs, plane.least)

    def twist_limits(self) -> tuple[float, float]:
        """The area of one leg ÷ s that torsion needs, and the largest spacing."""
        shear, setup = self.shear, self.shear.setup
        webs = [web for plane in (0, 1) if (web := web_of(shear.part.geometry, plane))]
        assert shear.twist
        ratio = torsion.least_ratio(setup.fctm, setup.column.materials.fyk_MPa)
        leg = max(shear.twist.leg, ratio * min(web.width for web in webs) / 2)
        return leg, min(code.largest_spacing(web.depth, shear.usage, 1.0) for web in webs)

    def provided(self, layout: Layout, plane: Tied) -> float:
        return layout.legs(plane.strut.plane) * layout.leg_mm2 / layout.spacing

    def left_for_shear(self, layout: Layout, plane: Tied) -> float:
        if not plane.counts(layout):
            return 0.0
        return max(self.provided(layout, plane) - self.shear.twist_legs, 0.0)

    def usage(self, layout: Layout) -> float:
        """VSd ÷ VRd3, of both planes together."""
        if self.exempt:
            return self.bare_usage
        return code.combined_usage(*[p.usage(self.left_for_shear(layout, p)) for p in self.planes])

    def breaches(self, layout: Layout) -> list[tuple[Tied, str, float]]:
        """Each rule that these ties break, with the plane and by what ratio."""
        ratios = []
        for plane in self.reinforced:
            provided = self.provided(layout, plane)  # none, where no leg crosses a neck
            ratios.append((plane, "least", plane.least / provided if provided else math.inf))
            if plane.limited:
                ratios += [(plane, *each) for each in plane.spacing_ratios(layout)]
        return [each for each in ratios if each[2] > 1 + ROUNDING]


def _with_needs(planes: list[Tied], twist_legs: float) -> list[Tied]:
    """A plane that does well on its minimum ties leaves the rest of the ellipse to the other."""
    at_least = [p.usage(max(p.least - twist_legs, 0.0) if p.limited else 0.0) for p in planes]
    found = []
    for at, plane in enumerate(planes):
        other = min(at_least[1 - at], _EQUAL_SHARE) if len(planes) > 1 else 0.0
        excess = plane.strut.force / math.sqrt(1 - other**2) - plane.concrete
        found.append(plane._replace(needed=excess / plane.tie_yield) if excess > 0 else plane)
    return found
