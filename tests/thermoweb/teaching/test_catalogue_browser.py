"""The teachers' pages in a real browser, at a phone's width."""

from django.urls import reverse

from tests.factories import make_course, teacher_of
from tests.support.browser import serious_violations

# Formulas may scroll as a last resort, but those of the built-in tasks are meant to wrap.
TOO_WIDE = """() => [...document.querySelectorAll("html, .formula, .work-line")]
    .filter(one => one.scrollWidth > one.clientWidth + 2).map(one => one.innerText.slice(0, 80))"""


def test_a_tasks_page_fits_a_phone_and_suits_a_screen_reader(site, page):
    page.set_viewport_size({"width": 360, "height": 740})
    site.log_in(page, teacher_of(make_course()))
    page.goto(site.url + reverse("sheets:catalogue"))
    page.click("a[href$='/supply-cylinder-conductivity/']")
    page.select_option("#variant", "7")
    page.get_by_role("button", name="Розв’язати").click()
    page.wait_for_url("**variant=7*")
    assert page.locator(".plot svg").first.is_visible()
    assert page.evaluate(TOO_WIDE) == []
    assert serious_violations(page) == []
