"""Calculates a saved workbook with no spreadsheet program, as its main button would."""

from dataclasses import replace
from pathlib import Path

from columnlib.excel.button import saved_columns
from columnlib.excel.button.evaluation import Evaluation, prepare, run
from columnlib.excel.button.job import Progress
from columnlib.excel.button.reading import main_action
from columnlib.excel.survey.copies import refuse_copies
from columnlib.excel.survey.judge import refuse_if_disturbed
from columnlib.excel.survey.saved import read_saved


def evaluate_workbook(path: Path, progress: Progress | None = None) -> Evaluation:
    """The open column and those of the list, as the list asks. The file is only read."""
    values = read_saved(path).values
    refuse_if_disturbed(values)
    refuse_copies(values)
    job, inputs = prepare(main_action(values), values)
    if isinstance(values.get(f"in_{saved_columns.TABLE}"), list):
        from columnlib.excel.templates.lista import calculate_with_present, chosen_action

        if saved_columns.SavedColumns(inputs.values, inputs.legend).columns:
            job, inputs = prepare(chosen_action(inputs), values)
        job = replace(job, calculate=calculate_with_present, present=None)
    return run(job, inputs, progress or Progress(), wants=lambda _: False)
