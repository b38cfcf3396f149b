"""Group lists as offices and learning systems write them. Everyone named here is a placeholder."""

import io
import json
import subprocess

import openpyxl
import pytest

from tests.support.site import ROOT, THERMOWEB, clean_environment
from thermoweb.rosters import read_roster
from thermoweb.rosters.reading import find_repeats
from thermoweb.tabular import TableError, read_sheets

CLEAN = (
    "№ з/п,ПІБ,Група,Номер залікової книжки,E-mail\n"
    "1,Ґрунтова Мар'яна Іванівна,ТЕ-21,21-0407,a@example.invalid\n"
    "2,Тестенко Євген Ілліч,ТЕ-21,21-0437,\n"
)
EXPECTED = [
    {
        "name": "Ґрунтова Мар'яна Іванівна",
        "email": "a@example.invalid",
        "group": "ТЕ-21",
        "cipher": "21-0407",
        "variant": "07",
    },
    {
        "name": "Тестенко Євген Ілліч",
        "email": None,
        "group": "ТЕ-21",
        "cipher": "21-0437",
        "variant": "37",
    },
]


def people(data, **options):
    return read_roster(
        read_sheets(data.encode() if isinstance(data, str) else data), **options
    ).people


def read(data, *fields, **options):
    found = people(data, **options)
    assert [str(fault) for person in found for fault in person.faults] == []
    return [tuple(getattr(person, name) for name in fields) for person in found]


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title.replace("_", "-"))
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode(),
        CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
        CLEAN.replace(",", ";").encode("cp1251"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        workbook(Аркуш1=[line.split(",") for line in CLEAN.splitlines()]),
    ],
    ids=["clean", "bom-crlf", "cp1251-semicolons", "utf16-tabs", "xlsx"],
)
def test_a_list_reads_the_same_however_it_was_saved(data):
    assert [person.summary() for person in people(data)] == EXPECTED


def test_a_deans_list_with_titles_sections_and_signatures():
    data = workbook(
        Лист1=[
            ["Міністерство освіти і науки України"],
            ["Список студентів групи ТЕ – 21"],
            ["№\nз/п", "Прізвище, ім’я,\nпо батькові", "№ залікової\nкнижки", "Підпис"],
            [1, 2, 3, 4],
            ["1.", "Перша  Олена Іванівна (староста)", 210407],
            [2, "Декан Петро Ілліч", "'0012"],
            [3, None, None],
            [None, "Всього: 2"],
            [None, "Група ТЕ-22"],
            ["№", "Шифр", "П.І.Б."],
            [1, "б/н", "Третя Ганна"],
            [None, None, "Декан факультету ______ І. Тестовий"],
            ["Методист", None, "О. О. Зразкова"],
        ]
    )
    assert read(data, "list_number", "name", "group", "cipher") == [
        (1, "Перша Олена Іванівна", "ТЕ-21", "210407"),
        (2, "Декан Петро Ілліч", "ТЕ-21", "0012"),
        (1, "Третя Ганна", "ТЕ-22", ""),
    ]


def test_a_header_of_two_rows():
    data = "№;Студент;;;Шифр\n;Прізвище;Ім'я;По батькові;\n1;Перша;Олена;Іванівна;0407\n"
    assert read(data, "list_number", "name", "cipher") == [(1, "Перша Олена Іванівна", "0407")]


def test_a_sheet_of_notes_beside_the_list_adds_no_students():
    data = workbook(
        Notes=[["Exported from Example"], ["Exported on 2026-09-01"]],
        List=[["ПІБ"], ["Перша Анна"]],
        ТЕ_22=[["Другий Олег"]],
        More=[["Третя Ірина"], ["Четвертий Іван"], ["П’ята Ольга"]],
    )
    roster = read_roster(read_sheets(data))
    surnames = [person.name.split()[0] for person in roster.people]
    assert surnames == ["Перша", "Другий", "Третя", "Четвертий", "П’ята"]
    assert [place for place, _text in roster.skipped] == ["Notes, 1", "Notes, 2"]


def test_a_sheet_for_each_group():
    data = workbook(
        ТЕ_21=[["ФИО", "№ зачётной книжки"], ["Первая Анна", 1001]],
        Нотатки=[["здати до", 15]],
        ТЕ_22=[["Фамилия", "Имя", "Отчество", "Вариант"], ["Второй", "Олег", "Ильич", 7]],
    )
    assert read(data, "place", "name", "group", "variant") == [
        ("ТЕ-21, 2", "Первая Анна", "ТЕ-21", ""),
        ("ТЕ-22, 2", "Второй Олег Ильич", "ТЕ-22", "7"),
    ]


@pytest.mark.parametrize(
    "header",
    [
        "Ім'я,Прізвище,Індивідуальний номер,Електронна пошта,Групи",
        "Ім’я,Прізвище,Ідентифікаційний номер,Адреса електронної пошти,Групи",
        "Имя,Фамилия,Индивидуальный номер,Адрес электронной почты,Группы",
        "First name,Last name,ID number,Email address,Groups",
        "First name,Surname,ID number,Email address,Groups",
    ],
)
def test_moodle(header):
    data = f'{header}\nМар’яна,Тестова,0437,M@example.invalid,"Підгрупа 1, КН-21"\n'
    assert read(data, "name", "cipher", "email", "group", "lms_ids") == [
        ("Тестова Мар’яна", "0437", "m@example.invalid", "КН-21", {"id_number": "0437"})
    ]


