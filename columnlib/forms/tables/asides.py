"""What a table's pass-through columns say, which the calculation would not heed.

Numbers are a doubt unless their header is known to be harmless. Text is read as a note.
"""

import re
from collections.abc import Container, Iterable, Iterator
from functools import lru_cache

from columnlib.core.doubts import Doubt
from columnlib.core.errors import FileError
from columnlib.core.fields import Values
from columnlib.forms.notation import fold
from columnlib.forms.tables import lexicon
from columnlib.forms.tables.census import ONLY_CASES, ONLY_SERVICE
from columnlib.forms.tables.clauses import statements_in
from columnlib.forms.tables.loadings import are_load_cases, is_multiplier, is_service
from columnlib.forms.tables.phrases import gist
from columnlib.forms.tables.statements import TableData, field_has, is_harmless
from columnlib.forms.tables.titles import (
    OUTSIDE,
    Columns,
    FreeText,
    Remark,
    doubts_in,
    quoted,
    unheeded,
)
from columnlib.forms.values import as_text

_DISTINCT = 2_000  # cells of a column that are judged together
_NOTE = re.compile(r"obs\w*|notas?|coment\w*|descricao|remarks?|notes?|comments?")
_OF_THE_LOADING = re.compile(r"estado|esforco|comb|caso|carga|carregamento")
_OF_A_KIND = re.compile(r"tipo|natureza|situacao")
_PULLS = re.compile(r"(t|tr|trac\w*|tens\w*)\.?")
_PRESSES = re.compile(r"(c|comp|compr\w*)\.?")
_OF_THE_SENSE = re.compile(r"\b(t ?(/|ou) ?c|c ?(/|ou) ?t|sinal|sentido)\b")
_OF_ANOTHER_T = re.compile(r"forma|secao|pav|piso|andar|nivel|bloco|torre|lance|local|trecho")
_NO = re.compile(r"n|nao|no|non|sem|nenhuma?|none|fals[eo]|0([.,]0*)?")
_YES = re.compile(r"s|sim|x|yes|oui|true|verdadeiro|1")
_CODE = re.compile(r"[a-z]{1,3}-?\d+\w?")
_OF_A_LENGTH = re.compile(r"pe.direito|l(e[fxy]?|[xy])\b")
_NUMBER = re.compile(r"[-+x×*]? ?\d[\d., ]*(e[-+]?\d+)? ?([x×%]|[a-z]{1,5}\.?)?")
_IDLE = re.compile(r"[01]([.,]0*)?|1 ?x")  # neither a load nor a factor
_INERT_UNIT = re.compile(r"(?<![a-z/])(kg|kg[/_]m3?|c?m[23]|mm2|r\$|brl)\W*$")
_UNIT_HEADER = re.compile(r"un|und|unidade")
_STATED_FORCE = re.compile(r"\b([nm]k|ns?d?) ?= ?[\d.,]+ ?(kn|tf)?(\.?m\b)?", re.IGNORECASE)
_ONE_LOADING = re.compile(
    r"(caso|combinacao)\b(?!( de carga| critic[ao]| \w+ante|( mais)? desfavoravel|\W+n[o°]?\W*)?$)"
)
_INDEX = re.compile(r"^(n[o°]?|num|numero) d[oa] ")


def is_inert(header: str) -> bool:
    """Whether numbers under it cannot bear on a column: an index, a place, a cost, a result."""
    text = _INDEX.sub("", fold(header))
    first = re.search(r"[^\W\d_]+|$", text)
    known = text == "#" or (first and first[0] in lexicon.INERT) or _INERT_UNIT.search(text)
    # Under «Combinação» they tell which one governs; under «Combinação vento», its forces.
    return bool(known) and not (is_multiplier(header) or _ONE_LOADING.match(text))


def is_note(header: str) -> bool:
    return any(map(_NOTE.fullmatch, re.findall("[a-z]+", fold(header))))


@lru_cache(4096)
def _as_said(header: str, cell: str) -> str:
    """What a cell says, together with its header; blank if nothing."""
    title, text = fold(header), fold(cell)
    if is_note(header) or not text.strip("- "):
        return cell
    if title in ("pilar", "pavimento"):  # a name may be any word
        return ""
    if _NO.fullmatch(text):
        return "sem travamento" if title.startswith(("trava", "contravent")) else ""
    is_name = _NUMBER.fullmatch(text) or _CODE.fullmatch(text)  # as «C25» is under «Eixo»
    if is_name and is_inert(header) and not _OF_A_LENGTH.match(title):
        return ""
    return header if _YES.fullmatch(text) else f"{header}: {cell}"


