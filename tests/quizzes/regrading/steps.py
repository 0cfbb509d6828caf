"""A small exam, sat by choosing words and not by reading its key."""

from quizzes.attempts.answers.services import save_answer
from quizzes.attempts.exams.services import finish
from quizzes.attempts.models import Quiz
from quizzes.attempts.regrading.preview import Correction, preview
from quizzes.attempts.regrading.services import regrade
from quizzes.bank.content import Content, Key, Words
from quizzes.bank.rekeying import rekeyed
from quizzes.bank.services import Draft, add_questions, approve
from tests.quizzes.steps import start_exam

COLOURS = Words("red"), Words("green"), Words("yellow"), Words("white")


class Exam:
    """Every question has the key "red". The pass mark is 60."""

    def __init__(self, world, length=3, critical=False):
        contents = [Content("single", Words(f"Signal {n}?"), COLOURS, Key(right=(0,))) for n in range(length)]
        drafts = [Draft(content, safety_critical=critical) for content in contents]
        self.world, self.versions = world, add_questions(actor=world.instructor, drafts=drafts)
        approve(actor=world.principal, versions=self.versions)
        self.quiz = Quiz.objects.create(title="Signals", mode="exam", minutes=30, critical_fails=critical)
        self.quiz.parts.create(questions=length)

    def answer(self, person, colours):
        attempt = start_exam(self.world, person, self.quiz)
        for number, colour in enumerate(colours.split()):
            question = next(each for each in attempt.paper if each["text"] == f"Signal {number}?")
            chosen = [each["id"] for each in question["options"] if each["text"] == colour]
            save_answer(
                actor=person, attempt=attempt, position=question["position"], response=chosen, sequence=1
            )
        return attempt

    def sit(self, person, colours):
        return finish(actor=person, attempt=self.answer(person, colours))

    @property
    def first_is_green(self):
        return Correction(self.versions[0], content=rekeyed(self.versions[0].content, right=[1]))

    def regrade(self, correction=None):
        given = {"actor": self.world.instructor, "correction": correction or self.first_is_green}
        return regrade(**given, reason="Green is right", previewed=preview(**given).digest)


def scores(attempt):
    return list(attempt.results.values_list("score", "out_of", "passed"))
