"""Which column of a group list is which."""

import re
from collections import Counter
from collections.abc import Mapping
from itertools import pairwise

from thermoweb.rosters.names import looks_like_name, split_number, surname_first
from thermoweb.tabular import Row, Table, fold

_HEADER_DEPTH = 50
_LONGEST_HEADING = 80
# For each role, its headings, the best first. A "*" stands for any letters; spaces, punctuation
# and case don't count. A heading takes the first role that it fits.
_HEADINGS = {
    "sis_user_id": "SIS User ID|*користувача SIS|*пользователя SIS",
    "sis_login_id": "SIS Login ID|*вход*SIS|*логін*SIS|*логин*SIS",
    "email": "*e-mail*|*е-мейл*|*імейл*|*эл*почт*|*ел*пошт*|*електронна адреса|*электронный адрес"
    "|пошта|почта|корпоративна*пошта|корпоративная*почта|mail",
    "cipher": "шифр|шифр студент*|шифр здобувач*|навчальний шифр|учебный шифр|cipher|*залік*кн*"
    "|*заліковк*|*заліковки|*зачет*кн*|*зачетк*|№ зал*кн*|№ зач*кн*|номер за*кн*|залікова|№ ЗК|ЗК"
    "|*record book*|*grade book n*|*індивідуальн*план*|№ ІНП|ІНП|*студ*квит*|*студ*билет*"
    "|шифр*залік*|шифр*зачет*|*залікової|*зачетной|код студента"
    "|student id*|student number|student no",
    "id_number": "ID number|індивідуальний номер|индивидуальный номер|ідентифікаційний номер",
    "variant": "варіант|вариант|variant|№ варіант*|№ вариант*|номер варіант*|номер вариант*"
    "|варіант *|вариант *|variant *|вар",
    "name": "ПІБ|ПІП|ФИО|ПІБ *|ПІП студент*|ПІП здобувач*|ФИО *|прізвище*ім'я*|прізвище*ініціал*"
    "|фамилия*имя*|фамилия*инициал*|прізвище І П|прізвище І Б|фамилия И О|surname*name*"
    "|surname*initials|last name*first name|full name|student name|student's name|student|студент"
    "|студенти|студенты|students|студентка|здобувач|здобувач*освіти|слухач|обучающийся|учащийся"
    "|студент ПІБ|студент ФИО|повне ПІБ",
    "given_first": "ім'я*прізвище*|имя*фамилия*|first name*name|name*surname|повне ім'я|полное имя",
    "surname": "прізвище|фамилия|last name|surname|family name|прізвище студента|фамилия студента",
    "given": "ім'я|имя|first name|given name|forename|name|ім'я студента|имя студента",
    "patronymic": "по батькові|отчество|patronymic|middle name|ініціали|инициалы",
    "group": "група|группа|group|групи|группы|groups|акад*група|акад*группа|навч*група|уч*группа"
    "|шифр групи|шифр группы|номер групи|номер группы|№ групи|№ группы|назва групи|код групи"
    "|група студента|группа студента|group name|section|секція|розділ|раздел|гр",
    "number": "№|№ з/п|№ п/п|№№|№№ п/п|N|No|Nr|N з/п|N п/п|No п/п|No з/п|з/п|п/п|номер|номер з/п"
    "|номер п/п|*за списком|*по списку|*у списку|*в списке|*за порядком|*по порядку"
    "|порядков*номер|list number|number",
    "canvas_id": "ID",
}
_PATTERNS = [
    (role, re.compile(".*".join(re.escape(fold(part)) for part in heading.split("*"))))
    for role, headings in _HEADINGS.items()
    for heading in headings.split("|")
]
_NOT_ABOUT_STUDENTS = re.compile(
    "|".join(map(fold, ["викладач", "преподават", "куратор", "керівник", "руководит", "батьків"]))
)
NAME_ROLES = ("name", "given_first", "surname", "given")
Columns = dict[str, int]


