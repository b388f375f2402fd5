"""Numbers as Brazilians write them: a decimal comma, and a thousands mark only in money."""

import math

CURRENCY = "R$"
_TYPED_DIGITS = 7
_DUST = 1e-6


def fixed(value: float, decimals: int) -> str:
    """`value` with exactly `decimals` places; never "-0,0"."""
    text = f"{value:.{decimals}f}"
    if text[0] == "-" and float(text) == 0:
        text = text[1:]
    return text.replace(".", ",")


def money(value: float, decimals: int = 2) -> str:
    """As "1.234,50", without the currency."""
    text = f"{round(value, decimals) + 0.0:,.{decimals}f}"
    return text.translate(str.maketrans(",.", ".,"))


def rounded_up(value: float, decimals: int) -> float:
    """Never less than `value`, binary dust apart."""
    if not math.isfinite(value):
        return value
    return math.ceil(round(value * 10**decimals, 7)) / 10**decimals


def rounded_down(value: float, decimals: int) -> float:
    return -rounded_up(-value, decimals)


def brief(value: float, digits: int = 6) -> str:
    """`value` to `digits` significant figures (whole part in full), with no trailing zeros."""
    if value == 0:
        return "0"
    if not math.isfinite(value) or not 1e-9 <= abs(value) < 1e15:
        return f"{value:.{digits}g}".replace(".", ",")
    text = fixed(value, max(0, digits - 1 - math.floor(math.log10(abs(value)))))
    return text.rstrip("0").rstrip(",") if "," in text else text


def as_if_typed(value: float, decimals: int, *, upward: bool = False) -> float:
    """An input that a formula or a program made, less the digits that nobody would have typed."""
    if abs(value) < _DUST:
        return 0.0
    if not math.isfinite(value) or float(f"{value:.{_TYPED_DIGITS}g}") == float(f"{value:.14g}"):
        return value
    four_digits = 3 - math.floor(math.log10(abs(value)))
    places = min(max(decimals, four_digits), decimals + 2)
    return rounded_up(value, places) if upward else round(value, places)


def ratio_decimals(ratio: float) -> int:
    """Three places, or as many as keep a ratio that fails from reading as 1,000."""
    return min(max(3, math.ceil(-math.log10(ratio - 1))), 9) if ratio > 1 else 3


def area_text(steel_mm2: float) -> str:
    """Steel that is needed, in whole mm² and rounded up so that it passes when typed back."""
    return fixed(rounded_up(steel_mm2, 0), 0)
