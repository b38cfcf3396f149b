"""The words in which the tables say what a button does, and what may have happened meanwhile.

A change is anything with ``make(world)`` and ``holds(world)``: ``Stored``, ``Gone``, or a ``Press``
in another browser. In any text, ``{group.pk}`` stands for ``world.group.pk``.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from tests.site.posts import pressing
from tests.support.forms import words

NO_POST = "takes no POST"
API = "in test_api_writes.py"
FROM_LMS = "in test_lms_replays.py"


@dataclass(frozen=True, eq=False)
class Press:
    """One button, as a person uses it.

    ``button`` is a pattern for its label. ``page`` is a URL's name, whose arguments come from the
    world; or the ``Press`` that leads to the page; or a function of the world that opens it.
    """

    button: str
    page: Any
    typed: dict = field(default_factory=dict)
    done: Callable = None  # of the world: false before, and true after
    who: str = "teacher"
    given: Sequence = ()  # changes, or functions of the world, made before the page is opened
    row: str = ""  # the button's value, or a hidden one, where several have the label
    asks: bool = False  # The effects are shown first.
    stores: bool = True  # Otherwise it only shows something.
    script: bool = False  # The page's script sends the form.
    adds: bool = False  # The same, typed on a second page, is a second one.
    # What another person or tab does after the page is opened:
    merges: Sequence = ()  # Both changes stand.
    clashes: Sequence = ()  # Nothing is stored until this person has chosen between the two.
    warns: dict = field(default_factory=dict)  # It is asked about first, in these words.
    refuses: dict = field(default_factory=dict)  # Nothing is stored, and these words say why.
    stops: dict = field(default_factory=dict)  # The same, but a draft or a new preview is stored.

    def but(self, **changes):
        return replace(self, **changes)

    def make(self, world):
        pressing.carry_out(world, self)

    def holds(self, world):
        return self.done(world)

    def __str__(self):
        return f"“{self.button}” with {self.typed}"


class Stored:
    """Values in the row of one of the world's objects. It also serves as a ``done``."""

    def __init__(self, name, /, **values):
        self.name, self.values = name, values

    def _row(self, world):
        one = getattr(world, self.name)
        return type(one).objects.filter(pk=one.pk)

    def _values(self, world):
        return {name: pressing.filled(world, value) for name, value in self.values.items()}

    def make(self, world):
        assert self._row(world).update(**self._values(world))

    def holds(self, world):
        return self._row(world).filter(**self._values(world)).exists()

    def __call__(self, world):
        return self.holds(world)

    def __str__(self):
        return f"{type(self).__name__} {self.name} {self.values}"


class Gone(Stored):
    def make(self, world):
        assert self._row(world).delete()[0]

    def holds(self, world):
        return not self._row(world).exists()


def exists(model, /, **values):
    def done(world):
        wanted = {name: pressing.filled(world, value) for name, value in values.items()}
        return model.objects.filter(**wanted).exists()

    return done


def says(text):
    return lambda world: text in words(world.page)


def using(**names):
    """``using(assignment="spare")`` makes the URLs name ``world.spare``."""
    return lambda world: vars(world).update({key: getattr(world, n) for key, n in names.items()})
