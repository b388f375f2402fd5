"""What a column's storeys say against one another, or against the rest of the building."""

import functools
import itertools
import operator
from collections.abc import Iterator, Sequence

from columnlib.core.doubts import Doubt, forbidden
from columnlib.core.fields import Values
from columnlib.core.messages import FieldName, Message
from columnlib.core.numbers import brief
from columnlib.design.building.levels import SAME_LEVEL_M
from columnlib.design.statics import LoadedPlane, supports_of
from columnlib.forms.jobs.building.free_floors import free_floors, joins
from columnlib.forms.jobs.building.levels import ColumnRows, StoreyRows
from columnlib.forms.load_cases.doubts import blank_moments
from columnlib.forms.load_cases.storeys import twin_loadings
from columnlib.forms.rows import COMBINATION
from columnlib.forms.tables.census import ONLY_CASES, SHIFTED, Census, loading_key
from columnlib.forms.tables.copies import copied_loads
from columnlib.forms.tables.falls import USUAL_FALL, falling_load
from columnlib.forms.tables.loadings import are_bare_winds, are_shifted, lacks_a_base_moment
from columnlib.forms.tables.names import doubtful_columns, doubtful_floors, is_typical

_LOST_DIGIT = 0.5  # of one combination's N, which wind may well relieve
_RELIEVED = 0.5  # of a storey's largest N: under it, wind is lifting the column, and more so below
_NO_TRIFLE = 0.25  # of the largest N
_BENDING = (("MA_kNm", "H_kN", "q_kN_m"), ("MA2_kNm", "H2_kN", "q2_kN_m"))
_SECTION = ("secao", "b_mm", "h_mm", "Re_mm", "bi_mm", "hi_mm", "Ri_mm", "forma", "contorno_mm")
_NEARLY = 0.85  # of a combination's N: no less, and the same moments need no more steel
_LEAST_ECCENTRICITY_M = 0.015  # every column is designed for more
_ENDS = (("MA_kNm", "MB_kNm"), ("MA2_kNm", "MB2_kNm"))
_ALONG = ("H_kN", "q_kN_m", "H2_kN", "q2_kN_m", "Vsd_kN", "Vsd2_kN", "Tsd_kNm")
_ROOM_M = 2.2  # a lower storey under the ground floor has no room in it
_SEVERAL_HEIGHTS, _SEVERAL_LOADS = 1.9, 3.5  # times those of the other storeys

Doubted = Iterator[tuple[StoreyRows, Doubt]]


def _axial_forces(storey: StoreyRows) -> dict[str, float]:
    """By combination; none if a row is refused, as the storey then is."""
    if any(row.faults or not isinstance(row.values.get("Nsd_kN"), float) for row in storey.rows):
        return {}
    return {row.values.get(COMBINATION, ""): row.values["Nsd_kN"] for row in storey.rows}


def _falling_loads(column: ColumnRows) -> Doubted:
    """The largest N is held against all the storeys above; each combination, against the next."""
    peak, peak_floor = 0.0, ""
    upper: dict[str, float] = {}
    upper_floor = ""
    for storey in reversed(column.storeys):
        if not (own := _axial_forces(storey)):
            continue
        most = max(own.values())
        if peak and most < (1 - USUAL_FALL) * peak:
            yield storey, falling_load("A maior força normal", most, peak, peak_floor)
        for name, force in sorted(own.items()):
            before = upper.get(loading_key(name), 0.0)
            pressed = before > max(_RELIEVED * max(upper.values(), default=0.0), 0.0)
            if pressed and name and before - force > max(_LOST_DIGIT * before, _NO_TRIFLE * peak):
                yield (
                    storey,
                    falling_load(f"A força normal de «{name}»", force, before, upper_floor),
                )
        upper = {loading_key(name): force for name, force in own.items()}
        upper_floor = storey.name
        if most > peak:
            peak, peak_floor = most, storey.name


def _is_stub(column: ColumnRows, storey: StoreyRows) -> bool:
    return storey is column.storeys[0] and storey.top_m <= 0 < _ROOM_M - storey.height_m


