"""An exam for every cadre is tried for each cadre before its sitting opens."""

import pytest

from quizzes.attempts.blueprints.services import assign
from quizzes.attempts.exams.services import start
from quizzes.attempts.sittings.services import open_sitting
from tests.refusals import refused


@pytest.fixture
def for_station_staff(exam):
    """Longer than the bank can fill for a controller."""
    exam.parts.update(questions=16)
    return exam


def test_a_cadre_that_the_bank_cannot_serve_is_named(world, for_station_staff):
    world.other.person("Controller")
    world.other.person("SM")
    assert open_sitting(actor=world.ti, quiz=for_station_staff).is_open
    with refused("too_few_questions") as caught:
        open_sitting(actor=world.other.ti, quiz=for_station_staff)
    assert "for Controller." in str(caught.value)


def test_only_the_cadres_of_those_assigned_need_questions(world, for_station_staff):
    quiz = for_station_staff
    quiz.assigned_only = True
    quiz.save()
    controller = world.person("Controller")
    assign(actor=world.instructor, quiz=quiz, people=[world.sm], places=[])
    assert start(actor=world.sm, quiz=quiz, code=open_sitting(actor=world.ti, quiz=quiz).code)
    assign(actor=world.instructor, quiz=quiz, people=[controller], places=[])
    with refused("too_few_questions"):
        open_sitting(actor=world.ti, quiz=quiz)
