"""What the words of a title or a note say of the forces. Every text here is already folded."""

import re

from columnlib.forms.units import unit_key

IMPERIAL = "kips ou libras"  # in place of a unit's key: no header of ours is in them

_FORCES = (
    r"(?:esforcos?|cargas?|carregamentos?|acoes|valores|forcas|momentos|reacoes|solicitacoes"
    r"|loads|forces)"
)
_LABEL = r"(?:unidades?|unid|units?)"
_FORCE = r"(?:kn|tf|tonf|kgf|dan|toneladas?|ton)"
_ARM = r"(?: ?[.·⋅*x×/-]? ?[cm]?m)?(?![\w/²])"
_SPELLINGS = (
    (re.compile(r"\b(tons|tonnes?|tnf)\b"), "tf"),
    (re.compile(r"\b(quilo|kilo)-?newtons?\b"), "kn"),
    (re.compile(r"(?<=\bem )newtons?\b"), "n"),
    (re.compile(rf"\b({_FORCES} (?:em |in |\())(kg|quilos|quilogramas)\b"), r"\1kgf"),
    (re.compile(rf"/(?={_FORCE})"), ", "),
    # Here a slash parts the unit of force from that of length.
    (re.compile(rf"\b((?:{_LABEL}\W+|esforcos em )(?:{_FORCE}|t)) ?/ ?[cm]?m\b"), r"\1, m"),
    (re.compile(rf"\b{_LABEL}\W+(?=[tn]\b)|\b(?:esforcos|cargas|forcas) [(\[](?=n\b)"), "em "),
)
# A unit after a number measures that number, and a lone letter is seldom a unit.
_LOAD_UNIT = re.compile(
    rf"(?<![\w/])(?<!\d ){_FORCE}{_ARM}|(?<=\bem )(?:t|n|mn){_ARM}"
    rf"|(?<=[(\[])(?!n[)\]])(?:t|n|mn){_ARM}"
)
_OF_FORCES = re.compile(rf"\b({_FORCES}|{_LABEL}|em|in|[nm]s?[dk])\b")
_A_NAME = re.compile(r"\b(dan|ton)\b(?![.·*]?c?m)|\(t\)|(?<=[a-z] )tf(?= [a-z]{3})|\btf (?=eng)")
_IMPERIAL = re.compile(r"\b(kips?|lbf?s?|libras|pounds)\b")
_QUANTITY = re.compile(rf"\d ?{_FORCE}{_ARM}")
_CAPACITY = re.compile(r"\b(pontes? rolantes?|estacas?|capacidade)( de| para)? [\d.,]+")
_TO_ADD = re.compile(r"\b(somar|some|acrescentar|acrescente|adicionar|incluir|faltam?)\b")
_CONVERSION = re.compile(rf"\b1 ?{_FORCE} ?= ?[\d.,]+ ?\w+", re.IGNORECASE)
_SCALED = re.compile(rf"\b{_FORCES} \(?([x×÷/]|divididos? por|divididas? por) ?10+\b")
_PARTIAL = re.compile(r"\b(nao (\w+ )?acumulad|sem acumular)")
_SIZE_UNIT = re.compile(
    r"\b(?:medidas|dimensoes|secao|secoes|unidades?|lados)\b[^.;]*?(?<!\d )"
    r"\b(cm|mm|centimetros|milimetros)\b(?<![.·*/]cm)"
)
_SIZE_WORDS = {"centimetros": "cm", "milimetros": "mm"}

