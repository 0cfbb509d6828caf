import pytest
from django.urls import reverse

from competency.roster.absences.services import enter_absence
from competency.roster.duties.services import cancel
from competency.roster.models import Confirmation
from competency.roster.relief_orders.document import contents
from competency.roster.relief_orders.queries import unconfirmed
from competency.roster.relief_orders.services import confirm
from competency.roster.sign_on.services import sign_on
from core.audit.verification import faults
from core.errors import Forbidden, Refusal
from core.staff.roles import Role
from tests.competency.roster.steps import covered, roster
from tests.competency.roster.test_duty_changes import heard, relief
from tests.competency.steps import in_days
from tests.world import also_appoint


def confirming(duty):
    return reverse("roster:confirm_relief", args=[duty.pk])


def test_one_tap_confirms_one_order_and_a_second_adds_nothing(world, client_of):
    person = covered(world)
    duties, later = relief(world, person, 1, 2, 3), relief(world, person, 8)
    client = client_of(person)
    for page in ("/", reverse("roster:mine"), duties[0].get_absolute_url()):
        assert confirming(duties[0]) in client.get(page).text
    assert "Relief duties confirmed: 3." in client.post(confirming(duties[0]), follow=True).text
    confirm(actor=person, duty=duties[1])
    assert Confirmation.objects.count() == 3
    assert unconfirmed(duties + later) == {later[0].pk}
    assert confirming(duties[0]) not in client.get("/").text
    assert len(heard(person)) == 1
    assert faults() == []


def test_a_stale_page_confirms_only_what_still_stands(world):
    person = covered(world)
    first, second = relief(world, person, 1, 2)
    cancel(actor=world.ti, duty=first)
    assert confirm(actor=person, duty=first) == [second]
    cancel(actor=world.ti, duty=second)
    with pytest.raises(Refusal, match="taken off the roster"):
        confirm(actor=person, duty=first)


def test_the_in_charge_sees_who_has_not_confirmed_and_notes_a_call(world, client_of):
    near, far = relief(world, covered(world), 1)[0], relief(world, covered(world), 5)[0]
    client, station = client_of(world.keeper), reverse("portal:station", args=[world.station.pk])
    home = client.get(reverse("portal:needs")).text
    assert confirming(near) in home
    assert confirming(far) not in home
    assert "Relievers yet to confirm" in client.get(station).text
    for duty in (near, far):
        assert "By phone, noted by" in client.post(confirming(duty), follow=True).text
    assert "Relievers yet to confirm" not in client.get(station).text
    assert confirming(near) not in client.get(reverse("portal:needs")).text


def test_only_the_reliever_and_those_over_either_station_confirm(world):
    [duty] = relief(world, covered(world, place=world.next_station), 1)
    for actor in (covered(world), world.auditor):
        with pytest.raises(Forbidden):
            confirm(actor=actor, duty=duty)
    confirm(actor=world.officer(Role.KEEPER, world.next_station), duty=duty)
    assert Confirmation.objects.get().by_phone
    with pytest.raises(Refusal, match="not a relief"):
        confirm(actor=world.ti, duty=roster(world, covered(world)))


def test_not_confirming_stops_nothing(world):
    person = covered(world)
    [duty] = relief(world, person, 0)
    assert unconfirmed([duty]) == {duty.pk}
    sign_on(actor=person, duty=duty)
    assert unconfirmed([duty]) == set()


def test_an_in_charge_who_takes_the_relief_is_not_asked(world):
    person = covered(world)
    also_appoint(person, Role.KEEPER, world.station)
    assert unconfirmed([roster(world, person, actor=person, as_relief=True)]) == set()


def test_the_order_shows_the_present_state_and_never_why(world, client_of):
    away, person = covered(world), covered(world, place=world.next_station)
    roster(world, away, 1)
    enter_absence(actor=world.ti, person=away, kind="sick", first_day=in_days(1), last_day=in_days(1))
    first, second = relief(world, person, 1, 2)
    cancel(actor=world.keeper, duty=second)
    order = contents(person, second)
    assert [(row["cells"][-1], row["status"]) for row in order["rows"]] == [
        (away.name, "Not confirmed"),
        ("–", "Cancelled"),
    ]
    assert dict(order["facts"])["Ordered by"] == str(world.ti)
    assert not any(word in str(order).lower() for word in ("sick", "leave"))
    address = reverse("roster:relief_order", args=[first.pk])
    assert client_of(person).get(address).content.startswith(b"%PDF")
    assert client_of(away).get(address).status_code == 404
    cancel(actor=world.keeper, duty=first)
    assert "no longer holds" in contents(person, first)["warning"]


def test_the_api_lists_confirms_and_prints(world, api_of):
    person = covered(world)
    first, second = relief(world, person, 1, 2)
    api, waiting = api_of(world.ti), "/api/v1/relief-duties/?unconfirmed=true"
    rows = api.get(waiting).json()["results"]
    assert [(row["id"], row["order"], row["by_phone"]) for row in rows] == [
        (first.pk, first.pk, None),
        (second.pk, first.pk, None),
    ]
    assert api_of(person).post(f"/api/v1/relief-duties/{second.pk}/confirm/").json()["by_phone"] is False
    assert api.get(waiting).json()["results"] == []
    assert api.get(f"/api/v1/relief-duties/{first.pk}/order/")["Content-Type"] == "application/pdf"
