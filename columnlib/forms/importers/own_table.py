"""A table of our own fields, with load cases or combinations, taken in as an export is."""

from collections.abc import Container, Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from columnlib.core.errors import FileError
from columnlib.core.fields import Values
from columnlib.core.messages import FieldName, Message, capitalised
from columnlib.forms import import_doubts
from columnlib.forms.form import Form
from columnlib.forms.importers import model as m
from columnlib.forms.importers.roles import Roles, is_case, name_of
from columnlib.forms.importers.rows import gist
from columnlib.forms.load_cases import fields
from columnlib.forms.load_cases.values import DESIGN_FORCES
from columnlib.forms.plausibility import doubts
from columnlib.forms.rows import Key, Row, key_of
from columnlib.forms.tables.headers import Headers
from columnlib.forms.tables.source import open_source
from columnlib.forms.tables.table import InputTable, UnreadColumns
from columnlib.forms.tables.text import HEADER_SEARCH_ROWS, read_text
from columnlib.forms.values import as_text

PROGRAM = "tabela do columnlib"
OUR_OWN = ["entrada_situacao", "entrada_mensagens"]  # as `importar` and `combinar` write them

_TRAITS = ("tipo", *(each.name for each in fields.TRAITS))
_PER_ROW = {*_TRAITS, *DESIGN_FORCES, *fields.IMPORTED, *(each.name for each in fields.FORCES)}
_PER_ROW |= {"acao", "combinacao", "reduzir", "q_base_kN_m", "Nsg_kN", "Msg_kNm", "Msg2_kNm"}
_PER_ROW |= {"eta_fi", "mu_fi", import_doubts.CARRIED.name}
_NAMES = ("id", "pilar", "pavimento")
_ROLES = {"sim": "elu", "nao": "ignorar", "quase_permanente": "quase_permanente"}


class Own(NamedTuple):
    """A table of ours as an import, with each case's role and the values common to all storeys."""

    imported: m.Imported
    roles: Roles
    common: Values


def warnings_of(table: InputTable, rows: Sequence[Row]) -> list[str]:
    """Its own and, if a command of ours wrote it, what that one said of all its storeys."""
    if table.extras[: len(OUR_OWN)] != OUR_OWN:
        return [*table.warnings, *table.unused_text]
    said: dict[Key, dict[str, None]] = {}
    for row in rows:
        texts = filter(None, as_text(row.extras[1]).split(" | "))
        said.setdefault(key_of(row.values), {}).update(dict.fromkeys(texts))
    first, *others = said.values()
    shared = [text for text in first if all(text in own for own in others)]
    only_ours = table.extras == OUR_OWN
    own = (w for w in table.warnings if not (only_ours and type(w) is UnreadColumns))
    return [*shared, *own, *([] if only_ours else table.unused_text)]


def is_ours(form: Form, path: Path) -> bool:
    """Whether an early row names a column and a normal force as our tables do."""
    headers = Headers(form)
    with open_source(path) as source:
        if isinstance(source, bytes):
            sheets = [read_text(source, headers.score)]
        else:
            sheets = list(map(source.sheet, source.visible))
    for _, cells in (row for sheet in sheets for row in islice(sheet, HEADER_SEARCH_ROWS)):
        found = (headers.match(cell) for cell in cells if isinstance(cell, str))
        names = {heading.field.name for heading in found if heading}
        if names & {"pilar", "id"} and names & {"Nk_kN", "Nsd_kN"}:
            return True
    return False


