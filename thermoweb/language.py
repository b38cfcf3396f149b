"""The language in which the present request, sheet or letter is written."""

from django.utils.translation import get_language


def page_language() -> str:
    return (get_language() or "en")[:2]
