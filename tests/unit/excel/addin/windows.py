"""Excel for Windows, as nearly as it can be had here.

The built add-in's VBA runs in pyOpenVBA's interpreter, over its in-memory Excel. It calls xlwings'
real COM server object, converters and Windows engine, which drive that same Excel. What is stood in
for: COM's marshalling, the DLL, VBA's file functions and the save dialog.
"""

import atexit
import contextlib
import ctypes
import importlib
import json
import os
import re
import sys
from datetime import datetime
from pathlib import Path
from unittest import mock

import xlwings as xw
from pyopenvba import ExcelFile
from pyopenvba.apps.excel import Application, ExcelApplication, Workbook, Worksheet
from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter import _values as vba
from pyopenvba.interpreter._objects import MemberSpec, VBAObject, member, method

from columnlib.excel.bridge.protocol import unescape
from tests.unit.excel.addin.shortcuts import take_shortcuts

ERROR_BASE = -2146828288  # 0x800A0000, to which COM adds Excel's error code
MISSING_ARGUMENT = -2147352572
VALUE, NUM, NA = (vba.VBAErrorValue(code) for code in (2015, 2036, 2042))

_PYWIN32 = """pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone
    win32com win32com.client win32com.server win32com.server.dispatcher win32com.server.policy
    win32com.server.util""".split()  # noqa: SIM905
_COLLECTIONS = ("Names", "Workbooks", "Worksheets", "Sheets", "Cells", "Rows", "Columns")
_LIBRARIES = ("oledll", "windll", "PyDLL")
_WINDOWS_ONLY = ("_win32patch", "_xlwindows", "udfs", "com_server")
_STOOD_IN = (
    r"(?ms)^Public Function (FileExists|FirstLine|AskWhere\w+|InExcelForMac)\(.*?^End Function"
)
_DLL = """
Public Function XLPyDLLActivateAuto(result, ByVal commandLine, ByVal mode)
    Set result = StartServer(commandLine)
    XLPyDLLActivateAuto = 0
End Function
"""


class ComError(Exception):
    pass


def to_python(value):
    """What pywin32 makes of a VARIANT."""
    if isinstance(value, VBAObject):
        return Com(value)
    if isinstance(value, vba.VBAArray):
        spans = [range(low, high + 1) for low, high in value.bounds]
        if len(spans) == 1:
            return tuple(to_python(value.get([i])) for i in spans[0])
        return tuple(tuple(to_python(value.get([r, c])) for c in spans[1]) for r in spans[0])
    if isinstance(value, vba.VBAErrorValue):
        return ERROR_BASE + value.number
    if isinstance(value, vba.VBADate):
        return value.to_datetime()
    if value is vba.MISSING:
        return MISSING_ARGUMENT
    return None if value is vba.EMPTY or value is vba.NOTHING else value


def to_vba(value):
    if isinstance(value, Com):
        return value.target
    if isinstance(value, list | tuple):
        rows = isinstance(value[0], list | tuple)
        array = vba.VBAArray([(0, len(side) - 1) for side in (value, value[0])[: 1 + rows]])
        for r, row in enumerate(value):
            for c, cell in enumerate(row if rows else [row]):
                array.set([r, c][: 1 + rows], to_vba(cell))
        return array
    return vba.EMPTY if value is None else value


class Com:
    """One of Excel's objects, as pywin32 shows it."""

    def __init__(self, target):
        vars(self)["target"] = target

    def __getattr__(self, name):
        if name.startswith("_"):
            raise AttributeError(name)
        if name == "Hwnd":
            return 1
        spec = self.target.vba_member(name)
        if spec and (name == "Range" or spec.kind == "method") and name not in _COLLECTIONS:
            return lambda *arguments: self._get(name, arguments)
        return self._get(name, ())

    def __setattr__(self, name, value):
        try:
            self.target.vba_set(name, to_vba(value))
        except VBARuntimeError as error:
            raise ComError(error) from error

    def __call__(self, *arguments):
        return self._get("Item", arguments)

    def __iter__(self):
        return map(to_python, self.target.vba_iterate())

    def __eq__(self, other):
        return isinstance(other, Com) and self.target is other.target

    def _get(self, name, arguments):
        given = [vba.MISSING if each is None else to_vba(each) for each in arguments]
        while given and given[-1] is vba.MISSING:
            given.pop()
        try:
            return to_python(self.target.vba_get(name, given))
        except VBARuntimeError as error:
            raise ComError(error) from error


