"""A click's line of progress and its cancelling, between the work and whoever shows them."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

from columnlib.core.interruption import heeding
from columnlib.excel.button.job import Progress

_REPORT_SECONDS = 0.3
_TICK_SECONDS = 0.1
_QUIET_SECONDS = 2


class ShownProgress(Progress):
    """Shows a line a few times a second, with the time gone by: one column has nothing to count."""

    def __init__(self) -> None:
        self._started = time.monotonic()
        self._due = 0.0

    def show(self, line: str) -> None:
        raise NotImplementedError

    def report(self, text: str) -> None:
        if (now := time.monotonic()) >= self._due:
            self._due, seconds = now + _REPORT_SECONDS, int(now - self._started)
            self.show(f"{text} ({seconds} s)" if seconds >= _QUIET_SECONDS else text)


class Watched(Progress):
    """Remembers whether the job heard the request to stop: a late one changes nothing."""

    def __init__(self, inner: Progress) -> None:
        self._inner = inner
        self._line = ""
        self._due = 0.0
        self.heard = False

    def report(self, text: str) -> None:
        self._line = text
        self._inner.report(text)

    def cancelled(self) -> bool:
        self.heard = self.heard or self._inner.cancelled()
        return self.heard

    @contextmanager
    def during(self, doing: str, *, stoppable: bool = True) -> Iterator[None]:
        """Inside, each `heed` renews the line and may raise `Interrupted`.

        A job that has heard already is gathering what it finished, and is left to do so.
        """

        def goes_on() -> bool:
            if (now := time.monotonic()) < self._due:
                return True
            self._due = now + _TICK_SECONDS
            self._inner.report(self._line)
            return self.heard or not (stoppable and self.cancelled())

        def tell(step: str) -> None:
            self._due = 0.0
            self.report(step)

        self._line, self._due = doing, 0.0
        with heeding(goes_on, tell):
            yield
