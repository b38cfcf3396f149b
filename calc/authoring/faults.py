"""What is wrong with a task, and where."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from calc.errors import DefinitionError
from calc.text import Text, _

Path: TypeAlias = tuple[str | int, ...]


class Excerpt(NamedTuple):
    """A formula in three parts, of which the middle one is at fault."""

    before: str
    marked: str
    after: str


class FormulaError(DefinitionError):
    def __init__(self, text: Text, excerpt: Excerpt | None = None) -> None:
        super().__init__(text)
        self.excerpt = excerpt


@dataclass(frozen=True)
class Fault:
    """``path`` leads through the document's keys and lists, as ``("steps", "power", "unit")``."""

    path: Path
    text: Text
    excerpt: Excerpt | None = None
    line: int | None = None

    @property
    def located(self) -> Text:
        """The text, after as much of its place as is known."""
        keys = (f"[{part + 1}]" if isinstance(part, int) else f".{part[:80]}" for part in self.path)
        place = Text.literal("".join(keys).removeprefix("."))
        if self.excerpt:
            message = _("{place}, character {number}")
            place = message.format(place=place, number=len(self.excerpt.before) + 1)
        text = Text("{place}: {why}").format(place=place, why=self.text) if self.path else self.text
        return _("Line {line}: {why}").format(line=self.line, why=text) if self.line else text


class Ambiguity(Fault):
    """A warning that a formula reads in two ways, and probably not as its author meant.

    A task that has one still loads, with the meaning that it always had, but isn't published anew.
    """


class TaskFileError(DefinitionError):
    """Everything that is wrong with a task's file. ``text`` tells of the first fault."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        super().__init__(faults[0].located)
        self.faults = list(faults)
