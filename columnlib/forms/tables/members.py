"""Whose concrete, cover or section a sentence gives: the columns', or another member's."""

import re

_OTHER = (
    r"\b(?:baldrames?|vigas?|lajes?|blocos|bloco (?=de (?:\d+ )?(?:estaca|fundac|coroa))|sapatas?"
    r"|estacas?|escadas|fundac(?:oes|ao)|tubul(?:oes|ao)|infraestrutura|radier|demais elementos"
    r"|contrapiso|lastro|magro|beams?|slabs?|footings?|poutres?|dalles?)\b"
)
_OURS = re.compile(r"pilar|\b(super)?estrutura|\bdemais\b(?! elementos)|restante|column|poteau")
_TRAIT = r"(?:concreto|fck|cobrimentos?|secao)"
_VALUE = r"(?:\bc[ -]?\d\d|ø? ?\b\d[\d.,]*(?: ?[x×/] ?\d+)?(?: ?(?:[cm]m|mpa))?)\b"
# Named first, or right after its value. In «junto à viga, 20x30» the member is only a place.
_OWNS = re.compile(
    rf"\W*(?:(?:{_TRAIT}|armado|usinado|nominal|classe|[cm]m|d[aeo]s?|recebe a|apoia a)\W+)*"
    rf"(?:{_VALUE} (?:\(|(?:[nd][ao]s?|para(?: [ao]s?)?|em) ))?{_OTHER}"
)
_MAKE = re.compile(
    rf"(?:\b[bh] ?= ?)?(?<!\ba)(?<!\ba )(?<![\d.,]){_VALUE}"
    r"(?![.,]?\d| ?(?:m\b|[%°]))|secao [tli]\b"
)
_JOINT = re.compile(r"(, | e | / )")
_COLUMNS_CLASS = re.compile(r"pilares(?: em|:)? c\d\d")
_GENERAL_CLASS = re.compile(r"\b(?:estrutura|demais)(?: em|:)? c\d\d\b")
_LISTED_COVER = re.compile(r"\bpilares[ :=]*(?=\d+(?:[.,]\d+)?(?: ?[cm]m)?\b(?! ?[x×]))")


def names_another_member(folded: str) -> bool:
    return bool(re.search(_OTHER, folded))


def in_full(text: str) -> str:
    """A folded text, with what a list of covers or of classes leaves unsaid."""
    if _COLUMNS_CLASS.search(text):  # it prevails over that of «the structure» or «the rest»
        text = _GENERAL_CLASS.sub("", text)
    return _LISTED_COVER.sub("pilares cobrimento ", text) if "cobrimento" in text else text


def _parts(sentence: str) -> list[str]:
    """Each with one value and the members that share it."""
    first, *rest = _JOINT.split(sentence)
    parts = [first]
    for joint, piece in zip(rest[::2], rest[1::2], strict=True):
        is_listed = joint != ", " or re.match(_OTHER, piece) or _OURS.match(piece)
        has_values = re.search(_VALUE, parts[-1]) and re.search(_VALUE, piece)
        if is_listed and not has_values:
            parts[-1] += joint + piece
        else:
            parts.append(joint + piece)
    return parts


def of_the_columns(sentence: str) -> str:
    """A folded sentence, less the sizes and classes that are another member's alone."""
    if not names_another_member(sentence):
        return sentence
    kept, is_headed = [], False
    for part in _parts(sentence):
        own = part.removeprefix(" e ")
        goes_on = is_headed and re.match(rf"\W*{_TRAIT}", own)
        is_other = bool(goes_on or _OWNS.match(own)) and not _OURS.search(own)
        is_headed = is_other and bool(goes_on or re.search(rf"{_OTHER}:", own))
        kept.append(_MAKE.sub(" ", part) if is_other else part)
    return "".join(kept)
