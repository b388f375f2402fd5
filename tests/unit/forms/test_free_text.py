"""Titles, notes, unread columns and names: which hold a verdict back, and which do not."""

import random

import pytest

from columnlib.core.data_check import premises
from columnlib.core.errors import FileError
from columnlib.forms.catalog import load_form
from columnlib.forms.jobs.building.form import FORM
from columnlib.forms.run import calculate_rows
from columnlib.forms.tables import names
from columnlib.forms.tables.embedded import read_embedded
from columnlib.forms.tables.table import table_from_grid
from tests.unit.design.building.test_storeys_together import doubts_by_storey, loaded
from tests.unit.forms import test_together as lone
from tests.unit.forms.test_phrases import imported
from tests.unit.forms.test_said_aside import HEADER, ROW, doubts_of

HARMFUL = (
    "Tração (+)|Carga permanente|Só G|Concreto de 25 MPa|b e h em cm|Cada linha vale por 4 pilares|"
    "em Mp|em polegadas|sem vento|Compressão negativa|tf|(tf)|Esforços em Mp e Mpm|Cargas em kp"
    "|Dimensões em polegadas|Medidas em pol.|Momentos em kip-ft|Momentos em tm|Momentos em kgm"
    "|Momentos em t.m|Esforços em toneladas-força|Esforços em quilogramas-força|Esforços em MN"
    "|Tração positiva|Compressão (-)|N<0 = compressão|Esforços sem o peso próprio"
    "|Não inclui peso próprio|Cargas por metro|Somente cargas permanentes|Apenas cargas verticais"
    "|Edifício Sol sem vento|EDIFÍCIO SOL CARGAS DE SERVIÇO|Esforços reduzidos em 20%"
    "|Dividir por 10|Multiplicar por 10|Valores /10"
    "|Valores em milhares|Acrescentar 10% para o vento|Falta a caixa d'água|Exceto reservatório"
    "|Momentos de 2ª ordem globais não considerados|Vento a considerar à parte"
    "|Cargas de um pavimento|Cargas de 1 pavimento|Cargas estimadas|Concreto C20|fck = 20 MPa"
    "|Aço CA-25|CAA IV|Classe de agressividade: III|Cobrimento 5 cm|TRRF 120 min"
    "|Pilares em balanço|Cada pilar x4|Pavimento tipo 7x|Esforços sem γf|γf = 1,0"
    "|Esforços com γf = 1|Cargas não majoradas|Nk e Mk|Valores nominais|Combinação rara|ELS"
    "|Serviço|Cargas para fundação (ELS)|Momentos com sinal invertido|Mx e My trocados"
    "|Metade da carga|Unidades: tf, m|Unidade: t|kgf e cm|[tf, m]|Forces in kips"
    "|Esforços ELU em tf|Esforços característicos para ELU|Todos com empuxo de 15 kN/m"
    "|Mais 30 tf do reservatório|+ 30 t no P5|Cargas permanentes|Peso próprio"
    "|Esforços devidos ao vento|Esforços de vento à parte|Vento: não|Vento não incluído|s/ vento"
    "|Momentos em kN.cm|Esforços em kN (x10)|Majorar em 40%"
    "|Coeficiente de segurança a aplicar: 1,4|Comprimentos em pés"
    "|Dimensões em cm|Esforços na base, sem momentos|Sem majorar|SEM VENTO"
    "|Pilares - tf|N em tf|Peso próprio a acrescentar|Só gravitacionais|Somente G+Q"
    "|Taxa máxima 4%|Reservatório de 30 toneladas|Edifício com reservatório de 30 toneladas"
    "|Reservatório superior: 30 t"
)
ORDINARY = (
    "Nd = 1,4 x Nk|Peso específico do concreto: 25 kN/m³|Rev. 2 - excluído o P7|"
    "Edifício Residencial Solar das Palmeiras|Obra: Residencial Bons Ventos"
    "|RESIDENCIAL VENTOS DO SUL - TORRE B|Rua das Acácias, 123 - Centro - Cuiabá/MT"
    "|Av. Brasil, s/n, Cuiabá - MT|Data: 12/03/2026|Revisão 02 - 12/03/2026|Rev. B"
    "|Eng. João da Silva - CREA 123456/D-SP|Autor: M. T. Souza|Classe de agressividade: II"
    "|Classe de agressividade ambiental II (moderada)|CAA II|CAA: I|Caixa d'água de 20 m³"
    "|Esforços de cálculo nos pilares|ESFORÇOS NOS PILARES DO SHOPPING IGUATEMI"
    "|Esforços nos pilares - Solar das Palmeiras|Solar das Palmeiras: esforços de cálculo (ELU)"
    "|Esforços extraídos do TQS v23|Cargas conforme NBR 6120:2019|Esforços de cálculo (γf = 1,4)"
    "|γc = 1,4; γs = 1,15; γf = 1,4|Esforços já majorados|Esforços majorados por 1,4"
    "|Compressão positiva|Convenção: compressão positiva, tração negativa|Compressão (+)"
    "|N > 0 compressão|Unidades: kN, m|Unidades: kN e kN.m; seções em mm"
    "|Forças em kN, momentos em kN·m|Concreto C30, aço CA-50|Concreto C30 - Aço CA-50 e CA-60"
    "|fck = 30 MPa|Cobrimento 3 cm|Cobrimento: 30 mm|Vento: V0 = 35 m/s|Com vento"
    "|Inclui peso próprio e vento|Terminal de Cargas Guarulhos|TERMINAL DE CARGAS DE GUARULHOS"
    "|Hospital da Força Aérea|Quadro de cargas nos pilares|Tabela 3 - Esforços solicitantes"
    "|Planilha de pilares|Dimensionamento de pilares à flexão composta"
    "|Projeto estrutural executivo|Edifício de 12 pavimentos|Folha 1/3"
    "|Cliente: Construtora Pé Quente Ltda|Posto de serviços Ipiranga|Emitido para aprovação"
    "|Não alterar esta planilha|Sem escala|Pilares 25x40|Terreno 12 x 30 m"
    "|Combinações últimas normais|Esforços do pórtico espacial, com γz = 1,08"
    "|Momentos de 1ª ordem|Esforços máximos por pilar|Tensão admissível do solo: 2 kgf/cm²"
    "|Sobrecarga de 2,0 kN/m²|Cargas da revisão 3, enviadas em março|Lote 5, Quadra K|Km 12"
    "|Obra nº 2026-015|Tel. (11) 98765-4321|Proprietário: Dan Ton|Bloco T"
    "|Pilares do pavimento tipo|Planta de cargas R02|Memória de cálculo - pilares - NBR 6118:2023"
    "|Resistência característica do concreto|Características dos pilares"
    "|Pilares da área de serviço|Edifício Aurora – esforços ELU – rev. 3 – 10/03/2026"
    "|Elaborado por: Ana; Verificado por: Rui|MA: momento no topo; MB: momento na base"
    "|Nsd = força normal de cálculo|Fazenda Sem Fim|Ação Social São José|Loads from ETABS"
    "|Esforços para dimensionamento|Pilares P1 a P20|Estacas de 40 tf"
    "|Esforços de cálculo (kN, kN.m)|Valores em kN e m|Escala 1:50"
    "|Momento positivo traciona a face interna|Esforços com vento a 0° e 90°|Lançamento de cargas"
    "|Condomínio Multiplan|Vento X e Y|Rua 7 de Setembro, 1.400"
)


