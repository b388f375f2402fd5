"""The worksheet functions. Their names and the order of their arguments can never change."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from columnlib.core.errors import CalculationError, FileError, InputError
from columnlib.core.fields import Field, Values
from columnlib.excel.addin import answers, verdicts
from columnlib.excel.addin.answers import REFUSED, Sheet, outcome_of, result_of
from columnlib.excel.addin.cells import Grid, doubts_of_titles, grid_of, named_values, value_of
from columnlib.excel.button.exchange import Cell
from columnlib.forms.catalog import load_form
from columnlib.forms.fields import COMPLETE_STEEL, PASSING, STATUS
from columnlib.forms.form import Form, Outcome
from columnlib.forms.jobs.column import functions as quantities

# The form, its fields as typed, and every argument by name.
Work = Callable[[Form, Values, Mapping[str, Grid]], Cell | Sheet]

# fmt: off
DATA = Field("dados", "Dados", kind="text", help="Intervalo de duas colunas (ou duas linhas) com "
             "nomes de campos, como fck_MPa, e os seus valores.")
MORE_DATA = Field("mais_dados", "Mais dados", kind="text", help="Outro intervalo de nomes e "
                  "valores, que prevalece sobre o primeiro.")
RESULT = Field("resultado", "Resultado", kind="text", help="Nome do resultado, entre aspas, como "
               "aproveitamento, situacao ou mensagens.")
PROPERTY = Field("propriedade", "Propriedade", kind="text", help="Entre aspas: "
                 + ", ".join(list(quantities.MATERIAL.outputs)[1:-1]) + ".")
TABLE = Field("tabela", "Tabela", kind="text", help="Intervalo com os nomes dos campos na primeira "
              "linha e um pilar ou combinação em cada uma das outras.")
RESULTS = Field("resultados", "Resultados", kind="text", help="Nomes dos resultados desejados, em "
                "uma linha ou coluna. Em branco: os principais.")
SHARED = replace(DATA, help="Intervalo de nomes e valores comuns a todas as linhas; preenche o que "
                 "elas deixam em branco.")
STEEL = Field("As_mm2", "Armadura", unit="mm²", help="Área total de aço da seção.")
DEPTH = Field("h_mm", "Altura da seção", unit="mm", help="Lado no plano de flexão, ou o diâmetro.")
# fmt: on


class Signature(NamedTuple):
    """What the wizard and the reference show. The first `needs` arguments must be written."""

    name: str
    summary: str
    arguments: Sequence[Field]
    needs: int


@dataclass(frozen=True)
class Function:
    """A worksheet function. `takes` holds Fields, or the names of the form's inputs."""

    name: str
    summary: str
    form: Form
    takes: Sequence[str | Field]
    work: Work
    needs: int = 1

    @property
    def arguments(self) -> list[Field]:
        return [self.form.inputs[item] if isinstance(item, str) else item for item in self.takes]

    @property
    def signature(self) -> Signature:
        return Signature(self.name, self.summary, self.arguments, self.needs)

    def __call__(self, *raw: object) -> Cell | Sheet:
        """`raw` is what xlwings read from each argument. Never raises."""
        try:
            padded = [*raw, *[None] * (len(self.takes) - len(raw))]
            grids = {
                item.name: grid_of(each) for item, each in zip(self.arguments, padded, strict=True)
            }
            return _finite(self.work(self.form, self._typed(grids), grids))
        except (InputError, CalculationError, FileError) as error:
            return f"{REFUSED}{error}"
        except Exception as error:  # the cell is the only place where the user could see it
            return f"{REFUSED}Falha interna do columnlib ({type(error).__name__}: {error})."

    def _typed(self, grids: Mapping[str, Grid]) -> Values:
        typed: Values = {}
        titles: list[str] = []
        for name in (DATA.name, MORE_DATA.name):
            values, own = named_values(self.form, name, grids.get(name, ()))
            typed |= values
            titles += own
        for name, known in self.form.inputs.items():
            if name in grids and (value := value_of(known, grids[name])) is not None:
                typed[name] = value
        return typed | doubts_of_titles(self.form, titles, typed)


def _finite(result: Cell | Sheet) -> Cell | Sheet:
    # xlwings would send NaN as a blank.
    cells = [cell for row in result for cell in row] if isinstance(result, list) else [result]
    if any(isinstance(cell, float) and not math.isfinite(cell) for cell in cells):
        raise CalculationError("O cálculo não chegou a um valor finito. Confira os dados.")
    return result


