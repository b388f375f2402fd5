"""What a title or a note says of the forces.

Only a closed list counts: a unit, a load, a factor, a sign, a scale, an action left out, and a call
to change the data or hold them back.
"""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from columnlib.forms.notation import fold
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
        # What a pile can bear. Any other weight, a tank's or a crane's, may rest on the column.
        (r"\b(estacas?|tubulao|tubuloes)\b((?!\b(recebe|mais|somar|ns?d)\b)[a-z -]){0,24}?"
         r"((ø ?|\d\dx)\d+( ?c?m\b)?( de| para| -)?)?"
         rf"[ :(=]+(\d ?[x×] ?)?{_NUMBER} ?{_TONNES}\b", "carga"),
        (rf"(?<![\w.,]){_NUMBER} ?[x×] ?{_NUMBER}( ?[cm]m)?\b(?! ?[nm]k)", ""),
        # A pressure, a density or a speed describes the building; it is no load on a column.
        (rf"({_NUMBER} ?)?(?<![a-z])({_TONNES} ?/ ?c?m\^?[23]|m/s|kpa)\b", _PRESSURE),
        # A quantity of steel, and a check that is made apart.
        (r"(^|\b(consumo|peso)( total)? d[eo] )aco[ :]*"
         rf"(\(kg\)[ :]*({_NUMBER})?|{_NUMBER} ?(kg|t)\b)", ""),
        (r"\b(flechas?|deslocamentos?|fissuracao)( verificad\w+)?( [nd]o| em)? els$"
         r"|^els verificado\b", ""),
        (r"\bsistema (mks|tecnico)\b", "unidades mks"),
        (r"\btensoes admissiveis|\b(coef\w*|fator\w*)( de)? seguranca\W+nao", "caracteristicos"),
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
         r"|\bsem necessidade de majora\w+|\b(els|sls) a parte", ""),
        (r"\b(nao|sem|s/) ?((foram|estao|sao|ainda|o|os|a|de|coef\w*\.?|fator\w*) )*"
         r"(majora|pondera|fatora|seguranca|gama|γ)\w*|\b(sem|s/) (os? )?coef\w*"
         r"|\b(majorad|ponderad)\w+\W+nao$|\bnon pondere\w+",
         "caracteristicos"),
        # Initials, and firms that are named before their trade.
        (r"\b\w+(?= (ltda|engenharia|projetos|construtora|construcoes|incorporadora|estruturas)\b)"
         r"|(?:(?<=construtora )|(?<=bloco )|(?<=torre ))\w\w\b", ""),
        (r"\bmomentos? positivos? tracion[\w ]*", ""),  # either face serves, if both ends agree
        (r"(γ|gama)[ _]?f ?[=:] ?1([.,]0+)?(?![.,]?\d)", "caracteristicos"),
        (r"\bs/", "sem "),
        (r"(?<=quilo)-|(?<=kilo)-|(?<=[as])[- ]forca\b(?<!\ba forca)(?<!\bda forca)", ""),
    )
]  # fmt: skip
_ACTION = (
    r"(?:vento|peso proprio|sobrecargas?|momentos|empuxos?|desaprumo|reservatorio|caixa d.agua"
    r"|(?:efeitos de )?(?:2a|segunda) ordem)"
)
_LOADS = r"(?:cargas?|esforcos?|momentos?|forcas?|valor(?:es)?)"
_CHANGES = re.compile(
    "|".join(
        (
            # Calls to change the data, or to hold them back
            r"\b(somar|acrescentar|acrescer|adicionar|subtrair|descontar|multiplicar|dividir por"
            r"|falta(m|ndo)?|provisori[oa]s?|preliminar(es|y)?|nao (usar|utilizar)|do not use"
            r"|obsolet[oa]s?|desatualizad[oa]s?)\b|^\W*(rever|a confirmar|cancelado)\W*$",
            rf"\b(rever|dobrar|aumentar|reduzir|metade d[ao]s?|dobro d[ao]s?) ([ao]s? )?{_LOADS}",
            rf"\b{_LOADS} (a confirmar|estimad|dobrad|nao acumulad|por metro)",
            # Sums, and a load whose unit is in its label
            rf"\({_TONNES}([.·/]?c?m)?\)[ :=]+-?[\d.,]*[1-9]",
            r"(\bmais |(?<![\w)])\+ ?)(\d+|um|dois|tres) (pavimento|andar)|^\+ ?\d{1,4} ?%?$",
            rf"\b{_LOADS} (por|de (um|1|cada)) (so )?(pav|andar|piso)",
            r"\b(valem? (por|para)|representam?) \d",
            # An action left out
            rf"\b(sem|exceto|excluindo|nao (inclu|consider)\w+) +([ao]s? )?{_ACTION}",
            rf"\b{_ACTION}\b.{{0,30}}(\bnao (\w+ )?(inclu|consider)|\ba parte\b|: nao$)",
            r"\b(so|somente|apenas) (cargas? )?(permanente|vertica|gravitaciona|[gq]\b)",
            r"\b1[.,]0 ?g ?\+",
            # Signs; those that agree with ours were struck out
            rf"\bcompressao{_IS}{_MINUS}|\btracao{_IS}{_PLUS}",
            rf"{_MINUS}{_IS}compressao|\bpositiv\w+{_IS}tracao",
            r"\b(sina(l|is)|m[xy]|b e h) (invertid|trocad)",
        )
    )
)
_TO_FACTOR = re.compile(
    r"\baplicar\b.*(γ|gama|coef|fator)|(γ|gama|coef|fator).*\baplicar\b"
    r"|(?<!nao )\b(devem?|a) ser(em)? (majorad|ponderad)"
)
_REPEATED = re.compile(r"cada|repete|tipo")  # what a scale may multiply, besides the forces
_FACTORED = re.compile(
    r"\b(majorad|ponderad|multiplicad|fatorad)[oa]s\b( (por|com) (1[.,]40?|γ ?f|gama.?f))?"
    r"|(\b[nm]s?k ?)?([x×*·]|vezes) ?1[.,]40?\b|\b1[.,]40? ?([x×*·(]|vezes|(?=[nm]k))"
    r"|\b[nm]s?d ?= ?(γ|gama)[ _]?f?"
)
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


