"""What a table of load cases may have wrong: its factors, a lost action, a load that falls."""

import itertools
import re
from collections.abc import Iterator, Sequence

from columnlib.core.doubts import Doubt, forbidden, premise
from columnlib.core.fields import Values
from columnlib.core.messages import Choice, FieldName, Force, Message
from columnlib.core.numbers import brief
from columnlib.design.actions.combinations import Action
from columnlib.design.actions.factors import USES
from columnlib.forms.load_cases.fields import uso
from columnlib.forms.load_cases.values import factor_name, usual_psi
from columnlib.forms.notation import fold
from columnlib.forms.rows import Row
from columnlib.forms.tables.census import Census, Generated, column_in, lacks, loading_key
from columnlib.forms.tables.falls import USUAL_FALL, falling_load
from columnlib.forms.tables.loadings import case_kind, kinds_named
from columnlib.nbr6118 import actions as code

_LOST_DIGIT = 0.5  # of a live load's N, which may have been reduced
_NO_TRIFLE = 0.05  # of the N of all the gravity loads
_LIFTING = 0.1  # of the same: a loaded span next door may relieve a column by that much
_GRAVITY = ("permanente", "variavel")
_NORMAL_STEEL = 1.15  # γs, table 12.1
_FIXED_NODES = 1.1  # γz up to which nothing is amplified
_LEAST_ECCENTRICITY_M = 0.015  # every column is designed for more
_ROUNDING_KNM = 1.0
_TOPS = ("MA_kNm", "MA2_kNm", "MAk_kNm", "MA2k_kNm")
_BOTTOMS = ("MB_kNm", "MB2_kNm", "MBk_kNm", "MB2k_kNm")
MOMENTS = _TOPS + _BOTTOMS

Cases = Sequence[Row]  # of one storey


def _factor_doubts(action: Action, row: Values) -> Iterator[Doubt]:
    normal, least = code.LOAD_FACTORS[action.kind]
    said = Message(
        "A ação «{}» tem {} = {}", action.name, FieldName(factor_name(row)), brief(action.adverse)
    )
    if action.adverse < least:
        yield forbidden(
            said + f", e a tabela 11.1 não admite menos que {brief(least)}, nem nas combinações "
            f"especiais ou de construção. Use {brief(normal)}."
        )
    elif action.adverse < normal:
        yield Doubt(
            "ponderacao",
            said + f", abaixo do {brief(normal)} das combinações normais (tabela 11.1).",
            f"vale γf = {brief(action.adverse)} para a ação «{action.name}»",
        )


def _share_doubts(action: Action, row: Values) -> Iterator[Doubt]:
    if action.psi is None:
        return
    usual = usual_psi(row) or code.LIGHT_USE
    for name, own, tabled in zip(("0", "2"), action.psi, usual, strict=True):
        if own < tabled:
            yield Doubt(
                "ponderacao",
                Message(
                    "A ação «{}» tem {} = {}, abaixo do {} da tabela 11.2.",
                    action.name,
                    FieldName(f"psi{name}"),
                    brief(own),
                    brief(tabled),
                ),
                f"vale ψ{name} = {brief(own)} para a ação «{action.name}»",
            )


def _kind_doubts(action: Action) -> Iterator[Doubt]:
    """A live load may be taken as permanent, as «Sobrecarga» often names the finishes."""
    named = kinds_named(action.name) or set(filter(None, [case_kind(action.name)]))
    if named and action.kind not in named and (named, action.kind) != ({"variavel"}, "permanente"):
        yield Doubt(
            "ponderacao",
            Message(
                "Pelo nome, a ação «{}» é do tipo {}, mas foi combinada como {}: confira o tipo, "
                "de que vêm os coeficientes e os sentidos.",
                action.name,
                Choice(min(named)),
                Choice(action.kind),
            ),
            Message("a ação «{}» é do tipo {}", action.name, Choice(action.kind)),
        )


