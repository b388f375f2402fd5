"""An ábaco as SVG, large and ruled finely enough to read values from. In points."""

import math
from collections.abc import Iterator, Sequence
from xml.sax.saxutils import escape

from columnlib.core.numbers import fixed
from columnlib.design.abacus.charts import Abacus
from columnlib.report.document import INK
from columnlib.report.svg import FONT

WIDTH, HEIGHT = 510, 545

_LEFT, _RIGHT, _TOP, _BOTTOM = 44, WIDTH - 12, 6, HEIGHT - 32
_MOST_DIVISIONS = 16
_CLOSEST_RULES = 3.5
_SIZE = 9
_MARK = "B71C1C"


class _Axis:
    """Round ends that enclose the values, with numbered rules and finer ones between them."""

    def __init__(self, values: Sequence[float], start: float, end: float) -> None:
        low, high = min(0.0, *values), max(0.0, *values)
        least = (high - low or 1.0) / _MOST_DIVISIONS
        power = math.floor(math.log10(least))
        size = next(size for size in (1, 2, 5, 10) if size * 10.0**power >= least)
        self._step, self._decimals = size * 10.0**power, max(0, -power - (size == 10))
        self._first = math.floor(low / self._step + 1e-6)
        self._last = max(math.ceil(high / self._step - 1e-6), self._first + 1)
        self._start, self._pitch = start, (end - start) / (self._last - self._first)
        parts = (10, 4, 2) if size == 2 else (5,) if size == 5 else (10, 5)
        self._parts = next((n for n in parts if abs(self._pitch) / n >= _CLOSEST_RULES), 1)

    def __call__(self, value: float) -> float:
        return round(self._start + (value / self._step - self._first) * self._pitch, 2)

    def rules(self) -> Iterator[tuple[float, str]]:
        """Each place, with its number if it has one."""
        for n in range(self._first * self._parts, self._last * self._parts + 1):
            value = n * self._step / self._parts
            text = "" if n % self._parts else fixed(value, self._decimals).replace("-", "−")
            yield self(value), text


def _line(outline: str, colour: str, width: float) -> str:
    return f'<path d="{outline}" fill="none" stroke="#{colour}" stroke-width="{width}"/>'


def _text(x: float, y: float, text: str, anchor: str = "middle", more: str = "") -> str:
    return f'<text x="{x}" y="{y:.1f}" text-anchor="{anchor}" {more}>{escape(text)}</text>'


def _grid(x: _Axis, y: _Axis) -> list[str]:
    rules = [(f"M{at} {_TOP}V{_BOTTOM}", text) for at, text in x.rules()]
    rules += [(f"M{_LEFT} {at}H{_RIGHT}", text) for at, text in y.rules()]
    return [
        _line("".join(rule for rule, text in rules if not text), "CDD3DB", 0.25),
        _line("".join(rule for rule, text in rules if text), "8792A0", 0.45),
        _line(f"M{x(0)} {_TOP}V{_BOTTOM}M{_LEFT} {y(0)}H{_RIGHT}", "000000", 0.7),
        *(_text(at, _BOTTOM + 11, text) for at, text in x.rules() if text),
        *(_text(_LEFT - 4, at + 0.3 * _SIZE, text, "end") for at, text in y.rules() if text),
    ]


def abacus_svg(abacus: Abacus) -> str:
    """Of one that has a family."""
    assert abacus.family
    lines, mark = [curve.points for curve in abacus.family.curves], abacus.family.mark
    points = [(0.0, 0.0), *(point for line in lines for point in line)]
    points += [(mark.x, mark.y)] if mark else []
    xs, ys = zip(*points, strict=True)
    x, y = _Axis(xs, _LEFT, _RIGHT), _Axis(ys, _BOTTOM, _TOP)
    shapes = _grid(x, y)
    for number, line in enumerate(lines):
        outline = "L".join(f"{x(across)} {y(up)}" for across, up in line)
        shapes += [_line(f"M{outline}", INK, 0.7 if number % 2 else 1.15)] if line else []
    for label in abacus.labels():
        across, up, half = x(label.x), y(label.y), 0.24 * _SIZE * len(label.text) + 1
        box = f'x="{across - half:.1f}" y="{up - 4.5:.1f}" width="{2 * half:.1f}" height="9"'
        shapes.append(f'<rect {box} fill="#FFFFFF"/>')
        shapes.append(_text(across, up + 0.3 * _SIZE, label.text, more=f'fill="#{INK}"'))
    if mark:
        shapes.append(f'<circle cx="{x(mark.x)}" cy="{y(mark.y)}" r="2.4" fill="#{_MARK}"/>')
    middle, large = (_TOP + _BOTTOM) / 2, 'font-size="11"'
    shapes += [
        _text((_LEFT + _RIGHT) / 2, HEIGHT - 5, abacus.kind.x_label, more=large),
        _text(10, middle, abacus.kind.y_label, more=f'{large} transform="rotate(-90 10 {middle})"'),
    ]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
        f'font-family="{FONT}, serif" font-size="{_SIZE}" stroke-linejoin="round">'
        f"{''.join(shapes)}</svg>"
    )
