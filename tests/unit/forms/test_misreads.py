"""Ordinary input that could give a wrong number in silence: each is read right, or refused."""

import random
import re
import zipfile
from datetime import datetime

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from columnlib.core.errors import FileError
from columnlib.forms.catalog import load_form
from columnlib.forms.rows import TableNote
from columnlib.forms.run import calculate, calculate_rows
from columnlib.forms.tables import sheet, xlsx
from columnlib.forms.tables.table import read_table, table_from_grid
from tests.unit.forms.echo import FORM, HEADER, ROWS, as_csv, outcomes_of
from tests.unit.forms.test_workbook_files import ods_row, save_ods, save_xlsx

# fmt: off
PLAIN = {
    "id": "P1", "secao": "retangular", "vinculacao": "biarticulado", "fck_MPa": 30, "b_mm": 500,
    "h_mm": 190, "d_linha_mm": 40, "L_m": 3.5, "Nsd_kN": 1250.5, "MA_kNm": 45, "MB_kNm": 30,
}
# fmt: on


def changed(*dropped):
    return {name: value for name, value in PLAIN.items() if name not in dropped}


def table_of(row, form=FORM):
    return table_from_grid(form, [list(row), list(row.values())])


def read(row, form=FORM):
    (found,) = table_of(row, form)
    assert not found.faults
    return found.values


def refusal(row, form=FORM):
    with pytest.raises(FileError) as caught:
        table_of(row, form)
    return str(caught.value)


def from_text(tmp_path, *rows, mark="."):
    path = tmp_path / "t.csv"
    path.write_text(as_csv([rows[0], *(row.values() for row in rows)], ";", mark), "utf-8")
    return outcomes_of(path)


def repacked(path, rename=str, edit=lambda name, text: text):
    with zipfile.ZipFile(path) as old:
        parts = {name: old.read(name).decode() for name in old.namelist()}
    with zipfile.ZipFile(path, "w") as new:
        for name, text in parts.items():
            new.writestr(rename(name), edit(name, text))
    return path


def rows_of(path):
    return [[row.values.get(name) for name in HEADER] for row in read_table(FORM, path)]


@pytest.mark.parametrize(
    ("field", "typed", "mark", "readings"),
    [
        ("Nsd_kN", "1.250", ".", "1250 ou 1,25"),
        ("Nsd_kN", "1,250", ",", "1250 ou 1,25"),
        ("Nsd_kN", "125.000 kgf", ".", "125000 ou 125"),
        ("MA_kNm", "-4.500 kN.cm", ".", "-4500 ou -4,5"),
        ("As_mm2", "2.633", ".", "2633 ou 2,6330"),
    ],
)
def test_a_load_that_may_be_a_thousand_times_larger_is_refused(
    tmp_path, field, typed, mark, readings
):
    (outcome,) = from_text(tmp_path, PLAIN | {field: typed}, mark=mark)
    assert (outcome.status, outcome.values["As_mm2"]) == ("erro", None)
    assert readings in outcome.messages[0] and "célula" in outcome.messages[0]


def test_the_same_in_a_single_cell():
    assert "1250 ou 1,25" in calculate(FORM, PLAIN | {"Nsd_kN": "1,250"}).messages[0]


def test_three_decimals_stand_when_the_larger_reading_is_absurd_or_the_column_prints_them(tmp_path):
    (outcome,) = from_text(tmp_path, PLAIN | {"Nsd_kN": "950.125", "MA_kNm": "1.250"})
    assert (outcome.inputs["Nsd_kN"], outcome.inputs["MA_kNm"]) == (950.125, 1.25)
    assert type(outcome.inputs["MA_kNm"]) is float and outcome.status == "ok"
    lifted, _ = from_text(tmp_path, PLAIN | {"Nsd_kN": "1.250"}, PLAIN | {"Nsd_kN": "1250.500"})
    assert (lifted.status, lifted.inputs["Nsd_kN"]) == ("ok", 1.25)


@pytest.mark.parametrize("seed", range(20))
def test_a_force_with_a_thousands_mark_is_never_read_small(tmp_path, seed):
    draw = random.Random(seed)
    force = draw.randrange(1000, 5000)
    typed = f"{force:,}".replace(",", draw.choice(".,"))
    (outcome,) = from_text(tmp_path, PLAIN | {"Nsd_kN": typed}, mark=draw.choice(".,"))
    assert outcome.status == "erro" or outcome.inputs["Nsd_kN"] == force


