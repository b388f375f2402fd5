"""A table of one form's rows, from a file or from a range of a worksheet."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache, cached_property, partial
from itertools import islice, takewhile
from pathlib import Path

from columnlib.core.doubts import Doubt
from columnlib.core.errors import FileError, InputError, describe
from columnlib.core.fields import Values
from columnlib.core.messages import Message, Tagged
from columnlib.forms.form import Form
from columnlib.forms.letters import column_letter
from columnlib.forms.notation import Notation
from columnlib.forms.rows import COMBINATION, Row, TableNote, as_typed, locate
from columnlib.forms.tables import titles as captions
from columnlib.forms.tables.asides import Aside
from columnlib.forms.tables.copies import dragged_classes
from columnlib.forms.tables.footers import footer_of, is_note_row
from columnlib.forms.tables.groups import is_lower_row, under_groups
from columnlib.forms.tables.headers import AS_DRAWN, Headers
from columnlib.forms.tables.layout import (
    ColumnParser,
    are_bar_notes,
    as_released,
    bar_note_warning,
    is_bar_note,
    is_idle_kind,
    is_unit_row,
    lacks_other_bars,
    match_header,
    name_extras,
)
from columnlib.forms.tables.naming import Naming
from columnlib.forms.tables.placing import Placing
from columnlib.forms.tables.sheet import Book, Line, Sheet
from columnlib.forms.tables.sizes import rectangle, unit_in
from columnlib.forms.tables.source import open_source
from columnlib.forms.tables.stacked import doubts_by_line, implied_values, stacks_of
from columnlib.forms.tables.statements import TableData
from columnlib.forms.tables.text import HEADER_SEARCH_ROWS, read_text, unguarded
from columnlib.forms.units import is_load
from columnlib.forms.values import as_text, is_blank

_PROBED_ROWS = 200
_REF = re.compile(r"^ref(?![a-df-z])|(?<![a-z])ref(?![a-z])", re.IGNORECASE)
_OF_A_LOADING = ("Nk_kN", "Nsd_kN", "acao")


class UnreadColumns(Tagged):
    """The warning that lists a table's pass-through columns."""


def read_table(form: Form, path: Path) -> "InputTable":
    """Read a .csv, .xlsx, .xlsm or .ods file. Raises `FileError` if it is unusable as a whole."""
    headers = Headers(form)
    with open_source(path) as source:
        if isinstance(source, bytes):
            return InputTable(form, read_text(source, headers.score), headers)
        return _from_book(form, source, headers)


def table_from_grid(
    form: Form, grid: Iterable[Sequence[object]], first_row: int = 1, first_column: int = 1
) -> "InputTable":
    """Cells with their header row. Messages cite addresses from the grid's top left cell (A1).

    Pass an error cell as `CellError`. Raises `FileError` for a bad header or no rows.
    """
    sheet = Sheet()
    for line, cells in enumerate(grid, first_row):
        sheet.add(line, list(cells))
    return InputTable(form, sheet, Headers(form), first_column - 1)


def _from_book(form: Form, book: Book, headers: Headers) -> "InputTable":
    if "in_id" in book.names:
        raise FileError(
            Message("é uma planilha de cálculo, e não uma tabela. Use {«columnlib calcular»}.")
        )
    sheets = [book.sheet(name) for name in book.visible] or [Sheet()]
    scores = [_best_header(sheet, headers)[0] for sheet in sheets]
    # A sheet of notes or results may name a field or two; a table names about as many as any.
    tables = [s for s, n in zip(sheets, scores, strict=True) if 2 * n >= max(scores)]
    chosen, table = tables[0], InputTable(form, tables[0], headers)
    loaded = [s for s in sheets if s is not chosen and captions.holds_loads(s, headers)]
    if others := [s for s in sheets if s is not chosen and (s in tables or s in loaded)]:
        table.remark([captions.other_sheets(chosen, others, loaded)])
    rest = [s for s in sheets if s is not chosen and s not in others]
    table.heed(captions.notes_on(rest))
    table.remark(captions.unread_sheets(rest))
    return table


def _best_header(sheet: Sheet, headers: Headers) -> tuple[int, Line]:
    """Of the early rows, the first that names the most fields, and how many it names."""
    scored = ((headers.score(row[1]), row) for row in islice(sheet.unmerged(), HEADER_SEARCH_ROWS))
    return max(scored, key=lambda pair: pair[0], default=(0, (0, [])))


