"""Real bars for a continuous column, with their laps and pieces. Levels are in mm.

The building's search chooses them, with each lift as a short column under the total moments.
"""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from columnlib.core import numbers
from columnlib.core.display import CM
from columnlib.core.messages import Length, Message
from columnlib.core.verdict import Finding
from columnlib.design.building import findings
from columnlib.design.building.joints import Joint
from columnlib.design.building.model import Stack
from columnlib.design.building.stack import detail_stack
from columnlib.design.building.storey_input import StoreyInput
from columnlib.design.column.checks.bars_in_tension import leaves_kern
from columnlib.design.column.clear_height import Span
from columnlib.design.column.fire_terms import NO_FIRE
from columnlib.design.column.loading import scaled
from columnlib.design.column.model import Column, Loads, Options, Segment
from columnlib.design.column.setup import BRACED_LENGTH
from columnlib.design.continuous.bending import Areas, MemberBending
from columnlib.design.continuous.lifts import Lift, lifts_of
from columnlib.design.continuous.model import OUT_OF_SCOPE, ContinuousInput, StretchSteel
from columnlib.design.detailing.layouts import patterns, probe
from columnlib.design.detailing.model import DetailingInput
from columnlib.design.detailing.serving import follows, serving_bars
from columnlib.design.inputs.rebar import Splice
from columnlib.design.materials import Materials
from columnlib.design.member.model import MemberStretch
from columnlib.design.prices import EXAMPLE_PRICES
from columnlib.design.reinforcement.layout import ROUNDING, Layout, Rules
from columnlib.design.shapes.geometry import MM, geometry_of
from columnlib.design.shapes.sections import Section
from columnlib.design.shapes.symmetry import least_outer_side
from columnlib.nbr6118.columns import small_side_factor

_LARGE_MM2 = 1e6
_NO_MOMENT = 1e-6  # kNm


@dataclass
class Asked:
    """What a lift's bars must do, beyond resisting the total moments. Each may be raised."""

    steel_mm2: float
    shear_factor: float = 1.0
    tension: bool = False
    least_ties: bool = False  # those of a cracked section (17.4.1.1.1)


class Placed(NamedTuple):
    """A lift with its bars, by these rules, and the joints at its ends.

    `in_node` is the anchorage that its bars need at its top, in a corbel or a cap; 0 if none.
    """

    lift: Lift
    layout: Layout
    rules: Rules
    tension: bool
    foot: Joint
    head: Joint
    in_node: float = 0.0

    @property
    def node_note(self) -> str:
        """Blank if its bars need no anchorage there."""
        if not self.in_node:
            return ""
        return Message(
            "Na cota {} m, as barras tracionadas que param pedem {} de ancoragem no nó do consolo "
            "ou da travessa, que se detalha à parte.",
            numbers.fixed(self.lift.top * MM, 2),
            Length(10 * math.ceil(self.in_node / 10)),
        )

    @property
    def splices(self) -> Finding:
        found = findings.splice_finding(self.foot, self.head)
        return found._replace(reason=Message("{} {}", found.reason, self.node_note).strip())


class _Slice(Span):
    """Built to its height but calculated with none, as its moments are already the total ones."""

    def column(
        self, section: Section, materials: Materials, segments: tuple[Segment, ...] = ()
    ) -> Column:
        return Column(section, materials, BRACED_LENGTH)


def slice_inputs(
    options: Options, height_m: float, loads: Sequence[Loads], rules: Rules, *, any_shape: bool
) -> DetailingInput:
    """For a section under forces that already hold the imperfection and the second order."""
    options = replace(
        options,
        method="geral" if any_shape else "exato",
        biaxial=True,
        imperfection="momento_minimo",
        oblique_minimum="envoltoria",
        gamma_n=None,
        tension=True,
        fire=NO_FIRE,
    )
    return DetailingInput(_Slice(height_m, "biarticulado"), loads, options, rules)


def _forces(bending: MemberBending, areas: Areas, lift: Lift, asked: Asked) -> list[Loads]:
    """At the most used section and at each plane's largest moment, over the section's own γn."""
    geometry = geometry_of(bending.sections[lift.stretches.start])
    factor, found = small_side_factor(least_outer_side(geometry) / MM), []
    states = enumerate(bending.states(areas))
    for (number, state), at in itertools.product(states, lift.stretches):
        first = bending.first_order[number][at]
        axial, moments = float(first.axial[0]), [abs(first.first).max(1).tolist()]
        if state.demands:
            demand = state.demands[at]
            axial, moments = demand.axial, [demand.moments]
            if not geometry.polygonal:
                moments += [(demand.largest_moments[0], 0.0), (0.0, demand.largest_moments[1])]
        one, two = (asked.shear_factor * shear for shear in bending.shears(number, at, areas))
        if asked.least_ties:  # with no compression, the slightest shear calls for them
            found.append(Loads(0.0, shear_kN=min(one, 1.0), shear2_kN=min(two, 1.0)))
        for over_h, over_b in moments:
            own = Loads(axial, top_kNm=over_h, bottom_kNm=over_h, shear_kN=one, shear2_kN=two)
            found.append(scaled(replace(own, top2_kNm=over_b, bottom2_kNm=over_b), 1 / factor))
    if asked.tension:  # a slight force outside the kern
        found.append(Loads(1.0, top_kNm=geometry.depths[0], bottom_kNm=geometry.depths[0]))
    return [replace(own, name=str(at)) for at, own in enumerate(dict.fromkeys(found))]


