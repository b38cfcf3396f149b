"""Every view says who may see it. One that doesn't is refused.

A view under ``for_students``, ``for_members``, ``for_staff`` or ``for_teachers`` is called as
``view(request, scope, …)``. The ids in its URL are loaded into the scope and checked on the way.
"""

import logging
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar

from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.db.models import Model
from django.http import Http404, HttpRequest, HttpResponseBase
from django.template.response import SimpleTemplateResponse
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin

from thermoweb.accounts.models import User
from thermoweb.courses import models
from thermoweb.courses.prepared import Prepared
from thermoweb.courses.scope import Scope, scope_for
from thermoweb.view_types import View

__all__ = [
    "Scope",
    "checks_itself",
    "for_members",
    "for_staff",
    "for_students",
    "for_teachers",
    "public",
    "scope_for",
    "signed_in",
]

logger = logging.getLogger(__name__)
V = TypeVar("V", bound=View)

_ITEM = ("assignment__course", "task", "revision")
_WORK = ("enrolment", *(f"item__{path}" for path in _ITEM))


def _by_id(model: type[Model], *related: str) -> Callable[[int], Model | None]:
    rows = model._default_manager.order_by()
    rows = rows.select_related(*related) if related else rows
    rows = rows.defer(*(f"{path}__source" for path in related if path.endswith("revision")))
    return Prepared(lambda pk: rows.filter(pk=pk)).first


_SOURCES = {
    "course": _by_id(models.Course),
    "assignment": _by_id(models.Assignment, "course"),
    "item": _by_id(models.AssignmentTask, *_ITEM),
    "submission": _by_id(models.Submission, *_WORK, "revision", "revision__task"),
    "attachment": _by_id(models.Attachment, *_WORK),
    "contest": _by_id(models.Contest, *(f"submission__{path}" for path in _WORK)),
    "enrolment": _by_id(models.Enrolment, "course", "group"),
    "extension": _by_id(models.Extension, "assignment__course"),
    "group": _by_id(models.Group, "course"),
    "regrade": _by_id(models.Regrade, "assignment__course"),
    "staff": _by_id(models.Staff, "course"),
    "task": _by_id(models.Task, "course"),
    "team": _by_id(models.Team, "course"),
}
_OWNERS = {
    "contest": ("submission",),
    "submission": ("item", "enrolment"),
    "attachment": ("item", "enrolment"),
    "item": ("assignment",),
    "extension": ("assignment", "enrolment", "group"),
    "regrade": ("assignment",),
    "course": (),
}


def public(view: V) -> V:
    return login_not_required(_declare(view, "public"))


def signed_in(view: V) -> V:
    """For anyone with an account. ``LoginRequiredMiddleware`` turns the others away."""
    return _declare(view, "signed_in")


def checks_itself(view: V) -> V:
    """For a view with a test of its own, made after the login has been checked."""
    return _declare(view, "checks_itself")


def for_students(view: View) -> View:
    return _guard(view, "students", lambda scope: not scope.is_staff)


def for_members(view: View) -> View:
    """For a student, with their own work only, and for the staff."""
    return _guard(view, "members", lambda scope: True)


def for_staff(view: View) -> View:
    """For teachers, and for assistants within their groups."""
    return _guard(view, "staff", lambda scope: scope.is_staff)


def for_teachers(view: View) -> View:
    return _guard(view, "teachers", lambda scope: scope.is_teacher)


def is_declared(view: View) -> bool:
    """Django's ``login_required`` and ``login_not_required`` are declarations too."""
    by_django = hasattr(view, "login_url") or not getattr(view, "login_required", True)
    return by_django or hasattr(view, "access")


class DeclaredAccessMiddleware(MiddlewareMixin):
    def process_view(self, request: HttpRequest, view: View, *_arguments: object) -> None:
        if not is_declared(view):
            logger.error("The view for %s does not say who may see it", request.path)
            raise PermissionDenied


def _declare(view: V, access: str) -> V:
    view.__dict__["access"] = access
    return view


def _guard(view: View, access: str, admits: Callable[[Scope], bool]) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        if not isinstance(request.user, User):
            return redirect_to_login(request.get_full_path())
        objects = _load(kwargs)
        scope = scope_for(request.user, objects["course"], student_first=access == "students")
        if not admits(scope):
            raise PermissionDenied
        _check(scope, objects)
        scope.objects = {**objects, **scope.objects}
        with timezone.override(scope.course.zone):
            response = view(request, scope, **kwargs)
            return response.render() if isinstance(response, SimpleTemplateResponse) else response

    return _declare(guarded, access)


def _load(kwargs: dict[str, Any]) -> dict[str, Any]:
    """Take the ids out of ``kwargs``; return their objects and those objects' owners."""
    objects: dict[str, Any] = {}
    for name, source in _SOURCES.items():
        if (pk := kwargs.pop(f"{name}_id", None)) is not None:
            if (found := source(pk)) is None:
                raise Http404
            _add(objects, name, found)
    if "course" not in objects:
        raise Http404
    return objects


def _add(objects: dict[str, Any], name: str, found: Model) -> None:
    if objects.setdefault(name, found) != found:
        raise Http404
    course = objects.get("course")
    if course and isinstance(found, models.Enrolment) and found.course_id == course.pk:
        found.course = course  # Saves a query.
    for owner in _OWNERS.get(name, ("course",)):
        if (parent := getattr(found, owner)) is not None:
            _add(objects, owner, parent)


def _check(scope: Scope, objects: dict[str, Any]) -> None:
    if "enrolment" in objects and not scope.sees(objects["enrolment"]):
        raise Http404
    if scope.is_teacher:
        return
    if "group" in objects and objects["group"].pk not in scope.group_ids:
        raise Http404
    if scope.is_staff or "assignment" not in objects:
        return
    assignment = objects["assignment"]
    if not assignment.published:
        raise Http404
    early = assignment.opens_at is not None and timezone.now() < assignment.opens_at
    if early and "item" in objects and "submission" not in objects:
        raise PermissionDenied