def _output(name: str) -> Work:
    return lambda form, typed, _: result_of(outcome_of(form, typed), name)


def _chosen(argument: Field) -> Work:
    def work(form: Form, typed: Values, grids: Mapping[str, Grid]) -> Cell:
        name = answers.output_named(form, argument.name, value_of(argument, grids[argument.name]))
        return result_of(outcome_of(form, typed | answers.needed_for(form, [name])), name)

    return work


def _required_steel(form: Form, typed: Values, _: object) -> Cell:
    for name in (STEEL.name, "armadura"):
        typed.pop(name, None)
    outcome = outcome_of(form, typed)
    if outcome.status not in PASSING:
        return answers.failure_of(outcome)
    # Not As_mm2, which is the area of a polygon's own bars when they have diameters.
    return float(max(outcome.values["As_calc_mm2"], outcome.values["As_min_mm2"]))


def _utilisation(form: Form, typed: Values, _: object) -> Cell:
    if STEEL.name not in typed:  # designed steel would pass, whatever the loads
        raise InputError(STEEL.name, None, "informe a área de aço a verificar.")
    return result_of(outcome_of(form, typed), "aproveitamento")


def _steel_utilisation(form: Form, typed: Values, _: object) -> Cell:
    return result_of(outcome_of(form, typed | _NO_SUGGESTION), "aproveitamento")


def _complete_steel(form: Form, typed: Values, _: object) -> Cell:
    typed.pop(STEEL.name, None)
    return result_of(outcome_of(form, typed), COMPLETE_STEEL.name)


def _design(form: Form, typed: Values, _: object) -> Cell | Sheet:
    typed.pop(STEEL.name, None)
    return verdicts.design_of(outcome_of(form, typed | _COMPLETE | answers.CAPACITY))


def _load_factor(form: Form, typed: Values, _: object) -> Cell:
    return result_of(outcome_of(form, _COMPLETE | typed | answers.CAPACITY), "fator_carga")


def _judged(answer: Callable[[Outcome], Cell | Sheet], **fixed: str) -> Work:
    return lambda form, typed, _: answer(outcome_of(form, typed | fixed))


def _curve(form: Form, typed: Values, _: object) -> Cell | Sheet:
    return answers.curve_of(outcome_of(form, typed))


def _moments(form: Form, typed: Values, _: object) -> Cell | Sheet:
    return answers.moments_along(outcome_of(form, typed))


def _table(*usual: str) -> Work:
    return lambda form, typed, grids: answers.table_of(
        form, grids[TABLE.name], grids[RESULTS.name], typed, usual
    )


COLUMN, SECTION, BUILT_UP, REINFORCED = map(load_form, ("pilar", "secao", "aco", "verificar"))
_NO_SUGGESTION = {"sugerir": "nao"}
_COMPLETE = {"armadura": "completa"}
_BARS = ("n_b", "n_h", "n_barras", "phi_mm", "phi_t_mm", "s_mm", "n_grampos", "n_grampos_b")
_LOADS = ("Nsd_kN", "MA_kNm", "MB_kNm", "H_kN", "q_kN_m", "metodo", MORE_DATA)
_STATE = (DATA, STEEL, "Nsd_kN", MORE_DATA)
_SHAPE = ("contorno_mm", "barras_mm", "furos_mm", MORE_DATA)
_FORCES = ("Nsd_kN", "Mx_kNm", "My_kNm", *_SHAPE)
_STEEL_LOADS = ("Nsd_kN", "Msd_kNm", MORE_DATA)

