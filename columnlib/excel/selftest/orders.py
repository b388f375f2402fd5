"""What the self-test's VBA can be told to do, each with what should come of it."""

import math
import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell

from columnlib.core.numbers import brief
from columnlib.excel.bridge import protocol
from columnlib.excel.button.exchange import Cell
from columnlib.forms.values import CellError

FAULT = "!"  # opens the note of an order that raised an error in the VBA

_ROUNDING = 1e-5  # between two computers' results of one calculation
_DIALOG_SECONDS = 15
_LEAST_WORDS = 500  # a column's full memória has thousands
_ENDS = {".pdf": (b"%PDF", b"%%EOF"), ".docx": (b"PK", b"PK\5\6")}  # how each opens and closes
_TAIL_BYTES = 64


class Seen(NamedTuple):
    """The VBA's note on one order: its tokens or its fault, and how long it took."""

    note: str
    seconds: float

    @property
    def cells(self) -> list[object]:
        return [protocol.value_of(token) for token in self.note.split(" ")]


Complaint = Callable[[Seen], str]  # blank when all is well


class Order(NamedTuple):
    """A verb of `Obeyed`, in SelfTest.bas, with its two words."""

    verb: str
    first: str = ""
    more: str = ""
    complaint: Complaint | None = None
    remark: Callable[[Seen], str] | None = None  # what a pass leaves untried


class Trial(NamedTuple):
    """One line of the self-test's page. After a fault, its other orders are skipped."""

    title: str
    orders: Sequence[Order]
    remedy: str


def _shown(cell: object) -> str:
    if isinstance(cell, float):
        return brief(cell, 7)
    text = cell.text if isinstance(cell, CellError) else cell
    return "vazio" if text in (None, "") else f"«{str(text)[:300]}»"


def _agrees(found: object, expected: object, tolerance: float = _ROUNDING) -> bool:
    if isinstance(expected, float):
        return isinstance(found, float) and math.isclose(
            found, expected, rel_tol=tolerance, abs_tol=_ROUNDING
        )
    if isinstance(expected, CellError):
        return isinstance(found, CellError) and not re.match("#(NAME|NOME)", found.text)
    return (found or None) == (expected or None)


def put(place: str, cell: Cell) -> Order:
    return Order("put", place, protocol.token_of(cell))


def holds(place: str, expected: object, source: str = "", tolerance: float = _ROUNDING) -> Order:
    """`source` says who published the figure."""

    def complaint(seen: Seen) -> str:
        (found,) = seen.cells
        if _agrees(found, expected, tolerance):
            return ""
        return f"{place} tem {_shown(found)}, e não {_shown(expected)}{source}."

    return Order("read", place, complaint=complaint)


def matches(verb: str, place: str, pattern: str, expected: str) -> Order:
    """`expected` says in words what the pattern asks of the cell."""

    def complaint(seen: Seen) -> str:
        (found,) = seen.cells
        passes = isinstance(found, str) and re.search(pattern, found)
        return "" if passes else f"{place} mostra {_shown(found)}, e não {expected}."

    return Order(verb, place, complaint=complaint)


def sheet_holds(sheet: str, rows: Sequence[Sequence[object]]) -> Order:
    """`rows` start at A1 and are of one length."""
    corner = xl_rowcol_to_cell(len(rows) - 1, len(rows[0]) - 1)
    expected = [cell for row in rows for cell in row]

    def complaint(seen: Seen) -> str:
        cells = seen.cells
        if len(cells) != len(expected):
            return f"A aba {sheet} não pôde ser lida inteira."
        wrong = [
            at for at, pair in enumerate(zip(cells, expected, strict=True)) if not _agrees(*pair)
        ]
        if not wrong:
            return ""
        at, address = wrong[0], xl_rowcol_to_cell(*divmod(wrong[0], len(rows[0])))
        others = f" Outras células que diferem: {len(wrong) - 1}." * (len(wrong) > 1)
        return f"{sheet}!{address} tem {_shown(cells[at])}, e não {_shown(expected[at])}.{others}"

    return Order("read", f"{sheet}!A1:{corner}", complaint=complaint)


def _refusal(seen: Seen) -> str:
    return str(seen.cells[0] or "")


def ribbon(*words: object) -> Order:
    """The words of `perform`, in addin/macros.py."""
    return Order("ribbon", "|".join(map(str, words)), complaint=_refusal)


def held_for(seconds: int) -> Order:
    """While Excel's dialog about waiting for another program is open, the call cannot return."""

    def complaint(seen: Seen) -> str:
        if refusal := _refusal(seen):
            return refusal
        if seconds - 1 <= seen.seconds <= seconds + _DIALOG_SECONDS:
            return ""
        return f"Uma espera de {seconds} s levou {seen.seconds:.0f} s."

    return ribbon("hold", seconds)._replace(complaint=complaint)


def writing(order: Order, path: Path) -> Order:
    """The same order, after which that document must exist, whole."""

    def complaint(seen: Seen) -> str:
        content, (first, last) = path.read_bytes() if path.is_file() else b"", _ENDS[path.suffix]
        whole = content.startswith(first) and last in content[-_TAIL_BYTES:]
        own = order.complaint(seen) if order.complaint else ""
        return own or ("" if whole else f"A memória em {path.suffix} não foi gravada.")

    return order._replace(complaint=complaint)


def opens_in_word(path: Path) -> Order:
    def complaint(seen: Seen) -> str:
        (words,) = seen.cells
        if words is None or (isinstance(words, float) and words >= _LEAST_WORDS):
            return ""
        return f"O Word abriu a memória incompleta. Palavras: {_shown(words)}."

    def remark(seen: Seen) -> str:
        return "Não há Word aqui: só a gravação foi conferida." * (seen.cells == [None])

    return Order("word", str(path), complaint=complaint, remark=remark)
