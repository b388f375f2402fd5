"""What the user has typed above the forces of a program's export."""

from collections.abc import Sequence
from itertools import islice

from columnlib.forms.fields import Field
from columnlib.forms.importers import csi_files, robot
from columnlib.forms.importers.grid import Grid
from columnlib.forms.tables import titles
from columnlib.forms.tables.headers import Heading
from columnlib.forms.tables.sheet import Line, Sheet
from columnlib.forms.tables.text import HEADER_SEARCH_ROWS
from columnlib.forms.units import factors_to, unit_key
from columnlib.forms.values import is_blank

_MOST_CELLS = 2  # of a caption; a table's rows fill more


def captions_in(sheet: Sheet) -> list[Line]:
    """None in a sheet that does not open with forces."""
    found: list[Line] = []
    for line, cells in islice(sheet, HEADER_SEARCH_ROWS):
        if robot.is_header(cells) or csi_files.is_force_header(cells):
            return found
        is_short = sum(not is_blank(cell) for cell in cells) <= _MOST_CELLS
        if is_short and csi_files.title_of(cells) is None:
            found.append((line, cells))
    return []


def heed(captions: Sequence[Line], grid: Grid) -> list[tuple[str, str]]:
    """Refuses units that they deny, and gives what they say against design forces, if anything."""
    headings = [
        (header, Heading(Field(header, header, unit=ours), factors_to(ours).get(unit_key(unit))))
        for header, unit in zip(grid.headers, grid.units, strict=False)
        for ours in ("kN", "kNm")
    ]
    titles.require_same_units(captions, "", headings)
    return [(d.name, d.sentence) for _, d in titles.characteristic_titles(captions, "") if d]
