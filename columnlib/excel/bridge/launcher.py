"""Starts the worker for one click, and tells the workbook whether it is alive.

The installer copies this file to the per-user folder. It uses the standard library alone, so
that it can still report a missing or crashed columnlib at once.
"""

import contextlib
import functools
import itertools
import locale
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator

PULSE_SECONDS = 0.25
ABANDONED_SECONDS = 24 * 3600
LOCKED_SECONDS = 3.0
COMPILING = "compilando"  # in the user folder, until every kernel is compiled


@functools.lru_cache(4096)  # a long table repeats its cells
def escape(text: str) -> str:
    """Printable ASCII without spaces; anything else becomes \\XXXX, in UTF-16 units."""
    return "".join(
        letter if " " < letter <= "~" and letter != "\\" else _units(letter) for letter in text
    )


def _units(letter: str) -> str:
    return "\\" + letter.encode("utf-16-be", "surrogatepass").hex("\\", 2).upper()


def publish(folder: str, name: str, content: str, patience: float = LOCKED_SECONDS) -> None:
    """Make a file appear whole or not at all. On Windows an antivirus may hold it for a moment."""
    path = os.path.join(folder, name)
    with open(path + ".part", "w", encoding="ascii", newline="") as file:
        file.write(content)
    deadline = time.monotonic() + patience
    while True:
        try:
            return os.replace(path + ".part", path)
        except PermissionError:
            if time.monotonic() >= deadline:
                raise
            time.sleep(0.02)


def announce(folder: str, name: str, text: str, patience: float = 0.1) -> None:
    """Publish one line, if possible: on Windows the workbook may be reading the last one."""
    with contextlib.suppress(OSError):
        publish(folder, name, escape(text) + "\r\n", patience)


def supervise(folder: str) -> None:
    announce(folder, "pulse", "0")
    workers = ["columnlib.excel.bridge"]
    if os.path.exists(os.path.join(os.path.dirname(folder), COMPILING)):
        workers.insert(0, "columnlib.excel.bridge.interpreted")  # it may give up, with no reply
    beats = itertools.count(1)
    for worker in workers:
        complaint = _run(worker, folder, beats)
        if not _is_wanted(folder):
            _remove(folder)
            return
        if os.path.exists(os.path.join(folder, "reply")):
            return
    announce(folder, "failure", _explain(complaint), LOCKED_SECONDS)


def _run(module: str, folder: str, beats: Iterator[int]) -> str:
    """What the worker wrote on its error stream."""
    command = [sys.executable, "-E", "-P", "-m", module, folder]
    silent = subprocess.DEVNULL
    with tempfile.TemporaryFile(dir=os.path.dirname(folder)) as complaints:
        with subprocess.Popen(command, stdin=silent, stdout=silent, stderr=complaints) as worker:
            _beat(worker, folder, beats)
        complaints.seek(0)
        return complaints.read().decode(locale.getpreferredencoding(), "replace")


def _is_wanted(folder: str) -> bool:
    return os.path.exists(os.path.join(folder, "request"))


def _beat(worker: subprocess.Popen[bytes], folder: str, beats: Iterator[int]) -> None:
    """Until the worker ends; if the workbook gives up first, end the worker."""
    while _is_wanted(folder):
        with contextlib.suppress(subprocess.TimeoutExpired):
            worker.wait(PULSE_SECONDS)
            return
        announce(folder, "pulse", str(next(beats)))
    worker.kill()


def _explain(complaint: str) -> str:
    last = complaint.strip().rpartition("\n")[2][:300]
    if "DLL load failed" in complaint or "WinError 4551" in complaint:
        return (
            f"O Windows não deixou carregar uma biblioteca ({last}). O Controle Inteligente de "
            "Aplicativos ou um antivírus pode tê-la barrado: execute o Diagnóstico."
        )
    if "ModuleNotFoundError" in last or "ImportError" in last or "No module named" in last:
        return (
            f"O columnlib não está instalado, ou está incompleto, em {sys.executable} ({last}). "
            "Instale-o de novo e execute «columnlib instalar»."
        )
    detail = f" ({last})" if last else ""
    return f"O Python foi encerrado antes de responder{detail}. Calcule de novo."


def _remove(folder: str) -> None:
    with contextlib.suppress(OSError):
        for entry in os.scandir(folder):
            os.remove(entry)
        os.rmdir(folder)


def sweep(home: str) -> None:
    """Remove the exchange folders of spreadsheet programs that died while waiting."""
    with contextlib.suppress(OSError):
        for entry in os.scandir(home):
            ours = entry.name.startswith("run-") and entry.is_dir(follow_symlinks=False)
            if ours and time.time() - entry.stat().st_mtime > ABANDONED_SECONDS:
                _remove(entry.path)


if __name__ == "__main__":
    supervise(sys.argv[1])
    sweep(os.path.dirname(__file__))
