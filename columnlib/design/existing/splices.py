"""The given laps and anchorages of a storey, judged again in another concrete."""

import functools
from collections.abc import Sequence
from dataclasses import replace

from columnlib.core.messages import joined
from columnlib.core.verdict import Finding
from columnlib.design.building import joining
from columnlib.design.building.drawn_joints import with_drawn_joints
from columnlib.design.building.findings import SPLICES, faults_of
from columnlib.design.building.full_check import check_fully
from columnlib.design.building.joints import Joint
from columnlib.design.building.memoria import StoreyMemoria
from columnlib.design.building.offsets import Shift, loads_in_concrete
from columnlib.design.building.screening import likely_governing
from columnlib.design.building.storey_input import NOTHING_DRAWN, StoreyBars
from columnlib.design.column.bending.state import severity
from columnlib.design.column.model import Loads
from columnlib.design.detailing.arrangement import arranged
from columnlib.design.detailing.given_lap import DrawnLap, with_drawn_lap
from columnlib.design.detailing.result import Detail, verify_layout
from columnlib.design.existing.given_column import GivenColumn
from columnlib.design.prices import EXAMPLE_PRICES
from columnlib.design.reinforcement.layout import ROUNDING

_LIKELY = 3


def _lone_lap(drawn: DrawnLap, column: GivenColumn) -> Sequence[Finding]:
    detail = verify_layout(column.inputs, column.layout, column.materials, EXAMPLE_PRICES)
    return with_drawn_lap(replace(detail, findings=()), drawn).findings


def lone_column(detail: Detail, drawn: DrawnLap) -> GivenColumn:
    """A storey on its own, with the lap of its drawing if that was given."""
    assert detail.adopted
    loads, states = detail.inputs.loads, detail.states()
    worst = sorted(range(len(loads)), key=lambda number: -severity(states[number]))[:_LIKELY]
    heaviest = max(range(len(loads)), key=lambda number: loads[number].axial_kN)
    likely = [loads[number] for number in dict.fromkeys([*worst, heaviest])]
    splices = functools.partial(_lone_lap, drawn) if any(drawn) else None
    adopted = detail.adopted
    return GivenColumn(detail.inputs, adopted.layout, adopted.materials, likely, splices)


def _rejoined(joint: Joint, lower: StoreyBars | None, upper: StoreyBars | None) -> Joint:
    """The same bars going on and stopping, in other concretes."""
    if joint.kind == "aberta":
        return joining.beside_a_gap(lower, upper)
    if lower and upper:
        ways = list(joining.at_floor(lower, upper))
        return next((way for way in ways if way.ends == joint.ends), ways[0])
    if lower:
        return joining.at_roof(lower)
    assert upper
    assert joint.foundation
    return joining.at_foundation(upper, joint.foundation)


def _anchorage_finding(foot: Joint, head: Joint) -> Finding:
    """Of the joints' faults, those of strength. The others are rules, such as the 8 % at a lap."""
    assert head.lower
    depth = foot.foundation.depth if foot.foundation else None
    room = min(foot.embedment, depth - foot.spare_depth) if depth else foot.embedment
    short = foot.foundation is not None and room < foot.anchorage - ROUNDING
    if head.anchorage and (beam := head.lower.storey.beam):
        short = short or beam - head.lower.layout.cover < head.anchorage - ROUNDING
    if short:
        return SPLICES.found("nao_atende", "A ancoragem das barras é curta.")
    unknown = [fault.reason for fault in faults_of(foot, head) if fault.state == "nao_verificada"]
    return SPLICES.found("nao_verificada" if unknown else "atende", joined(" ", unknown))


def _in_stack(memoria: StoreyMemoria, same_footing: bool, column: GivenColumn) -> list[Finding]:
    foot, head, materials = memoria.foot, memoria.head, column.materials
    check = check_fully(column.inputs, column.layout, materials, column.likely, kept=True)
    bars = memoria.bars._replace(
        storey=replace(memoria.bars.storey, materials=materials),
        steel_demand_ratio=check.steel_demand_ratio,
        tension=check.tension,
    )
    if foot.foundation and same_footing:
        foot = foot._replace(foundation=foot.foundation._replace(fck=materials.fck_MPa))
    foot, head = _rejoined(foot, foot.lower, bars), _rejoined(head, bars, head.upper)
    adopted = arranged(column.inputs, column.layout, materials, EXAMPLE_PRICES, check.tension)
    detail = Detail(column.inputs, EXAMPLE_PRICES, (), (), (), adopted, check.verdict)
    detail = with_drawn_joints(detail, foot, head, review=False)
    return [_anchorage_finding(foot, head), *detail.findings]


def _reloaded(memoria: StoreyMemoria, shifts: Sequence[Shift], fck: float) -> dict[Loads, Loads]:
    loads = loads_in_concrete(memoria.bars.storey, shifts, fck)
    return dict(zip(memoria.inputs.loads, loads, strict=True))


def stacked_column(
    memoria: StoreyMemoria, shifts: Sequence[Shift], *, same_footing: bool
) -> GivenColumn:
    """A storey of a stack, whose neighbours stay as they are.

    With `same_footing`, the foundation has whatever concrete the storey has.
    """
    storey, layout, loads = memoria.bars.storey, memoria.bars.layout, memoria.inputs.loads
    bending, shear = likely_governing(storey, loads)
    likely = list(dict.fromkeys([loads[memoria.worst[0]], *bending, *shear]))
    foundation = memoria.foot.foundation
    measured = storey.drawn != NOTHING_DRAWN or storey.beam or (foundation and foundation.depth)
    faulty = faults_of(memoria.foot, memoria.head)
    splices = functools.partial(_in_stack, memoria, same_footing)
    return GivenColumn(
        memoria.inputs,
        layout,
        storey.materials,
        likely,
        splices if measured or faulty else None,
        functools.partial(_reloaded, memoria, shifts) if shifts else None,
    )
