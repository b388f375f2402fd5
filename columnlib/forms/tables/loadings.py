"""What the name of a loading, or the header of a force, says that it is."""

import re
from collections.abc import Iterable, Mapping, Set
from functools import lru_cache

from columnlib.forms.notation import fold

_WORD = re.compile(r"[a-z]+")
_KINDS = {
    "permanente": "permanente permanentes proprio dead",
    "variavel": "sobrecarga acidental variavel live",
    "vento": "vento wind",
    "temperatura": "temperatura temperature thermal",
}
_KIND_OF = {word: kind for kind, words in _KINDS.items() for word in words.split()}
_WIND_SYMBOL = re.compile(r"[vw] ?[+-]?([xy]|0|90|180|270)[+-]?")
_THERMAL = re.compile(r"(^|\b(acao|carga|variacao|dilatacao|efeito) )termic[ao]\b")
_NO_KIND = re.compile(r"\b(nao|sem|quebra|corta)[ -]\w+|\b(area|elevador) de servico")
_SYMBOLS = dict.fromkeys(("g", "gk", "ng", "ngk", "pp", "cp", "dl", "sdl"), "permanente")
_SYMBOLS |= dict.fromkeys(("perm", "alvenaria", "revestimento"), "permanente")
_SYMBOLS |= dict.fromkeys(("q", "qk", "nq", "nqk", "sc", "scu", "ll", "acid"), "variavel")
# What looks like a sum in the name of one action: a sense, an intensity, a list of finishes.
_DETAIL = re.compile(
    r"\+ ?[xy]\b|[\d.,]+ ?(kn|tf|kgf?) ?/ ?m\w?|\b(com|sem) excentricidade"
    r"|\+ ?(revestimento|alvenaria|parede|enchimento|contrapiso)s?\b"
)
_UNFACTORED_SUM = re.compile(r"1[.,]0+ ?[a-z]+\d?( ?[-+] ?(1[.,]0+|0[.,]\d+) ?[a-z]+\d?)+")
_SUM = re.compile(
    r"\w ?\+ ?[a-z(]|\d[.,]\d|\b(elu|uls|comb[a-z]*|com|sem|principal|ultima)(?![a-z])"
    r"|^(c|cb|u) ?\d+$"
)
_SERVICE = re.compile(
    r"(?<![a-z])(comb[a-z]*?)?(els(?![a-z]{4})|sls|servico|service|caract|quase[ -]?permanente"
    r"|(rara|freq|frequente|[nm]k|cqp|cf|serv|utilizacao)(?![a-z]))"
)
_ULTIMATE = re.compile(r"(?<![a-z])(elu|uls|ultima|majorad)|1[.,]4")
_CHARACTERISTIC_FORCE = re.compile(r"([nmpvf][abxyz123]?s?k[abxyz123]?|caract[a-z]*)")
_LISTED = re.compile(r"comb|cb? ?\d+$|n\w{0,2}\W*max")  # as combinations are, and no load case
_NOT_FACTORED = re.compile(r"\b(nao|sem|s/) ?(majora|pondera|fatora|coef)\w*")
_ONE_ACTION = re.compile(r"\belu\b[^+]*\b([gqvw]|vento|permanente)\W*$")
_FIGURE = re.compile(r"-?(\d+(?: \d{3})?(?:[.,]\d+)?)(?: ?kN)?")
_ANGLES = frozenset(range(0, 360, 45))
_USUAL_INDEX = 120  # the largest number that a lone combination commonly has
_BLOCK, _FIRST_OF_A_BLOCK = 100, 10  # as in 101, 201 and 301
_INDEXED = re.compile(r"\d+([.,]\d+$|\b(?![.,]\d))")  # a number, or a row that derives from one
_WEIGHTLESS = 0.3  # of the largest N: a combination, with its dead load, has more
_BUILT = r"(pavimentos|pavtos|pavs|andares|pisos|lances|pilares)(tipo|iguais)?"
_MULTIPLIER = re.compile(
    r"(n[o°]?|num|numero)?(de)?(rep|repet[a-z]*|qtde?|quant|quantidade|vezes|qty|count)"
    rf"|(n[o°]?|num|numero|qtde?|quant|quantidade)?(de)?{_BUILT}|(qtde?|quant|n[o°]?|num|numero)(de)?(pav|pavto)"
    r"|multiplicador"
)


def kinds_named(name: str) -> set[str]:
    """The kinds of action that it spells out."""
    text = _THERMAL.sub("temperatura", _NO_KIND.sub("", fold(name)))
    if _WIND_SYMBOL.fullmatch(text):
        return {"vento"}
    return {_KIND_OF[word] for word in _WORD.findall(text) if word in _KIND_OF}


