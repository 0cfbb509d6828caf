"""Scenarios in papers, and their review."""

from datetime import timedelta

import pytest
from django.utils import timezone

from core.dates import today
from core.errors import Forbidden
from quizzes.attempts.exams.services import finish, start
from quizzes.attempts.models import Quiz
from quizzes.attempts.sittings.services import open_sitting
from quizzes.rulebook.models import Rule, RuleVersion, Slip
from quizzes.scenarios import registry
from quizzes.scenarios.models import Review
from quizzes.scenarios.services import review
from tests.pages import text_of
from tests.quizzes.shipped_rows import load_shipped
from tests.quizzes.steps import answer_rightly, start_exam
from tests.refusals import refused

WIND = "SR 13(3)/1"
PAGES = "/quizzes/scenarios/"


@pytest.fixture(autouse=True)
def _shipped(world):
    load_shipped()


def quiz_of(reference, scenarios=4, **terms):
    quiz = Quiz.objects.create(title="Scenarios", **{"mode": "practice"} | terms)
    quiz.parts.create(rule=Rule.objects.filter(reference=reference).first(), scenarios=scenarios)
    return quiz


def slip_on(reference, day, change="substitute"):
    rule = Rule.objects.get(reference=reference)
    slip = Slip.objects.create(book=rule.book, number=10, in_force_on=day, published_at=timezone.now())
    return RuleVersion.objects.create(rule=rule, slip=slip, change=change, in_force_from=day, title="New")


def in_use(day):
    return {each.scenario.code for each in registry.drawable_on(day, for_exam=False)}


def posed(person, quiz):
    attempt = finish(actor=person, attempt=start(actor=person, quiz=quiz))
    return [answer.scenario for answer in attempt.answers.exclude(scenario="")]


def test_every_scenario_is_in_use_and_cites_clauses_of_the_book():
    standings = registry.drawable_on(today(), for_exam=False)
    assert len(standings) == len(registry.everything()) == 9
    for each in standings:
        labels = set(each.version.clauses.values_list("label", flat=True))
        assert {each.scenario.pose(seed).clause for seed in range(100)} <= labels, each.scenario.code


def test_every_rule_has_a_practice_quiz_and_one_covers_them_all():
    practised = set(Quiz.objects.filter(mode="practice").values_list("parts__rule", flat=True))
    assert practised == {None, *Rule.objects.values_list("pk", flat=True)}


def test_a_paper_holds_no_hint_and_its_result_explains(world, client_of):
    attempt = start(actor=world.sm, quiz=quiz_of(WIND, 12))
    answers = list(attempt.answers.all())
    for question in attempt.paper:
        assert question["type"] == "single"
        assert question["text"] != question["text_hi"]
        assert not {"scenario", "seed", "facts", "clause", "key", "explanation"} & set(question)
    assert len({answer.key["right"][0] for answer in answers}) > 1
    assert {(each.scenario, each.clause.version.slip.number, each.safety_critical) for each in answers} == {
        ("wind", 8, True)
    }
    client, explanation = client_of(world.sm), answers[0].explanation["text"]
    assert explanation not in text_of(client.get(attempt.get_absolute_url()))
    answer_rightly(attempt, answers)
    assert finish(actor=world.sm, attempt=attempt).percent == 100
    page = text_of(client.get(attempt.get_absolute_url()))
    assert explanation in page
    assert str(answers[0].clause) in page
    assert "not yet reviewed" in page


def test_the_key_of_a_shuffled_paper_is_the_rules_answer(world):
    attempt = start(actor=world.sm, quiz=quiz_of("SR 242(2)(i)", 6))
    for question, answer in zip(attempt.paper, attempt.answers.all(), strict=True):
        [right] = answer.key["right"]
        assert answer.explanation["text"].endswith(f"is {question['options'][right]['text']}.")


def test_each_scenario_for_the_cadre_has_a_turn_before_any_has_two(world):
    assert len(set(posed(world.sm, quiz_of(None, 9)))) == 9
    assert not {"wind", "following-trains"} & set(posed(world.mts, quiz_of(None, 9)))


def test_staff_may_practise_a_rule_that_asks_nothing_of_their_cadre(world):
    quiz = quiz_of("GR 218(5)")
    assert len(start(actor=world.mts, quiz=quiz).paper) > 0


