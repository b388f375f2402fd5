"""Recognises the program that wrote a file, and reads it whole or not at all."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from columnlib.core.errors import FileError
from columnlib.core.messages import Message
from columnlib.forms.importers import csi, csi_files, etabs, mapped, piers, robot, sap2000
from columnlib.forms.importers import model as m
from columnlib.forms.importers.answers import Answers, Question
from columnlib.forms.importers.captions import captions_in, end_above, footer_in, heed_above
from columnlib.forms.importers.diagrams import reduce_export
from columnlib.forms.importers.grid import ExportTable, key
from columnlib.forms.importers.suspicions import suspect_spectra
from columnlib.forms.tables.sheet import Book, Line, Sheet
from columnlib.forms.tables.source import Unreadable, open_source
from columnlib.forms.tables.text import decode, read_text

_WANTED = frozenset(map(key, (*etabs.TITLES, *sap2000.TITLES)))
_WHAT_TO_EXPORT = " ".join(each.WHAT_TO_EXPORT for each in (etabs, sap2000, robot))
_HEAD_BYTES = 8_192
_ASSUMED = (
    ("Vinculação", "Cada lance é biarticulado e travado nos dois pisos. Mude onde não for assim."),
    ("Comprimento", "L vai de nó a nó, a favor da segurança. Não é tirado da última estação."),
    ("Força normal", "Vale a maior compressão da altura; a menor, onde importa, é outra linha."),
)


class _Contents(NamedTuple):
    """What a file holds: a program's tables, their titles, other sheets and typed captions."""

    tables: list[ExportTable]  # those of ETABS and SAP2000 that are read
    titles: list[str]  # of all their tables
    others: list[Sheet]
    captions: Sequence[Line] = ()


def looks_like_export(path: Path) -> bool:
    """From the first rows alone. An export under a title of the user's is missed."""
    with suppress(FileError), open_source(path) as source:
        if isinstance(source, bytes):
            source = source[:_HEAD_BYTES]
            return "table:" in decode(source).lower() or bool(robot.table_in(_split(source)))
        rows = map(source.first_row, source.visible)
        return any(csi_files.title_of(row) is not None or robot.is_header(row) for row in rows)
    return False


def read_export(path: Path, answers: Answers, *, for_design: bool = True) -> m.Imported:
    """Raises `Question` for what only the user can say, and `FileError` for anything else.

    Unless it is `for_design`, a model with no concrete gives its forces, refused member by member.
    """
    model = _contents(answers.model).tables if answers.model else []
    if answers.model and not model:
        raise FileError(
            f"«{answers.model}» não tem as tabelas de um modelo. No SAP2000, exporte-o como .s2k."
        )
    links = mapped.read_map(answers.map) if answers.map else answers.links
    contents = _contents(path, everything=bool(links))
    try:
        if links:
            export = mapped.read(contents.others, links, answers)
        else:
            export = _recognised(contents, model, answers)
        _leave_steel(export, answers.keep_steel and not for_design, for_design)
        _measure(export)
        imported = reduce_export(export, path.name)
        _require_every_case(imported)
    except Question as question:
        raise Question(Message("«{}»: {}", str(path), question.doubt), question.topic) from None
    except FileError as error:
        raise FileError(Message("«{}»: {}", str(path), error)) from None
    if answers.no_torsion:
        imported.forces[:, m.TORQUE] = 0.0
    _finish_report(imported, export.kinds, answers)
    return imported


def _split(data: bytes) -> Sheet:
    return read_text(data, lambda cells: sum(1 for cell in cells if cell))


def _contents(path: Path, *, everything: bool = False) -> _Contents:
    try:
        return _whole_contents(path, everything)
    except Unreadable as error:  # as a copy that was cut short is
        advice = Message("{} Se é uma exportação, refaça-a. {}", error, _WHAT_TO_EXPORT)
        raise FileError(advice) from None


def _whole_contents(path: Path, everything: bool) -> _Contents:
    with open_source(path) as source:
        if not isinstance(source, bytes):
            sheets, titles = _sheets(source, everything)
        elif csi_files.is_plain_text(decode(source[:_HEAD_BYTES]).splitlines()) and not everything:
            lines = decode(source).splitlines()
            return _Contents(*csi_files.text_tables(lines, _WANTED.__contains__), [])
        else:
            sheets, titles = [_split(source)], []
        if everything:
            return _Contents([], [], sheets)
        captions = [line for each in sheets for line in captions_in(each)]
        found = _Contents([], titles, [], captions)
        for sheet in sheets:
            is_robots = robot.table_in(sheet) is not None
            tables = [] if is_robots else list(csi_files.sheet_tables(sheet))
            footer = footer_in(sheet) if tables or is_robots else ()
            captions += footer
            found.tables.extend(end_above(footer, grid) for grid in tables)
            found.titles.extend(grid.title for grid in tables)
            found.others.extend([] if tables else [sheet])
        return found


def _sheets(book: Book, everything: bool) -> tuple[list[Sheet], list[str]]:
    """A full export has a hundred sheets; those whose title is of no use are not read."""
    titles = {name: csi_files.title_of(book.first_row(name)) for name in book.visible}
    unread = {n: t for n, t in titles.items() if t and key(t) not in _WANTED and not everything}
    return [book.sheet(name) for name in titles if name not in unread], list(unread.values())


def _only(grids: Sequence[ExportTable]) -> ExportTable:
    if len(grids) > 1:
        raise FileError(f"há {len(grids)} tabelas de esforços. Junte-as em uma só.")
    return grids[0]


