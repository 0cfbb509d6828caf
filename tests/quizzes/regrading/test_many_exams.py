import pytest
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from quizzes.attempts.auditing import altered_exams
from quizzes.attempts.regrading.preview import Correction
from quizzes.attempts.results import services
from quizzes.attempts.sittings.services import close_sitting
from tests.quizzes.regrading.steps import Exam, scores


def sat(exam, times, colours):
    papers = []
    for _ in range(times):
        papers.append(exam.sit(exam.world.sm, colours))
        close_sitting(actor=exam.world.ti, sitting=papers[-1].sitting)
    return papers


@pytest.mark.parametrize(
    ("colours", "after"), [("white red red red", (3, 3, True)), ("white red red white", (2, 3, True))]
)
def test_voiding_takes_as_many_statements_for_many_exams(world, colours, after):
    exam, counts = Exam(world, 4), []
    # The world makes its people when first asked, and these must outlast a rollback.
    assert world.sm != world.ti
    for times in (2, 6):
        with transaction.atomic():
            papers = sat(exam, times, colours)
            with CaptureQueriesContext(connection) as statements:
                exam.regrade(Correction(exam.versions[0]))
            counts.append(len(statements))
            assert {scores(paper)[-1] for paper in papers} == {after}
            transaction.set_rollback(True)
    assert counts[1] <= counts[0]


def test_each_batch_of_exams_is_marked_and_verifies(world, monkeypatch):
    monkeypatch.setattr(services, "EXAMS_AT_ONCE", 2)
    exam = Exam(world)
    papers = [
        paper
        for colours in ("green red red", "red red white", "white red red")
        for paper in sat(exam, 1, colours)
    ]
    exam.regrade()
    assert [[score for score, *_rest in scores(paper)] for paper in papers] == [[2, 3], [2, 1], [2, 2]]
    assert list(altered_exams()) == []
