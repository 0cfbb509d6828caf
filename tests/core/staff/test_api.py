import pytest
from rest_framework.test import APIClient

from core.dates import today
from core.staff.models import Person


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
