"""What each button of the answer form does. Whatever is refused, the typed text is kept."""

from dataclasses import replace

from django.http import HttpRequest
from django.utils.translation import gettext as _

from calc.errors import InputError
from thermoweb.answers import LIMITS, read_answers
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Submission
from thermoweb.courses.rules import attachments
from thermoweb.courses.rules.givens import variant_for
from thermoweb.courses.rules.submitting import submit
from thermoweb.language import page_language
from thermoweb.ops.arrival import arrived_at
from thermoweb.student.desk import Conflict, Desk, Stamps
from thermoweb.student.views.outcome import Outcome
from thermoweb.web.answer_form.names import ANSWER, digest, fields_of, with_local_mark, work_from
from thermoweb.web.requests import whole_number


def act(request: HttpRequest, desk: Desk) -> Outcome | Submission:
    """Any button saves the form and takes the files that were picked."""
    outcome = Outcome(work_from(request.POST), Stamps.posted(request.POST))
    outcome.final = request.POST.get("action") == "submit"
    arrival = arrived_at(request)
    try:
        _save(desk, outcome)
        _change_attachments(request, desk)
        if "answer_file" in request.FILES:
            _fill_from_file(request, desk, outcome)
        elif outcome.final:
            # The same page sending the same text is one attempt, however often it arrives.
            key = digest({**fields_of(outcome.work), "": request.POST.get("key", "")})
            return submit(desk.enrolment, desk.item, outcome.work, key, arrival)[0]
        elif request.POST.get("action") in ("upload", "attach") and not request.FILES:
            outcome.refuse(_("Pick a file first."))
    except Conflict as conflict:
        outcome.theirs, outcome.stamps, outcome.saved = conflict.theirs, conflict.stamps, False
        advice = _("Check the form, and press the button again.")
        outcome.refuse(f"{conflict.message} {advice}")
    except Refused as refusal:
        outcome.refuse(refusal.message)
    except InputError as error:
        outcome.refuse(error.text.render(page_language()))
    return outcome


def _save(desk: Desk, outcome: Outcome) -> None:
    """A form that has already saved itself costs the submitting request no second write."""
    unchanged = outcome.stamps.saved == digest(fields_of(outcome.work))
    if not (outcome.final and unchanged) or desk.shares_journal:
        try:
            outcome.stamps = desk.save(outcome.work, outcome.stamps)
        except Conflict:
            # What the student sees and sends may be submitted; the other tab's draft stays.
            if not outcome.final:
                raise
            desk.share(outcome.work, outcome.stamps)
            return
    outcome.saved = True


def _change_attachments(request: HttpRequest, desk: Desk) -> None:
    if unwanted := whole_number(request.POST, "detach"):
        for attachment in attachments.waiting(desk.enrolment, desk.item).filter(pk=unwanted):
            attachments.detach(attachment)
    for upload in request.FILES.getlist("scans"):
        attachments.attach(desk.enrolment, desk.item, upload)


def _fill_from_file(request: HttpRequest, desk: Desk, outcome: Outcome) -> None:
    """A file only fills the form, even under the submit button: the student reviews it first."""
    upload, language = request.FILES.getlist("answer_file")[0], outcome.work.language
    variant = variant_for(desk.enrolment, desk.item) or ""
    content = upload.read(LIMITS.size + 1)
    read = read_answers(content, desk.problem, language, name=upload.name or "", variant=variant)
    found, typed = with_local_mark(desk.problem, read.answers, language), outcome.work.answers
    outcome.warnings = [text.render(page_language()) for text in (*read.faults, *read.warnings)]
    outcome.others = {ANSWER + key: typed[key] for key in found if key in typed}
    outcome.work = replace(outcome.work, answers={**typed, **found})
    outcome.saved = False
    outcome.stamps = desk.save(outcome.work, outcome.stamps)
    outcome.saved = True
    message = _("Fields filled from the file: {count}. Check them, and then submit.")
    outcome.message = message.format(count=len(found))
