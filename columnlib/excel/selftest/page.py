"""The self-test's findings, and the page that holds them, with nothing that names the user."""

import getpass
import html
import platform
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Literal, NamedTuple

from columnlib.core.errors import FileError
from columnlib.core.numbers import fixed
from columnlib.core.version import VERSION
from columnlib.excel.installer import user_files
from columnlib.excel.installer.diagnosis import diagnose
from columnlib.excel.installer.pages import write_page
from columnlib.excel.selftest.orders import FAULT, Seen, Trial

State = Literal["passou", "falhou", "não executada"]

_CLASSES: dict[State, str] = {"passou": "ok", "falhou": "falha", "não executada": "aviso"}
_BY_HAND = "Ficam para conferir à mão as janelas de abrir e de salvar, o Esc e o CANCELAR."
_SHORTEST_NAME = 3


class TrialResult(NamedTuple):
    """How one trial went. `remedy` is blank unless it failed; `complaint` may be a mere remark."""

    title: str
    state: State
    seconds: float
    complaint: str = ""
    remedy: str = ""


def anonymous(text: str) -> str:
    """Without the user's folders and name, or the computer's."""
    folders = {str(user_files.user_folder()): "<pasta do columnlib>", str(Path.home()): "<pasta>"}
    names = [Path.home().name, platform.node()]
    with suppress(OSError, KeyError, ImportError):
        names.append(getpass.getuser())
    for folder, mark in folders.items():
        text = re.sub(
            r"[\\/]".join(map(re.escape, re.split(r"[\\/]", folder))), mark, text, flags=re.I
        )
    for name in names:
        if len(name) >= _SHORTEST_NAME:
            text = re.sub(rf"(?<!\w){re.escape(name)}(?!\w)", "<nome>", text, flags=re.I)
    return text


def _result(trial: Trial, notes: Sequence[Seen | None]) -> TrialResult:
    seconds = sum(seen.seconds for seen in notes if seen)
    for order, seen in zip(trial.orders, notes, strict=True):
        if seen is None:
            return TrialResult(trial.title, "não executada", seconds)
        try:
            own = order.complaint(seen) if order.complaint and seen.note[0] != FAULT else ""
        except FileError:
            own = "A anotação deste passo não pôde ser lida."
        if complaint := own or (seen.note[1:] if seen.note[0] == FAULT else ""):
            return TrialResult(trial.title, "falhou", seconds, anonymous(complaint), trial.remedy)
    pairs = zip(trial.orders, notes, strict=True)
    remarks = (order.remark(seen) for order, seen in pairs if order.remark and seen)
    return TrialResult(trial.title, "passou", seconds, " ".join(filter(None, remarks)))


def judged(trials: Iterable[Trial], notes: Iterable[Seen | None]) -> list[TrialResult]:
    """`notes` go with the trials' orders, in turn; they may stop short."""
    left = iter(notes)
    return [_result(trial, [next(left, None) for _ in trial.orders]) for trial in trials]


def headline(results: Sequence[TrialResult]) -> tuple[str, str]:
    """The verdict, and a sentence that counts the trials."""
    passed, failed, skipped = (sum(each.state == state for each in results) for state in _CLASSES)
    if passed == len(results):
        return "PASSOU", f"As {passed} provas passaram. {_BY_HAND}"
    counts = f"De {len(results)} provas, passaram: {passed}; falharam: {failed}"
    counts += f"; não foram executadas: {skipped}." if skipped else "."
    return ("FALHOU" if failed else "INTERROMPIDO"), counts


def remedies(results: Iterable[TrialResult]) -> list[str]:
    return list(dict.fromkeys(each.remedy for each in results if each.remedy))


def _row(kind: str, *cells: str) -> str:
    first, *others = map(html.escape, cells)
    return f'<tr><td class="{kind}">{first}</td><td>{"</td><td>".join(others)}</td></tr>'


def _parts(results: Sequence[TrialResult], surroundings: Sequence[str]) -> Iterator[str]:
    verdict, counts = headline(results)
    yield f"<h1>Autoteste do columnlib: {verdict}</h1><p>{counts}</p>"
    yield "<p>Esta página não tem dados seus nem dos seus projetos, e nada foi enviado.</p>"
    if advice := remedies(results):
        yield f"<h2>O que fazer</h2><ul><li>{'</li><li>'.join(map(html.escape, advice))}</li></ul>"
    yield "<h2>Provas</h2><table>"
    for each in sorted(results, key=lambda each: each.state != "falhou"):
        seconds = f"{fixed(each.seconds, 1)} s"
        yield _row(_CLASSES[each.state], each.state, each.title, seconds, each.complaint)
    system = f"{platform.system()} {platform.release()}"
    facts = [f"columnlib {VERSION}", f"Python {sys.version.split()[0]}", system, *surroundings]
    yield "</table><h2>Este computador</h2>"
    yield f"<p>{html.escape(anonymous(' · '.join(facts)))}</p><table>"
    yield from (_row(level, level, anonymous(text)) for level, text in diagnose())
    yield "</table>"


def write_results(results: Sequence[TrialResult], surroundings: Sequence[str]) -> Path:
    body = "".join(_parts(results, surroundings))
    return write_page(user_files.selftest_page(), "Autoteste", body)
