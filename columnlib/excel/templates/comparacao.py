"""The Comparação sheet of the column workbooks. It has no inputs but those of the main sheet."""

from columnlib.design.column.comparison import words
from columnlib.excel.builder.layout import (
    Beside,
    Block,
    Buttons,
    Charts,
    Checks,
    Heading,
    Messages,
    Out,
    Page,
    ResultTable,
    Strip,
    Template,
    Text,
    Verdict,
)
from columnlib.excel.button.job import Inputs, Job, Outcomes, Progress, calculate_table
from columnlib.excel.button.verdict import headline
from columnlib.excel.templates.pilar_adotado import as_designed, main_outcomes, no_better_than
from columnlib.excel.templates.pilar_obliquo import TABLE, combination_rows
from columnlib.forms.form import Form
from columnlib.forms.run import calculate

_WIDTHS = (190, 100, 100, 100, 100, 110, 564)


def _form() -> Form:
    from columnlib.forms.jobs.column.comparison import FORM

    return FORM


def _calculate(inputs: Inputs, progress: Progress) -> Outcomes:
    designed = main_outcomes(inputs, progress)
    if not designed or headline(designed).status == "erro":
        return designed
    main = headline(designed)
    progress.report("Calculando por todos os métodos.")
    inputs = as_designed(inputs, main)
    if TABLE not in inputs.blocks:
        return [no_better_than(main, calculate(inputs.form, inputs.cells))]
    outcomes = calculate_table(inputs.form, combination_rows(inputs), progress)
    # The combinations share one comparison, but each has its own errors.
    return [no_better_than(main, o) for o in outcomes if o and (o.lead or o.status == "erro")]


JOB = Job(_form, calculate=_calculate)


def _diagrams(one_plane: bool) -> list[Block]:
    steel, factor = Out("As_mm2", strong=True), Out("fator_limite", caption="γ_lim (geral)")
    limit = Out("limite", caption="Limite pelo método geral")
    reference = Out("metodo_referencia"), Out("esbeltez")
    if not one_plane:
        return [
            Heading("O pilar com a armadura de referência"),
            Strip(*reference, Out("As_mm2", 2, strong=True), Out("fator_limite", 2), limit),
            Beside(
                [Charts(("carga_deslocamento",), rows=16)], [Text(words.PATH_NOTE, 4)], gutter=5
            ),
        ]
    return [
        Heading("O pilar com a armadura de referência"),
        Strip(*reference, steel, Out("M1d_acoes_kNm"), Out("M1d_max_kNm"), factor, limit),
        Charts(("capacidade", "carga_deslocamento"), rows=16),
        Text(f"{words.CAPACITY_NOTE}\n{words.PATH_NOTE}", 4),
    ]


def extra_pages(template: Template) -> list[Page]:
    main = template.pages[0]
    if main.action not in ("pilar", "pilar_obliquo"):
        return []
    blocks: list[Block] = [
        Buttons("COMPARAR"),
        Verdict(),
        Checks((2, 1, 1, 2)),
        Messages(),
        Heading("Por método"),
        ResultTable("metodos", len(words.METHODS)),
        Text(f"{words.TABLE_NOTE}\n{words.CURVES_NOTE}", 4),
        Charts(("aco_metodo", "momento_metodo"), rows=13),
        Heading("Por agregado"),
        ResultTable("agregados", len(words.ROCKS)),
        Strip(Out("efeito_agregado", len(_WIDTHS))),
        Charts(("aco_agregado", "momento_agregado"), rows=9),
        *_diagrams(main.action == "pilar"),
    ]
    page = Page(
        name="Comparação",
        title="Comparação dos métodos de 2ª ordem e dos agregados",
        subtitle=f"Com os dados da aba {main.name} · ABNT NBR 6118",
        action="comparacao",
        blocks=blocks,
        widths=_WIDTHS,
        listed=False,
    )
    return [page]