def _as_typed(given: ContinuousInput, at: int, rules: Rules) -> tuple[Layout, ...]:
    """The thinnest bars that hold the area in the number that the user gave, if any do."""
    own, stretch = given.steels[at], given.member.stretches[at]
    every = () if own.free else patterns(own.outline, rules, stretch.materials.fck_MPa)
    largest = rules.largest_ratio * own.outline.area
    serving = (
        tuple(pattern)
        for pattern in every
        if follows(pattern[0], stretch.section)
        and rules.least_steel_mm2 - ROUNDING <= pattern[0].steel_mm2 <= largest
    )
    return min(serving, key=lambda pattern: pattern[0].steel_mm2, default=())


def _large_cage(own: StretchSteel, stretch: MemberStretch, inputs: DetailingInput) -> Layout | None:
    """The first of the most even patterns that passes, where trying them all would take minutes."""
    bare = probe(own.outline)
    if own.bars or bare is None or bare.plain or own.outline.area < _LARGE_MM2:
        return None
    least = inputs.rules.least_steel_mm2
    offers = serving_bars([inputs], stretch.section, stretch.materials, least, own=False)
    return next((offer.layout for offer in offers), None)


def _storey(
    bending: MemberBending, areas: Areas, lift: Lift, asked: Asked, splice: Splice, *, typed: bool
) -> StoreyInput:
    given, at = bending.given, lift.stretches[-1]
    own, top = given.steels[at], round(given.member.levels_m[-1] / MM, 3)
    splice = splice if splice in own.splices else own.splices[0]
    rules = replace(own.rules, splice=splice, least_steel_mm2=asked.steel_mm2)
    height, loads = (lift.top - lift.bottom) * MM, _forces(bending, areas, lift, asked)
    inputs = slice_inputs(given.options, height, loads, rules, any_shape=bool(own.outline.polygon))
    at_a_level = math.isclose(lift.top * MM, given.member.levels_m[at + 1], abs_tol=MM)
    fixed = own.fixed or (_as_typed(given, at, rules) if typed and not own.given else ())
    if not fixed and (cage := _large_cage(own, bending.member.stretches[at], inputs)):
        fixed = (cage,)
    return StoreyInput(
        *(lift.name, lift.bottom, lift.top, own.outline, given.member.stretches[at].materials),
        column_inputs=[inputs],
        beam=own.beam if at_a_level else None,
        offset=own.offset,
        fixed=fixed,
        given=own.given,
        last=lift.top == top,
        site=None if own.given else given.site,
    )


def _without_beam(given: ContinuousInput, lift: Lift, head: Joint) -> Joint:
    """Bars that end where no beam takes a moment from them have none to be anchored in."""
    at = lift.stretches[-1]
    framed = any(each.rotational_kNm_rad for each in given.member.stretches[at].restraints)
    return head if framed or given.steels[at].beam else head._replace(anchorage=0.0)


def _cracks_at_top(bending: MemberBending, lift: Lift) -> bool:
    """Whether a moment stretches its bars right where they end."""
    at = lift.stretches[-1]
    tops = (own[at] for own in bending.first_order)
    forces = [(own.axial[-1], own.first[0, -1], own.first[1, -1]) for own in tops]
    bent = [own for own in forces if max(map(abs, own[1:])) > _NO_MOMENT]
    return bool(bent) and leaves_kern(bending.given.steels[at].outline, bent)


def place_bars(
    bending: MemberBending, areas: Areas, asked: Sequence[Asked], splice: Splice, *, typed: bool
) -> tuple[Stack, list[Placed]] | None:
    """`asked` goes by lift. With `typed`, bars keep the number that was given. None if none fit."""
    given, lifts = bending.given, lifts_of(bending.given)
    storeys = [
        _storey(bending, areas, lift, own, splice, typed=typed)
        for lift, own in zip(lifts, asked, strict=True)
    ]
    while True:
        stack, found = detail_stack([given.name], storeys, given.foundation, EXAMPLE_PRICES)
        placed = []
        for lift, storey, own in zip(lifts, storeys, found, strict=True):
            if not (own.ends and (bars := own.ends[0].upper)):
                return None
            head = _without_beam(given, lift, own.ends[1])
            in_node = (own.ends[1].anchorage - head.anchorage) * _cracks_at_top(bending, lift)
            built = bars.layout, storey.rules, bars.tension
            placed.append(Placed(lift, *built, own.ends[0], head, in_node))
        # The parts of one stretch are one section of the member, so they take the same bars.
        heaviest = {p.lift.stretches: p.layout for p in sorted(placed, key=_steel_of)}
        if all(own.layout == heaviest[own.lift.stretches] for own in placed):
            break
        storeys = [
            replace(storey, fixed=(), given=heaviest[lift.stretches])
            for lift, storey in zip(lifts, storeys, strict=True)
        ]
    of_beams = set(findings.drawing_notes([own.ends[1] for own in found if own.ends]))
    of_beams -= set(findings.drawing_notes([own.head for own in placed]))
    notes = (note for note in stack.notes if note not in of_beams)
    nodes = filter(None, (CM.text(own.node_note) for own in placed))
    return replace(stack, notes=(*notes, *nodes, OUT_OF_SCOPE)), placed


def _steel_of(placed: Placed) -> float:
    return placed.layout.steel_mm2
