"""Answering the form's script, which saves as the student types and submits in place."""

from dataclasses import asdict
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, JsonResponse
from django.template.loader import render_to_string

from thermoweb.courses.errors import Refused, Unreadable
from thermoweb.courses.rules.marking import policy_for
from thermoweb.courses.rules.task_stamps import TASK_CHANGED
from thermoweb.courses.stamps import stamp_of
from thermoweb.student.typed import TypedForm, field_stamps
from thermoweb.student.unsent import Merged, UnsentWork
from thermoweb.student.views.handing_in import hand_in, needs_saving
from thermoweb.web.answer_form.answers import AnswerForm
from thermoweb.web.answer_form.names import form_digest, work_from

Reply = dict[str, Any]


def answer_script(request: HttpRequest, unsent: UnsentWork, typed: TypedForm) -> JsonResponse:
    final, merged = request.POST.get("action") == "submit", None
    reply: Reply = {"saved": False, "message": ""}
    try:
        if needs_saving(request, unsent, typed):
            merged = unsent.save(typed)
            reply |= _about_saving(typed, merged)
        reply["saved"] = True
        if final:
            address = hand_in(request, unsent, typed, merged.clashes if merged else {})
            return as_json(reply | {"location": address})
    except Refused as refusal:
        reply |= {"message": refusal.message, "unreadable": isinstance(refusal, Unreadable)}
        unsettled = merged and merged.clashes
        if refusal.code == TASK_CHANGED and unsent.is_outdated(typed.givens) and not unsettled:
            messages.error(request, refusal.message)
            return as_json(reply | {"location": request.path})
    try:
        reply |= _about_form(unsent, typed, merged, final)
    except Refused as refusal:  # The student has no variant any more.
        reply["message"] = refusal.message
    if typed.shown is None:
        reply |= _for_first_release(reply, merged)
    return as_json(reply)


def feedback_of(form: AnswerForm) -> Reply:
    return {
        "feedback": {name: asdict(said) for name, said in form.feedback.items()},
        "precisions": form.precisions,
        "journal": form.journal,
    }


def as_json(reply: Reply) -> JsonResponse:
    return JsonResponse(reply, json_dumps_params={"ensure_ascii": False})


def _about_saving(typed: TypedForm, merged: Merged) -> Reply:
    """A field that clashes keeps its old stamp, and so clashes until the student has chosen."""
    settled = {name: text for name, text in merged.fields.items() if name not in merged.clashes}
    unsettled = {name: one for name, one in (typed.shown or {}).items() if name in merged.clashes}
    clashes = {name: {"text": one, "stamp": stamp_of(one)} for name, one in merged.clashes.items()}
    shown = field_stamps(settled) | unsettled
    return {"shown": shown, "incoming": merged.incoming, "clashes": clashes}


def _about_form(unsent: UnsentWork, typed: TypedForm, merged: Merged | None, final: bool) -> Reply:
    """The page is never sent a new stamp of the givens: it gets one only by showing them."""
    if unsent.is_outdated(typed.givens):
        return {"outdated": True, "feedback": {}}
    incoming = merged.incoming if merged else {}
    work = work_from({**typed.fields, **incoming, "language": typed.work.language})
    reply = feedback_of(AnswerForm(unsent.problem, policy_for(unsent.item), work, final))
    if unsent.shares_journal:
        earlier = {"earlier_journals": unsent.earlier_journals()}
        reply["earlier"] = render_to_string("student/_earlier_journals.html", earlier)
    return reply


def _for_first_release(reply: Reply, merged: Merged | None) -> Reply:
    """A page that was opened before an upgrade still runs that release's script."""
    old: Reply = {"readings": reply.get("feedback")}
    if merged:
        old["stamps"] = {"saved": form_digest(merged.fields)}
        if merged.incoming or merged.clashes:
            old |= {"theirs": merged.fields, "saved": False}
    return old
