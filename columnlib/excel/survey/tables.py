"""Finds a table whose captions belie its columns, that lost a column, or with data around it."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from columnlib.excel.button.banners import is_banner
from columnlib.excel.button.legend import header_name
from columnlib.excel.button.units import table_columns, typed_system
from columnlib.excel.survey.found import Found
from columnlib.excel.survey.plan import is_unsaved, split_unit, words
from columnlib.excel.survey.sight import BESIDE_PREFIX, LABEL_PREFIX, NOTES_PREFIX
from columnlib.forms.rows import Place
from columnlib.forms.units import is_load, is_unit, unit_key

_TO_JOIN = "Para que entre, insira uma {} no meio da tabela e copie os dados para ela."


class _Column(NamedTuple):
    """A table's column, with the two texts that should stand over it."""

    field: str
    caption: str
    unit: str  # in brackets


def table_faults(found: Found) -> Iterator[str]:
    for key, spot in found.plan.items():
        if spot.columns and key in found.places and found.is_table(key):
            yield from _Table(found, key).faults()


def unread_notes(found: Found) -> list[str]:
    """The user's texts around the tables that are in use."""
    tables = (key for key, spot in found.plan.items() if spot.columns and key in found.places)
    return [text for key in tables if found.is_table(key) for text in _Table(found, key).notes()]


def _unit_in(header: str) -> str:
    """Such as "kN/m" for "q_base_kN_m"; blank if it ends in none."""
    _, *parts = header.split("_")
    endings = ("/".join(parts[-2:]), "".join(parts[-1:]))
    return next(filter(is_unit, (split_unit(header)[1], *endings)), "")


