"""Who may ask, and about whom."""

from django.db.models import Q
from django.utils.translation import gettext as _

from competency.roster.models import Duty
from core.errors import Forbidden
from core.staff.authority import require, require_anywhere
from core.staff.models import Person, Place
from core.staff.models.person import PersonQuerySet
from core.staff.models.place import PlaceQuerySet
from core.staff.roles import Role

INQUIRERS = (Role.AUDITOR, Role.SAFETY)


def places_of(user: Person) -> PlaceQuerySet:
    return Place.objects.under(user, *INQUIRERS)


def own_staff(user: Person) -> PersonQuerySet:
    """Those about whom the user may ask for any moment."""
    people = Person.objects.visible_to(user)
    return people if None in user.place_ids(*INQUIRERS) else people.filter(place__in=places_of(user))


def nameable_by(user: Person) -> PersonQuerySet:
    """Also those posted elsewhere, who are answered only for a duty at one of the user's stations."""
    worked_here = Duty.objects.filter(station__in=places_of(user)).values("person")
    return Person.objects.filter(Q(pk__in=own_staff(user)) | Q(pk__in=worked_here))


def check_inquire(user: Person, station: Place | None) -> None:
    if station:
        require(user, *INQUIRERS, over=station)
    else:
        require_anywhere(user, *INQUIRERS)


def check_ask_about(person: Person, *, concerned: set[int]) -> None:
    """`concerned` are the reader's own staff, and those with a duty at their stations at the moment."""
    if person.pk not in concerned:
        message = _(
            "This person is posted outside your places, and had no duty at your stations at that moment. "
            "Check the moment, or ask their own unit."
        )
        raise Forbidden("outside_scope", message, field="person")
