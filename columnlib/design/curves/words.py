"""What the Curvas sheet and its memória both say."""

CURVE_NAMES = {"grasser": "de Grasser", "parabola": "parábola-retângulo", "nbr": "do item 15.3.1"}

NOT_A_VERDICT = "Estas curvas não substituem a verificação."
COLUMN_MATERIALS = (
    "Compressão positiva. A curva de resistência, com patamar em 0,85 ηc fcd, dá MRd; a de "
    "deformabilidade adotada dá a rigidez. As outras duas, com pico em fck/1,2, são as que Cardoso "
    "(2019) compara; no cálculo, a de Grasser é mantida no pico, sem o ramo descendente."
)
CURVATURE = (
    "Para cada curvatura 1/r, a deformação do centroide equilibra a força normal, com a curva de "
    "resistência e com a de deformabilidade. A primeira termina no estado-limite último (ELU), em "
    "MRd. A secante liga a origem ao ponto em que a segunda alcança MRd, ou MRd/γf3 na curva do "
    "item 15.3.1. EI é o momento da segunda dividido pela curvatura."
)
SECTION_MATERIALS = (
    "Compressão positiva. As duas curvas têm pico em 0,85 ηc fcd. A verificação da norma é a da "
    "parábola-retângulo; a de Sargin, com ramo descendente, segue Kabenjabu e Schulz (2018)."
)
PATH = (
    "N, Mx e My crescem juntos, pelo fator de carga, até um limite de deformação. A capacidade é o "
    "maior fator do percurso; com Sargin, pode vir antes do fim. εc é o maior encurtamento do "
    "concreto, εs a menor deformação do aço, e |k| = √(ε0² + κx² + κy²), com as curvaturas por "
    "metro."
)
BLOCK = (
    "Na capacidade, com a mesma armadura nas duas leis. A altura é medida perpendicularmente à "
    "linha neutra, a partir do ponto menos encurtado. Rc, Rsc e Rst são as resultantes do "
    "concreto, das barras comprimidas e das tracionadas, e a sua soma é a força normal; z é a "
    "distância entre a resultante de toda a compressão e a da tração."
)
