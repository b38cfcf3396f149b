"""The headings of an answer table: those that our form writes, and others that people use."""

from functools import cache

from calc.text import LANGUAGES, Text, phrase
from thermoweb.tabular import Row, fold

ANSWER, UNIT, ROW, VARIANT = phrase("Answer"), phrase("Unit"), phrase("Row"), phrase("Variant")

_OTHER_SPELLINGS = {
    ANSWER: (
        "відповідь, ответ, your answer, my answer, ваша відповідь, моя відповідь, "
        "ваш ответ, мой ответ, "
        "result, результат, value, значення, значение, числове значення, числовое значение"
    ),
    UNIT: (
        "units, одиниця, одиниці, одиниця виміру, одиниці виміру, одиниця вимірювання, "
        "одиниці вимірювання, од., од. вим., од. виміру, розмірність, единица, единицы, "
        "единица измерения, единицы измерения, ед., ед. изм., размерность"
    ),
    ROW: "рядок, строка, run, дослід, опыт, № досліду, № опыта, номер досліду, номер опыта",
}
_SUMMARIES = (
    "total, sum, mean, average, Σ, разом, усього, всього, сума, середнє, середнє значення, "
    "итого, всего, сумма, среднее, среднее значение"
)


def is_summary(text: str) -> bool:
    """Whether this heads a row that adds up or averages those above it."""
    return bool(text) and fold(text) in map(fold, _SUMMARIES.split(","))


@cache
def _spellings(heading: Text) -> tuple[str, ...]:
    own = (heading.render(language) for language in LANGUAGES)
    return tuple(filter(None, map(fold, (*own, *_OTHER_SPELLINGS.get(heading, "").split(",")))))


def is_heading(text: str, heading: Text) -> bool:
    return fold(text) in _spellings(heading)


def columns_headed(row: Row, heading: Text) -> list[int]:
    """The columns that have the best spelling present: "Answer" wins over "Value"."""
    cells = [fold(cell) for cell in row.cells]
    best = next((spelling for spelling in _spellings(heading) if spelling in cells), None)
    return [index for index, cell in enumerate(cells) if cell == best]
