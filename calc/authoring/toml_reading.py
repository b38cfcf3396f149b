"""TOML text as a document, and the line on which each of its keys is written."""

import re
import tomllib
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from calc.authoring import limits
from calc.authoring.faults import Fault, Path, TaskFileError
from calc.characters import visible
from calc.text import Text, _

# A string's closing quotes are optional here, so that an unclosed one is passed over only once.
_NOT_SYNTAX = re.compile(
    r'''"""(?:[^"\\]|\\.|"(?!""))*+"{0,5}|"(?:[^"\\\n]|\\.)*+"?'''
    r"""|'''(?:[^']|'(?!''))*+'{0,5}|'[^'\n]*+'?|#[^\n]*+""",
    re.DOTALL,
)
_DOTTED = re.compile(rf"(?:\.[\w \t-]*+){{{limits.FILE_NESTING}}}")
_KEY = r"""(?:"[^"\n]*+"|'[^'\n]*+'|[\w. \t-])++"""
_HEADER = re.compile(rf"[ \t]*+(\[\[?)({_KEY})\]")
_PAIR = re.compile(rf"({_KEY})=")
_PLACE = re.compile(r"(.*) \(at (?:line (\d+), column \d+|end of document)\)", re.DOTALL)
_LIST_OF_WHOLES = re.compile(r"\[[-0-9,\s]*+\]")
_LONGEST_KEY = 400


def read_document(source: str) -> dict[str, Any]:
    """Raises ``TaskFileError`` unless the text is TOML of a size and depth within the limits."""
    check_size(len(source.encode(errors="replace")))
    source = _with_plain_line_ends(source)
    syntax = _syntax(source)
    _check_nesting(syntax)
    try:
        return tomllib.loads(source)
    except ValueError as error:
        found = _PLACE.fullmatch(str(error))
        line = int(found[2]) if found and found[2] else None
        why = _hint(syntax.split("\n")[line - 1] if line else "") or Text.literal(
            f"{(found[1] if found else str(error))[:100]}."
        )
        message = _("This isn't valid TOML. {why}").format(why=why)
        raise TaskFileError([Fault((), message, line=line)]) from None


def check_size(size: int) -> None:
    if size > limits.FILE_BYTES:
        message = _("A task's file may be up to {limit} kB.").format(
            limit=limits.FILE_BYTES // 1000
        )
        raise TaskFileError([Fault((), message)])


def with_lines(faults: list[Fault], source: str) -> list[Fault]:
    """The faults, each with the line of its key, or of the nearest table around it."""
    lines: dict[Path, int] = {}
    for path, line in _keys(_with_plain_line_ends(source)):
        for length in range(1, len(path) + 1):
            lines.setdefault(path[:length], line)

    def line_of(path: Path) -> int | None:
        return next((lines[path[:n]] for n in range(len(path), 0, -1) if path[:n] in lines), None)

    return [replace(fault, line=line_of(fault.path)) for fault in faults]


def decimal_commas(source: str) -> Iterator[Fault]:
    """``[1,38, 2,1]`` is valid TOML, but for four values."""
    syntax = _syntax(_with_plain_line_ends(source))
    message = _("{typed} is read as {count} values. Outside formulas, write a decimal point.")
    for found in _LIST_OF_WHOLES.finditer(syntax):
        if re.search("[0-9],[0-9]", found[0]) and re.search(r",\s+-?[0-9]", found[0]):
            typed, count = " ".join(found[0].split())[:60], len(re.findall("[0-9]+", found[0]))
            line = syntax.count("\n", 0, found.start()) + 1
            yield Fault((), message.format(typed=typed, count=count), line=line)


def _with_plain_line_ends(source: str) -> str:
    return source.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _syntax(source: str) -> str:
    """The text with its comments dropped and each string as one letter, line for line."""
    return _NOT_SYNTAX.sub(
        lambda found: "" if found[0][0] == "#" else "s" + "\n" * found[0].count("\n"), source
    )


def _check_nesting(syntax: str) -> None:
    """``tomllib`` recurses into brackets, and takes the square of a dotted key's length."""
    found, depth = _DOTTED.search(syntax), 0
    for bracket in re.finditer(r"[\[\]{}]", syntax):
        depth = depth + 1 if bracket[0] in "[{" else max(depth - 1, 0)
        if depth > limits.FILE_NESTING:
            found = bracket
            break
    if found:
        message = _("A file may nest up to {limit} levels deep.").format(limit=limits.FILE_NESTING)
        raise TaskFileError([Fault((), message, line=syntax.count("\n", 0, found.start()) + 1)])


def _hint(line: str) -> Text | None:
    if visible(line) != line:
        return _("This line has a no-break or invisible space. Type the line again.")
    if set(line) & set("“”«»„‘’"):
        return _("Use straight quotation marks, as a plain text editor types them.")
    if re.search(r"(?:[=\[,] *|[0-9][eE])[−–—‐‑] *[0-9]", line):
        return _("Outside formulas, a minus is typed as a plain hyphen: -22.")
    if re.fullmatch(r"[^=]*+= *+s[^=#]*s *", line):  # Two strings, with words between them.
        return _("This text has quotation marks inside it. Write those as « and ».")
    if not line.isascii():
        return _("Put quotation marks round text, and round names that aren't in Latin letters.")
    if re.search(r"= *-?\d+,\d", line):
        return _("Outside formulas, a number is written with a decimal point.")
    return None


def _keys(source: str) -> Iterator[tuple[Path, int]]:
    table: Path = ()
    lists: Counter[Path] = Counter()
    lines = zip(source.split("\n"), _syntax(source).split("\n"), strict=True)
    for number, (line, syntax) in enumerate(lines, 1):
        if syntax.strip()[:1] == "[" and (header := _HEADER.match(line[:_LONGEST_KEY])):
            if "," not in syntax and (parts := _parts(header[2])):
                table = ()
                for at, part in enumerate(parts, 1):
                    table = (*table, part)
                    if at == len(parts) and header[1] == "[[":
                        lists[table] += 1
                    table = (*table, lists[table] - 1) if table in lists else table
                yield table, number
        elif "=" in syntax and (pair := _PAIR.match(line[:_LONGEST_KEY])):
            yield (*table, *_parts(pair[1])), number


def _parts(key: str) -> list[str]:
    if '"' not in key and "'" not in key:
        return [part.strip() for part in key.split(".")]
    parts = []
    with suppress(ValueError):
        value: Any = tomllib.loads(f"{key} = 0")
        while isinstance(value, dict):
            [(part, value)] = value.items()
            parts.append(part)
    return parts
