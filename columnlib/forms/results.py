"""Result files (.json, .csv, .xlsx), streamed, and written whole or not at all."""

import json
import math
import re
import shutil
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile

from columnlib.core.display import MM, Units
from columnlib.core.errors import FileError
from columnlib.core.fields import Values
from columnlib.core.files import atomic_output, explained
from columnlib.core.verdict import STATE_WORDS, Finding, usage_text
from columnlib.forms.fields import FINDINGS
from columnlib.forms.form import Form, Outcome
from columnlib.forms.rows import COMBINATION
from columnlib.forms.tables.source import open_source
from columnlib.forms.tables.text import FORMULA_STARTS
from columnlib.forms.tables.xlsx import XlsxBook
from columnlib.forms.values import as_text

RESULT_FORMATS = (".json", ".csv", ".xlsx")
RESULT_SHEET = "Resultados"

_NEEDS_QUOTES = re.compile(r'[;,"\t\r\n]|^ ')
_SIGNED_NUMBER = re.compile(r"[+-]\d[\d.,]*([eE][+-]?\d+)?", re.ASCII)
_HEAD_BYTES = 1 << 16
_SPOOL_BYTES = 1 << 18
_OUR_TEXT = {
    ".json": re.compile(rb'\[\s*\{\s*"id": .*?"situacao": .*?"mensagens": \[', re.DOTALL),
    ".csv": re.compile(rb"\xef\xbb\xbfid;(combinacao;)?situacao;([^\r\n]*;)?mensagens[;\r\n]"),
}
_to_json = json.JSONEncoder(
    ensure_ascii=False, allow_nan=False, check_circular=False, default=lambda x: x.item()
).encode


class ResultFile:
    """A file of results being written.

    `encode` makes a row, in any process; `write` then takes the rows in order.
    """

    def __init__(
        self, form: Form, path: Path, extras: Sequence[str] = (), units: Units = MM
    ) -> None:
        """JSON ignores `units`. The other formats convert, and rename the columns that change."""
        self._path = path
        self._suffix = path.suffix.lower()
        if self._suffix not in RESULT_FORMATS:
            raise FileError(f"«{path}»: formato de resultado não aceito. Use .json, .csv ou .xlsx.")
        self._keys = key_names(form)
        self._extras = extras
        self._units = MM if self._suffix == ".json" else units
        shown = {self._units.column(f): self._units.field(f) for f in form.outputs.values()}
        self._header = [*self._keys, *shown, *extras]
        self._judges = FINDINGS.name in form.outputs
        self._sheet = None
        if self._suffix == ".xlsx":
            from columnlib.forms.result_sheet import ResultSheet

            self._sheet = ResultSheet(RESULT_SHEET, self._header, shown)

    def encode(self, outcome: Outcome, extras: Sequence[object] = ()) -> bytes:
        values = outcome.values if self._units == MM else shown_values(outcome, self._units)
        record = {key: _plain(outcome.inputs[key]) for key in self._keys} | values
        if extras:
            record.update(zip(self._extras, map(_plain, extras), strict=True))
        if self._suffix == ".json":
            if self._judges:
                record[FINDINGS.name] = [finding.record() for finding in outcome.findings]
            return _to_json(record).encode(errors="replace")
        if self._judges:
            record[FINDINGS.name] = findings_text(outcome.findings) or None
        record["mensagens"] = " | ".join(values["mensagens"]) or None
        if self._sheet:
            return self._sheet.encode([*record.values()], outcome.standing)
        return _csv_line(record.values())

    def write(self, rows: Iterable[bytes], *, overwrite: bool = False) -> None:
        # Rows gather in a nameless file, so that even a killed run leaves nothing behind.
        with (
            explained("gravar", self._path),
            TemporaryFile(buffering=_SPOOL_BYTES, dir=self._path.parent) as spool,
        ):
            if self._sheet:
                self._sheet.write(spool, rows)
            elif self._suffix == ".json":
                spool.writelines(_json_lines(rows))
            else:
                spool.write(b"\xef\xbb\xbf" + _csv_line(self._header))
                spool.writelines(rows)
            spool.seek(0)
            with atomic_output(self._path, overwrite=overwrite) as path, path.open("wb") as file:
                shutil.copyfileobj(spool, file)


def key_names(form: Form) -> list[str]:
    """The inputs that name a row of results."""
    return [n for n in ("id", COMBINATION) if n in form.inputs and n not in form.outputs]


def shown_values(outcome: Outcome, units: Units) -> Values:
    """Every output in `units`, by its own name."""
    fields = outcome.form.outputs
    return {name: units.value(fields[name], value) for name, value in outcome.values.items()}


def is_result_file(path: Path) -> bool:
    """Whether the file is, by its shape, an earlier result of ours."""
    with suppress(OSError, FileError):
        if not path.is_file():
            return False
        if path.suffix.lower() in _OUR_TEXT:
            with path.open("rb") as file:
                return bool(_OUR_TEXT[path.suffix.lower()].match(file.read(_HEAD_BYTES)))
        with open_source(path) as book:
            if not isinstance(book, XlsxBook) or book.visible != [RESULT_SHEET]:
                return False
            header = book.first_row(RESULT_SHEET)
            return header[:1] == ["id"] and "situacao" in header[1:3] and "mensagens" in header
    return False


def findings_text(findings: Iterable[Finding]) -> str:
    """For one cell. The reasons of the checks that hold the verdict back are in `pendencias`."""
    return " | ".join(
        f"{each.title} ({each.clause}): {STATE_WORDS[each.state]}"
        + ("" if each.usage is None else f" ({usage_text(each.usage)})")
        for each in findings
    )


def _plain(cell: object) -> object:
    """A user's cell as JSON and spreadsheets can hold it."""
    if isinstance(cell, str):
        return cell or None
    if isinstance(cell, float) and math.isfinite(cell):
        return int(cell) if cell.is_integer() and abs(cell) < 1e15 else float(cell)
    return cell if cell is None or isinstance(cell, int) else as_text(cell)


def _json_lines(rows: Iterable[bytes]) -> Iterator[bytes]:
    yield b"["
    separator = b"\n"
    for row in rows:
        yield separator + row
        separator = b",\n"
    yield b"\n]\n"


def write_csv(path: Path, rows: Iterable[Iterable[object]], *, overwrite: bool) -> None:
    """Any table, in the dialect of the result files."""
    with atomic_output(path, overwrite=overwrite) as temporary:
        temporary.write_bytes(b"\xef\xbb\xbf" + b"".join(map(_csv_line, rows)))


def _csv_line(cells: Iterable[object]) -> bytes:
    texts = [
        ""
        if cell is None
        else _csv_number(cell)
        if isinstance(cell, float)
        else _csv_text(str(cell))
        for cell in cells
    ]
    return (";".join(texts) + "\r\n").encode(errors="replace")


def _csv_number(number: float) -> str:
    """3,845 is written 3,8450, which no reader can take for 3845."""
    text = str(number).replace(".", ",")
    return text + "0" if text[-4:-3] == "," and 1 <= abs(number) < 1000 else text


def _csv_text(text: str) -> str:
    if text.lstrip(" ").startswith(FORMULA_STARTS) and not _SIGNED_NUMBER.fullmatch(text):
        text = "'" + text
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