@contextlib.contextmanager
def xlwings_for_windows():
    """Yields the class of xlwings' COM server, with pywin32 stood in for."""
    stubs = {name: mock.MagicMock() for name in _PYWIN32}
    stubs["pywintypes"].configure_mock(com_error=ComError, TimeType=datetime)
    stubs["win32com"].configure_mock(
        client=stubs["win32com.client"], server=stubs["win32com.server"]
    )
    stubs["pythoncom"].__file__ = "pythoncom.dll"
    stubs["win32com.server"].util.unwrap.side_effect = ValueError
    stubs["win32com.client"].Dispatch = lambda target: target
    stubs["win32process"].GetWindowThreadProcessId.return_value = (1, 1)
    stubs["xlwings._win32patch"] = mock.MagicMock()
    sys.modules.update(stubs)
    entry = "columnlib.excel.addin.entry"
    try:
        with mock.patch.multiple(ctypes, create=True, **dict.fromkeys(_LIBRARIES, mock.Mock())):
            server = importlib.import_module("xlwings.com_server")
            windows = importlib.import_module("xlwings._xlwindows")
        atexit.unregister(windows.cleanup)
        engine = xw.Engine(impl=windows.engine)
        xw.engines.add(engine)
        sys.modules.pop(entry, None)
        with (
            mock.patch.multiple(xw, func=xw.udfs.xlfunc, arg=xw.udfs.xlarg),
            mock.patch("os.path.getmtime", return_value=0),  # asked of a path in lower case
        ):
            yield server.XLPython
        xw.engines.engines.remove(engine)
        server.loop.close()
    finally:
        for name in (*stubs, entry, *(f"xlwings.{name}" for name in _WINDOWS_ONLY)):
            sys.modules.pop(name, None)
        for name in _WINDOWS_ONLY:
            vars(xw).pop(name, None)


class Server(VBAObject):
    def __init__(self, server):
        self._server = server

    @method
    def CallUDF(self, *arguments):
        return to_vba(self._server.CallUDF(*map(to_python, arguments)))


class _Control(VBAObject):
    vba_type_name = "IRibbonControl"

    def __init__(self, tag):
        self._tag = tag

    @member
    def Tag(self):
        return self._tag


def _macro_options(application, macro, description, category, hints):
    book = application.vba_get("ThisWorkbook")
    if getattr(book, "IsAddin", True):
        raise vba.error(1004, "Cannot edit a macro on a hidden workbook.")
    vars(book).setdefault("wizard", {})[macro.partition("!")[2]] = (description, to_python(hints))


def plain_property(kind, name, default):
    kind.vba_add_member(
        MemberSpec(
            name=name,
            kind="property",
            getter=lambda self: vars(self).setdefault(name, default()),
            setter=lambda self, value: setattr(self, name, value),
        )
    )


class _PageSetup(VBAObject):
    pass


# Members that pyOpenVBA's Excel lacks.
plain_property(Application, "PathSeparator", lambda: "\\")
plain_property(Application, "EnableCancelKey", lambda: 1)
plain_property(Application, "OperatingSystem", lambda: "Windows (64-bit) NT 10.00")
plain_property(Workbook, "IsAddin", lambda: True)
plain_property(Worksheet, "EnableCalculation", lambda: True)
plain_property(Worksheet, "PageSetup", _PageSetup)
plain_property(_PageSetup, "PrintArea", str)
plain_property(Worksheet, "DisplayPageBreaks", lambda: True)
Application.vba_add_member(
    MemberSpec(
        name="International",
        kind="method",
        getter=lambda _, index: {1: 55, 2: 55, 5: ";"}[index],
        parameters=("Index",),
    )
)
Application.vba_add_member(
    MemberSpec(
        name="MacroOptions",
        kind="method",
        getter=_macro_options,
        parameters=("Macro", "Description", "Category", "ArgumentDescriptions"),
    )
)


