"""The list of students, and one student's details."""

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from thermoweb.courses.access import Scope, for_staff, for_teachers
from thermoweb.courses.effects.snapshot import Kind
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Enrolment
from thermoweb.courses.rules import logins
from thermoweb.courses.rules.students import form_team, move_to_group, remove, save_by_hand
from thermoweb.teaching.forms.students import FilterForm, StudentForm
from thermoweb.teaching.views.entry import hand_out
from thermoweb.teaching.views.moving import changing_students, mention_earlier_work, mention_notes
from thermoweb.web.pages import course_page, page_of
from thermoweb.web.requests import ids, posted, refusals
from thermoweb.web.shown import keep_others_edits, require_unchanged

PAGE_SIZE = 200


@for_staff
def students(request: HttpRequest, scope: Scope) -> HttpResponse:
    filters = FilterForm(scope, request.GET)
    found = page_of(request, filters.students().select_related("invitation"), PAGE_SIZE)
    return course_page(
        request,
        scope,
        "teaching/students.html",
        "students",
        filters=filters,
        page_obj=found,
        anyone=scope.students().exists(),
        mail=settings.EMAIL_ENABLED,
    )


@for_staff
@require_POST
def ticked(request: HttpRequest, scope: Scope) -> HttpResponse:
    """Do one thing to the students who are ticked."""
    chosen = scope.students().filter(pk__in=ids(request.POST, "student"))
    button = request.POST.get("action")
    if button not in ("links", "mail") and not scope.is_teacher:
        raise PermissionDenied
    with refusals(request):
        if not chosen.exists():
            raise Refused("empty", _nobody_message(request))
        if button in ("links", "mail"):
            return hand_out(request, scope, list(chosen))
        numbers = dict(chosen.values_list("pk", "list_number"))
        with changing_students(request, scope, numbers.keys()) as action:
            present = list(chosen.select_related("group", "team"))
            warnings = _placed_meanwhile(request, present)
            action.reason = _rearrange(request, scope, present)
            action.warnings += warnings if action.reason else []
        messages.success(request, _("Saved."))
        _mention_new_numbers(request, numbers)
        mention_earlier_work(request, action)
    return redirect("teaching:students", scope.course.pk)


def _nobody_message(request: HttpRequest) -> str:
    if "student" in request.POST:
        return _("Those students are no longer on your list.")
    return _("Tick some students first.")


def _placed_meanwhile(request: HttpRequest, chosen: list[Enrolment]) -> list[str]:
    """Warns where the group or team that this button replaces is not the one that was shown."""
    message = _("While your page was open, {name} was put in “{place}”. Going on replaces that.")
    warnings = []
    for one in chosen:
        group, _space, team = request.POST.get(f"{one.pk}-placed", "").partition(" ")
        replaced = {"move": (group, one.group), "team": (team, one.team)}
        shown, place = replaced.get(request.POST.get("action", ""), ("", None))
        if place and shown not in ("", str(place.pk)):
            warnings.append(message.format(name=one.name, place=place))
    return warnings


def _rearrange(request: HttpRequest, scope: Scope, chosen: list[Enrolment]) -> str:
    """Returns what was done, for the audit log: nothing, if it was so already."""
    match request.POST.get("action"):
        case "team":
            former, team = chosen[0].team, form_team(scope.course, chosen, scope.user)
            return "" if team == former else f"{team}: {_names(chosen)}"
        case "move":
            group = scope.groups().filter(pk__in=ids(request.POST, "group")[:1]).first()
            if group is None:
                raise Refused("gone", _("That group has been deleted. Choose another."))
            if not (moving := [one for one in chosen if one.group != group]):
                return ""
            move_to_group(scope.course, moving, group, scope.user)
            return _("Move to the group {group}: {names}").format(group=group, names=_names(moving))
        case "remove":
            for one in chosen:
                remove(one, scope.user)
            return _("Removal from the course. Submitted work and grades are kept.")
    raise Refused("invalid", _("Choose what to do with those ticked."))


def _names(students: list[Enrolment]) -> str:
    return Truncator(", ".join(one.name for one in students)).chars(200)


def _mention_new_numbers(request: HttpRequest, old: dict[int, int | None]) -> None:
    moved = Enrolment.objects.filter(pk__in=old)
    if new := [f"{one} – {one.list_number}" for one in moved if one.list_number != old[one.pk]]:
        message = _("These list numbers were taken in the group, so they are now: {numbers}.")
        messages.info(request, message.format(numbers=Truncator("; ".join(new)).chars(400)))


@for_teachers
def add(request: HttpRequest, scope: Scope) -> HttpResponse:
    form = StudentForm(Enrolment(course=scope.course), posted(request))
    if form.is_valid():
        with refusals(request, form):
            added = save_by_hand(scope.course, scope.user, form.cleaned_data)
            messages.success(request, _("{name} is added.").format(name=added.name))
            mention_notes(request, added, form.items)
            return redirect("teaching:students", scope.course.pk)
    return course_page(request, scope, "teaching/add_student.html", "students", form=form)


@for_staff
def student(request: HttpRequest, scope: Scope) -> HttpResponse:
    """An assistant may look, preview and hand out a link; a teacher may also edit."""
    one = scope.enrolment
    if request.method != "POST":
        return _student_page(request, scope, StudentForm(one))
    if not scope.is_teacher:
        raise PermissionDenied
    if request.POST.get("action") == "detach":
        return _detach(request, scope)
    with changing_students(request, scope, [one.pk], typed=[Kind.PLACE]) as action:
        one = get_object_or_404(Enrolment, pk=one.pk)
        form, number = StudentForm(one, request.POST), one.list_number
        keep_others_edits(form)
        if form.is_valid() and form.has_changed():
            with refusals(request, form):
                save_by_hand(scope.course, scope.user, form.changes, one)
    if not form.is_valid():
        return _student_page(request, scope, form)
    messages.success(request, _("Saved."))
    if "group" in form.changed_data and "list_number" not in form.changed_data:
        _mention_new_numbers(request, {one.pk: number})
    if {"variant", "team"} & set(form.changed_data):
        mention_notes(request, one, form.items)
    mention_earlier_work(request, action)
    return redirect("teaching:students", scope.course.pk)


def _student_page(request: HttpRequest, scope: Scope, form: StudentForm) -> HttpResponse:
    one = scope.enrolment
    return course_page(
        request,
        scope,
        "teaching/student.html",
        "students",
        form=form,
        student=one,
        items=form.items,
        arrival=one.arrivals.filter(user=one.user_id).last() if one.user_id else None,
        mail=settings.EMAIL_ENABLED and one.email,
    )


def _detach(request: HttpRequest, scope: Scope) -> HttpResponse:
    pk = scope.enrolment.pk
    with refusals(request):
        with changing_students(request, scope, [pk]):
            one = get_object_or_404(Enrolment, pk=pk)
            require_unchanged(request, one.user_id)
            logins.seat(one, None, scope.user)
        messages.success(request, _("The place is free again, and its work is kept."))
    return redirect("teaching:student", pk)
