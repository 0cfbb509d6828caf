"""Exams as evidence in a case."""

import pytest

from core.dates import show_day, today
from core.errors import Refusal
from tests.competency.extensions.steps import afresh, open_case, take
from tests.pages import review_and_sign, text_of
from tests.quizzes.steps import sit_exam


def test_a_passed_exam_goes_with_the_endorsement_onto_the_certificate(world, client_of):
    case, exam = open_case(world, world.mts), sit_exam(world, world.mts)
    assert afresh(case).state == "examining"
    entered = {"action": "endorse", "examined_on": show_day(today()), "remark": "Sound", "exam": exam.pk}
    review_and_sign(client_of(world.ti), case.get_absolute_url(), entered)
    assert "100%" in text_of(client_of(world.area).get(case.get_absolute_url()))
    assert take(world.area, "grant", case).extension.endorsements.get().exam == exam


def test_a_failed_exam_is_shown_but_cannot_be_attached(world, client_of):
    case, exam = open_case(world), sit_exam(world, world.sm, passing=False)
    response = client_of(world.ti).get(case.get_absolute_url())
    assert "Failed" in text_of(response)
    assert "exam" not in response.context["form"].fields
    with pytest.raises(Refusal, match="not been passed"):
        take(world.ti, "endorse", case, exam=exam)


def test_the_exam_of_another_cannot_be_attached(world):
    with pytest.raises(Refusal, match="someone else"):
        take(world.ti, "endorse", open_case(world), exam=sit_exam(world, world.mts))
