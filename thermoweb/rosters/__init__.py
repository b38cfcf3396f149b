"""Group lists. Reading one needs no database."""

from thermoweb.rosters.people import Person, Roster
from thermoweb.rosters.reading import read_roster

__all__ = ["Person", "Roster", "read_roster"]
