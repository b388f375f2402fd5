"""The Estudo sheet's clicks, on the values that its workbook would send."""

import functools
import random
import re

import pytest

from columnlib.core.errors import CalculationError, InputError
from columnlib.core.numbers import fixed, rounded_up
from columnlib.design.detailing import complete
from columnlib.excel.builder.inputs import Example
from columnlib.excel.button.evaluation import evaluate
from columnlib.excel.button.job import Progress
from columnlib.excel.templates import all_templates
from columnlib.excel.templates.estudo import JOB
from columnlib.forms.jobs.column.form import FORM
from columnlib.forms.run import calculate
from columnlib.forms.study import results
from columnlib.forms.study.cardoso import PRESETS
from columnlib.forms.study.job import calculate_study
from tests import pdf

COLUMN = {
    "secao": "retangular", "vinculacao": "biarticulado", "b_mm": 300, "h_mm": 300, "d_linha_mm": 40,
    "fck_MPa": 30, "L_m": 3.5, "Nsd_kN": 1200, "MA_kNm": 80, "MB_kNm": 80,
}  # fmt: skip
BLANK = ("bi_mm", "hi_mm", "As1_As0", "n_lateral", "H_kN", "q_kN_m", "alfa_E", "norma")
FLEXURE, WHOLE = "Armadura só da flexão", "Armadura que passa em tudo"


@functools.cache
def example(name):
    return Example(all_templates()[name]).values


def click(column=None, workbook="retangular_biarticulado", progress=None, units=None, **study):
    """The results as the sheet shows them."""
    own = dict.fromkeys((*BLANK, "momento_minimo")) | COLUMN | (column or {})
    typed = own if workbook == "retangular_biarticulado" else column or {}
    typed = typed | {f"estudo_{name}": value for name, value in study.items()}
    values = example(workbook) | {f"in_{name}": value for name, value in typed.items()}
    values |= {"columnlib_unidades_pedidas": units}
    done = evaluate("estudo", values, progress or Progress(), lambda _: True)
    return done.display.results(done.results) | {"outcomes": done.outcomes}


def whole(area):
    return int(rounded_up(area, 0))


def alone(output, **changes):
    return calculate(FORM, COLUMN | changes).values[output]


def memoria(column=COLUMN, **study):
    cells = {"estudo_resultado": FLEXURE} | {f"estudo_{k}": v for k, v in study.items()}
    (outcome,) = calculate_study(cells, [column | cells])
    assert outcome.status == "ok", outcome.messages
    return outcome.explanation


def test_every_point_is_what_the_column_alone_gives():
    shown = click(
        variavel="Comprimento (m)", de="3", ate="5,5", passo=1,
        variavel2="Resistência do concreto (MPa)", de2="C30", ate2=40, passo2=10,
        metodo1="rigidez", metodo2="geral",
    )  # fmt: skip
    header, *rows = shown["tabela"]
    assert header[:3] == [
        "L (m)",
        "As, fck = 30 MPa, rigidez (mm²)",
        "As, fck = 30 MPa, geral (mm²)",
    ]
    assert [row[0] for row in rows] == [3, 4, 5, 5.5]
    for length, *areas in rows:
        curves = [(fck, method) for fck in (30, 40) for method in ("rigidez", "geral")]
        expected = [alone("As_flexao_mm2", L_m=length, fck_MPa=f, metodo=m) for f, m in curves]
        assert areas == [whole(area) for area in expected]
    assert shown["veredito"] == "ESTUDO DE 16 PONTOS"
    assert "NÃO foram feitas" in shown["parecer"]


def test_the_steel_that_passes_everything_is_the_main_sheets():
    column = COLUMN | {"b_mm": 200, "MA_kNm": 30, "MB_kNm": 30}
    span = {"variavel": "Força normal (kN)", "de": 600, "ate": 900, "passo": 300}
    passing, flexure = memoria(column, resultado=WHOLE, **span), memoria(column, **span)
    for (axial, area), (_, less) in zip(passing.table.rows, flexure.table.rows, strict=True):
        designed = calculate(FORM, column | {"Nsd_kN": axial, "armadura": "completa"})
        assert (designed.conclusion, designed.values["As_mm2"]) == ("atende", area)
        assert area >= less
    assert area > less  # the other plane is the more slender
    assert "todas as verificações" in passing.verdict()


