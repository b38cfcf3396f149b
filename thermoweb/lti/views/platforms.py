"""The administrator's pages: registrations, invitations and keys."""

from functools import wraps

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Count
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from thermoweb.accounts.access import current_user
from thermoweb.courses.access import checks_itself
from thermoweb.courses.errors import Refused
from thermoweb.lti import adapter, keys, registration
from thermoweb.lti.forms import InvitationForm, PlatformForm
from thermoweb.lti.models import Platform
from thermoweb.lti.tool import Tool
from thermoweb.view_types import View
from thermoweb.web.once import kept_page
from thermoweb.web.requests import ids, posted, refusals
from thermoweb.web.shown import keep_others_edits, require_unchanged


def _for_administrators(view: View) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, **kwargs: int) -> HttpResponseBase:
        if not current_user(request).is_staff:
            raise PermissionDenied
        return view(request, **kwargs)

    return checks_itself(guarded)


@_for_administrators
@never_cache
def platforms(request: HttpRequest) -> HttpResponse:
    form, tool = InvitationForm(posted(request)), Tool(request)
    if form.is_valid():
        secret = registration.invite(**form.cleaned_data, actor=current_user(request))
        address = tool.site + reverse("lti:register", args=[secret])
        days = registration.LIFETIME.days
        page = render(request, "lti/invitation.html", {"address": address, "days": days})
        return kept_page(request, page)
    published = keys.published_keys()
    context = {
        "form": form,
        "platforms": Platform.objects.annotate(courses=Count("contexts")).order_by("name", "pk"),
        "invitations": registration.open_invitations(),
        "keys": [(key, adapter.public_jwk(key)["kid"]) for key in published],
        "key_ids": [key.pk for key in published],
        "signing": keys.signing_key(),
        "tool": tool,
    }
    return render(request, "lti/platforms.html", context)


@_for_administrators
def platform(request: HttpRequest, platform_id: int | None = None) -> HttpResponse:
    if request.method != "POST":
        known = None if platform_id is None else get_object_or_404(Platform, pk=platform_id)
        return _platform_page(request, PlatformForm(instance=known))
    with refusals(request), transaction.atomic():
        known = None if platform_id is None else _locked(platform_id)
        if known and "delete" in request.POST:
            _delete(known)
            messages.success(request, _("Deleted."))
        else:
            form = PlatformForm(request.POST, instance=known)
            keep_others_edits(form)
            if not form.is_valid():
                return _platform_page(request, form)
            form.save()
            messages.success(request, _("Saved."))
    return redirect("lti:platforms")


def _platform_page(request: HttpRequest, form: PlatformForm) -> HttpResponse:
    context = {
        "form": form,
        "title": form.initial.get("name", ""),
        "removable": form.instance.pk and not form.instance.contexts.exists(),
        "tool": Tool(request),
    }
    return render(request, "lti/platform.html", context)


def _locked(platform_id: int) -> Platform:
    if known := Platform.objects.select_for_update().filter(pk=platform_id).first():
        return known
    raise Refused("gone", _("This registration was deleted while your page was open."))


def _delete(known: Platform) -> None:
    if known.contexts.exists():
        message = _("A course is linked through this LMS, so it is kept. You can switch it off.")
        raise Refused("in_use", message)
    known.delete()


@_for_administrators
@require_POST
def withdraw(request: HttpRequest) -> HttpResponse:
    chosen = registration.open_invitations().filter(pk__in=ids(request.POST, "invitation"))
    if chosen.update(used=True):
        messages.success(request, _("The invitation is withdrawn."))
    else:
        message = _("This invitation is not open. If it was used, its LMS is listed below.")
        messages.warning(request, message)
    return redirect("lti:platforms")


@_for_administrators
@require_POST
def rotate(request: HttpRequest) -> HttpResponse:
    with refusals(request):
        require_unchanged(request, [key.pk for key in keys.published_keys()])
        if "now" in request.POST:
            keys.replace_now()
        elif not keys.rotate():
            raise Refused("waiting", _("A new key is already published, and waits for its day."))
        messages.success(request, _("The new key is published."))
    return redirect("lti:platforms")
