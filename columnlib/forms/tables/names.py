"""Names that would start a column, a floor or a loading by mistake: dittos, twins and lists."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache

from columnlib.core.errors import describe
from columnlib.forms.notation import fold

COLUMNS, FLOOR, LOADINGS = ("id", "pilar"), "pavimento", ("combinacao", "acao")
PLACES, _SETS = (*COLUMNS, FLOOR), ("grupo", "exclusiva")
NAMING = (*PLACES, *LOADINGS, *_SETS)
_TALLEST = 100  # floors

Names = Mapping[str, str]  # those that a row fills, by field
Entries = Callable[[], Iterable[tuple[int, Names]]]  # in the table's order, each with its number
Fault = tuple[str, str]  # the field and the message

_DITTO = re.compile(
    r"""["'`“”„‟‘’′″〃«»,=/|↓↑⇩⬇^\s\u0301\u0308]+"""
    r"|\W*(idem|ibidem|ibid|ditto)\b.*|\W*(same|igual|([oa]s? )?mesm[oa]s?)"
    r"(\W+(a|o|ao|as|d[aeo]|que|linha|cima|acima|above|anterior|nome|coisa|pilar|pav\w*|andar"
    r"|piso|lance|comb\w*|caso|acao|\w*\d\w*))*\W*"
    r"|;.*;.*|#(ref!|n/[ad]|nome\?|name\?|valor!|value!)"  # between two stray quotes; a lost cell
    r"|\W*(id|do|cont|continua|continuacao|repete|anterior|acima|(vide|ver|como) acima)\W*"
)
_FILLER = re.compile(r"[-−–—_.…*\s]+")
_CONTINUED = re.compile(r"\W+cont(inuacao|inua)?\W*$")
_LEADING_ZEROS = re.compile(r"(?<!\d)(?<!\d[.,])0+(?=\d)")
_IDLE_SPACE = re.compile(r"(?<!\d) | (?!\d)")
_IDLE_MARK = re.compile(r"(?<!\d)_|_(?!\d)|(?<!\d)\.|[.,;:]+$")
_HYPHEN = re.compile(r"(?<=[a-z])-(?=\w)")
_LETTER_O = re.compile(r"(?<=\d)o\b|(?<=^[a-z])o(?=\d)")  # typed for a zero
_WORD_COLUMN = re.compile(r"^pilar ?p?(?= ?\d)")
_ORDINAL = re.compile(r"(?<=\d)\.?(°|o\b|o(?=pav|andar|piso))")

_COUNT = r"(?<![\d.,])(0?[2-9]|[1-9]\d)(?![.,]?\d)"
_PLURAL = (
    r"(pavimentos|pavtos|pavs|andares|pisos|lances|lajes|niveis|subsolos|tipos|tipicos|pilares"
    r"|repeticoes|unidades|floors|storeys|stories)"
)
_TIMES = re.compile(
    rf"(?<![a-z]){_COUNT} ?(([x×]|vezes)(?! ?\d)((?![a-z])|(?=tipo|p\d))|{_PLURAL})"
    rf"|(?:(?<=\()|(?<=[a-z] )|(?<=[a-z]\d )|(?<=tipo))[x×*] ?{_COUNT}\)?$"
    rf"|(\(|\btipo\W+) ?{_COUNT} ?(pav|pavto|un|unid)\b|^\d+(,\d+){{2,}}$|\d\S* ao ultimo"
)
_AXIS = re.compile(r"(?<=\d) X\d+$")  # as in «P1 X2», which a small x would multiply
_DOTS = re.compile(r" ?\.\.+ ?")
_NTH = r"(?<![\d.,])(\d{1,3})(?![.,]?\d)(?:\.?[o°a])?"
_FLOORS = re.compile(
    rf"{_NTH}(?: ?[a-z]+\.?)?? ?(\b(?:ao?|to|e)\b|\bate(?: o)?\b|, |[-=/~;&]) ?"
    rf"(?:([a-z]+)\.? ?)?{_NTH}"
)
_EQUAL = re.compile(r"\w\W*(=|\bigual\b)\W*[a-z]")  # in a column's name
_FROM_THE_GROUND = re.compile(r"\b(terreo|subsolo) (ao|ate o) ([2-9]|[1-9]\d)")
_NO_FLOORS = re.compile(
    r"\b(torre|bloco|setor|modulo) ?\d+|\b(cotas?|el|elev)\W+\d+ a \d+|\d+ a (\d+ ?c?m\b|\d{3})"
    r"|\btipo ?\d+ - (?=\d+[o°] )"
)
_PAIR = re.compile(r"([a-z]+)[ .-]?(\d+) ?[-–/+&;~] ?(\d+)((?:[-/]\d+)*)")
_NUMBERED = re.compile(r"([a-z]+)[ .-]?(\d+)")
# Numbers that count nothing: levels, sizes, coordinates and ordinals.
_MEASURES = re.compile(
    r"\d\d+ ?[x×/] ?\d\d+|\b[xyz] ?= ?[-+]?[\d.,]+|[-+]?\d+[.,]\d+|(?<![a-z\d])\d{3,}"
    r"|\d+ ?c?m\b|\b(cota|nivel|el|elev|eixo)\W*([a-z]-?)?\d+|\d+\.?[o°a](?![a-z])"
)
# The name of one: words with at most one number that stands apart, first or last, unbracketed.
_CODE = r"[a-z]+\d+(?:[.\-/]\d+)*"
_ONE = re.compile(r"\W*\d+(-\d+)?\D*|\D*|[^\d(\[=:+]+\d+([-./]\d+)*[a-z']?( ?[-(]\D*| ?-.*)?")
_OF_MANY = re.compile(
    rf"\b({_PLURAL}|demais|todos|outros|varios|iguais|similares|semelhantes|simetricos|etc"
    r"|seguintes|diante|vezes|qtde?|quant)\b|\.\.\.|\bc e \D+$|(?<=\w)\W+rep(et\w*)?\b|^repet\D+$"
)
_TYPICAL = re.compile(r"\b(tipo|tipico|tip|typ|typical|padrao)\b(?!\W*(\d|[a-z]\b|[ivx]+\b))")
_SEVERAL = re.compile(
    r"\b([a-z]+)[ .-]?\d+[a-z]?(?: ?[,;/+&=|~≡\\-] ?| (?:e|ao?|ate) | )\1[ .-]?\d"
    r"|^([a-z]+)\d+(?:_| \((?:e )?| idem |)\2\d|^\d+(?:=|, | e | a )\d+\b"
    r"|^[a-z]+[ .-]?\d+[a-z]?(?: ?= ?[a-z]*|, | (?:e|ao?|ate) |[,/]\d+[,/])\d"
)


