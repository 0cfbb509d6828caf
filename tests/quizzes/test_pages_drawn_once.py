"""A paper and a result, put together from kept pieces, are what drawing them whole would give."""

import re

import pytest
from django.utils import timezone

from core.pages.once import Once
from quizzes.attempts.exams.services import finish
from quizzes.attempts.templatetags import bilingual
from quizzes.scenarios import registry
from quizzes.scenarios.services import review
from quizzes.scenarios.templatetags import diagrams
from tests.quizzes.steps import answer_rightly, start_exam


@pytest.mark.parametrize("finished", [False, True])
def test_kept_pieces_give_the_plain_page(world, exam, client_of, monkeypatch, time_machine, finished):
    time_machine.move_to(timezone.now(), tick=False)
    for scenario in registry.everything():
        review(actor=world.instructor, code=scenario.code, keep=True)
    exam.review = "on_finishing"
    exam.save()
    papers = [start_exam(world, person, exam) for person in (world.sm, world.mts)]
    for right, paper in enumerate(papers, 5):
        answer_rightly(paper, paper.answers.all()[:right])
        if finished:
            finish(actor=paper.person, attempt=paper)
            paper.answers.filter(position=right).update(voided=True)

    def pages():
        return [
            re.sub(r'"\w{64}"', "", client_of(paper.person).get(paper.get_absolute_url(), headers=asked).text)
            for paper in papers
            for asked in ({"Accept-Language": "en"}, {"Accept-Language": "hi"})
        ]

    def plainly(node, context):
        with context.push({name: value.resolve(context) for name, value in node.values.items()}):
            return node.nodelist.render(context)

    pages()
    from_pieces = pages()
    monkeypatch.setattr(Once, "render", plainly)
    monkeypatch.setattr(bilingual, "_in_both", bilingual._in_both.__wrapped__)
    monkeypatch.setattr(diagrams, "_svg", diagrams._svg.__wrapped__)
    assert from_pieces == pages()
    assert len(set(from_pieces)) == 4
    assert all('id="q5"' in page for page in from_pieces)
