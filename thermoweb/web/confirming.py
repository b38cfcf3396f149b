"""Effects are shown first. The action is tried, and undone if it does what nobody has seen."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby
from typing import Any, NamedTuple

from django.http import HttpRequest, QueryDict

from thermoweb.courses.effects import words
from thermoweb.courses.effects.comparing import Effect
from thermoweb.courses.effects.recording import Action, recorded
from thermoweb.courses.scope import Scope
from thermoweb.courses.stamps import stamp_of
from thermoweb.web.asking import CONFIRMED, Question

MOST_SHOWN = 200  # lines under one heading, those who lose first


class _Line(NamedTuple):
    who: str
    change: str
    falls: bool


class _Section(NamedTuple):
    title: str
    subject: str
    lines: list[_Line]
    people: int
    falling: int
    more: int


@contextmanager
def confirmed(
    request: HttpRequest,
    scope: Scope,
    *,
    expected: Callable[[Effect], bool] = lambda effect: False,
    fields: QueryDict | None = None,
    **reach: Any,
) -> Iterator[Action]:
    """``recorded``, and kept only once the sender has seen its effects as they now are.

    An ``expected`` effect is one that the form itself spells out, such as the deadline typed into
    it. The block may be undone, so add messages and write files after it.
    """

    def check(action: Action) -> None:
        unseen = [effect for effect in action.effects if not expected(effect)]
        if unseen or action.warnings:
            _ask(request, action.reason, action.warnings, unseen, scope, fields)

    with recorded(scope.course, scope.user, check=check, **reach) as action:
        yield action


def ask_first(request: HttpRequest, *warnings: str) -> None:
    """The same question, for an action that no course's audit log can hold."""
    if warnings:
        _ask(request, "", warnings, [])


def _ask(
    request: HttpRequest,
    reason: str,
    warnings: Sequence[str],
    effects: list[Effect],
    scope: Scope | None = None,
    fields: QueryDict | None = None,
) -> None:
    stamp = stamp_of([*warnings, *map(_as_listed, effects)])
    if request.POST.get(CONFIRMED) != stamp:
        context = {
            "scope": scope,
            "reason": reason,
            "warnings": warnings,
            "sections": list(_sections(effects)),
            "stamp": stamp,
            "again": CONFIRMED in request.POST,
        }
        raise Question("web/effects.html", context, [CONFIRMED], fields)


def _as_listed(effect: Effect) -> list[str]:
    """Ids are left out: a row that the action makes may get another at each try."""
    change = words.change_in_words(effect.kind, effect.before, effect.after)
    return [effect.kind, effect.subject, effect.who, change]


def _subjects(effects: list[Effect]) -> Iterator[tuple[str, list[Effect]]]:
    """Effects by subject. An assignment's tasks share a heading where they change alike."""
    by_subject = groupby(effects, lambda one: (one.kind, one.assignment, one.item, one.subject))
    for _change, alike in groupby((list(same) for _subject, same in by_subject), _change_in_all):
        first, *others = alike
        yield "; ".join([first[0].subject, *(same[0].task for same in others)]), first


def _change_in_all(same: list[Effect]) -> object:
    changes = [(one.person, words.change_in_words(one.kind, one.before, one.after)) for one in same]
    return same[0].kind, same[0].assignment, changes


def _sections(effects: list[Effect]) -> Iterator[_Section]:
    for subject, same in _subjects(effects):
        kind = same[0].kind
        judged = [(one, words.falls(kind, one.before, one.after)) for one in same]
        judged.sort(key=lambda pair: not pair[1])
        lines = [
            _Line(one.who, words.change_in_words(kind, one.before, one.after), falls)
            for one, falls in judged[:MOST_SHOWN]
        ]
        falling, more = sum(falls for _one, falls in judged), len(judged) - len(lines)
        yield _Section(words.title_of(kind), subject, lines, len(judged), falling, more)