def is_held(*grid):
    try:
        return bool(doubts_of(*grid))
    except FileError:
        return True


def is_title_held(title):
    return is_held([title], [*HEADER, "MA_kNm"], [*ROW, 10.0])


def test_titles():
    assert [title for title in HARMFUL.split("|") if not is_title_held(title)] == []
    assert [title for title in ORDINARY.split("|") if is_title_held(title)] == []


def test_no_ordinary_title_hides_a_harmful_one():
    draw, harmful = random.Random(1), HARMFUL.split("|")
    pairs = (
        draw.sample([title, draw.choice(ORDINARY.split("|"))], 2)
        for title in harmful
        if " " in title
    )
    assert [text for pair in pairs if not is_title_held(text := " - ".join(pair))] == []


def test_an_unknown_word_is_a_doubt_only_over_numbers():
    draw = random.Random(2)
    for word in ("".join(draw.choices("bcdfgjlpqrvz", k=6)) for _ in range(20)):
        assert is_held([*HEADER, word], [*ROW, 7.0])
        assert not is_title_held(f"Esforços {word}")


@pytest.mark.parametrize(
    ("held", "columns"),
    [
        (
            True,
            "Fator:1,4|N° pav.:7|Adicional:300|:300|Acréscimo (%):10|Obs.:tf|Obs.:Mp|Obs.:t|Un.:t"
            "|Obs.:sem vento|Obs.:7x|Obs.:+ 30 tf|Obs.:ELS|Majorado:não|Com vento?:N"
            "|Caso:Peso próprio|Obs.:falta conferir|Obs.:20x40|Obs.:reservatório de 30 t",
        ),
        (
            False,
            "X (m):3,5|Nº:3|Bloco:T|UF:MT|Área de influência (m²):20|Fator:1|Rev.:2|ref_N:30"
            "|Data:12/03/2026|Majorado:sim|Obs.:vento governa|Obs.:sem alteração|Obs.:25x40"
            "|Obs.:recebe carga da caixa d'água",
        ),
    ],
)
def test_unread_columns(held, columns):
    pairs = [each.split(":") for each in columns.split("|")]
    assert [p for p in pairs if is_held([*HEADER, p[0]], [*ROW, p[1]]) != held] == []


