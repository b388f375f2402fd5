"""The Lista sheet of a one-column workbook: its saved columns, calculated and reported together."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from columnlib.core.errors import FileError
from columnlib.core.fields import Field
from columnlib.core.interruption import Interrupted
from columnlib.core.messages import Message
from columnlib.excel.builder import layout as ly
from columnlib.excel.button.exchange import Cell, Results, as_rows, own_input
from columnlib.excel.button.job import MEMORIA, Inputs, Job, Outcomes, Progress
from columnlib.excel.button.new_column import is_untouched
from columnlib.excel.button.reading import inputs_of
from columnlib.excel.button.saved_columns import TABLE, Saved, SavedColumns
from columnlib.excel.button.verdict import headline, verdict_of
from columnlib.excel.templates import load_job
from columnlib.forms.fields import CONCLUSION
from columnlib.forms.form import Outcome
from columnlib.forms.notation import fold

ACTION = "lista"

_SHEET = "lista_aba"
_SHARED = ("obra", "responsavel", "crea")
_WIDEST = 170
_ROWS, _ROWS_WITH_TABLE = 150, 400
_SENTENCE = Field("resultado", "Resultado", kind="text")
_HELP = (
    "GUARDAR, na aba {main}, traz para cá o pilar de lá, com os dados das outras abas; ABRIR o "
    "leva de volta. Você também pode alterar, colar ou apagar linhas aqui: os dados ficam à "
    "direita, e uma célula em branco vale o padrão do campo. Obra, responsável e preços são os "
    "mesmos para todos."
)


def chosen_action(inputs: Inputs) -> str:
    """That of the sheet which the user chose."""
    sheets = {name: action for action, name in inputs.legend.sheets.items() if action != ACTION}
    chosen = str(inputs.values.get(f"in_{_SHEET}") or next(iter(sheets)))
    for name, action in sheets.items():
        if fold(name) == fold(chosen):
            return action
    raise FileError(f"Calcular como = «{chosen[:40]}»: opção desconhecida. Escolha uma da lista.")


class _Within(Progress):
    """One column's progress, which keeps the list's count in sight."""

    def __init__(self, whole: Progress, line: str) -> None:
        self._whole, self._line = whole, line

    def report(self, text: str) -> None:
        self._whole.report(self._line)

    def cancelled(self) -> bool:
        return self._whole.cancelled()


def _each(
    inputs: Inputs, action: str, shelf: SavedColumns, progress: Progress
) -> Iterator[Outcome]:
    shelf.require_sound_names()
    job = load_job(action)
    for done, column in enumerate(shelf.columns.values()):
        if progress.cancelled():
            return
        progress.report(line := f"Calculando: {done} de {len(shelf.columns)} pilares.")
        try:
            own = inputs_of(job, action, shelf.opened(column), inputs.legend)
            outcomes = list(filter(None, job.run(own, _Within(progress, line))))
        except Interrupted:
            return
        except FileError as error:
            raise FileError(Message("«{}»: {}", column.name, error)) from None
        if progress.cancelled():  # this column may lack a part
            return
        if not outcomes:
            raise FileError(f"«{column.name}» está na lista sem os esforços. Preencha-os.")
        yield from outcomes


def _calculate(inputs: Inputs, progress: Progress) -> Outcomes:
    shelf = SavedColumns(inputs.values, inputs.legend)
    if not shelf.columns:
        raise FileError("A lista está vazia. Use GUARDAR, na primeira aba, para pôr nela um pilar.")
    return list(_each(inputs, chosen_action(inputs), shelf, progress))


def calculate_with_present(inputs: Inputs, progress: Progress) -> Outcomes:
    """For one sheet's `inputs`: the list, and the open column if the list lacks it."""
    shelf, action = SavedColumns(inputs.values, inputs.legend), inputs.action
    listed, present = list(_each(inputs, action, shelf, progress)), shelf.present()
    if shelf.holds(present) or (listed and is_untouched(inputs.values, shelf)):
        return listed
    if present.name in shelf.columns:
        inputs = replace(inputs, cells=inputs.cells | {"id": shelf.free_name(present.name)})
    return [*listed, *load_job(action).run(inputs, progress)]


def _present(inputs: Inputs, outcomes: Outcomes) -> Results:
    shelf = SavedColumns(inputs.values, inputs.legend)
    by_name: dict[object, list[Outcome]] = {}
    for outcome in filter(None, outcomes):
        by_name.setdefault(outcome.inputs["id"], []).append(outcome)
    last = max(column.lines[0] for column in shelf.columns.values())
    words: list[list[Any]] = [[None] for _ in range(last)]
    sentences: list[list[Any]] = [[None] for _ in range(last)]
    for column in shelf.columns.values():
        if own := by_name.get(column.name):
            words[column.lines[0] - 1] = [headline(own).word]
            sentences[column.lines[0] - 1] = [verdict_of(own)["parecer"]]
    results: Results = {"col_conclusao": words, "col_resultado": sentences}
    results["fim_col_conclusao"] = [[last, 3]]
    left_out = _left_out(shelf, shelf.present())
    return results | verdict_of(outcomes, left_out) if left_out else results


