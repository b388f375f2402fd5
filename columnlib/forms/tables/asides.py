"""What a table's pass-through columns say, which the calculation would not heed."""

import re
from collections.abc import Container, Iterator, Sequence

from columnlib.core.doubts import Doubt
from columnlib.core.errors import FileError
from columnlib.forms.notation import fold
from columnlib.forms.tables.census import ONLY_CASES, ONLY_SERVICE
from columnlib.forms.tables.headers import Heading
from columnlib.forms.tables.loadings import are_load_cases, is_multiplier, is_service
from columnlib.forms.tables.phrases import adds_a_load
from columnlib.forms.tables.sheet import Line
from columnlib.forms.tables.titles import Remark, characteristic_titles, require_same_units
from columnlib.forms.values import as_text, is_blank

_OF_THE_LOADING = re.compile(r"estado|esforco|comb|caso|carga|carregamento")
_IN_A_UNIT = re.compile(r"\bem (?!viga|laje|parede)")
_REPEATED = re.compile(r"\brepet\w+\W+(por |em )?([2-9]|[1-9]\d) ?(x|vezes|pav|andares)")


def _remark(said: str, premise: str) -> Remark:
    return Remark(said, Doubt("fora_da_tabela", said, premise))


def asides(
    title: str,
    cells: Sequence[tuple[int, object]],
    columns: Sequence[tuple[str, Heading]],
    present: Container[str],
) -> Iterator[Remark]:
    """Of one such column, whose `cells` come with their lines."""
    texts = {as_text(cell): line for line, cell in reversed(cells) if not is_blank(cell)}
    folded = [fold(text[:300]) for text in texts]
    counts = is_multiplier(title) and any(t[:1].isdigit() for t in texts.keys() - {"0", "1"})
    if "pavimento" in present and (counts or any(map(_REPEATED.search, folded))):
        yield _remark(
            f"A coluna «{title}» não é aplicada, e cada linha conta uma só vez nos ferros e nos "
            "totais: dê a cada lance a sua linha.",
            f"a coluna «{title}» não multiplica os lances",
        )
    if any(map(adds_a_load, folded)):
        yield _remark(
            f"A coluna «{title}» fala de uma carga a somar, que não entra no cálculo: inclua-a "
            "nos esforços.",
            f"nenhuma carga da coluna «{title}» falta aos esforços",
        )
    notes: list[Line] = [(line, [text]) for text, line in texts.items() if " " in text]
    try:
        require_same_units(
            [each for each in notes if _IN_A_UNIT.search(fold(str(each[1])))], "", columns
        )
    except FileError:
        yield _remark(
            f"A coluna «{title}» dá aos números outra unidade, e valeu a do cabeçalho: confira-a.",
            f"apesar da coluna «{title}», valem as unidades do cabeçalho",
        )
    if "Nsd_kN" in present:
        yield from characteristic_titles([n for n in notes if "=" not in str(n[1])], "")
        if texts and _OF_THE_LOADING.search(fold(title)) and all(map(is_service, texts)):
            yield Remark(ONLY_SERVICE.sentence, ONLY_SERVICE)
        if "combinacao" not in present and are_load_cases(texts):
            yield Remark(ONLY_CASES.sentence, ONLY_CASES)
