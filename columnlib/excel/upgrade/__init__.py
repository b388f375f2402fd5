"""Carries a workbook's inputs into a new copy of today's. The original is only read."""

import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from columnlib.core.errors import FileError
from columnlib.core.files import atomic_output, check_output, explained
from columnlib.excel.builder.book import build
from columnlib.excel.builder.layout import Template
from columnlib.excel.button.units import typed_system
from columnlib.excel.survey.judge import refuse_if_disturbed
from columnlib.excel.survey.saved import read_saved
from columnlib.excel.upgrade.carried import Carried, carried_from
from columnlib.excel.upgrade.filling import fill
from columnlib.excel.upgrade.proof import prove
from columnlib.excel.upgrade.successor import successor_of, with_room
from columnlib.excel.workbooks.ods import convert_to_ods
from columnlib.forms.named_cells import read_named_cells

_ONLY_INPUTS = (
    "Só as células de dados foram trazidas, nas mesmas unidades: as fórmulas viraram valores, e as "
    "anotações fora delas ficaram na original. As células novas estão em branco. Confira os dados "
    "e clique em CALCULAR."
)


def upgrade_file(source: Path, target: Path, *, overwrite: bool = False) -> list[str]:
    """Returns what the user should know about the new copy."""
    saved = read_saved(source)
    with explained("gravar", target):
        if target.exists() and target.samefile(source):
            raise FileError("A planilha original nunca é alterada. Escolha outro nome para a nova.")
    return upgrade(saved.values, saved.visible, target, overwrite=overwrite)


def upgrade(
    values: Mapping[str, object], sheets: Sequence[str], target: Path, *, overwrite: bool = False
) -> list[str]:
    """From the old workbook's named values and the names of its visible sheets."""
    suffix = target.suffix.lower()
    if suffix not in (".xlsm", ".ods"):
        raise FileError(f"«{target}»: use .xlsm, para o Excel, ou .ods, para o LibreOffice.")
    check_output(target, overwrite=overwrite)
    template = replace(successor_of(values), units=typed_system(values))
    refuse_if_disturbed(values)
    carried = carried_from(values, template)
    template = with_room(template, carried.tables)
    with explained("gravar", target), tempfile.TemporaryDirectory() as scratch:
        draft = Path(scratch, "nova.xlsm")
        draft.write_bytes(build(template, lambda book: fill(book, carried)))
        if suffix == ".ods":
            draft = _as_ods(draft)
        prove(values, carried, read_named_cells(draft), template)
        with atomic_output(target, overwrite=overwrite) as partial:
            partial.write_bytes(draft.read_bytes())
    return _notes(carried, template, sheets)


def _as_ods(draft: Path) -> Path:
    for converted in convert_to_ods([draft], draft.parent):
        return converted
    raise FileError("O LibreOffice não pôde criar o .ods. Instale-o, ou escolha um nome com .xlsm.")


def _notes(carried: Carried, template: Template, sheets: Sequence[str]) -> list[str]:
    notes = [_ONLY_INPUTS]
    ours = {"Memória", "Sistema", *(page.name for page in template.pages)}
    if left := [name for name in sheets if name not in ours]:
        notes.append(f"Abas que a planilha nova não tem: {', '.join(left)}.")
    if carried.deleted:
        notes.append(
            "Estes dados tinham sido apagados da original, com a sua aba, e estão como em uma "
            f"planilha nova: {', '.join(carried.deleted)}."
        )
    return notes
