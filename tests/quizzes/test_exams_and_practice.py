"""The first page of this part, and its agreement with the pages that it leads to."""

from datetime import timedelta

from quizzes.attempts.exams.services import finish, start
from quizzes.attempts.sittings.services import close_sitting
from tests.pages import text_of
from tests.quizzes.steps import start_exam

PAGE = "/quizzes/"


def test_staff_see_a_few_practice_tests_and_can_ask_for_all(world, exam, client_of):
    client = client_of(world.sm)
    few, every = client.get(PAGE), client.get(PAGE, {"all": 1})
    assert few.context["title"] == "Practice"
    assert few.context["tests"] == every.context["tests"][:5]
    assert f"Show all {len(every.context['tests'])} tests" in text_of(few)
    assert "Show all" not in text_of(every)


def test_an_examiner_sees_exams_and_can_go_on_to_practice(world, exam, client_of):
    client = client_of(world.instructor)
    assert client.get(PAGE).context["title"] == "Exams"
    assert client.get(PAGE, {"show": "practice"}).context["tests"]


def test_a_test_with_no_tries_left_is_not_offered(world, practice, client_of):
    practice.tries = 1
    practice.save()
    client = client_of(world.sm)
    assert practice in client.get(PAGE, {"all": 1}).context["tests"]
    finish(actor=world.sm, attempt=start(actor=world.sm, quiz=practice))
    assert practice not in client.get(PAGE, {"all": 1}).context["tests"]


def test_practice_is_not_offered_during_an_exam(world, exam, client_of):
    start_exam(world, world.sm, exam)
    text = text_of(client_of(world.sm).get(PAGE))
    assert "Practice is paused" in text
    assert "Today's practice" not in text


def test_a_paper_past_its_deadline_is_nowhere_in_progress(world, exam, client_of, time_machine):
    attempt = start_exam(world, world.sm, exam)
    time_machine.move_to(attempt.deadline + timedelta(minutes=2))
    pages = [(world.sm, PAGE), *((world.ti, each.get_absolute_url()) for each in (attempt, attempt.sitting))]
    for reader, path in pages:
        text = text_of(client_of(reader).get(path))
        assert "Time is up" in text
        assert "In progress" not in text


def test_a_closed_session_is_in_progress_until_its_last_paper_is_in(world, exam, client_of):
    attempt, client = start_exam(world, world.sm, exam), client_of(world.ti)
    close_sitting(actor=world.ti, sitting=attempt.sitting)
    assert "In progress" in text_of(client.get("/quizzes/sittings/"))
    finish(actor=world.sm, attempt=attempt)
    assert "In progress" not in text_of(client.get("/quizzes/sittings/"))


def test_the_counter_does_not_read_as_a_score_in_hindi(world, exam, client_of):
    client, hindi = client_of(world.sm), {"Accept-Language": "hi"}
    assert "प्रश्न 1/8" in text_of(client.get("/practice/", headers=hindi))
    paper = start_exam(world, world.sm, exam).get_absolute_url()
    assert "प्रश्न 1/10" in text_of(client.get(paper, headers=hindi))
