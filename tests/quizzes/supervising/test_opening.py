"""An exam for every cadre is tried for each cadre before its sitting opens."""

import pytest

from quizzes.attempts.blueprints.assigning import assign
from quizzes.attempts.services.sittings import open_sitting
from quizzes.attempts.services.starting import start
from tests.quizzes.blueprints.steps import set_exam
from tests.refusals import refused


@pytest.fixture
def for_station_staff(exam):
    """Longer than the bank can fill for a controller."""
    exam.parts.update(questions=16)
    return exam


def test_a_cadre_that_the_bank_cannot_serve_is_named(world, for_station_staff):
    world.other.person("Controller")
    assert open_sitting(actor=world.ti, quiz=for_station_staff).is_open
    with refused("too_few_questions") as caught:
        open_sitting(actor=world.other.ti, quiz=for_station_staff)
    assert "for Controller." in str(caught.value)


def test_only_the_cadres_of_those_assigned_need_questions(world, exam):
    quiz = set_exam(world.instructor, "SR 13(3)/1", questions=8, cadre="", assigned_only=True)
    with refused("too_few_questions") as caught:
        open_sitting(actor=world.ti, quiz=quiz)
    assert "for MTS." in str(caught.value)
    assign(actor=world.instructor, quiz=quiz, people=[world.sm], places=[])
    assert start(actor=world.sm, quiz=quiz, code=open_sitting(actor=world.ti, quiz=quiz).code)
