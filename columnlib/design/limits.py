"""Refusals of the Python API's objects, by the ranges that `inputs` declares."""

from collections.abc import Collection
from numbers import Integral, Real
from typing import cast, get_args

from columnlib.core.errors import InputError
from columnlib.core.fields import Field
from columnlib.design.inputs import fire, loading, material, member, rebar, settings, shape
from columnlib.nbr6118 import Edition

LIMITS = {
    field.name: field.range
    for module in (material, shape, member, loading, settings, fire, rebar)
    for field in vars(module).values()
    if isinstance(field, Field) and field.range
}
_EDITIONS = get_args(Edition)


def require(**values: float | None) -> None:
    """Refuse any value outside its field's range. None stands for a blank."""
    for field, value in values.items():
        if value is not None:
            limits = LIMITS[field]
            # Inline, as a table runs this for every cell.
            if type(value) is not float or not limits[0] <= value <= limits[1]:
                limits.require(field, value)


def require_numbers(**values: float) -> None:
    """As `require`, where a blank is no value."""
    for field, value in values.items():
        limits = LIMITS[field]
        if type(value) is not float or not limits[0] <= value <= limits[1]:
            limits.require(field, value)


def require_type(name: str, value: object, *kinds: type) -> None:
    """Of an argument of the Python API, by its own name."""
    if not isinstance(value, kinds):
        expected = " ou ".join(kind.__name__ for kind in kinds)
        raise InputError(name, value, f"é do tipo {type(value).__name__}. Informe um {expected}.")


def require_flags(**values: object) -> None:
    """Python would take "nao" for true."""
    for field, value in values.items():
        if value not in (True, False):
            raise InputError(field, value, "informe True ou False.")


def require_whole(**values: int | None) -> None:
    require(**values)
    for field, value in values.items():
        if value is not None and not isinstance(value, Integral):
            raise InputError(field, value, "informe um número inteiro.")


def edition_of(edition: object) -> Edition:
    """Given as text or as a number."""
    if edition in _EDITIONS:
        return cast(Edition, edition)
    text = f"{edition:g}" if isinstance(edition, Real) else edition
    require_choice("norma", text, _EDITIONS)
    return cast(Edition, text)


def require_choice(field: str, value: object, choices: Collection[object]) -> None:
    if value not in choices:
        options = ", ".join(str(choice) for choice in choices if choice is not None)
        raise InputError(field, value, f"opção desconhecida. Use uma destas: {options}.")
