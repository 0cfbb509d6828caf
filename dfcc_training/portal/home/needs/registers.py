"""What the TI's registers ask of the reader. One statement says which of them are worth reading."""

from collections.abc import Callable, Iterator
from typing import Any

from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.oversight import models
from competency.oversight.grading import register
from competency.oversight.grading.permissions import COUNTERSIGNERS
from competency.oversight.grading.queries import awaiting_countersignature
from competency.oversight.plans.queries import overdue_for, to_do_for
from competency.oversight.visits.queries import stations_due
from core.dates import show_day, today
from core.staff.models import Person, Policy
from core.staff.roles import Role
from dfcc_training.portal.home.needs.need import Action, Need, Rank, Urgency
from dfcc_training.portal.home.reader import Reader
from dfcc_training.portal.presence import with_rows

Provider = Callable[[Person], Iterator[Need]]


def due(reader: Reader) -> Iterator[Need]:
    user = reader.user
    held = with_rows(user, _signs(user))
    # A grade makes someone due for counselling, even before the first visit.
    if "gradings" in held:
        held.add("visits")
    for name, provide in _PROVIDERS.items():
        if name in held:
            yield from provide(user)


def _signs(user: Person) -> dict[str, QuerySet[Any]]:
    """Cheap to ask. With no row in one, its provider has nothing to say."""
    theirs, signs = Q(owner=user) | Q(assessor=user), dict[str, QuerySet[Any]]()
    if sections := user.place_ids(Role.TI):
        theirs |= Q(person__place__within=sections)
        signs["visits"] = models.Visit.objects.all()
        signs["gradings"] = models.Grading.objects.filter(person__place__within=sections)
    if user.post:
        signs["counselling"] = _unacknowledged(user)
    if user.holds(*COUNTERSIGNERS):
        signs["countersign"] = awaiting_countersignature(user)
    return signs | {"actions": models.Action.objects.filter(theirs, closure=None, voiding=None)}


def _unacknowledged(user: Person) -> QuerySet[models.Counselling]:
    return models.Counselling.objects.not_voided().filter(person=user, acknowledgement=None)


def _counselling(user: Person) -> Iterator[Need]:
    for each in _unacknowledged(user):
        yield Need(
            rank=Rank(Urgency.SIGNATURE, each.counselled_on),
            tone="info",
            headline=_("Read and acknowledge"),
            detail=" · ".join(filter(None, [show_day(each.counselled_on), ", ".join(each.references)])),
            action=Action(_("Open"), reverse("oversight:visit", args=[each.visit_id])),
            subject=_("Counselling"),
            icon="messages-square",
        )


def _countersign(user: Person) -> Iterator[Need]:
    count = awaiting_countersignature(user).count()
    yield Need(
        rank=Rank(Urgency.SIGNATURE),
        tone="info",
        headline=_("Waiting for your countersignature: %(count)s") % {"count": count},
        action=Action(_("Review and sign"), reverse("oversight:countersign_gradings")),
        subject=_("Grading"),
        icon="gauge",
    )


def _actions(user: Person) -> Iterator[Need]:
    """One for each plan, about its earliest action."""
    found = [*to_do_for(user), *(overdue_for(user) if user.appointments_now else ())]
    earliest = {each.person_id: each for each in sorted(found, key=lambda each: each.due_on, reverse=True)}
    for pk, each in earliest.items():
        is_late = each.due_on < today()
        when = _("Overdue since %(day)s") if is_late else _("Due by %(day)s")
        yield Need(
            rank=Rank(Urgency.DUE if is_late else Urgency.ROUTINE),
            tone="warn" if is_late else "plain",
            headline=each.title,
            detail=when % {"day": show_day(each.due_on)},
            action=Action(_("Open the plan"), each.get_absolute_url()),
            person_id=None if pk == user.pk else pk,
            subject=_("Development plan"),
            icon="list-todo",
        )


def _visits(user: Person) -> Iterator[Need]:
    sections = user.place_ids(Role.TI)
    for each in stations_due(user):
        if each.is_due and each.station.parent_id in sections:
            count = _("Due for counselling: %(count)s") % {"count": each.people_due}
            yield Need(
                rank=Rank(Urgency.DUE if each.people_overdue else Urgency.ROUTINE),
                tone="warn" if each.people_overdue else "plain",
                headline=_("Visit due"),
                detail=count if each.people_due else "",
                action=Action(_("Start a visit"), reverse("oversight:new_visit", args=[each.station.pk])),
                subject=str(each.station),
                icon="map-pin-check",
            )


def _gradings(user: Person) -> Iterator[Need]:
    """Only once the section has begun to grade, so that an upgrade nags nobody."""
    staff = register.staff_under(user).filter(place__within=user.place_ids(Role.TI)).exclude(pk=user.pk)
    if count := register.matching(staff, Policy.current().grading_months, state="due").count():
        yield Need(
            rank=Rank(Urgency.ROUTINE),
            tone="plain",
            headline=_("Due for grading: %(count)s") % {"count": count},
            action=Action(_("See who"), reverse("oversight:gradings", query={"state": "due"})),
            subject=_("Grading"),
            icon="gauge",
        )


_PROVIDERS: dict[str, Provider] = {
    "counselling": _counselling,
    "countersign": _countersign,
    "actions": _actions,
    "visits": _visits,
    "gradings": _gradings,
}
