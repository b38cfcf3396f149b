"""Reading a typed formula into the expression tree. Nothing in it is ever run."""

from collections.abc import Iterator
from contextlib import contextmanager

from calc.authoring import calls, limits
from calc.authoring.faults import FormulaError
from calc.authoring.names import CONSTANTS, EULER, Names, function_named, likeness
from calc.authoring.tokens import Token, Tokens
from calc.characters import plain
from calc.expr import Call, Const, Expr, Item, Ref, Unknown, children
from calc.quantities import MAX_ROWS
from calc.reading.literals import number_value
from calc.task import unknown_name
from calc.text import Text, _

OR, AND, NOT, RELATION, SUM, PRODUCT, SIGN, POWER, ATOM = range(1, 10)
BINDING = {
    "or": OR,
    "and": AND,
    **dict.fromkeys(("<", "<=", ">", ">=", "==", "!="), RELATION),
    **dict.fromkeys("+-", SUM),
    **dict.fromkeys("*/", PRODUCT),
    "^": POWER,
}
_CLOSING = {"(": ")", "[": "]", "{": "}", "|": "|"}
_TOO_DEEP = _("A formula may be up to {limit} operations deep. Split it into steps.").format(
    limit=limits.FORMULA_DEPTH
)
_UNCLEAR_END = _("Put brackets here, to show where the power or the root ends.")


def parse_formula(formula: str, names: Names, subject: str | None = None) -> Expr:
    """The formula's tree, or a ``FormulaError`` that points at the place.

    ``subject`` is the key of the step that it gives. The formula may begin with that name and
    ``=``, and in an equation the name stands for the unknown.
    """
    node = _Parser(Tokens(formula), names, subject).whole()
    # A chain of comparisons repeats its middle terms, so nested chains could grow without bound.
    level, room = [node], 3 * len(formula)
    for _depth in range(limits.FORMULA_DEPTH + 1):
        level = [child for parent in level for child in children(parent)]
        if (room := room - len(level)) < 0:
            break
    if level:
        raise FormulaError(_TOO_DEEP)
    return node


