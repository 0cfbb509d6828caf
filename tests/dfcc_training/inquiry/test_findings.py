from datetime import date

import pytest

from competency.certificates.models import Certificate
from competency.certificates.services import issuing, suspending, withdrawing
from competency.roster.duties.services import cancel
from competency.roster.sign_on.services import hand_over, sign_on
from core.dates import today
from core.errors import Forbidden, Refusal
from core.staff.services import appointments, people
from dfcc_training.portal.inquiry.findings import inquire
from dfcc_training.portal.inquiry.report import report_of
from dfcc_training.portal.inquiry.verdicts import verdict
from quizzes.rulebook.services.publishing import acknowledge
from quizzes.rulebook.shipped import load_books
from tests.competency.extensions.steps import case_at, take
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import certify, issue, suspend
from tests.dfcc_training.inquiry.steps import ACCIDENT, finding_of, on_duty, reaching_back, reasons
from tests.quizzes.regrading.steps import Exam
from tests.quizzes.rulebook.steps import draft, published
from tests.world import SERVER, signer


def test_paper_entered_after_the_accident_was_not_known_then(world, clock):
    person = world.person(name="Anita Gill")
    entered = clock(16)
    certify(world, person, number="CC/77", issued_on=date(2026, 1, 5))
    found = finding_of(world, person)
    assert verdict(found, found.then).endswith(": no certificate for this post.")
    assert verdict(found, found.now).endswith("under certificate CC/77, valid up to 04.01.2029.")
    assert found.differences == ["cover"]
    assert (found.signatures, [each.meaning for each in found.later_signatures]) == ([], ["record_paper"])
    [later] = found.afterwards
    assert (later.entry.at, later.entry.actor_id, later.reaches_back) == (entered, world.principal.pk, True)


@pytest.mark.parametrize(("act", "now"), [(withdrawing.void, "no_certificate"), (withdrawing.revoke, None)])
def test_a_later_void_reaches_back_and_a_later_revocation_does_not(world, clock, act, now):
    certificate = issue(world, world.sm)
    clock(16)
    act(signer=signer(world.principal), certificate=certificate, reason="Wrong person")
    found = finding_of(world, world.sm)
    assert reasons(found) == (None, now)
    assert (found.then.certificate, found.now.revocation) == (certificate, None)
    [later] = found.afterwards
    assert "Wrong person" in later.what
    assert later.reaches_back == bool(now)


def test_a_late_countersignature_covers_nothing_before_it(world, clock):
    case = case_at(world, "countersigning", days_left=-2)
    clock(15, 1)
    take(world.safety, "grant", case)
    found = finding_of(world, world.sm)
    assert (reasons(found), found.differences) == (("expired", "expired"), [])
    assert [each.meaning for each in found.signatures] == ["record_paper", "endorse", "endorse"]
    assert "certificate.extended" in [later.entry.action for later in found.afterwards]
    assert reaching_back(found) == []
    after = finding_of(world, world.sm, clock(15, 2))
    assert "extended up to 25.09.2027" in verdict(after, after.then)
    assert [each.role for each in after.signatures] == ["principal", "ti", "snt", "safety"]


@pytest.mark.parametrize(
    ("time", "reason", "state"), [((14, 59), "suspended", "blocked"), ((15, 1), None, "active")]
)
def test_a_suspension_a_minute_before_or_after(world, clock, time, reason, state):
    person = on_duty(world, clock).person
    clock(*time)
    suspension = suspend(world.safety, person)
    clock(17)
    suspending.reinstate(signer=signer(world.safety), suspension=suspension, reason="Cleared")
    found = finding_of(world, person)
    assert reasons(found) == (reason, reason)
    assert (found.then.presence, found.then.turns[0].duty.state) == ("signed_on", state)
    assert len(found.then.suspensions) == len(found.now.breaches) == bool(reason)
    assert report_of(inquire(actor=world.auditor, person=person, moment=ACCIDENT))
    assert finding_of(world, person, clock(18)).signatures[-1].meaning == "restore_to_duty"


def test_a_signer_is_shown_as_they_signed(world, clock):
    case_at(world, "granted", days_left=-2)
    clock(16)
    appointments.end_appointment(actor=SERVER, appointment=world.ti.appointments.get())
    people.transfer(actor=SERVER, person=world.ti, place=world.other.section, first_day=today())
    people.change_person(actor=SERVER, person=world.ti, name="Renamed")
    signed = finding_of(world, world.sm).signatures[1]
    assert (signed.name, signed.role, signed.place_name) == ("Jaipur ti", "ti", "Jaipur North")


def test_a_leaving_date_and_a_name_corrected_later(world, clock):
    person = covered(world, name="Anita Gill")
    clock(16)
    people.change_person(actor=world.admin, person=person, left_on=date(2027, 3, 8), name="Anita Rao")
    found = finding_of(world, person)
    assert (reasons(found), found.person.name) == ((None, "left_service"), "Anita Gill")
    assert reaching_back(found) == ["person.changed"]
    assert "Last day of service: was empty, now 08.03.2027" in found.afterwards[0].what


