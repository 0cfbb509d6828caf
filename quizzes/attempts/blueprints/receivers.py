from typing import Any

from core.notices.services import deliver
from core.staff.models import Appointment, Person
from quizzes.attempts.blueprints.notices import STARVED, about
from quizzes.attempts.blueprints.shortfalls import starved_by
from quizzes.attempts.models import SETTERS
from quizzes.rulebook.models import EDITORS, Slip


def warn_owners(*, slip: Slip, **_signal: Any) -> None:
    """Instructors and principals answer for a shipped exam, and for one whose owner has moved on."""
    in_office = Appointment.objects.in_force()
    setters = set(in_office.filter(role__in=SETTERS).values_list("person", flat=True))
    editors = list(Person.objects.filter(pk__in=in_office.filter(role__in=EDITORS).values("person")))
    for quiz in starved_by(slip):
        if quiz.owner or quiz.is_exam:
            to = [quiz.owner] if quiz.owner and quiz.owner_id in setters else editors
            event = f"{slip.pk}/{quiz.pk}"
            deliver(about(quiz, STARVED, to, event=event, link=quiz.blueprint_url, number=slip.number))
