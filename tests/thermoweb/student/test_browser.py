"""The student's pages in a real browser, against a served site with real workers."""

import os
import re
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.contrib.sessions.models import Session
from django.urls import reverse
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.factories import BOILER, PASSWORD, make_course, make_item, make_student
from tests.support.browser import serious_violations
from tests.thermoweb.student.pages import BOILER_37, SLIP_37, form_of
from thermoweb.courses.models import AssignmentTask, Draft, Journal, Submission, Team
from thermoweb.courses.rules.drafts import save_journal

LAB = "supply-cylinder-conductivity"
PHONE = {"width": 360, "height": 740}
PASTE = """(field, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  const options = { clipboardData, bubbles: true, cancelable: true };
  field.dispatchEvent(new ClipboardEvent("paste", options));
}"""


def field(page, key):
    return page.locator(f'[name="a.{key}"]')


def fill(page, answers):
    for name, text in answers.items():
        page.locator(f'[name="{name}"]').fill(text)


def submit(page):
    page.get_by_role("button", name="Надіслати на перевірку").click()


def log_in(page, user):
    page.get_by_label("Логін або ел. пошта").fill(user.username)
    page.get_by_label("Пароль").fill(PASSWORD)
    page.get_by_role("button", name="Увійти").click()


def saved(page):
    expect(page.locator("#draft-status")).to_have_class("saved")


def open_task(site, page, slug=BOILER, **settings):
    course = make_course()
    student, item = make_student(course, list_number=1), make_item(course, slug, **settings)
    site.log_in(page, student.user)
    page.goto(site.url + reverse("courses:task", args=[item.pk]))
    return student


def assert_usable(page):
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert serious_violations(page) == []


@pytest.mark.parametrize("site", ["embedded", "postgres"], indirect=True)
def test_a_slip_is_carried_on_the_page_and_on_the_sheet(site, page):
    course = make_course()
    student, item = make_student(course, cipher="21-ТЕ-0437"), make_item(course)
    page.goto(site.url)
    log_in(page, student.user)
    page.get_by_role("link", name=item.task.titles["uk"]).click()
    fill(page, SLIP_37 | {"conclusion": "Власні потреби підвищують норму."})
    expect(page.locator("#a-net_rate-feedback")).to_contain_text("Прочитано: 4,393")
    os.killpg(site.pid("marking"), signal.SIGSTOP)  # So that the verdicts must come by a poll.
    try:
        with page.expect_response(lambda reply: "waiting=" in reply.url and reply.status == 204):
            submit(page)
    finally:
        os.killpg(site.pid("marking"), signal.SIGCONT)

    verdicts = ["correct"] * 6 + ["wrong", "carried"]
    expect(page.locator(".verdict")).to_have_class([f"verdict {name}" for name in verdicts])
    expect(page.locator("#points")).to_have_text("87,5")
    expect(page.locator('#step-annual_fuel a[href="#step-net_rate"]')).to_be_visible()
    expect(page.locator(".revisit a")).to_have_text(["7"])
    words = page.locator(".verdict").all_inner_texts()
    with page.expect_download() as download:
        page.get_by_role("link", name="(PDF)").click()

    text = " ".join(
        " ".join(p.extract_text() for p in PdfReader(download.value.path()).pages).split()
    )
    either = "|".join(sorted(set(words), key=len, reverse=True))
    assert re.findall(rf"\b(?:{either})\b", text)[-8:] == words
    for shown in (student.name, "87,5", "4,393", "597,4", "Власні потреби підвищують норму."):
        assert shown in text
    assert "43,9" not in text


@pytest.mark.parametrize("site", ["embedded", "postgres"], indirect=True)
def test_the_same_form_arriving_several_times_at_once_is_one_attempt(site):
    course = make_course()
    student, item = make_student(course), make_item(course)
    url = site.url + reverse("courses:task", args=[item.pk])
    sessions = [site.http(student.user) for _ in range(4)]
    data = form_of(sessions[0].get(url)) | BOILER_37 | {"action": "submit"}
    del data["csrfmiddlewaretoken"]
    with ThreadPoolExecutor(4) as pool:
        replies = list(pool.map(lambda session: session.post(url, data), sessions))
    page = site.url + reverse("courses:submission", args=[Submission.objects.get().pk])
    assert [(reply.status_code, reply.url) for reply in replies] == [(200, page)] * 4


def test_the_main_pages_fit_a_phone_and_pass_axe(site, page):
    page.set_viewport_size(PHONE)
    page.goto(site.url)
    assert_usable(page)
    open_task(site, page)
    field(page, "net_rate").fill("сорок")
    expect(field(page, "net_rate")).to_have_attribute("aria-invalid", "true")
    assert_usable(page)
    fill(page, SLIP_37)
    submit(page)
    expect(page.locator("#points")).to_be_visible()
    assert_usable(page)
    page.goto(site.url)
    assert_usable(page)


def test_text_outlives_a_lost_connection_a_second_tab_and_an_expired_login(site, page):
    student = open_task(site, page)
    other = page.context.new_page()
    other.goto(page.url)
    fill(other, {"a.gross_rate": "42,93"})
    saved(other)
    fill(page, {"a.blowdown_rate": "0,31"})
    saved(page)
    assert Draft.objects.get().answers == {"gross_rate": "42,93", "blowdown_rate": "0,31"}
    other.close()

    page.route("**/tasks/**", lambda r: r.abort() if r.request.method == "POST" else r.fallback())
    fill(page, BOILER_37)
    submit(page)
    expect(page.locator("#work-notice")).to_contain_text("Не вдалося підтвердити")
    page.reload()
    expect(field(page, "annual_fuel")).to_have_value("5974")

    Session.objects.all().delete()
    page.unroute("**/tasks/**")
    submit(page)
    log_in(page, student.user)
    expect(field(page, "annual_fuel")).to_have_value("5974")
    submit(page)
    expect(page.locator("#points")).to_have_text("100")
    assert Submission.objects.count() == 1


