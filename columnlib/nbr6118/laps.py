"""Bond, anchorage and lap splices of ribbed CA-50 bars (9.3 to 9.5), in mm and MPa."""

import math

from columnlib.nbr6118 import Edition

LARGEST_LAPPED_BAR = 32.0  # 9.5.2
RIBBED = 2.25  # η1 (9.3.2.1)
ALL_LAPPED_AT_ONCE = 2.0  # α0t for more than half of the bars in one section (Table 9.4)
WIDEST_STITCHING = 150.0  # 9.5.2.4.1
END_TIE_REACH = 4.0  # diameters from each end of a compressed lap to a further tie (9.5.2.4.2)
FREE_LAP_GAP = 4.0  # diameters between lapped bars; a wider gap lengthens the lap (9.5.2.2.2)
STEEPEST_CRANK = 1 / 6  # ACI 318; NBR 6118 sets no limit


def mean_tensile_strength(fck: float, edition: Edition) -> float:
    """fct,m (8.2.5)."""
    if fck <= 50:
        return 0.3 * fck ** (2 / 3)
    return 2.12 * math.log(1 + (0.11 * fck if edition == "2014" else 0.1 * (fck + 8)))


def bond_strength(fck: float, gamma_c: float, edition: Edition) -> float:
    """fbd of an upright bar of up to 32 mm, for which η2 = η3 = 1 (9.3.2.1)."""
    return RIBBED * 0.7 * mean_tensile_strength(fck, edition) / gamma_c


def basic_anchorage(bar: float, fyd: float, bond: float) -> float:
    """lb (9.4.2.4)."""
    return max(bar * fyd / (4 * bond), 25 * bar)


def thick_bar_factor(bar: float) -> float:
    """η3 (9.3.2.1)."""
    return min(1.0, (132 - bar) / 100)


def needed_anchorage(bar: float, anchorage: float, need: float = 1.0) -> float:
    """lb,nec of a straight end, from lb; `need` is As,calc ÷ As,ef (9.4.2.5)."""
    return max(need * anchorage, 0.3 * anchorage, 10 * bar, 100.0)


def compression_lap(bar: float, anchorage: float, need: float = 1.0) -> float:
    """l0c (9.5.2.3)."""
    return max(needed_anchorage(bar, anchorage, need), 0.6 * anchorage, 15 * bar, 200.0)


def tension_lap(
    bar: float, anchorage: float, need: float = 1.0, factor: float = ALL_LAPPED_AT_ONCE
) -> float:
    """l0t; `factor` is α0t (9.5.2.2.1)."""
    lap = factor * needed_anchorage(bar, anchorage, need)
    return max(lap, 0.3 * factor * anchorage, 15 * bar, 200.0)


def stitching_area(bar: float) -> float:
    """Of the ties in each end third of a lap, in mm²: half a bar's (9.5.2.4)."""
    return math.pi * bar**2 / 8


def stitching_ties(bar: float, tie: float) -> int:
    """The ties that make up that area, each counted for the one leg that runs along a face."""
    return math.ceil(stitching_area(bar) / (math.pi * tie**2 / 4) - 1e-9)


def crank_thrust(bar: float, fyd: float, slope: float) -> float:
    """What the ties at a bend must carry, in N: 1.5 times the bar's thrust (ACI 318)."""
    return 1.5 * math.pi * bar**2 / 4 * fyd * slope


def right_angle_hook(bar: float) -> float:
    """The outside length of a 90° hook: its bend and a straight 8 Ø (9.4.2.3, Table 9.1)."""
    return ((5 if bar < 20 else 8) / 2 + 1 + 8) * bar


def end_third_ties(bar: float, tie: float, lap: float) -> int:
    """In each end third of a lap: half a bar's area, at 150 mm or less (9.5.2.4)."""
    return max(stitching_ties(bar, tie), math.ceil(lap / 3 / WIDEST_STITCHING) + 1)
