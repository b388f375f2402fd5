"""Both static checks of a built file's VBA; each finds faults that the other misses."""

import functools
import importlib

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyvbaanalysis import analyze_office_file

_OWN = "SheetButtons"  # the one module in which workbooks differ; no other calls it
_clean = set()

# Its own cache holds fewer modules than one of our projects has.
_lexer = importlib.import_module("pyvbaanalysis.lexer.tokenize")
_lexer.tokenize = functools.cache(_lexer.tokenize)


def vba_errors(path, unparsed=()):
    """`unparsed` names modules that pyOpenVBA's parser is not asked about."""
    with ExcelFile(path) as book:
        modules = book.vba_modules()
    shared = frozenset((name, source) for name, source in modules.items() if name != _OWN)
    asked = [_OWN] if _OWN in modules and shared in _clean else list(modules)
    errors = [
        f"{module}: {problem.message}"
        for module, problems in analyze_office_file(str(path), only=asked).items()
        for problem in problems
        if problem.severity.value == "error"
    ]
    for name in asked:
        if name not in unparsed and "Attribute VB_Base" not in modules[name]:
            application = ExcelApplication()
            application.add_workbook()
            try:
                application.add_module(modules[name], name=name)
            except Exception as error:
                errors.append(f"{name}: {error}")
    if not errors:
        _clean.add(shared)
    return errors
