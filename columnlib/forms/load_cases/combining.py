"""`combinar`: from the load cases of each storey to a row for each of its combinations."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from columnlib.core.doubts import Doubt, premise
from columnlib.core.errors import InputError, describe
from columnlib.core.fields import Values
from columnlib.core.messages import Caption, FieldName, Message
from columnlib.core.reasoning import Chapter, Table
from columnlib.design.actions.combinations import (
    Action,
    floor_multipliers,
    in_fire,
    quasi_permanent,
    reduced_loads,
    ultimate_combinations,
)
from columnlib.design.actions.combined_forces import Forces, combine
from columnlib.design.actions.creep import CreepCoefficient, worst_lasting
from columnlib.design.actions.factors import UnknownUse, may_be_reduced
from columnlib.design.actions.memoria import Reduction, combination_chapter
from columnlib.design.building.foundation_loads import LoadCase
from columnlib.forms.load_cases.doubts import (
    action_doubts,
    blank_moments,
    falling_actions,
    lost_actions,
    unamplified_winds,
)
from columnlib.forms.load_cases.fields import (
    CLIMATE,
    FACTORS,
    FORCES,
    IMPORTED,
    OWN,
    TRAITS,
)
from columnlib.forms.load_cases.storeys import actions_along
from columnlib.forms.load_cases.values import (
    CASE_PLANES,
    DESIGN_FORCES,
    DESIGN_PLANES,
    action_of,
    case_forces,
    creep_of,
    design_values,
    group_named,
    lasting_values,
    planes_of,
    tidy,
    with_least_compression,
)
from columnlib.forms.notation import fold
from columnlib.forms.rows import Row
from columnlib.forms.tables.census import Generated

_OF_ONE_ACTION = {"acao", "tipo", "reduzir", *(each.name for each in (*TRAITS, *FORCES))}
_SETTINGS = {each.name for each in (*FACTORS, *CLIMATE)}
_COMBINED = {"combinacao", "q_base_kN_m", "Nsg_kN", "Msg_kNm", "Msg2_kNm", *DESIGN_FORCES}
_CHARACTERISTIC = {"Nsd_kN": "Nk_kN", "Tsd_kNm": "Tk_kNm", "q_base_kN_m": "qk_kN_m"} | {
    design: case
    for planes in zip(DESIGN_PLANES, CASE_PLANES, strict=True)
    for design, case in zip(*planes, strict=False)
}
FORCE_HEADERS = (
    "Lance",
    "Combinação ou caso",
    Caption("N", "kN"),
    Caption("MA", "kNm"),
    Caption("MB", "kNm"),
    Caption("MA2", "kNm"),
    Caption("MB2", "kNm"),
)
FORCE_DECIMALS = (0, 0, 1, 2, 2, 2, 2)
_SERVICE_WORDS = ("quase permanente", "incêndio: 1,2 G + 0,7 Σ ψ2 Q")
_NO_GAMMA_Z = describe(
    "gama_z",
    None,
    Message(
        "o vento NÃO foi majorado. Isso só vale se a estrutura tem nós fixos ou se a "
        "análise já inclui a 2ª ordem global; informe {@gama_z} (1, nesses casos)."
    ),
)
_REDUCIBLE = premise("os pisos cuja carga variável foi reduzida têm o mesmo uso e a mesma área")
_THIN = Message(
    "Há pilares com 2 Ac/u abaixo de {200 mm}, onde a tabela 8.1 começa. Valeu o "
    "coeficiente de fluência de {200 mm}, um pouco menor que o real; para outro, informe "
    "{@phi_fluencia}."
)


@dataclass
class Combined:
    """A table's design `rows`, with what the memória tells of how they were combined.

    A storey that could not be combined has one row, with its faults.
    `service` has the quasi-permanent and the fire forces of each storey.
    """

    rows: list[Row] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    uses: dict[tuple[Action, ...], list[str]] = field(default_factory=dict)
    reductions: list[Reduction] = field(default_factory=list)
    creep: list[CreepCoefficient] = field(default_factory=list)
    service: dict[str, tuple[Forces, Forces]] = field(default_factory=dict)
    extras: Sequence[str] = ()  # the names of the pass-through columns
    opening: Sequence[Chapter] = ()  # how the forces were imported

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def add_creep(self, storey: Values) -> Values:
        """The creep coefficient, as a value to add to the storey's rows."""
        creep = creep_of(storey)
        if creep is None:
            return {}
        if creep not in self.creep:
            self.creep.append(creep)
        if creep.below_the_table:
            self.warn(_THIN)
        return {"phi_fluencia": creep.phi}

    def chapters(self) -> list[Chapter]:
        if not (self.uses or self.creep):
            return [*self.opening]
        return [*self.opening, combination_chapter(self.uses, self.reductions, sorted(self.creep))]

    def service_table(self) -> Table:
        rows = [
            (name, word, each.most, *each.first[:2], *each.second[:2])
            for name, pair in self.service.items()
            for word, each in zip(_SERVICE_WORDS, pair, strict=True)
        ]
        return Table(
            "Esforços quase permanentes e em incêndio", FORCE_HEADERS, rows, FORCE_DECIMALS
        )


