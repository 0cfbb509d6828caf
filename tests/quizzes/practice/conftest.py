import pytest

from quizzes.bank.content import Content, Key, Words
from quizzes.bank.question_types import Type
from quizzes.bank.services.writing import Draft, add_questions
from quizzes.rulebook.models import Book, Clause, Rule
from tests.quizzes.bank.steps import add_text


@pytest.fixture
def rule(db):
    """The only rule of a made-up book, so that no shipped question or scenario comes."""
    rule = Rule.objects.create(book=Book.objects.create(code="T", title="Test"), reference="TR 1")
    add_text(rule, {"(a)": "A made-up clause."})
    return rule


@pytest.fixture
def write(world, rule):
    def add(text="Which signal?", content=None, **details):
        options, why = (Words("Red"), Words("Green")), Words(f"Because of {text}")
        content = content or Content(Type.SINGLE, Words(text), options, Key(right=(0,)), why)
        draft = Draft(content, **{"clause": Clause.objects.filter(version__rule=rule).first()} | details)
        return add_questions(actor=world.instructor, drafts=[draft])[0]

    return add
