"""A teacher's launch: linking the course, and choosing assignments."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpResponse
from django.utils.translation import gettext as _

from thermoweb.celery import enqueue
from thermoweb.courses.effects.recording import recorded
from thermoweb.courses.models import Course, Staff
from thermoweb.courses.rules.setting_up import start_course
from thermoweb.language import page_language
from thermoweb.lti import adapter, linking, people, tasks
from thermoweb.lti.forms import AssignmentsForm
from thermoweb.lti.models import Context
from thermoweb.lti.tool import Tool
from thermoweb.lti.views.visit import Visit
from thermoweb.ops.security import allow
from thermoweb.web.course_forms import NewCourseForm
from thermoweb.web.requests import picked


def link_course(visit: Visit) -> HttpResponse | None:
    """The page that asks which course this is, or nothing once it has been answered."""
    login = visit.login_form()
    courses = linking.courses_taught_by(visit.identity.user)
    initial = {"title": visit.message.context_title, "language": page_language()}
    form = NewCourseForm(visit.posted("new"), initial=initial)
    if form.is_valid():
        teacher = people.account_of(visit.identity, visit.message)
        with transaction.atomic():
            if not _link_and_sync(visit, start_course(teacher, **form.cleaned_data)):
                transaction.set_rollback(True)
        return None
    if data := visit.posted("existing"):
        people.account_of(visit.identity, visit.message)
        _link_and_sync(visit, picked(courses, data, "course"))
        return None
    if login and login.is_valid() and (next_page := visit.redirect_to_next("?joined")):
        return next_page
    joined = "joined" in visit.request.GET
    return visit.ask("link_course", form=form, courses=courses, login=login, joined=joined)


def _link_and_sync(visit: Visit, course: Course) -> bool:
    with recorded(course, visit.identity.user, students=[]) as action:
        created = linking.link_course(visit.platform, visit.message, course)
        if created and (context := linking.find_context(visit.platform, visit.message)):
            action.reason = _("LMS course linked: {title}").format(title=context)
            enqueue(tasks.sync_context, context.pk)
    return created


def arrive(visit: Visit, context: Context) -> HttpResponse:
    staff = people.admit_staff(context, visit.identity, visit.message)
    offered = context.course.assignments.all()
    if visit.message.is_deep_link:
        form = AssignmentsForm(offered, visit.message.accepts_several, visit.posted("choose"))
        if form.is_valid() or visit.posted("cancel"):
            return _return_choice(visit, form)
        return visit.ask("choose", form=form, course=context.course, offered=offered)
    form = AssignmentsForm(offered, False, visit.posted("choose"))
    may_choose = staff.role == Staff.Role.TEACHER and offered.exists()
    chosen = form.chosen()[0] if may_choose and form.is_valid() else None
    if activity := linking.find_activity(context, visit.message, chosen):
        if chosen and chosen != activity.assignment:
            message = _("Someone chose “{title}” for this activity first, and that choice stays.")
            messages.warning(visit.request, message.format(title=activity.assignment.title))
        return visit.land(staff.user, "teaching:assignment", activity.assignment_id)
    if may_choose and not visit.posted("cancel"):
        return visit.ask("choose", form=form, course=context.course, offered=offered)
    return visit.land(staff.user, "teaching:course", context.course_id)


def _return_choice(visit: Visit, form: AssignmentsForm) -> HttpResponse:
    chosen = form.chosen() if form.is_valid() else []
    launch_url = Tool(visit.request).launch_url
    answer = adapter.deep_link_answer(visit.platform, visit.message, chosen, launch_url)
    return allow(visit.page("return", answer=answer), form_action=visit.platform.origins)
