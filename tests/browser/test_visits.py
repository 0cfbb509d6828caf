from playwright.sync_api import expect

from competency.oversight.models import Counselling, CounsellingAcknowledgement
from tests.browser.steps import check_page, choose_from_menu, review_and_sign
from tests.quizzes.analysis.steps import Papers
from tests.world import PASSWORD

COUNT_TAPS = "addEventListener('pointerdown', () => sessionStorage.taps = +(sessionStorage.taps ?? 0) + 1)"


def kept(page):
    return page.evaluate("Object.values(localStorage).join()")


def test_five_people_take_ten_taps_and_each_acknowledges_with_one(world, visit):
    people = [world.person() for _ in range(5)]
    Papers(world).sit(["Green"], 1, people[0])
    page = visit(world.ti, "/registers/visits/")
    check_page(page)
    page.add_init_script(COUNT_TAPS)
    page.reload()
    page.get_by_role("link", name=world.station.name).click()
    for person in people:
        page.get_by_role("checkbox", name=person.name).click()
    page.get_by_label("Topic for all").click()
    page.keyboard.type("Fog")
    check_page(page)
    page.get_by_role("button", name="Review and sign").click()
    page.get_by_label("Your password").click()
    page.keyboard.type(PASSWORD)
    assert PASSWORD not in kept(page)
    page.get_by_role("button", name="Sign", exact=True).click()
    expect(page.get_by_text("Yet to acknowledge")).to_have_count(5)
    check_page(page)
    assert page.evaluate("sessionStorage.taps") == "10"
    assert kept(page) == ""
    assert Counselling.objects.get(person=people[0]).references == ["GR 1", "Fog"]

    theirs = visit(people[0], "/notices/")
    theirs.get_by_role("link", name="counselled you").click()
    theirs.get_by_role("button", name="Acknowledge").click()
    expect(theirs.get_by_text("You have acknowledged it.")).to_be_visible()
    assert CounsellingAcknowledgement.objects.count() == 1


def test_a_draft_outlives_the_signal_and_the_tab_but_not_the_sign_in(world, visit):
    Papers(world)
    name, address = world.sm.name, f"/registers/visits/stations/{world.station.pk}/"
    page = visit(world.ti, address)
    context = page.context
    context.set_offline(True)
    page.get_by_role("checkbox", name=name).check()
    page.get_by_text("Add a rule or a note").click()
    page.get_by_label("Another rule or topic").fill("GR 1 · Signals")
    page.get_by_role("textbox", name="Note").fill("धीरे समझाया")
    page.get_by_role("button", name="Review and sign").click()
    expect(page.get_by_text("There is no signal.")).to_be_visible()
    page.close()

    context.set_offline(False)
    page = context.new_page()
    page.goto(f"/registers/visits/stations/{world.next_station.pk}/")
    expect(page.get_by_text("Your draft is back.")).to_be_hidden()
    page.goto(address)
    expect(page.get_by_text("Your draft is back.")).to_be_visible()
    page.get_by_role("button", name="Review and sign").click()
    page.get_by_label("Your password").fill(PASSWORD)
    context.set_offline(True)
    with page.expect_event("requestfailed"):
        page.get_by_role("button", name="Sign", exact=True).click()
    page.close()

    context.set_offline(False)
    page = context.new_page()
    page.goto(address)
    review_and_sign(page)
    expect(page.get_by_text("Yet to acknowledge")).to_be_visible()
    assert list(Counselling.objects.values_list("references", "note")) == [(["GR 1"], "धीरे समझाया")]

    page.goto(address)
    page.get_by_label("Topic for all").fill("Fog")
    assert "Fog" in kept(page)
    choose_from_menu(page, "Sign out")
    assert kept(page) == ""
