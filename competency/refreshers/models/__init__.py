from competency.refreshers.models.arrival import Arrival, Way
from competency.refreshers.models.booking import Booking, BookingQuerySet
from competency.refreshers.models.calendar import Calendar
from competency.refreshers.models.course import Course, CourseQuerySet
from competency.refreshers.models.kind import CourseKind, KindPaper
from competency.refreshers.models.marks import Attendance, Mark
from competency.refreshers.models.resit import Resit, SecondFailure
from competency.refreshers.models.result import Correction, Result, standing_result
from competency.refreshers.rules import State

__all__ = [
    "Arrival",
    "Attendance",
    "Booking",
    "BookingQuerySet",
    "Calendar",
    "Correction",
    "Course",
    "CourseKind",
    "CourseQuerySet",
    "KindPaper",
    "Mark",
    "Resit",
    "Result",
    "SecondFailure",
    "State",
    "Way",
    "standing_result",
]