def test_canvas():
    data = (
        "Student,ID,SIS User ID,SIS Login ID,Section,Lab 1 (12)\n"
        ",,,,,Manual Posting\n"
        "    Points Possible,,,,,100.00\n"
        '"Sample, Ann Mary",501,S0437,asample,TE-21,87.5\n'
        '"Student, Test",999,,0f3c9a,TE-21,\n'
    )
    ids = {
        "canvas_id": "501",
        "sis_user_id": "S0437",
        "sis_login_id": "asample",
        "section": "TE-21",
    }
    assert read(data, "name", "email", "group", "cipher", "lms_ids") == [
        ("Sample Ann Mary", "", "TE-21", "S0437", ids)
    ]


@pytest.mark.parametrize("label", ["Points", "Бали", "Class average", ""])
def test_google_classroom(label):
    data = (
        f"Last Name,First Name,Email Address,Lab 1\nDate,,,12-Jan-26\n{label},,,100\n"
        "Sample,Ann,ann@example.invalid,90\n"
    )
    assert read(data, "name", "email") == [("Sample Ann", "ann@example.invalid")]


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("1. Перша Олена\n2. Другий Іван\n", [(1, "Перша Олена", ""), (2, "Другий Іван", "")]),
        (
            "1;Перша Олена;21-0407\n2;Другий Іван;21-0408\n",
            [(1, "Перша Олена", "21-0407"), (2, "Другий Іван", "21-0408")],
        ),
        (
            "Перша Олена;01.02.2005\nДругий Іван;03.04.2005\n",
            [(None, "Перша Олена", ""), (None, "Другий Іван", "")],
        ),
    ],
)
def test_a_list_with_no_headings(data, expected):
    assert read(data, "list_number", "name", "cipher") == expected


@pytest.mark.parametrize(
    ("heading", "typed", "name"),
    [
        ("ПІБ", "Олена Іванівна Перша", "Перша Олена Іванівна"),
        ("ПІБ", "Тестович Іван Петрович", "Тестович Іван Петрович"),
        ("ПIБ студента", "О. І. Перша", "Перша О. І."),
        ("Ім'я та прізвище", "Олена Перша", "Перша Олена"),
        ("Прізвище та ініціали", "Перша О.І.", "Перша О.І."),
        ("Name", '"Sample, Ann"', "Sample Ann"),
    ],
)
def test_the_surname_comes_first(heading, typed, name):
    assert read(f"{heading},Шифр\n{typed},1001\n", "name") == [(name,)]


def test_a_groups_code_is_not_a_students_cipher():
    data = "Шифр групи;Шифр спеціальності;ПІБ;ПІБ куратора\nТЕ-21;144;Перша Олена;Зразок Іван\n"
    assert read(data, "name", "group", "cipher") == [("Перша Олена", "ТЕ-21", "")]


def test_faults_are_told_by_row():
    found = people(
        "ПІБ;Шифр;Пошта\nПерша Олена;1001;not-an-address\n;1002;\nТретя Ганна;2,10407E+11;\n"
        "Четвертий Олег;1001;\nП'ята Ніна;37;\nШостий Лев;37;\nШостий Лев;37;\n"
    )
    faults = {person.place: str(person.faults[0]) for person in found if person.faults}
    assert faults.keys() == {"2", "3", "4"}
    assert "not-an-address" in faults["2"] and "missing" in faults["3"] and "E+11" in faults["4"]
    repeats = {place: str(why) for place, why in find_repeats(found).items()}
    assert repeats.keys() == {"5", "8"}
    assert repeats["5"] == "Row 2 has the same cipher."


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("a,b\n1,2\n", "No column of names"),
        ("ПІБ,Шифр\n", "no students"),
        ("ПІБ,Шифр,ПІБ,Шифр\nПерша Олена,1,Другий Іван,2\n", "Two columns"),
        ("ПІБ\n" + "Перша Олена\n" * 3001, "up to 3000"),
    ],
    ids=["no-names", "empty", "side-by-side", "long"],
)
def test_a_file_that_cannot_be_a_list(data, cause):
    with pytest.raises(TableError, match=cause):
        people(data)


def test_the_command_needs_no_database(tmp_path):
    def run(content):
        (tmp_path / "list.csv").write_bytes(content.encode("cp1251"))
        env = clean_environment(PYTHONPATH=ROOT, THERMOWEB_DATA=tmp_path / "data")
        command = [*THERMOWEB, "roster", tmp_path / "list.csv", "--json"]
        return subprocess.run(command, env=env, capture_output=True, encoding="utf-8")

    assert [json.loads(line) for line in run(CLEAN).stdout.splitlines()] == EXPECTED
    bad = run(CLEAN + "3,,ТЕ-21,21-0500,\n")
    assert (bad.returncode, bad.stdout) == (1, "")
    assert bad.stderr == "thermoweb: Row 4: The name is missing.\n"
    assert not (tmp_path / "data").exists()
