import pytest
from playwright.sync_api import expect

from tests.browser.steps import check_page, pages_opened, press_on
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import suspend

WORDS = {"en": ("Choose a reliever", "Takes their rest day"), "hi": ("रिलीवर चुनें", "विश्राम के दिन ड्यूटी लगेगी")}


@pytest.mark.parametrize("language", WORDS)
def test_a_keeper_fills_a_blocked_duty_in_two_taps_from_home(world, visit, language):
    choose, takes_rest = WORDS[language]
    duty = roster(world, covered(world), 2)
    tara = roster(world, covered(world, name="Tara Meena"), 2, "R").person
    covered(world, name="Imran Qureshi", place=world.next_station)
    suspend(world.ti, duty.person)
    page = visit(world.keeper, "/", language, viewport={"width": 320, "height": 740})
    pages = pages_opened(page)

    press_on(page, page.get_by_role("link", name=choose))
    relief = page.get_by_role("button", name="Tara Meena")
    expect(relief).to_contain_text(takes_rest)
    check_page(page)
    press_on(page, relief)
    expect(page.get_by_role("status").first).to_contain_text("Tara Meena")
    assert (len(pages), state_of(duty), duty.reliefs.get().person) == (2, "relieved", tara)


def test_a_keeper_relieves_ten_days_in_two_taps_from_home(world, visit):
    person, tara = covered(world), covered(world, name="Tara Meena")
    duties = [roster(world, person, day) for day in range(2, 12)]
    suspend(world.ti, person)
    page = visit(world.keeper, "/", "en", viewport={"width": 320, "height": 740})

    press_on(page, page.get_by_role("link", name="Relieve all"))
    expect(page.get_by_text("10 shifts, ")).to_be_visible()
    check_page(page)
    press_on(page, page.get_by_role("button", name="Give these duties"))
    expect(page.get_by_role("status").first).to_contain_text("10 shifts have a reliever")
    assert {duty.reliefs.get().person for duty in duties} == {tara}