@pytest.mark.parametrize(
    ("code", "held", "force"),
    [
        ('0.0" tf"', 149, 1490),
        (r"#,##0.0\ \t\f", 149, 1490),
        ('General" tf"', 149, 1490),
        ("0.0 [$tf]", 149, 1490),
        ('"tf "0.0', 149, 1490),
        ('0.0" tf";[Red]-0.0" tf"', -149, -1490),
        ('0.0," kN"', 1_490_000, 1490),
        ('0" kN"', 1490, 1490),
        ('_-* #,##0.00_-;-* #,##0.00_-;_-* "-"??_-;_-@_-', 1490, 1490),
        ("0.00E+00", 1490, 1490),
        ('"N = "0', 1490, 1490),
        ('0" kips"', 149, "«kips»"),
        ('0" cm"', 149, "«cm»"),
        ("0.0,", 1_490_000, "dividido por mil"),
    ],
)
def test_a_unit_in_the_number_format(tmp_path, code, held, force):
    def change(cells):
        cells["G2"].value, cells["G2"].number_format = held, code

    outcome = outcomes_of(save_xlsx(tmp_path, change))[0]
    if isinstance(force, str):
        assert outcome.status == "erro" and force in outcome.messages[0]
    else:
        assert (outcome.status, outcome.inputs["Nsd_kN"]) == ("ok", force)


def test_a_unit_in_the_number_format_of_an_ods(tmp_path):
    shown = '<table:table-cell office:value-type="float" office:value="149">'
    shown += "<text:p>149,0 tf</text:p></table:table-cell>"
    assert rows_of(save_ods(tmp_path, ods_row([*ROWS[0][:6], shown, -12.5]))) == ROWS[:1]


@pytest.mark.parametrize(
    "inside",
    [
        't="inlineStr"><v>1490</v><is><t>1490</t></is>',
        't="inlineStr"><is><r><t>14</t></r><r><t>90</t></r></is><v>7</v>',
        't="n"><v>1490</v><is><t>1490</t></is>',
        't="n"><v>1490</v><f>1000+490</f>',
    ],
)
def test_a_cell_saved_twice_is_read_once(tmp_path, inside):
    def edit(_, text):
        return re.sub('<c r="G2".*?</c>', f'<c r="G2" {inside}</c>', text)

    assert rows_of(repacked(save_xlsx(tmp_path), edit=edit)) == ROWS


def test_dates_of_the_1904_system(tmp_path):
    def change(cells):
        cells.parent.epoch = CALENDAR_MAC_1904
        cells["I1"], cells["I2"] = "obs", datetime(2026, 3, 1)

    assert next(iter(read_table(FORM, save_xlsx(tmp_path, change)))).extras == (
        datetime(2026, 3, 1),
    )


@pytest.mark.parametrize(
    ("rename", "edit"),
    [
        (str.upper, lambda _, text: text),
        (lambda name: name.replace("/", "\\"), lambda _, text: text),
        (str, lambda _, text: text.replace("xl/worksheets/", "xl\\worksheets\\")),
        (
            lambda name: name.replace("xl/", "pasta/").replace("workbook.", "livro 1."),
            lambda _, text: text.replace("xl/", "pasta/").replace("workbook.", "livro%201."),
        ),
    ],
)
def test_parts_under_other_names(tmp_path, rename, edit):
    assert rows_of(repacked(save_xlsx(tmp_path), rename, edit)) == ROWS


def test_old_formats_are_refused_with_the_way_out(tmp_path):
    binary = repacked(
        save_xlsx(tmp_path), edit=lambda _, text: text.replace("book.xml", "book.bin")
    )
    (tmp_path / "a.xls").write_bytes(b"\xd0\xcf\x11\xe0")
    (tmp_path / "b.xls").write_text("<table></table>")
    for path in (binary, tmp_path / "a.xls", tmp_path / "b.xls"):
        with pytest.raises(FileError, match=r"Salvar como, com o tipo \.xlsx"):
            read_table(FORM, path)


