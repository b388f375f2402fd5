"""A quick look at trial bars in fire, for a search that checks in full whatever it adopts."""

import functools

from columnlib.design.column.checks.fire.advanced import Advanced
from columnlib.design.column.checks.fire.check import FireCheck
from columnlib.design.column.checks.fire.loadings import likeliest_loadings
from columnlib.design.column.loaded_column import LoadedColumn
from columnlib.design.shapes.sections import Section


class FireScreen:
    """A column's likeliest loadings in fire. Bars that it refuses fail; it approves none.

    It `takes_any_bars` in the same concrete where the simple methods are barred.
    """

    def __init__(self, loaded: LoadedColumn) -> None:
        alone = loaded.isolated()
        check = FireCheck(alone)
        made = check.required and not check.missing()
        usable = [method for method, barred in check.methods.items() if not barred] if made else []
        self._simple = [method for method in usable if not isinstance(method, Advanced)]
        self._advanced = next((method for method in usable if isinstance(method, Advanced)), None)
        self._loadings = functools.cache(functools.partial(likeliest_loadings, check.situation))
        self.takes_any_bars = alone is loaded and not self._simple

    def refuses(self, section: Section, steel_mm2: float) -> bool:
        """Raises `NotConverged` if that is not known."""
        if any(method.passes(steel_mm2) for method in self._simple):
            return False
        if advanced := self._advanced:
            cases = advanced.cases_of(section, steel_mm2, self._loadings)
            return advanced.collapse_among(cases) is not None
        return bool(self._simple)
