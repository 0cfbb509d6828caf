"""Who may change and assign a quiz, and when it is open."""

from django.utils import timezone
from django.utils.translation import gettext as _

from core.dates import show_moment
from core.errors import Forbidden, Refusal
from core.staff.authority import require_anywhere
from core.staff.models import Person, Place
from core.staff.models.person import PersonQuerySet
from core.staff.models.place import PlaceQuerySet
from core.staff.roles import PlaceKind, Role
from quizzes.attempts.models import SETTERS, Assignment, Quiz
from quizzes.rulebook.models import EDITORS


def is_of_institute(actor: Person) -> bool:
    return actor.appointments.in_force().filter(role__in=EDITORS).exists()


def _check_in_use(quiz: Quiz) -> None:
    if quiz.withdrawn_at:
        raise Refusal("quiz_withdrawn", _("This test has been withdrawn. Copy it to set it again."))


def check_edit(actor: Person, quiz: Quiz) -> None:
    require_anywhere(actor, *SETTERS)
    _check_in_use(quiz)
    if quiz.owner_id != actor.pk and not is_of_institute(actor):
        raise Forbidden("not_your_quiz", _("A TI can change only their own test. Copy this one instead."))


def check_assign(actor: Person, quiz: Quiz) -> None:
    require_anywhere(actor, *SETTERS)
    _check_in_use(quiz)
    if quiz.assigned_only and quiz.owner_id != actor.pk and not is_of_institute(actor):
        raise Forbidden(
            "not_your_quiz", _("Only whoever set this test chooses who takes it. Copy it instead.")
        )
    if quiz.closes_at and quiz.closes_at <= timezone.now():
        raise Refusal("quiz_closed", _("This test has closed. Give it a later closing day first."))


def staff_under(actor: Person) -> PersonQuerySet:
    """Those whom the actor may ask to sit a quiz."""
    staff = Person.objects.in_service().operating()
    return staff if actor.holds(*EDITORS) else staff.filter(place__within=actor.place_ids(Role.TI))


def places_for(actor: Person, quiz: Quiz) -> PlaceQuerySet:
    places = Place.objects.all() if actor.holds(*EDITORS) else Place.objects.under(actor, Role.TI)
    if quiz.local and quiz.owner:
        places = places.under(quiz.owner, Role.TI)
    return places.filter(kind__in=[PlaceKind.SECTION, PlaceKind.STATION])


def fixed_terms(quiz: Quiz) -> tuple[str, ...]:
    """A paper keeps its own questions, deadline and pass mark, but reads these from its quiz."""
    return ("mode", "title", "review") if quiz.attempts.exists() else ("mode",)


def check_window(quiz: Quiz) -> None:
    if quiz.opens_at and timezone.now() < quiz.opens_at:
        raise Refusal(
            "not_open_yet", _("This test opens at %(time)s.") % {"time": show_moment(quiz.opens_at)}
        )
    check_not_closed(quiz)


def check_not_closed(quiz: Quiz) -> None:
    if quiz.closes_at and timezone.now() >= quiz.closes_at:
        raise Refusal(
            "quiz_closed", _("This test closed at %(time)s.") % {"time": show_moment(quiz.closes_at)}
        )


def check_take_back(actor: Person, assignment: Assignment) -> None:
    require_anywhere(actor, *SETTERS)
    if actor.pk not in (assignment.by_id, assignment.quiz.owner_id) and not is_of_institute(actor):
        message = _("Only whoever assigned it, an instructor or a principal can take it back.")
        raise Forbidden("not_your_assignment", message)
