"""Lets a result of the Python API show itself in Jupyter, and write its memória.

Both import the layers above only when they are called, so no calculation comes to depend on them.
"""

from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import Literal

UnitSystem = Literal["mm", "cm", "tf"]


class Shown:
    __slots__ = ()

    def _repr_html_(self) -> str:
        return import_module("columnlib.api.notebook").html_of(self)


class Reported(Shown):
    __slots__ = ()

    def write_memoria(
        self,
        path: str | PathLike[str],
        *,
        short: bool = False,
        units: UnitSystem = "mm",
        overwrite: bool = False,
        name: str = "",
        site: str = "",
        engineer: str = "",
        licence: str = "",
    ) -> None:
        """As .pdf, .docx or .xlsx. That of a column always has every check of this steel.

        `name`, `site`, `engineer` and `licence` (the CREA and the ART) fill the title block.
        """
        identity = {"id": name, "obra": site, "responsavel": engineer, "crea": licence}
        import_module("columnlib.api.memoria").write(
            self, Path(path), identity, short=short, units=units, overwrite=overwrite
        )
