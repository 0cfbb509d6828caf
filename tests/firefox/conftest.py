import pytest

from tests import needs
from tests.browser.conftest import _static_files_as_in_production, world  # noqa: F401
from tests.firefox.launch import running
from tests.firefox.window import Window


def pytest_collection_modifyitems(items):
    for item in items:
        if "firefox" in item.fixturenames:
            item.add_marker(pytest.mark.browser)


@pytest.fixture(scope="package")
def firefox(tmp_path_factory):
    with running(needs.program("firefox-esr", "firefox"), tmp_path_factory.mktemp("firefox")) as firefox:
        yield firefox


@pytest.fixture
def window(firefox, live_server, world):  # noqa: F811
    """A window as wide as a phone. An error in one of the product's scripts fails the test."""
    window = Window(firefox.driver, live_server.url)
    window.resize(360)
    yield window
    window.forget()
    assert not firefox.script_errors(live_server.url)
