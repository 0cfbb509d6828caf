from operator import attrgetter

from django.http import HttpResponse
from django.shortcuts import render

from competency.refreshers.arrivals.panel import panel as arrivals
from competency.refreshers.bookings.permissions import withdrawable
from competency.refreshers.course_page import queries
from competency.refreshers.course_page.receipts import panel as receipts
from competency.refreshers.courses.permissions import check_bookable, check_change
from competency.refreshers.courses.views import visible_course
from competency.refreshers.letters.panel import panel as letters
from competency.refreshers.marks.panel import panel as marks
from competency.refreshers.results.permissions import check_enter_results, correctable
from competency.refreshers.rules import SEATED, State
from core.staff.access import SignedInRequest, allow_signed_in
from core.staff.authority import refusal_of
from core.staff.roles import Role


@allow_signed_in
def course_page(request: SignedInRequest, pk: int) -> HttpResponse:
    course, user = visible_course(request, pk), request.user
    bookings = queries.bookings_on(course, user)
    may_change = not refusal_of(check_change, user, course)
    context = {
        "title": course.dates,
        "course": course,
        "panels": [each(user, course) for each in (arrivals, marks, letters, receipts)],
        "seated": sorted((each for each in bookings if each.state in SEATED), key=attrgetter("person.name")),
        "in_line": [each for each in bookings if each.state == State.WAITING],
        "withdrawn": [each for each in bookings if each.state == State.WITHDRAWN],
        "hidden": course.taken + course.waiting - sum(each.state != State.WITHDRAWN for each in bookings),
        "withdrawable": withdrawable(user, course, bookings),
        "correctable": correctable(user, course, bookings),
        "may_change": may_change,
        "may_nominate": user.holds(Role.TI) and not refusal_of(check_bookable, course),
        "may_enter": not refusal_of(check_enter_results, user, course),
    }
    return render(request, "refreshers/course.html", context)