@pytest.mark.parametrize("result", results.RESULTS, ids=lambda each: each.field.label)
def test_each_result_is_the_columns_own_output(result):
    given = {} if result.designs else {"As_mm2": 2400}
    given["armadura"] = "flexao" if "flexão pedida" in result.scope else "completa"
    table = memoria(
        COLUMN | given, variavel="Altura da seção h (cm)", de=30, ate=35, passo=5,
        resultado=result.field.label,
    ).table  # fmt: skip
    expected = alone(result.field.name, h_mm=350, capacidade="sim", **given)
    assert table.rows[1] == [350, pytest.approx(expected, rel=1e-6)]


def test_points_without_an_answer_show_no_steel_and_say_why():
    shown = click(variavel="Comprimento (m)", de=4, ate=10, passo=2, column={"Nsd_kN": 2400})
    cells = [row[1] for row in shown["tabela"][1:]]
    assert cells[0] == whole(alone("As_flexao_mm2", L_m=4, Nsd_kN=2400))
    assert cells[2:] == ["insuficiente (1)", "recusado (2)"]
    assert "SEM RESULTADO" in shown["veredito"]
    first, second = shown["mensagens"].split("\n")[:2]
    assert re.match(r"\(1\) Insuficiente .*L = \d m: mesmo com a taxa máxima", first)
    assert second.startswith("(2) Recusado em L = 10 m") and "fluência é obrigatória" in second
    assert "phi_fluencia" not in shown["mensagens"]
    assert [row[5] for row in shown["fig_estudo"][3:]] == [None, None]


def test_two_reasons_for_refusing_one_field_have_two_notes():
    circle = {"secao": "circular", "Re_mm": 250, "L_m": 4, "Nsd_kN": 900}
    column = {k: v for k, v in COLUMN.items() if not k.endswith("_mm")} | circle
    span = {"variavel": "Comprimento (m)", "de": 4, "ate": 12, "passo": 8}
    told = memoria(column, metodo1="curvatura", metodo2="rigidez", **span)
    assert (told.table.rows[0][2], told.table.rows[1][1]) == ("recusado (1)", "recusado (2)")
    assert "retangular" in told.notes()[0] and "λ = 96" in told.notes()[1]


def test_a_point_that_does_not_converge_spoils_no_other(monkeypatch):
    solve = complete.solve_bending

    def failing(analysis):
        if analysis.combinations[0].axial_kN == 1000:
            raise CalculationError("O cálculo não convergiu.")
        return solve(analysis)

    monkeypatch.setattr(complete, "solve_bending", failing)
    table = memoria(variavel="Força normal (kN)", de=1000, ate=1200, passo=200).table
    assert table.rows == [[1000, "não convergiu (1)"], [1200, alone("As_flexao_mm2")]]


def test_an_unchecked_column_has_no_steel_that_passes_everything():
    column = COLUMN | {"Nsd_kN": 400, "MA_kNm": 20, "MB_kNm": 20}
    told = memoria(column, variavel="Comprimento (m)", de=7, ate=8.2, passo=2, resultado=WHOLE)
    assert [type(row[1]) for row in told.table.rows] == [float, str]
    assert told.table.rows[1][1] == "incompleta (1)" and "luência" in told.notes()[0]


def test_a_given_steel_that_fails_shows_its_usage_but_no_moment():
    span = {"variavel": "Armadura a verificar (cm²)", "de": 12, "ate": 24, "passo": 12}
    usage = memoria(resultado="Aproveitamento na flexão", **span).table.rows
    assert usage[0][1] > 1 > usage[1][1]
    assert memoria(resultado="Momento total", **span).table.rows[0][1] == "não passa (1)"


def test_a_range_keeps_its_own_unit_and_results_take_the_workbooks():
    in_kn = click(variavel="Força normal (kN)", de=1000, ate=1200, passo=200, units="tf")
    in_tf = click(variavel="Força normal (tf)", de=100, ate="1200 kN", passo=20, units="tf")
    assert in_kn["tabela"] == in_tf["tabela"]
    assert in_tf["tabela"][0] == ["NSd (tf)", "As (cm²)"]
    assert in_tf["tabela"][2] == [120, whole(alone("As_flexao_mm2")) / 100]
    assert (in_tf["eixo_x"], in_tf["fig_estudo"][2][4]) == ("Força normal (tf)", 120)