def _use_doubts(action: Action) -> Iterator[Doubt]:
    words = set(re.findall("[a-z]+", fold(action.name)))
    named = [use for use, others in uso.choices.items() if words & {use, *others}]
    if action.kind == "variavel" and action.psi and named:
        psi, use = min((USES[use].psi, use) for use in named)
        if action.psi[0] < psi[0]:
            yield Doubt(
                "ponderacao",
                Message(
                    "Pelo nome, a ação «{}» é do uso {}, de ψ0 = {}, mas foi combinada com {}: "
                    "confira {@uso}.",
                    action.name,
                    Choice(use),
                    brief(psi[0]),
                    brief(action.psi[0]),
                ),
                f"vale ψ0 = {brief(action.psi[0])} para a ação «{action.name}»",
            )


def _lifting_weights(cases: Cases) -> Iterator[Doubt]:
    """A weight typed as a downward, negative force would be taken off the others."""
    loads = gravity_loads(cases)
    pressing = sum(force for force in loads.values() if force > 0)
    for name, force in loads.items():
        if -force > _LIFTING * pressing > 0 and case_kind(name) in _GRAVITY:
            yield Doubt(
                "sinais",
                Message(
                    "A ação «{}» tem {@Nk_kN} = {}, e alivia o pilar, mas a compressão é "
                    "positiva: confira o sinal.",
                    name,
                    Force(force, 1),
                ),
                f"a ação «{name}» traciona mesmo este lance",
            )


def action_doubts(actions: Sequence[Action], cases: Cases, storey: Values) -> Iterator[Doubt]:
    """Of factors under the code's. The combinations made here are never exceptional ones."""
    yield from _lifting_weights(cases)
    for action, row in zip(actions, cases, strict=True):
        yield from _factor_doubts(action, row.values)
        yield from _share_doubts(action, row.values)
        yield from _kind_doubts(action)
        yield from _use_doubts(action)
        if action.kind in ("vento", "temperatura") and not action.reverses:
            yield premise(f"a ação «{action.name}» só atua no sentido informado")
        if action.kind == "variavel" and action.group:
            yield premise(f"as ações variáveis do grupo «{action.group}» nunca atuam juntas")
        if action.kind == "vento" and action.sway == 1:
            yield premise("a estrutura é de nós fixos, ou o vento já inclui a 2ª ordem global")
    if storey.get("gama_s", _NORMAL_STEEL) < _NORMAL_STEEL:
        yield forbidden(
            Message(
                "{@gama_s} = {} só vale em combinações excepcionais (tabela 12.1), e estas "
                "são normais. Use {}.",
                brief(storey["gama_s"]),
                brief(_NORMAL_STEEL),
            )
        )


def gravity_loads(cases: Cases) -> dict[str, float]:
    rows = (row.values for row in cases if row.values.get("tipo") in _GRAVITY and not row.faults)
    return {row["acao"]: row["Nk_kN"] for row in rows if row.keys() >= {"acao", "Nk_kN"}}


def falling_actions(downwards: Sequence[Cases]) -> Iterator[tuple[Cases, Doubt]]:
    """A digit lost in a small action would hide in the sum."""
    for above, cases in itertools.pairwise(downwards):
        upper, floor = gravity_loads(above), above[0].values.get("pavimento", "")
        trifle = _NO_TRIFLE * sum(map(abs, upper.values()))
        weights = {
            row.values.get("acao") for row in cases if row.values.get("tipo") == "permanente"
        }
        for name, force in sorted(gravity_loads(cases).items()):
            before, share = upper.get(name, 0.0), USUAL_FALL if name in weights else _LOST_DIGIT
            if before > 0 and before - force > max(share * before, trifle):
                yield cases, falling_load(f"A força normal de «{name}»", force, before, floor)


def number_in(row: Row, *names: str) -> float:
    for name in names:
        if isinstance(value := row.values.get(name), float):
            return value
    return 0.0


def bends(row: Row, moment: str) -> bool:
    least = _LEAST_ECCENTRICITY_M * abs(number_in(row, "Nsd_kN", "Nk_kN"))
    return abs(number_in(row, moment)) > max(least, _ROUNDING_KNM)


