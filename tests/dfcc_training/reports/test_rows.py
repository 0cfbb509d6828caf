"""Each report against cases worked out by hand. Every test begins on 01.03.2027."""

from datetime import date

import pytest
from django.utils.timezone import now

from competency.certificates.models import Standing
from competency.certificates.services import suspending, withdrawing
from competency.refreshers.bookings import services as nominating
from competency.roster.duties.services import cancel
from competency.roster.models import Duty
from core.errors import Refusal
from core.staff.services import people
from quizzes.rulebook.models import Book, Slip
from quizzes.rulebook.services.publishing import acknowledge
from tests.competency.extensions.steps import case_at, open_case, take
from tests.competency.refreshers.steps import add_course, nominate
from tests.competency.roster.steps import covered, past_the_gate, roster
from tests.competency.steps import certify, issue, suspend
from tests.quizzes.regrading.steps import Exam
from tests.world import SERVER, signer

pytestmark = pytest.mark.usefixtures("go_to")


def withdraw(world, act, certificate):
    return act(signer=signer(world.principal), certificate=certificate, reason="A mistake")


def test_the_register_gives_each_days_cover_without_the_digest(world, read, go_to):
    covered(world, name="A", days=2)
    covered(world, name="B", days=91)
    stopped, revoked = covered(world, name="C"), covered(world, name="D")
    newcomer = world.person(name="E")
    covered(world, name="F", left_on=date(2027, 3, 2))
    go_to(3)
    suspend(world.ti, stopped)
    withdraw(world, withdrawing.revoke, revoked.certificates.get())
    issue(world, newcomer)
    go_to(4)
    Standing.objects.all().delete()

    def statuses(on):
        return " ".join(read(world.ti, "register", "status", on))

    assert statuses(1) == "due valid valid valid no_certificate valid"
    assert statuses(2) == "due due valid valid no_certificate valid"
    assert statuses(3) == "due due suspended revoked valid"
    assert statuses(None) == "expired due suspended revoked valid"
    assert read(world.ti, "register", "name last_day", status="expired") == [("A", "2027-03-03")]
    assert read(world.other.safety, "register", "name") == read(world.other.ti, "register", "name", 2) == []


def test_later_paper_and_later_voids_count_and_are_marked(world, read, go_to):
    late, mistaken = world.person(name="A"), covered(world, name="B")
    go_to(5)
    certify(world, late)
    withdraw(world, withdrawing.void, mistaken.certificates.get())
    world.person(name="Joined later")
    assert read(world.ti, "register", "name status remarks", 2) == [
        ("A", "valid", ["entered_afterwards"]),
        ("B", "no_certificate", ["voided_afterwards"]),
    ]


def test_a_past_day_has_the_post_and_posting_of_that_day(world, read, go_to):
    person = covered(world, "MTS", name="A", days=30)
    go_to(5)
    people.transfer(actor=SERVER, person=person, place=world.other.station, first_day=date(2027, 3, 4))
    people.change_person(actor=SERVER, person=person, post="ASM")
    go_to(6)
    for key in ("register", "due"):
        assert read(world.ti, key, "post status", 3, cadre="mts") == [("MTS", "due")]
        assert read(world.other.ti, key, "name", 3) == read(world.ti, key, "name", 4) == []
    assert read(world.other.ti, "register", "post status", 5) == [("ASM", "no_certificate")]
    assert read(world.principal, "register", "place", 3, place=world.unit.pk)[0]["code"] == "JPA"


def test_the_due_list_says_what_was_being_done(world, read, go_to):
    a, b, c = (covered(world, name=name, days=days) for name, days in zip("ABC", (12, 11, 90), strict=True))
    covered(world, name="Later", days=95)
    covered(world, name="Retires", days=20, left_on=date(2027, 3, 21))
    covered(world, name="Lapsed", days=-1)
    withdraw(world, withdrawing.revoke, covered(world, days=5).certificates.get())
    go_to(2)
    seat, *_ = nominate(world, add_course(world, starts=9), a, b, c)
    open_case(world, certificate=b.certificates.get())
    go_to(3)
    nominating.withdraw(actor=world.ti, booking=seat)
    assert read(world.ti, "due", "actions", 1) == [["nothing"]] * 4
    assert read(world.ti, "due", "name days_left actions", 2) == [
        ("Lapsed", -2, ["nothing"]),
        ("B", 10, ["booked_late", "case_open"]),
        ("A", 11, ["booked"]),
        ("C", 89, ["waiting"]),
    ]
    assert read(world.ti, "due", "name", status="nothing", within=180) == ["Lapsed", "A", "Later"]
    assert read(world.other.safety, "due", "name") == []


def test_an_extension_is_listed_from_its_signing_until_a_new_certificate(world, read, go_to):
    case = case_at(world, "countersigning")
    go_to(2)
    take(world.safety, "grant", case, last_day=date(2027, 9, 30))
    go_to(4)
    issue(world, world.sm)
    columns = "own_last_day extended_on last_day actions"
    assert read(world.ti, "on-extension", columns, 3) == [
        ("2027-03-31", "2027-03-02", "2027-09-30", ["nothing"])
    ]
    assert read(world.ti, "on-extension", "name", 1) == read(world.ti, "on-extension", "name") == []
    assert (read(world.ti, "due", "days_left", 1), read(world.ti, "due", "name", 3)) == ([30], [])
    assert read(world.other.safety, "on-extension", "name", 3) == []


