"""The rows of a course's result sheet: as the grid stands, and once signed, as they were signed."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from competency.refreshers.marks import rules, sources
from competency.refreshers.models import (
    Attendance,
    Booking,
    Correction,
    Course,
    KindPaper,
    Mark,
    Resit,
    Result,
    standing_result,
)
from competency.refreshers.rules import CourseResult, State
from core.dates import start_of
from quizzes.attempts.models import Attempt

_PINNED = ("marks", "critical", "exam", "assessment", "resit")


@dataclass(frozen=True, kw_only=True)
class PaperScore(rules.Score):
    paper: KindPaper
    # The id of what gave the marks, unless they were typed.
    exam: int | None = None
    assessment: int | None = None
    resit: bool = False
    # Until it is signed: what an exam or an assessment gives, and how many of them there were.
    filled: "PaperScore | None" = None
    tries: int = 0

    @classmethod
    def of(cls, paper: KindPaper, **more: Any) -> "PaperScore":
        return cls(paper.maximum, paper.pass_mark, paper=paper, **more)

    @classmethod
    def worked_out(cls, paper: KindPaper, typed: str, sat: Sequence[sources.Sat]) -> "PaperScore":
        if not sat:
            return cls.of(paper, marks=typed)
        last = sat[-1]
        marks = rules.scaled(last.score, last.out_of, paper.maximum)
        filled = cls.of(
            paper, marks=marks, critical=last.failed_critical, exam=last.exam, assessment=last.assessment
        )
        # "Absent" undoes no failure, and no figure undoes a safety-critical one.
        score = filled
        if typed not in ("", marks) and not (typed == rules.MISSED and filled.failed):
            score = replace(filled, marks=typed) if filled.critical else cls.of(paper, marks=typed)
        return replace(score, filled=filled, tries=len(sat))

    @property
    def pinned(self) -> dict[str, Any]:
        return {"paper": self.paper.pk, **{name: getattr(self, name) for name in _PINNED}}


@dataclass(frozen=True)
class Row:
    booking: Booking
    presence: rules.Presence
    # One for each paper of the kind, in order. A plain refresher has none.
    scores: Sequence[PaperScore]
    # The result that stands, after any resit or correction.
    signed: Result | Correction | None = None

    @property
    def outcome(self) -> CourseResult | None:
        """None until all that it needs is entered; on a plain refresher, until it is signed."""
        if self.signed:
            return CourseResult(self.signed.outcome)
        return rules.outcome_of(self.presence, self.scores) if self.booking.course.kind_id else None

    @property
    def percent(self) -> int | None:
        return self.signed.marks if self.signed else rules.percent_of(self.scores)

    @property
    def paper_to_resit(self) -> KindPaper | None:
        if self.outcome not in (CourseResult.FAILED, CourseResult.ABSENT) or any(
            each.resit for each in self.scores
        ):
            return None
        at = rules.paper_to_resit(self.presence, self.scores)
        return None if at is None else self.scores[at].paper

    @property
    def remark(self) -> str:
        """Why it is not a plain pass."""
        if self.signed and self.signed.set_aside_because:
            return self.signed.set_aside_because
        if not self.booking.course.kind_id:
            return ""
        if self.outcome is None:
            lacking = [] if self.presence.is_known else [_("Attendance")]
            lacking += [str(each.paper) for each in self.scores if not each.marks]
            return _("Not entered: %(what)s") % {"what": ", ".join(lacking)}
        short = [] if self.presence.is_enough else [_("Short of attendance")]
        return "; ".join([*short, *filter(None, map(_remark_on, self.scores))])

    def with_score(self, score: PaperScore) -> "Row":
        """Unsigned, so that its outcome is worked out again."""
        return replace(
            self, scores=[score if each.paper == score.paper else each for each in self.scores], signed=None
        )


def _remark_on(score: PaperScore) -> str:
    if score.marks == rules.MISSED:
        text = _("%(paper)s: absent")
    elif score.critical:
        text = _("%(paper)s: failed on a safety-critical point")
    elif score.failed:
        text = _("%(paper)s: failed the resit") if score.resit else _("%(paper)s: below the pass mark")
    else:
        text = _("%(paper)s: passed at the resit") if score.resit else ""
    return text % {"paper": score.paper}


def rows_of(course: Course, among: QuerySet[Booking] | None = None) -> list[Row]:
    """By name. `among` narrows them, as to the bookings that a reader may see."""
    bookings = course.bookings.select_related("person__place__parent__parent").order_by("person__name", "pk")
    if among is not None:
        bookings = bookings.filter(pk__in=among.values("pk"))
    if not course.results_at:
        return _working(course, list(bookings.filter(state=State.BOOKED)))
    signed = bookings.filter(result__isnull=False).select_related("result__certificate", "result__signature")
    papers = sources.papers_of(course)
    return [
        _signed(each, papers)
        for each in signed.prefetch_related("corrections__certificate", "corrections__signature")
    ]


def failing_on(course: Course) -> set[Booking]:
    """A plain refresher's one paper is its exam, of which the latest try counts."""
    if course.kind_id:
        return {row.booking for row in rows_of(course) if any(each.failed for each in row.scores)}
    seats = course.bookings.upcoming()
    sat = Attempt.objects.exams().filter(
        person__in=seats.values("person"), finished_at__gte=start_of(course.first_day)
    )
    in_turn = sat.for_listing().order_by("finished_at", "pk")
    passed = {each.person_id: each.passed for each in in_turn if course.is_examined_by(each)}
    return set(seats.filter(person__in=[pk for pk, has_passed in passed.items() if not has_passed]))


