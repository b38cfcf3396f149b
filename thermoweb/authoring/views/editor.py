"""The editor's pages. Every button saves the page first, and a script saves it as it is typed."""

import secrets
from collections.abc import Mapping
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from calc.errors import InputError
from calc.properties import TABLES
from calc.quantities import Givens
from thermoweb.accounts.rescue import keeps_typing, take_rescued
from thermoweb.authoring import generating, storage
from thermoweb.authoring.cards import KINDS, PAGES
from thermoweb.authoring.controls import CardForm, control_id
from thermoweb.authoring.drafts import Card, Draft
from thermoweb.authoring.feedback import Commentator
from thermoweb.authoring.models import EarlierDraft
from thermoweb.authoring.posting import apply_fields, kinds_on
from thermoweb.authoring.renaming import follow_names
from thermoweb.authoring.review import Review
from thermoweb.authoring.variants import sections_of, variants_in, variants_text
from thermoweb.authoring.views.frame import TITLES, address_of, frame
from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.errors import Refused
from thermoweb.sheets.presenting.words import said, unit_of
from thermoweb.tabular import ACCEPT, read_upload
from thermoweb.web.requests import from_script


@never_cache
@keeps_typing
@for_teachers
def edit(request: HttpRequest, scope: Scope, page: str) -> HttpResponse:
    if page not in PAGES:
        raise Http404
    if request.method != "POST":
        return _page(request, scope, page, take_rescued(request) or {})
    try:
        with storage.editing(scope.task, scope.user) as change:
            notice = _save(change, page, request.POST)
            if not from_script(request):
                follow_names(change.draft, request.POST)
    except Refused as refusal:
        if from_script(request):
            return JsonResponse({"notice": refusal.message}, status=413)
        messages.error(request, refusal.message)
        return _page(request, scope, page, request.POST)
    if from_script(request):
        return JsonResponse({"notice": notice, **_update(request, scope, page, change.draft)})
    if notice:
        messages.warning(request, notice)
    return redirect(_act(request, scope, page, change.draft))


def _save(change: storage.Editing, page: str, data: Mapping[str, Any]) -> str:
    """Returns what to say if this replaces changes that the page had never seen."""
    stored = change.draft.stamp(kinds_on(page))
    apply_fields(change.draft, page, data)
    if stored in (data.get("stamp"), change.draft.stamp(kinds_on(page))):
        return ""
    change.keep_because = EarlierDraft.Cause.OVERWRITTEN
    return _(
        "This page was also changed in another tab or by another teacher. Your text is saved; "
        "theirs is among the earlier drafts, under “Publishing”."
    )


def _act(request: HttpRequest, scope: Scope, page: str, draft: Draft) -> str:
    """Do what the button asks, and return where to go next."""
    verb, _colon, target = request.POST.get("action", "").partition(":")
    anchor = ""
    try:
        if page == "variants":
            _replace_variants(request, scope, draft, generate=verb == "generate")
        elif verb in ("add", "up", "remove"):
            anchor = _rearrange(request, scope, page, verb, target)
    except InputError as error:
        for text in getattr(error, "faults", [error.text])[:10]:
            messages.error(request, said(text))
        verb = ""
    except Refused as refusal:
        messages.error(request, refusal.message)
    variant = request.POST.get("variant")
    address = address_of(scope.task, target if verb == "go" and target in TITLES else page)
    return address + (f"?{urlencode({'variant': variant})}" if variant else "") + anchor


def _rearrange(request: HttpRequest, scope: Scope, page: str, verb: str, target: str) -> str:
    with storage.editing(scope.task, scope.user) as change:
        if verb == "add" and target in kinds_on(page) and KINDS[target].add:
            change.draft.cards.append(added := Card(target))
            return f"#{control_id(added, KINDS[target].main[0].name)}"
        card = change.draft.card(target)
        if card is None or not KINDS[card.kind].add:
            return ""
        if verb == "up":
            change.draft.move_up(card)
            return f"#{card.id}"
        change.draft.cards.remove(card)
        if not card.is_blank:
            change.keep_because = EarlierDraft.Cause.REMOVED
            messages.info(
                request, _("Removed. To undo it, see the earlier drafts under “Publishing”.")
            )
        return ""


def _replace_variants(request: HttpRequest, scope: Scope, draft: Draft, *, generate: bool) -> None:
    if not generate and not request.FILES:
        return
    review, language = Review(draft, scope.task.slug), draft.language
    tables: dict[str, Mapping[str, Givens]] = {}
    if generate:
        tables.update(generating.generate(review, secrets.randbits(32)))
    for section in sections_of(draft.only("variants")):
        if not generate and (upload := request.FILES.get(section)):
            table = read_upload(upload)
            tables[section] = variants_in(table, section, review.task.quantities, language)
    with storage.editing(scope.task, scope.user) as change:
        change.keep_because = EarlierDraft.Cause.REPLACED
        for section, variants in tables.items():
            change.draft.only("variants").fields[section] = variants_text(
                variants, section, language
            )


def _page(
    request: HttpRequest, scope: Scope, page: str, unsaved: Mapping[str, Any]
) -> HttpResponse:
    draft = storage.load(scope.task)
    if not scope.task.draft_source:  # Its cards must keep the ids that this page gives them.
        with storage.editing(scope.task, scope.user) as change:
            draft = change.draft
    stamp = unsaved.get("stamp") or draft.stamp(kinds_on(page))
    apply_fields(draft, page, unsaved)
    review = Review(draft, scope.task.slug, request.GET.get("variant", ""))
    commentator = Commentator(review)
    sections = []
    for kind in PAGES[page]:
        comments = ((card, commentator.on_card(card)) for card in draft.of(kind.name))
        cards = [(CardForm(draft, card, each.invalid), each) for card, each in comments]
        sections.append((kind, commentator.on_kind(kind.name), cards))
    context = frame(scope, review, page) | {"sections": sections, "stamp": stamp}
    following = list(TITLES)[list(TITLES).index(page) + 1]
    context |= {"following": (following, TITLES[following]), "is_unsaved": bool(unsaved)}
    if page == "variants":
        context |= {"ranges": _ranges(review), "accept": ACCEPT}
    elif page == "steps":
        context["properties"] = [_property(key) for key in TABLES]
    return render(
        request, f"authoring/{'variants' if page == 'variants' else 'edit'}.html", context
    )


def _update(request: HttpRequest, scope: Scope, page: str, draft: Draft) -> dict[str, Any]:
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
    ends = (("from", _("From")), ("to", _("To")), ("by", _("In steps of")))
    return [
        {
            "key": part.key,
            "unit": unit_of(part.unit),
            "ends": [(end, label, card.text(f"{end}.{part.key}")) for end, label in ends],
            "is_number": part.is_number,
            "digit": generating.digit_of(card, parts, part),
        }
        for part in parts
    ]


def _property(key: str) -> tuple[str, str, str]:
    table = TABLES[key]
    arguments = "; ".join(f"{said(axis.symbol)}, {unit_of(axis.unit)}" for axis in table.axes)
    return f"{key}({arguments})", said(table.title), unit_of(table.unit)