def _copied_loads(column: ColumnRows) -> Doubted:
    """No floor loads the top of a buried stub, nor a node that is free in both planes."""
    storeys = [
        lower
        for lower, upper in itertools.pairwise(column.storeys)
        if _axial_forces(lower) != _axial_forces(upper)
        or not (_is_stub(column, lower) or all(joins(lower, upper, plane) for plane in (0, 1)))
    ] + column.storeys[-1:]
    names = [storey.name for storey in storeys]
    for at, doubt in copied_loads(names, list(map(_axial_forces, storeys))):
        yield storeys[at], doubt


def _rows_out_of_line(column: ColumnRows) -> Doubted:
    downwards = column.storeys[::-1]
    rows = [storey.rows for storey in downwards]
    for at, doubt in (*blank_moments(rows, COMBINATION), *twin_loadings(rows, COMBINATION)):
        yield downwards[at], doubt


def _burns(storey: StoreyRows) -> bool:
    return any("trrf_min" in row.values for row in storey.rows)


def _left_out_of_fire(columns: Sequence[ColumnRows]) -> Doubted:
    """A time typed on one column of all, or on some of its storeys, is meant for the others too."""
    burning = [sum(map(_burns, own.storeys)) for own in columns]
    is_lone = sum(map(bool, burning)) == 1
    sentence = Message(
        "{@trrf_min} está em branco, e o incêndio não foi verificado neste lance, como foi em "
        "outro: informe-o em todos."
    )
    doubt = Doubt("tempo_de_incendio", sentence, "este lance dispensa a verificação em incêndio")
    for column, count in zip(columns, burning, strict=True):
        for storey in column.storeys if count or is_lone else ():
            if not (_is_stub(column, storey) or _burns(storey)):
                yield storey, doubt


def _dragged_classes(column: ColumnRows) -> Doubted:
    """A spreadsheet's fill handle turns C30 into C31, C32 and so on, a row at a time."""
    strengths = [storey.number("fck_MPa") or 0.0 for storey in column.storeys]
    steps = {upper - lower for lower, upper in itertools.pairwise(strengths)}
    if steps in ({1.0}, {-1.0}):
        sentence = Message(
            "{@fck_MPa} vai de {} a {} MPa, de um em um, como em uma célula arrastada na "
            "planilha: confira a classe de cada lance.",
            brief(min(strengths)),
            brief(max(strengths)),
        )
        doubt = Doubt("fora_da_tabela", sentence, "o fck muda mesmo de um lance para o outro")
        yield from ((storey, doubt) for storey in column.storeys)


def _dragged_levels(column: ColumnRows) -> Doubted:
    """Floors 1 m apart, one after another, are their own numbers or a dragged cell."""
    sentence = Message(
        "{@cota_m} sobe de 1 em 1 m, como o número do piso ou uma célula arrastada: confira as "
        "cotas."
    )
    doubt = Doubt("comprimento", sentence, "os pisos ficam mesmo a 1 m um do outro")
    for pair in itertools.pairwise(column.storeys):
        if all(abs(storey.height_m - 1) < 1e-6 for storey in pair):
            yield from ((storey, doubt) for storey in pair)


def _short_lengths(column: ColumnRows) -> Doubted:
    """Joined storeys go from floor to floor, whatever length they are given."""
    joined = {number for floors in free_floors(column) for number in floors.numbers}
    for number, storey in enumerate(column.storeys):
        if number not in joined and (short := storey.lengths.braced_within(storey.height_m)):
            sentence = (
                f"O lance vai da cota {brief(storey.bottom_m)} à {brief(storey.top_m)} m, mas o "
                f"comprimento informado é de só {brief(min(short))} m: confira-o, e as cotas."
            )
            premise = "há travamento entre os pisos, e vale o comprimento informado"
            yield storey, Doubt("comprimento", sentence, premise)


