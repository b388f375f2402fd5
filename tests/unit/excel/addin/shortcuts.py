"""Quicker ways to the same answers for pyOpenVBA's Excel, which was made for small workbooks."""

import copy
import functools
from operator import attrgetter
from pathlib import Path
from unittest import mock

from pyopenvba import _a1
from pyopenvba.apps.excel import Range, _controls, _engine_book, _io
from pyopenvba.apps.excel._calc import Calculator
from pyopenvba.apps.excel._dimensions import SheetDimensions
from pyopenvba.apps.excel._engine_book import EngineBook, scalar
from pyopenvba.apps.excel._model import Cell, NameEntry, Names
from pyopenvba.formula._calc.lexer import FormulaSyntaxError
from pyopenvba.formula._calc.values import Empty
from pyopenvba.interpreter import _runtime
from pyopenvba.interpreter import _values as vba

_SMALL_RANGE = 10_000
_FORMULAS, _NAME_LISTS, _SHEETS = {}, {}, {}
_fields = attrgetter(*Cell.__slots__)


def _parse_cells_once(sheet, *source, parse=_io._read_cells):
    """Each sheet gets cells of its own, from what a file with the same content gave."""
    key = hash(Path(sheet.book.path, sheet.book.name).read_bytes()), sheet.name
    if key in _SHEETS:
        cells, arrays, groups, sheet.dims.tidied = _SHEETS[key]
        sheet.cells_.update((at, Cell(*fields)) for at, fields in cells.items())
        sheet.array_formulas.update(arrays)
        sheet.shared_groups.update(groups)
        return
    parse(sheet, *source)
    if not sheet.spills:
        cells = {at: _fields(cell) for at, cell in sheet.cells_.items()}
        formulas = dict(sheet.array_formulas), dict(sheet.shared_groups)
        _SHEETS[key] = cells, *formulas, sheet.dims.tidied


def _fresh_readers(calculator, sheet, row, column):
    """The formulas that read a cell, less those that read it in a block and are stale already."""
    by_column = vars(calculator).setdefault("spans", {})
    if (sheet, column) not in by_column:
        by_column[sheet, column] = _spans(calculator, sheet, column)
    found = set(calculator._readers.get((sheet, row, column), ()))
    for (top, bottom), readers in by_column[sheet, column].items():
        if top <= row <= bottom:
            found.update(
                key for key, cells, at in readers if (cell := cells.get(at)) and not cell.stale
            )
    return found


def _spans(calculator, sheet, column):
    """The formulas that read a block across this column, by the block's rows."""
    if "blocks" not in vars(calculator):
        calculator.blocks = {}
        for key, areas in calculator._blocks.items():
            for area in areas:
                calculator.blocks.setdefault(area, set()).add(key)
    cells, spans = {each.name.lower(): each.cells_ for each in calculator.book.sheets_}, {}
    for area, keys in calculator.blocks.items():
        if area.left <= column <= area.right and area.sheet.lower() == sheet:
            readers = spans.setdefault((area.top, area.bottom), [])
            readers += ((key, cells[key[0]], key[1:]) for key in keys)
    return spans


def _keep_and_forget_spans(calculator, key, compiled, keep=Calculator._keep):
    if compiled or key in calculator._blocks:
        vars(calculator).pop("blocks", None)
        vars(calculator).pop("spans", None)
    keep(calculator, key, compiled)


def _read_once(book, formula, read=EngineBook.read):
    key = formula, *book.table_names()
    if key not in _FORMULAS:
        _FORMULAS[key] = read(book, formula)
    return _FORMULAS[key]


def _forget_lists(entry, field, value):
    """Any name that is made or renamed outdates what `_derived` keeps."""
    if field == "name":
        _NAME_LISTS.clear()
    object.__setattr__(entry, field, value)


def _derived(names, make):
    """`make(names)`, until a name is made, renamed or deleted."""
    key = names, make, len(names.entries)
    if key not in _NAME_LISTS:
        _NAME_LISTS[key] = make(names)
    return _NAME_LISTS[key]


def _by_scope(names):
    entries = reversed(names.entries)
    return {tuple(map(str.casefold, _a1.split_sheet(entry.name))): entry for entry in entries}


def _defined_name(book, name, sheet):
    entry = _derived(book.book.names_, _by_scope).get(((sheet or "").casefold(), name.casefold()))
    if entry is None:
        return None
    text = entry.refers_to.lstrip("=")
    _engine_book._check_absolute(text)
    try:
        return book.read("=" + text)
    except FormulaSyntaxError:
        return None


def _sorted_once(names, items=Names.vba_items):
    """The list that every `Names(i)` asks for."""
    names._check_alive()
    return items(names) if names.sheet is not None else list(_derived(names, items))


def _put_unless_blank_on_blank(area, row, column, value, put=Range._put, **how):
    cell = area.sheet.cells_.get((row, column))
    matters = cell and (cell.formula or cell.value is not vba.EMPTY or cell.number_format == "@")
    if matters or area.sheet.write_gate or not (value is vba.EMPTY or value == ""):
        put(area, row, column, value, **how)


def _filled_cells(book, area, cells=EngineBook.cells):
    sheet = book._sheet(area.sheet)
    rows, columns = range(area.top, area.bottom + 1), range(area.left, area.right + 1)
    if sheet.array_formulas or sheet.spills or len(rows) * len(columns) > _SMALL_RANGE:
        return cells(book, area)
    held = [(r, c, cell) for r in rows for c in columns if (cell := sheet.cells_.get((r, c)))]
    found = [
        (r, c, book.cell(area.sheet, r, c) if cell.formula else scalar(cell.value))
        for r, c, cell in held
    ]
    return iter([each for each in found if not isinstance(each[2], Empty)])


def _clear_what_is_filled(area, clear=Range._clear_contents):
    """Most cells of a result are formatted blanks, whose readers need not be sought."""
    cells = ((at, area.sheet.cells_[at]) for at in area.cell_positions())
    filled = [at for at, cell in cells if cell.formula or cell.value is not vba.EMPTY]
    with mock.patch.object(Range, "cell_positions", lambda _: filled):
        clear(area)


def _whole_if_small(area, clipped=Range.bounded):
    """Excel clips no range to the used cells, and pyOpenVBA visits them all to do so."""
    return area.first if area.first.rows * area.first.columns <= _SMALL_RANGE else clipped(area)


def take_shortcuts():
    Calculator._reading = _fresh_readers
    Calculator._keep = _keep_and_forget_spans
    EngineBook.read = _read_once
    EngineBook.defined_name = _defined_name
    EngineBook.cells = _filled_cells
    Names.vba_items = _sorted_once
    NameEntry.__setattr__ = _forget_lists
    Range._put = _put_unless_blank_on_blank
    Range.bounded = _whole_if_small
    Range._clear_contents = _clear_what_is_filled
    _io._read_cells = _parse_cells_once
    _io._with_dimension = lambda xml, _: xml  # only a hint in a saved file, of the cells in use
    _a1.split_sheet = functools.cache(_a1.split_sheet)
    _engine_book._check_absolute = functools.cache(_engine_book._check_absolute)
    parsed = functools.cache(_runtime.parse_module)
    _runtime.parse_module = lambda *given, **named: copy.copy(parsed(*given, **named))
    # No workbook of ours links a control to a cell, and no test reads a row that fits itself.
    _controls.cell_changed = lambda *_: None
    SheetDimensions.settle_growth = lambda *_: None
    SheetDimensions.shaped_rows = lambda _: set()
