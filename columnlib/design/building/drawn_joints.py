"""A storey's lap and starters as a drawing has them, held against what its joints need. In mm."""

from collections.abc import Iterator
from dataclasses import replace

from columnlib.core.messages import Length, Message, SectionArea, SteelArea, joined
from columnlib.core.numbers import brief, fixed
from columnlib.core.verdict import HOLDING_BACK, Finding
from columnlib.design.building.joints import Joint
from columnlib.design.building.lengths import beside, lap_of, reach_over_the_beam, weaker_fck
from columnlib.design.building.storey_input import DrawnFoot
from columnlib.design.column.checks.check import Topic
from columnlib.design.detailing.given_lap import (
    GIVEN_LAP,
    Starters,
    least_steel_of,
    with_drawn_lap,
    with_findings,
)
from columnlib.design.detailing.result import Detail
from columnlib.design.detailing.unreviewed import unreviewed_finding
from columnlib.design.reinforcement.bent import rounded_up
from columnlib.design.reinforcement.layout import ROUNDING
from columnlib.nbr6118.bars import bar_area
from columnlib.nbr6118.detailing import LARGEST_RATIO

STARTERS = Topic("esperas", "Esperas e arranques informados", "9.4.2.5 e 9.5.2")


def _sizes(drawn: DrawnFoot) -> list[float]:
    """Of each starter, the thickest first."""
    return [size for count, size in drawn.starters for _ in range(count)]


def _lapped_with(foot: Joint, drawn: DrawnFoot) -> Starters:
    """Drawn starters are paired with the bars in order of size."""
    assert foot.upper
    layout, sizes = foot.upper.layout, _sizes(drawn)
    pairs = list(zip(layout.diameters, foot.starter_sizes, strict=True))
    if sizes:
        pairs = list(zip(sorted(layout.diameters, reverse=True), sizes, strict=False))
    thinner = max((starter for own, starter in pairs if own < layout.bar), default=0.0)
    going_on = foot.lower and any(foot.ends)
    reach = reach_over_the_beam(foot.lower, foot.upper) if foot.lower and going_on else 0.0
    return Starters(max(starter for _, starter in pairs), thinner, reach)


def _with_lap(detail: Detail, foot: Joint, drawn: DrawnFoot) -> Detail:
    """A floor that needs some dowels may have been drawn with nothing else, and a shorter lap."""
    detailed = foot.lap.length if foot.lap else 0.0
    found = with_drawn_lap(detail, drawn.lap, _lapped_with(foot, drawn), detailed)
    short = next((f for f in found.findings if _is_short_lap(f)), None)
    if short is None or drawn.starters or not foot.dowels:
        return found
    alone = with_drawn_lap(detail, drawn.lap, None, detailed)
    if any(map(_is_short_lap, alone.findings)):
        return found
    reason = Message(
        "O traspasse só basta se o lance parte todo de esperas da sua bitola. Informe {@esperas}. "
        "Se as barras de baixo sobem: {}",
        short.reason,
    )
    added = [f for f in alone.findings[len(detail.findings) :] if f.name != GIVEN_LAP.name]
    held = with_findings(detail, [GIVEN_LAP.found("nao_verificada", reason), *added])
    return replace(held, unreviewed=alone.unreviewed)


def _is_short_lap(finding: Finding) -> bool:
    return finding.name == GIVEN_LAP.name and finding.state == "nao_atende"


