from datetime import timedelta

import pytest

from quizzes.attempts.exams.services import finish
from quizzes.attempts.models import Quiz, Review
from quizzes.attempts.sittings.services import close_sitting
from quizzes.bank.models import Question
from quizzes.practice.progress import mastery_by_rule
from quizzes.practice.services import answer, open_round
from tests.pages import text_of
from tests.quizzes.practice.steps import explains, play
from tests.quizzes.steps import answer_rightly, start_exam


def two_mistakes(world, exam, review):
    Quiz.objects.filter(pk=exam.pk).update(review=review)
    attempt = start_exam(world, world.sm, exam)
    answers = list(attempt.answers.all())
    missed = [each for each in answers if each.version_id][:2]
    answer_rightly(attempt, [each for each in answers if each not in missed])
    return finish(actor=world.sm, attempt=attempt), missed


def wrong_count(person):
    return mastery_by_rule(person)[0].wrong


def test_no_route_gives_a_key_during_an_exam(world, exam, client_of, api_of):
    client, api = client_of(world.sm), api_of(world.sm)
    done, waiting, *_ = open_round(actor=world.sm).turns.all()
    answer(actor=world.sm, turn=done, response=None)
    assert explains(client.get(done.get_absolute_url()), done)

    attempt = start_exam(world, world.sm, exam)
    pages = ["/practice/", f"/practice/rules/{done.rule_version.rule_id}/"]
    for url in [*pages, done.get_absolute_url(), waiting.get_absolute_url()]:
        for page in (client.get(url), client.post(url, {"unknown": ""})):
            assert (page.status_code, explains(page, done), explains(page, waiting)) == (409, False, False)
            assert attempt.get_absolute_url() in page.content.decode()
    refused = [
        api.post("/api/v1/practice/rounds/"),
        api.get(f"/api/v1/practice/turns/{done.pk}/feedback/"),
        *(
            api.post(f"/api/v1/practice/turns/{turn.pk}/answer/", {"response": None}, format="json")
            for turn in (done, waiting)
        ),
    ]
    assert {each.json()["error"]["code"] for each in refused} == {"exam_running"}
    assert "Practice is paused" in text_of(client.get("/practice/mastery/"))

    finish(actor=world.sm, attempt=attempt)
    assert explains(client.get(done.get_absolute_url()), done)


def test_practice_stays_paused_after_the_deadline_until_the_paper_is_marked(
    world, exam, client_of, time_machine
):
    attempt = start_exam(world, world.sm, exam)
    time_machine.move_to(attempt.deadline + timedelta(minutes=10))
    assert client_of(world.sm).get("/practice/").status_code == 409
    assert client_of(world.mts).get("/practice/").status_code == 200


def test_mistakes_in_an_exam_come_first_once_it_may_be_reviewed(world, exam):
    attempt, missed = two_mistakes(world, exam, Review.AFTER_SITTING)
    assert wrong_count(world.sm) == 0
    close_sitting(actor=world.ti, sitting=attempt.sitting)
    assert wrong_count(world.sm) == 2
    brought_back = {turn.version_id for turn in play(world.sm)[:4] if turn.reason == "wrong"}
    assert brought_back == {each.version_id for each in missed}
    assert wrong_count(world.sm) == 0


def test_an_exam_that_is_never_reviewed_leaves_no_trace(world, exam):
    attempt, _missed = two_mistakes(world, exam, Review.NEVER)
    close_sitting(actor=world.ti, sitting=attempt.sitting)
    assert mastery_by_rule(world.sm)[0].learning == 0
    assert "wrong" not in {turn.reason for turn in play(world.sm)}


def test_a_voided_or_exam_only_mistake_does_not_come_back(world, exam):
    attempt, (voided, kept) = two_mistakes(world, exam, Review.ON_FINISHING)
    attempt.answers.filter(pk=voided.pk).update(voided=True)
    Question.objects.filter(current=kept.version).update(exam_only=True)
    assert wrong_count(world.sm) == 0


@pytest.mark.parametrize("answered", [True, False])
def test_a_question_kept_for_exams_after_it_was_dealt_gives_no_key(world, write, client_of, answered):
    write()
    turn = open_round(actor=world.sm).turns.get()
    if answered:
        answer(actor=world.sm, turn=turn, response=None)
    Question.objects.update(exam_only=True)
    page = client_of(world.sm).post(turn.get_absolute_url(), {"unknown": ""}, follow=True)
    assert "taken out of practice" in text_of(page)
    assert "Which signal?" not in text_of(page)
