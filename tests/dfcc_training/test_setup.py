from django.urls import reverse

from core.staff.services.officers import add_officer
from tests.competency.roster.steps import covered, past_the_gate
from tests.pages import text_of
from tests.world import SERVER


def steps(api, progress):
    return [
        step["code"] for step in api.get("/api/v1/setup/").json()["steps"] if step["progress"] == progress
    ]


def test_each_step_opens_and_is_done_by_the_records(world, api_of):
    api = api_of(world.admin)
    assert steps(api, "to_do") == ["stations", "institute", "second_administrator"]
    assert all([world.station, world.principal, world.ti])
    add_officer(actor=SERVER, role="safety", place=world.unit, employee_id="7", name="Kiran")
    assert steps(api, "done") == ["stations", "institute", "principal", "ti", "safety"]
    assert steps(api, "later") == ["first_duty", "staff_passwords"]


def test_a_step_names_its_officer_and_shows_on_their_home(world, client_of):
    assert all([world.station, world.principal])
    register = reverse("imports:upload", args=["register"]).encode()
    home = client_of(world.admin).get("/")
    assert "Who: Principal · Jaipur principal" in text_of(home)
    assert register not in home.content
    assert register in client_of(world.principal).get("/").content
    assert "Setting up" not in text_of(client_of(world.sm).get("/"))


def test_the_checklist_leaves_home_when_done_and_keeps_its_page(world, client_of, api_of):
    assert all([world.principal, world.ti, world.safety])
    past_the_gate(world, covered(world), days=1)
    client = client_of(world.admin)
    assert "steps done" not in text_of(client.get("/"))
    assert "9 of 9 steps done" in text_of(client.get(reverse("setup:checklist")))
    assert api_of(world.admin).get("/api/v1/setup/").json()["complete"]
    assert client_of(world.ti).get(reverse("setup:checklist")).status_code == 403
