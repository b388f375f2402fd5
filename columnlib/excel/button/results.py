"""Outcomes as the values of a sheet's result names, without the `out_` prefix."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from columnlib.core.display import MM, Units
from columnlib.core.messages import joined
from columnlib.excel.button import plots
from columnlib.excel.button.exchange import Cell, Results
from columnlib.excel.button.job import Outcomes
from columnlib.excel.button.verdict import checks_of, headline, verdict_of
from columnlib.forms.fields import COMPLETE_STEEL, FINDINGS, STATUS_WORDS
from columnlib.forms.form import Outcome
from columnlib.forms.values import CellError

_TIES = ("Asw_s_mm2_m", "Asw2_s_mm2_m")


def results_of(
    outcomes: Outcomes, wants: Callable[[str], bool], units: Units = MM, general: Sequence[str] = ()
) -> Results:
    """`wants(prefix)` says whether the sheet has any such name; the rest is not worked out.

    Only the figures and the memória are put in `units`. `general` are warnings about no one column.
    """
    shown = headline(outcomes)
    names = [name for name in shown.values if name != FINDINGS.name]
    results: Results = {name: _result(shown, name) for name in names}
    results |= verdict_of(outcomes, general) | checks_of(outcomes)
    if wants("col_"):
        echoed = (name for name in shown.inputs if wants(f"col_{name}"))
        results |= columns_of(outcomes, dict.fromkeys([*echoed, *names]))
    if wants("tab_"):
        for key, table in shown.explanation.tables().items():
            results[f"tab_{key}"] = [table.headers, *table.rows]
    if wants("fig_"):
        for figure in map(units.figure, shown.explanation.figures()):
            results[f"fig_{figure.key}"] = plots.series_block(figure)
            results[f"rot_{figure.key}"] = plots.label_block(figure)
    if wants("memoria"):
        from columnlib.excel.button.memoria_sheet import memoria_block

        results["memoria"] = memoria_block(shown, outcomes, units=units)
    return results


def columns_of(outcomes: Outcomes, names: Iterable[str]) -> Results:
    return {f"col_{name}": [[_column_cell(each, name)] for each in outcomes] for name in names}


def _column_cell(outcome: Outcome | None, name: str) -> Cell:
    if outcome is None:
        return None
    if name == "situacao":
        return STATUS_WORDS[outcome.status]
    if name == "conclusao":
        return outcome.word
    return _result(outcome, name) if name in outcome.values else _cell(outcome.inputs.get(name))


def _result(outcome: Outcome, name: str) -> Cell:
    value = outcome.values[name]
    lacking = name == COMPLETE_STEEL.name and value and value > (outcome.values["As_mm2"] or 0)
    # Steel still to be provided must be enough as the cell shows it.
    return math.ceil(value) if lacking or (value and name in _TIES) else _cell(value)


def _cell(value: Any) -> Cell:
    if isinstance(value, list):
        return joined(" ", map(str, value))
    return value if value is None or isinstance(value, str | int | float) else str(value)


def snapshot(values: Mapping[str, object]) -> Results:
    """The inputs as they were read, which the stale banner's formula compares with the cells."""
    results: Results = {}
    cells: list[list[Cell]] = []
    for name, value in values.items():
        if not name.startswith("in_"):
            continue
        if isinstance(value, list):
            results[f"lido_{name[3:]}"] = [[_as_read(cell) for cell in row] for row in value]
        else:
            cells.append([name[3:], _as_read(value)])
    return results | {"lido": cells}


def _as_read(value: object) -> Cell:
    return "#" if isinstance(value, CellError) else _cell(value)
