"""Variant tables, as manuals and spreadsheets write them."""

import pytest

from calc import catalog
from tests.factories import BOILER
from thermoweb.tabular import TableError, read_pasted, read_table, write_csv
from thermoweb.variant_tables.reading import TableFaults, read_variants
from thermoweb.variant_tables.writing import variant_sheet


def read(pasted):
    return read_variants(catalog.get(BOILER).quantities, read_pasted(pasted), "uk")


@pytest.mark.parametrize("slug", catalog.slugs())
def test_every_tasks_variants_survive_a_spreadsheet(slug):
    task = catalog.get(slug)
    some = dict(list(task.variants.items())[::13])
    for language in ("uk", "en"):
        csv = b"".join(write_csv(variant_sheet(task.quantities, some, language).rows, language))
        assert read_variants(task.quantities, read_table(csv), language) == some


def test_a_table_may_run_down_the_side_and_name_other_units():
    turned = "Таблиця 1\nВаріант\t1\t2\nsteam_output, kg/h\t2500\t4000\nboilers\t2\t3\n"
    assert read(turned) == {
        "1": {"steam_output": pytest.approx(2.5), "boilers": 2},
        "2": {"steam_output": pytest.approx(4), "boilers": 3},
    }


def test_a_mistyped_heading_is_not_ignored():
    with pytest.raises(TableError, match="“blowdwn” names no given"):
        read("boilers\tfuel\tblowdwn\n2\tgas\t5\n")


@pytest.mark.parametrize(
    "heading",
    [
        "steam_output, kg/h",
        "Steam Output (кг/год)",
        "steam_output [kg/h]",
        '"steam_output,\nkg/h"',
        "2. steam_output, kg/h",
        "Any older label [steam_output], kg/h",
    ],
)
def test_a_headings_unit_is_applied_however_it_is_written(heading):
    assert read(f"№\t{heading}\n1\t2500\n") == {"1": {"steam_output": pytest.approx(2.5)}}


def test_a_unit_that_is_not_known_is_refused_rather_than_dropped():
    with pytest.raises(TableFaults, match="Row 2"):
        read("№\tsteam_output, bushels\n1\t2500\n")


def test_a_lists_values_may_have_a_column_each():
    task = catalog.get("rail-tank-washing")
    table = read_pasted("steaming_time.2, h\tsteaming_time.1, h\n3\t4\n")
    assert read_variants(task.quantities, table, "uk") == {"1": {"steaming_time": [4 * 60, 3 * 60]}}


def test_a_unit_is_not_taken_for_a_subscript():
    """The task has both δ and δ_m."""
    parts = catalog.get("saving-wall-insulation").quantities
    table = read_pasted("δ, m\tδ_m\n0,3\t0,02\n")
    expected = {"panel_thickness": 0.3, "mortar_thickness": 0.02}
    assert read_variants(parts, table, "en") == {"1": expected}


def test_a_symbol_in_another_case_names_nothing():
    parts = catalog.get("saving-wall-insulation").quantities
    with pytest.raises(TableError, match="“Δ” names no given"):
        read_variants(parts, read_pasted("δ_m\tΔ\n0,02\t0,3\n"), "en")
