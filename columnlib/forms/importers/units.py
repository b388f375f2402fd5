"""The units of an export. A program's tonf is 9.80665 kN, whereas a typed tf is 10."""

import re
from collections.abc import Iterable
from functools import cache

from columnlib.forms.units import unit_key

EXACT, TYPED = 9.80665, 10.0  # kN in a tonne-force

_LENGTHS = {"mm": 1e-3, "cm": 1e-2, "m": 1.0, "in": 0.0254, "ft": 0.3048}
_POUND = 4.4482216152605e-3
_FORCES = {"n": 1e-3, "dan": 1e-2, "kn": 1.0, "mn": 1e3}
_FORCES |= dict.fromkeys(("lb", "lbf"), _POUND) | dict.fromkeys(("kip", "kips"), 1000 * _POUND)
_TONNES = dict.fromkeys(("tonf", "tf", "t"), 1.0) | dict.fromkeys(("kgf", "kg"), 1e-3)
_STRESSES = {"pa": 1e-6, "kpa": 1e-3, "mpa": 1.0, "gpa": 1e3}
_STRESSES |= {"psi": _POUND / 0.0254**2 / 1000, "ksi": _POUND / 0.0254**2}

EXAMPLES = {
    "m": "m, cm ou mm",
    "mm": "m, cm ou mm",
    "kN": "kN, N, tonf ou kip",
    "kNm": "kN-m, N-mm, tonf-m ou kip-ft",
    "MPa": "MPa, kN/m2 ou kgf/cm2",
    "°": "graus",
}
_IN_BRACKETS = re.compile(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]\s*", re.DOTALL)


def factor(unit: str, target: str, gravity: float = EXACT) -> float | None:
    """What turns `unit` into `target`, one of `EXAMPLES`; None if it is not such a unit."""
    return _factors(target, gravity).get(unit_key(unit))


def gravity_of(units: Iterable[str]) -> float:
    """One for the whole of a mapped table. Only a program writes "tonf"."""
    return EXACT if any("tonf" in unit.lower() for unit in units) else TYPED


def by_gravity(unit: str) -> bool:
    return any(factor(unit, each, EXACT) != factor(unit, each, TYPED) for each in EXAMPLES)


def trailing_unit(header: str) -> str:
    """As in "Fx kip". A single letter, as in "Topo N", is no unit."""
    name, _, last = header.replace("_", " ").rpartition(" ")
    return last if name and len(last) > 1 and any(factor(last, each) for each in EXAMPLES) else ""


def split_unit(header: str) -> tuple[str, str]:
    """A header such as "FX (kN)", as its name and its unit."""
    found = _IN_BRACKETS.fullmatch(header)
    return (found[1], found[2].strip()) if found else (header, "")


@cache
def _factors(target: str, gravity: float) -> dict[str, float]:
    forces = _FORCES | {name: gravity * tonnes for name, tonnes in _TONNES.items()}
    pairs = [
        (f, strength, s, size) for f, strength in forces.items() for s, size in _LENGTHS.items()
    ]
    return {
        "m": _LENGTHS,
        "mm": {name: 1000 * size for name, size in _LENGTHS.items()},
        "kN": forces,
        "kNm": {f + s: strength * size for f, strength, s, size in pairs},
        "MPa": {f"{f}/{s}2": force / size**2 / 1000 for f, force, s, size in pairs} | _STRESSES,
        "°": dict.fromkeys(("deg", "degrees", "°", "graus"), 1.0),
    }[target]
