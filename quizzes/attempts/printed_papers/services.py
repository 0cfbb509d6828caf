"""Papers that are printed, sat with a pen, and entered by their examiner."""

from collections.abc import Mapping, Sequence
from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _

from core.audit import ledger
from core.dates import start_of
from core.errors import Refusal
from core.staff.models import Person
from quizzes.attempts.blueprints.permissions import check_not_closed
from quizzes.attempts.models import Answer, Attempt, PrintedPaper, Quiz, Regrade, Sitting
from quizzes.attempts.papers.draw import deal_paper
from quizzes.attempts.printed_papers import permissions
from quizzes.attempts.printed_papers.slips import Slips
from quizzes.attempts.results.services import finish_abandoned, mark
from quizzes.attempts.sittings.permissions import check_can_supervise, reason_given
from quizzes.attempts.sittings.start_codes import unused_code
from quizzes.bank import marking
from quizzes.bank.content import Response

MOST_AT_ONCE = 50


@ledger.writing()
def print_papers(*, actor: Person, quiz: Quiz, people: Sequence[Person]) -> Sitting:
    """A sitting with a paper for each person. It is closed from the first, so its code admits nobody."""
    check_can_supervise(actor, quiz)
    check_not_closed(quiz)
    people = list(dict.fromkeys(people))
    if not 1 <= len(people) <= MOST_AT_ONCE:
        message = _("Choose from 1 to %(most)s people.") % {"most": MOST_AT_ONCE}
        raise Refusal("how_many_people", message, field="people")
    for person in people:
        permissions.check_printable(actor, quiz, person)
    now = timezone.now()
    sitting = Sitting.objects.create(
        quiz=quiz, examiner=actor, code=unused_code(quiz), opened_at=now, closed_at=now, on_paper=True
    )
    ledger.create_all([_drawn_for(person, sitting) for person in people], "exam.printed", actor)
    return sitting


def _drawn_for(person: Person, sitting: Sitting) -> PrintedPaper:
    quiz = sitting.quiz
    paper, keys = deal_paper(quiz, person)
    return PrintedPaper(
        sitting=sitting,
        person=person,
        minutes=quiz.minutes,
        pass_mark=quiz.pass_mark,
        critical_fails=quiz.critical_fails,
        paper=paper,
        keys=keys,
    )


def answers_of(paper: PrintedPaper) -> list[Answer]:
    """Unsaved and blank, with their keys. A question found faulty since the printing does not count."""
    faulty = set(Regrade.objects.filter(at__gte=paper.sitting.opened_at).values_list("version", "scenario"))
    # A regrade says so in the paper's own keys. One made by an earlier release did not.
    return [
        Answer(**{"voided": (each["version_id"], each["scenario"]) in faulty, **each}) for each in paper.keys
    ]


def outdated_on(paper: PrintedPaper, sat_on: date) -> set[int]:
    """The positions that a slip had overtaken by that day. It refuses a paper with too little left."""
    outdated = Slips().outdated(paper, sat_on)
    if len(outdated) * 2 > len(paper.keys):
        message = _(
            "By that day a correction slip had changed the rules behind most of this paper, so it cannot "
            "be marked fairly. Check the day, or cancel the paper and print a new one."
        )
        raise Refusal("paper_outdated", message, field="sat_on")
    return outdated


@ledger.writing()
def enter_answers(
    *, actor: Person, paper: PrintedPaper, sat_on: date, responses: Mapping[int, Response]
) -> Attempt:
    """Marks the paper. A position that is left out was not answered."""
    paper = PrintedPaper.objects.get(pk=paper.pk)
    permissions.check_entry(actor, paper)
    permissions.check_day_sat(paper, sat_on)
    outdated = outdated_on(paper, sat_on)
    if not set(responses) <= {question["position"] for question in paper.paper}:
        raise Refusal("no_such_question", _("The paper has no such question."), field="answers")
    finish_abandoned(Attempt.objects.filter(person=paper.person))
    sat_at = max(start_of(sat_on), paper.sitting.opened_at)
    paper.attempt = Attempt.objects.create(
        quiz=paper.sitting.quiz,
        person=paper.person,
        sitting=paper.sitting,
        started_at=sat_at,
        # Marking ends a paper at its deadline, and so dates the result on the day it was sat.
        deadline=sat_at,
        printed=True,
        pass_mark=paper.pass_mark,
        critical_fails=paper.critical_fails,
        paper=paper.paper,
    )
    answers = answers_of(paper)
    for question, answer in zip(paper.paper, answers, strict=True):
        answer.attempt = paper.attempt
        answer.voided = answer.voided or answer.position in outdated
        answer.response = marking.clean(question, responses.get(answer.position))
    Answer.objects.bulk_create(answers)
    ledger.save(paper, "exam.entered", actor)
    marked = mark(paper.attempt, actor)
    marked.deadline = None
    marked.save(update_fields=["deadline"])
    return marked


@ledger.writing()
def cancel(*, actor: Person, paper: PrintedPaper, reason: str) -> PrintedPaper:
    paper = PrintedPaper.objects.get(pk=paper.pk)
    permissions.check_can_cancel(actor, paper)
    permissions.check_waiting(paper)
    paper.cancelled_at, paper.cancelled_because = timezone.now(), reason_given(reason)
    return ledger.save(paper, "exam.paper_cancelled", actor)
