from datetime import timedelta

import pytest
from django.contrib.sessions.models import Session
from django.db import connection

from core.dates import today
from core.staff.services.people import change_person
from core.staff.tasks import clear_expired_sessions
from tests.core.staff.signing_in import give_password, is_in
from tests.outages import busy_database, long_load
from tests.world import SERVER


@pytest.mark.parametrize(("who", "minutes"), [("keeper", 30), ("sm", 120)])
def test_an_idle_sign_in_ends(clock, world, who, minutes):
    client = give_password(getattr(world, who))
    for pause, stays in [(minutes - 1, True), (minutes - 1, True), (minutes + 1, False)]:
        clock.shift(pause * 60)
        assert is_in(client) == stays


def test_a_busy_sign_in_ends_after_twelve_hours(clock, world):
    client = give_password(world.sm)
    for hours in range(2, 15, 2):
        clock.shift(timedelta(hours=2))
        assert is_in(client) == (hours <= 12)


def test_a_request_seldom_writes_to_the_session(clock, world):
    client = give_password(world.sm)
    stored = Session.objects.values().get()
    clock.shift(7 * 60)
    assert is_in(client)
    assert Session.objects.values().get() == stored


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("comes_back", [True, False])
def test_a_busy_database_neither_holds_up_a_page_nor_renews_the_sign_in(clock, world, comes_back):
    client = give_password(world.keeper)
    clock.shift(20 * 60)
    with busy_database():
        assert is_in(client)
    if comes_back:
        assert is_in(client)
    clock.shift(11 * 60)
    assert is_in(client) == comes_back


@pytest.mark.django_db(transaction=True)
@pytest.mark.skipif(connection.vendor != "sqlite", reason="Only on SQLite does a load hold up sign-ins")
def test_only_the_renewal_waits_briefly(clock, world):
    client, waits = give_password(world.keeper), []

    def wait_now():
        return connection.connection.execute("PRAGMA busy_timeout").fetchone()[0]

    def note(execute, sql, *rest):
        if sql.startswith("BEGIN"):
            waits.append(wait_now())
        return execute(sql, *rest)

    clock.shift(20 * 60)
    with long_load(), connection.execute_wrapper(note):
        assert is_in(client)
    assert (waits, wait_now()) == ([250], 20_000)


def test_enabling_an_account_again_brings_back_no_sign_in_or_token(clock, world, api_of):
    client, api = give_password(world.sm), api_of(world.sm)
    for disabled in (True, False):
        change_person(actor=SERVER, person=world.sm, disabled=disabled)
    assert (is_in(client), api.get("/api/v1/people/").status_code) == (False, 401)
    assert is_in(give_password(world.sm))


def test_nor_does_a_return_to_service(world, client_of, api_of, time_machine):
    person = world.person(left_on=today())
    client, api = client_of(person), api_of(person)
    time_machine.move_to(timedelta(days=2))
    change_person(actor=SERVER, person=person, left_on=None)
    assert (is_in(client), api.get("/api/v1/people/").status_code) == (False, 401)


def test_the_job_clears_only_expired_sessions(clock, world):
    give_password(world.sm)
    clock.shift(timedelta(days=15))
    client = give_password(world.mts)
    clear_expired_sessions()
    assert (Session.objects.count(), is_in(client)) == (1, True)
