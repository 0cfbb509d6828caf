"""The demo's exams: approved and assigned, with a sitting open, and sat by made-up staff."""

from datetime import time, timedelta

from core.audit.ledger import System
from core.dates import at, today
from core.staff.models import Person, Place
from core.staff.roles import PlaceKind, Role
from quizzes.attempts.answers.services import save_answer
from quizzes.attempts.blueprints.services import assign, copy
from quizzes.attempts.blueprints.shipped import COMPETENCY_EXAM
from quizzes.attempts.exams.services import finish, start
from quizzes.attempts.models import Attempt, Quiz, Sitting
from quizzes.attempts.sittings.services import close_sitting, open_sitting
from quizzes.bank import shipped
from quizzes.bank.content import Json, Response
from quizzes.bank.marking import right_response
from quizzes.bank.models import QuestionVersion
from quizzes.bank.question_types import TYPES
from quizzes.bank.services import approve
from quizzes.scenarios import registry
from quizzes.scenarios.services import review

# The instructor's work. Until it is done, the MTS refresher examination shows its warning.
_LEFT_UNAPPROVED = "GR 273(3)"


def prepare(*, instructor: Person, ti: Person) -> None:
    shipped.load(System.COMMAND_LINE)
    live = QuestionVersion.objects.live_on(today())
    approve(actor=instructor, versions=live.exclude(clause__version__rule__reference=_LEFT_UNAPPROVED))
    for standing in registry.standings_on(today()):
        review(actor=instructor, code=standing.scenario.code, keep=True)
    exam = Quiz.objects.get(key=COMPETENCY_EXAM)
    own = copy(
        actor=ti,
        quiz=Quiz.objects.get(key="mts-extension-exam"),
        title="Section test for MTS",
        title_hi="एमटीएस के लिए सेक्शन परीक्षा",
        closes_at=at(today() + timedelta(days=30), time(18)),
    )
    sections = Place.objects.under(ti, Role.TI).filter(kind=PlaceKind.SECTION)
    for quiz in (exam, own):
        assign(actor=ti, quiz=quiz, places=sections)
    open_sitting(actor=ti, quiz=exam)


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
    kind = TYPES[question["type"]]
    if kind.is_choice and not kind.takes_several:
        return [(key["right"][0] + 1) % len(question["options"])]
    return None
