"""The system's Chromium, driven by Playwright, and an accessibility check."""

from contextlib import contextmanager

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

from tools.system import chromium

PATIENCE_MS = 60_000  # It only ends a hung test.


@contextmanager
def launch(*arguments):
    path = chromium()
    assert path, "Chromium is not installed; `python -m tools.system chromium` installs it"
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=path, args=["--disable-gpu", *arguments]
        )
        try:
            yield browser
        finally:
            browser.close()


def serious_violations(page):
    """What axe finds on the page that is serious or critical, as readable lines."""
    return [
        f"{violation['id']}: {node['html'][:200]}"
        for violation in Axe().run(page).response["violations"]
        if violation["impact"] in {"serious", "critical"}
        for node in violation["nodes"]
    ]
