"""The list of students, their groups and their teams."""

import re

import pytest
from django.urls import reverse

from tests import factories as make
from tests.support.forms import confirm, form_with, words
from tests.thermoweb.teaching.giving import givens, see
from tests.thermoweb.teaching.pages import fill, url
from thermoweb.courses.models import Course, Extension, Group, Team
from thermoweb.courses.rules.people import enrol


def test_teams_are_even_and_keep_to_a_group(course, teacher):
    for group in ["ТЕ-21"] * 7 + ["ТЕ-22"] * 2:
        make.make_student(course, group=group, user=None, name="Тестова Особа")
    fill(teacher, url("groups", course), {"size": 3})
    teams = [[one.group.name for one in team.members.all()] for team in course.teams.all()]
    assert teams == [["ТЕ-21"] * 3, ["ТЕ-21"] * 2, ["ТЕ-21"] * 2, ["ТЕ-22"] * 2]


def test_a_student_is_added_edited_and_moved(course, teacher):
    fill(teacher, url("groups", course), {"name": "ТЕ-21"})
    fill(teacher, url("add_student", course), {"name": "Перша Олена"})
    student, group = course.enrolments.get(), course.groups.get()
    fill(teacher, url("student", student), {"cipher": "0437"})
    teacher.post(
        url("ticked", course), {"student": student.pk, "action": "move", "group": group.pk}
    )
    fill(teacher, url("group", group), {"name": "ТЕ-31"})
    teacher.post(url("group", group), {"delete": ""})
    saved = course.enrolments.values_list("cipher", "list_number", "group__name", "active")
    assert list(saved) == [("0437", 1, "ТЕ-31", True)]


def tick(teacher, course, students, action, **more):
    form = form_with(teacher.get(url("students", course)), "student")
    return form.send({"student": [one.pk for one in students], "action": action, **more})


def test_an_edit_keeps_what_came_meanwhile_and_shows_a_new_variant(course, item, teacher):
    student = see(make.make_student(course, name="Перша Олена"), item)
    form = form_with(teacher.get(url("student", student)), "cipher")
    enrol(course, enrolment=student, email="olena@example.org")
    confirm(form.send({"variant": "5"}))
    assert list(course.enrolments.values_list("email", "variant")) == [("olena@example.org", "5")]


@pytest.mark.parametrize("page", ["student", "add_student"])
def test_a_variant_that_no_task_has_is_refused(course, teacher, page):
    student = make.make_student(course)
    address = url(page, student if page == "student" else course)
    answer = fill(teacher, address, {"name": "Перша Олена", "variant": "137"})
    assert "No task has a variant “137”" in words(answer) and course.enrolments.get().variant == ""


def test_a_student_is_added_once(course, teacher):
    form = form_with(teacher.get(url("add_student", course)), "cipher")
    pages = [words(form.send({"name": "Перша Олена"})) for _click in range(2)]
    assert "only once" in pages[1] and course.enrolments.count() == 1


def test_freeing_a_place_is_asked_about_and_spares_whoever_came_since(course, teacher):
    student = make.make_student(course)
    stale = form_with(teacher.get(url("student", student)), "shown_state")
    enrol(course, enrolment=student, user=make.make_user("newcomer"))
    assert "nothing was done" in words(stale.send({"action": "detach"}))
    page = form_with(teacher.get(url("student", student)), "shown_state").send({"action": "detach"})
    assert "login newcomer → no account" in words(page)
    confirm(page)
    assert course.enrolments.get().user is None


@pytest.mark.parametrize("by_ticking", [True, False])
def test_a_taken_list_number_is_replaced_and_a_seen_variant_kept(course, item, teacher, by_ticking):
    Course.objects.update(variant_rule="number")
    group = make.make_student(course, list_number=1, group="ТЕ-22").group
    saw, free = (make.make_student(course, list_number=n, group="ТЕ-21") for n in (1, 2))
    see(saw, item)
    if by_ticking:
        page = tick(teacher, course, [saw, free], "move", group=group.pk)
    else:
        for one in (free, saw):
            page = fill(teacher, url("student", one), {"group": group.pk})
    assert f"{saw} – 3" in words(page)
    assert list(group.enrolments.order_by("pk").values_list("list_number", flat=True)) == [1, 3, 2]
    assert givens(saw, item).variant == "01"


def test_a_move_that_costs_a_groups_extension_is_shown(course, item, teacher):
    student = make.make_student(course, group="ТЕ-21")
    Extension.objects.create(assignment=item.assignment, group=student.group, extra_attempts=2)
    group = Group.objects.create(course=course, name="ТЕ-22")
    assert "5 → 3" in words(tick(teacher, course, [student], "move", group=group.pk))
    assert not group.enrolments.exists()


def test_a_stale_list_says_what_has_gone(course, teacher):
    student, gone = make.make_student(course), make.make_student(course)
    confirm(tick(teacher, course, [gone], "remove"))
    assert "no longer on your list" in words(tick(teacher, course, [gone], "remove"))
    assert "group has been deleted" in words(tick(teacher, course, [student], "move", group=999))


def test_making_and_deleting_a_team_show_the_givens_that_move(course, item, teacher):
    course.assignments.update(team_journal=True)
    student = see(make.make_student(course), item)
    split = form_with(teacher.get(url("groups", course)), "size")
    assert "variant 37 → variant 01" in words(split.send())
    confirm(tick(teacher, course, [student], "team"))
    tick(teacher, course, [student], "team")
    page = form_with(teacher.get(url("team", Team.objects.get())), "delete").send({"delete": ""})
    assert "variant 01 → variant 37" in words(page)
    confirm(page)
    assert not Team.objects.exists()


def test_a_stale_page_does_not_undo_a_new_name(course, teacher):
    group = Group.objects.create(course=course, name="ТЕ-21")
    stale = form_with(teacher.get(url("group", group)), "name")
    fill(teacher, url("group", group), {"name": "ТЕ-31"})
    stale.send()
    assert course.groups.get().name == "ТЕ-31"


def test_groups_go_by_the_alphabet_and_by_number_on_every_page(course, teacher):
    ordered = ["АТ-3", "ЕТ-1", "ІТ-2", "ІТ-10"]
    for name in reversed(ordered):
        make.make_student(course, group=name)
    pages = [url(name, course) for name in ("students", "variants", "groups")]
    pages.append(reverse("gradebook:gradebook", args=[course.pk]) + "?sort=group")
    pages.append(reverse("gradebook:export_grades", args=[course.pk]) + "?format=csv")
    for address in pages:
        shown = re.findall(r"[АЕІ]Т-\d+", teacher.get(address).getvalue().decode())
        assert shown and shown == ordered * (len(shown) // 4), address


def test_a_new_team_can_be_agreed_to_though_each_try_gives_it_another_id(course, item, teacher):
    course.vary_givens = True
    course.save()
    course.assignments.update(team_journal=True)
    question = tick(teacher, course, [see(make.make_student(course), item)], "team")
    Team.objects.create(course=course).delete()  # PostgreSQL doesn't give back an id that was used.
    confirm(question)
    assert Team.objects.count() == 1
