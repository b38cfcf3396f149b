"""A digest of everything in a task that decides a mark.

Every field counts unless it is listed here, so a new one can't be forgotten. A task and its copy
in a file have the same digest.
"""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import fields
from typing import Any

from calc import expr
from calc.quantities import Alternative, Kind, Quantity, Requirement, Role, Rows
from calc.tables import Axis, Table
from calc.tolerance import Tolerance

# Each class's name in the digest, and those of its fields that only word or picture a task.
_PARTS: Mapping[type, tuple[str, set[str]]] = {
    Quantity: ("quantity", {"label", "symbol", "note", "assumed"}),
    Alternative: ("alternative", {"note"}),
    Requirement: ("requirement", {"message"}),
    Rows: ("rows", {"label"}),
    Tolerance: ("tolerance", set()),
    Table: ("table", {"key", "title", "notation", "note"}),
    Axis: ("axis", {"label", "notation", "names"}),
    expr.Const: ("constant", set()),
    expr.Ref: ("value", set()),
    expr.Call: ("call", set()),
    expr.If: ("if", set()),
    expr.Lookup: ("look-up", set()),
    expr.Unknown: ("unknown", set()),
    expr.Root: ("root", set()),
    expr.Item: ("row", set()),
    expr.Over: ("over rows", set()),
    expr.ByRow: ("by row", set()),
}


def fingerprint(facts: object) -> str:
    """``facts`` are a task's parts, in any nesting of lists and mappings."""
    return hashlib.sha256(json.dumps(_plain(facts), sort_keys=True).encode()).hexdigest()[:16]


def _plain(fact: object) -> object:
    if fact is None or isinstance(fact, bool | str):
        return fact
    if isinstance(fact, int | float):
        return float(fact)
    if isinstance(fact, Mapping):
        return {key: _plain(value) for key, value in fact.items()}
    if isinstance(fact, Iterable):
        return [_plain(each) for each in fact]
    if type(fact) not in _PARTS:
        raise TypeError(f"Say in calc.fingerprint whether this decides a mark: {fact!r}")
    return [_PARTS[type(fact)][0], _plain(_deciding(fact))]


def _deciding(part: Any) -> dict[str, object]:
    _name, wording = _PARTS[type(part)]
    facts = {f.name: getattr(part, f.name) for f in fields(part) if f.name not in wording}
    if isinstance(part, Rows):
        facts["labels"] = len(part.labels)
    elif isinstance(part, Table):  # A property's values are the library's, and its key names it.
        facts["function"] = part.function and part.key
    elif isinstance(part, Quantity):  # A student may answer with an option's label.
        is_typed = part.kind is Kind.OPTION and part.role is not Role.GIVEN
        labels = part.options.items()
        facts["options"] = [(key, is_typed and label.to_json()) for key, label in labels]
    return facts