def _foot_moment(storey: StoreyRows, plane: int) -> float:
    """The largest of first order, as a cantilever."""
    length = (storey.lengths_m or [storey.height_m] * 2)[plane]
    free = supports_of("balanco", length)

    def at_foot(row: Values) -> float:
        typed = (row.get(name) for name in _BENDING[plane])
        top, point, line = (own if isinstance(own, float) else 0.0 for own in typed)
        return abs(LoadedPlane(free, top=top, point=point, line=line).moment(1.0))

    return max(at_foot(row.values) for row in storey.rows)


def _unlike_parts(run: Sequence[StoreyRows], plane: int) -> Doubted:
    """Each storey stands for the whole cantilever only with its section and all of its loads."""
    sections = {tuple(str(each.rows[0].values.get(name)) for name in _SECTION) for each in run}
    for at, storey in enumerate(run):
        above = max((_foot_moment(each, plane) for each in run[at + 1 :]), default=0.0)
        if len(sections) > 1 or _foot_moment(storey, plane) < (1 - USUAL_FALL) * above:
            why = "as seções diferem" if len(sections) > 1 else "este não tem as cargas dos de cima"
            sentence = (
                f"De «{run[0].name}» a «{run[-1].name}», os lances em balanço formam um só, mas "
                f"{why}: calcule-o inteiro, com todas as cargas."
            )
            premise = "este lance cobre as cargas e os deslocamentos do balanço inteiro"
            yield storey, Doubt("comprimento", sentence, premise)


def _stacked_cantilevers(column: ColumnRows, plane: int) -> Doubted:
    """A cantilever is fixed at its foot, which the free top of another cannot be."""

    def is_free(storey: StoreyRows) -> bool:
        return storey.supports[plane] == "balanco"

    runs = [(free, list(run)) for free, run in itertools.groupby(column.storeys, is_free)]
    for (free, run), (_, above) in itertools.pairwise([*runs, (False, [])]):
        if not free:
            continue
        height = run[-1].top_m - run[0].bottom_m
        lengths = ((storey.lengths_m or [storey.height_m] * 2)[plane] for storey in run)
        are_one = all(joins(*pair, plane) for pair in itertools.pairwise(run))
        if not are_one and min(lengths) < height - SAME_LEVEL_M:
            sentence: str = Message(
                "De «{}» a «{}», os lances em balanço formam um só, de {} m, mas algum tem "
                "um comprimento que não é esse nem o seu. Apague {}, para que valham as cotas, e "
                "informe {@cota_base_m}.",
                run[0].name,
                run[-1].name,
                brief(height),
                FieldName("L2_m" if plane else "L_m"),
            )
            yield from ((storey, forbidden(sentence)) for storey in run)
        elif not are_one:
            yield from _unlike_parts(run, plane)
        if above and not joins(run[-1], above[0], plane):
            sentence = (
                f"«{run[-1].name}» está em balanço, com o topo livre, mas «{above[0].name}» é "
                "calculado com a base travada nesse mesmo piso: confira as vinculações."
            )
            premise = f"o piso «{run[-1].name}» trava o lance de cima, que não se apoia no balanço"
            doubt = Doubt("comprimento", sentence, premise)
            yield from ((storey, doubt) for storey in (run[-1], above[0]))


def _cantilevers(column: ColumnRows) -> Doubted:
    yield from _stacked_cantilevers(column, 0)
    if any(len(set(each.supports)) > 1 or each.number("L2_m") for each in column.storeys):
        yield from _stacked_cantilevers(column, 1)


def _counted_once(name: str, what: str) -> Doubt:
    return Doubt(
        "fora_da_tabela",
        f"«{name}» pode ser o nome de mais de um {what}, mas conta como um só nos ferros e nos "
        "totais: se são vários, dê a cada um as suas linhas.",
        f"«{name}» é um só {what}",
    )