def test_someone_entered_afterwards_was_unknown_then(world, clock):
    clock(16)
    assert reasons(finding_of(world, covered(world))) == ("unknown_person", None)


def test_slips_as_they_stood(world, clock):
    load_books()
    person = covered(world)
    read, unread = (published(world, draft(world, "add", f"GR 90{n}", number=50 + n)) for n in (0, 1))
    acknowledged = clock(10)
    acknowledge(actor=person, slip=read)
    clock(16)
    acknowledge(actor=person, slip=unread)
    published(world, draft(world, number=52))
    found = inquire(actor=world.auditor, person=person, moment=ACCIDENT)
    slips = [(each.slip.number, each.acknowledged_at) for each in found.people[0].slips]
    assert slips == [(50, acknowledged), (51, None)]
    [rule] = [each for each in found.book.rules if each.differs]
    assert (rule.rule.reference, rule.now.slip.number) == ("GR 199", 52)
    assert [(each.slip.number, each.by) for each in found.book.later_slips] == [(52, str(world.instructor))]
    assert "GR 199" in report_of(found)["book_differs"]


def test_the_exam_is_given_as_it_then_stood(world, clock):
    exam = Exam(world)
    candidate = issuing.Candidate(world.sm, exam=exam.sit(world.sm, "red red white"))
    issuing.issue(signer=signer(world.principal), candidates=[candidate], examined_on=today())
    clock(16)
    exam.regrade()
    found = finding_of(world, world.sm)
    assert [(each.then.score, each.now.score) for each in found.exams] == [(2, 1)]
    assert (reasons(found), found.differences) == ((None, None), ["exam"])
    assert reaching_back(found) == ["exam.remarked"]


def test_still_signed_on_past_the_end_until_a_handover_is_entered_afterwards(world, clock):
    signed_on = on_duty(world, clock, days=0)
    left_at, moment = clock(22), clock(0, 30, day=10)
    [found] = inquire(actor=world.safety, station=world.station, moment=moment).people
    assert (found.now.presence, reasons(found)) == ("overstaying", ("expired", "expired"))
    clock(8, day=10)
    hand_over(actor=world.keeper, sign_on=signed_on, at=left_at)
    [found] = inquire(actor=world.safety, station=world.station, moment=moment).people
    assert (found.then.presence, found.now.presence) == ("overstaying", "handed_over")
    assert found.differences == ["duty"]
    assert inquire(actor=world.safety, station=world.station, moment=clock(9, day=10)).people == []


def test_a_station_gives_those_rostered_or_refused_but_not_one_cancelled_before(world, clock):
    cancel(actor=world.keeper, duty=roster(world, covered(world, name="Cancelled"), 0, "E"))
    roster(world, covered(world, name="Night"), 0, "N")
    stopped = roster(world, covered(world, name="Stopped"), 0, "E")
    with pytest.raises(Refusal):
        roster(world, world.person(name="Refused"), 0, "E")
    suspend(world.ti, stopped.person)
    clock(14)
    with pytest.raises(Refusal):
        sign_on(actor=stopped.person, duty=stopped)
    clock(16)
    found = inquire(actor=world.auditor, station=world.station, moment=ACCIDENT).people
    assert [(each.person.name, each.then.presence, len(each.refusals)) for each in found] == [
        ("Stopped", "blocked", 1),
        ("Refused", "off_duty", 1),
    ]


def test_someone_transferred_away_is_answered_only_for_the_duty_here(world, clock):
    person = on_duty(world, clock).person
    clock(9, day=11)
    people.transfer(actor=SERVER, person=person, place=world.other.station, first_day=today())
    person.refresh_from_db()
    suspend(world.other.ti, person)
    found = finding_of(world, person)
    assert (found.then.posting, found.now.posting) == (world.station, world.station)
    assert "person.suspended" not in [later.entry.action for later in found.afterwards]
    with pytest.raises(Forbidden):
        finding_of(world, person, ACCIDENT.replace(hour=10))


def test_another_units_auditor_and_other_roles_are_refused(world, clock):
    person = on_duty(world, clock).person
    clock(16)
    for actor in (world.other.auditor, world.ti, person):
        for asked in ({"person": person}, {"station": world.station}):
            with pytest.raises(Forbidden):
                inquire(actor=actor, moment=ACCIDENT, **asked)


def test_a_register_that_disagrees_with_the_ledger_is_named(world, clock):
    person = covered(world)
    clock(16)
    Certificate.objects.bulk_create([Certificate(**person.certificates.values().get() | forged(person))])
    assert finding_of(world, person).differences == ["ledger"]


def forged(person):
    """A newer certificate that has run out, put in behind the ledger's back."""
    period = {"starts_at": ACCIDENT.replace(day=1), "last_day": date(2027, 3, 2)}
    return {"id": None, "token": f"forged {person.pk}", "entry": 2, **period}
