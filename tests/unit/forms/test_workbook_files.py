"""Tables and named cells in .xlsx and .ods files."""

import zipfile
from datetime import datetime

import openpyxl
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.workbook.defined_name import DefinedName

from columnlib.core.errors import FileError
from columnlib.forms.named_cells import read_named_cells
from columnlib.forms.tables.table import read_table
from columnlib.forms.values import CellError
from tests.unit.forms.echo import FORM, HEADER, ROWS, outcomes_of


def save_xlsx(folder, change=lambda sheet: None):
    book = openpyxl.Workbook()
    book.active.title = "Pilar d'água"
    for row in (HEADER, *ROWS):
        book.active.append(row)
    change(book.active)
    book.save(folder / "t.xlsx")
    return folder / "t.xlsx"


def ods_row(cells, times=1):
    def cell(value):
        if isinstance(value, str) and value.startswith("<"):
            return value
        if isinstance(value, str):
            text = f"<text:p>{value}</text:p>"
            return f'<table:table-cell office:value-type="string">{text}</table:table-cell>'
        typed = "" if value is None else f'office:value-type="float" office:value="{value}"'
        return f"<table:table-cell {typed}/>"

    inside = "".join(map(cell, cells)) + '<table:table-cell table:number-columns-repeated="16000"/>'
    return f'<table:table-row table:number-rows-repeated="{times}">{inside}</table:table-row>'