class _Table:
    """An input table as found, with the rows above it."""

    def __init__(self, found: Found, key: str) -> None:
        self._found, self._key, self._spot = found, key, found.plan[key]
        self._top, self._left = found.places[key]
        self._header, *self._rows = found.values[f"in_{key}"]
        self._in_use = any(cell is not None for cells in self._rows for cell in cells)
        self._ours = dict(self._our_columns())
        band = found.values.get(LABEL_PREFIX + key) or []
        # By row of the sheet, down to the header's.
        self._band = {
            row: ["" if is_unsaved(cell) else words(cell) for cell in cells]
            for row, cells in enumerate(band, self._top - len(band) + 1)
        }
        self._captions = self._caption_row()

    def faults(self) -> Iterator[str]:
        yield from self._lost_captions()
        yield from self._false_captions()
        yield from self._false_units()
        yield from self._headings_beside()
        yield from self._numbers_beside()
        yield from self._notes_beside()
        yield from self._lost_columns()

    def _our_columns(self) -> Iterator[tuple[int, _Column]]:
        """By column of the sheet, those under one of our headers, in the unit that it states."""
        stated = table_columns(self._found.legend, f"in_{self._key}", self._header)
        scales = {at: (field, mark, scale) for at, field, mark, scale in stated}
        for at, text in enumerate(self._header):
            field, mark, scale = scales.get(at, (text, None, None))
            if field not in self._spot.columns:
                continue
            caption, unit = self._spot.columns[field]
            if mark and scale and mark.scales and unit:
                unit = f"({scale.unit})"
            elif mark and mark.scales:  # a text, whose caption ends with the system's unit
                now = mark.scale(typed_system(self._found.values))
                caption = f"{split_unit(caption)[0]} ({now.unit})"
            yield self._left + at, _Column(field, caption, unit)

    def _caption_row(self) -> int | None:
        captions = {caption for caption, _ in self._spot.columns.values()}
        inside = slice(self._left - 1, self._left - 1 + len(self._header))
        scores = {
            row: len(captions.intersection(cells[inside]))
            for row, cells in self._band.items()
            if row < self._top
        }
        best = max(reversed(scores), key=scores.__getitem__, default=None)
        return best if best and scores[best] > 1 else None

    def _where(self, place: Place) -> str:
        return self._found.where(self._key, place)

    def _lost_captions(self) -> Iterator[str]:
        """Without them nothing tells what stands over the table, or in what units."""
        if self._band and not self._captions and self._in_use:
            first = ", ".join(f"«{caption}»" for caption, _ in [*self._spot.columns.values()][:3])
            yield (
                f"Os títulos ({first}…) já não estão logo acima da tabela que começa em "
                f"{self._where((self._top + 1, self._left))}, e o que houver acima dessa linha "
                "ficaria fora do cálculo. Desfaça a alteração. Para mais linhas, insira-as no meio "
                "da tabela."
            )

    def _false_captions(self) -> Iterator[str]:
        for row in range(self._captions or self._top, self._top):
            for column, ours in self._ours.items():
                text = self._band[row][column - 1]
                right = ours.caption if row == self._captions else ours.unit
                if text and text != right:
                    what = f"{ours.caption} {ours.unit}".strip()
                    repair = f"Escreva «{right}» nessa célula" if right else "Apague essa célula"
                    yield (
                        f"Em {self._where((row, column))} lê-se «{text[:60]}», mas essa coluna da "
                        f"tabela entra no cálculo como «{what}», a partir da linha "
                        f"{self._top + 1}. {repair} e confira os valores: mudar um título não "
                        "muda o dado nem a sua unidade."
                    )

    def _false_units(self) -> Iterator[str]:
        """Over a column that the user added, whose header, out of sight, gives the unit."""
        for column, name in enumerate(map(words, self._header), self._left):
            read_in = _unit_in(name)
            for row in range(self._captions or self._top, self._top):
                shown = split_unit(self._band[row][column - 1])[1]
                if column in self._ours or not read_in or not is_unit(shown):
                    continue
                if unit_key(shown) != unit_key(read_in):
                    yield (
                        f"Em {self._where((row, column))} lê-se «{shown}», mas essa coluna entra "
                        f"no cálculo em {read_in}, pois o cabeçalho dela, na linha {self._top}, é "
                        f"«{name[:60]}» (reexiba a linha, se estiver oculta). Ponha a mesma "
                        "unidade nos dois e confira os valores."
                    )

    def _headings_beside(self) -> Iterator[str]:
        for row in range(self._captions or self._top, self._top + 1):
            for column, text in enumerate(self._band.get(row, ()), 1):
                outside = column > 1 and not 0 <= column - self._left < len(self._header)
                if text and outside and self._names_an_input(text):
                    yield (
                        f"A coluna «{text[:60]}», em {self._where((row, column))}, está fora da "
                        f"tabela e ficaria fora do cálculo. {_TO_JOIN.format('coluna')} Se é só "
                        "uma anotação, dê-lhe outro título."
                    )

    def _names_an_input(self, text: str) -> bool:
        stem, unit = split_unit(text)
        if not stem or stem in self._spot.neighbours:
            return False
        titles = (split_unit(" ".join(pair).strip()) for pair in self._spot.columns.values())
        measured = (symbol for symbol, own_unit in titles if own_unit)
        if stem in (*measured, *self._spot.columns, *self._found.plan):
            return True
        symbol, _, suffix = text.rpartition("_")
        return is_load(unit) or bool(symbol and " " not in symbol and is_unit(suffix))

    def _numbers_beside(self) -> Iterator[str]:
        for row, column in self._found.noted(BESIDE_PREFIX + self._key):
            under = 0 <= column - self._left < len(self._header)
            if under or not self._is_of_results(column):
                line = "linha" if under else "coluna"
                yield (
                    f"Há um número em {self._where((row, column))}, junto à tabela mas fora dela, "
                    f"que ficaria fora do cálculo. {_TO_JOIN.format(line)} Se é só uma anotação, "
                    "afaste-a da tabela."
                )

    def _is_of_results(self, column: int) -> bool:
        titles = (split_unit(cells[column - 1])[0] for cells in self._band.values())
        return any(title in self._spot.neighbours for title in titles)

    def _texts_beside(self) -> Iterator[tuple[Place, str]]:
        for row in range(self._captions or self._top, self._top):
            for column, text in enumerate(self._band[row], 1):
                if text and column >= self._left + len(self._header):
                    yield (row, column), text
        notes = str(self._found.values.get(NOTES_PREFIX + self._key) or "")
        for note in filter(None, notes.split("\n")):
            place, _, text = note.partition(" ")
            row, column = map(int, place.split(","))
            yield (row, column), text

    def _texts_above(self) -> Iterator[tuple[Place, str]]:
        """Over a table of forces that has its sheet to itself, where no cell holds a result."""
        sheet = self._found.sheet(self._key)
        is_alone = sum(self._found.sheet(key) == sheet for key in self._found.places) == 1
        if is_alone and {"Nsd_kN", "Nk_kN"} & {*self._spot.columns} and "id" not in self._header:
            end = self._captions or 0
            above = ((row, cells) for row, cells in self._band.items() if row < end)
            for row, cells in above:
                texts = (((row, at), text) for at, text in enumerate(cells, 1) if at > 1 and text)
                yield from (each for each in texts if not is_banner(each[1]))

    def notes(self) -> Iterator[str]:
        """Less those above its first column, where our own instructions are."""
        above = (note for note in self._texts_above() if note[0][1] != self._left)
        beside = (note for note in self._texts_beside() if not self._is_of_results(note[0][1]))
        return (text for _, text in chain(above, beside) if self._in_use)

    def _notes_beside(self) -> Iterator[str]:
        """Those that speak against the forces, or call for a change."""
        texts = chain(self._texts_above(), self._texts_beside())
        for (row, column), text in texts if self._in_use else ():
            if not self._is_of_results(column) and self._denies_the_forces(text):
                yield (
                    f"Em {self._where((row, column))}, junto à tabela mas fora dela, lê-se "
                    f"«{text[:60]}», o que ficaria fora do cálculo. Corrija os dados e apague o "
                    "texto. Se eles já levam isso em conta, afaste-o da tabela."
                )

    def _denies_the_forces(self, text: str) -> bool:
        from columnlib.forms.tables.phrases import gist  # few clicks have a note to read

        said = gist(text, design="Nk_kN" not in self._spot.columns, strict=False)
        ours = {unit_key(column.unit.strip("()")) for column in self._ours.values()}
        units = {unit.key for unit in said.units if not unit.is_size}
        return said.unfactored or said.changed or bool(units and not units & ours)

    def _lost_columns(self) -> Iterator[str]:
        """Not one whose header was only rewritten, which the table's own reading judges."""
        if not self._in_use:
            return
        kept = {ours.field for ours in self._ours.values()}
        narrower = len(self._header) < len(self._spot.columns)
        shown: Sequence[str] = self._band[self._captions] if self._captions else ()
        shown = [split_unit(text)[0] for text in shown[self._left - 1 :][: len(self._header)]]
        for field, (caption, _) in self._spot.columns.items():
            stem = split_unit(caption)[0]
            if field not in kept and (stem not in shown if shown else narrower):
                yield (
                    f"A coluna «{caption}» foi excluída da tabela que começa em "
                    f"{self._where((self._top, self._left))}, e esse dado ficaria fora do cálculo. "
                    f"Desfaça a alteração, ou insira uma coluna no meio da tabela e escreva "
                    f"«{self._header_of(field)}» na linha {self._top} (reexiba-a, se estiver "
                    "oculta). Uma coluna sem uso pode ficar vazia ou oculta."
                )

    def _header_of(self, field: str) -> str:
        mark = self._found.legend.marks.get(f"in_{self._key}.{field}")
        if mark is None:
            return field
        return header_name(field, mark.unit, mark.scale(typed_system(self._found.values)))
