"""Today's workbooks, each built at most once however many tests open it."""

import functools
import os
from dataclasses import replace
from pathlib import Path

from columnlib.excel.builder import book
from columnlib.excel.builder.book import build
from columnlib.excel.builder.vba import vba_project
from columnlib.excel.button.evaluation import evaluate
from columnlib.excel.templates import all_templates

SHIPPED = Path(__file__).parents[1] / "workbooks"
WITHOUT_INPUTS = ("funcoes", "autoteste")


@functools.cache
def built(name, units=None):
    """In its own units it is the shipped file, which test_workbooks.py holds to its template."""
    template = all_templates()[name]
    if units in (None, template.units):
        return (SHIPPED / f"{name}.xlsm").read_bytes()
    return build(replace(template, units=units))


def copy_workbook(name, path, units=None):
    """Write a copy that the test may change, and return its path."""
    path.write_bytes(built(name, units))
    return path


_EXAMPLES = {}


def reuse_examples(monkeypatch):
    """Make `build` calculate each sheet's example once, however many workbooks are made from it."""

    def once(action, values, *rest):
        key = action, repr(values)
        if key not in _EXAMPLES:
            _EXAMPLES[key] = evaluate(action, values, *rest)
        return _EXAMPLES[key]

    monkeypatch.setattr("columnlib.excel.builder.canvas.evaluate", once)
    monkeypatch.setattr(book, "vba_project", lambda macros: _project(tuple(macros.items())))


@functools.cache
def _project(macros):
    return vba_project(dict(macros))


def reuse_built(monkeypatch):
    """Make `write_workbook`, `write_workbooks` and `novo` take their bytes from `built`."""
    monkeypatch.setattr("columnlib.excel.workbooks.build", lambda template: built(template.name))


def only_the_small_workbooks(monkeypatch):
    """Spare the self-test the reading of every workbook, unless COLUMNLIB_LONG is set."""
    from columnlib.excel.selftest import trials

    def one(template, *rest, whole=trials._workbook):
        return whole(template, *rest) if template.name == "estabilidade" else ()

    if not os.environ.get("COLUMNLIB_LONG"):
        monkeypatch.setattr(trials, "_workbook", one)
