"""The editor's pages. Every button saves the page first, and a script saves it as it is typed."""

import json
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from calc.properties import TABLES
from thermoweb.accounts.rescue import keeps_typing, take_rescued
from thermoweb.authoring import generating, storage
from thermoweb.authoring.cards import DIGIT_CHOICES, GENERATING, PAGES
from thermoweb.authoring.controls import CardForm, control_id
from thermoweb.authoring.drafts import Draft
from thermoweb.authoring.feedback import Commentator
from thermoweb.authoring.models import EarlierDraft
from thermoweb.authoring.posting import SentPage, kinds_on, stamps_on
from thermoweb.authoring.renaming import follow_names
from thermoweb.authoring.review import Review
from thermoweb.authoring.views.buttons import press_button
from thermoweb.authoring.views.deleted import says_if_deleted
from thermoweb.authoring.views.frame import TITLES, frame, own_table
from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.errors import Refused
from thermoweb.sheets.presenting.words import said, unit_of
from thermoweb.tabular import ACCEPT
from thermoweb.web import shown
from thermoweb.web.requests import from_script


@never_cache
@keeps_typing
@says_if_deleted
@for_teachers
def edit(request: HttpRequest, scope: Scope, page: str) -> HttpResponse:
    if page not in PAGES:
        raise Http404
    if request.method != "POST":
        rescued = QueryDict(mutable=True)
        rescued.update(take_rescued(request) or {})
        return _page(request, scope, page, rescued)
    try:
        sent = _save(request, scope, page)
    except Refused as refusal:
        if from_script(request):
            return JsonResponse({"notice": refusal.message}, status=413)
        messages.error(request, refusal.message)
        return _page(request, scope, page, request.POST)
    if from_script(request):
        return _answer_script(request, scope, page, sent)
    return redirect(press_button(request, scope, page, sent))


def _save(request: HttpRequest, scope: Scope, page: str) -> SentPage:
    """A script's fields are saved around a clash. After a button, the clash is settled first."""
    with storage.editing(scope.task, scope.user) as change:
        sent = SentPage(change.draft, page, request.POST)
        sent.merge()
        if sent.overwrites:
            change.keep_because = EarlierDraft.Cause.OVERWRITTEN
        if not from_script(request):
            if sent.clashes:
                shown.ask_about(sent.clashes)
            follow_names(change.draft)
    return sent


def _answer_script(request: HttpRequest, scope: Scope, page: str, sent: SentPage) -> JsonResponse:
    notice = _("This page was also changed elsewhere. Press “Save and check” to see all of it.")
    if sent.clashes and shown.FIELD not in request.POST:  # The script of version 0.1.
        return JsonResponse({"notice": notice}, status=409)
    clashes = {
        clash.name: render_to_string("authoring/_clash.html", {"clash": clash})
        for clash in sent.clashes
    }
    merged = {"updates": sent.updates(), "clashes": clashes}
    merged |= _feedback(request, scope, page, sent.draft)
    return JsonResponse({"notice": notice if sent.has_other_cards else "", **merged})


def _page(request: HttpRequest, scope: Scope, page: str, unsaved: QueryDict) -> HttpResponse:
    draft = storage.opened(scope.task, scope.user)
    stamps = SentPage(draft, page, unsaved).put_back() if unsaved else stamps_on(draft, page)
    review = Review(draft, scope.task.slug, request.GET.get("variant", ""))
    commentator = Commentator(review)
    sections = []
    for kind in PAGES[page]:
        comments = ((card, commentator.on_card(card)) for card in draft.of(kind.name))
        cards = [(CardForm(draft, card, each.invalid), each) for card, each in comments]
        sections.append((kind, commentator.on_kind(kind.name), cards))
    context = frame(scope, review, page) | {"sections": sections, "stamps": json.dumps(stamps)}
    following = list(TITLES)[list(TITLES).index(page) + 1]
    context |= {"following": (following, TITLES[following]), "is_unsaved": bool(unsaved)}
    if page == "variants":
        context |= {"ranges": _ranges(review), "accept": ACCEPT, "own_table": own_table(scope.task)}
    elif page == "steps":
        context["properties"] = [_property(key) for key in TABLES]
    return render(
        request, f"authoring/{'variants' if page == 'variants' else 'edit'}.html", context
    )


def _feedback(request: HttpRequest, scope: Scope, page: str, draft: Draft) -> dict[str, Any]:
    """What a script needs to bring the page up to date, by the id of each element."""
    review = Review(draft, scope.task.slug, request.POST.get("variant", ""))
    commentator, kinds = Commentator(review), kinds_on(page)
    comments = {card.id: commentator.on_card(card) for card in draft.of(*kinds)}
    comments |= {f"section-{kind}": commentator.on_kind(kind) for kind in kinds}
    parts = {
        f"{name}-feedback": render_to_string("authoring/_feedback.html", {"feedback": feedback})
        for name, feedback in comments.items()
    }
    places = (remark.place for remark in review.faults)
    return {
        "stamp": draft.stamp(kinds),
        "parts": parts,
        "invalid": [control_id(card, name) for _kind, card, name in places if card and name],
        "faults": {stage.name: stage.faults for stage in frame(scope, review, page)["stages"]},
    }


def _ranges(review: Review) -> list[dict[str, Any]]:
    card, parts = review.draft.only("variants"), generating.drawn_parts(review.task.quantities)
    return [
        {
            "key": part.key,
            "unit": unit_of(part.unit),
            "ends": [
                (end, GENERATING[end], card.text(f"{end}.{part.key}"))
                for end in ("from", "to", "by")
            ],
            "is_number": part.is_number,
            "digits": _digits(
                generating.digit_of(card, parts, part), card.text(f"digit.{part.key}")
            ),
        }
        for part in parts
    ]


def _digits(applying: str, stored: str) -> list[tuple[str, str, bool]]:
    """The one that applies has the stored value, so that a list left alone is no change."""
    return [
        (stored if digit == applying else digit, str(label), digit == applying)
        for digit, label in DIGIT_CHOICES
    ]


def _property(key: str) -> tuple[str, str, str]:
    table = TABLES[key]
    arguments = "; ".join(f"{said(axis.symbol)}, {unit_of(axis.unit)}" for axis in table.axes)
    return f"{key}({arguments})", said(table.title), unit_of(table.unit)
