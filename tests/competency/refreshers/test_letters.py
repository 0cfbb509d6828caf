import pytest

from competency.certificates.services.withdrawing import void
from competency.refreshers.arrivals.services import arrive, no_show, substitute
from competency.refreshers.models import Attendance, Mark
from competency.refreshers.resits import services as resits
from core.dates import show_day, today
from tests.competency.refreshers.kinds import add_kind
from tests.competency.refreshers.marks.steps import finished
from tests.competency.refreshers.marks.test_resits import book
from tests.competency.refreshers.steps import add_course, nominate, sat_course
from tests.competency.roster.steps import covered
from tests.pdfs import texts_of
from tests.world import signer


@pytest.fixture
def pages(client_of):
    def of(reader, address):
        answer = client_of(reader).get(f"/refreshers/{address}.pdf")
        return texts_of(answer.content) if answer.status_code == 200 else answer.status_code

    return of


def test_call_letters_are_for_those_with_a_seat_and_each_reader_gets_their_own(world, pages, api_of):
    course = add_course(world, kind=add_kind(world))
    people = [
        world.person(name=name) for name in ("Bina #strong[Rao] " + "W" * 90, "Amit Das", "Waiting Jain")
    ]
    bina, amit, waiting = nominate(world, course, *people)
    first, second = pages(world.instructor, f"{course.pk}/call-letters")
    assert "Amit Das" in first
    assert f"report to this institute on {show_day(course.first_day)}" in first
    assert "Written 60/100, Oral 30/50" in first
    assert "पत्र" in first
    assert "#strong[Rao]" in second
    [own] = pages(amit.person, f"{course.pk}/call-letters")
    assert "Amit Das" in own
    assert pages(amit.person, f"bookings/{bina.pk}/call-letter") == 404
    assert pages(world.ti, f"bookings/{waiting.pk}/call-letter") == 409
    assert pages(world.ti, f"{course.pk}/nominal-roll") == 403
    [theirs] = texts_of(api_of(world.ti).get(f"/api/v1/bookings/{amit.pk}/call-letter/").content)
    assert "Amit Das" in theirs


def test_the_sheets_follow_the_arrivals_and_the_grid(world, pages):
    course = add_course(world, starts=0, days=16, seats=3, kind=add_kind(world))
    names = ("Came Das", "Missing Rao", "Replaced Jain")
    came, missing, replaced = nominate(world, course, *(world.person(name=name) for name in names))
    no_show(actor=world.instructor, booking=missing)
    substitute(actor=world.instructor, booking=replaced, person=world.person(name="Stand In"))
    by = {"booking": came, "entered_by": world.instructor}
    Attendance.objects.create(day=today(), value="P", **by)
    for paper, value in zip(course.kind.papers.all(), ("71.5", "12"), strict=True):
        Mark.objects.create(paper=paper, value=value, **by)

    [roll] = pages(world.instructor, f"{course.pk}/nominal-roll")
    assert (
        roll.index("Came Das") < roll.index("Stand In") < roll.index("Did not come") < roll.index("Missing")
    )
    early, late = pages(world.instructor, f"{course.pk}/attendance-sheet")
    assert f"{came.person.employee_id} P" in early
    assert f"{course.last_day:%d.%m}" in late
    [result] = pages(world.instructor, f"{course.pk}/result-sheet")
    assert "1 / 1 71.5 12 55" in result
    assert all(words in result for words in ("Draft", "Failed", "Oral: below the pass mark"))
    assert "Missing" not in early + result


def test_a_relieving_letter_is_for_whoever_came_and_gives_no_unsigned_result(world, pages):
    course = add_course(world, starts=0, days=1)
    came, never = nominate(world, course, covered(world), covered(world))
    arrive(actor=world.instructor, bookings=[came])
    [letter] = pages(world.ti, f"{course.pk}/relieving-letters")
    assert came.person.employee_id in letter
    assert "Not yet signed" in letter
    assert pages(world.ti, f"bookings/{never.pk}/relieving-letter") == 409


def test_a_signed_result_prints_and_a_voided_certificate_is_not_named(world, pages):
    booking = sat_course(world, world.sm, "passed", 80)
    certificate, address = booking.result.certificate, f"bookings/{booking.pk}/relieving-letter"
    [sheet] = pages(world.principal, f"{booking.course_id}/result-sheet")
    assert f"Signed by {world.principal.name}" in sheet
    assert "Draft" not in sheet
    assert certificate.number in pages(world.sm, address)[0]
    void(signer=signer(world.principal), certificate=certificate, reason="The wrong person")
    assert certificate.number not in pages(world.sm, address)[0]


def test_the_papers_follow_a_resit(world, pages):
    booking = finished(world, world.sm, 80, 20)
    resit, address = book(world, booking), f"bookings/{booking.pk}/relieving-letter"
    [failed] = pages(world.ti, address)
    assert all(words in failed for words in ("Failed", f"Oral, {show_day(resit.day)}"))
    resits.sign_result(signer=signer(world.principal), resit=resit, marks="40")
    [passed] = pages(world.ti, address)
    assert world.sm.certificates.get().number in passed
    assert "Resit" not in passed
    [sheet] = pages(world.instructor, f"{booking.course_id}/result-sheet")
    assert all(words in sheet for words in ("80 40 80", "passed at the resit"))
