"""The demo's exam: approved, with a sitting open, and sat by made-up staff."""

from core.audit.ledger import System
from core.dates import today
from core.staff.models import Person
from quizzes.attempts.models import Attempt, Quiz, Sitting
from quizzes.attempts.services.answering import save_answer
from quizzes.attempts.services.finishing import finish
from quizzes.attempts.services.sittings import close_sitting, open_sitting
from quizzes.attempts.services.starting import start
from quizzes.attempts.shipped import COMPETENCY_EXAM
from quizzes.bank import shipped
from quizzes.bank.content import Type
from quizzes.bank.dealing import Json
from quizzes.bank.marking import Response, right_response
from quizzes.bank.models import QuestionVersion
from quizzes.bank.services import approve


def prepare(*, instructor: Person, ti: Person) -> None:
    shipped.load(System.COMMAND_LINE)
    approve(actor=instructor, versions=QuestionVersion.objects.live_on(today()))
    open_sitting(actor=ti, quiz=Quiz.objects.get(key=COMPETENCY_EXAM))


def sit(person: Person, *, share_right: float) -> Attempt:
    """Sits the exam under the examiner of the latest sitting, and leaves a sitting open."""
    latest = Sitting.objects.filter(quiz__key=COMPETENCY_EXAM).latest("id")
    if latest.attempts.filter(person=person).exists():
        close_sitting(actor=latest.examiner, sitting=latest)
    sitting = open_sitting(actor=latest.examiner, quiz=latest.quiz)
    attempt = start(actor=person, quiz=sitting.quiz, code=sitting.code)
    last_right = round(share_right * len(attempt.paper))
    for question, answer in zip(attempt.paper, attempt.answers.all(), strict=True):
        response = (
            right_response(answer.key) if answer.position <= last_right else _mistake(question, answer.key)
        )
        save_answer(actor=person, attempt=attempt, position=answer.position, response=response, sequence=1)
    return finish(actor=person, attempt=attempt)


def _mistake(question: Json, key: Json) -> Response:
    """The next option to the right one. Harder types are left blank."""
    if question["type"] in (Type.SINGLE, Type.TRUE_FALSE):
        return [(key["right"][0] + 1) % len(question["options"])]
    return None
