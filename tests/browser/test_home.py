"""What station staff and those who oversee them can do from the home page."""

import re

import pytest
from django.core.management import call_command
from playwright.sync_api import expect

from core.dates import show_day
from core.staff.models import Person
from core.staff.roles import PlaceKind
from dfcc_training.portal.home.reader import MOST_STATIONS
from tests.browser.steps import check_page, press_on
from tests.competency.steps import certify, in_days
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
    valid, due, expired = (world.person(place=at) for at in (world.station, halt, halt))
    for person, days in ((valid, 400), (due, 30), (expired, -1), (world.other.sm, -1)):
        certify(world, person, last_day=in_days(days))
    for number in range(MOST_STATIONS):
        world.add_place(PlaceKind.STATION, f"Halt {number}", south, code=f"H{number}")
    page = visit(getattr(world, role), viewport={"width": 1280, "height": 800})
    expect(page.locator(".bars .name")).to_have_text(["Jaipur South 2", "Jaipur North 1"])

    for figure, person in {
        "1 Due within 90 days": due,
        "Jaipur North 1": valid,
        "Jaipur South: Not cleared: 1": expired,
    }.items():
        page.goto("/")
        press_on(page, page.get_by_role("link", name=figure, exact=True))
        expect(page.locator("tbody tr")).to_have_text([re.compile(person.employee_id)])


@pytest.mark.slow
def test_the_demos_ti_has_a_short_home_page_with_the_case_to_open_and_the_start_code(
    transactional_db, visit, time_machine
):
    # What leads the list, and so the page's height, turns on the shift under way.
    time_machine.move_to("2027-03-09 10:30+05:30")
    call_command("demo", "--no-serve")
    ti, lapsed = (Person.objects.get(username=name) for name in ("ti", "sm"))
    page = visit(ti)
    check_page(page)
    expect(page.get_by_role("link", name=f"Open a case : {lapsed.name}")).to_be_visible()
    expect(page.get_by_text("Start code")).to_be_visible()
    for each in (page, visit(ti, "/", "hi")):
        assert each.evaluate("document.documentElement.scrollHeight") <= 1800


def test_a_printed_record_says_when_it_was_true(world, visit):
    page = visit(world.ti, world.sm.get_absolute_url())
    stamp = page.get_by_text(f"As at {show_day(in_days(0))}")
    expect(stamp).to_be_hidden()
    page.emulate_media(media="print")
    expect(stamp).to_be_visible()
