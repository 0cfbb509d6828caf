from django.core.files.uploadedfile import SimpleUploadedFile

from tests.quizzes.rulebook.steps import draft

PDF = b"%PDF-1.4 a made-up slip"


def test_a_draft_is_amended_given_its_pdf_and_emptied(world, book, api_of):
    api, url = api_of(world.instructor), f"/api/v1/slips/{draft(world).pk}/"
    terms = {"number": 51, "issued_on": "2026-01-05", "in_force_on": "2031-02-01", "confirm": True}
    amended = api.put(url, terms).json()
    assert (amended["number"], amended["changes"][0]["in_force_from"]) == (51, "2031-02-01")
    wrong = api.put(f"{url}pdf/", {"file": SimpleUploadedFile("a.pdf", b"words")}, format="multipart")
    assert (amended["has_pdf"], wrong.json()["error"]["code"]) == (False, "wrong_file_kind")
    assert api.put(f"{url}pdf/", {"file": SimpleUploadedFile("a.pdf", PDF)}, format="multipart").json()[
        "has_pdf"
    ]
    assert api.get(f"{url}pdf/").getvalue() == PDF
    assert api_of(world.sm).get(f"{url}pdf/").status_code == 404
    assert api.post(f"{url}drop-change/", {"reference": "GR 199"}).json()["changes"] == []


def test_only_an_editor_sets_official_wording(world, book, api_of):
    reader, wording = api_of(world.sm), {"official": "Made-up words.", "official_hi": ""}

    def first_clause():
        return reader.get("/api/v1/rules/").json()["results"][0]["clauses"][0]

    url = f"/api/v1/clauses/{first_clause()['id']}/wording/"
    assert reader.put(url, wording).status_code == 403
    assert api_of(world.instructor).put(url, wording).json() == first_clause()
    assert first_clause()["official"] == "Made-up words."