def blank_moments(downwards: Sequence[Cases], field: str) -> Iterator[tuple[int, Doubt]]:
    """By place, the storeys that leave blank a moment which all the column's others have.

    `field` names the loadings. The lowest foot may be a hinge, and only wind bends every storey
    so surely that one other is witness enough.
    """
    loadings: dict[object, list[tuple[int, Row]]] = {}
    for at, rows in enumerate(downwards):
        for row in rows:
            free = "balanco" in (row.values.get("vinculacao"), row.values.get("vinculacao2"))
            if not (free or row.faults or isinstance(row.values.get(field), Generated)):
                loadings.setdefault(row.values.get(field), []).append((at, row))
    for (name, own), moment in itertools.product(loadings.items(), MOMENTS):
        blank = [(at, row) for at, row in own if moment not in row.values]
        if len(blank) != 1:
            continue
        ((at, row),) = blank
        is_foot = moment in _BOTTOMS and at == len(downwards) - 1
        witnesses = 1 if row.values.get("tipo") == "vento" else 2
        if not is_foot and sum(bends(e, moment) for _, e in own) == len(own) - 1 >= witnesses:
            where = f" em «{name}»" if name else ""
            sentence = Message(
                "{} está em branco{}, mas os outros lances do pilar têm esse momento: informe-o "
                "ou, se é nulo, escreva 0.",
                FieldName(moment),
                where,
            )
            yield at, Doubt("combinacoes", sentence, "os momentos em branco são nulos")


def unamplified_winds(storeys: Sequence[Cases]) -> Iterator[tuple[Cases, Doubt]]:
    """γz is the whole building's, so one wind has one, on whichever row it was typed."""
    winds = [
        (cases, row.values.get("acao"), number_in(row, "gama_z"))
        for cases in storeys
        for row in cases
        if row.values.get("tipo") == "vento"
    ]
    largest: dict[object, float] = {}
    for _, name, own in winds:
        largest[name] = max(own, largest.get(name, 0.0))
    for cases, name, own in winds:
        if largest[name] > max(own, _FIXED_NODES):
            sentence = Message(
                "Em outros lances, a ação «{}» tem {@gama_z} = {}, mas neste {}: ele é do "
                "edifício todo, e deve estar em todas as linhas dessa ação.",
                str(name),
                brief(largest[name]),
                f"tem {brief(own)}" if own else "ele está em branco",
            )
            said = f"neste lance, a ação «{name}» é menos majorada que nos outros"
            yield cases, Doubt("ponderacao", sentence, said)


def _lateral_actions(peers: Sequence[Cases]) -> tuple[set[str], set[str]]:
    """By key, the winds, and the other actions that put no axial force on any of the columns."""
    rows = [row for cases in peers for row in cases if isinstance(row.values.get("acao"), str)]
    keyed = [(loading_key(row.values["acao"]), row) for row in rows]
    winds = {key for key, row in keyed if row.values.get("tipo") == "vento"}
    pressing = {key for key, row in keyed if number_in(row, "Nk_kN")}
    return winds, {key for key, _ in keyed} - pressing - winds


def lost_actions(storeys: Sequence[Cases]) -> Iterator[tuple[Cases, Doubt]]:
    """A storey is held against those of its floor, as upper floors may have fewer actions.

    Several columns may leave all of the wind, or a thrust, to the others.
    """
    floors: dict[object, list[Cases]] = {}
    for cases in storeys:
        floors.setdefault(cases[0].values.get("pavimento"), []).append(cases)
    for peers in floors.values():
        names = [{row.values.get("acao") for row in cases} - {None} for cases in peers]
        firsts = (cases[0].values for cases in peers)
        columns = [own.get("pilar") or column_in(own.get("id")) for own in firsts]
        entries = ((at, name) for at, own in enumerate(names) for name in own)
        census = Census("acao", entries, columns.__getitem__)
        # Actions with no permanent one beside them have strayed from some other column.
        strays = {
            name
            for cases, own in zip(peers, names, strict=True)
            if all(row.values.get("tipo") != "permanente" for row in cases)
            for name in own
        }
        winds, thrusts = _lateral_actions(peers)
        for at, cases in enumerate(peers):
            is_windy = any(row.values.get("tipo") == "vento" for row in cases)
            spared = thrusts if is_windy else thrusts | winds
            doubts = census.doubts(at, (spared if census.is_in_company(at) else ()).__contains__)
            if (lost := strays - names[at]) and not any(doubt.name for doubt in doubts):
                doubts = (lacks("acao", map(str, lost)),)
            yield from ((cases, doubt) for doubt in doubts)
