import pytest

from quizzes.rulebook.shipped import load_books


@pytest.fixture
def book(db):
    load_books()
