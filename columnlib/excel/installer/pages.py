"""Pages for the user, Ajuda among them: single HTML files that need no network."""

import base64
import mimetypes
import re
import sys
import webbrowser
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.token import Token

from columnlib.core.errors import FileError
from columnlib.core.version import VERSION
from columnlib.excel.builder.sources import docs_folder
from columnlib.excel.installer import user_files

_FRONT_PAGE = "README.md"
_STYLE = """
body { font: 16px/1.5 "Segoe UI", system-ui, sans-serif; color: #222; max-width: 58rem;
  margin: 2rem auto; padding: 0 1rem }
h1, h2, h3 { color: #1f3a5f } h1 { border-bottom: 2px solid; margin-top: 2.5rem }
table { border-collapse: collapse; margin: 1rem 0 } th { background: #eef2f7 }
td, th { border: 1px solid #c5cedb; padding: .25rem .6rem; text-align: left; vertical-align: top }
code, pre { background: #f3f5f8 } pre { padding: .6rem; overflow: auto } img { max-width: 100% }
.ok { color: #17663a } .aviso { color: #7a3e00 } .falha { color: #a4161a; font-weight: bold }
"""


def write_help(platform: str = sys.platform) -> Path:
    """The guide, with its pictures inside, and then the references of functions and fields."""
    from columnlib.excel.addin.reference import reference_pages

    references = reference_pages()
    pages = {name: text for name, text in guide_pages().items() if name not in references}
    return write_page(user_files.help_file(platform), "Ajuda", _rendered(pages | references))


def guide_pages() -> dict[str, str]:
    """The guide's front page, then the pages that it links to, in its order."""
    folder = docs_folder() / "guia"
    if not (folder / _FRONT_PAGE).is_file():
        return {}
    linked = re.findall(r"\]\(([\w-]+\.md)", (folder / _FRONT_PAGE).read_text("utf-8"))
    names = [name for name in (_FRONT_PAGE, *linked) if (folder / name).is_file()]
    return {name: (folder / name).read_text("utf-8") for name in names}


def show(page: Path) -> None:
    """On Windows the ribbon's VBA opens it: what xlwings' server starts is ended with Excel."""
    if sys.platform != "win32" and not webbrowser.open(page.as_uri()):
        raise FileError(f"Não foi possível abrir o navegador. Abra o arquivo «{page}».")


def write_page(path: Path, title: str, body: str) -> Path:
    page = (
        f'<!doctype html><html lang="pt-BR"><meta charset="utf-8"><title>{title} · columnlib '
        f"{VERSION}</title><style>{_STYLE}</style><body>{body}</body></html>"
    )
    user_files.write(path, page.encode())
    return path


def _anchor(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading).strip().lower().replace(" ", "-")


def _rendered(pages: dict[str, str]) -> str:
    markdown = MarkdownIt("js-default")
    tokens = markdown.parse("\n\n".join(pages.values()))
    titles = {name: _anchor(text.partition("\n")[0]) for name, text in pages.items()}
    folder = docs_folder() / "guia"
    for before, token in zip([None, *tokens], tokens, strict=False):
        if before and before.type == "heading_open":
            before.attrSet("id", _anchor(token.content))
        for child in token.children or ():
            _keep_offline(child, titles, folder)
    return markdown.renderer.render(tokens, markdown.options, {})


def _keep_offline(token: Token, titles: dict[str, str], folder: Path) -> None:
    if token.type == "image" and (path := folder / str(token.attrs["src"])).is_file():
        coded = base64.b64encode(path.read_bytes()).decode()
        token.attrSet("src", f"data:{mimetypes.guess_type(path)[0]};base64,{coded}")
    elif token.type == "link_open":
        page, _, anchor = str(token.attrs["href"]).partition("#")
        if page in titles:
            token.attrSet("href", "#" + (anchor or titles[page]))
        elif page and "://" not in page:  # a page of the repository, which is not here
            del token.attrs["href"]
