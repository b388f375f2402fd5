"""Which field a header names, in which unit, and whether it only looks as if it named one."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from columnlib.core.fields import Field
from columnlib.core.messages import FieldName, Message, joined
from columnlib.forms.form import Form
from columnlib.forms.notation import Notation, fold, plain, read_number
from columnlib.forms.tables.vocabulary import KEYWORDS, SYNONYMS, doubt_about
from columnlib.forms.units import TIMES, factors_to, is_load, is_unit, unit_key
from columnlib.forms.values import Measured

_LONGEST_HEADER = 80
_SPELLED = str.maketrans(
    {
        "α": "alfa ",
        "γ": "gama ",
        "φ": "phi ",
        "ρ": "rho ",
        "β": "beta ",
        "ø": "phi ",
        "×": "x",
        "°": "o",
        "%": " pct ",
        "'": " linha ",
    }
    | dict.fromkeys("′’", " linha ")
)
_WORD = re.compile(r"[^\W_]+")
_PASSING_WORDS = {"ref", "obs"}
_NOTE_WORDS = _PASSING_WORDS | {"observacao", "observacoes", "nota", "notas", "comentario"}
_LOAD_WORD = re.compile(
    r"(momento|(sobre)?carga|forca|esforco|cortante|f?vento|empuxo|torsor|fletor)s?"
    r"|mom|normal|axial|compressao|torcao|reacao|reacoes"
)
_LOAD_SYMBOL = re.compile(
    r"((?!n$|nb$)[mnhqv][abxyz012]?(s?[dkg])?[abxyz12]?|f[xyzdk]|f[hv][dk]?|p[dk]|δn)"
    r"(topo|base|cabeca|pe|meio|sup|inf|max|min|tot|vento|perm|acid|var)?|pesoproprio"
)
_NO_INPUT_UNITS = {"kg", "kgm", "kgm3", "m2", "m3", "r", "brl"}
_TELLING_CHOICES = ("vinculacao", "metodo", "flexao", "deformabilidade")
# With no bars as text, a column «Barra» or «Estribo» is a note, such as a frame's member.
AS_DRAWN = ("barras", "estribos", "esperas")
_COMMON_WORDS = {"normal", "geral", "nbr"}
_KEEP = "Corrija-o ou, se a coluna é só para consulta, comece o nome com ref_"
_ECCENTRICITY = re.compile(r"e[xy12][xy]?|exc|excentricidades?")  # a moment by another name
_OTHER_LOAD_UNIT = re.compile(r"(tf|tonf|kgf)(c?m)?|kncm")
_BARE_LOAD = re.compile(r"e|e[ai0][xy]?|pp")
_BESIDE_BARE_LOADS = {"mm", "cm", "x", "y", "topo", "base", "inicial", "acidental"}
_FORCE_WORD = re.compile(r"(kn|tf|tonf|kgf?)(c?m)?")
_CASE_FIELDS = Message(
    ". Em casos de carga, use os característicos: {@Nk_kN}, {@MAk_kNm}, {@MBk_kNm} e outros"
)


class FieldHeader(NamedTuple):
    """The field that a header names, with the factor to its unit; None when no unit is given."""

    field: Field
    factor: float | None = 1.0


def _words(text: str) -> list[str]:
    return list(_parted(text))


@lru_cache(maxsize=4096)  # every table asks about each field's name, label and symbol
def _parted(text: str) -> tuple[str, ...]:
    folded = TIMES.sub(r"\1 ", fold(text.replace("´", "'")).translate(_SPELLED))
    return tuple(_WORD.findall(folded.replace("alpha", "alfa").replace("gamma", "gama")))


def _key(text: str) -> str:
    return "".join(_words(text))


def _splits(words: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Each way to read the words as a name and then a unit, the longest name first."""
    for count in range(len(words), 0, -1):
        yield "".join(words[:count]), "".join(word for word in words[count:] if word != "em")


def _factors(field: Field) -> dict[str, float]:
    return {_key(unit): factor for unit, factor in factors_to(field.unit).items()}


def _stem(field: Field) -> str:
    """The name without its unit: "nsd" for Nsd_kN."""
    unit = _key(unit_key(field.unit))
    return next((name for name, rest in _splits(_words(field.name)) if rest == unit), "")