@lru_cache(4096)
def case_kind(name: str) -> str | None:
    """The kind of the one action that it names, in words or by its symbol."""
    text = _DETAIL.sub("", fold(name))
    kinds = kinds_named(name) or {_SYMBOLS.get("".join(_WORD.findall(text)), "")} - {""}
    return None if _SUM.search(text) or len(kinds) != 1 else kinds.pop()


def are_load_cases(names: Iterable[str]) -> bool:
    """Whether one names a permanent load alone, and none is known for a combination's.

    With no permanent one among them, they are combinations that go by their principal action.
    """
    own = list(names)
    sums = (_SUM.search(_DETAIL.sub("", fold(name))) for name in own)
    return "permanente" in map(case_kind, own) and not any(sums)


def is_ultimate(name: str) -> bool:
    return bool(_ULTIMATE.search(fold(name)))


def are_bare_winds(forces: Mapping[str, float]) -> bool:
    """Whether the rows named as winds hold none of the weight that another has, by their N.

    Suction does as much to a light roof, whose combinations go by their principal action.
    """
    winds = [abs(force) for name, force in forces.items() if case_kind(name) == "vento"]
    if not winds:
        return False
    most, name = max((force, name) for name, force in forces.items())
    is_combined = case_kind(name) == "variavel" or is_ultimate(name) or _LISTED.match(fold(name))
    return max(winds) < _WEIGHTLESS * most and not is_combined


def lacks_a_base_moment(values: Mapping[str, object]) -> bool:
    """As a row does whose forces all slid one cell to the left."""
    return "MB_kNm" not in values or ("MA2_kNm" in values and "MB2_kNm" not in values)


def _is_in_a_series(number: float, numbers: Set[float]) -> bool:
    """As 101 and 102 are, or 101 and 201, or the winds at 90 and 180 degrees."""
    is_angle = number in _ANGLES and len(numbers & _ANGLES) > 1
    alike = [each for each in numbers if (each - number) % _BLOCK == 0 and each > _BLOCK]
    is_in_blocks = 0 < number % _BLOCK < _FIRST_OF_A_BLOCK and len(alike) > 1
    return is_angle or is_in_blocks or bool({number - 1, number + 1} & numbers)


def are_shifted(forces: Mapping[str, float], short: Set[str] = frozenset()) -> bool:
    """Whether a name is a number in no series, over its own N and as large as the others'.

    It must pass that N by less if its row is `short` of a base moment, and least if no other is.
    """
    figures = filter(None, map(_FIGURE.fullmatch, forces))
    numbered = {each[0]: float(each[1].replace(",", ".").replace(" ", "")) for each in figures}
    numbers = set(numbered.values())
    words = (name for name in forces if name and name not in numbered)
    worded = [forces[name] for name in words if not _INDEXED.match(name)]

    def is_a_force(name: str, number: float) -> bool:
        own, least = abs(forces[name]), _WEIGHTLESS * max(worded or forces.values())
        is_short = name in short
        if is_short and name.startswith("-"):  # a tension, which no index is
            return number not in _ANGLES
        times = 5 if not is_short else 1 if len(short) == 1 < len(forces) else 2
        stands_out = worded or (number > _USUAL_INDEX and (is_short or own < least))
        return bool(stands_out) and number > max(times * own, least)

    return any(
        is_a_force(*each) and not _is_in_a_series(each[1], numbers) for each in numbered.items()
    )


def is_service(name: str) -> bool:
    if said := _NOT_FACTORED.search(text := fold(name)):
        # An ultimate combination may say so of its favourable action.
        return not (
            re.search("1[.,]4", text[: said.start()]) or _ONE_ACTION.search(text[: said.start()])
        )
    text = _NO_KIND.sub("", text)
    said = _SERVICE.search(text) or _UNFACTORED_SUM.fullmatch(text)
    return bool(said and not _ULTIMATE.search(text))


def is_characteristic(header: str) -> bool:
    """As «Nk (kN)» and «Mxk topo» are."""
    words = re.findall(r"[a-z0-9]+", text := fold(header))
    return any(map(_CHARACTERISTIC_FORCE.fullmatch, words)) and not _ULTIMATE.search(text)


def is_multiplier(header: str) -> bool:
    """Whether it counts how many times a row is built."""
    return bool(_MULTIPLIER.fullmatch("".join(_WORD.findall(fold(header)))))
