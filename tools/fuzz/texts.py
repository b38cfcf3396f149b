"""Random texts. Each value is chosen first, as an exact fraction, and only then spelt.

Nothing here uses ``calc``, so these values are an independent check on its readers.
"""

import sys
from fractions import Fraction
from random import Random

_MINUSES = "-−–—‑"
_TIMES = "*·×⋅∙"
_GROUPERS = " \u00a0\u202f\u2009'’"
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_PIECES = (
    *"0123456789 ,.'-+*/:^()[]{}|=;%°√π·×÷−²³⁻⁰₁eEеЕxх\"«»\t\n\0",
    *"ſıİKµß½①٣５\u00ad\u00a0\u0301\u202e\ufeff\ud800",
    *("10", "10-3", "10^", " 000", "**", "sqrt(", "ln(", "lg(", "log10(", "exp(", "max(", "pi"),
    *(" кВт", " м", "/год", " °C", " K", " тис. ", "Вт/м2К"),
)
# What becomes an ASCII letter when its case is changed, and so can pass for one in a pattern.
_CASE_TWINS = {"s": "ſ", "i": "ıİ", "k": "K", "K": "K"}


def _digits(chance: Random, most: int) -> str:
    return "".join(chance.choices("0123456789", k=chance.randint(1, most)))


def decimal(chance: Random) -> tuple[str, Fraction]:
    """With either decimal mark, and perhaps grouped."""
    whole = chance.randrange(10 ** chance.randint(1, 9))
    fraction = chance.choice(["", _digits(chance, 6)])
    value = whole + Fraction(int(fraction or 0), 10 ** len(fraction))
    grouper = chance.choice(["", "", *_GROUPERS])
    if len(fraction) == 6:
        fraction = fraction[:3] + grouper + fraction[3:]
    text = f"{whole:,}".replace(",", grouper)
    return text + chance.choice(".,") + fraction if fraction else text, value


def number(chance: Random) -> tuple[str, Fraction]:
    """A decimal, perhaps with a sign and a power of ten."""
    text, value = decimal(chance)
    power, space = chance.randint(-20, 20), chance.choice(["", " "])
    ten = f"{space}{chance.choice(_TIMES)}{space}10"
    signed = str(power).replace("-", chance.choice(_MINUSES))
    spellings = [
        chance.choice("eEеЕ") + chance.choice([signed, f"{power:+03}"]),
        ten + chance.choice(["^{}", "^({})", "**{}", " ^ {}"]).format(signed),
        ten + str(power).translate(_RAISED),
    ]
    if chance.random() < 0.6:
        text, value = text + chance.choice(spellings), value * Fraction(10) ** power
    return (chance.choice(_MINUSES) + text, -value) if chance.random() < 0.3 else (text, value)


def arithmetic(chance: Random, depth: int = 3) -> tuple[str, Fraction]:
    """Small numbers, many of them tens, in sums and products with no needless brackets."""
    text, total = "", Fraction(0)
    for term in range(chance.randint(1, 3)):
        space, sign = chance.choice(["", " "]), chance.choice("+-") if term else ""
        factor, product = _factor(chance, depth)
        text += f"{space}{sign}{space}{factor}"
        for _factors in range(chance.randrange(3)):
            factor, value = _factor(chance, depth)
            divides = value != 0 and chance.random() < 0.3
            text += f"{space}{chance.choice('/:' if divides else _TIMES)}{space}{factor}"
            product = product / value if divides else product * value
        total += -product if sign == "-" else product
    return text.strip(), total


def _factor(chance: Random, depth: int) -> tuple[str, Fraction]:
    if depth and chance.random() < 0.12:
        text, value = arithmetic(chance, depth - 1)
        if value:  # In floats, a difference that is exactly zero may not come out so.
            return f"({text})", value
    text = chance.choice(["10", "10", str(chance.randint(1, 400)), f"{chance.randint(1, 9)},5"])
    return text, Fraction(text.replace(",", "."))


def lost_power(chance: Random) -> str:
    """A number such as 2,4·10⁻³ after its superscript has been flattened."""
    whole, power = chance.randint(1, 999), chance.choice(["{}", "{:02}"])
    mantissa = chance.choice([str(whole), f"{whole}{chance.choice('.,')}{_digits(chance, 3)}"])
    forms = ["{}{}", " {}{}", "{} {}", "\u00a0{}{}", "\u200b{}{}", "({}{})", " ({}{})"]
    forms += [] if mantissa.isdigit() else [" {} {}"]
    exponent = chance.choice(forms).format(
        chance.choice(_MINUSES), power.format(chance.randint(1, 34))
    )
    space = chance.choice(["", " ", "  "])
    return f"{mantissa}{space}{chance.choice(_TIMES + 'xXх')}{space}10{exponent}"


def noise(chance: Random) -> str:
    """A sound text after a few accidents, or one short piece repeated up to the limits."""
    if chance.random() < 0.03:
        piece = "".join(chance.choices(_PIECES, k=chance.randint(1, 4)))
        length = chance.choice([298, 1998])
        return chance.choice(["", "1"]) + (piece * length)[:length] + chance.choice(_PIECES)[0]
    sound = [number(chance)[0], arithmetic(chance, 1)[0], lost_power(chance), "2 pi", "sqrt(4)"]
    return damaged(chance, chance.choice(sound))


def damaged(chance: Random, text: str) -> str:
    for _accident in range(chance.randint(1, 3)):
        at = chance.randint(0, len(text))
        anything = chr(chance.randrange(chance.choice([0x500, 0x3000, sys.maxunicode])))
        twin = chance.choice(_CASE_TWINS.get(text[at : at + 1], anything))
        new = chance.choice(["", twin, *chance.choices(_PIECES, k=3)])
        text = text[:at] + new + text[at + chance.randint(0, 1) :]
    return text