def _recognised(contents: _Contents, model: list[ExportTable], answers: Answers) -> m.FrameExport:
    tables = [*contents.tables, *model]
    export: m.FrameExport
    for program, label in ((etabs, "Story"), (sap2000, "Frame")):
        for title in (*program.FORCES, ""):
            named = [grid for grid in contents.tables if key(grid.title) == key(title)]
            if found := [grid for grid in named if title or grid.has(label)]:
                lost = piers.FORCES if found[0].has("Pier") else program.FORCES[0]
                found[0].title = title or lost
                if not any(islice(found[0].lines(), 1)):
                    raise FileError(f"a tabela «{title}» está vazia. {program.WHAT_TO_EXPORT}")
                export = program.read(_only(found), tables, answers)
                return heed_above(contents.captions, found[0], export, contents.others)
    robots = ((sheet, robot.table_in(sheet)) for sheet in contents.others)
    if found := [end_above(footer_in(sheet), grid) for sheet, grid in robots if grid]:
        export = robot.read(_only(found), answers)
        return heed_above(contents.captions, found[0], export, contents.others)
    raise _no_forces(contents)


def _no_forces(contents: _Contents) -> FileError:
    nodal = [title for title in contents.titles if "jointforces" in key(title)]
    if nodal or any(map(robot.is_nodal, contents.others)):
        return FileError(
            f"{m.listed(nodal) or 'a tabela'} traz forças nos nós, com outros sinais, e não "
            f"esforços nas seções dos pilares. {_WHAT_TO_EXPORT}"
        )
    if titles := [title for title in contents.titles if title]:
        is_sap = csi.table(contents.tables, *sap2000.GEOMETRY) is not None
        return FileError(
            f"falta a tabela de esforços nos pilares; há {m.listed(titles)}. "
            + (sap2000.WHAT_TO_EXPORT if is_sap else _WHAT_TO_EXPORT)
        )
    return Question(
        f"não é uma exportação do ETABS, do SAP2000 nem do Robot. {_WHAT_TO_EXPORT}", "mapa"
    )


def _leave_steel(export: m.FrameExport, keep: bool, for_design: bool) -> None:
    steel = [f"{each.name} ({each.steel})" for each in export.members.values() if each.steel]
    if not steel:
        return
    if keep:
        text = "Vieram só os esforços, sem a seção, destas barras que não são de concreto"
        export.report.assumed.append(("Barras de aço", f"{text}: {m.listed(steel, 40)}."))
        return
    if len(steel) == len(export.members):
        if for_design:
            raise FileError(f"nenhum pilar é de concreto: {m.listed(steel)}. Confira o modelo.")
        for each in export.members.values():
            each.doubts["secao"] = f"a barra não é de concreto ({each.steel}), e foi recusada."
        return
    export.report.skipped.append(("Barras que não são de concreto", f"{m.listed(steel, 40)}."))
    export.members = {bar: each for bar, each in export.members.items() if not each.steel}


def _measure(export: m.FrameExport) -> None:
    if export.ends_only:
        return
    heights: dict[str, set[float]] = {}
    for bar, height in zip(export.stations.bars, export.stations.height.tolist(), strict=True):
        heights.setdefault(bar, set()).add(height)
    for bar in heights.keys() & export.members.keys():
        export.members[bar].reach_m = max(heights[bar]) - min(heights[bar])


def _require_every_case(imported: m.Imported) -> None:
    """In staged construction a member may not exist yet."""
    has = np.zeros((len(imported.members), len(imported.kinds)), bool)
    has[imported.index[:, 0], imported.index[:, 1]] = True
    has[:, [kind == "nao_linear" for kind in imported.kinds.values()]] = True
    if imported.complete and not has.all():
        member, case = np.argwhere(~has)[0]
        raise FileError(
            f"«{imported.members[member].name}» não tem os esforços de "
            f"«{list(imported.kinds)[case]}», que outros pilares têm. O arquivo parece cortado ou "
            "filtrado: exporte a tabela inteira."
        )


def _finish_report(imported: m.Imported, kinds: dict[str, m.CaseKind], answers: Answers) -> None:
    report, members, forces = imported.report, imported.members, imported.forces
    for member in members:
        member.data = {"vinculacao": "biarticulado"} | member.data
        for name in member.doubts:
            member.data.pop(name, None)
    report.read.insert(0, m.headline(imported.file, imported.program, members, len(imported.kinds)))
    report.assumed[:0] = _ASSUMED
    for kind, why in m.UNUSABLE.items():
        if names := [name for name, own in kinds.items() if own == kind]:
            report.skipped.append(("Casos", f"{m.listed(names, 20)}: {why}."))
            if kind == "espectro":
                suspect_spectra(imported, m.listed(names))

    def note(subject: str, text: str, which: Any, part: int) -> None:
        if which.any():
            names = list(imported.kinds) if part else [each.name for each in members]
            named = [names[at] for at in np.unique(imported.index[which, part])]
            report.assumed.append((subject, f"{text}: {m.listed(named, 20)}."))

    envelope = forces[:, m.ENVELOPE] > 0
    sags, bulges = (forces[:, [at + part for at in m.PLANES]].any(1) for part in (m.SAG, m.BULGE))
    note("Max e Min diferentes", m.ENVELOPE_RULE, envelope, 1)
    note("Carga transversal", m.SAG_RULE, sags, 0)
    note("Momento no meio do lance", m.BULGE_RULE, bulges & ~envelope, 0)
    if answers.no_torsion:
        report.skipped.append(("Torção", "Desprezada, como pedido: é só de compatibilidade."))
    elif forces[:, m.TORQUE].any():
        report.assumed.append(("Torção", "Entra toda, como se fosse necessária ao equilíbrio."))
