"""Finds a mapped table in a file: its header, in one row or two, its units and its rows."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice, pairwise, zip_longest
from typing import NamedTuple

from columnlib.core.errors import FileError
from columnlib.core.fields import Field
from columnlib.core.messages import Message
from columnlib.forms.import_doubts import LEFT_OUT
from columnlib.forms.importers import model as m
from columnlib.forms.importers import steps, units
from columnlib.forms.importers.answers import Link
from columnlib.forms.importers.captions import end_above, footer_in, heed, loads_apart, notes_apart
from columnlib.forms.importers.grid import ExportTable, key
from columnlib.forms.importers.map_fields import ITEMS
from columnlib.forms.notation import fold
from columnlib.forms.tables.headers import FieldHeader
from columnlib.forms.tables.loadings import is_characteristic
from columnlib.forms.tables.names import is_ditto
from columnlib.forms.tables.sheet import Line, Sheet
from columnlib.forms.tables.text import HEADER_SEARCH_ROWS
from columnlib.forms.tables.titles import Columns, texts_of
from columnlib.forms.units import factors_to, unit_key
from columnlib.forms.values import as_text, is_blank

Links = Mapping[str, Link]
Lines = Callable[[], Iterable[Line]]

_NAMES = ("pilar", "pavimento", "combinacao", "acao")
_NUMBER = re.compile(r"[-+−]?\d[\d.,]*")


class MappedTable(NamedTuple):
    """The table that a map names, its header of Max and Min, if any, and its titles' doubts."""

    grid: ExportTable
    step: str
    suspicions: list[tuple[str, str]]


class _Header(NamedTuple):
    """A candidate for the header that the map names."""

    sheet: Sheet
    rows: list[Line]  # one, or a row of groups and the one under it
    titles: list[str]


def table_in(sheets: Sequence[Sheet], links: Links, report: m.Report) -> MappedTable:
    sheet, rows, titles = _header(sheets, links, report)
    line, below = next((row for row in sheet.unmerged() if row[0] > rows[-1][0]), (0, []))
    texts = [as_text(cell).strip("()[] ") for cell in below]
    has_units = any(units.factor(each, unit) for each in texts for unit in units.EXAMPLES)
    has_units &= any(units.factor(each, "kN") for each in texts) or not any(texts[:1])
    has_units &= not any(map(_NUMBER.fullmatch, texts))  # "T" may be the ground floor
    repeated = [cells for _, cells in rows] + [below] * has_units

    def lines() -> Iterator[Line]:
        first = line + has_units
        return (row for row in sheet.unmerged() if row[0] >= first > 0 and row[1] not in repeated)

    unit_row = [text.strip("-–") for text in texts] * has_units
    grid = ExportTable(sheet.name or "Esforços", titles, unit_row, lines, sheet.delimiter)
    end_above(footer := footer_in(sheet), grid)
    _give_units(grid, links)
    step = _step_column(grid, links)
    grid.lines = _filled_down(grid, links, step, report)
    above = [row for row in islice(sheet, HEADER_SEARCH_ROWS) if row[0] < rows[-1][0]]
    captions = texts_of((row for row in above if row[0] < rows[0][0]), sheet.name)
    captions += [text._replace(is_title=False) for text in texts_of(rows[:-1])]
    captions += texts_of(footer)
    suspicions = heed(captions, _headings(grid, links), report)
    notes = notes_apart(grid, (each for each in sheets if each is not sheet))
    suspicions += heed(notes, _headings(grid, links), report, apart=True)
    if "combinacao" in links:
        suspicions += report.unfactored
    report.unfactored = []
    suspicions += _of_header(above, grid, links)
    suspicions += loads_apart(each for each in sheets if each is not sheet)
    return MappedTable(grid, "" if step is None else grid.headers[step], suspicions)


def _headings(grid: ExportTable, links: Links) -> Columns:
    headings = []
    for item, link in links.items():
        if target := ITEMS[item][0]:
            field = Field(f"{item}_{target}", link.header, unit=target)
            factor = factors_to(target).get(unit_key(grid.units[grid.find(link.header) or 0]))
            headings.append((link.header, FieldHeader(field, factor)))
    return headings


