"""What follows a signed result, under the ledger's lock: the booking's state, notices, a second failure."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from competency.certificates.models import Certificate
from competency.refreshers import notices as plain
from competency.refreshers import seating
from competency.refreshers.models import Booking, Course, SecondFailure
from competency.refreshers.results import notices
from competency.refreshers.results.entries import Entry
from competency.refreshers.rules import Award, CourseResult, State
from competency.refreshers.signals import course_failed
from core.audit import ledger
from core.notices.services import tell
from core.staff.authority import holders
from core.staff.models import Person, Signature
from core.staff.roles import Role


def close(signature: Signature, lines: Sequence[tuple[Booking, Entry]], *, resit: bool = False) -> None:
    actor = signature.person
    for booking, entry in lines:
        if entry.outcome == CourseResult.FAILED and (earlier := earlier_failure(booking, resit=resit)):
            _refer(booking, earlier, actor)
    for outcome in CourseResult:
        seating.move(
            [booking for booking, entry in lines if entry.outcome == outcome], State(outcome.value), actor
        )
    for booking, entry in lines:
        _tell(signature, booking, entry, resit)
    failed = [
        each.person_id for each, _entry in lines if each.state == State.FAILED and each.course.is_refresher
    ]
    if failed:
        course_failed.send(Booking, person_ids=failed, actor=actor)


def _tell(signature: Signature, booking: Booking, entry: Entry, resit: bool) -> None:
    actor, row, has_failed = signature.person, entry.row, entry.outcome == CourseResult.FAILED
    about = (booking, f"{booking.pk}/{signature.pk}", actor)
    barred = has_failed and booking.course.is_refresher
    officers, also = ([Role.SAFETY], notices.NO_EXTENSION.code) if barred else ([], "")
    if entry.outcome == CourseResult.SET_ASIDE:
        notices.tell_of(notices.SET_ASIDE, *about, reason=entry.set_aside_because)
    elif entry.outcome == CourseResult.PASSED:
        # A certificate or a qualification is its own news, except to a TI who heard of the failure.
        if resit or booking.course.gives == Award.NOTHING:
            notices.tell_of(notices.PASSED, *about)
    elif row is None:
        seating.tell(plain.FAILED if has_failed else plain.ABSENT, [booking], actor, *officers)
    elif paper := row.paper_to_resit:
        notices.tell_of(
            notices.MAY_RESIT, *about, *officers, also=also, **notices.in_both("paper", lambda: paper)
        )
    else:
        notices.tell_of(
            notices.NOT_PASSED, *about, *officers, also=also, **notices.in_both("remark", lambda: row.remark)
        )


def earlier_failure(booking: Booking, *, resit: bool) -> Booking | None:
    """The paper now resat, or their last like course, if they have had no certificate since."""
    course = booking.course
    if resit and booking.state == State.FAILED:
        return booking
    sat = Booking.objects.filter(person=booking.person_id, state__in=(State.PASSED, State.FAILED))
    sat = (
        sat.filter(course__first_day__lte=course.first_day)
        .exclude(pk=booking.pk)
        .select_related("course__kind")
    )
    last = next(
        (each for each in sat.order_by("-course__first_day", "-pk") if course.serves_as(each.course)), None
    )
    return (
        last
        if last and last.state == State.FAILED and not _certified_since(last.course, booking.person)
        else None
    )


def _certified_since(course: Course, person: Person) -> bool:
    held = Certificate.objects.not_voided().filter(person=person, cadre=course.cadre)
    return course.gives == Award.CERTIFICATE and held.filter(issued_on__gt=course.last_day).exists()


def warnings(lines: Sequence[tuple[Booking, Entry]], *, resit: bool = False) -> list[str]:
    text = _("This is a second failure for %(person)s. It is put before the safety officer.")
    failed = [booking for booking, entry in lines if entry.outcome == CourseResult.FAILED]
    return [text % {"person": each.person} for each in failed if earlier_failure(each, resit=resit)]


def _refer(booking: Booking, earlier: Booking, actor: Person) -> None:
    if booking.second_failures.filter(earlier=earlier).exists():
        return
    failure = ledger.save(SecondFailure(booking=booking, earlier=earlier), "course.second_failure", actor)
    person = booking.person
    officers = set(holders(Role.SAFETY, over=person.place)) - {person}
    link, dates = failure.get_absolute_url(), booking.course.dates
    tell(notices.SECOND_FAILURE, officers, event=failure.pk, link=link, person=person, dates=dates)
