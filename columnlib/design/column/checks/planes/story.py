"""The chapters on what the bending asked left out: the other plane and the minimum moment."""

from columnlib.core.reasoning import Table, Worksheet
from columnlib.design.column.checks.bending.charts import or_dashes
from columnlib.design.column.checks.bending.member_story import slenderness_chapter
from columnlib.design.column.checks.bending.oblique_story import checks_table
from columnlib.design.column.checks.bending.solve import bending_at
from columnlib.design.column.checks.bending.state import severity
from columnlib.design.column.checks.bending.story import (
    METHOD_NAMES,
    analysis_chapters,
    deciding_chart,
)
from columnlib.design.column.checks.bending.survey import Survey
from columnlib.design.column.subject import Subject
from columnlib.design.shapes.geometry import spread_layer_bars


def layout_note(subject: Subject) -> str:
    count = spread_layer_bars(subject.setup.column.section)
    if count is None or subject.one_plane:
        return ""
    return f"Sem n_b e n_h, supõem-se {count} barras iguais em cada face b. "


def _surveys_table(subject: Subject, surveys: list[Survey]) -> Table:
    rows = [
        (
            loads.name or str(number),
            survey.loads.axial,
            *or_dashes(survey.loads.utilisation, survey.minimum and survey.minimum.utilisation),
            "resiste" if survey.worst.passes else "não resiste",
        )
        for number, (loads, survey) in enumerate(zip(subject.combinations, surveys, strict=True), 1)
    ]
    headers = ("Combinação", "Nd (kN)", "Ações", "Momento mínimo", "Situação")
    return Table("Aproveitamento de cada combinação", headers, rows, (0, 1, 3, 3, 0))


def planes_chapters(sheet: Worksheet, subject: Subject, steel_mm2: float) -> None:
    whole, setup = subject.whole, subject.whole.setup
    surveys = whole.surveys(steel_mm2)
    sheet.chapter("Com o momento mínimo" if subject.one_plane else "Os dois planos")
    scope = "no plano 1, pois o plano 2 foi declarado travado"
    if not subject.one_plane:
        scope = "nos dois planos" + (", um de cada vez" if subject.apart else " ao mesmo tempo")
    sheet.method(
        f"A mesma armadura é verificada com o momento mínimo e {scope}. Efeitos locais de 2ª "
        f"ordem: {METHOD_NAMES[setup.options.method]}. {subject.unproven}".rstrip()
    )
    if note := layout_note(subject):
        sheet.note(
            f"{note}É o maior número que cabe e, entre as distribuições uniformes, a mais "
            "desfavorável ao plano 2. Com menos barras, informe n_b e n_h para poupar aço."
        )
    if setup.geometry.void_depths[0] and not (setup.geometry.radius or subject.one_plane):
        sheet.note("O vazio foi tomado como tal. Uma seção I pede secao = poligono e forma = I.")
    if len(surveys) > 1:
        sheet.add(_surveys_table(subject, surveys))
    numbers = range(len(surveys))
    shown = [max(numbers, key=lambda at: severity(surveys[at].worst))]
    minima = {at: severity(state) for at in numbers if (state := surveys[at].minimum)}
    if minima and shown[0] not in minima:  # tension governs, and has no minimum moment to show
        shown.append(max(minima, key=minima.__getitem__))
    with sheet.nested():
        for number in shown:
            _combination_steps(sheet, subject, number, steel_mm2)


def _combination_steps(sheet: Worksheet, subject: Subject, number: int, steel_mm2: float) -> None:
    bending = bending_at(subject.whole.only(number), steel_mm2)
    if subject.apart:
        sheet.add(checks_table(bending.checks[0], "Cada plano em separado"))
        slenderness_chapter(sheet, subject.whole.setup)
        return
    analysis_chapters(sheet, bending)
    if not subject.one_plane and (chart := deciding_chart(bending)):
        sheet.add(chart)
