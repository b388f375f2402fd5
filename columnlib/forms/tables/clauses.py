"""The values that free text states, each tied to its field. The other words are not interpreted."""

import re
from functools import lru_cache
from typing import NamedTuple

from columnlib.forms.notation import fold
from columnlib.forms.tables.members import in_full, of_the_columns
from columnlib.forms.tables.phrases import LONGEST

UNREADABLE = "unreadable"  # a product, or too long a text, which no row can be said to have


class Statement(NamedTuple):
    """A `value` as typed, and what it is `of`: a field's name or symbol, or a kind of our own."""

    of: str
    value: str


_N = r"\d+(?:[.,]\d+)?"
_IS = r"(?: ?\(c?m\))?(?:[ :=≥]|\bde\b)*"
_ABOUT = r"(?:[, _]?max(?:im[oa]|\.)?)?(?:[ :=≈~]|\bde\b)+"  # between a force and its value
_BARE = r"(?=\.?$| ?\(| ?/(?!\d)|, | (?:n[oa]|em|e) )"  # after a number that has no unit
_SIZE = rf"{_N}(?: ?[cm]?m\b)?"
_TIME = r"\d+ ?(?:min|h\b|hora|hour)"
# Anything has sides. They are the column's if they open a phrase, or follow its name.
_OF_THE_SECTION = (
    r"(?:^\W*|,  ?(?:e )?|\b(?:pilar(?:es)?|p\d+|sec(?:ao|oes|tion)|geometria|medidas|dimensoes"
    r"|passa a|sera|ficou)\b(?:\W+[a-z]+){0,2}?\W+)"
)
_NO_CODE = "".join(f"(?<!{name} )" for name in ("bloco", "torre", "eixo", "casa", "lote", "caso"))
_AFFIRMED = r"(?<!nao )(?<!nao e )(?<!sem )\b"
# In the order in which they are read. A blank names no kind: the first group is then a symbol.
_WORDINGS = [
    (of, re.compile(pattern))
    for of, pattern in (
        ("fy_MPa", rf"\bfy{_IS}(\d+)(?: ?mpa)?"),
        ("fyk_MPa", r"\b(ca[ -]?(?:25|50))[ab]?\b"),
        ("fyk_MPa", rf"\bfyk{_IS}(\d+)(?: ?mpa)?"),
        ("fck_MPa", rf"{_NO_CODE}(?<![\w-])(?<!\d a )c[ -]?([2-9][05])\b"
                    r"(?![.,]\d| ?[cm]m| ?x| ao? c\d)"),
        ("fck_MPa", r"(?<![\d.,])([1-9]\d(?:[.,]\d+)?) ?mpa\b|\b([1-9]\d)0 ?kgf?/cm"),
        ("fck_MPa", rf"\b(?:fck|concreto(?: classe| deu)?){_IS}(\d\d)0?\b"
                    r"(?![.,/]\d| ?[cm]?m| ?x| ?kn| dia)"),
        ("caa", r"(?:\bcaa|\bagressividade(?: ambiental)?|(?:^|obs\W+)classe|\bclasse ambiental)\W*"
                r"(?:classe )?(iv|i{1,3}|[1-4]|fraca|moderada|(?:muito )?forte)\b"),
        ("cover", rf"\b(?:(?:re)?cobrimentos?|cobr?\b\.?|cover|enrobage|(?<!/)c(?:nom)? ?=)"
                  rf"(?: nominal| minimo)?(?: d?[aoe]s? (?:pilares|armaduras?))?{_IS}({_SIZE})"),
        ("fire", rf"\b(?:trrf|fogo|incendio|bombeiros|fire|feu)\b[^\d,]{{0,12}}({_TIME})"
                 rf"|\btrrf{_IS}(\d+)|\b({_TIME})\w* de (?:incendio|fogo)|\brf?-?([369]0|1[28]0)$"),
        ("rho_max_pct", rf"\btaxa maxima{_IS}({_N}) ?%"),
        ("phi_fluencia", rf"\bfluencia\W+(?:φ|phi){_IS}({_N})"),
        ("alfa_E", r"\b(?:agregado|brita)\W+(?:de )?(arenito|calcario|granito|basalto)"),
        ("forma", r"(?:\b(?:secao|section|pilar)\W+(?:em )?|^em )([ltuz])\b(?! ?=)"
                  r"|\b([ltu]) ?(?=\d+ ?x)"),
        ("sides", rf"{_OF_THE_SECTION}((?:\d{{2,4}}|0[.,]\d+) ?[x×] ?{_SIZE}"
                  r"|[1-9]\d/(?!1[0-2]\b)[1-9]\d\d?)\b(?![/.,]?\d)"),
        ("side", rf"\b(?:pilar(?:es)?|executado) (?:de|com) ({_N}) ?cm\b(?! d)"),
        ("diameter", rf"{_OF_THE_SECTION}(?:ø|diametro){_IS}({_SIZE})"),
        ("headroom", rf"\b(?:pe.direito|pd)(?: duplo| livre)?{_IS}({_N})(?: ?m\b)?"
                     rf"|(?:^|, )(?:altura|comprimento|h)(?: livre| do pilar)?{_IS}"
                     r"(\d[.,]\d+|\d(?= ?m\b|$))"
                     rf"|\bpilar(?:es)? (?:de|com) ({_N}) ?m\b"),
        ("free", r"\b(le ?= ?|flambagem \w+ )2(?:[.,]0)? ?[x×*·.]? ?l\b"),
        ("buckling", r"\b(?:le[fxy]?|l[xy]|comp\w*\.? (?:de flambagem|equivalente)|flambement)"
                     rf"{_IS}({_N})(?: ?c?m\b)?"),
        ("unbraced", r"\b((?:pe.direito|pd)\W+duplo|sem travamento"
                     r"|nao (?:e )?(?:trava|contraventa)(?:do)?"
                     r"|piso livre|unbraced|travad[oa]\b.{0,14}\b(?:so|apenas|somente) em)\b"),
        ("free", r"(?:^|[:,(] ?|\b(?:pilar(?:es)?|p\d+) )(?:em )?(balanco|cantilever)\b(?! d)"
                 r"|\b(engastad[oa]\W+(?:e )?livre|(?:topo|superior)\W+livre|livres? no topo)\b"),
        ("pinned", rf"{_AFFIRMED}(bi.?r?(?:apoiad|articulad|rotulad))[oa]s?\b"),
        ("biaxial", r"\b(?:flexao(?: composta)?|flexo.?compressao) (obliqua)\b"),
        ("pulled", r"(?:^|: |\bpilar(?:es)? )(tracao$|tirantes?$|tracionados?\b)"),
        ("secao", r"(?:^|: |\b(?:pilar(?:es)?|sec(?:ao|oes)) )(retangular|circular)(?:es)?\b"),
        ("round", r"(?:^|: |\bpilar(?:es)? )(redondo)s?\b"),
        ("soil", r"(?<!sem )\b(contato com (?:[ao] )?(?:solo|terra))\b"
                 r"|(?:^|: |\bpilar(?:es)? )(enterrados?)\b"),
        ("factor", rf"(?:γ|gama)[ _]?([fgqz] ?[=:]? ?{_N})"),
        ("unfactored", rf"\bnk ?= ?({_N}(?: ?(?:kn|tf)\b)?)"),
        ("Nsd_kN", rf"\bn(?:s?d)? ?= ?({_N}(?: ?(?:kn|tf)\b)?)\b"
                   r"(?![.,]\d| ?(?:pav|and|[x×*·]? ?[nm]k))"),
        ("Nsd_kN", rf"(?:^n|(?<!de )\bcarga(?: real| total| maxima)?){_IS}(\d{{3,5}})$"),
        ("Nsd_kN", rf"\b(?:ns?d|(?:forca|esforco) (?:normal|axial)){_ABOUT}"
                   rf"(\d{{3,5}}|\d\d?\.\d{{3}}){_BARE}"),
        ("moment", r"(?<!memorial )(?<!conforme )"
                   rf"\b((?:ms?d|momento(?: fletor)?){_ABOUT}\d{{2,5}}(?:[.,]\d+)?){_BARE}"),
        ("vsd", rf"\bcortante{_ABOUT}(\d{{2,5}}(?:[.,]\d+)?){_BARE}"),
        ("moment", r"\b(m(?:(?:s?[dk])?(?:[,_]?[xy])? ?= ?|(?:s?[dk])?[,_]?[xy][ :]+)"
                   rf"-?{_N}(?: ?tf)?)\b(?![.,]\d| ?mk)"),
        ("", rf"^(\w+_(?:kn|k?nm|mm|m|mpa)|[nmv]s?d|m[ab]) (-?{_N})$"),  # a label and its cell
        ("", rf"(?<![\w'/])([^\W\d][\w']*) ?= ?(-?{_N}(?: ?(?:[cm]?m|kn(?:\.?m)?|tf|mpa)\b)?)"
             r"(?![.,]?\d| ?[x×*·(]| ?(?:[nm]k|pav|and))"),
    )
]  # fmt: skip
# After a statement's number, this makes it only a factor: «le = 0,7 L», «N = 900 x 2».
_TIMES = re.compile(r"(?<=\d) ?(?:[x×*·] ?(?![bh] ?=)[\dlh]|[lh]0?\b(?! ?[=:]))")
_CLAUSE = re.compile(r"[;|]| - |(?<=\w{5})\. |(?<=\d)\. |(?<=\d [cm]m)\. ")
_NEXT_CELL = re.compile(r"(?<=[a-z)]); (?=\d|ca?-?\d)")  # a label runs on into its value
_NOTE_LABEL = re.compile(r"^(obs\w*|notas?)[ .\d]*: ?")
_LABELLED = re.compile(r"([^:=]+):(.+)")


def _in_clause(text: str) -> list[Statement]:
    rest, found = of_the_columns(text), []
    for of, wording in _WORDINGS:
        for each in wording.finditer(rest):
            is_cut = of in ("buckling", "Nsd_kN") and _TIMES.match(rest, each.end())
            kind = UNREADABLE if is_cut else of or each[1]
            found.append(Statement(kind, each[each.lastindex or 0]))
        rest = wording.sub(", ", rest)
    # Any field may be given by its label, as in «Método: geral».
    labelled = None if found else _LABELLED.fullmatch(rest)
    return [Statement(labelled[1].strip(), labelled[2].strip())] if labelled else found


@lru_cache(4096)
def statements_in(text: str) -> tuple[Statement, ...]:
    """What it says of the forces as a whole is left to `gist`."""
    if len(text) > LONGEST:
        return (Statement(UNREADABLE, ""),)
    clauses = _CLAUSE.split(in_full(_NEXT_CELL.sub(" ", fold(text))))
    return tuple(s for each in clauses for s in _in_clause(_NOTE_LABEL.sub("", each.strip())))
