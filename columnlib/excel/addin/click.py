"""A click on the ribbon that calculates: `Perform` and `Exchanged` of Bridge.bas, over xlwings."""

import ctypes
import itertools
import sys
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from columnlib.core.errors import FileError
from columnlib.excel.addin.open_book import OpenBook
from columnlib.excel.button import exchange
from columnlib.excel.button.exchange import Again, Ask, ExportRequest, Request, result_prefix
from columnlib.excel.button.progress import ShownProgress
from columnlib.excel.button.reading import main_action
from columnlib.excel.button.respond import failure_writes, respond
from columnlib.excel.button.turns import GIVEN_UP
from columnlib.excel.templates import load_job

_ESCAPE_KEY = 0x1B
_KEY_IS_DOWN = 0x8000
_ANSWERS = {"yes": "sim", "no": "nao"}


class Click:
    """Of the action in `wanted`, or else of the one that the sheet or the export needs."""

    def __init__(
        self, app: Any, book_name: str, listing: str, export: ExportRequest | None = None
    ) -> None:
        self._app, self._book, self._export = app, app.books[book_name], export
        self._named = OpenBook(self._book, listing)
        self._main = main_action(self._named.stamps())

    def run(self, sheet_name: str, wanted: str = "") -> None:
        action = self._action(sheet_name, wanted)
        prefix = result_prefix(action, self._main)
        carried: dict[str, object] = {}
        try:
            for turn in itertools.count(1):  # button/turns.py ends it
                match self._exchanged(action, prefix, carried | {exchange.TURN: float(turn)}):
                    case Again(note, command):
                        carried |= {exchange.NOTE: note, exchange.COMMAND: command}
                    case Ask(question):
                        pressed = self._app.alert(question, "columnlib", "yes_no_cancel")
                        carried[exchange.ANSWER] = _ANSWERS.get(pressed, GIVEN_UP)
                    case None:
                        return
        except Exception as error:
            reason = (
                f"A planilha não pôde ser lida ou preenchida ({error}). Se alguma aba estiver "
                "protegida, desproteja-a."
            )
            with suppress(Exception):  # no half of a result may stay
                self._named.apply(failure_writes(reason, self._named.clear_results(prefix), prefix))
            raise FileError(reason) from error
        finally:
            self._app.status_bar = False

    def _exchanged(
        self, action: str, prefix: str, carried: Mapping[str, object]
    ) -> Again | Ask | None:
        app, named = self._app, self._named
        if manual := app.calculation == "manual":
            app.calculate()  # an input may be a formula
        with app.properties(screen_updating=False):
            targets = named.clear_results(prefix)
            values = named.values(rewriting=bool(carried.get(exchange.COMMAND)))
        values |= {**carried, exchange.MANUAL: manual}
        writes = respond(Request(action, values, targets, self._export), StatusBar(app))
        with app.properties(screen_updating=False):
            sequel = named.apply(writes)
            if manual:
                app.calculate()
        return sequel

    def _action(self, sheet_name: str, wanted: str) -> str:
        """Brings that action's sheet into sight."""
        homes = self._named.homes(self._main)
        own = self._action_of(sheet_name, homes) or self._main

        def serves(action: str) -> bool:
            if self._export:
                return self._export.kind in load_job(action).exports
            return not wanted or action in wanted.split()

        action = next((each for each in (own, *homes) if each in homes and serves(each)), None)
        if action is None:
            raise FileError(_where_else(serves))
        if action != own or self._export:  # an export says how it went on the action's sheet
            # Not Sheet.activate, which fails if another Excel has come to the front meanwhile.
            self._book.sheets[homes[action]].impl.activate()
        return action

    def _action_of(self, sheet_name: str, homes: Mapping[str, str]) -> str:
        """The sheet's own action; blank for one that has no button."""
        for action, home in homes.items():
            if home == sheet_name:
                return action
        if self._named.marks(sheet_name) & homes.keys():  # the names still point at the original
            raise FileError(
                "Esta aba é uma cópia, e só a original é calculada. Para outro pilar, use a Lista "
                "ou copie o arquivo inteiro."
            )
        return ""


def _where_else(serves: Callable[[str], bool]) -> str:
    from columnlib.excel.addin.ribbon import menu_entries

    able = [
        f"• {label}"
        for label, template in menu_entries()
        if any(page.action and serves(page.action) for page in template.pages)
    ]
    return "\n".join(["Esta planilha não faz isso. Crie, no botão Novo, uma destas:", *able])


class StatusBar(ShownProgress):
    def __init__(self, app: Any) -> None:
        super().__init__()
        self._app = app
        self._window = app.hwnd if sys.platform == "win32" else None

    def show(self, line: str) -> None:
        self._app.status_bar = f"{line} Segure Esc para parar." if self._window else line

    def cancelled(self) -> bool:
        # Excel is waiting for us and hears no key, so the keyboard is asked directly.
        if sys.platform == "win32":
            user32 = ctypes.windll.user32
            in_excel = user32.GetForegroundWindow() == self._window
            return in_excel and bool(user32.GetAsyncKeyState(_ESCAPE_KEY) & _KEY_IS_DOWN)
        return False
