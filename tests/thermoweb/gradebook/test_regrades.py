"""The page of a regrade."""

from django.urls import reverse

from tests.factories import finish, make_item, make_student, submit_marked
from tests.support.forms import browser_for, confirm, form_with, words
from tests.thermoweb.courses.rules.test_new_version import ANSWERS, FIRST
from thermoweb.courses.models import Regrade
from thermoweb.courses.rules.people import enrol
from thermoweb.courses.rules.regrading import preview_move, start_regrade
from thermoweb.courses.rules.tasks import publish

APPLY = {"action": "apply"}


def page_of(term, job):
    return browser_for(term.teacher).get(reverse("gradebook:regrade", args=[finish(job).pk]))


def weigh(term, weight):
    term.item.step_weights = {"net_rate": weight}
    term.item.save()


def preview(term):
    weigh(term, 0)
    return start_regrade(term.item.assignment, term.teacher, reason="Key")


def test_a_stale_preview_gives_way_to_one_new_one(term):
    job = preview(term)
    form = form_with(page_of(term, job), "action")
    weigh(term, 3)
    form.send(APPLY)
    page = form.send(APPLY)
    new, _old = Regrade.objects.all()
    assert "Nothing was regraded" in words(page) and page.context["job"] == new
    assert list(finish(new).rows.values_list("before", "after")) == [(87.5, 70)]  # 7 of 10
    assert "Nothing was regraded" in words(page.client.get(page.wsgi_request.get_full_path()))
    assert (finish(job).status, term.slipped.task_grades.get().points) == ("cancelled", 87.5)


def test_grades_that_were_left_alone_are_listed_and_can_be_previewed(term):
    job = preview(term)
    form_with(page_of(term, job), "action").send(APPLY)
    weigh(term, 3)
    page = page_of(term, job)
    assert "Grades left as they were: 1" in words(page) and "Could not be" not in words(page)
    new = form_with(page, "action").send({"action": "again"}).context["job"]
    assert list(finish(new).rows.values_list("before", "after")) == [(87.5, 70)]


def test_a_student_who_has_left_is_labelled_and_counted_apart(term):
    enrol(term.course, enrolment=term.slipped, active=False)
    page = words(page_of(term, preview(term)))
    assert "Grades that rise 0" in page and "Ґава Тест B No longer enrolled" in page


def test_a_move_says_what_is_kept_and_asks_before_it_changes_givens(term):
    task = term.course.tasks.create(slug="heater")
    publish(task, FIRST, None)
    item = make_item(term.course, "heater")
    submit_marked(make_student(term.course, variant="1"), item, **ANSWERS)
    second = publish(task, FIRST.replace("value = 4", "value = 5").replace("0.5", "0.6"), None)
    job = preview_move(item, second, term.teacher, "Version 2")
    page = page_of(term, job)
    assert "keeps the one that students saw: capacity" in words(page)
    question = form_with(page, "action").send(APPLY)
    assert "other numbers in variant 1" in words(question) and finish(job).status == "previewed"
    confirm(question)
    assert (finish(job).status, item.grades.get().points) == ("done", 100)


def test_a_move_is_not_previewed_again_on_a_table_that_no_longer_fits(term):
    task = term.course.tasks.create(slug="heater")
    publish(task, FIRST, None)
    item = make_item(term.course, "heater")
    second = publish(task, FIRST.replace("[0, 100]", "[0, 60]"), None)
    form = form_with(page_of(term, preview_move(item, second, term.teacher)), "action")
    term.course.variant_tables.create(task=task, rows={"1": {"flow": 1, "rise": 80}})
    assert "don't fit this version" in words(form.send(APPLY))
    item.refresh_from_db()
    assert (item.revision.number, Regrade.objects.count()) == (1, 1)
