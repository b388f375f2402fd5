"""Numbers typed as text, with either decimal mark. What could be read two ways is not guessed."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from copy import copy
from functools import cached_property

_SIGNS = dict.fromkeys(map(ord, "−–—‒‑‐"), "-")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff\xad"))
_PLAIN = _SIGNS | _INVISIBLE
_SCRIPTS = re.compile("(?<=[0-9])[⁰¹²³⁴-⁹]")

_NUMBER = re.compile(
    r"([+-]?) ?([1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?(?!\d)|[.,]?\d[\d.,]*)([eE][+-]?\d{1,3})? ?(.*)",
    re.ASCII | re.DOTALL,
)
_ONE_MARK = re.compile(r"\d*[.,]?\d*")
_TWO_WAYS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_THOUSANDTHS = re.compile(r"-?[1-9]\d{3,}[.,]\d{3}|-?0[.,]\d{3}")
_GROUPED = {
    ",": re.compile(r"[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?"),
    ".": re.compile(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?"),
}
_DIGIT_RUN = re.compile(r"\d[\d.,]*", re.ASCII)


def plain(text: str) -> str:
    """`text` with ordinary signs, digits and single spaces."""
    if not text.isascii():
        # Left alone, NFKC would turn 10³ into 103.
        text = _SCRIPTS.sub(r"^\g<0>", text)
        text = unicodedata.normalize("NFKC", text).translate(_PLAIN)
    return " ".join(text.split())


def fold(text: str) -> str:
    """`text` in lower case and without accents."""
    letters = unicodedata.normalize("NFKD", plain(text)).casefold()
    if letters.isascii():
        return letters
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _decimal_mark(digits: str) -> str | None:
    """The decimal mark that this spelling proves, if any."""
    if _TWO_WAYS.fullmatch(digits):
        return None
    if _ONE_MARK.fullmatch(digits):
        return "," if "," in digits else "." if "." in digits else None
    return next((mark for mark, shape in _GROUPED.items() if shape.fullmatch(digits)), None)


class Notation:
    """What the other numbers of a table say about 1.490. They are read only if one turns up."""

    def __init__(
        self,
        neighbours: Callable[[], Iterable[object]] = tuple,
        *,
        comma_separated: bool = False,
        brazilian: bool = True,
    ) -> None:
        """`brazilian`: with no other clue, a comma may be taken as the decimal mark."""
        self._column: Callable[[], Iterable[object]] = tuple
        self._table = self
        self._brazilian = brazilian and not comma_separated
        self._neighbours = neighbours
        self._comma_separated = comma_separated

    def of_column(self, cells: Callable[[], Iterable[object]]) -> "Notation":
        own = copy(self)
        own._column = cells
        return own

    @cached_property
    def _marks(self) -> set[str | None]:
        if self._table is not self:
            return self._table._marks
        return {
            _decimal_mark(digits.rstrip(".,"))
            for text in self._neighbours()
            if isinstance(text, str) and ("." in text or "," in text)
            for digits in _DIGIT_RUN.findall(text)
        } - {None}

    @cached_property
    def prints_thousandths(self) -> bool:
        """Whether three decimals are the column's habit, as 0.125 or 1250.500 would prove."""
        return any(
            _THOUSANDTHS.fullmatch(text.strip())
            for text in self._column()
            if isinstance(text, str) and text[-4:-3] in (".", ",")
        )

    def is_decimal(self, mark: str) -> bool | None:
        """Whether `mark`, before exactly three digits, is the decimal mark. None: unknown."""
        if self._marks == {","}:
            return mark == ","
        if self._marks == {"."}:
            # Only a file in the English convention throughout has commas for thousands.
            return True if mark == "." else False if self._comma_separated else None
        if mark == "," and not self._marks and self._brazilian:
            return True
        return None


def may_be_thousands(text: str, notation: Notation) -> bool:
    """Whether plain `text` has a mark that someone could have meant for thousands."""
    match = _NUMBER.fullmatch(text)
    two_ways = match and _TWO_WAYS.fullmatch(match[2]) and not match[3]
    return bool(two_ways) and not notation.prints_thousandths


def read_number(text: str, notation: Notation) -> tuple[tuple[float, ...], str]:
    """The readings of plain `text` (none, one, or two when ambiguous) and what follows them."""
    match = _NUMBER.fullmatch(text)
    if match is None:
        return (), text
    sign, digits, exponent, rest = match.groups("")
    digits = digits.replace(" ", "")
    decimal = digits.replace(",", ".")
    if _TWO_WAYS.fullmatch(digits) and not exponent:
        whole = decimal.replace(".", "")
        verdict = notation.is_decimal(digits[-4])
        spellings = [decimal, whole] if verdict is None else [decimal if verdict else whole]
    elif _ONE_MARK.fullmatch(digits):
        spellings = [decimal]
    elif mark := _decimal_mark(digits):
        spellings = [digits.replace("." if mark == "," else ",", "").replace(",", ".")]
    else:
        spellings = []
    return tuple(float(sign + spelling + exponent) for spelling in spellings), rest