def is_harmless_cell(header: str, cell: str, data: TableData) -> bool:
    """Whether a cell that is not read, taken with its header, leaves the data as they are."""
    if not is_note(header) and (agrees := field_has(header, cell, data)) is not None:
        return agrees or cell == "0"
    return is_harmless(_as_said(header, cell), data)


def unread_numbers(title: str, texts: Iterable[str]) -> bool:
    """Whether a column of these cells could hold a load, a factor or a count."""
    if is_inert(title) or is_note(title):
        return False
    folded = [text for text in map(fold, texts) if _NUMBER.fullmatch(text)]
    counts_rows = len(folded) > 2 and folded == [str(at) for at in range(1, len(folded) + 1)]
    return not (all(map(_IDLE.fullmatch, folded)) or (counts_rows and not title))


class Aside:
    """A pass-through column. `columns` and `present` are the table's own, which were read.

    With the table's `data`, an input that a cell states is held against it.
    """

    def __init__(
        self,
        title: str,
        name: str,
        columns: Columns,
        present: Container[str],
        data: TableData | None = None,
    ) -> None:
        self._data = data
        self._title, self._name, self._columns, self._present = title, name, columns, present
        words = re.findall(r"[^\W_]+", fold(title))
        self._is_note = is_note(title)
        self.notes: list[str] = []  # its distinct texts, as they are quoted
        kinds = lexicon.FORCES, lexicon.WEAK_FORCES, lexicon.FACTOR, _UNIT_HEADER
        self._asks = not self._is_note and any(k.fullmatch(w) for k in kinds for w in words)
        self._is_inert = is_inert(title)
        self._is_of_factor = any(map(lexicon.FACTOR.fullmatch, words))
        self._is_of_steel = any(map(lexicon.OF_A_STEEL_COLUMN.fullmatch, words))
        self._shared: set[str] = set()  # the cells that speak for the whole table
        self._pulled: set[str] = set()  # the marks of tension, where they stand for a sign
        self._states = lru_cache(_DISTINCT)(self._may_state)
        self.of_row = lru_cache(_DISTINCT)(self._of_row)

    def of_table(self, cells: Iterable[object]) -> Iterator[Remark]:
        """From its cells, in order. Call it before `of_row`."""
        texts: dict[str, None] = {}
        for cell in cells:
            texts[as_text(cell).strip()] = None
            if len(texts) == _DISTINCT:
                break
        self.notes = sorted(filter(None, map(self.as_quoted, texts)))
        doubts = self._of_cells(list(filter(None, texts)), next(iter(texts), ""))
        return (Remark(doubt.sentence, doubt) for doubt in doubts)

    def _of_cells(self, texts: list[str], first: str) -> Iterator[Doubt]:
        title, present = self._title, self._present
        # Where rows are not storeys, how many columns are alike changes no verdict.
        alike = "pavimento" not in present and is_multiplier(title) and "pav" not in fold(title)
        if unread_numbers(title, texts) and not alike:
            yield Doubt(
                OUTSIDE,
                f"A coluna «{self._name}» tem números que não entram no cálculo. Se são cargas, "
                "fatores ou repetições, aplique-os aos dados; se são só para consulta, comece o "
                "nome dela com ref_.",
                f"os números da coluna «{self._name}» não mudam os esforços nem as quantidades",
            )
            self._shared.update(texts)
            return
        if "travamento" in present and self._is_of_steel:
            self._shared.update(texts)
            if not all(lexicon.AS_ASSUMED.fullmatch(fold(text)) for text in texts):
                yield Doubt(
                    OUTSIDE,
                    f"A coluna «{self._name}» não é aplicada: o pilar de aço é calculado "
                    "biarticulado, comprimido, soldado e sem incêndio.",
                    f"apesar da coluna «{self._name}», o pilar é biarticulado, comprimido, soldado "
                    "e sem incêndio",
                )
        if "Nsd_kN" in present and texts:
            self._pulled = self._marks_of_tension(texts)
            says_state = _OF_THE_LOADING.search(fold(title)) or _OF_A_KIND.fullmatch(fold(title))
            of_service = says_state and all(map(is_service, texts))
            of_cases = "combinacao" not in present and not self._is_note and are_load_cases(texts)
            if of_service or (of_cases and (len(texts) > 1 or _OF_THE_LOADING.search(fold(title)))):
                yield ONLY_SERVICE if of_service else ONLY_CASES
                self._shared.update(texts)
                return
        # A note on the first row alone may be meant for all.
        is_general = first and (len(texts) == 1 or self._is_note)
        if is_general and (doubts := [doubt for doubt in self._of_row(first) if doubt.name]):
            self._shared.add(first)
            yield from doubts

    def _marks_of_tension(self, texts: list[str]) -> set[str]:
        """In a column of nothing but T and C, unless the forces have their own signs."""
        title = fold(self._title)
        pulls = {text for text in texts if _PULLS.fullmatch(fold(text))}
        others = set(texts) - pulls
        are_marks = all(_PRESSES.fullmatch(fold(text)) for text in others)
        if not (pulls and are_marks and (others or _OF_THE_SENSE.search(title))):
            return set()
        is_signed = self._data and min(self._data.values("Nsd_kN"), default=0.0) < 0
        return set() if is_signed or _OF_ANOTHER_T.search(title) else pulls

    def beside(self, text: str, own: Values | None) -> tuple[Doubt, ...]:
        """Of a cell, which speaks first of its `own` row, if that could be read."""
        doubts = self.of_row(text)
        table = self._data
        if not (own and table) or text in self._shared or any(doubt.name for doubt in doubts):
            return doubts
        if not self._states(text) or self._is_placing(text):
            return doubts

        def values(name: str) -> set[object]:
            if name == "Nsd_kN" and "combinacao" in own:  # it may speak of another of them
                return table.values(name)
            return {own[name]} if name in own else set()

        is_sound = is_harmless_cell(self._title, text, table._replace(values=values))
        return doubts if is_sound else self._denied(text)

    def as_quoted(self, cell: object) -> str:
        """A note, or other words with their header; blank for a number, a name or a place."""
        text = cell.strip() if isinstance(cell, str) else ""
        if self._is_note or not text:
            return text
        is_worded = not (self._is_inert or _NUMBER.fullmatch(fold(text)) or self._is_placing(text))
        return f"{self._name}: {text}" if is_worded else ""

    def _is_placing(self, text: str) -> bool:
        """A free floor that is only copied is judged with the levels, by `Placing`."""
        is_hold = self._title in ("apoio", "apoio2") and "Nsd_kN" in self._present
        return is_hold and fold(text) == "livre"

    def _may_state(self, text: str) -> bool:
        """Whether the answer could differ from row to row."""
        is_of_a_field = self._data and self._data.headers.match(self._title)
        return bool(is_of_a_field or statements_in(_as_said(self._title, text)))

    def _of_row(self, text: str) -> tuple[Doubt, ...]:
        if text in self._shared or self._is_placing(text):
            return ()
        if text in self._pulled:
            sentence = (
                f"A coluna «{self._name}» diz {quoted(text)}, como em uma tração, mas só vale o "
                "sinal da força normal, que é negativo na tração: confira-o."
            )
            return (Doubt(OUTSIDE, sentence, f"apesar de {quoted(text)}, vale o sinal da força"),)
        doubts = self._of_words(text)
        if any(doubt.name for doubt in doubts) or not self._data:
            return doubts
        return doubts if is_harmless_cell(self._title, text, self._data) else self._denied(text)

    def _denied(self, text: str) -> tuple[Doubt, ...]:
        sentence = (
            f"A coluna «{self._name}» diz {quoted(text)}, o que não entra no cálculo e pode mudar "
            "o pilar: veja se os dados já levam isso em conta. Se a coluna é só para consulta, "
            "comece o nome dela com ref_."
        )
        return (Doubt(OUTSIDE, sentence, f"apesar de {quoted(text)}, valem os dados da tabela"),)

    def _of_words(self, text: str) -> tuple[Doubt, ...]:
        denies = self._asks and fold(text) in ("n", "false", "falso")
        denies |= text == "0" and self._is_of_factor
        if not (denies or any(map(str.isalpha, text) if not self._is_note else text)):
            return ()
        words = text
        if self._asks:  # as «Com vento? | não» does
            words = f"{self._title}: {'não' if denies else text}"
            words = f"em {text}" if _UNIT_HEADER.fullmatch(fold(self._title).strip(".")) else words
        elif self._is_note and text == "t":
            words = "em t"
        elif self._is_note and "Nsd_kN" in self._present:
            words = _STATED_FORCE.sub("", text)
        elif self._is_inert:  # a name, which counts only if it is a unit's or a state's
            units, unfactored, _ = gist(text, design=True, strict=False)
            if len(text) < 3 or not (units or unfactored):
                return ()
        note = FreeText(f"A coluna «{self._name}»", words, is_title=False)
        try:
            doubts = tuple(doubts_in(note, self._columns, design="Nsd_kN" in self._present))
        except FileError:
            sentence = f"{note.place} diz {quoted(text)}, mas valeu a unidade do cabeçalho."
            premise = f"apesar de {quoted(text)}, valem as unidades do cabeçalho"
            return (Doubt(OUTSIDE, f"{sentence} Confira-a.", premise),)
        return doubts or self._premise(text)

    def _premise(self, text: str) -> tuple[Doubt, ...]:
        return (unheeded([said]),) if (said := self.as_quoted(text)) else ()
