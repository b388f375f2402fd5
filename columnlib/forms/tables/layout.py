"""What each column of a table is, decided once from its header, and how its cells are parsed."""

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from columnlib.core.errors import FileError, InputError, describe
from columnlib.core.messages import FieldName, Message, joined
from columnlib.forms.form import Form
from columnlib.forms.letters import column_letter
from columnlib.forms.notation import Notation, plain
from columnlib.forms.tables.headers import AS_DRAWN, FieldHeader, Headers
from columnlib.forms.tables.sheet import Line
from columnlib.forms.tables.text import unguarded
from columnlib.forms.tables.vocabulary import SYNONYMS
from columnlib.forms.units import is_load, is_unit
from columnlib.forms.values import CellError, MissingUnit, as_text, is_blank, parse_value

_REMEMBERED = 2_000
_LISTED = 12
_REPEATED_LOAD = Message(
    "Se é do outro plano, use o campo dele, como {@MA2_kNm} e {@MB2_kNm}; se é uma "
    "parcela, some-a; se é de outra combinação, dê-lhe uma linha."
)
# A number that reads one way only: never exactly three digits after the mark.
_SIMPLE = re.compile(r"-?\d{1,15}(?:[.,](?:\d{1,2}|\d{4,20}))?", re.ASCII)

Address = Callable[[int, int], str]  # of a line and a column


class ColumnParser:
    """The parser of the cells under one header. Tables repeat themselves: it keeps `known` text."""

    def __init__(
        self, index: int, heading: FieldHeader, notation: Notation, from_text: bool
    ) -> None:
        self.index = index
        self.field, self._factor = heading
        self.known: dict[str, Any] = {"": None}
        self._notation = notation
        self._guarded = from_text and self.field.kind == "text"
        self._direct = self.field.kind == "number" and self._factor == 1
        self._low, self._high = (self.field.range or (-1e300, 1e300))[:2]

    def parse(self, cell: object) -> Any:
        value: Any = math.nan
        if self._direct:
            if type(cell) is float:
                value = cell + 0.0
            elif type(cell) is str and _SIMPLE.fullmatch(cell):
                value = float(cell.replace(",", ".")) + 0.0
        if not self._low <= value <= self._high:
            typed = unguarded(cell) if self._guarded else cell
            value = parse_value(self.field, typed, self._notation, self._factor)
        if type(cell) is str and len(self.known) < _REMEMBERED:
            self.known[cell] = value
        return value

    def lacks_unit(self, cells: Iterable[object]) -> bool:
        """Whether neither the header nor the first filled cell says what the unit is."""
        if self._factor is not None:
            return False
        first = next((cell for cell in cells if not is_blank(cell)), None)
        try:
            parse_value(self.field, first, self._notation, None)
        except InputError as error:
            return isinstance(error, MissingUnit)
        return False


def is_unit_row(cells: Sequence[object]) -> bool:
    """A second header row that holds only units, with dashes or blanks where there is none."""
    texts = [plain(as_text(cell)).strip("-()[] ") for cell in cells]
    return any(texts) and all(is_unit(text) for text in texts if text)


def as_released(form: Form, heading: FieldHeader, cells: Iterable[object]) -> FieldHeader:
    """«Apoio» was only a synonym before it named a field, and such tables still hold its values."""
    former = form.inputs.get(SYNONYMS.get(heading.field.name, ""))
    if former is None or not former.kind == heading.field.kind == "choice":
        return heading
    first = next((cell for cell in cells if not is_blank(cell)), None)
    try:
        return FieldHeader(former) if parse_value(former, first) else heading
    except InputError:
        return heading


def is_idle_kind(
    heading: FieldHeader, fields: Mapping[int, FieldHeader], cells: Iterable[object]
) -> bool:
    """Whether «Tipo» is the user's own word, as for a corner column, in a table of no actions."""
    if heading.field.name != "tipo":
        return False
    names = {each.field.name for each in fields.values()}
    if "Nsd_kN" not in names or names & {"acao", "Nk_kN"}:
        return False
    for cell in cells:
        with suppress(InputError):
            if parse_value(heading.field, cell) is not None:
                return False
    return True


def is_bar_note(name: str, cell: object) -> bool:
    """Tables had notes under these names before they were fields, and any bars have a digit."""
    if name not in AS_DRAWN or not isinstance(cell, str) or cell.lstrip().startswith(("#", "=")):
        return False
    return not (is_blank(cell) or any(map(str.isdigit, cell)))


def are_bar_notes(heading: FieldHeader, cells: Iterable[object]) -> bool:
    """Whether a whole column holds nothing else."""
    name = heading.field.name
    return name in AS_DRAWN and {is_bar_note(name, c) for c in cells if not is_blank(c)} == {True}