def save_ods(folder, rows, after="", before=""):
    table = f'<table:table table:name="A b">{ods_row(HEADER)}{rows}{ods_row([], 10**6)}'
    with zipfile.ZipFile(folder / "t.ods", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("content.xml", f"{before}<d>{table}</table:table>{after}</d>")
    return folder / "t.ods"


def test_both_formats_give_the_rows(tmp_path):
    for path in (save_xlsx(tmp_path), save_ods(tmp_path, "".join(map(ods_row, ROWS)))):
        rows = [[row.values.get(name) for name in HEADER] for row in read_table(FORM, path)]
        assert rows == ROWS


@pytest.mark.parametrize(
    ("cell", "said"),
    [("#DIV/0!", "contém um erro"), ("=1+1", "valor salvo"), (datetime(2026, 5, 1), "data")],
)
def test_a_broken_load_is_never_a_blank(tmp_path, cell, said):
    first, second = outcomes_of(save_xlsx(tmp_path, lambda sheet: sheet.cell(2, 8, cell)))
    assert said in first.messages[0] and first.messages[0].endswith("(célula H2)")
    assert second.status == "ok"


def test_a_formula_counts_only_when_something_calculated_it(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "t.xlsx") as book:
        sheet = book.add_worksheet()
        for line, row in enumerate((HEADER, *ROWS)):
            sheet.write_row(line, 0, row)
        sheet.write_formula("H2", "=2*3", None, 6)
        sheet.write_formula("H3", "=2*3")
    first, second = outcomes_of(tmp_path / "t.xlsx")
    assert first.inputs["MA_kNm"] == 6
    assert "valor salvo" in second.messages[0]


def test_merged_cells_formats_and_other_sheets(tmp_path):
    def change(sheet):
        sheet.merge_cells("H2:H3")
        sheet["I1"], sheet["I2"] = "rho_max_pct", 0.04
        sheet["I2"].number_format = "0.0%"
        sheet["E2"].number_format = '0" mm"'
        sheet.parent.copy_worksheet(sheet).title = "Torre B"
        sheet.parent.create_sheet("Capa", 0).append(["Obra", "Responsável"])

    table = read_table(FORM, save_xlsx(tmp_path, change))
    first, second = (row.values for row in table)
    assert (first["rho_max_pct"], first["b_mm"], second["MA_kNm"]) == (4, 400, -12.5)
    assert len(table.warnings) == 1 and "«Torre B»" in table.warnings[0]


def test_named_cells_of_xlsx(tmp_path):
    def change(sheet):
        sheet["J1"] = "=1+1"
        areas = {"in_a": "$G$2", "in_b": "$E$3:$F$4", "columnlib_c": "$J$1", "out_d": "$A$1"}
        for name, area in (areas | {"in_e": "#REF!", "in_f": "$Z$9"}).items():
            sheet.parent.defined_names.add(DefinedName(name, attr_text=f"'Pilar d''água'!{area}"))

    assert read_named_cells(save_xlsx(tmp_path, change)) == {
        "in_a": 1490,
        "in_b": [[None, 3], [None, None]],
        "columnlib_c": CellError("=1+1"),
        "in_e": CellError("#REF!"),
        "in_f": None,
        "columnlib_lugar_a": "2,7",
        "columnlib_lugar_b": "3,5",
        "columnlib_lugar_f": "9,26",
    }


@pytest.mark.parametrize(
    ("cells", "read"),
    [
        ('<c r="A1" s="0"/><c r="B1"><v>7</v></c><c r="C1" s="0"/>', [None, 7, None]),
        ('<c r="A1" s="0"/><c r="B1" s="0"/><c><v>7</v></c>', [None, None, 7]),
        (
            '<c t="str"><v><![CDATA[<c r="A1" s="0"/></row>]]></v></c>',
            ['<c r="A1" s="0"/></row>', None, None],
        ),
    ],
)
def test_blank_cells_with_a_look_move_and_change_no_other(tmp_path, cells, read):
    book = openpyxl.Workbook()
    book.defined_names["in_linha"] = DefinedName("in_linha", attr_text="Sheet!$A$1:$C$1")
    book.save(tmp_path / "a.xlsx")
    sheet = f"<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>"
    with (
        zipfile.ZipFile(tmp_path / "a.xlsx") as old,
        zipfile.ZipFile(tmp_path / "b.xlsx", "w") as new,
    ):
        for part in old.namelist():
            new.writestr(part, sheet if part.endswith("sheet1.xml") else old.read(part))
    assert read_named_cells(tmp_path / "b.xlsx")["in_linha"] == [read]


def test_named_cells_of_ods(tmp_path):
    cells = [
        '<table:table-cell table:formula="of:=1/0" office:value-type="string" '
        'calcext:value-type="error"><text:p>#DIV/0!</text:p></table:table-cell>',
        '<table:table-cell table:formula="of:=1+1"/>',
        '<table:table-cell office:value-type="string"><office:annotation><text:p>nota</text:p>'
        '</office:annotation><text:p>a<text:s text:c="2"/>b</text:p></table:table-cell>',
    ]
    name = """<table:named-range table:name="in_a" table:cell-range-address="$'A b'.$A$2:.$C$3"/>"""
    assert read_named_cells(save_ods(tmp_path, ods_row(cells, 2), name)) == {
        "in_a": [[CellError("#DIV/0!"), CellError("=1+1"), "a  b"]] * 2,
        "columnlib_lugar_a": "2,1",
    }


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (lambda: {"rows": ods_row(ROWS[0], 10**9)}, "limite de 500 mil linhas"),
        (lambda: {"rows": " " * 20_000_000}, "descompactado"),
        (lambda: {"rows": "", "before": '<!DOCTYPE d [<!ENTITY a "b">]>'}, "danificado"),
    ],
)
def test_files_that_would_swell_are_refused(tmp_path, arguments, said):
    with pytest.raises(FileError, match=said):
        read_table(FORM, save_ods(tmp_path, **arguments()))


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    folder = tmp_path_factory.mktemp("samples")
    parts = {}
    for path in (save_xlsx(folder), save_ods(folder, "".join(map(ods_row, ROWS)))):
        with zipfile.ZipFile(path) as archive:
            parts[path] = {name: archive.read(name) for name in archive.namelist()}
    return parts


@settings(derandomize=True, database=None, deadline=None, max_examples=200)
@given(st.data())
def test_damaged_workbooks_are_read_or_refused(samples, data):
    path = data.draw(st.sampled_from(list(samples)))
    read = [
        n for n in samples[path] if any(w in n for w in ("sheet1", "workbook", "content", "styl"))
    ]
    victim = data.draw(st.sampled_from(read))
    pieces = samples[path][victim].split(b'"')
    at = data.draw(st.integers(0, len(pieces) - 1))
    pieces[at] = data.draw(st.sampled_from([b"", b"-1", b"9" * 30, b"s", b"ZZZZ1", b"nan", b"a1"]))
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in (samples[path] | {victim: b'"'.join(pieces)}).items():
            archive.writestr(name, content)
    try:
        assert {outcome.status for outcome in outcomes_of(path)} <= {"ok", "erro"}
    except FileError as error:
        assert path.name in str(error)
