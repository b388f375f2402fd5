"""What the rows above a header and the other sheets say, which the calculation would not heed."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, islice
from typing import NamedTuple

from columnlib.core.doubts import Doubt, premise
from columnlib.core.errors import FileError
from columnlib.forms.notation import fold
from columnlib.forms.tables.headers import FieldHeader, Headers
from columnlib.forms.tables.loadings import case_kind, is_characteristic, is_service
from columnlib.forms.tables.phrases import StatedUnit, gist
from columnlib.forms.tables.sheet import Line, Sheet
from columnlib.forms.tables.statements import TableData, is_harmless, is_number
from columnlib.forms.tables.text import HEADER_SEARCH_ROWS
from columnlib.forms.units import factors_to, is_load
from columnlib.forms.values import as_text, is_blank

OUTSIDE, UNFACTORED = "fora_da_tabela", "caracteristicos"
SHEET = "O nome da aba"
_QUOTED, _LISTED = 200, 1_000  # characters, of one text and of all; a cell must hold them
_NOTE_CELLS = 2  # a label and its text
_SYMBOL = 8  # characters, at most
_LEGEND = re.compile(r"(.+?)(?: ?[:=] ?| - )(.+)")
# With these a note speaks of the data, and defines no symbol.
_OF_THE_DATA = re.compile(
    r"\d|tabela|planilha|valores|esforcos|informad|usad|\b(sao|estao|sem|nao)\b"
)
_FURTHER_CHECK = re.compile(r"verificacao( [nd]o| em)? els")  # away from the table, not its title
_FORCE = re.compile(r"[-+]?[\d.,]+ ?(kn|tf)\W?m?")
_SIDES = ("b_mm", "h_mm", "Re_mm")

Columns = Sequence[tuple[str, FieldHeader]]  # those that were read, each with its header as typed


class Remark(NamedTuple):
    """What is said of a table: `warning`, if any, in the messages, and `doubt` in the verdict."""

    warning: str
    doubt: Doubt | None = None
    quiet: Sequence[str] = ()  # texts that changed nothing


class FreeText(NamedTuple):
    """Free text in a table, with its `place` as a sentence's subject: «A linha 2»."""

    place: str
    words: str
    is_title: bool = True
    is_legend: bool = False  # it says what a symbol means, and not what the table holds


def quoted(text: str) -> str:
    text = " ".join(text.replace("|", "/").split())
    return f"«{text[:_QUOTED]}{'…' * (len(text) > _QUOTED)}»"


def _joined(cells: Sequence[object]) -> str:
    """A label runs on into the next cell; other cells are sentences apart."""
    texts = dict.fromkeys(as_text(cell).strip() for cell in cells if not is_blank(cell))
    return re.sub(r":;", ":", (" " if len(texts) == 2 else "; ").join(texts))


def texts_of(lines: Iterable[Line], sheet: str = "") -> list[FreeText]:
    named = [FreeText(SHEET, sheet.replace("_", " "), is_title=False)] if sheet else []
    return named + [FreeText(f"A linha {line}", _joined(cells)) for line, cells in lines]


def is_of_notes(sheet: Sheet) -> bool:
    lines = islice(sheet.unmerged(), HEADER_SEARCH_ROWS)
    return all(sum(not is_blank(cell) for cell in cells) <= _NOTE_CELLS for _, cells in lines)


def notes_on(sheets: Iterable[Sheet]) -> Iterator[FreeText]:
    """The lines of those that are no table, but notes."""
    for sheet in filter(is_of_notes, sheets):
        lines = islice(sheet.unmerged(), HEADER_SEARCH_ROWS)
        worded = (row for row in lines if not all(is_blank(c) or is_number(c) for c in row[1]))
        place = f"A aba «{sheet.name}»"
        yield from (FreeText(place, _joined(c), False, _is_legend(c)) for _, c in worded)


def unread_sheets(sheets: Iterable[Sheet]) -> Iterator[Remark]:
    """Whatever is neither a table of ours nor notes is still named."""
    if names := [f"«{sheet.name}»" for sheet in sheets if not is_of_notes(sheet)]:
        yield Remark(f"Abas que não foram lidas: {', '.join(names)}.")


