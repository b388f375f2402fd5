"""What the ribbon's buttons do. `app` is xlwings' App; a refusal comes back as its message."""

import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from columnlib.core.errors import FileError
from columnlib.excel.addin.click import Click
from columnlib.excel.addin.open_book import OpenBook
from columnlib.excel.button.exchange import SELF_TEST, ExportRequest, Request


def perform(app: Any, words: Sequence[str]) -> str:
    """`words` come from addin/excel/Ribbon.bas, which on Windows adds the workbook's names."""
    try:
        match words:
            case ["run", book, sheet, wanted, *names]:
                Click(app, book, "".join(names)).run(sheet, wanted)
            case ["export", book, sheet, kind, path, replacing, *names]:
                export = ExportRequest(kind, Path(path), replacing == "1")
                Click(app, book, "".join(names), export).run(sheet)
            case ["new", name, path, replacing]:
                _new(app, name, Path(path), replacing == "1")
            case ["upgrade", book, path, replacing]:
                return _upgrade(app, book, Path(path), replacing == "1")
            case [("help" | "diagnose") as page]:
                from columnlib.excel.installer import diagnosis_page, pages

                write = pages.write_help if page == "help" else diagnosis_page.write_diagnosis
                pages.show(write())
            case ["selftest"]:
                _write_selftest(app)
            case ["selftest", book]:
                _answer_selftest(app.books[book])
            case ["hold", seconds]:
                time.sleep(int(seconds))
            case _:
                return "O suplemento é de outra versão do columnlib. Instale o columnlib de novo."
    except FileError as error:
        return str(error)
    except Exception as error:  # there is no terminal in which to see it
        return f"Falha interna do columnlib ({type(error).__name__}: {error})."
    return ""


def _new(app: Any, name: str, path: Path, overwrite: bool) -> None:
    from columnlib.excel.workbooks import write_workbook

    path, overwrite = _new_file(app, path, overwrite)
    write_workbook(name, path, overwrite=overwrite)
    app.books.open(str(path))


def _upgrade(app: Any, book_name: str, path: Path, overwrite: bool) -> str:
    """From the cells as they stand, saved or not. Returns what the user should know."""
    from columnlib.excel.upgrade import upgrade

    path, overwrite = _new_file(app, path, overwrite)  # never the original, which is open
    if app.calculation == "manual":
        app.calculate()  # an input may be a formula
    book = app.books[book_name]
    sheets = [sheet.name for sheet in book.sheets]
    notes = upgrade(OpenBook(book).values(), sheets, path, overwrite=overwrite)
    app.books.open(str(path))
    return "\n\n".join(notes)


def _write_selftest(app: Any) -> None:
    from columnlib.excel.installer import user_files
    from columnlib.excel.selftest.workbook import build_selftest

    path = user_files.selftest_workbook()
    for book in [each for each in app.books if each.name == path.name]:
        book.close()
    user_files.write(path, build_selftest())


def _answer_selftest(book: Any) -> None:
    """Its way to Python where the button's is barred."""
    from columnlib.excel.selftest.stages import answer

    named = OpenBook(book)
    named.apply(answer(Request(SELF_TEST, named.values(), named.clear_results("out_"))))


def _new_file(app: Any, path: Path, overwrite: bool) -> tuple[Path, bool]:
    if not path.is_absolute():
        raise FileError("Escolha uma pasta deste computador, e não um endereço da web.")
    if path.suffix.lower() != ".xlsm":
        # Nobody agreed to replace the file that has this other name.
        path, overwrite = path.with_name(f"{path.name}.xlsm"), False
    if any(book.name.casefold() == path.name.casefold() for book in app.books):
        raise FileError(f"Já há uma planilha «{path.name}» aberta. Feche-a ou use outro nome.")
    return path, overwrite
