import pytest

from quizzes.attempts.models import Quiz
from tests.quizzes.steps import ready_exam


@pytest.fixture
def exam(world):
    return ready_exam(world)


@pytest.fixture
def practice(exam):
    return Quiz.objects.get(key="competency-practice")
