"""The simple units from which every other is composed, and the ways they are written."""

from dataclasses import dataclass
from typing import TypeAlias

# A year is a base quantity, not 8760 hours: a yearly total says nothing of an hourly rate.
# That is also what tells the Ukrainian "год" (hour) from the Russian one (year).
DEFINITIONS = """
metre = [length]
kilogram = [mass]
second = [time]
kelvin = [temperature]
ampere = [current]
mole = [substance]
coal = [coal_equivalent]
year = [year]
person = [people]
degree = [angle]
hryvnia = [hryvnia]
rouble = [rouble]
euro = [euro]
dollar = [dollar]
celsius = kelvin; offset: 273.15
fahrenheit = 5 / 9 * kelvin; offset: 459.67 * 5 / 9
minute = 60 * second
hour = 60 * minute
newton = kilogram * metre / second ** 2
kilogram_force = 9.80665 * newton
pascal = newton / metre ** 2
joule = newton * metre
calorie = 4.1868 * joule
watt = joule / second
volt = watt / ampere
"""


@dataclass(frozen=True, slots=True, eq=False)
class Atom:
    """A simple unit.

    ``size`` is written in the terms of ``DEFINITIONS``. A label "діб|добу" has a second form
    for below the line. ``signs`` are further spellings, and ``words`` those in any letter case.
    """

    symbol: str
    size: str
    uk: str
    ru: str
    words: str = ""
    signs: str = ""
    en: str = ""

    def label(self, language: str, *, below: bool = False) -> str:
        forms = {"uk": self.uk, "ru": self.ru}.get(language, self.en or self.symbol).split("|")
        return forms[-1 if below else 0]


Terms: TypeAlias = tuple[tuple[Atom, int], ...]
"""A unit as its atoms and their powers, in the order written."""

_PREFIXES = {
    "μ": ("1e-6", "мк", "micro мікро микро"),
    "m": ("1e-3", "м", "milli мілі милли"),
    "c": ("1e-2", "с", "centi санти"),
    "d": ("1e-1", "д", "deci деци"),
    "h": ("1e2", "г", "hecto гекто"),
    "k": ("1e3", "к", "kilo кіло кило"),
    "M": ("1e6", "М", "mega мега"),
    "G": ("1e9", "Г", "giga гіга гига"),
    "T": ("1e12", "Т", "tera тера"),
}


def _family(prefixes: str, symbol: str, size: str, sign: str, words: str = "") -> list[Atom]:
    atoms = [Atom(symbol, size, sign, sign, words)]
    for prefix in prefixes:
        factor, letter, starts = _PREFIXES[prefix]
        names = " ".join(start + word for start in starts.split() for word in words.split())
        label = letter + sign
        atoms.append(Atom(prefix + symbol, f"{factor} * {size}", label, label, names))
    return atoms


_DEGREES = "deg degree degrees град градус градуси градуса градусів градусы градусов"
_PEOPLE = (
    "persons pers ос особи осіб люд людей людина людину чол чел человек человека "
    "residents мешканців жителів жителей"
)
_PIECES = "pc pieces штук штуки од ед раз рази разів раза car цист цистерна цистерну"

MULTIPLIERS = (
    Atom("100", "100", "100", "100"),
    Atom("thousand", "1e3", "тис.", "тыс.", "thousands тисяч тисячі тысяч тысячи", "1000"),
    Atom("million", "1e6", "млн", "млн", "mln мільйонів миллионов"),
    Atom("billion", "1e9", "млрд", "млрд", "bn"),
)

