"""The shear forces of a column's combinations, in kN."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from columnlib.core.doubts import Doubt, premise
from columnlib.core.errors import describe
from columnlib.core.messages import Force, Message
from columnlib.design.column.bending.summary import Pair
from columnlib.design.column.loading import SHEAR_FIELDS, typed_shear
from columnlib.design.column.model import Loads
from columnlib.design.column.setup import Setup
from columnlib.design.statics import minimum_moment

# Of the shear of statics. Rigid ends, a shorter le or second order explain what lies between.
_TOO_SMALL, _ONLY_ROUNDED, _TOO_LARGE = 0.8, 0.99, 2.0
_FAR_TOO_LARGE = 6.0  # as when the moments lost a digit
_SWAYING = 1.5  # a cantilever's, with second order and imperfection
_TRIFLE_KN, _ROUNDING_KN = 5.0, 0.5
_UNSEEN_BENDING = (
    "A flexão que acompanha este cortante só é verificada se for informada: confira os momentos."
)


def shear_of_loads(setup: Setup, plane: int, loads: Loads) -> float:
    """The largest along the height, by statics, in kN and before γn."""
    return setup.sheared_plane(plane, loads).largest_shear()


def standing_shear(setup: Setup, plane: int, loads: Loads) -> float | None:
    """The given shear, or None where that of statics is taken.

    Rigid ends may leave a frame's shear a little below that of its end moments, but nothing
    lightens a load across the height. One far below is doubted, and stands if it is confirmed.
    """
    typed = typed_shear(plane, loads)
    if typed is None or (own := setup.sheared_plane(plane, loads)).is_linear:
        return typed
    statics = own.largest_shear()
    return None if _TOO_SMALL * statics <= abs(typed) < _rounded_down(statics) else typed


def _rounded_down(shear: float) -> float:
    return _ONLY_ROUNDED * shear - _ROUNDING_KN


def design_shears(setup: Setup, loads: Loads) -> Pair:
    """By plane, in kN and with γn: those given, or else those of the loads."""
    one, two = standing_shear(setup, 0, loads), standing_shear(setup, 1, loads)
    one = shear_of_loads(setup, 0, loads) if one is None else abs(one)
    two = shear_of_loads(setup, 1, loads) if two is None else abs(two)
    return setup.load_factor * one, setup.load_factor * two


class _Given(NamedTuple):
    """A given shear beside that of statics, in kN."""

    plane: int
    typed: float
    statics: float
    loads: Loads

    @property
    def statement(self) -> str:
        return f"o cortante do plano {self.plane + 1} é o informado, e não o dos momentos"

    def sentence(self, comparison: str, advice: str) -> str:
        statics = Message("os {} que resultam dos momentos e das cargas", Force(self.statics, 1))
        statics += f" de «{self.loads.name}»" * bool(self.loads.name)
        field = SHEAR_FIELDS[self.plane]
        return describe(field, self.typed, Message("é {} que {}. {}", comparison, statics, advice))


def _given(setup: Setup, combinations: Sequence[Loads]) -> list[_Given]:
    return [
        _Given(plane, typed, shear_of_loads(setup, plane, loads), loads)
        for loads in combinations
        if loads.shear_kN is not None or loads.shear2_kN is not None
        for plane in (0, 1)
        if (typed := standing_shear(setup, plane, loads)) is not None
    ]


_Limit = Callable[[Setup, _Given], float]


def _of_end_moments(setup: Setup, given: _Given) -> float:
    """The most that they could give: in opposite senses, and no less than the code's minimum."""
    plane, loads = setup.planes[given.plane], given.loads
    least = minimum_moment(abs(loads.axial_kN), plane.depth)
    own = plane.under(loads)
    return plane.supports.end_shear_bound(abs(own.top), abs(own.bottom), least)


def _usual(setup: Setup, given: _Given) -> float:
    return max(_TOO_LARGE * given.statics, _of_end_moments(setup, given)) + _TRIFLE_KN


def _credible(setup: Setup, given: _Given) -> float:
    """The minimum moment gets the smaller factor, or it would hide moments that lost a digit.

    A cantilever has no support but its base, so any shear beyond its loads' bends it unseen.
    """
    plane, ends = setup.planes[given.plane], _of_end_moments(setup, given)
    if plane.supports.free_top:
        return max(_SWAYING * given.statics, ends) + _ROUNDING_KN
    own = plane.under(given.loads)
    typed = max(given.statics, plane.supports.end_shear_bound(abs(own.top), abs(own.bottom), 0.0))
    return max(_FAR_TOO_LARGE * typed, _TOO_LARGE * ends) + _TRIFLE_KN


def _beyond(limit: _Limit, setup: Setup, every: Sequence[_Given]) -> list[_Given]:
    """One shear typed in several combinations is their envelope: any of them may account for it."""
    within = {(g.plane, g.typed) for g in every if abs(g.typed) <= limit(setup, g)}
    return [given for given in every if (given.plane, given.typed) not in within]


def given_shear_doubts(setup: Setup, combinations: Sequence[Loads]) -> Iterator[Doubt]:
    """A given shear stands, but where the moments contradict it one of the two is wrong."""
    if not (every := _given(setup, combinations)):
        return
    for given in every:
        size, own = abs(given.typed), given.statics
        if size < min(_TOO_SMALL * own, own - _TRIFLE_KN):
            advice = "Confira-o ou deixe em branco."
            yield Doubt("cortante", given.sentence("menos", advice), given.statement)
        elif size < _rounded_down(own):
            yield premise(given.statement)
    for given in _beyond(_credible, setup, every):
        yield Doubt("cortante", given.sentence("bem mais", _UNSEEN_BENDING), given.statement)


def given_shear_warnings(setup: Setup, combinations: Sequence[Loads]) -> list[str]:
    """A larger shear is safe in itself, and one that the moments could give is no news."""
    if not (every := _given(setup, combinations)):
        return []
    return [
        given.sentence("bem mais", _UNSEEN_BENDING)
        for given in _beyond(_usual, setup, every)
        if not (given.plane and setup.braced)
    ]