def _repeated_floors(column: ColumnRows) -> Iterator[str]:
    """A «Tipo» is one storey, unless it rises by several or brings the load of several."""
    storeys = column.storeys
    yield from doubtful_floors(storey.name for storey in storeys)
    forces = [max(_axial_forces(storey).values(), default=0.0) for storey in storeys]
    steps = [lower - upper for lower, upper in itertools.pairwise([*forces, 0.0])]
    for at, storey in enumerate(storeys):
        if not is_typical(storey.name):
            continue
        # Its level and its forces may be those of the first of the floors, or of the last.
        heights = [each.height_m for each in storeys]
        for sizes, near, limit in (
            (heights, range(at, at + 2), _SEVERAL_HEIGHTS),
            (steps if all(forces) else [], range(at - 1, at + 1), _SEVERAL_LOADS),
        ):
            own = [size for place, size in enumerate(sizes) if place in near]
            others = [size for place, size in enumerate(sizes) if place not in near]
            if own and max(own) > limit * max([*others, min(own)]) > 0:
                yield storey.name


def _covers(row: Values, other: Values) -> bool:
    """Whether a section that bears the forces of `row` bears those of the `other`."""

    def sizes(values: Values) -> Iterator[float]:
        for top, bottom in ((values.get(a, 0.0), values.get(b, 0.0)) for a, b in _ENDS):
            yield from (abs(top), abs(bottom), abs(top + bottom) / 2)

    most, force = row["Nsd_kN"], other["Nsd_kN"]
    if not 0 < force <= most:
        return False
    share = 1.0 if force >= _NEARLY * most else force / most
    pairs = zip(sizes(row), sizes(other), strict=True)
    return all(own <= max(share * of, _LEAST_ECCENTRICITY_M * force) for of, own in pairs) and all(
        abs(other.get(name, 0.0)) <= abs(row.get(name, 0.0)) for name in _ALONG
    )


def _is_idle(column: ColumnRows, at: int, key: str) -> bool:
    """Whether a combination stops below this storey, and governs in none of those that have it."""
    if not all(map(_axial_forces, column.storeys)):
        return False
    keyed = [
        {loading_key(row.values.get(COMBINATION, "")): row.values for row in storey.rows}
        for storey in column.storeys
    ]
    having = [own for own in keyed[:at] if key in own]
    return (
        bool(having)
        and not any(key in own for own in keyed[at:])
        and all(any(_covers(own[k], own[key]) for k in own.keys() & keyed[at]) for own in having)
    )


def raise_doubts(columns: Sequence[ColumnRows]) -> None:
    """Puts them on the storeys' rows. A refused column's rows still count in the census."""
    census = Census(
        COMBINATION,
        (
            ((column.name, storey.name), row.values[COMBINATION])
            for column in columns
            for storey in column.storeys
            for row in storey.rows
            if COMBINATION in row.values
        ),
        column_of=operator.itemgetter(0),
    )
    several = doubtful_columns(column.name for column in columns)
    sound = [column for column in columns if not column.problem]
    for storey, doubt in _left_out_of_fire(sound):
        storey.doubt(doubt)
    for column in sound:
        repeated = set(_repeated_floors(column))
        for at, storey in enumerate(column.storeys):
            if column.name in several:
                storey.doubt(_counted_once(column.name, "pilar"))
            if storey.name in repeated:
                storey.doubt(_counted_once(storey.name, "pavimento"))
            is_idle = functools.partial(_is_idle, column, at)
            found = census.doubts((column.name, storey.name), is_idle)
            uncombined = [ONLY_CASES] * are_bare_winds(_axial_forces(storey))
            given = (row.values for row in storey.rows)
            short = {each.get(COMBINATION, "") for each in given if lacks_a_base_moment(each)}
            shifted = [SHIFTED] * are_shifted(_axial_forces(storey), short)
            storey.doubt(*dict.fromkeys((*found, *uncombined, *shifted)))
        for storey, doubt in (
            *_falling_loads(column),
            *_copied_loads(column),
            *_rows_out_of_line(column),
            *_dragged_classes(column),
            *_dragged_levels(column),
            *_short_lengths(column),
            *_cantilevers(column),
        ):
            storey.doubt(doubt)
