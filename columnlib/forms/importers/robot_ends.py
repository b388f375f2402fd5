"""Which end of each of Robot's bars is the lower one, since its table has no coordinates."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from columnlib.core.errors import FileError
from columnlib.forms.importers.model import listed

_NOTICED_KN = 0.5  # less than any column weighs


class Ends(NamedTuple):
    """The nodes that the user takes for a bar's base and top, and each case's FX at them."""

    base: str
    top: str
    at_base: Sequence[float]
    at_top: Sequence[float]

    @property
    def weight(self) -> float:
        """What the base carries beyond the top; 0 where the cases disagree on its sense."""
        gains = [base - top for base, top in zip(self.at_base, self.at_top, strict=True)]
        most, least = max(gains), min(gains)
        return 0.0 if min(most, -least) > _NOTICED_KN else max(most, least, key=abs)


def upside_down(bars: Mapping[str, Ends]) -> set[str]:
    """Bars that meet at a node run the same way, and compression grows downwards."""
    found: set[str] = set()
    for line in _lines(bars):
        weight = sum(bars[bar].weight * (1 if along else -1) for bar, along in line)
        first, last = (
            max(*bars[bar].at_base, *bars[bar].at_top, 0.0) for bar, _ in (line[0], line[-1])
        )
        mixed = len({along for _, along in line}) > 1
        signs = {growth > 0 for growth in (weight, first - last) if abs(growth) > _NOTICED_KN}
        if mixed and len(signs) != 1:
            raise FileError(
                f"as barras {listed([bar for bar, _ in line])} formam um pilar, mas têm sentidos "
                "opostos, e a força normal não mostra qual é a base. Redesenhe-as da base para o "
                "topo e exporte de novo."
            )
        rises = signs.pop() if len(signs) == 1 else line[0][1]
        found |= {bar for bar, along in line if along != rises}
    return found


def _lines(bars: Mapping[str, Ends]) -> Iterator[list[tuple[str, bool]]]:
    """Bars joined end to end, in order, each with whether it runs along its line."""
    meeting: dict[str, list[str]] = {}
    for bar, ends in bars.items():
        for node in ends[:2]:
            meeting.setdefault(node, []).append(bar)
    taken: set[str] = set()
    for start, ends in bars.items():
        if start in taken:
            continue
        taken.add(start)
        line = [(start, True)]
        for node, forwards in ((ends.top, True), (ends.base, False)):
            while len(meeting[node]) == 2 and (free := set(meeting[node]) - taken):
                bar = free.pop()
                taken.add(bar)
                leaves = bars[bar].base == node
                line.insert(len(line) if forwards else 0, (bar, leaves == forwards))
                node = bars[bar].top if leaves else bars[bar].base
        yield line
