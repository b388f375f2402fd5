"""Every Office file that we write, against the schemas and the rules that only Office enforces.

openxml-audit carries the schemas of Microsoft's Open XML SDK. LibreOffice forgives all of this.
"""

import functools
import itertools
import posixpath
import re
import zipfile
from unittest import mock
from xml.etree import ElementTree

import pytest
from openpyxl.worksheet.cell_range import CellRange
from openxml_audit import OpenXmlValidator
from pyopenvba import ExcelFile

from columnlib.cli import app, run
from columnlib.excel.addin.xlam import build_addin
from columnlib.excel.templates import all_templates
from tests.workbooks import copy_workbook

WORKBOOKS = [f"{name}.xlsm" for name in all_templates()]
# A file of each kind for each job that has its own steps, figures or tables.
REPORTED = ("retangular_balanco", "pilar_obliquo", "secao", "aco", "estabilidade")
EXPORTS = [f"{name}.memoria.{kind}" for name in REPORTED for kind in ("docx", "xlsx")]
FILES = [*WORKBOOKS, "columnlib.xlam", "retangular_balanco.saida.xlsx", *EXPORTS]
SPREADSHEETS = [name for name in FILES if not name.endswith(".docx")]

# The validator's own advice: the standard makes those two parts optional, and allows inline text.
ADVICE = re.compile(r"type '\S+/(fontTable|theme)' is missing|inline-string cell")
LONGEST = {"promptTitle": 32, "errorTitle": 32, "prompt": 255, "error": 255}
# Ours, and those of Excel 2007. A later one needs the prefix _xlfn, or shows #NAME?.
FUNCTION = re.compile(
    r"AND|COLUMNS|COUNTA|DATE|EXACT|IF|IFERROR|INDEX|ISERROR|ISNUMBER|ISTEXT|LEFT|MID|NOT|OR|ROWS|SUM"
    r"|MAX|MOD|ROW|SUMPRODUCT|VLOOKUP|(PILAR|SECAO|ACO)_\w+"
)
ROWS_VALIDATED = 120


class Package:
    def __init__(self, path):
        self.path = path
        with zipfile.ZipFile(path) as archive:
            self.parts = {name: archive.read(name) for name in archive.namelist()}

    def xml(self, part):
        return ElementTree.fromstring(self.parts[part])

    @functools.cached_property
    def sheets(self):
        links = {
            each.get("Id"): each.get("Target") for each in self.xml("xl/_rels/workbook.xml.rels")
        }
        found = {}
        for sheet in self.xml("xl/workbook.xml").iterfind(".//{*}sheet"):
            (link,) = (value for key, value in sheet.items() if key.endswith("}id"))
            found[sheet.get("name")] = self.xml(posixpath.join("xl", links[link]))
        return found

    @functools.cached_property
    def names(self):
        found = self.xml("xl/workbook.xml").iterfind(".//{*}definedName")
        return [
            (each.get("name"), each.text) for each in found if "localSheetId" not in each.attrib
        ]

    def merges(self, sheet):
        return [
            CellRange(each.get("ref")) for each in self.sheets[sheet].iterfind("{*}mergeCells/*")
        ]

    def charts(self):
        return [self.xml(part) for part in self.parts if re.fullmatch(r"xl/charts/\w+\.xml", part)]


@pytest.fixture(scope="module")
def package_of(tmp_path_factory):
    folder = tmp_path_factory.mktemp("office")

    @functools.cache
    def written(name):
        path, (stem, *flag, _) = folder / name, name.split(".")
        if flag:
            source = written(f"{stem}.xlsm")
            assert run(app, ["calcular", str(source), f"--{flag[0]}", str(path)]) == 0
        elif name.endswith(".xlam"):
            path.write_bytes(build_addin())
        else:
            copy_workbook(stem, path)
        return path

    return functools.cache(lambda name: Package(written(name)))


def area_of(reference):
    sheet, _, cells = reference.rpartition("!")
    return sheet.strip("'"), CellRange(cells)


def first_rows(part):
    """A sheet without the thousands of rows that repeat the ones above."""
    *kept, rest = part.split(b"<row ", ROWS_VALIDATED)
    if len(kept) < ROWS_VALIDATED:
        return part
    return b"<row ".join(kept) + rest[rest.index(b"</sheetData>") :]


def overlapping(areas):
    return [(a.coord, b.coord) for a, b in itertools.combinations(areas, 2) if not a.isdisjoint(b)]


def position(element):
    """For the path in an error, which the validator works out for every element, slowly."""
    parent = element.getparent()
    return 1 if parent is None else parent.index(element) + 1


def schema_errors(parts, path):
    with zipfile.ZipFile(path, "w") as shortened:
        for part, content in parts.items():
            shortened.writestr(part, first_rows(content))
    with mock.patch("openxml_audit.context._sibling_position", position):
        errors = OpenXmlValidator().validate(path).errors
    return [str(each) for each in errors if not ADVICE.search(each.description)]


@pytest.mark.parametrize("name", FILES)
def test_it_follows_the_schemas(package_of, name, tmp_path):
    assert schema_errors(package_of(name).parts, tmp_path / name) == []


