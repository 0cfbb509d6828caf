from random import Random

import pytest

from core.dates import today
from core.errors import Refusal
from quizzes.attempts.blueprints.shortfalls import Outlook
from quizzes.attempts.blueprints.terms import Part
from quizzes.attempts.papers.draw import draw
from quizzes.bank.models import Question
from quizzes.rulebook.models import Rule
from quizzes.scenarios import registry
from quizzes.scenarios.services import review
from tests.pages import text_of
from tests.quizzes.blueprints.steps import set_exam

RULE = "SR 93(1)/1"
pytestmark = pytest.mark.usefixtures("exam")


def keep_back(count):
    common = Question.objects.filter(key__startswith=RULE, current__cadres=[]).order_by("pk")
    Question.objects.filter(pk__in=list(common.values_list("pk", flat=True))[:count]).update(exam_only=True)


def test_the_pattern_says_how_much_of_its_pool_practice_shows(world, client_of, api_of):
    quiz = set_exam(world.instructor, RULE)
    keep_back(4)
    pool = api_of(world.instructor).get(f"/api/v1/quizzes/{quiz.pk}/pool/").json()
    assert pool == {"questions": 16, "in_practice": 12, "exam_only": 4, "scenarios": 0}
    assert "12 of its 16 approved questions (75%)" in text_of(
        client_of(world.instructor).get(quiz.blueprint_url)
    )


def test_every_paper_holds_the_share_or_is_refused(world, client_of):
    parts = [Part(None, 3), Part(Rule.objects.get(reference=RULE), 2)]
    quiz = set_exam(world.instructor, parts=parts, exam_only_share=61)
    keep_back(3)
    [short] = Outlook().of(quiz)
    assert (short.of_share, short.available, short.wanted, short.approval_cures) == (True, 3, 4, False)
    assert "Exam-only share: 3 of 4 today" in text_of(client_of(world.instructor).get(quiz.blueprint_url))
    with pytest.raises(Refusal, match="for exams only"):
        draw(quiz, "sm", Random(0))

    keep_back(4)
    assert Outlook().of(quiz) == []
    for seed in range(12):
        paper = [each.version.question for each in draw(quiz, "sm", Random(seed))]
        assert (len(set(paper)), sum(each.exam_only for each in paper)) == (5, 4)


def test_scenarios_count_towards_the_share(world):
    quiz = set_exam(world.instructor, parts=[Part(None, 2, 2)], exam_only_share=50)
    assert [each.of_share for each in Outlook().of(quiz)] == [True]
    for standing in registry.standings_on(today()):
        review(actor=world.instructor, code=standing.scenario.code, keep=True)
    assert Outlook().of(quiz) == []
    assert sum(bool(each.scenario) for each in draw(quiz, "sm", Random(0))) == 2


@pytest.mark.parametrize("terms", [{"exam_only_share": 101}, {"exam_only_share": 10, "mode": "practice"}])
def test_a_share_that_cannot_be_is_refused(world, terms):
    with pytest.raises(Refusal) as refusal:
        set_exam(world.instructor, **terms)
    assert refusal.value.field == "exam_only_share"
