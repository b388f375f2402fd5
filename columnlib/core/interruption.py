"""Lets long work be told to stop, and whoever waits for it show that it is alive."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")

_GOES_ON: ContextVar[Callable[[], bool] | None] = ContextVar("goes_on", default=None)
_TELL: ContextVar[Callable[[str], None] | None] = ContextVar("tell", default=None)


class Interrupted(BaseException):
    """Not an Exception, so that no solver can take it for a column's failure."""


class _CallerFailed(BaseException):
    """Carries an error of `goes_on` past those who would take it for the column's."""


@contextmanager
def heeding(
    goes_on: Callable[[], bool], tell: Callable[[str], None] | None = None
) -> Iterator[None]:
    """Inside, `goes_on` is asked often, so it must be quick. A no raises `Interrupted`.

    `tell` is given a line for the user at each step of what is `counted`.
    """
    token, telling = _GOES_ON.set(goes_on), _TELL.set(tell)
    try:
        yield
    except _CallerFailed as carrier:
        raise carrier.args[0] from None
    finally:
        _GOES_ON.reset(token)
        _TELL.reset(telling)


def heed() -> None:
    """For each step of a search that may take seconds."""
    goes_on = _GOES_ON.get()
    try:
        stops = goes_on is not None and not goes_on()
    except Exception as error:
        raise _CallerFailed(error) from error
    if stops:
        raise Interrupted


def counted(steps: Collection[T], doing: str) -> Iterator[T]:
    """Each step in turn, after saying as in «Gravando a memória: 3 de 40.» and heeding."""
    for number, step in enumerate(steps, 1):
        if tell := _TELL.get():
            tell(f"{doing}: {number} de {len(steps)}.")
        heed()
        yield step
