"""The tables of ETABS and SAP2000, from a workbook, a delimited file, printed text or an .s2k."""

import re
from collections.abc import Callable, Iterator
from itertools import islice, pairwise

from columnlib.core.errors import FileError
from columnlib.forms.importers.grid import ExportTable, key
from columnlib.forms.importers.units import EXAMPLES, factor
from columnlib.forms.tables.sheet import Line, Sheet

_TITLE = re.compile(r'\s*TABLE:\s*"?(.*?)["\s]*', re.IGNORECASE)
_PART = re.compile(r"(.*?),\s*Part (\d+) of \d+", re.IGNORECASE)
_PAIR = re.compile(r'("[^"]*"|[^\s="]+)=("[^"]*"|\S*)')
_PAGE_TOP = re.compile(r"\f|\s*(SAP2000|ETABS) v?\d")
_WORD = re.compile(r"\S+")
_HEADER_ROWS = 50

Wanted = Callable[[str], bool]  # by the key of a title


def title_of(cells: list[object]) -> str | None:
    first = next((cell for cell in cells if cell), None)
    found = _TITLE.fullmatch(first) if isinstance(first, str) else None
    return found[1] if found else None


def is_force_header(cells: list[object]) -> bool:
    return {"p", "m2", "m3"} <= {key(str(cell).partition("(")[0]) for cell in cells}


def sheet_tables(sheet: Sheet) -> Iterator[ExportTable]:
    """Each titled table of the sheet; or its forces, if they have lost their title."""
    titles = []
    for line, cells in sheet:
        if not any(cells[4:6]) and (title := title_of(cells)) is not None:
            titles.append((line, title))
    if not titles:
        early = islice(sheet, _HEADER_ROWS)
        titles = [(line - 1, "") for line, cells in early if is_force_header(cells)][:1]
    for (start, title), (end, _) in pairwise([*titles, (1 << 62, "")]):
        if grid := _sheet_table(sheet, title, start, end):
            yield grid


def _sheet_table(sheet: Sheet, title: str, start: int, end: int) -> ExportTable | None:
    early = list(islice((row for row in sheet if start < row[0] < end), _HEADER_ROWS))
    # The user's own notes may stand between the title and the header.
    head = early[next((at for at, row in enumerate(early) if is_force_header(row[1])), 0) :][:2]
    if not head:
        return None
    # A row of units starts under a name, so with a blank or the word "Text".
    has_units = len(head) == 2 and _is_unit_row(head[0][1], head[1][1])
    header, units = head[0][1], head[1][1] if has_units else []
    last = head[has_units][0]

    def lines() -> Iterator[Line]:
        for row in sheet:
            if last < row[0] < end and row[1] != header and row[1] != units:
                yield row

    # A note may stand in the row of units, past the last header.
    width = max((at + 1 for at, cell in enumerate(units) if cell), default=0)
    padded = [*header, *[None] * (width - len(header))]
    return ExportTable(title, padded, units, lines, sheet.delimiter)


def _is_unit_row(header: list[object], cells: list[object]) -> bool:
    """A column that the user added may have anything in it, or have been moved to the front."""
    first = next(index for index, cell in enumerate(header) if cell)
    start = key(cells[first] if first < len(cells) else "")
    words = [cell for cell in cells if isinstance(cell, str)]
    stated = sum(any(factor(word, unit) for unit in EXAMPLES) for word in words)
    numeric = any(isinstance(cell, float) for cell in cells)
    return stated > 2 or start == "text" or not (start or numeric)


def is_plain_text(lines: list[str]) -> bool:
    """Whether these are printed tables or an .s2k, rather than delimited text."""
    for index, line in enumerate(lines[:_HEADER_ROWS]):
        if _TITLE.fullmatch(line):
            below = next((each for each in lines[index + 1 : index + 5] if each.strip()), "")
            return "=" in below or not re.search(r"[;,\t]", below)
    return False


