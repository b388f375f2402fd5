"""The ways to join bars at a floor, in the foundation and at the roof. Sizes are in mm."""

import math
from collections.abc import Iterator, Sequence

from columnlib.core.drawing import Point
from columnlib.core.messages import Length, Message
from columnlib.design.building import matching
from columnlib.design.building.joint_faults import clash, judged
from columnlib.design.building.joints import (
    SAME_PLACE,
    UNDER_STARTERS,
    Fault,
    Joint,
    hook_leg,
    inward_hooks,
    lap_above,
)
from columnlib.design.building.lengths import (
    Crank,
    Lap,
    anchorage_of,
    bends_of,
    beside,
    crank_of,
    drop_of,
    lap_of,
    lengthened,
    reach_over_the_beam,
    start_of,
    weaker_fck,
)
from columnlib.design.building.storey_input import Foundation, StoreyBars, StoreyInput
from columnlib.design.building.zones import FIRST_TIE
from columnlib.design.detailing.layouts import CLOSEST_TIES
from columnlib.design.reinforcement.bent import rounded_up
from columnlib.design.reinforcement.layout import ROUNDING, Layout
from columnlib.mechanics.edges import NOT_FACING, Facing
from columnlib.nbr6118 import laps


def _cut_round(joint: Joint) -> Joint:
    """With the lap and the dowels lengthened until each piece is cut to a round length."""
    lower, upper, lap = joint.lower, joint.upper, joint.lap
    assert upper
    going_on = lower if any(joint.ends) else None
    if lap and (site := (going_on or upper).storey.site):
        under = going_on.storey.top - start_of(going_on) if going_on else 0.0
        short = joint.crank.shortening if joint.crank else 0.0
        length = round(site.longer(under + lap.length + short) - under, 6)
        joint = joint._replace(lap=lengthened(lap, length, upper.storey, short))
    if joint.dowel_lap and (site := upper.storey.site):
        joint = joint._replace(embedment=site.longer(joint.embedment + joint.rise) - joint.rise)
    return joint


def with_longer_lap(joint: Joint, length: float, leeway: float) -> Joint:
    """Of a joint that has no fault. It is judged again."""
    assert joint.lap and joint.upper
    lap = joint.lap._replace(leeway=leeway)
    if length < lap.length + ROUNDING:
        return joint._replace(lap=lap)
    lap = lengthened(lap, length - lap.short, joint.upper.storey)._replace(typical=True)
    return judged(_cut_round(joint._replace(lap=lap)))


def _lap_at_floor(lower: StoreyBars, upper: StoreyBars, going_on: bool) -> Lap | None:
    lap = lap_above(upper, lower.layout.bar if going_on else upper.layout.bar)
    if not (lap and going_on) or lap.drawn:
        return lap
    beyond = reach_over_the_beam(lower, upper)
    return lap._replace(length=beyond, anchors=True) if beyond > lap.length else lap


def at_foundation(upper: StoreyBars, foundation: Foundation) -> Joint:
    """The starters stand on the bottom mesh, or go as deep as they need if no depth is given."""
    needed = anchorage_of(beside(upper, None), foundation.fck)
    room = rounded_up(needed) if foundation.depth is None else foundation.depth - UNDER_STARTERS
    joint = Joint(
        *("fundacao", None, upper),
        dowels=upper.storey.placed(upper.layout.centres),
        embedment=upper.storey.drawn.embedment or room,
        lap=lap_above(upper, upper.layout.bar),
        anchorage=needed,
        foundation=foundation,
    )
    joint = _cut_round(joint)
    if room >= needed - ROUNDING:
        return judged(joint)
    reason = Message(
        "A {}, com {}, não ancora os arranques: precisa de {} ({}). Aumente "
        "{@h_fundacao_mm} ou {@fck_fundacao_MPa}.",
        foundation.name,
        Length(foundation.depth or 0),
        Length(joint.least_depth),
        foundation.clause,
    )
    return judged(joint, Fault("nao_atende", reason))


def at_roof(lower: StoreyBars) -> Joint:
    storey, layout = lower.storey, lower.layout
    hooks = inward_hooks(layout, hook_leg(lower)) if lower.tension else ()
    needed = anchorage_of(lower, storey.materials.fck_MPa)
    return judged(Joint("topo", lower, None, (None,) * layout.bars, hooks, anchorage=needed))


def beside_a_gap(lower: StoreyBars | None, upper: StoreyBars | None) -> Joint:
    """Bars under a storey that has none stop; those over one start from dowels."""
    if upper is None:
        return judged(Joint("aberta", lower, None, (None,) * (lower.layout.bars if lower else 0)))
    bar = upper.layout.bar
    below = lap_of(upper, bar, upper.storey.materials.fck_MPa, upper)
    joint = Joint(
        *("aberta", None, upper),
        dowels=upper.storey.placed(upper.layout.centres),
        embedment=rounded_up(below.length + upper.layout.cover),
        lap=lap_above(upper, bar),
        dowel_lap=below,
    )
    reason = (
        "O lance de baixo ficou sem barras, e a emenda com ele não foi verificada. Resolva-o e "
        "calcule de novo."
    )
    return judged(_cut_round(joint), Fault("nao_verificada", reason, avoidable=False))


def _crank_height(storey: StoreyInput) -> float:
    return max(storey.floor_depth - FIRST_TIE, 0.0)


def _meeting(lower: StoreyBars, upper: StoreyBars) -> matching.Meeting:
    below, above = lower.storey, upper.storey
    (x0, y0), (x1, y1) = below.centroid, above.centroid
    return matching.Meeting(
        lower.layout.untied,  # so that more floors meet alike
        upper.layout.untied,
        (x1 - x0, y1 - y0),
        _crank_height(below) * laps.STEEPEST_CRANK,
        above.rules.lapped,
        max(below.rules.aggregate, above.rules.aggregate),
    )