class StatedUnit(NamedTuple):
    """A unit as `word` spells it. `key` is ours for it, and blank if no header can be in it."""

    key: str
    word: str
    is_size: bool = False


class Gist(NamedTuple):
    """The units that a text gives, and what else it may say against the table's forces."""

    units: tuple[StatedUnit, ...] = ()
    unfactored: bool = False  # they are not design forces
    changed: bool = False  # they are to be changed, or held back


def _spelled_out(folded: str) -> str:
    for idiom, meaning in _IDIOMS:
        folded = idiom.sub(f" {meaning} " if meaning else "", folded)
    return folded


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
        expected = listing or bracketed or (counted and word in ("t", "ton", "dan", "kg", "mn"))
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


def _sentence(text: str, *, design: bool, strict: bool) -> Gist:
    if design and _TO_FACTOR.search(text):
        return Gist(unfactored=True)
    text, factored = _FACTORED.subn(" carga ", text)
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
    is_bare = not any(word.isalpha() for word in words)
    scales = "#scale" in words and (of_forces or is_bare or has(_REPEATED))
    changed = scales or "#load" in words or ("#share" in words and has(lexicon.FORCES))
    # As «Cargas permanentes» does, a title may give the table to one action alone.
    if strict and design and (has(lexicon.FORCES) or words[:1] in (["peso"], ["carga"], ["caso"])):
        changed |= len(kinds_named(text)) == 1 and not has(lexicon.AMONG_OTHERS)
    return Gist(units, changed=changed or bool(_CHANGES.search(text.strip())))


@lru_cache(4096)
def gist(text: str, *, design: bool, strict: bool) -> Gist:
    """`design` says that the forces were taken as design ones.

    A title is read `strict`ly: «Serviço» or «Cargas permanentes» then speaks of all the forces.
    """
    sentences = _SENTENCE.split(_spelled_out(fold(text[:LONGEST])))
    parts = [_sentence(each, design=design, strict=strict) for each in sentences]
    return Gist(
        tuple(unit for part in parts for unit in part.units),
        any(part.unfactored for part in parts),
        any(part.changed for part in parts),
    )
