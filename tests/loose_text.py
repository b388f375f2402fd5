"""Lists the literals that hold a quantity or a name as mere text, which no reader can reword.

python -m tests.loose_text [PATH...]
"""

import ast
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import columnlib
from columnlib.core.display import TF
from columnlib.core.doubts import NAMES
from columnlib.forms import wording

PACKAGE = Path(columnlib.__file__).parent
# In a terminal, names are what the user types; the others write markup.
_TYPED = ("cli/", "excel/bridge/", "report/html.py", "report/word", "forms/catalog.py")
# These word messages, or only ever speak in field names, mm and kN.
_EXEMPT = ("core/display/", "core/messages/", "forms/wording.py", "mechanics/")
_EXEMPT += ("excel/addin/", "excel/installer/", "excel/selftest/", "excel/templates/funcoes.py")
# These hold the words by which users' text is read, and show none.
_EXEMPT += tuple(f"forms/tables/{n}.py" for n in ("lexicon", "phrases", "statements", "loadings"))
_EXEMPT += ("forms/tables/clauses.py",)
# Calls whose text is the same for all, a pattern, or a safeguard's note for developers.
_UNREAD = ("Verbatim", "compile", "datum", "harmless", "override", "method")

UNIT = "(?:" + "|".join(map(re.escape, sorted(TF.shifts, key=len, reverse=True))) + r")(?![\w/·])"
NOTATION = re.compile(r"\{(?:[@=«']|--|o comando |-?[\d,]+ )[^{}]*\}")
_QUANTITY = re.compile(rf"[\d}}] {UNIT}|\((?:{UNIT}|R\$)\)$")
_ENGLISH = re.compile(r" (the|that) ")
_BARE = re.compile(r"c/\{")
_TERMINAL = re.compile(rf"(?<![\w-])--[a-z]|«columnlib |«(?:{'|'.join(NAMES)})»")
_WORD = re.compile(r"(?<![\w{«])[A-Za-z]\w*(?![\w}»])( = )?")
_NOT_A_WORD = re.compile(r".*[_\d].*|.*(cao|xao)|metodo|caa|id|confirmo")


@cache
def fields() -> dict:
    return wording.every_field()


def is_field(name: str, assigned: bool) -> bool:
    """A name that is also a word or a symbol counts only before its value."""
    return name in fields() and (bool(_NOT_A_WORD.fullmatch(name)) or (assigned and len(name) > 3))


def is_choice(word: str) -> bool:
    stored = "_" in word and any(word in field.choices for field in fields().values())
    return stored or wording.in_prose(word) != word.replace("_", " ")


def faults(text: str, *, names: bool = True) -> list[str]:
    """What a text still holds of quantities and names. `{}` stands for any value."""
    text = NOTATION.sub("{}", text)
    found = [match[0] for match in _QUANTITY.finditer(text)]
    if names and " " in text:
        found += _TERMINAL.findall(text)
        found += [m[0] for m in _WORD.finditer(text) if _is_name(m[0].removesuffix(" = "), m[1])]
    return found


def _is_name(word: str, assigned: str | None) -> bool:
    return is_field(word, bool(assigned)) or is_choice(word)


def literals(tree: ast.AST) -> Iterator[tuple[ast.expr, ast.AST, str]]:
    """Each string that a user may read, with its parent and its text."""
    spellings = {
        id(node) for each in ast.walk(tree) if _lists_choices(each) for node in ast.walk(each)
    }
    for parent in ast.walk(tree):
        if (
            isinstance(parent, ast.JoinedStr | ast.Expr)
            or _calls(parent, *_UNREAD)
            or id(parent) in spellings
        ):
            continue
        if isinstance(parent, ast.Attribute) and parent.attr == "split":  # a list of names
            continue
        for node in ast.iter_child_nodes(parent):
            if isinstance(node, ast.JoinedStr):
                pieces = (v.value if isinstance(v, ast.Constant) else "{}" for v in node.values)
                yield node, parent, "".join(pieces)
            elif isinstance(node, ast.Constant) and isinstance(node.value, str):
                yield node, parent, node.value


def _lists_choices(node: ast.AST) -> bool:
    return isinstance(node, ast.AnnAssign) and ast.unparse(node.annotation).startswith("Choices")


def _calls(node: ast.AST, *names: str) -> bool:
    return isinstance(node, ast.Call) and ast.unparse(node.func).removeprefix("re.") in names


def _is_code(text: str) -> bool:
    """A step's formula, a sheet's formula, a note for developers or a list of names."""
    if (
        text.startswith("=")
        or _ENGLISH.search(text)
        or all(word in fields() or "_" in word for word in text.split())
    ):
        return True
    try:
        return "{" not in text and not isinstance(ast.parse(text, mode="eval").body, ast.Call)
    except (SyntaxError, ValueError):
        return False


def loose(path: Path) -> Iterator[tuple[ast.expr, ast.AST, list[str]]]:
    inside = path.resolve().relative_to(PACKAGE.resolve()).as_posix()
    if inside.startswith(_EXEMPT):
        return
    for node, parent, text in literals(ast.parse(path.read_text(encoding="utf-8"))):
        found = faults(text, names=not inside.startswith(_TYPED))
        if found and _is_code(text) and not _QUANTITY.search(text):
            continue
        if isinstance(node, ast.JoinedStr):
            found += _BARE.findall(text) if "report/" not in inside else []
            if _calls(parent, "Message") and parent.args[0] is node:
                found.append("an f-string as a template")
        if found:
            yield node, parent, found


def listing(*roots: Path) -> list[str]:
    paths = [p for root in roots for p in (sorted(root.rglob("*.py")) if root.is_dir() else [root])]
    return [
        f"{path}:{node.lineno}: {found} in {ast.unparse(node)[:90]}"
        for path in paths
        for node, _, found in sorted(loose(path), key=lambda each: each[0].lineno)
    ]


if __name__ == "__main__":
    print("\n".join(listing(*map(Path, sys.argv[1:] or ["columnlib"]))))
