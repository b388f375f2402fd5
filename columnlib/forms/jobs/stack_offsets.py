"""N·e in a column's storeys: added to their forces, or taken as held by the engineer's word."""

import itertools
from collections.abc import Iterator, Sequence

from columnlib.core.doubts import Doubt
from columnlib.core.errors import InputError
from columnlib.design.building.lift import Gap, Lift
from columnlib.design.building.offset_story import shift_messages
from columnlib.design.building.offsets import Shift, shifts_at, with_shifts
from columnlib.forms.confirming import confirmed_in
from columnlib.forms.jobs.stack_levels import ColumnRows, StoreyRows
from columnlib.forms.jobs.stack_lifts import Reading
from columnlib.forms.tables.census import loading_key

_NAME = "excentricidade"
_HELD = Doubt(
    _NAME,
    "O centroide pode mudar de lugar no topo deste lance, e N·e não foi somado, pois o lance de "
    "cima tem erro: corrija-o.",
    "os esforços informados já incluem o N·e da mudança de centroide entre os lances",
)
_PLACING = ("dx_mm", "dy_mm", "forma", "contorno_mm")


def _is_confirmed(storey: StoreyRows) -> bool:
    return any(_NAME in confirmed_in(row.values) for row in storey.rows)


def _may_shift(lower: StoreyRows, upper: StoreyRows) -> bool:
    below, above = lower.rows[0].values, upper.rows[0].values
    return any((below.get(name) or None) != (above.get(name) or None) for name in _PLACING)


def _shifts(column: ColumnRows, readings: Sequence[Reading]) -> Iterator[tuple[int, Shift | None]]:
    """By storey; None under one that could not be read."""
    for at, (lower, upper) in enumerate(itertools.pairwise(each.lift for each in readings)):
        if isinstance(lower, Lift) and isinstance(upper, Lift):
            yield from enumerate(shifts_at(lower, upper, loading_key) or (), at)
        elif isinstance(lower, Lift) and _may_shift(*column.storeys[at : at + 2]):
            yield at, None


def add_offsets(column: ColumnRows, readings: Sequence[Reading]) -> None:
    for at, shift in list(_shifts(column, readings)):
        if shift is None or _is_confirmed(column.storeys[at]):
            readings[at].doubts = (_HELD,)
        else:
            readings[at].shifts += (shift,)
    for reading in readings:
        if reading.shifts and isinstance(lift := reading.lift, Lift):
            reading.notes += shift_messages(reading.shifts)
            try:
                reading.lift = with_shifts(lift, reading.shifts)
            except InputError as error:  # a moment beyond any field's range
                reading.lift = Gap(lift.name, lift.bottom, lift.top, str(error))
                reading.notes.insert(0, str(error))