@lru_cache(4096)
def name_key(field: str, name: str) -> str:
    """Equal for two spellings of a name. A sign counts, but for the hyphen of «P-1»."""
    key = _CONTINUED.sub("", fold(re.sub("[ñÑ]", "n~", name)))  # a letter of its own, in axes
    key = _ORDINAL.sub("", key) if field == FLOOR else _LETTER_O.sub("0", key)
    key = _WORD_COLUMN.sub("p", key) if field in COLUMNS else key
    key = _IDLE_SPACE.sub("", _LEADING_ZEROS.sub("", key))
    key = _HYPHEN.sub("", key) if field in COLUMNS else key
    return _IDLE_MARK.sub("", key)


@lru_cache(4096)
def is_ditto(name: str) -> bool:
    return bool(_DITTO.fullmatch(fold(name)))


def stands_for_many(field: str, name: str) -> bool:
    """As «P1=P2=P5», «2 ao 8» and «Tipo (7x)» do. A storey may be named by its ends, as «1-2»."""
    text = _DOTS.sub(" a ", fold(name if field == FLOOR else _AXIS.sub("", name)))
    if _TIMES.search(text):
        return True
    if field != FLOOR and _SEVERAL.search(text):
        return True
    if field == "pilar":
        return bool(_EQUAL.search(text))
    if _FROM_THE_GROUND.search(text):
        return True
    text = _NO_FLOORS.sub("", text)
    if field == "id":  # it may name the floor too, as in «P1-3»
        text = re.sub("[-/]", "·", text)
    return any(
        mark not in ("-", "/") or (_spans_floors(first, last) and text.count(word) > 1)
        for first, mark, word, last in _FLOORS.findall(text)
        if not _are_ends(first, mark, last)
    )


def _are_ends(first: str, mark: str, last: str) -> bool:
    """As in «1º ao 2º», which may be one storey or two."""
    return mark in ("a", "ao", "to") and int(last) == int(first) + 1


def _unexplained(texts: Mapping[str, str]) -> set[str]:
    """The names that the grammar of one does not cover, nor a series such as «Tipo (1)», «(2)»."""
    bare = {n: re.sub(_CODE, "c", _MEASURES.sub("", text)).strip() for n, text in texts.items()}
    stems = {name: re.sub(r"\d+(?=\D*$)", "#", text) for name, text in texts.items()}
    series = Counter(stems.values())
    return {
        name
        for name, text in bare.items()
        if _OF_MANY.search(text) or (series[stems[name]] == 1 and not _ONE.fullmatch(text))
    }


def is_typical(name: str) -> bool:
    """As «Tipo» is, and «Tipo 2» or «3º pav. tipo» are not: it may stand for any number."""
    return bool(_TYPICAL.search(text := fold(name))) and not re.search(r"(?<![a-z\d])\d", text)


