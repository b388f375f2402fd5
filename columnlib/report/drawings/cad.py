"""The sheets as one DXF: side by side in model space, each with a layout that plots it.

A unit of model space is a centimetre of an elevation at 1:50. Views at other scales have a
dimension style of their own, whose factor makes every dimension read in centimetres.
"""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import ezdxf
from ezdxf import zoom

from columnlib.core.drawing import Point
from columnlib.core.interruption import counted
from columnlib.report.drawings import marks
from columnlib.report.drawings.cad_entities import (
    TEXT_STYLE,
    UNITS_A_MM,
    Entities,
    dimension_style,
)
from columnlib.report.drawings.logo import Logo
from columnlib.report.drawings.marks import LAYERS
from columnlib.report.drawings.paper import A0, A1, A2, DrawingSheet, Paper

_SHEETS_A_ROW, _BETWEEN_SHEETS = 8, 40.0
_NEXT_SECTION = "  0\nENDSEC\n  0\nSECTION\n  2\n{}\n"


def write(sheets: Sequence[DrawingSheet], path: Path, logo: Logo | None = None) -> None:
    """A DXF cannot hold a picture, so it names the logo's file, to be kept beside it."""
    document = _new_document()
    picture = document.add_image_def(logo.name, logo.size, "LOGOTIPO") if logo else None
    entities = Entities(document.modelspace().layout_key, document.block_records.head.dxf.handle)
    across = max(sheet.paper.width for sheet in sheets) + _BETWEEN_SHEETS
    down = max(sheet.paper.height for sheet in sheets) + _BETWEEN_SHEETS
    for number, sheet in enumerate(counted(sheets, "Gravando as pranchas em DXF")):
        row, place = divmod(number, _SHEETS_A_ROW)
        paper, corner = sheet.paper, (place * across, -row * down)
        for mark in sheet.drawing.marks(*corner):
            entities.add(mark)
        if logo and sheet.logo:
            box = logo.fitted(sheet.logo)
            at, size = _at((corner[0] + box.left, corner[1] + box.bottom)), (box.width, box.height)
            document.modelspace().add_image(picture, at, _at(size), dxfattribs={"layer": "CARIMBO"})
        _add_layout(document, f"Prancha {number + 1}", paper, corner)
        if not number:
            zoom.window(document.modelspace(), (0, 0), _at(paper[1:]))
            document.layouts.set_active_layout("Prancha 1")
            document.layouts.delete("Layout1")
    for scale in sorted(entities.scales):
        _add_dimension_style(document, scale)
    _save(document, entities, path)


def _save(document: Any, entities: Entities, path: Path) -> None:
    """Each list of entities goes at the end of its part of what ezdxf writes."""
    document.entitydb.handles.reset(entities.handle())
    document.write(written := io.StringIO())
    rest = written.getvalue()
    with path.open("w", encoding="utf-8", newline="\r\n") as file:
        for lines, end in (
            (entities.records, "  0\nENDTAB\n" + _NEXT_SECTION.format("BLOCKS")),
            (entities.blocks, _NEXT_SECTION.format("ENTITIES")),
            (entities.model, _NEXT_SECTION.format("OBJECTS")),
        ):
            at = rest.index(end)
            file.write(rest[:at])
            file.writelines(lines)
            rest = rest[at:]
        file.write(rest)


def _at(point: Point) -> Point:
    return round(point[0] * UNITS_A_MM, 3), round(point[1] * UNITS_A_MM, 3)


def _new_document() -> Any:
    document = ezdxf.new("R2010", units=ezdxf.units.CM)
    document.header["$LWDISPLAY"] = 1
    document.header["$PSLTSCALE"] = 0
    document.styles.add(TEXT_STYLE, font="arial.ttf")
    for name, look in LAYERS.items():
        layer = document.layers.add(name, color=look.colour, lineweight=round(100 * look.pen))
        if look.rgb:
            layer.rgb = look.rgb
        if look.dashes:
            dash, gap = (length * UNITS_A_MM for length in look.dashes)
            layer.dxf.linetype = document.linetypes.add(name, [dash + gap, dash, -gap]).dxf.name
    document.layers.add("JANELAS").dxf.plot = 0
    return document


def _add_layout(document: Any, name: str, paper: Paper, corner: Point) -> None:
    layout = document.layouts.new(name)
    size = paper.width, paper.height
    # AutoCAD's plain ISO papers cannot print our margins, and it lists the A0 only upright.
    turned = paper == A0
    medium = "UserDefinedMetric" if paper not in (A2, A1, A0) else f"ISO_full_bleed_{paper.name}"
    layout.page_setup(
        size[::-1] if turned else size,
        margins=(0, 0, 0, 0),
        rotation=int(turned),
        scale=(1, 1),
        name=medium,
    )
    layout.dxf.limmax = size  # ezdxf does not turn the limits with the paper
    middle = paper.width / 2, paper.height / 2
    seen = _at((corner[0] + middle[0], corner[1] + middle[1]))
    window = {"layer": "JANELAS"}
    layout.add_viewport(middle, size, seen, paper.height * UNITS_A_MM, dxfattribs=window)


def _add_dimension_style(document: Any, scale: float) -> None:
    sizes = {"dimtxt": marks.SMALL, "dimtsz": marks.TICK, "dimgap": marks.TEXT_GAP}
    sizes |= {"dimexe": marks.OVERSHOOT, "dimexo": 0, "dimscale": UNITS_A_MM}
    look = {"dimtxsty": TEXT_STYLE, "dimdec": 1, "dimzin": 8, "dimdsep": ord(","), "dimtad": 1}
    look |= {"dimlfac": scale / 10 / UNITS_A_MM, "dimtih": 0, "dimtoh": 0, "dimtmove": 2}
    document.dimstyles.new(dimension_style(scale), dxfattribs=sizes | look)
