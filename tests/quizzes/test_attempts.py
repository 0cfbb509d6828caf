from datetime import timedelta

import pytest
from django.utils import timezone

from core.audit.models import Entry
from core.audit.verification import faults
from core.errors import Forbidden
from dfcc_training.demo import quizzes as demo
from quizzes.attempts.answers.services import save_answer
from quizzes.attempts.blueprints.services import assign, edit
from quizzes.attempts.exams.services import finish, start
from quizzes.attempts.models import Attempt, Quiz, Result
from quizzes.attempts.results import evidence
from quizzes.attempts.sittings.services import close_sitting, open_sitting
from quizzes.attempts.tasks import mark_abandoned
from quizzes.bank.marking import right_response
from tests.quizzes.steps import answer_rightly, sit_exam, start_exam
from tests.races import at_once
from tests.refusals import code_of


def save(attempt, response, sequence):
    return save_answer(
        actor=attempt.person, attempt=attempt, position=1, response=response, sequence=sequence
    )


@pytest.mark.parametrize(("right", "passed"), [(5, False), (6, True)])
def test_the_pass_mark_is_that_at_the_start(world, right, passed):
    attempt = start_exam(world, world.mts)
    Quiz.objects.update(pass_mark=10)
    answer_rightly(attempt, attempt.answers.all()[:right])
    attempt = finish(actor=world.mts, attempt=attempt)
    assert (attempt.percent, attempt.passed) == (right * 10, passed)
    assert all(answer.version.cadres in ([], ["mts"]) for answer in attempt.answers.all())
    assert list(faults()) == []


def test_a_wrong_critical_answer_can_fail_the_paper(world, exam):
    exam.critical_fails = True
    exam.parts.update(questions=16)
    attempt = start_exam(world, world.sm, exam)
    answer_rightly(attempt, attempt.answers.filter(safety_critical=False))
    result = finish(actor=world.sm, attempt=attempt).result
    assert (result.score, result.passed, result.failed_critical) == (13, False, True)


def test_an_exam_needs_another_persons_live_code(world, exam, time_machine):
    with pytest.raises(Forbidden):
        open_sitting(actor=world.keeper, quiz=exam)
    sitting = open_sitting(actor=world.ti, quiz=exam)
    assert code_of(start, actor=world.sm, quiz=exam) == "wrong_code"
    assert code_of(start, actor=world.ti, quiz=exam, code=sitting.code) == "own_sitting"
    finish(actor=world.sm, attempt=start(actor=world.sm, quiz=exam, code=sitting.spaced_code))
    assert code_of(start, actor=world.sm, quiz=exam, code=sitting.code) == "already_sat"
    time_machine.move_to(timezone.now() + timedelta(hours=12))
    assert code_of(start, actor=world.mts, quiz=exam, code=sitting.code) == "wrong_code"
    fresh = close_sitting(actor=world.ti, sitting=open_sitting(actor=world.ti, quiz=exam))
    assert fresh != sitting
    assert code_of(start, actor=world.mts, quiz=exam, code=fresh.code) == "wrong_code"


def test_assignments_and_tries_limit_who_starts(world, practice):
    practice.tries = 1
    edit(actor=world.instructor, quiz=practice, assigned_only=True)
    assign(actor=world.instructor, quiz=practice, places=[world.section])
    assert code_of(start, actor=world.other.sm, quiz=practice) == "not_set_for_you"
    finish(actor=world.sm, attempt=start(actor=world.sm, quiz=practice))
    assert code_of(start, actor=world.sm, quiz=practice) == "no_tries_left"


@pytest.mark.django_db(transaction=True)
def test_starts_at_once_give_one_attempt_and_finishes_one_result(world, exam):
    person, sitting = world.sm, open_sitting(actor=world.ti, quiz=exam)

    (attempt,) = set(at_once(*[lambda: start(actor=person, quiz=exam, code=sitting.code)] * 4))
    at_once(*[lambda: finish(actor=person, attempt=attempt)] * 4)
    assert (Attempt.objects.count(), Result.objects.count()) == (1, 1)


def test_a_late_retry_never_wins_and_nothing_changes_after_finishing(world):
    attempt = start_exam(world, world.sm)
    right = right_response(attempt.answers.first().key)
    outcomes = [save(attempt, right, 2), save(attempt, None, 1), save(attempt, right, 2)]
    assert outcomes == ["saved", "superseded", "saved"]
    assert finish(actor=world.sm, attempt=attempt).result.score == 1
    assert code_of(save, attempt, None, 3) == "already_finished"


def test_after_the_grace_an_answer_is_kept_but_not_counted(world, time_machine):
    attempt = start_exam(world, world.sm)
    right = right_response(attempt.answers.first().key)
    time_machine.move_to(attempt.deadline + timedelta(seconds=30), tick=False)
    assert (save(attempt, None, 1), mark_abandoned()) == ("saved", 0)
    time_machine.shift(1)
    assert save(attempt, right, 2) == "late"
    time_machine.shift(timedelta(minutes=30))
    assert (mark_abandoned(), mark_abandoned()) == (1, 0)
    assert attempt.answers.first().late_response == right
    assert [exam.percent for exam in evidence.exams_of(world.sm)] == [0]


def test_statement_counts(world, exam, practice, django_assert_max_num_queries):
    person, sitting = world.sm, open_sitting(actor=world.ti, quiz=exam)
    with django_assert_max_num_queries(19):
        attempt = start(actor=person, quiz=exam, code=sitting.code)
    with django_assert_max_num_queries(1):
        save(attempt, None, 1)
    # A pass, since a failure also opens a development plan.
    answer_rightly(attempt, attempt.answers.all()[1:])
    with django_assert_max_num_queries(12):
        finish(actor=person, attempt=attempt)


def test_only_a_recent_supervised_pass_of_ones_own_is_evidence(world, practice, time_machine):
    sm = world.sm
    failed, passed = sit_exam(world, sm, passing=False), sit_exam(world, sm)
    entries = Entry.objects.count()
    practised = start(actor=sm, quiz=practice)
    answer_rightly(practised, practised.answers.all())
    assert finish(actor=sm, attempt=practised).percent == 100
    assert Entry.objects.count() == entries
    assert evidence.exams_of(sm) == [passed, failed]
    assert code_of(evidence.check, failed, sm) == "exam_not_passed"
    assert code_of(evidence.check, practised, sm) == "exam_not_supervised"
    assert code_of(evidence.check, passed, world.mts) == "exam_of_another"
    time_machine.move_to(passed.finished_at + timedelta(days=90), tick=False)
    evidence.check(passed, sm)
    assert evidence.usable_for([sm]) == {sm.pk: [passed]}
    time_machine.shift(timedelta(days=1))
    assert code_of(evidence.check, passed, sm) == "exam_too_old"
    assert evidence.usable_for([sm]) == {sm.pk: []}


def test_demo_staff_score_what_is_asked(world):
    demo.prepare(instructor=world.instructor, ti=world.ti)
    assert [demo.sit(world.sm, share_right=share).percent for share in (0.4, 0.9)] == [40, 90]
