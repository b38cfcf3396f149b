"""Cutting a formula into numbers, names, words and signs."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from calc.authoring import limits
from calc.authoring.faults import Excerpt, FormulaError
from calc.characters import plain, visible
from calc.reading.literals import NUMBER
from calc.text import Text, _

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NAME = re.compile(rf"[^\W\d{_RAISED}][^\W{_RAISED}]*")
_TOKEN = re.compile(
    r"(?P<space>\s+)"
    rf"|(?P<number>{NUMBER.pattern})"
    rf"|(?P<raised>[⁺⁻]?[{_RAISED}]+)"
    rf"|(?P<name>{NAME.pattern})"
    r"""|(?P<word>["«“„][^"«»“”„]*["»”“])"""
    r"|(?P<sign>\*\*|[<>=!]=|<>|[-+*/:^()\[\]{};,<>=≤≥≠|√°?])"
)
_SIGNS = {"**": "^", ":": "/", "=": "==", "<>": "!=", "≠": "!=", "≤": "<=", "≥": ">="}


class Token(NamedTuple):
    kind: str  # a group of _TOKEN, or "end"
    text: str
    start: int
    end: int


class Tokens:
    """A formula's tokens, with a place in them."""

    def __init__(self, formula: str) -> None:
        if len(formula) > limits.FORMULA_LENGTH:
            message = _("A formula may have up to {limit} characters. Split it into steps.")
            raise FormulaError(message.format(limit=limits.FORMULA_LENGTH))
        self.formula = unicodedata.normalize("NFC", visible(formula))
        self._plain = "".join(map(_plain_character, self.formula))
        self._tokens = list(self._scan())
        self._at = 0

    def _scan(self) -> Iterator[Token]:
        text, at = self._plain, 0
        while at < len(text):
            found = _TOKEN.match(text, at)
            if found is None:
                message = _("“{sign}” has no meaning in a formula.").format(sign=self.formula[at])
                raise self.error(message, Token("sign", "", at, at + 1))
            kind, start, at = found.lastgroup or "", *found.span()
            if kind == "word":
                yield Token(kind, self.formula[start + 1 : at - 1], start, at)
            elif kind != "space":
                yield Token(kind, _SIGNS.get(found[0], found[0]), start, at)
        yield Token("end", "", at, at)

    def peek(self, ahead: int = 0) -> Token:
        return self._tokens[min(self._at + ahead, len(self._tokens) - 1)]

    def take(self) -> Token:
        token = self.peek()
        self._at += token.kind != "end"
        return token

    def at(self, *signs: str, ahead: int = 0) -> bool:
        token = self.peek(ahead)
        return token.kind == "sign" and token.text in signs

    def skip(self, *signs: str) -> Token | None:
        return self.take() if self.at(*signs) else None

    def error(self, message: Text, token: Token) -> FormulaError:
        return FormulaError(message, self.excerpt(token.start, token.end))

    def excerpt(self, start: int, end: int) -> Excerpt:
        return Excerpt(self.formula[:start], self.formula[start:end], self.formula[end:])

    def without_words(self) -> str:
        """The formula with one spelling for each sign, and its quoted words blanked in place."""
        text = self._plain
        for kind, _word, start, end in self._tokens:
            if kind == "word":
                text = text[:start] + '"' * (end - start) + text[end:]
        return text


def _plain_character(char: str) -> str:
    """One spelling for each sign, without moving any character from its place."""
    if char.isascii():
        return char
    even = plain(char.replace("\N{INCREMENT}", "Δ"))
    return even if len(even) == 1 else char
