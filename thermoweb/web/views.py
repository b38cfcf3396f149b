"""Pages that follow another page's form."""

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from thermoweb.accounts import rescue
from thermoweb.accounts import views as accounts
from thermoweb.courses.access import signed_in
from thermoweb.web import once
from thermoweb.web.asking import carried


@signed_in
@require_safe
def resend(request: HttpRequest) -> HttpResponse:
    """Offers a form that met an expired login."""
    if not (form := rescue.held(request)):
        return redirect("/")
    address, typed = form
    rescue.warn_of_files(request, typed.getlist(rescue.FILES_LEFT))
    fields = carried(typed, without=[rescue.FILES_LEFT])
    return render(request, "web/resend.html", {"address": address, "carried": fields})


@never_cache
@signed_in
@require_safe
def kept(request: HttpRequest, name: str) -> HttpResponse:
    if page := once.page_kept_as(request, name):
        return HttpResponse(page)
    minutes = once.PAGE_LIFETIME.seconds // 60
    return render(request, "web/gone.html", {"minutes": minutes}, status=410)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponseBase:
    return once.repeat_after_login(request) or accounts.csrf_failure(request, reason)
