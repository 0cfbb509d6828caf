"""What a result tells people, beyond a plain failure or absence."""

from collections.abc import Callable, Sequence

from django.utils.translation import gettext_lazy as _
from django.utils.translation import override

from competency.refreshers.models import Booking, Correction, Resit, SecondFailure
from competency.refreshers.rules import SEATED
from core.notices.kinds import Kind
from core.notices.models import Notice
from core.notices.services import tell
from core.staff.authority import Officers
from core.staff.models import Person
from core.staff.roles import Role


def _has_moved_on(notices: Sequence[Notice]) -> list[Notice]:
    """Corrected, booked for a resit, or seated on a like course. The event is booking/signature."""
    pks = {each.numbers[0] for each in notices}
    rows = Booking.objects.filter(pk__among=pks)
    last = dict(
        Correction.objects.filter(booking__among=pks).order_by("pk").values_list("booking", "signature")
    )
    bookings = {each.pk: each for each in rows.select_related("course__kind")}
    seats = Booking.objects.filter(
        person__among={each.person_id for each in bookings.values()}, state__in=SEATED
    )
    seats_held = list(seats.select_related("course__kind"))
    resitting = set(Resit.objects.pending().filter(booking__among=pks).values_list("booking", flat=True))

    def is_over(pk: int, signature: int) -> bool:
        booking = bookings[pk]
        later = (each for each in seats_held if each.person_id == booking.person_id and each.pk > pk)
        return (
            last.get(pk, 0) > signature
            or pk in resitting
            or any(each.course.serves_as(booking.course) for each in later)
        )

    return [each for each in notices if is_over(*each.numbers[:2])]


def _is_decided(notices: Sequence[Notice]) -> list[Notice]:
    waiting = set(SecondFailure.objects.undecided().values_list("pk", flat=True))
    return [each for each in notices if each.numbers[0] not in waiting]


MAY_RESIT = Kind(
    "course.may_resit",
    _("%(person)s did not pass %(paper)s on the course of %(dates)s. The institute can book a resit."),
    urgent=True,
    outside=_("The result of %(person)s on the course of %(dates)s needs your attention."),
    ends_when=_has_moved_on,
)
NOT_PASSED = Kind(
    "course.not_passed",
    _("%(person)s did not pass the course of %(dates)s (%(remark)s), and needs another course."),
    urgent=True,
    outside=_("The result of %(person)s on the course of %(dates)s needs your attention."),
    ends_when=_has_moved_on,
)
NO_EXTENSION = Kind("course.no_extension", _("No local extension is possible."))
SET_ASIDE = Kind(
    "course.set_aside",
    _("%(person)s has no result on the course of %(dates)s, and was set aside: %(reason)s"),
    urgent=True,
    ends_when=_has_moved_on,
    outside=_("%(person)s has no result on the course of %(dates)s."),
)
PASSED = Kind("course.passed", _("%(person)s passed the course of %(dates)s."), ends_when=_has_moved_on)
SECOND_FAILURE = Kind(
    "course.second_failure",
    _("%(person)s has failed a second time, on the course of %(dates)s. Decide what is to be done."),
    urgent=True,
    ends_when=_is_decided,
)
ASSESSMENT_VOIDED = Kind(
    "course.assessment_voided",
    _("The result of %(person)s on the course of %(dates)s rests on a voided assessment. Review it."),
    urgent=True,
    ends_when=_has_moved_on,
)


def in_both(name: str, words: Callable[[], object]) -> dict[str, str]:
    with override("en"):
        english = str(words())
    with override("hi"):
        return {name: english, f"{name}_hi": str(words())}


def tell_of(
    kind: Kind, booking: Booking, event: object, actor: Person, /, *officers: Role, **data: object
) -> None:
    """Tells the trainee and their TI, but not whoever acted."""
    person = booking.person
    to = {
        each for each in (person, *Officers().over(person.place, Role.TI, *officers)) if not each.has_left
    } - {actor}
    tell(
        kind,
        to,
        event=event,
        link=booking.get_absolute_url(),
        person=person,
        dates=booking.course.dates,
        **data,
    )
