"""One person's way from a verified launch to their page."""

from typing import Any

from django.conf import settings
from django.contrib import auth
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse

from thermoweb.accounts.forms import LoginForm
from thermoweb.accounts.models import User
from thermoweb.lti import handshake, people
from thermoweb.lti.framing import stay_in_frame
from thermoweb.lti.handshake import Ticket


class Visit:
    def __init__(self, request: HttpRequest, ticket: Ticket) -> None:
        self.request, self.ticket = request, ticket
        self.platform, self.message = ticket.platform, ticket.message
        self.identity = people.identity_of(self.platform, self.message.person)
        self.is_asking = False  # The reply is a form, or leads to one.

    def posted(self, action: str) -> QueryDict | None:
        return self.request.POST if self.request.POST.get("action") == action else None

    def page(self, name: str, **context: Any) -> HttpResponse:
        context |= {"ticket": self.ticket, "launch": self.message}
        return render(self.request, f"lti/{name}.html", context)

    def ask(self, name: str, **context: Any) -> HttpResponse:
        self.is_asking = True
        return self.page(name, **context)

    def redirect_to_next(self, query: str = "") -> HttpResponse | None:
        """After a form has been acted on, so that a reload doesn't send it again.

        None for a browser that refuses our cookie: only a page can carry its ticket.
        """
        if self.request.method != "POST" or not self.ticket.bound:
            return None
        self.is_asking = True
        return redirect(reverse("lti:enter", args=[self.ticket.launch.secret]) + query)

    def login_form(self) -> LoginForm | None:
        """Joins this person to the account that they log in to.

        Without the cookie the launch could be a stranger's, who would gain the account.
        """
        if not self.ticket.bound:
            return None
        form = LoginForm(self.request, self.posted("login"))
        form.fields["username"].widget.attrs.pop("autofocus", None)
        if form.is_valid():
            people.join_accounts(self.identity, form.get_user())
        return form

    def land(self, user: User, route: str, *arguments: int) -> HttpResponse:
        self.ticket.spend()
        auth.login(self.request, user, settings.AUTHENTICATION_BACKENDS[0])
        response = redirect(route, *arguments)
        handshake.remember_landing(self.request, self.ticket.launch, response["Location"])
        stay_in_frame(response, self.platform, self.ticket.launch.frame)
        return response