take_shortcuts()


def stand_in(application, functions):
    """Python functions, by lower-case name, for those that the VBA lacks or has built in."""
    interpreter = application.interpreter
    interpreter._intrinsics = interpreter._intrinsics | {
        name: lambda _, arguments, named, work=work: work(*arguments)
        for name, work in functions.items()
    }


def load_addin(application, addin, *, on_mac=False, without=()):
    with ExcelFile(addin) as book:
        modules = book.vba_modules()
    for name, source in modules.items():
        if "VB_Base" not in source and name not in without:
            source = re.sub(r"(?m)^.*\bDeclare .*$", "", re.sub(_STOOD_IN, "", source))
            application.add_module(source.replace("#If Mac Then", f"#If {on_mac} Then"), name=name)
    application.add_module(_DLL, name="Dll")


class Excel:
    """`started` lists the command lines that the DLL was given, and `shelled` those of Shell.

    With `mac_script`, which stands for the AppleScript, the VBA takes itself to be on a Mac.
    """

    def __init__(self, addin, server, mac_script=None):
        self.application = ExcelApplication()
        self.addin = self.application.add_workbook()  # stands for the add-in's own workbook
        self.started, self.shelled, self.saving_to = [], [], ""
        load_addin(self.application, addin, on_mac=bool(mac_script))
        stand_ins = {
            "startserver": lambda line: self.started.append(line) or Server(server()),
            "inexcelformac": lambda: bool(mac_script),
            "applescripttask": lambda file, handler, words: mac_script(words) or "",
            "loadlibrary": lambda path: 1,
            "environ": lambda name: os.environ.get(name, ""),
            "fileexists": lambda path: local(path).is_file(),
            "firstline": first_line,
            "askwheretosave": lambda *_: str(self.saving_to),
            "shell": lambda line, style: self.shelled.append(line) or 1,
        }
        stand_in(self.application, stand_ins)

    @property
    def active(self):
        """The active workbook, through xlwings."""
        return xw.Book(impl=xw._xlwindows.Book(Com(self.application.workbook)))

    def open(self, path):
        self.application.open_workbook(path)
        return self.active

    def click(self, button):
        """`button` is an element of the ribbon's XML. Gives the messages that were shown."""
        shown = len(self.application.dialogs)
        self.application.run(button.get("onAction"), _Control(button.get("tag", "")))
        return [dialog[1] for dialog in self.application.dialogs[shown:]]

    def call(self, name, *arguments):
        """A worksheet function. An argument may be an xlwings Range, or None to leave it out."""
        given = [
            vba.MISSING
            if each is None
            else to_vba(each.api if isinstance(each, xw.Range) else each)
            for each in arguments
        ]
        return self.application.run(name, *given)

    def evaluate(self, sheet, formula):
        """A formula that is one call of ours, which pyOpenVBA's own cells cannot make."""
        name, _, written = formula[1:-1].partition("(")
        given = [
            sheet.range(word) if word[:1].isalpha() else json.loads(word or "null", parse_int=float)
            for word in written.replace("$", "").split(",")
        ]
        return self.call(name, *given)

    def why(self, cell):
        """PILAR_ERRO, with Excel's Evaluate standing on the one above."""

        def evaluate(_, formula):
            return self.evaluate(cell.sheet, formula) if "PILAR" in formula else VALUE

        spec = MemberSpec(name="Evaluate", kind="method", getter=evaluate, parameters=("Name",))
        with mock.patch.dict(Worksheet._vba_members, evaluate=spec):
            return self.call("PILAR_ERRO", cell)


def local(path):
    return Path(path.replace("\\", "/"))


def first_line(path):
    return unescape(local(path).read_text().strip()) if local(path).is_file() else ""
