"""The rules that a joint may break. Sizes are in mm."""

from collections.abc import Iterator

from columnlib.core.messages import Length, Message
from columnlib.core.numbers import fixed
from columnlib.design.building.joints import Fault, Joint, hook_leg
from columnlib.design.building.lengths import (
    anchorage_of,
    start_of,
)
from columnlib.design.building.storey_input import StoreyBars
from columnlib.design.reinforcement.bent import STOCK_LENGTH
from columnlib.design.reinforcement.layout import ROUNDING
from columnlib.nbr6118 import laps
from columnlib.nbr6118.bars import bar_area
from columnlib.nbr6118.detailing import LARGEST_RATIO

_OVER_A_LAP = 100.0  # for a zone of stepped ties to start there


def _ends_in_the_beam(joint: Joint, lower: StoreyBars) -> bool:
    """Whether a bar stops there, or is coupled to one too thin to take its force on."""
    upper = joint.upper
    if lower.storey.bare_top:  # the dowels, or the bars above, take the whole moment on
        return False
    if None in joint.ends or upper is None:
        return True
    pairs = zip(upper.layout.diameters, joint.starter_sizes, strict=True)
    share = lower.steel_demand_ratio
    return not joint.lap and any(bar_area(own) < share * bar_area(below) for own, below in pairs)


def judged(joint: Joint, *more: Fault) -> Joint:
    """With its ratios, and the faults that any joint may have."""
    lower, upper = joint.lower, joint.upper
    going_on = len(joint.ends) - joint.ends.count(None)
    added = sum(map(bar_area, joint.dowel_sizes))
    above = below = 0.0
    if upper and joint.lap:
        starters = sum(map(bar_area, joint.starter_sizes))
        above = (upper.layout.steel_mm2 + starters) / upper.storey.outline.area
    if lower and added:
        below = (lower.layout.steel_mm2 + added) / lower.storey.outline.area
    joint = joint._replace(ratios=(above, below))
    if lower and lower.tension and joint.kind != "topo" and _ends_in_the_beam(joint, lower):
        joint = joint._replace(anchorage=anchorage_of(lower, lower.storey.materials.fck_MPa))
    faults = (*more, *_beam_faults(joint), *_lap_faults(joint), *_length_faults(joint, going_on))
    return joint._replace(faults=faults) if faults else joint


def _beam_faults(joint: Joint) -> Iterator[Fault]:
    """At the roof every bar ends in the beam; at a floor, the stretched ones that go no further."""
    lower = joint.lower
    if not lower or lower.storey.beam is None or not joint.anchorage:
        return
    if lower.storey.beam - joint.spare_depth < joint.anchorage - ROUNDING:
        reason = Message(
            "No topo, a viga de {} não ancora as barras deste lance: precisa de {} "
            "(9.4.2.5). Aumente {@h_viga_mm}, a seção ou o fck.",
            Length(lower.storey.beam),
            Length(joint.least_depth),
        )
        yield Fault("nao_atende", reason, below=True)


def _lap_faults(joint: Joint) -> Iterator[Fault]:
    upper, lap = joint.upper, joint.lap
    if max(joint.ratios) > LARGEST_RATIO + ROUNDING:
        yield Fault(
            "nao_atende",
            Message(
                "Na emenda, a taxa chega a {} %, e o máximo é 8 % (17.3.5.3.2). Aumente a "
                "seção ou use luvas ({@emenda = sem_traspasse}).",
                fixed(100 * max(joint.ratios), 2),
            ),
        )
    if any(each and each.bar > laps.LARGEST_LAPPED_BAR for each in (lap, joint.dowel_lap)):
        yield Fault(
            "nao_atende",
            Message(
                "Barras de Ø40 não se emendam por traspasse (9.5.2), nem com esperas. "
                "Mantenha as barras e a seção, com luvas, ou reduza {@phi_max_mm}."
            ),
        )
    if upper and lap and upper.tension and upper.layout.layers > 1:
        yield Fault(
            "nao_atende",
            Message(
                "Barras tracionadas em duas camadas não se emendam todas na mesma seção "
                "(9.5.2.1). Aumente a seção ou use luvas ({@emenda = sem_traspasse})."
            ),
        )


def _length_faults(joint: Joint, going_on: int) -> Iterator[Fault]:
    lower, upper = joint.lower, joint.upper
    remedy = "Use barras mais finas ou una o lance curto ao vizinho."
    over = _OVER_A_LAP if upper and upper.storey.site else 0.0
    if upper and joint.rise + over > upper.storey.height - upper.layout.cover:
        reason = Message(
            "A emenda, de {}, não cabe na altura do lance. {}", Length(joint.rise), remedy
        )
        yield Fault("nao_atende", reason)
    if lower and joint.embedment + over > lower.storey.top - start_of(lower):
        reason = Message(
            "A espera desce {}, mais que o lance de baixo. {}", Length(joint.embedment), remedy
        )
        yield Fault("nao_atende", reason)
    if lower:
        length = lower.storey.top - start_of(lower) + (joint.rise if going_on else 0.0)
        if length + (hook_leg(lower) if joint.hooks else 0) > STOCK_LENGTH:
            reason = Message(
                "As barras de «{}» passam de 12 m, e a emenda a meia altura não foi "
                "detalhada. Divida o lance em dois, ambos com o {@L_m} do conjunto.",
                lower.storey.name,
            )
            yield Fault("nao_verificada", reason, lower.storey.height < STOCK_LENGTH, below=True)


def clash(head: Joint, rise: float, ratio: float) -> list[Fault]:
    """If its dowels come down into the lower storey's own lap, of that length and steel ratio."""
    lower, upper = head.lower, head.upper
    if not (lower and upper and head.dowels) or head.embedment + rise <= lower.storey.height:
        return []
    ratio += sum(map(bar_area, head.dowel_sizes)) / lower.storey.outline.area
    if ratio <= LARGEST_RATIO + ROUNDING and not head.paired:
        return []
    reason = (
        f"As esperas descem até a emenda de «{lower.storey.name}», onde não cabem (17.3.5.3.2 e "
        "18.4.2.2). Use barras mais finas ou mantenha a seção."
    )
    return [Fault("nao_atende", reason)]
