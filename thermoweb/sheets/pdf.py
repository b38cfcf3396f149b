"""HTML to PDF. A process keeps its fonts and stylesheets, and fetches nothing.

WeasyPrint is imported only when it is needed: that takes half a second, and needs Pango.
"""

import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import TYPE_CHECKING, Any

from django.template.loader import render_to_string

from thermoweb import paths

if TYPE_CHECKING:
    from thermoweb.sheets.renderer import Renderer

STYLESHEETS = tuple(paths.STATIC / "sheets" / name for name in ("task.css", "print.css"))
_lock = threading.Lock()  # Pango's font map serves one thread at a time.


def render_pdf(template: str, context: Mapping[str, Any]) -> bytes:
    """A template that extends ``sheets/pdf/base.html``, in the active language."""
    return html_to_pdf(render_to_string(template, dict(context)))


def html_to_pdf(html: str) -> bytes:
    with laid_out(html) as document:
        return bytes(document.write_pdf())


@contextmanager
def laid_out(html: str) -> Iterator[Any]:
    """WeasyPrint's ``Document``, with its pages of boxes. Write it before the block ends."""
    with _lock, _renderer().reusing_layout():
        yield _renderer().lay_out(html)


@cache
def _renderer() -> "Renderer":
    from thermoweb.sheets.renderer import Renderer

    return Renderer("".join(path.read_text("utf-8") for path in STYLESHEETS))
