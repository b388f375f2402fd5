"""What the rows above a header and the other sheets say, which the calculation would not heed."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from columnlib.core.doubts import Doubt
from columnlib.core.errors import FileError, InputError
from columnlib.forms.notation import Notation, fold, plain, read_number
from columnlib.forms.tables import phrases
from columnlib.forms.tables.headers import Headers, Heading
from columnlib.forms.tables.sheet import Line, Sheet
from columnlib.forms.tables.text import HEADER_SEARCH_ROWS
from columnlib.forms.units import factors_to, is_load
from columnlib.forms.values import as_text, is_blank, parse_value

_LONGEST = 300
_STATEMENT = re.compile(r"([^:=;|]+)[:=]\s*([^\s;|][^;|]*)")  # such as "Aço: CA-25"


class Remark(NamedTuple):
    """`warning` is for the terminal and the messages; a `doubt` also holds the verdict back."""

    warning: str
    doubt: Doubt | None = None


def _texts(cells: Sequence[object]) -> list[str]:
    return [cell[:_LONGEST] for cell in cells if isinstance(cell, str)]


def _titles(lines: Iterable[Line], sheet: str) -> Iterator[tuple[str, str]]:
    """Where each stands, and its folded text."""
    yield f"o nome da aba «{sheet}»", fold(sheet)
    for line, cells in lines:
        yield f"a linha {line}", fold(" ".join(dict.fromkeys(_texts(cells))))


def require_same_units(
    lines: Iterable[Line], sheet: str, columns: Sequence[tuple[str, Heading]]
) -> None:
    """Refuses a header whose unit is none of those that the titles give for its kind."""
    loads: dict[str, str] = {}
    sizes: dict[str, str] = {}
    for place, text in _titles(lines, sheet):
        loads |= dict.fromkeys(phrases.load_units(text), place)
        sizes |= dict.fromkeys(phrases.size_units(text), place)
    for title, (field, factor) in columns:
        is_side = field.name in ("b_mm", "h_mm", "Re_mm")
        said = loads if is_load(field.unit) else sizes if is_side else {}
        factors = factors_to(field.unit)
        fitting = [unit for unit in said if unit in factors]
        fitting += [phrases.IMPERIAL] * (phrases.IMPERIAL in said and "kn" in factors)
        if factor and fitting and all(factors.get(unit) != factor for unit in fitting):
            raise FileError(
                f"{said[fitting[0]]} fala de {fitting[0].replace('kn', 'kN')}, mas o cabeçalho "
                f"«{title}» tem outra unidade. Veja qual é a dos números, e corrija o título ou "
                "o cabeçalho."
            )


def characteristic_titles(lines: Iterable[Line], sheet: str) -> Iterator[Remark]:
    """Of a title that says the forces under it are not design forces."""
    for place, text in _titles(lines, sheet):
        if phrases.denies_design_forces(text):
            said = (
                f"{place[0].upper()}{place[1:]} fala de esforços característicos ou de serviço, "
                "mas os da tabela foram tomados como de cálculo, já majorados."
            )
            premise = "apesar do título, os esforços da tabela são de cálculo, já majorados"
            yield Remark(f"{said} Confira-os.", Doubt("caracteristicos", said, premise))
            return


def _is_number(cell: object) -> bool:
    return isinstance(cell, int | float) or bool(read_number(plain(as_text(cell)), Notation())[0])


def _changes_a_default(heading: Heading, typed: object) -> bool:
    try:
        value = parse_value(heading.field, typed, None, heading.factor or 1.0)
    except InputError:
        return _is_number(typed)
    return bool(value != heading.field.default)


def _weight_of(cells: Sequence[object], headers: Headers, present: Iterable[str]) -> int:
    """0 for a mere title, 1 for one that states an input, and 2 if that could change a result."""
    filled = [
        phrases.without_conversions(cell[:_LONGEST]) if isinstance(cell, str) else cell
        for cell in cells
        if not is_blank(cell)
    ]
    stated: list[tuple[str, object]] = [
        (name.strip(), value.strip())
        for text in _texts(filled)
        for name, value in _STATEMENT.findall(text)
    ]
    stated += [(name, value) for name, value in pairwise(filled) if isinstance(name, str)]
    weight = 0
    for name, value in stated:
        heading = headers.match(name)
        if heading and heading.field.kind != "text":
            field = heading.field
            absent = field.name not in present and _changes_a_default(heading, value)
            weight = max(weight, 2 if absent or (is_load(field.unit) and _is_number(value)) else 1)
        elif not heading and headers.reads_as_load(name) and _is_number(value):
            # A pressure or a speed describes the building; it is no load on a column.
            unit = read_number(plain(as_text(value)), Notation())[1]
            weight = 2 if is_load(unit) or not unit else weight
    return 2 if any(phrases.changes_the_loads(fold(text)) for text in _texts(filled)) else weight


def inputs_above(
    lines: Iterable[Line], headers: Headers, present: Iterable[str], width: int
) -> Iterator[Remark]:
    """Of what looks like data, such as "MA_kNm | 50", in the rows above a header that wide."""
    for line, cells in lines:
        filled = [cell for cell in cells if not is_blank(cell)]
        weight = _weight_of(cells, headers, present)
        if 2 * len(filled) > width + 4:  # a row of the table, sorted above its header
            weight = max(weight, 1 + (2 * sum(map(_is_number, filled)) >= len(filled)))
        if weight:
            said = f"A linha {line} está acima do cabeçalho e não entra no cálculo"
            doubt = Doubt(
                "fora_da_tabela",
                f"{said}, mas parece trazer uma carga ou um dado: passe-o para a tabela.",
                f"a linha {line}, acima do cabeçalho, não traz nada que falte ao cálculo",
            )
            yield Remark(f"{said}.", doubt if weight > 1 else None)


def holds_loads(sheet: Sheet, headers: Headers) -> bool:
    """Whether a load's name stands over a number or beside one, however small the table."""
    rows = [cells for _, cells in islice(sheet.unmerged(), HEADER_SEARCH_ROWS)]
    for at, cells in enumerate(rows):
        for index, cell in enumerate(cells):
            if isinstance(cell, str) and headers.reads_as_load(cell):
                near = [row[index] for row in rows[at + 1 :] if index < len(row)]
                if any(map(_is_number, [*cells[index + 1 : index + 2], *near])):
                    return True
    return False


def other_sheets(chosen: Sheet, others: Sequence[Sheet], loaded: Sequence[Sheet]) -> Remark:
    def named(sheets: Sequence[Sheet]) -> str:
        return ", ".join(f"«{sheet.name}»" for sheet in sheets)

    warning = (
        f"Só a aba «{chosen.name}» foi calculada. Para calcular {named(others)}, junte as linhas "
        "em uma só aba ou salve cada uma em seu arquivo."
    )
    doubt = Doubt(
        "fora_da_tabela",
        f"Há cargas em {named(loaded)}, e só a aba «{chosen.name}» foi calculada: veja se alguma "
        "é deste pilar.",
        f"nenhuma carga de {named(loaded)} falta a este pilar",
    )
    return Remark(warning, doubt if loaded else None)
