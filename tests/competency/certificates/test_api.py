from django.core.files.uploadedfile import SimpleUploadedFile

from competency.certificates.services import withdrawing
from core.dates import today
from core.staff.models import Signature
from tests.competency.steps import SCAN, certify, in_days, issue, suspend
from tests.world import PASSWORD, signer

SIGNED = {"password": PASSWORD, "reason": "As found"}


def test_issuing_needs_the_password_as_well_as_the_token(world, api_of):
    api = api_of(world.principal)
    body = {"candidates": [{"employee_id": world.sm.employee_id, "marks": 75}], "examined_on": today()}
    assert api.post("/api/v1/certificates/issue/", body).status_code == 400
    wrong = api.post("/api/v1/certificates/issue/", body | {"password": "wrong"})
    assert (wrong.status_code, wrong.json()["error"]["code"]) == (403, "wrong_password")
    assert not Signature.objects.exists()
    [made] = api.post("/api/v1/certificates/issue/", body | {"password": PASSWORD}).json()["results"]
    assert (made["state"], made["marks"], made["signature"]["role"]) == ("valid", 75, "principal")


def test_paper_is_recorded_and_revoked(world, api_of):
    api = api_of(world.principal)
    body = {"employee_id": world.sm.employee_id, "number": "Z/1", "institute": "Zonal", "cadre": "sm"}
    body |= {"issued_on": in_days(-9), "last_day": in_days(9), "scan": SimpleUploadedFile("a.pdf", SCAN)}
    made = api.post("/api/v1/certificates/paper/", body | SIGNED, format="multipart").json()
    assert [row["status"] for row in api.get("/api/v1/register/?status=due").json()["results"]] == ["due"]
    address = f"/api/v1/certificates/{made['id']}/revoke/"
    assert api.post(address, SIGNED).json()["state"] == "revoked"
    again = api.post(address, SIGNED)
    assert (again.status_code, again.json()["error"]["code"]) == (409, "revoked")


def test_a_void_waits_for_the_safety_officer(world, api_of):
    certify(world, world.sm)
    address, safety = f"/api/v1/certificates/{issue(world, world.sm).pk}/", api_of(world.safety)
    assert api_of(world.principal).post(f"{address}void/", SIGNED).status_code == 202
    [asked] = safety.get("/api/v1/void-requests/").json()["results"]
    decide = f"/api/v1/void-requests/{asked['id']}/decide/"
    assert safety.post(decide, SIGNED, format="multipart").status_code == 400
    assert safety.post(decide, SIGNED | {"agree": True}).status_code == 200
    assert safety.get(address).json()["voiding"]["countersignature"]["name"] == world.safety.name


def test_suspending_and_reinstating(world, api_of):
    api, body = api_of(world.ti), SIGNED | {"employee_id": world.sm.employee_id}
    assert api_of(world.other.ti).post("/api/v1/suspensions/", body).status_code == 400
    assert api_of(world.keeper).post("/api/v1/suspensions/", body).status_code == 403
    made = api.post("/api/v1/suspensions/", body).json()
    lifted = api.post(f"/api/v1/suspensions/{made['id']}/reinstate/", SIGNED).json()
    assert (made["reinstatement"], lifted["reinstatement"]["reason"]) == (None, "As found")


def test_every_list_keeps_to_the_callers_places(world, api_of):
    certify(world, world.sm)
    withdrawing.void(signer=signer(world.principal), certificate=issue(world, world.sm), reason="Mistake")
    suspend(world.ti, world.sm)
    for person, sees in [(world.ti, True), (world.other.safety, False), (world.instructor, False)]:
        api = api_of(person)
        for route in ("register", "certificates", "suspensions", "void-requests"):
            assert bool(api.get(f"/api/v1/{route}/").json()["results"]) == sees


def test_a_scan_is_served_within_the_scope(world, api_of):
    url = f"/api/v1/certificates/{certify(world, world.sm).pk}/scan/"
    assert api_of(world.ti).get(url).getvalue() == SCAN
    assert api_of(world.other.ti).get(url).status_code == 404
