from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from core.audit.services import verify
from core.audit.verification import faults
from quizzes.attempts.exams.services import finish
from quizzes.attempts.models import Attempt
from quizzes.bank import pictures
from quizzes.bank.content import Words
from quizzes.bank.services import Draft, approve, edit
from tests.pages import text_of
from tests.quizzes.regrading.steps import Exam
from tests.quizzes.steps import sit_exam


@pytest.mark.parametrize("length", [3, 60])
def test_finishing_takes_few_statements_whatever_the_length(world, length, django_assert_max_num_queries):
    attempt = Exam(world, length).answer(world.sm, "red " * length)
    with django_assert_max_num_queries(25):
        finish(actor=world.sm, attempt=attempt)


def test_the_result_page_takes_as_many_statements_for_a_long_paper(world, client_of):
    short = Exam(world).sit(world.sm, "red red white")
    long, client, counts = sit_exam(world, world.sm), client_of(world.ti), []
    for attempt in (short, short, long):
        with CaptureQueriesContext(connection) as statements:
            page = client.get(attempt.get_absolute_url())
        counts.append(len(statements))
    assert counts[1] == counts[2]
    for answer in long.answers.exclude(version=None):
        assert f"Read {answer.version.reference}" in text_of(page)


def test_the_result_says_how_the_paper_was_sat(world, client_of):
    attempt = Exam(world).sit(world.sm, "red red white")
    Attempt.objects.update(printed=True, extra_minutes=10)
    text = text_of(client_of(world.sm).get(attempt.get_absolute_url()))
    assert "entered by the examiner" in text
    assert "Time added by the examiner: 10 min" in text


@pytest.mark.parametrize(
    "change", [{"response": [9]}, {"mark": 0}, {"key": {"right": [9]}}, {"voided": True}]
)
def test_the_audit_finds_an_answer_altered_after_marking(world, change):
    attempt = Exam(world).sit(world.sm, "red red red")
    assert list(faults()) == []
    attempt.answers.filter(position=2).update(**change)
    assert list(faults()) == [f"Exam {attempt.pk} was altered after it was marked."]


def test_an_altered_exam_is_reported_in_both_languages_and_as_the_candidates(world):
    attempt = Exam(world).sit(world.sm, "red red red")
    attempt.answers.update(mark=0)
    finding = verify().findings.get()
    assert finding.about_id == world.sm.pk
    assert "was altered" in finding.text
    assert "परीक्षा" in finding.text_hi


def test_pictures_are_seen_by_those_who_may_review_the_paper(world):
    exam, name = Exam(world), f"{'a' * 64}.png"
    version = exam.versions[0]
    draft = Draft(replace(version.content, stem=Words("Signal 0?", picture=name)))
    approve(actor=world.principal, versions=[edit(actor=world.instructor, version=version, draft=draft)])
    exam.sit(world.sm, "red")
    readers = [world.sm, world.ti, world.snt, world.keeper, world.other.ti, world.mts]
    assert [pictures.may_see(reader, name) for reader in readers] == [True] * 3 + [False] * 3
