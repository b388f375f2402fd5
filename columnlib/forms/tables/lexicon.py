"""The words by which a table's free text is read. All are folded: lower case, with no accents.

A word missing from `PLAIN`, `NAMING` or `INERT` costs a needless doubt, and never a wrong result.
"""

import re


def words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def stems(text: str) -> re.Pattern[str]:
    """Each is a pattern for a whole word, in which a final * stands for any ending."""
    return re.compile("|".join(stem.replace("*", r"\w*") for stem in text.split()))


# What a sentence must mention to bear on the forces. A place may be named after the weak ones.
FORCES = stems(
    "esforcos? cargas carregamentos? acoes valores forcas momentos? reacoes solicitac* combinac* "
    "compressao tracao cortantes? normais excentricidades? sinal sinais unidades unid units "
    "loads forces moments values compression [nmv]s?[dk] m[xy] esf comprime"
)
WEAK_FORCES = stems(
    "carga forca acao vento sobrecargas? peso empuxos? desaprumo permanentes? load wind pp "
    "gravitac* gravidade"
)
AMONG_OTHERS = stems("com inclu* combina* considera* elu fluencia")  # said of one action

# Of the forces' partial factor. The weak words are also said of rooms and of materials.
UNFACTORED = stems("caracteristicos? caract unfactored els sls [nm]s?k majorar majore ponderar")
SERVICE_STATE = stems("els sls servico")  # may be cited beside the ultimate one
WEAK_UNFACTORED = stems(
    "caracteristic[aos]* characteristic servico service working trabalho nomina[il]s? utilizacao "
    "raras? frequentes? quase"
)
FACTOR = stems("majora* pondera* fatora* factored gama* γ* 1[.,]40?")

# Words that change a quantity: the first by themselves, the others in a sentence about forces.
ARITHMETIC = stems(
    "multipli* dividi* divid[ae] dobrar dobre dobro somar some acrescent* acrescer adicionar "
    "subtra* descont* desconsider* desprez* faltam? faltando falta[ro]* exceto excluindo exclusive "
    "incluir acumular aplicar aplique #scale"
)
QUALIFYING = stems(
    "sem nao nem nenhuma? so somente apenas menos fora metade parcia* negativ[ao]s? positiv[ao]s? "
    "invertid* trocad* reduzi* minora* aument* adicion* extras? soma* fator coef* devem? ainda "
    "excluid* without not only negative #share #factor"
)

# After one of these comes a name, which may be any word.
NAMING = words(
    """edificio edif ed residencial residencia condominio cond obra projeto empreendimento predio
    torre bloco setor modulo ala anexo galpao casa sobrado loja shopping hospital clinica escola
    colegio creche igreja hotel ginasio fabrica industria terminal centro estacao ponte viaduto
    passarela rua r av avenida alameda travessa rodovia estrada praca bairro lote quadra cidade
    local endereco cliente proprietario contratante construtora incorporadora empresa escritorio eng
    engo enga engenheiro engenheira arq autor autora responsavel resp calculista projetista crea art
    por: rev revisao versao folha prancha arquivo fonte programa software modelo conforme segundo
    prefeitura secretaria universidade
    pilar pilares pavimento pavimentos building project tower job"""
)

