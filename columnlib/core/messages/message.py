"""A message: text that remembers which of its parts are quantities and names."""

import itertools
import re
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, LiteralString, Self, SupportsIndex

from columnlib.core.numbers import brief

Value = str | int | BaseException
Parts = tuple[str, ...]  # plain text and terms

_BRACES = re.compile(r"(\{\{|\}\}|\{[^{}]*\})")
_NOTATIONS: list[tuple[re.Pattern[str], Callable[..., "Term"]]] = []


class Message(str):
    """A sentence or a fragment for users, made from a template and its values.

        {} {0} {name}           a value             {'nao_passa'}       a choice
        {@b_mm}                 a field             {«tamanho»}         a doubt's name
        {@armadura = completa}  and its value       {--dados}           a flag
        {140 mm}                a quantity          {«columnlib lote»}  a command
        {=6,3 mm}               the same for all    {{ }}               braces

    As a `str` it reads as tables take it: field names, mm and kN. That is what programs get, and
    what equality and hashing go by. `+`, `*`, `strip`, `replace`, `removesuffix` and this module's
    functions keep the data; an f-string, `str.join` or a slice loses it, which the tests catch.
    """

    _parts: Parts

    def __new__(cls, template: LiteralString = "", /, *values: Value, **named: Value) -> Self:
        if isinstance(template, Message):
            raise TypeError("A template is a literal: pass a message as one of its values.")
        parts: list[str] = []
        for piece in _pieces(template):
            if type(piece) is not tuple:
                parts.append(piece)
                continue
            key = piece[0]
            value = values[key] if type(key) is int else named[key]
            if type(value) is Message:
                parts += value._parts
            elif isinstance(value, Term):
                parts.append(value)
            elif type(value) is not str:
                parts += parts_of(_as_text(value))
            elif value:
                parts.append(value)
        message = str.__new__(cls, "".join(parts))
        message._parts = tuple(parts)
        return message

    @classmethod
    def _of(cls, parts: Iterable[str]) -> Self:
        parts = tuple(parts)
        message = str.__new__(cls, "".join(parts))
        message._parts = parts
        return message

    @property
    def parts(self) -> Parts:
        return self._parts

    @property
    def plain(self) -> str:
        """The wording for tables, without the data."""
        return str.__str__(self)

    def __str__(self) -> str:
        return self  # so that `str(error)` keeps the data

    def __reduce__(self) -> tuple[Any, ...]:
        return _blank, (type(self), self.plain), self.__dict__

    def __add__(self, other: str) -> "Message":
        return Message._of(self.parts + parts_of(other))

    def __radd__(self, other: str) -> "Message":
        return Message._of(parts_of(other) + self.parts)

    def __mul__(self, times: SupportsIndex) -> "Message":
        return Message._of(self.parts * times)

    __rmul__ = __mul__

    def lstrip(self, chars: str | None = None) -> "Message":
        return self._between(len(self) - len(str.lstrip(self, chars)), len(self))

    def rstrip(self, chars: str | None = None) -> "Message":
        return self._between(0, len(str.rstrip(self, chars)))

    def strip(self, chars: str | None = None) -> "Message":
        return self.lstrip(chars).rstrip(chars)

    def removeprefix(self, prefix: str) -> "Message":
        return self._between(len(prefix) * self.startswith(prefix), len(self))

    def removesuffix(self, suffix: str) -> "Message":
        return self._between(0, len(self) - len(suffix) * self.endswith(suffix))

    def replace(self, old: str, new: str, count: SupportsIndex = -1) -> "Message":
        parts, at = list[str](), 0
        for piece in str.split(self, old, count):
            parts += (*parts_of(new if at else ""), *self._between(at, at + len(piece)).parts)
            at += len(piece) + len(old)
        return Message._of(parts)

    def _between(self, start: int, end: int) -> "Message":
        """A term that is cut through is no longer one."""
        if start == 0 and end == len(self):
            return self
        kept, at = [], 0
        for part in self.parts:
            first, last, at = max(start - at, 0), min(end - at, len(part)), at + len(part)
            if first < last:
                kept.append(part if last - first == len(part) else part[first:last])
        return Message._of(kept)


_BLANK = Message._of(())


class Term(Message):
    """A part of a message that each reader words in its own way. It is also a message itself."""

    def __new__(cls, text: str) -> Self:
        return str.__new__(cls, text)

    @property
    def parts(self) -> Parts:
        return (self,)


class Verbatim(Term):
    """Text that reads the same to all, though it may look like a name or a quantity."""


class Tagged(Message):
    """The base of kinds of message, so that code can ask `isinstance` and never read the words."""

    def __new__(cls, text: str) -> Self:
        return cls._of(parts_of(text))


def written_as(notation: str, make: Callable[..., Term]) -> None:
    """Declares how a constant term is written between braces; `make` takes the pattern's groups."""
    _NOTATIONS.append((re.compile(notation), make))


def parts_of(text: str) -> Parts:
    if isinstance(text, Message):
        return text.parts
    return (text,) if text else ()


def joined(separator: str, texts: Iterable[str], last: str | None = None) -> str:
    """`separator.join(texts)`, keeping the data. `last`, such as " e ", precedes the last text."""
    texts = list(texts)
    if not texts or (len(texts) == 1 and type(texts[0]) is Message):
        return texts[0] if texts else _BLANK
    parts: list[str] = []
    for at, text in enumerate(texts):
        if at:
            parts += parts_of(last if last is not None and at == len(texts) - 1 else separator)
        parts += parts_of(text)
    return Message._of(parts)


def capitalised(text: str) -> str:
    """With a capital first letter, unless it opens with a term."""
    return _with_initial(text, str.upper)


def uncapitalised(text: str) -> str:
    return _with_initial(text, str.lower)


def _with_initial(text: str, change: Callable[[str], str]) -> str:
    first, *rest = parts_of(text) or ("",)
    if isinstance(first, Term) or (type(text) is Message and change(first[:1]) == first[:1]):
        return text
    first = change(first[:1]) + first[1:]
    return Message._of([first, *rest]) if isinstance(text, Message) else first


def _as_text(value: object) -> str:
    if isinstance(value, str):
        return value
    return brief(value) if isinstance(value, float) else str(value)


def _blank(kind: type[Message], text: str) -> Message:
    return str.__new__(kind, text)


@cache
def _pieces(template: str) -> tuple[Any, ...]:
    """Text, terms and, as a tuple of one, the position or the name of each value."""
    found: list[object] = []
    blanks = itertools.count()
    for at, text in enumerate(_BRACES.split(template)):
        inside = text[1:-1]
        if at % 2 == 0:
            found.append(text)
        elif text in ("{{", "}}"):
            found.append(text[0])
        elif inside.isidentifier():
            found.append((inside,))
        elif inside.isdecimal() or not inside:
            found.append((int(inside) if inside else next(blanks),))
        else:
            found.append(_term(inside))
    return tuple(filter(None, found))


def _term(text: str) -> Term:
    for notation, make in _NOTATIONS:
        if match := notation.fullmatch(text):
            return make(*match.groups())
    raise ValueError(f"{{{text}}} means nothing in a message's template")


written_as("=(.*)", Verbatim)
