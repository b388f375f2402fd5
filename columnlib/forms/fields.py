"""A field: one input or output, declared once for sheets, tables, functions and messages."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from columnlib.core.ranges import Range
from columnlib.core.verdict import CONCLUSION_WORDS

Kind = Literal[
    "number",  # float
    "integer",  # int
    "choice",  # one key of `Field.choices`
    "text",  # str
    "points",  # tuple of tuples of floats, typed as "0 0 | 250 0 | 250 800"
    "outlines",  # tuple of point lists, separated by "/"
    "findings",  # a sequence of `Finding`; an output only
]

Values = dict[str, Any]


@dataclass(frozen=True)
class Field:
    """`symbol` follows the naming of `Step`. A blank input takes `default`, which may be None.

    `choices` maps each accepted value to its other spellings, and `names` maps words to numbers
    ("basalto" to 1.2). Both are matched without regard to case or accents. A `required` input may
    stay blank when the input named by `unless` is filled.
    """

    name: str
    label: str
    symbol: str = ""
    unit: str = ""
    kind: Kind = "number"
    default: Any = None
    required: bool = False
    range: Range | None = None
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    names: Mapping[str, float] = field(default_factory=dict)
    help: str = ""
    decimals: int = 2
    unless: str = ""


def by_name(*fields: Field) -> dict[str, Field]:
    return {item.name: item for item in fields}


YES_NO = {"sim": ("s", "verdadeiro", "true", "1"), "nao": ("n", "falso", "false", "0")}

# Every form takes these; they fill the memória's title block.
IDENTITY = (
    Field("id", "Pilar", kind="text", help="Nome do pilar. Em branco: o número da linha."),
    Field("obra", "Obra", kind="text", help="Nome da obra, para o carimbo da memória."),
    Field("responsavel", "Responsável", kind="text", help="Engenheiro que assina a memória."),
    Field("crea", "CREA/ART", kind="text", help="Registro no CREA e número da ART."),
)

# A status answers only what was asked, so none of these says ATENDE: that is the conclusion's word.
STATUS_WORDS = {
    "ok": "CALCULADO",
    "armadura_minima": "CALCULADO COM A ARMADURA MÍNIMA",
    "insuficiente": "SEÇÃO INSUFICIENTE",
    "nao_passa": "NÃO PASSA",
    "erro": "NÃO CALCULADO",
}
# Every headline, in the order in which summaries count them.
HEADLINES = (
    *(word for key, word in CONCLUSION_WORDS.items() if key != "erro"),
    *STATUS_WORDS.values(),
)
PASSING = frozenset({"ok", "armadura_minima"})

# Every form gives these, first and last.
STATUS = Field(
    "situacao",
    "Situação",
    kind="choice",
    choices=dict.fromkeys(STATUS_WORDS, ()),
    help="ok; armadura_minima (o mínimo da norma governa); insuficiente (nenhuma taxa até a "
    "máxima resiste); nao_passa (o que foi informado não resiste); erro.",
)
MESSAGES = Field(
    "mensagens", "Mensagens", kind="text", help="Avisos e erros, com o campo, o valor e a solução."
)

# Every form that judges a column takes this.
CONFIRMED = Field(
    "confirmo",
    "Dúvidas confirmadas",
    kind="text",
    help="Nomes das dúvidas sobre os dados pelas quais você responde, separados por vírgulas. A "
    "memória as lista como premissas suas.",
)

# Every form that judges a column gives these, last before the messages.
CONCLUSION = Field(
    "conclusao",
    "Conclusão",
    kind="choice",
    choices=dict.fromkeys(CONCLUSION_WORDS, ()),
    help="atende (todas as verificações aplicáveis foram feitas e passam); nao_atende; incompleta "
    "(nenhuma falha, mas alguma não pôde ser feita ou há dúvida nos dados); erro.",
)
FINDINGS = Field(
    "verificacoes",
    "Verificações",
    kind="findings",
    help="De cada verificação: nome, item da norma, estado, aproveitamento e motivo.",
)
PENDING = Field(
    "pendencias", "Pendências", kind="text", help="As verificações que falham ou que faltam."
)
COMPLETE_STEEL = Field(
    "As_completa_mm2",
    "Armadura completa",
    "A_s__completa",
    "mm²",
    decimals=0,
    help="Menor armadura longitudinal que passa em todas as verificações; em branco, se não há.",
)
VERDICT = (CONCLUSION, COMPLETE_STEEL, PENDING, FINDINGS)