def test_a_larger_circle_keeps_its_cover():
    circle = {"Re_mm": 200, "Rs_mm": 160, "n_barras": 8, "secao": "circular", "MA_kNm": 150}
    column = {k: v for k, v in COLUMN.items() if not k.endswith("_mm")} | circle
    table = memoria(column, variavel="Raio externo (mm)", de=200, ate=220, passo=20).table
    larger = calculate(FORM, column | {"Re_mm": 220, "Rs_mm": 180})
    assert table.rows[1][1] == larger.values["As_flexao_mm2"]


def test_all_the_combinations_are_scaled_together():
    quick = {"metodo": "rigidez"}
    shown = click(quick, "pilar_obliquo", de=50, ate=100, passo=50)
    values = example("pilar_obliquo") | {"in_metodo": "rigidez"}
    header, *rows = values["in_combinacoes"]
    for percent, area in shown["tabela"][1:]:
        scaled = [[row[0], *(c and c * percent / 100 for c in row[1:])] for row in rows]
        typed = values | {"in_combinacoes": [header, *scaled], "in_armadura": "flexao"}
        main = evaluate("pilar_obliquo", typed, Progress(), lambda _: False)
        assert area == whole(main.results["As_flexao_mm2"]) / 100
    refused = click({"As_mm2": 30}, "pilar_obliquo", resultado="Força normal máxima")
    assert "cada combinação tem a sua" in refused["parecer"]


@pytest.mark.parametrize("seed", range(5))
def test_a_range_holds_its_ends_and_even_steps(seed):
    draw = random.Random(seed)
    low, step, count = draw.randint(1, 60) / 10, draw.randint(1, 9) / 10, draw.randint(2, 9)
    high = round(low + step * count, 1)
    table = memoria(variavel="Momento no topo (kNm)", de=low, ate=high, passo=step).table
    assert [row[0] for row in table.rows] == [round(low + step * n, 1) for n in range(count + 1)]


def test_a_blank_range_goes_round_the_columns_own_value():
    assert [row[0] for row in click()["tabela"][1:]] == list(range(600, 1801, 100))
    classes = click(variavel="Resistência do concreto (MPa)", passo=5)["tabela"][1:]
    assert [row[0] for row in classes] == [20, 25, 30, 35, 40, 45]


@pytest.mark.parametrize(
    ("study", "words"),
    [
        ({"de": 900, "ate": 300}, "Fim da faixa «Até» = «300»: a faixa iria de 900 kN a 300 kN"),
        ({"de": 5000}, "«De» = «5000»: a faixa iria de 5000 kN a 1800 kN"),
        ({"passo": 0}, "o passo deve ser positivo"),
        ({"passo": 1e-300}, "mais de 201 valores. Use um passo de 10 kN"),
        ({"de": "muito"}, "«De» = «muito»: não é um valor"),
        ({"de": "3 m"}, "não é um valor"),
        ({"de": "1.200"}, "sem ponto de milhar"),
        ({"variavel": "Resistência do concreto (MPa)", "ate": 120}, "vai de 20 a 90 MPa"),
        ({"variavel": "Força horizontal (kN)"}, "Preencha «De» e «Até»"),
        ({"variavel": "Raio externo (mm)"}, "este pilar não usa esse dado"),
        ({"variavel": "Força normal"}, "falta a unidade"),
        ({"variavel": "cor"}, "Variar = «cor»: opção desconhecida"),
        ({"variavel": None}, "falta a escolha"),
        ({"variavel2": "Força normal (kN)"}, "já varia"),
        ({"de2": 3}, "seria ignorado"),
        ({"variavel2": "Agregado", "metodo2": "geral"}, "dão 10 curvas, e cabem 8"),
        ({"variavel2": "Comprimento (m)", "passo2": 0.1}, "mais de 8 valores"),
        ({"variavel": "Armadura a verificar (mm²)", "de": 9, "ate": 99}, "já está dada"),
        ({"resultado": "Fator de carga"}, "pede uma armadura fixa"),
        ({"grafico": "diferença para a 1ª curva"}, "só há uma curva"),
        ({"de": 9000, "ate": 9500}, "Nenhum ponto tem resultado. (1) Insuficiente"),
        ({"column": {"fck_MPa": "forte"}}, "«forte»"),
    ],
)
def test_bad_input_gets_a_clear_error_and_no_numbers(study, words):
    shown = click(**study)
    assert (shown["situacao"], shown["veredito"]) == ("erro", "NÃO CALCULADO")
    assert words in shown["parecer"]
    assert not re.search(r"[a-z]_[a-zA-Z]", shown["parecer"])
    assert "tabela" not in shown and "fig_estudo" not in shown


