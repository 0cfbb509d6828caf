"""An exam that runs out waits for as long as its examiner may add time."""

from datetime import timedelta

import pytest
from django.urls import reverse

from core.audit.ledger import System
from quizzes.attempts import tasks
from quizzes.attempts.exams.services import finish, start
from quizzes.attempts.models import Attempt, Review
from quizzes.attempts.results.permissions import check_review
from quizzes.attempts.results.services import mark
from quizzes.attempts.sittings.services import add_time, close_sitting, open_sitting
from tests.pages import text_of
from tests.quizzes.sittings.steps import run_out
from tests.quizzes.steps import answer_rightly, start_exam
from tests.refusals import code_of


@pytest.fixture
def attempt(world, exam):
    attempt = start_exam(world, world.sm, exam)
    run_out(attempt, minutes_ago=25)
    return attempt


def give_time(world, attempt):
    add_time(actor=world.ti, attempt=attempt, minutes=10, reason="Power cut")
    return Attempt.objects.get(pk=attempt.pk)


def test_neither_the_job_nor_a_look_takes_away_the_chance_to_add_time(world, exam, attempt, client_of):
    client, url = client_of(world.sm), attempt.get_absolute_url()
    assert tasks.mark_abandoned() == 0
    assert "ask your examiner for more" in text_of(client.get(url, follow=True))
    assert url in client.get(reverse("attempts:index")).content.decode()
    assert client_of(world.keeper).get(url).status_code == 200
    assert start(actor=world.sm, quiz=exam, code=attempt.sitting.spaced_code) == attempt
    assert code_of(start, actor=world.sm, quiz=exam, code="1") == "wrong_code"
    attempt = give_time(world, attempt)
    answer_rightly(attempt, attempt.answers.all())
    assert finish(actor=world.sm, attempt=attempt).percent == 100


def test_the_job_marks_it_once_no_time_can_be_added(world, attempt, time_machine):
    time_machine.move_to(attempt.deadline + timedelta(minutes=30), tick=False)
    assert tasks.mark_abandoned() == 0
    time_machine.shift(1)
    assert code_of(give_time, world, attempt) == "paper_over"
    assert tasks.mark_abandoned() == 1


def test_practice_that_runs_out_does_not_wait(world, practice):
    practice.minutes = 5
    run_out(start(actor=world.sm, quiz=practice), minutes_ago=1)
    assert tasks.mark_abandoned() == 1


def test_the_candidate_need_not_wait(attempt, client_of):
    url = reverse("attempts:finish", args=[attempt.pk])
    assert "Failed: 0%" in text_of(client_of(attempt.person).post(url, {"time_up": ""}, follow=True))


def test_a_new_sitting_ends_the_wait(world, exam, attempt):
    code = open_sitting(actor=world.snt, quiz=exam).code
    assert start(actor=world.sm, quiz=exam, code=code) != attempt
    assert attempt.results.count() == 1


def test_time_just_added_is_not_lost_to_a_marking_on_its_way(world, attempt, client_of):
    give_time(world, attempt)
    mark(attempt, System.JOB)
    finish(actor=world.sm, attempt=attempt)
    client_of(world.sm).post(reverse("attempts:finish", args=[attempt.pk]), {"time_up": ""})
    assert Attempt.objects.running().get() == attempt


def test_no_key_is_shown_in_the_room_while_a_paper_may_open_again(world, exam, attempt, practice):
    exam.review = Review.AFTER_SITTING
    exam.save()
    neighbours = finish(actor=world.mts, attempt=start_exam(world, world.mts, exam))
    close_sitting(actor=world.ti, sitting=attempt.sitting)
    assert code_of(check_review, world.mts, neighbours) == "sitting_not_over"
    assert code_of(start, actor=world.sm, quiz=practice) == "exam_running"
