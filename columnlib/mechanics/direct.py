"""Calls a small kernel without Numba's look at its arguments, which can take longer than it."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from columnlib.mechanics import interpreter

Function = TypeVar("Function", bound=Callable[..., object])


def direct(kernel: Function, *examples: object) -> Function:
    """The kernel as compiled for the types of these arguments, on its first call.

    Numbers are converted to those types, but arrays are not looked at: each must have its
    example's element type and dimensions, and be contiguous if that is.
    """
    if interpreter.is_on():
        return kernel

    machine_code: Any = None

    def call(*arguments: object) -> object:
        nonlocal machine_code
        if machine_code is None:
            machine_code = cast(Any, kernel).compile(tuple(map(numba.typeof, examples)))
        return machine_code(*arguments)

    return cast(Function, call)
