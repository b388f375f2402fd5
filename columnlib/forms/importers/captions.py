"""What the user has typed above or under the forces of a program's export."""

import re
from collections import deque
from collections.abc import Iterable, Sequence
from itertools import islice

from columnlib.forms.import_doubts import LEFT_OUT
from columnlib.forms.importers import csi_files, robot, units
from columnlib.forms.importers import model as m
from columnlib.forms.importers.grid import ExportTable
from columnlib.forms.importers.unread import SIGN_WORDS, headings_of, looks_like_load
from columnlib.forms.notation import fold
from columnlib.forms.tables import titles
from columnlib.forms.tables.footers import footer_of
from columnlib.forms.tables.sheet import Line, Sheet
from columnlib.forms.tables.statements import is_number
from columnlib.forms.tables.text import HEADER_SEARCH_ROWS
from columnlib.forms.values import as_text, is_blank

_MOST_CELLS = 2  # of a caption; a table's rows fill more
# A quantity of steel, and no load.
_STEEL = re.compile(
    r"(.*\b(aco|armadura)\b.*|peso( total| unitario| da barra)? ?)[(\[]kg(/m)?[)\]]"
)
_FIELD = re.compile(r"(\w+)_(kNm?|tfm?)")


def captions_in(sheet: Sheet) -> list[Line]:
    """None in a sheet that does not open with forces."""
    found: list[Line] = []
    for line, cells in islice(sheet, HEADER_SEARCH_ROWS):
        if robot.is_header(cells) or csi_files.is_force_header(cells):
            return found
        typed = [c for c in cells if not is_blank(c) and csi_files.title_of([c]) is None]
        if 0 < len(typed) <= _MOST_CELLS:
            found.append((line, typed))
    return []


def footer_in(sheet: Sheet) -> Sequence[Line]:
    """The notes that end a sheet. A last row that was cut short is none, and still refuses it."""
    notes: list[Line] = []
    for line, cells in reversed(deque(sheet, HEADER_SEARCH_ROWS)):
        typed = [cell for cell in cells if not is_blank(cell)]
        if len(typed) > _MOST_CELLS or any(map(is_number, typed[:1])) or csi_files.title_of(typed):
            is_sentence = notes and as_text(notes[0][1][0]).count(" ") > 1
            is_prose = is_sentence and not any(map(str.isdigit, as_text(notes[0][1][0])[:12]))
            return notes if is_prose else footer_of(notes, line)
        notes[:0] = [(line, typed)] if typed else []
    return ()


def end_above(footer: Sequence[Line], grid: ExportTable) -> ExportTable:
    """The table, with no line of its sheet's `footer`."""
    if footer:
        lines = grid.lines
        grid.lines = lambda: (row for row in lines() if row[0] < footer[0][0])
    return grid


def heed(
    texts: Iterable[titles.FreeText],
    columns: titles.Columns,
    report: m.Report,
    *,
    apart: bool = False,
) -> list[tuple[str, str]]:
    """The doubts that they raise. Raises `FileError` for a unit that a header denies.

    The `report` gets those about design forces, and the titles that raise none. Texts that
    stand `apart` from the table refuse nothing.
    """
    found: list[tuple[str, str]] = []
    quiet = []
    judge = titles.doubts_apart if apart else titles.doubts_in
    for text in texts:
        # An export has its own signs, which are checked against its forces.
        own = text._replace(words=SIGN_WORDS.sub("", text.words))
        always = list(judge(own, columns, design=False))
        unfactored = [d for d in judge(own, columns, design=True) if d not in always]
        found += [(LEFT_OUT, doubt.sentence) for doubt in always]
        report.unfactored += [(doubt.name, doubt.sentence) for doubt in unfactored]
        quiet += [titles.quoted(text.words)] * ((text.is_title or apart) and not always)
        is_free = text.is_title or text.place == titles.SHEET  # and not a header's upper row
        report.titles += [(text.place, text.words)] * (is_free and not always)
    if quiet:
        report.skipped.append(("Notas" if apart else "Títulos", f"{'; '.join(quiet)}."))
    return found


def notes_apart(grid: ExportTable, sheets: Iterable[Sheet]) -> list[titles.FreeText]:
    """On other sheets, and in the header's rows over a column that is empty."""
    notes = list(titles.notes_on(sheets))
    for at, header in enumerate(grid.headers):
        unit = grid.units[at] if at < len(grid.units) else ""
        unit = "" if unit in header else unit
        is_note = at not in grid.taken and (" " in header or " " in unit)
        is_note &= not header.lower().startswith("step ")  # the program's own, and often empty
        if is_note and all(at >= len(row) or is_blank(row[at]) for _, row in grid.lines()):
            notes.append(titles.FreeText("O cabeçalho", f"{header} {unit}".strip(), False))
    return notes


def _heads_forces(label: str, near: Sequence[object]) -> bool:
    unit = field[2] if (field := _FIELD.fullmatch(label)) else units.split_unit(label)[1]
    if not unit:
        return looks_like_load(label) and any(map(titles.is_force, near))
    is_force = looks_like_load("", unit) and not _STEEL.fullmatch(fold(label))
    return is_force and any(map(is_number, near))


def _has_forces(sheet: Sheet) -> bool:
    """A program's own other tables, such as its reactions, add nothing to its forces."""
    is_programs = any(csi_files.title_of(cells) for _, cells in islice(sheet, 1))
    labels = () if is_programs or robot.is_nodal(sheet) else titles.labels_in(sheet)
    return any(_heads_forces(label[:100], near) for label, near in labels)


def loads_apart(sheets: Iterable[Sheet]) -> list[tuple[str, str]]:
    """The doubt, if some of these sheets, which were not read, have a header in a unit of force."""
    loaded = [each.name for each in sheets if _has_forces(each)]
    said = f"Abas do arquivo que parecem ter esforços não foram lidas: {m.listed(loaded)}."
    return [(LEFT_OUT, said)] * bool(loaded)


def heed_above(
    captions: Sequence[Line], grid: ExportTable, export: m.FrameExport, others: Sequence[Sheet]
) -> m.FrameExport:
    """Of a program's own table of forces."""
    doubts = heed(titles.texts_of(captions), headings_of(grid), export.report)
    doubts += heed(notes_apart(grid, others), headings_of(grid), export.report, apart=True)
    unread = [sheet for sheet in others if len(sheet) and robot.table_in(sheet) is None]
    doubts += loads_apart(unread)
    if unread:
        export.report.skipped.append(("Abas", f"{m.listed([sheet.name for sheet in unread])}."))
    for member in export.members.values():
        member.suspicions += doubts
    return export
