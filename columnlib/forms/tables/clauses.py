"""Free text as clauses: what each states, and whether it holds anything that is not understood.

A clause is of engineering if it has a subject of the trade, a quantity or a call for heed. It is
then understood only if nothing but usual words and names is left beside its statements.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from columnlib.forms.notation import fold, plain
from columnlib.forms.tables import lexicon, subjects
from columnlib.forms.tables.idle import IDLE
from columnlib.forms.tables.members import in_full, of_the_columns
from columnlib.forms.tables.phrases import LONGEST, without_idioms
from columnlib.forms.units import is_unit


class Statement(NamedTuple):
    """A `value` as typed, and what it is `of`: a field's name or symbol, or a kind of our own."""

    of: str
    value: str


class Clause(NamedTuple):
    text: str
    statements: tuple[Statement, ...]
    is_understood: bool


_N = r"\d+(?:[.,]\d+)?"
_IS = r"(?: ?\(c?m\))?(?:[ :=≥]|\bde\b)*"
_SIZE = rf"{_N}(?: ?[cm]?m\b)?"
# The wordings that are understood, in the order in which they are read. A blank names no kind:
# the first group is then a symbol.
_WORDINGS = [
    (of, re.compile(pattern))
    for of, pattern in (
        ("fy_MPa", rf"\bfy{_IS}(\d+)(?: ?mpa)?"),
        ("fyk_MPa", r"\b(ca[ -]?(?:25|50))[ab]?\b(?:(?: e |, | ?/ ?)ca[ -]?60)?"),
        ("fyk_MPa", rf"\bfyk{_IS}(\d+)(?: ?mpa)?"),
        ("fck_MPa", rf"\bc[ -]?([1-9][05])\b(?![.,]\d| ?[cm]m| ?x)|\b({_N}) ?mpa\b"),
        ("fck_MPa", rf"\b(?:fck|concreto){_IS}(\d\d)\b(?![.,]\d| ?[a-z]{{2}}\b| ?x)"),
        (
            "caa",
            r"\b(?:caa|agressividade(?: ambiental)?|classe(?: ambiental)?)\W*(?:classe )?"
            r"(iv|i{1,3}|[1-4]|fraca|moderada|(?:muito )?forte)\b",
        ),
        ("cover", rf"\b(?:(?:re)?cobrimentos?|cobr?\b\.?|cover|enrobage|c(?:nom)? ?=)"
                  rf"(?: nominal| minimo)?(?: d?[aoe]s? (?:pilares|armaduras?))?{_IS}({_SIZE})"),
        ("trrf_min", rf"\b(?:trrf|resistencia ao fogo){_IS}(\d+)(?: ?min\w*)?"),
        ("rho_max_pct", rf"\btaxa maxima{_IS}({_N}) ?%"),
        ("forma", r"\b(?:secao|section)\W+(?:em )?([ltuz])\b|\b([ltu]) ?(?=\d+ ?x)"),
        ("sides", rf"(?<![\w.,/])({_N} ?[x×] ?{_SIZE}|[1-9]\d\d?/[1-9]\d\d?)\b(?![/.,]?\d)"),
        ("diameter", rf"(?:ø|\bdiametro){_IS}({_SIZE})"),
        ("headroom", rf"\b(?:pe.direito|pd)(?: duplo)?{_IS}({_N})(?: ?m\b)?"),
        ("free", r"\b(le ?= ?2(?:[.,]0)? ?[x×*·.]? ?l)\b"),
        ("buckling", rf"\b(?:le[fxy]?|l[xy]|comp\w*\.? (?:de flambagem|equivalente))"
                     rf"{_IS}({_N})(?: ?c?m\b)?"),
        ("unbraced", r"\b((?:pe.direito|pd) duplo|sem travamento|nao (?:e )?trava(?:do)?"
                     r"|piso livre)\b"),
        ("free", r"\b(balanco|engastad[oa]\W+(?:e )?livre|topo livre|livres? no topo)\b"),
        ("pinned", r"\b(bi.?r?(?:apoiad|articulad|rotulad)|articulad|rotulad)[oa]s?\b"),
        ("pinned", r"\b(contraventad[oa]s?|travad[oa]s? (?:nas duas direcoes"
                   r"|pel[ao]s? (?:viga|laje|escada)s?))$"),
        ("biaxial", r"\b(?:flexao(?: composta)?|flexo.?compressao) (obliqua)\b"),
        ("pulled", r"^(?:pilar(?:es)? )?(tracao|tracionados?|tirantes?)$"),
        ("secao", r"\b(retangular|circular)(?:es)?\b"),
        ("soil", r"\b(contato com o solo)\b"),
        ("factor", rf"(?:γ|gama)[ _]?([fgqz] ?[=:] ?{_N})"),
        ("unfactored", rf"\bnk ?= ?({_N}(?: ?(?:kn|tf)\b)?)"),
        ("Nsd_kN", rf"\bn(?:s?d)? ?= ?({_N}(?: ?(?:kn|tf)\b)?)"),
        ("", rf"(?<![\w'])([^\W\d][\w']*) ?= ?(-?{_N}(?: ?(?:[cm]?m|kn(?:\.?m)?|tf|mpa)\b)?)"
             r"(?! ?[x×*·(]| ?[nm]k)"),
    )
]  # fmt: skip
_ORIGIN = re.compile(r"\bmk ?= ?[\d.,]+ ?[\w.]*")  # of a design moment, beside it
# After a statement's number, this makes it only a factor: «le = 0,7 L», «N = 900 x 2».
_TIMES = re.compile(r"(?<=\d) ?(?:[x×*·] ?(?![bh] ?=)[\dlh]|[lh]0?\b(?! ?[=:]))")
_QUANTITY = re.compile(
    r"(?<![a-z\d])\d[\d.,]* ?(?:%|°(?! ?(?:pav|and|sub|piso|lance))|(?:[cm]?m|metros?|kn|tf|kgf?"
    r"|min|minutos|h|horas?|hours?|dias|anos|graus|psi|ksi|barras)\b)"
    r"|(?<![\w)])\+ ?\d|[=<>≤≥] ?-?\d"
    r"|[øφ⌀] ?\d|\b(?:ca|c|r|rf|ei)-?(?:[1-9][05]|120|180)\b(?<!r10)(?<!r15)|[a-z] \d+[.,]\d\d?\b"
    r"|\bpressao\b|\?\?|!!!|\bem [ltu]\b|\w_(?:kn|k?nm|mm|m|mpa)\b"
    r"|(?:\((?:kn|tf|[cm]?m\b)[^)]*\)"
    r"|^(?:vento|carga|empuxo|momento|[nmv]s?[dk]|m[abxy]|[bhlnq]))"
    r"(?: [a-z]{3,}(?= \d{3}))?[ :]+-?\d|^mais (?:[ao]s?|uma?)\b"
    r"|\b(?:mais|outr[ao]s) (?:\d|dois|duas|tres)"
    r"|(?:^|ambiente |meio |zona )industrial$"
)
_CLAUSE = re.compile(r"[;|]| - |(?<=\w{5})\. |(?<=\d)\. |(?<=\d [cm]m)\. ")
_NEXT_CELL = re.compile(r"(?<=[a-z)]); (?=\d|ca?-?\d)")  # a label runs on into its value
_WORD = re.compile(r"\d+[oa°]\b|[^\W_]+")
_PROPER_NAME = re.compile(
    r"(?=\b([^\W\d_]+)[ .:ªº]+"  # the word before it
    r"((?:(?:d[aeo]s? )?[A-ZÀ-Ý][^\W\d_]*\b ?){1,4}))"
)
_NAMELESS = {"pilar", "pilares", "pavimento", "pavimentos", "conforme", "segundo", "modelo"}
_BEFORE_A_NAME = (lexicon.NAMING - _NAMELESS) | {"por"}
_OF_FORCES = (
    lexicon.FORCES, lexicon.WEAK_FORCES, lexicon.FACTOR, lexicon.UNFACTORED,
    lexicon.WEAK_UNFACTORED,
)  # fmt: skip
_GRAVE, _TOPIC, _FORCE, _USUAL, _OTHER = range(5)


