"""Course results that rest on an exam that is marked again, or on an assessment that is voided."""

from collections.abc import Iterable, Iterator, Sequence

from django.utils.translation import gettext as _

from competency.refreshers import notices
from competency.refreshers.models import Booking, standing_result
from competency.refreshers.results.notices import ASSESSMENT_VOIDED
from competency.refreshers.rules import CourseResult
from core.notices.services import tell
from core.staff.authority import holders
from core.staff.roles import Role
from quizzes.attempts.models import Attempt
from quizzes.attempts.models import Result as Marking
from quizzes.attempts.regrading.reliance import Reliance


def _rests_on(booking: Booking, exam: Attempt) -> bool:
    """The exam was attached. Or none was, and it was the course's own, from which marks are copied."""
    signed = standing_result(booking)
    if booking.course.kind_id:
        return any(each["exam"] == exam.pk for each in signed.papers)
    if (
        signed.exam_id
        or signed.outcome in (CourseResult.ABSENT, CourseResult.SET_ASIDE)
        or exam.person_id != booking.person_id
    ):
        return signed.exam_id == exam.pk
    return booking.course.is_examined_by(exam) and _when_signed(booking, exam) is not None


def _when_signed(booking: Booking, exam: Attempt) -> Marking | None:
    signed_at = standing_result(booking).signature.signed_at
    known = [each for each in exam.results.all() if each.at <= signed_at]
    return max(known, key=lambda each: each.pk, default=None)


def _resting_on(exams: Sequence[Attempt]) -> list[tuple[Booking, Attempt]]:
    signed = Booking.objects.filter(person__in={exam.person_id for exam in exams}, result__isnull=False)
    rows = signed.select_related("course__institute", "result__signature")
    bookings = rows.prefetch_related("corrections__signature")
    return [(booking, exam) for booking in bookings for exam in exams if _rests_on(booking, exam)]


def course_results(exams: Sequence[Attempt]) -> Iterator[Reliance]:
    text = _("The result “%(outcome)s” on the course of %(dates)s rests on the old score.")
    for booking, exam in _resting_on(exams):
        names = {"outcome": booking.get_state_display(), "dates": booking.course.dates}
        yield Reliance(exam, text % names, booking.get_absolute_url())


def tell_principals(changes: Iterable[tuple[Marking, Marking]]) -> None:
    by_exam = {after.attempt: (before, after) for before, after in changes}
    for booking, exam in _resting_on(list(by_exam)):
        before, after = by_exam[exam]
        tell(
            notices.EXAM_RESCORED if before.passed == after.passed else notices.EXAM_OVERTURNED,
            holders(Role.PRINCIPAL, over=booking.course.institute),
            event=f"{after.pk}/{booking.pk}",
            link=booking.get_absolute_url(),
            person=exam.person,
            dates=booking.course.dates,
            before=before.percent,
            after=after.percent,
        )


def rescored(bookings: Iterable[Booking]) -> dict[int, tuple[Marking, Marking]]:
    """By booking, the marking on which its result was signed and the present one, where they differ."""
    signed = {booking.person_id: booking for booking in bookings if hasattr(booking, "result")}
    marked_again = Marking.objects.filter(attempt__person__in=signed, by__isnull=False).values("attempt")
    found = {}
    for exam in Attempt.objects.filter(pk__in=marked_again).defer("paper").prefetch_related("results"):
        booking = signed[exam.person_id]
        then, now = _when_signed(booking, exam), exam.result
        if not (then and now and _rests_on(booking, exam)):
            continue
        if (then.percent, then.passed) != (now.percent, now.passed):
            found[booking.pk] = then, now
    return found


def resting_on_assessment(person_id: int, assessment_id: int) -> list[Booking]:
    signed = Booking.objects.filter(person=person_id, result__isnull=False, course__kind__isnull=False)
    return [
        each
        for each in signed
        if any(paper["assessment"] == assessment_id for paper in standing_result(each).papers)
    ]


def tell_of_void(person_id: int, assessment_id: int) -> None:
    for booking in resting_on_assessment(person_id, assessment_id):
        course = booking.course
        tell(
            ASSESSMENT_VOIDED,
            holders(Role.PRINCIPAL, over=course.institute),
            event=f"{booking.pk}/{standing_result(booking).signature_id}/{assessment_id}",
            link=booking.get_absolute_url(),
            person=booking.person,
            dates=course.dates,
        )
