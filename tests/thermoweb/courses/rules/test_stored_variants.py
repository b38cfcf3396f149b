"""A variant that a student has seen stays theirs, until what decides it is changed."""

from importlib import import_module

import pytest
from django.apps import apps
from django.urls import reverse

from tests import factories as make
from tests.support.forms import browser_for
from tests.thermoweb.api.calls import Api, task_path
from tests.thermoweb.teaching.giving import see
from thermoweb.authoring.publishing import move, start_move
from thermoweb.courses.effects.recording import recorded
from thermoweb.courses.effects.snapshot import Kind
from thermoweb.courses.models import AssignmentTask, Course, StoredVariant, Task, Team
from thermoweb.courses.rules.drafts import save_draft
from thermoweb.courses.rules.givens import givens_for, givens_stamps, variant_for
from thermoweb.courses.rules.people import enrol
from thermoweb.courses.rules.regrading import apply_regrade
from thermoweb.courses.rules.tasks import publish
from thermoweb.courses.rules.variants import allot, discard_table, items_of, save_table
from thermoweb.courses.rules.work import Work
from thermoweb.teaching import printing

SOURCE = """
format = 1
slug = "heater"
title = "Heater"
[givens.flow]
unit = "kg/s"
[givens.capacity]
unit = "kJ/(kg·K)"
value = 4.19
[steps.power]
unit = "kW"
formula = "capacity * flow * 50"
[variants]
"""


def rows(names):
    return {str(name): {"flow": int(name) + 1} for name in names}


def source(names):
    return SOURCE + "".join(f'"{name}" = {{ flow = {int(name) + 1} }}\n' for name in names)


def heater(course, names=(1, 2, 3), **settings):
    publish(Task.objects.create(course=course, slug="heater"), source(names), None)
    return make.make_item(course, "heater", **settings)


@pytest.fixture
def item(course):
    return heater(course)


@pytest.fixture
def student(course):
    """Counting round three variants, number 5 gets the second; round four, the first."""
    return make.make_student(course, "37", list_number=5)


def fresh(item):
    return AssignmentTask.objects.get(pk=item.pk)


def variant(student, item):
    return variant_for(student, fresh(item))


def download_form(student, item):
    browser_for(student.user).get(reverse("courses:answer_file", args=[item.pk]))


def read_statement(student, item, query=""):
    Api.of(student.course).get(task_path(student, item, "statement/") + query)


def print_statement(student, item):
    teacher = make.teacher_of(student.course)
    printout = printing.order(item.assignment, "statements", [student.pk], teacher)
    printing.work_on(printout.pk)


def write_draft(student, item):
    save_draft(student, item, Work({"power": "1"}, "uk"))


def add_to_table(item):
    save_table(fresh(item), rows([1, 2, 3, 4]), False)


def add_by_version(item, text=None):
    revision = publish(item.task, text or source([1, 2, 3, 4]), None)
    if item.submissions.exists():
        teacher = make.teacher_of(item.assignment.course)
        apply_regrade(make.finish(start_move(fresh(item), revision, teacher)))
    else:
        move(fresh(item), revision)


@pytest.mark.parametrize("add", [add_to_table, add_by_version])
@pytest.mark.parametrize(
    "see",
    [see, download_form, read_statement, print_statement, write_draft, make.submit_marked],
)
def test_a_new_variant_moves_only_those_who_have_seen_nothing(course, item, student, see, add):
    absent = make.make_student(course, list_number=5)
    see(student, item)
    add(item)
    assert (variant(student, item), variant(absent, item)) == ("2", "1")
    assert givens_for(student, fresh(item)).values == {"flow": 3}


def test_a_teachers_look_stores_nothing(teacher, item, student):
    page = browser_for(teacher).get(reverse("courses:preview", args=[item.pk, student.pk]))
    read_statement(student, item, "?view=teacher")
    add_to_table(item)
    assert page.status_code == 200 and variant(student, item) == "1"


