"""The rest of a draft follows a new name."""

import pytest

from calc.authoring import read_document
from tests.thermoweb.authoring.samples import HEAD, upload

SOURCE = f"""{HEAD}show_tables = ["k"]
[rows.layers]
[givens.k]
rows = "layers"
[tables.k]
rows = {{ points = [0, 10] }}
values = [1, 2]
[steps.total]
formula = "sum(k(k)) + max(k)"
[variants]
1 = {{ k = [1, 2] }}
"""


@pytest.fixture
def rename(author):
    author.post("restore", file=upload(SOURCE))

    def rename(stage, kind, *names):
        """Each name is saved by the script, and then the page is reloaded."""
        for name in names:
            page = author.open("edit", stage)
            page.autosave(page.filled(kind, {"name": name}))
        return read_document(author.exported())

    return rename


def test_formulas_follow_a_table(rename):
    document = rename("tables", "tables", "η")
    assert document["steps"]["total"]["formula"] == "sum(η(k)) + max(k)"
    assert document["show_tables"] == ["η"]


def test_formulas_follow_a_given_with_no_button_pressed(rename):
    document = rename("givens", "givens", "δ")
    assert document["steps"]["total"]["formula"] == "sum(k(δ)) + max(δ)"
    assert document["variants"] == {"1": {"δ": [1, 2]}}


def test_givens_follow_their_set_of_rows(rename):
    assert rename("givens", "rows", "walls")["givens"]["k"]["rows"] == "walls"


def test_a_name_that_cannot_be_used_is_passed_over(rename):
    document = rename("tables", "tables", "", "2η", "max", "η")
    assert document["steps"]["total"]["formula"] == "sum(η(k)) + max(k)"
