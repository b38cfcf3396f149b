"""A teacher makes a token and tries it in the reference. ``page`` fails on a breach of policy."""

from playwright.sync_api import expect

from tests.factories import make_course, teacher_of
from tests.support.browser import serious_violations


def test_a_new_token_works_in_the_interactive_reference(site, page):
    course, hosts = make_course(title="Теплотехніка"), set()
    page.on("request", lambda request: hosts.add(request.url[: len(site.url)]))
    site.log_in(page, teacher_of(course))
    page.goto(f"{site.url}/teach/courses/{course.pk}/")
    page.get_by_role("link", name="API", exact=True).click()
    page.get_by_label("Призначення").fill("Наша LMS")
    page.get_by_role("button", name="Створити токен").click()
    secret = page.locator("#secret").inner_text()
    assert serious_violations(page) == []

    page.get_by_role("link", name="Довідник API").click()
    page.locator("button.authorize").first.click()
    page.locator(".modal-ux input").fill(secret)
    page.locator(".modal-ux button.authorize").click()
    page.locator(".modal-ux button.btn-done").click()
    operation = page.locator("#operations-courses-list_courses")
    operation.locator(".opblock-summary-control").click()
    operation.get_by_role("button", name="Try it out").click()
    operation.get_by_role("button", name="Execute").click()
    expect(operation.locator(".live-responses-table")).to_contain_text("Теплотехніка")
    assert {host for host in hosts if not host.startswith(("data:", "blob:"))} == {site.url}
