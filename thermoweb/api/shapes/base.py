"""Strict input, and the parts that shapes share."""

from collections.abc import Mapping
from datetime import UTC, datetime
from decimal import Decimal
from functools import cache
from itertools import islice
from typing import Any

from django.http import QueryDict
from django.urls import reverse
from django.utils.dateparse import parse_datetime
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers as s
from rest_framework.exceptions import ErrorDetail
from rest_framework.fields import empty

from thermoweb.api.errors import MAX_FAULTS
from thermoweb.courses.rules.work import MAX_FIELDS

MAX_ID = 2**53 - 1
MAX_PAGE = 500
Field = s.Field[Any, Any, Any, Any]
_JSON_TYPES: tuple[tuple[Any, str, tuple[type, ...]], ...] = (
    (s.BooleanField, "boolean", (bool,)),
    (s.IntegerField, "integer", (int, float)),
    (s.DecimalField, "number", (int, float)),
    (s.CharField | s.ChoiceField | s.DateTimeField, "string", (str,)),
)


class Shape(s.Serializer[Any]):
    pass  # No docstring in a base class: the schema would print it for every shape.


# A field that we don't know is an error: a misspelt deadline must not pass for no deadline.
class _Strict(Shape):
    def to_internal_value(self, data: Any) -> Any:
        if isinstance(data, Mapping):
            found = ((key, [fault]) for key in data if (fault := self.fault(key, data[key])))
            if faults := dict(islice(found, MAX_FAULTS)):
                raise s.ValidationError(faults)
        return super().to_internal_value(data)

    def fault(self, key: str, value: Any) -> ErrorDetail | None:
        if key in self.fields:
            return None
        message = _("There is no such field here. There are: {names}.")
        return ErrorDetail(message.format(names=", ".join(self.fields) or "—"), "unknown")

    @classmethod
    def read(cls, data: Any) -> dict[str, Any]:
        shape = cls(data=data)
        shape.is_valid(raise_exception=True)
        return dict(shape.validated_data)


class Input(_Strict):
    def fault(self, key: str, value: Any) -> ErrorDetail | None:
        field = self.fields.get(key)
        if isinstance(field, s.ListField | s.DictField) and isinstance(value, list | dict):
            # The framework would first read every entry, however many there are.
            limit = getattr(field, "max_length", MAX_FIELDS)
            if len(value) > limit:
                return ErrorDetail(_("At most {limit} entries.").format(limit=limit), "too_long")
        for kinds, name, types in _JSON_TYPES:
            if isinstance(field, kinds) and type(value) not in (*types, type(None)):
                return ErrorDetail(_("The JSON type must be {name}.").format(name=name), "invalid")
        return super().fault(key, value)


class Query(_Strict):
    @classmethod
    def read(cls, data: QueryDict) -> dict[str, Any]:
        if twice := [key for key, values in data.lists() if len(values) > 1]:
            raise s.ValidationError({twice[0]: [_("This is given twice.")]})
        return super().read(data.dict())


class Moment(s.DateTimeField):
    """A time with its offset. Without one it could be hours out, and nobody would be told."""

    def to_internal_value(self, value: Any) -> datetime:
        try:
            moment = parse_datetime(value)
        except ValueError:
            moment = None
        if moment is None or moment.tzinfo is None:
            message = _("Write a time with its offset, like 2027-04-15T23:59:00+03:00.")
            raise s.ValidationError(message)
        if not 2000 <= moment.year <= 2200:
            raise s.ValidationError(_("Check the year."), "range")
        return moment.astimezone(UTC)


class Words(s.CharField):
    """One line of text, spaced as the rules store it."""

    def to_internal_value(self, data: Any) -> str:
        return " ".join(super().to_internal_value(data).split())


@extend_schema_field({"type": ["number", "string", "boolean"]})
class Value(Field):
    """A number, an option's key, or yes or no."""

    def to_representation(self, value: Any) -> Any:
        return value


class Link(s.URLField):
    """The address of a route, for the object that is being shown."""

    def __init__(self, route: str, **kwargs: Any) -> None:
        super().__init__(source="pk", **kwargs)
        self.route = route

    def to_representation(self, value: Any) -> str:
        path = reverse(self.route, args=[value])
        call = self.context.get("call")
        return str(call.request.build_absolute_uri(path)) if call else path


def identifier(**options: Any) -> s.IntegerField:
    return s.IntegerField(min_value=1, max_value=MAX_ID, **options)


def external_id(**options: Any) -> Words:
    return Words(max_length=255, help_text="Your own id for it.", **options)


def weight(default: Any = empty) -> s.DecimalField:
    return s.DecimalField(6, 2, min_value=Decimal(0), required=False, default=default)


def points(help_text: str = "Out of 100; null where there is no grade.", **more: Any) -> Field:
    return s.FloatField(allow_null=True, help_text=help_text, **more)


class PageQuery(Query):
    cursor = s.RegexField(
        r"^[0-9]{1,18}$", default="0", help_text="From an earlier reply. Don't make one up."
    )
    limit = s.IntegerField(min_value=1, max_value=MAX_PAGE, default=100)


class ViewQuery(Query):
    view = s.ChoiceField(
        ("student", "teacher"),
        default="student",
        help_text="`teacher` adds what the student may not see yet, such as reference values.",
    )


@cache
def page_of(row: type[Shape]) -> type[Shape]:
    fields = {
        "results": row(many=True),
        "next": s.URLField(allow_null=True, help_text="The next page; null on the last."),
    }
    return type(f"{row.__name__}Page", (Shape,), fields)
