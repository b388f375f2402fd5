"""The building workbook: every column from footing to roof, detailed and drawn at one click."""

from collections.abc import Mapping, Sequence
from typing import Any

from columnlib.core.fields import Field
from columnlib.design.prices import EXAMPLE_PRICES, Quantities, cost_table
from columnlib.excel.builder import layout as ly
from columnlib.excel.builder.layout import In, Strip
from columnlib.excel.button.exchange import Cell, Results, Rows
from columnlib.excel.button.job import Inputs, Job, Outcomes, Progress, Raw, calculate_table
from columnlib.excel.installer.user_files import results_folder
from columnlib.excel.templates import precos
from columnlib.excel.templates.building import (
    example,
    loose_storeys,
    office,
    storey_checks,
    tables,
    usage_map,
)
from columnlib.excel.templates.building.exports import EXPORTS
from columnlib.excel.templates.building.results import (
    GOVERNS,
    MAIN_LINE,
    REACHED,
    STOREY_VERDICT,
    results_of,
)
from columnlib.excel.templates.building.tables import STOREY_ROWS
from columnlib.forms.batch import calculate_all
from columnlib.forms.jobs.building.form import FORM, form_with
from columnlib.forms.jobs.detailing import form as detailing
from columnlib.forms.rows import RowParser

_FORCE_ROWS, _CHOICE_ROWS = 5000, 1000


def _joined(inputs: Inputs, *, parsed: bool) -> list[Any]:
    imported = any(cell for cell, *_ in inputs.blocks.get(tables.IMPORTED, ()))
    if imported or tables.rows_in(inputs, tables.CASES):
        from columnlib.excel.templates.building.imported import joined_rows

        return joined_rows(inputs, parsed=parsed)
    storeys, parse = tables.storeys_of(inputs).values(), RowParser(FORM)
    return [row for own in storeys for row in (own.parsed_rows(parse) if parsed else own.rows())]


def rows_of(inputs: Inputs) -> list[Raw]:
    """One for each combination of each storey, typed or imported."""
    return _joined(inputs, parsed=False)


def design_rows(inputs: Inputs) -> list[Any]:
    """The same, some or all of them being parsed already."""
    return _joined(inputs, parsed=True)


AS_RELEASED = tables.AS_RELEASED
OLD_FIELDS = {loose_storeys.OLD_TABLE: detailing.FORM.inputs}


def carried(old: Mapping[str, list[Raw]]) -> dict[str, list[Raw]]:
    """An older workbook's tables, by name, as this one's."""
    kept = {name: rows for name, rows in old.items() if name != loose_storeys.OLD_TABLE}
    return (
        kept | tables.split(old[loose_storeys.OLD_TABLE])
        if loose_storeys.OLD_TABLE in old
        else kept
    )


def _calculate(inputs: Inputs, progress: Progress) -> Outcomes:
    prices = precos.prices_in(inputs)
    if loose_storeys.OLD_TABLE in inputs.blocks:
        return calculate_table(
            detailing.form_with(prices), loose_storeys.old_rows(inputs), progress
        )
    if not any("cota_m" in row for row in inputs.table(tables.STOREYS)):
        return loose_storeys.detail(rows_of(inputs), prices, progress)
    return calculate_all(
        form_with(prices),
        _joined(inputs, parsed=True),
        progress=lambda done, total: progress.report(f"Calculando: {done} de {total} lances."),
        cancelled=progress.cancelled,
        kept_in=results_folder(),
    )


def _present(inputs: Inputs, outcomes: Outcomes) -> Results:
    present = loose_storeys.old_results if loose_storeys.OLD_TABLE in inputs.blocks else results_of
    return present(inputs, outcomes)


JOB = Job(
    "edificio",
    own=(*tables.SETTINGS, *office.CELLS),
    calculate=_calculate,
    present=_present,
    exports=EXPORTS,
)

