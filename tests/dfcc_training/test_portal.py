from django.urls import reverse
from django.utils import timezone

from competency.certificates.services import suspending
from core.dates import show_day
from core.staff.services import people
from tests.competency.roster.steps import roster
from tests.competency.steps import certify, in_days, suspend
from tests.pages import text_of
from tests.world import SERVER, signer


def test_staff_see_until_when_they_are_fit(world, client_of):
    certify(world, world.sm, last_day=in_days(30))
    page = text_of(client_of(world.sm).get("/"))
    assert f"Cleared for train duty Up to {show_day(in_days(30))}. 30 days are left." in page


def test_a_leaving_date_ends_fitness_before_the_certificate_does(world, client_of):
    certify(world, world.sm, last_day=in_days(400))
    people.change_person(actor=SERVER, person=world.sm, left_on=in_days(200))
    assert f"Cleared for train duty Up to {show_day(in_days(200))}" in text_of(client_of(world.sm).get("/"))


def test_a_suspended_person_is_not_fit(world, client_of):
    certify(world, world.sm)
    suspend(world.ti, world.sm)
    assert f"Off train duty {world.sm.name} has been off train duty since" in text_of(
        client_of(world.sm).get("/")
    )


def test_a_notice_of_no_cover_leaves_the_home_page_when_cover_returns(world, client_of, time_machine):
    certify(world, world.sm)
    roster(world, world.sm)
    suspension, client = suspend(world.ti, world.sm), client_of(world.sm)
    assert "Off train duty" in text_of(client.get("/"))
    time_machine.move_to(timezone.now().timestamp() + 60)
    suspending.reinstate(signer=signer(world.ti), suspension=suspension, reason="Cleared")
    home = text_of(client.get("/"))
    assert "was taken off train duty" not in home
    assert "is not cleared" not in home
    assert "is not cleared" in text_of(client.get(reverse("notices:inbox")))


def test_no_case_is_offered_where_there_is_no_local_route(world, client_of):
    certify(world, world.person("Controller"), last_day=in_days(5))
    certify(world, world.person("SM", grade="E4"), last_day=in_days(5))
    certify(world, world.sm, last_day=in_days(-400))
    assert "Open a case" not in text_of(client_of(world.ti).get("/"))


def test_the_record_shows_a_gap_between_two_certificates(world, client_of):
    certify(world, world.sm, last_day=in_days(-50))
    certify(world, world.sm, issued_on=in_days(-20))
    page = text_of(client_of(world.ti).get(world.sm.get_absolute_url()))
    assert f"{show_day(in_days(-49))} to {show_day(in_days(-21))} · Expired" in page


def test_the_record_offers_each_role_its_own_actions(world, client_of):
    certify(world, world.sm, last_day=in_days(10))

    def offered(person):
        page = client_of(person).get(world.sm.get_absolute_url()).context
        labels = {action.label for action in (page["step"].action, *page["actions"]) if action}
        return labels - {"Run an inquiry", "Medical (PME)", "SWR assurances", "Print record"}

    watching = {"Assess", "Development plan"}
    assert offered(world.ti) == {
        "Open an extension case",
        "Take off train duty",
        "Enter leave",
        "Grading",
        *watching,
    }
    assert offered(world.principal) == {
        "Assess",
        "Issue a certificate",
        "Record a paper certificate",
        "Take off train duty",
    }
    assert offered(world.keeper) == {"Enter leave"}
    assert offered(world.sm) == {"Show my QR code"}
    suspend(world.ti, world.sm)
    assert offered(world.safety) == {"Restore to duty", *watching}


def test_a_record_is_hidden_from_colleagues_and_other_sections(world, client_of):
    for reader in (world.mts, world.other.ti, world.other.safety, world.instructor):
        assert client_of(reader).get(reverse("portal:person", args=[world.sm.pk])).status_code == 404


def test_an_unknown_api_address_has_the_shape_of_every_other_error(db, client):
    assert client.get("/api/v1/nowhere/").json()["error"]["code"] == "not_found"


def test_a_read_only_token_can_ask_about_many_duties(world, api_of):
    duty = {
        "employee_id": world.sm.employee_id,
        "post": "SM",
        "starts": "2027-01-01T06:00",
        "ends": "2027-01-01T14:00",
    }
    answer = api_of(world.auditor, read_only=True).post("/api/v1/eligibility/", {"duties": [duty]})
    assert answer.json()["results"][0]["reason"] == "no_certificate"