_ALL = (
    *MULTIPLIERS,
    Atom("%", "1e-2", "%", "%", "percent відсоток відсотки відсотків процент процента процентов"),
    Atom("‰", "1e-3", "‰", "‰", "permille проміле промилле"),
    Atom("ppm", "1e-6", "ppm", "ppm"),
    Atom("pcs", "1", "шт.", "шт.", _PIECES),
    Atom("rev", "1", "об", "об", "обертів оборотов"),
    Atom("people", "person", "осіб|особу", "чел.", _PEOPLE),
    Atom("person", "person", "особа|особу", "чел."),
    Atom("head", "1", "гол.", "гол.", "heads голів голову голов animal animals"),
    *_family(
        "μmcdk", "m", "metre", "м", "metre metres meter meters метр метри метра метрів метров"
    ),
    Atom("ha", "1e4 * metre ** 2", "га", "га", "hectare hectares гектар гектарів гектаров"),
    Atom("l", "1e-3 * metre ** 3", "л", "л", "litre litres liter liters літрів литров", "L"),
    Atom("ml", "1e-6 * metre ** 3", "мл", "мл", signs="mL"),
    *_family("mk", "g", "1e-3 * kilogram", "г", "gram grams грам грамів грамм граммов"),
    Atom("t", "1e3 * kilogram", "т", "т", "ton tons tonne tonnes тн тон тонн тонна тонни тонны"),
    Atom("g ce", "1e-3 * coal", "г у.п.", "г у.т."),
    Atom("kg ce", "coal", "кг у.п.", "кг у.т."),
    Atom("t ce", "1e3 * coal", "т у.п.", "т у.т."),
    *_family("k", "mol", "mole", "моль"),
    *_family("m", "s", "second", "с", "sec second seconds сек секунд секунда секунди секунду"),
    Atom("min", "minute", "хв", "мин", "minute minutes хвилин хвилини хвилину минут минуты минуту"),
    Atom("h", "hour", "год", "ч", "hr hrs hour hours година години годин годину час часа часов"),
    Atom(
        "day",
        "24 * hour",
        "діб|добу",
        "сут",
        "days доба доби доб день дні днів дн сутки суток дня дней",
        "d",
    ),
    Atom("week", "168 * hour", "тиж.", "нед.", "weeks тиждень тижнів неделя неделю недель"),
    Atom("month", "year / 12", "міс.", "мес.", "months місяць місяців месяц месяца месяцев"),
    Atom("quarter", "year / 4", "квартал", "квартал", "кварт"),
    Atom("year", "year", "рік", "год", "yr years роки років року года лет", "a y р г"),
    Atom("rpm", "1 / minute", "об/хв", "об/мин"),
    *_family("k", "Hz", "1 / second", "Гц"),
    Atom("K", "kelvin", "К", "К", "kelvin kelvins кельвін кельвінів кельвин кельвинов °k °к"),
    Atom("K abs", "kelvin", "К", "К", en="K"),
    Atom("°C", "kelvin", "°C", "°C", f"°c °с degc celsius {_DEGREES}", "C С oC оС °"),
    Atom("°F", "5 / 9 * kelvin", "°F", "°F", "°f degf fahrenheit"),
    Atom("°", "degree", "°", "°"),
    *_family("kM", "N", "newton", "Н", "newton newtons ньютон ньютонів ньютонов"),
    Atom("kgf", "kilogram_force", "кгс", "кгс", signs="кГс"),
    Atom("tf", "1e3 * kilogram_force", "тс", "тс"),
    *_family("μmhkMG", "Pa", "pascal", "Па", "pascal pascals паскаль паскалів паскалей"),
    *_family("m", "bar", "1e5 * pascal", "бар"),
    Atom("atm", "101325 * pascal", "атм", "атм"),
    Atom("at", "98066.5 * pascal", "ат", "ат", "ата"),
    Atom("mm Hg", "133.322387415 * pascal", "мм рт. ст.", "мм рт. ст."),
    Atom("mm H₂O", "9.80665 * pascal", "мм вод. ст.", "мм вод. ст."),
    Atom("m H₂O", "9806.65 * pascal", "м вод. ст.", "м вод. ст."),
    *_family("mkMGT", "J", "joule", "Дж", "joule joules джоуль джоулі джоулів джоулей"),
    *_family("kMG", "cal", "calorie", "кал", "calorie calories калорій калорий"),
    *_family("mkMGT", "W", "watt", "Вт", "watt watts ват вати ватів ватт ватта"),
    *_family("μmk", "V", "volt", "В", "volt volts вольт"),
    *_family("mk", "A", "ampere", "А", "amp amps ampere amperes ампер"),
    Atom("Ω", "volt / ampere", "Ом", "Ом", "ohm ohms"),
    Atom("UAH", "hryvnia", "грн", "грн", "гривень гривен", "₴"),
    Atom("RUB", "rouble", "руб.", "руб.", "рублей", "₽"),
    Atom("EUR", "euro", "євро", "евро", "euro euros", "€"),
    Atom("USD", "dollar", "дол.", "долл.", "dollar dollars", "$"),
)

ATOMS = {atom.symbol: atom for atom in _ALL}
TEMPERATURE_SCALES = {"°C": "celsius", "°F": "fahrenheit", "K abs": "kelvin"}
