"""Whether those who were called to a course have read it."""

from django.db.models import F
from django.shortcuts import get_object_or_404

from competency.refreshers.models import Course
from competency.refreshers.notices import BOOKED, CANCELLED, MOVED
from competency.refreshers.panels import Panel
from core.dates import today
from core.notices.models import Notice
from core.notices.receipts.api import Receipts
from core.notices.receipts.queries import Progress, Receipt, receipts_of
from core.staff.models import Person


def receipts_for(user: Person, course: Course) -> list[Receipt]:
    """Of the trainees whose bookings the user sees, up to the first day."""
    if course.first_day < today():
        return []
    bookings = course.bookings.visible_to(user).exclude(person=user)
    codes = [CANCELLED.code] if course.cancelled else [BOOKED.code, MOVED.code]
    trainees = (bookings if course.cancelled else bookings.upcoming()).values("person")
    calls = Notice.objects.filter(recipient__in=trainees, about=F("recipient"), code__in=codes)
    return receipts_of(calls.filter(link=course.get_absolute_url()).order_by("pk"))


def panel(user: Person, course: Course) -> Panel:
    if not (receipts := receipts_for(user, course)):
        return Panel()
    read = sum(each.progress == Progress.READ for each in receipts)
    return Panel("refreshers/receipts.html", {"receipts": receipts, "read": read})


class CourseReceipts(Receipts):
    def find(self, user: Person, pk: int) -> list[Receipt]:
        return receipts_for(user, get_object_or_404(Course.objects.visible_to(user), pk=pk))