# fmt: off
_CRITERIA: list[ly.Block] = [
    ly.Heading("Obra e critérios, para todos os pilares"),
    Strip(In("obra", 4), In("responsavel", 4), In("crea", 3), In("norma", 2, caption="NBR 6118")),
    Strip(In("metodo"), In("flexao"), In("imperfeicao"), In("minimo_obliquo", 2), In("gama_f3"),
          In("gama_c"), In("alfa_E"), In("theta_graus"), In("phi_fluencia"),
          In("h_fundacao_mm", caption="Fundação"), In("fck_fundacao_MPa", 2)),
    Strip(In("caa"), In("cobrimento_mm"), In("emenda"), In("agregado_mm", 2, caption="Agregado"),
          In("phi_min_mm"), In("phi_max_mm"), In("phi_t_min_mm"), In("rho_max_pct"),
          In("cota_base_m", 2)),
    ly.Heading("Incêndio (sem o TRRF, não é verificado)"),
    Strip(In("trrf_min"), In("metodo_incendio", caption="Método"), In("ocupacao"),
          In("altura_edificacao_m", 2), In("eta_fi"), In("mu_fi"), In("lef_fi_m"), In("gama_z_fi")),
]
_FOR_ALL: list[ly.Block] = [
    Strip(In("confirmo", 6, caption="Dúvidas confirmadas, para todo o edifício"),
          In("limites_de_viga", 4), In("exigir_tudo", 2)),
    ly.Gap(),
]
_WIDTHS = (76, 100, 176, 92, 52, 92, 104, 64, 60, 56, 130, 76, 68, 84, 240)
_LANCE_WIDTHS = (64, 100, 84, 84, 92, *(50,) * 6, 84, *(48,) * 7, 64, 64, 116, 96, 140, 140,
                 64, 64, 160, *(56,) * 6, 210)
_CHOICE_WIDTHS = (76, 110, 110, *(64,) * 8, 110, 170, 150, 84, 96, 130, 96,
                  90, 70, 70, 150, 130, 64)
# fmt: on
_STEPS = (
    "1. Preencha as abas Lances e Esforços (ou Cargas), ou use a aba Importar. "
    "2. Se quiser, agrupe pilares ou fixe barras na aba Escolhas. 3. Clique em CALCULAR e veja a "
    "aba Mapa. 4. Exporte os desenhos e a memória."
)
_MORE = (
    "Para outro dado ({}…), insira uma coluna no meio da tabela, abra com o + à esquerda a linha "
    "oculta do cabeçalho e escreva nela o nome do campo, que está em Pilares > Ajuda."
)


def _main_page() -> ly.Page:
    blocks: list[ly.Block] = [
        ly.Text(_STEPS),
        *_CRITERIA,
        ly.Buttons(short=True),
        ly.Verdict(),
        ly.Heading("Totais"),
        loose_storeys.totals_strip((2, 1, 3, 3)),
        ly.Checks((3, 1, 2, 2), rows=12),
        ly.Messages(),
        ly.Heading("Lances"),
        ly.ResultRows(MAIN_LINE, STOREY_ROWS),
    ]
    return ly.Page(
        name="Pilares",
        title="Pilares do edifício, da fundação à cobertura",
        subtitle="Barras, emendas, estribos, quantidades e custo · ABNT NBR 6118",
        action="edificio",
        blocks=blocks,
        example=example.SITE | {"metodo": "geral", "flexao": "obliqua", "caa": "II"},
        widths=_WIDTHS,
    )


def _table_page(
    table: ly.InputTable,
    rows: Sequence[Mapping[str, Cell]],
    widths: Sequence[int],
    *words: str,
    above: Sequence[ly.Block] = (),
) -> ly.Page:
    """`words` are the title, the subtitle and the help."""
    names = [each.name if isinstance(each, Field) else each for each in table.fields]
    cells: Rows = [[row.get(name) for name in names] for row in rows]
    return ly.Page(
        name=tables.SHEETS[table.name],
        title=words[0],
        subtitle=words[1],
        blocks=[ly.Text(words[2], rows=2), *above, table],
        example={table.name: cells},
        widths=widths,
        shows="edificio",
    )