def test_a_case_waits_for_each_signer_in_turn(world, read, go_to):
    case = open_case(world)
    for day, officer, action in ((3, "ti", "endorse"), (5, "snt", "endorse"), (8, "safety", "send_back")):
        go_to(day)
        take(getattr(world, officer), action, case, examined_on=date(2027, 3, 3))
    go_to(10)
    take(world.ti, "withdraw", case)
    assert [
        read(world.auditor, "waiting-signatures", "awaited days_waiting", on) for on in (2, 4, 7, 9, 10)
    ] == [
        [(["ti", "snt"], 1)],
        [(["snt"], 3)],
        [(["safety"], 2)],
        [(["ti", "snt"], 1)],
        [],
    ]
    assert read(world.other.safety, "waiting-signatures", "name", 4) == []


def test_signatures_of_every_kind_come_oldest_first(world, read, go_to):
    nominate(world, add_course(world, starts=1, days=2), covered(world))
    withdraw(world, withdrawing.void, issue(world, covered(world)))
    case = open_case(world, world.mts)
    go_to(4)
    take(world.ti, "endorse", case)
    go_to(6)
    assert read(world.safety, "waiting-signatures", "matter days_waiting") == [
        ("void", 5),
        ("course_result", 3),
        ("countersignature", 2),
    ]
    assert read(world.safety, "waiting-signatures", "matter", 3, status="principal") == ["course_result"]


def test_stopped_duties_keep_what_became_of_them(world, read, go_to):
    duty = roster(world, covered(world, name="A"), 9)
    with pytest.raises(Refusal):
        roster(world, world.person(name="B"), 9, "E")
    go_to(2)
    suspend(world.ti, duty.person)
    go_to(3)
    cancel(actor=world.keeper, duty=duty)
    past_the_gate(world, covered(world, name="Unswept", days=-1), 2)
    refused = ("B", "refused", "no_certificate")
    columns = "name outcome reason"
    assert read(world.keeper, "stopped-duties", columns, 1) == [refused]
    assert read(world.keeper, "stopped-duties", columns, 2) == [("A", "blocked", "suspended"), refused]
    assert read(world.keeper, "stopped-duties", columns, since="2027-03-02") == [
        ("Unswept", "blocked", "expired"),
        ("A", "cancelled", "suspended"),
    ]
    assert read(world.other.safety, "stopped-duties", "name") == []


def test_a_duty_stopped_twice_is_listed_once_and_a_lent_one_at_both_ends(world, read, go_to):
    duty = roster(world, covered(world, name="A"), 9)
    go_to(2)
    suspension = suspend(world.ti, duty.person)
    go_to(3)
    suspending.reinstate(signer=signer(world.safety), suspension=suspension, reason="Cleared")
    assert read(world.keeper, "stopped-duties", "name outcome") == [("A", "restored")]
    go_to(4)
    suspend(world.ti, duty.person)
    lent = past_the_gate(world, covered(world, name="Lent", days=-1), 2)
    Duty.objects.filter(pk=lent.pk).update(station=world.other.station)
    go_to(5)
    assert read(world.keeper, "stopped-duties", "name outcome") == [("Lent", "blocked"), ("A", "blocked")]
    assert read(world.other.ti, "stopped-duties", "name") == ["Lent"]
    assert read(world.keeper, "stopped-duties", "name outcome", 3) == [("A", "restored")]


def test_slips_count_from_circulation_and_acknowledgement(world, read, go_to, api_of):
    a, _b = world.person(name="A"), world.person(name="B")
    book = Book.objects.create(code="T", title="Test")
    for number in (1, 2):
        go_to(number)
        slip = Slip.objects.create(book=book, number=number, published_at=now(), circulated_at=now())
    go_to(3)
    acknowledge(actor=a, slip=slip)
    key = "slip-acknowledgements"
    assert read(world.ti, key, "slip name", 1) == [(1, "A"), (1, "B")]
    assert read(world.ti, key, "status", 2) == ["waiting"] * 4
    assert read(world.ti, key, "slip name", status="waiting") == [(2, "B"), (1, "A"), (1, "B")]
    assert read(world.ti, key, "status", slip=slip.pk) == ["acknowledged", "waiting"]
    last_page = api_of(world.ti).get(f"/api/v1/reports/{key}/?page_size=3&page=2").json()["results"]
    assert [(row["slip"], row["name"]) for row in last_page] == [(1, "B")]
    assert read(world.other.safety, key, "name") == []


def test_an_exam_has_the_marks_that_stood_that_day(world, read, go_to):
    exam = Exam(world)
    go_to(2)
    exam.sit(world.sm, "green red white")
    go_to(4)
    exam.regrade()
    columns = "sat_on score result marking"
    assert read(world.safety, "exam-results", columns, 1) == []
    assert read(world.safety, "exam-results", columns, 3) == [("2027-03-02", 1, "failed", "first")]
    assert read(world.safety, "exam-results", columns) == [("2027-03-02", 2, "passed", "regrade")]
    assert read(world.safety, "exam-results", "name", status="failed") == []
    assert (
        read(world.other.safety, "exam-results", "name")
        == read(world.instructor, "exam-results", "name")
        == []
    )