def read(
    form: Form, table: InputTable, path: Path, by_storey: Container[str], by_site: Container[str]
) -> Own:
    """The workbook has a place for the fields `by_storey`, and one for all for those `by_site`.

    The others stay with the forces. Raises `FileError` at the first faulty row.
    """
    rows = list(table)
    storeys: dict[Key, list[Row]] = {}
    for row in rows:
        for fault in (*row.faults, *doubts(form, row), *_unnamed(row)):
            raise FileError(Message("«{}»: {}", str(path), fault))
        storeys.setdefault(key_of({"pilar": row.values.get("id")} | row.values), []).append(row)
    shared = {key: _shared(own, path) for key, own in storeys.items()}
    first, *others = shared.values()
    common = {
        name: value
        for name, value in first.items()
        if name in by_site and name not in by_storey and all(e.get(name) == value for e in others)
    }
    roles, kinds = _roles(rows, path)
    cases = {name: at for at, name in enumerate(kinds)}
    members = []
    typed: dict[tuple[int, int], list[Values]] = {}
    stored: dict[str, None] = {}
    for at, (key, own) in enumerate(storeys.items()):
        data = {name: value for name, value in shared[key].items() if name in by_storey}
        members.append(m.ImportedStorey("", *key, {"vinculacao": "biarticulado"} | data))
        kept = {n: v for n, v in shared[key].items() if n not in data and n not in common}
        carried = [d for row in own for d in (*row.doubts, *import_doubts.carried_in(row.values))]
        members[-1].suspicions = [
            (e.name, e.sentence) for e in dict.fromkeys(carried) if e.sentence
        ]
        for values in (row.values for row in own):
            name = name_of(values)
            loads = {n: v for n, v in values.items() if n in _PER_ROW and n not in roles[name]}
            for field in (import_doubts.CARRIED, fields.ULTIMATE):
                loads.pop(field.name, None)
            typed.setdefault((at, cases[name]), []).append(kept | loads)
            stored |= dict.fromkeys([*kept, *(n for n in loads if n in (*_TRAITS, "reduzir"))])
    premises = {d.premise: None for row in rows for d in row.doubts if not d.sentence}
    report = _report(form, path, members, len(kinds), stored, warnings_of(table, rows))
    report.assumed += [("Tabela", capitalised(text) + ".") for text in premises]
    forces = np.zeros((len(typed), m.WIDTH))
    forces[:, [m.MOST, m.LEAST, *(at + m.PEAK for at in m.PLANES)]] = [
        gist(own[0]) for own in typed.values()
    ]
    index = np.array(list(typed))
    imported = m.Imported(
        *(path.name, PROGRAM, ("",) * 4, members, kinds, index, forces, (False, False), report),
        complete=False,
        typed=list(typed.values()),
    )
    return Own(imported, roles, common)


def _unnamed(row: Row) -> Iterable[str]:
    if not row.values.keys() & {"pilar", "id"}:
        yield row.locate("pilar", "falta o nome do pilar. Repita-o em todas as linhas.")
    if not name_of(row.values):
        yield row.locate("acao", "falta o nome da ação ou da combinação. Preencha-o.")


def _shared(rows: Sequence[Row], path: Path) -> Values:
    """A storey's data may stand on any of its rows, but they must agree."""
    found: Values = {}
    for row in rows:
        for name, value in row.values.items():
            if (
                name not in _PER_ROW
                and name not in _NAMES
                and found.setdefault(name, value) != value
            ):
                advice = Message(
                    "{} difere entre as linhas do mesmo lance. Repita o valor.", FieldName(name)
                )
                raise FileError(Message("«{}»: {}", str(path), row.locate(name, advice)))
    return found


def _roles(rows: Sequence[Row], path: Path) -> tuple[Roles, dict[str, m.CaseKind]]:
    """Of each name, the traits that are the same on all its rows."""
    roles: Roles = {}
    kinds: dict[str, m.CaseKind] = {}
    for row in rows:
        name, role = (
            name_of(row.values),
            {n: row.values[n] for n in _TRAITS if n in row.values},
        )
        kinds[name] = "caso" if is_case(row.values) else "combinacao"
        if kinds[name] != "caso" and (said := _ROLES.get(row.values.get("elu", "sim"))):
            role = {"tipo": said}
        known = roles.setdefault(name, role)
        if known.get("tipo") != role.get("tipo"):
            advice = f"o tipo de «{name}» difere de uma linha para outra. Repita-o em todas."
            raise FileError(Message("«{}»: {}", str(path), row.locate("tipo", advice)))
        roles[name] = {trait: value for trait, value in known.items() if role.get(trait) == value}
    return roles, kinds


def _report(
    form: Form,
    path: Path,
    members: Sequence[m.ImportedStorey],
    cases: int,
    stored: Iterable[str],
    warnings: Sequence[str],
) -> m.Report:
    report = m.Report([m.headline(path.name, PROGRAM, members, cases)])
    report.skipped += [("Tabela", text) for text in warnings]
    if labels := [form.inputs[name].label for name in stored]:
        said = "Ficam guardados com os esforços, e valem no lugar dos da planilha"
        report.assumed.append(("Dados da tabela", f"{said}: {m.listed(labels, 30)}."))
    return report
