"""The pool that a process keeps is the pool that it would read."""

import re
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from core.dates import today
from core.errors import Refusal
from quizzes.attempts.papers.draw import deal_paper
from quizzes.attempts.papers.prepared import SOURCES, pool_on
from quizzes.attempts.papers.question_pool import QuestionPool
from quizzes.bank.content import Content, Key, Words
from quizzes.bank.models import Question, QuestionVersion
from quizzes.bank.services import Draft, add_questions, approve, bring_back, retire
from quizzes.rulebook.models import Book
from quizzes.scenarios import registry
from quizzes.scenarios.services import review
from tests.quizzes.regrading.steps import COLOURS, Exam
from tests.quizzes.rulebook.steps import draft, published


def held(pool):
    scenarios = [(each.scenario.code, each.version.pk, each.is_confirmed) for each in pool.scenarios]
    return sorted(pool.questions), sorted(pool.stand_ins), scenarios


def test_each_change_shows_at_once_with_nobody_told(world, exam):
    actor, code = world.instructor, registry.everything()[0].code
    one = QuestionVersion.objects.live_on(today()).order_by("pk")[:1]
    [version], new = one, Draft(Content("single", Words("New?"), COLOURS, Key(right=(0,))))
    slip = draft(world)
    changes = [
        lambda: retire(actor=actor, versions=[version]),
        lambda: bring_back(actor=actor, versions=[version]),
        lambda: add_questions(actor=actor, drafts=[new]),
        lambda: approve(actor=world.principal, versions=QuestionVersion.objects.filter(text="New?")),
        lambda: review(actor=actor, code=code, keep=True),
        lambda: review(actor=actor, code=code, keep=False),
        lambda: Question.objects.filter(current=version).update(exam_only=True),
        lambda: published(world, slip),
        lambda: Book.objects.update(in_exams=False),
    ]
    for change in changes:
        before = held(pool_on(today()))
        change()
        assert held(pool_on(today())) == held(QuestionPool.on(today())) != before


def test_a_slip_shows_on_its_day_though_nothing_is_written(world, exam):
    published(world, draft(world, days=1))
    before, tomorrow = held(pool_on(today())), today() + timedelta(days=1)
    assert held(pool_on(tomorrow)) == held(QuestionPool.on(tomorrow)) != before


def test_an_unchanged_bank_takes_one_statement(exam, django_assert_num_queries):
    pool = pool_on(today())
    with django_assert_num_queries(1):
        assert pool_on(today()) is pool


def test_a_pool_read_across_a_change_is_not_kept(world, monkeypatch):
    version, read = Exam(world).versions[0], QuestionPool.on

    def overtaken(day):
        retire(actor=world.instructor, versions=[version])
        return read(day)

    pool_on(today() - timedelta(days=1))
    with monkeypatch.context() as patch:
        patch.setattr(QuestionPool, "on", overtaken)
        pool_on(today())
    bring_back(actor=world.instructor, versions=[version])
    assert version.pk in [each.pk for each in pool_on(today()).questions]


def test_the_very_next_paper_follows_the_bank_and_the_pattern(world):
    exam = Exam(world)

    def asked():
        return {line["version_id"] for line in deal_paper(exam.quiz, world.sm)[1]}

    assert len(asked()) == 3
    retire(actor=world.instructor, versions=exam.versions[:1])
    with pytest.raises(Refusal, match="Too few questions"):
        asked()
    exam.quiz.parts.update(questions=2)
    assert asked() == {each.pk for each in exam.versions[1:]}


def test_every_column_that_chooses_the_pool_is_watched(exam):
    with CaptureQueriesContext(connection) as statements:
        QuestionPool.on(today())
    conditions = " ".join(each["sql"].partition(" FROM ")[2] for each in statements)
    watched = {model._meta.get_field(name).column for model, names in SOURCES.items() for name in names}
    # Who reviewed a scenario is read with it, and no paper uses that.
    assert set(re.findall(r'\."(\w+)"', conditions)) - watched == {"id", "by_id"}
