from decimal import Decimal

from django import template

from thermoweb.courses.scales import format_points

register = template.Library()


@register.filter
def points(value: object) -> str:
    """A grade as it is written everywhere, or a dash for none."""
    return format_points(value) if isinstance(value, Decimal) else "–"
