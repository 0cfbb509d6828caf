import pytest
from django.core.management import call_command

from core.staff.models import Person
from dfcc_training.demo.results import WEAK_RULE, WEAK_STATION
from quizzes.analysis import questions
from quizzes.attempts.models import Answer, Mode
from quizzes.bank.content import Content, Key, Words
from quizzes.bank.question_types import Type
from tests.pages import text_of
from tests.quizzes.analysis.steps import COLOURS, Papers

PAGE, API = "/quizzes/analysis/questions/", "/api/v1/question-statistics/"
STEM, ORDERS = Words("Tested"), (Words("Stop"), Words("Caution"), Words("Go"))


@pytest.fixture
def read(world, api_of):
    return lambda papers, **filters: api_of(world.instructor).get(f"{API}{papers.tested.pk}/", filters).json()


def counts(shares):
    return [(share["text"], share["count"]) for share in shares]


def test_a_wrong_key_is_found_through_every_shuffle(world, read, client_of):
    papers = Papers(world)
    papers.class_of((12, ["Green"], 4), (3, ["Green"], 0), (1, ["Red"], 4), (3, ["Red"], 0), (1, None, 0))
    found = read(papers)
    assert (found["candidates"], found["facility"]) == (20, 0.2)
    # Phi of the table 1, 3, 12, 4.
    assert found["discrimination"] == pytest.approx((1 * 4 - 3 * 12) / (4 * 16 * 13 * 7) ** 0.5)
    assert counts(found["spread"]["options"]) == [("Red", 4), ("Yellow", 0), ("Green", 15)]
    assert [each["rest_percent"] for each in found["spread"]["options"]] == [None, None, 80]
    assert found["spread"]["blank"] == 1
    client = client_of(world.instructor)
    assert client.get(PAGE).context["page"][0].version == papers.tested
    for address in (PAGE + "?finding=likely_wrong_key&rule=GR+1&q=test", f"{PAGE}{papers.tested.pk}/"):
        assert "15 of 20 candidates answered “Green”" in text_of(client.get(address))


def test_a_hard_question_is_not_a_wrong_key(world, read):
    papers = Papers(world)
    papers.class_of((14, ["Green"], 1), (6, ["Red"], 4))
    assert read(papers)["finding"] == "no_doubt"
    # With the rest voided, nothing says who the strong candidates were.
    Answer.objects.exclude(version=papers.tested).update(voided=True)
    assert read(papers)["discrimination"] is None


@pytest.mark.parametrize(
    ("content", "right", "wrong", "shown"),
    [
        (
            Content(Type.NUMERIC, STEM, key=Key(value="10", unit=Words("kmph"))),
            "10",
            ["15", "१५", "15.0 kmph"],
            "15",
        ),
        (Content(Type.SHORT, STEM, key=Key(accepted=(Words("TI"),))), "ti", ["<b>sm", "<B>SM"], "<b>sm"),
        (
            Content(Type.MULTIPLE, STEM, COLOURS, Key(right=(0, 1))),
            ["Red", "Yellow"],
            [["Green", "Red"]],
            "red; green",
        ),
        (
            Content(Type.ORDERING, STEM, COLOURS),
            ["Red", "Yellow", "Green"],
            [["Yellow", "Green", "Red"]],
            "1 – yellow; 2 – green; 3 – red",
        ),
        (
            Content(Type.MATCHING, STEM, COLOURS, Key(matches=ORDERS)),
            {"Red": "Stop", "Yellow": "Caution", "Green": "Go"},
            [{"Red": "Caution", "Yellow": "Go", "Green": "Stop"}],
            "red – caution; yellow – go; green – stop",
        ),
    ],
    ids=["numeric", "short", "multiple", "ordering", "matching"],
)
def test_the_same_wrong_answer_is_counted_together(world, read, client_of, content, right, wrong, shown):
    papers = Papers(world, content)
    papers.class_of(*((18 // len(wrong), each, 1) for each in wrong), (2, right, 0))
    found = read(papers)
    [(text, count)] = counts(found["spread"]["wrong"])
    assert text.lower().startswith(shown)
    assert (count, found["spread"]["key"]["count"], found["finding"]) == (18, 2, "likely_wrong_key")
    assert shown in text_of(client_of(world.instructor).get(f"{PAGE}{papers.tested.pk}/")).lower()


def test_only_first_answers_that_stand_are_counted_and_too_few_gives_no_figures(world, read, monkeypatch):
    papers = Papers(world)
    papers.sit(["Green"], 0, world.sm, Mode.PRACTICE)
    papers.sit(["Red"], 4, world.sm)
    papers.class_of((2, ["Red"], 1))
    papers.sit(["Red"], 4).answers.update(voided=True)
    found = read(papers)
    assert (found["candidates"], found["finding"]) == (3, "too_few")
    assert found["facility"] is found["discrimination"] is found["spread"] is None
    assert read(papers, mode="practice")["candidates"] == 1
    monkeypatch.setattr(questions, "LATEST_CANDIDATES", 2)
    assert read(papers)["candidates"] == 2


def test_only_approvers_with_no_exam_running_see_any_of_it(world, client_of, api_of):
    papers = Papers(world)
    one, cell = f"{papers.tested.pk}/", f"places/{world.station.pk}/rules/{papers.rule.pk}/"
    papers.begin(world.instructor)
    for reader, status in ((world.ti, 403), (world.sm, 403), (world.instructor, 409)):
        assert {client_of(reader).get(PAGE + end).status_code for end in ("", one)} == {status}
        assert {api_of(reader).get(API + end).status_code for end in ("", one)} == {status}
    for end in ("", cell):
        assert "exam in progress" in text_of(client_of(world.instructor).get("/quizzes/analysis/" + end))


@pytest.mark.slow
def test_the_demo_has_a_weak_rule_and_a_wrong_key(db, api_of):
    call_command("demo", "--no-serve")
    api = api_of(Person.objects.get(username="instructor"))
    weakest = min(api.get("/api/v1/heat-map/").json()["results"], key=lambda cell: cell["percent"] or 100)
    assert (weakest["rule"], weakest["band"]) == (WEAK_RULE, "weak")
    assert WEAK_STATION in weakest["place_name"]
    first = api.get(API, {"finding": "likely_wrong_key"}).json()["results"][0]
    assert first["text"].startswith("Made up")