def test_too_many_rows_are_refused_unparsed_but_formatted_ones_do_not_count(tmp_path, monkeypatch):
    def extended(value):
        def change(cells):
            for line in range(4, 300):
                cells.cell(line, 7, value).font = openpyxl.styles.Font(bold=True)

        return save_xlsx(tmp_path, change)

    for module in (sheet, xlsx):
        monkeypatch.setattr(module, "MAX_ROWS", 100)
    assert rows_of(extended(None)) == rows_of(extended(" ")) == ROWS
    monkeypatch.delattr(xlsx, "_SheetReader")
    with pytest.raises(FileError, match="limite"):
        read_table(FORM, extended(5))


@pytest.mark.parametrize(
    ("header", "cell", "field", "value"),
    [
        ("Nd (tf)", 125.05, "Nsd_kN", 1250.5),
        ("M1d,A (kN.m)", 45, "MA_kNm", 45),
        ("M1d,B [tf.m]", 3, "MB_kNm", 30),
        ("M topo (kN.cm)", 4500, "MA_kNm", 45),
        ("M topo (tf x m)", 4.5, "MA_kNm", 45),
        ("M base (kN×m)", 30, "MB_kNm", 30),
        ("MA_kNm", "4500 kNxcm", "MA_kNm", 45),
        ("Momento na base (kNm)", 30, "MB_kNm", 30),
        ("Concreto", "C30", "fck_MPa", 30),
        ("AÇO", "CA-25", "fyk_MPa", 250),
        ("Fluência", 2, "phi_fluencia", 2),
        ("Cobrimento (cm)", 3, "cobrimento_mm", 30),
        ("bw (cm)", 50, "b_mm", 500),
        ("As,ef (cm²)", 12.5, "As_mm2", 1250),
        ("Apoios", "em balanço", "vinculacao", "balanco"),
    ],
)
def test_the_headers_that_brazilians_write(header, cell, field, value):
    assert read(changed(field) | {header: cell}, load_form("detalhar")) == PLAIN | {field: value}


def test_two_columns_for_one_field_must_agree():
    assert read(PLAIN | {"Concreto": "C30"}) == PLAIN
    (row,) = table_of(PLAIN | {"Concreto": "C25"})
    assert "fck_MPa = 30: outra coluna da linha diz 25" in row.faults[0]
    assert "repete Nsd_kN" in refusal(PLAIN | {"Nd (tf)": 125})


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Seção", "50x19"),
        ("Seção (cm)", "50 × 19"),
        ("Seção (mm)", "500X190"),
        ("Dimensões", "500x190 mm"),
        ("b x h", "0,5x0,19"),
    ],
)
def test_a_size_in_one_cell_is_read_and_said(header, cell):
    (row,) = table_of(changed("secao", "b_mm", "h_mm") | {header: cell})
    assert (row.values, row.faults) == (PLAIN, ())
    assert "b = 50 cm e h = 19 cm" in row.notes[0]


def test_a_size_that_may_be_in_either_unit_or_denies_its_columns_is_refused():
    (row,) = table_of(changed("b_mm", "h_mm") | {"secao": "200x200"})
    assert "cm ou em mm" in row.faults[0]
    (row,) = table_of(PLAIN | {"secao": "19x50"})
    assert "b_mm = 500: outra coluna da linha diz 190" in row.faults[0]
    assert "b_mm e h_mm" in calculate(FORM, PLAIN | {"secao": "19x50"}).messages[0]


