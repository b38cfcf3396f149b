"""HTML to PDF. A process keeps its fonts and stylesheets, and fetches nothing."""

import atexit
import re
import shutil
import threading
from collections.abc import Mapping
from functools import cache
from typing import TYPE_CHECKING, Any

from django.template.loader import render_to_string

from thermoweb import paths
from thermoweb.sheets.fonts import font_files, font_rules

if TYPE_CHECKING:
    from thermoweb.sheets.reuse import Memory

STYLESHEETS = tuple(paths.STATIC / "sheets" / name for name in ("task.css", "print.css"))
_SPOKEN = re.compile(r'(?<=<span class="math") role="img" aria-label="[^"]*"')  # Slow to parse.
_lock = threading.Lock()  # Pango's font map serves one thread at a time.


def render_pdf(template: str, context: Mapping[str, Any]) -> bytes:
    """A template that extends ``sheets/pdf/base.html``, in the active language."""
    return html_to_pdf(render_to_string(template, dict(context)))


def html_to_pdf(html: str) -> bytes:
    with _lock, _memory().in_use():
        return bytes(lay_out(html).write_pdf())


def lay_out(html: str) -> Any:
    """WeasyPrint's ``Document``, with its pages of boxes."""
    from weasyprint import HTML  # Slow to import, and most processes never need it.

    fonts, stylesheet = _kept()
    document = HTML(string=_SPOKEN.sub("", html), url_fetcher=_fetcher({}))
    return document.render(font_config=fonts, stylesheets=[stylesheet])


@cache
def _memory() -> "Memory":
    from thermoweb.sheets.reuse import Memory

    return Memory()


@cache
def _kept() -> tuple[Any, Any]:
    from weasyprint import CSS
    from weasyprint.text.fonts import FontConfiguration

    fonts = FontConfiguration()
    atexit.register(_remove_copies, fonts)
    rules = font_rules() + "".join(path.read_text("utf-8") for path in STYLESHEETS)
    files = {address: path.read_bytes() for address, path in font_files().items()}
    return fonts, CSS(string=rules, font_config=fonts, url_fetcher=_fetcher(files))


def _remove_copies(fonts: Any) -> None:
    """WeasyPrint would remove its copies of the fonts too late, while Python is shutting down."""
    if folder := vars(fonts).pop("_folder", None):
        shutil.rmtree(folder, ignore_errors=True)


def _fetcher(files: Mapping[str, bytes]) -> Any:
    """One that knows these addresses, and refuses every other."""
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class Closed(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url not in files:
                raise ValueError("A PDF may not load anything")
            return URLFetcherResponse(url, files[url])

    return Closed()
