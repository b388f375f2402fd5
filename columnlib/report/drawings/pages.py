"""The sheets as a PDF of full-size pages, with text that can be searched.

ezdxf's renderer would draw each letter as curves, in whatever font the machine has: 3 ms and 4 kB
a label, or minutes for a building.
"""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from importlib.resources import files
from io import BytesIO
from pathlib import Path

from pypdf import PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    EncodedStreamObject,
    FloatObject,
    NameObject,
    NumberObject,
    PdfObject,
)

from columnlib.core.interruption import counted
from columnlib.report.drawings.lettering import CAPITAL, SYMBOLS, width
from columnlib.report.drawings.logo import Logo
from columnlib.report.drawings.marks import LAYERS, DrawnCircle, DrawnLine, DrawnText, plain
from columnlib.report.drawings.paper import DrawingSheet

_POINTS_A_MM = 72 / 25.4
_HANDLE = 0.5523  # of the Bézier curve nearest to a quarter circle
_FONT, _FONT_BOX = "LiberationSans", (-544, -303, 1302, 980)
_FONT_METRICS = {"Flags": 32, "ItalicAngle": 0, "StemV": 80}  # 32: encoded by its letters' names
_FONT_METRICS |= {"Ascent": 905, "Descent": -212, "CapHeight": 688}
_FIRST_CODE = 32
_GREEK_CODES = {letter: code for code, letter in enumerate(SYMBOLS, _FIRST_CODE)}


def write(sheets: Sequence[DrawingSheet], path: Path, title: str, logo: Logo | None = None) -> None:
    writer = PdfWriter()
    resources = _names(Font=_fonts(writer))
    if logo:
        resources |= _names(XObject=_names(Logo=_form(writer, logo)))
    for sheet in counted(sheets, "Gravando as pranchas em PDF"):
        page = writer.add_blank_page(*(side * _POINTS_A_MM for side in sheet.paper[1:]))
        page[NameObject("/Resources")] = resources
        operators = list(_operators(sheet))
        if logo and sheet.logo:
            box = logo.fitted(sheet.logo)
            scale = box.width / logo.size[0]
            operators.append(f"{scale:.6f} 0 0 {scale:.6f} {box.left:.2f} {box.bottom:.2f} cm")
            operators.append("/Logo Do")
        page.replace_contents(_stream("\n".join(operators).encode("ascii")))
    writer.add_metadata({"/Title": title})
    writer.create_viewer_preferences().update(_names(PrintScaling="/None"))
    writer.write(path)


def _stream(data: bytes, **entries: str | PdfObject) -> EncodedStreamObject:
    stream = DecodedStreamObject()
    stream.set_data(data)
    stream.update(_names(**entries))
    return stream.flate_encode()


def _numbers(values: Iterable[float]) -> ArrayObject:
    return ArrayObject(map(FloatObject, values))


def _fonts(writer: PdfWriter) -> DictionaryObject:
    """One embedded file under two encodings, with the widths that the layout counted on."""
    data = files(__package__).joinpath("font", f"{_FONT}-Regular.ttf").read_bytes()
    descriptor = _names(
        Type="/FontDescriptor",
        FontName=f"/{_FONT}",
        FontBBox=_numbers(_FONT_BOX),
        FontFile2=writer._add_object(_stream(data, Length1=NumberObject(len(data)))),
        **{name: NumberObject(value) for name, value in _FONT_METRICS.items()},
    )
    shared = writer._add_object(descriptor)

    def font(letters: str, encoding: str | PdfObject) -> PdfObject:
        entries = _names(
            Type="/Font",
            Subtype="/TrueType",
            BaseFont=f"/{_FONT}",
            FontDescriptor=shared,
            Encoding=encoding,
            FirstChar=NumberObject(_FIRST_CODE),
            LastChar=NumberObject(_FIRST_CODE + len(letters) - 1),
            Widths=_numbers(round(1000 * width(letter, CAPITAL)) for letter in letters),
        )
        return writer._add_object(entries)

    glyphs = [NumberObject(_FIRST_CODE), *(NameObject(f"/{name}") for name in SYMBOLS.values())]
    greek = _names(BaseEncoding="/WinAnsiEncoding", Differences=ArrayObject(glyphs))
    latin = bytes(range(_FIRST_CODE, 256)).decode("cp1252", "replace")
    return _names(Latin=font(latin, "/WinAnsiEncoding"), Greek=font("".join(SYMBOLS), greek))


def _form(writer: PdfWriter, logo: Logo) -> PdfObject:
    page = PdfReader(BytesIO(logo.pdf)).pages[0]
    content = page.get_contents()
    assert content is not None
    form = _stream(
        content.get_data(),
        Type="/XObject",
        Subtype="/Form",
        BBox=_numbers((0, 0, *logo.size)),
        Resources=page["/Resources"].clone(writer),
    )
    return writer._add_object(form)


def _names(**entries: str | PdfObject) -> DictionaryObject:
    return DictionaryObject(
        {
            NameObject(f"/{key}"): NameObject(value) if isinstance(value, str) else value
            for key, value in entries.items()
        }
    )


def _operators(sheet: DrawingSheet) -> Iterator[str]:
    yield f"{_POINTS_A_MM:.6f} 0 0 {_POINTS_A_MM:.6f} 0 0 cm 1 J 1 j"
    for name, marks in itertools.groupby(plain(sheet.drawing.marks()), lambda mark: mark.layer):
        layer = LAYERS[name]
        colour = " ".join(f"{part / 255:.3f}" for part in layer.rgb or (0, 0, 0))
        yield f"{colour} RG {colour} rg {layer.pen} w [{' '.join(map(str, layer.dashes))}] 0 d"
        for mark in marks:
            if isinstance(mark, DrawnLine):
                yield _line(mark)
            else:
                yield _circle(mark) if isinstance(mark, DrawnCircle) else _text(mark)


def _line(line: DrawnLine) -> str:
    first, *rest = (f"{x:.2f} {y:.2f}" for x, y in line.points)
    return f"{first} m {' l '.join(rest)} l {'s' if line.closed else 'S'}"


def _circle(circle: DrawnCircle) -> str:
    (x, y), radius = circle.centre, circle.radius
    path = [f"{x + radius:.2f} {y:.2f} m"]
    for turn in (1, 1j, -1, -1j):
        for corner in (1 + _HANDLE * 1j, _HANDLE + 1j, 1j):
            point = radius * turn * corner
            path.append(f"{x + point.real:.2f} {y + point.imag:.2f}")
        path.append("c")
    return f"{' '.join(path)} {'f' if circle.filled else 's'}"


def _text(text: DrawnText) -> str:
    """In hexadecimal, so that no letter can be taken for an operator."""
    (x, y), size = text.start, text.height / CAPITAL
    runs = []
    for greek, letters in itertools.groupby(text.text, SYMBOLS.__contains__):
        run = "".join(letters)
        codes = bytes(map(_GREEK_CODES.__getitem__, run)) if greek else run.encode("cp1252")
        runs.append(f"/{'Greek' if greek else 'Latin'} {size:.3f} Tf <{codes.hex()}> Tj")
    turn = "0 1 -1 0" if text.upright else "1 0 0 1"
    return f"BT {turn} {x:.2f} {y:.2f} Tm {' '.join(runs)} ET"
