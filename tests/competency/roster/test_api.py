from tests.competency.roster.steps import covered, past_the_gate, roster

URL = "/api/v1/duties/"


def night(world, person):
    return {"employee_id": person.employee_id, "station": world.station.pk, "day": "2027-03-10", "code": "N"}


def test_a_duty_is_made_changed_and_cancelled(world, api_of):
    api, terms = api_of(world.keeper), night(world, covered(world))
    made = api.post(URL, terms).json()
    assert (made["status"], made["reason"], made["ends_at"]) == ("active", None, "2027-03-11T06:00:00+05:30")
    changed = api.post(f"{URL}{made['id']}/change/", terms | {"starts": "08:00", "ends": "16:00"}).json()
    assert (changed["code"], changed["ends_at"]) == ("", "2027-03-10T16:00:00+05:30")
    assert api.post(f"{URL}{changed['id']}/cancel/").json()["status"] == "cancelled"


def test_a_refusal_gives_its_reason_and_is_kept(world, api_of):
    api = api_of(world.keeper)
    response = api.post(URL, night(world, covered(world, days=1)))
    assert (response.status_code, response.json()["error"]["code"]) == (409, "expired")
    [kept] = api.get("/api/v1/refused-duties/").json()["results"]
    assert (kept["route"], kept["asked_by"]) == ("api", world.keeper.employee_id)
    assert api_of(world.other.ti).get("/api/v1/refused-duties/").json()["results"] == []


def test_with_the_jobs_stopped_a_duty_shows_as_blocked_and_can_be_relieved(world, api_of):
    api, duty, fine = api_of(world.keeper), past_the_gate(world, world.sm), roster(world, covered(world), 2)
    [shown] = api.get(URL, {"blocked": "true"}).json()["results"]
    assert (shown["id"], shown["status"], shown["reason"]) == (duty.pk, "blocked", "no_certificate")
    assert [each["id"] for each in api.get(URL, {"blocked": "false"}).json()["results"]] == [fine.pk]
    relief = api.post(f"{URL}{duty.pk}/relieve/", {"employee_id": fine.person.employee_id}).json()
    assert (relief["relieves"], relief["code"]) == (duty.pk, "M")


def test_each_sees_only_their_own_or_their_places(world, api_of):
    duty = roster(world, covered(world))
    readers = [duty.person, world.ti, world.auditor, world.sm, world.other.ti, world.instructor]
    assert [len(api_of(each).get(URL).json()["results"]) for each in readers] == [1, 1, 1, 0, 0, 0]
    assert api_of(world.auditor).post(f"{URL}{duty.pk}/cancel/").status_code == 403
    assert api_of(world.other.ti).post(f"{URL}{duty.pk}/cancel/").status_code == 404