def _of_header(above: Sequence[Line], grid: ExportTable, links: Links) -> Iterator[tuple[str, str]]:
    loads = (link.header for item, link in links.items() if ITEMS[item][0] in ("kN", "kNm"))
    if "combinacao" in links and (named := list(dict.fromkeys(filter(is_characteristic, loads)))):
        said = Message(
            "Pelo nome, {} traz esforços característicos, mas o mapa os toma como de "
            "cálculo: majore-os, ou troque {=combinacao} por {=acao}.",
            m.listed(named),
        )
        yield "caracteristicos", said
    forces = [at for at, unit in enumerate(grid.units) if units.factor(unit, "kN")]
    for line, cells in above:
        if forces and all(_NUMBER.fullmatch(as_text(_cell(cells, at))) for at in forces):
            yield LEFT_OUT, f"A linha {line} do arquivo parece ter esforços, acima do cabeçalho."


def _names(title: str, link: Link) -> bool:
    """As `ExportTable.find` has it."""
    short = key(units.split_unit(title)[0])
    return fold(title) == fold(link.header) or (bool(short) and short == key(link.header))


def _header(sheets: Sequence[Sheet], links: Links, report: m.Report) -> _Header:
    def lacking(header: _Header) -> list[str]:
        absent = (e.header for e in links.values() if not any(_names(t, e) for t in header.titles))
        return list(dict.fromkeys(absent))

    headers = [header for sheet in sheets for header in _candidates(sheet, links)]
    if not headers:
        raise FileError("não há nenhuma tabela. Confira se o arquivo foi salvo.")
    best = min(headers, key=lambda header: len(lacking(header)))
    if missing := lacking(best):
        present = m.listed([title[:60] for title in best.titles if title], 30)
        raise FileError(
            f"faltam as colunas {m.listed(missing)}; há {present}. Exporte-as, ou corrija o mapa."
        )
    if others := {e.sheet.name for e in headers if e.sheet is not best.sheet and not lacking(e)}:
        raise FileError(
            f"as abas {m.listed([best.sheet.name, *sorted(others)])} têm as colunas do mapa. Junte "
            "as linhas em uma só."
        )
    if unread := [sheet.name for sheet in sheets if sheet is not best.sheet and len(sheet)]:
        report.skipped.append(("Abas sem as colunas do mapa", f"{m.listed(unread)}."))
    return best


def _candidates(sheet: Sheet, links: Links) -> Iterator[_Header]:
    early = islice(sheet.unmerged(), HEADER_SEARCH_ROWS)
    for upper, lower in pairwise(chain([(-1, [])], early)):
        groups, titles = ([as_text(cell).strip() for cell in row[1]] for row in (upper, lower))
        # A title of the whole table starts in its first cell, and says one thing.
        if upper[0] + 1 == lower[0] and set(groups) - {"", *groups[:1]}:
            yield _Header(sheet, [upper, lower], list(_under(groups, titles, links)))
        else:
            yield _Header(sheet, [lower], titles)


def _under(groups: Sequence[str], titles: Sequence[str], links: Links) -> Iterator[str]:
    """Each column by the name that the map gives it: its own, or with its group's."""
    group = ""
    for above, title in zip_longest(groups, titles, fillvalue=""):
        if not title or title == above:
            group = ""
            yield above
            continue
        group = above or group  # a text file leaves blanks where a merge was
        (outer, shared), (name, unit) = units.split_unit(group), units.split_unit(title)
        suffix = f" ({unit or shared})" if unit or shared else ""
        spellings = [f"{outer} {name}".strip() + suffix, f"{name} {outer}".strip() + suffix]
        alone = sum(key(units.split_unit(each)[0]) == key(name) for each in titles) == 1
        named = (
            each
            for each in [title, name + suffix][not unit :] * alone + spellings
            if any(_names(each, link) for link in links.values())
        )
        yield next(named, spellings[0])


