import gzip
import re
from datetime import timedelta
from pathlib import Path

import pytest
from django.contrib.sessions.models import Session
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from quizzes.attempts.exams.services import finish
from quizzes.attempts.models import Attempt
from quizzes.attempts.sittings.services import open_sitting
from quizzes.attempts.tasks import mark_abandoned
from quizzes.bank.marking import right_response
from tests.pages import text_of
from tests.quizzes.steps import right_fields, start_exam


@pytest.fixture
def attempt(world, exam):
    exam.parts.update(questions=16)
    return start_exam(world, world.sm, exam)


@pytest.fixture
def client(client_of, world):
    return client_of(world.sm)


def route(attempt):
    return f"{attempt.get_absolute_url()}answers/"


def send(client, attempt, **change):
    return client.post(route(attempt), {"position": 1, **change}, content_type="application/json")


def test_every_save_takes_five_statements_at_most(attempt, client, django_assert_max_num_queries):
    for answer in attempt.answers.all():
        right = right_response(answer.key)
        for response, sequence, outcome in [
            (right, 9, "saved"),
            (right, 9, "saved"),
            (None, 8, "superseded"),
        ]:
            with django_assert_max_num_queries(5):
                reply = send(client, attempt, position=answer.position, response=response, sequence=sequence)
            assert reply.json()["outcome"] == outcome
    assert finish(actor=attempt.person, attempt=attempt).percent == 100


@pytest.mark.parametrize("length", [4, 16])
def test_starting_takes_25_statements_at_most(world, exam, client, length):
    exam.parts.update(questions=length)
    code = open_sitting(actor=world.ti, quiz=exam).code
    with CaptureQueriesContext(connection) as statements:
        assert client.post(f"/quizzes/{exam.pk}/start/", {"code": code}).status_code == 302
    assert len(statements) <= 25


def test_the_cold_page_and_its_files_are_sent_in_under_60_kb(attempt, client):
    def sent(address):
        return client.get(address, headers={"Accept-Encoding": "gzip"}).getvalue()

    page = sent(attempt.get_absolute_url())
    files = set(re.findall(r'"(/static/[^"]+)"', gzip.decompress(page).decode()))
    assert {"site.css", "paper.js", "paper-outbox.js"} <= {Path(address).name for address in files}
    sizes = [len(sent(address)) for address in files]
    assert all(sizes)
    assert len(page) + sum(sizes) < 60_000


def test_no_response_during_an_exam_depends_on_a_key(world, attempt, client, api_of, time_machine):
    time_machine.move_to(timezone.now(), tick=False)
    api, page, resource = api_of(world.sm), attempt.get_absolute_url(), f"/api/v1/attempts/{attempt.pk}/"
    right = {"position": 1, "response": right_response(attempt.answers.first().key), "sequence": 1}

    def everything():
        responses = [
            send(client, attempt, **right),
            api.post(f"{resource}answers/", right),
            api.post("/api/v1/attempts/", {"quiz": attempt.quiz_id}),
            *(client.get(page + part) for part in ("", "answers/", "finish/")),
            *(api.get(resource + part) for part in ("", "paper/", "review/")),
            api.get("/api/v1/attempts/"),
        ]
        return [re.sub(r'"[A-Za-z0-9]{64}"', "a CSRF token", each.content.decode()) for each in responses]

    before = everything()
    attempt.answers.update(key={"right": [7]}, explanation={"text": "Because."}, safety_critical=True)
    assert everything() == before


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"response": None}, "bad_change"),
        ({"response": [[0]], "sequence": 1}, "bad_change"),
        ({"response": [True], "sequence": 1}, "bad_change"),
        ({"response": None, "sequence": 2**63}, "bad_change"),
        ({"position": 0, "flagged": True}, "bad_change"),
        ({"position": 17, "flagged": True}, "no_such_question"),
        ({"response": [99], "sequence": 1}, "bad_response"),
    ],
)
def test_a_bad_change_is_refused_with_its_cause(attempt, client, change, code):
    assert send(client, attempt, **change).json()["refused"] == code


def test_only_the_candidate_reads_or_saves(world, attempt, client_of):
    for other in (client_of(world.ti), client_of(world.mts)):
        assert other.get(route(attempt)).status_code == send(other, attempt, flagged=True).status_code == 403


def test_a_printed_paper_cannot_be_answered_online(world, attempt, client, api_of):
    Attempt.objects.update(printed=True)
    page, api = attempt.get_absolute_url(), api_of(world.sm)
    responses = [
        client.get(page),
        client.post(page, {"sequence": 1}),
        client.post(f"{page}finish/"),
        send(client, attempt, response=None, sequence=1),
        api.post("/api/v1/attempts/", {"quiz": attempt.quiz_id}),
        api.post(f"/api/v1/attempts/{attempt.pk}/finish/"),
    ]
    assert [each.status_code for each in responses] == [403] * 6


def test_a_flag_leaves_the_answer_alone_and_is_listed_before_finishing(attempt, client):
    page = attempt.get_absolute_url()
    client.post(page, {"sequence": 1, "flagged": [2], **right_fields(attempt)})
    send(client, attempt, flagged=True)
    text = text_of(client.get(f"{page}finish/"))
    assert "Every question is answered" in text
    assert re.search(r"look at again: ?1 ?2 ?After", text)


def test_an_answer_sent_after_the_job_has_marked_the_paper_is_kept(attempt, client, time_machine):
    time_machine.move_to(attempt.deadline + timedelta(hours=1))
    mark_abandoned()
    right = right_response(attempt.answers.first().key)
    replies = [send(client, attempt, response=right, sequence=1).json() for _retry in range(2)]
    assert [(each["outcome"], each["over"]) for each in replies] == [("late", True)] * 2
    assert attempt.answers.values_list("late_response", "mark")[0] == (right, 0)


def test_the_sign_in_outlasts_the_exam(attempt, client, settings):
    settings.SESSION_COOKIE_AGE = 60
    Session.objects.update(expire_date=timezone.now() + timedelta(minutes=1))
    client.get(attempt.get_absolute_url())
    assert Session.objects.get().expire_date > attempt.deadline + timedelta(hours=2)


def test_an_open_paper_is_never_idle_and_its_saves_stay_cheap(
    real_sign_in, attempt, client, time_machine, django_assert_max_num_queries
):
    client.get(attempt.get_absolute_url())
    right = right_response(attempt.answers.first().key)
    time_machine.move_to(attempt.deadline - timedelta(minutes=1))
    with django_assert_max_num_queries(5):
        assert send(client, attempt, response=right, sequence=1).json()["outcome"] == "saved"
    time_machine.move_to(attempt.deadline + timedelta(hours=2, minutes=30))
    assert send(client, attempt, response=right, sequence=1).status_code == 200
