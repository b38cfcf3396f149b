"""Reading a document's variants."""

import re
from collections.abc import Mapping
from dataclasses import replace

from calc.authoring import entries, limits
from calc.authoring.entries import Entry
from calc.authoring.quantity_entries import read_datum
from calc.quantities import Givens, Quantity, Role
from calc.task import Task
from calc.text import _
from calc.variants import variants_from

DIGITS = ("last_digit", "previous_digit")
_NAME = re.compile(r"\w[\w.-]{0,31}")


def read_variants(document: Entry, task: Task) -> dict[str, Givens]:
    """A task with no table of variants has one, in which every given has its own value."""
    parts: dict[str, list[Quantity]] = {}
    for part in task.quantities:
        if part.role not in (Role.STEP, Role.DEFINITION):
            parts.setdefault(part.key, []).append(part)
    sections = [section for section in ("variants", *DIGITS) if section in document]
    tables = {section: _table(document.table(section), parts) for section in sections}
    if "variants" in tables and len(tables) > 1:
        document.fault(_("Variants go either by number or by cipher digits."), "variants")
    last, previous = ({k for row in tables.get(d, {}).values() for k in row} for d in DIGITS)
    for key in sorted(last & previous):
        document.fault(_("“{key}” is set by both digits.").format(key=key), DIGITS[1])
    for section in sections:
        with document.blaming(section):
            variants_from({section: tables[section]})
            continue
        return {}
    return variants_from(tables) or {"1": {}}


def _table(table: Entry, parts: Mapping[str, list[Quantity]]) -> dict[str, Givens]:
    if len(table.values) > limits.VARIANTS:
        table.fault(entries.too_many(limits.VARIANTS))
        return {}
    variants: dict[str, Givens] = {}
    taken: dict[str, str] = {}
    for name in table.values:
        if not _NAME.fullmatch(name):
            message = _("A variant needs a name: a number, or one word of up to 32 letters.")
            table.fault(message, name)
        elif taken.setdefault(name.lstrip("0").casefold(), name) != name:
            table.fault(_("There are two variants named “{name}”.").format(name=name), name)
        elif not table.has_too_many_faults:
            variants[name] = _givens(table.table(name), parts)
    return variants


def _givens(entry: Entry, parts: Mapping[str, list[Quantity]]) -> Givens:
    entry.allow(*parts)
    givens = {}
    for key, value in entry.values.items():
        with entry.blaming(key):
            # Which of several namesakes applies is known only once the variant is solved.
            if key in parts:
                options = {word: text for part in parts[key] for word, text in part.options.items()}
                givens[key] = read_datum(replace(parts[key][0], options=options), value)
    return givens
