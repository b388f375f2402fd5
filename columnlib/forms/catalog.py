"""Finds a form by name, importing only that one."""

import importlib

from columnlib.forms.form import Form

_MODULES = {
    "pilar": "column",
    "dimensionar": "complete",
    "secao": "section",
    "detalhar": "detailing",
    "verificar": "verification",
    "otimizar": "optimisation",
    "edificio": "stacks",
    "aco": "steel",
    "orcar": "pricing",
    "estabilidade": "stability",
}
FORM_NAMES = tuple(_MODULES)


def load_form(name: str) -> Form:
    return importlib.import_module(f"columnlib.forms.jobs.{_MODULES[name]}").FORM
