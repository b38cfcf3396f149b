import csv
import datetime
import io
import random

import openpyxl
import pytest
import xlsxwriter

from tests.thermoweb.tabular.files import archive, ods, ods_cell, ods_from_xml, xls, xlsx
from thermoweb.tabular import (
    Limits,
    TableError,
    find_header,
    read_pasted,
    read_sheets,
    read_table,
    read_upload,
)

PEOPLE = [
    ["ПІБ", "Група", "Бал"],
    ["Тестенко Мар'яна Ївгенівна", "ТЕ-21, підгрупа 1", "43,9"],
    ["Зразок Єва", "ТЕ-22", "0,5"],
]
HEADINGS = {"name": ["Name", "ПІБ"], "group": ["Group", "Група"], "mark": ["Бал"]}


def text(rows, separator=",", ending="\n"):
    file = io.StringIO()
    csv.writer(file, delimiter=separator, lineterminator=ending).writerows(rows)
    return file.getvalue()


def cells(table):
    return [list(row.cells) for row in table.rows]


def refusal(data, **limits):
    with pytest.raises(TableError) as caught:
        read_table(data, Limits(**limits))
    return str(caught.value)


@pytest.mark.parametrize(
    "encoding",
    [
        "utf-8",
        "utf-8-sig",
        "utf-16",
        "utf-16-le",
        "utf-16-be",
        "utf-32",
        "cp1251",
        "koi8_u",
        "mac_cyrillic",
    ],
)
def test_every_encoding_separator_and_line_ending_reads_the_same(encoding):
    for separator in ",;\t|":
        for ending in ("\n", "\r\n", "\r"):
            assert cells(read_table(text(PEOPLE, separator, ending).encode(encoding))) == PEOPLE


@pytest.mark.parametrize(
    ("line", "encoding"),
    [
        ("Образцов Пётр;Группа", "cp866"),
        ("ОБРАЗЦОВ ПЕТР;ГРУППА", "cp1251"),
        ("José Müller;5 m³", "cp1252"),
        ("heat;5 кВт", "cp1251"),
        ("fuel;5 т", "cp1251"),
        ("temp;5 °С", "cp1251"),
        ("Тестенкo Iван;«зразок»", "cp1251"),
    ],
)
def test_code_pages_are_told_apart(line, encoding):
    assert cells(read_table(line.encode(encoding))) == [line.split(";")]


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_spreadsheet_cells_read_as_their_author_meant(write):
    rows = [[" Назва\u00a0", 3.857, 407, (7, "00"), (0.923, "0.0%"), 5.93e-7], [], [None, "x"]]
    table = read_table(write(rows))
    assert cells(table) == [["Назва", "3.857", "407", "07", "92.3%", "5.93e-07"], ["", "x"]]
    assert [row.number for row in table.rows] == [1, 3]


def test_a_quoted_percent_sign_in_a_format_does_not_scale():
    assert cells(read_table(xlsx([[(92.3, '0.0" %"')]]))) == [["92.3"]]


def test_formulas_give_their_saved_results():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        sheet.write_formula("A1", "=D9*2", None, 36.9)
        sheet.write_formula("B1", "=1/D9", None, "#DIV/0!")
    row = read_table(file.getvalue()).rows[0]
    assert row.cells == ("36.9", "#DIV/0!")
    assert list(row.faults) == [1]


def test_a_formula_never_calculated_is_worked_out_or_flagged():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["=34.1/2", "=A1*2"])
    book.save(file)
    row = read_table(file.getvalue()).rows[0]
    assert row.cells[0] == "17.05"
    assert "no saved result" in str(row.faults[1])


@pytest.mark.parametrize("write", [xlsx, xls])
def test_a_number_turned_into_a_date_is_flagged(write):
    row = read_table(write([[(datetime.date(2026, 5, 4), "dd.mmm")]])).rows[0]
    assert "2026-05-04" in str(row.faults[0])


def test_empty_and_hidden_sheets_are_passed_over():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.create_sheet("Hidden").append(["no"])
    book["Hidden"].sheet_state = "hidden"
    book.create_sheet("Shown").append(["yes"])
    book.save(file)
    assert [table.name for table in read_sheets(file.getvalue())] == ["Shown"]


