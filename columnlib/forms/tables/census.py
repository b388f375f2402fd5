"""The loadings of all of a table's columns, by which one that has lost a row stands out."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from functools import cached_property, lru_cache
from typing import Any

from columnlib.core.doubts import Doubt, premise
from columnlib.core.messages import Message
from columnlib.forms.rows import COMBINATION, Row
from columnlib.forms.tables.loadings import (
    are_bare_winds,
    are_load_cases,
    are_shifted,
    is_service,
    kinds_named,
    lacks_a_base_moment,
)
from columnlib.forms.tables.names import name_key

LEAST_SUFFIX = " (N mín)"  # ends a combination's second row, which only some columns need
_COMPARED = 50  # of the commonest sets of loadings
_LISTED = 4

_FACTOR = r"\d+,\d+(?:×\d+,\d+)?"
_TERM = re.compile(rf"(?:^|([-+]) )({_FACTOR}) (.+?)(?= [-+] {_FACTOR} |$)")  # "+ 1,4 Q"
_COLUMN = re.compile(r"(?<![a-z])p(?:ilar)?[ _-]?0*(\d+)", re.IGNORECASE)
_LETTERED = re.compile(r"(?<![^\W_])([a-z]{1,2})-?0*(\d+)", re.IGNORECASE)  # «A1», «PB-12»

ONLY_SERVICE = Doubt(
    "caracteristicos",
    "Pelos nomes, todas as combinações deste lance são de serviço, e o cálculo pede as últimas.",
    "apesar dos nomes, as combinações são últimas, com esforços já majorados",
)
SHIFTED = Doubt(
    "combinacoes",
    "O nome de uma combinação é um número que parece a sua força normal: veja se a linha foi "
    "colada uma coluna à esquerda.",
    "o número que dá nome a uma combinação não é um esforço",
)
ONLY_CASES = Doubt(
    "caracteristicos",
    Message(
        "Pelos nomes, as linhas são casos de carga, mas cada uma foi calculada sozinha e sem "
        "majorar: combine-os, com {«columnlib combinar»} ou, na importação, com {--acao}."
    ),
    "apesar dos nomes, cada linha é uma combinação última, com esforços já majorados",
)

Loadings = frozenset[str]


class Generated(str):
    """The name of a combination made from load cases, which have had their own census."""


@lru_cache(4096)
def _terms(name: str) -> list[tuple[str, str, str]]:
    """Sign, factor and action, in a name such as «1,4 G - 0,84 V»; none in any other."""
    terms = _TERM.findall(name) if re.match(f"{_FACTOR} ", name) else []
    return sorted((sign or "+", factor, name_key("acao", action)) for sign, factor, action in terms)


@lru_cache(4096)
def loading_key(name: str) -> str:
    """Equal for one combination in two storeys, whose actions may have come in another order."""
    return " ".join(map("".join, _terms(name))) or name_key(COMBINATION, name)


def column_in(name: object) -> Hashable:
    """Equal for the storeys of one column that go by their own ids, as «P3 Térreo» does."""
    if found := _COLUMN.search(str(name)):
        return int(found[1])
    found = _LETTERED.search(str(name))
    return (found[1].lower(), int(found[2])) if found else str(name)


class Census:
    """The loadings of each column or storey. `field` names them: combinations or actions."""

    def __init__(
        self,
        field: str,
        entries: Iterable[tuple[Hashable, object]],
        column_of: Callable[[Any], Hashable] = lambda member: member,
    ) -> None:
        self._field, self._column_of = field, column_of
        self._spelt: dict[str, str] = {}
        members: dict[Hashable, list[str]] = defaultdict(list)
        for member, name in entries:
            if type(name) is str and not name.endswith(LEAST_SUFFIX):
                members[member].append(key := loading_key(name))
                self._spelt.setdefault(key, name)
        shared: dict[Loadings, Loadings] = {}
        self._sets = {
            member: shared.setdefault(frozenset(keys), frozenset(keys))
            for member, keys in members.items()
        }
        self._counts = Counter(self._sets.values())
        self._judged: dict[Loadings, tuple[list[str], tuple[Doubt, ...]]] = {}

    @cached_property
    def _commonest(self) -> list[tuple[Loadings, int]]:
        counts = self._counts.items()
        return sorted(counts, key=lambda pair: (-pair[1], sorted(pair[0])))[:_COMPARED]

    @cached_property
    def _in_company(self) -> set[Hashable]:
        """The columns that have one set of loadings throughout, as some other column has."""
        columns: dict[Hashable, set[Loadings]] = defaultdict(set)
        for member, own in self._sets.items():
            columns[self._column_of(member)].add(own)
        even = {column: sets.pop() for column, sets in columns.items() if len(sets) == 1}
        counts = Counter(even.values())
        return {column for column, own in even.items() if counts[own] > 1}

    def is_in_company(self, member: Hashable) -> bool:
        return self._column_of(member) in self._in_company

    def _is_braced(self, member: Hashable, lost: list[str]) -> bool:
        """Whether it is one of several columns that leave the wind's combinations to the others.

        A table cut short takes one combination from several columns, or several from one.
        """
        if self._field != COMBINATION or not self.is_in_company(member):
            return False
        own = [self._spelt[key] for key in self._sets[member]]
        is_windy = ["vento" in kinds_named(name) for name in (*own, *lost)]
        if any(is_windy):
            return not any(is_windy[: len(own)]) and all(is_windy[len(own) :])
        return len(lost) > max(len(own), 1) and not any(map(kinds_named, lost))

    def _lacking(self, own: Loadings) -> set[str]:
        """What half of the others have besides all of its own, or a fuller set that most share.

        Columns that each bring only their own worst combinations lack nothing.
        """
        others, votes = len(self._sets) - 1, Counter[str]()
        for theirs, count in self._commonest:
            usual = len(own) < len(theirs) and count > max(others / 2, 1)
            if usual or own < theirs:
                votes.update(dict.fromkeys(theirs - own, count))
        alike = self._counts[own] - 1
        return {key for key, count in votes.items() if 2 * count >= others and count > alike}

    def _lost(self, own: Loadings) -> list[str]:
        """What `combinar` wrote, known by its row of favourable loads alone, may lack an action."""
        names = [self._spelt[key] for key in self._lacking(own)]
        terms = [_terms(self._spelt[key]) for key in own] if names else []
        if not (all(terms) and any({factor for _, factor, _ in t} == {"1,0"} for t in terms)):
            return names
        acting = {action for each in terms for *_, action in each}
        return [name for name in names if acting >= {action for *_, action in _terms(name)}]

    def _misnamed(self, own: Loadings) -> tuple[Doubt, ...]:
        spelt = [self._spelt[key] for key in own]
        if self._field != COMBINATION:
            return ()
        if all(map(is_service, spelt)):
            return (ONLY_SERVICE,)
        return (ONLY_CASES,) if are_load_cases(spelt) else ()

    def doubts(
        self, member: Hashable, is_idle: Callable[[str], bool] = lambda _: False
    ) -> tuple[Doubt, ...]:
        """`is_idle` tells, by its key, a loading that this member can do without."""
        if (own := self._sets.get(member)) is None:
            return ()
        if own not in self._judged:
            self._judged[own] = self._lost(own), self._misnamed(own)
        lost, doubts = self._judged[own]
        if not lost:
            return doubts
        needed = [name for name in lost if not is_idle(loading_key(name))]
        if needed and not self._is_braced(member, lost):
            return lacks(self._field, needed), *doubts
        return premise(lacks(self._field, lost).premise), *doubts


def lacks(field: str, names: Iterable[str]) -> Doubt:
    quoted = [f"«{name}»" for name in sorted(names)]
    shown = ", ".join(quoted[:_LISTED])
    shown += f" e mais {len(quoted) - _LISTED}" if len(quoted) > _LISTED else ""
    one, many = ("a combinação", "as combinações")
    if field != COMBINATION:
        one, many = "a ação", "as ações"
    what = f"{many if len(quoted) > 1 else one} {shown}"
    return Doubt(
        "combinacoes",
        f"Este lance não tem {what}, que outros têm: veja se falta uma linha ou se um nome de "
        "pilar está errado.",
        f"este lance dispensa {what}",
    )


_APART = Doubt(
    "combinacoes",
    "Há linhas deste pilar com e sem o nome da combinação, e as que não o têm são calculadas à "
    "parte: dê nome a todas.",
    "as linhas deste nome que não têm combinação são de outro pilar",
)


class Groups:
    """The columns of a table of rows: how many rows each has, and the doubts about them."""

    def __init__(self, rows: Iterable[Row]) -> None:
        self.sizes: Counter[str | None] = Counter()
        self._alone: set[object] = set()
        forces: dict[str, dict[str, float]] = defaultdict(dict)
        short: dict[str, set[str]] = defaultdict(set)

        def entries() -> Iterable[tuple[str, object]]:
            for row in rows:
                self.sizes[key := row.group] += 1
                if key is None:
                    self._alone.add(row.values.get("id"))
                else:
                    name, force = row.values[COMBINATION], row.values.get("Nsd_kN")
                    if isinstance(name, str) and isinstance(force, float):
                        forces[key][name] = force
                        short[key].update([name] * lacks_a_base_moment(row.values))
                    yield key, name

        self._census = Census(COMBINATION, entries(), column_in)
        self._uncombined = {key for key, own in forces.items() if are_bare_winds(own)}
        self._shifted = {key for key, own in forces.items() if are_shifted(own, short[key])}

    def judged(self, row: Row) -> Row:
        """With the doubts that the other rows raise about it."""
        name = row.values.get("id")
        apart = name is not None and name in self._alone and name in self.sizes
        doubts = self._census.doubts(row.group) + (_APART,) * apart
        doubts += (SHIFTED,) * (row.group in self._shifted)
        if row.group in self._uncombined and ONLY_CASES not in doubts:
            doubts += (ONLY_CASES,)
        return row._replace(doubts=row.doubts + doubts) if doubts else row
