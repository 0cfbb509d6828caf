"""Who may supervise whom. Each check drives both the button and the service."""

from django.utils import timezone
from django.utils.translation import gettext as _

from core.errors import Forbidden, Refusal
from core.staff.authority import require_anywhere
from core.staff.models import Person
from core.staff.models.person import PersonQuerySet
from quizzes.attempts.models import EXAMINERS, Attempt, PrintedPaper, Quiz, Sitting
from quizzes.attempts.models.charge import area_of, in_charge_of
from quizzes.attempts.models.rules import REOPENS_WITHIN


def check_can_supervise(actor: Person, quiz: Quiz) -> None:
    require_anywhere(actor, *EXAMINERS)
    if not quiz.is_exam:
        raise Refusal("not_an_exam", _("Practice needs no exam session. Staff can start it themselves."))


def candidates_of(examiner: Person, quiz: Quiz) -> PersonQuerySet:
    people, area = Person.objects.in_service().exclude(pk=examiner.pk), area_of(examiner)
    if None not in area:
        people = people.filter(place__within=area)
    return people.of_cadre(quiz.cadre) if quiz.cadre else people.operating()


def check_supervises(examiner: Person, person: Person, *, field: str | None = None) -> None:
    if examiner.pk == person.pk:
        message = _("You cannot supervise your own exam. Ask another examiner to open an exam session.")
        raise Forbidden("own_sitting", message, field=field)
    if not {None, *person.place_lineage} & set(area_of(examiner)):
        message = _("%(person)s is outside the area of %(examiner)s. Ask their own TI, or an instructor.")
        names = {"person": person.name, "examiner": examiner.name}
        raise Forbidden("outside_scope", message % names, field=field)


MOST_ADDED_MINUTES = 120


def check_own_sitting(actor: Person, sitting: Sitting | None) -> None:
    if sitting is None or sitting.examiner_id != actor.pk:
        raise Forbidden("not_your_sitting", _("Only the examiner of this exam session can do that."))


def check_examiner(actor: Person, sitting: Sitting | None, candidate: Person) -> None:
    """The sitting's own examiner, or whoever has taken over this candidate's paper."""
    paper = {"sitting": sitting, "person": candidate}
    if not any(
        model.objects.filter(in_charge_of(actor), **paper).exists() for model in (Attempt, PrintedPaper)
    ):
        check_own_sitting(actor, sitting)
    check_supervises(actor, candidate)


def check_clock_can_move(attempt: Attempt) -> None:
    if attempt.finished_at or not attempt.deadline or timezone.now() > attempt.deadline + REOPENS_WITHIN:
        message = _("This paper is over, so no time can be added. You can still accept its late answers.")
        raise Refusal("paper_over", message)


def reason_given(reason: str) -> str:
    if not reason.strip():
        raise Refusal("no_reason", _("Give the reason. It goes on the record."), field="reason")
    return reason.strip()