def _give_units(grid: ExportTable, links: Links) -> None:
    for at, title in enumerate(grid.headers):
        grid.units[at] = grid.units[at] or units.trailing_unit(title)
    for item, link in links.items():
        if (target := ITEMS[item][0]) and link.unit:
            place = grid.find(link.header) or 0
            ours, theirs = (units.factor(unit, target) for unit in (link.unit, grid.units[place]))
            if ours is None:
                raise FileError(
                    f"Mapa de colunas: «{link.unit}» não é unidade de {item}. Use "
                    f"{units.EXAMPLES[target]}."
                )
            if theirs not in (None, ours):
                raise FileError(
                    f"«{link.header}» está em {grid.units[place]}, e o mapa diz {link.unit}. "
                    "Corrija o mapa, ou deixe nele a unidade em branco."
                )
            grid.units[place] = link.unit
    grid.gravity = units.gravity_of(grid.units)


def _cell(cells: Sequence[object], at: int) -> object:
    """None for a blank or a ditto mark, which both stand for the cell above."""
    cell = cells[at] if at < len(cells) else None
    return None if is_blank(cell) or (isinstance(cell, str) and is_ditto(cell)) else cell


def _step_column(grid: ExportTable, links: Links) -> int | None:
    """The one in the map, or else one that says nothing but Max and Min."""
    if "extremo" in links:
        return grid.find(links["extremo"].header)
    mapped = {grid.find(link.header) for link in links.values()}
    seen: dict[int, set[int]] = {
        at: set() for at, title in enumerate(grid.headers) if title and at not in mapped
    }
    for _, cells in grid.lines() if seen else ():
        for at, own in list(seen.items()):
            if (cell := _cell(cells, at)) is not None:
                own.add(steps.step_of(cell))
                if m.SINGLE in own:
                    del seen[at]
    return next((at for at, own in seen.items() if own), None)


def _filled_down(grid: ExportTable, links: Links, step: int | None, report: m.Report) -> Lines:
    """A name written once holds for the rows under it, whether or not its own has forces."""
    places = {item: grid.find(link.header) or 0 for item, link in links.items()}
    names = [places[item] for item in _NAMES if item in places]
    lines, width = grid.lines, len(grid.headers)
    gapped = {at for _, cells in lines() for at in names if _cell(cells, at) is None}
    if not gapped:
        return lines
    if forgotten := _repeated_and_blank(lines(), gapped):
        line, at = forgotten
        raise FileError(
            f"falta «{grid.headers[at]}» na linha {line}, e outras linhas repetem o nome da de "
            "cima: não se sabe se esta também o repete. Preencha a célula."
        )
    said = m.listed([grid.headers[at] for at in sorted(gapped)])
    report.assumed.append(("Nomes em branco", f"Em {said}, vale o nome da linha de cima."))

    def filled() -> Iterator[Line]:
        last: dict[int, object] = {}
        for (line, cells), (_, below) in pairwise(chain(lines(), [(0, [])])):
            own = {at: cell for at in names if (cell := _cell(cells, at)) is not None}
            if step is not None and (own or _cell(cells, step) is not None):
                last[step] = _cell(cells, step)
            last |= own
            heads = own and below and all(_cell(below, at) is None for at in own)
            if heads and all(_cell(cells, at) is None for at in range(width) if at not in own):
                continue
            cells = [*cells, *[None] * (width - len(cells))]
            yield line, [last.get(at, cell) for at, cell in enumerate(cells)]

    return filled


def _repeated_and_blank(lines: Iterable[Line], places: set[int]) -> tuple[int, int] | None:
    """The first blank of a column that mostly repeats its names: that one was forgotten."""
    blanks: dict[int, list[int]] = {at: [] for at in places}
    repeats = dict.fromkeys(places, 0)
    for (_, above), (line, cells) in pairwise(lines):
        for at in places:
            if (cell := _cell(cells, at)) is None:
                blanks[at].append(line)
            else:
                repeats[at] += cell == _cell(above, at)
    return next(((own[0], at) for at, own in blanks.items() if 0 < len(own) <= repeats[at]), None)
