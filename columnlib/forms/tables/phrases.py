"""What a title or a note says of the forces.

A sentence that mentions them is harmless only if all of its words are known to be, or are names.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from columnlib.forms.notation import fold, plain
from columnlib.forms.tables import lexicon
from columnlib.forms.tables.loadings import kinds_named

LONGEST = 1_000  # characters that are read of one text

_TONNES = r"(?:kn|tf|tonf|kgf?|dan|toneladas?|ton|t)"
_NUMBER = r"\d+(?:[.,]\d+)*"
_PLUS, _MINUS = r"(?:positiv\w+|\+|> ?0)", r"(?:negativ\w+|\(-\)|< ?0)"
_IS = r"(?:\W|\b(?:e|com|sinal|de|na|para|indicam?|significam?|como|n)\b)*?"
_PRESSURE = "pressao"
# Set phrases, each with the words that it amounts to. They apply in this order.
_IDIOMS = [
    (re.compile(pattern), meaning)
    for pattern, meaning in (
        (rf"\b1 ?{_TONNES} ?= ?{_NUMBER} ?\w+|(?<=convertid[oa]s) de \S+", ""),
        (r"\b\d{1,2}[/.-]\d{1,2}[/.-]\d{2,4}\b|\b(\d\d?|[a-z]{3,9})/\d{4}\b|\bs/n[o°]?\b", ""),
        (r"\bnbr ?\d+([-:/]\d+)*|\b(v|rev|revisao|versao|item|tabela)\W*\d+([./]\d+)+", ""),
        (rf"(?<![\w.,]){_NUMBER} ?[x×] ?{_NUMBER}( ?[cm]m)?\b(?! ?[nm]k)", ""),
        (r"\bfolha \d+ ?/ ?\d+|\bexceto onde indicado", ""),
        (r"\bcoeficientes de (pondera\w+|seguranca): (?=(γ|gama)[ _]?[cs]\b)", ""),
        # A pressure, a density or a speed describes the building; it is no load on a column.
        (rf"({_NUMBER} ?)?(?<![a-z])({_TONNES} ?/ ?c?m\^?[23]|m/s|kpa)\b", _PRESSURE),
        (rf"{_NUMBER} ?mpa\b", ""),
        (
            r"\b(reservatorios?|caixas?|tanques?|silos?|pontes?|talhas?|gruas?|elevador(es)?"
            r"|piscinas?"
            rf"|estacas?|veiculos?|capacidade)\b[a-z '’]{{0,24}}?[ :(]+{_NUMBER} ?{_TONNES}\b",
            "carga",
        ),
        (r"\bsistema (mks|tecnico)\b", "unidades mks"),
        (r"\btensoes admissiveis|\b(coef\w*|fator\w*)( de)? seguranca\W+nao", "caracteristicos"),
        (r"\bnao (foi |foram )?aplicad\w+", "falta"),
        (r"\b(centro de distribuicao|terminal|transportadora|transportes?) de cargas?", "local"),
        (r"\b(areas?|elevador(es)?|torre|bloco|escadas?|ordem|entrada|hall|acesso|patio|postos?"
         r"|pavimento) de servicos?", "local"),
        (r"\b(cobrimentos?|resistencias?|diametros?|dimensoes) (nomina|caracteristic)\w+"
         r"( a (compressao|tracao))?|\be caracteristicas|\bcaracteristicas geometricas"
         r"|\bvalores (nomina|caracteristic)\w+ d\w+ (materia|concreto|aco\b|sec|resist)\w*",
         "materiais"),
        (r"\b(sem (o |a )?)?((coeficiente|majoracao) )?(por |de |do |pelo )?"
         rf"((gama|γ)[ _]?[csnz]\b( ?= ?{_NUMBER})?|(?<=coeficiente )adicional)", "materiais"),
        (rf"\bcompressao{_IS}{_PLUS}|\btracao{_IS}{_MINUS}", "compressao"),
        (rf"{_PLUS}{_IS}compressao|{_MINUS}{_IS}tracao", "compressao"),
        (r"\bnao (e )?((precis|necessari)\w+ )?(majorar|multiplicar)( novamente| de novo)?"
         r"|\bsem necessidade de majora\w+|\bsem escala|\b(els|sls) a parte", ""),
        (r"\b(nao|sem|s/) ?((foram|estao|sao|ainda|o|os|a|de|coef\w*\.?|fator\w*) )*"
         r"(majora|pondera|fatora|seguranca|gama|γ)\w*|\b(sem|s/) (os? )?coef\w*",
         "caracteristicos"),
        (r"\bnao (\w+ )?(acumulad|inclu|consider|contempl)\w+", "falta"),
        # Initials, and firms that are named before their trade.
        (r"\b\w+(?= (ltda|engenharia|projetos|construtora|construcoes|incorporadora|estruturas)\b)"
         r"|(?:(?<=construtora )|(?<=bloco )|(?<=torre ))\w\w\b", ""),
        (r"\bdividido pel[ao]", ""),
        (r"\bmomentos? positivos? tracion[\w ]*", ""),  # either face serves, if both ends agree
        (r"\b(de|para|por) (um|1|cada) (so )?(pav|andar|piso|laje)\w*", "parcial"),
        (r"\bg ?\+ ?q\b", "carga"),
        (r"(γ|gama)[ _]?f ?[=:] ?1([.,]0+)?(?![.,]?\d)", "caracteristicos"),
        (r"\b(so|somente|apenas) [gq]\b|\b(coef\w*\.?|fator)\W+(?=\d)", "carga parcial"),
        (r"\b(valem? (por|para)|representam?) (?=\d)", "multiplicar"),
        (r"\(-\)|< ?0|(?<=tracao)\W*\+", "negativo"),
        (r"\bs/", "sem "),
        (r"(?<=quilo)-|(?<=kilo)-|(?<=[as])[- ]forca\b(?<!\ba forca)(?<!\bda forca)", ""),
    )
]  # fmt: skip
# The words without which no idiom or scale could raise a doubt.
_OPENS_AN_IDIOM = re.compile(
    r"nao|sem|[gqsx×*÷/^]|vezes|milhares|valem?|representam?|coef\w*|fator|limites?"
    r"|tecnico|admissiveis"
)
_LETTERS_OR_SIGN = re.compile(r"[^\W\d_]+|[×*÷/^]")
_FACTORED = re.compile(
    r"\b(majorad|ponderad|multiplicad|fatorad)[oa]s\b( (por|com) (1[.,]40?|γ ?f|gama.?f))?"
    r"|(\b[nm]s?k ?)?([x×*·]|vezes) ?1[.,]40?\b|\b1[.,]40? ?([x×*·(]|vezes|(?=[nm]k))"
    r"|\b[nm]s?d ?= ?(γ|gama)[ _]?f?"
)
_STATED_FACTOR = re.compile(r"(γ|gama)[ _]?[fgq] ?[=:] ?1[.,][2-5]\d?")
_SENTENCE = re.compile(r"[;|]| - |(?<=\w{5})\. |(?<=\d)\. ")
_TOKEN = re.compile(
    r"(?P<scale>(?<![a-z])[x×*÷] ?(?!0|90\b|180|270)\d[\d.,]*|"
    r"(?<![\w.,])\d[\d.,]*(?:[x×]| [x×](?! \w)| ?vezes)"
    r"(?![\w ]*\d)\b|10 ?(?:\^|e)\d|(?<=[a-z] )/ ?10+\b|\bmilhares\b)"
    r"|(?P<share>\d[\d.,]* ?%)"
    r"|[a-z]+(?:(?: ?[.·⋅*x×] ?|[/-])(?:[cm]?m|ft|in)\b)|\d+(?:[.,]\d+)*|[^\W\d_]+\d*|[(\[:=]"
)
_ARM = re.compile(r"(.+?)(?: ?[.·⋅*x×-] ?|(/))?([cm]?m|ft|in)")
_BEFORE_A_UNIT = {"em", "in", "unidade", "unidades", "unid", "unit", "units", "para"}
_PARTICIPLE = re.compile(r"\w{3,}[ai]d[ao]s")
_CAPITALISED = re.compile(r"(?<=\w\W)\W*([A-ZÀ-Ý]\w+)|^([A-ZÀ-Ý]\w+)(?=[:,]| (?:d\w\w? )?[A-ZÀ-Ý])")


class StatedUnit(NamedTuple):
    """A unit as `word` spells it. `key` is ours for it, and blank if no header can be in it."""

    key: str
    word: str
    is_size: bool = False


class Gist(NamedTuple):
    """The units that a text gives, and what else it may say against the table's forces."""

    units: tuple[StatedUnit, ...] = ()
    unfactored: bool = False  # they are not design forces
    unclear: bool = False  # anything else that was not understood


