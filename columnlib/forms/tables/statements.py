"""What free text states, such as «Aço: CA-25», held against the table or the row beside it."""

import re
from collections.abc import Callable, Container
from contextlib import suppress
from typing import Any, NamedTuple

from columnlib.core.errors import InputError
from columnlib.forms.notation import Notation, plain, read_number
from columnlib.forms.tables.clauses import UNREADABLE, Statement, statements_in
from columnlib.forms.tables.headers import FieldHeader, Headers
from columnlib.forms.units import factors_to
from columnlib.forms.values import as_text, parse_value
from columnlib.nbr6118.detailing import COVER_IN_SOIL, COVERS, LEAST_CLASSES, least_cover

_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_USUAL_FACTORS = (1.2, 1.4)  # up to that with which load cases are combined
_ROUNDED_UP = 1.1
_FIXED_NODES = 1.1  # the largest γz that amplifies nothing
_TWO_STOREYS_M = 4.0  # the least
_BEAM_M = 0.7  # which a length may leave out of the storey's height
_THOUSANDS = re.compile(r"[1-9]\d?\.\d{3}\b")
_TIE_AND_HALF_BAR_MM = 10.0  # the least between a cover and the bars' axis
_THINNEST_COVER_MM = 10.0  # a smaller number is in cm
# Symbols of a load that no header may have, as they could be of either plane.
_OF_A_LOAD = re.compile(r"[vf](s?[dk])?[xyz]|v(s?[dk])?|e[xy]?|mt")
_LEAST_REACTION = 100  # a smaller «ry», or one in a unit of length, is a radius of gyration
_OWN_FIELDS = ("fck_MPa", "fyk_MPa", "Nsd_kN")  # a value out of their range is not the row's
_MOMENTS = ("MA_kNm", "MB_kNm", "MA2_kNm", "MB2_kNm", "Msd_kNm")


class TableData(NamedTuple):
    """The table under a title: its fields, its width, and the `values` that a field takes."""

    headers: Headers
    present: Container[str]
    width: int
    values: Callable[[str], set[Any]]


def is_number(cell: object) -> bool:
    return isinstance(cell, int | float) or bool(read_number(plain(as_text(cell)), Notation())[0])


def _least_cover(data: TableData) -> float:
    """In mm: as typed, or as the bars' place or the class of exposure implies."""
    axes = {axis - _TIE_AND_HALF_BAR_MM for axis in data.values("d_linha_mm")}
    by_class = {COVERS[exposure] for exposure in data.values("caa")}
    return float(min(data.values("cobrimento_mm") or axes or by_class or {COVERS["II"]}))


def _is_met(name: str, value: Any, default: object, data: TableData) -> bool:
    if own := data.values(name):
        return value in own
    if name == "altura_livre_m":
        return all(value <= length for length in data.values("L_m"))
    if name == "caa":
        fck = min(data.values("fck_MPa"), default=LEAST_CLASSES[value])
        return fck >= LEAST_CLASSES[value] and _least_cover(data) >= least_cover(value, fck)
    if name == "d_linha_mm":  # an estimate, which the chosen bars replace
        return bool(_least_cover(data) + 2 * _TIE_AND_HALF_BAR_MM >= value)
    if name == "cobrimento_mm":
        return bool(_least_cover(data) >= value)
    if name == "secao":
        return bool(value == ("circular" if data.values("Re_mm") else "retangular"))
    return name == "norma" or value == default  # the latest edition serves for any


def _has(heading: FieldHeader, typed: str, data: TableData) -> bool | None:
    """Whether the field has that value; None if it is no value of it."""
    field = heading.field
    # With no unit, as in «h = 30», it must be the table's value in some unit.
    any_unit = factors_to(field.unit).values() if data.values(field.name) else ()
    met = []
    for factor in [heading.factor] if heading.factor else [*any_unit] or [1.0]:
        with suppress(InputError):
            value = parse_value(field, typed, None, factor)
            met.append(_is_met(field.name, value, field.default, data))
    return any(met) if met else None


def _is_free(data: TableData) -> bool:
    return "balanco" in data.values("vinculacao") | data.values("vinculacao2")


def _has_free_floor(data: TableData) -> bool:
    return "livre" in data.values("apoio") | data.values("apoio2")


def _reaches(length_m: float, data: TableData) -> bool:
    """Whether some row is that long. A free floor agrees with any length."""
    beam = max(data.values("h_viga_mm"), default=0.0) / 1000
    clear = {height + beam for height in data.values("altura_livre_m")}
    longest = max(data.values("L_m") | data.values("L2_m") | clear, default=0.0)
    return longest >= length_m or _has_free_floor(data) or not data.headers.match("L_m")


def _has_sides(first: float, second: float, data: TableData) -> bool:
    widths, depths = data.values("b_mm"), data.values("h_mm")
    pairs = ((first, second), (second, first))
    if not data.headers.match("b_mm"):
        return "travamento" not in data.present
    return any(
        round(b * unit, 3) in widths and round(h * unit, 3) in depths
        for unit in (1, 10, 1000)
        for b, h in pairs
    )


