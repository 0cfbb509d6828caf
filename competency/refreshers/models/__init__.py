from competency.refreshers.models.booking import Booking, BookingQuerySet
from competency.refreshers.models.course import Course, CourseQuerySet
from competency.refreshers.models.kind import CourseKind, KindPaper
from competency.refreshers.models.result import Correction, Result
from competency.refreshers.rules import State

__all__ = [
    "Booking",
    "BookingQuerySet",
    "Correction",
    "Course",
    "CourseKind",
    "CourseQuerySet",
    "KindPaper",
    "Result",
    "State",
]