# The same words, said of something else than the forces' factor.
_BESIDE_THE_POINT = re.compile(
    r"\b(areas?|elevador(es)?|torre|bloco|escadas?|ordem|entrada|hall|acesso|patio) de servico"
    r"|\b(cobrimentos?|resistencias?|diametros?|dimensoes) (nomina|caracteristic)\w+"
    r"|\bvalores (nomina|caracteristic)\w+ d\w+ (materia|concreto|aco\b|sec|resist)"
    r"|\be caracteristicas|\bcaracteristicas geometricas"
    r"|\bsem (o |a )?((coeficiente|majoracao) )?(por |de |do |pelo )?"
    r"((gama|γ)[ _]?[nz]\b|adicional)"
    r"|\b(nao (e )?(precis|necessari)\w+|sem necessidade)( de| ser)? (majora|multiplica)\w+"
    r"|\b[nm]k (eng|constr|proj|incorp|empreend|ltda)|\bvento (ja )?majorado"
)
_NOT_DESIGN = re.compile(
    rf"\b{_FORCES}\b[^.;]*\b(caracteristic|nomina|(de|em) servico)|\b{_FORCES} de trabalho"
    r"|\bcaracteristicos\b|(^\W*|\(|\bnormais )caracteristic[ao]s?\W*$"
    r"|\b(?!nao \w+r\b)(nao|sem|s/|a) ?(majora|pondera|fatora)"
    r"|\b(sem|s/) (o )?(coef|fator(es)? de (seg|maj|pond)|gama|γ)|unfactored"
    r"|\b[nm]k\b|\bcaract\.|\b(service|characteristic|working) (loads|values|forces)"
)
_SERVICE_STATE = re.compile(
    rf"\b{_FORCES}\b[^.;]*\b(els|sls)\b|^\W*(els|sls)\W*$|\blimites? de (servico|utilizacao)"
    r"|combinac\w+ (de servico|rara|frequente|quase.permanente|els\b)"
)
_ULTIMATE_STATE = re.compile(r"\b(elu|uls|ultim[oa]s?|fluencia)\b")
_FACTORED = re.compile(
    r"(?<!nao )\b(majorad|ponderad|multiplicad)|([x×*]|vezes) ?1[.,]4"
    r"|\b1[.,]40? ?([x×*·(]|vezes|[nm]k)|\b[nm]s?d ?= ?(γ|gama)"
)
_YET_TO_FACTOR = re.compile(
    r"(?<!nao )\b(majorar|majore|(multiplicar|multiplique)\b[^;]* (1[.,]4|gama|γ))"
    r"|(?<!nao )\b(aplicar|aplique) (o )?(\w+ )?(de )?(1[.,]4|(gama|γ)[ _]?f)"
    r"|(?<!nao )\b(devem?|a) ser(em)? (majorad|ponderad|multiplicad)"
    r"|\bnao (foram|foi|estao|esta|sao) (ainda )?(majorad|ponderad|multiplicad\w+ por 1[.,]4)"
)


def load_units(text: str) -> list[str]:
    """The keys of the units that it gives to forces and moments."""
    of_forces = _OF_FORCES.search(text)
    for spelling, ours in _SPELLINGS:
        text = spelling.sub(ours, text)
    if not of_forces and len(text.split()) > 1:
        text = _A_NAME.sub("", text)
    imperial = [IMPERIAL] if of_forces and _IMPERIAL.search(text) else []
    return [*map(unit_key, _LOAD_UNIT.findall(text)), *imperial]


def size_units(text: str) -> list[str]:
    return [_SIZE_WORDS.get(unit, unit) for unit in _SIZE_UNIT.findall(text)]


def without_conversions(text: str) -> str:
    """Less «1 tf = 10 kN», which states no load. It need not be folded."""
    return _CONVERSION.sub("", text)


def adds_a_load(text: str) -> bool:
    return bool(_TO_ADD.search(text) and _QUANTITY.search(text))


def changes_the_loads(text: str) -> bool:
    """Whether it states a load, or says that those of the table are scaled or only a part."""
    stated = _QUANTITY.search(_CAPACITY.sub("", text)) or adds_a_load(text)
    return bool(stated or _SCALED.search(text) or _PARTIAL.search(text))


def denies_design_forces(text: str) -> bool:
    text = _BESIDE_THE_POINT.sub("#", text)
    service = _SERVICE_STATE.search(text) and not _ULTIMATE_STATE.search(text)
    said = (service or _NOT_DESIGN.search(text)) and not _FACTORED.search(text)
    return bool(said or _YET_TO_FACTOR.search(text))
