"""For the self-test's tests: a stand-in for Word, and a fault for each of its checks."""

import io
import re
import zipfile
from xml.etree import ElementTree

from pyopenvba.interpreter import _values as vba
from pyopenvba.interpreter._objects import VBAObject, member, method

from columnlib.excel.selftest.orders import Seen
from tests.unit.excel.addin.windows import local, plain_property

_BODY = "word/document.xml"


class _Document(VBAObject):
    def __init__(self, text):
        self._text = text

    @method
    def ComputeStatistics(self, statistic):
        assert statistic == 0  # wdStatisticWords
        return len(self._text.split())


class _Documents(VBAObject):
    @method
    def Open(self, path, confirm, read_only, listed):
        assert read_only and not listed
        try:
            with zipfile.ZipFile(local(path)) as package:
                body = ElementTree.fromstring(package.read(_BODY))
        except (OSError, KeyError, zipfile.BadZipFile, ElementTree.ParseError):
            raise vba.error(5792, "O arquivo parece estar corrompido.") from None
        return _Document(" ".join(body.itertext()))


class Word(VBAObject):
    """Reads the real file. `left` has its alerts and whether it was told to save, at each Quit."""

    def __init__(self):
        self.left = []

    @member
    def Documents(self):
        return _Documents()

    @method
    def Quit(self, saving):
        self.left.append((self.vba_get("DisplayAlerts"), saving))


plain_property(Word, "DisplayAlerts", lambda: -1)


def spoiled_document(content, fault):
    if fault == "cut":
        return content[: len(content) // 2]
    if fault != "emptied":
        return content
    with zipfile.ZipFile(emptied := io.BytesIO(), "w") as package:
        package.writestr(_BODY, "<document>Memória de cálculo</document>")
    return emptied.getvalue()


def _spoiled_token(token):
    """A number 1 % off, another text, or a number where there should be none."""
    if token[0] in "np":
        number = Seen(token, 0).cells[0]
        return f"n{number * 1.01 + 0.001:.6f}"
    return "santigo" if token[0] == "s" and token != "s" else "n1"


def _spoiled(order, seen):
    if order.verb == "word":
        yield Seen("n3", seen.seconds)
    elif order.verb == "ribbon":
        yield Seen("sFalha.", seen.seconds)
        if order.first.startswith("hold"):
            yield Seen(seen.note, seen.seconds + 60)
    elif order.verb != "export":
        tokens = seen.note.split(" ")
        for at in {token[0]: at for at, token in enumerate(tokens)}.values():  # one of each kind
            yield Seen(" ".join([*tokens[:at], _spoiled_token(tokens[at]), *tokens[at + 1 :]]), 0)


def undetected(trials, notes, judged):
    """The checks whose trial still passes when they alone see a fault. `notes` must be sound."""
    notes = iter(notes)
    for trial in trials:
        own = [next(notes) for _ in trial.orders]

        def passes(seen, trial=trial):
            return judged([trial], seen)[0].state == "passou"

        for at, order in enumerate(trial.orders):
            if not order.complaint or own[at] is None:
                continue
            for seen in _spoiled(order, own[at]):
                if passes([*own[:at], seen, *own[at + 1 :]]):
                    yield trial.title, order.verb, order.first, seen.note[:40]
            written = re.search(r"[^|]+\.(pdf|docx)", f"{order.first}|{order.more}")
            if written and order.verb != "word":
                path = local(written[0])
                whole = path.read_bytes()
                for left in (b"", whole[: len(whole) // 2]):
                    path.write_bytes(left)
                    if passes(own):
                        yield trial.title, order.verb, f"{len(left)} bytes"
                path.write_bytes(whole)
