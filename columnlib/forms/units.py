"""The units a value may be typed in. As in Brazilian practice, 1 tf = 10 kN and 1 kgf = 10 N."""

import re
import unicodedata
from functools import cache

_LENGTHS = {"mm": 1e-3, "cm": 1e-2, "m": 1.0}
_FORCES = {"n": 1e-3, "kn": 1.0, "mn": 1e3, "kgf": 1e-2, "dan": 1e-2, "tf": 10.0, "t": 10.0}
_FORCES |= {"tonf": 10.0, "ton": 10.0}
_FORCES |= {"tonelada": 10.0, "toneladas": 10.0}
TIMES = re.compile(r"\b(kn|tf|tonf|kgf)\s*x\s*(?=[cm]?m\b)")
_DECORATION = re.compile(r"[\s.·⋅∙•*×^_()\[\]-]")


def _powers(exponent: int) -> dict[str, float]:
    return {f"{name}{exponent}": size**exponent for name, size in _LENGTHS.items()}


def _force_by_length(pattern: str, exponent: int) -> dict[str, float]:
    return {
        pattern.format(force, length): strength * size**exponent
        for force, strength in _FORCES.items()
        for length, size in _LENGTHS.items()
    }


_LOADS = (_FORCES, _force_by_length("{}{}", 1), _force_by_length("{}/{}", -1))
_DIMENSIONS = (
    _LENGTHS,
    *(_powers(exponent) for exponent in (2, 3, 4, 6)),
    {"mm2/m": 1.0, "cm2/m": 100.0},
    *_LOADS,
    _force_by_length("{}{}2", 2),
    _force_by_length("{}/{}2", -2) | {"pa": 1e-3, "kpa": 1.0, "mpa": 1e3, "gpa": 1e6},
    _force_by_length("{}{}/rad", 1),
    _force_by_length("{}/{}3", -3),
    *({unit: 1.0} for unit in ("kg", "kg/m", "r$")),
    {"%": 1.0, "pct": 1.0},
    {"°": 1.0, "o": 1.0, "grau": 1.0, "graus": 1.0},
)


def unit_key(unit: str) -> str:
    """One spelling for "kN·m", "kN.m", "kN x m" and "KNM"."""
    return TIMES.sub(r"\1", _DECORATION.sub("", unicodedata.normalize("NFKC", unit)).lower())


@cache
def factors_to(unit: str) -> dict[str, float]:
    """By key, every unit that converts to `unit`, with the factor that does it."""
    key = unit_key(unit)
    for sizes in _DIMENSIONS:
        if key in sizes:
            return {name: size / sizes[key] for name, size in sizes.items()}
    return {key: 1.0} if key else {}


def convert(value: float, factor: float) -> float:
    """Scale without binary dust, so that 0,29 m is exactly what 290 mm is."""
    return value if factor == 1 else float(f"{value * factor:.15g}")


@cache
def is_load(unit: str) -> bool:
    """Whether `unit` measures a force, a moment or a line load."""
    return any(unit_key(unit) in sizes for sizes in _LOADS)


def is_unit(text: str) -> bool:
    key = unit_key(text)
    return any(key in sizes for sizes in _DIMENSIONS)
