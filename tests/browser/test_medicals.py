from playwright.sync_api import expect

from core.dates import show_day
from tests.browser.steps import check_page, review_and_sign
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import in_days
from tests.world import PASSWORD


def test_from_an_unfit_medical_to_relief_a_fit_medical_and_restored_duties(world, visit):
    person = covered(world, name="Ira Thomas")
    first, second = roster(world, person, 2), roster(world, person, 3)
    tara = covered(world, name="Tara Meena")
    page = visit(world.ti, person.get_absolute_url(), "en", viewport={"width": 360, "height": 740})

    page.get_by_label("More actions").click()
    page.locator(".popup").get_by_role("link", name="Medical (PME)").click()
    page.get_by_role("link", name="Record a medical").click()
    page.get_by_label("Examined on").fill(show_day(in_days(-1)))
    page.get_by_label("Unfit", exact=True).check()
    check_page(page)
    page.get_by_role("button", name="Review and sign").click()
    expect(page.get_by_text(str(second))).to_be_visible()
    page.get_by_label("Your password").fill(PASSWORD)
    page.get_by_role("button", name="Sign", exact=True).click()
    expect(page.get_by_role("heading", name="Stopped duties (2)")).to_be_visible()
    check_page(page)
    medicals = page.url

    page.get_by_role("link", name="Choose a reliever").first.click()
    page.get_by_role("button", name="Tara Meena").click()
    expect(page.get_by_role("status").first).to_contain_text("Tara Meena")
    assert (state_of(first), state_of(second), first.reliefs.get().person) == ("relieved", "blocked", tara)

    page.goto(medicals)
    page.get_by_role("link", name="Record a medical").click()
    page.get_by_label("Fit", exact=True).check()
    page.get_by_label("Date of birth").fill("01.01.1995")
    review_and_sign(page)
    expect(page.get_by_text("Next medical due on")).to_be_visible()
    expect(page.get_by_role("heading", name="Stopped duties")).to_have_count(0)
    assert (state_of(first), state_of(second)) == ("relieved", "active")
