"""Keeping a task's draft, and every state of it that something would otherwise take away."""

import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.text import slugify
from django.utils.translation import gettext as _

from calc import catalog
from calc.authoring import limits, read_document
from calc.text import LANGUAGES
from thermoweb.accounts.models import User
from thermoweb.authoring.drafts import Draft
from thermoweb.authoring.importing import draft_of
from thermoweb.authoring.models import EarlierDraft
from thermoweb.authoring.renaming import follow_names, has_new_names
from thermoweb.authoring.tolerances import spell_out_zeros
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Course, Task
from thermoweb.language import page_language

KEPT_DRAFTS = 50
MAX_TASKS = 200
MAX_CARDS = 400
MAX_CHARACTERS = 2 * limits.FILE_BYTES
_PAUSE = timedelta(minutes=10)
_LATIN = dict(
    zip(
        "абвгґдеєёжзиіїйклмнопрстуфхцчшщыэюя",
        "a b v h g d e ie e zh z y i i i k l m n o p r s t u f kh ts ch sh shch y e iu ia".split(),  # noqa: SIM905
        strict=True,
    )
)


@dataclass
class Editing:
    draft: Draft
    keep_because: EarlierDraft.Cause | None = None


def read_stored(content: str) -> Draft:
    draft = Draft.from_json(content)
    if draft.format == 1:
        spell_out_zeros(draft)
    return Draft(draft.language, draft.cards)


def load(task: Task) -> Draft:
    """A task that was published without the editor starts from its latest revision."""
    if task.draft_source:
        return read_stored(task.draft_source)
    if revision := task.revisions.last():
        return draft_of(read_document(revision.source), page_language())
    return Draft.begun(task.title, page_language())


def opened(task: Task, author: User) -> Draft:
    """The draft for a new page: its formulas follow new names, and its cards' ids are stored."""
    draft = load(task)
    if task.draft_source and not has_new_names(draft):
        return draft
    with suppress(Refused), editing(task, author) as change:
        follow_names(change.draft)
    return load(task)


@contextmanager
def editing(task: Task, author: User) -> Iterator[Editing]:
    """Change the draft, one editor at a time. Nothing is stored if the block raises."""
    with transaction.atomic():
        stored = Task.objects.select_for_update(no_key=True).get(pk=task.pk)
        before, change = stored.draft_source, Editing(load(stored))
        yield change
        content = _checked(change.draft)
        task.draft_source = content
        if content == before:
            return
        if timezone.now() - stored.updated_at > _PAUSE:
            change.keep_because = change.keep_because or EarlierDraft.Cause.RESUMED
        if before and change.keep_because:
            _keep(stored, before, change.keep_because, author)
        task.titles = stored.titles if stored.revisions.exists() else _titles(change.draft)
        task.save(update_fields=["draft_source", "titles", "updated_at"])


@transaction.atomic
def create(course: Course, draft: Draft, slug: str = "") -> Task:
    """The slug is made from the title if there is none, and is changed if it is taken."""
    Course.objects.select_for_update(no_key=True).get(pk=course.pk)
    taken = set(course.tasks.values_list("slug", flat=True))
    if len(taken) >= MAX_TASKS:
        message = _("A course may have up to %(limit)d tasks of its own.")
        raise Refused("too_many", message % {"limit": MAX_TASKS})
    stem = (slug or _slug_for(draft.only("task").text("title")))[:60].strip("-_")
    taken.update(catalog.slugs())
    candidates = (stem, *(f"{stem}-{number}" for number in range(2, len(taken) + 3)))
    free = next(candidate for candidate in candidates if candidate not in taken)
    return course.tasks.create(slug=free, titles=_titles(draft), draft_source=_checked(draft))


def _checked(draft: Draft) -> str:
    content = draft.to_json()
    if len(content) > MAX_CHARACTERS or len(draft.cards) > MAX_CARDS:
        raise Refused("too_long", _("The task is too large to save. Shorten what you just added."))
    return content


def _keep(task: Task, content: str, cause: EarlierDraft.Cause, author: User) -> None:
    task.earlier_drafts.create(content=content, cause=cause, author=author)
    stale = list(task.earlier_drafts.values_list("pk", flat=True)[KEPT_DRAFTS:])
    task.earlier_drafts.filter(pk__in=stale).delete()


def _titles(draft: Draft) -> dict[str, str]:
    card = draft.only("task")
    written = {lang: card.text(draft.field_name("title", lang)).strip() for lang in draft.languages}
    main = written[draft.language]
    return {lang: (written.get(lang) or main)[: limits.LABEL_LENGTH] for lang in LANGUAGES}


def _slug_for(title: str) -> str:
    latin = "".join(_LATIN.get(letter, letter) for letter in title.lower())
    return re.sub(r"[-_]+", "-", slugify(latin)).strip("-") or "task"
