"""The words by which a table's free text is read. All are folded: lower case, with no accents.

A word missing from `INERT` costs a needless doubt, and never a wrong result.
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
