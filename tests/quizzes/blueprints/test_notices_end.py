from quizzes.attempts.blueprints.services import assign, take_back, withdraw
from tests.core.notices.steps import standing
from tests.quizzes.regrading.steps import Exam


def test_a_call_to_sit_ends_when_it_is_answered_taken_back_or_withdrawn(world):
    exam, people = Exam(world), [world.sm, world.person(place=world.next_station), world.mts]

    def called():
        return [bool(standing(person, "quiz.")) for person in people]

    assign(actor=world.instructor, quiz=exam.quiz, people=[people[1]], places=[world.station])
    assert called() == [True, True, True]
    exam.sit(world.sm, "red")
    assert called() == [False, True, True]
    take_back(actor=world.instructor, assignment=exam.quiz.assignments.get(person=people[1]))
    assert called() == [False, False, True]
    withdraw(actor=world.instructor, quiz=exam.quiz)
    assert called() == [False, False, False]
