"""Who may make anyone competent by a file, with the real importers."""

import json

import pytest
from django.utils import timezone

from competency.certificates.models import Certificate
from core.audit.models import Entry
from core.dates import DAY, today
from core.imports.models import ImportJob, ImportRun
from core.imports.tasks import run_jobs
from core.sheets import read_grids, write_sheet
from core.staff.models import Signature
from core.staff.roles import Role
from core.staff.services.appointments import end_appointment
from tests.competency.certificates.importing.files import load, load_file, row, sheet
from tests.core.imports.steps import attached, run, saved
from tests.core.imports.test_pages import upload
from tests.pages import review_and_sign, text_of
from tests.world import PASSWORD, SERVER

OTHER = row(employee_id="00502", name="Ravi Nair", number="Z/2")
REGISTER = sheet(row(), OTHER).decode()


@pytest.fixture(autouse=True)
def _station(world):
    assert world.station


@pytest.fixture(params=["small", "big"])
def _either_size(request):
    if request.param == "big":
        request.getfixturevalue("all_big")


def send(api, text=REGISTER, kind="register", **more):
    return api.post("/api/v1/imports/", {"kind": kind, "file": attached(text), **more}, format="multipart")


def previewed(client):
    url = upload(client, REGISTER, "register")
    run_jobs()
    return url


@pytest.mark.usefixtures("_either_size")
def test_certificates_load_by_page_only_on_a_principals_signature(world, client_of):
    client = client_of(world.principal)
    url = previewed(client)
    assert "Tara Joshi" in text_of(client.get(url))
    review_and_sign(client, f"{url}load/", {}, password="wrong")
    run_jobs()
    assert not Certificate.objects.exists()
    review_and_sign(client, f"{url}load/", {})
    run_jobs()
    signature = ImportRun.objects.get().signature
    assert signature.person == world.principal
    assert json.loads(signature.content)["facts"]["certificates"] == 2
    assert [each.signature for each in Certificate.objects.all()] == [signature] * 2


@pytest.mark.usefixtures("_either_size")
def test_certificates_load_by_api_only_with_the_password(world, api_of):
    api = api_of(world.principal)
    for proof in ({}, {"password": "wrong"}):
        send(api, **proof)
        run_jobs()
    assert not Certificate.objects.exists()
    send(api, password=PASSWORD)
    run_jobs()
    assert Certificate.objects.filter(signature__person=world.principal).count() == 2


@pytest.mark.usefixtures("_either_size")
def test_an_administrator_cannot_make_anyone_competent(world, client_of, api_of):
    client = client_of(world.admin)
    url = previewed(client)
    assert "a principal must load it" in text_of(client.get(url))
    client.post(f"{url}load/", {"step": "sign", "password": PASSWORD})
    answer = send(api_of(world.admin), password=PASSWORD)
    run_jobs()
    if answer.status_code == 202:
        assert ImportJob.objects.get(pk=answer.json()["id"]).failure_code == "needs_principal"
    else:
        assert answer.json()["error"]["code"] == "needs_principal"
    assert not Certificate.objects.exists()
    assert not Signature.objects.exists()


def test_a_load_from_the_command_line_is_recorded_as_such(world, client_of, tmp_path):
    assert run("import_register", saved(tmp_path, REGISTER))[0] == 0
    assert list(ImportRun.objects.values_list("loaded_by", "signature")) == [(None, None)]
    assert {each.actor_name for each in Entry.objects.filter(action="certificate.imported")} == {
        "command line"
    }
    assert "command line" in text_of(client_of(world.admin).get("/imports/"))


def test_a_job_loads_nothing_if_the_counts_changed_after_signing(world, client_of, all_big):
    client = client_of(world.principal)
    url = review_and_sign(client, f"{previewed(client)}load/", {}).url
    load(OTHER)
    run_jobs()
    assert "changed after you signed" in text_of(client.get(url))
    assert Certificate.objects.get().number == "Z/2"


@pytest.mark.parametrize("appointed_again", [False, True])
def test_a_job_loads_nothing_if_the_signers_appointment_ended(
    world, client_of, all_big, time_machine, appointed_again
):
    client = client_of(world.principal)
    url = review_and_sign(client, f"{previewed(client)}load/", {}).url
    signed_under = end_appointment(actor=SERVER, appointment=Signature.objects.get().appointment)
    time_machine.move_to(timezone.now() + 2 * DAY)
    if appointed_again:
        world.principal.appointments.create(role=Role.PRINCIPAL, place=signed_under.place, first_day=today())
    run_jobs()
    assert "Nothing was loaded" in text_of(client.get(url))
    assert ImportJob.objects.first().failure_code == "no_authority"
    assert not Certificate.objects.exists()


def test_questions_load_by_api(world, api_of):
    answer = send(
        api_of(world.instructor), "Which aspect means stop?\nA. Red\nB. Green\nANSWER: A\n", "questions"
    )
    assert (answer.status_code, answer.json()["questions"][0]["answers"]) == (201, ["Red"])


def test_a_big_file_of_questions_is_previewed_as_text(world, client_of, all_big):
    client = client_of(world.instructor)
    url = upload(client, "Is 3 < 4 & 5 > 4?\nA. Yes\nB. No\nANSWER: A\n", "questions")
    run_jobs()
    assert "Is 3 &lt; 4 &amp; 5 &gt; 4?" in client.get(url).content.decode()


def test_the_sheet_of_refused_rows_loads_once_it_is_mended(world, client_of, all_big):
    client = client_of(world.principal)
    url = upload(client, sheet(row(station="XX")).decode(), "register")
    run_jobs()
    grid = read_grids(client.get(url, {"download": "refused"}).getvalue(), "refused.xlsx")[0]
    headings, refused = (cells for _number, cells in grid.rows)
    mended = write_sheet(headings, [["JPA" if cell == "XX" else cell for cell in refused]], ending=".xlsx")
    assert load_file(mended, "mended.xlsx").created == 1