def test_ods_repeats_are_counted_not_expanded():
    padding = '<table:table-cell table:number-columns-repeated="16000"/>'
    empty = f'<table:table-row table:number-rows-repeated="1000000">{padding}</table:table-row>'
    row = f"<table:table-row>{ods_cell('a')}{padding}</table:table-row>"
    assert [row.number for row in read_table(ods_from_xml(empty + row)).rows] == [1_000_001]
    endless = row.replace("-row>", '-row table:number-rows-repeated="999999999999">', 1)
    assert "more than 100 rows" in refusal(ods_from_xml(endless), rows=100)


def test_header_is_found_under_a_title_and_rows_keep_their_numbers():
    data = "Список групи, 2026\n\n;;\n піб ;ГРУПА;Інше\n\nЗразок Єва;ТЕ-22;x\n".encode()
    header = find_header(read_table(data), HEADINGS, required=["name"])
    [record] = header.records
    assert (header.row.number, record.number) == (4, 6)
    assert (record["name"], record["group"], record["mark"]) == ("Зразок Єва", "ТЕ-22", "")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("Група,Бал\nТЕ,5", "No column is headed “Name”"),
        ("ПІБ,Бал,Бал\nЗразок,5,4", "Row 1: Two columns are headed “Бал”"),
        ("ПІБ,Бал\nЗразок,43,9", "Row 2: “43,9” is split"),
    ],
)
def test_header_faults_are_named(data, message):
    with pytest.raises(TableError, match=message):
        find_header(read_table(data.encode()), HEADINGS, required=["name"])


@pytest.mark.parametrize(
    ("pasted", "expected"),
    [
        ("1,5\t2,5\r\n\t4\r\n", [["1,5", "2,5"], ["", "4"]]),
        ("1,5\n2,5\n", [["1,5"], ["2,5"]]),
        ("a,b\n1,2\n", [["a", "b"], ["1", "2"]]),
        ('sep=;\na,b;="007"\n', [["a,b", "007"]]),
        ('"two\nlines"\tb', [["two\nlines", "b"]]),
    ],
)
def test_pasted_text(pasted, expected):
    assert cells(read_pasted(pasted)) == expected


@pytest.mark.parametrize(
    ("data", "limits", "message"),
    [
        (b"", {}, "empty"),
        (b"a,b\n" * 11, {"rows": 10}, "more than 10 rows"),
        (b"a\n" + b"x," * 300, {}, "Row 2: There are more than 256 columns"),
        (b"a,b\n" * 11, {"cells": 20}, "more than 20 cells"),
        (b"a\n" + b"x" * 200_000, {}, "Row 2: A cell holds more than"),
        (b'a,b\nc,"d\ne,f\n', {}, "Row 2: A quotation mark"),
        ("Зразок\n".encode() + "Зразок".encode("cp1251"), {}, "Row 2: The text is damaged"),
        ("Zoë Müller-Façade\n".encode() + b"\xe9", {}, "Row 2: The text is damaged"),
        (b"%PDF-1.7 ...", {}, "isn't a table"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), {}, "isn't a table"),
        (archive({"word/document.xml": "<a/>"}), {}, "isn't a spreadsheet"),
        (archive({"content.xml": " " * 2**21}), {"unpacked_size": 2**20}, "larger than 1 MB"),
        (ods_from_xml("&a;", '<!DOCTYPE x [<!ENTITY a "b">]>'), {}, "damaged"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), {}, "password"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_files_are_refused_with_the_cause(data, limits, message):
    assert message in refusal(data, **limits)


def test_an_upload_is_not_read_past_the_limit():
    file = io.BytesIO(b"a" * 3 * 2**20)
    with pytest.raises(TableError, match="larger than 1 MB"):
        read_upload(file, Limits(size=2**20))
    assert file.tell() == 2**20 + 1


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_a_cut_file_is_refused(write):
    data, chance = write(PEOPLE), random.Random(1)
    for _ in range(10):
        assert refusal(data[: chance.randrange(8, len(data) // 3)])
