"""An input table inside a workbook, read by the same rules as a table in a file."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from columnlib.core.errors import FileError, InputError
from columnlib.core.messages import Location, Message, subject_of
from columnlib.forms import import_doubts
from columnlib.forms.form import Form
from columnlib.forms.letters import column_letter
from columnlib.forms.rows import Place, locate_at
from columnlib.forms.tables.headers import Headers
from columnlib.forms.tables.layout import ColumnParser
from columnlib.forms.tables.sheet import Line, Sheet
from columnlib.forms.tables.table import InputTable
from columnlib.forms.values import RefusedCell, as_text, is_blank

Raw = dict[str, object]


class Embedded(NamedTuple):
    """Each row's filled cells by field, down to the last used row; a blank row is empty."""

    rows: list[Raw]
    warnings: list[str]


def read_embedded(
    form: Form,
    name: str,
    block: Sequence[Sequence[object]],
    place: Place | None = None,
    *,
    any_names: bool = False,
) -> Embedded:
    """`block` starts with its header, at `place`. Raises `FileError` if it is wholly unusable.

    A ditto or two spellings of one name make it so, unless it is only being copied, `any_names`.
    """
    sheet = Sheet()
    for line, cells in enumerate(block):  # so that the first row of data is 1
        sheet.add(line, list(cells))
    if all(is_blank(cell) for cells in block[1:] for cell in cells):
        return Embedded([], [])
    # The sheet's single cells may give what the table lacks.
    optional = {key: replace(field, required=False) for key, field in form.inputs.items()}
    try:
        table = _Block(replace(form, inputs=optional), sheet, block[0], place)
        if not any_names:
            table.require_sound_names(place)
        carry = import_doubts.CARRIED.name in form.inputs and not any_names
        filled = dict(table.cells_by_field(place, carry=carry))
    except FileError as error:
        raise FileError(Message("Tabela de {}: {}", name, error)) from None
    warnings = []
    if table.extras:
        warnings.append(
            f"Na tabela de {name}, colunas que não são campos ficam fora do cálculo: "
            f"{', '.join(table.extras)}."
        )
    warnings += table.unused_text
    if len(block) - 1 in filled:
        warnings.append(
            f"A tabela de {name} está cheia, e o que estiver abaixo dela FICA FORA DO CÁLCULO. "
            "Se há mais dados, insira linhas no meio da tabela e cole-os de novo."
        )
    last = max(filled, default=0)
    return Embedded([filled.get(line, {}) for line in range(1, last + 1)], warnings)


class _Block(InputTable):
    """Its header is always its first row."""

    _may_have_footer = False  # whatever is inside the table is a row

    def __init__(
        self, form: Form, sheet: Sheet, header: Sequence[object], place: Place | None
    ) -> None:
        self._first = list(header)
        super().__init__(form, sheet, Headers(form))
        for index in self._extras:
            if is_blank(header[index]):  # every column came with a name, so this one lost it
                where = "no cabeçalho"
                if place:
                    where = (
                        f"em {column_letter(place[1] + index - 1)}{place[0]} (se a linha "
                        f"{place[0]} está oculta, clique no + à esquerda)"
                    )
                raise FileError(
                    f"a {index + 1}ª coluna tem dados, mas não tem nome. Escreva-o {where}: o de "
                    "um campo ou, se é só uma anotação, «Obs.»."
                )

    def require_sound_names(self, place: Place | None) -> None:
        if self._naming.misnamed:
            line = max(self._naming.misnamed)
            name, fault = self._naming.misnamed[line]
            index = next(c.index for c in self._columns if c.field.name == name)
            raise FileError(_located(fault, line, index, place))

    def cells_by_field(self, place: Place | None, *, carry: bool) -> Iterator[tuple[int, Raw]]:
        """With `carry`, what its unread columns raise goes among a row's values."""
        for line, cells in self._lines():
            filled = (c for c in self._columns if cells[c.index] is not None)
            values = ((c.field.name, _parsed(c, cells[c.index], line, place)) for c in filled)
            if row := {name: value for name, value in values if value is not None}:
                own = None if RefusedCell in map(type, row.values()) else row
                if carry and (doubts := [*self.doubts, *self._noted(line, cells, own)]):
                    row |= import_doubts.written([*import_doubts.carried_in(row), *doubts])
                yield line, row

    def _find_header(self, headers: Headers) -> tuple[int, Line]:
        if (score := headers.score(self._first)) < 2:
            raise FileError("os nomes dos campos sumiram do cabeçalho. Desfaça a alteração.")
        return score, (0, self._first)

    def _with_groups(self, header: Line, headers: Headers) -> Line:
        return header

    def _address(self, line: int, index: int) -> str:
        return f"{index + 1}ª coluna"


def _parsed(column: ColumnParser, cell: object, line: int, place: Place | None) -> object:
    if type(cell) is str and cell in column.known:
        return column.known[cell]
    try:
        return column.parse(cell)
    except InputError as error:
        return RefusedCell(as_text(cell), _located(error.advice, line, column.index, place))


def _located(message: str, line: int, index: int, place: Place | None) -> str:
    if place:
        return locate_at(message, (place[0] + line, place[1] + index))
    return message + Location(f"linha {line} da tabela", subject_of(message))
