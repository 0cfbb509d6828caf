"""A booked resit on the roster and the person's page, and what its notices say."""

import pytest

from competency.refreshers.models import SecondFailure
from competency.refreshers.resits import services
from competency.refreshers.results.services import Entry, amended, correct_result
from competency.roster.displacement.services import bring_back
from competency.roster.duties.services import cancel
from competency.roster.models import Duty
from competency.roster.training.queries import cause_of, freed_days
from core.dates import show_day
from core.errors import Refusal
from core.notices.models import Notice
from tests.competency.refreshers.marks.steps import finished, held_course, sign
from tests.competency.refreshers.marks.test_resits import book, told
from tests.competency.roster.steps import covered, roster
from tests.competency.steps import in_days
from tests.pages import text_of
from tests.world import signer


def ahead(person):
    duties = Duty.objects.on_roster().filter(person=person, day__gt=in_days(0))
    return {(duty.day - in_days(0)).days: duty.code for duty in duties}


def put_right(world, booking, marks):
    entry = amended(booking, {booking.course.kind.papers.last().pk: marks})
    correct_result(signer=signer(world.principal), booking=booking, entry=entry, reason="Miscounted")


def test_its_day_is_training_on_the_roster_and_follows_it(world):
    person = covered(world)
    booking = finished(world, person, 80, 20)
    roster(world, person, days=5, code="N")
    book(world, booking, 5)
    assert (ahead(person), freed_days(booking)) == ({5: "T"}, set())
    with pytest.raises(Refusal, match="resit"):
        cancel(actor=world.keeper, duty=Duty.objects.on_roster().get(day=in_days(5)))
    resit = book(world, booking, 8)
    bring_back(world.keeper, cause_of(booking), freed_days(booking))
    assert ahead(person) == {5: "N", 8: "T"}
    services.cancel(actor=world.instructor, resit=resit)
    assert ahead(person) == {5: "N"}


def test_a_correction_that_ends_it_frees_the_day(world):
    booking = finished(world, world.sm, 80, 20)
    book(world, booking, 5)
    assert ahead(world.sm) == {5: "T"}
    put_right(world, booking, "40")
    assert ahead(world.sm) == {}


def test_it_is_the_next_step_on_the_persons_page_and_on_their_own_home(world, client_of):
    day = show_day(book(world, finished(world, world.sm, 80, 20), 5).day)
    page = text_of(client_of(world.ti).get(world.sm.get_absolute_url()))
    assert "A resit is booked" in page
    assert f"Resit: {day}" in page
    assert f"Resit {day}" in text_of(client_of(world.sm).get("/"))


def test_a_decision_is_told_while_it_stands_and_its_words_stay_in_the_inbox(world):
    booking = finished(world, world.sm, 80, 20)
    services.sign_result(signer=signer(world.principal), resit=book(world, booking), marks="10")
    for decision in ("Test the eyes", "Test the ears"):
        services.decide(actor=world.safety, failure=SecondFailure.objects.get(), decision=decision)
    assert told(world.ti).count("course.second_failure_decided") == 1
    notice = Notice.objects.pending().get(recipient=world.ti, code="course.second_failure_decided")
    assert "ears" in str(notice)
    assert "ears" not in notice.as_message("mail")
    put_right(world, booking, "40")
    assert "course.second_failure_decided" not in told(world.ti)


def test_the_reason_for_setting_aside_stays_in_the_inbox(world):
    sign(world, held_course(world, world.sm), Entry(world.sm, "set_aside", set_aside_because="Had a stroke"))
    notice = Notice.objects.get(recipient=world.ti, code="course.set_aside")
    assert "stroke" in str(notice)
    assert "stroke" not in notice.as_message("push")
