"""How a result explains itself. The memória prints these and never recomputes."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from columnlib.core.figures import Figure
from columnlib.core.numbers import rounded_down, rounded_up


@dataclass(frozen=True)
class Step:
    """One line of calculation: `symbol = formula = formula with numbers = result unit`.

    `formula` is written once, as a Python expression over the names in `values`, with
    + - * / **, pi, sqrt, exp, sin, cos, tan, abs, min and max. It must evaluate to `result`,
    unit factors included, and is blank for a value that a solver found.

    Names are typeset: `f_ck` has the subscript "ck", `M_1d__min` the subscript "1d,min",
    `d_prime` is d′, and Greek letters are typed as such (`α_d`).
    """

    label: str
    symbol: str
    result: float
    unit: str = ""
    formula: str = ""
    values: Mapping[str, float] = field(default_factory=dict)
    clause: str = ""
    decimals: int = 2
    also: tuple[str, str] | None = None  # the result in the reader's units: number and unit
    upward: bool = False  # printed rounded up, as required steel is
    downward: bool = False  # as the most steel allowed is

    def rounded(self, value: float, extra: int = 0) -> float:
        """`value` as this step prints its result, with `extra` places."""
        places = self.decimals + extra
        if self.downward:
            return rounded_down(value, places)
        return rounded_up(value, places) if self.upward else round(float(value), places)


@dataclass(frozen=True)
class Note:
    """A paragraph of plain text. One about the `method` is said once for many columns."""

    text: str
    method: bool = False


@dataclass(frozen=True)
class Table:
    """Rows of text and numbers. `decimals` has one entry per column; None leaves a cell blank."""

    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[str | float | None]]
    decimals: Sequence[int]


@dataclass(frozen=True)
class Subheading:
    """Starts a part of a chapter."""

    title: str


Block = Step | Note | Table | Figure | Subheading


@dataclass(frozen=True)
class Chapter:
    title: str
    blocks: Sequence[Block]


class Worksheet:
    """Collects chapters, remembering each symbol so that later formulas can use it by name."""

    def __init__(self) -> None:
        self.chapters: list[Chapter] = []
        self._blocks: list[Block] = []
        self._known: dict[str, float] = {}
        self._nested = False

    def chapter(self, title: str) -> None:
        if self._nested:
            self._blocks.append(Subheading(title))
            return
        self._blocks = []
        self.chapters.append(Chapter(title, self._blocks))

    @contextmanager
    def nested(self) -> Iterator[None]:
        """Chapters begun meanwhile become parts of the present one."""
        self._nested = True
        yield
        self._nested = False

    def given(self, **values: float) -> None:
        """Make symbols known without printing them."""
        self._known.update(values)

    def step(
        self,
        label: str,
        symbol: str,
        result: float,
        unit: str = "",
        formula: str = "",
        clause: str = "",
        decimals: int = 2,
    ) -> None:
        names = compile(formula, "<formula>", "eval").co_names if formula else ()
        values = {name: self._known[name] for name in names if name in self._known}
        self._blocks.append(Step(label, symbol, result, unit, formula, values, clause, decimals))
        self._known[symbol] = result

    def note(self, text: str) -> None:
        self._blocks.append(Note(text))

    def method(self, text: str) -> None:
        """A note that states a rule or an assumption, and no figure of this column."""
        self._blocks.append(Note(text, method=True))

    def add(self, block: Block) -> None:
        self._blocks.append(block)
