"""Inputs that an export states in a title or an unread column, held against those in use."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache

from columnlib.core.errors import InputError
from columnlib.core.fields import Values
from columnlib.forms.import_doubts import LEFT_OUT
from columnlib.forms.importers import model as m
from columnlib.forms.importers.unread import SIGN_WORDS
from columnlib.forms.jobs.building import fields
from columnlib.forms.load_cases.fields import table_form
from columnlib.forms.tables.asides import is_harmless_cell
from columnlib.forms.tables.headers import Headers
from columnlib.forms.tables.statements import TableData, is_harmless
from columnlib.forms.tables.titles import quoted
from columnlib.forms.values import parse_value

# Neither a place, nor the bars or the method that another program chose, can change the design.
_IDLE = {each.name for each in (*fields.PLACE, *fields.IN_PLAN)}
_IDLE |= {"As_mm2", "armadura", "phi_mm", "phi_t_mm", "s_mm", "n_b", "n_h", "n_barras"}
_IDLE |= {"metodo", "flexao"}
_INPUTS = {name: each for name, each in fields.INPUTS.items() if name not in _IDLE}
_ASKED = frozenset(("L_m", "b_mm", "h_mm", "fck_MPa"))  # no default stands in for these


@cache
def _headers(pending: frozenset[str], *, every: bool = False) -> Headers:
    """What is still to be given contradicts nothing."""
    inputs = {name: each for name, each in _INPUTS.items() if name not in pending}
    return Headers(table_form("lance", "Lance", fields.INPUTS if every else inputs))


def _data(storeys: Sequence[Values]) -> TableData:
    @cache
    def values(name: str) -> set[object]:
        found = set()
        for storey in storeys:
            with suppress(InputError):  # a workbook's cells may be still as they were typed
                found.add(parse_value(fields.INPUTS[name], storey.get(name)))
        return found - {None}

    headers = _headers(frozenset(name for name in _ASKED if not values(name)))
    return TableData(headers, {name for each in storeys for name in each}, len(_INPUTS), values)


def _unheeded(place: str, text: str) -> tuple[str, str]:
    return LEFT_OUT, (
        f"{place} do arquivo diz {quoted(text)}, o que não foi importado e pode mudar o pilar: "
        "veja se os dados do lance já levam isso em conta."
    )


def of_titles(report: m.Report, storeys: Sequence[Values]) -> Iterator[tuple[str, str]]:
    """Each by name and sentence, as are those of `of_cells`."""
    for place, text in report.titles:
        if not is_harmless(text, _data(storeys), is_title=True):
            yield _unheeded(place, text)


def of_cells(member: m.ImportedStorey, storey: Values) -> Iterator[tuple[str, str]]:
    for header, text in member.asides.items():
        named = _headers(frozenset(), every=True).match(header)
        data = _data([storey])
        if named and not data.headers.match(header):  # idle, or still to be given
            continue
        if not is_harmless_cell(header, SIGN_WORDS.sub("", text), data):
            yield _unheeded(f"A coluna «{header}»", text)
