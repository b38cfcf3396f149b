"""What a group list says."""

from dataclasses import dataclass, field
from typing import NamedTuple

from calc.ciphers import cipher_variant
from calc.text import Text


@dataclass
class Person:
    """``place`` is the row's number, after the sheet's name where a file has several lists."""

    place: str
    name: str
    email: str = ""
    group: str = ""
    cipher: str = ""
    variant: str = ""
    list_number: int | None = None
    lms_ids: dict[str, str] = field(default_factory=dict)
    faults: list[Text] = field(default_factory=list)

    def summary(self) -> dict[str, str | None]:
        """The variant is the one written in the list, or else the cipher's last two digits."""
        return {
            "name": self.name or None,
            "email": self.email or None,
            "group": self.group or None,
            "cipher": self.cipher or None,
            "variant": self.variant or cipher_variant(self.cipher),
        }


class Column(NamedTuple):
    """A column of the file. ``role`` is empty if it isn't read; ``sample`` is one of its cells."""

    number: int
    heading: str
    role: str
    sample: str


@dataclass
class Roster:
    """``columns`` go by ``headings.column_key``. ``skipped`` are rows that name no student."""

    people: list[Person] = field(default_factory=list)
    columns: dict[str, Column] = field(default_factory=dict)
    skipped: list[tuple[str, str]] = field(default_factory=list)
