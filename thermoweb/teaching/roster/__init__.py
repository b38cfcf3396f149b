"""Group lists. Reading one needs no database; ``plan`` compares it with a course and applies it."""

from thermoweb.teaching.roster.people import Person, Roster
from thermoweb.teaching.roster.reading import read_roster

__all__ = ["Person", "Roster", "read_roster"]
