"""The steps of setting up. Nothing is ticked by hand: each is done when the records say so."""

from collections.abc import Callable
from dataclasses import dataclass
from urllib.parse import urlencode

from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from competency.certificates.models import Certificate
from competency.roster.models import Duty
from competency.roster.models.station import ShiftPost, StationShift
from competency.roster.stations.permissions import WRITERS
from competency.roster.stations.queries import stations_of
from core.staff.first_passwords.services import NO_PASSWORD, without_password
from core.staff.models import Appointment, Person, Place
from core.staff.roles import PlaceKind, Role
from core.staff.services.strength import STATION_KEEPERS

_FIRST_OFFICERS = (Role.PRINCIPAL, Role.TI, Role.SAFETY)


@dataclass(frozen=True)
class Action:
    label: StrOrPromise
    address: Callable[[Person], str]


@dataclass(frozen=True)
class Step:
    code: str
    title: StrOrPromise
    help: StrOrPromise
    is_done: Callable[[], bool]
    actions: tuple[Action, ...]
    roles: tuple[Role, ...] = (Role.ADMIN,)
    # The codes of the steps without which this one cannot be taken.
    after: tuple[str, ...] = ()
    # An advised step does not keep the checklist on the home page.
    required: bool = True


def _page(name: str, *args: str) -> Callable[[Person], str]:
    return lambda user: reverse(name, args=args, query={"next": reverse("setup:checklist")})


def _register(user: Person) -> str:
    """A principal's steps are on their home page."""
    return reverse("imports:upload", args=["register"], query={"next": "/"})


def _at_first_station(name: str) -> Callable[[Person], str]:
    def address(user: Person) -> str:
        station = stations_of(user).first()
        return reverse(name, args=[station.pk]) if station else reverse("roster:index")

    return address


def _shifts(user: Person) -> str:
    steps = reverse("setup:checklist") if user.holds(Role.ADMIN) else "/"
    return f"{_at_first_station('roster:setup')(user)}?{urlencode({'next': steps})}"


def _codes_for_staff(user: Person) -> str:
    place = without_password().operating().order_by("place__name").values_list("place", flat=True).first()
    return reverse("staff:first_codes", query={"place": place or "", "next": reverse("setup:checklist")})


def _officer(role: Role, title: StrOrPromise, why: StrOrPromise, after: str) -> Step:
    def is_done() -> bool:
        return Appointment.objects.in_force().filter(role=role).exists()

    action = Action(_("Give the role"), _page("staff:add_officer", role))
    return Step(role.value, title, why, is_done, (action,), after=(after,))


def _officers_can_sign_in() -> bool:
    held = Appointment.objects.in_force().filter(person__in=Person.objects.exclude(NO_PASSWORD))
    return held.filter(role__in=_FIRST_OFFICERS).values("role").distinct().count() == len(_FIRST_OFFICERS)


def _shifts_are_settled() -> bool:
    """A duty on the roster shows that the usual shifts will do."""
    return ShiftPost.objects.exists() or StationShift.objects.exists() or Duty.objects.exists()


def _staff_can_sign_in() -> bool:
    return Person.objects.operating().exists() and not without_password().operating().exists()


def _has_two_administrators() -> bool:
    return Appointment.objects.in_force().filter(role=Role.ADMIN).count() > 1


STEPS = (
    Step(
        "stations",
        _("Add the stations"),
        _("One sheet gives every station with its section, unit and corridor."),
        lambda: Place.objects.stations().exists(),
        (
            Action(_("Upload a file"), _page("imports:upload", "stations")),
            Action(_("Type one in"), _page("staff:add_place", PlaceKind.STATION)),
        ),
    ),
    Step(
        "institute",
        _("Add the training institute"),
        _("Certificates are issued in its name."),
        lambda: Place.objects.filter(kind=PlaceKind.INSTITUTE).exists(),
        (Action(_("Add the institute"), _page("staff:add_place", PlaceKind.INSTITUTE)),),
    ),
    _officer(
        Role.PRINCIPAL,
        _("Add the principal"),
        _("The principal signs the register. An administrator signs nothing, so it must be someone else."),
        after="institute",
    ),
    _officer(
        Role.TI,
        _("Add a Traffic Inspector"),
        _("Each section needs one, to keep its rosters and to open extension cases."),
        after="stations",
    ),
    _officer(
        Role.SAFETY,
        _("Add a safety officer"),
        _("Each unit needs one, to countersign extensions and to restore staff to duty."),
        after="stations",
    ),
    Step(
        "officer_passwords",
        _("Let the officers sign in"),
        _("Print a one-time code for each. This step is done when they have chosen their passwords."),
        _officers_can_sign_in,
        (Action(_("Print codes"), _page("staff:first_codes")),),
        after=_FIRST_OFFICERS,
    ),
    Step(
        "register",
        _("Load the competency register"),
        _("The principal signs in, loads the sheet of staff and their certificates, and signs for it."),
        lambda: Certificate.objects.exists(),
        (Action(_("Load the register"), _register),),
        roles=(Role.PRINCIPAL,),
        after=("stations", Role.PRINCIPAL),
    ),
    Step(
        "shifts",
        _("Check the shifts"),
        _("Each station begins with three shifts of eight hours. Say how many staff each shift needs."),
        _shifts_are_settled,
        (Action(_("Set the shifts"), _shifts),),
        roles=STATION_KEEPERS,
        after=("stations",),
    ),
    Step(
        "first_duty",
        _("Roster the first duty"),
        _("Anyone who is not cleared for train duty is refused. If that happens later, the duty is stopped."),
        lambda: Duty.objects.exists(),
        (Action(_("Add a duty"), _at_first_station("roster:add")),),
        roles=WRITERS,
        after=("register", Role.TI),
    ),
    Step(
        "second_administrator",
        _("Add a second administrator"),
        _("Only another administrator can change your roles, or help you if you are locked out."),
        _has_two_administrators,
        (Action(_("Give the role"), _page("staff:add_officer", Role.ADMIN)),),
        required=False,
    ),
    Step(
        "staff_passwords",
        _("Let the staff sign in"),
        _(
            "They need a password for exams and practice, and to see their duties. Print slips for a "
            "station or section."
        ),
        _staff_can_sign_in,
        (Action(_("Print codes"), _codes_for_staff),),
        after=("register",),
        required=False,
    ),
)
