"""Reads delimited text in the encodings and dialects that spreadsheets and editors save."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import Any

from columnlib.core.errors import FileError
from columnlib.forms.tables.sheet import MAX_CELL_TEXT, MAX_COLUMNS, MEGABYTE, Sheet, beyond_limit

HEADER_SEARCH_ROWS = 50
_DELIMITERS = ";\t,|"
_SAMPLE = 1 << 16
_LONGEST_LINE = 2 * MEGABYTE
_MOST_LINES = 5_000_000
_SHARED_CELLS = 10_000
_MARKS = (  # UTF-32 first: its little-endian mark starts with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_AS_WINDOWS = "columnlib-cp1252"
_DECLARED = re.compile(r'"?sep=(.)"?[;,\t]*\s*', re.IGNORECASE)
# A spreadsheet would run text that starts so; our CSV puts an apostrophe before it.
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")

Score = Callable[[Sequence[object]], int]


def read_text(data: bytes, score: Score = len) -> Sheet:
    """The delimiter is the one that gives some early row the best `score` as a header."""
    with _opened(data) as stream:
        return _read(stream, score)


def decode(data: bytes) -> str:
    with _opened(data) as stream:
        return stream.read()


@contextmanager
def _opened(data: bytes) -> Iterator[io.TextIOWrapper]:
    encoding = _encoding(data)
    errors = _AS_WINDOWS if encoding == "utf-8-sig" else "strict"
    try:
        yield io.TextIOWrapper(io.BytesIO(data), encoding, errors, newline="")
    except UnicodeError:
        raise FileError(
            "a codificação do texto não foi reconhecida. Salve como «CSV UTF-8» ou .xlsx."
        ) from None


def _read(stream: io.TextIOWrapper, score: Score) -> Sheet:
    declared = _DECLARED.fullmatch(stream.readline(_SAMPLE))
    if declared and declared[1] not in '"\r':
        return _split(stream, declared[1], 2)
    stream.seek(0)
    sample = stream.read(_SAMPLE)
    if "\0" in sample:
        raise FileError("não é um arquivo de texto. Salve a tabela como .csv ou .xlsx.")

    def best_row(delimiter: str) -> int:
        rows = csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter)
        early = islice(filter(any, rows), HEADER_SEARCH_ROWS)
        return max((score(row[:MAX_COLUMNS]) for row in early), default=0)

    stream.seek(0)
    return _split(stream, max(_DELIMITERS, key=best_row), 1)


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    for encoding, high_bytes in (("utf-16-le", data[1:400:2]), ("utf-16-be", data[0:400:2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    return "utf-8-sig"


def _as_windows(error: Any) -> tuple[str, int]:
    """What is not UTF-8 is cp1252: the whole file, or lines pasted into it."""
    return error.object[error.start : error.start + 1].decode("cp1252"), error.start + 1


codecs.register_error(_AS_WINDOWS, _as_windows)


def _split(stream: io.TextIOWrapper, delimiter: str, first_line: int) -> Sheet:
    def read_line() -> str:
        text = stream.readline(_LONGEST_LINE)
        if len(text) == _LONGEST_LINE:
            raise beyond_limit(f"{_LONGEST_LINE // MEGABYTE} MB em uma linha")
        return text.rstrip("\x1a")  # the end-of-file mark of DOS programs

    sheet = Sheet(delimiter=delimiter)
    rows = csv.reader(iter(read_line, ""), delimiter=delimiter, skipinitialspace=True, strict=True)
    line, lines_read = first_line, 0
    seen: dict[str, str] = {}  # cells that repeat are one object, which is packed and hashed once
    try:
        for cells in rows:
            # Two stray quotes make one cell of the rows between them.
            if rows.line_num > lines_read + 1 and any(
                "\n" in cell and cell.count(delimiter) >= max(len(cells) - 1, 2) for cell in cells
            ):
                raise csv.Error
            if len(seen) > _SHARED_CELLS:
                seen.clear()
            sheet.add(line, [*map(seen.setdefault, cells, cells)])
            line, lines_read = line + 1, rows.line_num
            if line > _MOST_LINES:
                raise beyond_limit(f"{_MOST_LINES // 1_000_000} milhões de linhas, com as vazias")
    except csv.Error:
        raise FileError(
            f"a linha {line} tem aspas sem par ou uma célula com mais de {MAX_CELL_TEXT} "
            "caracteres. Corrija-a ou salve como .xlsx."
        ) from None
    return sheet


def unguarded(cell: object) -> object:
    """Text without the apostrophe that kept it from being run as a formula."""
    if (
        isinstance(cell, str)
        and cell.startswith("'")
        and cell[1:].lstrip(" ")[:1] in FORMULA_STARTS
    ):
        return cell[1:]
    return cell