def text_tables(lines: list[str], wanted: Wanted) -> tuple[list[ExportTable], list[str]]:
    """The wanted tables of printed text or of an .s2k, and the titles of all."""
    bodies: dict[str, dict[int, list[tuple[int, str]]]] = {}
    body: list[tuple[int, str]] = []
    for number, line in enumerate(lines, 1):
        if line[:12].lstrip()[:6].lower() == "table:" and (found := _TITLE.fullmatch(line)):
            part = _PART.fullmatch(found[1])
            title, index = (part[1], int(part[2])) if part else (found[1], 1)
            body = bodies.setdefault(title, {}).setdefault(index, [])
        elif line.strip() and not _PAGE_TOP.match(line):
            body.append((number, line.rstrip()))
    is_model = any(
        "=" in rows[0][1] for parts in bodies.values() for rows in parts.values() if rows
    )
    if is_model and not (body and body.pop()[1].strip().upper() == "END TABLE DATA"):
        raise FileError("o arquivo está cortado: falta «END TABLE DATA». Exporte-o de novo.")
    grids = [
        _keyed(title, parts[1]) if is_model else _printed(title, list(parts.values()))
        for title, parts in bodies.items()
        if wanted(key(title)) and all(parts.values())
    ]
    if is_model:
        _give_units(grids)
    return grids, list(bodies)


def _keyed(title: str, body: list[tuple[int, str]]) -> ExportTable:
    """Records of Key=value; a final underscore continues a line."""
    places: dict[str, int] = {}
    rows: list[Line] = []
    continued = False
    for number, line in body:
        if not continued:
            rows.append((number, []))
        cells, continued = rows[-1][1], line.endswith(" _")
        for name, value in _PAIR.findall(line):
            place = places.setdefault(name.strip('"'), len(places))
            cells += [None] * (place + 1 - len(cells))
            cells[place] = value.strip('"')
    return ExportTable(title, list(places), (), lambda: rows, "any")


def _give_units(grids: list[ExportTable]) -> None:
    control = next((grid for grid in grids if key(grid.title) == "programcontrol"), None)
    place = control.find("CurrUnits") if control else None
    stated = str(next(iter(control.lines()))[1][place]) if control and place is not None else ""
    if stated.count(",") < 1:
        raise FileError(
            "falta a tabela «PROGRAM CONTROL», que diz as unidades. Exporte o modelo com ela."
        )
    force, length = (unit.strip() for unit in stated.split(",")[:2])
    usual = {"m": length, "mm": length, "kN": force, "kNm": f"{force}-{length}", "°": "deg"}
    for grid in grids:
        grid.usual = usual | {"MPa": f"{force}/{length}2"}


def _printed(title: str, parts: list[list[tuple[int, str]]]) -> ExportTable:
    """A wide table is printed in parts, each repeating the first columns."""
    header: list[str] = []
    units: list[str] = []
    cut = []
    for body in parts:
        spans = list(pairwise([0, *(word.end() for word in _WORD.finditer(body[0][1]))]))
        names = [body[0][1][a:b].strip() for a, b in spans]
        below = body[1][1] if len(body) > 1 else ""
        has_units = below[: spans[0][1]].strip() in ("", "Text")
        heading = {body[0][1], below} if has_units else {body[0][1]}
        new = [span for span, name in zip(spans, names, strict=True) if name not in header]
        header += [body[0][1][a:b].strip() for a, b in new]
        units += [below[a:b].strip() if has_units else "" for a, b in new]
        rows = [row for row in body if row[1] not in heading]
        # Other tables may end a row in blanks. One of forces that stops early was cut there.
        ends = {end for _, end in (spans[-1:] if is_force_header([*names]) else spans)}
        if bad := next((number for number, line in rows if len(line) not in ends), None):
            raise FileError(
                f"a linha {bad} está cortada ou fora das colunas da tabela «{title}». Exporte o "
                "arquivo de novo, inteiro, ou exporte para Excel."
            )
        cut.append((rows, new))
    if len({len(rows) for rows, _ in cut}) > 1:
        raise FileError(f"a tabela «{title}» está cortada. Exporte o arquivo de novo, inteiro.")

    def lines() -> Iterator[Line]:
        for index, (number, _) in enumerate(cut[0][0]):
            yield number, [rows[index][1][a:b] for rows, spans in cut for a, b in spans]

    return ExportTable(title, header, units, lines, "any")