def lacks_other_bars(
    form: Form, names: Mapping[int, str]
) -> Callable[[str, Sequence[object]], bool]:
    """Tells whether that field is all that a row has of bars which it must give. It is no note."""
    others = [i for i, name in names.items() if name in ("phi_mm", "barras_mm")]
    needed = "barras" if form.name == "verificar" else ""
    return lambda name, cells: (
        name == needed and all(is_blank(cells[i]) for i in others if i < len(cells))
    )


def bar_note_warning(name: str, cell: object) -> str:
    advice = "não descreve uma armadura: valeu como anotação, e ficou fora do cálculo."
    return describe(name, cell, advice)


def match_header(
    form: Form, headers: Headers, header: Line, units: Sequence[object], address: Address
) -> tuple[dict[int, FieldHeader], dict[int, str]]:
    """The fields' columns and the named pass-through ones, by position. Raises `FileError`."""
    line, cells = header
    fields: dict[int, FieldHeader] = {}
    others: dict[int, str] = {}
    faults = []
    titles = {i: as_text(cell).strip() for i, cell in enumerate(cells) if not is_blank(cell)}
    taken: dict[str, int] = {}
    # Own names first, so that a column "Pilar" beside "id" is only the user's note.
    ranks = {i: (not headers.is_name(t), headers.is_synonym(t)) for i, t in titles.items()}
    for index in sorted(titles, key=ranks.__getitem__):
        title = titles[index]
        unit = as_text(units[index]).strip(" -–—()[]") if index < len(units) else ""
        heading = headers.match_over(title, unit)
        where = f"«{title[:60]}» ({address(line, index)})"
        if isinstance(cells[index], CellError):
            faults.append(f"O cabeçalho {where} é um erro ou uma fórmula sem valor. Digite-o.")
        elif heading is None and unit and headers.match(title):
            faults.append(f"O cabeçalho {where} não combina com a unidade «{unit}», logo abaixo.")
        elif heading is None:
            others[index] = title
        elif heading.field.name not in taken:
            taken[heading.field.name] = index
            fields[index] = heading
        elif heading.field.name == "id" and not headers.is_name(title):
            others[index] = title
        elif headers.is_synonym(title) and not is_load(heading.field.unit):
            if heading.field.kind == "text" or heading.factor is None:
                others[index] = title
            else:
                fields[index] = heading  # "Concreto" beside fck_MPa: each row must agree
        else:
            name = heading.field.name
            first = address(line, taken[name])
            remedy = _REPEATED_LOAD if is_load(heading.field.unit) else "Deixe uma só coluna."
            faults.append(
                Message(
                    "O cabeçalho {where} repete {name} ({first}). {remedy}",
                    where=where,
                    name=FieldName(name),
                    first=first,
                    remedy=remedy,
                )
            )
    if "bw_mm" in taken and not taken.keys() & {"b_mm", "forma", "contorno_mm"}:
        index = taken["b_mm"] = taken.pop("bw_mm")  # with no flanges, bw is the rectangle's width
        fields[index] = fields[index]._replace(field=form.inputs["b_mm"])
    has_results = "situacao" in others.values()
    for index, title in others.items():
        unit = as_text(units[index]) if index < len(units) else ""
        if reason := headers.suspicion(f"{title} {unit}", taken, has_results):
            faults.append(
                Message("O cabeçalho «{}» ({}) {}.", title[:60], address(line, index), reason)
            )
    if faults:
        raise FileError(joined("\n", faults[:_LISTED]))
    missing = [
        name
        for name, field in form.inputs.items()
        if field.required and name not in taken and field.unless not in taken
    ]
    if 2 * len(missing) > sum(field.required for field in form.inputs.values()):
        raise FileError(
            Message(
                "faltam as colunas {} no cabeçalho (linha {}). Acrescente-as "
                "ou confira se este é o comando certo para a tabela.",
                joined(", ", map(FieldName, missing)),
                line,
            )
        )
    return dict(sorted(fields.items())), others


def name_extras(form: Form, titles: dict[int, str], offset: int) -> list[str]:
    """Names for the pass-through columns that repeat neither each other nor a result."""
    used = {name.casefold() for name in (*form.outputs, *form.inputs)}
    names = []
    for index, title in titles.items():
        name = title or f"coluna_{column_letter(index + offset)}"
        if name.casefold() in used:
            name = f"entrada_{name}"
        while name.casefold() in used:
            name += f"_{column_letter(index + offset)}"
        used.add(name.casefold())
        names.append(name)
    return names