@pytest.mark.parametrize(
    ("title", "sound", "slip"),
    [
        ("apoio", "Biarticulado", "balanço"),
        ("ligacao", "soldada", "parafusada"),
        ("tracao", "não", "sim"),
    ],
)
def test_a_column_that_a_steel_table_cannot_take(title, sound, slip):
    form = load_form("aco")
    header = [name for name, field in form.inputs.items() if field.required]
    for cell, expected in ((sound, []), (slip, ["fora_da_tabela"])):
        table = table_from_grid(form, [[*header, title], [*[1.0] * len(header), cell]])
        assert [doubt.name for doubt in table.doubts] == expected


def test_a_note_holds_back_its_own_row_however_far_down():
    notes = ["canto"] * 300 + ["somar 30 tf"]
    rows = table_from_grid(FORM, [[*HEADER, "Obs."], *([*ROW, note] for note in notes)])
    assert [at for at, row in enumerate(rows) if any(d.name for d in row.doubts)] == [300]


def test_a_workbooks_table_carries_the_doubt_of_an_unread_column():
    block = [[*HEADER, "Fator"], [*ROW, 1.4], [None] * 10]
    (row,) = read_embedded(FORM, "lances", block).rows
    assert row["duvidas"].startswith("fora_da_tabela: A coluna «Fator»")


def test_what_changed_nothing_is_quoted_among_the_premises():
    (outcome,) = calculate_rows(
        lone.FORM, lone.titled("Obra: Sol", row=lone.ROW | {"Obs.": "canto"})
    )
    assert outcome.conclusion == "atende"
    title, note = premises(outcome.findings)
    assert "«Obra: Sol»" in title and "«canto»" in note


@pytest.mark.parametrize(
    ("field", "several", "single"),
    [
        (
            "pavimento",
            "Tipos|Tipo 7 pav|Tipo rep. 7|Tipo n=7|Demais andares|Tipo [7]|Tipo 2 8|3º em diante"
            "|Tipo (sete vezes)|Tipo (repete)|Tipo 7 andar|Tipo: 7|2_8|Térreo + 7|igual ao de cima",
            "Rep. 2|Mesmo nível|Tipo|Casa de máquinas|Subsolo -2|Nível 3 (8,40)|Torre 1 - Pav 5|1-2"
            "|3º pav. tipo|Cobertura (+27,00)|5 - Tipo|Nível 2 - Garagem 1|Pav 2 (lazer)|101",
        ),
        (
            "pilar",
            "P1 (típico)|P1 e similares|P1 (4)|Pilares de canto|P1...|Pilar tipo|P1 - 4 iguais",
            "P1 X2|P1 (canto)|P1 (20/40)|X=0 Y=6|P 3|PE-01|P1 (eixo B-3)|P1 (tipo A)|T1-P03",
        ),
    ],
)
def test_names(field, several, single):
    doubtful = names.doubtful_columns if field == "pilar" else names.doubtful_floors

    def held(name):
        return names.stands_for_many(field, name) or names.is_ditto(name) or doubtful([name])

    assert [name for name in several.split("|") if not held(name)] == []
    assert [name for name in single.split("|") if held(name)] == []


@pytest.mark.parametrize(
    ("forces", "top_m", "doubted"),
    [((900, 600, 300), 6, False), ((2400, 2100, 250), 6, True), ((900, 600, 300), 24, True)],
)
def test_a_typical_floor_is_judged_by_its_levels_and_its_load(forces, top_m, doubted):
    rows = loaded(*forces, L_m=None, cota_base_m=0)
    for row, name, level in zip(
        rows, ("Térreo", "Tipo", "Teto"), (3, top_m, top_m + 3), strict=True
    ):
        row |= {"pavimento": name, "cota_m": level}
    assert doubts_by_storey(rows)[1] == ({"fora_da_tabela"} if doubted else set())


@pytest.mark.parametrize("cases", ["Peso próprio", "G|Vento", "PP|Alvenaria", "G|V+|V-"])
def test_load_cases_given_as_combinations(cases):
    rows = [row for name in cases.split("|") for row in loaded(900, combinacao=name)]
    assert doubts_by_storey(rows) == [{"caracteristicos"}]


@pytest.mark.parametrize(("floor_kN", "doubt"), [(0, "comprimento"), (150, "")])
def test_a_bare_node_under_envelopes(tmp_path, floor_kN, doubt):
    lines = [
        "TABLE:  Element Forces - Columns",
        "Story;Column;Unique Name;Output Case;Case Type;Step Type;Station;P;V2;V3;T;M2;M3",
        ";;;;;;m;kN;kN;kN;kN-m;kN-m;kN-m",
    ]
    for storey, foot in ((2, 888 - floor_kN), (1, 900)):
        lines += [
            f"Story{storey};C1;{storey};U1;Combination;{step};{at};{less + 4 * at - foot};5;0;0;0;9"
            for step, less in (("Max", 200), ("Min", 0))
            for at in (0, 3)
        ]
    lines += ["", "TABLE:  Story Definitions", "Name;Height", ";m", "Story2;3", "Story1;3"]
    assert imported(tmp_path, "\n".join(lines)) == doubt
