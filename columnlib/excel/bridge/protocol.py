"""Requests and replies as ASCII lines: protocol version 1 (docs/development/workbooks.md)."""

import functools
import math
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from columnlib.core.errors import FileError
from columnlib.core.version import BRIDGE_PROTOCOL
from columnlib.excel.bridge.launcher import escape
from columnlib.excel.button import exchange
from columnlib.excel.button.exchange import Cell, ExportRequest, Formula, Request, Size, Write
from columnlib.forms.values import CellError

STAMP = f"columnlib {BRIDGE_PROTOCOL}"
MOST_BYTES = 32_000_000
MOST_CELLS = 2_000_000
MOST_NAMES = 10_000
LONGEST_TEXT = 8_000  # Excel refuses an array holding a string of about 8,200 characters

_ESCAPED = re.compile(r"(?:[!-\[\]-~]|\\[0-9A-F]{4})*+")
_UNITS = re.compile(r"(?:\\[0-9A-F]{4})+")
_NUMBER = re.compile(r"-?(?:\d{1,30}(?:\.\d{0,30})?|\.\d{1,30})(?:E[-+]?\d{1,3})?")
_BINARY = re.compile(r"p(-?\d{1,10}),(-?\d{1,10}),(-?\d{1,4})")
_COUNT = re.compile(r"[1-9]\d{0,6}")


class ProtocolError(FileError):
    """A request that the bridge's VBA would not have written, or one too large."""


def _malformed() -> ProtocolError:
    return ProtocolError("O pedido da planilha chegou incompleto ou danificado. Calcule de novo.")


def _too_large() -> ProtocolError:
    return ProtocolError("A planilha tem dados demais para um só cálculo. Divida-a em partes.")


def unescape(coded: str) -> str:
    if not _ESCAPED.fullmatch(coded):
        raise _malformed()
    return _UNITS.sub(
        lambda run: bytes.fromhex(run[0].replace("\\", "")).decode("utf-16-be", "replace"), coded
    )


def parse_request(data: bytes) -> Request:
    if len(data) > MOST_BYTES:
        raise _too_large()
    if not data.isascii():
        raise _malformed()
    lines = data.decode("ascii").splitlines()
    if lines and lines[0] != STAMP and re.fullmatch(r"columnlib \d+", lines[0]):
        raise ProtocolError("Esta planilha é mais nova que o columnlib instalado. Atualize-o.")
    if len(lines) < 3 or lines[0] != STAMP or lines[-1] != "end":
        raise _malformed()
    return _parse_body(iter(lines[1:-1]))


def _parse_body(lines: Iterator[str]) -> Request:
    action, export, cells = None, None, 0
    values: dict[str, object] = {}
    targets: dict[str, Size] = {}
    for line in lines:
        match line.split(" "):
            case ["action", name] if action is None:
                action = unescape(name)
            case ["export", kind, path, ("0" | "1") as replacing] if export is None:
                export = ExportRequest(unescape(kind), Path(unescape(path)), replacing == "1")
            case ["target", name, rows, columns]:
                targets[unescape(name)] = _size(rows, columns)
            case ["value", name, token] if unescape(name) not in values:
                values[unescape(name)] = value_of(token)
            case ["block", name, rows, columns] if unescape(name) not in values:
                size = _size(rows, columns)
                cells += size.rows * size.columns
                if cells > MOST_CELLS:
                    raise _too_large()
                values[unescape(name)] = [_row(lines, size.columns) for _ in range(size.rows)]
            case _:
                raise _malformed()
        if len(values) + len(targets) > MOST_NAMES:
            raise _too_large()
    if action is None:
        raise _malformed()
    return Request(action, values, targets, export)


def _size(rows: str, columns: str) -> Size:
    if not (_COUNT.fullmatch(rows) and _COUNT.fullmatch(columns)):
        raise _malformed()
    return Size(int(rows), int(columns))


def _row(lines: Iterator[str], columns: int) -> list[object]:
    tokens = next(lines, "").split(" ")
    if len(tokens) != columns:
        raise _malformed()
    return [value_of(token) for token in tokens]


@functools.lru_cache(4096)  # a long table repeats its cells
def value_of(token: str) -> object:
    kind, rest = token[:1], token[1:]
    if token == "e":
        return None
    if token in ("b0", "b1"):
        return token == "b1"
    if kind == "s":
        return unescape(rest)
    if kind == "x":
        return CellError(unescape(rest))
    if kind == "n" and _NUMBER.fullmatch(rest) and math.isfinite(float(rest)):
        return float(rest)
    if binary := _BINARY.fullmatch(token):
        high, low, power = map(int, binary.groups())
        with suppress(OverflowError):
            return math.ldexp(high * 2**28 + low, power)
    raise _malformed()


def format_reply(writes: Iterable[Write]) -> str:
    return _framed(line for write in writes for line in _lines(write))


def format_refusal(reason: str) -> str:
    return _framed([f"refuse {escape(reason[:LONGEST_TEXT])}"])


def _framed(lines: Iterable[str]) -> str:
    # Excel's Line Input needs the carriage return.
    return "\r\n".join([STAMP, *lines, "end", ""])


def _lines(write: Write) -> Iterator[str]:
    match write:
        case exchange.Cells(name, rows, row, column):
            offset = f" {row} {column}" if row or column else ""
            yield f"block {escape(name)} {len(rows)} {len(rows[0])}{offset}"
            yield from (" ".join(map(token_of, cells)) for cells in rows)
        case exchange.Height(name, points, row):
            yield f"height {escape(name)} {points} {row or ''}".rstrip()
        case exchange.PrintRows(name, down, across):
            yield f"print {escape(name)} {down} {across or ''}".rstrip()
        case exchange.Clear(name, kept_rows):
            yield f"clear {escape(name)} {kept_rows}"
        case exchange.ColumnFormat(name, column, code):
            yield f"format {escape(name)} {column} {escape(code)}"
        case exchange.Retitle(old, new):
            yield f"title {escape(old)} {escape(new)}"
        case exchange.Wipe():
            yield "wipe out_"
        case exchange.Again(note, command):
            yield f"again {escape(note)} {command}".rstrip()
        case exchange.Ask(question):
            yield f"ask {escape(question)}"


def token_of(cell: Cell) -> str:
    if cell is None:
        return "e"
    if isinstance(cell, bool):
        return f"b{cell:d}"
    if isinstance(cell, str):
        return ("f" if isinstance(cell, Formula) else "s") + escape(cell[:LONGEST_TEXT])
    return "n" + repr(float(cell)).upper()
