import pytest
from django.urls import reverse

from core.dates import today
from core.errors import Refusal
from core.notices.models import Notice
from quizzes.attempts.models import Quiz
from quizzes.attempts.printed_papers.services import enter_answers
from quizzes.bank.content import Content, Key, Words
from quizzes.bank.references import clause_named
from quizzes.bank.services import Draft, add_questions, approve
from quizzes.rulebook.models import WORDINGS
from quizzes.rulebook.shipped import load_books
from tests.core.notices.steps import standing
from tests.pages import text_of
from tests.quizzes.printed_papers.steps import print_for, typed_rightly
from tests.quizzes.rulebook.steps import draft, published


def paper_with(world, *, on_the_rule):
    load_books()
    clause, options = clause_named("GR 199(4)").clause, (Words("yes"), Words("no"))
    drafts = [
        Draft(
            Content("single", Words(f"Is it {n}?"), options, Key(right=(0,))),
            clause if n < on_the_rule else None,
        )
        for n in range(3)
    ]
    approve(actor=world.principal, versions=add_questions(actor=world.instructor, drafts=drafts))
    quiz = Quiz.objects.create(title="Signals", mode="exam", minutes=30)
    quiz.parts.create(questions=3)
    return print_for(world, quiz, world.sm)


def counted(world, paper):
    return enter_answers(actor=world.ti, paper=paper, sat_on=today(), responses={}).result.out_of


def test_the_examiner_is_told_everywhere_and_the_old_question_does_not_count(world, client_of, api_of):
    paper, client, word = paper_with(world, on_the_rule=1), client_of(world.ti), "slip 50 changes GR 199"
    published(world, draft(world))
    assert Notice.objects.get(code="exam.papers_overtaken").recipient == world.ti
    enter = reverse("attempts:enter_paper", args=[paper.pk])
    printout = reverse("attempts:printed_papers", args=[paper.sitting_id])
    for url in (paper.sitting.get_absolute_url(), printout, enter):
        assert word in text_of(client.get(url))
    assert "Not counted" in text_of(client.post(enter, {"sat_on": today(), **typed_rightly(paper)}))
    assert word in api_of(world.ti).get(f"/api/v1/printed-papers/{paper.pk}/").json()["slips"][0]
    assert counted(world, paper) == 2


def test_a_paper_sat_before_the_slips_day_counts_whole(world):
    paper = paper_with(world, on_the_rule=3)
    published(world, draft(world, days=1))
    assert counted(world, paper) == 3


def test_a_clause_that_reads_as_before_still_counts(world):
    paper, clause = paper_with(world, on_the_rule=3), clause_named("GR 199(4)").clause
    published(world, draft(world, clauses=[{name: getattr(clause, name) for name in WORDINGS}]))
    assert counted(world, paper) == 3


def test_nobody_passes_on_what_little_is_left(world):
    paper = paper_with(world, on_the_rule=2)
    published(world, draft(world))
    with pytest.raises(Refusal, match="cannot be marked fairly"):
        counted(world, paper)


def test_the_call_to_check_papers_ends_when_none_is_left_to_sit(world):
    paper = paper_with(world, on_the_rule=1)
    published(world, draft(world))
    assert standing(world.ti, "exam.") == ["papers_overtaken"]
    counted(world, paper)
    assert standing(world.ti, "exam.") == []
