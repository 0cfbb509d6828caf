import re
from concurrent.futures import ThreadPoolExecutor
from html import unescape

import pytest
from django.db import DatabaseError, connection
from django.urls import reverse

from competency.certificates.models import Suspension
from competency.roster.models import Duty, SweepRun
from core.audit import ledger
from core.outages import outage_behind
from core.staff.services.accounts import first_administrator_key, issue_password_code
from dfcc_training import scheduler
from tests.competency.roster.steps import covered
from tests.competency.steps import in_days
from tests.core.staff.signing_in import SECOND_STEP, Phone, enrolled, give_password
from tests.outages import busy_database, long_load, no_database
from tests.pages import review_and_sign, text_of
from tests.world import PASSWORD, SERVER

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


def assert_busy_and_keeps_nothing(client, address, **typed):
    with busy_database():
        page = client.post(address, typed)
    assert (page.status_code, hidden_fields(page)) == (503, {})
    assert 'href="">Try again' in page.content.decode()


def test_a_busy_page_keeps_no_one_time_code_and_no_password_under_another_name(world, client, real_sign_in):
    phone, new = enrolled(world.ti), {"password": "seven green lamps", "again": "seven green lamps"}
    recovery, first = phone.recovery_codes[0], issue_password_code(actor=SERVER, person=world.sm)
    check = assert_busy_and_keeps_nothing
    check(give_password(world.ti), SECOND_STEP, code=recovery)
    check(phone.client, reverse("staff:recovery_codes"), code=phone.code(), present=PASSWORD)
    moving = Phone(phone.client, reverse("staff:new_phone"))
    check(phone.client, moving.page, code=moving.code(), old_code=recovery, present=PASSWORD)
    check(phone.client, reverse("staff:change_password"), present=PASSWORD, **new)
    check(client, reverse("staff:use_code"), username=world.sm.employee_id, code=first, **new)


def test_nor_the_first_administrators_password(client):
    address = reverse("staff:first_administrator", args=[first_administrator_key()])
    typed = {"employee_id": "100", "name": "Anil Sen", "password": PASSWORD, "again": PASSWORD}
    assert_busy_and_keeps_nothing(client, address, **typed)


@pytest.mark.skipif(connection.vendor != "postgresql", reason="SQLite's limit is an option of the connection")
def test_on_postgresql_a_request_gives_up_on_the_ledger_and_a_job_waits(world, client_of, settings):
    settings.LOCK_WAIT_SECONDS = 0.05
    client, address = client_of(world.ti), reverse("certificates:suspend", args=[covered(world).pk])

    def limit_in_a_write():
        try:
            with ledger.writing(), connection.cursor() as cursor:
                cursor.execute("SHOW lock_timeout")
                return cursor.fetchone()[0]
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as jobs, long_load():
        job = jobs.submit(limit_in_a_write)
        page = review_and_sign(client, address, {"reason": "Inquiry"})
        assert (page.status_code, job.done()) == (503, False)
    assert "The server is busy" in text_of(page)
    assert not Suspension.objects.exists()
    assert review_and_sign(client, address, {"reason": "Inquiry"}).status_code == 302
    # No limit in the job, and none left behind on the connection that served the requests.
    assert (job.result(), limit_in_a_write()) == ("0", "0")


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
    assert "रिकॉर्ड अभी उपलब्ध नहीं हैं" in text_of(home)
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
