"""Extension cases, voids and course results that wait for a signature."""

from collections.abc import Callable, Iterable
from datetime import datetime
from typing import Any

from django.db.models import Exists, OuterRef, Prefetch, Q, QuerySet, Subquery, TextChoices
from django.db.models.functions import Coalesce
from django.utils.translation import gettext_lazy as _

from competency.certificates.models import VoidRequest
from competency.extensions.models import ROUTES, Case, RouteName, Step
from competency.extensions.rules import Action, Position, State
from competency.refreshers.models import Booking
from competency.refreshers.rules import SEATED
from core.dates import day_of, start_of
from core.staff.roles import SIGNING_ROLES, Role
from dfcc_training.portal.reports import staff
from dfcc_training.portal.reports.filters import one_of
from dfcc_training.portal.reports.past import entries_of, field_in, latest
from dfcc_training.portal.reports.report import Asked, Column, Kind, Report
from dfcc_training.portal.reports.rows import Merged, Row, Rows


class Matter(TextChoices):
    ENDORSEMENT = "endorsement", _("Extension: endorsement")
    COUNTERSIGNATURE = "countersignature", _("Extension: countersignature")
    VOID = "void", _("Void of a certificate")
    COURSE_RESULT = "course_result", _("Course result")


def _row(asked: Asked, person: Any, record: Any, matter: Matter, roles: list[Role], since: datetime) -> Row:
    return staff.who(asked, person, record) | {
        "matter": matter,
        "awaited": roles,
        "since": since,
        "waiting_since": day_of(since),
        "days_waiting": (asked.on - day_of(since)).days,
    }


def _position(case: Case, steps: Iterable[Step]) -> Position:
    """Where these steps had brought the case, by the table that took it there."""
    position = Position(State.EXAMINING, ROUTES[RouteName(case.route)], [])
    for step in steps:
        state = position.after(Action(step.action), step.role) or position.state
        endorsed = [*position.endorsed, step.role] if step.action == Action.ENDORSE else []
        position = Position(state, position.route, endorsed)
    return position


def _cases(asked: Asked) -> Rows:
    def row(case: Any) -> Row:
        position = _position(case, case.steps_then)
        matter = Matter.ENDORSEMENT if position.state == State.EXAMINING else Matter.COUNTERSIGNATURE
        return _row(asked, case.person, case, matter, position.awaited, case.since)

    steps = Step.objects.filter(at__lte=asked.moment)
    theirs = steps.filter(case=OuterRef("pk")).order_by("-id")
    # The first of two joint endorsements does not pass the case on, so the other examiner's wait goes on.
    earlier = Step.objects.filter(case=OuterRef("case"), round=OuterRef("round"), id__lt=OuterRef("id"))
    passes_on = Q(action=Action.SEND_BACK) | Q(case__route=RouteName.MTS) | Q(Exists(earlier))
    since = Coalesce(Subquery(theirs.filter(passes_on).values("at")[:1]), "opened_at")
    cases = Case.objects.filter(opened_at__lte=asked.moment).exclude(closed_at__lte=asked.moment)
    cases = staff.of_staff(cases, asked).annotate(since=since).order_by("since", "pk")
    cases = cases.select_related("person").prefetch_related(Prefetch("steps", steps, "steps_then"))
    return _part(asked, cases, row)


def _voids(asked: Asked) -> Rows:
    requests = VoidRequest.objects.filter(at__lte=asked.moment)
    for ending in ("refusal", "certificate__voiding", "certificate__revocation"):
        requests = requests.exclude(**{f"{ending}__at__lte": asked.moment})
    found = staff.of_staff(requests, asked, key="certificate__person")
    return _part(
        asked,
        found.select_related("certificate__person").order_by("at", "pk"),
        lambda each: _row(asked, each.certificate.person, each, Matter.VOID, [Role.SAFETY], each.at),
    )


def _results(asked: Asked) -> Rows:
    def row(booking: Booking) -> Row:
        since = start_of(booking.course.last_day)
        return _row(asked, booking.person, booking, Matter.COURSE_RESULT, [Role.PRINCIPAL], since)

    ended = Booking.objects.filter(course__last_day__lte=asked.on)
    unsigned = ended.exclude(course__results_at__lte=asked.moment)
    seated = unsigned.alias(state_then=field_in(latest(entries_of(Booking), asked.moment), "state"))
    found = staff.of_staff(seated.filter(state_then__in=SEATED), asked)
    return _part(asked, found.select_related("person", "course").order_by("course__last_day", "pk"), row)


def _part(asked: Asked, records: QuerySet[Any], row: Callable[[Any], Row]) -> Rows:
    keep = (lambda made: asked.status in made["awaited"]) if asked.status else None
    return Rows(records, lambda batch: map(row, batch), keep)


_AWAITED = Column("awaited", _("Waiting for"), Kind.CHOICES, Role.choices)
SIGNATURES = Report(
    key="waiting-signatures",
    icon="pen-line",
    title=_("Waiting signatures"),
    summary=_("Extension cases, voids and course results that wait for a signature, oldest first."),
    roles=(*SIGNING_ROLES, Role.AUDITOR),
    columns=(
        *staff.WHO,
        Column("matter", _("To be signed"), Kind.CHOICE, Matter.choices),
        _AWAITED,
        Column("waiting_since", _("Waiting since"), Kind.DAY),
        Column("days_waiting", _("Days waiting"), Kind.NUMBER),
    ),
    rows=lambda asked: Merged([_cases(asked), _voids(asked), _results(asked)], by="since"),
    hindsight=(
        _("What was signed, withdrawn or voided after that day is shown as still waiting."),
        staff.POSTINGS,
    ),
    filters={"status": one_of([(role.value, role.label) for role in SIGNING_ROLES], _AWAITED.heading)},
)
