"""The main sheet's column as CALCULAR designs it, for sheets that cannot choose its bars."""

from dataclasses import replace

from columnlib.design.shapes.sections import Circle, Rectangle, Section
from columnlib.excel.button.job import Inputs, Progress, Raw, calculate_table
from columnlib.excel.button.reading import inputs_of, main_action
from columnlib.excel.templates import load_job
from columnlib.excel.templates.pilar_obliquo import TABLE, combination_rows
from columnlib.forms.form import Outcome, verdict_values
from columnlib.forms.jobs.column.results import ColumnExplanation
from columnlib.forms.notation import fold
from columnlib.forms.values import as_text


def designs_completely(inputs: Inputs) -> bool:
    """A workbook saved without that cell does not."""
    return fold(as_text(inputs.values.get("in_armadura", "flexao"))) != "flexao"


def main_outcomes(inputs: Inputs, progress: Progress) -> list[Outcome]:
    """What CALCULAR gives, by the general method if the chosen one does not apply."""
    main = inputs_of(load_job("pilar"), main_action(inputs.values), inputs.values, inputs.legend)

    def calculated(**changes: str) -> list[Outcome]:
        own = replace(main, cells=main.cells | {"capacidade": "nao"} | changes)
        rows = combination_rows(own) if TABLE in own.blocks else [own.cells]
        return list(filter(None, calculate_table(own.form, rows, progress)))

    chosen = calculated()
    return calculated(metodo="geral") if any(each.status == "erro" for each in chosen) else chosen


def as_designed(inputs: Inputs, main: Outcome) -> Inputs:
    """With the bars' layout and the steel that the main sheet adopts, if it adopts any."""
    if not (designs_completely(inputs) and isinstance(main.explanation, ColumnExplanation)):
        return inputs
    layout = _layout(main.explanation.judged.bending.analysis.setup.column.section)
    steel = {"As_mm2": main.values["As_mm2"] or inputs.cells.get("As_mm2")}
    return replace(inputs, cells=inputs.cells | layout | steel)


def no_better_than(main: Outcome, outcome: Outcome) -> Outcome:
    """Only the main sheet knows of the site and the bars, which may hold the column back."""
    if main.passes or not outcome.passes:
        return outcome
    return replace(outcome, values=outcome.values | verdict_values(main.findings))


def _layout(section: Section) -> Raw:
    if isinstance(section, Circle):
        return {"Rs_mm": section.bar_radius_mm, "n_barras": section.bars}
    if isinstance(section, Rectangle):
        return {
            "d_linha_mm": section.d_prime_mm,
            "As1_As0": section.side_ratio,
            "n_lateral": section.side_bars,
            "n_b": section.bars_b,
            "n_h": section.bars_h,
        }
    return {"barras_mm": " | ".join(" ".join(f"{v:.3f}" for v in bar) for bar in section.bars_mm)}
