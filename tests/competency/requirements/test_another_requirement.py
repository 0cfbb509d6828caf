"""One line in the list is all that a new requirement needs, to be asked everywhere."""

from datetime import time, timedelta

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.utils import timezone

from competency.certificates.field_check import answer
from competency.requirements.registry import requirements
from competency.roster import gate
from competency.roster.eligibility.queries import blocked_for
from competency.roster.models import Breach, RefusedDuty
from competency.roster.relief import openings
from competency.roster.relief.queries import offer_for
from competency.roster.rules import State
from competency.roster.sign_on.services import sign_on
from competency.roster.sweep.services import sweep
from core.dates import at, end_of
from core.errors import Refusal
from core.notices.models import Notice
from dfcc_training.portal.inquiry.findings import inquire
from dfcc_training.portal.inquiry.verdicts import verdict
from tests.competency.requirements import yard_pass
from tests.competency.roster.steps import covered, roster, state_of
from tests.competency.steps import in_days, suspend

YARD_PASS = "tests.competency.requirements.yard_pass.YardPass"


@pytest.fixture(autouse=True)
def _listed(settings):
    settings.REQUIREMENTS = [*settings.REQUIREMENTS, YARD_PASS]
    yard_pass.REGISTER.clear()


@pytest.fixture
def holder(world):
    person = covered(world)
    yard_pass.grant(person, world.station, in_days(10))
    return person


def test_the_gate_is_told_the_station_and_names_the_first_moment(world, holder):
    def asked(station, days):
        period = at(in_days(days), time(22)), at(in_days(days + 1), time(6))
        found = gate.check(holder.employee_id, "SM", *period, station_id=station.pk)
        return found.reason, found.uncovered_from

    assert asked(world.station, 1) == (None, None)
    assert asked(world.next_station, 1) == ("no_yard_pass", at(in_days(1), time(22)))
    assert asked(world.station, 10) == ("no_yard_pass", end_of(in_days(10)))


def test_at_one_moment_the_certificates_reason_comes_first(world):
    person = covered(world)
    suspend(world.ti, person)
    assert gate.check(person.employee_id, "SM", timezone.now(), end_of(in_days(1))).reason == "suspended"


def test_a_refusal_is_worded_and_kept_and_flags_no_certificate(world, holder):
    with pytest.raises(Refusal, match="No yard pass") as refused:
        roster(world, holder, 11)
    assert refused.value.code == "no_yard_pass"
    assert RefusedDuty.objects.get().get_reason_display() == "No yard pass"
    assert not holder.flags.exists()


def test_a_duty_is_stopped_offered_to_those_who_meet_it_and_restored(world, holder):
    duty, reliever, _without_a_pass = roster(world, holder), covered(world), covered(world)
    yard_pass.grant(reliever, world.station, in_days(10))
    yard_pass.void(holder)
    assert state_of(duty) == State.BLOCKED
    assert "No yard pass" in str(Notice.objects.get(recipient=world.keeper, code="roster.blocked"))
    assert [each.person for each in offer_for(world.keeper, openings.of_duty(duty)).candidates] == [reliever]
    yard_pass.grant(holder, world.station, in_days(10))
    assert state_of(duty) == State.ACTIVE


def test_lists_and_the_sweep_find_what_was_never_announced(world, holder):
    duty = roster(world, holder)
    yard_pass.void(holder, announced=False)
    assert blocked_for(world.keeper) == [duty]
    assert (sweep().blocked, state_of(duty)) == (1, State.BLOCKED)


def test_sign_on_is_refused(world, holder, time_machine):
    duty = roster(world, holder)
    time_machine.move_to(duty.starts_at)
    yard_pass.void(holder, announced=False)
    with pytest.raises(Refusal, match="No yard pass"):
        sign_on(actor=holder, duty=duty)


def test_time_worked_without_it_is_a_breach_and_the_inquiry_knows(world, holder, time_machine):
    duty, auditor = roster(world, holder), world.auditor
    hour = lambda hours: duty.starts_at + timedelta(hours=hours)  # noqa: E731
    time_machine.move_to(hour(0), tick=False)
    sign_on(actor=holder, duty=duty)
    time_machine.move_to(hour(1), tick=False)
    yard_pass.void(holder)
    time_machine.move_to(hour(3), tick=False)
    yard_pass.grant(holder, world.station, in_days(10))
    breach = Breach.objects.get()
    assert (breach.reason, breach.starts_at, breach.ends_at) == ("no_yard_pass", hour(1), hour(3))
    [finding] = inquire(actor=auditor, moment=hour(2), person=holder).people
    assert (finding.then.reason, finding.now.reason) == ("no_yard_pass", None)
    assert "No yard pass" in verdict(finding, finding.then)


def test_the_qr_check_gives_the_earlier_day_and_no_reason(holder):
    token = holder.certificates.get().token
    assert answer.check(token).last_day == in_days(10)
    yard_pass.void(holder)
    found = answer.check(token)
    assert (found.covered, found.status, found.last_day) == (False, "not_cleared", None)


def test_pages_and_reports_name_it(world, holder, client_of):
    yard_pass.void(holder)
    station = f"/roster/stations/{world.station.pk}/"
    for address in (holder.get_absolute_url(), station, f"{station}covered/", "/reports/register/"):
        assert "No yard pass" in client_of(world.ti).get(address).text, address
    assert "No yard pass" in client_of(holder).get("/").text


def test_a_reason_cannot_belong_to_two_requirements(settings):
    settings.REQUIREMENTS = [YARD_PASS, YARD_PASS]
    with pytest.raises(ImproperlyConfigured, match="no_yard_pass"):
        requirements()


def test_an_inquiry_gives_all_that_was_not_met(world, holder):
    suspend(world.ti, holder)
    yard_pass.void(holder)
    [finding] = inquire(actor=world.auditor, moment=timezone.now(), person=holder).people
    assert all(why in verdict(finding, finding.then) for why in ("off train duty since", "No yard pass"))


def test_an_inquiry_says_that_the_answer_changed_when_only_a_second_reason_did(world, holder):
    auditor = world.auditor
    suspend(world.ti, holder)
    moment = timezone.now()
    yard_pass.void(holder)
    [finding] = inquire(actor=auditor, moment=moment, person=holder).people
    assert (finding.then.reason, finding.differences) == (finding.now.reason, ["cover"])
