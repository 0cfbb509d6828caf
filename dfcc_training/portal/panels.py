"""What each role's home page holds: whatever needs them today."""

from typing import Any

from django.db.models import Q, QuerySet

from competency.certificates.models import VoidRequest
from competency.certificates.models.standing import counts_for
from competency.extensions.inbox import SIGNERS, waiting_for
from competency.extensions.queries import open_cases_of
from competency.refreshers.models import Course
from competency.refreshers.planning import scope
from competency.refreshers.queries import awaiting_principal
from competency.requirements.clearance import clearances
from competency.roster.eligibility import queries as roster
from competency.roster.models import Breach
from competency.roster.sign_on.queries import board_for
from competency.roster.stations.permissions import WRITERS
from core.dates import today
from core.notices.ending import end_untrue_for
from core.notices.models import most_pressing
from core.staff.models import AccountReset, Person
from core.staff.roles import RECORD_READERS, Role
from dfcc_training.portal import picture
from dfcc_training.portal.lapsing import lapsing_next
from dfcc_training.portal.setup import checklist
from dfcc_training.portal.vacancies import vacancies
from quizzes.attempts.exams.queries import due_for, in_hand
from quizzes.attempts.models import EXAMINERS, Sitting
from quizzes.bank.models import QuestionVersion
from quizzes.rulebook import circulation
from quizzes.rulebook.models import EDITORS, Slip
from quizzes.scenarios import registry

_ROWS = 6
_NOTICES = 3


def panels_for(user: Person) -> dict[str, Any]:
    end_untrue_for(user)
    return {
        "roles": {held.role for held in user.appointments_now},
        "notices": most_pressing(user.pk)[:_NOTICES],
        **checklist.for_home(user),
        **_as_staff(user),
        **_as_signer(user),
        **_as_overseer(user),
        **_as_teacher(user),
        **_as_administrator(user),
        "open_sittings": _open_sittings(user.pk) if user.holds(*EXAMINERS) else [],
    }


def _as_staff(user: Person) -> dict[str, Any]:
    if not user.post:
        return {}
    return {
        "fitness": clearances([user], user).get(user.pk),
        "own_case": open_cases_of([user.pk]).get(user.pk),
        "in_hand": in_hand(user),
        "due": due_for(user),
        "own_duties": roster.coming_for(user, 3),
        "slips_to_read": circulation.unacknowledged([user.pk]).get(user.pk),
    }


def _as_signer(user: Person) -> dict[str, Any]:
    if not user.holds(*SIGNERS):
        return {}
    voids = _voids_waiting_in(user.place_ids(Role.SAFETY)) if user.holds(Role.SAFETY) else []
    return {"signs": True, "cases": waiting_for(user), "voids": voids}


def _voids_waiting_in(places: list[int | None]) -> QuerySet[VoidRequest]:
    voids = VoidRequest.objects.waiting().filter(certificate__person__place__within=places)
    return voids.select_related("certificate__person", "correction")


def _as_overseer(user: Person) -> dict[str, Any]:
    panels: dict[str, Any] = {}
    if user.holds(*picture.PICTURE_READERS):
        panels["picture"] = picture.picture_for(user)
        panels["counts"] = panels["picture"].counts
        panels["in_breach"] = Breach.objects.visible_to(user).filter(ends_at=None).count()
    elif user.holds(*RECORD_READERS):
        panels["counts"] = counts_for(user)
    panels["has_staff"] = any(panels.get("counts", {}).values())
    if user.holds(*WRITERS):
        panels["board"] = board_for(user)
    if user.holds(*roster.OVERSEERS):
        panels["blocked"] = roster.blocked_for(user)
    if user.holds(*scope.FORECAST_READERS):
        panels["lapsing"] = lapsing_next(user, _ROWS)
    if user.holds(*circulation.OVERSEERS):
        panels["slips_outstanding"] = circulation.outstanding(user)[:_ROWS]
    return panels


def _as_teacher(user: Person) -> dict[str, Any]:
    if not user.holds(*EDITORS):
        return {}
    teaching = {
        "drafts": Slip.objects.visible_to(user).drafts(),
        "to_approve": _to_approve_by(user).count(),
        "to_review": QuestionVersion.objects.awaiting_review_on(today()).count()
        + len(registry.awaiting_review(today())),
    }
    return {
        "teaching": teaching,
        "courses_ended": awaiting_principal(user),
        "next_courses": _next_courses(user.place_ids(*EDITORS)),
    }


def _next_courses(institutes: list[int | None]) -> QuerySet[Course]:
    coming = Course.objects.unfinished().filter(institute__among=institutes, last_day__gte=today())
    return coming.with_counts()[:3]


def _open_sittings(examiner: int) -> QuerySet[Sitting]:
    return Sitting.objects.open().filter(examiner=examiner).select_related("quiz")


def _to_approve_by(editor: Person) -> QuerySet[QuestionVersion]:
    waiting = QuestionVersion.objects.live_on(today()).filter(approval=None)
    return waiting.filter(Q(author=None) | ~Q(author=editor))


def _as_administrator(user: Person) -> dict[str, Any]:
    if not user.holds(Role.ADMIN):
        return {}
    vacant = vacancies()
    return {
        "vacancies": vacant[:_ROWS],
        "more_vacancies": len(vacant[_ROWS:]),
        "resets": AccountReset.objects.waiting().exclude(person=user).select_related("person"),
    }
