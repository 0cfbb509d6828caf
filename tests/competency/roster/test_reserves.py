import pytest
from django.core.management import call_command
from django.urls import reverse

from competency.roster.models import Reserve, reserve_kind
from competency.roster.relief.openings import of_duty
from competency.roster.relief.proposal import propose
from competency.roster.relief.queries import offer_for
from competency.roster.relief.reserves import set_reserves, suggested_for
from core.staff.authority import refusal_of
from core.staff.models import Person
from core.staff.services.people import transfer
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days
from tests.world import SERVER

pytestmark = pytest.mark.django_db


def afresh(person):
    return Person.objects.get(pk=person.pk)


def test_a_reserve_is_asked_before_others_who_are_as_near(world):
    opening = of_duty(roster(world, covered(world)))
    regular, reserve, far = covered(world), covered(world), covered(world, place=world.next_station)
    set_reserves(actor=world.ti, kinds={reserve: "rest_giver", far: "leave_reserve"})
    assert [each.person for each in offer_for(world.keeper, opening).candidates] == [reserve, regular, far]
    assert propose(world.keeper, [opening]).shifts[0].chosen.person == reserve
    call_command("verify_audit")


def test_a_transfer_ends_it(world):
    person = covered(world)
    set_reserves(actor=world.keeper, kinds={person: "leave_reserve"})
    transfer(actor=SERVER, person=person, place=world.next_station, first_day=in_days(0), correction=True)
    assert reserve_kind(afresh(person)) is None


def test_an_in_charge_says_it_only_of_their_own_staff(world):
    kinds = {covered(world): "rest_giver", covered(world, place=world.next_station): "rest_giver"}
    assert refusal_of(set_reserves, actor=world.keeper, kinds=kinds).code == "no_authority"
    assert not Reserve.objects.exists()


@pytest.mark.parametrize(
    ("designation", "kind"),
    [("LR SM", "leave_reserve"), ("SM (R.G.)", "rest_giver"), ("RGSM", "rest_giver"), ("SM in charge", None)],
)
def test_a_designation_suggests_it(designation, kind):
    assert suggested_for(Person(designation=designation)) == kind


def test_the_page_presets_a_suggestion_until_it_is_answered(world, client):
    person = covered(world, designation="LR SM")
    client.force_login(world.keeper)
    url, name = reverse("roster:reserves", args=[world.station.pk]), f"person-{person.pk}"
    for shown, sent in [("leave_reserve", "regular"), ("regular", "rest_giver")]:
        page = client.get(url)
        initial = page.context["form"].initial
        assert initial[name] == shown
        assert client.post(url, initial | dict(page.context["guards"]) | {name: sent}).status_code == 302
    assert reserve_kind(afresh(person)) == "rest_giver"


def test_the_api_sets_lists_and_clears_it(world, api_of):
    person, api = covered(world), api_of(world.keeper)
    row = {"employee_id": person.employee_id, "kind": "leave_reserve"}
    assert api.post("/api/v1/reserves/", row, format="json").json() == row
    assert api.get("/api/v1/reserves/").json()["results"] == [row]
    api.post("/api/v1/reserves/", row | {"kind": None}, format="json")
    assert api.get("/api/v1/reserves/").json()["results"] == []
