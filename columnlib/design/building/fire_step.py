"""Why steel jumps at a floor where NBR 15200's formula stops applying, and what would spare it."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import replace

from columnlib.core.errors import InputError, describe
from columnlib.core.messages import Message, joined
from columnlib.core.numbers import brief
from columnlib.design.building.candidates import StoreyCandidates
from columnlib.design.building.hopefuls import Candidate, CheckStage
from columnlib.design.building.storey_input import StoreyBars, StoreyInput
from columnlib.design.column.checks.fire.advanced import Advanced
from columnlib.design.column.checks.fire.check import FireCheck
from columnlib.design.column.checks.fire.method import Rating
from columnlib.design.column.checks.fire.simple import Analytical
from columnlib.design.column.checks.fire.words import minutes
from columnlib.design.column.fire_terms import NO_FIRE, Fire
from columnlib.design.column.verify import Verdict
from columnlib.design.detailing.drawing import bars_text, size_text
from columnlib.design.detailing.model import DetailingInput
from columnlib.design.enlarging import STEP_MM
from columnlib.design.prices import Prices
from columnlib.design.reinforcement.layout import Layout
from columnlib.mechanics.kernel import NotConverged
from columnlib.nbr15200.analytical import LARGEST_GAMMA_Z

_MOST_TRIED = 6
_WIDER = STEP_MM, 2 * STEP_MM
_BETWEEN_COLD_FLOORS, _UNDER_THE_ROOF = 0.5, 0.7  # lef,fi ÷ le


def _with_fire(inputs: DetailingInput, fire: Fire) -> DetailingInput:
    return replace(inputs, options=replace(inputs.options, fire=fire))


def _adopted(verdict: Verdict) -> Rating | None:
    """Where the method was left to us, and the storey passes."""
    check = verdict.verifier.check(FireCheck)
    chosen = check.fire.method == "auto" and verdict.conclusion != "nao_atende"
    return check.adopted(verdict.reinforcement.steel_mm2) if chosen else None


def _lighter_bars(lower: StoreyBars, storey: StoreyInput, prices: Prices) -> Iterator[Layout]:
    """Those of the storey below; then, from the cheapest that do with no fire, ever heavier."""
    if lower.storey.outline == storey.outline:
        yield lower.layout
    cold = [_with_fire(inputs, NO_FIRE) for inputs in storey.column_inputs]
    candidates, steel = StoreyCandidates(replace(storey, column_inputs=cold), prices), 0.0
    candidates.first(CheckStage.RESISTS)
    for each in candidates.hopefuls.cheaper_than(math.inf):
        if each.steel_mm2 > steel + 1:
            steel = each.steel_mm2
            yield each.bare


def _remedies(check: FireCheck, inputs: DetailingInput, light: StoreyBars) -> Iterator[str]:
    """Each has been calculated."""
    storey, layout, fire = light.storey, light.layout, check.fire

    def lasts(own: DetailingInput, bars: Layout) -> bool:
        return FireCheck(own.loaded(bars, storey.materials)).passes(bars.steel_mm2)

    outline = storey.outline
    for side in (min(outline.b, outline.h) + more for more in _WIDER):
        wider = outline._replace(b=max(outline.b, side), h=max(outline.h, side))
        if lasts(inputs, layout._replace(outline=wider)):
            yield Message("com a seção {} e os mesmos esforços", size_text(wider))
            break
    if fire.length_m is None and (fire.gamma_z or 1.0) <= LARGEST_GAMMA_Z:
        share = _UNDER_THE_ROOF if storey.last else _BETWEEN_COLD_FLOORS
        length = math.ceil(round(100 * share * max(check.situation.lengths), 6)) / 100
        if lasts(_with_fire(inputs, replace(fire, length_m=length)), layout):
            yield Message(
                "com {@lef_fi_m} de {} m neste lance, se os pavimentos são compartimentados e γz "
                "não passa de 1,3",
                brief(length),
            )


def _across(inputs: DetailingInput, light: StoreyBars) -> str:
    """Blank unless it is only the formula's limit that refuses these bars."""
    loaded, steel = inputs.loaded(light.layout, light.storey.materials), light.layout.steel_mm2
    check = FireCheck(loaded)
    formula, _, advanced = check.methods
    if not (loaded.all_planes.resists(steel) and formula.passes(steel)) or check.passes(steel):
        return ""
    there, here = formula.rate(steel).time, advanced.rate(steel).time
    if there is None or here is None:
        return ""
    told = Message(
        "o aço sobe neste lance porque a fórmula da NBR 15200 não vale nele: {}. Com {}, ela daria "
        "{}, mas o método avançado dá {}.",
        *(formula.barred(), bars_text(light.layout), minutes(there), minutes(here)),
    )
    remedies = joined(", ou ", _remedies(check, inputs, light))
    return (
        Message("{} Essas barras passariam no incêndio {}.", told, remedies) if remedies else told
    )


def _other_side(below: Verdict) -> str:
    """Of a storey that passes by the formula alone."""
    rating, check = _adopted(below), below.verifier.check(FireCheck)
    if not (rating and rating.time and rating.method == Analytical.name):
        return ""
    *_, advanced = check.methods
    assert isinstance(advanced, Advanced)
    short = None if advanced.barred() else advanced.shortfall(below.reinforcement.steel_mm2)
    if short is None or short.time is None:
        return ""
    return (
        f"O lance de baixo passa pela fórmula, com {minutes(rating.time)}, o que basta à norma; "
        f"pelo avançado teria {minutes(short.time)}."
    )


def fire_step(below: Candidate, chosen: Candidate, column: int, prices: Prices) -> str:
    """Of one of the columns that share these bars. Blank if there is no such step."""
    storey, steel = chosen.bars.storey, chosen.steel_mm2
    under, own = below.checks[column].verdict, chosen.checks[column].verdict
    if not (under and own) or storey.given or storey.fixed or steel <= below.steel_mm2 + 1:
        return ""
    rating, check = _adopted(own), own.verifier.check(FireCheck)
    if rating is None or rating.method != Advanced.name:
        return ""
    formula = next(iter(check.methods))
    if not (isinstance(formula, Analytical) and formula.nearest_limit() and formula.barred()):
        return ""
    try:
        tried = itertools.islice(_lighter_bars(below.bars, storey, prices), _MOST_TRIED)
        lighter = (chosen.bars._replace(layout=own) for own in tried if own.steel_mm2 < steel - 1)
        told = (_across(storey.column_inputs[column], bars) for bars in lighter)
        if not (step := next(filter(None, told), "")):
            return ""
        advice = joined(" ", filter(None, [step, _other_side(under)]))
    except (InputError, NotConverged):  # of bars that were only tried, to explain the adopted ones
        return ""
    return describe("trrf_min", check.required, advice)
