import datetime
import io
import itertools
from decimal import Decimal

import openpyxl
import pytest

from thermoweb.tabular import Sheet, download, read_table, write_csv

TEXTS = ["=1+1", "+380", "-x", "@a", "#N/A", 'Мар\'яна; "ТЕ"', "007"]


def body(response):
    return b"".join(response.streaming_content)


def test_text_stays_text_in_xlsx():
    when = datetime.datetime(2026, 4, 15, 23, 59, tzinfo=datetime.UTC)
    rows = [TEXTS, [-1.5, Decimal("87.0"), None, when, "a\x00b"]]
    response = download("grades.xlsx", Sheet("ТЕ-21: [a]/b", rows))
    first, second = openpyxl.load_workbook(io.BytesIO(body(response))).active.rows
    assert [(cell.value, cell.data_type) for cell in first] == [(text, "s") for text in TEXTS]
    assert [cell.value for cell in second[:5]] == [-1.5, 87, None, when.replace(tzinfo=None), "ab"]


@pytest.mark.parametrize(
    ("language", "expected"), [("uk", "'=1+1;-1,5;87,0;\r\n"), ("en", "'=1+1,-1.5,87.0,\r\n")]
)
def test_csv_suits_the_spreadsheet_of_the_language(language, expected):
    data = b"".join(write_csv([["=1+1", -1.5, Decimal("87.0"), None]], language))
    assert data == expected.encode("utf-8-sig")


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx"])
def test_what_is_written_reads_back(name):
    table = read_table(body(download(name, Sheet("a", [TEXTS]), "uk")))
    assert list(table.rows[0].cells) == TEXTS


def test_csv_streams():
    endless = ([number] for number in itertools.count())
    assert next(write_csv(endless, mark=False)).startswith(b"0\r\n1\r\n")


def test_a_file_name_cannot_add_a_header():
    disposition = download('a"\r\nX: b.csv', Sheet("a", []))["Content-Disposition"]
    assert disposition == 'attachment; filename="a___X_ b.csv"'
