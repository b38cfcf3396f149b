"""Changing the names in a formula's text, and nothing else of it."""

from collections.abc import Mapping

from calc.authoring.faults import FormulaError
from calc.authoring.names import Names, function_named, likeness
from calc.authoring.tokens import Tokens


def renamed(formula: str, changes: Mapping[str, str], tables: Names) -> str:
    """``changes`` go from an old name's likeness to the new name. Unreadable text is left."""
    try:
        tokens = Tokens(formula)
    except FormulaError:
        return formula
    pieces, done = [], 0
    while (token := tokens.take()).kind != "end":
        name = likeness(token.text)
        is_callable = function_named(token.text) or tables.table(name) or name in tables.unfinished
        if token.kind == "name" and name in changes and not (is_callable and tokens.at("(")):
            pieces += [tokens.formula[done : token.start], changes[name]]
            done = token.end
    return "".join([*pieces, tokens.formula[done:]]) if pieces else formula
