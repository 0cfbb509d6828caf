from datetime import date, datetime

from playwright.sync_api import expect

from competency.roster.models import Duty, RefusedDuty
from core.dates import INDIA
from tests.browser.steps import check_page, press_on, type_into
from tests.competency.roster.steps import covered
from tests.competency.steps import suspend


def test_a_month_is_filled_by_rotation_blocked_in_part_and_mended_by_relief(world, visit, time_machine):
    time_machine.move_to(datetime(2027, 3, 25, 9, tzinfo=INDIA).timestamp())
    crew = [covered(world, name=name) for name in ("Asha", "Bhanu", "Chetan", "Divya")]
    covered(world, name="Farid", place=world.next_station)
    april, ti = f"/roster/stations/{world.station.pk}/?day=2027-04-01&month=1", world.ti
    page = visit(world.keeper, april)
    page.locator("#roster-more > summary").click()
    page.get_by_role("link", name="Fill by rotation").click()
    page.get_by_label("Pattern", exact=True).fill("mm ee nn r")
    check_page(page)
    page.get_by_role("button", name="Preview").click()
    expect(page.get_by_role("status")).to_contain_text("To be added: 120")
    check_page(page)
    page.get_by_role("button", name="Save to the roster").click()
    expect(page.locator("a.duty")).to_have_count(120)

    # Asha still has N N R M M to come.
    time_machine.move_to(datetime(2027, 4, 25, 23, tzinfo=INDIA).timestamp())
    suspend(ti, crew[0])
    page = visit(world.keeper, april)
    expect(page.locator("a.duty.blocked")).to_have_count(4)
    for _hole in range(4):
        page.locator("a.duty.blocked").first.click()
        page.locator(".reliefs").get_by_role("button", name="Farid").click()
    expect(page.locator("a.duty.relieved")).to_have_count(4)
    worked = Duty.objects.filter(state="active", kind="operating", day__gt=date(2027, 4, 25))
    assert len({(duty.day, duty.code) for duty in worked}) == 5 * 3


def test_a_keeper_is_refused_in_three_taps_from_home_and_edits_the_cell_in_place(world, visit, time_machine):
    time_machine.move_to(datetime(2027, 3, 9, 9, tzinfo=INDIA).timestamp())
    covered(world, name="Asha", days=1)
    page = visit(world.keeper)
    editor, cell = page.get_by_role("dialog"), page.locator("[data-cell][href$='2027-03-10']")
    menu = page.get_by_role("navigation").get_by_role("link", name="Roster")
    for tap in (menu, cell, editor.get_by_role("button", name="N Night")):
        press_on(page, tap)
    expect(editor.get_by_role("alert")).to_have_text(
        "Certificate ends 10.03.2027 and this duty runs to 06:00 on 11.03.2027 (SR 93(1)/1). "
        "Roster someone else."
    )
    expect(editor.get_by_role("alert")).to_be_focused()
    assert (Duty.objects.count(), RefusedDuty.objects.get().reason) == (0, "expired")
    check_page(page)
    press_on(page, editor.get_by_role("button", name="M Morning"))
    expect(cell).to_have_text("M")
    expect(cell).to_be_focused()

    page.keyboard.press("Enter")
    press_on(page, editor.get_by_text("Other times, or a split duty"))
    type_into(page, editor.get_by_label("Second part starts"), "18:00")
    type_into(page, editor.get_by_label("Second part ends"), "20:00")
    page.keyboard.press("Enter")
    expect(cell).to_have_text(["M", "18:00–20:00"])