def _spelled_out(folded: str) -> str:
    for idiom, meaning in _IDIOMS:
        folded = idiom.sub(f" {meaning} " if meaning else "", folded)
    return folded


def without_idioms(folded: str) -> str:
    """With plain words in the place of the set phrases about forces, which `gist` judges."""
    return _FACTORED.sub(" carga ", _spelled_out(folded))


def _key_of(word: str, units: Mapping[str, re.Pattern[str]]) -> str | None:
    return next((key for key, spelt in units.items() if spelt.fullmatch(word)), None)


def _load_unit(word: str, *, expected: bool) -> str | None:
    """The key of a force, a moment or a line load."""
    armed = _ARM.fullmatch(word)
    for force, slash, arm in ((word, "", ""), *([armed.groups("")] if armed else ())):
        key = _key_of(force, lexicon.FORCE_UNITS)
        if key is None and (expected or (arm and not word.isalpha())):
            key = _key_of(force, lexicon.DOUBTFUL_FORCE_UNITS)
        if key is not None:
            return key + slash + arm if key and arm not in ("ft", "in") else ""
    return None


def _units(words: list[str], *, of_forces: bool) -> Iterator[StatedUnit]:
    """Puts a mark in the place of each, and of each load that is stated with one."""
    of_sizes = any(map(lexicon.SIZES.fullmatch, words)) or len(set(words) - {"em", "("}) == 1
    listing = False
    for at, word in enumerate(words):
        before = words[at - 1] if at else ""
        # After a force's name, «(N)» is its symbol.
        is_symbol = word == "n" and not (at == 2 and lexicon.FORCES.fullmatch(words[0]))
        bracketed = before in ("(", "[", ":") and of_forces and not is_symbol
        counted = before[:1].isdigit()
        expected = listing or bracketed or (counted and word in ("t", "ton", "dan", "kg"))
        word = "tm" if word == "mt" and listing and of_forces else word
        if (key := _load_unit(word, expected=expected or words == [word] != [word[0]])) is not None:
            words[at] = "#load" if counted else "#unit"
            yield from () if counted else [StatedUnit(key, word)]
        key = None if counted else _key_of(word, lexicon.SIZE_UNITS)
        if key is not None and (of_sizes or (listing and not key)):
            words[at] = "#unit"
            yield StatedUnit(key, word, is_size=True)
        is_label = word in _BEFORE_A_UNIT and (of_forces or word != "para")
        listing = is_label or (listing and words[at] in ("#unit", ":", "=", "(", "e", "m"))


