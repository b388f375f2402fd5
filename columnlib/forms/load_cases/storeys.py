"""A loading against itself in a column's other storeys, which come from the top down."""

import itertools
import re
from collections.abc import Iterator, Sequence

from columnlib.core.doubts import Doubt
from columnlib.core.messages import Choice, Message
from columnlib.core.numbers import brief
from columnlib.design.actions.factors import USES
from columnlib.forms.load_cases.doubts import MOMENTS, Cases, bends, gravity_loads, number_in
from columnlib.forms.load_cases.fields import FORCES
from columnlib.forms.load_cases.values import DESIGN_FORCES
from columnlib.forms.notation import fold
from columnlib.forms.rows import Row
from columnlib.forms.tables.census import Generated, lacks
from columnlib.forms.tables.copies import copied_places, copy_doubt, grows_downwards

_TRIFLE = 0.01  # of the N of all the gravity loads
_APART = 0.2  # of the larger of two moments: no rounding makes them equal
_FORCES = (*DESIGN_FORCES, *(each.name for each in FORCES))
_EXTREME = re.compile(r"max|min|maior|menor")  # one combination may give several extremes

Doubted = Iterator[tuple[int, Doubt]]


def _by_name(cases: Cases, field: str) -> dict[str, Row]:
    """The sound rows that the user named."""
    names = ((row.values.get(field), row) for row in cases if not row.faults)
    return {n: row for n, row in names if isinstance(n, str) and not isinstance(n, Generated)}


def _forces(row: Row) -> tuple[float, ...]:
    return tuple([own if isinstance(own, float) else 0.0 for own in map(row.values.get, _FORCES)])


def _moments(row: Row) -> tuple[float, ...]:
    return tuple(number_in(row, name) for name in MOMENTS)


def _bend_apart(one: Row, other: Row) -> bool:
    return any(
        abs(a - b) > _APART * max(abs(a), abs(b)) and (bends(one, name) or bends(other, name))
        for name, a, b in zip(MOMENTS, _moments(one), _moments(other), strict=True)
    )


def _bend_alike(storey: dict[str, Row]) -> bool:
    rows = list(storey.values())
    return not any(_bend_apart(row, rows[0]) for row in rows)


def _is_sheltered(storeys: Sequence[dict[str, Row]], twins: tuple[str, str]) -> bool:
    """Whether all loadings bend alike from the second storey down, as basements take no wind.

    A third one is the witness, which differed from both twins in the storey above. Over the
    ground it must keep forces of its own, or one row may have been dragged over all.
    """
    above, own = storeys[:2]
    twin = own[twins[0]]
    is_buried = twin.values.get("cota_m", 1.0) <= 0
    return all(map(_bend_alike, storeys[1:])) and any(
        all(_bend_apart(above[other], above[each]) for each in twins)
        and (is_buried or _forces(own[other]) != _forces(twin))
        for other in (own.keys() & above.keys()) - {*twins}
    )


def twin_loadings(downwards: Sequence[Cases], field: str) -> Doubted:
    """What tells two loadings apart in one storey goes on down, so they cannot be equal below."""
    storeys = [_by_name(cases, field) for cases in downwards]
    extremes = {name for name in set().union(*storeys) if _EXTREME.search(fold(name))}
    for at, (above, own) in enumerate(itertools.pairwise(storeys), 1):
        first: dict[tuple[float, ...], str] = {}
        for name in sorted((own.keys() & above.keys()) - extremes):
            twin = first.setdefault(_forces(own[name]), name)
            is_odd = (
                twin != name and any(_moments(own[name])) and _bend_apart(above[twin], above[name])
            )
            if is_odd and not _is_sheltered(storeys[at - 1 :], (twin, name)):
                sentence = (
                    f"«{twin}» e «{name}» têm os mesmos esforços neste lance, mas diferem no de "
                    "cima: veja se uma linha foi copiada sobre a outra."
                )
                said = f"«{twin}» e «{name}» são mesmo iguais neste lance"
                yield at, Doubt("combinacoes", sentence, said)


def _copied(rows: Sequence[Row]) -> Doubted:
    """A floor may add nothing to one action's N, but then its moments change as the others' do."""
    upwards = rows[::-1]
    forces = [number_in(row, "Nk_kN") for row in upwards]
    moments = list(map(_moments, upwards))
    for at in (run := copied_places(forces) if grows_downwards(forces) else range(0)):
        if any(moments[at]) and moments[at] == moments[run.stop] and len(set(moments)) > 1:
            source = upwards[run.stop].values
            yield len(rows) - 1 - at, copy_doubt(source["acao"], source.get("pavimento", ""))


def _other_kind(rows: Sequence[Row]) -> Doubted:
    kinds = [row.values.get("tipo") for row in rows]
    for at, kind in enumerate(kinds):
        others = [each for each in kinds if each and each != kind]
        if kind and others and kinds.count(kind) <= len(others):
            name = rows[at].values["acao"]
            sentence = Message(
                "A ação «{}» é do tipo {} neste lance, mas {} em outros: confira o tipo.",
                name,
                Choice(kind),
                Choice(others[0]),
            )
            said = Message("neste lance, a ação «{}» é do tipo {}", name, Choice(kind))
            yield at, Doubt("ponderacao", sentence, said)


def _psi0(row: Row) -> float | None:
    use = USES.get(row.values.get("uso", ""))
    return (
        row.values.get("psi0", use and use.psi[0]) if row.values.get("tipo") == "variavel" else None
    )


def _lighter_use(rows: Sequence[Row], storeys: Sequence[Cases]) -> Doubted:
    """A storey's N holds the floors above, whatever its own is used for."""
    for at, (row, cases) in enumerate(zip(rows, storeys, strict=True)):
        own = _psi0(row)
        accompanies = sum(e.values.get("tipo") not in ("permanente", "retracao") for e in cases) > 1
        if own is None or not (accompanies and at):
            continue
        above = ((_psi0(upper) or 0.0, max(number_in(upper, "Nk_kN"), 0.0)) for upper in rows[:at])
        lost, psi = max(((psi - own) * force, psi) for psi, force in above)
        if lost > _TRIFLE * sum(map(abs, gravity_loads(cases).values())):
            name = row.values["acao"]
            sentence = (
                f"A ação «{name}» tem ψ0 = {brief(own)} neste lance, mas traz a carga de pisos de "
                f"cima, de ψ0 = {brief(psi)}: dê a cada uso a sua ação, ou o maior ψ0 a toda ela."
            )
            said = f"vale ψ0 = {brief(own)} para a ação «{name}»"
            yield at, Doubt("ponderacao", sentence, said)


def actions_along(downwards: Sequence[Cases]) -> Doubted:
    """An action may begin at any floor, but for a wind, which reaches the top."""
    yield from twin_loadings(downwards, "acao")
    storeys = [_by_name(cases, "acao") for cases in downwards]
    for name in sorted({name for own in storeys for name in own}):
        places = [at for at, own in enumerate(storeys) if name in own]
        rows = [storeys[at][name] for at in places]
        found = [*_other_kind(rows), *_lighter_use(rows, [downwards[at] for at in places])]
        kind = rows[0].values.get("tipo")
        found += _copied(rows) if kind in ("permanente", "variavel") else ()
        yield from ((places[at], doubt) for at, doubt in found)
        if kind == "vento" and any(bends(rows[0], moment) for moment in MOMENTS):
            yield from ((at, lacks("acao", [name])) for at in range(places[0]))
