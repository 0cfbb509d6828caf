import re
from html import unescape

import pytest
from django.db import DatabaseError, connection
from django.urls import reverse

from competency.certificates.models import Suspension
from competency.roster.models import Duty, SweepRun
from core.outages import outage_behind
from dfcc_training import scheduler
from tests.competency.roster.steps import covered
from tests.competency.steps import in_days
from tests.outages import busy_database, no_database
from tests.pages import review_and_sign, text_of
from tests.world import PASSWORD

pytestmark = pytest.mark.django_db(transaction=True)


def hidden_fields(page):
    found = re.findall(r'<input type="hidden" name="(.*?)" value="(.*?)">', page.content.decode())
    return {name: unescape(value) for name, value in found}


def test_a_busy_page_keeps_what_was_typed_but_not_the_password(world, client_of):
    client, address = client_of(world.ti), reverse("certificates:suspend", args=[covered(world).pk])
    typed = 'Ran past "danger" <b>'
    with busy_database():
        page = review_and_sign(client, address, {"reason": typed})
    assert (page.status_code, page["Retry-After"]) == (503, "30")
    assert "Nothing was saved" in text_of(page)
    assert PASSWORD.encode() not in page.content
    assert not Suspension.objects.exists()
    again = client.post(address, hidden_fields(page))
    assert ("reason", typed) in again.context["carried"]


def test_while_it_is_busy_the_api_refuses_a_write_and_still_reads(world, api_of):
    api, person = api_of(world.keeper), covered(world)
    duty = {"employee_id": person.employee_id, "station": world.station.pk, "day": in_days(1), "code": "M"}
    with busy_database():
        reply = api.post("/api/v1/duties/", duty)
        assert api.get("/api/v1/duties/").json()["results"] == []
    assert (reply.status_code, reply["Retry-After"], reply.json()["error"]["code"]) == (503, "30", "busy")
    assert api.post("/api/v1/duties/", duty).status_code == 201
    assert Duty.objects.count() == 1


def test_a_sign_in_that_cannot_be_kept_is_no_bad_request(world, client_of, settings):
    settings.SESSION_SAVE_EVERY_REQUEST = True
    client = client_of(world.sm)
    with busy_database():
        assert client.get("/").status_code == 503


def test_with_no_database_pages_and_the_gate_say_so(world, client_of, api_of, tmp_path):
    client, api = client_of(world.ti), api_of(world.ti)
    address = reverse("certificates:suspend", args=[world.sm.pk])
    client.raise_request_exception = api.raise_request_exception = False
    with no_database(tmp_path):
        home = client.get("/", headers={"Accept-Language": "hi"})
        sent = client.post(address, {"reason": "Inquiry"}, headers={"Accept-Language": "en"})
        gate = api.get("/api/v1/eligibility/", {"employee_id": world.sm.employee_id})
    assert [each.status_code for each in (home, sent, gate)] == [503] * 3
    assert "अभिलेख अभी उपलब्ध नहीं हैं" in text_of(home)
    assert "may not have been saved" in text_of(sent)
    assert gate.json()["error"]["code"] == "unavailable"
    assert client.get("/").status_code == 200


def test_a_job_that_finds_the_database_away_runs_at_the_next_tick(tmp_path):
    jobs, sweep = scheduler.Scheduler(), "competency.roster.tasks.sweep"
    scheduler.app.loader.import_default_modules()
    with no_database(tmp_path):
        jobs.run_owed({sweep})
    assert SweepRun.last_finished_at() is None
    jobs.run_owed(set())
    assert SweepRun.last_finished_at()


def test_a_fault_of_our_own_is_not_called_an_outage():
    with pytest.raises(DatabaseError) as raised, connection.cursor() as cursor:
        cursor.execute("SELECT * FROM no_such_table")
    assert outage_behind(raised.value) is None