def test_a_hundred_variants_less_one_still_go_by_cipher_for_those_who_saw(course, student):
    names = [f"{number:02}" for number in range(100)]
    item = heater(course, names)
    see(student, item)
    add_by_version(item, source(names[:-1]))
    assert variant(student, item) == "37"


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"cipher": "11", "name": "Інша Особа", "group": "ТЕ-22"}, "2"),
        ({"list_number": 8}, "4"),
        ({"variant": "3"}, "3"),
    ],
)
def test_only_what_decides_the_variant_moves_it(course, item, student, change, expected):
    see(student, item)
    add_to_table(item)
    enrol(course, enrolment=student, **change)
    assert variant(student, item) == expected
    save_table(fresh(item), rows(range(1, 10)), False)
    assert variant(student, item) == expected


@pytest.mark.parametrize(("rule", "expected"), [("number", "2"), ("cipher", "1"), ("hand", None)])
def test_a_rule_moves_those_whom_it_decides_differently(item, student, rule, expected):
    see(student, item)
    add_to_table(item)
    Course.objects.update(variant_rule=rule)
    assert variant(student, item) == expected


def test_a_table_that_is_to_go_by_cipher_moves_its_holders(item, student):
    see(student, item)
    save_table(fresh(item), rows([1, 2, 3, 37]), True)
    assert variant(student, item) == "37"


def test_a_deleted_variant_comes_back_to_its_holder_even_with_a_leading_zero(item, student):
    see(student, item)
    save_table(fresh(item), rows([1, 3]), False)
    assert variant(student, item) == "1"
    save_table(fresh(item), rows(["01", "02", "03", "04"]), False)
    assert variant(student, item) == "02"
    discard_table(fresh(item))
    assert variant(student, item) == "2"


def test_a_team_keeps_the_variant_that_one_member_saw(course):
    item = heater(course, team_journal=True)
    team = Team.objects.create(course=course, name="A", number=5)
    first, second = (make.make_student(course, team=team) for _member in range(2))
    see(first, item)
    add_to_table(item)
    newcomer = make.make_student(course, list_number=3)
    see(newcomer, item)
    enrol(course, enrolment=newcomer, team=team)
    assert [variant(one, item) for one in (first, second, newcomer)] == ["2", "2", "2"]


def test_work_sent_under_another_cipher_does_not_bring_its_variant_back(course, item, student):
    assert make.submit_marked(student, item).variant == "2"
    enrol(course, enrolment=student, list_number=6)
    add_to_table(item)
    assert variant(student, item) == "3"


def test_the_upgrade_protects_those_on_a_printout(course, item, student):
    print_statement(student, item)
    StoredVariant.objects.all().delete()
    import_module("thermoweb.teaching.migrations.0003_printed_variants").mark_printed(apps, None)
    assert variant(student, item) == "2"
    add_to_table(item)
    assert variant(student, item) == "2"


def test_a_class_is_read_in_one_query(course, item, django_assert_num_queries):
    for number in range(1, 5):
        see(make.make_student(course, list_number=number), item)
    add_to_table(item)
    students, items = list(course.enrolments.order_by("pk")), list(items_of(course))
    with django_assert_num_queries(2):
        assert list(allot(students, items).given.values()) == [["1"], ["2"], ["3"], ["1"]]
        assert [name for name, _stamp in givens_stamps(items[0], students).values()] == [*"1231"]


@pytest.mark.parametrize("varied", [False, True])
@pytest.mark.parametrize(
    ("old", "new", "moves"),
    [
        ("4.19", "4.2", True),
        ("kg/s", "t/h", True),
        ("* 50", "* 60", False),
        ("= 3 ", "= 3.0 ", False),
    ],
)
def test_a_version_is_an_effect_only_if_it_changes_the_givens(
    course, item, student, varied, old, new, moves
):
    Course.objects.update(vary_givens=varied)
    with recorded(course, None) as action:
        add_by_version(item, source([1, 2, 3]).replace(old, new))
    assert [effect.kind for effect in action.effects] == [Kind.GIVENS] * moves


def test_a_formula_that_refuses_a_students_varied_givens_is_an_effect(course, item):
    Course.objects.update(vary_givens=True)
    students = [make.make_student(course, list_number=2) for _student in range(30)]
    below = {one.pk for one in students if givens_for(one, fresh(item)).values["flow"] < 3}
    with recorded(course, None) as action:
        add_by_version(item, source([2, 3, 4]).replace("* 50", "* sqrt(flow - 3)"))
    assert {effect.person for effect in action.effects} == below
