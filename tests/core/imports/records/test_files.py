"""Each kind by command, page, job and API, and out again."""

from datetime import date

import pytest
from django.utils import translation

from competency.assurances.models import Assurance
from competency.medicals.models import Medical
from competency.qualifications.models import Qualification
from core.errors import Forbidden
from core.imports.importer import IMPORTERS
from core.imports.services import export
from core.imports.tasks import run_jobs
from core.sheets import read_grids, write_sheet
from tests.core.imports.records.steps import counts, first_aid, load, medicals, void
from tests.core.imports.steps import attached, run, run_json, saved
from tests.core.imports.test_pages import upload
from tests.pages import review_and_sign, text_of

FILES = {
    "medicals": (Medical, "कर्मचारी संख्या,जाँच की तिथि,परिणाम,जन्म तिथि\n{},17.01.2025,फिट,20.06.1990"),
    "assurances": (Assurance, "Emp No,Stn,Date of Assurance\n{},JPA,17.01.2025"),
    "qualifications": (Qualification, "Employee ID,Qualification,Obtained On\n{},FIRST-AID,17.01.2025"),
}


@pytest.fixture(params=FILES)
def file(request, world):
    first_aid()
    model, text = FILES[request.param]
    return request.param, model, text.format(world.sm.employee_id)


def test_the_command_loads_once_and_reads_its_export_back(world, file, tmp_path):
    kind, model, text = file
    path, out = saved(tmp_path, text), tmp_path / "out.xlsx"
    assert run_json(f"import_{kind}", path, "--dry-run")[1]["created"] == 1
    assert not model.objects.exists()
    assert run_json(f"import_{kind}", path) == (
        0,
        {"created": 1, "unchanged": 0, "notices": [], "errors": []},
    )
    assert run(f"export_{kind}", out)[0] == 0
    assert run_json(f"import_{kind}", out)[1]["unchanged"] == 1
    void(model.objects.get(), world.ti)
    assert run_json(f"import_{kind}", out)[1]["unchanged"] == 1
    run(f"export_{kind}", out)
    assert run_json(f"import_{kind}", out)[1]["unchanged"] == 1
    assert not model.objects.not_voided().exists()


@pytest.mark.parametrize("is_big", [False, True])
def test_a_ti_signs_on_the_page(world, file, client_of, request, is_big):
    if is_big:
        request.getfixturevalue("all_big")
    (kind, model, text), client = file, client_of(world.ti)
    url = upload(client, text, kind)
    run_jobs()
    assert "17.01.2025" in text_of(client.get(url))
    assert client_of(world.safety).get(url).status_code in (403, 404)
    review_and_sign(client, f"{url}load/", {})
    run_jobs()
    assert model.objects.get().signature.person == world.ti


def test_the_api_needs_a_signature(world, file, api_of):
    kind, model, text = file
    answer = api_of(world.ti).post(
        "/api/v1/imports/", {"kind": kind, "file": attached(text)}, format="multipart"
    )
    assert answer.json()["error"]["code"] == "signature_needed"
    assert not model.objects.exists()


def test_exports_keep_to_the_readers_confidence(world, api_of, client_of):
    for person in (world.sm, world.other.sm):
        medicals(person, "17.01.2025,Unfit")
    address = "/api/v1/imports/export/?kind=medicals&ending=csv"
    lines = api_of(world.auditor).get(address).content.decode().splitlines()
    assert [line.split(",")[1] for line in lines[1:]] == [world.sm.name]
    for officer in (world.keeper, world.principal, world.admin):
        assert api_of(officer).get(address).status_code == 403
        assert client_of(officer).get("/imports/medicals/?download=records").status_code == 403
    sheet = client_of(world.ti).get("/imports/medicals/?download=records").content
    assert len(read_grids(sheet, "medicals.xlsx")[0].rows) == 2


def test_a_voided_row_clears_nobody_and_voids_nothing(world):
    lines = "Employee ID,Station,Signed On,Voided At", f"{world.sm.employee_id},JPA,17.01.2025"
    assert counts(load("assurances", lines[0], f"{lines[1]},18.01.2025")) == (0, 1, [])
    assert not Assurance.objects.exists()
    load("assurances", *lines)
    assert counts(load("assurances", lines[0], f"{lines[1]},18.01.2025")) == (0, 0, [(2, "Voided At")])


def test_an_assurance_goes_by_its_station_and_is_never_ahead(world):
    rows = [
        f"{world.sm.employee_id},{rest}"
        for rest in (f"{world.other.station.code},17.01.2025", "JPA,17.01.2045")
    ]
    report = load("assurances", "Employee ID,Station,Signed On", *rows, actor=world.ti)
    assert counts(report) == (0, 0, [(2, "Station"), (3, "Signed On")])


def test_a_keeper_cannot_pass_over_the_learning_days_with_a_file(world):
    with pytest.raises(Forbidden):
        load("assurances", FILES["assurances"][1].format(world.sm.employee_id), actor=world.keeper)


def test_a_qualification_runs_for_its_months_unless_the_row_says(world):
    first_aid()
    rows = ["प्राथमिक उपचार,17.01.2025,", "First aid,17.01.2020,30.06.2021", "Fire,17.01.2025,"]
    lines = [f"{world.sm.employee_id},{row}" for row in rows]
    heading = "Employee ID,Qualification,Obtained On,Valid Upto"
    assert counts(load("qualifications", heading, *lines, skip_bad_rows=True)) == (
        2,
        0,
        [(4, "Qualification")],
    )
    assert [each.last_day for each in Qualification.objects.all()] == [date(2028, 1, 16), date(2021, 6, 30)]


def test_an_export_in_hindi_reads_back(world, file):
    kind, _model, text = file
    load(kind, text)
    with translation.override("hi"):
        sheet = write_sheet(*export(actor=world.ti, importer=IMPORTERS[kind]), ending=".csv")
    report = load(kind, sheet.decode())
    assert (counts(report), report.notices) == ((0, 1, []), [])
