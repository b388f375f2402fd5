"""The cross-ties of a rectangle with one layer and one closed tie, by counting along a face."""

import functools
import itertools
import math
from typing import NamedTuple

from columnlib.nbr6118 import detailing as code

_ROUNDING = 1e-9


class FaceRow(NamedTuple):
    """So many `bars` along a `side`, inside a tie under its cover. In mm."""

    side: float
    bars: int
    bar: float
    tie: float
    cover: float

    @property
    def d_prime(self) -> float:
        return self.cover + self.tie + self.bar / 2

    @property
    def pitch(self) -> float:
        return (self.side - 2 * self.d_prime) / (self.bars - 1)


@functools.lru_cache(maxsize=1024)
def loose_bars(row: FaceRow) -> range:
    """Which of them, from 0, are beyond the reach of the outside of a corner (18.2.4)."""
    reach = code.corner_reach(row.tie) - row.tie - row.bar / 2
    held = min(code.BARS_HELD_BY_CORNER, math.floor(reach / row.pitch + _ROUNDING))
    return range(held + 1, row.bars - held - 1)


def tied_places(row: FaceRow, count: int) -> list[float]:
    """Of the bars that so many cross-ties grip, from the corner bar."""
    pitch = row.pitch
    return [bar * pitch for bar in gripped(row.bars, loose_bars(row), count)]


@functools.lru_cache(maxsize=256)
def widest_gap(row: FaceRow, count: int) -> float:
    """Between the axes of the legs, with so many cross-ties."""
    inner = [row.d_prime + place for place in tied_places(row, count)]
    edge = row.cover + row.tie / 2
    return max([b - a for a, b in itertools.pairwise([edge, *inner, row.side - edge])])


@functools.lru_cache(maxsize=1024)
def gripped(bars: int, loose: range, count: int) -> tuple[int, ...]:
    """The loose bars, then whichever others leave the legs closest and most even."""
    if count <= len(loose):
        return tuple(loose[(2 * i + 1) * len(loose) // (2 * count)] for i in range(count))
    others = [bar for bar in range(1, bars - 1) if bar not in loose]  # four at most
    choices = [
        sorted([*loose, *more]) for more in itertools.combinations(others, count - len(loose))
    ]

    def gaps(tied: list[int]) -> list[int]:
        return sorted((b - a for a, b in itertools.pairwise([0, *tied, bars - 1])), reverse=True)

    return tuple(min(choices, key=gaps))