@pytest.mark.parametrize(
    ("name", "part", "mark", "misplaced"),
    [
        ("secao.xlsm", "xl/worksheets/sheet1.xml", b"</sheetData>", b"<sheetFormatPr/>"),
        ("secao.xlsm", "xl/charts/chart1.xml", b"</c:yVal>", b'<c:order val="1"/>'),
        ("secao.xlsm", "xl/drawings/drawing1.xml", b"</xdr:from>", b"<xdr:clientData/>"),
        ("secao.memoria.docx", "word/document.xml", b"</m:den>", b"<m:fPr/>"),
        ("columnlib.xlam", "customUI/customUI14.xml", b"<tabs>", b'<button id="x"/>'),
    ],
)
def test_the_validator_sees_a_misplaced_element(package_of, tmp_path, name, part, mark, misplaced):
    parts = package_of(name).parts
    spoilt = parts | {part: parts[part].replace(mark, mark + misplaced, 1)}
    assert schema_errors(spoilt, tmp_path / name)


@pytest.mark.parametrize("name", SPREADSHEETS)
def test_sheets_merges_and_validations_keep_to_excels_limits(package_of, name):
    package = package_of(name)
    for title, sheet in package.sheets.items():
        assert re.fullmatch(r"[^\\/?*:\[\]]{1,31}", title)
        assert overlapping(package.merges(title)) == []
        rules = sheet.findall("{*}dataValidations/*")
        assert (
            overlapping(CellRange(at) for rule in rules for at in rule.get("sqref").split()) == []
        )
        for rule in rules:
            assert all(len(rule.get(key, "")) <= most for key, most in LONGEST.items())
            assert len(rule.findtext("{*}formula1", "")) <= 255 + len('""')
        assert all(float(row.get("ht", 0)) <= 409.5 for row in sheet.iterfind("{*}sheetData/*"))
        assert len(sheet.findall("{*}rowBreaks/*")) <= 1023
        assert sheet.find("{*}sheetProtection") is None, "the button could not write"


@pytest.mark.parametrize("name", SPREADSHEETS)
def test_formulas_need_nothing_newer_than_excel_2007(package_of, name):
    for sheet in package_of(name).sheets.values():
        rules = [each.text for each in sheet.iterfind(".//{*}cfRule/{*}formula")]
        for formula in [*rules, *(each.text for each in sheet.iterfind(".//{*}c/{*}f"))]:
            texts = re.findall(r'"((?:[^"]|"")*)"', formula)
            code = re.sub(r'"[^"]*"', "", formula)
            assert len(formula) <= 8192
            assert max(map(len, texts), default=0) <= 255
            called = set(re.findall(r"([\w.]+)\(", code))
            assert [each for each in called if not FUNCTION.fullmatch(each)] == []
            assert formula not in rules or "!" not in code, "a rule reaches other sheets by name"
    for look in package_of(name).xml("xl/styles.xml").iterfind("{*}dxfs/*"):
        assert look.find("{*}font/{*}sz") is look.find("{*}font/{*}name") is None


@pytest.mark.parametrize("name", WORKBOOKS)
def test_names_are_legal_and_the_button_can_clear_and_fill_each(package_of, name):
    package = package_of(name)
    assert len({key.casefold() for key, _ in package.names}) == len(package.names)
    results = {title: [] for title in package.sheets}
    for key, reference in package.names:
        assert re.fullmatch(r"[a-z]+_\w{1,240}", key, re.ASCII)  # so never a cell's address
        sheet, area = area_of(reference)
        touched = [merge for merge in package.merges(sheet) if not merge.isdisjoint(area)]
        if area.size == {"rows": 1, "columns": 1}:
            assert all(merge.bounds[:2] == area.bounds[:2] for merge in touched), key
        else:
            assert all(merge.issubset(area) for merge in touched), key
        if key.startswith(("in_", "out_")):
            results[sheet].append(area)
    assert [pair for areas in results.values() for pair in overlapping(areas)] == []


@pytest.mark.parametrize("name", [*WORKBOOKS, "columnlib.xlam"])
def test_every_document_module_has_its_sheet(package_of, name):
    """Excel adds a module for a sheet that has none, but leaves one without a sheet as a ghost."""
    package = package_of(name)
    marks = [package.xml("xl/workbook.xml").find("{*}workbookPr")]
    marks += [sheet.find("{*}sheetPr") for sheet in package.sheets.values()]
    code_names = [mark.get("codeName") for mark in marks]
    with ExcelFile(package.path) as book:
        modules = book.vba_modules()
        assert book.vba_project().code_page == 1252
    assert len(set(code_names)) == len(code_names)
    assert {
        key for key, text in modules.items() if "VB_Base" in text
    } == modules.keys() & code_names


@pytest.mark.parametrize("name", SPREADSHEETS)
def test_charts_read_numbers_from_cells_that_excel_plots(package_of, name):
    package = package_of(name)
    for chart in package.charts():
        assert 1 <= len(chart.findall(".//{*}ser")) <= 255
        assert chart.find(".//{*}xVal/{*}strRef") is None, "text would turn x into 1, 2, 3..."
        gaps = chart.find(".//{*}dispBlanksAs")
        assert gaps is None or gaps.get("val") == "gap"
        for reference in chart.iterfind(".//{*}numRef/{*}f"):
            sheet, area = area_of(reference.text)
            # A hidden sheet is plotted, but not a hidden column.
            for hidden in package.sheets[sheet].iterfind("{*}cols/*[@hidden='1']"):
                assert not int(hidden.get("min")) <= area.min_col <= int(hidden.get("max"))
