"""What stands around each input, as values of a request. The button has Survey.bas for it."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress

from columnlib.core.errors import FileError
from columnlib.forms.tables.sheet import Area
from columnlib.forms.values import is_blank

# Each is followed by the input's name, less `in_`.
SHEET_PREFIX = "columnlib_aba_"
LABEL_PREFIX = "columnlib_rotulo_"  # the first thing above a cell; the rows above a table
BESIDE_PREFIX = "columnlib_ao_lado_"  # "row,column" of a number by a table, or by a number
NOTES_PREFIX = "columnlib_notas_"  # a line of "row,column text" for each text beside a table
UNDER_PREFIX = "columnlib_sob_"  # a result whose cells the input is in
ALONGSIDE_PREFIX = "columnlib_junto_"  # "name,rows": a table's results, and how far down they start
MERGED_PREFIX = "columnlib_mesclada_"  # "row,column" of the merged cell that covers the input
COPY_PREFIX = "columnlib_copia_"  # "action:sheet" of a copy in which the input differs

ROWS_ABOVE = 6
ROWS_UNDER = 3  # of a full table
COLUMNS_BEYOND = 30
ROWS_AROUND = 4  # of a cell, within which a copy of it and its label is looked for

# Hidden column A has this and the sheet's action, or else its table; and so has a copy of it.
MARK, TABLE_MARK = "columnlib ", "tabela_"
_CAPTION_ROWS = 3  # symbols, units and header
_HEADER_CELLS = 3  # a building's tables all start with the column and the floor
_MARK_AREA = Area(1, 0, 60, 2)  # wherever inserted rows and columns have pushed it
_DIGITS = re.compile(r"[-.,]*\d[-.,\d]*")  # a number that was pasted as text

Located = tuple[str, Area]  # a sheet and its cells
Reader = Callable[[str, Area], Sequence[Sequence[object]]]


def survey(
    places: Mapping[str, Located],
    values: Mapping[str, object],
    read: Reader,
    visible: Iterable[str] = (),
) -> dict[str, object]:
    """`places` has the inputs and the results. `read` gives a merged value in its corner alone."""
    inputs = {name[3:]: place for name, place in places.items() if name.startswith("in_")}
    results = [(name, *place) for name, place in places.items() if name.startswith("out_")]
    cells = {key: at for key, at in inputs.items() if not isinstance(values[f"in_{key}"], list)}
    tops = {sheet: read(sheet, area) for sheet, area in _down_to_the_last(cells).items()}
    seen: dict[str, object] = {}
    for key, (sheet, area) in inputs.items():
        seen[SHEET_PREFIX + key] = sheet
        typed = values[f"in_{key}"]
        if not isinstance(typed, list):
            above = (row[area.left] for row in reversed(tops[sheet][: area.top - 1]))
            seen[LABEL_PREFIX + key] = next((cell for cell in above if not is_blank(cell)), None)
            column = [row[area.left] for row in tops[sheet]]
            if rivals := list(_rivals(column, area.top - 1, typed)):
                seen[BESIDE_PREFIX + key] = " ".join(f"{at + 1},{area.left + 1}" for at in rivals)
        elif area.top > 1:  # a store starts at the top of the hidden sheet
            top = max(1, area.top - ROWS_ABOVE)
            band = read(sheet, Area(top, 0, area.top, area.right + COLUMNS_BEYOND))
            seen[LABEL_PREFIX + key] = [list(row) for row in band]
            numbers = (_first_number(sheet, *side, read) for side in _sides(area, typed))
            seen[BESIDE_PREFIX + key] = " ".join(filter(None, numbers))
            if notes := list(_notes(sheet, _sides(area, typed), band, read)):
                seen[NOTES_PREFIX + key] = "".join(notes)
            seen[ALONGSIDE_PREFIX + key] = " ".join(
                f"{name},{cover.top - area.top - 1}"
                for name, home, cover in sorted(results)
                if home == sheet and "_col_" in name
                if cover.top <= area.bottom and area.top <= cover.bottom
            )
        for name, home, cover in results:
            if home == sheet and overlap(area, cover):
                seen[UNDER_PREFIX + key] = name
    ours = {sheet for sheet, _ in inputs.values()}
    for copy in (sheet for sheet in visible if sheet not in ours):
        with suppress(FileError):  # a sheet too large to read is the user's own
            seen = dict(_changed_in(copy, inputs, read)) | seen
    return seen


def _rivals(column: Sequence[object], own: int, typed: object) -> Iterator[int]:
    """Where a number stands as if it were the input: right under it, or under its label again."""
    if not _is_number(typed):
        return
    if _is_number(column[own + 1]):
        yield own + 1
    label = column[own - 1]
    for at in range(max(1, own - ROWS_AROUND), own + ROWS_AROUND + 1):
        if at != own and label and column[at - 1] == label and _is_number(column[at]):
            yield at


def alongside(values: Mapping[str, object], key: str) -> dict[str, int]:
    """The results beside a table, and how far under its first row each starts."""
    pairs = (pair.split(",") for pair in str(values.get(ALONGSIDE_PREFIX + key) or "").split())
    return {name: int(down) for name, down in pairs}


def _changed_in(
    copy: str, inputs: Mapping[str, Located], read: Reader
) -> Iterator[tuple[str, str]]:
    """A copy has its original's mark or, if that has none, its table's header."""
    marks = marks_of(copy, read)
    sheets = {sheet for sheet, _ in inputs.values()}
    shared = {sheet: marks & marks_of(sheet, read) for sheet in sheets} if marks else {}
    for key, (sheet, area) in inputs.items():
        header = Area(area.top, area.left, area.top, min(area.right, area.left + _HEADER_CELLS - 1))
        by_header = not marks and area.bottom > area.top > 1
        alike = shared.get(sheet) or (by_header and read(copy, header) == read(sheet, header))
        if alike and read(copy, area) != read(sheet, area):
            yield COPY_PREFIX + key, f"{min(shared.get(sheet) or [''])}:{copy}"


def marks_of(sheet: str, read: Reader) -> set[str]:
    """What a sheet of ours is marked with, and so is a copy of it."""
    texts = (cell for row in read(sheet, _MARK_AREA) for cell in row if isinstance(cell, str))
    return {text.removeprefix(MARK) for text in texts if text.startswith(MARK)}


def overlap(one: Area, other: Area) -> bool:
    rows = one.top <= other.bottom and other.top <= one.bottom
    return rows and one.left <= other.right and other.left <= one.right


def _down_to_the_last(cells: Mapping[str, Located]) -> dict[str, Area]:
    """One rectangle for each sheet, since each reading of an open workbook is slow."""
    spans: dict[str, Area] = {}
    for sheet, area in cells.values():
        span = spans.get(sheet, area)
        bottom = max(span.bottom, area.top + ROWS_AROUND)
        spans[sheet] = Area(1, 0, bottom, max(span.right, area.left))
    return spans


def _sides(area: Area, rows: Sequence[Sequence[object]]) -> Iterator[tuple[Area, bool]]:
    """Each strip around a table, and whether it is under it."""
    used = max((at for at, row in enumerate(rows) if any(c is not None for c in row)), default=0)
    last = min(area.bottom, area.top + used + 1)
    for column in (area.left - 1, area.right + 1):
        if column > 0:  # column A is ours, and hidden
            yield Area(area.top, column, last, column), False
    depth = ROWS_UNDER if last == area.bottom else 1
    yield Area(area.bottom + 1, area.left, area.bottom + depth, area.right), True


def _first_number(sheet: str, area: Area, even_as_text: bool, read: Reader) -> str:
    for row, cells in enumerate(read(sheet, area), area.top):
        for column, cell in enumerate(cells, area.left + 1):
            as_text = even_as_text and isinstance(cell, str) and _DIGITS.fullmatch(cell.strip())
            if as_text or _is_number(cell):
                return f"{row},{column}"
    return ""


def _notes(
    sheet: str, sides: Iterable[tuple[Area, bool]], band: Sequence[Sequence[object]], read: Reader
) -> Iterator[str]:
    """On the right, they stand past the captioned columns, which hold our results."""
    *left, right = (strip for strip, is_under in sides if not is_under)
    column = right.left
    while column < len(band[-1]) - 1:
        over = (row[column] for row in band[-_CAPTION_ROWS:])
        caption = "".join(cell for cell in over if isinstance(cell, str)).lower()
        if not caption or caption.startswith(("obs", "not")):
            break
        column += 1
    for strip in (*left, right._replace(left=column, right=column)):
        for row, cells in enumerate(read(sheet, strip), strip.top):
            if cells and isinstance(cells[0], str) and cells[0]:
                text = cells[0].replace("\n", " ")
                yield f"{row},{strip.left + 1} {text}\n"


def _is_number(cell: object) -> bool:
    return isinstance(cell, int | float) and not isinstance(cell, bool)
