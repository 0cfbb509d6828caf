"""What happens next for a person, and the one thing that this reader can do about it."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from competency.certificates.requirement import CertificateRequirement
from competency.extensions.models import Case
from competency.refreshers.models import Course, CourseQuerySet
from competency.refreshers.rules import State
from competency.requirements.clearance import DUE_DAYS, LineState
from competency.roster.relief.vacancies import stopped_for
from core.dates import show_day, today
from core.staff.models import Person
from core.staff.roles import Role
from dfcc_training.portal.person.actions import Action
from dfcc_training.portal.person.queries import Record

Actions = Mapping[str, Action]


class Step(NamedTuple):
    title: str
    text: str = ""
    action: Action | None = None
    # Shown with its state.
    case: Case | None = None


def _relief_first(record: Record, reader: Person, usual: Step | None) -> Step | None:
    """For whoever writes the roster, the shifts come before putting the record right."""
    if not (stopped := stopped_for(reader, record.person, record.records)):
        return usual
    words = ngettext(
        "%(count)s stopped duty on %(day)s", "%(count)s stopped duties from %(day)s", len(stopped)
    )
    action = Action(_("Choose a reliever"), stopped[0].get_absolute_url())
    if len(stopped) > 1:
        query = {"person": str(record.person.pk), "next": record.person.get_absolute_url()}
        action = Action(_("Relieve all"), reverse("roster:relieve_all", query=query))
    title = words % {"count": len(stopped), "day": show_day(stopped[0].day)}
    return Step(title, usual.title, action, usual.case) if usual else Step(title, "", action)


def _off_duty(record: Record, reader: Person, actions: Actions) -> Step | None:
    if not record.suspension:
        return None
    text = _("Only the officer who ordered it, or the unit's safety officer, can restore this person.")
    return Step(_("Waiting to be restored to duty"), text, actions.get("restore"))


def _open_case(record: Record, reader: Person, actions: Actions) -> Step | None:
    case = next((each for each in record.cases if each.is_open), None)
    if case is None:
        return None
    return Step(_("An extension case is open"), "", Action(_("See the case"), case.get_absolute_url()), case)


def _resit(record: Record, reader: Person, actions: Actions) -> Step | None:
    for booking in record.bookings:
        if booking.resit_on and booking.resit_on >= today():
            text = f"{show_day(booking.resit_on)}, {booking.course.institute}."
            return Step(_("A resit is booked"), text, Action(_("See the course"), booking.get_absolute_url()))
    return None


def _booked(record: Record, reader: Person, actions: Actions) -> Step | None:
    if not (booking := record.booking):
        return None
    course, certificate, seated = booking.course, record.certificate, booking.state == State.BOOKED
    title = _("Booked for the refresher") if seated else _("On the waiting list for the refresher")
    if not course.is_refresher:
        title = f"{course.name}: {booking.get_state_display()}"
    text, see = (
        f"{course.dates}, {course.institute}.",
        Action(_("See the course"), course.get_absolute_url()),
    )
    if certificate and today() <= certificate.extended_last_day < course.last_day:
        text += " " + _("The certificate runs out before the course ends.")
    in_time = seated and certificate and course.last_day <= certificate.extended_last_day
    return Step(title, text, see if in_time else actions.get("extend", see))


def _refresher_due(record: Record, reader: Person, actions: Actions) -> Step | None:
    certificate, left_on = record.certificate, record.person.left_on
    if certificate is None or hasattr(certificate, "revocation"):
        text = _("The institute issues one after a course and an exam.")
        return Step(
            _("A certificate is needed"),
            text,
            actions.get("issue") or _seat(record, reader, Course.objects.certifying())[1],
        )
    last_day = certificate.extended_last_day
    if (certificate.last_day - today()).days > DUE_DAYS or (left_on and left_on <= last_day):
        return None
    course, book = _seat(record, reader, Course.objects.refreshers())
    title = _("Due for refresher, and no seat is booked")
    if course is None:
        return Step(
            title, _("No coming course has a free seat."), actions.get("extend") or actions.get("issue")
        )
    text = _("The next course with a free seat is %(dates)s.") % {"dates": course.dates}
    if today() <= last_day < course.last_day:
        text += " " + _("The certificate runs out before the course ends.")
    # As on the home page: a seat comes first, unless it is too late.
    extend = actions.get("extend") if last_day < course.last_day else None
    return Step(title, text, extend or book or actions.get("issue"))


def _seat(record: Record, reader: Person, courses: CourseQuerySet) -> tuple[Course | None, Action | None]:
    """The first course with room, and the way to book it for their own TI."""
    person = record.person
    courses = courses.bookable().filter(cadre=person.cadre or "").with_counts().select_related("kind")
    course = next((each for each in courses if each.free > 0), None)
    if course is None or set(reader.place_ids(Role.TI)).isdisjoint(person.place_lineage):
        return course, None
    return course, Action(
        _("Book refresher") if course.is_refresher else _("Nominate"),
        reverse("refreshers:nominate", args=[course.pk], query={"person": person.pk}),
    )


def _other_requirement(state: LineState, record: Record, reader: Person, actions: Actions) -> Step | None:
    for line in record.lines:
        if line.state == state and line.topic.code != CertificateRequirement.code:
            if line.is_withheld:
                return Step(_("Waiting to be cleared"), _("The Traffic Inspector can say what is needed."))
            has_page = line.address != record.person.get_absolute_url()
            action = Action(_("See the record"), line.address) if has_page else None
            return Step(f"{line.topic.label}: {state.label}", line.why, action)
    return None


# The most pressing first.
STEPS: tuple[Callable[[Record, Person, Actions], Step | None], ...] = (
    _off_duty,
    partial(_other_requirement, LineState.STOPS),
    _open_case,
    _resit,
    _booked,
    _refresher_due,
    partial(_other_requirement, LineState.WARNS),
    partial(_other_requirement, LineState.DUE),
)


def next_step(record: Record, reader: Person, actions: Actions) -> Step | None:
    """None for a leaver, and for someone with no operating post."""
    if record.clearance is None or record.person.has_left:
        return None
    found = (step for provider in STEPS if (step := provider(record, reader, actions)))
    return _relief_first(record, reader, next(found, None)) or Step(_("Nothing is due"), _next_date(record))


def _next_date(record: Record) -> str:
    assert record.certificate is not None
    left_on, last_day = record.person.left_on, record.certificate.extended_last_day
    if left_on and left_on <= last_day:
        return _("The last day of service is %(day)s.") % {"day": show_day(left_on)}
    return _("The next refresher must be passed by %(day)s.") % {"day": show_day(last_day)}
