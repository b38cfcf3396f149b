"""A task: a graph of givens, choices and steps, each of which uses only those before it."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields
from difflib import get_close_matches
from functools import cached_property
from operator import attrgetter

from calc.errors import DefinitionError, InputError
from calc.expr import ByRow, Expr, Item, Over, Ref, children, keys_in, walk
from calc.fingerprint import fingerprint
from calc.quantities import Givens, Plot, Quantity, Requirement, Rows
from calc.tables import Table
from calc.text import Text, _
from calc.variants import CIPHERS, built_in_variants

_KEY = re.compile(r"[^\W\d]\w*")
_WORDING = {"slug", "title", "statement", "source", "assumptions", "misprints", "remarks", "plots"}


@dataclass(eq=False)
class Task:
    """``statement`` has a blank line between paragraphs. ``source``, ``assumptions``, ``misprints``
    and ``remarks`` are for teachers. ``questions`` maps a key to a control question.
    Without ``own_variants``, the variants are those in the fixtures under the task's slug.
    """

    slug: str
    title: Text
    statement: Text
    source: Text | None = None
    assumptions: Sequence[Text] = ()
    misprints: Sequence[Text] = ()
    remarks: Sequence[Text] = ()
    questions: Mapping[str, Text] = field(default_factory=dict)
    own_variants: Mapping[str, Givens] | None = None
    extra_tables: list[Table] = field(default_factory=list)
    quantities: list[Quantity] = field(default_factory=list, init=False)
    requirements: list[Requirement] = field(default_factory=list, init=False)
    plots: list[Plot] = field(default_factory=list, init=False)

    def add(self, quantity: Quantity) -> None:
        """Append a quantity. A key may repeat only where each use has its own ``when``."""
        key = quantity.key
        if not _KEY.fullmatch(key):
            message = _("“{key}” can't be a name: use letters, digits and underscores.")
            raise DefinitionError(message.format(key=key), key)
        namesakes = [other for other in self.quantities if other.key == key]
        if namesakes and any(other.when is None for other in (*namesakes, quantity)):
            raise DefinitionError(_("“{key}” is defined twice.").format(key=key), key)
        self.check(quantity)
        self.quantities.append(quantity)

    def check(self, quantity: Quantity) -> None:
        """Raise ``DefinitionError`` unless the quantity's formulas fit what comes before it."""
        key = quantity.key
        for formula in quantity.formulas:
            self.check_formula(formula, quantity.rows, key)
        if not all(self.quantity(name, key).is_switch for name in keys_in(quantity.when)):
            message = _("Whether “{key}” applies may depend only on givens that are options.")
            raise DefinitionError(message.format(key=key), key)

    def check_formula(self, formula: Expr, rows: Rows | None, key: str) -> None:
        for node in walk(formula):
            if isinstance(node, Item) and self.quantity(node.key, key).rows is None:
                raise DefinitionError(_("“{key}” has no rows.").format(key=node.key), key)
            if isinstance(node, Over) and self.rows_of(node.args, key) is None:
                raise DefinitionError(_("There are no rows here to go over."), key)
            if isinstance(node, ByRow) and (rows is None or len(rows.labels) != len(node.args)):
                raise DefinitionError(_("There must be one formula for each row."), key)
        if self.rows_of([formula], key) not in (None, rows):
            message = _("“{key}” uses values from rows that it doesn't have: sum them or pick one.")
            raise DefinitionError(message.format(key=key), key)

    def rows_of(self, formulas: Iterable[Expr], key: str | None = None) -> Rows | None:
        """The rows that the formulas take a value for, or None if they have one value."""
        found = {self.quantity(name, key).rows for part in formulas for name in _row_keys(part)}
        found.discard(None)
        if len(found) > 1:
            raise DefinitionError(_("The formula mixes rows of different tables."), key)
        return next(iter(found), None)

    def quantity(self, key: str, user: str | None = None) -> Quantity:
        """The first quantity with this key. ``user`` is the key to blame if there is none."""
        for quantity in self.quantities:
            if quantity.key == key:
                return quantity
        raise DefinitionError(unknown_name(key, [known.key for known in self.quantities]), user)

    @cached_property
    def variants(self) -> Mapping[str, Givens]:
        return built_in_variants(self.slug) if self.own_variants is None else self.own_variants

    @property
    def by_cipher(self) -> bool:
        """Whether the variants go by a cipher's last two digits, and not by number."""
        return self.variants.keys() == set(CIPHERS)

    def variant_name(self, name: str) -> str:
        """The task's own name for a variant: ``7`` finds ``07``, and ``07`` finds ``7``."""
        name = name.strip()
        for candidate in (name, name.zfill(2), name.lstrip("0")):
            if name and candidate in self.variants:
                return candidate
        names = list(self.variants) or ["-"]
        message = _("The task {task} has no variant “{name}”. Its variants are {first} … {last}.")
        raise InputError(message.format(task=self.slug, name=name, first=names[0], last=names[-1]))

    @cached_property
    def revision(self) -> str:
        """A fingerprint of everything that decides a mark. Wording and order are left out."""
        facts = {f.name: getattr(self, f.name) for f in fields(self) if f.name not in _WORDING}
        facts |= {
            "quantities": sorted(self.quantities, key=attrgetter("key", "role")),
            "requirements": sorted(self.requirements, key=attrgetter("key")),
            "questions": sorted(self.questions),  # They share the written mark.
            "own_variants": self.variants,
        }
        return fingerprint(facts)


def unknown_name(name: str, known: Iterable[str]) -> Text:
    """Says that nothing has this name, and suggests the likeliest that was meant."""
    for guess in get_close_matches(name, list(known), n=1):
        message = _("There is no “{name}” here. Did you mean “{guess}”?")
        return message.format(name=name, guess=guess)
    return _("There is no “{name}” here.").format(name=name)


def _row_keys(node: Expr) -> Iterator[str]:
    if isinstance(node, Ref) or (isinstance(node, Item) and node.index == "mirror"):
        yield node.key
    elif not (isinstance(node, Over) and node.span == "all"):
        for child in children(node):
            yield from _row_keys(child)