@lru_cache(16_384)
def _kind(word: str) -> int:
    if subjects.SUBJECTS.fullmatch(word) or subjects.HEED.fullmatch(word):
        return _GRAVE
    if lexicon.ARITHMETIC.fullmatch(word):
        return _GRAVE
    if subjects.TOPICS.fullmatch(word):
        return _TOPIC
    if lexicon.FORCES.fullmatch(word) or lexicon.WEAK_FORCES.fullmatch(word):
        return _FORCE
    is_code = not (word.isalpha() or word.isdigit()) and not re.fullmatch(r"\d+[b-np-z]+", word)
    is_usual = word in subjects.USUAL or is_code or is_unit(word) or len(word) == word.isalpha()
    return _USUAL if is_usual or any(kind.fullmatch(word) for kind in _OF_FORCES) else _OTHER


def has_subject(text: str) -> bool:
    return any(_kind(word) <= _TOPIC for word in _WORD.findall(fold(text)))


def _names(text: str) -> Iterator[str]:
    """The words in capitals after «Edifício», «Rua» or «por», which may be any."""
    for opening, name in _PROPER_NAME.findall(plain(text)):
        if fold(opening) in _BEFORE_A_NAME:
            for word in fold(name).split():
                ends = word in ("com", "sem", "em", "nao", "pre", *_NAMELESS)
                if ends or subjects.HEED.fullmatch(word) or _kind(word) == _TOPIC:
                    break
                yield word


