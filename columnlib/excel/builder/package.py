"""Last touches to the finished zip, for what XlsxWriter has no option."""

import io
import re
import zipfile

from columnlib.excel.builder.styles import INK

_BUTTON_FONT = '<font face="Calibri" size="220" color="#000000">'
_BUTTON = re.compile(r"<v:shape .*?height:([\d.]+)pt.*?</v:shape>", re.DOTALL)
_LOW_BUTTON_POINTS = 21
_ANCHOR = re.compile(r"<xdr:twoCellAnchor.*?</xdr:twoCellAnchor>")
_SIZE_NOTE = re.compile(r' \[(\d+)x(\d+)\](?=")')
_EMU_A_PIXEL = 9525


def polished(content: io.BytesIO) -> bytes:
    """The same workbook, with fixed dates so that it can be compared with a shipped one."""
    repacked = io.BytesIO()
    with zipfile.ZipFile(content) as source, zipfile.ZipFile(repacked, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            if name.endswith(".vml"):
                part = _BUTTON.sub(_lettered, part.decode()).encode()
            elif name.startswith("xl/drawings/drawing"):
                part = _ANCHOR.sub(_keep_size, part.decode()).encode()
            target.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED)
    return repacked.getvalue()


def _lettered(button: re.Match[str]) -> str:
    """A tall button's caption is bold, and a low one's small."""
    font = _BUTTON_FONT.replace("#000000", INK)
    if float(button[1]) <= _LOW_BUTTON_POINTS:
        return button[0].replace(_BUTTON_FONT, font.replace("220", "180"))
    return button[0].replace(_BUTTON_FONT, f"{font}<b>").replace("</font>", "</b></font>")


def _keep_size(anchor: re.Match[str]) -> str:
    """Pin a chart whose description ends in "[300x200]" to that many pixels.

    Column widths differ between hosts and screens, and would stretch a circle into an ellipse.
    """
    note = _SIZE_NOTE.search(anchor[0])
    if note is None:
        return anchor[0]
    width, height = (int(pixels) * _EMU_A_PIXEL for pixels in note.groups())
    extent = f'<xdr:ext cx="{width}" cy="{height}"/>'
    sized = re.sub(r"<xdr:to>.*?</xdr:to>", extent, _SIZE_NOTE.sub("", anchor[0]))
    return re.sub(r"twoCellAnchor[^>]*", "oneCellAnchor", sized)
