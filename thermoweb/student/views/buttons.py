"""What each button of the answer form does. Whatever is refused, the typed text is kept."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from calc.errors import InputError
from thermoweb.accounts.rescue import picked_files, warn_of_files
from thermoweb.answers import LIMITS, read_answers
from thermoweb.courses.errors import Refused, Unreadable
from thermoweb.courses.rules import attachments, drafts
from thermoweb.courses.rules.task_stamps import TASK_CHANGED
from thermoweb.courses.rules.work import Work
from thermoweb.courses.stamps import stamp_of
from thermoweb.language import page_language
from thermoweb.ops.arrival import arrived_at
from thermoweb.student.typed import TypedForm
from thermoweb.student.unsent import UnsentWork
from thermoweb.student.views.follow_up import FollowUp, redirect_with
from thermoweb.student.views.handing_in import hand_in, needs_saving
from thermoweb.web.answer_form.names import ANSWER, fields_of, labels_of, with_local_mark
from thermoweb.web.requests import ids, whole_number
from thermoweb.web.shown import Clash, ask_about, keeps_own


def answer_button(request: HttpRequest, unsent: UnsentWork, typed: TypedForm) -> HttpResponse:
    """Any button saves the form and takes the files that were picked.

    Raises ``Refused`` only if the text could not be saved.
    """
    action = request.POST.get("action")
    if needs_saving(request, unsent, typed) and (clashes := _save(request, unsent, typed)):
        if address := _submit_despite(request, unsent, typed, clashes):
            return redirect(address)
        warn_of_files(request, picked_files(request))
        labels = labels_of(unsent.problem)
        ask_about([_clash(typed, n, theirs, labels.get(n, n)) for n, theirs in clashes.items()])
    runs = whole_number(request.POST, "runs") + (action == "add_run")
    follow_up = FollowUp(runs=runs)
    try:
        _change_attachments(request, unsent, follow_up)
        if "answer_file" in request.FILES:
            _fill_from_file(request, unsent, typed, follow_up)
        elif "restore" in request.POST:
            _restore_journal(request, unsent, typed)
        elif action == "submit":
            follow_up.final = True
            return redirect(hand_in(request, unsent, typed, {}))
        elif action == "upload" or (action == "attach" and not request.FILES):
            messages.error(request, _("Pick a file first."))
        elif action == "save":
            messages.success(request, _("Draft saved"))
        elif action == "add_run":
            return redirect_with(request, follow_up, "journal")
        elif follow_up.about_scans:
            return redirect_with(request, follow_up, "attachments")
    except Unreadable:
        pass  # The page says so, for as long as it is true.
    except Refused as refusal:
        messages.error(request, refusal.message)
    except InputError as error:
        messages.error(request, error.text.render(page_language()))
    while follow_up.about_scans:  # This page opens at its top.
        messages.success(request, follow_up.about_scans.pop(0))
    return redirect_with(request, follow_up)


def _save(request: HttpRequest, unsent: UnsentWork, typed: TypedForm) -> dict[str, str]:
    """Returns the stored texts that the student has yet to choose about, and then saves nothing."""

    def choice(name: str, theirs: str) -> bool | None:
        return keeps_own(request.POST, _clash(typed, name, theirs))

    return unsent.save(typed, choice).clashes


def _clash(typed: TypedForm, name: str, theirs: str, label: str = "") -> Clash:
    return Clash(name, label, typed.fields[name], theirs, stamp_of(theirs))


def _submit_despite(
    request: HttpRequest, unsent: UnsentWork, typed: TypedForm, clashes: dict[str, str]
) -> str | None:
    """What the student sees and sends is their work, whatever another tab has in the draft."""
    if request.POST.get("action") != "submit" or request.FILES:
        return None
    try:
        address = hand_in(request, unsent, typed, clashes)
    except Refused as refusal:
        if refusal.code != TASK_CHANGED:  # That is said once the clash has been settled.
            messages.error(request, refusal.message)
        return None
    unsent.save(typed)
    return address


def _change_attachments(request: HttpRequest, unsent: UnsentWork, follow_up: FollowUp) -> None:
    if "detach" in request.POST:
        waiting = attachments.waiting(unsent.enrolment, unsent.item)
        if not (scan := waiting.filter(pk__in=ids(request.POST, "detach")).first()):
            raise Refused("gone", _("That file has already been removed or submitted."))
        attachments.detach(scan)
        follow_up.about_scans.append(_("Removed: {name}").format(name=scan.name))
    for upload in request.FILES.getlist("scans"):
        try:
            scan = attachments.attach(unsent.enrolment, unsent.item, upload, arrived_at(request))
        except Refused as refusal:
            raise Refused(refusal.code, f"{upload.name}: {refusal.message}") from refusal
        follow_up.about_scans.append(_("Attached: {name}").format(name=scan.name))


def _fill_from_file(
    request: HttpRequest, unsent: UnsentWork, typed: TypedForm, follow_up: FollowUp
) -> None:
    """A file only fills the form, even under the submit button: the student reviews it first."""
    upload, problem = request.FILES.getlist("answer_file")[0], unsent.problem
    language = typed.work.language
    content, variant = upload.read(LIMITS.size + 1), unsent.givens.variant
    read = read_answers(content, problem, language, name=upload.name or "", variant=variant)
    follow_up.warnings = [text.render(page_language()) for text in (*read.faults, *read.warnings)]
    found = fields_of(Work(with_local_mark(problem, read.answers, language), language))
    follow_up.displaced = unsent.overwrite(found, typed)
    if follow_up.displaced:
        message = _("Fields filled from the file: {count}. Check them, and then submit.")
        messages.success(request, message.format(count=len(follow_up.displaced)))
    else:
        messages.warning(request, _("The file has no new answers, so nothing was changed."))


def _restore_journal(request: HttpRequest, unsent: UnsentWork, typed: TypedForm) -> None:
    kept = drafts.earlier_journals(unsent.enrolment, unsent.item)
    if not (earlier := kept.filter(pk__in=ids(request.POST, "restore")).first()):
        raise Refused("gone", _("Those readings are no longer kept."))
    readings = dict.fromkeys(unsent.load().team_readings, "") | earlier.readings
    unsent.overwrite({ANSWER + cell: text for cell, text in readings.items()}, typed)
    messages.success(request, _("The earlier readings are back in your team's journal."))
