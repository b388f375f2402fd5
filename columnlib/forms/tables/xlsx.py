"""Reads the saved values of .xlsx and .xlsm workbooks."""

import posixpath
import re
from datetime import datetime
from functools import cache, cached_property
from urllib.parse import unquote
from zipfile import ZipFile

from columnlib.core.errors import FileError
from columnlib.forms.letters import column_index
from columnlib.forms.number_formats import EPOCH_1900, EPOCH_1904, as_shown, changes_meaning
from columnlib.forms.tables.archive import Attributes, count_rows, scan
from columnlib.forms.tables.sheet import (
    MAX_CELL_TEXT,
    MAX_COLUMNS,
    MAX_ROWS,
    Area,
    Sheet,
    beyond_limit,
    parse_area,
)
from columnlib.forms.values import CellError, is_blank

WORKBOOK_PART = "xl/workbook.xml"
SAVE_AS_XLSX = (
    "Abra-o no Excel ou no LibreOffice e use Arquivo > Salvar como, com o tipo .xlsx e sem senha."
)

_DATE_FORMATS = {*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)}
_PERCENT_FORMATS = {9, 10}
_NUMBER_CELL = re.compile(rb'<c r="\w+"(?: s="\d+")?(?: t="n")?><v>[-\d]')
_FILLED_CELL = re.compile(rb"<[vt]>[!-%'-;=-~]")
# Most cells of our workbooks have only a look. One is needed if the next has no address.
_BLANK_CELL = re.compile(rb'<c r="[A-Z]{1,3}\d+" s="\d+"/>(?=<c r="[A-Z]|</row>)')
_REFERENCE = re.compile(r"=?(?:'((?:[^']|'')+)'|([^'!]+))!([$\w]+)(?::([$\w]+))?")
_ESCAPED = re.compile(r"_x([0-9A-Fa-f]{4})_")
_MOST_STRINGS = 5_000_000

_column = cache(column_index)


def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


def _part_key(name: str) -> str:
    return posixpath.normpath("/" + unquote(name).replace("\\", "/")).lstrip("/").lower()


def _unescape(text: str) -> str:
    return _ESCAPED.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def located(reference: str) -> tuple[str, Area] | None:
    """The sheet and the cells of a reference such as =Pilar!$C$5."""
    match = _REFERENCE.fullmatch(reference)
    if match is None:
        return None
    quoted, bare, first, last = match.groups("")
    area = parse_area(first, last)
    return (bare or quoted.replace("''", "'"), area) if area else None


class _Text:
    """Gathers the characters of the elements that a reader switches it on for."""

    def __init__(self) -> None:
        self.on = False
        self.value = ""

    def add(self, characters: str) -> None:
        if self.on:
            self.value += characters
            if len(self.value) > MAX_CELL_TEXT:
                raise beyond_limit(f"{MAX_CELL_TEXT} caracteres em uma célula")

    def take(self) -> str:
        value, self.value = self.value, ""
        return value


