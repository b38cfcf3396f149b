"""Keeping WeasyPrint's computed styles and measured lines from one PDF to the next.

They are over half of its work on a sheet, and much the same for every sheet, but it offers no way
to keep them. This reaches into it for the length of one render. It is imported only under the
versions in ``renderer.KNOWN_VERSIONS``, for which a test shows that no byte of the PDF changes.
"""

import gc
import re
from collections import OrderedDict
from collections.abc import Hashable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cache, lru_cache, partialmethod
from typing import Any

import weasyprint
from weasyprint.css import StyleFor
from weasyprint.html import UA
from weasyprint.layout import inline, preferred
from weasyprint.text.line_break import Layout, can_break_text, split_first_line, strut

_MOST_STYLES = 3000
_MOST_LINES = 2500
_LONGEST_LINE = 1000
# Default rules that are tried on every element or page, for things that our papers don't have.
_UNUSED_RULES = re.compile(
    r"^(::(foot)?note|\[dir|input|:is\(input| +@(top|left|right|bottom-\w+-|bottom-center)).*}$",
    re.M,
)

_compute_style = StyleFor.set_computed_styles
_can_break = lru_cache(maxsize=_MOST_LINES)(can_break_text)


class LayoutCache:
    """Good for one stylesheet and one font configuration, in one thread at a time."""

    def __init__(self) -> None:
        self._styles: dict[Hashable, Any] = {}
        self._lines: OrderedDict[Hashable, tuple[Any, Any]] = OrderedDict()

    @contextmanager
    def in_use(self) -> Iterator[None]:
        if len(self._styles) > _MOST_STYLES:
            self._styles.clear()
            self._lines.clear()
        with ExitStack() as stack:
            stack.enter_context(_collecting_afterwards())
            for owner, name, replacement in self._replacements():
                stack.enter_context(_replaced(owner, name, replacement))
            yield

    def _replacements(self) -> Iterator[tuple[object, str, object]]:
        yield weasyprint, "UA_STYLESHEET", _trimmed_default_rules()
        yield StyleFor, "set_computed_styles", partialmethod(_set_style, self._styles)
        yield inline, "strut", _strut
        for module in (inline, preferred):
            yield module, "split_first_line", self._first_line
            yield module, "can_break_text", _can_break

    def _first_line(self, text: str, style: Any, context: Any, *args: Any, **kwargs: Any) -> Any:
        key = (text, id(style), args, *kwargs.items())
        if key in self._lines:
            self._lines.move_to_end(key)
            return self._lines[key][0]
        line = split_first_line(text, style, context, *args, **kwargs)
        if len(text) <= _LONGEST_LINE:
            line[0].__class__ = _ShapedOnce
            self._lines[key] = line, style  # While the style is held, no other can have its id.
            if len(self._lines) > _MOST_LINES:
                self._lines.popitem(last=False)
        return line


class _ShapedOnce(Layout):  # type: ignore[misc]
    """A line that keeps its glyphs after it is first drawn."""

    def reactivate(self, style: Any) -> None:
        if not hasattr(self, "layout"):
            super().reactivate(style)

    def deactivate(self) -> None:
        pass


def _set_style(styles: Any, kept: dict[Hashable, Any], element: Any, **details: Any) -> None:
    """An element or a page gets the style that an earlier one with the same rules had."""
    _compute_style(styles, element, **details)
    computed, place = styles.get_computed_styles(), (element, details.get("pseudo_type"))
    style = computed[place]
    declared = tuple(map(_declaration_key, style.cascaded.items()))
    computed[place] = kept.setdefault((id(style.parent_style), place[1], declared), style)


def _strut(style: Any) -> Any:
    """The height and baseline of an empty line, kept on the style that decides them."""
    if "kept_strut" not in vars(style):
        style.kept_strut = strut(style)
    return style.kept_strut


@cache
def _trimmed_default_rules() -> Any:
    return weasyprint.CSS(string=_UNUSED_RULES.sub("", UA).replace("\n::marker", "\nli::marker"))


def _declaration_key(declaration: Any) -> Hashable:
    try:
        hash(declaration)
    except TypeError:  # A list from the stylesheet, which the kept style holds on to.
        name, (value, weight) = declaration
        return name, id(value), repr(weight)
    return tuple(declaration)


@contextmanager
def _replaced(owner: object, name: str, replacement: object) -> Iterator[None]:
    original = vars(owner)[name]
    setattr(owner, name, replacement)
    try:
        yield
    finally:
        setattr(owner, name, original)


@contextmanager
def _collecting_afterwards() -> Iterator[None]:
    """Layout makes many objects that live to its end. Looking for garbage among them is waste."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
