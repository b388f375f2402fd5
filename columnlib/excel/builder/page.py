"""Draws one page: its title, its blocks from the top down, and its stale banner."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from xlsxwriter.worksheet import Worksheet

from columnlib.core.fields import Field
from columnlib.excel.builder import charts, controls, hints, layout, options, tables
from columnlib.excel.builder.canvas import FIRST_COLUMN, Canvas, Draft
from columnlib.excel.builder.cells import Region
from columnlib.excel.builder.checks import checks_table
from columnlib.excel.builder.inputs import field_of, input_name
from columnlib.excel.builder.staleness import change_counts
from columnlib.excel.builder.styles import ROW_PIXELS, number_format
from columnlib.excel.builder.systems import SETTLED
from columnlib.excel.button import banners
from columnlib.excel.button.exchange import Size, as_rows
from columnlib.excel.button.plots import MOST_LABELS
from columnlib.excel.button.respond import messages_height
from columnlib.excel.button.verdict import headline
from columnlib.excel.survey.sight import MARK, TABLE_MARK

_TITLE_ROWS = 3
_DEFAULT_POINTS = 15.75
_A4 = 9
_LANDSCAPE_PIXELS = 900
_ONE_PAGE_ROWS = 90
_MOVE_WITH_CELLS = 2
_UNDER_THE_PAGE = 5  # rows


class PageWriter(Canvas):
    """The writer of one sheet: its blocks, its banner and its print set-up."""

    def __init__(self, book: Draft, page: layout.Page, sheet: Worksheet) -> None:
        super().__init__(book, page, sheet)
        self._hidden_rows = 0
        self._verdicts: list[Region] = []
        self._verdict_cells: set[Region] = set()

    def write(self) -> None:
        page, sheet = self._page, self._sheet
        # A row of the usual default is saved without its height, and LibreOffice would refit it.
        sheet.set_default_row(_DEFAULT_POINTS)
        sheet.set_column(0, 0, None, None, {"hidden": True})
        for column, pixels in enumerate((12, *page.widths), 1):
            sheet.set_column_pixels(column, column, pixels)
        top = Region(sheet, 0, FIRST_COLUMN, Size(1, len(page.widths)))
        sheet.set_row_pixels(0, 28)
        bar = top
        if self.book.example.has_switch and page is self.book.template.pages[0]:
            bar = controls.units_switch(self, top)
        one_column = any(isinstance(each, layout.Toolbar) for each in layout.leaves(page.blocks))
        if one_column:
            bar = controls.shelf_bar(self, page.action, bar)
        self._row(bar, 0).merge(page.title, self.styles("title"))
        self._row(bar, 1).merge(page.subtitle, self.styles("subtitle"))
        rows = _TITLE_ROWS + self._flow(page.blocks, self._row(top, _TITLE_ROWS))
        if one_column:
            rows += self._block(layout.Text(controls.BLOCKED), self._row(top, rows))
        for row in range(rows):
            if row not in sheet.row_info:
                sheet.set_row_pixels(row, ROW_PIXELS)
        if page.action:
            self._status(self._row(top, 2), rows + _UNDER_THE_PAGE)
        elif page.shows:
            self._echoed_status(self._row(top, 2), rows + _UNDER_THE_PAGE)
        if not page.action:
            self._mark_its_table()
        for name in page.hidden:
            cell = self._hidden_cell()
            cell.fill(as_rows(self.book.example.values[f"in_{name}"]))
            self.book.names.define(f"in_{name}", cell)
        self._set_up(top.part(0, 0, rows, len(page.widths)))

    @staticmethod
    def _row(at: Region, down: int, rows: int = 1) -> Region:
        return at.part(down, 0, rows, at.size.columns)

    def _flow(self, blocks: Sequence[layout.Block], at: Region) -> int:
        rows = 0
        for block in blocks:
            rows += self._block(block, self._row(at, rows))
        return rows

    def _block(self, block: layout.Block, at: Region) -> int:
        """Draw one block across the columns of `at`, and return the rows it took."""
        match block:
            case layout.Strip():
                return self._strip(block, at)
            case layout.Heading(text):
                at.merge(text, self.styles("heading"))
                return 1
            case layout.Text(text, rows, points):
                self._row(at, 0, rows).merge(text, self.styles("small", font_size=points))
                return rows
            case layout.Gap(rows):
                return rows
            case layout.Buttons():
                rows = controls.buttons(self, self._page, block, at)
                self._merged_result("andamento", self._row(at, rows - 1), "progress")
                return rows
            case layout.Toolbar(caption):
                return controls.toolbar(self, self._page.action, caption, at)
            case layout.ProgressLine():
                self.example("andamento", at.part())
                at.merge(controls.HOW_TO_START, self.styles("progress"))
                return 1
            case layout.Options(blocks):
                rows = self._flow(blocks, at)
                rows += controls.report_form(self, self._page.action, self._row(at, rows))
                return options.fold(self, self._page, block, self._row(at, 0, rows))
            case layout.Store(name, rows):
                stored = as_rows(self.book.example.values[f"in_{name}"])
                self.book.names.hidden(f"in_{name}", Size(rows, 1), stored)
                return 0
            case layout.Verdict((above, below)):
                size = {"font_size": 16} if above > 1 else {}
                self._verdict_cells |= {
                    self._merged_result("veredito", self._row(at, 0, above), "verdict", **size),
                    self._merged_result("parecer", self._row(at, above, below), "sentence"),
                }
                self._verdicts.append(self._row(at, 0, above + below))
                return above + below
            case layout.Checks():
                return checks_table(self, block, at)
            case layout.Messages():
                at.merge("Avisos e erros", self.styles("heading"))
                self._merged_result("mensagens", self._row(at, 1), "messages")
                self._sheet.set_row(at.row + 1, messages_height(self._shown("mensagens")[0][0]))
                return 2
            case layout.Charts():
                return self._charts(block, at)
            case layout.InputTable():
                return tables.input_table(self, block, at)
            case layout.ResultTable():
                return tables.result_table(self, block, at)
            case layout.ResultRows(fields, rows):
                return tables.result_columns(self, fields, rows, at)
            case layout.Beside(left, right, gutter, gap):
                rest = at.part(0, gutter + gap, 1, at.size.columns - gutter - gap)
                return max(self._flow(left, at.part(0, 0, 1, gutter)), self._flow(right, rest))
            case layout.Custom(draw, rows):
                draw(self._sheet, self.styles, at.row, at.column)
                return rows
            case layout.Drawn():
                return block.draw(self, at)

    def _merged_result(self, name: str, area: Region, look: str, **changes: Any) -> Region:
        return area.merge(self.result(name, area.part())[0][0], self.styles(look, **changes))

    def _strip(self, strip: layout.Strip, at: Region) -> int:
        column, rows = 0, 1 + strip.large
        usual, strong = ("large", "answer") if strip.large else ("output", "strong")
        for slot in strip.slots:
            if slot is not None:
                known = self.inputs if isinstance(slot, layout.In) else self.outputs
                item = field_of(slot.field, known)
                above, below = at.part(0, column, 1, slot.span), at.part(1, column, rows, slot.span)
                self.heading_of(above, item, slot.caption)
                if isinstance(slot, layout.In):
                    self._input(slot, item, below)
                    if slot.picks:
                        name, column = input_name(slot, item, self._page), column + 1
                        controls.file_picker(self, name, slot.picks, above.part(0, slot.span))
                else:
                    look = strong if slot.strong else usual
                    digits = self.measure(item.name, item, unit=True)
                    cell = self._merged_result(item.name, below, look, num_format=digits)
                    cell.validate(hints.hint(item))
            column += slot.span if slot else 1
        return 1 + rows

    def _input(self, slot: layout.In, item: Field, area: Region) -> None:
        name = f"in_{input_name(slot, item, self._page)}"
        value = as_rows(self.book.example.values[name])[0][0]
        digits = number_format(self.book.units.field(item), typed=True)
        cell = area.merge(
            value, self.styles("output" if slot.fixed else "input", num_format=digits)
        )
        if slot.source:
            cell.validate(hints.listed_in(item, slot.source))
        elif slot.offers:
            cell.validate(hints.offer(item, slot.offers))
        else:
            cell.validate(hints.validation(item, [str(value)] if slot.fixed else slot.choices))
        self.book.names.define(name, cell)

    def _charts(self, block: layout.Charts, at: Region) -> int:
        drawn = block.like or headline(self.outcomes).explanation.figures()
        figures = {figure.key: figure for figure in drawn}
        step = self.pixels(at) // len(block.keys)
        for index, key in enumerate(block.keys):
            figure = replace(figures[key], title=block.titles.get(key, figures[key].title))
            data = self._hidden_result(f"fig_{key}", charts.data_size(figure))
            labels = None
            if figure.drawing or figure.labels:
                labels = self._hidden_result(f"rot_{key}", Size(MOST_LABELS, 3))
            height = block.rows * ROW_PIXELS - 6
            chart = charts.build_chart(
                self.book, figure, data, labels, step - 4, height, block.fine
            )
            options = {
                "x_offset": index * step + 2,
                "y_offset": 5,
                "object_position": _MOVE_WITH_CELLS,
                "description": self.book.units.text(figure.title)
                + (f" [{step - 4}x{height}]" if figure.drawing else ""),
            }
            self._sheet.insert_chart(at.row, at.column, chart, options)
        return block.rows

    def _hidden_result(self, name: str, size: Size) -> Region:
        return self.book.names.hidden(self._prefix + name, size, as_rows(self.results.get(name)))

    def _hidden_cell(self) -> Region:
        self._hidden_rows += 1
        return Region(self._sheet, self._hidden_rows - 1, 0)

    def _mark_its_table(self) -> None:
        """So that a copy of the sheet is known, wherever its table has gone."""
        blocks = layout.leaves(self._page.blocks)
        if table := next((each for each in blocks if isinstance(each, layout.InputTable)), None):
            self._hidden_cell().fill([[MARK + TABLE_MARK + table.name]])

    def _status(self, row: Region, end: int) -> None:
        """The hidden status and change counts, the banner, and the looks that follow them.

        The counts are past the page's `end`, and the looks do not depend on the banner: its row
        seems blank, and users delete such rows.
        """
        book = self.book
        status = self._hidden_cell()
        status.fill(self.result("situacao", status))
        # A copy of this sheet is known by the cell under the status.
        self._hidden_cell().fill([[MARK + self._page.action]])
        signal = self._hidden_cell()
        signal.fill(self.result("sinal", signal))
        formulas = [*change_counts(book.names, book.example, self._page, self._prefix, self._sheet)]
        notice, *counts = (Region(self._sheet, end + at, 0) for at in range(len(formulas) + 1))
        for cell, formula in zip(counts, formulas, strict=True):
            self._sheet.write_formula(cell.row, cell.column, formula, None, 0)
        changes = "+".join(cell.address for cell in counts) or "0"
        formula = f'IFERROR(IF({changes}>0,"{banners.STALE}",""),"{banners.BLIND}")'
        formula = f'IF(COUNTA({self._prefix}lido)>0,{formula},"")'
        if book.example.has_switch:
            formula = f'IF({SETTLED},{formula},"{banners.UNSWITCHED}")'
        self._sheet.write_formula(notice.row, notice.column, f"={formula}", None, "")
        book.names.define(self._notice_name, notice)
        book.names.define(self._banner_name, self._banner(row, notice.address))
        self._follow(row, notice, status, signal)

    @property
    def _banner_name(self) -> str:
        return self._prefix.replace("out_", "aviso_", 1) + "desatualizado"

    @property
    def _notice_name(self) -> str:
        return self._prefix.replace("out_", "aviso_", 1) + "oculto"

    def _banner(self, row: Region, source: str) -> Region:
        look = self.styles("banner")
        banner = row.merge(None, look)
        formula = f'=IFERROR({source},"{banners.BLIND}")'
        self._sheet.write_formula(banner.row, banner.column, formula, look, "")
        return banner

    def _echoed_status(self, row: Region, end: int) -> None:
        status, signal = self._hidden_cell(), self._hidden_cell()
        notice = Region(self._sheet, end, 0)
        for name, cell in (("situacao", status), ("sinal", signal)):
            echo = f'={self._prefix}{name}&""'
            shown = self.results.get(name, "")
            self._sheet.write_formula(cell.row, cell.column, echo, None, shown)
        self._sheet.write_formula(notice.row, notice.column, f"={self._notice_name}", None, "")
        self._banner(row, notice.address)
        self._follow(row, notice, status, signal)

    def _follow(self, row: Region, notice: Region, status: Region, signal: Region) -> None:
        rule = self.styles.rule
        stale = f'=IFERROR({notice.address}<>"",TRUE)'
        row.restyle(rule(stale, bg_color="#FFC94D"))
        faded = rule(stale, font_color="#9AA3AD", font_strikeout=True)
        # When Python gives no answer, the VBA writes the status alone.
        failed = f'={status.address}<>""'
        for area in self._verdicts:
            area.restyle(faded | {"stop_if_true": True})
            self.colour(area, signal.address, ("atende", "incompleta"), failed)
        for area in self._result_areas:
            if area not in self._verdict_cells:
                area.restyle(faded | {"stop_if_true": True})
        for area, colour in self._colours:  # last, so that a stale result is never green
            area.restyle(colour)

    def _set_up(self, whole: Region) -> None:
        sheet = self._sheet
        sheet.hide_gridlines(2)
        sheet.freeze_panes(_TITLE_ROWS, 0)
        # In the margin, since a selected input's hint would cover its neighbours.
        sheet.set_selection(*whole.part(_TITLE_ROWS, -1).corners)
        sheet.ignore_errors({"number_stored_as_text": whole.address.replace("$", "")})
        sheet.set_paper(_A4)
        width, one_page = sum(self._page.widths), whole.size.rows <= _ONE_PAGE_ROWS
        if width > _LANDSCAPE_PIXELS and not (one_page and whole.size.rows * ROW_PIXELS > width):
            sheet.set_landscape()
        sheet.set_margins(left=0.4, right=0.4, top=0.4, bottom=0.4)
        sheet.center_horizontally()
        top, left, bottom, right = whole.corners
        if self.last_printed:
            bottom, right = self.last_printed.row, self.last_printed.column
        sheet.print_area(top, left, bottom, right)
        sheet.fit_to_pages(1, 1 if one_page else 0)
