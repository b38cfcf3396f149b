"""Look-up tables, as they are pasted and as they come from a file."""

import pytest

from calc.errors import InputError
from thermoweb.authoring.grids import grid_text, read_grid

LINE = {"rows": [10, 20], "values": [1.5, 2.5]}
GRID = {"rows": [1, 2], "columns": [-5, 5], "values": [[0.1, "-"], [0.3, 0.4]]}


@pytest.mark.parametrize(
    ("text", "table"),
    [
        ("10\t1,5\n20\t2,5\n", LINE),
        ("t, °C\tk\n20\t2,5\n10\t1,5", LINE),
        ("t\t10\t20\nk\t1,5\t2,5", LINE),
        ("10; 1,5\n20; 2,5", LINE),
        ("10 1,5\n20 2,5", LINE),
        ("газ\t1\nмазут\t2", {"rows": ["газ", "мазут"], "values": [1, 2]}),
        ("\t−5\t5\n1\t0,1\t\n2\t0,3\t0,4", GRID),
        ("d \\ t\t5\t-5\n2\t0,4\t0,3\n1\t—\t0,1", GRID),
        ("-5 5\n1 0,1 -\n2 0,3 0,4", GRID),
    ],
)
def test_a_table_is_read_as_it_is_pasted(text, table):
    assert read_grid(text, "uk") == table


def test_a_range_in_a_table_is_not_a_subtraction():
    with pytest.raises(InputError, match="“10-20” in the table isn't a number"):
        read_grid("1\t5\n2\t10-20", "uk")


@pytest.mark.parametrize(
    "text", ["50\tO.82\n60\t0.85\n70\t0.9", "газ\tO.82\nмазут\t0.85", "50\t60\t70\nO.82\t0.85\t0.9"]
)
def test_a_slip_in_the_first_row_does_not_make_it_a_heading(text):
    with pytest.raises(InputError, match="in the table isn't a number"):
        read_grid(text, "en")


@pytest.mark.parametrize(
    ("text", "table"),
    [
        ("10\t1,5\t\n20\t2,5\t\n", LINE),
        ("t\tk_1\t\t\r\n10\t1,5\t\t\r\n20\t2,5\t\t", LINE),
        ("10;1,5;\n20;2,5;", LINE),
        ("\t-5\t5\t\n1\t0,1\t\t\n2\t0,3\t0,4\t", GRID),
    ],
)
def test_empty_cells_at_the_ends_of_lines_are_no_column(text, table):
    assert read_grid(text, "uk") == table


@pytest.mark.parametrize("rows", [[1], ["gas"], [1, 2], ["gas", "oil"], [1, 2, 3]])
@pytest.mark.parametrize("columns", [None, [10], ["dry"], [10, 20], ["dry", "wet"], [10, 20, 30]])
def test_a_table_of_any_shape_is_read_back_from_its_text(rows, columns):
    points = {"rows": rows} | ({"columns": columns} if columns else {})
    values = [[n + 0.5] * len(columns) if columns else n + 0.5 for n in range(len(rows))]
    table = {side: {"points": along} for side, along in points.items()} | {"values": values}
    assert read_grid(grid_text(table, "uk"), "uk") == points | {"values": values}


def test_one_pasted_row_under_an_empty_corner_has_two_arguments():
    table = {"rows": [1], "columns": [10, 20], "values": [[5, 6]]}
    assert read_grid("\t10\t20\n1\t5\t6", "en") == table
    assert read_grid("\t10\t20\nk\t1.5\t2.5", "en") == LINE
