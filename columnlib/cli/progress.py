"""A line of progress on the terminal, which leaves no trace. Ctrl+C cancels."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from columnlib.excel.button.job import Progress
from columnlib.excel.button.progress import ShownProgress, Watched


class _TerminalLine(ShownProgress):
    _width = 0

    def show(self, line: str) -> None:
        # Back at the line's start, so that what is printed next takes its place.
        print(f"{line.ljust(self._width)}\r", end="", file=sys.stderr, flush=True)
        self._width = len(line)


@contextmanager
def progress_line() -> Iterator[Progress]:
    """Nothing may be printed inside."""
    if not (sys.stderr and sys.stderr.isatty()):
        yield Progress()
        return
    line = _TerminalLine()
    try:
        yield line
    finally:
        line.show("")


@contextmanager
def shown(doing: str = "Gravando os arquivos.") -> Iterator[None]:
    """For work that heeds or counts its steps. Nothing may be printed inside."""
    with progress_line() as line, Watched(line).during(doing):
        yield
