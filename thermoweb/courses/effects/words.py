"""An effect in words, for the page that asks first and for the audit log."""

from datetime import datetime
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from thermoweb.courses.effects.snapshot import Kind
from thermoweb.courses.models import Staff
from thermoweb.courses.scales import NATIONAL_LABELS, format_points
from thermoweb.language import time_text


def title_of(kind: Kind) -> str:
    return {
        Kind.TASK_GRADE: _("Grade for the task"),
        Kind.ASSIGNMENT_GRADE: _("Grade for the assignment"),
        Kind.TOTAL: _("Total for the course"),
        Kind.GIVENS: _("Givens"),
        Kind.DEADLINE: _("Deadline"),
        Kind.CLOSING: _("Last day for late work"),
        Kind.ATTEMPTS: _("Attempts"),
        Kind.PLACE: _("Place in the course"),
        Kind.ROLE: _("Role"),
    }[kind]


def change_in_words(kind: Kind, before: Any, after: Any) -> str:
    """Such as ``100 → 80``."""
    if kind is Kind.GIVENS and after and before[0] == after[0]:
        named = _("other numbers in variant {name}").format(name=after[0])
        return named if after[0] else _("other numbers in every variant")
    words = [_in_words(kind, value) for value in (before, after)]
    if kind in (Kind.DEADLINE, Kind.CLOSING) and words[0] == words[1]:  # The zone changed.
        words = [f"{words[0]} (UTC{moment[-6:]})" for moment in (before, after)]
    return " → ".join(words)


def falls(kind: Kind, before: Any, after: Any) -> bool:
    """Whether it is a grade that goes down."""
    if kind is Kind.TOTAL:
        before, after = before and before[0], after and after[0]
    elif kind not in (Kind.TASK_GRADE, Kind.ASSIGNMENT_GRADE):
        return False
    return Decimal(after or 0) < Decimal(before or 0)


def takes_away(kind: Kind, before: Any, after: Any) -> bool:
    """Whether a grade falls, or there is less time or there are fewer attempts."""
    if kind not in (Kind.DEADLINE, Kind.CLOSING, Kind.ATTEMPTS):
        return falls(kind, before, after)
    if before is None or after is None:  # No limit.
        return after is not None
    if kind is Kind.ATTEMPTS:
        return bool(after < before)
    return datetime.fromisoformat(after) < datetime.fromisoformat(before)


def _in_words(kind: Kind, value: Any) -> str:
    if value is None:
        return _nothing(kind)
    match kind:
        case Kind.TOTAL:
            return f"{format_points(Decimal(value[0]))} ({value[1]}, {NATIONAL_LABELS[value[2]]})"
        case Kind.GIVENS:
            return _("variant %(name)s") % {"name": value[0]}
        case Kind.DEADLINE | Kind.CLOSING:
            return time_text(datetime.fromisoformat(value))
        case Kind.ATTEMPTS:
            return str(value)
        case Kind.PLACE if not value[0]:
            return _("takes no part")
        case Kind.PLACE:
            return _("login {login}").format(login=value[1]) if value[1] else _("no account")
        case Kind.ROLE:
            groups = f" ({', '.join(value[1])})" if value[1] else ""
            return f"{Staff.Role(value[0]).label}{groups}"
    return format_points(Decimal(value))


def _nothing(kind: Kind) -> str:
    if kind is Kind.GIVENS:
        return _("no variant")
    if kind in (Kind.DEADLINE, Kind.CLOSING, Kind.ATTEMPTS):
        return _("no limit")
    return _("not in the course") if kind in (Kind.PLACE, Kind.ROLE) else _("no grade")
