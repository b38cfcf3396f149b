"""What an editor's button does, once its page has been saved."""

import secrets
from collections.abc import Mapping

from django.contrib import messages
from django.http import HttpRequest
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from calc.errors import InputError
from calc.quantities import Givens
from thermoweb.authoring import generating, storage
from thermoweb.authoring.cards import KINDS
from thermoweb.authoring.controls import control_id
from thermoweb.authoring.drafts import Card, Draft
from thermoweb.authoring.models import EarlierDraft
from thermoweb.authoring.posting import SentPage, kinds_on
from thermoweb.authoring.review import Review
from thermoweb.authoring.variants import sections_of, variants_in, variants_text
from thermoweb.authoring.views.frame import TITLES, address_of
from thermoweb.courses.access import Scope
from thermoweb.courses.errors import Refused
from thermoweb.sheets.presenting.words import said
from thermoweb.tabular import read_upload


def press_button(request: HttpRequest, scope: Scope, page: str, sent: SentPage) -> str:
    """Returns where to go next."""
    verb, _colon, target = request.POST.get("action", "").partition(":")
    anchor = "" if verb else sent.first_settled
    try:
        if page == "variants" and (verb in ("generate", "upload") or request.FILES):
            _replace_variants(scope, sent, _new_variants(request, scope, sent.draft))
            anchor = "variants-feedback"
        elif verb in ("add", "up", "remove") and not sent.removal_withdrawn:
            anchor = _rearrange(request, scope, page, verb, target)
    except InputError as error:
        for text in getattr(error, "faults", [error.text])[:10]:
            messages.error(request, said(text))
        verb = ""
    except Refused as refusal:
        messages.error(request, refusal.message)
        verb = ""
    variant = request.POST.get("variant")
    address = address_of(scope.task, target if verb == "go" and target in TITLES else page)
    query = f"?{urlencode({'variant': variant})}" if variant else ""
    return address + query + (f"#{anchor}" if anchor else "")


def _rearrange(request: HttpRequest, scope: Scope, page: str, verb: str, target: str) -> str:
    with storage.editing(scope.task, scope.user) as change:
        if verb == "add" and target in kinds_on(page) and KINDS[target].add:
            change.draft.cards.append(added := Card(target))
            return control_id(added, KINDS[target].main[0].name)
        card = change.draft.card(target)
        if card is None or not KINDS[card.kind].add:
            return ""
        if verb == "up":
            change.draft.move_up(card)
            return card.id
        change.draft.cards.remove(card)
        if not card.is_blank:
            change.keep_because = EarlierDraft.Cause.REMOVED
            messages.info(
                request, _("Removed. To undo it, see the earlier drafts under “Publishing”.")
            )
        return ""


def _new_variants(request: HttpRequest, scope: Scope, draft: Draft) -> dict[str, str]:
    """The text of each table that is generated or uploaded."""
    review, language = Review(draft, scope.task.slug), draft.language
    tables: Mapping[str, Mapping[str, Givens]]
    if request.POST.get("action") == "generate":
        tables = generating.generate(review, secrets.randbits(32))
    else:
        tables = {
            section: variants_in(read_upload(upload), section, review.task.quantities, language)
            for section in sections_of(draft.only("variants"))
            if (upload := request.FILES.get(section))
        }
    if not tables:
        raise Refused("no_file", _("Pick a file first."))
    return {section: variants_text(rows, section, language) for section, rows in tables.items()}


def _replace_variants(scope: Scope, sent: SentPage, tables: Mapping[str, str]) -> None:
    with storage.editing(scope.task, scope.user) as change:
        card, change.keep_because = change.draft.only("variants"), EarlierDraft.Cause.REPLACED
        if not all(sent.shows(card, section) for section in tables):
            message = _(
                "The table of variants was changed while your page was open, so it is not "
                "replaced. Look at it, and try again if you still want to."
            )
            raise Refused("stale", message)
        card.fields.update(tables)
