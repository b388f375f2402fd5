"""Many rows at once: progress, cancelling, and worker processes when they pay for themselves.

Workers are spawned, so the program's entry point needs its `if __name__ == "__main__"` guard.
"""

import itertools
import os
import time
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence, Sized
from contextlib import closing, suppress
from pathlib import Path
from typing import Generic, TypeVar, cast

from columnlib.core.fields import Values
from columnlib.core.interruption import Interrupted, heeding
from columnlib.core.stages import in_step
from columnlib.forms.form import Assembly, Explanation, Form, Outcome
from columnlib.forms.run import Calculator, RawRows, Task, assemblies, groups, in_order

T = TypeVar("T")
Progress = Callable[[int, int], None]  # outcomes finished, outcomes in all
Finish = Callable[[Outcome], T]
_Whole = tuple[Values, Values, Explanation, bool, tuple[object, ...]]

_SECONDS_PER_WORKER = 4.0  # a worker takes about a second and 150 MB to start
_MOST_WORKERS = 32
_MOST_FOR_ASSEMBLIES = 8  # each holds a whole column's analyses
_CHUNK_SECONDS = 0.25
_LARGEST_CHUNK = 2_000
_IN_STEP = 32  # groups of rows that go through each stage together
_CHUNKS_AHEAD = 4  # for each process, so that none waits while this one is on a slow row
_TICK_SECONDS = 0.1
_CANCELLED = "O cálculo foi interrompido antes deste pilar. Calcule de novo."


def calculate_all(
    form: Form,
    rows: RawRows,
    *,
    progress: Progress | None = None,
    cancelled: Callable[[], bool] | None = None,
    workers: int | None = None,
    kept_in: Path | None = None,
) -> list[Outcome | None]:
    """One entry per row, in order; None for the rows that a cancelled run did not reach.

    A form that assembles has one for each member instead, and those not reached are refused: left
    out, they would let a part of a building pass for the whole.

    The callbacks run in this process, about ten times a second. A column's combinations are
    finished together or not at all. `workers` counts the processes that calculate, this one among
    them, and is chosen from the pace of the first rows.

    The assemblies' results are `kept_in` that folder, and any that is unchanged is not calculated.
    """
    run = _Run(form, rows, _whole, progress, cancelled)
    members = {number: own for each in run.assemblies for number, own in each.members}
    outcomes: list[Outcome | None] = [None] * run.total
    results: Iterable[tuple[int, _Whole]] = run.results(workers)
    if kept_in and run.assemblies:
        from columnlib.forms.kept_results import KeptResults

        kept = KeptResults[_Whole](kept_in, form.name, run.assemblies, _is_calculated)
        results = itertools.chain(kept.recalled(), kept.keeping(results))
        run.leave_out(kept.assemblies)
    for number, found in results:
        outcomes[number - 1] = Outcome(form, *found, members.get(number, ()))
    for assembly in run.assemblies:
        if outcomes[assembly.members[0].number - 1] is None:
            for number, outcome in Calculator(form).refused(assembly, _CANCELLED):
                outcomes[number - 1] = outcome
    return outcomes


def stream_all(
    form: Form,
    rows: RawRows,
    finish: Finish[T],
    *,
    progress: Progress | None = None,
    workers: int | None = None,
) -> Generator[T, None, None]:
    """What `finish` makes of each outcome, in order. It runs in the workers, so it must pickle."""
    with closing(_Run(form, rows, finish, progress, None).results(workers)) as results:
        yield from in_order(results)


def _is_calculated(found: _Whole) -> bool:
    """An error may be the machine's, such as a lack of memory, so it is never kept."""
    return found[1]["situacao"] != "erro"


def _whole(outcome: Outcome) -> _Whole:
    """Less its form and its rows, which this process has already."""
    return outcome.inputs, outcome.values, outcome.explanation, outcome.lead, outcome.extras


