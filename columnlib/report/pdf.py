"""The memória as PDF, typeset by Typst."""

from collections.abc import Iterable, Iterator
from importlib.resources import files
from io import BytesIO
from itertools import chain
from pathlib import Path

from columnlib.core.interruption import counted, heed
from columnlib.core.reasoning import Note, Step
from columnlib.report import document as doc
from columnlib.report.equation import fits_beside, typeset_lines
from columnlib.report.formula import Atom, Fence, Fraction, Name, Power, Root, Row, Token
from columnlib.report.symbols import runs
from columnlib.report.typesetter import Typesetter, image, quoted, typesetter

PARTS_PER_BATCH = 8

_SHORT_PER_BATCH = 100
_ROWS_PER_BATCH = 300  # of a table that is too long to be set at once
_FOOTERS_PER_BATCH = 100
_LINE_EMS, _BESIDE_EMS = 48, 27
_OPERATORS = {"·": "dot.op", "×": "times", "=": "eq", "+": "plus", "−": "minus"}
_MARKS = {"(": "paren.l", ")": "paren.r", "|": "bar.v", "−": "minus", "/": "slash"}
_MARKS["√"] = '#text(font: "Libertinus Serif", "√")'  # the math font's hangs below the line


def write(parts: Iterable[doc.Part], path: Path) -> None:
    parts = iter(parts)
    opening = next(parts)
    batches, title = _batches(chain([opening], parts)), opening.kind
    first, second = next(batches), next(batches, None)
    with typesetter() as typst:
        if second is None:
            footer = "context page-number(here().page(), counter(page).final().first())"
            path.write_bytes(typst.pdf(f"{_preamble(title)}\n#set page(footer: {footer})\n{first}"))
        else:
            _join(chain((first, second), batches), typst, path, title)


def _batches(parts: Iterable[doc.Part]) -> Iterator[str]:
    """Typst needs megabytes for each page, so a long document is set a few parts at a time."""
    batch: list[str] = []
    for part in parts:
        *ended, last = _runs_of_pages(part)
        for pages in ended:
            yield "\n".join([*batch, pages])
            batch = []
        batch.append(last)
        if len(batch) >= (PARTS_PER_BATCH if _has_steps(part) else _SHORT_PER_BATCH):
            yield "\n".join(batch)
            batch = []
    if batch:
        yield "\n".join(batch)


def _has_steps(part: doc.Part) -> bool:
    return any(isinstance(element, Step) for element in part.body)


def _join(batches: Iterable[str], typst: Typesetter, path: Path, title: str) -> None:
    """Join the batches, then lay the page numbers over them, since only then is the total known."""
    from pypdf import PdfReader, PdfWriter

    whole = PdfWriter()
    for batch in batches:
        heed()
        whole.append(PdfReader(BytesIO(typst.pdf(f"{_preamble()}\n{batch}"))))
        typst.forget()
    total = len(whole.pages)
    for first in counted(range(0, total, _FOOTERS_PER_BATCH), "Numerando as páginas, por lotes"):
        end = min(first + _FOOTERS_PER_BATCH, total)
        footed = f"page(footer: page-number(n + 1, {total}), [])"
        numbers = f"#for n in range({first}, {end}) {{ {footed} }}"
        footers = PdfReader(BytesIO(typst.pdf(f"{_preamble()}\n{numbers}")))
        typst.forget()
        for page, footer in zip(whole.pages[first:end], footers.pages, strict=True):
            heed()
            page.merge_page(footer)
            page.compress_content_streams()
    whole.add_metadata({"/Title": title})
    whole.write(path)


def _preamble(title: str = doc.TITLE) -> str:
    colours = {"ink": doc.INK, "muted": doc.MUTED, "rule": doc.RULE, "wash": doc.WASH}
    lines = [f'#let {name} = rgb("{colour}")' for name, colour in colours.items()]
    lines.append(f"#set document(title: {quoted(title)})")
    return "\n".join([*lines, files(__package__).joinpath("memoria.typ").read_text("utf-8")])


def _runs_of_pages(part: doc.Part) -> Iterator[str]:
    """One, and one more wherever a very long table is cut."""
    header = _call("page-header", *map(quoted, part.header))
    stretches = [[_call("bookmark", quoted(part.title))]]
    for element in part.elements:
        grid = element if isinstance(element, doc.Grid) else None
        first, *more = _tables(grid, part.compact) if grid else [_element(element, part.compact)]
        stretches[-1].append(first)
        stretches += ([each] for each in more)
    for calls in stretches:
        body = "\n".join(["show: compact"] * part.compact + calls)
        yield f"#page(header: {header}, {{\n{body}\n}})"


def _call(function: str, *arguments: str) -> str:
    return f"{function}({', '.join(arguments)})"


