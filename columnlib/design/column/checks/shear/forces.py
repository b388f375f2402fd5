"""The shear forces of one combination, in kN."""

from columnlib.core.doubts import Doubt, premise
from columnlib.core.errors import describe
from columnlib.core.numbers import fixed
from columnlib.design.column.checks.bending.cases import actions_in
from columnlib.design.column.checks.bending.survey import Pair
from columnlib.design.column.model import Loads
from columnlib.design.column.setup import Setup
from columnlib.nbr6118.columns import minimum_moment

# Of the shear of statics. Rigid ends, a shorter le or second order explain what lies between.
_TOO_SMALL, _ONLY_ROUNDED, _TOO_LARGE = 0.8, 0.99, 2.0
_TRIFLE_KN, _ROUNDING_KN = 5.0, 0.5


def shear_of_loads(setup: Setup, plane: int, loads: Loads) -> float:
    """The largest along the height, by statics, in kN and before γn."""
    own = setup.planes[plane]
    top, bottom, point, line, growth = actions_in(own, loads)
    length = setup.planes[0].length if setup.braced else own.length
    if not (point or line or growth):
        return 0.0 if own.cantilever else abs(top - bottom) / length
    places = [0.0, length / 2, length]
    if growth and 0 < -line / growth < 1:
        places.append(-line / growth * length)  # where the line load changes sign
    spread = [(x, line * x + growth * x * x / (2 * length)) for x in places]
    if own.cantilever:
        return max(abs(point + load) for _, load in spread)
    reaction = (bottom - top) / length + point / 2 + line * length / 2 + growth * length / 6
    above = [abs(reaction - load) for x, load in spread if x <= length / 2]
    return max(above + [abs(reaction - point - load) for x, load in spread if x >= length / 2])


def design_shears(setup: Setup, loads: Loads) -> Pair:
    """By plane, in kN and with γn: those given, or else those of the loads."""
    one = shear_of_loads(setup, 0, loads) if loads.shear_kN is None else abs(loads.shear_kN)
    two = shear_of_loads(setup, 1, loads) if loads.shear2_kN is None else abs(loads.shear2_kN)
    return setup.load_factor * one, setup.load_factor * two


def _largest_credible(setup: Setup, plane: int, loads: Loads) -> float:
    """With the end moments, each at least the code's minimum, taken in opposite senses."""
    own = setup.planes[plane]
    least = minimum_moment(abs(loads.axial_kN), own.depth)
    ends = sum(max(abs(moment), least) for moment in actions_in(own, loads)[:2])
    return _TOO_LARGE * max(shear_of_loads(setup, plane, loads), ends / own.length) + _TRIFLE_KN


def given_shear_doubts(setup: Setup, loads: Loads) -> list[Doubt]:
    """A given shear stands, but where the moments contradict it one of the two is wrong."""
    found = []
    for plane, given in enumerate((loads.shear_kN, loads.shear2_kN)):
        if given is None:
            continue
        own, size = shear_of_loads(setup, plane, loads), abs(given)
        statics = f"os {fixed(own, 1)} kN que resultam dos momentos e das cargas"
        statics += f" de «{loads.name}»" * bool(loads.name)
        statement = f"o cortante do plano {plane + 1} é o informado, e não o que os momentos dão"
        if size < min(_TOO_SMALL * own, own - _TRIFLE_KN):
            advice = f"é menos que {statics}. Confira-o ou deixe em branco."
        elif size < _ONLY_ROUNDED * own - _ROUNDING_KN:
            found.append(premise(statement))
            continue
        elif size > _largest_credible(setup, plane, loads) and not (plane and setup.braced):
            advice = (
                f"é bem mais que {statics}. A flexão que acompanha este cortante só é verificada "
                "se for informada: confira os momentos."
            )
        else:
            continue
        sentence = describe("Vsd2_kN" if plane else "Vsd_kN", given, advice)
        found.append(Doubt("cortante", sentence, statement))
    return found


def given_shear_warnings(setup: Setup, loads: Loads) -> list[str]:
    return [doubt.sentence for doubt in given_shear_doubts(setup, loads) if doubt.sentence]
