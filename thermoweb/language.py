"""The language of the present request, sheet or letter, and how numbers and times are written."""

from datetime import datetime

from django.utils.translation import get_language

TIME_FORMAT = "%d.%m.%Y %H:%M"


def page_language() -> str:
    return (get_language() or "en")[:2]


def with_decimal_mark(number: str, language: str) -> str:
    """``2.5`` is ``2,5`` in Ukrainian and Russian."""
    return number if language == "en" else number.replace(".", ",")


def time_text(moment: datetime) -> str:
    """``31.12.2030 23:59`` in every language, in the zone that ``moment`` has."""
    return moment.strftime(TIME_FORMAT)
