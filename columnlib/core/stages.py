"""Calculations in stages, so that several rows can go through each before any goes on.

A row runs more code than the processor's caches hold, and one stage does not: rows taken in step
are about a seventh quicker. A calculation is a generator that yields between its stages.
"""

from collections.abc import Callable, Generator, Iterable
from typing import Generic, TypeVar, cast

Given = TypeVar("Given")
T = TypeVar("T")
Stages = Generator[None, None, T]


def in_step(calculations: Iterable[Stages[T]]) -> list[T]:
    """What each returns, in their order."""
    going, results = dict(enumerate(calculations)), dict[int, T]()
    while going:
        for number, calculation in list(going.items()):
            try:
                next(calculation)
            except StopIteration as end:
                results[number] = end.value
                del going[number]
    return [results[number] for number in range(len(results))]


def finished(calculation: Stages[T]) -> T:
    try:
        while True:
            next(calculation)
    except StopIteration as end:
        return cast(T, end.value)


class Staged(Generic[Given, T]):
    """A function that is written in stages, and may be called like any other."""

    def __init__(self, stages: Callable[[Given], Stages[T]]) -> None:
        self.stages = stages

    def __call__(self, given: Given) -> T:
        return finished(self.stages(given))


def stages_of(function: Callable[[Given], T], given: Given) -> Stages[T]:
    """A plain function has one."""
    if isinstance(function, Staged):
        return (yield from function.stages(given))
    return function(given)
