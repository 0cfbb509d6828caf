"""Who may print, enter and cancel a paper. Each check drives both the button and the service."""

from datetime import date, timedelta

from django.utils.translation import gettext as _

from core.dates import day_of, end_of, show_day, today
from core.errors import Refusal
from core.staff.models import Person
from quizzes.attempts.models import Attempt, PrintedPaper, Quiz
from quizzes.attempts.models.printed import PaperState
from quizzes.attempts.models.quiz import quiz_set_for
from quizzes.attempts.sittings.permissions import check_examiner, check_supervises


def check_can_cancel(actor: Person, paper: PrintedPaper) -> None:
    """Not only within the examiner's area: a paper is often unused because its candidate was posted away."""
    if not PrintedPaper.objects.visible_to(actor).filter(pk=paper.pk).exists():
        check_examiner(actor, paper.sitting, paper.person)


def check_printable(actor: Person, quiz: Quiz, person: Person) -> None:
    check_supervises(actor, person, field="people")
    who = {"person": person}
    if not quiz_set_for(person, quiz.pk):
        raise Refusal("not_set_for_them", _("This exam is not set for %(person)s.") % who, field="people")
    _check_try_left(quiz, person, today(), field="people")
    theirs = PrintedPaper.objects.visible_to(actor).waiting().filter(sitting__quiz=quiz, person=person)
    if waiting := theirs.first():
        message = _("%(person)s already has paper %(serial)s. Enter its answers or cancel it first.")
        raise Refusal("already_printed", message % {**who, "serial": waiting.serial}, field="people")


def _check_try_left(quiz: Quiz, person: Person, day: date, *, field: str) -> None:
    used = quiz.attempts.filter(person=person, started_at__lt=end_of(day))
    if quiz.tries is not None and used.count() >= quiz.tries:
        message = _("%(person)s had no try left at this exam on %(day)s.")
        raise Refusal("no_tries_left", message % {"person": person, "day": show_day(day)}, field=field)


def check_waiting(paper: PrintedPaper) -> None:
    if paper.state == PaperState.ENTERED:
        message = _("The answers of paper %(serial)s are already entered and marked.")
        raise Refusal("already_entered", message % {"serial": paper.serial})
    if paper.state == PaperState.CANCELLED:
        message = _("Paper %(serial)s was cancelled. Print a new one.")
        raise Refusal("paper_cancelled", message % {"serial": paper.serial})


def check_entry(actor: Person, paper: PrintedPaper) -> None:
    check_examiner(actor, paper.sitting, paper.person)
    check_waiting(paper)
    if Attempt.objects.in_hand().filter(person=paper.person, quiz=paper.sitting.quiz).exists():
        message = _("%(person)s is taking this exam online now. Enter the paper when that is over.")
        raise Refusal("sitting_online", message % {"person": paper.person})


def check_day_sat(paper: PrintedPaper, day: date) -> None:
    quiz, printed_on = paper.sitting.quiz, day_of(paper.sitting.opened_at)
    if not printed_on <= day <= today():
        message = _("Give a day from %(day)s, when the paper was printed, up to today.")
        raise Refusal("impossible_day", message % {"day": show_day(printed_on)}, field="sat_on")
    too_early = quiz.opens_at and end_of(day) <= quiz.opens_at
    too_late = quiz.closes_at and end_of(day - timedelta(days=1)) >= quiz.closes_at
    if too_early or too_late:
        message = _("The exam was not open on %(day)s. Check the day, or cancel the paper.")
        raise Refusal("outside_window", message % {"day": show_day(day)}, field="sat_on")
    _check_try_left(quiz, paper.person, day, field="sat_on")