def _left_out(shelf: SavedColumns, present: Saved) -> list[str]:
    if shelf.holds(present):
        return []
    return [
        f"O pilar aberto na primeira aba, «{present.name or 'sem nome'}», não está guardado como "
        "está lá, e esses dados FICAM FORA deste cálculo e desta memória. Para incluí-los, use "
        "GUARDAR."
    ]


def _write_memoria(outcomes: Sequence[Outcome], path: Path, overwrite: bool, **how: Any) -> None:
    from columnlib.excel.templates import precos

    priced = "custo_brl" in outcomes[0].form.outputs
    (precos.EXPORTS["memoria"] if priced else MEMORIA).write(outcomes, path, overwrite, **how)


JOB = Job(
    "pilar",
    calculate=_calculate,
    present=_present,
    exports={"memoria": replace(MEMORIA, write=_write_memoria)},
)


def finished(template: ly.Template) -> ly.Template:
    """Adds the sheet last, with a column for every input that the others have."""
    main = template.pages[0]
    shelf = next((b for b in ly.leaves(main.blocks) if isinstance(b, ly.Toolbar)), None)
    if shelf is None:
        return template
    fields = list(_columns(template, shelf.table))
    sheets = [page.name for page in template.pages if page.action and page.listed]
    choice = Field(
        _SHEET,
        "Calcular como na aba",
        kind="choice",
        choices=dict.fromkeys(sheets, ()),
        default=main.name,
        help="O cálculo que se faz com cada pilar da lista.",
    )
    rows = _ROWS_WITH_TABLE if shelf.table else _ROWS
    top: list[ly.Block] = [
        ly.Text(_HELP.format(main=main.name), 2),
        ly.Strip(ly.In(choice)),
        ly.Buttons("CALCULAR TODOS", short=True),
        ly.Verdict(),
        ly.Messages(),
    ]
    page = ly.Page(
        name="Lista",
        title="Pilares guardados",
        subtitle="Todos calculados de uma vez, em uma só memória",
        action=ACTION,
        blocks=[
            ly.Beside(top, [], gutter=3),
            ly.Heading("Pilares"),
            ly.InputTable(TABLE, fields, rows, leading=[CONCLUSION, _SENTENCE]),
        ],
        borrows=[n for n in _tables(template) if n != shelf.table],
        watches=[TABLE, _SHEET, *_SHARED, *(n for n in _tables(template) if n != shelf.table)],
        widths=(190, 560, 110, *(_width(field) for field in fields[1:])),
        opens_blank=True,
        example={TABLE: list(_saved_rows(shelf, fields))} if shelf.saved else {},
    )
    return replace(template, pages=[*template.pages, page])


def _saved_rows(shelf: ly.Toolbar, fields: Sequence[Field]) -> Iterator[list[Cell]]:
    """A column's cells stand on its first row, and its table's rows repeat only its name."""
    own = [field.name for field in fields if field.name.startswith(own_input(shelf.table, ""))]
    for column in shelf.saved:
        cells = {name: as_rows(value)[0][0] for name, value in column.items()}
        for row in as_rows(column[shelf.table]) if own else [()]:
            line = cells | dict(zip(own, row, strict=True))
            yield [line.get(field.name) for field in fields]
            cells = {"id": cells["id"]}


def _tables(template: ly.Template) -> list[str]:
    blocks = (block for page in template.pages for block in ly.leaves(page.blocks))
    return [block.name for block in blocks if isinstance(block, ly.InputTable)]


def _columns(template: ly.Template, table: str) -> Iterator[Field]:
    """The name, the column's own table, and then each sheet's cells."""
    from columnlib.excel.builder.inputs import field_of, form_of, inputs_in

    cells, own_table = [], []
    for page in (page for page in template.pages if page.listed or page.shared):
        known = form_of(template, page).inputs
        for entry in inputs_in(page.blocks):
            if isinstance(entry, ly.InputTable) and entry.name == table:
                fields = (field_of(each, known) for each in entry.fields)
                own_table = [replace(each, name=own_input(table, each.name)) for each in fields]
            elif isinstance(entry, ly.In) and not entry.fixed:
                field = field_of(entry.field, known)
                name = own_input(page.action, field.name) if entry.own else field.name
                field = replace(field, name=name, symbol=entry.caption or field.symbol)
                cells.append(_of_sheet(field, page) if entry.own else field)
    yield from (field for field in cells if field.name == "id")
    yield from own_table
    yield from (field for field in cells if field.name not in ("id", *_SHARED))


def _of_sheet(field: Field, page: ly.Page) -> Field:
    """Another sheet has a cell for the same field."""
    return replace(field, symbol=f"{field.symbol or field.label} ({page.name})")


def _width(field: Field) -> int:
    return min(_WIDEST, max(72, 7 * len(field.symbol or field.label)))
