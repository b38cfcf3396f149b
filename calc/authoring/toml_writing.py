"""A document as TOML laid out for people: a heading for each entry, and tables row by row."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from calc.authoring.formula_text import number_text

_WIDTH = 100
_BARE = re.compile(r"[A-Za-z0-9_-]+")
_GROUPS = ("rows", "tables", "givens", "measurements", "choices", "steps", "plots")
_ROW_BY_ROW = ("variants", "last_digit", "previous_digit")
_SECTIONS = (*_GROUPS, *_ROW_BY_ROW, "questions")


def dump_document(document: Mapping[str, Any]) -> str:
    heading = {key: value for key, value in document.items() if key not in _SECTIONS}
    lines = list(_pairs(heading))
    for section, entries in document.items():
        if section in _GROUPS:
            for key, entry in entries.items():
                lines += _tables(f"{section}.{_key(key)}", entry)
        elif section in _ROW_BY_ROW:
            rows = (f"{_key(name)} = {_inline(givens)}" for name, givens in entries.items())
            lines += ["", f"[{section}]", *rows]
        elif section in _SECTIONS:
            lines += ["", f"[{section}]", *_pairs(entries)]
    return "\n".join(lines) + "\n"


def _tables(path: str, value: Any) -> Iterator[str]:
    for entry in value if isinstance(value, list) else [value]:
        inner = {key: entry[key] for key in entry if key in ("accept", "require", "series")}
        yield from ("", f"[[{path}]]" if isinstance(value, list) else f"[{path}]")
        yield from _pairs({key: entry[key] for key in entry if key not in inner})
        for key, tables in inner.items():
            yield from _tables(f"{path}.{key}", tables)


def _pairs(entry: Mapping[str, Any], prefix: str = "") -> Iterator[str]:
    for key, value in entry.items():
        name = prefix + _key(key)
        line = f"{name} = {_inline(value)}"
        is_nested = isinstance(value, list) and any(isinstance(v, list | dict) for v in value)
        if isinstance(value, dict) and value and (len(line) > _WIDTH or "\\n" in line):
            yield from _pairs(value, f"{name}.")
        elif isinstance(value, str) and "\n" in value:
            yield f'{name} = """\n' + "\n".join(map(_escaped, value.split("\n"))) + '"""'
        elif is_nested or (isinstance(value, list) and len(line) > _WIDTH and '"' in line):
            yield from (f"{name} = [", *(f"  {_inline(each)}," for each in value), "]")
        else:
            yield line


def _inline(value: Any) -> str:
    if isinstance(value, dict):
        pairs = ", ".join(f"{_key(key)} = {_inline(each)}" for key, each in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_inline, value))}]"
    if isinstance(value, str):
        is_literal = '"' in value and "'" not in value and value.isprintable()
        return f"'{value}'" if is_literal else f'"{_escaped(value)}"'
    return str(value).lower() if isinstance(value, bool) else number_text(value)


def _key(key: str) -> str:
    return key if _BARE.fullmatch(key) else f'"{_escaped(key)}"'


def _escaped(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)[1:-1].replace("\x7f", "\\u007f")
