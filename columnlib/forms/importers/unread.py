"""The columns of a table of forces that nothing read, and whether they look like loads."""

import re
from collections.abc import Container, Mapping, Sequence

from columnlib.core.fields import Field
from columnlib.forms.import_doubts import LEFT_OUT
from columnlib.forms.importers import model as m
from columnlib.forms.importers import units
from columnlib.forms.importers.grid import ExportTable, key
from columnlib.forms.letters import column_letter
from columnlib.forms.notation import fold
from columnlib.forms.tables.asides import Aside, is_note, unread_numbers
from columnlib.forms.tables.headers import FieldHeader
from columnlib.forms.tables.loadings import is_multiplier
from columnlib.forms.tables.phrases import LONGEST
from columnlib.forms.tables.statements import is_number
from columnlib.forms.tables.titles import UNFACTORED, Columns
from columnlib.forms.units import factors_to, is_load, is_unit, unit_key
from columnlib.forms.values import as_text, is_blank

_PLACES = r"topo?|base|bottom|sup\w*|inf\w*|meio|max\w*|min\w*"
_PLACE = re.compile(rf"{_PLACES}|[a-dijkxyz123]|sd")
_LETTER = re.compile(r"[fhmnpqtv]")
_LOAD = re.compile(
    rf"([fhmnqv][xyz]{{1,2}}|[mv][123]{{1,2}}|m[abt]2?|[fhmnpqtv](?=s?[dk]|{_PLACES}))"
    rf"(s?[dk])?[xy12]?({_PLACES})?"
    r"|(moment|mom$|fletor|cortante|normal|axial|torc|torsi|torque|forc|esforc|carga|load|shear"
    r"|vento|empuxo|majora|excentric)\w*|m[xyz23][a-z]{1,2}|m(perp|transv|long)\w*"
)
_FACTOR = re.compile(r"(fator|coef\w*|gama ?_?f|γ ?f|multiplicador)\W*$")
_OF_THE_MEMBER = re.compile(
    r"(fck|[bhl]|compr\w*|length|sec\w*|sta\w*|estacao|dist\w*|joint|l/c)\b"
)
SIGN_WORDS = re.compile(r"\b(negativ|positiv)[aeo]s?\b", re.IGNORECASE)
_ONE = re.compile(r"1([.,]0*)?")
_NOT_ZERO = re.compile(r"\s*[-+−(]?\s*[\d.,\s]*[1-9]")


def looks_like_load(title: str, unit: str = "") -> bool:
    """By its unit or, where it has none that we know, by its name."""
    if is_load(unit) or units.factor(unit, "kN") or units.factor(unit, "kNm"):
        return True
    words = re.findall(r"[a-z0-9]+", fold(re.sub("[Nn] ?[º°]", "", title)))
    if is_unit(unit) or units.factor(unit, "m"):
        return any(word.startswith("excentric") for word in words)
    named = [word for word in words if not _PLACE.fullmatch(word)]
    by_letter = named[:1] == ["m"] or (len(named) == 1 and bool(_LETTER.fullmatch(named[0])))
    return by_letter or any(map(_LOAD.fullmatch, named))


def _holds_bare_numbers(grid: ExportTable, at: int) -> bool:
    title = grid.headers[at]
    if not title or grid.units[at] or _OF_THE_MEMBER.match(fold(title)):
        return False
    return unread_numbers(title, {as_text(row[at]) for _, row in grid.lines() if at < len(row)})


def headings_of(grid: ExportTable) -> Columns:
    """Its headers, each as a force's and as a moment's, for a unit in a note to be held against."""
    return [
        (
            header,
            FieldHeader(Field(header, header, unit=ours), factors_to(ours).get(unit_key(unit))),
        )
        for header, unit in zip(grid.headers, grid.units, strict=False)
        for ours in ("kN", "kNm")
    ]


def _heed_notes(
    grid: ExportTable,
    at: int,
    bars: Sequence[str],
    members: Mapping[str, m.ImportedStorey],
    report: m.Report,
) -> None:
    """An unread column's text is judged as it is in a user's own table."""
    title = grid.headers[at]
    name = title or column_letter(at)
    aside = Aside(title, name, headings_of(grid), ("Nsd_kN", "combinacao"))
    cells = (row[at] if at < len(row) else None for _, row in grid.lines())
    texts = [SIGN_WORDS.sub("", cell).strip() if isinstance(cell, str) else "" for cell in cells]
    words = ["" if unread_numbers(title, [text]) else text for text in dict.fromkeys(texts)]
    shared = [remark.doubt for remark in aside.of_table(words) if remark.doubt]
    for bar, text in dict.fromkeys(zip(bars, texts, strict=True)):
        for doubt in (*shared, *aside.of_row(text)) if bar in members else ():
            of_factor = doubt.name == UNFACTORED
            found = report.unfactored if of_factor else members[bar].suspicions
            said = (UNFACTORED if of_factor else LEFT_OUT, doubt.sentence)
            if doubt.name and said not in found:
                found.append(said)


