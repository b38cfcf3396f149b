"""Logging in and out, passwords, and the language switch."""

from typing import Any

from django.conf import settings
from django.contrib import auth, messages
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required, login_required
from django.contrib.auth.forms import AuthenticationForm, PasswordChangeForm, SetPasswordForm
from django.http import HttpRequest, HttpResponse, HttpResponseBase, HttpResponseRedirect
from django.shortcuts import redirect, render
from django.utils.decorators import method_decorator
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views import i18n
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from thermoweb.accounts import links, rescue
from thermoweb.accounts.access import current_user
from thermoweb.accounts.backends import MAX_NAMESAKES
from thermoweb.accounts.form_tokens import handles_repeats, logs_in
from thermoweb.accounts.forms import EmailForm, LoginForm, ResetForm
from thermoweb.accounts.models import User
from thermoweb.accounts.tasks import send_reset
from thermoweb.celery import enqueue


@method_decorator(handles_repeats, "dispatch")
class LoginView(auth_views.LoginView):
    template_name = "accounts/login.html"
    form_class = LoginForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        rescued = self.request.POST.get(rescue.FIELD, "")
        return super().get_context_data(**kwargs) | {rescue.FIELD: rescued}

    def form_valid(self, form: AuthenticationForm) -> HttpResponse:
        super().form_valid(form)
        return self.lead_on()

    def lead_on(self) -> HttpResponse:
        wanted, typed = self.get_success_url(), self.request.POST.get(rescue.FIELD, "")
        return HttpResponseRedirect(rescue.keep(self.request, wanted, typed) or wanted)


@handles_repeats
@login_not_required
@require_POST
def log_out(request: HttpRequest) -> HttpResponse:
    auth.logout(request)
    return redirect("accounts:login")


@handles_repeats
@login_not_required
@require_POST
def set_language(request: HttpRequest) -> HttpResponse:
    language = request.POST.get("language", "")
    if isinstance(request.user, User) and language in dict(settings.LANGUAGES):
        request.user.language = language
        request.user.save(update_fields=["language"])
    return i18n.set_language(request)


@logs_in
@login_required
@sensitive_post_parameters()
def profile(request: HttpRequest) -> HttpResponse:
    """Shows the login; changes the e-mail address; changes the password or sets a first one."""
    user, posted = current_user(request), request.POST if request.method == "POST" else None
    readdressing = "email" in request.POST
    address = EmailForm(user, posted if readdressing else None)
    form_class = PasswordChangeForm if user.has_usable_password() else SetPasswordForm
    form = form_class(user, None if readdressing else posted)
    if address.is_valid():
        links.change_email(user, address.cleaned_data["email"], User.EmailSource.OWNER)
        messages.success(request, _("Your e-mail address is saved."))
    elif form.is_valid():
        links.change_password(user, form.cleaned_data["new_password1"])
        auth.update_session_auth_hash(request, user)
        messages.success(request, _("Your password is saved."))
    else:
        context = {"form": form, "address": address, "mail": settings.EMAIL_ENABLED}
        return render(request, "accounts/profile.html", context)
    return redirect("accounts:profile")


@logs_in
@login_not_required
@never_cache
@sensitive_post_parameters()
def enter(request: HttpRequest, token: str) -> HttpResponse:
    """Where a one-time link leads."""
    link = links.find_link(token)
    if link is None:
        return render(request, "accounts/link_spent.html", status=410)
    form = SetPasswordForm(link.user, request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(
            request, "accounts/enter.html", {"form": form, "person": link.user, "token": token}
        )
    if not links.use_link(link, form.cleaned_data["new_password1"]):
        return render(request, "accounts/link_spent.html", status=410)
    auth.login(request, link.user, settings.AUTHENTICATION_BACKENDS[0])
    saved = _("Your password is saved. Next time, log in as {login}.")
    messages.success(request, saved.format(login=link.user.username))
    return redirect(settings.LOGIN_REDIRECT_URL)


@login_not_required
def reset(request: HttpRequest) -> HttpResponse:
    """Mails a link, and answers alike whether or not the account exists."""
    form = ResetForm(request.POST if request.method == "POST" else None)
    if settings.EMAIL_ENABLED and form.is_valid():
        site = settings.SITE_URL or request.build_absolute_uri("/").rstrip("/")
        for user in User.objects.known_as(form.cleaned_data["login"])[:MAX_NAMESAKES]:
            if links.may_reset(user):
                enqueue(send_reset, user.pk, site, get_language())
        messages.success(
            request, _("If that account has an e-mail address, we have sent a link to it.")
        )
        return redirect("accounts:login")
    context = {"form": form, "mail": settings.EMAIL_ENABLED}
    return render(request, "accounts/reset.html", context)


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponseBase:
    """A form with a stale token. Text typed on our own page is handed back."""
    view = request.resolver_match.func if request.resolver_match else None
    origin = request.headers.get("Origin")
    ours = origin is None or origin.partition("://")[2] == request.get_host()
    if ours and _repeats_login(request):
        return LoginView(request=request).lead_on()
    if ours and view and rescue.can_rescue(request, view):
        return rescue.rescue(request)
    return render(request, "accounts/form_expired.html", status=403)


def _repeats_login(request: HttpRequest) -> bool:
    """The first click has logged this person in, and so outdated the page's token."""
    if not request.resolver_match or request.resolver_match.view_name != "accounts:login":
        return False
    named = User.objects.known_as(request.POST.get("username", ""))
    return named.filter(pk=request.user.pk or 0).exists()
