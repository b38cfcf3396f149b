"""A teacher's term in a real browser, from an empty site to the exported grades."""

import csv
import re
from datetime import UTC, datetime

import openpyxl
from django.urls import reverse
from playwright.sync_api import expect

from tests.factories import make_item, make_student, right_answers, submit_marked, teacher_of
from tests.support.browser import serious_violations
from thermoweb.courses.models import Assignment, Enrolment
from thermoweb.courses.rules import review

NAME = "Ґрунтова Мар’яна Іванівна"
PASSWORD = "placeholder-password"


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def audit(page):
    page.wait_for_load_state()
    assert serious_violations(page) == [], page.url


def log_in(page, site, login, password):
    page.goto(site.url)
    page.get_by_label("Логін").fill(login)
    page.get_by_label("Пароль").fill(password)
    press(page, "Увійти")


def import_list(page, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Список студентів групи ТЕ-21"])
    book.active.append(["№ з/п", "ПІБ", "№ залікової книжки"])
    book.active.append([1, NAME, 210437])
    book.active.append([2, "=Тестенко Євген", 210412])
    book.active["B4"].data_type = "s"
    book.save(tmp_path / "list.xlsx")
    follow(page, "Імпортувати список")
    page.get_by_label("Файл").set_input_files(tmp_path / "list.xlsx")
    press(page, "Переглянути зміни")
    expect(page.get_by_text("буде додано")).to_have_count(2)
    audit(page)
    press(page, "Імпортувати")


def set_assignment(page, year):
    follow(page, "Завдання")
    follow(page, "Нове завдання")
    page.locator("[value=rail-boiler-fuel]").check()
    page.locator("[name=title]").fill("РГР")
    page.locator("[name=due_at]").fill(f"{year}-04-15T23:59")
    audit(page)
    press(page, "Зберегти")
    expect(page.get_by_text(f"15.04.{year} 23:59 (Europe/Kyiv, UTC+03:00)")).to_be_visible()
    audit(page)


def join_and_submit(page, site, code):
    page.goto(f"{site.url}/join/")
    page.get_by_label("Код курсу").fill(code)
    press(page, "Далі")
    page.get_by_label("ПІБ").fill("Ґрунтова Мар'яна")
    page.get_by_label("Шифр").fill("210437")
    page.locator("[name=login]").fill("maryana")
    page.locator("[name=password]").fill(PASSWORD)
    audit(page)
    press(page, "Приєднатися")
    item = Assignment.objects.get().items.get()
    page.locator(f"a[href='/tasks/{item.pk}/']").first.click()
    slipped = right_answers(Enrolment.objects.get(name=NAME), item, net_rate=4.393)
    for cell, text in (slipped | {"annual_fuel": "1"}).items():
        page.locator(f"#a-{cell}").fill(text)
    page.locator("button[value=submit]").click()
    expect(page.locator("#points")).to_contain_text("75")


def test_from_an_empty_site_to_the_export(site, page, browser, tmp_path):
    made = site.run("createteacher", "lecturer", "--name", "Зразкова Ольга")
    log_in(page, site, "lecturer", re.search("Password: (.+)", made.stdout)[1])
    follow(page, "Новий курс")
    page.locator("[name=title]").fill("Теплотехніка")
    page.get_by_label("Без шаблону").check()
    press(page, "Створити курс")
    audit(page)
    import_list(page, tmp_path)
    code = page.locator("#join-code").inner_text()
    audit(page)

    # The browser is in UTC, and Kyiv is three hours ahead of it in April, whatever it is today.
    year = datetime.now(UTC).year + 1
    set_assignment(page, year)
    assert Assignment.objects.get().due_at == datetime(year, 4, 15, 20, 59, tzinfo=UTC)
    assignment = page.url
    with browser.new_context(locale="uk-UA", viewport={"width": 360, "height": 740}) as phone:
        join_and_submit(phone.new_page(), site, code)
    for tab in ("Студенти", "Варіанти"):
        follow(page, tab)
        audit(page)

    # Of eight steps two are wrong. Half credit for one of them gives 6.5 of 8.
    submission = Enrolment.objects.get(name=NAME).submissions.get()
    page.goto(f"{site.url}/teach/submissions/{submission.pk}/step/?cell=net_rate")
    page.locator("[name=points]").fill("50")
    page.get_by_label("Причина").fill("Описка")
    press(page, "Зберегти")
    expect(page.get_by_text("81,3").first).to_be_visible()

    # Dropping the other leaves 6.5 of 7, if the regrade keeps the override.
    page.goto(assignment)
    follow(page, "Кроки")
    page.locator("[name=annual_fuel-dropped]").check()
    audit(page)
    press(page, "Зберегти")
    page.get_by_label("Причина").fill("Крок вилучено")
    press(page, "Переглянути зміни")
    press(page, "Застосувати зміни")
    expect(page.get_by_text("Готово", exact=True)).to_be_visible()
    expect(page.locator("tbody td.num")).to_have_text(["81,3", "92,9"])

    follow(page, "Експорт")
    with page.expect_download() as download:
        follow(page, "CSV")
    lines = download.value.path().read_text("utf-8-sig").splitlines()
    rows = list(csv.reader(lines, delimiter=";"))
    assert "92,9" in next(row for row in rows if NAME in row)
    assert not [cell for row in rows for cell in row if cell.startswith("=")]


def test_a_teacher_follows_a_bar_on_a_phone_and_meets_no_barrier(site, page):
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
    visit("regrade_start", item.assignment_id)
    for name, pk in [("course", course.pk), ("variants", course.pk), ("steps", item.pk)]:
        page.goto(site.url + reverse(f"teaching:{name}", args=[pk]))
        assert page.locator(".table-scroll").evaluate("e => e.scrollWidth <= e.clientWidth"), name
    visit("task", item.pk)
    page.get_by_role("link", name="80+").click()
    page.get_by_role("link", name="Тест Один").click()
    assert serious_violations(page) == []
