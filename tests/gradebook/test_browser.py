from django.urls import reverse
from playwright.sync_api import expect

from tests.factories import make_item, make_student, submit_marked, teacher_of
from tests.support.browser import serious_violations
from thermoweb.courses.rules import review


def test_a_teacher_follows_a_bar_regrades_and_meets_no_barrier(site, page):
    item = make_item()
    course = item.assignment.course
    student = make_student(course, name="Тест Один", group="A")
    work = submit_marked(student, item, net_rate=4.393, conclusion="Висновок")
    contest = review.contest(work, "net_rate", "Описка")
    site.log_in(page, teacher_of(course))
    page.set_viewport_size({"width": 360, "height": 740})

    def visit(name, *ids):
        page.goto(site.url + reverse(f"gradebook:{name}", args=ids))
        assert serious_violations(page) == [], name
        assert page.evaluate("document.documentElement.scrollWidth") <= 360, name

    for name in ("gradebook", "review", "attention", "export"):
        visit(name, course.pk)
    visit("student", student.pk)
    visit("contest", contest.pk)
    visit("written", work.pk)
    visit("task", item.pk)
    page.get_by_role("link", name="80+").click()
    page.get_by_role("link", name="Тест Один").click()
    assert serious_violations(page) == []

    item.step_weights = {"net_rate": 0}
    item.save()
    visit("regrade_start", item.assignment_id)
    page.locator("[name=reason]").fill("Помилка в методичці")
    page.locator("button.primary").click()
    page.locator("button[value=apply]").click()
    expect(page.locator(".badge.success")).to_be_visible(timeout=30_000)
    expect(page.locator("tbody td.num")).to_have_text(["87,5", "100"])