def _clause(text: str, names: set[str], gravest: int) -> tuple[Clause, list[str]]:
    """With its unknown words. Words up to the kind `gravest` make it one of engineering."""
    rest, statements, is_cut = of_the_columns(text), [], False
    for of, wording in _WORDINGS:
        for found in wording.finditer(rest):
            statements.append(Statement(of or found[1], found[found.lastindex or 0]))
            is_cut |= bool(_TIMES.match(rest, found.end()))
        rest = wording.sub(" ", rest)
    rest = without_idioms(rest)
    words = [word for word in _WORD.findall(rest) if word not in names]
    unknown = [
        word
        for before, word in zip(["", *words], words, strict=False)
        if _kind(word) in (_GRAVE, _OTHER) and not (word.isdigit() and before in subjects.NUMBERED)
    ]
    is_engineering = statements or any(_kind(word) <= gravest for word in words)
    is_understood = not (is_cut or _QUANTITY.search(rest) or (is_engineering and unknown))
    return Clause(text, tuple(statements), is_understood), unknown


@lru_cache(4096)
def clauses_of(text: str, *, is_title: bool) -> tuple[Clause, ...]:
    """Those that state something or are not understood. A title's forces are left to `gist`."""
    if len(text) > LONGEST:
        return (Clause("", (), False),)
    folded = fold(text) if is_title else _ORIGIN.sub("", fold(text))
    folded = in_full(_NEXT_CELL.sub(" ", IDLE.sub(" ", folded)))
    names, gravest = set(_names(text)), _TOPIC if is_title else _FORCE
    read = [_clause(each.strip(), names, gravest) for each in _CLAUSE.split(folded)]
    found = [clause for clause, _ in read if clause.statements or not clause.is_understood]
    # As in «C30 - não atingido», one clause may take back what another states.
    apart = (word for clause, unknown in read if clause.is_understood for word in unknown)
    if found and any(map(lexicon.QUALIFYING.fullmatch, apart)):
        found.append(Clause("", (), False))
    return tuple(found)
