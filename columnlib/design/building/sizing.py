"""A larger section for a storey in which no bars pass."""

import functools
import operator
from collections.abc import Callable, Iterator
from dataclasses import replace

from columnlib.core.errors import InputError
from columnlib.core.messages import Message
from columnlib.design.building.candidates import StoreyCandidates
from columnlib.design.building.hopefuls import CheckStage
from columnlib.design.building.storey_input import StoreyInput
from columnlib.design.detailing.drawing import bars_text, size_text
from columnlib.design.enlarging import STEP_MM, least_growth
from columnlib.design.prices import Prices
from columnlib.design.reinforcement.layout import Layout, Outline

_MOST_STEPS = 32


def _growths(outline: Outline) -> Iterator[Callable[[int], Outline]]:
    """Each way to grow it by so many steps. A void keeps its size, and a polygon its shape."""

    def widened(b: float, h: float) -> Callable[[int], Outline]:
        return lambda n: outline._replace(b=outline.b + n * b, h=outline.h + n * h)

    yield widened(STEP_MM, STEP_MM)
    if not outline.circular:
        yield from (widened(0.0, STEP_MM), widened(STEP_MM, 0.0))


def _candidates(storey: StoreyInput, prices: Prices, outline: Outline) -> StoreyCandidates | None:
    try:
        return StoreyCandidates(replace(storey, outline=outline), prices)
    except InputError:
        return None


def _cheapest(candidates: StoreyCandidates | None, stage: CheckStage) -> Layout | None:
    try:
        found = candidates and candidates.first(stage)
    except InputError:
        return None
    return found.bars.layout if found else None


def working_section(storey: StoreyInput, prices: Prices) -> Layout | None:
    """The smallest that was found, with its bars. It was checked as a storey on its own."""
    storey = replace(storey, fixed=(), given=None)
    candidates = functools.cache(functools.partial(_candidates, storey, prices))

    def smallest(stage: CheckStage) -> Layout | None:
        def works(outline: Outline) -> bool:
            return bool(_cheapest(candidates(outline), stage))

        growths, area = _growths(storey.outline), operator.attrgetter("area")
        outline = least_growth(growths, _MOST_STEPS, area, works)
        return _cheapest(candidates(outline), CheckStage.CHECKED) if outline else None

    return smallest(CheckStage.TIED) or smallest(CheckStage.CHECKED)


def size_advice(storey: StoreyInput, prices: Prices) -> str:
    """Blank if no size that was tried works."""
    layout = working_section(storey, prices)
    if layout is None:
        return ""
    size, bars = size_text(layout.outline), bars_text(layout)
    return Message("Com os mesmos esforços, serve a seção {}, com {}.", size, bars)
