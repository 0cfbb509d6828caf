"""No one answer may break a paper, or hold up the others."""

import json

import pytest
from django.core.management import call_command
from django.db import connection

from quizzes.attempts.exams.services import finish
from quizzes.bank.content import Content, Key, Words
from quizzes.bank.dealing import deal
from quizzes.bank.marking import clean
from quizzes.bank.question_types import Type
from quizzes.bank.question_types.typed import LONGEST_TEXT
from tests.pages import text_of
from tests.quizzes.steps import right_fields, start_exam

SHORT, SHORT_KEY = deal(Content(Type.SHORT, stem=Words("Who?"), key=Key(accepted=(Words("SM"),))), None)


@pytest.fixture
def attempt(world):
    """Its first question is answered by typing."""
    attempt = start_exam(world, world.sm)
    attempt.paper[0] = {"position": 1, **SHORT}
    attempt.save()
    attempt.answers.filter(position=1).update(key=SHORT_KEY)
    return attempt


@pytest.mark.parametrize(
    ("typed", "kept"),
    [
        ("SM \ud83d", "SM"),
        ("\ude00S\x00M", "SM"),
        ("\ud83dSM", "SM"),
        ("\ud83d", None),
        ("SM \ud83d\ude00", "SM 😀"),
        ("x" * LONGEST_TEXT + "\ud83d", "x" * LONGEST_TEXT),
    ],
)
def test_what_cannot_be_stored_is_dropped(typed, kept):
    assert clean(SHORT, typed) == kept


def test_half_an_emoji_is_dropped_by_the_page_and_refused_by_the_api(world, attempt, client_of, api_of):
    body = json.dumps({"position": 1, "response": "SM\x00\ud83d", "sequence": 1})
    path = f"/attempts/{attempt.pk}/answers/"
    refusal = api_of(world.sm).post(f"/api/v1{path}", body, content_type="application/json")
    assert (refusal.status_code, [*refusal.json()["error"]["fields"]]) == (400, ["response"])
    reply = client_of(world.sm).post(f"/quizzes{path}", body, content_type="application/json")
    assert reply.json()["outcome"] == "saved"
    assert attempt.answers.first().response == "SM"


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL never took one")
def test_a_paper_that_already_holds_half_an_emoji_opens_and_is_marked(world, attempt, client_of):
    attempt.answers.filter(position=1).update(response="SM\ud83d")
    assert "1 of 10 saved" in text_of(client_of(world.sm).get(attempt.get_absolute_url()))
    assert finish(actor=world.sm, attempt=attempt).result.score == 1
    call_command("verify_audit")


def test_a_form_with_one_unfit_answer_saves_the_others(world, attempt, client_of):
    posted = right_fields(attempt) | {"sequence": 1, "q1": "x" * (LONGEST_TEXT + 1)}
    page = text_of(client_of(world.sm).post(attempt.get_absolute_url(), posted, follow=True))
    assert "were not saved: 1." in page
    assert "9 of 10 saved" in page


def test_an_answer_that_grows_when_it_is_tidied_can_be_sent_again(world, attempt, client_of):
    client, typed = client_of(world.sm), "\u0958" * LONGEST_TEXT
    for sequence in (1, 2):
        page = client.post(attempt.get_absolute_url(), {"sequence": sequence, "q1": typed}, follow=True)
        assert "not saved:" not in text_of(page)
        typed = attempt.answers.first().response
        assert len(typed) == 2 * LONGEST_TEXT


def test_an_overlong_list_is_refused_before_its_items_are_read(
    world, exam, api_of, django_assert_max_num_queries
):
    api, people = api_of(world.ti), [world.sm.employee_id] * 1001
    for url, body in [
        (f"quizzes/{exam.pk}/assign/", {"employee_ids": people}),
        (f"quizzes/{exam.pk}/assign/", {"places": [world.station.pk] * 1001}),
        ("printed-papers/", {"quiz": exam.pk, "employee_ids": people}),
        ("quizzes/", {"title": "Long", "mode": "practice", "parts": [{"rule": "GR 199"}] * 101}),
    ]:
        with django_assert_max_num_queries(15):
            reply = api.post(f"/api/v1/{url}", body, format="json")
        assert reply.status_code == 400
        assert "no more than 100" in reply.content.decode()


def test_a_page_of_words_pasted_as_one_name_is_refused(world, exam, client_of):
    page = client_of(world.instructor).post(f"{exam.blueprint_url}assign/", {"others": "word " * 300})
    assert "on a line of their own" in text_of(page)
