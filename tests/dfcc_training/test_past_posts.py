"""A past day is judged by the post held then, also where the register came in afterwards."""

from datetime import date, time

import pytest

from core.dates import at
from core.staff.services.people import change_person
from dfcc_training.portal.inquiry.findings import inquire
from dfcc_training.portal.inquiry.verdicts import verdict
from tests.competency.steps import certify
from tests.pages import text_of
from tests.world import SERVER


@pytest.fixture
def promoted(world, time_machine):
    time_machine.move_to(at(date(2027, 3, 9), time(9)).timestamp())
    person = world.person("ASM", name="Farida")
    certify(world, person, cadre="mts", issued_on=date(2024, 8, 1), number="CC/24/050")
    certify(world, person, issued_on=date(2026, 9, 1), number="CC/26/071")
    return person


def as_on(api, day, **filters):
    rows = api.get("/api/v1/reports/register/", {"on": day, **filters}).json()["results"]
    return [(row["post"], row["certificate"], row["status"]) for row in rows]


@pytest.mark.parametrize(
    ("day", "post", "number"),
    [
        ("2025-11-03", "MTS", "CC/24/050"),
        ("2026-08-31", "MTS", "CC/24/050"),
        ("2026-09-01", "ASM", "CC/26/071"),
    ],
)
def test_the_report_and_the_inquiry_agree_on_the_post_held_then(world, promoted, api_of, day, post, number):
    assert as_on(api_of(world.ti), day) == [(post, number, "valid")]
    [finding] = inquire(
        actor=world.auditor, person=promoted, moment=at(date.fromisoformat(day), time(12))
    ).people
    assert finding.person.post == post
    assert f"under certificate {number}" in verdict(finding, finding.now)


def test_the_cadre_filter_follows_the_post_held_then(world, promoted, api_of):
    assert as_on(api_of(world.ti), "2025-11-03", cadre="sm") == []


def test_another_cadres_certificate_does_not_hide_a_lapse_in_ones_own(world, api_of):
    person = world.person("SM")
    certify(world, person, issued_on=date(2021, 1, 1), number="OWN")
    certify(world, person, cadre="controller", issued_on=date(2024, 6, 1))
    assert as_on(api_of(world.ti), "2025-01-01") == [("SM", "OWN", "expired")]


def test_an_officer_is_listed_only_for_the_days_of_their_old_certificate(world, api_of):
    officer = world.person("")
    # As an imported register has it: entered with no post, and with a certificate of long ago.
    change_person(actor=SERVER, person=officer, post="SM")
    certify(world, officer, cadre="sm", issued_on=date(2021, 1, 1), number="OLD")
    change_person(actor=SERVER, person=officer, post="")
    assert as_on(api_of(world.ti), "2022-01-01") == [("SM", "OLD", "valid")]
    assert as_on(api_of(world.ti), "2025-01-01") == []


@pytest.mark.parametrize(("typed", "day"), [("24:00", "04.11"), ("२४००", "04.11"), ("00:00", "03.11")])
def test_an_inquiry_at_24_00_is_at_the_end_of_its_day(world, promoted, client_of, typed, day):
    asked = {"person": promoted.employee_id, "day": "03.11.2025", "time": typed}
    assert f"{day}.2025 00:00" in text_of(client_of(world.auditor).get("/inquiry/findings/", asked))