class TimedChunks(Generic[T]):
    """Calculates a chunk of tasks, here or in a worker, and times itself."""

    def __init__(self, form: Form, finish: Finish[T]) -> None:
        self._calculator = Calculator(form)
        self._finish = finish

    def __call__(self, chunk: list[Task]) -> tuple[list[tuple[int, T]], float]:
        start = time.perf_counter()
        results = []
        step = _IN_STEP if isinstance(chunk[0], list) else 1
        for at in range(0, len(chunk), step):
            found = in_step(map(self._calculator.stages, chunk[at : at + step]))
            results += [(number, self._finish(each)) for own in found for number, each in own]
        return results, time.perf_counter() - start


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class _Run(Generic[T]):
    """One pass over a table, which starts in this process and may take on workers."""

    def __init__(
        self,
        form: Form,
        rows: RawRows,
        finish: Finish[T],
        progress: Progress | None,
        cancelled: Callable[[], bool] | None,
    ) -> None:
        self._job = TimedChunks(form, finish)
        self.assemblies = assemblies(form, rows)
        self._tasks: Iterator[Task] = iter(self.assemblies)
        if self.assemblies:
            self.total = sum(len(each.members) for each in self.assemblies)
        else:
            rows = rows if isinstance(rows, Sized) else list(rows)
            self._tasks, self.total = groups(form, rows), len(rows)
        self._guessed = sum(each.seconds for each in self.assemblies)  # for those not yet taken
        self._progress = progress
        self._cancelled = cancelled
        self._stopped = False
        self._taken = self._done = self._timed_rows = 0
        self._seconds = self._started = 0.0
        self._next_tick = 0.0
        self._known = 0  # outcomes that need no calculation

    def leave_out(self, known: Sequence[Assembly]) -> None:
        """Before any result is asked for."""
        gone = set(map(id, known))
        self._tasks = (each for each in self.assemblies if id(each) not in gone)
        self._taken, self._known = len(known), sum(len(each.members) for each in known)
        self._guessed -= sum(each.seconds for each in known)

    def results(self, workers: int | None) -> Generator[tuple[int, T], None, None]:
        """Numbered results as they are finished."""
        with suppress(Interrupted):
            yield from self._results(workers)
        if self._progress:
            self._progress(self._known + self._done, self.total)

    def _here(self, chunk: list[Task]) -> list[tuple[int, T]]:
        with heeding(self._goes_on):
            return self._record(*self._job(chunk))

    def _results(self, workers: int | None) -> Iterator[tuple[int, T]]:
        while self._goes_on() and (count := self._workers(workers)) < 2:
            if not (chunk := self._chunk(1 if self.assemblies else _IN_STEP, _TICK_SECONDS)):
                break
            self._taken += len(chunk)
            self._guessed -= sum(task.seconds for task in chunk if not isinstance(task, list))
            yield from self._here(chunk)
        else:
            if not self._stopped:
                yield from self._in_parallel(count)

    def _in_parallel(self, count: int) -> Iterator[tuple[int, T]]:
        from columnlib.forms.workers import Workers

        room = _CHUNKS_AHEAD * count
        if self.assemblies:  # they are all in memory, and the longest must not be the last to start
            left = cast(Iterator[Assembly], self._tasks)
            self._tasks = iter(sorted(left, key=lambda each: -each.seconds))
            room = len(self.assemblies)
        with closing(Workers(self._job, count - 1)) as pool:
            with suppress(Interrupted):
                while self._goes_on():
                    while pool.pending < room and (chunk := self._chunk()):
                        pool.offer(chunk)
                    if own := pool.take_back():
                        yield from self._here(own)
                    elif not pool.pending:
                        break
                    for result in pool.collect(0 if own else _TICK_SECONDS):
                        yield from self._record(*result)
            for result in pool.collect(0):
                yield from self._record(*result)

    def _record(self, results: list[tuple[int, T]], seconds: float) -> list[tuple[int, T]]:
        if self._done:  # the first row also loads the kernels
            self._timed_rows += len(results)
            self._seconds += seconds
        else:
            self._started = time.process_time()
        self._done += len(results)
        return results

    def _goes_on(self) -> bool:
        now = time.monotonic()
        if now >= self._next_tick and not self._stopped:
            self._next_tick = now + _TICK_SECONDS
            if self._progress:
                self._progress(self._known + self._done, self.total)
            self._stopped = bool(self._cancelled and self._cancelled())
        return not self._stopped

    def _workers(self, asked: int | None) -> int:
        count = asked or self._workers_worth_starting()
        return min(count, len(self.assemblies) - self._taken) if self.assemblies else count

    def _workers_worth_starting(self) -> int:
        worth = int(self._seconds_left() / _SECONDS_PER_WORKER)
        most = _MOST_FOR_ASSEMBLIES if self.assemblies else _MOST_WORKERS
        return 0 if worth < 2 else min(worth, self.total - self._known - self._done, _cores(), most)

    def _seconds_left(self) -> float:
        """By the pace so far or, until that is known, by the assemblies' own guess."""
        if self._seconds < 2 * _CHUNK_SECONDS:
            return self._guessed
        # Processor time: on a machine that is slow because it is busy, workers would not help.
        pace = min(self._seconds, time.process_time() - self._started) / self._timed_rows
        return (self.total - self._known - self._done) * pace

    def _chunk(self, most: int = _LARGEST_CHUNK, seconds: float = _CHUNK_SECONDS) -> list[Task]:
        wanted = seconds * self._timed_rows / self._seconds if self._seconds else 1
        chunk, size = [], 0
        for task in self._tasks:
            chunk.append(task)
            size += len(task if isinstance(task, list) else task.members)
            if size >= min(wanted, most):
                break
        return chunk
