"""Turns a step's Python formula into rows of atoms, which each renderer spells its own way.

A stacked row has built-up fractions and roots. A linear row has only what fits on a line of text,
with its brackets as separate tokens, so it can be broken before any operator.
"""

import ast
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from types import CodeType
from typing import Literal

from columnlib.core.numbers import brief
from columnlib.core.reasoning import Step
from columnlib.report.symbols import parts


@dataclass(frozen=True, slots=True)
class Token:
    text: str
    kind: Literal["number", "operator", "function", "mark", "comma", "unit", "indent"]


@dataclass(frozen=True, slots=True)
class Name:
    letter: str
    subscript: str = ""


@dataclass(frozen=True, slots=True)
class Fraction:
    top: "Row"
    bottom: "Row"


@dataclass(frozen=True, slots=True)
class Power:
    base: "Atom"
    exponent: "Row"


@dataclass(frozen=True, slots=True)
class Root:
    body: "Row"


@dataclass(frozen=True, slots=True)
class Fence:
    body: "Row"
    marks: str  # the opening and the closing one


Atom = Token | Name | Fraction | Power | Root | Fence
Row = tuple[Atom, ...]

MINUS = Token("−", "mark")
_WORDS = {"sin": "sen", "cos": "cos", "tan": "tg", "exp": "exp", "min": "mín", "max": "máx"}
_SCOPE = {
    "__builtins__": {"abs": abs, "min": min, "max": max},
    **{name: getattr(math, name) for name in ("pi", "sqrt", "exp", "sin", "cos", "tan")},
}
_FEWEST_DIGITS, _TYPED_DIGITS, _MOST_DIGITS = 4, 7, 15
_DUST = 1e-4

# How tightly a row holds together, loosest first.
_NEGATIVE, _SUM, _QUOTIENT, _PRODUCT, _POWER, _WHOLE = range(6)
_Ranked = tuple[Row, int]


@lru_cache(maxsize=1024)
def _parse(formula: str) -> tuple[ast.expr, CodeType]:
    tree = ast.parse(formula.strip(), mode="eval")
    return tree.body, compile(tree, "<formula>", "eval")


@lru_cache(maxsize=2048)
def in_symbols(formula: str, *, stacked: bool) -> Row:
    return _Layout(None, stacked).lay(_parse(formula)[0])[0]


def in_numbers(step: Step, *, stacked: bool) -> Row:
    return _Layout(step.values, stacked).lay(_parse(step.formula)[0])[0]


def uses_angles(formula: str) -> bool:
    return bool(formula) and not {"sin", "cos", "tan"}.isdisjoint(_parse(formula)[1].co_names)


def with_short_values(step: Step, earlier: Mapping[str, Step]) -> Step:
    """`step` with its values as `earlier` steps printed them, plus the digits its result needs."""
    if not step.formula:
        return step

    def rounded(extra: int) -> dict[str, float]:
        return {n: _round(value, earlier.get(n), extra) for n, value in step.values.items()}

    def reproduces(values: dict[str, float]) -> bool:
        try:
            return step.rounded(eval(_parse(step.formula)[1], _SCOPE, values)) == printed
        except (ArithmeticError, ValueError, TypeError):
            return False  # rounding emptied a denominator or made a root negative

    printed = step.rounded(step.result)
    trials = map(rounded, range(_MOST_DIGITS - _FEWEST_DIGITS))
    # With none that does, the result sits on the edge between two roundings.
    values = next(filter(reproduces, trials), None) or rounded(3)
    for name, value in values.items():  # what a solver left of a zero
        if 0 < abs(value) < _DUST and name not in earlier and reproduces(values | {name: 0.0}):
            values[name] = 0.0
    return replace(step, values=values)


def _round(value: float, source: Step | None, extra: int) -> float:
    if source is not None and source.result == value:
        return source.rounded(value, extra)
    short = float(f"{value:.{_TYPED_DIGITS}g}")
    if math.isclose(short, value, rel_tol=1e-14):
        return short  # a value as typed is never shortened
    return float(brief(value, _FEWEST_DIGITS + extra).replace(",", "."))


