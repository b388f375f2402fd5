"""The parts of a memória, whatever the format. All their text is ready to print."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from columnlib.core.figures import Figure
from columnlib.core.reasoning import Note, Step
from columnlib.core.verdict import Conclusion
from columnlib.core.version import VERSION
from columnlib.report.symbols import plain
from columnlib.report.wording import shortened

TITLE = "Memória de cálculo"
WRITING = "Gravando a memória"  # its line of progress
PRODUCT = f"columnlib {VERSION}"

# Colours, as RRGGBB.
INK, MUTED, RULE, WASH = "1F3A5F", "5B6573", "C5CCD6", "EEF2F7"
Tone = Literal["pass", "open", "fail"]
TONES: dict[Conclusion, Tone] = {
    "atende": "pass",
    "incompleta": "open",
    "nao_atende": "fail",
    "erro": "fail",
}
TONE_COLOURS: dict[Tone, tuple[str, str]] = {  # text, background
    "pass": ("1B5E20", "E6F4E7"),
    "open": ("8A4B00", "FFF3D6"),
    "fail": ("A31515", "FCE9E7"),
}

COMPACT_SIZE, COMPACT_FIGURES = 8.5, 0.88  # points, and a share of the usual size

_TABLE_POINTS = 482
_LONGEST_WORD, _LONGEST_LINED = 20, 26
_ONE_WORD = 10  # a cell this short is not wrapped, lest NÃO ATENDE lose its NÃO
_NARROWEST = 9
_SHORT_VALUE, _VALUE_ROOM = 15, 3  # a number gets room enough to stay beside its unit


@dataclass(frozen=True)
class Masthead:
    """The title, then labelled lines, then the date (blank to fill by hand) and room to sign."""

    subject: str
    lines: Sequence[tuple[str, str]]
    date: str
    title: str = TITLE


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Banner:
    tone: Tone
    word: str
    sentence: str


@dataclass(frozen=True)
class Symbol:
    """A table cell that is typeset with subscripts."""

    symbol: str
    unit: str = ""

    @property
    def suffix(self) -> str:
        return f" ({self.unit})" if self.unit else ""


Cell = str | Symbol
Align = Literal["left", "center", "right"]


@dataclass(frozen=True)
class Grid:
    """A table of finished text. `tones` colours rows, and `fills` cells, by index.

    With `remarks`, the last column is prose, which a worksheet sets under each row. With
    `pairs`, the columns are labels and their values by turns, and the first header is a title.
    """

    title: str
    headers: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]
    aligns: Sequence[Align]
    tones: Mapping[int, Tone] = field(default_factory=dict)
    remarks: bool = False
    pairs: bool = False
    lined: bool = False  # smaller type, rather than rows of two lines
    fills: Mapping[tuple[int, int], Tone] = field(default_factory=dict)
    shares: Sequence[float] = ()  # of the page, where they are not to follow the text

    @property
    def is_long(self) -> bool:
        """Whether it may run over the end of a page."""
        return len(self.rows) > 14 or self.remarks or bool(self.shares and not self.fills)

    def ink(self, row: int) -> str:
        """Blank for the colour of ordinary text."""
        return TONE_COLOURS[self.tones[row]][0] if row in self.tones else ""

    def colours(self, row: int, column: int) -> tuple[str, str]:
        """Of a cell's text and ground; blank for the ordinary ones."""
        tone = self.fills.get((row, column))
        return TONE_COLOURS[tone] if tone else (self.ink(row), "")

    def texts(self) -> list[list[str]]:
        """The header and the rows, without subscripts."""
        return [
            [cell if isinstance(cell, str) else plain(cell.symbol) + cell.suffix for cell in row]
            for row in (self.headers, *self.rows)
        ]

    def fitted(self, largest: float = 9.5) -> tuple[list[float], float]:
        """Each column's share of the page, and a type size at which no word has to be split."""
        if self.shares:
            return list(self.shares), largest
        columns = list(zip(*self.texts(), strict=True))
        words = [[_width(word) for text in column for word in unbroken(text)] for column in columns]
        least = [min(max(lengths, default=0), _LONGEST_WORD) + 3 for lengths in words]
        wanted = [min(max(map(_width, column)), 60) + 3 for column in columns]
        if self.pairs:  # in proportion, so that every column wraps about as little
            wanted = [max(map(_width, column[1:])) + 2 for column in columns]
            wanted[1::2] = [width + _VALUE_ROOM * (width < _SHORT_VALUE) for width in wanted[1::2]]
            return [width / sum(wanted) for width in wanted], largest
        if self.remarks:  # only the prose and the titles wrap
            least[1:-1] = wanted[1:-1] = [max(width - 2, _NARROWEST) for width in wanted[1:-1]]
            least[0] = max(least[0], min(wanted[0] - 2, _LONGEST_WORD))
            wanted[-1] *= 2
        if self.lined:
            cells = (min(max(map(_width, column[1:])), _LONGEST_LINED) for column in columns)
            least = [max(low, width + 1) for low, width in zip(least, cells, strict=True)]
        size = max(5.5, min(largest, int(2 * _TABLE_POINTS / (0.52 * sum(least))) / 2))
        spare = max(0, _TABLE_POINTS / (0.52 * size) - sum(least))
        growth = min(1, spare / max(1, sum(wanted) - sum(least)))
        widths = [low + growth * (high - low) for low, high in zip(least, wanted, strict=True)]
        return [width / sum(widths) for width in widths], size


def _width(text: str) -> int:
    """In characters of average width, which text in capitals outgrows."""
    return round(1.3 * len(text)) if text.isupper() else len(text)


def unbroken(text: str) -> list[str]:
    """The pieces of a cell that must each fit on a line."""
    return [text] if len(text) <= _ONE_WORD else text.split()


@dataclass(frozen=True)
class Notice:
    """One item of a list of warnings or errors."""

    text: str


@dataclass(frozen=True)
class FigureRow:
    """One or two figures side by side, each with its caption."""

    figures: Sequence[tuple[str, Figure]]


Element = Masthead | Heading | Banner | Grid | Notice | FigureRow | Step | Note


@dataclass(frozen=True)
class Part:
    """The summary or one column. It starts a page, and its header tops each of its pages."""

    name: str
    standard: str
    body: Sequence[Element]
    closing: Sequence[Element] = ()  # the verdict and the warnings, which are never cut
    compact: bool = False  # smaller type and tighter tables, for a column to fit on a page
    kind: str = TITLE  # of the document

    @property
    def elements(self) -> list[Element]:
        return [*self.body, *self.closing]

    @property
    def title(self) -> str:
        return shortened(self.name, 60) or self.kind

    @property
    def header(self) -> tuple[str, str]:
        left, right = (self.kind, shortened(self.name, 24)), (PRODUCT, self.standard)
        return " · ".join(filter(None, left)), " · ".join(filter(None, right))


def clause_text(step: Step) -> str:
    """A bare number is an item of the standard named in the page's header."""
    return f"item {step.clause}" if step.clause[:1].isdigit() else step.clause
