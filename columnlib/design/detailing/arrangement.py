"""A layout with its lap, its pieces and its price."""

from collections.abc import Sequence
from dataclasses import dataclass

from columnlib.design.column.bending.state import severity
from columnlib.design.column.checks import bars_in_tension as tension
from columnlib.design.column.loaded_column import LoadedColumn
from columnlib.design.detailing.model import DetailingInput
from columnlib.design.materials import Materials
from columnlib.design.prices import Cost, Prices, Quantities
from columnlib.design.reinforcement.layout import Layout
from columnlib.design.reinforcement.pieces import Piece
from columnlib.design.reinforcement.schedule import lap_length, quantities, schedule


@dataclass(frozen=True)
class Arrangement:
    """A layout as it would be built in a storey on its own: its lap in mm, pieces and cost.

    `utilisation` is that in bending, of both planes together.
    """

    layout: Layout
    materials: Materials
    tension: bool
    lap: float
    pieces: Sequence[Piece]
    quantities: Quantities
    cost: Cost
    utilisation: float
    floor: float  # the cost less the lap's extra ties: closer or more ties never cost less

    @property
    def steel_kg(self) -> float:
        return sum(self.quantities.steel_kg.values())


def arranged(
    inputs: DetailingInput,
    layout: Layout,
    materials: Materials,
    prices: Prices,
    in_tension: bool,
    utilisation: float = 0.0,
) -> Arrangement:
    lap, height = 0.0, inputs.span.height_m
    if inputs.rules.lapped:
        lap = lap_length(layout.bar, materials, inputs.options.edition, tension=in_tension)
    pieces = schedule(layout, height, lap, tension=in_tension)
    amounts = quantities(layout.outline, materials.fck_MPa, height, pieces)
    cost = prices.cost(amounts)
    stitches = sum([piece.mass_kg for piece in pieces if piece.kind == "costura"])
    floor = cost.total - stitches * prices.of_steel(layout.tie)
    return Arrangement(
        layout, materials, in_tension, lap, pieces, amounts, cost, utilisation, floor
    )


def bars_in_use(loaded: LoadedColumn, layout: Layout) -> tuple[bool, float]:
    """Whether any bar may be stretched, and the usage in bending. Neither depends on the ties."""
    summaries = loaded.all_planes.contending(layout.steel_mm2).values()
    usage = max(severity(summary.worst) for summary in summaries)
    return tension.may_stretch(loaded.all_planes, layout), usage
