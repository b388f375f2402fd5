"""From a building's rows to its columns, each with its storeys in order and their levels."""

import itertools
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from columnlib.core.doubts import Doubt
from columnlib.core.errors import describe
from columnlib.core.fields import Field, Values, names_of
from columnlib.core.messages import Message, Setting, subject_of
from columnlib.core.numbers import brief
from columnlib.design.building.levels import LOWEST_STOREY_M, PlaneLengths, StoreyLengths
from columnlib.forms.jobs.building.fields import WHOLE_COLUMN, nasce_em
from columnlib.forms.rows import COMBINATION, Row
from columnlib.forms.tables import names

_OF_THE_COLUMN = names_of(*WHOLE_COLUMN)
_NUMBERED = re.compile(r"(\D*)(\d+)(\D*)")
_UNDERGROUND = re.compile(r"sub|^\W*[bg]\W*$|\bss?\W*$|gar|bas|-$", re.IGNORECASE)


@dataclass
class StoreyRows:
    """The combinations of one storey. Its levels are known once its column has no `problem`."""

    name: str
    rows: list[Row]
    bottom_m: float = 0.0
    top_m: float = 0.0
    notes: list[str] = field(default_factory=list)

    def number(self, name: str) -> float | None:
        for row in self.rows:
            if isinstance(value := row.values.get(name), float):
                return value
        return None

    def fault(self, name: str, advice: str) -> str:
        row = self.rows[0]
        return row.locate(name, describe(name, row.values.get(name), advice))

    def doubt(self, *doubts: Doubt) -> None:
        if doubts:
            self.rows[0] = self.rows[0]._replace(doubts=self.rows[0].doubts + doubts)

    @property
    def height_m(self) -> float:
        return self.top_m - self.bottom_m

    @property
    def supports(self) -> tuple[str | None, str | None]:
        """As typed, by plane."""
        values = self.rows[0].values
        return values.get("vinculacao"), values.get("vinculacao2") or values.get("vinculacao")

    @property
    def lengths(self) -> StoreyLengths:
        def metres(name: str) -> float:
            return (self.number(name) or 0.0) / (1000 if name.endswith("_mm") else 1)

        (first, second), diameter = self.supports, 2 * metres("Re_mm")
        return StoreyLengths(
            self.bottom_m,
            self.top_m,
            PlaneLengths(first, metres("L_m"), metres("h_viga_mm"), metres("h_mm") or diameter),
            PlaneLengths(second, metres("L2_m"), metres("h_viga2_mm"), metres("b_mm") or diameter),
            metres("altura_livre_m"),
            min(filter(None, (metres("b_mm"), metres("h_mm"), diameter)), default=0.0),
        )

    @property
    def lengths_m(self) -> list[float]:
        return self.lengths.by_plane


@dataclass
class ColumnRows:
    """One column's rows, by storey from the bottom up.

    `shared` holds the fields of the whole column. With a `problem` it is not calculated.
    """

    name: str
    storeys: list[StoreyRows]
    shared: Values = field(default_factory=dict)
    problem: str = ""


class _Refused(Exception):
    """A fault that leaves a whole column without levels."""


def _grouped(rows: Iterable[Row]) -> list[ColumnRows]:
    columns: dict[str, dict[str, list[Row]]] = {}
    for row in rows:
        column, floor = str(row.values.get("pilar", "")), str(row.values.get("pavimento", ""))
        columns.setdefault(column, {}).setdefault(floor, []).append(row)
    return [
        ColumnRows(name, [StoreyRows(*storey) for storey in storeys.items()])
        for name, storeys in columns.items()
    ]


def _unreadable(row: Row, name: str) -> _Refused:
    own = [fault for fault in row.faults if subject_of(fault) == name]
    advice = "sem ele, o lance não tem lugar na prumada. Preencha-o em todas as linhas."
    return _Refused(
        own[0] if own else row.locate(name, describe(name, row.values.get(name), advice))
    )


def _is_read(own: Field, value: object) -> bool:
    """What could not be parsed stays in its row as it was typed."""
    if own.kind == "choice":
        return value in own.choices
    return own.kind != "number" or isinstance(value, float)


def _share(column: ColumnRows) -> None:
    for row in (row for storey in column.storeys for row in storey.rows):
        for own in () if _OF_THE_COLUMN.isdisjoint(row.values) else WHOLE_COLUMN:
            if (value := row.values.get(own.name)) is None:
                continue
            if not _is_read(own, value):
                raise _unreadable(row, own.name)
            if (first := column.shared.setdefault(own.name, value)) != value:
                shown = brief(first) if isinstance(first, float) else first
                advice = f"vale para o pilar inteiro, e outra linha diz «{shown}». Deixe um só."
                raise _Refused(row.locate(own.name, describe(own.name, value, advice)))


