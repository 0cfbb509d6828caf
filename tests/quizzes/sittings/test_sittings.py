from datetime import timedelta

import time_machine
from django.core.management import call_command
from django.urls import reverse
from django.utils import timezone

from core.audit.models import Entry
from core.notices.models import Notice
from quizzes.attempts import tasks
from quizzes.attempts.answers.services import save_answer
from quizzes.attempts.exams.services import start
from quizzes.attempts.models import LateDecision, Review
from quizzes.attempts.results import evidence
from quizzes.attempts.results.permissions import check_review
from quizzes.attempts.sittings.queries import late_papers_for
from quizzes.attempts.sittings.services import add_time, close_sitting, open_sitting
from tests.core.notices.steps import standing
from tests.pages import text_of
from tests.quizzes.sittings.steps import run_out
from tests.quizzes.steps import answer_rightly, sit_exam, start_exam
from tests.refusals import code_of


def with_late_answers(world, exam, minutes_ago=31):
    """Four right answers in time, and three more after the deadline."""
    attempt = start_exam(world, world.sm, exam)
    answer_rightly(attempt, attempt.answers.all()[:4])
    run_out(attempt, minutes_ago)
    answer_rightly(attempt, attempt.answers.all()[4:7])
    return attempt


def test_a_tis_code_admits_only_their_own_staff_and_an_instructors_anyone(world, exam):
    stranger = world.other.sm
    code = open_sitting(actor=world.ti, quiz=exam).code
    assert code_of(start, actor=stranger, quiz=exam, code=code) == "outside_scope"
    assert start(actor=stranger, quiz=exam, code=open_sitting(actor=world.instructor, quiz=exam).code)


def test_five_wrong_codes_stop_even_the_right_one_for_a_quarter_of_an_hour(world, exam):
    code = open_sitting(actor=world.ti, quiz=exam).code
    assert {code_of(start, actor=world.sm, quiz=exam, code="1") for _ in range(5)} == {"wrong_code"}
    assert code_of(start, actor=world.sm, quiz=exam, code=code) == "too_many_codes"
    assert start(actor=world.mts, quiz=exam, code=code)
    with time_machine.travel(timezone.now() + timedelta(minutes=15)):
        assert start(actor=world.sm, quiz=exam, code=code)


def test_the_examiner_sees_answers_saved_and_time_left(world, exam, client_of):
    attempt = start_exam(world, world.sm, exam)
    answer_rightly(attempt, attempt.answers.all()[:4])
    save_answer(actor=world.sm, attempt=attempt, position=1, response=None, sequence=2)
    assert "3 / 10 20 min" in text_of(client_of(world.ti).get(attempt.sitting.get_absolute_url()))
    assert client_of(world.other.ti).get(attempt.sitting.get_absolute_url()).status_code == 404


def test_time_is_added_only_by_the_examiner_within_a_limit_and_on_the_record(world, exam):
    attempt = start_exam(world, world.sm, exam)
    asked = {"attempt": attempt, "minutes": 10, "reason": "Power cut"}
    assert code_of(add_time, actor=world.snt, **asked) == "not_your_sitting"
    assert code_of(add_time, actor=world.ti, **asked | {"reason": " "}) == "no_reason"
    assert add_time(actor=world.ti, **asked).new_deadline == attempt.started_at + timedelta(minutes=30)
    assert code_of(add_time, actor=world.ti, **asked | {"minutes": 111}) == "too_much_time"
    assert Entry.objects.get(action="exam.time_added").about_id == world.sm.pk


def test_time_added_just_after_the_deadline_counts_the_late_answers(world, exam, client_of, api_of):
    attempt = with_late_answers(world, exam, minutes_ago=2)
    assert "Time is up" in text_of(client_of(world.ti).get(attempt.sitting.get_absolute_url()))
    url = f"/api/v1/supervised-attempts/{attempt.pk}/add-time/"
    assert api_of(world.ti).post(url, {"minutes": 1, "reason": "No signal"}).json()["saved"] == 7
    attempt.refresh_from_db()
    assert attempt.deadline > timezone.now()
    assert not attempt.answers.filter(late_response__isnull=False)


