import pytest

from core.errors import Refusal
from quizzes.attempts.blueprints.queries import candidates
from quizzes.attempts.blueprints.services import assign, take_back
from quizzes.attempts.exams.queries import due_for
from quizzes.attempts.models import Quiz
from tests.pages import text_of
from tests.quizzes.blueprints.steps import set_exam, told
from tests.quizzes.steps import sit_exam


def test_a_section_is_told_once_and_only_its_cadre(world, exam):
    quiz, _others = set_exam(world.instructor, assigned_only=True), (world.mts, world.other.sm)
    assert quiz not in Quiz.objects.set_for(world.sm)
    assert assign(actor=world.instructor, quiz=quiz, places=[world.section]) == 1
    assert assign(actor=world.instructor, quiz=quiz, places=[world.section]) == 0
    assert (told("quiz.assigned"), due_for(world.sm)) == ([world.sm], [quiz])
    take_back(actor=world.instructor, assignment=quiz.assignments.get())
    assert quiz not in Quiz.objects.set_for(world.sm)


def test_a_ti_assigns_only_within_their_scope_and_shuts_nobody_out(world, exam):
    for beyond in ({"people": [world.other.sm]}, {"places": [world.other.station]}, {}):
        with pytest.raises(Refusal):
            assign(actor=world.ti, quiz=exam, **beyond)
    assign(actor=world.ti, quiz=exam, people=[world.sm])
    assert exam in Quiz.objects.set_for(world.other.sm)
    assert not candidates(world.other.ti, exam)


def test_only_a_paper_finished_since_the_call_answers_it(world, exam, client_of):
    sit_exam(world, world.sm)
    client, url = client_of(world.ti), exam.blueprint_url
    client.post(f"{url}assign/", {"person": world.sm.employee_id, "others": world.mts.employee_id})
    assert "Start exam" in text_of(client_of(world.sm).get("/"))
    sit_exam(world, world.sm)
    assert {each: each.sat for each in candidates(world.ti, exam)} == {world.sm: True, world.mts: False}
    assert "100% Passed" in text_of(client.get(f"{url}assigned/?sat=yes"))
    assert due_for(world.sm) == []
    assert assign(actor=world.ti, quiz=exam, people=[world.sm, world.mts]) == 1
