import io

import pypdfium2
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from competency.assurances.models import Assurance, WorkingRules
from core.dates import show_day, today
from tests.competency.assurances.signing_steps import PDF, learn, publish_rules
from tests.competency.requirements.steps import assured
from tests.competency.roster.steps import covered, roster
from tests.world import PASSWORD


def address(name, record):
    return reverse(f"assurances:{name}", args=[record.pk])


def sign_through(client, url, entered):
    review = client.post(url, entered)
    carried = {}
    for name, value in review.context["carried"]:
        carried.setdefault(name, []).append(value)
    proof = {"step": "sign", "password": PASSWORD, "reviewed": review.context["statement"].digest}
    assert client.post(url, carried | proof).status_code == 302


def test_the_ti_enters_an_amendment_and_the_in_charge_records_paper(world, client_of):
    ti, keeper, day = client_of(world.ti), client_of(world.keeper), show_day(today())
    people = [assured(person, world.station).person for person in (world.sm, world.mts)]
    entered = {"is_amendment": "amendment", "number": "4", "in_force_on": day, "learning_days": 5}
    sign_through(ti, address("publish", world.station), entered | {"pdf": SimpleUploadedFile("a.pdf", PDF)})
    assert WorkingRules.objects.get().title == "Amendment 4"
    assert "Yet to sign for the working rules: 2" in keeper.get("/").text
    assert "Yet to sign: 2" in keeper.get(reverse("portal:station", args=[world.station.pk])).text
    assert "Read and sign" in client_of(world.sm).get("/").text
    sign_through(
        keeper, address("paper", world.station), {"people": [each.pk for each in people], "signed_on": day}
    )
    assert "Yet to sign (0)" in keeper.get(address("station", world.station)).text
    assert "Read and sign" not in client_of(world.sm).get("/").text
    sign_through(ti, address("void", world.sm.assurances.first()), {"reason": "Not their signature"})
    assert "Not their signature" in ti.get(address("person", world.sm)).text
    assert address("person", world.sm) in ti.get(world.sm.get_absolute_url()).text


def test_the_rules_are_read_by_those_posted_or_rostered_who_see_no_colleague(world, client_of):
    edition, visitor = publish_rules(world), covered(world, place=world.next_station)
    client, colleague = client_of(visitor), world.sm
    assert client.get(address("pdf", edition)).status_code == 404
    roster(world, visitor)
    assert client.get(address("pdf", edition)).getvalue() == PDF
    assert colleague.name not in client.get(address("station", world.station)).text
    assert client.get(address("register", world.station)).status_code == 403
    assert client.get(address("person", colleague)).status_code == 404


def test_signing_takes_the_password_and_the_rules_that_were_shown(world, client_of):
    learn(world, world.sm, -3, -2, -1)
    client, url = client_of(world.sm), address("sign", world.station)
    proof = {"password": PASSWORD, "reviewed": client.get(url).context["reviewed"]}
    assert "not your password" in client.post(url, proof | {"password": "wrong"}).text
    publish_rules(world)
    stale = client.post(url, proof)
    assert "changed while this page was open" in stale.text
    assert not Assurance.objects.exists()
    assert client.post(f"{url}?next=/", proof | {"reviewed": stale.context["reviewed"]}).url == "/"


def test_the_register_prints_in_both_languages_with_a_line_for_each_who_has_yet_to_sign(world, client_of):
    publish_rules(world, -5)
    assured(world.sm, world.station)
    newcomer = world.person(name="Meena Rao")
    document = client_of(world.keeper).get(address("register", world.station)).content
    text = pypdfium2.PdfDocument(io.BytesIO(document))[0].get_textpage().get_text_range()
    signed, blank = text.split("Yet to sign")
    assert world.sm.name in signed
    assert newcomer.name in blank
    assert "नाम" in signed


def test_the_api_does_all_of_it(world, api_of, monkeypatch):
    monkeypatch.setattr("core.staff.services.second_factors.needs_second_factor", lambda person: False)
    ti, own, here = api_of(world.ti), api_of(world.sm), {"station": world.station.pk, "password": PASSWORD}
    terms = {
        "is_amendment": False,
        "number": "2",
        "in_force_on": today(),
        "pdf": SimpleUploadedFile("a.pdf", PDF),
    }
    edition = ti.post("/api/v1/working-rules/", here | terms, format="multipart").json()
    assert own.get(f"/api/v1/working-rules/{edition['id']}/pdf/").getvalue() == PDF
    assert own.post("/api/v1/assurances/", here, format="json").json()["error"]["code"] == "learning_needed"
    for person in (world.sm, world.mts):
        short = {"employee_id": person.employee_id, "reason": "Knows it"}
        assert ti.post("/api/v1/short-learnings/", here | short, format="json").status_code == 201
    review = own.get(f"/api/v1/assurances/review/?station={world.station.pk}").json()
    assert own.post("/api/v1/assurances/", here | {"reviewed": "old"}, format="json").status_code == 409
    signed = own.post("/api/v1/assurances/", here | {"reviewed": review["reviewed"]}, format="json").json()
    assert (signed["rules"], signed["source"], signed["signature"]) == (edition["id"], "signed", None)
    paper = {"employee_ids": [world.mts.employee_id], "signed_on": today()}
    made = ti.post("/api/v1/assurances/paper/", here | paper, format="json")
    assert (made.status_code, len(made.json()["results"])) == (201, 1)
    void = {"password": PASSWORD, "reason": "Wrong"}
    assert own.post(f"/api/v1/assurances/{signed['id']}/void/", void, format="json").status_code == 403
    assert ti.post(f"/api/v1/assurances/{signed['id']}/void/", void, format="json").json()["voided_at"]
    listed = ti.get(f"/api/v1/assurances/signatories/?station={world.station.pk}").json()["results"]
    assert [(each["lacking"], each["signed_on"]) for each in listed] == [
        ("no_assurance", None),
        (None, str(today())),
    ]
    assert [each["id"] for each in own.get("/api/v1/assurances/").json()["results"]] == [signed["id"]]
