from datetime import timedelta

import pytest

from quizzes.attempts.models import Attempt
from quizzes.bank.marking import right_response
from tests.pages import text_of
from tests.quizzes.steps import right_fields, sit_exam, start_exam


def test_an_older_page_does_not_blank_saved_answers(world, client_of):
    attempt = start_exam(world, world.sm)
    client, url = client_of(world.sm), attempt.get_absolute_url()
    client.post(url, {"sequence": 1, **right_fields(attempt)})
    assert "10 of 10 saved" in text_of(client.post(url, {"sequence": 1}, follow=True))
    assert client.post(url, {"sequence": "x"}).status_code == 400
    assert "Passed: 100%" in text_of(client.post(f"{url}finish/", follow=True))


def test_a_form_sent_after_the_deadline_is_kept_as_late(world, client_of, time_machine):
    attempt = start_exam(world, world.sm)
    time_machine.move_to(attempt.deadline + timedelta(minutes=31))
    posted = {"sequence": 1, "finish": "", **right_fields(attempt)}
    text = text_of(client_of(world.sm).post(attempt.get_absolute_url(), posted, follow=True))
    assert "Failed: 0%" in text
    assert "kept but not counted: 1, 2, 3" in text


def test_who_sees_a_result_and_its_answers(world, client_of):
    url = sit_exam(world, world.sm).get_absolute_url()
    for outsider in (world.mts, world.other.ti, world.instructor):
        assert client_of(outsider).get(url).status_code == 404
    readers = (world.sm, world.ti, world.keeper)
    assert ["Answer given" in text_of(client_of(each).get(url)) for each in readers] == [True, True, False]
    assert client_of(world.ti).post(url, {"sequence": 9}).status_code == 403


def test_nothing_gives_away_keys_during_an_exam(world, practice, client_of, api_of):
    earlier = sit_exam(world, world.sm)
    attempt = start_exam(world, world.sm)
    api = api_of(world.sm)
    assert "Answer given" not in text_of(client_of(world.sm).get(earlier.get_absolute_url()))
    for each in (earlier, attempt):
        assert api.get(f"/api/v1/attempts/{each.pk}/review/").status_code == 409
    assert api.post("/api/v1/attempts/", {"quiz": practice.pk}).json()["error"]["code"] == "exam_running"
    paper = api.get(f"/api/v1/attempts/{attempt.pk}/paper/").content.decode()
    assert not any(
        f'"{name}"' in paper for name in ("key", "right", "value", "accepted", "explanation", "mark")
    )


def test_an_exam_through_the_api(world, exam, api_of, django_assert_max_num_queries):
    examiner, api = api_of(world.ti), api_of(world.sm)
    assert {quiz["mode"] for quiz in api.get("/api/v1/quizzes/").json()["results"]} == {"practice", "exam"}
    assert api.post("/api/v1/sittings/", {"quiz": exam.pk}).status_code == 403
    sitting = examiner.post("/api/v1/sittings/", {"quiz": exam.pk}).json()
    started = api.post("/api/v1/attempts/", {"quiz": exam.pk, "code": sitting["code"]}).json()
    url = f"/api/v1/attempts/{started['id']}/"
    for answer in Attempt.objects.get().answers.all():
        body = {"position": answer.position, "response": right_response(answer.key), "sequence": 1}
        with django_assert_max_num_queries(5):
            assert api.post(f"{url}answers/", body).json() == {"outcome": "saved"}
    assert examiner.post(f"{url}answers/", body).status_code == 404
    assert api.post(f"{url}finish/").json()["result"]["percent"] == 100
    assert api.get(f"{url}review/").json()["error"]["code"] == "sitting_not_over"
    assert examiner.get("/api/v1/attempts/", {"sitting": sitting["id"]}).json()["count"] == 1
    assert examiner.post(f"/api/v1/sittings/{sitting['id']}/close/").json()["is_open"] is False
    assert [row["mark"] for row in api.get(f"{url}review/").json()["results"]] == [1] * 10


@pytest.mark.parametrize(("mode", "review"), [("exam", "after_sitting"), ("practice", "on_finishing")])
def test_a_new_exams_keys_wait_for_the_end_of_the_sitting(world, exam, api_of, mode, review):
    terms = {"title": "Trial", "mode": mode, "minutes": 10, "parts": [{"questions": 2}]}
    assert api_of(world.instructor).post("/api/v1/quizzes/", terms).json()["review"] == review
