"""One row of a group list: a student, a group's heading, or neither."""

import re

from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from calc.text import phrase
from thermoweb.rosters.headings import is_group_code
from thermoweb.rosters.names import looks_like_name, split_number, surname_first
from thermoweb.rosters.people import Person
from thermoweb.tabular import Record, Row

_MEANS_EMPTY = re.compile(r"[-–—_?.\s]*|б/н|н/д|n/a|немає|нема|нет|none|null", re.IGNORECASE)
_GROUP_TITLE = re.compile(
    r"(?<!\w)(?:груп[аиі]|групп[аые]|гр\.|group)[\s:№«\"“]*"
    r"((?:[^\W\d]{1,6}(?: ?[-–—] ?| )?)?\d[\w./–-]*)",
    re.IGNORECASE,
)
_SIGNED_OR_SUMMED = re.compile(
    r"(?:декан|заступник|зам\.|заместитель|заст\.|директор|завідувач|заведующ\w+|зав\.|методист"
    r"|секретар[ь]?|староста|куратор|викладач|преподаватель|екзаменатор|экзаменатор|диспетчер"
    r"|в\. ?о\.|и\. ?о\.|всього|усього|разом|всего|итого|кількість|количество|підпис|подпись|дата"
    r"|примітка|примечание|м\. ?п\.|dean|total|signature|date|note)(?![\w'’ʼ-])",
    re.IGNORECASE,
)
_NOT_A_STUDENT = re.compile(
    r"points possible|points|class average|overall average|student,? test|test student|бали|баллы"
    r"|можлив\w+ бал\w+|возможн\w+ балл\w+|(?:загальне|общее) с[ер]+дн\w+|серед\w+ (?:бал|оцін).*"
    r"|средн\w+ (?:балл|оцен).*|студент,? тестов\w+|тестов\w+,? студент|бюджет|контракт"
    r"|(?:\d ?-?\w? )?п[іо]дгруп+а ?№? ?\d?|\d ?-?\w{0,2} курс|курс \d"
    r"|(?:список|спеціальність|специальность|факультет|кафедра)\b.*",
    re.IGNORECASE,
)
_LMS_IDS = ("id_number", "canvas_id", "sis_user_id", "sis_login_id")
_CIPHER_ROLES = ("cipher", "id_number", "sis_user_id")
_SCIENTIFIC = re.compile(r"\d(?:[.,]\d+)?[EeЕе]\+\d+")
_MAX_LENGTHS = {"name": 200, "group": 100, "cipher": 64, "variant": 32, "email": 254}


def text_of(row: Row) -> str:
    return " ".join(" ".join(row.cells).split())


def group_in_title(row: Row) -> str:
    """The group that a title such as “Список студентів групи ТЕ-21” names."""
    text = text_of(row)[:500]
    if found := _GROUP_TITLE.search(text):
        return re.sub(" ?([-–—]) ?", "-", found[1]).rstrip(".")
    return text if is_group_code(text) else ""


def is_student(record: Record) -> bool:
    """False for titles, signatures, totals, and the rows that an LMS puts among its students."""
    number, name = _number_and_name(record)
    text = text_of(record.row)
    if _NOT_A_STUDENT.fullmatch(name) or _NOT_A_STUDENT.fullmatch(_whole_name(record)):
        return False
    cipher = _cipher(record)
    identified = "@" in record["email"] or (len(cipher) > 2 and re.search(r"\d", cipher))
    if not re.search(r"[^\W\d_]", name):
        return bool(identified) and not _SIGNED_OR_SUMMED.match(text) and not record.fault("cipher")
    if _SIGNED_OR_SUMMED.match(text) or _SIGNED_OR_SUMMED.match(name):
        # Декан and Староста are surnames too.
        return looks_like_name(name) and (number is not None or bool(identified))
    if number is not None or (identified and not group_in_title(record.row)):
        return True
    titled = group_in_title(record.row) and not looks_like_name(name) and not record["group"]
    return not titled and "___" not in text


def person_of(record: Record, place: str, group: str, given_first: bool) -> Person:
    number, name = _number_and_name(record, given_first)
    person = Person(
        place,
        name,
        email=_cell_text(record, "email").removeprefix("mailto:").strip("<>;, ").lower(),
        group=_group(record) or group,
        cipher=_cipher(record),
        variant=_plain_integer(_cell_text(record, "variant")),
        list_number=number,
        lms_ids={role: record[role][:255] for role in _LMS_IDS if record[role]},
    )
    if "canvas_id" in person.lms_ids and record["group"]:
        person.lms_ids["section"] = record["group"][:255]
    _note_faults(person, record)
    return person


def _cell_text(record: Record, role: str) -> str:
    text = " ".join(record[role].split())
    return "" if _MEANS_EMPTY.fullmatch(text) else text


def _plain_integer(text: str) -> str:
    """A spreadsheet may write a whole number as ``407,00`` or ``210 407``."""
    found = re.fullmatch(r"(\d+|\d{1,3}(?: \d{3})+)(?:[.,]00?)?", text)
    return found[1].replace(" ", "") if found else text


def _whole_name(record: Record) -> str:
    parts = [_cell_text(record, role) for role in ("surname", "given", "patronymic")]
    whole = _cell_text(record, "name") or _cell_text(record, "given_first")
    return (whole if whole and not all(parts[:2]) else " ".join(filter(None, parts)))[:1000]


def _number_and_name(record: Record, given_first: bool = False) -> tuple[int | None, str]:
    number, name = split_number(_whole_name(record))
    if found := re.fullmatch(r"([0-9]{1,6})(?:[.,]0+|[.)])?", record["number"]):
        number = int(found[1])
    if record["surname"] and record["given"]:
        return number, name
    turned = bool(record["given_first"]) and not record["name"]
    return number, surname_first(name, given_first or turned)


def _cipher_role(record: Record) -> str:
    return next((role for role in _CIPHER_ROLES if _cell_text(record, role)), "cipher")


def _cipher(record: Record) -> str:
    text = _cell_text(record, _cipher_role(record))
    return _plain_integer(re.sub(r'^(?:№ ?|\'|=")|"$', "", text))


def _group(record: Record) -> str:
    """Of the groups that share a cell, the academic one rather than a subgroup."""
    text = _cell_text(record, "group")
    groups = [part.strip() for part in re.split(r", |; ?| and ", text) if part.strip()]
    return next(filter(is_group_code, groups), groups[0] if groups else "")


def _note_faults(person: Person, record: Record) -> None:
    faults = person.faults
    if not re.search(r"[^\W\d_]", person.name):
        faults.append(phrase("The name is missing."))
    elif re.search("[@<>]", person.name) or record.fault("name"):
        faults.append(phrase("“{text}” isn't a name.").format(text=person.name[:60]))
    for role, limit in _MAX_LENGTHS.items():
        if len(text := getattr(person, role)) > limit:
            message = phrase("“{text}…” is longer than {limit} characters.")
            faults.append(message.format(text=text[:20], limit=limit))
    for role in (_cipher_role(record), "variant", "group"):
        if record.fault(role) or _SCIENTIFIC.fullmatch(record[role]):
            message = phrase(
                "The spreadsheet has turned a value into “{text}”. "
                "Format that column as text and type the value again."
            )
            faults.append(message.format(text=record[role]))
    if person.email:
        try:
            validate_email(person.email)
        except ValidationError:
            faults.append(
                phrase("“{text}” isn't an e-mail address.").format(text=person.email[:60])
            )
