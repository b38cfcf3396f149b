"""The administrator's pages: registrations, invitations and keys."""

from collections.abc import Callable
from functools import wraps

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from thermoweb.accounts.access import current_user
from thermoweb.courses.access import checks_itself
from thermoweb.lti import adapter, keys, registration
from thermoweb.lti.forms import InvitationForm, PlatformForm
from thermoweb.lti.models import Platform
from thermoweb.lti.tool import Tool
from thermoweb.web.requests import ids, posted

View = Callable[..., HttpResponse]


def _for_administrators(view: View) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, **kwargs: int) -> HttpResponse:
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
        return render(request, "lti/invitation.html", {"address": address, "days": days})
    context = {
        "form": form,
        "platforms": Platform.objects.annotate(courses=Count("contexts")).order_by("name", "pk"),
        "invitations": registration.open_invitations(),
        "keys": [(key, adapter.public_jwk(key)["kid"]) for key in keys.published_keys()],
        "signing": keys.signing_key(),
        "tool": tool,
    }
    return render(request, "lti/platforms.html", context)


@_for_administrators
def platform(request: HttpRequest, platform_id: int | None = None) -> HttpResponse:
    known = None if platform_id is None else get_object_or_404(Platform, pk=platform_id)
    removable = known is not None and not known.contexts.exists()
    if known and removable and "delete" in request.POST:
        known.delete()
        messages.success(request, _("Deleted."))
        return redirect("lti:platforms")
    context = {"title": str(known or ""), "removable": removable, "tool": Tool(request)}
    form = PlatformForm(posted(request), instance=known)
    if form.is_valid():
        form.save()
        messages.success(request, _("Saved."))
        return redirect("lti:platforms")
    return render(request, "lti/platform.html", context | {"form": form})


@_for_administrators
@require_POST
def withdraw(request: HttpRequest) -> HttpResponse:
    registration.open_invitations().filter(pk__in=ids(request.POST, "invitation")).update(used=True)
    return redirect("lti:platforms")


@_for_administrators
@require_POST
def rotate(request: HttpRequest) -> HttpResponse:
    if "now" in request.POST:
        keys.replace_now()
    else:
        keys.rotate()
    messages.success(request, _("The new key is published."))
    return redirect("lti:platforms")
