"""Changing the names in a formula's text, and nothing else of it."""

from collections.abc import Mapping

from calc.authoring.faults import FormulaError
from calc.authoring.names import Names, function_named, likeness
from calc.authoring.tokens import Tokens


def renamed(
    formula: str,
    changes: Mapping[str, str],
    tables: Names,
    table_changes: Mapping[str, str] | None = None,
) -> str:
    """Changes go from an old name's likeness to the new name. Unreadable text is left."""
    try:
        tokens = Tokens(formula)
    except FormulaError:
        return formula
    pieces, done = [], 0
    while (token := tokens.take()).kind != "end":
        name = likeness(token.text)
        is_callable = function_named(token.text) or tables.table(name) or name in tables.unfinished
        applying = (table_changes or {}) if is_callable and tokens.at("(") else changes
        if token.kind == "name" and name in applying:
            pieces += [tokens.formula[done : token.start], applying[name]]
            done = token.end
    return "".join([*pieces, tokens.formula[done:]]) if pieces else formula
