"""Who may supervise, start, answer and review. Each check drives both the button and the service."""

from django.db.models import Exists, OuterRef
from django.utils import timezone
from django.utils.translation import gettext as _

from core.dates import show_moment
from core.errors import Forbidden, Refusal
from core.staff.authority import require_anywhere
from core.staff.models import Person
from core.staff.models.person import PersonQuerySet
from core.text import match_key
from quizzes.attempts import guessing
from quizzes.attempts.models import EXAMINERS, Attempt, PrintedPaper, Quiz, Review, Sitting
from quizzes.attempts.models.attempt import unfinished_by
from quizzes.attempts.models.charge import area_of
from quizzes.attempts.models.quiz import quiz_set_for
from quizzes.attempts.models.supervision import undecided_answers


def check_window(quiz: Quiz) -> None:
    if quiz.opens_at and timezone.now() < quiz.opens_at:
        raise Refusal(
            "not_open_yet", _("This quiz opens at %(time)s.") % {"time": show_moment(quiz.opens_at)}
        )
    check_not_closed(quiz)


def check_not_closed(quiz: Quiz) -> None:
    if quiz.closes_at and timezone.now() >= quiz.closes_at:
        raise Refusal(
            "quiz_closed", _("This quiz closed at %(time)s.") % {"time": show_moment(quiz.closes_at)}
        )


def check_start(person: Person, quiz: Quiz) -> None:
    if not quiz_set_for(person, quiz.pk):
        raise Forbidden("not_set_for_you", _("This quiz is not set for you."))
    check_window(quiz)
    if quiz.tries is not None and quiz.attempts.filter(person=person).count() >= quiz.tries:
        raise Refusal("no_tries_left", _("You have used all your tries at this quiz."))
    if not quiz.is_exam:
        check_no_exam_running(person)


def check_no_exam_running(person: Person) -> None:
    """Practice and old results could give away the keys of the paper in hand."""
    if any(each.is_exam and not each.is_abandoned for each in unfinished_by(person.pk)):
        raise Refusal("exam_running", _("You have an exam in progress. Finish it first."))


def check_not_a_candidate(person: Person) -> None:
    """For the bank and other people's keys. Nobody can tell at what hour a printed paper is being sat."""
    check_no_exam_running(person)
    if paper := PrintedPaper.objects.waiting().filter(person=person).defer("paper", "keys").first():
        message = _("Exam paper %(serial)s was printed for you. This opens once it is entered or cancelled.")
        raise Refusal("exam_running", message % {"serial": paper.serial})


def check_can_supervise(actor: Person, quiz: Quiz) -> None:
    require_anywhere(actor, *EXAMINERS)
    if not quiz.is_exam:
        raise Refusal("not_an_exam", _("Practice needs no sitting. Staff can start it themselves."))


def candidates_of(examiner: Person, quiz: Quiz) -> PersonQuerySet:
    people, area = Person.objects.in_service().exclude(pk=examiner.pk), area_of(examiner)
    if None not in area:
        people = people.filter(place__within=area)
    return people.of_cadre(quiz.cadre) if quiz.cadre else people.operating()


def check_supervises(examiner: Person, person: Person, *, field: str | None = None) -> None:
    if examiner.pk == person.pk:
        message = _("You cannot supervise your own exam. Ask another examiner to open a sitting.")
        raise Forbidden("own_sitting", message, field=field)
    if not {None, *person.place_lineage} & set(area_of(examiner)):
        message = _("%(person)s is outside the area of %(examiner)s. Ask their own TI, or an instructor.")
        names = {"person": person.name, "examiner": examiner.name}
        raise Forbidden("outside_scope", message % names, field=field)


def sitting_admitting(person: Person, quiz: Quiz, code: str) -> Sitting:
    sat = Attempt.objects.finished().filter(sitting=OuterRef("pk"), person=person)
    with guessing.counted(person):
        with_code = Sitting.objects.open().filter(quiz=quiz, code=match_key(code))
        sitting = with_code.select_related("examiner").annotate(already_sat=Exists(sat)).first()
        if sitting is None or not sitting.examiner.holds(*EXAMINERS):
            message = _("No open sitting of this exam has that start code. Ask your examiner for it.")
            raise Refusal("wrong_code", message, field="code")
    check_supervises(sitting.examiner, person, field="code")
    if sitting.already_sat:
        message = _("You have already sat the exam with this code. To sit again, ask for a new one.")
        raise Refusal("already_sat", message, field="code")
    return sitting


def check_candidate(person: Person, attempt: Attempt) -> None:
    if attempt.person_id != person.pk:
        raise Forbidden("not_your_paper", _("Only the candidate can answer or finish a paper."))
    if attempt.printed:
        message = _("You are sitting this exam on a printed paper. Your examiner enters the answers.")
        raise Forbidden("printed_paper", message)


def check_review(reader: Person, attempt: Attempt) -> None:
    """Whether the reader may see the right answers. A keeper, who may sit next, sees only the score."""
    if attempt.finished_at is None:
        raise Refusal("not_finished", _("The answers are shown only after the paper is finished."))
    if attempt.person_id != reader.pk:
        check_not_a_candidate(reader)
        if not reader.holds(*EXAMINERS):
            raise Forbidden("not_an_examiner", _("Only the candidate and examiners can see the answers."))
        theirs_to_decide = Attempt.objects.in_charge_of(reader).filter(pk=attempt.pk)
        if undecided_answers().filter(attempt__in=theirs_to_decide).exists():
            message = _("Decide on this paper's late answers first. They are listed under Your sittings.")
            raise Refusal("late_answers_wait", message)
        return
    check_no_exam_running(reader)
    if attempt.quiz.review == Review.NEVER:
        raise Refusal("no_review", _("The answers to this quiz are not shown."))
    if attempt.quiz.review == Review.AFTER_SITTING and _is_going_on(attempt.sitting):
        raise Refusal("sitting_not_over", _("The answers will be shown here when the sitting is over."))


def _is_going_on(sitting: Sitting | None) -> bool:
    return sitting is not None and (
        sitting.is_open
        or Attempt.objects.in_hand().filter(sitting=sitting).exists()
        or sitting.printed_papers.waiting().exists()
    )