def _array(items: Iterable[str]) -> str:
    return "(" + "".join(f"{item}," for item in items) + ")"


def _element(element: doc.Element, compact: bool) -> str:
    match element:
        case doc.Masthead(subject, lines, date, title):
            pairs = _array(_array(map(quoted, line)) for line in lines)
            return _call("title-block", quoted(title), quoted(subject), pairs, quoted(date))
        case doc.Heading(text):
            return _call("heading", "level: 2", quoted(text))
        case doc.Banner(tone, word, sentence):
            colours = (f'rgb("{colour}")' for colour in doc.TONE_COLOURS[tone])
            return _call("verdict", *colours, quoted(word), quoted(sentence))
        case Note(text):
            return _call("note", quoted(text))
        case doc.Notice(text):
            return _call("list", quoted(text))
        case Step():
            rows = typeset_lines(element, _LINE_EMS)
            texts = (element.label, doc.clause_text(element))
            layout = "step-in-line" if fits_beside(rows, _BESIDE_EMS) else "step"
            return _call(layout, *map(quoted, texts), *(f"${_math(row)}$.body" for row in rows))
        case doc.Grid():
            return "\n".join(_tables(element, compact))
        case doc.FigureRow(figures):
            scale = doc.COMPACT_FIGURES if compact else 1
            return _call("figures", *(_array((quoted(c), image(f, scale))) for c, f in figures))


def _tables(grid: doc.Grid, compact: bool) -> Iterator[str]:
    """One, or the parts of a very long one, whose columns are alike."""
    shares, size = grid.fitted(doc.COMPACT_SIZE) if compact else grid.fitted()
    every = range(len(grid.rows))
    count = max(round(len(every) / _ROWS_PER_BATCH), 1)
    for number in range(count):
        rows = every[len(every) * number // count : len(every) * (number + 1) // count]
        yield _call(
            "data-table",
            quoted(f"{grid.title} (continuação)" if number and grid.title else grid.title),
            _array(f"{share:.4f}fr" for share in shares),
            _array(grid.aligns),
            f"{size}pt",
            str(grid.is_long).lower(),
            _array(f'rgb("{grid.ink(at) or "000000"}")' for at in rows),
            _array(map(_cell, grid.headers)),
            _array(_array(_cells(grid, at)) for at in rows),
            f"tight: {str(compact).lower()}",
            f"pairs: {str(grid.pairs).lower()}",
        )


def _cells(grid: doc.Grid, row: int) -> Iterator[str]:
    for column, cell in enumerate(map(_cell, grid.rows[row])):
        ink, ground = grid.colours(row, column)
        yield _call("filled", f'rgb("{ink}")', f'rgb("{ground}")', cell) if ground else cell


def _cell(cell: doc.Cell) -> str:
    if isinstance(cell, str):
        return quoted(cell)
    pieces = (_call("lowered" if low else "emph", quoted(text)) for text, low in runs(cell.symbol))
    return " + ".join([*pieces, quoted(cell.suffix)])


def _math(row: Row) -> str:
    """Every atom is a call, joined with no space, which Typst would print beside a string."""
    return "".join(map(_atom, row))


def _atom(atom: Atom) -> str:
    match atom:
        case Token():
            return _token(atom)
        case Name() | Power():
            return _scripted(atom)
        case Fraction(top, bottom):
            return f"display(frac({_math(top)}, {_math(bottom)}))"  # nested ones stay readable
        case Root(body):
            return f"sqrt({_math(body)})"
        case Fence(body, "||"):
            return f"abs({_math(body)})"
        case Fence(body):
            return f"lr(({_math(body)}))"


def _token(token: Token) -> str:
    match token.kind:
        case "operator":
            kind = "relation" if token.text == "=" else "binary"
            return f'class("{kind}", {_OPERATORS[token.text]})'
        case "function":
            return f"op({quoted(token.text)})"
        case "comma":
            return 'class("punctuation", semi)'
        case "indent":
            return 'class("normal", wide zws)'
        case "unit":
            return f'class("normal", {quoted(" " + token.text)})'
    return f'class("normal", {_MARKS.get(token.text) or quoted(token.text)})'


def _scripted(atom: Name | Power) -> str:
    base = atom.base if isinstance(atom, Power) else atom
    scripts = [f"t: {_math(atom.exponent)}"] if isinstance(atom, Power) else []
    if not isinstance(base, Name):
        return _call("attach", _atom(base), *scripts)
    letter = base.letter.rstrip("′")
    body = f"italic({quoted(letter)})" + "'" * (len(base.letter) - len(letter))
    if base.subscript:
        scripts.append(f"b: {quoted(base.subscript)}")
    return _call("attach", body, *scripts) if scripts else f'class("normal", {body})'