def columns_of(row: Row) -> Columns:
    """The roles that this row's cells head. Empty unless one of them is a name."""
    ranked = sorted(
        (rank, index)
        for index, cell in enumerate(row.cells)
        if (rank := _pattern_rank(cell)) is not None
    )
    columns: Columns = {}
    for rank, index in ranked:
        columns.setdefault(_PATTERNS[rank][0], index)
    if "sis_user_id" not in columns and "sis_login_id" not in columns:
        columns.pop("canvas_id", None)
    return columns if any(role in columns for role in NAME_ROLES) else {}


def header_of(table: Table) -> tuple[Row, Columns] | None:
    """The first of the rows near the top that head the most columns."""
    rows = table.rows[:_HEADER_DEPTH]
    joined = (_join_header_rows(above, row) for above, row in pairwise(rows) if columns_of(row))
    found = ((row, columns_of(row)) for row in (*rows, *joined))
    row, columns = max(found, key=lambda pair: len(pair[1]))
    return (row, columns) if columns else None


def guess_columns(table: Table, fewest: int = 1) -> Columns:
    """For a list with no headings: the names, and beside them whatever can't be mistaken."""
    votes = Counter(
        index
        for row in table.rows
        for index, cell in enumerate(row.cells)
        if looks_like_name(surname_first(split_number(cell[:200])[1]))
    )
    if max(votes.values(), default=0) < max(fewest, len(table.rows) / 2):
        return {}
    name = votes.most_common(1)[0][0]
    columns = {"name": name}
    rows = [row for row in table.rows if looks_like_name(split_number(row.cell(name))[1])]
    for index in range(max((len(row.cells) for row in rows), default=0)):
        cells = [cell for row in rows if (cell := row.cell(index))]
        if index != name and cells and (role := _guess_role(cells, before_name=index < name)):
            columns.setdefault(role, index)
    return columns


def column_key(header: Row | None, index: int) -> str:
    """The same for a column that has one place and heading in each of a file's lists."""
    return f"{index}:{header.cell(index)[:_LONGEST_HEADING] if header else ''}"


def corrected(columns: Columns, header: Row | None, roles: Mapping[str, str]) -> Columns:
    """Give columns the ``roles`` that a person chose, by key. A role goes to the last chosen."""
    for key, role in roles.items():
        if key == column_key(header, index := int(key.partition(":")[0])):
            columns = {other: at for other, at in columns.items() if at != index}
            columns |= {role: index} if role else {}
    return columns


def is_group_code(text: str) -> bool:
    """Such as ``ТЕ-21``, ``КН 21м`` or ``3-ТЕ-21``, but not ``Лист1`` or ``Підгрупа 1``."""
    code = re.fullmatch(r"(?:\d{1,3}[- ]?)?([^\W\d_]{1,6})([-–— ]*)\d{1,4}[\w./-]{0,6}", text)
    return code is not None and (code[1].isupper() or bool(code[2].strip()))


def _join_header_rows(above: Row, row: Row) -> Row:
    """A header of two rows, where some headings are merged over both."""
    width = max(len(above.cells), len(row.cells))
    return Row(row.number, tuple(row.cell(index) or above.cell(index) for index in range(width)))


def _pattern_rank(cell: str) -> int | None:
    text = fold(cell) if len(cell) <= _LONGEST_HEADING and "@" not in cell else ""
    if not text or _NOT_ABOUT_STUDENTS.search(text):
        return None
    fits = (rank for rank, (_role, pattern) in enumerate(_PATTERNS) if pattern.fullmatch(text))
    return next(fits, None)


def _guess_role(cells: list[str], before_name: bool) -> str | None:
    if all("@" in cell for cell in cells):
        return "email"
    if before_name and all(re.fullmatch(r"\d{1,3}\.?", cell) for cell in cells):
        return "number"
    if all(map(is_group_code, cells)) and 2 * len(set(cells)) <= len(cells):
        return "group"
    dated = any(re.fullmatch(r"\d+([./-])\d\d?\1\d+|\+.*|0\d{9}", cell) for cell in cells)
    numbered = all(len(re.findall(r"\d", cell)) >= 4 for cell in cells)
    return "cipher" if numbered and not dated and len(set(cells)) == len(cells) else None
