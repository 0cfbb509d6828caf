from competency.refreshers.models.booking import Booking, BookingQuerySet, Result
from competency.refreshers.models.course import Course, CourseQuerySet
from competency.refreshers.rules import State

__all__ = ["Booking", "BookingQuerySet", "Course", "CourseQuerySet", "Result", "State"]