def _keep_asides(
    grid: ExportTable, at: int, bars: Sequence[str], members: Mapping[str, m.ImportedStorey]
) -> None:
    """A storey's datum is the same on all of its rows, or a note. It is judged with the storey."""
    title, unit = grid.headers[at], grid.units[at]
    title = f"{title} ({unit})" if is_unit(unit) and unit not in title else title
    cells: dict[str, set[str]] = {}
    for bar, (_, row) in zip(bars, grid.lines(), strict=True):
        if bar in members and at < len(row) and (text := as_text(row[at]).strip()):
            cells.setdefault(bar, set()).add(text[: LONGEST + 1])
    for bar, own in cells.items():
        if len(own) == 1 or is_note(title):
            members[bar].asides[title] = "; ".join(sorted(own))[: LONGEST + 1]


def _widen(grid: ExportTable) -> None:
    """Whatever was typed past the last header is in a column with no name."""
    width = len(grid.headers)
    longer = (cells for _, cells in grid.lines() if len(cells) > width)
    filled = (at for cells in longer for at in range(width, len(cells)) if not is_blank(cells[at]))
    blanks = [""] * (max(filled, default=width - 1) + 1 - width)
    grid.headers, grid.units = grid.headers + blanks, grid.units + blanks


def note_unread(
    grid: ExportTable,
    bars: Sequence[str],
    members: Mapping[str, m.ImportedStorey],
    report: m.Report,
    usual: Container[str] = (),
) -> None:
    """`bars` has each row's key in `members`; `usual`, the keys of headers that hold no force."""
    _widen(grid)
    keys = (key(units.split_unit(name)[0]) for name in grid.headers)
    left = [at for at, name in enumerate(keys) if at not in grid.taken and name not in usual]
    if not left and usual:
        return
    first_force = min(at for at in grid.taken if looks_like_load("", grid.units[at]))
    loads = {at for at in left if looks_like_load(grid.headers[at], grid.units[at])}
    unnamed = [at for at in left if not grid.headers[at] and at > first_force]
    factors = {
        at for at in left if is_multiplier(title := grid.headers[at]) or _FACTOR.match(fold(title))
    }
    if not usual:  # in the user's own layout, any bare number that is not known to be harmless
        factors |= {at for at in left if _holds_bare_numbers(grid, at)}
    watched = sorted({*loads, *unnamed, *factors})
    # Named as a load, as «T/C» is, but with only words in it.
    worded = {at for at in loads if not any(_is_number(row, at) for _, row in grid.lines())}
    for at in (at for at in left if at in worded or at not in {*loads, *factors}):
        _heed_notes(grid, at, bars, members, report)
        _keep_asides(grid, at, bars, members)
    loaded: dict[str, set[int]] = {}
    for bar, (_, cells) in zip(bars, grid.lines(), strict=True):
        for at in watched:
            idle = at in factors and at < len(cells) and _ONE.fullmatch(str(cells[at]).strip())
            if at < len(cells) and _is_not_zero(cells[at]) and not idle:
                loaded.setdefault(bar, set()).add(at)

    def titles(places: set[int]) -> str:
        names = [grid.headers[at] or f"{column_letter(at)}, sem nome" for at in sorted(places)]
        return m.listed(names, 40)

    if said := {at for at in left if grid.headers[at]}.union(*loaded.values()):
        report.skipped.append((m.UNREAD, f"{titles(said)}."))
    for bar in loaded.keys() & members.keys():
        members[bar].suspicions.append((LEFT_OUT, unread_doubt(titles(loaded[bar]))))


def unread_doubt(titles: str) -> str:
    return f"Colunas do arquivo que parecem esforços não foram lidas: {titles}."


def _is_number(cells: Sequence[object], at: int) -> bool:
    return at < len(cells) and is_number(cells[at])


def _is_not_zero(cell: object) -> bool:
    return bool(
        _NOT_ZERO.match(cell) if isinstance(cell, str) else isinstance(cell, float) and cell
    )