def _is_legend(cells: Sequence[object]) -> bool:
    """As «Nk» or «ELS» beside its meaning."""
    legend = _LEGEND.fullmatch(
        ": ".join(as_text(c).strip()[:_QUOTED] for c in cells if not is_blank(c))
    )
    if not legend or len(symbol := legend[1]) > _SYMBOL:
        return False
    is_symbol = is_service(symbol) or is_characteristic(symbol) or case_kind(symbol)
    return bool(is_symbol) and not _OF_THE_DATA.search(fold(legend[2]))


def _fits(unit: StatedUnit, columns: Columns) -> Iterator[tuple[str, bool]]:
    """Each header that it could be the unit of, and whether it is."""
    keys = [unit.key]
    if not any(unit.key in factors_to(each.field.unit) for _, each in columns):
        keys = unit.key.split("/")[:1]  # in «tf/m», the slash may part two units
    for title, (field, factor) in columns:
        factors = factors_to(field.unit)
        if factor and (field.name in _SIDES if unit.is_size else is_load(field.unit)):
            yield from ((title, factors.get(k) == factor) for k in keys if not k or k in factors)


def denied_header(units: Sequence[StatedUnit], columns: Columns) -> tuple[StatedUnit, str] | None:
    """A header whose unit is none of those that one text gives for its kind."""
    fits = [(unit, *fit) for unit in units for fit in _fits(unit, columns)]
    agreed = {title for _, title, same in fits if same}
    return next(((unit, title) for unit, title, _ in fits if title not in agreed), None)


def doubts_in(text: FreeText, columns: Columns, *, design: bool) -> Iterator[Doubt]:
    """Raises `FileError` for a unit that a header denies."""
    units, unfactored, changed = gist(text.words, design=design, strict=text.is_title)
    if not (units or unfactored or changed):
        return
    said = quoted(text.words)
    if denied := denied_header(units, columns):
        raise FileError(
            f"{text.place[0].lower()}{text.place[1:]} fala de {denied[0].word.replace('kn', 'kN')}"
            f", mas o cabeçalho «{denied[1]}» tem outra unidade. Veja qual é a dos números, e "
            "corrija o título ou o cabeçalho."
        )
    if unfactored:
        yield Doubt(
            UNFACTORED,
            f"{text.place} diz {said}: os esforços podem ser característicos ou de serviço, mas "
            "foram tomados como de cálculo, já majorados.",
            f"apesar de {said}, os esforços da tabela são de cálculo, já majorados",
        )
    # Beside the headers' own unit, another leaves it open which numbers are in which.
    agreements = ({same for _, same in _fits(unit, columns)} for unit in units)
    if changed or {False} in agreements:
        yield Doubt(
            OUTSIDE,
            f"{text.place} diz {said}, e o cálculo só usa os números da tabela, como estão: veja "
            "se isso muda os esforços.",
            f"{said} não muda os esforços da tabela",
        )


def doubts_apart(text: FreeText, columns: Columns, *, design: bool) -> list[Doubt]:
    """Of a text that may be about something else, so that another unit is only a doubt."""
    design &= not (text.is_legend or _FURTHER_CHECK.fullmatch(fold(text.words)))
    try:
        return list(doubts_in(text, columns, design=design))
    except FileError:
        said = quoted(text.words)
        sentence = f"{text.place} diz {said}, mas valeu a unidade do cabeçalho. Confira-a."
        return [Doubt(OUTSIDE, sentence, f"apesar de {said}, valem as unidades do cabeçalho")]


def remarks_apart(texts: Iterable[FreeText], columns: Columns, *, design: bool) -> Iterator[Remark]:
    """Of a sheet of notes, or of a note in the header's row."""
    found = [(text.words, doubts_apart(text, columns, design=design)) for text in texts]
    yield from (Remark(doubt.sentence, doubt) for _, doubts in found for doubt in doubts)
    if quiet := [words for words, doubts in found if not doubts]:
        yield Remark("", unheeded(quiet), quiet)


def _listed(texts: Sequence[str]) -> str:
    quotes = list(map(quoted, texts))
    fitting = max(1, sum(total <= _LISTED for total in accumulate(map(len, quotes))))
    more = f" e mais {len(quotes) - fitting}" * (fitting < len(quotes))
    return "; ".join(quotes[:fitting]) + more


