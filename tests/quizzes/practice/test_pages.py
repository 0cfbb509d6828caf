from core.audit.models import Entry
from quizzes.practice.models import Memory, Turn
from tests.pages import text_of
from tests.quizzes.practice.steps import explains, right_fields


def test_a_round_runs_from_one_tap_to_a_clear_end_outside_the_ledger(world, exam, client_of):
    client = client_of(world.sm)
    entries = Entry.objects.count()
    for number in range(1, 9):
        page = client.get("/practice/")
        turn = page.context["turn"]
        assert f"{number} of 8" in text_of(page)
        assert not explains(page, turn)
        fields = right_fields(turn, number) if number > 2 else {"unknown": ""}
        feedback = client.post(turn.get_absolute_url(), fields, follow=True)
        assert explains(feedback, turn)
        assert turn.clause.get_absolute_url() in feedback.content.decode()
    assert "Done for today 6 of 8 right." in text_of(client.get("/practice/"))
    assert "Wrong last time" in text_of(client.get("/practice/mastery/"))
    assert (Memory.objects.count(), Entry.objects.count()) == (8, entries)

    client.post("/practice/")
    assert "1 of 8 Wrong last time" in text_of(client.post("/practice/", follow=True))
    assert Turn.objects.count() == 16