def _unknown(words: Sequence[str], names: set[str]) -> Iterator[str]:
    """Its words that are neither plain nor part of a name."""
    naming = False
    for before, word in zip(["", *words], words, strict=False):
        if lexicon.FORCES.fullmatch(word):
            naming &= before in ("de", "do", "da", "dos", "das")
        elif word in lexicon.NAMING:
            naming = True
        elif not (word in lexicon.PLAIN or lexicon.WEAK_FORCES.fullmatch(word)):
            is_name = (naming or word in names) and not _PARTICIPLE.fullmatch(word)
            is_code = not word.isalpha() and word[0] != "#" and not re.search("[.,]", word)
            if not (is_name or is_code):
                yield word


def _sentence(text: str, names: set[str], *, design: bool, strict: bool) -> Gist:
    text, factored = _FACTORED.subn(" carga ", text)
    text = _STATED_FACTOR.sub("γf", text)
    words = [f"#{each.lastgroup}" if each.lastgroup else each[0] for each in _TOKEN.finditer(text)]

    def has(*kinds: re.Pattern[str]) -> bool:
        return any(kind.fullmatch(word) for kind in kinds for word in words)

    strict &= _PRESSURE not in words
    of_forces = has(lexicon.FORCES, lexicon.WEAK_FORCES, lexicon.FACTOR)
    units = tuple(_units(words, of_forces=of_forces))
    of_forces |= any(not unit.is_size for unit in units) or bool({"limite", "limites"} & {*words})
    alone = strict and len([word for word in words if word.isalpha()]) == 1
    service = has(lexicon.UNFACTORED) or ((of_forces or alone) and has(lexicon.WEAK_UNFACTORED))
    beside = "fluencia" in words or ({"elu", "uls"} & {*words} and has(lexicon.SERVICE_STATE))
    if service and design and not (factored or beside):
        return Gist(units, unfactored=True)
    to_factor = design and has(lexicon.FACTOR)
    kinds = lexicon.UNFACTORED, lexicon.WEAK_UNFACTORED, lexicon.FACTOR
    words = [word for word in words if not any(kind.fullmatch(word) for kind in kinds)]
    unclear = "#load" in words or has(lexicon.ARITHMETIC) or (strict and "sem" in {*words} - names)
    # As «Cargas permanentes» does, a title may give the table to one action alone.
    if strict and design and (has(lexicon.FORCES) or words[:1] in (["peso"], ["carga"], ["caso"])):
        unclear |= len(kinds_named(text)) == 1 and not has(lexicon.AMONG_OTHERS)
    if of_forces or service:
        unclear |= has(lexicon.QUALIFYING) or (strict and any(_unknown(words, names)))
    if unclear and design and (to_factor or factored or service):
        return Gist(units, unfactored=True)
    return Gist(units, unclear=unclear)


