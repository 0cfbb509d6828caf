"""An import that another page asked for leads back to that page."""

import html
import re

import pytest

from core.imports.tasks import run_jobs
from tests.core.imports.steps import attached
from tests.core.imports.test_stations import GOOD

CHECKLIST = "/manage/setup/"
ODD_HEADING = GOOD.replace(GOOD.partition(",")[0], "Token", 1)


def address_in(response, pattern):
    return html.unescape(re.search(pattern, response.content.decode())[1])


def load(client, preview):
    return client.post(address_in(preview, 'action="([^"]*/load/[^"]*)"'))


@pytest.mark.parametrize(("asked", "end"), [(CHECKLIST, CHECKLIST), ("//elsewhere.example/", "/imports/")])
def test_through_matching_the_columns(world, client_of, asked, end):
    client = client_of(world.admin)
    matching = client.post(f"/imports/stations/?next={asked}", {"file": attached(ODD_HEADING)}, follow=True)
    chosen = {field.name: field.initial or "" for field in matching.context["form"]} | {"code": "Token"}
    preview = client.post(matching.redirect_chain[-1][0], chosen, follow=True)
    assert client.get(preview.context["upload_url"]).context["back"] == end
    assert load(client, preview).url == end


def test_through_the_jobs_of_a_big_file(world, client_of, all_big):
    client = client_of(world.admin)
    previewing = client.post(f"/imports/stations/?next={CHECKLIST}", {"file": attached(GOOD)}).url
    run_jobs()
    loading = load(client, client.get(previewing)).url
    run_jobs()
    assert address_in(client.get(loading), 'href="([^"]*)">Continue') == CHECKLIST