def _table_pages() -> list[ly.Page]:
    storeys = _table_page(
        ly.InputTable(tables.STOREYS, tables.LANCE_FIELDS, STOREY_ROWS, [STOREY_VERDICT]),
        example.lance_example(),
        _LANCE_WIDTHS,
        "Lances: uma linha por pilar e pavimento",
        "O lance leva o nome e a cota do pavimento do seu topo",
        "Cole só os valores, de baixo para cima em cada pilar. Sem nenhuma cota, cada lance é "
        "detalhado sozinho, sem pranchas. As colunas a partir de «Forma pronta» são opcionais; X, "
        "Y e a rotação, que dão a planta de locação e o IFC, bastam em um lance de cada pilar. "
        "Apoio «livre» une o lance ao de cima, onde o piso não trava o pilar. "
        + _MORE.format("contorno, comprimento no plano 2"),
    )
    forces = _table_page(
        ly.InputTable(tables.FORCES, tables.FORCE_FIELDS, _FORCE_ROWS, [GOVERNS]),
        example.force_example(),
        (64, 100, 150, *(64,) * 11, 96),
        "Esforços de cálculo: uma linha por lance e combinação",
        "Compressão positiva · MA e MB sobre h, MA2 e MB2 sobre b",
        "Repita o pilar e o pavimento em todas as linhas. De VSd em diante, tudo é opcional. "
        + _MORE.format("força horizontal"),
    )
    choices = _table_page(
        ly.InputTable(tables.CHOICES, tables.CHOICE_FIELDS, _CHOICE_ROWS, [REACHED]),
        example.choice_example(),
        _CHOICE_WIDTHS,
        "Escolhas: grupos, limites de bitola e barras fixadas",
        "Tudo é opcional · sem pavimento, a linha vale para o pilar inteiro",
        "Pilares do mesmo grupo têm um só detalhe. Preencha Ø e o número de barras para fixá-los; "
        "com Øt e s também, o lance é só verificado. Ou copie do desenho: «4 Ø20 + 6 Ø12,5 (2×5)», "
        "«Ø5 c/15 + 3 grampos», o traspasse e as esperas. "
        "A linha de um pavimento prevalece sobre a do "
        "pilar, e ambas sobre a aba Pilares. " + _MORE.format("TRRF, emenda"),
        above=_FOR_ALL,
    )
    fields = [tables.CASE_FORM.inputs[name] for name in tables.CASE_FIELDS]
    cases = _table_page(
        ly.InputTable(tables.CASES, fields, _FORCE_ROWS),
        [],
        (64, 100, 150, *(76,) * 8),
        "Casos de carga: uma linha por lance e ação",
        "Opcional · valores característicos · compressão positiva",
        "Em vez das combinações da aba Esforços, ou além delas. Escreva na aba Ações o nome e o "
        "tipo de cada ação: CALCULAR forma as combinações. Repita o pilar e o pavimento em todas "
        "as linhas. Dos cortantes em diante, tudo é opcional.",
    )
    return [storeys, forces, cases, choices]


def _cost_page() -> ly.Page:
    blank = cost_table(Quantities({}, {}, 0.0), EXAMPLE_PRICES)
    return ly.Page(
        name="Custos",
        title="Quantidades e custos dos pilares",
        subtitle="Com os preços da aba Preços · aço sem perdas",
        blocks=[
            usage_map.sentence("custos_parecer"),
            ly.ResultTable("custo", rows=28, like=blank),
        ],
        widths=(180, 110, 90, 110, 130),
        shows="edificio",
    )


def templates() -> list[ly.Template]:
    pages = [_main_page(), usage_map.page(), storey_checks.page(), *_table_pages()]
    pages += [office.page(), _cost_page()]
    return [ly.Template("edificio", pages, memoria=False)]