def facing(below: StoreyInput, above: StoreyInput) -> Facing:
    """What `bound_edges` needs to count the bars that can go on, by their pitches alone."""
    outline, site = below.outline, below.site
    if (
        (outline, below.offset) != (above.outline, above.offset)
        or outline.circular
        or not outline.solid
    ):
        return NOT_FACING
    unbent = crank = _crank_height(below) * laps.STEEPEST_CRANK
    if site and site.most_marks <= 2 and above.rules.lapped:
        unbent = min(float(site.unbent_offset), crank)
    return float(outline.b), float(outline.h), crank, unbent


def pitch_figures(layout: Layout) -> tuple[float, float, int, int]:
    """Its own part of the same."""
    gaps = (layout.bars_b - 1, layout.bars_h - 1) if layout.evenly_counted else (0, 0)
    return layout.bar, layout.d_prime, *gaps


def most_going(lower: StoreyBars, upper: StoreyBars) -> tuple[int, int]:
    """The most bars that go on at a floor, and the most that do within the site's number of marks.

    It asks only where the bars lie, which is far quicker than working out the joint.
    """
    meeting, site, centres = _meeting(lower, upper), lower.storey.site, lower.layout.centres
    pairs = matching.pairs_at(meeting, "cranked").values()
    if site and lower.storey.outline.solid:
        offsets = [round(math.dist(centres[below], seat), 6) for below, seat in pairs]
        if (len(pairs) < len(centres)) + len(set(bends_of(offsets, site))) > site.most_marks:
            unbent = meeting._replace(reach=min(site.unbent_offset, meeting.reach))
            return len(pairs), len(matching.pairs_at(unbent, "cranked"))
    return len(pairs), len(pairs)


def at_floor(lower: StoreyBars, upper: StoreyBars) -> Iterator[Joint]:
    """With cranks, or just the unbent ones; with dowels in their place; failing those, alone."""
    below, above, meeting = lower.storey, upper.storey, _meeting(lower, upper)
    sound, seen = False, []
    own_bars = above.given or above.fixed
    no_dowels_drawn = own_bars and above.drawn.lap.length and not above.drawn.embedment
    ways: list[tuple[matching.Going, float]] = [("cranked", meeting.reach)]
    if below.site:
        ways.append(("cranked", min(below.site.unbent_offset, meeting.reach)))
    ways += [("straight", meeting.reach), ("none", meeting.reach)]
    for going, reach in ways:
        if going == "none" and sound:
            return
        found = matching.match(meeting._replace(reach=reach), going)
        if found in seen:
            continue
        seen.append(found)
        moves = matching.moves(lower.layout.centres, found.ends)
        crank = crank_of(lower, moves, _crank_height(below)) if moves else None
        if crank and crank.spacing < CLOSEST_TIES:
            continue
        joint = _at_floor(lower, upper, meeting, found, crank)
        spoilt = any(fault.avoidable for fault in joint.faults) or "marks" in joint.concessions
        sound = sound or not spoilt
        yield joint
        if sound and (not crank or no_dowels_drawn):
            return


def _bends(lower: StoreyBars, ends: Sequence[Point | None]) -> tuple[float, ...]:
    starts = lower.storey.placed(lower.layout.centres)
    moves = [math.dist(start, end) if end else 0.0 for start, end in zip(starts, ends, strict=True)]
    return tuple(bends_of([move * (move >= SAME_PLACE) for move in moves], lower.storey.site))


def _at_floor(
    lower: StoreyBars,
    upper: StoreyBars,
    meeting: matching.Meeting,
    found: matching.Match,
    crank: Crank | None,
) -> Joint:
    below, dowel_lap, embedment = lower.storey, None, 0.0
    if found.dowels:
        fck = weaker_fck(lower, upper)
        dowel_lap = lap_of(beside(upper, lower), lower.layout.bar, fck, lower, found.gap)
        embedment = upper.storey.drawn.embedment or rounded_up(dowel_lap.length + drop_of(lower))
    faults = []
    if found.crowded:
        reason = (
            "Na emenda, as barras dos dois lances não deixam o espaço livre mínimo (18.4.2.2). "
            "Mude as barras de um deles ou aumente a seção."
        )
        faults.append(Fault("nao_atende", reason))
    if beyond := matching.overhang_at(meeting):
        reason = Message(
            "A seção avança {} para fora da de «{}» e precisa de um elemento de transição, "
            "que não foi calculado. Confira as medidas, {@dx_mm} e {@dy_mm}, ou projete-o à "
            "parte.",
            Length(beyond, 0),
            below.name,
        )
        faults.append(Fault("nao_verificada", reason, avoidable=False))
    dx, dy = below.centroid
    ends = tuple([end and (end[0] + dx, end[1] + dy) for end in found.ends])
    joint = Joint(
        *("piso", lower, upper),
        ends=ends,
        dowels=below.placed(found.dowels),
        embedment=embedment,
        lap=_lap_at_floor(lower, upper, bool(found.going_on)),
        dowel_lap=dowel_lap,
        crank=crank,
        paired=found.paired,
        partners=found.partners,
        cranked=_bends(lower, ends) if crank else (),
    )
    joint = _cut_round(joint)
    if found.dowels and (lap := lap_above(lower, lower.layout.bar)):
        faults += clash(joint, lap.length, 2 * lower.layout.steel_mm2 / below.outline.area)
    return judged(joint, *faults)
