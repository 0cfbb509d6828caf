from datetime import datetime

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from competency.roster.models import Duty
from competency.roster.station_setup.services import set_posts
from core.dates import INDIA
from tests.browser.steps import check_page
from tests.competency.roster.steps import covered, roster


@pytest.fixture(autouse=True)
def _tuesday_morning(time_machine):
    time_machine.move_to(datetime(2027, 3, 9, 9, tzinfo=INDIA).timestamp())


def cell_of(page, person, day):
    return page.locator(f"[data-cell][href*='/cells/{person.pk}/?day=2027-03-{day}']")


def codes_of(person):
    return {duty.day.day: duty.code for duty in Duty.objects.on_roster().filter(person=person)}


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def settled(page):
    expect(page.locator("[data-typed]")).to_have_count(0, timeout=30_000)


def test_a_ti_types_a_sections_roster_without_waiting(world, visit):
    set_posts(actor=world.keeper, station=world.station, code="N", posts={"sm": 1})
    asha, tara = covered(world, name="Asha"), covered(world, name="Tara", days=2, place=world.next_station)
    page = visit(world.ti, reverse("roster:section", args=[world.section.pk], query={"fortnight": 1}))
    expect(page.locator("table.roster [tabindex='0']")).to_have_count(1)
    expect(page.locator("a.vacant")).to_have_count(12)

    cell_of(page, asha, 10).focus()
    page.keyboard.type("mennrlldm")
    # The last is typed over, and the one before cleared, while the first are still being saved.
    press(page, "ArrowLeft", "e", "ArrowLeft", "ArrowLeft", "Delete")
    settled(page)
    assert codes_of(asha) == {10: "M", 11: "E", 12: "N", 13: "N", 14: "R", 15: "L", 17: "E"}
    expect(cell_of(page, asha, 16)).to_be_focused()
    expect(page.locator("a.vacant")).to_have_count(10)

    press(page, "ArrowDown", "ArrowDown", "Home", *["ArrowRight"] * 3)
    page.keyboard.type("mnr")
    settled(page)
    assert codes_of(tara) == {10: "M", 12: "R"}
    expect(page.get_by_role("alert")).to_contain_text("Tara, Thu 11, N: Certificate ends 11.03.2027")
    check_page(page)

    press(page, "Escape", "Enter")
    expect(page.get_by_role("dialog")).to_contain_text("Tara, 13.03.2027")
    press(page, "Escape")
    expect(cell_of(page, tara, 13)).to_be_focused()
    expect(page.get_by_role("alert")).to_have_count(0)


def test_typing_overwrites_neither_a_change_made_meanwhile_nor_the_last_day(world, visit):
    asha = covered(world, name="Asha")
    page = visit(world.keeper, reverse("roster:station", args=[world.station.pk]))
    roster(world, asha, 3, "N", actor=world.ti)
    cell_of(page, asha, 10).focus()
    press(page, "End", "ArrowLeft", "m", "r", "e")
    settled(page)
    assert codes_of(asha) == {12: "N", 13: "R"}
    expect(page.get_by_role("alert")).to_contain_text("changed after you opened it")
    expect(page.get_by_role("alert")).to_contain_text("The row ends here")


def test_a_code_that_could_not_be_sent_is_named(world, visit):
    asha = covered(world, name="Asha")
    page = visit(world.keeper, reverse("roster:station", args=[world.station.pk]))
    page.route("**/cells/**", lambda route: route.abort())
    cell_of(page, asha, 10).press("m")
    expect(page.get_by_role("alert")).to_contain_text("Asha, Wed 10, M: No answer came")
    settled(page)
    assert codes_of(asha) == {}