@lru_cache(4096)
def _is_idle(word: str) -> bool:
    """Whether a note needs some other word than this one to raise anything."""
    word = fold(word)
    kinds = (lexicon.FORCES, lexicon.WEAK_FORCES, lexicon.UNFACTORED, lexicon.FACTOR)
    return not (
        any(kind.fullmatch(word) for kind in (*kinds, lexicon.ARITHMETIC, _OPENS_AN_IDIOM))
        or _load_unit(word, expected=True) is not None
        or _key_of(word, lexicon.SIZE_UNITS) is not None
    )


@lru_cache(4096)
def gist(text: str, *, design: bool, strict: bool) -> Gist:
    """`design` says that the forces were taken as design ones.

    A title is read `strict`ly. A row's note is free speech, in which unknown words are let be.
    """
    text = plain(text[:LONGEST])
    if not strict and all(map(_is_idle, _LETTERS_OR_SIGN.findall(text))):
        return Gist()  # as most notes are, which a long table has by the thousand
    found = () if text.isupper() else _CAPITALISED.findall(text)
    names = {fold("".join(each)) for each in found}
    folded = _spelled_out(fold(text))
    parts = [_sentence(s, names, design=design, strict=strict) for s in _SENTENCE.split(folded)]
    return Gist(
        tuple(unit for part in parts for unit in part.units),
        any(part.unfactored for part in parts),
        any(part.unclear for part in parts),
    )
