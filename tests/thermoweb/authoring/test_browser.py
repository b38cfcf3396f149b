"""A lecturer writes a task in a real browser, and a student works it."""

from django.urls import reverse
from playwright.sync_api import expect

from tests.factories import BOILER, make_course, make_item, make_student, teacher_of
from tests.support.browser import serious_violations
from tests.thermoweb.authoring.samples import SMALLEST, Author
from thermoweb.courses.rules.marking import marking_of
from thermoweb.courses.rules.tasks import publish


def _fill(page, section, number, fields):
    card = page.locator(f"#section-{section} .entry-card").nth(number)
    for name, text in fields.items():
        card.locator(f'[name$=":{name}"]').fill(text)
    return card


def _go(page, stage):
    assert serious_violations(page) == []
    with page.expect_navigation():
        page.locator(f'.stages [value="go:{stage}"], .stages [href$="/{stage}/"]').click()


def test_a_new_task_is_published_and_a_slip_in_it_is_carried_and_diagnosed(site, page):
    course = make_course()
    site.log_in(page, teacher_of(course))
    page.goto(f"{site.url}/teach/courses/{course.pk}/")
    page.get_by_role("link", name="Власні задачі").first.click()
    assert serious_violations(page) == []
    page.locator("[name=title]").fill("Підігрівач води")
    page.get_by_role("button", name="Почати").click()
    page.locator("#task-statement").fill("Знайдіть потужність підігрівача й витрату газу.")
    _go(page, "givens")
    _fill(page, "givens", 0, {"name": "G", "label": "Витрата води", "unit": "кг/с"})
    _fill(page, "givens", 1, {"name": "Δt", "label": "Нагрів води", "unit": "К"})
    _fill(page, "givens", 2, {"name": "Q_н", "unit": "кДж/м³", "value": "34 000"})
    _go(page, "variants")
    page.locator("#variants-variants").fill("Варіант\tG\tΔt\n1\t0,5\t50\n2\t0,8\t35")
    expect(page.locator("#variants-feedback td").last).to_have_text("35")
    _go(page, "tables")
    page.get_by_role("button", name="Додати таблицю").click()
    table = _fill(page, "tables", 0, {"name": "η", "grid": "0\t0,8\n1\t0,9"})
    expect(table.locator(".feedback table")).to_contain_text("0,9")
    _go(page, "steps")

    power = _fill(page, "steps", 0, {"name": "Q", "unit": "кВт", "formula": "4,19 * g * Δt"})
    expect(power.locator("mark")).to_have_text("g")
    expect(power.locator(".notice")).to_contain_text("«G»")
    assert serious_violations(page) == []
    _fill(page, "steps", 0, {"formula": "4,19 * G * Δt"})
    expect(power.locator(".worked")).to_contain_text("104,75")
    gas = _fill(page, "steps", 1, {"name": "B", "unit": "м³/год", "formula": "3600 Q / (Q_н η(G))"})
    expect(gas.locator(".worked")).to_contain_text("13,048")  # 377 100 / 28 900
    _go(page, "preview")
    _go(page, "versions")
    page.locator("#publish").click()
    expect(page.get_by_text("Версію 1 опубліковано.")).to_be_visible()
    assert serious_violations(page) == []

    item, student = make_item(course, "pidihrivach-vody"), make_student(course, variant="1")
    page.context.clear_cookies()
    site.log_in(page, student.user)
    page.goto(f"{site.url}{reverse('courses:task', args=[item.pk])}")
    page.locator("#a-Q").fill("1047,5")
    page.locator("#a-B").fill("130,5")
    page.locator("button[value=submit]").click()
    expect(page.locator("#points")).to_contain_text("50")
    expect(page.locator("#step-B .verdict.carried")).to_be_visible()
    diagnosis = marking_of(item.submissions.get()).marks["Q"].diagnosis
    assert diagnosis.code == "scale"
    expect(page.locator("#step-Q")).to_contain_text(diagnosis.hint.render("uk"))


def test_text_typed_with_no_connection_is_saved_later(site, page):
    author = Author(make_course())
    author.task = author.course.tasks.create(slug="own")
    publish(author.task, SMALLEST, None)
    site.log_in(page, teacher_of(author.course))
    page.goto(site.url + author.url("edit", "steps"))
    page.route(
        "**/edit/steps/", lambda r: r.abort() if r.request.method == "POST" else r.continue_()
    )
    _fill(page, "steps", 0, {"formula": "flow * 77"})
    expect(page.locator("#editor-status")).to_contain_text("Немає зв’язку")
    page.goto("about:blank")
    page.unroute("**/edit/steps/")
    page.goto(site.url + author.url("edit", "steps"))
    expect(page.locator(".worked")).to_contain_text("38,5")
    assert "flow * 77" in author.exported()


def test_an_open_page_follows_another_and_shows_a_clash_where_it_is_typed(site, page):
    author = Author(make_course())
    author.begin("copy", original=BOILER)
    site.log_in(page, teacher_of(author.course))
    page.goto(site.url + author.url("edit", "steps"))
    other = author.open("edit", "steps")
    first, last = other.cards("steps")[0], other.cards("steps")[-1]
    theirs = {f"{first}:label": "Their label", f"{last}:formula": "2 * 3"}
    other.press("save", theirs)

    page.locator(f"#{last}-formula").fill("7 * 8")
    expect(page.locator(".clash")).to_contain_text("2 * 3")
    expect(page.locator(".clash")).to_be_in_viewport()
    expect(page.locator(f"#{first}-label")).to_have_value("Their label")
    with page.expect_navigation():
        page.get_by_role("button", name="Залишити збережене").click()
    expect(page.locator(f"#{last}-formula")).to_have_value("2 * 3")
    assert theirs.items() <= author.open("edit", "steps").fields.items()

    page.locator(f"#{last}-formula").fill("2 * ")
    chip = page.locator('[data-insert$="()"]').first
    chip.click()
    page.keyboard.type("5")
    expect(page.locator(f"#{last}-formula")).to_have_value(f"2 * {chip.inner_text()[:-1]}5)")
    expect(page.locator("#editor-status")).to_have_text("Чернетку збережено")

    author.post("delete", sure="on")
    page.locator(f"#{last}-formula").fill("9")
    expect(page.locator("#editor-notice")).to_contain_text("Цю задачу видалено")
    expect(page.locator("#editor-notice")).to_be_in_viewport()