class XlsxBook:
    """A saved .xlsx or .xlsm workbook."""

    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._parts: dict[str, str] = {}  # by kind, such as "styles"
        self.visible: list[str] = []
        self.names: dict[str, tuple[str, Area] | None] = {}
        self._sheets: dict[str, str] = {}
        self._placeholders = False
        self._epoch = EPOCH_1900
        # Excel finds a part whatever its case and its slashes.
        self._stored = {_part_key(name): name for name in archive.namelist()}
        if "_rels/.rels" in self._stored:
            self._read_links("")
        main = self._parts.get("officeDocument", WORKBOOK_PART)
        if main.lower().endswith(".bin"):
            raise FileError(f"é uma planilha binária (.xlsb), que não é lida. {SAVE_AS_XLSX}")
        self._read_workbook(main, self._read_links(main))

    def sheet(self, name: str) -> Sheet:
        self._refuse_if_too_long(self._sheets[name])
        reader = _SheetReader(
            Sheet(name), self._strings, self._styles, self._placeholders, self._epoch
        )
        handlers = reader.start, reader.end, reader.text.add
        scan(self._archive, self._sheets[name], *handlers, skipped=_BLANK_CELL)
        return reader.sheet

    def first_row(self, name: str) -> list[object]:
        """Without reading the rest of a long sheet."""
        reader = _SheetReader(Sheet(name), self._strings, {}, False, self._epoch)
        part = self._sheets[name]
        scan(self._archive, part, reader.start, reader.end, reader.text.add, reader.sheet.__len__)
        return next(iter(reader.sheet), (0, []))[1]

    def _refuse_if_too_long(self, part: str) -> None:
        """Counting the rows that are surely filled takes a tenth of the time of parsing them."""
        if self._archive.getinfo(part).file_size > MAX_ROWS * len("<row><c><v>0</v></c></row>"):
            filled = _NUMBER_CELL if any(map(is_blank, self._strings)) else _FILLED_CELL
            if count_rows(self._archive, part, filled, MAX_ROWS + 1) > MAX_ROWS:
                raise beyond_limit(f"{MAX_ROWS // 1000} mil linhas")

    def _read_links(self, source: str) -> dict[str, str]:
        """Note the parts that `source` links to, and give its worksheets by link."""
        folder, _, name = _part_key(source).rpartition("/")
        worksheets = {}

        def start(tag: str, attributes: Attributes) -> None:
            if _local(tag) == "Relationship":
                target = posixpath.join("/", folder, attributes["Target"].replace("\\", "/"))
                part = self._stored.get(_part_key(target), target)
                kind = attributes["Type"].rpartition("/")[2]
                self._parts[kind] = part
                if kind == "worksheet":
                    worksheets[attributes["Id"]] = part

        scan(self._archive, self._stored[_part_key(f"{folder}/_rels/{name}.rels")], start)
        return worksheets

    def _read_workbook(self, part: str, worksheets: dict[str, str]) -> None:
        text = _Text()
        defined: Attributes = {}

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal defined
            tag = _local(tag)
            if tag == "sheet":
                link = next((value for key, value in attributes.items() if key.endswith(":id")), "")
                if link in worksheets:
                    self._sheets[attributes["name"]] = worksheets[link]
                    if attributes.get("state", "visible") == "visible":
                        self.visible.append(attributes["name"])
            elif tag == "definedName":
                defined, text.on = attributes, True
            elif tag == "workbookPr" and attributes.get("date1904") in ("1", "true"):
                self._epoch = EPOCH_1904
            elif tag == "calcPr":
                # XlsxWriter calculates nothing: it saves 0 for a formula, and sets this flag.
                self._placeholders = attributes.get("fullCalcOnLoad") in ("1", "true")

        def end(tag: str) -> None:
            if _local(tag) == "definedName":
                text.on = False
                place = self._place(text.take())
                # Copying a sheet copies its names as local ones; the workbook's own come first.
                if "localSheetId" not in defined or defined["name"] not in self.names:
                    self.names[defined["name"]] = place

        scan(self._archive, self._stored[_part_key(part)], start, end, text.add)

    def _place(self, reference: str) -> tuple[str, Area] | None:
        place = located(reference)
        return place if place and place[0] in self._sheets else None

    @cached_property
    def _strings(self) -> list[str]:
        strings: list[str] = []
        text = _Text()
        phonetic = False

        def start(tag: str, _: Attributes) -> None:
            nonlocal phonetic
            tag = _local(tag)
            phonetic = phonetic or tag == "rPh"
            text.on = tag == "t" and not phonetic

        def end(tag: str) -> None:
            nonlocal phonetic
            text.on = False
            if _local(tag) == "si":
                phonetic = False
                strings.append(_unescape(text.take()))
                if len(strings) > _MOST_STRINGS:
                    raise beyond_limit(f"{_MOST_STRINGS // 1_000_000} milhões de textos")

        if "sharedStrings" in self._parts:
            scan(self._archive, self._parts["sharedStrings"], start, end, text.add)
        return strings

    @cached_property
    def _styles(self) -> dict[str, str]:
        """By style number, the format codes that change what a number means."""
        codes = dict.fromkeys(_DATE_FORMATS, "d") | dict.fromkeys(_PERCENT_FORMATS, "0%")
        formats: list[int] = []
        section = ""

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal section
            tag = _local(tag)
            if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
                section = tag
            elif tag == "numFmt" and section == "numFmts":
                codes[int(attributes["numFmtId"])] = attributes["formatCode"]
            elif tag == "xf" and section == "cellXfs":
                formats.append(int(attributes.get("numFmtId", 0)))

        if "styles" in self._parts:
            scan(self._archive, self._parts["styles"], start)
        styled = ((str(style), codes.get(number, "")) for style, number in enumerate(formats))
        return {style: code for style, code in styled if changes_meaning(code)}


