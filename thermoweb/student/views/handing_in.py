"""Submitting the answer form, whether the page or its script sends it."""

from collections.abc import Mapping

from django.contrib import messages
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from thermoweb.courses.errors import Refused
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.task_stamps import TASK_CHANGED, with_journal
from thermoweb.ops.arrival import arrived_at
from thermoweb.student.typed import TypedForm
from thermoweb.student.unsent import UnsentWork
from thermoweb.web.answer_form.names import fields_of, form_digest, labels_of


def needs_saving(request: HttpRequest, unsent: UnsentWork, typed: TypedForm) -> bool:
    """A form that has already saved itself costs the submitting request no second write.

    A page that warned of new givens is saved, so that its draft stops being called outdated.
    """
    if request.POST.get("action") != "submit" or request.POST.get("warned"):
        return True
    return unsent.shares_journal or not typed.is_unedited


def hand_in(
    request: HttpRequest, unsent: UnsentWork, typed: TypedForm, clashes: Mapping[str, str]
) -> str:
    """Submit the form as the student sees it, and return the submission's address.

    ``clashes`` are the texts that another tab has saved in fields that this one changed too.
    """
    # The same page sending the same text is one attempt, however often it arrives.
    key = form_digest({**fields_of(typed.work), "": request.POST.get("key", "")})
    stamp = None
    if typed.givens or unsent.shares_journal:
        givens = typed.givens or unsent.givens_stamp
        stamp = with_journal(givens, unsent.shared_readings(typed.work))
    try:
        submission, created = submit(
            unsent.enrolment,
            unsent.item,
            typed.work,
            key,
            arrived_at(request),
            stamp=stamp,
            unless_unchanged=True,
        )
    except Refused as refusal:
        if refusal.code == TASK_CHANGED and not needs_saving(request, unsent, typed):
            unsent.save(typed)  # So that the draft knows which givens it was typed against.
        raise
    if not created:
        message = _(
            "You have already sent this work, as attempt {number}. No other attempt was used."
        )
        messages.info(request, message.format(number=submission.number))
    if clashes:
        labels = labels_of(unsent.problem)
        texts = (f"{labels.get(name, name)}: {text[:100] or '–'}" for name, text in clashes.items())
        message = _(
            "We took what was on your page. Your draft keeps other text, from another tab: {texts}"
        )
        messages.warning(request, message.format(texts="; ".join(texts)))
    return reverse("courses:submission", args=[submission.pk])
