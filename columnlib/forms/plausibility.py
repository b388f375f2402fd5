"""Refuses a load typed as 1.250 and read as 1,25, when the section could well carry 1250."""

import math

from columnlib.core.errors import describe
from columnlib.core.fields import Values
from columnlib.forms.form import Form
from columnlib.forms.rows import Row
from columnlib.forms.values import Doubtful

_UNKNOWN_SIDE_MM, _UNKNOWN_FCK = 1000.0, 30.0
_SIDES = (
    ("b_max_mm", "h_max_mm", 1),
    ("b_mm", "h_mm", 1),
    ("Re_max_mm", "Re_max_mm", 2),
    ("Re_mm", "Re_mm", 2),
    ("h0_mm", "h0_mm", 1),
)
# Generous ceilings, in b h fck: a load beyond them is no load that this section was meant for.
_AXIAL, _TRANSVERSE, _PER_METRE = 3.0, 0.25, 0.1
_MOMENT = 0.4  # times the larger side
_STEEL_RATIO = 0.08


def _number(values: Values, name: str) -> float:
    value = values.get(name)
    return value if isinstance(value, int | float) else 0.0


def _sides_mm(values: Values) -> tuple[float, float]:
    if isinstance(outline := values.get("contorno_mm"), tuple):
        x, y, *_ = (max(axis) - min(axis) for axis in zip(*outline, strict=False))
        return x, y
    for first, second, times in _SIDES:
        if (b := _number(values, first)) and (h := _number(values, second)):
            return times * b, times * h
    return _UNKNOWN_SIDE_MM, _UNKNOWN_SIDE_MM


def _ceiling(values: Values, name: str, unit: str) -> float:
    b, h = _sides_mm(values)
    fck = _number(values, "fck_max_MPa") or _number(values, "fck_MPa") or _UNKNOWN_FCK
    squash = b * h * fck / 1000
    return {
        "kN": squash * (_TRANSVERSE if name[0] in "HV" else _AXIAL),
        "kNm": squash * _MOMENT * max(b, h) / 1000,
        "kN/m": squash * _PER_METRE,
        "mm²": b * h * _STEEL_RATIO,
    }.get(unit, math.inf)


def doubts(form: Form, row: Row) -> list[str]:
    """One fault, with both readings, for each such load of the row."""
    if Doubtful not in map(type, row.values.values()):
        return []
    return [
        row.locate(name, describe(name, value.typed, value.advice))
        for name, value in row.values.items()
        if type(value) is Doubtful
        and abs(1000 * value) <= _ceiling(row.values, name, form.inputs[name].unit)
    ]
