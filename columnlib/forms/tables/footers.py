"""The rows under a table's header that are notes, and hold no data."""

from collections.abc import Iterable, Sequence

from columnlib.forms.tables.sheet import Line
from columnlib.forms.tables.statements import is_number
from columnlib.forms.values import as_text, is_blank

_MOST_CELLS = 3  # as in «Obs.:», its text and an author


def is_note_row(cells: Sequence[object], numeric: Iterable[int], *, needs_forces: bool) -> bool:
    """A lone text; or a few, with no number in a `numeric` place, where any row has forces."""
    texts = {as_text(cell) for cell in cells if not is_blank(cell)}
    if len(texts) == 1 or not needs_forces:
        return len(texts) == 1
    own = (cells[at] for at in numeric if at < len(cells))
    return len(texts) <= _MOST_CELLS and not any(map(is_number, own))


def footer_of(notes: Sequence[Line], last_row: int) -> Sequence[Line]:
    """The notes past a blank row under the data, if they open with a label or a lone phrase."""
    under = [note for note in notes if note[0] > last_row]
    if not (last_row and under and under[0][0] > last_row + 1):
        return ()
    first, *rest = dict.fromkeys(as_text(c).strip() for c in under[0][1] if not is_blank(c))
    return under if first.endswith(":") or (" " in first and not rest) else ()