@pytest.mark.parametrize(
    ("header", "dropped", "said"),
    [
        ("Mx (kN.m)", "", "MA2_kNm"),
        ("My,d topo (tf.m)", "", "MA2_kNm"),
        ("Mk (tf.m)", "MA_kNm", "característico"),
        ("hx (cm)", "h_mm", "h_mm"),
        ("le (m)", "L_m", "no balanço"),
        ("le_m", "", "no balanço"),
        ("Nk (tf)", "Nsd_kN", "Nsd_kN = γf · Nk"),
        ("N (tf)", "Nsd_kN", "já majorada"),
        ("γf", "", "valores de cálculo"),
        ("Altura (m)", "L_m", "altura_livre_m"),
        ("Cobrimento (cm)", "d_linha_mm", "estribo + meia barra"),
        ("Vento (tf)", "", "H_kN"),
        ("Sobrecarga", "", "Nsd_kN"),
        ("Peso próprio", "", "Nsd_kN"),
        ("ΔN", "", "Nsd_kN"),
        ("Mt", "", "Tsd_kNm"),
        ("Lflamb", "", "no balanço"),
        ("Nsd (kips)", "Nsd_kN", "Nsd_kN"),
    ],
)
def test_an_ambiguous_name_gets_its_meanings_and_no_advice_to_drop_it(header, dropped, said):
    message = refusal(changed(dropped) | {header: 3})
    assert header in message and said in message and "ref_" not in message


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Considerar fluência?", "sim"),
        ("Material", "CA-25"),
        ("Processo", "curvatura"),
        ("Extra", "12 tf"),
        ("Engastado", "sim"),
        ("e (cm)", 3),
        ("M1d,C", 70),
        ("Unidade", "tf"),
        (None, "CA-60"),
        *((name, 5) for name in ("M topo (kg.m)", "M base (mt)", "Mx (kNxm)", "M cabeça", "Fd")),
        *((name, 5) for name in ("Vento (kN/m²)", "Carga (kg)", "N vento", "exc. x", "ei,x (cm)")),
        ("Apoio y", "engastado"),
        ("Tipo de carga", "característica"),
    ],
)
def test_a_column_that_looks_like_an_input_is_refused(header, cell):
    assert "célula L" in refusal(PLAIN | {header: cell})


def test_what_is_left_out_is_said_in_every_row():
    row = PLAIN | {"N°": 1, "Bloco": "A", "Aço (kg)": 80, "Pé-direito (m)": 3, "obs": "CA-50"}
    grid = [list(row), *[list(row.values())] * 2]
    for outcome in calculate_rows(FORM, table_from_grid(FORM, grid)):
        note, text = outcome.messages
        assert text == "Texto não usado no cálculo: «CA-50»."
        assert isinstance(note, TableNote) and "Bloco, Aço (kg), Pé-direito (m), obs" in note


@pytest.mark.parametrize(
    ("form", "row"),
    [
        ("pilar", PLAIN | {"Nsd_kN": -1250}),
        ("pilar", PLAIN | {"Nsg_kN": -900}),
        ("aco", {"Nsd_kN": -90}),
    ],
)
def test_negative_compression_is_about_the_sign(form, row):
    message = calculate(load_form(form), row).messages[0]
    assert "compressão é positiva" in message and "unidade" not in message


NAMES = ["id", "secao", "vinculacao", "fck_MPa", "d_linha_mm", "L_m"]
DATA = ["P1", "retangular", "biarticulado", 30, 40, 3.5, 50, 19, 125.05, 4.5, 3]
BLANK = [None] * len(NAMES)
SIDES, FORCES = "Seção (cm)", "Esforços de cálculo (tf, tf.m)"


@pytest.mark.parametrize(
    "header",
    [
        [[*BLANK, *[SIDES] * 2, *[FORCES] * 3], [*NAMES, "b", "h", "Nd", "MA", "MB"]],
        [[*BLANK, "cm", "cm", "tf", "tf.m", "tf.m"], [*NAMES, "b", "h", "Nd", "MA", "MB"]],
        [[*NAMES, SIDES, None, "Nd (tf)", "Momentos (tf.m)"], [*BLANK, "b", "h", None, "MA", "MB"]],
        [
            [*NAMES, "b_cm", "h_cm", "Nd (tf)", "Momento (tf.m)"],
            [*BLANK, None, None, None, "topo", "base"],
        ],
        [
            [*NAMES, "b_cm", "h_cm", "Nd (tf)", *["Momentos fletores (tf.m)"] * 2],
            [*BLANK, None, None, None, "Topo", "Base"],
        ],
    ],
)
def test_headers_in_two_rows(header):
    table = table_from_grid(FORM, [*header, DATA])
    assert ([row.values for row in table], table.warnings) == ([PLAIN], [])