def _read_level(column: ColumnRows, storey: StoreyRows) -> None:
    first = storey.rows[0]
    for name, value in (("pilar", column.name), ("pavimento", storey.name)):
        if not value:
            raise _unreadable(first, name)
    for row in storey.rows:
        level = row.values.get("cota_m")
        if not isinstance(level, float):
            raise _unreadable(row, "cota_m")
        storey.top_m = first.values["cota_m"]
        if level != storey.top_m:
            advice = (
                f"o lance «{storey.name}» de {column.name} está repetido, pois já aparece na cota "
                f"{brief(storey.top_m)} m. Corrija o pavimento ou a cota."
            )
            raise _Refused(row.locate("cota_m", describe("cota_m", level, advice)))
    unnamed = [row for row in storey.rows if COMBINATION not in row.values]
    if len(storey.rows) > 1 and unnamed:
        advice = Message(
            "este lance de {} está repetido. Se as linhas são combinações, dê um nome a cada "
            "uma, em {@combinacao}; se não, corrija o pilar ou o pavimento.",
            column.name,
        )
        raise _Refused(unnamed[-1].locate("pavimento", describe("pavimento", storey.name, advice)))


_MANY = {
    "pilar": "parece o nome de vários pilares, mas contaria como um só nos ferros e nos totais. Dê "
    "a cada um as suas linhas; para que tenham o mesmo detalhe, ponha-os no mesmo grupo.",
    "pavimento": "parece o nome de vários pavimentos, mas contaria como um só nos ferros e nos "
    "totais. Dê a cada um a sua linha, com a sua cota; se é um só, mude-lhe o nome.",
}


def _require_one_each(column: ColumnRows) -> None:
    for storey in column.storeys:
        for field_name, name in (("pilar", column.name), ("pavimento", storey.name)):
            if names.stands_for_many(field_name, name):
                raise _Refused(storey.fault(field_name, _MANY[field_name]))


def _refuse_misnamed(columns: Sequence[ColumnRows]) -> None:
    """For rows that came through no table of ours, which would have refused them itself."""
    storeys = [(column, storey) for column in columns for storey in column.storeys]
    entries = [{"pilar": column.name, "pavimento": storey.name} for column, storey in storeys]
    for at, (name, fault) in names.misnamed(lambda: enumerate(entries), joined=True).items():
        column, storey = storeys[at]
        if not any(row.faults for each in column.storeys for row in each.rows):
            column.problem = storey.rows[0].locate(name, fault)


def _sort(column: ColumnRows) -> None:
    for storey in column.storeys:
        _read_level(column, storey)
    typed = [storey.top_m for storey in column.storeys]
    column.storeys.sort(key=lambda storey: storey.top_m)
    for lower, upper in itertools.pairwise(column.storeys):
        upper.bottom_m = lower.top_m
        if upper.top_m - lower.top_m < LOWEST_STOREY_M:
            advice = (
                f"«{upper.name}» e «{lower.name}» de {column.name} estão na mesma cota, ou quase: "
                "o lance está repetido. Corrija o pavimento ou a cota."
            )
            raise _Refused(upper.fault("cota_m", advice))
    _require_numbering(column)
    if typed not in (sorted(typed), sorted(typed, reverse=True)):
        order = ", ".join(storey.name for storey in column.storeys)
        column.storeys[0].notes.append(
            Message(
                "{@cota_m}: as linhas de {} estão fora da ordem das cotas. De baixo para "
                "cima, valeu: {}. Confira.",
                column.name,
                order,
            )
        )


def _out_of_order(column: ColumnRows, lower: StoreyRows, upper: StoreyRows, why: str) -> _Refused:
    advice = (
        f"as cotas de {column.name} estão fora de ordem: «{upper.name}» fica acima de "
        f"«{lower.name}» ({brief(lower.top_m)} m), {why}. Corrija as cotas ou os pavimentos."
    )
    return _Refused(upper.fault("cota_m", advice))


def _require_numbering(column: ColumnRows) -> None:
    """Floors whose names differ only by a number go up in its order; basements may go down."""
    series: dict[tuple[str, str], list[tuple[int, StoreyRows]]] = {}
    for storey in column.storeys:
        if match := _NUMBERED.fullmatch(storey.name):
            series.setdefault((match[1], match[3]), []).append((int(match[2][:9]), storey))
    for words, floors in series.items():
        falls = [(a[1], b[1]) for a, b in itertools.pairwise(floors) if b[0] < a[0]]
        underground = floors[0][1].top_m <= 0 or any(map(_UNDERGROUND.search, words))
        if falls and not (len(falls) == len(floors) - 1 and (underground or len(falls) > 1)):
            raise _out_of_order(column, *falls[0], "contra a numeração")