def storey_name(values: Values) -> str:
    column = values.get("pilar") or values.get("id") or ""
    return " · ".join(map(str, filter(None, (column, values.get("pavimento")))))


def by_storey(rows: Iterable[Row]) -> list[list[Row]]:
    storeys: dict[object, list[Row]] = {}
    for row in rows:
        get = row.values.get
        storeys.setdefault((get("id"), get("pilar"), get("pavimento")), []).append(row)
    return list(storeys.values())


def refused(rows: Sequence[Row], faults: Iterable[str]) -> Row:
    """The one row of a storey that has no forces to give."""
    first = rows[0]
    left_out = OWN.keys() | IMPORTED.keys() | _COMBINED
    values = {name: value for name, value in first.values.items() if name not in left_out}
    return Row(values | {"Nsd_kN": 0.0}, tuple(dict.fromkeys(faults)), 0, {}, first.extras)


def located(rows: Sequence[Row], error: InputError) -> str:
    name, value = (
        ("acao", error.action) if isinstance(error, UnknownUse) else (error.field, error.value)
    )
    culprit = next((row for row in rows if row.values.get(name) == value), rows[0])
    return culprit.locate(error.field, str(error))


def combine_rows(rows: Iterable[Row], into: Combined | None = None) -> Combined:
    """Rows with the same `id`, `pilar` and `pavimento` are the actions on one storey."""
    result = Combined() if into is None else into
    columns: dict[object, list[list[Row]]] = {}
    every = by_storey(rows)
    _mark(lost_actions(every))
    _mark(unamplified_winds(every))
    for cases in every:
        first = cases[0].values
        columns.setdefault(first.get("pilar") or first.get("id"), []).append(cases)
    for storeys in columns.values():
        levelled = all(isinstance(cases[0].values.get("cota_m"), float) for cases in storeys)
        downwards = _from_the_top(storeys) if levelled else []
        _mark(falling_actions(downwards))
        _mark((downwards[at], doubt) for at, doubt in blank_moments(downwards, "acao"))
        _mark((downwards[at], doubt) for at, doubt in actions_along(downwards))
        shared = _missing_actions(downwards)
        if not shared:
            try:
                storeys = _reduced(storeys, result)
            except InputError as error:
                shared = [str(error)]
        for cases in storeys:
            faults = [fault for row in cases for fault in row.faults] or shared
            if not faults:
                try:
                    result.rows += _combinations(cases, result)
                except InputError as error:
                    faults = [located(cases, error)]
            if faults:
                result.rows.append(refused(cases, faults))
    return result


def _mark(doubts: Iterable[tuple[Sequence[Row], Doubt]]) -> None:
    for cases, doubt in doubts:
        assert isinstance(cases, list)
        cases[0] = cases[0]._replace(doubts=(*cases[0].doubts, doubt))


def _missing_actions(downwards: Sequence[Sequence[Row]]) -> list[str]:
    """What loads a storey reaches those below it, so a gap under it is a lost row."""
    above: set[object] = set()
    for cases in downwards:
        own = {row.values.get("acao") for row in cases}
        if lost := sorted(map(str, above - own - {None})):
            return [
                f"A ação «{lost[0]}» falta em «{storey_name(cases[0].values)}», mas existe acima. "
                "Inclua a linha, com zeros se os esforços são nulos."
            ]
        above |= own
    return []


def _from_the_top(storeys: Sequence[Sequence[Row]]) -> list[Sequence[Row]]:
    return sorted(storeys, key=lambda cases: -cases[0].values["cota_m"])


def _reduction_group(row: Values) -> object:
    word, use = fold(group_named(row.get("reduzir", ""))), row.get("uso")
    return (word, use) if word and may_be_reduced(row.get("tipo"), use) else None


def _reduced(storeys: list[list[Row]], result: Combined) -> list[list[Row]]:
    rows = [row for cases in storeys for row in cases]
    if any(row.faults for row in rows):
        return storeys  # unreduced, which is the safe side
    actions = dict.fromkeys(r.values.get("acao") for r in rows if _reduction_group(r.values))
    if actions and not all("cota_m" in row.values for row in rows):
        raise InputError("cota_m", None, "a redução da carga variável conta os pisos por ela.")
    changed: dict[int, Row] = {}
    for action in actions:
        floors = [r for cases in _from_the_top(storeys) for r in cases]
        floors = [row for row in floors if row.values.get("acao") == action]
        forces = [case_forces(row.values) for row in floors]
        multipliers = floor_multipliers([_reduction_group(row.values) for row in floors])
        if min(multipliers) == 1:
            continue
        loads = reduced_loads([each.most for each in forces], multipliers)
        for row, old, multiplier, load in zip(floors, forces, multipliers, loads, strict=True):
            new = {"Nk_kN": load, "Nk_min_kN": load - (old.most - old.least)}
            said = (_REDUCIBLE,) * (tidy(load) != tidy(old.most))
            changed[id(row)] = row._replace(values=row.values | new, doubts=row.doubts + said)
            column, floor = row.values.get("pilar") or row.values["id"], row.values.get("pavimento")
            result.reductions.append((column, str(action), floor or "", multiplier, old.most, load))
    return [[changed.get(id(row), row) for row in cases] for cases in storeys]


