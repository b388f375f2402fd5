"""What passes between a workbook and Python, by either route: a request in, writes out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

Cell = str | float | bool | None
Rows = Sequence[Sequence[Cell]]
Results = dict[str, Cell | Rows]  # by name, without the `out_` prefix

# Defined names that identify a workbook.
FORMAT_STAMP = "columnlib_formato"
ACTION_STAMP = "columnlib_acao"
INPUTS_STAMP = "columnlib_campos"
LEGEND_STAMP = "columnlib_legenda"
FRESH_STAMP = "columnlib_novo"  # what LIMPAR restores
EPOCH_STAMP = "columnlib_ano_2000"  # that year's first day, as this workbook counts days
UNITS_STAMP = "columnlib_unidades"  # the system that the inputs are in

# Cells that the user sets, and that no result depends on.
UNITS_SWITCH = "columnlib_unidades_pedidas"
REPORT_PREFIX = "columnlib_memoria_"  # with an action: "completa" or "resumida"
SHELF_PICK = "columnlib_abrir"

# What a request adds about each input, and about the click.
FORMULA_PREFIX = "columnlib_formula_"
LOOK_PREFIX = "columnlib_aspecto_"
ROOM_PREFIX = "columnlib_linhas_"
COMMAND = "columnlib_comando"
ANSWER = "columnlib_resposta"
NOTE = "columnlib_nota"
TURN = "columnlib_vez"  # which of the click's requests this is, from 1
MANUAL = "columnlib_manual"  # whether formulas wait for F9

SELF_TEST = "autoteste"  # the name of its workbook, and that workbook's action


class Formula(str):
    """The one kind of text that is written as a formula."""


class Size(NamedTuple):
    rows: int
    columns: int


class ExportRequest(NamedTuple):
    kind: str
    path: Path
    overwrite: bool = False


@dataclass(frozen=True)
class Request:
    """What a workbook sends when a button is pressed.

    `values` holds every `in_` and `columnlib_` name, ranges as lists of rows.

    `targets` holds the size of each of the action's `out_` names, which the caller has cleared.
    Only those are written, so a workbook keeps working as later versions gain results.
    """

    action: str
    values: Mapping[str, object]
    targets: Mapping[str, Size]
    export: ExportRequest | None = None


class Cells(NamedTuple):
    """Rows of equal length, written so far from the name's top left cell. Text must stay text."""

    name: str
    rows: Rows
    row: int = 0
    column: int = 0


class Clear(NamedTuple):
    """Empty the name's cells, less so many rows at its top."""

    name: str
    kept_rows: int = 0


class ColumnFormat(NamedTuple):
    """The number format of a column of the name, counted from 1; 0 is all of it."""

    name: str
    column: int
    code: str


class Retitle(NamedTuple):
    """For LibreOffice, whose charts' titles and axis titles do not follow their cells."""

    old: str
    new: str


class Wipe(NamedTuple):
    """Clear the results of every sheet."""


class Again(NamedTuple):
    """The inputs have changed: send the request again, with this note and this command."""

    note: str
    command: str = ""


class Ask(NamedTuple):
    """Send the request again with the user's answer: yes, no, or that they give up."""

    question: str


class Height(NamedTuple):
    """The height of one of the name's rows, counted from 0."""

    name: str
    points: int
    row: int = 0


class PrintRows(NamedTuple):
    """End the sheet's print area at this row and column of the name; 0 is its last column."""

    name: str
    rows: int
    columns: int = 0


Write = Cells | Height | PrintRows | Clear | ColumnFormat | Retitle | Wipe | Again | Ask


def as_rows(value: Cell | Rows) -> Rows:
    return [[value]] if value is None or isinstance(value, str | int | float) else value


def own_input(action: str, field: str) -> str:
    """The name, after `in_`, of a sheet's own cell for a field that another sheet also has."""
    return f"{action}__{field}"


def result_prefix(action: str, main_action: object) -> str:
    """The main sheet's results are `out_<field>`; another sheet's, `out_<action>__<field>`."""
    return "out_" if action == main_action else f"out_{action}__"