def _require_common_order(column: ColumnRows, under: Counter[tuple[str, str]]) -> None:
    for lower, upper in itertools.pairwise(column.storeys):
        if under[upper.name, lower.name] >= under[lower.name, upper.name]:
            raise _out_of_order(column, lower, upper, "ao contrário do que há em outro pilar")


def _place_base(column: ColumnRows) -> None:
    first, base = column.storeys[0], column.shared.get("cota_base_m")
    if base is None:
        lengths = first.lengths
        if lengths.longest is None:
            own = [
                fault for row in first.rows for fault in row.faults if subject_of(fault) == "L_m"
            ]
            advice = Message(
                "no primeiro lance, informe-o ou dê a cota da fundação em {@cota_base_m}."
            )
            raise _Refused(own[0] if own else first.fault("L_m", advice))
        if lengths.planes_disagree:
            advice = Message(
                "os dois planos têm comprimentos muito diferentes: informe {@cota_base_m}."
            )
            raise _Refused(first.fault("L2_m", advice))
        base = first.top_m - lengths.longest
    if first.top_m - base < LOWEST_STOREY_M:
        advice = Message(
            "não fica acima da fundação de {}, na cota {} m. Corrija {@cota_m}, "
            "{@cota_base_m} ou {@L_m}.",
            column.name,
            brief(base),
        )
        raise _Refused(first.fault("cota_m", advice))
    first.bottom_m = base


def _require_equivalent_lengths(storey: StoreyRows, lengths: StoreyLengths) -> None:
    for plane, name in enumerate(("L_m", "L2_m" if lengths.second.length else "L_m")):
        if least := lengths.unmet_equivalent_length(plane):
            advice = Message(
                "com as cotas e a viga deste lance, o comprimento equivalente é de ao "
                "menos {} m (15.6). Corrija-o, ou apague-o e informe {@altura_livre_m}.",
                brief(least, 4),
            )
            raise _Refused(storey.fault(name, advice))


def _require_every_storey(column: ColumnRows, floors: dict[str, float]) -> None:
    own = {storey.name for storey in column.storeys}
    others = {name: level for name, level in floors.items() if name not in own}
    for storey in column.storeys:
        lengths = storey.lengths
        span = f"da cota {brief(storey.bottom_m)} à {brief(storey.top_m)} m"
        if lengths.spans_the_levels:
            _require_equivalent_lengths(storey, lengths)
            if odd := lengths.at_odds_with_levels():
                storey.notes.append(
                    Message(
                        "{@cota_m}: o lance vai {}, e é assim que as barras são cortadas; o "
                        "cálculo usa o comprimento informado, de {} m. Confira-os.",
                        span,
                        brief(min(odd)),
                    )
                )
            continue
        skipped = " e ".join(
            f"«{n}»" for n, level in others.items() if lengths.passes_through(level)
        )
        if skipped or lengths.longest:
            has = f"tem {brief(lengths.longest)} m, mas " if lengths.longest else ""
            advice = Message(
                "falta {} de {}: «{}» {}iria {}. Inclua o lance que falta ou, se o "
                "pé-direito é mesmo esse, informe {}.",
                "o lance " + skipped if skipped else "um lance",
                column.name,
                storey.name,
                has,
                span,
                Setting("L_m", lengths.height),
            )
            raise _Refused(storey.fault("cota_m", advice))
    lowest = column.storeys[0]
    stands_on = lowest.lengths.stands_on
    below = [name for name, level in floors.items() if stands_on(level)]
    if below and nasce_em.get(column.shared) is None:
        lowest.notes.append(
            Message(
                "{@pavimento}: {} nasce na cota {} m, sem o lance «{}», que outros pilares têm. "
                "Valeu uma fundação nessa cota. Se ele nasce em uma viga, informe "
                "{@nasce_em = viga}; se falta esse lance, inclua-o.",
                column.name,
                brief(lowest.bottom_m),
                max(below, key=floors.__getitem__),
            )
        )


def _refusing(
    columns: Sequence[ColumnRows], *steps: Callable[[ColumnRows], None]
) -> list[ColumnRows]:
    """Those that are left without a problem."""
    for column in columns:
        try:
            for step in () if column.problem else steps:
                step(column)
        except _Refused as refusal:
            column.problem = str(refusal)
    return [column for column in columns if not column.problem]


def columns_of(rows: Iterable[Row]) -> list[ColumnRows]:
    """In the order in which they first appear."""
    columns = _grouped(rows)
    _refuse_misnamed(columns)
    sound = _refusing(columns, _require_one_each, _sort, _share)
    orders = ([storey.name for storey in column.storeys] for column in sound)
    under = Counter(pair for own in orders for pair in itertools.combinations(own, 2))
    sound = _refusing(sound, lambda column: _require_common_order(column, under), _place_base)
    floors = {storey.name: storey.top_m for column in sound for storey in column.storeys}
    _refusing(sound, lambda column: _require_every_storey(column, floors))
    return columns
