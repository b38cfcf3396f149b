"""A task's words in its languages: one field for each in the editor, one value in the document."""

from collections.abc import Mapping
from typing import Any

from calc.errors import InputError
from calc.text import phrase


def merged(versions: Mapping[str, Any]) -> Any:
    """One value from each language's text, list or table of texts. The first language leads."""
    first = next(iter(versions.values()))
    if all(version == first for version in versions.values()):
        return first
    if isinstance(first, str):
        return dict(versions)
    if any(_outline(version) != _outline(first) for version in versions.values()):
        raise InputError(phrase("Every language needs the same entries here, line for line."))
    if isinstance(first, dict):
        return {key: merged({lang: each[key] for lang, each in versions.items()}) for key in first}
    lines = zip(*versions.values(), strict=True)
    return [merged(dict(zip(versions, line, strict=True))) for line in lines]


def in_language(text: Any, language: str) -> Any:
    """One language's version of a text, or of each in a list."""
    if isinstance(text, list):
        return [in_language(each, language) for each in text]
    return text.get(language, next(iter(text.values()))) if isinstance(text, dict) else text


def _outline(version: Any) -> object:
    if isinstance(version, dict):
        return set(version)
    return [each if isinstance(each, float) else None for each in version]