def test_a_slip_takes_a_scenario_out_from_its_in_force_date():
    tomorrow = today() + timedelta(days=1)
    slip_on(WIND, tomorrow)
    assert in_use(today()) - in_use(tomorrow) == {"wind"}
    assert [each.scenario.code for each in registry.awaiting_review(tomorrow)] == ["wind"]
    assert not registry.awaiting_review(today())


def test_a_replaced_scenario_leaves_new_papers_until_confirmed_and_old_papers_stay(world):
    quiz = quiz_of(None, 9)
    earlier = start(actor=world.person(), quiz=quiz)
    slip_on(WIND, today())
    assert "wind" not in posed(world.sm, quiz)
    answer_rightly(earlier, earlier.answers.all())
    assert finish(actor=earlier.person, attempt=earlier).percent == 100
    review(actor=world.instructor, code="wind", keep=True)
    assert "wind" in posed(world.sm, quiz)


def test_a_confirmation_does_not_outlive_the_text_it_was_for(world):
    review(actor=world.instructor, code="wind", keep=True)
    slip_on(WIND, today())
    assert "wind" not in in_use(today())


def test_an_exam_uses_only_confirmed_scenarios(world):
    exam = quiz_of(WIND, mode="exam", minutes=10)
    with refused("too_few_questions"):
        open_sitting(actor=world.ti, quiz=exam)
    review(actor=world.instructor, code="wind", keep=True)
    assert [each.scenario for each in start_exam(world, world.sm, exam).answers.all()] == ["wind"] * 4


def test_questions_stand_in_for_a_retired_scenario(world, practice):
    review(actor=world.instructor, code="competency", keep=False)
    attempt = start(actor=world.sm, quiz=practice)
    assert [each.scenario for each in attempt.answers.all()] == [""] * 10


def test_a_review_is_refused_to_staff_for_a_text_not_read_and_for_a_deleted_rule(world):
    read = registry.standing_of("wind", today()).version.pk
    slip_on(WIND, today(), "delete")
    with pytest.raises(Forbidden):
        review(actor=world.ti, code="wind", keep=False)
    with refused("rule_changed"):
        review(actor=world.instructor, code="wind", keep=False, version=read)
    with refused("rule_deleted"):
        review(actor=world.instructor, code="wind", keep=True)
    with refused("no_such_scenario"):
        review(actor=world.instructor, code="fog", keep=True)
    for _ in range(2):
        review(actor=world.instructor, code="wind", keep=False)
    assert Review.objects.count() == 1


def test_an_instructor_reads_samples_and_decides_on_the_page(world, client_of):
    version, client = slip_on(WIND, today()), client_of(world.instructor)
    assert "Double stack trains in windSR 13(3)/1 · Awaiting review" in text_of(client.get(PAGES))
    assert text_of(client.get(f"{PAGES}wind/")).count("Right answer") == 5
    for decision, status in (("confirm", "In practice and exams"), ("retire", "Retired")):
        page = client.post(f"{PAGES}wind/review/", {"decision": decision, "version": version.pk}, follow=True)
        assert f"{WIND} · {status}" in text_of(page)
    assert client.post(f"{PAGES}wind/review/", {"decision": "maybe"}).status_code == 400
    assert client.get(f"{PAGES}fog/").status_code == 404


def test_candidates_see_no_samples(world, client_of, api_of):
    assert client_of(world.sm).get(f"{PAGES}wind/").status_code == 403
    assert api_of(world.sm).get("/api/v1/scenarios/wind/sample/").status_code == 403


def test_the_api_lists_samples_and_reviews(world, api_of):
    api = api_of(world.instructor)
    assert api.get("/api/v1/scenarios/").json()["count"] == 9
    assert len(api.get("/api/v1/scenarios/wind/sample/").json()["wrong"]) == 3
    for keep, standing in ((True, "in_use"), (False, "retired")):
        answer = api.post("/api/v1/scenarios/wind/review/", {"keep": keep}, format="json").json()
        assert (answer["standing"], answer["confirmed"]) == (standing, keep)
    assert api.post("/api/v1/scenarios/wind/review/", {}, format="json").status_code == 400
    assert api.get("/api/v1/scenarios/fog/").status_code == 404
