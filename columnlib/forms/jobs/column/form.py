"""The form of a concrete column: design its steel, or check a given area."""

from collections.abc import Sequence

from columnlib.core import data_check
from columnlib.core.errors import describe
from columnlib.core.fields import Given
from columnlib.core.messages import Message
from columnlib.core.stages import Staged, Stages
from columnlib.design.column import memoria
from columnlib.design.column.bending.dispatch import analyse
from columnlib.design.column.loaded_column import LoadedColumn
from columnlib.design.column.verify import verifying
from columnlib.design.inputs import settings, shape
from columnlib.forms.form import Answer, Form, verdict_values
from columnlib.forms.jobs.column import design_fields
from columnlib.forms.jobs.column.model import column_of, loads_of, options_of, require_one_column
from columnlib.forms.jobs.column.results import ColumnExplanation, column_answers
from columnlib.forms.jobs.column.shape_inputs import steel_to_check


def _calculate(rows: Sequence[Given]) -> Stages[list[Answer]]:
    require_one_column(rows)
    first = rows[0]
    if settings.armadura.of(first) == "completa":
        from columnlib.forms.jobs.column.design import designed  # only it needs the detailing

        return designed(rows)
    column, loads, options = column_of(first), [loads_of(row) for row in rows], options_of(first)
    steel, origin = steel_to_check(column.section, shape.As_mm2.of(first))
    yield
    loaded = LoadedColumn(analyse(column, loads, options))
    yield
    for analysis in (loaded.requested, loaded.all_planes):
        analysis.solver(0)  # it is kept, and making it is long enough to be a stage
    yield
    verdict = yield from verifying(loaded, steel)
    yield
    messages = [*memoria.verdict_messages(verdict), *filter(None, [origin])]
    more = None
    if idle := [field.name for field in design_fields.SITE if field.is_changed(first)]:
        from columnlib.forms.jobs.column.site import site_faults

        advice = Message("só muda a armadura com {@armadura = completa}, que escolhe as barras.")
        messages += [describe(name, first[name], advice) for name in idle]
        findings = [*verdict.findings, data_check.raised(site_faults(first, verdict))]
        more = verdict_values(findings, verdict.complete_mm2)
    yield
    explanation = ColumnExplanation(rows[verdict.bending.governing], verdict)
    return column_answers(rows, explanation, messages, more)


FORM = Form(
    name="pilar",
    title="Dimensionamento de pilar de concreto armado",
    inputs=design_fields.INPUTS,
    outputs=design_fields.OUTPUTS,
    summary=("esbeltez", "As_mm2", "rho_pct", "Msd_tot_kNm", "aproveitamento"),
    calculate=Staged(_calculate),
)