def test_the_page_says_saved_only_when_the_latest_typing_is(site, page):
    open_task(site, page)
    held = []
    page.route("**/tasks/**", lambda route: held.append(route))
    with page.expect_request("**/tasks/**"):
        fill(page, {"a.gross_rate": "42,93"})
    fill(page, {"a.blowdown_rate": "0,31"})
    with page.expect_request("**/tasks/**"):  # The second save starts once the first is answered.
        held[0].continue_()
    assert page.locator("#draft-status").get_attribute("class") == "saving"
    held[1].continue_()
    saved(page)
    assert Draft.objects.get().answers == {"gross_rate": "42,93", "blowdown_rate": "0,31"}


def test_a_journal_is_filled_by_pasting_and_by_keyboard(site, page):
    page.set_viewport_size(PHONE)
    open_task(site, page, LAB)
    rows = page.locator("#journal table.answers tbody tr")

    def cell(row, column):
        return rows.nth(row).locator("input").nth(column)

    cell(0, 0).evaluate(PASTE, "".join(f"{50 + run}\t1,{run}\r\n" for run in range(8)))
    expect(cell(7, 1)).to_be_visible()
    expect(cell(7, 1)).to_have_value("1,7")
    cell(5, 0).evaluate(PASTE, "1\n" * 8)
    expect(page.locator(".misfit")).to_be_visible()
    expect(cell(5, 0)).to_have_value("55")

    page.get_by_role("button", name="Додати дослід").click()
    page.keyboard.type("58")
    page.keyboard.press("Enter")
    expect(cell(0, 1)).to_be_focused()
    page.keyboard.press("ArrowDown")
    expect(cell(1, 1)).to_be_focused()
    saved(page)
    assert len(Draft.objects.get().answers) == 17
    expect(page.locator("#journal-state")).to_contain_text("Журнал ще не готовий")
    assert_usable(page)

    page.locator("#answers tbody tr").first.locator("input").nth(6).focus()
    expect(page.locator("#answers .column-at-hand .current")).to_contain_text("7. Теплопровідність")
    page.get_by_role("button", name="Вихідні дані").click()
    expect(page.get_by_role("dialog")).to_contain_text("Довжина труби")
    page.get_by_role("button", name="До відповідей").click()
    expect(page.get_by_role("dialog")).to_be_hidden()


def test_the_work_is_sent_and_marked_with_scripts_off(site, browser):
    with browser.new_context(locale="uk-UA", java_script_enabled=False) as context:
        page = context.new_page()
        open_task(site, page)
        fill(page, BOILER_37)
        field(page, "net_rate").press("Enter")
        expect(page.locator("#a-net_rate-feedback")).to_contain_text("Прочитано: 43,93")
        assert not Submission.objects.exists()
        submit(page)
        expect(page.locator("#points")).to_have_text("100")


def test_the_script_keeps_a_scan_drops_a_settled_notice_and_tells_of_new_givens(site, page):
    student = open_task(site, page, allow_attachments=True)
    fill(page, BOILER_37 | {"a.net_rate": "сорок"})
    submit(page)
    expect(page.locator("#work-notice")).to_contain_text("не вдалося прочитати")
    fill(page, {"a.net_rate": "43,93"})
    expect(page.locator("#work-notice")).to_be_hidden()
    scan = {"name": "scan.pdf", "mimeType": "application/pdf", "buffer": b"%PDF-1.4"}
    page.locator("#scans").set_input_files(scan)
    page.get_by_role("button", name="Зберегти чернетку").click()
    expect(page.locator(".scans")).to_contain_text("scan.pdf")

    student.cipher = "38"
    student.save()
    fill(page, {"conclusion": "Висновок"})
    expect(page.locator("#outdated")).to_be_visible()
    submit(page)
    expect(page.locator("main > .notice.warning")).to_contain_text("На сторінці вже нові")
    expect(page.locator("#conclusion")).to_have_value("Висновок")
    assert not Submission.objects.exists()


def test_the_script_brings_in_a_teammates_readings_and_asks_about_a_clash(site, page):
    student = open_task(site, page, LAB, team_journal=True)
    student.team = Team.objects.create(course=student.course)
    student.save()
    page.reload()
    one, two = (page.locator("#journal tbody input").nth(n) for n in range(2))
    first, second = (cell.get_attribute("name").removeprefix("a.") for cell in (one, two))
    save_journal(student, AssignmentTask.objects.get(), {first: "50", second: "1,5"}, "uk")
    one.fill("51")
    expect(two).to_have_value("1,5")
    expect(page.locator("#journal-changed")).to_be_visible()
    expect(page.locator(".other.clash")).to_contain_text("50")
    assert Journal.objects.get().readings == {first: "50", second: "1,5"}
    page.get_by_role("button", name="Лишити моє").click()
    saved(page)
    assert Journal.objects.get().readings == {first: "51", second: "1,5"}
    page.get_by_text("Попередні покази").click()
    page.get_by_role("button", name="Відновити ці покази").click()
    expect(one).to_have_value("50")
