"""A task with its answer form: the student's own, or a teacher's preview of it."""

import json
import secrets
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_http_methods

from calc.quantities import Role
from thermoweb.accounts.form_tokens import safe_to_redo
from thermoweb.accounts.rescue import keeps_typing, take_rescued
from thermoweb.answers import LIMITS
from thermoweb.courses.access import Scope, for_staff, for_students
from thermoweb.courses.errors import Refused
from thermoweb.courses.rules import attachments, drafts
from thermoweb.courses.rules.givens import store_variants
from thermoweb.courses.rules.marking import policy_for
from thermoweb.courses.rules.terms import late_penalty, standing
from thermoweb.language import page_language
from thermoweb.student.typed import TypedForm, field_stamps
from thermoweb.student.unsent import StoredForm, UnsentWork
from thermoweb.student.views.buttons import answer_button
from thermoweb.student.views.follow_up import follow_up_for
from thermoweb.student.views.history import grade_history
from thermoweb.student.views.script import answer_script
from thermoweb.tabular import ACCEPT
from thermoweb.web.answer_form.answers import AnswerForm
from thermoweb.web.answer_form.names import ANSWER, fields_of, work_from
from thermoweb.web.requests import from_script


@safe_to_redo
@never_cache
@keeps_typing
@for_students
@require_http_methods(["GET", "HEAD", "POST"])
def task(request: HttpRequest, scope: Scope) -> HttpResponse:
    unsent = UnsentWork(scope.enrolment, scope.item)
    if request.method != "POST":
        store_variants(scope.item, [scope.enrolment])
        rescued = take_rescued(request)
        return _page(request, unsent, TypedForm.read(rescued) if rescued else None)
    typed = TypedForm.read(request.POST)
    if from_script(request):
        return answer_script(request, unsent, typed)
    try:
        return answer_button(request, unsent, typed)
    except Refused as refusal:
        messages.error(request, refusal.message)
        return _page(request, unsent, typed)


@for_staff
@require_GET
def preview(request: HttpRequest, scope: Scope) -> HttpResponse:
    return _page(request, UnsentWork(scope.enrolment, scope.item), preview=True)


def _page(
    request: HttpRequest, unsent: UnsentWork, unsaved: TypedForm | None = None, **extra: Any
) -> HttpResponse:
    """The stored form, or else text that has yet to be saved."""
    try:
        problem = unsent.problem
    except Refused as refusal:
        return _unavailable(request, unsent, unsaved, refusal)
    stored, follow_up = unsent.load(), follow_up_for(request)
    fields, against = fields_of(stored.work), stored.typed_against
    shown, seen_readings = field_stamps(fields), _readings_seen_before(unsent, stored)
    if unsaved:
        shown, seen_readings = unsaved.stamps_shown(fields), {}
        fields, against = fields_of(unsaved.work), unsaved.givens
    # The page is about to be typed on in its own language, whatever the draft's was.
    work = work_from(fields | {"language": page_language()})
    earlier = seen_readings | follow_up.displaced
    form = AnswerForm(
        problem, policy_for(unsent.item), work, follow_up.final, earlier, follow_up.runs
    )
    context = {
        "form": form,
        "follow_up": follow_up,
        "key": secrets.token_hex(12),
        "shown": json.dumps(shown),
        "givens_stamp": unsent.givens_stamp,
        "unsaved": unsaved is not None,
        "outdated": bool(fields) and unsent.is_outdated(against),
        "journal_changed": bool(seen_readings),
    }
    return render(request, "student/task.html", context | _surroundings(request, unsent) | extra)


def _unavailable(
    request: HttpRequest, unsent: UnsentWork, unsaved: TypedForm | None, refusal: Refused
) -> HttpResponse:
    work = unsaved.work if unsaved else unsent.load_draft().work
    context = {"item": unsent.item, "reason": refusal.message, "typed": fields_of(work)}
    return render(request, "student/unavailable.html", context)


def _readings_seen_before(unsent: UnsentWork, stored: StoredForm) -> dict[str, str]:
    """By field, where a teammate has changed the journal since this student saved an answer."""
    if not stored.draft.answers:
        return {}
    seen, now = unsent.shared_readings(stored.draft), unsent.shared_readings(stored.work)
    changed = (cell for cell in seen.keys() | now.keys() if seen.get(cell) != now.get(cell))
    return {ANSWER + cell: seen.get(cell, "") for cell in changed}


def _surroundings(request: HttpRequest, unsent: UnsentWork) -> dict[str, Any]:
    enrolment, item = unsent.enrolment, unsent.item
    now, said = standing(enrolment, item), map(str, messages.get_messages(request))
    in_team = unsent.shares_journal and unsent.problem.having(Role.MEASURED)
    return {
        "enrolment": enrolment,
        "item": item,
        "assignment": item.assignment,
        "variant": unsent.givens.variant,
        "standing": now,
        "already_refused": now.refusal and now.refusal.message in said,
        "penalty": late_penalty(item.assignment, now.days_late),
        **grade_history(enrolment, item),
        "team": enrolment.team if in_team else None,
        "team_journal": drafts.journal_of(enrolment, item),
        "earlier_journals": unsent.earlier_journals(),
        "scans": attachments.waiting(enrolment, item),
        "scan_limits": {"files": attachments.MAX_FILES, "megabytes": attachments.MAX_MEGABYTES},
        "table_types": ACCEPT,
        "table_megabytes": LIMITS.size // 2**20,
    }
