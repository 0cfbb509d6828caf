import re
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from core.imports.jobs import queueing
from core.imports.jobs.running import run_due
from quizzes.rulebook.models import Clause, Slip
from tests.quizzes.rulebook.importing.printing import plain_book

pytestmark = pytest.mark.usefixtures("book")


def opened(client, address):
    run_due()
    return client.get(address).content.decode()


def mend_address(preview, page, place):
    return preview.partition("?")[0] + unescape(re.findall(r'href="(\?[^"]*mend=[^"]+)"', page)[place])


@pytest.mark.parametrize("big_from", [10**6, 0])
def test_a_mend_is_previewed_saved_and_remembered(world, client_of, monkeypatch, big_from):
    monkeypatch.setattr(queueing, "BIG_BYTES", big_from)
    client, text = client_of(world.instructor), plain_book(52)
    preview = client.post("/imports/rules/", {"text": text}).url + "?page=2"
    mend = mend_address(preview, opened(client, preview), 0)
    assert "(2)(a) | fill it; and" in opened(client, mend)
    refused = client.post(mend, {"outline": "# GR 51 | Pots\n(1) | One\n(1) | Two"})
    assert "same label" in refused.content.decode()
    outline = "# GR 51 | Pots\n(1) | Fill <b>it</b>.\nSlowly.\n# SR 51(1)/1 | Lids\nClose it."
    preview = client.post(mend, {"outline": outline}).url
    page = opened(client, preview)
    assert "Fill &lt;b&gt;it" in page
    preview = client.post(mend_address(preview, page, 2), {"leave_out": ""}).url
    assert "Left out" in opened(client, preview)
    client.post(preview.partition("?")[0] + "load/")
    run_due()
    loaded = Clause.objects.filter(version__rule__reference__regex=r"^.R 5[12]")
    assert {str(each): each.official for each in loaded} == {
        "GR 51(1)": "Fill <b>it</b>.\nSlowly.",
        "SR 51(1)/1": "Close it.",
    }

    again = client.post("/imports/rules/", {"text": text + "\n"}).url + "?page=2"
    page = opened(client, again)
    assert "Nothing new" in page
    undone = client.post(mend_address(again, page, 0), {"undo": ""}).url
    assert "Goes to a draft slip" in opened(client, undone)
    assert not Slip.objects.drafts().exists()


def test_the_api_loads_a_book_for_an_instructor_alone(world, api_of):
    def send(person):
        file = SimpleUploadedFile("book.txt", plain_book(2).encode())
        entered = {"kind": "rules", "file": file, "matching": '{"book": "IR"}'}
        return api_of(person).post("/api/v1/imports/", entered, format="multipart")

    assert send(world.ti).status_code == 403
    loaded = send(world.instructor)
    assert (loaded.status_code, [rule["reference"] for rule in loaded.json()["rules"]]) == (
        201,
        ["Para 1", "Para 2"],
    )
