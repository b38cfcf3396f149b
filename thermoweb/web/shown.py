"""A form says what it showed, so that a save changes only what this person changed.

The page prints ``{% shown form %}``. The view, under the lock that guards the rows, builds the form
on what is stored now and calls ``keep_others_edits`` before it validates.
"""

import json
from collections.abc import Sequence
from datetime import datetime
from typing import Any, NamedTuple, NoReturn

from django import forms
from django.http import HttpRequest, QueryDict
from django.template.defaultfilters import yesno
from django.utils.translation import gettext as _

from thermoweb.courses.errors import Refused
from thermoweb.courses.stamps import find_edits, read_stamps, stamp_of
from thermoweb.language import time_text
from thermoweb.web.asking import Question
from thermoweb.web.once import was_acted_on

FIELD = "shown"
STATE = "shown_state"
_THEIRS = "theirs"


class Clash(NamedTuple):
    """One field that two people changed. ``stamp`` is of the other's value."""

    name: str
    label: str
    mine: str
    theirs: str
    stamp: str

    @property
    def question(self) -> str:
        return _question(self.name)


def _question(name: str) -> str:
    return f"keep:{name}"


def stamps_of(form: forms.BaseForm) -> str:
    """Of the stored values. A bound form was merged with them, so it shows them too."""
    return json.dumps({field.name: stamp_of(_stored(field)) for field in _editable(form)})


def keep_others_edits(*sent: forms.BaseForm) -> None:
    """Give each field that this person left alone the value that is stored now.

    Afterwards a form is as if its page had been opened this moment, and ``changed_data`` is this
    person's own. Where two people changed one field, they are asked which value stays.
    """
    clashes = [clash for form in sent if form.is_bound for clash in _merge(form)]
    if clashes:
        ask_about(clashes)


def edited_here(form: forms.BaseForm) -> bool:
    """Whether this person changed any field. True where the page didn't say what it showed."""
    shown = _shown(form)
    sent = {field.name: stamp_of(_texts(field, field.data)) for field in _editable(form)}
    return not shown or any(shown.get(name, stamp) != stamp for name, stamp in sent.items())


def edited_elsewhere(form: forms.BaseForm) -> bool:
    """Whether any field is stored with another value than the page showed."""
    shown = _shown(form)
    stored = {field.name: stamp_of(_stored(field)) for field in _editable(form)}
    return any(shown.get(name, stamp) != stamp for name, stamp in stored.items())


def ask_about(clashes: Sequence[Clash]) -> NoReturn:
    answers = [clash.question for clash in clashes]
    raise Question("web/clash.html", {"clashes": clashes}, answers)


def keeps_own(data: QueryDict, clash: Clash) -> bool | None:
    """The answer to ``ask_about``. None if there is none, or the value has changed yet again."""
    answers: dict[object, bool] = {clash.stamp: True, _THEIRS: False}
    return answers.get(data.get(clash.question))


def gave_way(data: QueryDict, name: str) -> bool:
    """Whether this person chose the other's value. That holds even if the clash has gone since."""
    return data.get(_question(name)) == _THEIRS


def has_changed(request: HttpRequest, state: object) -> bool:
    """Whether the page, which has ``{% shown_state state %}``, showed something else."""
    return STATE in request.POST and request.POST[STATE] != stamp_of(state)


def require_unchanged(request: HttpRequest, state: object, message: str = "") -> None:
    """For a button that acts on what the page showed, which has ``{% shown_state state %}``."""
    if has_changed(request, state):
        usual = _("This changed while your page was open, so nothing was done. Look at it again.")
        raise Refused("stale", message or usual)


def _merge(form: forms.BaseForm) -> list[Clash]:
    shown, fields = _shown(form), {field.name: field for field in _editable(form)}
    if not shown or not isinstance(form.data, QueryDict):
        return []
    sent = {name: _texts(field, field.data) for name, field in fields.items()}
    stored = {name: _stored(field) for name, field in fields.items()}
    edits, clashes = find_edits(shown, sent, stored), []
    own, doubtful = set(edits.changed), edits.clashing
    others = [name for name in fields if name not in own and sent[name] != stored[name]]
    if others and was_acted_on(form.data):
        # After Save and Back, the value first shown may have been typed in again on purpose.
        own, doubtful = {*own, *others}, [*doubtful, *others]
    for name in doubtful:
        field = fields[name]
        if not field.field.has_changed(field.initial, field.data):  # One value, typed two ways.
            continue
        words = _in_words(field, sent[name]), _in_words(field, stored[name])
        label = field.field.widget.attrs.get("aria-label", field.label)
        clash = Clash(field.html_name, str(label), *words, stamp_of(stored[name]))
        if keeps_own(form.data, clash) is None:
            clashes.append(clash)
    own = {name for name in own if not gave_way(form.data, fields[name].html_name)}
    if others := [name for name in fields if name not in own and sent[name] != stored[name]]:
        form.data = data = form.data.copy()
        for name in others:
            data.setlist(fields[name].html_name, stored[name])
    return clashes


def _shown(form: forms.BaseForm) -> dict[str, str]:
    return read_stamps(form.data.get(form.add_prefix(FIELD), "")) or {}


def _editable(form: forms.BaseForm) -> list[forms.BoundField]:
    return [one for one in form if not isinstance(one.field, forms.FileField)]


def _stored(field: forms.BoundField) -> list[str]:
    return _texts(field, field.field.prepare_value(field.initial))


def _texts(field: forms.BoundField, value: Any) -> list[str]:
    """As a browser would send the value."""
    widget = field.field.widget
    if isinstance(widget, forms.CheckboxInput):
        return ["on"] if value else []
    if isinstance(value, datetime):
        value = widget.format_value(value)
    values = value if isinstance(value, list | tuple) else [value]
    texts = (str(one).replace("\r\n", "\n").strip() for one in values if one is not None)
    return sorted(filter(None, texts))


def _in_words(field: forms.BoundField, texts: list[str]) -> str:
    if isinstance(field.field.widget, forms.CheckboxInput):
        return str(yesno(bool(texts)))
    if isinstance(field.field, forms.DateTimeField):
        texts = [_time_in_words(text) for text in texts]
    labels = {str(value): str(label) for value, label in getattr(field.field, "choices", ())}
    return ", ".join(labels.get(text, text) for text in texts)


def _time_in_words(text: str) -> str:
    try:
        return time_text(datetime.fromisoformat(text))
    except ValueError:
        return text
