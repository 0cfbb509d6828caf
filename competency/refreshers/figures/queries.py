from collections.abc import Sequence
from datetime import date
from typing import Any, NamedTuple

from django.db.models import Avg, Count, Exists, F, OuterRef, Q
from django.db.models.functions import TruncDate

from competency.refreshers.models import Booking, Course, CourseQuerySet
from competency.refreshers.rules import SEATED, State
from core.dates import DAY, INDIA, start_of, today
from quizzes.attempts.models import Answer, Attempt
from quizzes.rulebook.models import RuleVersion

# Near enough to matter, and far enough for a TI to arrange relief.
SOON_DAYS = 30
# Fewer trainees than this say little about a rule.
FEWEST_TRAINEES = 3

Institutes = Sequence[int | None]


class CourseRate(NamedTuple):
    course: Course
    passed: int
    examined: int

    @property
    def percent(self) -> int:
        return 100 * self.passed // self.examined


class RuleRate(NamedTuple):
    version: RuleVersion
    # Of the marks for its questions.
    percent: int
    trainees: int


def _since() -> date:
    return today() - 365 * DAY


def _of(institutes: Institutes) -> CourseQuerySet:
    return Course.objects.filter(institute__among=institutes).select_related("kind")


def coming(institutes: Institutes) -> list[Course]:
    """Those under way, and those still to begin."""
    return list(_of(institutes).unfinished().filter(last_day__gte=today()).with_counts())


def has_seats_unused(course: Course) -> bool:
    return course.free > 0 and 0 <= (course.first_day - today()).days <= SOON_DAYS


def by_course(institutes: Institutes) -> list[CourseRate]:
    """The past year's, newest first, as results now stand. Only those who passed or failed are counted."""
    signed = _of(institutes).filter(results_at__isnull=False, last_day__gte=_since())
    rows = signed.annotate(
        passed=Count("bookings", filter=Q(bookings__state=State.PASSED)),
        examined=Count("bookings", filter=Q(bookings__state__in=[State.PASSED, State.FAILED])),
    )
    counted: Any = rows.filter(examined__gt=0).order_by("-last_day", "-pk")
    return [CourseRate(each, each.passed, each.examined) for each in counted]


def by_rule(institutes: Institutes) -> list[RuleRate]:
    """From the exams that trainees took during the past year's courses. Weakest first."""
    unsigned = Q(course__results_at=None) | Q(course__results_at__gte=OuterRef("finished_at"))
    on_course = Booking.objects.filter(
        # The course's own exam may be taken after its last day.
        Q(course__last_day__gte=OuterRef("on")) | Q(unsigned, course__exam=OuterRef("quiz")),
        person=OuterRef("person"),
        state__in=SEATED,
        course__institute__among=institutes,
        course__first_day__lte=OuterRef("on"),
    )
    exams = Attempt.objects.exams().filter(finished_at__gte=start_of(_since()))
    exams = exams.annotate(on=TruncDate("finished_at", tzinfo=INDIA)).filter(Exists(on_course))
    answers = Answer.objects.filter(
        attempt__in=exams.values("pk"), voided=False, mark__isnull=False, clause__isnull=False
    )
    rows: Any = answers.order_by().values(topic=F("clause__version__rule"))
    rows = rows.annotate(share=Avg("mark"), trainees=Count("attempt__person", distinct=True))
    figures = {each["topic"]: each for each in rows.filter(trainees__gte=FEWEST_TRAINEES)}
    versions = RuleVersion.objects.published().filter(rule__in=list(figures)).select_related("rule")
    latest = {each.rule_id: each for each in versions.order_by("rule", "pk")}
    rates = [
        RuleRate(each, round(100 * figures[pk]["share"]), figures[pk]["trainees"])
        for pk, each in latest.items()
    ]
    return sorted(rates, key=lambda each: each.percent)
