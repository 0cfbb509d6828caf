"""What a register leaves in doubt is asked once."""

from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from competency.certificates.importing import REGISTER
from core.errors import Forbidden
from core.imports.importer import Source
from core.imports.jobs import queueing
from core.imports.jobs.running import run_due
from core.imports.models import Remembered
from core.imports.remembering import remember
from core.imports.services import run_import
from core.staff.models import Person
from core.staff.posts import post_named
from tests.forms import form_of
from tests.pages import text_of
from tests.world import SERVER

POSTS = "Employee ID,Name,Post,Station\n901,One,SS,JPA\n902,Two,Pointsman-A,JPA\n903,Three,Jr.Executive,JPA"
DUE = (
    "Emp No,Name,Desig,Stn,Certificate No,Date of Issue,Last PME,Next Due,{}\n"
    "901,One,SM,JPA,C1,15.03.2024,01.02.2026,31.01.2027,14.03.2025"
)


def upload(client, text):
    return client.post("/imports/register/", {"file": SimpleUploadedFile("a.csv", text.encode())}).url


def load(text):
    return run_import(actor=SERVER, importer=REGISTER, source=Source(text.encode(), "b.csv")).report


@pytest.mark.parametrize(
    ("text", "post"),
    [
        *((text, "Pointsman") for text in ("Pointsman-A", "Points Man 'B'", "Pointsman Gr. II", "पॉइंट्समैन-ए")),
        *(("SM-I", "SM"), ("ASM (LR)", "ASM"), ("Sr. Train Manager", "Train Manager")),
        *((text, None) for text in ("Assistant Loco Pilot", "SS", "Jr.Executive", "A")),
    ],
)
def test_a_rank_does_not_hide_a_post(text, post):
    assert post_named(text) == post


@pytest.mark.parametrize("as_job", [False, True])
def test_an_unknown_post_is_asked_once(world, client_of, monkeypatch, as_job):
    monkeypatch.setattr(queueing, "BIG_BYTES", 10 if as_job else 10_000)
    client, _station = client_of(world.principal), world.station
    url = upload(client, POSTS)
    run_due()
    assert "Which post is “SS”?" in text_of(client.get(url))
    url = client.post(url, {"post:ss": "SM", "post:jrexecutive": "none"}).url
    run_due()
    assert "Ready to load" in text_of(client.get(url))
    assert load(POSTS).created == 3
    posts = Person.objects.filter(employee_id__in=["901", "902", "903"]).order_by("employee_id")
    assert [person.post for person in posts] == ["SM", "Pointsman", ""]


@pytest.mark.parametrize("heading", ["Refresher upto", "Competency ends on or due", "Remarks"])
def test_the_medicals_next_due_is_not_taken_for_the_certificates(world, client_of, heading):
    client, text, _station = client_of(world.principal), DUE.format(heading), world.station
    assert load(text).errors
    url = client.get(upload(client, text)).url
    client.post(url, form_of(client.get(url)) | {"last_day": heading, "medical_due_on": "Next Due"})
    assert any("as for an earlier file" in each.message for each in load(text).notices)
    person = Person.objects.get(employee_id="901")
    assert (person.certificates.get().last_day, person.medical_due_on) == (
        date(2025, 3, 14),
        date(2027, 1, 31),
    )


def test_only_those_who_may_load_a_register_can_answer_for_everyone(world):
    assert world.station
    with pytest.raises(Forbidden):
        remember(world.keeper, REGISTER, {"post:ss": "SM"})
    assert [ask.answer for ask in load(POSTS).asks] == ["", ""]
    remember(world.ti, REGISTER, {"post:ss": "SM"})
    assert Remembered.objects.get().owner == world.ti
