from typing import Any

from thermoweb.api.access import Call
from thermoweb.api.errors import require_valid
from thermoweb.api.paging import filtered, page
from thermoweb.api.routing import operation
from thermoweb.api.shapes import assignments as shapes
from thermoweb.api.shapes.base import page_of
from thermoweb.courses.models import Extension
from thermoweb.courses.rules import extensions
from thermoweb.web.assignment_forms import ExtensionForm


@operation(page_of(shapes.Extension), query=shapes.ExtensionQuery)
def list_extensions(call: Call) -> dict[str, Any]:
    """List an assignment's extensions."""
    rows = call.scope.assignment.extensions.select_related("group")
    return page(call, filtered(call, rows, {"student_id": "enrolment", "group": "group__name"}))


@operation(shapes.Extension, status=201, body=shapes.NewExtension)
def grant_extension(call: Call) -> Extension:
    """Give a student or a group more time or more attempts.

    It replaces any extension that they have. Late penalties are worked out again.
    """
    scope = call.scope
    holders = {
        "enrolment": call.referred("student_id", scope.students()),
        "group": call.referred("group", scope.groups(), "name"),
    }
    form = ExtensionForm(scope, call.body | holders)
    require_valid(form)
    return extensions.extend(scope.assignment, call.token.owner, **form.cleaned_data)


@operation(shapes.Extension)
def get_extension(call: Call) -> Extension:
    """Read an extension."""
    return call.scope.extension


@operation(None, status=204)
def withdraw_extension(call: Call) -> None:
    """Withdraw an extension."""
    extensions.withdraw(call.scope.extension, call.token.owner)
