"""Sitting the shipped exam, through the real services or in a browser."""

from core.dates import today
from quizzes.attempts.answers.services import save_answer
from quizzes.attempts.blueprints.shipped import COMPETENCY_EXAM
from quizzes.attempts.exams.services import finish, start
from quizzes.attempts.models import Quiz
from quizzes.attempts.sittings.services import close_sitting, open_sitting
from quizzes.bank.marking import right_response
from quizzes.bank.models import QuestionVersion
from quizzes.bank.question_types import TYPES
from quizzes.bank.question_types.paired import Paired
from quizzes.bank.services import approve
from tests.quizzes.shipped_rows import load_shipped


def ready_exam(world):
    """The shipped exam, with its questions approved."""
    load_shipped()
    approve(actor=world.instructor, versions=QuestionVersion.objects.live_on(today()))
    return Quiz.objects.get(key=COMPETENCY_EXAM)


def start_exam(world, person, quiz=None):
    examiner = world.ti if person.cadre else world.principal
    sitting = open_sitting(actor=examiner, quiz=quiz or ready_exam(world))
    return start(actor=person, quiz=sitting.quiz, code=sitting.code)


def answer_rightly(attempt, answers):
    for answer in answers:
        response = right_response(answer.key)
        save_answer(
            actor=attempt.person, attempt=attempt, position=answer.position, response=response, sequence=1
        )


def sit_exam(world, person, *, passing=True):
    """A finished exam under the world's TI, with every answer right, or only two."""
    attempt = start_exam(world, person)
    answer_rightly(attempt, attempt.answers.all()[: None if passing else 2])
    close_sitting(actor=world.ti, sitting=attempt.sitting)
    return finish(actor=person, attempt=attempt)


def right_fields(attempt):
    """What the paper's form posts when every answer is right."""
    fields = {}
    for question, answer in zip(attempt.paper, attempt.answers.all(), strict=True):
        name, response = f"q{answer.position}", right_response(answer.key)
        if isinstance(TYPES[question["type"]], Paired):
            fields |= {f"{name}-{item}": [choice] for item, choice in enumerate(response)}
        else:
            fields[name] = response
    return fields


def answer_paper(page, attempt, positions=None):
    """Gives the right answers on the paper that the page shows. It does not finish."""
    page.wait_for_load_state()
    for name, response in right_fields(attempt).items():
        number = page.locator(f"[data-go='{name[1:].partition('-')[0]}']")
        if positions and int(number.get_attribute("data-go")) not in positions:
            continue
        if number.is_visible():
            number.click()
        if isinstance(response, str):
            page.locator(f"[name={name}]").fill(response)
        else:
            for choice in response:
                page.locator(f"[name={name}][value='{choice}']").check()


def finish_paper(page):
    """Goes from the paper to its result, in either language."""
    page.locator("[name=finish]").click()
    page.wait_for_url("**/finish/")
    page.locator("main button").click()
    page.locator(".verdict").wait_for()
