"""Giving variants out."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests import factories as make
from tests.support.forms import confirm, form_with, settle, words
from tests.thermoweb.teaching.giving import givens, see
from tests.thermoweb.teaching.pages import fill, url
from thermoweb.courses.models import AuditEntry, Course, Team
from thermoweb.courses.rules.people import enrol


def test_a_shared_variant_is_pointed_out_until_one_is_changed(course, item, teacher):
    first = make.make_student(course, "0137", group="ТЕ-21", name="Перша Олена")
    make.make_student(course, "0237", group="ТЕ-21", name="Другий Іван")
    make.make_student(course, "0337", group="ТЕ-22", name="Третя Ганна")
    warning = "ТЕ-21, variant 37: Другий Іван, Перша Олена Set"
    assert warning in words(teacher.get(url("variants", course)))
    page = fill(teacher, url("variants", course), {f"{first.pk}-variant": "5"})
    first.refresh_from_db()
    assert "share a variant" not in words(page) and givens(first, item).variant == "05"


def test_a_team_with_one_journal_is_not_a_clash(course, item, teacher):
    team = Team.objects.create(course=course, name="A")
    for _member in range(2):
        make.make_student(course, team=team)
    course.assignments.update(team_journal=True)
    assert "share a variant" not in words(teacher.get(url("variants", course)))


def test_the_rule_and_variation(course, item, teacher):
    student = make.make_student(course, "", list_number=12)
    assert "who can't submit: 1" in words(teacher.get(url("course", course)))
    fill(teacher, url("variants", course), {"variant_rule": "number"})
    plain = givens(student, item)
    assert (plain.variant, plain.values["annual_heat"]) == ("12", 34000)
    fill(teacher, url("variants", course), {"vary_givens": "on"})
    assert givens(student, item).values != plain.values


@pytest.mark.parametrize("page", ["course", "students", "variants", "entry", "groups"])
def test_queries_do_not_grow_with_the_class(course, teacher, page):
    counts = []
    for _round in range(2):
        for _student in range(3):
            team = Team.objects.create(course=course, name=str(Team.objects.count()))
            make.make_student(course, group="ТЕ-21", team=team)
        with CaptureQueriesContext(connection) as queries:
            teacher.get(url(page, course))
        counts.append(len(queries))
    assert counts[0] == counts[1]


def variants_form(teacher, course, name="student"):
    return form_with(teacher.get(url("variants", course)), name)


def test_saving_one_student_keeps_a_cipher_that_came_meanwhile(course, teacher):
    joining, other = make.make_student(course, ""), make.make_student(course)
    form = variants_form(teacher, course)
    enrol(course, enrolment=joining, cipher="0412")
    form.send({f"{other.pk}-variant": "5"})
    saved = course.enrolments.order_by("pk").values_list("cipher", "variant")
    assert list(saved) == [("0412", ""), ("37", "5")]


def test_two_ciphers_for_one_student_are_set_side_by_side(course, teacher):
    student = make.make_student(course, "")
    form = variants_form(teacher, course)
    enrol(course, enrolment=student, cipher="0412")
    page = form.send({f"{student.pk}-cipher": "0413"})
    assert "Yours: 0413 Saved meanwhile: 0412" in words(page)
    settle(page, "mine")
    assert course.enrolments.get().cipher == "0413"


def test_a_new_variant_is_asked_about_only_for_one_who_saw_the_old(course, item, teacher):
    saw = see(make.make_student(course, name="Перша Олена"), item)
    absent = make.make_student(course, name="Другий Іван")
    changes = {f"{one.pk}-cipher": "12" for one in (saw, absent)}
    page = variants_form(teacher, course).send(changes)
    assert "Перша Олена variant 37 → variant 12" in words(page) and "Другий" not in words(page)
    assert givens(absent, item).variant == "37"
    confirm(page)
    assert [givens(one, item).variant for one in (saw, absent)] == ["12", "12"]
    assert AuditEntry.objects.filter(details__effect="givens").count() == 2


@pytest.mark.parametrize("typed", ["137", "abc"])
def test_a_variant_that_no_task_has_is_refused_and_nothing_is_saved(course, teacher, typed):
    first, second = (
        make.make_student(course, name=name) for name in ("Антонюк Іван", "Яремко Лев")
    )
    changes = {f"{first.pk}-variant": "5", f"{second.pk}-variant": typed}
    page = variants_form(teacher, course).send(changes)
    assert f"No task has a variant “{typed}”. The variants are: 00 … 99." in words(page)
    assert not course.enrolments.exclude(variant="").exists()
    form_with(page, "student").send({f"{second.pk}-variant": "6"})
    assert list(course.enrolments.values_list("variant", flat=True)) == ["5", "6"]


def test_a_stored_variant_that_no_task_has_keeps_its_meaning_and_says_it(course, item, teacher):
    student = make.make_student(course, "", variant="137")
    for address in (url("variants", course), url("student", student)):
        assert "there is no variant “137”, so the count goes round" in words(teacher.get(address))
    assert "Saved" in words(variants_form(teacher, course).send({f"{student.pk}-cipher": "1"}))
    assert givens(student, item).variant == "37"


def test_a_variant_by_hand_is_refused_or_explained_where_a_team_has_one(course, teacher):
    course.assignments.update(team_journal=True)
    student = make.make_student(course, team=Team.objects.create(course=course, name="A"))
    change = {f"{student.pk}-variant": "5"}
    assert "one variant for all" in words(variants_form(teacher, course).send(change))
    assert course.enrolments.get().variant == ""
    make.make_item(course)
    assert "the team's variant is given, not “5”" in words(
        variants_form(teacher, course).send(change)
    )


def test_the_rule_is_merged_and_asked_about(course, item, teacher):
    student = see(make.make_student(course, name="Перша Олена", list_number=12), item)
    form = variants_form(teacher, course, "variant_rule")
    Course.objects.update(vary_givens=True)
    page = form.send({"variant_rule": "number"})
    assert "Перша Олена variant 37 → variant 12" in words(page)
    confirm(page)
    assert givens(student, item).variant == "12" and Course.objects.get().vary_givens
