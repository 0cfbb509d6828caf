from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from core.audit.models import Entry
from core.errors import Forbidden, Refusal
from core.staff.first_passwords.services import issue_first_codes
from core.staff.models import PasswordCode
from core.staff.services.accounts import use_password_code
from core.staff.services.officers import add_officer
from core.staff.services.people import add_person
from tests.competency.steps import in_days
from tests.pages import text_of
from tests.world import PASSWORD, SERVER

PAGE = reverse("staff:first_codes")
API = "/api/v1/first-password-codes/"


def newcomer(world, name, place=None, **details):
    number = str(next(world.numbers))
    place = place or world.station
    return add_person(actor=SERVER, employee_id=number, name=name, post="SM", place=place, **details)


def names(world, place, **options):
    return [slip.person.name for slip in issue_first_codes(actor=world.admin, place=place, **options)]


def test_a_sections_slips_come_by_station_and_only_for_those_in_service_with_no_password(world):
    newcomer(world, "Asha", world.next_station)
    newcomer(world, "Zoya")
    newcomer(world, "Elsewhere", world.other.station)
    newcomer(world, "Retired", left_on=in_days(-1))
    newcomer(world, "Disabled", disabled=True)
    assert world.sm.has_usable_password()
    assert names(world, world.section) == ["Zoya", "Asha"]


def test_with_no_place_the_slips_are_for_those_with_an_appointment(world):
    newcomer(world, "Asha")
    add_officer(actor=SERVER, role="ti", place=world.section, employee_id="7", name="Imran")
    assert names(world, None) == ["Imran"]


def test_a_code_that_is_out_is_replaced_only_on_request_or_when_old(world, time_machine):
    asha = newcomer(world, "Asha")
    [first] = issue_first_codes(actor=world.admin, place=world.station)
    with pytest.raises(Refusal, match="still works"):
        names(world, world.station)
    newcomer(world, "Zoya")
    assert names(world, world.station) == ["Zoya"]
    assert names(world, world.station, replace=True) == ["Asha", "Zoya"]
    with pytest.raises(Refusal):
        use_password_code(username=asha.employee_id, code=first.code, password=PASSWORD)
    time_machine.move_to(timezone.now() + timedelta(days=15))
    assert names(world, world.station) == ["Asha", "Zoya"]


def test_only_an_administrator_gets_codes_and_not_for_a_whole_unit(world):
    newcomer(world, "Asha")
    with pytest.raises(Forbidden):
        issue_first_codes(actor=world.ti, place=world.station)
    with pytest.raises(Refusal, match="Choose a station"):
        names(world, world.unit)
    with pytest.raises(Refusal, match="Nobody there"):
        names(world, world.next_station)
    assert not PasswordCode.objects.exists()


def test_a_slip_is_in_both_languages_with_the_address_and_its_code_is_kept_nowhere(
    world, client_of, settings
):
    settings.BASE_URL = "https://training.example"
    asha, client = newcomer(world, "<b>Asha</b>"), client_of(world.admin)
    assert "Jaipur Junction (JPA) 1" in text_of(client.get(PAGE))
    response = client.post(PAGE, {"place": world.station.pk})
    text, code = text_of(response), response.context["slips"][0].code
    for part in (
        "<b>Asha</b>",
        "https://training.example/password/code/",
        code,
        "choose a password",
        "पासवर्ड",
    ):
        assert part in text
    assert "only on this computer" not in text
    assert "no-store" in response["Cache-Control"]
    assert code not in str([*PasswordCode.objects.values(), *Entry.objects.values(), *client.session.items()])
    use_password_code(username=asha.employee_id, code=code, password=PASSWORD)


def test_an_address_that_no_phone_can_reach_is_pointed_out(world, client_of):
    assert "only on this computer" in text_of(client_of(world.admin).get(PAGE, headers={"host": "127.0.0.1"}))


def test_the_api_gives_codes_for_a_password_and_never_for_a_token_alone(world, api_of):
    asha, api = newcomer(world, "Asha"), api_of(world.admin)
    wanted = {"place": world.station.pk}
    assert api.post(API, wanted).status_code == 400
    assert api.post(API, wanted | {"password": "wrong"}).status_code >= 400
    assert api_of(world.ti).post(API, wanted | {"password": PASSWORD}).status_code == 403
    assert not PasswordCode.objects.exists()
    [slip] = api.post(API, wanted | {"password": PASSWORD}).json()["codes"]
    assert use_password_code(username=slip["employee_id"], code=slip["code"], password=PASSWORD) == asha
