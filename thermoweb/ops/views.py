"""The health endpoint, and the page for those who look after the site."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from thermoweb.accounts.access import current_user
from thermoweb.courses.access import checks_itself, public
from thermoweb.ops import backlog, health


@public
@never_cache
@require_safe
def check_health(request: HttpRequest) -> JsonResponse:
    """200 while submissions can be accepted; with ``?strict``, only while they are marked too."""
    checks = health.checks()
    status = "ok" if all(checks.values()) else "degraded" if checks["database"] else "down"
    passed = status == "ok" or (status == "degraded" and "strict" not in request.GET)
    return JsonResponse({"status": status, "checks": checks}, status=200 if passed else 503)


@checks_itself
@never_cache
def show_status(request: HttpRequest) -> HttpResponse:
    if not current_user(request).is_staff:
        raise PermissionDenied
    if request.method == "POST":
        _retry(request)
        return redirect("ops:status")
    depths = health.queue_depths()
    queues = [
        {"name": name, "depth": depths and depths[name], "seen": seen, "ok": health.is_recent(seen)}
        for name, seen in health.last_worked().items()
    ]
    context = {"broker": depths is not None, "queues": queues, "backlogs": backlog.backlogs()}
    return render(request, "ops/status.html", context)


def _retry(request: HttpRequest) -> None:
    queued, refused = backlog.retry_failed()
    if queued:
        messages.success(request, _("Queued again: {count}.").format(count=queued))
    if refused:
        message = _("Not queued, because the student has no attempt left: {count}.")
        messages.warning(request, message.format(count=refused))
    if not queued and not refused:
        messages.info(request, _("Nothing is left to retry."))