@pytest.mark.parametrize(
    ("group", "said"), [("Esforços (tf)", "não combina"), ("Esforços característicos", "cálculo")]
)
def test_a_group_that_denies_its_header_is_refused(group, said):
    above = [group if name == "Nsd_kN" else None for name in PLAIN]
    with pytest.raises(FileError, match=said):
        table_from_grid(FORM, [above, list(PLAIN), list(PLAIN.values())])


@pytest.mark.parametrize(
    ("group", "titles"),
    [("Mx (kN.m)", ("Topo", "Base")), ("Momentos", ("x", "y")), ("Excentricidade", ("x", "y"))],
)
def test_a_load_is_not_lost_under_a_group_that_names_no_field(group, titles):
    row = changed("MA_kNm", "MB_kNm")
    grid = [[*[None] * len(row), group, group], [*row, *titles], [*row.values(), 150, 150]]
    with pytest.raises(FileError, match=f"«{group[:2]}.* {titles[0]}"):
        table_from_grid(FORM, grid)


def test_a_repeated_moment_is_never_told_to_go():
    assert "MA2_kNm" in refusal(PLAIN | {"M topo (kN.m)": 80})


@pytest.mark.parametrize(
    ("title", "said"),
    [
        (["Aço: CA-25"], "não entra no cálculo"),
        (["Obra", "Aurora", "Aço", "CA-25"], "não entra no cálculo"),
        (["Esforços característicos"], "podem ser característicos"),
        (["Obra: Aurora"], ""),
    ],
)
def test_an_input_among_the_titles_is_pointed_out(title, said):
    warnings = table_from_grid(FORM, [title, [], list(PLAIN), list(PLAIN.values())]).warnings
    assert [said in each for each in warnings] == [True] * bool(said)


def test_a_small_sheet_of_loads_is_said_to_be_left_out(tmp_path):
    def with_loads(sheet):
        loads = sheet.parent.create_sheet("Cargas")
        loads.append(["Pilar", "q (kN/m)"])
        loads.append(["P1", 15])

    assert "«Cargas»" in read_table(FORM, save_xlsx(tmp_path, with_loads)).warnings[-1]


def test_a_second_block_may_not_change_the_units():
    header = [*NAMES, "b", "h", "Nd", "MA", "MB"]
    first, second = ([*BLANK, "cm", "cm", force, *[f"{force}.m"] * 2] for force in ("kN", "tf"))
    assert len(table_from_grid(FORM, [header, first, DATA, header, first, DATA])) == 2
    with pytest.raises(FileError, match="linha 5 traz unidades diferentes"):
        table_from_grid(FORM, [header, first, DATA, header, second, DATA])


def test_a_column_named_only_on_its_first_row_is_not_passed_on_that_row_alone():
    names = (("P0", "C1"), ("P1", "C1"), (None, "C2"))
    rows = [PLAIN | {"id": name, "combinacao": own} for name, own in names]
    table = table_from_grid(FORM, [list(rows[0]), *(list(row.values()) for row in rows)])
    whole, cut, orphan = calculate_rows(FORM, table)
    assert (whole.status, cut.status, orphan.status) == ("ok", "erro", "erro")
    assert "linha 4 parece continuar a 3" in cut.messages[0]


@pytest.mark.parametrize("shown", ["#N/A", "#DIV/0!", "#REF!"])
def test_an_error_that_an_ods_holds_as_zero_is_an_error(tmp_path, shown):
    cell = '<table:table-cell office:value-type="float" office:value="0">'
    cell += f"<text:p>{shown}</text:p></table:table-cell>"
    (row,) = read_table(FORM, save_ods(tmp_path, ods_row([*ROWS[0][:-1], cell])))
    assert "contém um erro" in row.faults[0]


def test_a_title_over_the_whole_table_is_no_group_of_loads():
    row = PLAIN | {"X": 1.5, "Y": 4}
    grid = [["Cargas nos pilares - Bloco A"] * len(row), list(row), list(row.values())]
    assert table_from_grid(FORM, grid).extras == ["X", "Y"]


@pytest.mark.parametrize(("header", "field"), [("Classe", "fck_MPa"), ("Comp. (m)", "L_m")])
def test_a_column_that_may_stand_for_an_absent_field_is_refused(header, field):
    assert field in refusal(changed(field) | {header: 20})
    assert table_of(PLAIN | {header: 20}).extras == [header]
