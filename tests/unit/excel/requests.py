"""The request that a saved workbook's button would send, made without a spreadsheet program."""

from pathlib import Path

import openpyxl
from openpyxl.utils import range_boundaries

from columnlib.excel.bridge.launcher import escape
from columnlib.excel.button.exchange import Cells, Request, Size
from columnlib.excel.button.saved import evaluate_workbook
from columnlib.forms.named_cells import read_named_cells
from columnlib.forms.values import CellError

_READ = {}  # by the file's content


def request_of(path, action=None, **inputs):
    if (content := Path(path).read_bytes()) not in _READ:
        _READ[content] = read_named_cells(path), _targets(path)
    saved, targets = _READ[content]
    values = {n: [*map(list, v)] if isinstance(v, list) else v for n, v in saved.items()}
    values |= {f"in_{name}": value for name, value in inputs.items()}
    return Request(action or values["columnlib_acao"], values, dict(targets))


def _targets(path):
    book = openpyxl.load_workbook(path, read_only=True)
    targets = {}
    for name, defined in book.defined_names.items():
        if name.startswith("out_"):
            left, top, right, bottom = range_boundaries(defined.attr_text.split("!")[1])
            targets[name] = Size(bottom - top + 1, right - left + 1)
    book.close()
    return targets


def written(writes):
    """Each name's rows, or its value if it is one cell."""
    blocks = {write.name: write.rows for write in writes if isinstance(write, Cells)}
    return {name: r[0][0] if len(r) == len(r[0]) == 1 else r for name, r in blocks.items()}


def token(value):
    if value is None:
        return "e"
    if isinstance(value, CellError):
        return "x" + escape(value.text)
    return "s" + escape(value) if isinstance(value, str) else "n" + repr(float(value)).upper()


def request_bytes(request):
    lines = ["columnlib 1", f"action {request.action}"]
    lines += [f"target {name} {rows} {cols}" for name, (rows, cols) in request.targets.items()]
    for name, value in request.values.items():
        if isinstance(value, list):
            lines.append(f"block {name} {len(value)} {len(value[0])}")
            lines += [" ".join(map(token, row)) for row in value]
        else:
            lines.append(f"value {name} {token(value)}")
    return "\r\n".join([*lines, "end", ""]).encode("ascii")


def calculate_workbook(path):
    """One outcome for each column or table row of a saved workbook."""
    return [outcome for outcome in evaluate_workbook(path).outcomes if outcome]
