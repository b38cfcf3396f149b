"""Numbers, words and symbols: the leaves of a formula."""

import math
import re
from html import escape

from calc.expr import Value
from calc.numbers import MINUS, format_number, superscript
from calc.quantities import Kind, Quantity, Role
from calc.text import _
from calc.typeset.boxes import Binding, Box

FIGURES = 5
_SHORT_FIGURES = 6
_MOST_FIGURES = 10
_SCRIPTS = re.compile(r"([_^])")
_VARIABLE = re.compile(r"[Δ∆Σ]?[^\W\d]")
_EXPONENT = re.compile(r"·10([⁻⁰¹²³⁴-⁹]+)$")
_DIGITS = str.maketrans(superscript(-1234567890), f"{MINUS}1234567890")


def number_text(value: float, language: str, *, written: bool = False) -> str:
    """A computed number, to five figures; in full if it is short, or was ``written`` by someone."""
    figures = _MOST_FIGURES if written else _SHORT_FIGURES
    is_exact = math.isclose(float(f"{value:.{figures}g}"), value, rel_tol=1e-13)
    return format_number(value, language, figures if is_exact else FIGURES)


def value_text(quantity: Quantity | None, value: Value, language: str) -> str:
    """A value as the reader knows it: a number, yes or no, or an option's label."""
    if isinstance(value, bool):
        return (_("yes") if value else _("no")).render(language)
    if not isinstance(value, str):
        return number_text(value, language, written=is_written(quantity))
    if quantity is not None and quantity.kind is Kind.OPTION and value in quantity.options:
        return quantity.options[value].render(language)
    return value


def is_written(quantity: Quantity | None) -> bool:
    return quantity is not None and quantity.role in (Role.GIVEN, Role.MEASURED)


def number(value: float, language: str, *, written: bool = False) -> Box:
    text = number_text(value, language, written=written)
    exponent = math.log10(value) if 0 < value < math.inf else 0.0
    if exponent.is_integer() and not -4 < exponent < 5:
        html = f"10<sup>{superscript(int(exponent)).translate(_DIGITS)}</sup>"
        return Box(html, f"10{superscript(int(exponent))}", Binding.POWER, Binding.POWER)
    html = _EXPONENT.sub(lambda found: f"·10<sup>{found[1].translate(_DIGITS)}</sup>", text)
    binding = Binding.ATOM if html == text else Binding.PRODUCT
    return Box(html, text, binding, binding, signed=value < 0)


def symbol(notation: str, index: str = "") -> Box:
    """``t_in^max``, with ``index`` added to its subscript."""
    base, *marked = _SCRIPTS.split(notation)
    scripts: dict[str, list[str]] = {"_": [], "^": []}
    for mark, script in zip(marked[::2], marked[1::2], strict=True):
        scripts[mark].append(script)
    below = ",".join(filter(None, (*scripts["_"], index)))
    above = ",".join(filter(None, scripts["^"]))
    tail = (f"<sup>{escape(above)}</sup>" if above else "") + (
        f"<sub>{escape(below)}</sub>" if below else ""
    )
    if above and below:
        tail = f'<span class="m-scripts">{tail}</span>'
    text = base + (f"_{below}" if below else "") + (f"^{above}" if above else "")
    binding = _binding(base, above)
    return Box(_letters(base) + tail, text, binding, binding)


def _binding(base: str, above: str) -> Binding:
    """A symbol may be a small formula itself, such as ``d₂/d₁`` or ``lg Nu``."""
    if re.search(r"[+−]", base):
        return Binding.SUM
    if re.search(r"[/· ]", base):
        return Binding.PRODUCT
    return Binding.POWER if above else Binding.ATOM


def _letters(base: str) -> str:
    """One letter is a variable, and italic. Several are a name, such as Re, and stand upright."""
    if not _VARIABLE.fullmatch(base.rstrip("′″'*\u0304\u0307")):
        return escape(base)
    upright = base[0] if base[0] in "Δ∆Σ" else ""
    rest = base[len(upright) :]
    return f"{upright}<i>{escape(rest)}</i>" if rest else upright
