"""The phrases of free text that only look like engineering. All are folded.

Each is struck out unread, so it must be whole: «8 pavimentos» is idle, and «mais 2» is not.
"""

import re

_N = r"\d+(?:[.,]\d+)?"
_IS = r"(?:[ :=≥≤]|\bde\b)*"
_SIZE = rf"{_N}(?: ?[cm]?m\b)?"
_TERM = rf"{_N} ?[x×*·]? ?(?:[gqvw]\w?\b|\(g ?\+ ?q\))"

_REFERENCES = (
    r"\bc\d+ ao? c\d+\b|\b(bloco|torre|eixo|casa|lote|quadra|obra|folha|comb\w*|caso|barra) c-?\d+",
    r"\b\d\d?[/.-]\d\d?[/.-]\d{2,4}\b|\b\d\d?/(0\d|1[0-2])\b|\b\d\d?:\d\d( ?h\b)?",
    r"\bnbr ?\d+([-:/]\d+)*|\S+@\S+|\+55\b|\bkm \d[\d,+]*|\bconcreto( armado)? (i{1,3})$",
    r"\b(v(?!0| ?[=:])|rev|revisao|versao|item|tabela|folha|escala|vagas?|salas?)\W*\d+([./:]\d+)*",
    r"\b(ver|vide) (?=([ao]s? )?(prancha|planta|desenho|detalhe|folha|forma|locacao))",
)
_OF_THE_BUILDING = (
    rf"\b(cota|nivel|el|n\.a)\W*{_SIZE}( a \W?{_SIZE})?",
    r"(?<!mais )(?<!outros )(?<!\+)(?<!\+ )(\bn ?= ?)?\b\d+ (pavimentos|andares|pilares|estacas)\b",
    rf"\baltura (total )?d[oa] (edific\w+|predio){_IS}{_SIZE}",
    rf"\b(terreno|lote)\W*{_N} ?x ?{_SIZE}|[\d.,]+ ?m\^?[23]\b|\bvento (a )?\d+°( e \d+°)?",
    rf"\b(tensao admissivel( do solo)?|peso especifico( do concreto)?|sobrecarga|vento|v0){_IS}"
    rf"{_N} ?(\w+/c?m\^?[23]|m/s|[km]pa)",
    r"\b(balancos?|apoios?) d[ao] (varanda|sacada|laje|viga|escada|v\d+\b)",
    r"\bsapatas isoladas|\blajes? (trelicad|pre.?moldad|pre.?fabricad)as?",
    r"\bembutidos? na (alvenaria|parede)",
)
# What the calculation takes for granted, or has no use for.
_OF_THE_MATERIALS = (
    rf"\baos 28 dias|\b(slump|abatimento){_IS}\d+( ?(±|\+/?-) ?\d+)?( ?[cm]m\b)?|\bbrita [01]\b",
    rf"\b(relacao )?(a/c|agua.cimento){_IS}0[.,]\d+|\bes ?= ?210 ?gpa",
)
_OF_THE_SHEET = (
    r"\bsem (alterac|observac)\w+|\bnao alterar( est\w+)?|\buso interno|\bexceto onde indicado",
    r"\bconferir (as )?(medidas|cotas) n[ao] (obra|local)|\bpre.?(?=dimensionamento)",
    r"(?<=de pilares )esbeltos|\bmais (?=carregad|desfavorave|critic|solicitad)",
    r"\bmaior (?=carga|momento|forca|esforco|normal)(?!\w+ que)",
    r"\bcoeficientes de (pondera\w+|seguranca): (?=γ|gama)",
    r"\b1 ?tf ?= ?\d[\d.,]* ?kn|\b[nm]s?d ?= ?(?=1[.,]40? ?[x×*·]? ?[nm]k)",
    rf"(?<![\d.,])1[.,]40? ?g( ?[-+] ?{_TERM})+",
)
IDLE = re.compile("|".join((*_REFERENCES, *_OF_THE_BUILDING, *_OF_THE_MATERIALS, *_OF_THE_SHEET)))
