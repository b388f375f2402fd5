"""The small kernels that the search for one column's steel calls dozens of times."""

import numpy as np

from columnlib.mechanics import (
    aiming,
    amplified,
    coupled_search,
    curvature,
    ellipse,
    member,
    points,
)
from columnlib.mechanics.coupled import Strut
from columnlib.mechanics.direct import direct
from columnlib.mechanics.laws import Laws
from columnlib.mechanics.profile import Profile
from columnlib.mechanics.shape import Shape

_ROW, _TABLE = np.zeros(2), np.zeros((2, 2))
_LAWS = Laws._make([0.0] * len(Laws._fields))
_MEMBER = member.Member(0.0, 0.0, 0.0)
_PROFILE = Profile(False, 0.0, 0.0, 0.0, 0.0, _TABLE)
_ENDS = 0.0, 0.0, False
_PLANE = amplified.BowedPlane(_PROFILE, _ENDS, _MEMBER, 0.0, _MEMBER, 0.0)
_STRUT = Strut(
    Shape(_TABLE, 0.0, 0.0, _TABLE),
    _LAWS,
    _LAWS,
    0.0,
    0.0,
    (0.0, 0.0),
    (0.0, 0.0),
    (False, False),
    0.0,
)
_SECTION = Shape(_TABLE, 0.0, 0.0, _TABLE), _LAWS, 0.0, 0.0

secant_state = direct(curvature.secant_state, _PROFILE, _LAWS, _LAWS, 0.0, 0.0, 0.0)
largest_moment = direct(member.largest_moment, _MEMBER, 0.0, False)
split_moment = direct(member.split_moment, _MEMBER, 0.0, 0.0)
peak_moment = direct(amplified.peak_moment, _MEMBER, 0.0, False)
bowed_moments = direct(amplified.bowed_moments, _MEMBER, 0.0, False, _ROW, 0.0)
section_moments = direct(amplified.section_moments, _ENDS, _ROW, _ENDS, _ROW)
amplified_planes = direct(
    amplified.amplified_planes, _PLANE, _PLANE, (_LAWS, _LAWS, 0.0), False, _ROW, _ROW, 0.0
)
magnitude_usage = direct(aiming.magnitude_usage, *_SECTION, 0.0, 0.0)
worst_magnitude = direct(points.worst_magnitude, *_SECTION, _TABLE, (0.0, 0.0))
weakest_loadings = direct(
    coupled_search.weakest_loadings, _STRUT, 0.0, False, np.zeros((1,) * 4), _TABLE, 0.0, 0
)
ellipse_usage = direct(ellipse.ellipse_usage, *_SECTION, 0.0, 0.0, 0.0)
