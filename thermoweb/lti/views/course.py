"""A course's LMS tab: what is linked, and how its grades are getting there."""

from django.contrib import messages
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from thermoweb.celery import enqueue
from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.effects.recording import recorded
from thermoweb.lti import deliveries, syncing, tasks
from thermoweb.lti.models import Activity, Delivery, Platform
from thermoweb.web.pages import course_page, page_of
from thermoweb.web.requests import M, ids, refusals, still_there

_UNDELIVERED = Q(current=True) & ~Q(state=Delivery.State.SENT)
_DELIVERY_FILTERS = {"current": Q(current=True), "undelivered": _UNDELIVERED, "all": Q()}


@for_teachers
def overview(request: HttpRequest, scope: Scope) -> HttpResponse:
    course, rows = scope.course, deliveries.of_course(scope.course)
    show = request.GET.get("show", "")
    show = show if show in _DELIVERY_FILTERS else "current"
    listed = rows.filter(_DELIVERY_FILTERS[show]).select_related(
        "member__enrolment", "activity__assignment"
    )
    contexts = course.lti_contexts.select_related("platform")
    context = {
        "contexts": contexts.prefetch_related("activities__assignment"),
        "platforms": Platform.objects.filter(active=True),
        "unlinked": course.assignments.filter(lti_activities=None),
        "outside": course.enrolments.filter(active=True, lti_members=None).count(),
        "totals": rows.aggregate(
            current_grades=Count("pk", Q(current=True)), undelivered=Count("pk", _UNDELIVERED)
        ),
        "show": show,
        "page": page_of(request, listed),
    }
    return course_page(request, scope, "lti/course.html", "lti", **context)


@for_teachers
@require_POST
def send_again(request: HttpRequest, scope: Scope) -> HttpResponse:
    rows = deliveries.of_course(scope.course)
    one = Q(pk__in=ids(request.POST, "delivery"))
    count = deliveries.send_again(
        scope.course, rows.filter(_DELIVERY_FILTERS.get(request.POST.get("which", ""), one))
    )
    messages.success(request, _("Grades queued for sending: {count}.").format(count=count))
    return redirect("lti:course", scope.course.pk)


@for_teachers
@require_POST
def sync(request: HttpRequest, scope: Scope) -> HttpResponse:
    with refusals(request):
        context = _pressed(request, scope.course.lti_contexts.all(), "context")
        syncing.ask_for(context)
        enqueue(tasks.sync_context, context.pk)
        messages.success(request, _("The list is being fetched. Reload this page in a moment."))
    return redirect("lti:course", scope.course.pk)


@for_teachers
@require_POST
def unlink(request: HttpRequest, scope: Scope) -> HttpResponse:
    with refusals(request):
        with recorded(scope.course, scope.user, students=[]) as action:
            if "activity" in request.POST:
                activities = Activity.objects.filter(context__course=scope.course)
                activity = _pressed(request, activities, "activity")
                action.reason = _("LMS activity forgotten: {title}").format(title=activity)
                activity.delete()
            else:
                context = _pressed(request, scope.course.lti_contexts.all(), "context")
                action.reason = _("LMS course unlinked: {title}").format(title=context)
                context.delete()
        messages.success(request, _("Unlinked. The students and their work are kept."))
    return redirect("lti:course", scope.course.pk)


def _pressed(request: HttpRequest, rows: QuerySet[M], button: str) -> M:
    gone = _("This was unlinked while your page was open, so nothing was done.")
    return still_there(rows, request.POST, button, gone)