def doubtful_columns(names: Iterable[str]) -> set[str]:
    """Such as «P1 (típico)», or «P1-4» unless the others show that 4 is no column's number."""
    texts = {name: _NO_FLOORS.sub("", fold(name)) for name in names}
    several = set(filter(is_typical, texts))
    taken = Counter((m[1], int(m[2])) for t in texts.values() if (m := _NUMBERED.match(t)))
    pairs = {name: m for name, text in texts.items() if (m := _PAIR.fullmatch(text))}
    seconds = Counter(int(m[3]) for m in pairs.values())
    return (
        several
        | _unexplained(texts)
        | {
            name
            for name, m in pairs.items()
            if (first := int(m[2])) < (last := int(m[3])) < first + _TALLEST
            and seconds[last] == taken[m[1], first] == 1
            and not taken[m[1], last]
        }
    )


def doubtful_floors(names: Iterable[str]) -> set[str]:
    """Of one column: a lone «Tipo (7)», or a «2 ao 3» of which no other storey shares an end."""
    texts = {name: _NO_FLOORS.sub("", fold(name)) for name in names}
    spans = {name: text for name, text in texts.items() if re.search(r" (ao?|to) ", text)}
    found = _unexplained({name: text for name, text in texts.items() if name not in spans})
    found |= {name for name, text in spans.items() if _OF_MANY.search(text)}
    ends = Counter(n for text in spans.values() for n in set(map(int, re.findall(r"\d+", text))))
    for name, text in spans.items():
        for first, mark, _, last in _FLOORS.findall(text):
            if _are_ends(first, mark, last) and ends[int(first)] == ends[int(last)] == 1:
                found.add(name)
    return found


def _spans_floors(first: str, last: str) -> bool:
    """Not «Pav 1 - 280», which gives a level, nor «02 - 5º», whose numbers are of two series."""
    alike = len(first) == len(last) or not (first.startswith("0") or last.startswith("0"))
    return int(first) + 1 < int(last) < _TALLEST and (alike or first == "0")


def are_sound(distinct: Iterable[tuple[str, str]]) -> bool:
    """Whether `misnamed` can refuse no rows made of these fields and names, in any order."""
    keys: Counter[tuple[str, str]] = Counter()
    for field, name in distinct:
        if is_ditto(name) or _FILLER.fullmatch(name):
            return False
        keys[field, name_key(field, name)] += 1
    return keys.total() == len(keys)


def misnamed(entries: Entries, *, joined: bool) -> dict[int, Fault]:
    """By number, the rows to refuse. With `joined`, rows of one name are calculated together."""
    faults: dict[int, Fault] = {}
    spellings: dict[tuple[str, str], str] = {}
    clashes: set[tuple[str, str]] = set()
    last: dict[str, tuple[int, str]] = {}
    for number, names in entries():
        for field, name in names.items():
            above = last.get(field)
            if above and above[1] == name:
                last[field] = number, name
            elif is_ditto(name) or (above and field in PLACES and _FILLER.fullmatch(name)):
                faults |= _ditto_faults(field, number, name, above if joined else None)
            elif not _FILLER.fullmatch(name):
                last[field] = number, name
                if joined and field not in _SETS:
                    key = field, name_key(field, name)
                    if spellings.setdefault(key, name) != name:
                        clashes.add(key)
    return dict(_twin_faults(entries, clashes)) | faults if clashes else faults


def _ditto_faults(
    field: str, number: int, mark: str, above: tuple[int, str] | None
) -> dict[int, Fault]:
    """The row that it refers to is refused too, as its forces are not all there."""
    advice = "não é um nome. Escreva-o por extenso em todas as linhas."
    faults = {number: (field, describe(field, mark, advice))}
    if above and field in PLACES:
        advice = (
            f"uma linha abaixo traz «{mark}» no lugar deste nome, e seus esforços ficariam de "
            "fora. Escreva o nome em todas as linhas."
        )
        faults[above[0]] = field, describe(field, above[1], advice)
    return faults


def _twin_faults(entries: Entries, clashes: set[tuple[str, str]]) -> Iterator[tuple[int, Fault]]:
    """Two spellings clash within the table, the column or the storey, as the name requires."""
    rows: dict[tuple[str, ...], list[tuple[int, str]]] = defaultdict(list)
    for number, names in entries():
        column, floor = names.get("pilar") or names.get("id", ""), names.get(FLOOR, "")
        scopes = {FLOOR: (column,), "acao": (column,), "combinacao": (column, floor)}
        for field, name in names.items():
            if (key := (field, name_key(field, name))) in clashes:
                rows[(*key, *scopes.get(field, ()))].append((number, name))
                if field == FLOOR:
                    rows[key].append((number, name))
    for (field, _, *scope), own in rows.items():
        (usual, most), *others = Counter(name for _, name in own).most_common()
        # A floor that one column spells apart takes no forces from the other columns.
        spared = others and field == FLOOR and not scope and others[0][1] < most
        for number, name in own if others else ():
            if not (spared and name == usual):
                advice = (
                    f"a tabela também tem «{others[0][0] if name == usual else usual}», que só "
                    "difere na grafia. Se é o mesmo, escreva-o sempre igual; se não, mude um deles."
                )
                yield number, (field, describe(field, name, advice))
