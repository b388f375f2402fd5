"""One storey of a column as it is given, and the bars that are tried in it. Sizes are in mm."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from columnlib.core.drawing import Point
from columnlib.design.building.model import Judgement, PlacedBars, Storey, StoreyPlan
from columnlib.design.building.site_rules import SiteRules
from columnlib.design.detailing.given_lap import DrawnLap
from columnlib.design.detailing.model import DetailingInput
from columnlib.design.materials import Materials
from columnlib.design.reinforcement.layout import Layout, Outline, Rules

USUAL_BEAM = 400.0  # the room for cranks where no beam is given


class Foundation(NamedTuple):
    """What a column stands on, a footing or a beam: its fck in MPa and any depth given, in mm."""

    fck: float
    depth: float | None = None
    on_beam: bool = False

    @property
    def name(self) -> str:
        return "viga de apoio" if self.on_beam else "fundação"

    @property
    def clause(self) -> str:
        """That anchors the starters in it."""
        return "9.4.2.5" if self.on_beam else "22.6.4.1.2"


class DrawnFoot(NamedTuple):
    """What a drawing under review has at a storey's foot, in mm. Any of it may be blank."""

    lap: DrawnLap = DrawnLap()
    starters: tuple[tuple[int, float], ...] = ()  # how many of each diameter, the thickest first
    embedment: float | None = None  # of those that start under the floor


NOTHING_DRAWN = DrawnFoot()


@dataclass(frozen=True, eq=False)
class StoreyInput:
    """One storey of a column as it is given, in mm.

    `column_inputs` has one for each column that shares the detail; they differ in their loads
    alone. `offset` places the centre of the enclosing rectangle. The user may have `fixed` the
    bars, here in each size of tie that may hold them, or have `given` their ties too. Those are
    kept even if they fail, with the lap that is `drawn`. With no `site` rules, the bars are the
    cheapest.
    """

    name: str
    bottom: float
    top: float
    outline: Outline
    materials: Materials
    column_inputs: Sequence[DetailingInput]
    beam: float | None = None
    offset: Point = (0.0, 0.0)
    fixed: tuple[Layout, ...] = ()
    given: Layout | None = None
    untied: bool = False  # the user gave bars alone, so even `given` ties are ours
    last: bool = False  # the roof is at its top
    site: SiteRules | None = None
    drawn: DrawnFoot = NOTHING_DRAWN
    settled: Layout | None = None  # the only bars to try, as other storeys count on them
    bare_top: bool = False  # neither beam nor slab is there, and the column just goes on

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def rules(self) -> Rules:
        return self.column_inputs[0].rules

    @property
    def tie_is_fixed(self) -> bool:
        return bool(self.given) or len(self.fixed) == 1

    @property
    def tied_as_drawn(self) -> bool:
        return bool(self.given) and not self.untied

    @property
    def floor_depth(self) -> float:
        return self.beam or min(USUAL_BEAM, self.height / 2)

    @functools.cached_property
    def centroid(self) -> Point:
        """About the column's axis."""
        left, bottom, right, top = self.outline.box
        return self.offset[0] - (left + right) / 2, self.offset[1] - (bottom + top) / 2

    def placed(self, points: Sequence[Point]) -> tuple[Point, ...]:
        """From the section's own axes to the column's."""
        dx, dy = self.centroid
        return tuple([(x + dx, y + dy) for x, y in points])

    def plan(self) -> StoreyPlan:
        outline = self.outline
        plan = StoreyPlan(str(outline), outline.area, outline.perimeter, (), self.offset)
        if outline.circular:
            return plan._replace(radius=outline.b / 2, void_radius=outline.void_b / 2)
        return plan._replace(rings=tuple(map(self.placed, outline.rings)))

    def judged(
        self, judgements: Sequence[Judgement], cage: PlacedBars | None = None, problem: str = ""
    ) -> Storey:
        built = self.beam, self.plan(), self.materials.fck_MPa, self.rules.exposure or ""
        fire_min = max(each.options.fire.required_min or 0 for each in self.column_inputs)
        verdict = tuple(judgements), problem
        return Storey(self.name, self.bottom, self.top, *built, cage, *verdict, fire_min)


class UnreadStorey(NamedTuple):
    """A storey whose data could not be read."""

    name: str
    bottom: float
    top: float
    problem: str


class StoreyBars(NamedTuple):
    """A layout in its storey, with As,calc ÷ As,ef and whether any bar may be in tension."""

    storey: StoreyInput
    layout: Layout
    steel_demand_ratio: float
    tension: bool

    @property
    def pattern(self) -> tuple[object, ...]:
        return pattern_of(self.layout)


def pattern_of(layout: Layout) -> tuple[object, ...]:
    """Equal for the same bars, whatever their ties."""
    return layout.bar, layout.thinnest, layout.bars_b, layout.bars_h, layout.rows