# All that a sentence about the forces may say while it leaves them as the header has them.
PLAIN = words(
    """a o as os ao aos e ou de do da dos das em no na nos nas com para por pelo pela pelos pelas
    entre ate cada todos todas todo toda seu seus sua suas que sao estao esta foram foi ja se
    enviado enviados enviadas recebido recebidos recebidas emitido emitidos lancamento levantamento
    from um uma calculo dimensionamento verificacao detalhamento analise estrutural estrutura
    estruturas elu uls estado estados limite limites ultimo ultima ultimos ultimas normal axial
    axiais fletor fletores torsor torsores torcao flexao composta obliqua reta solicitante
    solicitantes atuante atuantes interno internos vertical verticais horizontal horizontais lateral
    laterais total totais final finais maximo maximos maxima maximas minimo minimos minima minimas
    max min critico criticos critica criticas desfavoravel desfavoraveis mais envoltoria envoltorias
    acumulado acumulados acumulada acumuladas combinado combinados combinada combinadas
    concomitantes simultaneos tabela quadro planilha lista listagem relatorio resumo relacao mapa
    planta memoria memorial dados entrada resultado resultados obs observacao observacoes nota notas
    legenda convencao exemplo teste data pagina geral gerais lance lances prumada prumadas andar
    andares piso pisos nivel niveis pav tipo terreo subsolo cobertura mezanino garagem fundacao
    fundacoes topo base extremidade extremidades secao secoes dimensoes medidas geometria
    comprimento comprimentos cotas altura alturas materiais armadura armaduras concreto armado aco
    barra barras viga vigas laje lajes parede paredes eixo eixos direcao direcoes plano planos
    sentido sentidos dois duas ambos x y z b h n m v t g q ma mb mx my fx fy fz vx vy portico
    espacial global globais primeira segunda ordem efeitos imperfeicoes proprio permanente
    permanentes variavel variaveis acidental acidentais ventos caso casos inclui incluem incluindo
    incluido incluida incluidos incluidas incluso inclusos inclusive considerado considerada
    considerados consideradas considerando adotado adotados adotada adotadas obtido obtidos obtida
    obtidas extraido extraidos extraida extraidas retirado retirados retiradas tirados exportado
    exportados exportadas importados gerado gerados geradas calculado calculados calculadas
    fornecido fornecidos fornecidas informado informados informadas revisado revisados revisadas
    atualizado atualizados atualizadas conferido conferidos conferidas aprovado aprovados expresso
    expressos expressas dado indicados convertido convertidos convertidas usados utilizados
    utilizadas aplicados aplicadas abaixo acima acordo norma normas nbr abnt si sistema
    internacional tqs eberick cypecad etabs sap robot ftool staad strap sim ok executivo velocidade
    basica categoria classe uso comercial fluencia incendio mm cm metros centimetros milimetros mpa
    janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro the of
    in and at for by table column columns element elements frame member members beam bar end ends
    joint internal design ultimate combination combinations case cases results summary
    flexo linear p delta apos mudanca alteracao arquitetura #unit"""
)

# The first word of the header of a column of numbers that no calculation could need.
INERT = words(
    """n no num numero item linha ordem seq indice index id cod codigo nome pilar barra elemento
    membro frame label no node eixo eixos grupo bloco torre setor prumada lance andar pavimento pav
    piso nivel story cota elevacao x y z coord coordenada coordenadas posicao pos rotacao rev
    revisao versao data ano folha prancha pagina desenho obra projeto etapa fase uf custo preco
    volume area forma formas taxa consumo as rho omega esbeltez lambda aproveitamento resultado pe
    caso tipo unnamed λ ν ρ ω perimetro estacas combinacao"""
)

# Units of force by our key, or with none if no header can be in them. Doubtful ones are also
# words or initials, and count only where a unit is expected.
FORCE_UNITS = {
    "kn": stems("kn (quilo|kilo)newtons?"),
    "tf": stems("tf tnf tonf toneladas? tonnes? tons"),
    "kgf": stems("kgf"),
    "": stems("kips? klb?f lbf?s? libras pounds (mega|kilo|quilo)ponds?"),
}
DOUBTFUL_FORCE_UNITS = {
    "n": stems("n newtons?"),
    "mn": stems("mn meganewtons?"),
    "dan": stems("dan decanewtons?"),
    "tf": stems("t ton mks"),
    "kgf": stems("kg quilos (quilo|kilo)gramas?"),
    "": stems("mp kp k gf"),
}
SIZE_UNITS = {
    "mm": stems("mm milimetros?"),
    "cm": stems("cm centimetros?"),
    "": stems("polegadas? pol inch inches pes feet ft dm decimetros?"),
}
SIZES = stems("b h medidas dimens* secao secoes lados unidades? unid units")

# Headers about what a steel column takes for granted, and the cells that agree with it.
OF_A_STEEL_COLUMN = stems("vincul* apoios? contorno ligac* tracao tracionado incendio fogo trrf")
AS_ASSUMED = stems(r"(bi.?)?(articulad|apoiad|rotulad)[oa]s? solda* nao n 0 -")