def test_no_time_is_added_to_a_marked_paper(world):
    attempt = sit_exam(world, world.sm)
    assert code_of(add_time, actor=world.ti, attempt=attempt, minutes=5, reason="x") == "paper_over"


def test_accepting_late_answers_adds_a_result_and_keeps_the_first(world, exam, client_of):
    attempt = with_late_answers(world, exam)
    close_sitting(actor=world.ti, sitting=attempt.sitting)
    for job in (tasks.mark_abandoned, tasks.tell_of_late_answers, tasks.tell_of_late_answers):
        job()
    attempt.refresh_from_db()
    client, url = client_of(world.ti), Notice.objects.get(code="exam.late_waiting", recipient=world.ti).link
    assert url in client.get(reverse("attempts:sittings")).content.decode()
    assert code_of(check_review, reader=world.ti, attempt=attempt) == "late_answers_wait"
    decision = {"accept": "yes", "reason": "Mast was down", "seen": client.get(url).context["seen"]}
    assert "More answers have arrived" in text_of(client.post(url, decision | {"seen": "older"}))
    client.post(url, decision)
    client.post(url, decision)
    assert list(attempt.results.values_list("score", "passed")) == [(4, False), (7, True)]
    assert not late_papers_for(world.ti)
    call_command("verify_audit")


def test_the_examiner_is_warned_of_seen_keys_only_once_they_could_be_seen(world, exam, client_of):
    exam.review = Review.AFTER_SITTING
    exam.save()
    attempt = with_late_answers(world, exam)
    tasks.mark_abandoned()
    client, url = client_of(world.ti), reverse("attempts:late_answers", args=[attempt.pk])
    assert "Arrived late" in text_of(client.get(url))
    assert "may have seen them" not in text_of(client.get(url))
    close_sitting(actor=world.ti, sitting=attempt.sitting)
    assert "may have seen them" in text_of(client.get(url))


def test_declined_answers_stay_on_record_and_change_nothing(world, exam, api_of):
    attempt = with_late_answers(world, exam)
    tasks.mark_abandoned()
    api, url = api_of(world.ti), f"/api/v1/supervised-attempts/{attempt.pk}/late-answers/"
    waiting = api.get(url).json()
    assert set(waiting["answers"][0]) == {"question", "response", "late_response"}
    assert api_of(world.snt).get(url).status_code == 404
    decided = api.post(url, {"accept": False, "reason": "Left the room", "seen": waiting["seen"]}).json()
    assert (decided["result"]["score"], decided["late_waiting"]) == (4, False)
    assert LateDecision.objects.filter(accepted=False).count() == 3
    assert Notice.objects.filter(code="exam.late_declined", recipient=world.sm)


def test_a_pass_is_evidence_for_ninety_days_and_only_for_its_candidate(world):
    passed = sit_exam(world, world.sm)
    assert code_of(evidence.check, attempt=passed, person=world.mts) == "exam_of_another"
    with time_machine.travel(passed.finished_at + timedelta(days=90)):
        evidence.check(passed, world.sm)
    with time_machine.travel(passed.finished_at + timedelta(days=91)):
        assert code_of(evidence.check, attempt=passed, person=world.sm) == "exam_too_old"


def test_a_principal_sees_failed_sittings_when_issuing(world, client_of):
    sit_exam(world, world.sm, passing=False)
    page = text_of(client_of(world.principal).get(reverse("certificates:issue"), {"person": world.sm.pk}))
    assert "Failed" in page
    assert "20%" in page


def test_late_answers_wait_for_the_examiner_only_until_they_are_decided(world, exam, api_of):
    attempt = with_late_answers(world, exam)
    tasks.mark_abandoned()
    tasks.tell_of_late_answers()
    assert standing(world.ti, "exam.") == ["late_waiting"]
    api, url = api_of(world.ti), f"/api/v1/supervised-attempts/{attempt.pk}/late-answers/"
    api.post(url, {"accept": False, "reason": "Left the room", "seen": api.get(url).json()["seen"]})
    assert standing(world.ti, "exam.") == []
