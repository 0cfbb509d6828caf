from datetime import datetime

from django.urls import reverse
from playwright.sync_api import expect

from competency.roster.models import Duty, SignOn
from core.dates import INDIA, today
from tests.browser.steps import check_page
from tests.competency.assurances.signing_steps import publish_rules
from tests.competency.requirements.steps import switch
from tests.competency.roster.steps import covered
from tests.world import PASSWORD


def test_a_newcomer_learns_the_station_signs_the_assurance_and_signs_on(world, visit, time_machine):
    def on(day, hour):
        time_machine.move_to(datetime(2037, 3, day, hour, tzinfo=INDIA).timestamp())

    def put_on_roster(day, shift):
        cell = reverse("roster:cell", args=[world.station.pk, newcomer.pk], query={"day": f"2037-03-{day}"})
        keeper.goto(cell)
        keeper.get_by_role("button", name=shift).click()

    def sign():
        phone.get_by_label("Your password").fill(PASSWORD)
        phone.get_by_role("button", name="Sign", exact=True).click()
        expect(phone.get_by_text("You have signed the assurance")).to_be_visible()

    on(10, 8)
    newcomer = covered(world, name="Meena Rao")
    publish_rules(world, -100, is_amendment=False, learning_days=2)
    switch(world, "assurance", "stop")
    keeper = visit(world.keeper)
    put_on_roster(12, "M Morning")
    expect(keeper.get_by_text("No assurance has been signed")).to_be_visible()
    for day in (10, 11):
        put_on_roster(day, "LD Learning duty")
        expect(keeper.get_by_role("grid")).to_be_visible()
    phone = visit(newcomer)
    phone.get_by_role("link", name="Learning days: 1 of 2").click()
    expect(phone.get_by_role("link", name="Read Edition 1")).to_be_visible()
    expect(phone.get_by_role("link", name="Read and sign")).to_have_count(0)
    check_page(phone)

    on(11, 18)
    phone = visit(newcomer)
    phone.get_by_role("link", name="Read and sign").click()
    check_page(phone)
    sign()
    keeper = visit(world.keeper)
    put_on_roster(12, "M Morning")
    expect(keeper.get_by_role("grid")).to_be_visible()

    # The rules are amended overnight, so the first sign-on asks for the signature again.
    on(12, 6)
    publish_rules(world)
    phone = visit(newcomer)
    expect(phone.get_by_role("button", name="Sign on")).to_have_count(0)
    phone.get_by_role("link", name="Sign the assurance").click()
    expect(phone.get_by_role("link", name="Read Amendment 1")).to_be_visible()
    sign()
    phone.get_by_role("button", name="Sign on").click()
    expect(phone.get_by_text("signed on at 12.03.2037 06:0").first).to_be_visible()
    assert SignOn.objects.get().duty == Duty.objects.get(day=today())
