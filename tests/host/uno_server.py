"""Drives one headless LibreOffice for tests/host/office.py, as JSON lines on stdin and stdout.

UNO lives in the system Python, so this runs there and imports nothing of the project's.
"""

import contextlib
import json
import os
import signal
import subprocess
import sys
import threading
import time
import uuid
from concurrent.futures import Future
from pathlib import Path

import uno
import unohelper
from com.sun.star.awt import XCallback
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.lang import Locale

SETTINGS = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Setup/L10N">
<prop oor:name="ooSetupSystemLocale"><value>pt-BR</value></prop></item>
<item oor:path="/org.openoffice.Office.Common/Save/Document">
<prop oor:name="GenerateThumbnail"><value>false</value></prop></item></oor:items>"""
FILTERS = {".ods": "calc8", ".pdf": "calc_pdf_Export", ".xlsx": "Calc MS Excel 2007 XML"}
NEVER, ALWAYS = 0, 4  # com.sun.star.document.MacroExecMode
EVERY_CONTENT = 1 | 2 | 4 | 16


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


class Errand(unohelper.Base, XCallback):
    """Work for LibreOffice's main thread, where a user's click runs, and Basic is quicker."""

    def __init__(self, work):
        self.work, self.outcome = work, Future()

    def notify(self, _):
        try:
            self.outcome.set_result(self.work())
        except Exception as error:
            self.outcome.set_exception(error)


class Calc:
    def __init__(self, services):
        self.desktop = services.createInstance("com.sun.star.frame.Desktop")
        self.main_thread = services.createInstance("com.sun.star.awt.AsyncCallback")
        self.documents = {}
        self.pressing = None

    def open(self, path, macros, hidden):
        options = properties(MacroExecutionMode=ALWAYS if macros else NEVER, Hidden=hidden)
        key = uuid.uuid4().hex
        document = self.desktop.loadComponentFromURL(Path(path).as_uri(), "_blank", 0, options)
        if hidden:  # nobody sees its rows, or undoes anything
            document.IsAdjustHeightEnabled = document.IsUndoEnabled = False
        self.documents[key] = document
        return key

    def close(self, key):
        self.documents.pop(key).close(True)

    def save(self, key, path):
        options = properties(FilterName=FILTERS[Path(path).suffix])
        self.documents[key].storeToURL(Path(path).as_uri(), options)

    def area(self, key, name):
        document = self.documents[key]
        if "!" in name:
            sheet, address = name.split("!")
            return document.Sheets.getByName(sheet).getCellRangeByName(address)
        return document.NamedRanges.getByName(name).ReferredCells

    def names(self, key):
        return self.documents[key].NamedRanges.ElementNames

    def read(self, key, name):
        return self.area(key, name).getDataArray()

    def shown(self, key, name):
        return self.area(key, name).getCellByPosition(0, 0).String

    def write(self, key, name, rows, top, left):
        corner = (left, top, left + len(rows[0]) - 1, top + len(rows) - 1)
        area = self.area(key, name).getCellRangeByPosition(*corner)
        area.clearContents(EVERY_CONTENT)
        area.setDataArray([["" if cell is None else cell for cell in row] for row in rows])

    def formula(self, key, name, text):
        cell = self.area(key, name).getCellByPosition(0, 0)
        if "@" in self.documents[key].NumberFormats.getByKey(cell.NumberFormat).FormatString:
            cell.NumberFormat = 0
        cell.Formula = text

    def formula_of(self, key, name):
        return self.area(key, name).getCellByPosition(0, 0).Formula

    def format(self, key, name, code, row, column):
        formats, english = self.documents[key].NumberFormats, Locale("en", "US", "")
        found = formats.queryKey(code, english, False)
        cell = self.area(key, name).getCellByPosition(column, row)
        cell.NumberFormat = formats.addNew(code, english) if found < 0 else found

    def axis_titles(self, key, sheet):
        charts = self.documents[key].Sheets.getByName(sheet).Charts
        planes = (chart.EmbeddedObject.FirstDiagram.CoordinateSystems[0] for chart in charts)
        axes = (plane.getAxisByDimension(at, 0) for plane in planes for at in (0, 1))
        return [axis.TitleObject.Text[0].String for axis in axes if axis.TitleObject]

    def merge_across(self, key, name):
        self.area(key, name).merge(True)

    def merge(self, key, name, top, bottom, column):
        self.area(key, name).getCellRangeByPosition(column, top, column, bottom).merge(True)

    def delete_row(self, key, name):
        self.area(key, name).Rows.removeByIndex(0, 1)

    def insert_row(self, key, name, index):
        self.area(key, name).Rows.insertByIndex(index, 1)

    def insert_column(self, key, name, index):
        self.area(key, name).Columns.insertByIndex(index, 1)

    def delete_column(self, key, name, index):
        self.area(key, name).Columns.removeByIndex(index, 1)

    def move(self, key, name, target):
        """Cut and paste, or drag."""
        source, corner = self.area(key, name), self.area(key, target).getCellByPosition(0, 0)
        source.Spreadsheet.moveRange(corner.CellAddress, source.RangeAddress)

    def address(self, key, name, down, across):
        """As "Sheet!A1", so far from the name's corner."""
        area = self.area(key, name)
        at, page = area.RangeAddress, area.Spreadsheet
        cell = page.getCellByPosition(at.StartColumn + across, at.StartRow + down)
        return f"{page.Name}!{cell.AbsoluteName.rpartition('.')[2].replace('$', '')}"

    def point(self, key, name, target):
        """What the manager of names does."""
        self.documents[key].NamedRanges.getByName(name).Content = self.area(
            key, target
        ).AbsoluteName

    def copy_sheet(self, key, sheet, copy):
        sheets = self.documents[key].Sheets
        sheets.copyByName(sheet, copy, sheets.Count)

    def rename_sheet(self, key, sheet, name):
        self.documents[key].Sheets.getByName(sheet).Name = name

    def is_shown(self, key, name, row):
        return self.area(key, name).Rows.getByIndex(row).IsVisible

    def printed_rows(self, key, sheet):
        return self.documents[key].Sheets.getByName(sheet).PrintAreas[0].EndRow + 1

    def chart_values(self, key, sheet):
        """The y values of every series of every chart, by the chart's title."""
        charts = {}
        for chart in self.documents[key].Sheets.getByName(sheet).Charts:
            model = chart.EmbeddedObject
            kind = model.FirstDiagram.CoordinateSystems[0].ChartTypes[0]
            charts[model.Title.String] = [
                [
                    value
                    for data in series.DataSequences
                    if data.Values.Role == "values-y"
                    for value in data.Values.Data
                    if value not in ("", None)
                ]
                for series in kind.DataSeries
            ]
        return charts

    def script_of(self, key, caption, sheet):
        """The macro that the button with this caption is really bound to."""
        document = self.documents[key]
        for page in document.Sheets:
            for form in page.DrawPage.Forms if sheet in (None, page.Name) else ():
                for index in range(form.Count):
                    if form.getByIndex(index).Label == caption:
                        document.CurrentController.setActiveSheet(page)
                        return form.getScriptEvents(index)[0].ScriptCode
        raise LookupError(f"no button {caption}")

    def _invoke(self, key, script, arguments):
        document = self.documents[key]
        if document.AllowMacroExecution:  # a real click checks this; the script API does not
            document.getScriptProvider().getScript(script).invoke(tuple(arguments), (), ())

    def run(self, key, script, arguments):
        if self.pressing:
            self._invoke(key, script, arguments)
        else:
            errand = Errand(lambda: self._invoke(key, script, arguments))
            self.main_thread.addCallback(errand, None)
            errand.outcome.result()

    def start(self, key, script):
        self.pressing = threading.Thread(target=self._invoke, args=(key, script, ()), daemon=True)
        self.pressing.start()

    def finish(self):
        self.pressing.join()
        self.pressing = None


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(1200):
        with contextlib.suppress(NoConnectException):
            remote = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
            return remote.ServiceManager
        time.sleep(0.1)
    raise TimeoutError("LibreOffice did not start")


def serve(profile):
    (profile / "user").mkdir(parents=True)
    (profile / "user" / "registrymodifications.xcu").write_text(SETTINGS)
    pipe = "columnlib" + uuid.uuid4().hex
    command = ["soffice", f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore"]
    command += ["--nodefault", f"--accept=pipe,name={pipe};urp;"]
    silent = subprocess.DEVNULL
    subprocess.Popen(command, stdin=silent, stdout=silent, stderr=silent)
    calc = Calc(connect(pipe))
    for line in sys.stdin:
        method, *arguments = json.loads(line)
        try:
            answer = {"value": getattr(calc, method)(*arguments)}
        except Exception as error:
            answer = {"error": f"{type(error).__name__}: {error}"}
        print(json.dumps(answer), flush=True)


if __name__ == "__main__":
    try:
        serve(Path(sys.argv[1]))
    finally:
        if os.getpgrp() == os.getpid():  # our own group: this process and its LibreOffice
            os.killpg(os.getpid(), signal.SIGKILL)