def _is_usual_factor(letter: str, factor: float, data: TableData) -> bool:
    least, most = _USUAL_FACTORS
    if letter == "z":
        return factor <= _FIXED_NODES
    return least <= factor and (factor <= most or "Nk_kN" not in data.present)


def _was_factored(typed: str, force: float, data: TableData) -> bool:
    """Whether the design force is clearly above this characteristic one."""
    force *= (1000 if _THOUSANDS.match(typed) else 1) * (10 if "tf" in typed else 1)
    designs = data.values("Nsd_kN")
    return not designs or bool(max(designs) >= _USUAL_FACTORS[0] * force)


def _has_moment(typed: str, moment: float, data: TableData) -> bool:
    """Whether some end has that much, once factored if it is characteristic.

    With one plane bent, a smaller design moment about a named axis may be the other plane's.
    """
    moment *= (10 if "tf" in typed else 1) * (_USUAL_FACTORS[0] if "k" in typed else 1)
    ends = {abs(own) for name in _MOMENTS for own in data.values(name)}
    if moment and {"x", "y"} & {*typed} and "k" not in typed and not _bends_both_ways(data):
        return any(moment <= own <= _ROUNDED_UP * moment for own in ends)
    return any(own >= moment for own in ends)


def _least_shear(data: TableData) -> float:
    """In kN: what the end moments give in any of the rows, unless a shear is typed."""
    if data.values("Vsd_kN") or _is_free(data) or not data.values("L_m"):
        return 0.0
    tops, bases = (data.values(name) or {0.0} for name in _MOMENTS[:2])
    change = max(min(tops) - max(bases), min(bases) - max(tops), 0.0)
    return float(change / max(data.values("L_m")))


def _bends_both_ways(data: TableData) -> bool:
    """Load cases and imports, which come with no design force, bring both planes."""
    moments = data.values("MA2_kNm") | data.values("MB2_kNm")
    return "obliqua" in data.values("flexao") or any(moments) or not data.values("Nsd_kN")


def _agrees(statement: Statement, data: TableData) -> bool:
    of, value = statement
    numbers = [float(each.replace(",", ".")) for each in _NUMBER.findall(value)]
    match of, numbers:
        case "cover", [cover]:
            is_in_cm = "cm" in value or (cover < _THINNEST_COVER_MM and "mm" not in value)
            cover_mm = cover * (10 if is_in_cm else 1)
            return "m" not in value.split() and _least_cover(data) >= cover_mm
        case "sides", [first, second]:
            return _has_sides(first, second, data)
        case "side", [side]:
            sides = data.values("b_mm") | data.values("h_mm")
            return not sides or 10 * side in sides
        case "fire", [time]:
            minutes = time * (60 if "h" in value else 1)
            return bool(max(data.values("trrf_min"), default=0) >= minutes)
        case "moment", [moment]:
            return _has_moment(value, moment, data)
        case "vsd", [shear] if "tf" not in value and shear <= _ROUNDED_UP * _least_shear(data):
            return True
        case "ry" | "rz", [size]:
            return value.endswith("m") or (size < _LEAST_REACTION and value[-1].isdigit())
        case "diameter", [diameter]:
            return bool({diameter / 2, diameter * 5} & data.values("Re_mm"))
        case "headroom", [height]:
            return _reaches(round((height / 100 if height > 100 else height) - _BEAM_M, 6), data)
        case "buckling", [length]:
            return _reaches((length / 100 if length > 100 else length) / (1 + _is_free(data)), data)
        case "unbraced", _:
            return _is_free(data) or _reaches(_TWO_STOREYS_M, data)
        case "free", _:
            return _is_free(data) or _has_free_floor(data)
        case "round", _:
            return bool(data.values("Re_mm"))
        case "pinned", _:
            return data.values("vinculacao") != {"balanco"}
        case "pulled", _:
            return bool(min(data.values("Nsd_kN"), default=0.0) <= 0)
        case "biaxial", _:
            return _bends_both_ways(data)
        case "unfactored", [force]:
            return _was_factored(value, force, data)
        case "soil", _:
            return "sim" in data.values("contato_solo") or _least_cover(data) >= COVER_IN_SOIL
        case "factor", [factor]:
            return _is_usual_factor(value[0], factor, data)
    if (agrees := field_has(of, value, data)) is not None:
        return agrees
    is_load = _OF_A_LOAD.fullmatch(of) and any(numbers)
    return not (is_load or of == UNREADABLE or (of in _OWN_FIELDS and data.headers.match(of)))


def field_has(label: str, typed: str, data: TableData) -> bool | None:
    """Whether the field so named has that value; None if it names none, or that is no value."""
    heading = data.headers.match(label.strip())
    return _has(heading, typed.strip(), data) if heading and heading.field.kind != "text" else None


def is_harmless(text: str, data: TableData, *, is_title: bool = False) -> bool:
    """Whether the data have every value that it states."""
    statements = statements_in(text)
    if not all(_agrees(each, data) for each in statements):
        return False
    # A title's concrete is that of every row, so none may count on a stronger one.
    stated = [each.value for each in statements if each.of == "fck_MPa"]
    classes = [float(each.replace(",", ".")) for each in stated] if is_title else []
    return not classes or bool(max(classes) >= max(data.values("fck_MPa"), default=0.0))