def unheeded(texts: Sequence[str]) -> Doubt:
    """The premise that shows in the memória what was written and changed nothing."""
    return premise(f"o cálculo não leva em conta este texto da tabela: {_listed(texts)}")


def unused(texts: Sequence[str]) -> str:
    """The same, as a message."""
    return f"Texto não usado no cálculo: {_listed(texts)}."


def _is_a_row(cells: Sequence[object], data: TableData) -> bool:
    """As one that was sorted above its header."""
    filled = [cell for cell in cells if not is_blank(cell)]
    is_full = 2 * len(set(map(as_text, filled))) > data.width + 4
    return is_full and 2 * sum(map(is_number, filled)) >= len(filled)


def title_doubts(
    text: FreeText, columns: Columns, data: TableData, *, is_a_row: bool = False
) -> list[Doubt]:
    """Raises `FileError` for a unit that a header denies."""
    doubts = list(doubts_in(text, columns, design="Nsd_kN" in data.present))
    if doubts or (not is_a_row and is_harmless(text.words, data, is_title=True)):
        return doubts
    said = quoted(text.words)
    sentence = (
        f"{text.place} diz {said}, o que não entra no cálculo e pode mudar o pilar: veja se os "
        "dados já levam isso em conta."
    )
    return [Doubt(OUTSIDE, sentence, f"{said} não traz nada que falte ao cálculo")]


def remarks_on(
    above: Sequence[Line], among: Sequence[Line], sheet: str, columns: Columns, data: TableData
) -> Iterator[Remark]:
    """Of the titles above a header, the lone texts `among` its rows, and the sheet's name."""
    quiet = []
    for text in texts_of((), sheet):
        yield from (Remark(d.sentence, d) for d in title_doubts(text, columns, data))
    for row, text in zip((*above, *among), texts_of((*above, *among)), strict=True):
        doubts = title_doubts(text, columns, data, is_a_row=_is_a_row(row[1], data))
        yield from (Remark(doubt.sentence, doubt) for doubt in doubts)
        if not doubts and (row in above or " " in text.words):  # one word is a row's name
            quiet.append(text.words)
    if quiet:
        yield Remark("", unheeded(quiet), quiet)


def labels_in(sheet: Sheet) -> Iterator[tuple[str, list[object]]]:
    """Each early text, with any unit of force under it, and the cells beside and below it."""
    rows = [cells for _, cells in islice(sheet.unmerged(), HEADER_SEARCH_ROWS)]
    for at, cells in enumerate(rows):
        for index, cell in enumerate(cells):
            if isinstance(cell, str) and cell:
                below = [row[index] for row in rows[at + 1 :] if index < len(row)]
                unit = below[0].strip("()[] ") if below and isinstance(below[0], str) else ""
                is_unit = len(unit) > 1 and is_load(unit)  # a lone «T» may be a storey
                yield cell + f" ({unit})" * is_unit, [*cells[index + 1 : index + 2], *below]


def is_force(cell: object) -> bool:
    """A force or a moment with its unit, and nothing else."""
    return bool(_FORCE.fullmatch(fold(as_text(cell))))


def holds_loads(sheet: Sheet, headers: Headers) -> bool:
    """Whether a load's name stands over a number or beside one, however small the table, or a
    table has a cell with a force."""
    labels = list(labels_in(sheet))
    if any(is_force(label) for label, _ in labels) and not is_of_notes(sheet):
        return True
    return any(headers.reads_as_load(label) and any(map(is_number, near)) for label, near in labels)


def other_sheets(chosen: Sheet, others: Sequence[Sheet], loaded: Sequence[Sheet]) -> Remark:
    def named(sheets: Sequence[Sheet]) -> str:
        return ", ".join(f"«{sheet.name}»" for sheet in sheets)

    warning = (
        f"Só a aba «{chosen.name}» foi calculada. Para calcular {named(others)}, junte as linhas "
        "em uma só aba ou salve cada uma em seu arquivo."
    )
    doubt = Doubt(
        OUTSIDE,
        f"Há cargas em {named(loaded)}, e só a aba «{chosen.name}» foi calculada: veja se alguma "
        "é deste pilar.",
        f"nenhuma carga de {named(loaded)} falta a este pilar",
    )
    return Remark(warning, doubt if loaded else None)
