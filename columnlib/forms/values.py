"""From one raw value (typed text, a cell, a Python object) to the value of its field."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, time, timedelta
from decimal import Decimal
from numbers import Real
from typing import Any

from columnlib.core.errors import InputError
from columnlib.core.fields import Field
from columnlib.core.messages import Choice, FieldUnit, Message, Verbatim, joined
from columnlib.core.numbers import brief
from columnlib.forms.notation import Notation, fold, may_be_thousands, plain, read_number
from columnlib.forms.units import convert, factors_to, is_load, is_unit, unit_key

MAX_TEXT = 2_000
MAX_POINTS = 2_000
_MAX_COORDINATES = 8
_MAX_POINTS_TEXT = 100_000

ERROR_TEXT = re.compile(
    r"#(DIV/0!|N/[AD]|(NAME|NOME)\?|(NULL|NULO|N[UÚ]M|REF|VALUE|VALOR|SPILL|DESPEJAR|CALC)!|##+)"
    r"|Erro?:\d{3}"
)
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]+")
_NO_WIDTH = re.compile("[\u200b\u200e\u200f\u2060\ufeff]")
_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")
SIZE = re.compile(r"(\d+(?:[.,]\d+)?) ?(?:[x×*/]|por) ?(\d+(?:[.,]\d+)?) ?(mm|cm|m)?")
# Strength classes, by the start of the field's name: the spelling and MPa per unit of it.
_CLASSES = {"fck": (re.compile(r"c[ -]?(\d\d)"), 1), "fyk": (re.compile(r"ca[ -]?(\d\d)"), 10)}


@dataclass(frozen=True, slots=True)
class CellError:
    """An error cell, as the sheet shows it, or a formula with no saved value (text "=...")."""

    text: str

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, slots=True)
class RefusedCell(CellError):
    """A cell that its table has already refused, and why."""

    advice: str


class MissingUnit(InputError):
    """A number with no unit, where neither its header nor its field gives one."""


class _Tagged(float):
    """A number that is more than its value. Its `repr` says so, as results are remembered by it."""

    __str__ = float.__repr__

    def __repr__(self) -> str:
        return f"{type(self).__name__}({float(self)}, {vars(self)})"


class Percentage(_Tagged):
    """A cell that shows 4 % and holds 0,04."""


class Measured(_Tagged):
    """A cell whose number format shows a unit: it holds 51 and reads "51,0 tf"."""

    unit: str

    def __new__(cls, value: float, unit: str = "") -> "Measured":
        self = super().__new__(cls, value)
        self.unit = unit
        return self


class Doubtful(_Tagged):
    """A load typed as 1.250 and read as 1,25. Only its section can rule 1250 out."""

    typed: str
    advice: str

    def __new__(cls, value: float, typed: str = "", advice: str = "") -> "Doubtful":
        self = super().__new__(cls, value)
        self.typed, self.advice = typed, advice
        return self


def is_blank(raw: object) -> bool:
    if isinstance(raw, str):
        return not ("!" <= raw < "~" or plain(raw))  # most text starts with a visible ASCII sign
    return raw is None


def parse_value(
    field: Field, raw: object, notation: Notation | None = None, factor: float | None = 1.0
) -> Any:
    """The value of `field`, within its range, or None for a blank. Raises `InputError`.

    `factor` converts a number that has no unit of its own; None demands a unit.
    """
    if is_blank(raw):
        return None
    _refuse_error_cell(field, raw)
    if field.kind == "text":
        return _text(field, raw)
    if field.kind == "choice":
        return _choice(field, raw)
    if field.kind in ("points", "outlines"):
        return _point_lists(field, raw, notation or Notation(lambda: [raw]), factor)
    value = _number(field, raw, notation or Notation(), factor)
    if field.range is not None:
        if value < 0 <= field.range.low and field.unit == "kN" and field.name.startswith("N"):
            advice = "a compressão é positiva, e este campo não aceita tração. Troque o sinal."
            raise InputError(field.name, value, advice)
        field.range.require(field.name, value)
    if field.kind == "integer":
        if not value.is_integer():
            raise InputError(field.name, raw, "não é um número inteiro. Informe um inteiro.")
        return int(value)
    return value


def as_text(raw: object) -> str:
    """What a cell shows: 12 rather than 12.0, and dates day first."""
    if isinstance(raw, float):
        return brief(raw, 15)
    if isinstance(raw, date):
        return raw.strftime("%d/%m/%Y")
    return "" if raw is None else str(raw)


def _refuse_error_cell(field: Field, raw: object) -> None:
    if isinstance(raw, RefusedCell):
        raise InputError(field.name, raw.text, raw.advice)
    if isinstance(raw, CellError) and raw.text.startswith("="):
        advice = "a fórmula não tem valor salvo. Abra a planilha, recalcule e salve de novo."
        raise InputError(field.name, raw, advice)
    if isinstance(raw, CellError) or (isinstance(raw, str) and ERROR_TEXT.fullmatch(raw.strip())):
        raise InputError(field.name, raw, "a célula contém um erro. Corrija-a ou digite o valor.")


def _text(field: Field, raw: object) -> str | None:
    if isinstance(raw, list | tuple) or (isinstance(raw, float) and not math.isfinite(raw)):
        raise InputError(field.name, raw, "não é um texto. Informe um único texto.")
    if isinstance(raw, Message):  # ours, on its way from an import to a calculation
        return raw or None
    # Ids that look the same must be the same, or a column would lose a combination.
    text = unicodedata.normalize("NFC", _NO_WIDTH.sub("", as_text(raw)))
    text = " ".join(_CONTROL.sub(" ", text).split())
    if len(text) > MAX_TEXT:
        raise InputError(field.name, raw, f"texto longo demais. Use até {MAX_TEXT} caracteres.")
    return text or None


def _word(text: str) -> str:
    # Signs and marks matter in a number: "-1" and "0,1" are not the "1" that means yes.
    folded = fold(text)
    return _NOT_ALPHANUMERIC.sub("", folded) if folded[:1].isalpha() else folded


def _choice(field: Field, raw: object) -> str:
    if isinstance(raw, str) and raw in field.choices:
        return raw
    word = re.sub(r"^(\d+)[.,]0{1,2}$", r"\1", _word(as_text(raw)))
    for choice, spellings in field.choices.items():
        if any(word == _word(spelling) for spelling in (choice, *spellings)):
            return choice
    if "retangular" in field.choices and SIZE.fullmatch(fold(as_text(raw))):
        advice = Message(
            "aqui vai só a forma. Use retangular, e ponha os lados em {@b_mm} e {@h_mm}."
        )
        raise InputError(field.name, raw, advice)
    options = joined(", ", map(Choice, field.choices), " ou ")
    raise InputError(field.name, raw, Message("opção desconhecida. Use {}.", options))


def _in_its_unit(field: Field) -> str:
    return "em " + FieldUnit(field.name, field.unit) if field.unit else "sem unidade"


def _number(field: Field, raw: object, notation: Notation, factor: float | None) -> float:
    if isinstance(raw, str):
        value = _typed_number(field, raw, notation, factor)
    elif isinstance(raw, date | time | timedelta):
        advice = "a célula contém uma data ou hora. Formate-a como número e digite o valor de novo."
        raise InputError(field.name, as_text(raw), advice)
    elif isinstance(raw, bool) or not isinstance(raw, Real | Decimal):
        raise _not_a_number(field, raw)
    elif isinstance(raw, Percentage) and field.unit == "%":
        value = convert(raw, 100)
    elif isinstance(raw, Measured) and (field.unit or is_unit(raw.unit)):
        value = convert(raw, _shown_factor(field, raw))
    elif isinstance(raw, Doubtful):
        value = Doubtful(convert(raw, _unit_factor(field, raw, "", factor)), raw.typed, raw.advice)
    else:
        scale = _unit_factor(field, raw, "", factor)
        try:
            value = convert(float(raw), scale)
        except (OverflowError, ValueError):  # an enormous integer, or a signalling NaN
            raw = value = math.nan
    if not math.isfinite(value):
        raise _not_a_number(field, raw)
    return value if isinstance(value, Doubtful) else value + 0.0  # no negative zero


def _shown_factor(field: Field, raw: Measured) -> float:
    scale = factors_to(field.unit).get(unit_key(raw.unit))
    if scale is None:
        advice = Message(
            "o formato da célula mostra «{}», que não é uma unidade deste campo. Use o "
            "formato Geral e informe o valor {}.",
            raw.unit,
            _in_its_unit(field),
        )
        raise InputError(field.name, float(raw), advice)
    return scale


def _typed_number(field: Field, raw: str, notation: Notation, factor: float | None) -> float:
    if len(raw) > MAX_TEXT:
        raise _not_a_number(field, raw)
    # A leading apostrophe is how a sheet is told to keep a number as text.
    text = plain(raw).removeprefix("'")
    readings, unit = read_number(
        text.removeprefix("R$").lstrip() if field.unit == "R$" else text, notation
    )
    if not readings:
        return _named_number(field, raw)
    scale = _unit_factor(field, raw, unit, factor)
    values = [convert(reading, scale) for reading in readings]
    if len(values) > 1 and field.range is not None:
        values = [v for v in values if field.range.low <= v <= field.range.high] or values[:1]
    if len(values) > 1:
        raise InputError(field.name, raw, two_readings(readings[0]))
    weighs = is_load(field.unit) or field.unit == "mm²"
    if weighs and abs(readings[0]) < 1000 and may_be_thousands(text, notation):
        return Doubtful(values[0], raw, two_readings(readings[0]))
    return values[0]


def two_readings(decimal: float) -> str:
    small, large = brief(decimal), brief(round(1000 * decimal))
    small += "0" if len(small.partition(",")[2]) == 3 else ""
    return f"número ambíguo: é {large} ou {small}? Escreva de uma dessas duas formas."


def _unit_factor(field: Field, raw: object, unit: str, factor: float | None) -> float:
    if not unit:
        if factor is None:
            advice = Message(
                "falta a unidade. Escreva-a na célula ou use o cabeçalho {}.", Verbatim(field.name)
            )
            raise MissingUnit(field.name, raw, advice)
        return factor
    scale = factors_to(field.unit).get(unit_key(unit))
    if scale is not None:
        return scale
    if is_unit(unit):
        advice = Message(
            "a unidade «{}» não serve para este campo. Informe o valor {}.",
            unit,
            _in_its_unit(field),
        )
        raise InputError(field.name, raw, advice)
    raise _not_a_number(field, raw)


def _named_number(field: Field, raw: str) -> float:
    word = _word(raw)
    for name, value in field.names.items():
        if word == _word(name):
            return float(value)
    if field.name[:3] in _CLASSES:
        spelling, size = _CLASSES[field.name[:3]]
        if match := spelling.fullmatch(fold(raw)):
            return convert(int(match[1]) * size, factors_to(field.unit).get("mpa", 1.0))
    raise _not_a_number(field, raw)


def _not_a_number(field: Field, raw: object) -> InputError:
    unit = " " + _in_its_unit(field) if field.unit else ""
    names = ", ou um destes nomes: " + joined(", ", map(Choice, field.names)) if field.names else ""
    return InputError(
        field.name, raw, Message("não é um número. Informe um número{}{}.", unit, names)
    )


def _point_lists(field: Field, raw: object, notation: Notation, factor: float | None) -> Any:
    """Typed text, or a range with a point in each row and a blank row between outlines."""
    if isinstance(raw, str) and len(raw) <= _MAX_POINTS_TEXT:
        lists = [_split_points(part) for part in raw.split("/")]
    elif isinstance(raw, list | tuple):
        lists = _split_rows(raw)
    elif isinstance(raw, str):
        raise _too_many_points(field, raw)
    else:
        raise _not_points(field, raw)
    lists = [points for points in lists if points]
    if sum(map(len, lists)) > MAX_POINTS:
        raise _too_many_points(field, raw)
    if (len(lists) > 1 and field.kind == "points" and isinstance(raw, str)) or any(
        not 2 <= len(point) <= _MAX_COORDINATES for points in lists for point in points
    ):
        raise _not_points(field, raw)
    if not lists:
        return None
    outlines = tuple(
        tuple(_point(field, point, notation, factor) for point in points) for points in lists
    )
    return outlines if field.kind == "outlines" else tuple(p for part in outlines for p in part)


def _split_points(text: str) -> list[list[Any]]:
    points = (re.sub(r"[();]|,\s", " ", part) for part in re.split(r"[|\r\n]", text))
    return [numbers for point in points if (numbers := plain(point).split())]


def _split_rows(rows: Iterable[object]) -> list[list[list[Any]]]:
    lists: list[list[list[Any]]] = [[]]
    for row in rows:
        cells: list[Any] = list(row) if isinstance(row, list | tuple) else [row]
        while cells and is_blank(cells[-1]):
            cells.pop()
        if not cells:
            lists.append([])
        elif all(isinstance(cell, list | tuple) for cell in cells):  # an outline, already split
            lists += [[list(point) for point in cells], []]
        else:
            lists[-1].append(cells)
    return lists


def _point(
    field: Field, cells: list[Any], notation: Notation, factor: float | None
) -> tuple[float, ...]:
    for cell in cells:
        _refuse_error_cell(field, cell)
    return tuple(_number(field, cell, notation, factor) for cell in cells)


def _not_points(field: Field, raw: object) -> InputError:
    advice = (
        "não é uma lista de pontos. Separe os números de um ponto com espaços e os pontos com |, "
        "como em 0 0 | 250 0 | 250 800."
    )
    return InputError(field.name, raw, advice)


def _too_many_points(field: Field, raw: object) -> InputError:
    return InputError(field.name, raw, f"pontos demais. O limite é de {MAX_POINTS} pontos.")