class _Layout:
    def __init__(self, values: Mapping[str, float] | None, stacked: bool) -> None:
        self.values = values
        self.stacked = stacked
        self.times = Token("·" if values is None else "×", "operator")

    def lay(self, node: ast.expr) -> _Ranked:
        match node:
            case ast.Constant(int() | float() as value):
                return self.number(value, constant=True)
            case ast.Name("pi"):
                return (Name("π"),), _WHOLE
            case ast.Name(name) if self.values is not None:
                return self.number(self.values[name])
            case ast.Name(name):
                return (Name(*parts(name)),), _WHOLE
            case ast.UnaryOp(ast.UAdd(), operand):
                return self.lay(operand)
            case ast.UnaryOp(ast.USub(), operand):
                row, rank = self.following(operand, _QUOTIENT)
                return (MINUS, *row), min(rank, _PRODUCT)
            case ast.BinOp(left, ast.Add(), right):
                plus = Token("+", "operator")
                return (*self.held(left, _SUM), plus, *self.following(right, _SUM)[0]), _SUM
            case ast.BinOp(left, ast.Sub(), right):
                less = Token("−", "operator")
                return (*self.held(left, _SUM), less, *self.following(right, _QUOTIENT)[0]), _SUM
            case ast.BinOp(left, ast.Mult(), right):
                row, rank = self.following(right, _QUOTIENT)
                return (*self.held(left, _PRODUCT), self.times, *row), min(rank, _PRODUCT)
            case ast.BinOp(left, ast.Div(), right):
                return self.quotient(left, right)
            case ast.BinOp(left, ast.Pow(), right):
                *start, base = self.held(left, _WHOLE)
                exponent = _Layout(self.values, stacked=False).lay(right)[0]
                return (*start, Power(base, exponent)), _POWER
            case ast.Call(ast.Name(function), arguments, []) if function in _WORDS:
                return self.call(_WORDS[function], arguments)
            case ast.Call(ast.Name("abs"), [argument], []):
                return self.fence(self.lay(argument)[0], "||"), _WHOLE
            case ast.Call(ast.Name("sqrt"), [argument], []):
                body = self.lay(argument)[0]
                row = (Root(body),) if self.stacked else (Token("√", "mark"), *self.fence(body))
                return row, _POWER
        raise ValueError(f"a formula cannot hold {ast.unparse(node)!r}")

    def number(self, value: float, *, constant: bool = False) -> _Ranked:
        size = abs(value)
        mantissa, _, power = f"{size:.{_MOST_DIGITS - 1}e}".partition("e")
        unit_factor = constant and float(mantissa) == 1 and abs(int(power)) > 3
        row: Row = (Token(brief(size, _MOST_DIGITS), "number"),)
        rank = _WHOLE
        if unit_factor or 0 < size < 1e-6 or 1e13 <= size < math.inf:
            exponent = Token(str(int(power)).replace("-", "−"), "number")
            row, rank = (Power(Token("10", "number"), (exponent,)),), _POWER
            if float(mantissa) != 1:
                factor = Token(brief(float(mantissa), _MOST_DIGITS), "number")
                row, rank = (factor, self.times, *row), _PRODUCT
        return ((MINUS, *row), _NEGATIVE) if value < 0 else (row, rank)

    def quotient(self, top: ast.expr, bottom: ast.expr) -> _Ranked:
        while isinstance(top, ast.BinOp) and isinstance(top.op, ast.Div):  # a/b/c is a/(b c)
            bottom = ast.BinOp(top.right, ast.Mult(), bottom)
            top = top.left
        if self.stacked:
            return (Fraction(self.lay(top)[0], self.lay(bottom)[0]),), _POWER
        slash = Token("/", "mark")
        return (*self.held(top, _PRODUCT), slash, *self.held(bottom, _POWER)), _QUOTIENT

    def call(self, word: str, arguments: list[ast.expr]) -> _Ranked:
        body = self.lay(arguments[0])[0]
        for argument in arguments[1:]:
            body += (Token(";", "comma"), *self.lay(argument)[0])
        return (Token(word, "function"), *self.fence(body)), _POWER

    def fence(self, row: Row, marks: str = "()") -> Row:
        if self.stacked:
            return (Fence(row, marks),)
        return (Token(marks[0], "mark"), *row, Token(marks[1], "mark"))

    def held(self, node: ast.expr, least: int) -> Row:
        """`node`, in parentheses if it holds together less than its place needs."""
        row, rank = self.lay(node)
        return row if rank >= least else self.fence(row)

    def following(self, node: ast.expr, least: int) -> _Ranked:
        """Like `held`, after a sign or an operator, which a minus may not touch."""
        row, rank = self.lay(node)
        return (row, rank) if rank >= least and row[0] != MINUS else (self.fence(row), _WHOLE)
