"""What the site's rules add to a column's price, in R$, to steer the search. It is never billed.

A broken rule weighs some storeys' worth of steel and no more. So it is mended wherever it can be,
and where it cannot the search does not go through every arrangement to find that out.
"""

from columnlib.design.building.joints import Joint
from columnlib.design.building.storey_input import StoreyBars, StoreyInput
from columnlib.nbr6118.laps import stitching_ties

BROKEN_RULE = 2.0  # times the cost of the steel that breaks it
_CROWDED_TIES = 0.5  # of their cost, for the labour: as much steel in thicker ones is fewer to tie
_MOST_STITCHES = 4  # in a third of a lap, which grows to hold them
DOWELS = 0.1  # of the steel of the storey that they are tied into, for the labour
WIDEST_VALLEY = 2  # of storeys with less steel than those on both sides, that is worth filling


def has_crowded_ties(bars: StoreyBars) -> bool:
    site = bars.storey.site
    return site is not None and bars.layout.spacing <= site.closest_ties


def thin_ties_weight(bars: StoreyBars, steel: float, ties: float) -> float:
    """Of ties so thin that they run close together, or that only a very long lap holds enough.

    `steel` and `ties` are the costs of the storey's bars and of its running ties.
    """
    site, layout, weight = bars.storey.site, bars.layout, 0.0
    if site is None:
        return 0.0
    if has_crowded_ties(bars):
        share = BROKEN_RULE if layout.spacing < site.closest_ties else _CROWDED_TIES
        weight += share * ties
    if bars.storey.rules.lapped and stitching_ties(layout.bar, layout.tie) > _MOST_STITCHES:
        weight += BROKEN_RULE * (steel + ties)
    return weight


def joint_share(joint: Joint) -> float:
    """Of the lower storey's cost: for the rules that it breaks, and dowels within one section."""
    lower, upper = joint.lower, joint.upper
    share: float = len(joint.concessions)
    if lower and upper and joint.dowels and in_one_section(lower.storey, upper.storey):
        share += DOWELS
    return share


def in_one_section(lower: StoreyInput, upper: StoreyInput) -> bool:
    """Whether the site's rules hold the bars of the two against each other."""
    return bool(lower.site or upper.site) and lower.outline == upper.outline


def change_weights(lower: StoreyInput, upper: StoreyInput) -> tuple[float, float]:
    """Within one section, as shares of the upper storey's cost: of a change of bars, and of a rise
    of steel that the upper storey does not need."""
    site = upper.site or lower.site
    assert site
    # Under the roof it may be the anchorage that asks for more, which no candidate shows.
    return site.least_saving, 0.0 if upper.last else BROKEN_RULE
