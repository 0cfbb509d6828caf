from datetime import timedelta
from random import Random

from core.dates import today
from quizzes.attempts.blueprints.shortfalls import Outlook, starved_by
from quizzes.attempts.models import Quiz
from quizzes.attempts.papers.draw import draw
from quizzes.scenarios import registry
from quizzes.scenarios.services import review
from tests.core.notices.steps import standing
from tests.pages import text_of
from tests.quizzes.blueprints.steps import set_exam, told
from tests.quizzes.rulebook.steps import draft, published
from tests.quizzes.shipped_rows import load_shipped


def test_the_shipped_exams_fill_with_or_without_scenarios(world, exam, django_assert_max_num_queries):
    exams = list(Quiz.objects.filter(mode="exam").prefetch_related("parts"))
    assert [Outlook().of(quiz) for quiz in exams] == [[]] * 5
    for scenario in registry.everything():
        review(actor=world.instructor, code=scenario.code, keep=True)
    with django_assert_max_num_queries(5 * 5):
        assert [len(draw(quiz, quiz.cadre, Random(1))) for quiz in exams] == [10, 40, 25, 20, 15]


def test_a_warning_says_whether_approval_would_cure_it(world, client_of):
    load_shipped()
    # The bank has 22 questions on this rule for a station master.
    [curable] = Outlook().of(quiz := set_exam(world.ti, questions=22))
    [incurable] = Outlook().of(set_exam(world.ti, questions=23))
    assert (curable.available, curable.approval_cures, incurable.approval_cures) == (0, True, False)
    assert "Approve questions" in text_of(client_of(world.instructor).get(quiz.blueprint_url))


def test_a_slip_names_the_quizzes_that_it_starves_and_tells_their_owners(world, exam, client_of):
    starved, spared = set_exam(world.ti), set_exam(world.other.ti, "SR 168(II)", title="Spared")
    slip = draft(world, days=10)
    assert {starved, spared, exam} & set(starved_by(slip)) == {starved}
    assert "Ballast" in text_of(client_of(world.instructor).get(f"{slip.get_absolute_url()}preview/"))
    assert Outlook().of(starved) == []
    published(world, slip)
    [short] = Outlook().of(starved)
    assert (short.from_day, short.available) == (today() + timedelta(days=10), 0)
    assert set(told("quiz.starved")) == {world.ti, world.instructor}


def test_the_notice_of_a_starved_quiz_ends_when_it_asks_for_other_questions(world, exam):
    quiz = set_exam(world.ti)
    published(world, draft(world, days=10))
    assert standing(world.ti, "quiz.") == ["starved"]
    quiz.parts.update(rule=None)
    assert standing(world.ti, "quiz.") == []
