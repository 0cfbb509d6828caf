import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from core.audit.models import Entry
from quizzes.bank.content import TRUE_AND_FALSE, Content, Key, Words
from quizzes.bank.models import QuestionVersion
from quizzes.bank.pictures import may_see
from quizzes.bank.question_types import Type
from quizzes.practice.models import Memory, Turn
from tests.pages import text_of
from tests.quizzes.practice.steps import explains, play, right_fields
from tests.quizzes.shipped_rows import load_shipped

ASKED, ASPECTS = Words("Which?"), (Words("Red"), Words("Yellow"), Words("Green"))
EVERY_TYPE = [
    Content(Type.SINGLE, ASKED, ASPECTS, Key(right=(1,))),
    Content(Type.MULTIPLE, ASKED, ASPECTS, Key(right=(0, 2))),
    Content(Type.TRUE_FALSE, ASKED, TRUE_AND_FALSE, Key(right=(1,))),
    Content(Type.NUMERIC, ASKED, key=Key(value="15")),
    Content(Type.SHORT, ASKED, key=Key(accepted=(Words("Guard"),))),
    Content(Type.MATCHING, ASKED, ASPECTS, Key(matches=(Words("Stop"), Words("Caution"), Words("Go")))),
    Content(Type.ORDERING, ASKED, ASPECTS),
]


def test_a_round_runs_from_one_tap_to_a_clear_end_outside_the_ledger(world, exam, client_of):
    client = client_of(world.sm)
    entries = Entry.objects.count()
    for number in range(1, 9):
        page = client.get("/practice/")
        turn = page.context["turn"]
        assert f"Question {number}/8" in text_of(page)
        assert not explains(page, turn)
        fields = right_fields(turn, number) if number > 2 else {"unknown": ""}
        feedback = client.post(turn.get_absolute_url(), fields, follow=True)
        assert explains(feedback, turn)
        assert turn.clause.get_absolute_url() in feedback.content.decode()
    assert "Done for today 6 of 8 right." in text_of(client.get("/practice/"))
    assert "Done for today6 of 8 right." in text_of(client.get("/quizzes/"))
    assert "Wrong last time" in text_of(client.get("/practice/mastery/"))
    assert (Memory.objects.count(), Entry.objects.count()) == (8, entries)

    client.post("/practice/")
    assert "Question 1/8 Wrong last time" in text_of(client.post("/practice/", follow=True))
    assert Turn.objects.count() == 16


@pytest.mark.parametrize("content", EVERY_TYPE, ids=lambda content: content.type)
def test_each_type_is_sent_back_when_blank_and_marked_when_answered(world, write, client_of, content):
    write(content=content)
    client = client_of(world.sm)
    turn = client.get("/practice/").context["turn"]
    assert client.post(turn.get_absolute_url()).context["error"].code == "incomplete"
    assert not Memory.objects.exists()
    page = client.post(turn.get_absolute_url(), right_fields(turn, 1), follow=True)
    assert "Question 1/1 Right" in text_of(page)


def test_what_is_no_number_is_kept_to_be_mended(world, write, client_of):
    write(content=EVERY_TYPE[3])
    client = client_of(world.sm)
    url = client.get("/practice/").context["turn"].get_absolute_url()
    page = client.post(url, {"q1": "fifteen"})
    assert "Type a number" in text_of(page)
    assert 'value="fifteen"' in page.content.decode()
    assert client.post(url, {"q1": "१५"}, follow=True).context["turn"].right


def test_a_reload_keeps_the_question_and_a_second_answer_changes_nothing(world, write, client_of):
    write()
    client = client_of(world.sm)
    turn = client.get("/practice/").context["turn"]
    assert client.get("/practice/").context["turn"] == turn
    assert not explains(client.get(turn.get_absolute_url(), follow=True), turn)
    client.post(turn.get_absolute_url(), {"q1": 1 - turn.key["right"][0]})
    before = Memory.objects.get().recall
    page = client.post(turn.get_absolute_url(), right_fields(turn, 1), follow=True)
    assert "Answer given Green Right answer Red" in text_of(page)
    assert Memory.objects.get().recall == before
    assert not explains(client_of(world.ti).get(turn.get_absolute_url(), follow=True), turn)


def test_an_unapproved_shipped_question_is_marked_as_model_written(world, client_of):
    load_shipped()
    assert "Model-written" in text_of(client_of(world.sm).get(play(world.sm)[0].get_absolute_url()))


def test_a_picture_is_served_to_someone_who_was_dealt_its_question(world, write, client_of):
    name = "a" * 64 + ".png"
    write()
    QuestionVersion.objects.update(picture=name)
    client_of(world.sm).get("/practice/")
    assert (may_see(world.sm, name), may_see(world.mts, name)) == (True, False)


def test_an_empty_bank_says_what_to_do(world, client_of):
    for url in ("/practice/", "/practice/mastery/"):
        assert "Tell an instructor" in text_of(client_of(world.sm).get(url))


def test_pages_take_no_more_statements_as_the_bank_and_the_memory_grow(world, write, client_of):
    client = client_of(world.sm)

    def statements():
        url = play(world.sm, more=True)[0].get_absolute_url()
        with CaptureQueriesContext(connection) as queries:
            for each in (url, "/practice/", "/practice/mastery/"):
                client.get(each)
        return len(queries)

    write()
    few = statements()
    for number in range(12):
        write(f"Question {number}")
    assert statements() <= few
