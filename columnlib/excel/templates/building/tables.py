"""The building workbook's tables, and the flat rows that they amount to."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from columnlib.core.errors import FileError
from columnlib.excel.button.job import Inputs, Raw
from columnlib.forms.fields import CONFIRMED
from columnlib.forms.jobs.building import form
from columnlib.forms.jobs.building.fields import nasce_em
from columnlib.forms.load_cases.fields import CLIMATE, FACTORS, case_form
from columnlib.forms.rows import Key, Row, RowParser, key_of
from columnlib.forms.values import RefusedCell, as_text, is_blank

STOREYS, FORCES, CHOICES = "lances", "esforcos", "escolhas"
CASES, ACTIONS, COLUMN_MAP, IMPORTED = "cargas", "acoes", "colunas", "importado"
SHEETS = {STOREYS: "Lances", FORCES: "Esforços", CHOICES: "Escolhas"}
SHEETS |= {CASES: "Cargas", ACTIONS: "Ações", COLUMN_MAP: "Colunas"}
STOREY_ROWS = 2000
REDUCED_FLOORS = "pisos_reduzidos"
SETTINGS = (REDUCED_FLOORS, *(field.name for field in (*FACTORS, *CLIMATE)))  # of the Ações sheet

# fmt: off
LANCE_FIELDS = ("pilar", "pavimento", "cota_m", "secao", "vinculacao", "b_mm", "h_mm", "Re_mm",
                "fck_MPa", "L_m", "h_viga_mm", "forma", "bw_mm", "hf_mm", "bi_mm", "hi_mm", "Ri_mm",
                "dx_mm", "dy_mm", "x_m", "y_m", "rotacao_graus", "vista", "contato_solo",
                "apoio", "apoio2", "confirmo", "b_min_mm", "b_max_mm", "h_min_mm", "h_max_mm",
                "Re_min_mm", "Re_max_mm", "analisado_com")
FORCE_FIELDS = ("pilar", "pavimento", "combinacao", "Nsd_kN", "MA_kNm", "MB_kNm", "MA2_kNm",
                "MB2_kNm", "Vsd_kN", "Vsd2_kN", "Tsd_kNm", "Nsg_kN", "Msg_kNm", "Msg2_kNm")
OWN_BARS = ("phi_mm", "n_b", "n_h", "n_barras", "phi_t_mm", "s_mm", "n_grampos")
AS_DRAWN = ("barras", "estribos", "traspasse_mm", "s_emenda_mm", "esperas", "l_espera_mm")
CHOICE_FIELDS = ("pilar", "pavimento", "grupo", "phi_min_mm", "phi_max_mm", *OWN_BARS, *AS_DRAWN,
                 "nasce_em", "h_fundacao_mm", "fck_fundacao_MPa", "faces_expostas", "confirmo")
CASE_FIELDS = ("pilar", "pavimento", "acao", "Nk_kN", "MAk_kNm", "MBk_kNm", "MA2k_kNm", "MB2k_kNm",
               "Vk_kN", "V2k_kN", "Tk_kNm")
_OTHER_LOADS = ("H_kN", "H2_kN", "q_kN_m", "q2_kN_m", "q_base_kN_m", "eta_fi", "mu_fi")
# fmt: on

# What a workbook did before it had a cell to say so.
AS_RELEASED: Raw = {"criterio": "menor custo"}
_OF_THE_FOUNDATION = ("h_fundacao_mm", "fck_fundacao_MPa", "cota_base_m")
_PLACE = {"pilar", "pavimento"}
CASE_FORM = case_form(form.FORM)
_NO_FORCES = RefusedCell(
    "", "este lance não tem esforços. Inclua-os na aba Esforços, ou importe-os."
)


class TypedStorey(NamedTuple):
    """One storey as the sheets give it: its own cells, and its rows of forces and load cases."""

    shared: Raw
    forces: list[Raw]
    cases: list[Raw]

    def rows(self) -> list[Raw]:
        return [self.shared | row for row in self.forces or [{"Nsd_kN": _NO_FORCES}]]

    def parsed_rows(self, parse: RowParser) -> Iterator[Row]:
        """The same, with the storey's own cells parsed once where its forces only add to them."""
        shared = parse(self.shared)
        for row in self.forces or [{"Nsd_kN": _NO_FORCES}]:
            own = parse(row)  # its table has read its numbers, which so owe nothing to the others
            if shared.faults or own.faults or (row.keys() & self.shared.keys()) - _PLACE:
                yield parse(self.shared | row)
            else:
                yield Row(shared.values | own.values)