def signed_row(booking: Booking) -> Row:
    return _signed(booking, sources.papers_of(booking.course))


def resit_score(resit: Resit, typed: str = "") -> PaperScore:
    """With nothing typed, that of the exam or assessment taken since the result was signed."""
    booking, course = resit.booking, resit.booking.course
    sat = sources.sat_by([booking.person_id], course, resit.paper, sources.papers_of(course))[
        booking.person_id
    ]
    since = [each for each in sat if each.at > booking.result.signature.signed_at]
    return replace(PaperScore.worked_out(resit.paper, typed, since), resit=True)


def history_of(booking: Booking) -> list[Row]:
    """As first signed, then after each resit or correction."""
    papers = sources.papers_of(booking.course)
    signed: list[Result | Correction] = [booking.result, *booking.corrections.order_by("pk")]
    return [_signed(booking, papers, each) for each in signed]


def _needed(course: Course) -> int:
    return course.kind.attendance_needed if course.kind else 0


def _signed(booking: Booking, papers: list[KindPaper], signed: Result | Correction | None = None) -> Row:
    signed = signed or standing_result(booking)
    pinned = {each["paper"]: {name: each[name] for name in _PINNED} for each in signed.papers}
    presence = rules.Presence(signed.days_present or 0, signed.days_held or 0, _needed(booking.course))
    return Row(booking, presence, [PaperScore.of(each, **pinned.get(each.pk, {})) for each in papers], signed)


def attendance_on(course: Course) -> QuerySet[Attendance]:
    """Less the days that the course no longer has, and whoever has left it."""
    entries = Attendance.objects.filter(
        booking__course=course, day__range=(course.first_day, course.last_day)
    )
    return entries.filter(booking__state__in=(State.BOOKED, *CourseResult.values))


def _working(course: Course, bookings: list[Booking]) -> list[Row]:
    papers, people = sources.papers_of(course), [each.person_id for each in bookings]
    sat = {paper: sources.sat_by(people, course, paper, papers) for paper in papers}
    typed = {
        (each.booking_id, each.paper_id): each.value for each in Mark.objects.filter(booking__course=course)
    }
    held, counts = set(), defaultdict[int, Counter[str]](Counter)
    for pk, day, value in attendance_on(course).exclude(value="").values_list("booking", "day", "value"):
        held.add(day)
        counts[pk][value] += 1

    def row(booking: Booking) -> Row:
        own = counts[booking.pk]
        presence = rules.Presence(own[rules.PRESENT], len(held), _needed(course), len(held) - own.total())
        scores = [
            PaperScore.worked_out(paper, typed.get((booking.pk, paper.pk), ""), sat[paper][booking.person_id])
            for paper in papers
        ]
        return Row(booking, presence, scores)

    return [row(each) for each in bookings]
