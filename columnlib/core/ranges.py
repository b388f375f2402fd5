"""The accepted range of a number."""

from numbers import Real
from typing import NamedTuple

from columnlib.core.errors import InputError
from columnlib.core.numbers import brief


class Range(NamedTuple):
    """Closed interval. Its ends also catch values typed in the wrong unit."""

    low: float
    high: float
    unit: str = ""

    def __str__(self) -> str:
        return f"de {brief(self.low)} a {brief(self.high)} {self.unit}".rstrip()

    def holds(self, value: float) -> bool:
        return self.low <= value <= self.high

    def require(self, field: str, value: float) -> None:
        """Raise `InputError` unless `value` is a number that lies inside; NaN never does."""
        if type(value) not in (float, int) and (type(value) is bool or not isinstance(value, Real)):
            advice = f"é do tipo {type(value).__name__}. Informe um número {self}."
            raise InputError(field, value, advice)
        if not self.holds(value):
            hint = " e confira a unidade" if self.unit else ""
            raise InputError(field, value, f"fora da faixa aceita. Informe um valor {self}{hint}.")
