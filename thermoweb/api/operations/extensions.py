from typing import Any

from thermoweb.api import etags
from thermoweb.api.access import Call
from thermoweb.api.errors import require_valid
from thermoweb.api.paging import filtered, page
from thermoweb.api.routing import operation
from thermoweb.api.shapes import assignments as shapes
from thermoweb.api.shapes.base import page_of
from thermoweb.courses.models import Extension
from thermoweb.courses.rules import extensions
from thermoweb.web.assignment_forms import ExtensionForm


def _list_etag(call: Call) -> str:
    rows = call.scope.assignment.extensions.all()
    return etags.etag_of_list(rows, "due_at", "extra_attempts", "reason")


def _holders(call: Call) -> dict[str, Any]:
    return {
        "enrolment": call.referred("student_id", call.scope.students()),
        "group": call.referred("group", call.scope.groups(), "name"),
    }


def _replaced_etags(call: Call) -> list[str]:
    held = call.scope.assignment.extensions.filter(**_holders(call))
    return [_list_etag(call), *(etags.etag_of(shapes.Extension, one) for one in held)]


_REPLACED = etags.IfMatch(
    "The `ETag` of the extension that is replaced, or of the list of extensions.", _replaced_etags
)


@operation(page_of(shapes.Extension), query=shapes.ExtensionQuery, has_etag=True)
def list_extensions(call: Call) -> dict[str, Any]:
    """List an assignment's extensions.

    The `ETag` names all of them, whatever the page and the filters.
    """
    call.etag = _list_etag(call)
    rows = call.scope.assignment.extensions.select_related("group")
    return page(call, filtered(call, rows, {"student_id": "enrolment", "group": "group__name"}))


@operation(
    shapes.Extension, status=201, body=shapes.NewExtension, has_etag=True, if_match=_REPLACED
)
def grant_extension(call: Call) -> Extension:
    """Give a student or a group more time or more attempts.

    It replaces any extension that they have. Late penalties are worked out again.
    """
    scope = call.scope
    form = ExtensionForm(scope, call.body | _holders(call))
    require_valid(form)
    return extensions.extend(scope.assignment, call.token.owner, **form.cleaned_data)


@operation(shapes.Extension, has_etag=True)
def get_extension(call: Call) -> Extension:
    """Read an extension."""
    return call.scope.extension


@operation(None, status=204, if_match=etags.if_unchanged("extension", shapes.Extension))
def withdraw_extension(call: Call) -> None:
    """Withdraw an extension."""
    extensions.withdraw(call.scope.extension, call.token.owner)