def test_a_preset_needs_nothing_of_the_users_column_or_study():
    shown = click({"fck_MPa": "forte", "Nsd_kN": None}, pronto=next(iter(PRESETS)), de="muito")
    assert shown["tabela"][1][:7] == [0.64, 1088, 12.8, 1601, 1724, 1711, 1734]
    assert "NÃO o seu" in shown["parecer"]
    with pytest.raises(InputError, match="opção desconhecida"):
        click(pronto="Cardoso 9.9")


def test_a_blank_method_gives_way_point_by_point_and_a_chosen_one_does_not():
    slender = COLUMN | {"Nsd_kN": 100, "MA_kNm": 10, "MB_kNm": 10, "phi_fluencia": 2, "Nsg_kN": 50}
    span = {"variavel": "Comprimento (m)", "de": 11, "ate": 13, "passo": 2}
    told = memoria(slender, metodo2="exato", **span)
    general = calculate(FORM, slender | {"L_m": 13, "metodo": "geral"}).values["As_mm2"]
    assert told.table.rows[0][1] == told.table.rows[0][2]
    assert told.table.rows[1][1:] == [general, "recusado (1)"]


def test_cancelling_keeps_what_is_finished():
    class Impatient(Progress):
        seen = ""

        def report(self, text):
            self.seen = text

        def cancelled(self):
            return self.seen.startswith("Calculando: 2 de")

    shown = click(progress=Impatient())
    assert shown["veredito"] == "CÁLCULO CANCELADO"
    assert [row[1] == "não calculado (1)" for row in shown["tabela"][1:5]] == [0, 0, 1, 1]


def test_the_report_has_the_points_and_what_they_answer_for(tmp_path):
    shown = click(de=1200, ate=4000, passo=2800, metodo1="todos", units="cm")
    JOB.exports["memoria"].write(shown["outcomes"], tmp_path / "estudo.pdf", False)
    text = " ".join(pdf.text_of(tmp_path / "estudo.pdf").split())
    assert fixed(whole(alone("As_flexao_mm2")) / 100, 2) in text
    assert "NÃO foram feitas" in text and "Dischinger" in text and "(1) Insuficiente" in text
    assert "ATENDE" not in text and "estudo_" not in text


@pytest.mark.parametrize("armadura", ["completa", "flexao"])
def test_a_load_factor_waits_for_an_open_doubt(armadura):
    (result,) = (each for each in results.RESULTS if each.field.name == "fator_carga")
    row = COLUMN | {"As_mm2": 2500, "gama_c": 1.2, "armadura": armadura}
    assert result.at([row]).value.word == "incompleta"
    assert result.at([row | {"confirmo": "ponderacao"}]).value > 1


@pytest.mark.parametrize(
    ("doubted", "name"),
    [
        ({"gama_c": 1.2}, "ponderacao"),  # of the row alone
        ({"Nsd_kN": 1.2}, "tamanho"),  # of the loads against the section
        ({"phi_fluencia": 2, "Nsg_kN": 1500, "Msg_kNm": 20}, "fluencia"),
    ],
)
def test_the_bending_alone_waits_for_an_open_doubt(doubted, name):
    row = COLUMN | {"As_mm2": 4000} | doubted
    for result in (each for each in results.RESULTS if each.scope == results.BENDING_STEEL.scope):
        gap = result.at([row]).value
        assert gap.word == "incompleta" and f"«{name}»" in gap.reason
        assert result.at([row | {"confirmo": name}]).value > 0