# fmt: off
FUNCTIONS = {function.name: function for function in (
    Function("PILAR_DIMENSIONAR", "Matriz de uma coluna com o que CALCULAR dá: veredito, área que "
             "passa em tudo (mm²), barras e estribos, fator de carga, maior força normal (kN) e "
             "parecer. Não usa o As_mm2 dos dados.",
             COLUMN, (DATA, *_LOADS), _design),
    Function("PILAR_FATOR_CARGA", "Por quanto todos os esforços podem ser multiplicados, juntos, "
             "até falhar uma verificação de resistência; passa a partir de 1. Sem As_mm2, usa a "
             "armadura que passa em tudo.",
             COLUMN, (DATA, STEEL, *_LOADS), _load_factor),
    Function("PILAR_VEREDITO", "Veredito do pilar inteiro: ATENDE, NÃO ATENDE ou VERIFICAÇÃO "
             "INCOMPLETA. Sem As_mm2, julga a armadura dimensionada só para a flexão informada.",
             COLUMN, (DATA, STEEL, *_LOADS), _judged(verdicts.word_of)),
    Function("PILAR_VERIFICACOES", "Matriz com o veredito e cada verificação do pilar: item da "
             "norma, aproveitamento, estado e motivo. Sem As_mm2, julga a armadura dimensionada só "
             "para a flexão informada.",
             COLUMN, (DATA, STEEL, *_LOADS), _judged(verdicts.checks_of)),
    Function("PILAR_ARMADURA_COMPLETA", "Menor área total de aço que passa em todas as "
             "verificações do pilar, em mm². Não usa o As_mm2 dos dados.",
             COLUMN, (DATA, *_LOADS), _complete_steel),
    Function("PILAR_VEREDITOS", "Matriz com a conclusão, a armadura completa e as pendências de "
             "uma tabela inteira de pilares, linha por linha.",
             COLUMN, (TABLE, RESULTS, SHARED),
             _table("id", "conclusao", "As_mm2", "As_completa_mm2", "pendencias", "mensagens")),
    Function("PILAR_VERIFICAR", "Matriz com o veredito e cada verificação de um pilar com as suas "
             "barras e os seus estribos.",
             REINFORCED, (DATA, *_BARS, MORE_DATA), _judged(verdicts.checks_of)),
    Function("PILAR_VERIFICAR_TABELA", "Matriz com a conclusão e as pendências de uma tabela "
             "inteira de pilares, com as suas barras e os seus estribos, linha por linha.",
             REINFORCED, (TABLE, RESULTS, SHARED),
             _table("id", "conclusao", "barras", "estribos", "pendencias", "mensagens")),
    Function("PILAR_MATERIAL", "Uma propriedade do concreto ou do aço, pela NBR 6118.",
             quantities.MATERIAL,
             (PROPERTY, "fck_MPa", "alfa_E", "fyk_MPa", "gama_c", "gama_s", "norma"),
             _chosen(PROPERTY), needs=2),
    Function("PILAR_ESBELTEZ", "Índice de esbeltez no plano de flexão; na flexão oblíqua, o maior "
             "dos dois planos.",
             quantities.SLENDERNESS, (DATA, "L_m", "vinculacao", MORE_DATA), _output("esbeltez")),
    Function("PILAR_IMPERFEICAO", "Imperfeição geométrica ea, em m: a da NBR 6118, nunca menor que "
             "h/30.",
             quantities.IMPERFECTION, ("vinculacao", "L_m", DEPTH), _output("ea_m"), needs=3),
    Function("PILAR_MOMENTO_MINIMO", "Momento mínimo de 1ª ordem, em kNm, para a força informada, "
             "sem coeficiente adicional.",
             quantities.MINIMUM_MOMENT, ("Nsd_kN", DEPTH), _output("M1d_min_kNm"), needs=2),
    Function("PILAR_MRD", "Momento resistente da seção fletida sobre h, em kNm, sob a força "
             "informada, sem coeficiente adicional.",
             quantities.RESISTING_MOMENT, _STATE, _output("MRd_kNm")),
    Function("PILAR_RIGIDEZ", "Rigidez secante da seção fletida sobre h, em kNm², sob a força "
             "informada, sem coeficiente adicional.",
             quantities.STIFFNESS, _STATE, _output("EIsec_kNm2")),
    Function("PILAR_MOMENTO_TOTAL", "Momento total, com a 2ª ordem, em kNm. Sem As_mm2, usa a "
             "armadura dimensionada.",
             COLUMN, (DATA, STEEL, *_LOADS), _output("Msd_tot_kNm")),
    Function("PILAR_ARMADURA", "Área total de aço só para a flexão informada, em mm², já com o "
             "mínimo da norma. Não usa o As_mm2 dos dados. Para o pilar inteiro, use "
             "PILAR_ARMADURA_COMPLETA.",
             COLUMN, (DATA, *_LOADS), _required_steel),
    Function("PILAR_APROVEITAMENTO", "Solicitação ÷ resistência só na flexão informada, com a "
             "armadura informada; passa até 1. Para o pilar inteiro, use PILAR_VEREDITO.",
             COLUMN, (DATA, STEEL, *_LOADS), _utilisation),
    Function("PILAR_RESULTADO", "Qualquer resultado do pilar, pelo nome, inclusive a situação e os "
             "avisos. Sem As_mm2, dimensiona.",
             COLUMN, (RESULT, DATA, STEEL, *_LOADS), _chosen(RESULT), needs=2),
    Function("PILAR_MOMENTO_CURVATURA", "Matriz da curva momento-curvatura de resistência da seção "
             "fletida sobre h, até a ruptura.",
             quantities.MOMENT_CURVATURE, _STATE, _curve),
    Function("PILAR_DIAGRAMA_NM", "Matriz do diagrama de interação N-M da seção fletida sobre h.",
             quantities.INTERACTION, (DATA, STEEL, MORE_DATA), _curve),
    Function("PILAR_MOMENTOS", "Matriz dos momentos de 1ª ordem, de 2ª ordem e totais do caso "
             "determinante, do topo à base. Sem As_mm2, usa a armadura dimensionada.",
             COLUMN, (DATA, STEEL, *_LOADS), _moments),
    Function("PILAR_TABELA", "Matriz com os resultados de uma tabela inteira de pilares, linha por "
             "linha. Para o veredito, use PILAR_VEREDITOS.",
             COLUMN, (TABLE, RESULTS, SHARED),
             _table("id", "situacao", "esbeltez", "As_mm2", "rho_pct", "Msd_tot_kNm",
                    "aproveitamento", "caso", "mensagens")),
    Function("SECAO_ARMADURA", "Área total de aço de que uma seção precisa em flexão oblíqua, em "
             "mm², já com o mínimo da norma. Não inclui a 2ª ordem.",
             SECTION, (DATA, *_FORCES), _required_steel),
    Function("SECAO_APROVEITAMENTO", "Solicitação ÷ resistência de uma seção em flexão oblíqua, "
             "com a armadura informada; passa até 1.",
             SECTION, (DATA, STEEL, *_FORCES), _utilisation),
    Function("SECAO_RESULTADO", "Qualquer resultado de uma seção em flexão oblíqua, pelo nome.",
             SECTION, (RESULT, DATA, STEEL, *_FORCES), _chosen(RESULT), needs=2),
    Function("SECAO_ENVOLTORIA", "Matriz da envoltória resistente Mx-My de uma seção, sob a força "
             "informada.",
             quantities.CONTOUR, (DATA, STEEL, "Nsd_kN", *_SHAPE), _curve),
    Function("ACO_VEREDITO", "Veredito de um pilar composto de aço: ATENDE, NÃO ATENDE ou "
             "VERIFICAÇÃO INCOMPLETA.",
             BUILT_UP, (DATA, *_STEEL_LOADS), _judged(verdicts.word_of, **_NO_SUGGESTION)),
    Function("ACO_VERIFICACOES", "Matriz com o veredito e cada verificação de um pilar composto de "
             "aço: item da norma, aproveitamento, estado e motivo.",
             BUILT_UP, (DATA, *_STEEL_LOADS), _judged(verdicts.checks_of, **_NO_SUGGESTION)),
    Function("ACO_APROVEITAMENTO", "Maior razão entre solicitação e resistência de um pilar "
             "composto de aço; passa até 1. Para o pilar inteiro, use ACO_VEREDITO.",
             BUILT_UP, (DATA, *_STEEL_LOADS), _steel_utilisation),
    Function("ACO_RESULTADO", "Qualquer resultado de um pilar composto de aço, pelo nome.",
             BUILT_UP, (RESULT, DATA, *_STEEL_LOADS), _chosen(RESULT), needs=2),
)}
# fmt: on

# PILAR_ERRO is written in VBA alone, so that it also explains a Python that cannot start.
_CELL = Field("celula", "Célula", kind="text", help="A célula que mostra o erro.")
WHY = Signature(
    "PILAR_ERRO",
    "Explica o erro de uma célula que usa uma destas funções. Sem erro, fica em branco.",
    [_CELL],
    needs=1,
)


def signatures() -> list[Signature]:
    return [*(function.signature for function in FUNCTIONS.values()), WHY]


def help_of(argument: Field, as_argument: bool = True) -> str:
    """A field's description, as an argument of its own or as a name in `dados`."""
    if argument.kind == "text" and as_argument:
        return argument.help
    sentences = [
        argument.label + (f", em {argument.unit}." if argument.unit else "."),
        argument.help,
    ]
    if argument.choices and argument is not STATUS:
        sentences.append(f"Opções: {', '.join(argument.choices)}.")
    if argument.kind in ("points", "outlines") and as_argument:
        sentences.append("Aceita um intervalo, com um ponto por linha.")
    return " ".join(filter(None, sentences))
