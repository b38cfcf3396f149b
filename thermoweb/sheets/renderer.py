"""WeasyPrint, set up once with our fonts and stylesheet."""

import atexit
import re
import shutil
from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext
from typing import TYPE_CHECKING, Any

from weasyprint import CSS, HTML, VERSION
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from thermoweb.sheets.fonts import font_files, font_rules

if TYPE_CHECKING:
    from thermoweb.sheets.reuse import LayoutCache

KNOWN_VERSIONS = ("70.0",)

# A formula's spoken form is of no use on paper, and is slow to parse.
_SPOKEN = re.compile(r'(?<=<span class="math") role="img" aria-label="[^"]*"')
# Pasted text has these. Pango breaks lines at some of them, where WeasyPrint expects only "\n".
_LINE_ENDS = re.compile("\r\n?|[\x0b\x0c\x1c-\x1e\x85\u2028\u2029]")
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff]")
_BLANK_LINES = re.compile(r"\n(?:[ \t]*\n){2,}")


def _printable(html: str) -> str:
    html = _UNPRINTABLE.sub("", _LINE_ENDS.sub("\n", _SPOKEN.sub("", html)))
    return _BLANK_LINES.sub("\n\n", html)


class _OnlyTheseFiles(URLFetcher):  # type: ignore[misc]
    """Knows these addresses, and refuses every other."""

    def __init__(self, files: Mapping[str, bytes]) -> None:
        super().__init__(allowed_protocols=())
        self.files = files

    def fetch(self, url: str, headers: object = None) -> Any:
        if url not in self.files:
            raise ValueError("A PDF may not load anything")
        return URLFetcherResponse(url, self.files[url])


class Renderer:
    def __init__(self, rules: str) -> None:
        self._cache: LayoutCache | None = None
        self._fonts, self._no_files = FontConfiguration(), _OnlyTheseFiles({})
        atexit.register(self._remove_font_copies)
        fonts = _OnlyTheseFiles(
            {address: path.read_bytes() for address, path in font_files().items()}
        )
        self._rules = CSS(string=font_rules() + rules, font_config=self._fonts, url_fetcher=fonts)

    def reusing_layout(self) -> AbstractContextManager[object]:
        """Lay out and write a document inside this. An unknown WeasyPrint runs untouched."""
        if VERSION not in KNOWN_VERSIONS:
            return nullcontext()
        from thermoweb.sheets.reuse import LayoutCache

        self._cache = self._cache or LayoutCache()
        return self._cache.in_use()

    def lay_out(self, html: str) -> Any:
        document = HTML(string=_printable(html), url_fetcher=self._no_files)
        return document.render(font_config=self._fonts, stylesheets=[self._rules])

    def _remove_font_copies(self) -> None:
        """WeasyPrint would remove its copies of the fonts too late, while Python shuts down."""
        if folder := vars(self._fonts).pop("_folder", None):
            shutil.rmtree(folder, ignore_errors=True)