def name_of(key: Key) -> str:
    return " · ".join(filter(None, key))


def _where(table: str, number: int) -> str:
    return f"A linha {number} da tabela da aba {SHEETS[table]}"


def rows_in(inputs: Inputs, table: str) -> list[Raw]:
    """A workbook saved before it had the sheet Cargas has no load cases."""
    if table == CASES:
        return inputs.table(table, CASE_FORM) if table in inputs.blocks else []
    return inputs.table(table)


def _keyed(inputs: Inputs, table: str) -> Iterator[tuple[int, Key, Raw]]:
    for number, row in enumerate(rows_in(inputs, table), 1):
        if row:
            if "pilar" not in row:
                where = _where(table, number)
                raise FileError(f"{where} não tem o nome do pilar. Repita-o em todas as linhas.")
            yield number, key_of(row), row


def _once_each(inputs: Inputs, table: str) -> dict[Key, tuple[int, Raw]]:
    found: dict[Key, tuple[int, Raw]] = {}
    for number, key, row in _keyed(inputs, table):
        if key in found:
            raise FileError(
                f"{_where(table, number)} repete «{name_of(key)}», da linha {found[key][0]}. "
                "Deixe só uma, ou corrija o nome do pilar ou do pavimento."
            )
        found[key] = number, row
    return found


def _stray(table: str, number: int, key: Key) -> FileError:
    return FileError(
        f"{_where(table, number)} é de «{name_of(key)}», que não está na aba Lances. Confira os "
        "nomes do pilar e do pavimento, ou inclua esse lance."
    )


def storeys_of(inputs: Inputs) -> dict[Key, TypedStorey]:
    """Raises `FileError` rather than leave a row out."""
    storeys, choices = _once_each(inputs, STOREYS), _once_each(inputs, CHOICES)
    known = {*storeys, *((column, "") for column, _ in storeys)}
    for key, (number, _) in choices.items():
        if key not in known:
            raise _stray(CHOICES, number, key)
    found, founded = {}, AS_RELEASED | inputs.cells
    on_beam = {name: cell for name, cell in founded.items() if name not in _OF_THE_FOUNDATION}
    lines = (*storeys.items(), *choices.items())
    born_on_beams = {column for (column, _), (_, row) in lines if nasce_em.get(row) == "viga"}
    for key, (_, storey) in storeys.items():
        general = on_beam if key[0] in born_on_beams else founded
        chosen = (choices[scope][1] for scope in ((key[0], ""), key) if scope in choices)
        found[key] = TypedStorey(_layered([general, storey, *chosen]), [], [])
    for table in (FORCES, CASES):
        for number, key, row in _keyed(inputs, table):
            if key not in found:
                raise _stray(table, number, key)
            if table == FORCES:
                found[key].forces.append({"combinacao": f"linha {number}"} | row)
            elif "acao" in row:
                found[key].cases.append(row)
            else:
                raise FileError(f"{_where(table, number)} não tem o nome da ação. Preencha-o.")
    return found


def _layered(layers: Sequence[Raw]) -> Raw:
    """The later value wins, but what is confirmed at any level adds up."""
    shared = {name: cell for layer in layers for name, cell in layer.items()}
    confirmed = [cell for layer in layers if not is_blank(cell := layer.get(CONFIRMED.name))]
    if len(confirmed) > 1:
        shared[CONFIRMED.name] = ", ".join(map(as_text, confirmed))
    return shared


def split(rows: Sequence[Raw]) -> dict[str, list[Raw]]:
    """The single table of an older workbook as these, its `id` becoming the column's name."""
    storeys: dict[str, Raw] = {}
    forces = []
    for number, row in enumerate(rows, 1):
        if not row:
            continue
        name = as_text(row.get("id")) or str(number)
        if name in storeys and "combinacao" not in row:  # there it stood alone
            name = f"{name} (linha {number})"
        own = {field: cell for field, cell in row.items() if field != "id"} | {"pilar": name}
        notes = [field for field in own if field not in form.FORM.inputs]  # they vary by row
        moved = (*FORCE_FIELDS[2:], *_OTHER_LOADS, *notes)
        loads = {field: own.pop(field) for field in dict.fromkeys(moved) if field in own}
        if storeys.setdefault(name, own) != own:
            raise FileError(
                f"Na linha {number} da tabela de pilares, os dados de «{name}» diferem dos de sua "
                "primeira linha. Iguale-os, ou dê outro nome a esse lance."
            )
        forces.append({"pilar": name} | loads)
    return {STOREYS: list(storeys.values()), FORCES: forces}