def _has_units(cells: Sequence[object]) -> bool:
    """More than one, as a lone "T" may be a storey."""
    return is_unit_row(cells) and sum(any(map(str.isalpha, as_text(c))) for c in cells) > 1


class InputTable:
    """The rows under the header, parsed afresh on each pass so that few are ever in memory.

    `extras` names the pass-through columns, and `warnings` are about the table as a whole. So are
    `doubts`, which every row carries.
    """

    _may_have_footer = True

    def __init__(self, form: Form, sheet: Sheet, headers: Headers, offset: int = 0) -> None:
        self._sheet = sheet
        self._offset = offset
        self._end = math.inf  # the line on which the notes under the table start
        score, header = self._find_header(headers)
        required = [name for name, field in form.inputs.items() if field.required]
        # One name is a header only where any one field is a whole row, as in a list of notes.
        texts = all(field.kind != "number" for field in form.inputs.values())
        if score < (1 if texts and not required else 2):
            example = ", ".join(required or list(form.inputs)[:3])
            raise FileError(
                f"o cabeçalho não foi encontrado nas {HEADER_SEARCH_ROWS} primeiras linhas. Ponha "
                f"os nomes dos campos ({example}…) em uma linha, com os dados logo abaixo."
            )
        self._start, self._header = header
        self._units: list[object] = []
        self._upper: Line = (0, [])
        header = self._with_groups(header, headers)
        self._titles = header[1]
        below = next(self._lines(), None)
        if below and is_unit_row(below[1]):
            self._start, self._units = below
        fields, others = match_header(form, headers, header, self._units, self._address)
        names = {i: own.field.name for i, own in fields.items()}
        self._lacks_bars = lacks = lacks_other_bars(form, names)
        idle = [
            i
            for i, own in fields.items()
            if is_idle_kind(own, fields, self._cells(i))
            or (
                are_bar_notes(own, self._cells(i))
                and not any(lacks(own.field.name, cells) for _, cells in self._lines())
            )
        ]
        for index in idle:
            others[index] = as_text(header[1][index]).strip()
            del fields[index]
        fields = {i: as_released(form, own, self._cells(i)) for i, own in fields.items()}
        notation = Notation(
            self._typed_numbers,
            comma_separated=sheet.delimiter == ",",
            brazilian=sheet.delimiter == ";",
        )
        self._columns = [
            ColumnParser(
                i, heading, notation.of_column(partial(self._cells, i)), bool(sheet.delimiter)
            )
            for i, heading in fields.items()
        ]
        self._naming = Naming(self._columns, self._lines)
        self._sides = [form.inputs[name] for name in ("b_mm", "h_mm") if name in form.inputs]
        self.letters = {c.field.name: column_letter(c.index + offset) for c in self._columns}
        # A table of cases or combinations requires the fields of neither, but a row needs one.
        either = _OF_A_LOADING[:2] if "Nk_kN" in form.inputs else ()
        self._forces = next((name for name in either if name in self.letters), "")
        self._last_field = max(fields)
        self._captions: list[Line] = []  # notes among the rows, or under them
        self._count, unnamed = self._survey({*fields, *others}, headers)
        titles = dict(sorted((others | dict.fromkeys(unnamed, "")).items()))
        self._extras = list(titles)
        self._width = max([self._last_field, *titles]) + 1
        self.extras = name_extras(form, titles, offset)
        self._refuse_hidden_inputs(titles, headers)
        early = takewhile(lambda row: row[0] < header[0], sheet)
        above = [row for row in early if row[0] != self._upper[0]]
        headings = [(as_text(self._titles[index]), each) for index, each in fields.items()]
        self._headings = headings
        self.warnings: list[str] = []
        self.doubts: tuple[Doubt, ...] = ()
        self._quiet: list[str] = []  # titles and footers that changed nothing
        self._asides: dict[int, Aside] = {}
        self._placing = placing = Placing(self._columns, titles, notation)
        if any(is_load(field.unit) for field in form.inputs.values()):
            data = TableData(headers, self.letters, len(self._header), cache(self._values))
            self.remark(captions.remarks_on(above, self._captions, sheet.name, headings, data))
            if not (placing.reads_levels or "existente" in self.letters):
                dragged = dragged_classes(data.values("fck_MPa"))
                self.remark(captions.Remark(doubt.sentence, doubt) for doubt in dragged)
            for index, name in self._unread(form, titles):
                aside = Aside(titles[index], name, headings, self.letters, data)
                self._asides[index] = aside
                self.remark(aside.of_table(self._cells(index)))
                if " " in titles[index] and all(map(is_blank, self._cells(index))):
                    self.heed([captions.FreeText("O cabeçalho", titles[index], False)], quote=False)
        apart = placing.rows(self._lines()) if placing.is_set_aside else ()
        self._stacked = doubts_by_line(stacks_of(apart))
        if self.extras:
            said = f"Colunas que não são campos ficam fora do cálculo: {', '.join(self.extras)}."
            self.warnings.append(UnreadColumns(said))
        self._require_units(header[0])

    def remark(self, remarks: Iterable[captions.Remark]) -> None:
        for warning, doubt, quiet in remarks:
            self._quiet += quiet
            self.warnings += [warning] if warning else []
            self.doubts += (doubt,) if doubt else ()

    def heed(self, texts: Iterable[captions.FreeText], *, quote: bool = True) -> None:
        """Text that stands apart from the rows, in a table of forces."""
        if any(is_load(each.field.unit) for _, each in self._headings):
            found = captions.remarks_apart(texts, self._headings, design="Nsd_kN" in self.letters)
            self.remark(each for each in found if quote or not each.quiet)

    @property
    def unused_text(self) -> list[str]:
        """One line, if any, for the terminal. Each row's messages quote what is its own."""
        texts = [*self._quiet, *(note for aside in self._asides.values() for note in aside.notes)]
        return [captions.unused(texts)] if texts else []

    @property
    def said(self) -> frozenset[str]:
        """The rows' messages that `warnings` and `unused_text` stand for."""
        quotes = [self._quiet, *([note] for each in self._asides.values() for note in each.notes)]
        return frozenset((*self.warnings, *map(captions.unused, filter(None, quotes))))

    def _unread(self, form: Form, titles: Mapping[int, str]) -> Iterator[tuple[int, str]]:
        """The pass-through columns, by place and name, less our results and those marked ref."""
        places = {title.removeprefix("entrada_"): index for index, title in titles.items()}
        ours = range(places.get("situacao", 0), places.get("mensagens", -1) + 1)
        for (index, title), name in zip(titles.items(), self.extras, strict=True):
            is_result = title in form.outputs and (title != "caso" or "situacao" in places)
            if not (is_result or ("situacao" in places and index in ours) or _REF.search(title)):
                yield index, title[:60] or name

    def _values(self, name: str) -> set[object]:
        """All that a field's cells hold, but for the faulty ones."""
        found: set[object] = set()
        for column in (column for column in self._columns if column.field.name == name):
            for cell in self._cells(column.index):
                with suppress(InputError):
                    found.add(None if cell is None else column.parse(cell))
        if name == "L_m":
            found.update(own[name] for own in self._implied.values())
        return found - {None}

    @cached_property
    def _implied(self) -> dict[int, Values]:
        """By line, what a building's levels and floors add to a row, for its notes to be judged."""
        rows = self._placing.rows(self._lines()) if self._placing.reads_levels else ()
        return dict(each for stack in stacks_of(rows) for each in implied_values(stack))

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[Row]:
        plan = [(c.index, c.field.name, c.known, c.parse) for c in self._columns]
        lacks = self._lacks_bars
        twins = len(self.letters) < len(plan)
        titles = [captions.unused(self._quiet)] if self._quiet else []
        shared = tuple(map(TableNote, [*self.warnings, *titles]))
        from_text, incomplete = bool(self._sheet.delimiter), self._naming.incomplete
        misnamed, forces = self._naming.misnamed, self._forces
        for line, cells in self._lines():
            faults: tuple[str, ...] = ()
            if from_text and len(cells) != len(self._titles):
                faults = self._miscount(line, cells)
            if len(cells) < self._width:
                cells = cells + [None] * (self._width - len(cells))
            values: Values = {}
            sizes: Values = {}
            notes: tuple[str, ...] = shared
            for index, name, known, parse in plan:
                cell = cells[index]
                if name in AS_DRAWN and is_bar_note(name, cell) and not lacks(name, cells):
                    notes = (bar_note_warning(name, cell), *notes)
                    continue
                if type(cell) is str and cell in known:
                    value = known[cell]
                elif cell is None:
                    continue
                else:
                    try:
                        if name == "secao" and (size := self._rectangle(cell, index)):
                            sizes, notes = size[0], (size[1], *notes)
                            continue
                        value = parse(cell)
                    except InputError as error:
                        faults += (locate(str(error), column_letter(index + self._offset), line),)
                        value = as_typed(cell)
                if value is not None:
                    if twins and values.get(name, value) != value:
                        faults += (self._contradiction(name, values[name], value, line),)
                    values[name] = value
            for name, value in sizes.items():
                if values.setdefault(name, value) != value:
                    faults += (self._contradiction(name, values[name], value, line),)
            if COMBINATION in values and "id" not in values and self._has_ids:
                advice = describe(
                    "id", None, "uma combinação precisa do nome do seu pilar. Preencha-o."
                )
                faults += (locate(advice, self.letters["id"], line),)
            if forces and values.keys().isdisjoint(_OF_A_LOADING):
                advice = "a linha não tem esforços. Informe-os, com a ação ou a combinação."
                fault = describe(forces, None, advice)
                faults += (locate(fault, self.letters[forces], line),)
            if line in incomplete:
                faults += (incomplete[line],)
            if line in misnamed:
                name, fault = misnamed[line]
                faults += (locate(fault, self.letters[name], line),)
            for index, aside in self._asides.items():
                if said := aside.as_quoted(cells[index]):
                    notes += (TableNote(captions.unused([said])),)
            extras = [cells[index] for index in self._extras] if self._extras else ()
            yield Row(
                values,
                faults,
                line,
                self.letters,
                tuple(map(unguarded, extras) if from_text else extras),
                notes,
                self.doubts + self._noted(line, cells, None if faults else values)
                if self._asides or self._stacked
                else self.doubts,
            )

    def _noted(self, line: int, cells: Sequence[object], own: Values | None) -> tuple[Doubt, ...]:
        """What a row's own notes and level raise."""
        if own and self._asides:
            own = own | self._implied.get(line, {})
        return self._stacked.get(line, ()) + tuple(
            doubt
            for index, aside in self._asides.items()
            if isinstance(cell := cells[index], str)
            for doubt in aside.beside(cell.strip(), own)
        )

    def _rectangle(self, cell: object, index: int) -> tuple[Values, str] | None:
        if len(self._sides) < 2:
            return None
        below = self._units[index] if index < len(self._units) else ""
        return rectangle(cell, unit_in(f"{self._titles[index]} {below}"), *self._sides)

    def _contradiction(self, name: str, first: object, second: object, line: int) -> str:
        advice = f"outra coluna da linha diz {as_text(second)}. Deixe um só valor."
        return locate(describe(name, first, advice), "", line)

    def _with_groups(self, header: Line, headers: Headers) -> Line:
        """The header's titles, completed by the row above or below when it has two rows."""
        below = next(self._lines(), None)
        if below and not is_unit_row(below[1]) and is_lower_row(below[1], headers):
            self._upper, (self._start, self._header) = header, below
            return below[0], under_groups(header[1], below[1], headers, split=True)
        early = takewhile(lambda row: row[0] < header[0], self._sheet.unmerged())
        above = next((row for row in early if row[0] == header[0] - 1), None)
        if above is None:
            return header
        gaps = (i for i, cell in enumerate(header[1]) if is_blank(cell) and i < len(above[1]))
        split = any(headers.match(as_text(above[1][i])) for i in gaps)
        titles = under_groups(above[1], header[1], headers, split=split)
        if titles != header[1]:
            self._upper = above
        return header[0], titles

    def _refuse_hidden_inputs(self, titles: Mapping[int, str], headers: Headers) -> None:
        """A column whose cells read as an input, whatever its header."""
        watched = [i for i, title in titles.items() if not headers.is_spared(title)]
        for line, cells in islice(self._lines(), _PROBED_ROWS if watched else 0):
            for index in watched:
                if index < len(cells) and (why := headers.holding(cells[index], self.letters)):
                    title = f"«{titles[index][:60]}»" if titles[index] else "sem nome"
                    raise FileError(
                        Message("A coluna {} ({}) {}.", title, self._address(line, index), why)
                    )

    def _find_header(self, headers: Headers) -> tuple[int, Line]:
        return _best_header(self._sheet, headers)

    @cached_property
    def _has_ids(self) -> bool:
        ids = (cell for c in self._columns if c.field.name == "id" for cell in self._cells(c.index))
        return not all(map(is_blank, ids))

    def _address(self, line: int, index: int) -> str:
        return f"célula {column_letter(index + self._offset)}{line}"

    def _lines(self) -> Iterator[Line]:
        """The data rows. A header repeated among them, as in pasted tables, is passed over."""
        start, headers = self._start, (self._header, self._units, self._upper[1])
        for row in self._sheet.unmerged():
            if start < row[0] < self._end and row[1] not in headers:
                yield row

    def _cells(self, index: int) -> Iterator[object]:
        return (cells[index] for _, cells in self._lines() if index < len(cells))

    def _typed_numbers(self) -> Iterator[object]:
        numeric = [c.index for c in self._columns if c.field.kind not in ("text", "choice")]
        for _, cells in self._lines():
            yield from (cells[index] for index in numeric if index < len(cells))

    def _survey(self, named: set[int], headers: Headers) -> tuple[int, set[int]]:
        """Count the rows and find the columns that have data but no header."""
        width = len(self._titles)
        gaps = [index for index in range(width) if index not in named]
        # Under a second, different header the same columns would mean something else.
        probe = next((c.index for c in self._columns if c.field.kind == "number"), width)
        unnamed: set[int] = set()
        numeric = [c.index for c in self._columns if c.field.kind == "number"]
        needs_forces = not self.letters.keys().isdisjoint(_OF_A_LOADING[:2])
        count = last_row = 0
        for line, cells in self._lines():
            count, before, last_row = count + 1, last_row, line
            if gaps or len(cells) > width:
                beyond = () if self._sheet.delimiter else range(width, len(cells))
                unnamed.update(
                    i for i in (*gaps, *beyond) if i < len(cells) and not is_blank(cells[i])
                )
            first = cells[probe] if probe < len(cells) else None
            if (
                type(first) is str
                and first[:1].isalpha()
                and 2 * headers.score(cells) > len(self._columns)
            ):
                raise FileError(
                    f"a linha {line} é outro cabeçalho, diferente do primeiro. Use um só "
                    "cabeçalho para todas as linhas."
                )
            if type(first) is float or str(first)[:1].isdigit():
                continue
            is_note = is_note_row(cells, numeric, needs_forces=needs_forces)
            if is_note and len(self._captions) < HEADER_SEARCH_ROWS:
                self._captions.append((line, cells))
                last_row = before
            if _has_units(cells):
                raise FileError(
                    f"a linha {line} traz unidades diferentes das do cabeçalho. Use as mesmas "
                    "unidades em todas as linhas."
                )
        if not count:
            raise FileError("não há nenhuma linha de dados abaixo do cabeçalho. Preencha a tabela.")
        if (
            needs_forces
            and self._may_have_footer
            and (footer := footer_of(self._captions, last_row))
        ):
            self._end, count = footer[0][0], count - len(footer)
        return count, unnamed

    def _require_units(self, line: int) -> None:
        faults = [
            f"O cabeçalho «{self._titles[c.index]}» ({self._address(line, c.index)}) não diz a "
            f"unidade. Use {c.field.name} ou escreva a unidade entre parênteses."
            for c in self._columns
            if c.lacks_unit(self._cells(c.index))
        ]
        if faults:
            raise FileError("\n".join(faults))

    def _miscount(self, line: int, cells: list[object]) -> tuple[str, ...]:
        """A separator too many or too few shifts values into the wrong columns."""
        width = len(self._titles)
        by_commas = self._sheet.delimiter == ","
        if len(cells) <= self._last_field:
            remedy = "Complete-a, com os separadores das células em branco."
        elif len(cells) > width and by_commas:
            remedy = "Se há vírgula decimal, ponha o número entre aspas ou separe as colunas com ;."
        elif not all(map(is_blank, cells[width:])):
            remedy = "Retire o separador a mais ou dê nome à coluna."
        else:
            return ()
        return (
            Message(
                "A linha {line} tem {cells} células, e o cabeçalho tem {width}. {remedy}",
                line=line,
                cells=len(cells),
                width=width,
                remedy=remedy,
            ),
        )
