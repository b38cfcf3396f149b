"""Slips in a run of terms or of factors, such as a + b − c or a · b / c."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from calc.diagnosis import hints
from calc.diagnosis.codes import Code
from calc.diagnosis.conversions import ZERO_CELSIUS, constant_slip
from calc.diagnosis.slips import Context, Slip, constant_of
from calc.expr import Call, Const, Expr, children
from calc.text import Text

SUM, PRODUCT = ("+", "-"), ("*", "/")


class Link(NamedTuple):
    """A term or a factor. ``is_reversed`` where it is subtracted, or divides."""

    node: Expr
    is_reversed: bool

    def flipped(self) -> "Link":
        return Link(self.node, not self.is_reversed)


def signs_of(node: Expr) -> tuple[str, str] | None:
    name = node.name if isinstance(node, Call) else ""
    return SUM if name in SUM else PRODUCT if name in PRODUCT else None


def _links(node: Expr, signs: tuple[str, str]) -> list[Link]:
    if not (isinstance(node, Call) and node.name in signs):
        return [Link(node, False)]
    left, right = (_links(arg, signs) for arg in node.args)
    return left + (right if node.name == signs[0] else [link.flipped() for link in right])


def _joined(links: Sequence[Link], signs: tuple[str, str]) -> Expr:
    if signs is PRODUCT:
        above = [link for link in links if not link.is_reversed] or [Link(Const(1.0), False)]
        below = [link.flipped() for link in links if link.is_reversed]
        if below:
            return Call("/", (_joined(above, signs), _joined(below, signs)))
    first = links[0]
    result = Call("neg", (first.node,)) if first.is_reversed else first.node
    for link in links[1:]:
        result = Call(signs[link.is_reversed], (result, link.node))
    return result


def of_chain(node: Call, context: Context) -> Iterator[Slip]:
    """``node`` is the whole run, not a part of one."""
    return _of_sum(node, context) if node.name in SUM else _of_product(node, context)


def _of_sum(node: Call, context: Context) -> Iterator[Slip]:
    terms = _links(node, SUM)
    for place, term in enumerate(terms):
        before, after = terms[:place], terms[place + 1 :]
        rest = _joined(before + after, SUM)
        part = context.describe(term.node, rest)
        if constant_of(term.node) in ZERO_CELSIUS:
            yield Slip(Code.FUNCTION, rest, hints.KELVINS, 1.0)
            continue
        is_minuend = place == 0 and all(other.is_reversed for other in after)
        yield Slip(Code.OMITTED, rest, hints.OMITTED.format(part=part), 0.15 if is_minuend else 0.9)
        flipped = _joined([*before, term.flipped(), *after], SUM)
        likelihood = 0.8 if term.is_reversed else 0.45 if place else 0.15
        yield Slip(Code.SIGN, flipped, hints.TERM_SIGN.format(part=part), likelihood)
    if any(term.is_reversed for term in terms):
        yield Slip(Code.SIGN, _joined([t.flipped() for t in terms], SUM), hints.BACKWARDS, 0.3)
    yield from _of_like_terms(terms)


def _of_like_terms(terms: list[Link]) -> Iterator[Slip]:
    """One slip made in every term of a kind, such as the two films 1/α of a wall."""
    for shape in dict.fromkeys(_shape(term.node) for term in terms):
        like = [term for term in terms if _shape(term.node) == shape]
        if len(like) < 2:
            continue
        if others := [term for term in terms if term not in like]:
            yield Slip(Code.OMITTED, _joined(others, SUM), hints.WITHOUT_PLACE[Code.OMITTED], 0.4)
        if isinstance(like[0].node, Call) and like[0].node.name == "/":
            turned = [
                term._replace(node=Call("/", children(term.node)[::-1])) if term in like else term
                for term in terms
            ]
            yield Slip(Code.INVERTED, _joined(turned, SUM), hints.UPSIDE_DOWN, 0.5)


def _shape(node: Expr) -> object:
    """The operations of a term, and whether it starts with a one."""
    if not isinstance(node, Call):
        return None
    return node.name, constant_of(node.args[0]) == 1 if node.args else None


def _of_product(node: Call, context: Context) -> Iterator[Slip]:
    factors = _links(node, PRODUCT)
    for place, factor in enumerate(factors):
        if constant_of(factor.node) == 1:
            continue
        before, after = factors[:place], factors[place + 1 :]
        rest = _joined(before + after, PRODUCT)
        part = context.describe(factor.node, rest)
        yield _factor_slip(factor, Code.OMITTED, rest, hints.OMITTED.format(part=part), 0.7)
        wording, likelihood = (
            (hints.MULTIPLIED, 0.6) if factor.is_reversed else (hints.DIVIDED, 0.3)
        )
        flipped = _joined([*before, factor.flipped(), *after], PRODUCT)
        yield _factor_slip(factor, Code.INVERTED, flipped, wording.format(part=part), likelihood)
    yield from _upside_down(factors)


def _upside_down(factors: list[Link]) -> Iterator[Slip]:
    """The whole fraction turned over, or all but its constants, or one ratio within it."""
    above = [n for n, factor in enumerate(factors) if not factor.is_reversed]
    below = [n for n, factor in enumerate(factors) if factor.is_reversed]
    variable = {n for n, factor in enumerate(factors) if constant_of(factor.node) is None}
    picks = {frozenset(pair): 0.45 for pair in product(above, below) if variable & set(pair)}
    if below:
        picks |= {frozenset(variable): 0.6, frozenset(above + below): 0.6}
    for pick, likelihood in picks.items():
        if len(pick) > 1:
            turned = [factor.flipped() if n in pick else factor for n, factor in enumerate(factors)]
            yield Slip(Code.INVERTED, _joined(turned, PRODUCT), hints.UPSIDE_DOWN, likelihood)


def _factor_slip(factor: Link, code: Code, formula: Expr, hint: Text, likelihood: float) -> Slip:
    """A slip with one factor. One with a constant such as 1000 or 3600 is a slip with units."""
    value = constant_of(factor.node)
    meaning = None if value is None else constant_slip(value)
    if meaning is None:
        return Slip(code, formula, hint, likelihood)
    return Slip(meaning[0], formula, meaning[1], likelihood + 0.25)
