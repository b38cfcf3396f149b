"""A student's launch: finding their place, and asking what the LMS did not say."""

from django.http import HttpResponse
from django.utils.translation import gettext as _

from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Enrolment
from thermoweb.courses.rules import logins
from thermoweb.lti import linking, people, places
from thermoweb.lti.forms import IntroductionForm
from thermoweb.lti.models import Context
from thermoweb.lti.views.visit import Visit


def arrive(visit: Visit, context: Context) -> HttpResponse:
    person = visit.message.person
    match = places.match(context, visit.identity, person)
    if match.doubtful and visit.posted("namesake"):
        match = places.Match()
    if match.place and _is_anothers(match.place, visit):
        login = visit.login_form()
        if login and login.is_valid():
            match = places.match(context, visit.identity, person)
        if match.place and _is_anothers(match.place, visit):
            return visit.ask("claim", login=login, match=match)
    place = places.settle(context, visit.identity, person, match.place).enrolment
    if not place.active:
        raise Refused("inactive", _("Your teacher has taken you off this course's list."))
    activity = linking.find_activity(context, visit.message)
    form = IntroductionForm(place, visit.posted("introduce"))
    if form.fields:
        if not form.is_valid():
            next_page = None if form.is_bound else visit.redirect_to_next()
            return next_page or visit.ask("introduce", form=form)
        data = form.cleaned_data
        places.introduce(place, data.get("name", ""), data.get("cipher", ""))
    user = people.account_of(visit.identity, visit.message, place.name)
    if place.user_id != user.pk:
        places.seat(place, user)
    if activity is None:
        return visit.land(user, "courses:home")
    if not activity.assignment.published:
        return visit.page("not_ready")
    return visit.land(user, "courses:assignment", activity.assignment_id)


def _is_anothers(place: Enrolment, visit: Visit) -> bool:
    """An account that is in use is never entered, or put aside, on the LMS's word alone."""
    if place.user_id == visit.identity.user_id or not logins.has_entered(place.user):
        return False
    visit.identity.refresh_from_db()  # The first of two clicks may just have made the account.
    return place.user_id != visit.identity.user_id
