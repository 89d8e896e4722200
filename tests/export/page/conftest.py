"""Headless Chromium, watched for errors and for requests that leave the page's folder."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome")
FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
    "--enable-unsafe-swiftshader",  # WebGL without a graphics card
]


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, NAMES)), None)
    if path is None:
        pytest.skip("there is no Chromium on PATH, so the page is not tested in a browser")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture
def visit(browser):
    """Opens a folder's index.html, and fails the test if the page misbehaves meanwhile."""
    context = browser.new_context(viewport={"width": 1000, "height": 700}, offline=True)
    context.set_default_timeout(120_000)
    faults = []

    def open_page(folder, *, prelude="", state="ready"):
        def on_request(request):
            if not request.url.startswith((f"{folder.as_uri()}/", "blob:", "data:")):
                faults.append(request.url)

        def on_console(message):
            if message.type == "error" and state == "ready":
                faults.append(message.text)

        page = context.new_page()
        page.on("request", on_request)
        page.on("console", on_console)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.add_init_script(prelude or ";")
        page.goto((folder / "index.html").as_uri())
        assert page.wait_for_selector("body[data-state]").get_attribute("data-state") == state
        return page

    yield open_page
    context.close()
    assert faults == []