def _shared(cases: Sequence[Row]) -> Values:
    """What passes through. It may stand on any of the rows, but they must agree."""
    storey: Values = {}
    for row in cases:
        for name, value in row.values.items():
            if name in _COMBINED:
                own = _CHARACTERISTIC.get(name)
                remedy = (
                    Message("Informe o característico, em {}.", FieldName(own))
                    if own
                    else "Apague-o."
                )
                advice: str = Message(
                    "é um valor de cálculo, e esta linha é de uma ação. {}", remedy
                )
                raise InputError(name, value, advice)
            if name == "confirmo":
                said = dict.fromkeys(each.values.get(name) for each in cases)
                storey[name] = ", ".join(filter(None, said))
            elif name not in _OF_ONE_ACTION and storey.setdefault(name, value) != value:
                advice = "difere entre as ações do mesmo lance. Repita o valor ou use outro nome."
                raise InputError(name, value, advice)
    return storey


def _gamma_z(cases: Sequence[Row]) -> float:
    return float(max(row.values.get("gama_z", 0.0) for row in cases))


def _actions(cases: Sequence[Row], storey: Values, result: Combined) -> tuple[Action, ...]:
    names = [row.values.get("acao") for row in cases]
    for name in names:
        if name is None:
            raise InputError("acao", None, "dê um nome a cada ação.")
        if names.count(name) > 1:
            raise InputError("acao", name, "aparece mais de uma vez neste lance. Use outro nome.")
    # A γz typed once, on whatever row, is meant for the winds that have none.
    given = _gamma_z(cases)
    fallback = {"gama_z": given} if given else {}
    actions = tuple(action_of(fallback | row.values, storey) for row in cases)
    kinds = {action.kind for action in actions}
    if "permanente" not in kinds:
        advice = "nenhuma ação deste lance é permanente. Inclua o peso próprio."
        raise InputError("tipo", actions[0].kind, advice)
    if "vento" in kinds and not given:
        result.warn(_NO_GAMMA_Z)
    return actions


def _combinations(cases: Sequence[Row], result: Combined) -> list[Row]:
    storey = _shared(cases)
    name = storey_name(storey)
    if not name:
        raise InputError("id", None, "uma ação precisa do nome do seu pilar. Preencha-o.")
    actions = _actions(cases, storey, result)
    forces = [case_forces(row.values) for row in cases]
    planes = planes_of(storey)
    if not planes[0].length and any(
        b.point or b.line for each in forces for b in (each.first, each.second)
    ):
        raise InputError(
            "L_m", None, "com carga transversal, a combinação precisa dele. Preencha-o."
        )
    combinations = ultimate_combinations(actions)
    lasting = quasi_permanent(actions)
    sums = combine(lasting, forces)
    worst = worst_lasting(sums, planes)
    common = {key: value for key, value in storey.items() if key not in _SETTINGS}
    common |= lasting_values(worst, planes) | result.add_creep(storey)
    if any(any(each.second[:4]) or each.second.bulge for each in forces):
        common.setdefault("flexao", "obliqua")
    if "trrf_min" in storey and (given := _gamma_z(cases)):
        common["gama_z_fi"] = max(given, storey.get("gama_z_fi", given))
    shears = [_shear_known(cases, plane[4]) for plane in CASE_PLANES]
    rows = []
    totals = combine([each.weights for each in combinations], forces)
    for combination, total in zip(combinations, totals, strict=True):
        values = (
            common
            | {"combinacao": Generated(combination.name)}
            | design_values(total, planes, shears)
        )
        if combination.windy:
            values["eta_fi"] = 0.0
        rows += with_least_compression(values, total)
    result.uses.setdefault(actions, []).append(name)
    burning = combine([in_fire(actions, each) for each in lasting], forces)
    result.service[name] = worst, worst_lasting(burning, planes)
    notes = tuple(dict.fromkeys(note for row in cases if row.line for note in row.notes))
    carried = (doubt for row in cases for doubt in row.doubts)
    doubts = tuple(dict.fromkeys([*carried, *action_doubts(actions, cases, storey)]))
    first, *rest = (Row(values, (), 0, {}, cases[0].extras, notes) for values in rows)
    reduced = (_REDUCIBLE in row.doubts for row in cases)
    given_cases = tuple(map(LoadCase, actions, forces, reduced))
    return [first._replace(doubts=doubts, cases=given_cases), *rest]


def _shear_known(cases: Sequence[Row], name: str) -> bool:
    lacking = [row.values["acao"] for row in cases if name not in row.values]
    if 0 < len(lacking) < len(cases):
        advice = (
            f"falta na ação «{lacking[0]}». Informe-o em todas as ações do lance ou em nenhuma."
        )
        raise InputError(name, None, advice)
    return not lacking
