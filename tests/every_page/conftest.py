from datetime import datetime

import pytest
from django.utils.translation import trans_real

from core.dates import INDIA
from tests.browser.conftest import browser_type_launch_args  # noqa: F401
from tests.every_page import tour
from tests.every_page.reading import typed_texts
from tests.security import records

_taken = []


@pytest.hookimpl(wrapper=True)
def pytest_collection_modifyitems(items):
    for item in filter(_reads_the_tour, items):
        item.add_marker(pytest.mark.slow)
    yield
    # Side by side they go to one worker, so the tour is taken once.
    first = next((place for place, item in enumerate(items) if _reads_the_tour(item)), 0)
    items[first:] = sorted(items[first:], key=_reads_the_tour, reverse=True)


def _reads_the_tour(item):
    return "taken" in item.fixturenames


@pytest.fixture
def only_our_hindi(monkeypatch):
    """A message that we have not worded then shows in English, and not in a library's own Hindi."""
    with monkeypatch.context() as patch:
        patch.setattr(trans_real.DjangoTranslation, "_init_translation_catalog", lambda self: None)
        patch.setattr(trans_real.DjangoTranslation, "_add_installed_apps_translations", lambda self: None)
        hindi = trans_real.DjangoTranslation("hi")
    monkeypatch.setitem(trans_real._translations, "hi", hindi)


@pytest.fixture
def taken(world, time_machine, monkeypatch, only_our_hindi):
    """The tour, taken once for all these tests. Every typed name has a Hindi word in it."""
    if not _taken:
        _taken.append(None)
        time_machine.move_to(datetime(2027, 3, 9, 6, 5, tzinfo=INDIA).timestamp())
        monkeypatch.setattr(records, "MARKUP", "नाम")
        this = tour.Tour(world)
        tour.before_anyone_exists(this)
        tour.each_route(this, records.Records(world))
        for scene in tour.SCENES:
            this.play(scene)
        this.typed = typed_texts()
        _taken[0] = this
    return _taken[0] or pytest.fail("The tour could not start: see the first error.", pytrace=False)
