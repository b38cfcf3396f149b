"""Reading the tables of a document strictly, and noting each fault with its place."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from calc.authoring import limits
from calc.authoring.faults import Fault, FormulaError, Path
from calc.authoring.names import likeness, name_fault
from calc.errors import CalcError, InputError
from calc.task import unknown_name
from calc.text import LANGUAGES, Text, _
from calc.units import canonical_unit

T = TypeVar("T")
D = TypeVar("D")
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff]")
MISSING = _("This must be filled in.")


class Entry:
    """One table of a document. A value that can't be read is noted, and a default stands in."""

    def __init__(self, values: Any, path: Path, faults: list[Fault]) -> None:
        self.path, self.faults = path, faults
        self.values: Mapping[str, Any] = values if isinstance(values, dict) else {}
        if not isinstance(values, dict):
            self.fault(_("A table of keys and values is expected here."))

    def __contains__(self, key: str) -> bool:
        return key in self.values

    @property
    def has_too_many_faults(self) -> bool:
        """Suggesting names is slow, so a hopeless document isn't read to its end."""
        return len(self.faults) >= limits.FAULTS

    def fault(self, text: Text, *keys: str | int) -> None:
        self.faults.append(Fault((*self.path, *keys), text))

    @contextmanager
    def blaming(self, *keys: str | int) -> Iterator[None]:
        """Note an error that is raised within as a fault at these keys, and go on."""
        try:
            yield
        except CalcError as error:
            excerpt = error.excerpt if isinstance(error, FormulaError) else None
            self.faults.append(Fault((*self.path, *keys), error.text, excerpt))

    def allow(self, *keys: str) -> None:
        for key in self.values:
            if key not in keys and not self.has_too_many_faults:
                self.fault(unknown_name(key[: limits.NAME_LENGTH], keys), key)

    def require(self, *keys: str) -> None:
        for key in keys:
            if self.values.get(key, "") == "":
                self.fault(MISSING, key)

    def get(self, key: str, read: Callable[[Any], T], default: D) -> T | D:
        if key in self.values:
            with self.blaming(key):
                return read(self.values[key])
        return default

    def table(self, key: str) -> "Entry":
        return Entry(self.values.get(key, {}), (*self.path, key), self.faults)

    def tables(self, key: str, limit: int = limits.ENTRIES) -> list["Entry"]:
        """The table under the key, or each of a list of tables."""
        if not isinstance(self.values.get(key, []), list):
            return [self.table(key)]
        listed: list[Any] = self.get(key, list_of(lambda values: values, limit), [])
        return [Entry(each, (*self.path, key, n), self.faults) for n, each in enumerate(listed)]

    def names(self, limit: int) -> list[str]:
        """The keys, which are names of the author's choosing."""
        if len(self.values) > limit:
            self.fault(too_many(limit))
            return []
        found: dict[str, str] = {}
        for name in self.values:
            if fault := name_fault(name) or twin_fault(name, found):
                self.fault(fault, name)
        return list(found.values())


def twin_fault(name: str, found: dict[str, str]) -> Text | None:
    """Add the name to those ``found``, unless another of them looks the same."""
    if found.setdefault(likeness(name), name) == name:
        return None
    return _("“{name}” looks the same as another name.").format(name=name)


def too_many(limit: int) -> Text:
    return _("There may be up to {limit} of these.").format(limit=limit)


def string(value: Any, limit: int = limits.LABEL_LENGTH) -> str:
    if not isinstance(value, str) or _CONTROL.search(value):
        raise InputError(_("Plain text in quotes is expected here."))
    if len(value) > limit:
        raise InputError(_("This may have up to {limit} characters.").format(limit=limit))
    return value


def label(value: Any, limit: int = limits.LABEL_LENGTH) -> Text:
    """One text for every reader, or one for each language."""
    if not isinstance(value, dict):
        return Text.literal(string(value, limit))
    if not value or not set(value) <= set(LANGUAGES):
        raise InputError(_("The languages of a text are uk, ru and en."))
    return Text.literal({language: string(words, limit) for language, words in value.items()})


def prose(value: Any) -> Text:
    return label(value, limits.TEXT_LENGTH)


def number(value: Any) -> float:
    if type(value) not in (int, float):
        raise InputError(_("A number without quotes is expected here."))
    if not abs(value) <= limits.LARGEST_NUMBER:
        raise InputError(_("This number is too large."))
    return float(value)


def between(low: float, high: float, *, whole: bool = False) -> Callable[[Any], float]:
    def read(value: Any) -> float:
        if not low <= number(value) <= high:
            message = _("This must be from {low} to {high}.")
            raise InputError(message.format(low=float(low), high=float(high)))
        if whole and value % 1:
            raise InputError(_("A whole number is expected here."))
        return float(value)

    return read


def flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise InputError(_("Write true or false here."))
    return value


def unit(value: Any) -> str:
    return canonical_unit(string(value), "en")


def one_of(words: Sequence[T]) -> Callable[[Any], T]:
    def read(value: Any) -> T:
        if value not in words:
            raise InputError(
                _("Pick one of: {options}.").format(options=", ".join(map(str, words)))
            )
        return words[words.index(value)]

    return read


def list_of(read: Callable[[Any], T], limit: int) -> Callable[[Any], list[T]]:
    def read_all(values: Any) -> list[T]:
        if not isinstance(values, list):
            raise InputError(_("A list in square brackets is expected here."))
        if len(values) > limit:
            raise InputError(too_many(limit))
        return [read(value) for value in values]

    return read_all
