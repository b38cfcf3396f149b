"""Works out the arithmetic at the start of an answer, and hands back the rest."""

import math
import re
from collections.abc import Callable

from calc.errors import InputError
from calc.reading.literals import LITERAL, bounded, literal_value, out_of_range
from calc.text import _

MAX_DEPTH = 12

_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "√": math.sqrt,
    "ln": math.log,
    "lg": math.log10,
    "log10": math.log10,
    "exp": math.exp,
}
# Case is ignored in ASCII only: in Unicode, "ſ" would match "s", and "ı" would match "i".
_NAME = r"(?ai:sqrt|ln|lg|log10|exp)(?= *[(\[])|√"
_CONSTANT = r"(?:[πΠ]|(?ai:pi))(?![^\W\d])"
# An operator counts only before an operand, so that "5/h" and "5 (kW)" end where the unit starts.
_OPERAND = rf"(?=[-+(\[ ]*(?:[.,]?[0-9]|{_NAME}|{_CONSTANT}))"


def _token(pattern: str) -> re.Pattern[str]:
    return re.compile(f" *({pattern})")


_ADD = _token(f"[-+]{_OPERAND}")
_MULTIPLY = _token(f"[*xXхХ/:]{_OPERAND}")
_RAISE = _token(rf"(?:\^|\*\*){_OPERAND}")
_FUNCTION = _token(_NAME)
_PI = _token(_CONSTANT)
_OPEN = _token(r"[(\[]")
_CLOSE = _token(r"[)\]]")
_SPACES = _token("")
# "2π" and "3(4 + 5)" are products. "43,9 (44)" is a remark and "4,8 (1/h)" a unit.
_IMPLIED = _token(rf"(?={_NAME}|{_CONSTANT}|[(\[](?!1/[^\W\d]){_OPERAND})")
_REMARK = re.compile(r" *[(\[]-?[0-9., ]+[)\]]")


def evaluate(text: str, language: str) -> tuple[float, str]:
    """The value of the expression with which ``text`` starts, and what follows it."""
    parser = _Parser(text, language)
    try:
        value = parser.sum()
    except ZeroDivisionError:
        raise InputError(_("The answer divides by zero.")) from None
    except OverflowError:
        raise out_of_range() from None
    return value, text[parser.position :].strip()


def _apply(function: Callable[..., float], *arguments: float) -> float:
    try:
        value = function(*arguments)
    except ValueError:
        raise InputError(_("A root, power or logarithm here has no real value.")) from None
    return bounded(value)


class _Parser:
    """Recursive descent. It computes with floats as it goes, so no step can take long."""

    def __init__(self, text: str, language: str) -> None:
        self.text, self.language = text, language
        self.position = self.depth = 0

    def take(self, token: re.Pattern[str]) -> str | None:
        found = token.match(self.text, self.position)
        if found is None:
            return None
        self.position = found.end()
        return found[1]

    def sum(self) -> float:
        value = self.product()
        while sign := self.take(_ADD):
            value = bounded(value + self.product() * (1 if sign == "+" else -1))
        return value

    def product(self) -> float:
        value, divided = self.signed(), False
        while (operator := self.take(_MULTIPLY) or self.implied(divided=divided)) is not None:
            divided = operator in ("/", ":")
            value = bounded(value / self.signed() if divided else value * self.signed())
        return value

    def implied(self, *, divided: bool) -> str | None:
        if _REMARK.match(self.text, self.position) or self.take(_IMPLIED) is None:
            return None
        if divided:
            raise InputError(_("It isn't clear where the divisor ends. Put it in brackets."))
        return "*"

    def signed(self) -> float:
        sign = self.take(_ADD)
        value = self.operand()
        if self.take(_RAISE):
            value = _apply(math.pow, value, self.nested(self.signed))
        return -value if sign == "-" else value

    def operand(self) -> float:
        if name := self.take(_FUNCTION):
            return _apply(_FUNCTIONS[name.lower()], self.nested(self.operand))
        if self.take(_PI):
            return math.pi
        if self.take(_OPEN):
            value = self.nested(self.sum)
            if not self.take(_CLOSE):
                raise InputError(_("A bracket isn't closed, or holds more than numbers."))
            return value
        self.take(_SPACES)
        literal = LITERAL.match(self.text, self.position)
        if literal is None:
            raise InputError(_("This isn't a number."))
        self.position = literal.end()
        return literal_value(literal, self.language)

    def nested(self, part: Callable[[], float]) -> float:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            message = _("Brackets and powers may be nested {limit} deep at most.")
            raise InputError(message.format(limit=MAX_DEPTH))
        value = part()
        self.depth -= 1
        return value
