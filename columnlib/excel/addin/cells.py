"""Cells as xlwings hands them over, and ranges of field names beside their values."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

from columnlib.core.errors import InputError
from columnlib.core.fields import Field, Values
from columnlib.core.messages import FieldName, Message
from columnlib.forms import import_doubts
from columnlib.forms.form import Form
from columnlib.forms.notation import fold
from columnlib.forms.number_formats import as_shown
from columnlib.forms.tables.headers import FieldHeader, Headers
from columnlib.forms.tables.phrases import gist
from columnlib.forms.tables.statements import TableData
from columnlib.forms.tables.titles import FreeText, denied_header, title_doubts
from columnlib.forms.values import CellError, as_text, is_blank, parse_value

Grid = Sequence[Sequence[object]]

# COM sends an error cell as this number plus Excel's code. xlwings knows seven of the codes:
# it turns those into blanks and lets newer ones, such as #SPILL!, through as numbers.
_ERROR_BASE = -2146828288
_ERROR_CODES = range(2000, 2100)
_FORMATTED = re.compile(r"#FORMAT\| ?(-?\d*\.?\d+(?:E[+-]\d+)?)\|(.*)", re.DOTALL)  # Formulas.bas
_ERROR_NAMES = {
    2000: "#NULO!",
    2007: "#DIV/0!",
    2015: "#VALOR!",
    2023: "#REF!",
    2029: "#NOME?",
    2036: "#NÚM!",
    2042: "#N/D",
    2045: "#DESPEJAR!",
    2050: "#CALC!",
}


def grid_of(raw: object) -> list[list[object]]:
    """The rows of a value that went through xlwings' "raw" converter, which hides no error."""
    rows: Sequence[Any] = raw if isinstance(raw, list | tuple) else [raw]
    if not rows or not isinstance(rows[0], list | tuple):
        rows = [rows]
    return [[_cell(cell) for cell in row] for row in rows]


def _cell(raw: object) -> object:
    if type(raw) is int and raw - _ERROR_BASE in _ERROR_CODES:  # a cell's number is never an int
        return CellError(_ERROR_NAMES.get(raw - _ERROR_BASE, "#ERRO"))
    if isinstance(raw, str) and (formatted := _FORMATTED.fullmatch(raw)):
        return as_shown(float(formatted[1]), formatted[2])
    return None if raw == "" else raw


def is_empty(grid: Grid) -> bool:
    return all(is_blank(cell) for row in grid for cell in row)


def value_of(field: Field, grid: Grid) -> object:
    """What an argument holds for `field`: one cell, or the rows of a list of points."""
    if is_empty(grid):
        return None
    if len(grid) == len(grid[0]) == 1:
        return grid[0][0]
    if field.kind in ("points", "outlines"):
        return [list(row) for row in grid]
    advice = "recebeu um intervalo. Informe uma só célula; para muitos pilares, use PILAR_TABELA."
    raise InputError(field.name, f"{len(grid)} × {len(grid[0])} células", advice)


def spelled(name: object, names: Sequence[str]) -> str:
    """The one of `names` that differs at most in case and accents; otherwise `name` as typed."""
    text = as_text(name).strip()
    if text in names:
        return text
    return next((known for known in names if known.casefold() == fold(text)), text)


def named_values(form: Form, argument: str, grid: Grid) -> tuple[Values, list[str]]:
    """The filled values and the titles of two columns, names on the left, or of two rows."""
    if is_empty(grid):
        return {}, []
    names = list(form.inputs)
    readings = [rows for rows in (grid, list(zip(*grid, strict=True))) if len(rows[0]) == 2]
    if not readings:
        raise InputError(
            argument,
            f"{len(grid)} × {len(grid[0])} células",
            "use duas colunas, com os nomes dos campos à esquerda e os valores à direita, ou duas "
            "linhas, com os nomes em cima.",
        )
    pairs = max(readings, key=lambda rows: sum(spelled(name, names) in names for name, _ in rows))
    values: dict[str, object] = {}
    titles: list[str] = []
    for typed, value in pairs:
        known = spelled(typed, names) in names
        if is_blank(value) or (value == typed and not known):  # a title may be merged over both
            titles += [typed] if isinstance(typed, str) and not known else []
            continue
        if is_blank(typed):
            raise InputError(argument, value, "este valor não tem nome. Dê-lhe o nome de um campo.")
        name = spelled(typed, names)
        if name in values:
            raise InputError(name, value, f"aparece duas vezes em {argument}. Apague uma delas.")
        values[name] = value
    _refuse_denying(titles, form, argument, values)
    return values, titles


def doubts_of_titles(form: Form, titles: Sequence[str], typed: Values) -> Values:
    """What they raise beside all of a function's inputs, as one more of those."""
    if not titles or import_doubts.CARRIED.name not in form.inputs:
        return {}

    def values(name: str) -> set[object]:
        with suppress(InputError, KeyError):
            return {parse_value(form.inputs[name], typed[name])} - {None}
        return set()

    data = TableData(Headers(form), typed, len(typed), values)
    doubts = (d for title in titles for d in title_doubts(FreeText("Um título", title), (), data))
    return import_doubts.written([*import_doubts.carried_in(typed), *doubts])


def _refuse_denying(titles: Sequence[str], form: Form, argument: str, names: Iterable[str]) -> None:
    """A title that gives the numbers another unit, or calls the forces unfactored."""
    columns = [(name, FieldHeader(form.inputs[name])) for name in names if name in form.inputs]
    for title in titles:
        said = gist(title, design="Nsd_kN" in form.inputs, strict=True)
        if denied := denied_header(said.units, columns):
            advice = Message(
                "este título fala de outra unidade que a de {}. Converta os números, ou corrija-o.",
                FieldName(denied[1]),
            )
            raise InputError(argument, title, advice)
        if said.unfactored:
            advice = Message(
                "os esforços são tomados como de cálculo. Majore-os; se já estão majorados, "
                "corrija este título."
            )
            raise InputError(argument, title, advice)
