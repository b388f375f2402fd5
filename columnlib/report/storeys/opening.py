"""What the engineer signs for in a whole building, each thing once, with where it holds."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import replace

from columnlib.core.data_check import premises
from columnlib.core.reasoning import Note
from columnlib.core.verdict import STATE_WORDS, pending
from columnlib.design.inputs.settings import flexao
from columnlib.forms.fields import Field
from columnlib.forms.wording import choice_text
from columnlib.report.document import Banner, Element, Grid, Heading
from columnlib.report.entries import Entry
from columnlib.report.grids import data_fields, is_load, pairs_grid
from columnlib.report.short import LONGEST_VALUE, datum, reasons
from columnlib.report.storeys.column import tabulated
from columnlib.report.storeys.places import EVERYWHERE, WHERE, Places, listed
from columnlib.report.storeys.warnings import warning_elements
from columnlib.report.verdicts import STATE_TONES, overall, tally_line
from columnlib.report.wording import printable

FIRE_METHOD = "metodo_incendio_adotado"

_LAYOUT = (
    "Depois deste resumo, cada pilar tem as suas tabelas, com uma linha por lance, e o cálculo do "
    "seu lance determinante: o de pior conclusão ou, entre iguais, o de maior "
    "Sd/Rd de resistência."
)


def opening_elements(storeys: Sequence[Entry], places: Places) -> Iterator[Element]:
    warnings = warning_elements(places)
    taken = listed("Premissa", places.grouped(lambda s: map(s.text, premises(s.outcome.findings))))
    yield _verdict(storeys, bool(warnings or taken))
    yield from tally_line([each.outcome for each in storeys])
    sections: dict[str, Sequence[Element]] = {
        "Lances não calculados": _refused(places),
        "Lances que não atendem ou estão incompletos": _held(places),
        "O que não foi verificado": _unchecked(places),
        "Premissas do engenheiro": taken,
        "Avisos": warnings,
        "Materiais e dados": data_elements(storeys, places),
    }
    for title, elements in sections.items():
        if elements:
            yield from (Heading(title), *elements)


def _verdict(storeys: Sequence[Entry], warned: bool) -> Banner:
    verdict = overall([each.outcome for each in storeys])
    sentences = ["Os lances e os motivos estão logo abaixo."] * (verdict.tone != "pass")
    sentences += [_LAYOUT] * (not all(each.refused for each in storeys))
    sentences += ["Há premissas ou avisos: leia-os antes de assinar."] * warned
    return replace(verdict, sentence=" ".join(sentences))


def _refused(places: Places) -> list[Element]:
    found = places.grouped(lambda storey: reasons(storey) if storey.refused else ())
    return listed("Motivo", found, "fail")


def _held(places: Places) -> list[Element]:
    found = places.grouped(
        lambda storey: (
            (each.title, each.clause, each.state, printable(each.reason))
            for each in pending(storey.findings)
        )
    )
    ordered = sorted(found, key=lambda each: each[2] != "nao_atende")
    rows = [
        (found[title, clause, state, why], STATE_WORDS[state], f"{title} ({clause}). {why}")
        for title, clause, state, why in ordered
    ]
    tones = {at: STATE_TONES[each[2]] for at, each in enumerate(ordered)}
    headers = (WHERE, "Estado", "Verificação e motivo")
    return [Grid("", headers, rows, ("left", "left", "left"), tones, remarks=True)] if rows else []


def _unchecked(places: Places) -> list[Element]:
    """What nobody asked for, and what applies nowhere. What could not be checked is held."""
    unasked = places.grouped(
        lambda storey: (
            f"{each.title}: verificação não solicitada e não feita"
            for each in storey.outcome.findings
            if each.state == "nao_solicitada"
        )
    )
    every = [f for own in places.columns.values() for s in own for f in s.outcome.findings]
    applied = {each.title for each in every if each.state != "nao_se_aplica"}
    idle = dict.fromkeys(each.title.lower() for each in every if each.title not in applied)
    notes = [
        Note(f"{text} ({where})." if where != EVERYWHERE else f"{text}.")
        for text, where in unasked.items()
    ]
    if idle:
        notes.append(Note(f"Não se aplica a nenhum lance calculado: {'; '.join(idle)}."))
    return [*notes]


def _value(storey: Entry, field: Field) -> str:
    """Of all its combinations, which may differ, as in their share in fire. Blank if idle."""
    rows = {row.inputs.get(field.name): row for row in storey.combinations or [storey.outcome]}
    if list(rows) == [field.default] == [0]:
        return ""
    if field.name == flexao.name and list(rows) == ["normal"]:
        return "Normal, nos dois planos"  # the bare choice reads as if one had been left out
    given = (Entry(row, storey.units) for value, row in rows.items() if value is not None)
    values = " ou ".join(sorted({datum(row, field)[1] for row in given}))
    return values + ", conforme a combinação" * (len(rows) > 1)


def data_elements(
    storeys: Sequence[Entry], places: Places, omitted: Container[str] = ()
) -> list[Element]:
    """All but the `omitted` inputs, and what the columns' tables give storey by storey."""

    def given(storey: Entry) -> Iterator[tuple[str, str, str]]:
        for field in () if storey.refused else data_fields(storey):
            skipped = is_load(field) or field.name in tabulated(storey) or field.name in omitted
            if not skipped and (value := _value(storey, field)):
                yield field.name, field.label, value
        adopted = storey.outcome.form.outputs[FIRE_METHOD]
        if method := storey.result(adopted):
            yield FIRE_METHOD, adopted.label, choice_text(method)

    calculated = [each for each in storeys if not each.refused]
    if not calculated:
        return []
    order = [*storeys[0].outcome.form.inputs, FIRE_METHOD]
    data = {storey: list(given(storey)) for storey in storeys}.__getitem__
    everywhere = Places(calculated).grouped(data)
    common: list[tuple[str, str]] = []
    rows: list[tuple[str, str, str]] = []
    for key, where in sorted(places.grouped(data).items(), key=lambda f: order.index(f[0][0])):
        _, label, value = key
        if everywhere[key] == EVERYWHERE and len(value) <= LONGEST_VALUE:
            common.append((label, value))
        else:
            rows.append((label, value, where))
    elements: list[Element] = [*pairs_grid("Em todos os lances calculados", common, 2)]
    if rows:
        elements.append(Grid("", ("Dado", "Valor", WHERE), rows, ("left", "left", "left")))
    return [*elements, Note("O concreto e o cobrimento de cada lance estão na tabela do pilar.")]
