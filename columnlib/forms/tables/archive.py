"""The zipped XML inside workbooks, streamed under limits.

openpyxl reads no .ods, and needs two passes to tell a formula with no saved value from a blank.
calamine gives a blank for an error cell or such a formula, and xlrd gives the latter as empty
text or 0, so .xls and .xlsb are not read at all.
"""

import re
from collections.abc import Callable
from xml.parsers import expat
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from columnlib.core.errors import FileError
from columnlib.forms.tables.sheet import MAX_UNPACKED_BYTES, MEGABYTE, beyond_limit

_CHUNK = 1 << 18
_LONGEST_TAG = 4 * MEGABYTE
# Even a sheet of identical rows packs less tightly than this.
_TIGHTEST_PACKING = 300

Attributes = dict[str, str]


def check_sizes(archive: ZipFile) -> None:
    """Declared sizes can be trusted, because zipfile never reads past them."""
    parts = archive.infolist()
    if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
        raise beyond_limit(f"{MAX_UNPACKED_BYTES // MEGABYTE} MB depois de descompactado")
    for part in parts:
        if part.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise ValueError("unknown compression")
        if part.file_size > max(10 * MEGABYTE, _TIGHTEST_PACKING * part.compress_size):
            raise FileError(
                f"cresce mais de {_TIGHTEST_PACKING} vezes ao ser descompactado, o que passa do "
                "limite. Copie a tabela para uma planilha nova."
            )


def scan(
    archive: ZipFile,
    part: str,
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
    enough: Callable[[], object] = bool,
    skipped: re.Pattern[bytes] | None = None,
) -> None:
    """Call the handlers for each element of one part, until `enough`. Tags keep their prefixes.

    `skipped` matches whole elements that the handlers can do without. Some may still reach them.
    """
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = text
    parser.StartDoctypeDeclHandler = _refuse_doctype
    fed, last = 0, b""
    with archive.open(part) as stream:
        while chunk := stream.read(_CHUNK):
            if skipped and b"<![" in last + chunk:
                skipped = None  # in a CDATA section, what looks like an element is text
            last = chunk[-2:]
            if skipped:
                chunk = skipped.sub(b"", chunk)
            parser.Parse(chunk, False)
            if enough():
                return
            fed += len(chunk)
            if fed - parser.CurrentByteIndex > _LONGEST_TAG:
                raise ValueError("endless tag")
    parser.Parse(b"", True)


def count_rows(archive: ZipFile, part: str, filled: re.Pattern[bytes], enough: int) -> int:
    """A lower bound on a sheet's rows with a `filled` cell, without parsing its XML."""
    count, rest = 0, b""
    with archive.open(part) as stream:
        while count < enough and (chunk := stream.read(_CHUNK)):
            *rows, rest = (rest[-_CHUNK:] + chunk).split(b"</row>")
            count += sum(map(bool, map(filled.search, rows)))
    return count


def _refuse_doctype(*_: object) -> None:
    raise ValueError("no workbook declares entities")
