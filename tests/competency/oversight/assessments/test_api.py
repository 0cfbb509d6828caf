from django.core.files.uploadedfile import SimpleUploadedFile

from competency.oversight.assessments import photos
from core.dates import today
from tests.competency.oversight.assessment_steps import a_checklist, a_photo
from tests.world import PASSWORD

ASSESSMENTS = "/api/v1/assessments/"


def body(person, checklist, **first):
    one, *rest = ({"item": item.pk, "finding": "met"} for item in checklist.items.all())
    return {
        "person": person.pk,
        "checklist": checklist.checklist_id,
        "version": checklist.number,
        "observed_on": str(today()),
        "findings": [one | first, *rest],
        "password": PASSWORD,
    }


def test_an_assessment_is_signed_with_a_photo_read_and_voided(world, api_of):
    api, file = api_of(world.instructor), SimpleUploadedFile("a.png", a_photo(kind="PNG"))
    photo = api.post(f"{ASSESSMENTS}photos/", {"file": file}, format="multipart").json()["photo"]
    made = api.post(ASSESSMENTS, body(world.sm, a_checklist(), finding="not_met", photo=photo), format="json")
    assert made.status_code == 201, made.json()
    first = made.json()["findings"][0]
    assert (first["finding"], first["safety_critical"], first["has_photo"]) == ("not_met", True, True)
    address = f"/api/v1/observations/{first['id']}/photo/"
    assert api_of(world.sm).get(address)["Content-Type"] == "image/jpeg"
    assert api_of(world.mts).get(address).status_code == 404
    assert api_of(world.other.ti).get(ASSESSMENTS).json()["results"] == []
    reason = {"reason": "Wrong person", "password": PASSWORD}
    voided = api.post(f"{ASSESSMENTS}{made.json()['id']}/void/", reason, format="json")
    assert voided.json()["void_reason"] == "Wrong person"


def test_a_wrong_body_is_refused(world, api_of):
    api, checklist = api_of(world.ti), a_checklist()
    good = body(world.sm, checklist)
    for wrong in (
        good | {"version": 2},
        good | {"findings": good["findings"] * 2},
        good | {"person": world.other.sm.pk},
        body(world.sm, checklist, photo=photos.store(a_photo())),
    ):
        assert api.post(ASSESSMENTS, wrong, format="json").status_code == 400
    assert api_of(world.keeper).post(f"{ASSESSMENTS}photos/", {}, format="multipart").status_code == 403
