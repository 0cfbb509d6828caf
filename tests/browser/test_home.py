"""What station staff and those who oversee them can do from the home page."""

import re

import pytest
from playwright.sync_api import expect

from core.dates import show_day
from core.staff.roles import PlaceKind
from tests.browser.steps import press_on
from tests.competency.steps import certify, in_days, suspend
from tests.quizzes.steps import ready_exam

WORDS = {
    "en": ("Up to {}.", "Today's practice", "Show my QR code", "Check my answer"),
    "hi": ("{} तक।", "आज का अभ्यास", "मेरा QR कोड दिखाएँ", "उत्तर जाँचें"),
}


@pytest.mark.parametrize("language", WORDS)
def test_staff_see_their_fitness_with_no_tap_and_practise_or_show_the_code_with_one(world, visit, language):
    certify(world, world.sm, last_day=in_days(200))
    ready_exam(world)
    fit, practise, show, check = WORDS[language]
    page = visit(world.sm, "/", language)
    links = [page.get_by_role("link", name=name) for name in (practise, show)]
    for part in (page.get_by_text(fit.format(show_day(in_days(200)))), *links):
        expect(part).to_be_in_viewport(ratio=1)

    press_on(page, links[0])
    expect(page.get_by_role("button", name=check)).to_be_visible()
    page.goto("/")
    press_on(page, links[1])
    expect(page.get_by_role("img", name="QR")).to_be_in_viewport()


@pytest.mark.parametrize("role", ["safety", "auditor"])
def test_each_figure_of_the_units_picture_opens_just_those_people(world, visit, role):
    south = world.add_place(PlaceKind.SECTION, "Jaipur South", world.unit)
    halt = world.add_place(PlaceKind.STATION, "South Halt", south, code="SH")
    valid, due, expired, stopped = (world.person(place=at) for at in (world.station, halt, halt, halt))
    for person, days in ((valid, 400), (due, 30), (expired, -1), (stopped, 400), (world.other.sm, -1)):
        certify(world, person, last_day=in_days(days))
    suspend(world.safety, stopped)
    page = visit(getattr(world, role), viewport={"width": 1280, "height": 800})
    expect(page.locator(".bars .name")).to_have_text(["Jaipur South", "Jaipur North"])
    expect(page.locator(".bars")).to_be_in_viewport(ratio=1)

    for figure, person in {
        "1 Expired": expired,
        "Jaipur North: Valid: 1": valid,
        "Jaipur South: Due within 90 days: 1": due,
        "Jaipur South: Off train duty: 1": stopped,
    }.items():
        page.goto("/")
        press_on(page, page.get_by_role("link", name=figure, exact=True))
        expect(page.locator("tbody tr")).to_have_text([re.compile(person.employee_id)])


def test_a_printed_record_says_when_it_was_true(world, visit):
    page = visit(world.ti, world.sm.get_absolute_url())
    stamp = page.get_by_text(f"As at {show_day(in_days(0))}")
    expect(stamp).to_be_hidden()
    page.emulate_media(media="print")
    expect(stamp).to_be_visible()
