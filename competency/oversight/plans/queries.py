"""Whom an open action waits for. Each is one statement."""

from django.db.models import Exists, F, OuterRef, Q

from competency.oversight.models import Action
from competency.oversight.models.action import ActionQuerySet
from competency.oversight.plans.permissions import LOCAL, TEACHERS
from core.staff.models import Appointment, Person
from core.staff.roles import Role


def _owner_is_there() -> Q:
    """It is the person, or an officer who is still over them."""
    over = Q()
    for path in ("person__place", "person__place__parent", "person__place__parent__parent"):
        over |= Q(place=OuterRef(path))
    offices = Appointment.objects.in_force().filter(person=OuterRef("owner"))
    in_office = Exists(offices.filter(Q(over, role__in=LOCAL) | Q(role__in=TEACHERS)))
    return Q(owner=F("person"), owner__isnull=False) | Q(in_office)


def _under(ti: Person) -> Q:
    return Q(person__place__within=ti.place_ids(Role.TI)) & ~Q(person=ti)


def listed_for(user: Person) -> ActionQuerySet:
    """With `owner_is_there`. Where it is false, the action falls to the person's TI."""
    rows: ActionQuerySet = (
        Action.objects.visible_to(user).for_listing().annotate(owner_is_there=_owner_is_there())
    )
    return rows


def to_do_for(user: Person) -> ActionQuerySet:
    """The open actions that are the user's to do, late or not, the earliest first."""
    return listed_for(user).open().filter(Q(owner=user) | (_under(user) & Q(owner_is_there=False)))


def overdue_for(user: Person) -> ActionQuerySet:
    """Other people's overdue actions that the user must do or follow up, the earliest first."""
    theirs = Q(owner=user) | Q(assessor=user) | _under(user)
    return listed_for(user).overdue().filter(theirs).exclude(person=user)
