"""The workbook of one continuous column: a table of stretches, on springs and supports."""

from collections.abc import Sequence
from pathlib import Path

from columnlib.core.errors import FileError
from columnlib.core.fields import names_of
from columnlib.design.continuous.model import OUT_OF_SCOPE
from columnlib.design.inputs import continuous
from columnlib.excel.builder import layout as ly
from columnlib.excel.builder.layout import Heading, In, Strip
from columnlib.excel.button.exchange import Cell, Results, Rows
from columnlib.excel.button.job import MEMORIA, Export, Inputs, Job, Outcomes, Progress, Raw
from columnlib.excel.templates.building.exports import DRAWINGS, write_sheets
from columnlib.forms.form import Outcome, with_combinations
from columnlib.forms.jobs.member.form import building_of_members
from columnlib.forms.run import calculate_rows
from columnlib.forms.values import is_blank

TABLE = "trechos"

_AT_THE_TOP = names_of(*continuous.PAD) | {"h_viga_mm"}
_STRETCHES = 30


def _rows(inputs: Inputs) -> list[Raw]:
    """The single cells go to every stretch, but for those that describe the column's top."""
    rows = list(filter(None, inputs.table(TABLE)))
    levels = [level for row in rows if isinstance(level := row.get("cota_m"), float | int)]
    below = {name: cell for name, cell in inputs.cells.items() if name not in _AT_THE_TOP}
    top = max(levels, default=None)
    return [(inputs.cells if row.get("cota_m") == top else below) | row for row in rows]


def _calculate(inputs: Inputs, progress: Progress) -> Outcomes:
    return with_combinations(calculate_rows(inputs.form, _rows(inputs)))


def _present(inputs: Inputs, outcomes: Outcomes) -> Results:
    """The table's columns past the screen would halve the print, so they go only if filled."""
    used = (at for row in inputs.blocks[TABLE][1:] for at, c in enumerate(row) if not is_blank(c))
    stretches = min(len({row.get("cota_m") for row in _rows(inputs)}), _STRETCHES)
    return {"fim_tab_trechos": [[1 + stretches, max(_PRINTED, 1 + max(used, default=0))]]}


def _write_drawings(outcomes: Sequence[Outcome], path: Path, overwrite: bool) -> None:
    building = building_of_members(outcomes)
    if not any(stack.storeys for stack in building.stacks):
        raise FileError("o pilar ficou sem barras, e não há o que desenhar.")
    write_sheets(building, path, overwrite)


JOB = Job(
    "continuo",
    table=TABLE,
    calculate=_calculate,
    present=_present,
    exports={"memoria": MEMORIA, "desenhos": Export("DESENHO", DRAWINGS, _write_drawings)},
)

# fmt: off
_COLUMNS = (
    "combinacao", "cota_m", "b_mm", "h_mm", "Re_mm", "dy_mm", "apoio", "P_kN", "e_mm", "Fh_kN",
    "M_kNm", "q_kN_m", "apoio2", "Fh2_kN", "M2_kNm", "q2_kN_m", "e2_mm", "dx_mm", "k_kN_m",
    "kr_kNm_rad", "k2_kN_m", "kr2_kNm_rad", "q_base_kN_m", "Nsg_kN", "Msg_kNm", "As_mm2", "barras",
    "estribos",
)
_WIDTHS = (130, *(72,) * 15, *(60,) * 10, 110, 150)
_SHOWN = 16  # grid columns, which fill the screen
_PRINTED = _SHOWN + 1  # the title bar's last cell ends there


def _table(*rows: dict[str, Cell]) -> Rows:
    return [[row.get(name) for name in _COLUMNS] for row in rows]