class Headers:
    """The names, labels, symbols and synonyms by which a header may name a form's fields."""

    def __init__(self, form: Form) -> None:
        self._form = form
        self._exact = {_key(name): field for name, field in form.inputs.items()}
        self._outputs = {_key(name) for name in form.outputs}
        self._stems: dict[str, list[Field]] = {}
        self._aliases: dict[str, list[Field]] = {}
        for field in form.inputs.values():
            self._stems.setdefault(_stem(field) or _key(field.name), []).append(field)
            for alias in {_key(field.label), _key(field.symbol)} - {""}:
                self._aliases.setdefault(alias, []).append(field)
        self._synonyms = {
            word: [form.inputs[name]] for word, name in SYNONYMS.items() if name in form.inputs
        }
        self.match = lru_cache(4096)(self._match)

    def score(self, cells: Sequence[object]) -> int:
        """How many different fields a row names."""
        headings = (self.match(cell) for cell in cells if isinstance(cell, str))
        return len({heading.field.name for heading in headings if heading})

    def match_over(self, header: str, unit: str) -> FieldHeader | None:
        """A header with its unit in the cell below, which may repeat its own but not deny it."""
        alone = self.match(header)
        if not unit:
            return alone
        if alone is None or alone.factor is None:
            return self.match(f"{header} {unit}")
        return alone if _factors(alone.field).get(_key(unit)) == alone.factor else None

    def is_name(self, header: str) -> bool:
        """Whether the header is a field's own name, rather than its label or symbol."""
        return _key(header) in self._exact

    def is_spared(self, header: str) -> bool:
        """Whether the user marked the column as a note, or it is one of our results."""
        words = _words(header[:_LONGEST_HEADER])
        return bool(_NOTE_WORDS.intersection(words)) or "".join(words) in self._outputs

    def reads_as_load(self, header: str) -> bool:
        """Whether it names a load, be it a field or not, that the user has not marked as a note."""
        if heading := self.match(header):
            return is_load(heading.field.unit)
        words = _words(header) if len(header) <= _LONGEST_HEADER else []
        return bool(words) and not self.is_spared(header) and _reads_as_load(words)

    def is_synonym(self, header: str) -> bool:
        """Whether it names its field only by the custom of engineers."""
        own = (self._exact, self._stems, self._aliases)
        names = (name for name, _ in _splits(_words(header)))
        tables = (table for name in names for table in (*own, self._synonyms) if name in table)
        return next(tables, None) is self._synonyms

    def _match(self, header: str) -> FieldHeader | None:
        if len(header) > _LONGEST_HEADER:
            return None
        if header in self._form.inputs:
            return FieldHeader(self._form.inputs[header])
        words = _words(header)
        if ("m", "m") in pairwise(words):  # metres said twice, as in "b_m (m)", are not mm
            return None
        for name, unit in _splits(words):
            field = self._exact.get(name)
            if field and (not unit or _factors(field).get(unit) == 1 or _is_size(field, unit)):
                return FieldHeader(field)
            is_result = header in self._form.outputs
            for table in (self._stems, self._aliases, {} if is_result else self._synonyms):
                found = [h for field in table.get(name, ()) if (h := _in_unit(field, unit))]
                if len(found) > 1:  # such as h_mm and H_kN, which only case tells apart
                    initial = header.strip()[:1]
                    found = [h for h in found if h.field.name.startswith(initial)]
                if len(found) == 1:
                    return found[0]
        return None

    def suspicion(self, header: str, present: Collection[str], has_results: bool) -> str:
        """Why an unmatched header may not pass through, and the remedy; blank when it may."""
        words = _words(header[:_LONGEST_HEADER])
        is_output = "".join(words) in self._outputs
        if not words or _PASSING_WORDS.intersection(words) or (is_output and has_results):
            return ""
        if advice := self._doubt(words, present):
            return advice
        is_quantity = words[0] == "forma" and words[-1] in _NO_INPUT_UNITS  # «Fôrma (m²)»
        for field in () if is_output or is_quantity else self._resembling(words):
            if field.name in AS_DRAWN and "barras" not in present:
                continue
            slip = Message(
                "parece ser {} escrito de outro modo ou em unidade desconhecida",
                FieldName(field.name),
            )
            if is_load(field.unit):
                return slip + ". Use esse nome, ou ponha uma unidade conhecida entre parênteses"
            if field.name not in present:
                return Message("{}. {}", slip, _KEEP)
        if _reads_as_load(words):
            loads = [FieldName(name) for name, f in self._form.inputs.items() if is_load(f.unit)]
            remedy = "Informe-a, com o valor de cálculo, em um destes: " + joined(", ", loads)
            remedy = remedy if loads else _KEEP
            return Message(
                "parece uma carga, mas não é um campo, e ficaria fora do cálculo. {}", remedy
            )
        if not (is_output or words[-1] in _NO_INPUT_UNITS):
            for name in (KEYWORDS.get(word, "") for word in words):
                if name in self._form.inputs and name not in present:
                    return Message(
                        "parece tratar de {}, que ficaria com o valor padrão. {}",
                        FieldName(name),
                        _KEEP,
                    )
        return ""

    def holding(self, cell: object, present: Collection[str]) -> str:
        """As `suspicion`, from a cell under an unknown header: CA-25, "balanço" or 12 tf."""
        if isinstance(cell, Measured):
            cell = f"{cell:g} {cell.unit}"
        if not isinstance(cell, str) or len(cell) > _LONGEST_HEADER:
            return ""
        readings, unit = read_number(plain(cell), Notation())
        if readings and is_load(unit):
            return f"tem uma carga («{cell}») que ficaria fora do cálculo. Dê-lhe o nome do campo"
        key = _key(cell)
        if _OTHER_LOAD_UNIT.fullmatch(key) and "Nsd_kN" in present:
            return (
                f"tem uma unidade («{cell}») que não seria aplicada. Escreva-a no cabeçalho de "
                "cada carga, como em Nsd (tf); só então retire esta coluna"
            )
        if re.fullmatch("caracteristic[ao]s?", key) and "Nsd_kN" in present:
            return (
                f"diz «{cell}», e o cálculo pede esforços de cálculo. Majore-os; só então retire "
                "esta coluna"
            )
        for name in (*_TELLING_CHOICES, "fyk_MPa", "alfa_E"):
            field = self._form.inputs.get(name)
            if field and name not in present:
                words = {_key(word) for word in (*field.choices, *field.names)} - _COMMON_WORDS
                if key in words or (name == "fyk_MPa" and re.fullmatch(r"ca\d\d[ab]?", key)):
                    return Message("tem «{}», que parece ser {}. {}", cell, FieldName(name), _KEEP)
        return ""

    def _doubt(self, words: Sequence[str], present: Collection[str]) -> str:
        for name, unit in _splits(words):
            if unit in _NO_INPUT_UNITS or (unit and not is_unit(unit)):
                continue
            name = "armadura" if name == "aco" and unit in ("mm2", "cm2") else name
            if doubt := doubt_about(name, self._form.inputs, present):
                spare = name == "nk" and "Nsd_kN" in present
                if "acao" in present and is_load(self._form.inputs[doubt.fields[0]].unit):
                    return doubt.advice + _CASE_FIELDS
                return doubt.advice + spare * Message(
                    ". Se {@Nsd_kN} já a inclui, chame esta coluna de ref_Nk"
                )
        return ""

    def _resembling(self, words: Sequence[str]) -> Iterator[Field]:
        key = "".join(words)
        for name, _ in _splits(words):
            yield from (field for field in self._synonyms.get(name, ()) if is_load(field.unit))
        fields = [f for f in self._exact.values() if f.kind != "text" or len(f.name) > 4]
        for allowed in (1, 2):
            for field in fields:
                name = _key(field.name)
                if min(len(name), len(key)) < (3 if allowed == 1 else 8):
                    continue
                if (name[0] == key[0] or len(name) > 5) and _within(name, key, allowed):
                    yield field
        for name, rest in _splits(words):
            if name in self._exact and self._exact[name].unit:
                yield self._exact[name]
            for field in self._stems.get(name, ()):
                if field.kind != "text" and (is_load(field.unit) or len(rest) <= 4):
                    yield field
            # A slip in the name together with another unit, as in "d_lina (cm)".
            for field in fields if len(name) > 3 else ():
                if rest in _factors(field) and _within(_stem(field), name, 1):
                    yield field


