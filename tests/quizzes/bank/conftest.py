import pytest

from quizzes.bank.content import Content, Key, Words
from quizzes.bank.services import Draft, add_questions
from quizzes.rulebook.models import Book, Rule
from tests.quizzes.bank.steps import add_text


@pytest.fixture
def rule(db):
    rule = Rule.objects.create(book=Book.objects.create(code="T", title="Trial"), reference="GR 199")
    add_text(rule, {"(4)": "Go at 25 kmph", "(5)": "Whistle"})
    return rule


@pytest.fixture
def version(world, rule):
    content = Content("single", Words("How fast?", "कितनी गति?"), (Words("25"), Words("40")), Key(right=(0,)))
    draft = Draft(content, rule.versions.get().clauses.get(label="(4)"), topic="Speed", cadres=["sm"])
    return add_questions(actor=world.instructor, drafts=[draft])[0]
