"""One Chromium for every test that needs a browser. It must be on the PATH, or named by $MSRS_CHROMIUM."""

import os
import shutil
from urllib.parse import urlsplit

import pytest

OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    names = ("chromium", "chromium-browser", "google-chrome")
    path = os.environ.get("MSRS_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    assert path, "Install Chromium, or set MSRS_CHROMIUM to it."
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=OFFLINE)


@pytest.fixture
def page(browser):
    """Fails its test if anything came from another host, was not found, broke the content policy or threw."""
    page = browser.new_page(viewport={"width": 1600, "height": 900})
    hosts, errors = set(), []
    page.on("request", lambda request: hosts.add(urlsplit(request.url).hostname or "127.0.0.1"))
    page.on("console", lambda message: errors.append(message.text))
    page.on("pageerror", lambda error: errors.append(str(error)))
    yield page
    page.close()
    # A form that is sent back has the status of a refusal.
    assert (hosts, [each for each in errors if "status of 400" not in each]) == ({"127.0.0.1"}, [])


def enter(page, address):
    """Gives the browser the cookie of a printed address, and returns the site."""
    site, _, token = address.partition("/?")
    page.request.get(f"{site}/nowhere?{token}")
    return site


def follow(page, link):
    with page.expect_navigation():
        (page.locator("main a", has_text=link).first if isinstance(link, str) else link).click()


def download(page, name):
    with page.expect_download() as started:
        page.locator("a.button", has_text=name).click()
    return started.value.path().read_bytes()