def _is_size(field: Field, unit: str) -> bool:
    """As in "Seção (cm)", over cells like 19x50, or "Estribos (cm)", over Ø5 c/15."""
    return field.name in ("secao", "estribos") and unit in ("mm", "cm", "m")


def _in_unit(field: Field, unit: str) -> FieldHeader | None:
    if _is_size(field, unit):
        return FieldHeader(field)
    if unit:
        factor = _factors(field).get(unit)
        return None if factor is None else FieldHeader(field, factor)
    # A strength in any other unit falls outside its range; a bare size or load could be anything.
    implied = not field.unit or (field.unit in ("MPa", "%") and field.range is not None)
    return FieldHeader(field, 1.0 if implied or not _stem(field) else None)


def _reads_as_load(words: Sequence[str]) -> bool:
    if _ECCENTRICITY.fullmatch(words[0]):
        return True
    if _BARE_LOAD.fullmatch(words[0]) and set(words[1:]) <= _BESIDE_BARE_LOADS:
        return True
    # A pressure or a mass, as in "Vento (kN/m²)" or "Carga (kg)", is a load once it is so named.
    named = any(map(_LOAD_WORD.fullmatch, words)) or _LOAD_SYMBOL.fullmatch(words[0])
    if named and any(map(_FORCE_WORD.fullmatch, words[1:])):
        return True
    units = [rest for _, rest in _splits(words) if is_unit(rest)]
    if units:
        return any(is_load(unit) for unit in units)
    return bool(_LOAD_WORD.fullmatch(words[0]) or _LOAD_SYMBOL.fullmatch("".join(words)))


def _within(first: str, second: str, slips: int) -> bool:
    """Whether so many wrong, missing, extra or swapped letters turn one word into the other."""
    if first == second:
        return True
    if slips == 0 or abs(len(first) - len(second)) > slips:
        return False
    while first and second and first[0] == second[0]:
        first, second = first[1:], second[1:]
    edits = [(first[1:], second), (first, second[1:]), (first[1:], second[1:])]
    if first[:2] == second[1::-1]:
        edits.append((first[2:], second[2:]))
    return any(_within(one, other, slips - 1) for one, other in edits)