def _starters_finding(detail: Detail, drawn: DrawnFoot) -> Finding:
    """At the floor only the starters resist."""
    assert detail.adopted and detail.verdict
    layout, sizes = detail.adopted.layout, _sizes(drawn)
    text = " + ".join(f"{count} Ø{brief(size)}" for count, size in drawn.starters)
    area = sum(map(bar_area, sizes))
    ratio = (area + layout.steel_mm2) / layout.outline.area
    if detail.inputs.rules.lapped and ratio > LARGEST_RATIO + ROUNDING:
        reason = (
            f"Com as esperas, {text}, a taxa na emenda chega a {fixed(100 * ratio, 2)} %, e o "
            "máximo é 8 % (17.3.5.3.2). Aumente a seção ou use luvas."
        )
        return STARTERS.found("nao_atende", reason, ratio / LARGEST_RATIO)
    bars = sorted(layout.diameters, reverse=True)
    if len(sizes) >= len(bars) and all(a >= b for a, b in zip(sizes, bars, strict=False)):
        return STARTERS.found("atende", f"As esperas, {text}, cobrem as barras uma a uma.")
    needed = least_steel_of(detail.verdict)
    if needed and area < needed:
        reason = Message(
            "As esperas, {}, somam {}, e o lance pede {}. Dê a cada barra uma da sua bitola.",
            text,
            SectionArea(area, 0),
            SteelArea(needed),
        )
        return STARTERS.found("nao_atende", reason, needed / area)
    reason = (
        f"As esperas, {text}, não cobrem as barras uma a uma, e na base só elas resistem. Complete-"
        "as, ou verifique o lance com elas no lugar das barras."
    )
    return STARTERS.found("nao_verificada", reason)


def _embedment_finding(foot: Joint, given: float) -> Finding:
    """A dowel laps the bars that stop a cover under the floor."""
    where, needed = "na " + foot.foundation.name if foot.foundation else "", foot.anchorage
    if foot.dowel_lap and foot.upper:
        where = "no lance de baixo"
        needed = foot.dowel_lap.least + (foot.lower or foot.upper).layout.cover
    needed = rounded_up(needed)
    reason = Message(
        "As esperas entram {} {}, e precisam de {}.", Length(given), where, Length(needed)
    )
    if given >= needed:
        return STARTERS.found("atende", reason, needed / given)
    return STARTERS.found("nao_atende", reason + " Alongue-as.", needed / given)


def _unforeseen_dowels(foot: Joint, given: float) -> Finding:
    """Every bar from below was taken to go on, yet the drawing has dowels in their place."""
    lower, upper = foot.lower, foot.upper
    assert lower and upper
    lap = lap_of(beside(upper, lower), lower.layout.bar, weaker_fck(lower, upper), lower)
    return _embedment_finding(foot._replace(dowel_lap=lap), given)


def _as_one(found: list[Finding]) -> list[Finding]:
    """In the worst of their states."""
    if not found:
        return []
    worst = next((each for state in HOLDING_BACK for each in found if each.state == state), None)
    told = [each for each in found if not worst or each.state in HOLDING_BACK]
    usage = max((each.usage for each in told if each.usage), default=None)
    reason = joined(" ", (each.reason for each in told))
    return [(worst or found[0])._replace(usage=usage, reason=reason)]


def _left_out(foot: Joint, head: Joint, drawn: DrawnFoot) -> Iterator[str]:
    assert foot.upper
    if foot.dowels and not drawn.starters:
        yield "esperas"
    if foot.dowels and not drawn.embedment:
        if not foot.foundation:
            yield "ancoragem das esperas"
        elif foot.foundation.depth is None:
            yield "ancoragem na fundação"
    if head.anchorage and foot.upper.storey.beam is None:
        yield "ancoragem no topo"


def with_drawn_joints(detail: Detail, foot: Joint, head: Joint, *, review: bool) -> Detail:
    """With a check of whatever is given. Bars that we chose have no drawing, but in a `review`."""
    assert foot.upper
    storey = foot.upper.storey
    drawn, own = storey.drawn, bool(storey.given or storey.fixed)
    chosen = ("barras",) * (not own) + ("estribos",) * (not storey.tied_as_drawn)
    detail = _with_lap(replace(detail, unreviewed=chosen), foot, drawn)
    found = [_starters_finding(detail, drawn)] if drawn.starters else []
    if drawn.embedment:
        found.append(
            (_embedment_finding if foot.dowels else _unforeseen_dowels)(foot, drawn.embedment)
        )
    unreviewed = (*detail.unreviewed, *_left_out(foot, head, drawn)) if own or review else ()
    found = _as_one(found) + [unreviewed_finding(unreviewed)] * review
    return replace(with_findings(detail, found), unreviewed=unreviewed)