class _Parser:
    def __init__(self, tokens: Tokens, names: Names, subject: str | None) -> None:
        self.tokens, self.names, self.subject = tokens, names, subject
        self.depth = 0
        self.bracket = ""  # the innermost that is open
        self.in_root = self.in_equation = False
        self.decimal_comma: Token | None = None  # within the innermost brackets

    def whole(self) -> Expr:
        tokens = self.tokens
        first = tokens.peek()
        if first.kind == "name" and tokens.at("==", ahead=1) and self._is_subject(first):
            tokens.take()
        tokens.skip("==")
        node = self.expression(OR)
        if tokens.peek().kind != "end":
            raise self._unexpected()
        return node

    def expression(self, least: int) -> Expr:
        """Everything that binds at least as tightly as ``least``."""
        self.depth += 1
        if self.depth > 2 * limits.FORMULA_DEPTH + 2:  # An operation and its brackets.
            raise self.tokens.error(_TOO_DEEP, self.tokens.peek())
        node, last = self._operand(), ""
        compared: Expr | None = None
        while (name := self._operator()) and BINDING[name] >= least:
            if not self._is_implied():
                self.tokens.take()
            elif last == "/":  # 1/2a is read both ways.
                message = _("Put * or brackets here, to show what is divided by what.")
                raise self.tokens.error(message, self.tokens.peek())
            right = self._exponent(node) if name == "^" else self.expression(BINDING[name] + 1)
            if BINDING[name] == RELATION and compared is not None:
                node = Call("and", (node, Call(name, (compared, right))))
            elif name == "^" and node is EULER:
                node = Call("exp", (right,))
            else:
                node = Call(name, (node, right))
            compared, last = right if BINDING[name] == RELATION else None, name
        self.depth -= 1
        return node

    def _exponent(self, base: Expr) -> Expr:
        tokens, first = self.tokens, self.tokens.peek()
        if first.text == "1" and tokens.at("/", ahead=1) and tokens.peek(1).start == first.end:
            raise tokens.error(_UNCLEAR_END, first)  # x^1/3 would be a third of x.
        return self._unbracketed_operand() if base is EULER else self.expression(SIGN)

    def _unbracketed_operand(self) -> Expr:
        """What follows ``√`` or ``e^``. In ``√2 g h`` and ``e^-k t`` its end is anyone's guess."""
        is_bracketed = self.tokens.at(*_CLOSING)
        node = self.expression(SIGN)
        if not is_bracketed and self._is_implied():
            raise self.tokens.error(_UNCLEAR_END, self.tokens.peek())
        return node

    def _operator(self) -> str | None:
        token = self.tokens.peek()
        if self._is_implied():
            return "*"
        name = self.names.connective(token.text) if token.kind == "name" else token.text
        return name if token.kind != "word" and name in BINDING else None

    def _is_implied(self) -> bool:
        """Whether a factor follows with no sign before it, as in ``2 π r`` or ``c (a − b)``."""
        token = self.tokens.peek()
        if token.kind == "name":
            return self.names.connective(token.text) is None
        return self.tokens.at("(", "[", "{", "√") or (self.tokens.at("|") and self.bracket != "|")

    def _operand(self) -> Expr:
        tokens = self.tokens
        token = tokens.peek()
        if token.kind == "name" and self.names.connective(token.text) == "not":
            tokens.take()
            return Call("not", (self.expression(NOT),))
        if tokens.skip("+"):
            return self.expression(SIGN)
        if tokens.skip("-"):
            is_literal = tokens.peek().kind == "number"
            node = self.expression(SIGN)
            if is_literal and isinstance(node, Const):
                return Const(-float(node.value))
            return Call("neg", (node,))
        if tokens.skip("√"):
            return Call("sqrt", (self._unbracketed_operand(),))
        return self._with_suffix(self._atom())

    def _with_suffix(self, node: Expr) -> Expr:
        if self.tokens.peek().kind == "raised":
            raised = self.tokens.take()
            power = self._number(raised._replace(text=plain(raised.text)[1:]))
            return Call("^", (node, power))
        if self.tokens.skip("°"):
            return Call("/", (Call("*", (node, Call("pi"))), Const(180.0)))
        return node

    def _atom(self) -> Expr:
        tokens = self.tokens
        token = tokens.peek()
        if token.kind == "number":
            return self._number(tokens.take())
        if token.kind == "word":
            return Const(tokens.take().text)
        if token.kind == "name":
            return self._named(tokens.take())
        if self.in_equation and tokens.skip("?"):
            return Unknown()
        if not tokens.at(*_CLOSING):
            raise tokens.error(_("A number, a name or a bracket is missing here."), token)
        with self._brackets():
            node = self.expression(OR)
        return Call("abs", (node,)) if token.text == "|" else node

    def _number(self, token: Token) -> Const:
        if "," in token.text:
            self.decimal_comma = token
        value = number_value(token.text)
        if abs(value) > limits.LARGEST_NUMBER:
            raise self.tokens.error(_("This number is too large."), token)
        return Const(value)

    @contextmanager
    def _brackets(self) -> Iterator[None]:
        opening, outer = self.tokens.take(), (self.bracket, self.decimal_comma)
        self.bracket, self.decimal_comma = opening.text, None
        yield
        if self.tokens.peek().kind == "end":
            raise self.tokens.error(_("This bracket is never closed."), opening)
        if not self.tokens.skip(_CLOSING[opening.text]):
            raise self._unexpected()
        self.bracket, self.decimal_comma = outer

    def _named(self, token: Token) -> Expr:
        name, is_called = token.text, self.tokens.at("(")
        if is_called and likeness(name) in self.names.unfinished:
            raise self.tokens.error(_("Put this table right first."), token)
        is_callable = self.names.table(name) or function_named(name)
        if is_called and is_callable:
            return self._call(token)
        if self.in_equation and self._is_subject(token):
            return Unknown()
        if key := self.names.key(name):
            return self._row_of(key) or Ref(key)
        if name in CONSTANTS:
            return CONSTANTS[name]
        if is_callable:
            message = _("Write it like this: {example}").format(example=f"{name}(…)")
            raise self.tokens.error(message, token)
        raise self.tokens.error(self._unknown(name, is_called), token)

    def _unknown(self, name: str, is_called: bool) -> Text:
        if name.lower() == "log":
            return _("Write ln for the natural logarithm, or lg for the decimal one.")
        known = [*self.names.keys.values(), *(self.names.callable_names() if is_called else ())]
        near = [key for key in known if _loose_spelling(key) == _loose_spelling(name)]
        if near:
            message = _("There is no “{name}” here. Did you mean “{guess}”?")
            return message.format(name=name, guess=near[0])
        return unknown_name(name[: limits.NAME_LENGTH], known)

    def _row_of(self, key: str) -> Item | None:
        """``x[1]`` is the first row and ``x[-1]`` the last."""
        tokens = self.tokens
        from_end = tokens.at("-", ahead=1)
        number = tokens.peek(1 + from_end)
        if not (tokens.at("[") and number.kind == "number" and tokens.at("]", ahead=2 + from_end)):
            return None
        if not (number.text.isdecimal() and 0 < float(number.text) <= MAX_ROWS):
            message = _("Rows are numbered from 1 to {limit}.").format(limit=MAX_ROWS)
            raise tokens.error(message, number)
        for _token in range(3 + from_end):
            tokens.take()
        return Item(key, -int(number.text) if from_end else int(number.text) - 1)

    def _call(self, token: Token) -> Expr:
        table = self.names.table(token.text)
        name = "" if table else function_named(token.text) or ""
        if name == "root" and self.in_root:
            raise self.tokens.error(_("An equation can't hold another. Make it a step."), token)
        args = self._arguments(name)
        try:
            return calls.lookup(table, args) if table else calls.function(name, args)
        except FormulaError as error:
            raise self.tokens.error(error.text, token) from None

    def _arguments(self, function: str) -> tuple[Expr, ...]:
        is_root = function == "root"
        with self._brackets():
            if is_root:
                self.in_root = self.in_equation = True
            args, separators = [self.expression(OR)], set()
            self.in_equation &= not is_root
            while separator := self.tokens.skip(";", ","):
                separators.add(separator.text)
                args.append(self.expression(OR))
            self.in_root &= not is_root
            if "," in separators and self.decimal_comma:
                message = _("Is this comma a decimal mark? Put ; between the values.")
                raise self.tokens.error(message, self.decimal_comma)
            if function in ("max", "min") and not separators and self.decimal_comma:
                message = _("Put ; here if these are two values, or a point if it is one number.")
                raise self.tokens.error(message, self.decimal_comma)
        return tuple(args)

    def _is_subject(self, token: Token) -> bool:
        return self.subject is not None and self.names.key(token.text) == self.subject

    def _unexpected(self) -> FormulaError:
        token = self.tokens.peek()
        if token.kind in ("number", "word"):
            return self.tokens.error(_("A sign such as * or + is missing before this."), token)
        text = self.tokens.formula[token.start : token.end]
        return self.tokens.error(_("“{sign}” doesn't belong here.").format(sign=text), token)


def _loose_spelling(name: str) -> str:
    return name.casefold().replace("_", "")
