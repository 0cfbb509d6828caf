from django.urls import reverse
from playwright.sync_api import expect

from core.dates import show_day
from tests.browser.steps import check_page, review_and_sign
from tests.competency.steps import certify, in_days
from tests.world import PASSWORD


def test_a_lapsed_mts_is_extended_by_the_ti_and_the_area_officer_on_phones(world, visit):
    certificate, area_officer = certify(world, world.mts, last_day=in_days(-3)), world.area

    ti = visit(world.ti, reverse("extensions:open", args=[certificate.pk]))
    check_page(ti)
    ti.get_by_label("Exceptional circumstances").fill("Every course until March is full.")
    ti.get_by_role("button", name="Open the case").click()
    check_page(ti)
    ti.get_by_label("Satisfactory: I recommend extension").check()
    ti.get_by_label("Remark").fill("Sets and locks points correctly.")
    review_and_sign(ti)
    expect(ti.get_by_text("Waiting for: Area officer (Jaipur area)")).to_be_visible()

    area = visit(area_officer, "/extensions/")
    check_page(area)
    area.get_by_role("link", name=world.mts.name).click()
    area.get_by_label("Grant the extension").check()
    area.get_by_label("Extend to").fill(show_day(in_days(400)))
    area.get_by_role("button", name="Review and sign").click()
    expect(area.get_by_role("alert")).to_contain_text("one year at most")
    check_page(area)
    area.get_by_label("Extend to").fill(show_day(in_days(180)))
    area.get_by_role("button", name="Review and sign").click()
    expect(area.get_by_text(f"The gap since {show_day(in_days(-2))} stays uncovered.")).to_be_visible()
    check_page(area)
    area.get_by_label("Your password").fill(PASSWORD)
    area.get_by_role("button", name="Sign", exact=True).click()

    holder = visit(world.mts, "/notices/")
    holder.get_by_role("link", name=f"was extended to {show_day(in_days(180))}").click()
    check_page(holder)
    holder.get_by_role("link", name=certificate.number).click()
    expect(holder.get_by_text("Sets and locks points correctly.")).to_be_visible()
