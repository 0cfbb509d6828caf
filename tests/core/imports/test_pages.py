import hashlib
import json
from dataclasses import replace

import pytest

from core.imports import importing
from core.imports.importer import IMPORTERS, Plan
from core.imports.models import ImportRun
from core.sheets import read_grids
from core.staff.models import Place
from core.staff.roles import Role
from tests.core.imports.steps import attached
from tests.core.imports.test_stations import BAD, GOOD
from tests.pages import review_and_sign, text_of
from tests.world import PASSWORD


def upload(client, text, kind="stations"):
    return client.post(f"/imports/{kind}/", {"file": attached(text)}).url


def is_loaded():
    return Place.objects.filter(code="REJN").exists()


@pytest.fixture
def signed_kind(monkeypatch):
    def plan(source, actor):
        return Plan(importing.plan(source, actor).report, lambda *_: None, needs_signature=True)

    importer = replace(importing.STATIONS, name="signed", roles=(Role.PRINCIPAL, Role.ADMIN), plan=plan)
    monkeypatch.setitem(IMPORTERS, "signed", importer)


def test_a_file_is_previewed_then_loaded_and_listed(world, client_of):
    client = client_of(world.admin)
    url = upload(client, GOOD)
    assert "Ready to load" in text_of(client.get(url))
    assert client.get(f"{url}load/").url == url
    assert not is_loaded()
    page = text_of(client.post(f"{url}load/", follow=True))
    assert "Loaded file.csv: 2 new" in page
    assert str(world.admin) in page
    assert is_loaded()


def test_refused_rows_come_back_as_a_sheet_and_the_rest_load_only_if_asked(world, client_of):
    client = client_of(world.admin)
    url = upload(client, BAD + "KRJN,New Khurja,A,B,C,stray\n")
    sheet = read_grids(client.get(url, {"download": "refused"}).content, "refused.xlsx")[0]
    assert [(cells[0], cells[-2]) for _number, cells in sheet.rows[1:]] == [
        ("DB LN", 4),
        ("FLN", 5),
        ("KRJN", 6),
    ]
    assert "Nothing was loaded" in text_of(client.post(f"{url}load/", follow=True))
    assert not is_loaded()
    client.post(f"{url}load/", {"skip_bad_rows": "true"})
    assert is_loaded()


def test_unknown_headings_are_matched_by_hand(world, client_of):
    client = client_of(world.admin)
    url = upload(client, GOOD.replace("Section", "Beat"))
    assert client.get(url).url == f"{url}columns/"
    form = client.get(f"{url}columns/").context["form"]
    chosen = {field.name: field.initial for field in form}
    assert "only one of the columns" in text_of(client.post(f"{url}columns/", chosen | {"section": "Unit"}))
    assert "Ready to load" in text_of(
        client.post(f"{url}columns/", chosen | {"section": "Beat"}, follow=True)
    )


def test_an_unreadable_upload_is_refused_on_the_form(world, client_of):
    response = client_of(world.admin).post("/imports/stations/", {"file": attached("PK\x03\x04 broken")})
    assert "cannot be read" in text_of(response)


@pytest.mark.parametrize("language", ["en", "hi"])
@pytest.mark.slow
def test_every_template_is_read_by_its_import(world, client_of, language):
    for importer in (each for each in IMPORTERS.values() if each.columns):
        officer = getattr(world, importer.roles[0])
        client = client_of(officer)
        sheet = client.get(f"/imports/{importer.name}/template/", headers={"Accept-Language": language})
        file = attached("", "template.xlsx")
        file.file.write(sheet.content)
        file.seek(0)
        page = client.post(f"/imports/{importer.name}/", {"file": file}, follow=True)
        assert page.context["report"].errors == []


def test_an_upload_belongs_to_its_role_and_its_session(world, client_of):
    url = upload(client_of(world.admin), GOOD)
    assert client_of(world.ti).post(f"{url}load/").status_code == 403
    assert client_of(world.admin).post(f"{url}load/").status_code == 404
    assert client_of(world.sm).get("/imports/").status_code == 403


def test_a_principal_signs_for_the_very_file(world, client_of, signed_kind):
    client = client_of(world.principal)
    url = upload(client, GOOD, "signed") + "load/"
    review_and_sign(client, url, {}, password="wrong")
    assert not ImportRun.objects.exists()
    review_and_sign(client, url, {})
    facts = json.loads(ImportRun.objects.get().signature.content)["facts"]
    assert (facts["sha256"], facts["created"]) == (hashlib.sha256(GOOD.encode()).hexdigest(), 2)


def test_an_administrator_cannot_load_what_needs_a_signature(world, client_of, api_of, signed_kind):
    client = client_of(world.admin)
    url = upload(client, GOOD, "signed")
    assert "a principal must load it" in text_of(client.get(url))
    client.post(f"{url}load/", {"step": "sign", "password": PASSWORD})
    body = {"kind": "signed", "file": attached(GOOD), "password": PASSWORD}
    assert api_of(world.admin).post("/api/v1/imports/", body, format="multipart").status_code == 403
    assert not ImportRun.objects.exists()


def test_a_token_alone_cannot_sign(world, api_of, signed_kind):
    api = api_of(world.principal)

    def send(**more):
        return api.post(
            "/api/v1/imports/", {"kind": "signed", "file": attached(GOOD), **more}, format="multipart"
        )

    assert send().json()["error"]["code"] == "signature_needed"
    assert send(password=PASSWORD).status_code == 201


def test_the_api_tries_refuses_loads_and_lists(world, api_of):
    api = api_of(world.admin)

    def send(text, **more):
        body = {"kind": "stations", "file": attached(text), **more}
        response = api.post("/api/v1/imports/", body, format="multipart")
        return response.status_code, response.json().get("created")

    assert send(GOOD, dry_run=True) == (200, 2)
    assert send(BAD) == (422, 0)
    assert send(GOOD, matching="[1]") == (400, None)
    assert send(GOOD.replace("Section", "Beat"), matching='{"Beat": "section"}') == (201, 2)
    [listed] = api.get("/api/v1/imports/").json()["results"]
    assert (listed["kind"], listed["loaded_by"]) == ("stations", world.admin.employee_id)
    assert api_of(world.keeper).get("/api/v1/imports/").json()["results"] == []
