"""Refuses a workbook in which the cells that would be read are not those that the user sees."""

from collections.abc import Mapping
from itertools import chain

from columnlib.core.errors import FileError
from columnlib.excel.button.reading import main_action
from columnlib.excel.survey.cells import cell_faults
from columnlib.excel.survey.found import Found
from columnlib.excel.survey.tables import table_faults


def refuse_if_disturbed(values: Mapping[str, object]) -> None:
    """Raises `FileError` with the first fault and its repair. It judges whatever `values` tell."""
    main_action(values)  # a newer format is a better explanation
    found = Found(values)
    for fault in chain(cell_faults(found), table_faults(found)):
        raise FileError(fault)
