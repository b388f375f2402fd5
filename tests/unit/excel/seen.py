"""What a user can see of a workbook file, read with no spreadsheet program."""

import functools
import re
import zipfile

import openpyxl
from openpyxl.utils import get_column_letter, range_boundaries

from tests.workbooks import SHIPPED

_BUTTON = re.compile(
    r"margin-left:([\d.]+)pt;margin-top:([\d.]+)pt;width:([\d.]+)pt;height:([\d.]+)pt"
    r".*?<font[^>]*>(?:<b>)?([^<]+)",
    re.DOTALL,
)


@functools.cache
def shipped(name):
    return openpyxl.load_workbook(SHIPPED / f"{name}.xlsm", data_only=True)


def cell_of(book, name):
    """The first cell of a defined name."""
    ((sheet, cells),) = book.defined_names[name].destinations
    left, top, _, _ = range_boundaries(cells)
    return book[sheet].cell(top, left)


def column_pixels(sheet, column):
    """By Excel's rule for Calibri 11."""
    for dimension in sheet.column_dimensions.values():
        if dimension.min <= column <= dimension.max:
            return 0 if dimension.hidden else round(7 * dimension.width)
    return 64


def row_pixels(sheet, row):
    dimension = sheet.row_dimensions.get(row)
    return 20 if dimension is None else 0 if dimension.hidden else (dimension.height or 15) * 4 / 3


def is_hidden(cell):
    return not (row_pixels(cell.parent, cell.row) and column_pixels(cell.parent, cell.column))


def far_corner(cell):
    """The pixels from the sheet's corner to the bottom right of a cell, merged or not."""
    sheet, place = cell.parent, f"{get_column_letter(cell.column)}{cell.row}"
    merged = (each.bounds[2:] for each in sheet.merged_cells.ranges if place in each)
    right, bottom = next(merged, (cell.column, cell.row))
    return (
        sum(column_pixels(sheet, column) for column in range(1, right + 1)),
        sum(row_pixels(sheet, row) for row in range(1, bottom + 1)),
    )


def button_corners(name):
    """The bottom right of each button of the first sheet, in pixels, by its caption."""
    with zipfile.ZipFile(SHIPPED / f"{name}.xlsm") as package:
        drawing = package.read("xl/drawings/vmlDrawing1.vml").decode()
    found = ((caption, *map(float, box)) for *box, caption in _BUTTON.findall(drawing))
    return {text: ((x + w) * 4 / 3, (y + h) * 4 / 3) for text, x, y, w, h in found}


def texts_of(sheet):
    """Each text that the sheet shows, options unfolded: cells, hints and drop-down lists."""
    headers = {
        range_boundaries(cells)[1]
        for name, defined in sheet.parent.defined_names.items()
        for title, cells in defined.destinations
        if name.startswith("in_") and title == sheet.title and ":" in cells
    }
    for (row, column), cell in sheet._cells.items():
        if isinstance(cell.value, str) and column > 1 and not (row in headers and is_hidden(cell)):
            yield cell.value
    for rule in sheet.data_validations.dataValidation:
        yield from filter(None, (rule.promptTitle, rule.prompt, rule.errorTitle, rule.error))
        if rule.type == "list" and rule.formula1.startswith('"'):
            yield rule.formula1