class _SheetReader:
    """The handlers that turn one worksheet's XML into rows."""

    def __init__(
        self,
        sheet: Sheet,
        strings: list[str],
        styles: dict[str, str],
        placeholders: bool,
        epoch: datetime,
    ) -> None:
        self.sheet = sheet
        self.text = _Text()
        self._strings = strings
        self._styles = styles
        self._placeholders = placeholders
        self._epoch = epoch
        self._line = 0
        self._column = -1
        self._cells: list[object] = []
        self._cell: Attributes = {}
        self._formula: str | None = None
        self._saved = self._phonetic = self._inline = False
        self._before = ""  # a value that came ahead of its formula

    def start(self, tag: str, attributes: Attributes) -> None:
        if ":" in tag:
            tag = _local(tag)
        if tag == "c":
            self._cell, self._formula, self.text.value = attributes, None, ""
            self._saved = self._phonetic = self._inline = False
            letters = attributes.get("r", "").rstrip("0123456789")
            self._column = _column(letters[:4]) if letters else self._column + 1
        elif tag == "v":
            self._saved = True
            self.text.on = not self._inline
        elif tag == "t":
            self._saved = True
            self.text.on = self._inline and not self._phonetic
        elif tag == "is":
            # Some writers save a value too. As in Excel, the cell's type says which one counts.
            self._inline = self._cell.get("t") == "inlineStr" or not self.text.value
            if self._inline:
                self.text.value = ""
        elif tag == "f":
            self.text.on, self._before = True, self.text.take()
        elif tag == "row":
            line = int(attributes.get("r", self._line + 1))
            if line <= self._line:
                raise ValueError("rows out of order")
            self._line, self._column, self._cells = line, -1, []
        elif tag == "rPh":
            self._phonetic = True
        elif tag == "mergeCell" and (area := parse_area(*attributes["ref"].split(":")[:2])):
            self.sheet.merged.append(area)
            if len(self.sheet.merged) > MAX_ROWS:
                raise beyond_limit(f"{MAX_ROWS // 1000} mil células mescladas")

    def end(self, tag: str) -> None:
        self.text.on = False
        if ":" in tag:
            tag = _local(tag)
        if tag == "c":
            value = self._value(self.text.value)
            if value is not None:
                if self._column >= MAX_COLUMNS:
                    raise beyond_limit(f"{MAX_COLUMNS} colunas, na linha {self._line}")
                gap = self._column - len(self._cells)
                if gap < 0:
                    raise ValueError("cells out of order")
                if gap:
                    self._cells += [None] * gap
                self._cells.append(value)
        elif tag == "f":
            self._formula, self.text.value = self.text.value, self._before
        elif tag == "row":
            self.sheet.add(self._line, self._cells)

    def _value(self, text: str) -> object:
        kind = self._cell.get("t", "n")
        if self._formula is not None:
            empty_text = self._saved and kind == "str"
            if not (text or empty_text) or (self._placeholders and text == "0"):
                return CellError(f"={self._formula}")
        if kind == "e":
            return CellError(text or "#N/A")
        if not text:
            return None
        if self._inline:
            return _unescape(text)
        if kind == "n":
            style = self._styles.get(self._cell.get("s", "0"))
            return as_shown(float(text), style, self._epoch) if style else float(text)
        if kind == "s":
            return self._strings[int(text)]
        if kind == "d":
            return datetime.fromisoformat(text)
        if kind == "b":
            return text in ("1", "true")
        return _unescape(text)
