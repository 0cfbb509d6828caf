import pytest
from rest_framework.test import APIClient

from core.dates import today
from core.staff.models import Person
from core.staff.services.accounts import use_password_code
from tests.world import PASSWORD


def test_an_administrator_keeps_the_staff_list(world, api_of):
    api = api_of(world.admin)
    station = {"kind": "station", "name": "New Phulera", "code": "FLN", "parent": world.section.pk}
    place = api.post("/api/v1/places/", station).json()["id"]
    person = api.post("/api/v1/people/", {"employee_id": "007", "name": "Asha", "post": "ASM"}).json()
    moved = api.post(f"/api/v1/people/{person['id']}/transfer/", {"place": place, "first_day": today()})
    assert (person["cadre"], person["place_code"], moved.json()["place_code"]) == ("sm", None, "FLN")
    held = api.post("/api/v1/appointments/", {"employee_id": "007", "role": "keeper", "place": place}).json()
    assert api.post(f"/api/v1/appointments/{held['id']}/end/", {}).json()["ended_at"]
    assert api.patch("/api/v1/settings/", {"case_window_days": 60}).json()["case_window_days"] == 60


@pytest.mark.parametrize("encoding", ["json", "multipart"])
def test_a_change_touches_only_the_fields_given(world, api_of, encoding):
    person = world.person(disabled=True, left_on=today(), username="asha")
    api_of(world.admin).patch(f"/api/v1/people/{person.pk}/", {"name": "Asha"}, format=encoding)
    assert Person.objects.get(pk=person.pk).snapshot() == person.snapshot() | {"name": "Asha"}


def test_every_error_has_one_shape(world, api_of):
    admin, people, new = api_of(world.admin), "/api/v1/people/", {"employee_id": "1", "name": "Asha"}
    answers = [
        (APIClient().get(people), 401, "not_authenticated"),
        (APIClient(headers={"Authorization": "Bearer x"}).get(people), 401, "authentication_failed"),
        (api_of(world.admin, read_only=True).post(people, new), 403, "read_only_token"),
        (api_of(world.auditor).post(people, new), 403, "no_authority"),
        (api_of(world.other.ti).get(f"{people}{world.sm.pk}/"), 404, "not_found"),
        (admin.delete(f"{people}{world.sm.pk}/"), 405, "method_not_allowed"),
        (admin.post(people, "{", content_type="application/json"), 400, "parse_error"),
        (admin.post(people, [1]), 400, "invalid"),
        (admin.post(people, new | {"left_on": "9999-12-31"}), 400, "invalid"),
        (admin.post(people, new | {"name": "a\x00"}), 400, "invalid"),
        (admin.get(people, {"post": "King"}), 400, "invalid"),
        (admin.post(people, new | {"employee_id": world.sm.employee_id}), 409, "name_taken"),
    ]
    for response, status, code in answers:
        error = response.json()["error"]
        assert (response.status_code, error["code"]) == (status, code)
        assert error.keys() == {"code", "message", "fields"}
        assert isinstance(error["fields"], dict)


def test_a_password_code_takes_the_administrators_own_password(world, api_of):
    api, url = api_of(world.admin), f"/api/v1/people/{world.sm.pk}/password-code/"
    assert [api.post(url, body).status_code for body in ({}, {"password": "wrong"})] == [400, 403]
    assert api_of(world.ti).post(url, {"password": PASSWORD}).status_code == 403
    code = api.post(url, {"password": PASSWORD}).json()["code"]
    assert (
        use_password_code(username=world.sm.employee_id, code=code, password="another long one") == world.sm
    )


def test_people_are_found_as_they_are_typed(world, api_of):
    world.person(employee_id="A12", name="Asha Rao")
    api = api_of(world.ti)
    for query in ({"employee_id": "a१२"}, {"q": "rao"}, {"place": world.station.pk}):
        assert [each["name"] for each in api.get("/api/v1/people/", query).json()["results"]] == ["Asha Rao"]