_SHED: dict[str, Cell | Rows] = {
    "obra": "Exemplo: galpão com ponte rolante", "id": "P1", "fck_MPa": 40, "caa": "II",
    "base": "engastada", "kr_base_kNm_rad": 250_000, "phi_fluencia": 2,
    TABLE: _table(
        {"combinacao": "Ponte", "cota_m": 5.5, "b_mm": 400, "h_mm": 600, "apoio": "livre",
         "P_kN": 380, "e_mm": 450, "Fh_kN": 18, "q_kN_m": 2, "apoio2": "fixo"},
        {"combinacao": "Ponte", "cota_m": 8, "b_mm": 400, "h_mm": 400, "dy_mm": -100,
         "apoio": "livre", "P_kN": 180, "Fh_kN": 5, "q_kN_m": 2, "apoio2": "fixo"},
        {"combinacao": "Vento", "cota_m": 5.5, "P_kN": 60, "e_mm": 450, "q_kN_m": 5.5},
        {"combinacao": "Vento", "cota_m": 8, "P_kN": 90, "Fh_kN": 14, "q_kN_m": 5.5},
    ),
}
_PIER: dict[str, Cell | Rows] = {
    "id": "Pilar de ponte", "base": "engastada", "secao": "circular", "fck_MPa": 35, "caa": "III",
    "kr_base_kNm_rad": 2_500_000, "phi_fluencia": 2, "neoprene_a_mm": 600, "neoprene_b_mm": 700,
    "neoprene_t_mm": 160,
    TABLE: _table(
        {"cota_m": 4, "Re_mm": 500, "q_kN_m": 6, "q_base_kN_m": 0},
        {"cota_m": 14, "Re_mm": 500, "P_kN": 6200, "e_mm": 100, "Fh_kN": 320, "Fh2_kN": 90,
         "q2_kN_m": 1.5},
    ),
}
_DATA: list[ly.Block] = [
    Strip(In("obra", 3), In("id", caption="Pilar"), In("responsavel", 3), In("crea")),
    Strip(In("secao"), In("fck_MPa"), In("caa"), In("base"),
          In("kr_base_kNm_rad", 2, "Mola na base"), In("phi_fluencia", 2, "Fluência φ")),
    ly.Toolbar(table=TABLE, saved=[_PIER]),
    ly.ProgressLine(),
    ly.Verdict((2, 3)),
]
_OPTIONS: list[ly.Block] = [
    Heading("Base: a sapata e o solo dão as molas, no lugar de kr"),
    Strip(In("cota_base_m"), In("sapata_h_mm", 2, "Sapata, ao longo de h"),
          In("sapata_b_mm", 2, "Sapata, ao longo de b"), In("kv_kN_m3", 2, "Solo: k_v"),
          In("h_fundacao_mm", 2, "Altura da fundação"), In("fck_fundacao_MPa", 2),
          In("base2", 2), In("kr_base2_kNm_rad", 3, "Mola na base, plano 2")),
    Heading("Topo: aparelhos de neoprene, ou viga em que as barras se ancoram"),
    Strip(In("neoprene_n", caption="Aparelhos"), In("neoprene_a_mm", 2, "Um lado"),
          In("neoprene_b_mm", 2, "Outro lado"), In("neoprene_t_mm", 2, "Elastômero"),
          In("neoprene_G_MPa", 2, "Módulo G"), In("h_viga_mm", 2, "Altura da viga")),
    Heading("Cálculo, materiais e barras"),
    Strip(In("norma", caption="NBR 6118"), In("criterio", 2),
          In("peso_proprio", 2), In("desaprumo", 2, "Desaprumo"), In("gama_c"), In("gama_s"),
          In("alfa_E"), In("deformabilidade", 2), In("tracao", 2), In("trrf_min", 2)),
    Strip(In("cobrimento_mm", caption="Cobrimento"), In("contato_solo", 2), In("d_linha_mm"),
          In("emenda", 2), In("phi_min_mm"), In("phi_max_mm"), In("phi_t_min_mm"),
          In("confirmo", 7)),
    Heading("Seção vazada, em todos os trechos"),
    Strip(In("bi_mm"), In("hi_mm"), In("Ri_mm")),
]
# fmt: on
_HELP = (
    "Cada combinação repete a cota de todos os trechos; a seção e os apoios bastam em uma delas. "
    "As cargas são de cálculo e atuam no topo do trecho, sem somar as de cima; o peso próprio é "
    "somado. O plano 1 flete sobre h, e o 2 sobre b; cada um tem os seus apoios. O vento pede "
    "uma combinação por sentido. À direita ficam as molas, a carga trapezoidal e a armadura a "
    "verificar. Para mais linhas, clique no + à esquerda."
)
_TITLES = {f"esquema{n}": f"Plano {n}: apoios e ações determinantes" for n in (1, 2)}


def _on_screen(*blocks: ly.Block) -> ly.Block:
    """The table is wider than the screen, and nothing else should be."""
    return ly.Beside(blocks, [], gutter=_SHOWN, gap=0)


def templates() -> list[ly.Template]:
    sketches = ly.Charts(tuple(_TITLES), rows=12, titles=_TITLES)
    blocks: list[ly.Block] = [
        _on_screen(ly.Beside(_DATA, [sketches], gutter=8, gap=0)),
        _on_screen(ly.Options(_OPTIONS)),
        _on_screen(Heading("Trechos, de baixo para cima: uma linha por trecho e combinação")),
        ly.InputTable(TABLE, _COLUMNS, rows=120, shown=8),
        _on_screen(
            ly.Text(_HELP, 2),
            ly.Text(OUT_OF_SCOPE),
            ly.Checks((2, 2, 1, 2), rows=13),
            ly.Messages(),
            Heading("Diagramas da combinação determinante"),
            ly.Charts(("momentos1", "momentos2", "deformada"), rows=16),
            Heading("Trechos: armadura e, na combinação determinante, esforços totais"),
            ly.ResultTable("trechos", rows=_STRETCHES),
        ),
    ]
    page = ly.Page(
        name="Pilar",
        title="Pilar contínuo: trechos, molas e cargas em qualquer nível",
        subtitle="Método geral nos dois planos · concreto armado · ABNT NBR 6118",
        action="continuo",
        blocks=blocks,
        example=_SHED,
        widths=_WIDTHS,
        fresh={"secao": "retangular", "base": "engastada"},
    )
    return [ly.Template("continuo", [page])]
