"""Finding the marked messages in code and templates, and the part that each belongs to."""

import ast
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from django.utils.translation.template import templatize

from tools.translations.catalogs import DOMAINS, ROOT, Part

_GETTEXT = re.compile(r"(n?p?gettext)(_lazy|_noop)?")
_STRING = r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")"""
_TEMPLATE_CALL = re.compile(rf"\b(n?p?gettext|_)\(((?:{_STRING}(?:, )?)+)")
_COURSE_PAGES = {"forms", "templatetags", "urls", "views"}


class Message(NamedTuple):
    text: str
    plural: str = ""
    context: str | None = None


def extract(root: Path = ROOT) -> dict[Part, list[Message]]:
    """Each part's messages, in the order of the source."""
    found: dict[Part, dict[Message, None]] = defaultdict(dict)
    for package in DOMAINS:
        for path in sorted((root / package).rglob("*.py")):
            for catalog, message in _from_code(path.read_text("utf-8"), package):
                found[Part(catalog, _part_name(path.relative_to(root)))][message] = None
    for path in sorted((root / "templates").rglob("*")):
        if path.suffix in {".html", ".svg", ".txt"}:
            for message in _from_template(path):
                found[Part("thermoweb", _part_name(path.relative_to(root)))][message] = None
    return {part: list(messages) for part, messages in sorted(found.items())}


def _part_name(path: Path) -> str:
    match path.with_suffix("").parts:
        case ("calc", "catalog", group, file, *_):
            return group if file == "__init__" else f"{group}.{file}"
        case ("calc", _):
            return "core"
        case ("templates", _):
            return "base"
        case ("templates", "courses", *_):
            return "courses.pages"
        case ("thermoweb", "courses", module, *_) if module in _COURSE_PAGES:
            return "courses.pages"
        case ("thermoweb", "ops", "management", *_):
            return "commands"
    return Path(path.parts[1]).stem


def _from_code(source: str, package: str) -> Iterator[tuple[str, Message]]:
    """Messages with the package whose catalogue holds them: calc's ``_`` looks only in calc's."""
    nodes = list(ast.walk(ast.parse(source)))
    imported = {
        alias.asname or alias.name: (node.module or "", alias.name)
        for node in nodes
        if isinstance(node, ast.ImportFrom)
        for alias in node.names
    }
    calls = [node for node in nodes if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        called = getattr(call.func, "id", None) or getattr(call.func, "attr", "")
        module, name = imported.get(called, ("", called))
        strings = [a.value for a in call.args if isinstance(a, ast.Constant)]
        if message := _message(name, [s for s in strings if isinstance(s, str)]):
            yield "calc" if module.partition(".")[0] == "calc" else package, message


def _from_template(path: Path) -> Iterator[Message]:
    calls = templatize(path.read_text("utf-8"), origin=str(path))
    for name, arguments in _TEMPLATE_CALL.findall(calls):
        if message := _message(name, [ast.literal_eval(s) for s in re.findall(_STRING, arguments)]):
            yield message


def _message(function: str, strings: list[str]) -> Message | None:
    known = _GETTEXT.fullmatch("gettext" if function == "_" else function)
    match known and known[1], strings:
        case "gettext", [text] if text:
            return Message(text)
        case "pgettext", [context, text]:
            return Message(text, context=context)
        case "ngettext", [text, plural, *_]:
            return Message(text, plural)
        case "npgettext", [context, text, plural, *_]:
            return Message(text, plural, context)
    return None
