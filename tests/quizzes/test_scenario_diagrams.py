"""A scenario's diagram: what it may show, and where it appears."""

import json
import re
from collections import defaultdict
from xml.etree.ElementTree import fromstring, tostring

import pytest
from django.urls import reverse

from quizzes.attempts.exams.services import finish, start
from quizzes.attempts.models import Attempt, Quiz
from quizzes.practice.models import Turn
from quizzes.rulebook.models import Rule
from quizzes.scenarios.diagrams.drawing import picture
from quizzes.scenarios.services import review
from tests.quizzes.diagrams import one_of_each, posed
from tests.quizzes.printed_papers.steps import print_for
from tests.quizzes.shipped_rows import load_shipped
from tests.quizzes.steps import start_exam

FIGURE = re.compile(r"\d+(?:[.:]\d+)*½?")


def parsed(svg):
    return fromstring(svg)


def shapes(diagram):
    return tostring(parsed(picture(diagram, "en").svg)[0])


@pytest.mark.parametrize(("language", "field"), [("en", "text"), ("hi", "text_hi")])
def test_it_shows_no_option_and_no_figure_that_the_question_does_not(language, field):
    for each in posed():
        drawn = picture(each.diagram, language)
        said = " | ".join([drawn.text, *parsed(drawn.svg).itertext()])
        assert set(FIGURE.findall(said)) <= set(FIGURE.findall(getattr(each.situation, field))), said
        for option in (each.right, *each.wrong):
            assert not re.search(rf"(?<![\d.]){re.escape(getattr(option, field))}(?![\d.])", said) or (
                option is not each.right and FIGURE.search(option.text)
            ), said


def test_no_shape_moves_with_a_figure_or_a_name():
    """Only the vehicles ahead of a pushing locomotive are counted out, and the question states them."""
    found = defaultdict(set)
    for each in posed():
        name, *values = each.diagram
        kinds = [value for value in values if isinstance(value, bool | None) or str(value)[1:2].isalpha()]
        if name == "pushing":
            kinds.append(min(each.facts["vehicles"], 5))
        found[name, *kinds].add(shapes(each.diagram))
    assert {len(each) for each in found.values()} == {1}


@pytest.mark.parametrize(
    "name",
    ["loop-board", "turnout", "following-interval", "following-speed", "following-number", "extension-route"],
)
def test_the_same_shapes_serve_unlike_answers(name):
    answers = defaultdict(set)
    for each in posed():
        if each.diagram[0] == name:
            answers[shapes(each.diagram)].add(each.right)
    assert len(answers) == (2 if name == "turnout" else 1)
    assert all(len(each) > 1 for each in answers.values())


def test_it_is_kept_in_a_few_bytes_and_described_in_both_languages():
    for diagram in one_of_each():
        kept = json.dumps(diagram)
        assert len(kept) < 80
        english, hindi = (picture(json.loads(kept), language) for language in ("en", "hi"))
        assert "।" in hindi.text
        assert "।" not in english.text
        assert parsed(hindi.svg).get("aria-label") == hindi.text


def test_words_stay_words():
    assert '<b x="&">' in parsed(picture(["material-in-station", '<b x="&">']).svg).itertext()


def loop_quiz(**terms):
    load_shipped()
    quiz = Quiz.objects.create(title="Loops", **terms)
    quiz.parts.create(rule=Rule.objects.get(reference="SR 242(2)(i)"), scenarios=2)
    return quiz


def languages_drawn(response):
    assert response.status_code == 200
    return re.findall(r'class="diagram"[^>]* lang="(\w+)"', response.text)


def test_it_is_on_the_preview_the_exam_and_the_printed_paper(world, client_of, api_of):
    exam = loop_quiz(mode="exam", minutes=10)
    review(actor=world.instructor, code="loop-board", keep=True)
    assert languages_drawn(client_of(world.instructor).get("/quizzes/scenarios/wind/")) == ["en", "hi"] * 5
    sample = api_of(world.instructor).get("/api/v1/scenarios/wind/sample/").json()
    assert "double stack" in sample["diagram"]["text"]
    attempt = start_exam(world, world.sm, exam)
    assert languages_drawn(client_of(world.sm).get(attempt.get_absolute_url())) == ["en", "hi"] * 2
    printout = reverse("attempts:printed_papers", args=[print_for(world, exam, world.mts).sitting_id])
    assert languages_drawn(client_of(world.ti).get(printout)) == ["en", "hi"] * 2


def test_it_is_in_the_api_and_the_result(world, client_of, api_of):
    started = api_of(world.sm).post("/api/v1/attempts/", {"quiz": loop_quiz(mode="practice").pk}).json()
    diagram = started["paper"][0]["diagram"]
    assert parsed(diagram["svg"]).get("aria-label") == diagram["text"] != diagram["text_hi"]
    assert parsed(diagram["svg_hi"]).get("aria-label") == diagram["text_hi"]
    attempt = finish(actor=world.sm, attempt=Attempt.objects.get())
    assert languages_drawn(client_of(world.sm).get(attempt.get_absolute_url())) == ["en"] * 2


@pytest.mark.parametrize("kept", [{}, {"diagram": ["since-removed", 1]}])
def test_a_paper_with_no_diagram_to_draw_still_opens(world, client_of, api_of, kept):
    attempt = start(actor=world.sm, quiz=loop_quiz(mode="practice"))
    attempt.paper = [
        {name: each[name] for name in each if name != "diagram"} | kept for each in attempt.paper
    ]
    attempt.save()
    assert not languages_drawn(client_of(world.sm).get(attempt.get_absolute_url()))
    assert api_of(world.sm).get(f"/api/v1/attempts/{attempt.pk}/paper/").json()["paper"][0]["diagram"] is None
    finish(actor=world.sm, attempt=attempt)
    assert not languages_drawn(client_of(world.sm).get(attempt.get_absolute_url()))


def test_it_is_in_daily_practice_and_its_feedback(world, client_of, api_of):
    load_shipped()
    api, client = api_of(world.sm), client_of(world.sm)
    round_ = api.post(
        "/api/v1/practice/rounds/", {"rule": Rule.objects.get(reference="SR 242(2)(i)").pk}
    ).json()
    [turn] = [each for each in round_["turns"] if each["question"]["diagram"]]
    before = round_["turns"][: round_["turns"].index(turn)]
    for each in before:
        api.post(f"/api/v1/practice/turns/{each['id']}/answer/", {"response": None}, format="json")
    turn = Turn.objects.get(pk=turn["id"])
    assert languages_drawn(client.get(turn.round.get_absolute_url())) == ["en", "hi"]
    answered = client.post(turn.get_absolute_url(), {f"q{len(before) + 1}": "0"}, follow=True)
    assert languages_drawn(answered) == ["en"]
