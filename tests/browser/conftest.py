import os

import pytest
from django.conf import settings
from django.contrib.staticfiles.handlers import StaticFilesHandlerMixin
from django.test import Client

from tests import needs
from tests.world import World

PHONE = {"width": 360, "height": 740}
FEATURES_OFF = [
    # Half of the browser's time: an unseen address bar and a spare process for each window,
    # and a new frame for each page.
    *("WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "SpareRendererForSitePerProcess", "RenderDocument"),
    # Playwright turns these off, but Chromium reads only the last list that it is given.
    *("AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "PaintHolding"),
    *("HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "AimEnabled", "LensOverlay", "MediaRouter"),
    *("NetworkTimeServiceQuerying", "OptimizationHints", "PreconnectToSearch"),
]


def pytest_collection_modifyitems(items):
    for item in items:
        if "visit" in item.fixturenames:
            item.add_marker(pytest.mark.browser)


@pytest.fixture(scope="session")
def browser_type_launch_args():
    # Playwright keeps an event loop running in the test's thread, which Django mistakes for async code.
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
    chromium = needs.program("chromium", "chromium-browser", "google-chrome")
    switches = ["--disable-gpu", "--disable-quic", f"--disable-features={','.join(FEATURES_OFF)}"]
    return {"executable_path": chromium, "args": switches}


@pytest.fixture(autouse=True)
def _static_files_as_in_production(monkeypatch):
    """The test server's own handler knows no versioned address, so it leaves them to the product."""
    monkeypatch.setattr(StaticFilesHandlerMixin, "_should_handle", lambda self, path: False)


@pytest.fixture
def world(transactional_db):
    return World()


@pytest.fixture
def visit(browser, live_server):
    """Opens a page as a person, on a phone unless told otherwise.

    A script error, or anything that the content security policy blocks, fails the test.
    The service worker fetches behind a test's back, so it runs only with `service_workers="allow"`.
    """
    contexts, errors = [], []

    def note_violation(message):
        if "Content Security Policy" in message.text:
            errors.append(message.text)

    def open_page(person, path="/", language="en", **options):
        context = browser.new_context(
            **{"base_url": live_server.url, "viewport": PHONE, "locale": language, "service_workers": "block"}
            | options
        )
        contexts.append(context)
        if person:
            client = Client()
            client.force_login(person)
            name = settings.SESSION_COOKIE_NAME
            context.add_cookies([{"name": name, "value": client.cookies[name].value, "url": live_server.url}])
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.on("console", note_violation)
        page.goto(path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not errors
