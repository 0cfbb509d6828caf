from operator import attrgetter

from django.http import HttpResponse
from django.shortcuts import render

from competency.refreshers.bookings.permissions import withdrawable
from competency.refreshers.course_page import queries
from competency.refreshers.course_page.stages import stages_for
from competency.refreshers.courses.views import visible_course
from competency.refreshers.results.permissions import correctable
from competency.refreshers.rules import GONE, SEATED, State
from core.staff.access import SignedInRequest, allow_signed_in


@allow_signed_in
def course_page(request: SignedInRequest, pk: int) -> HttpResponse:
    course, user = visible_course(request, pk), request.user
    bookings = queries.bookings_on(course, user)
    context = {
        "title": f"{course.name}, {course.dates}",
        "course": course,
        **stages_for(user, course),
        "seated": sorted((each for each in bookings if each.state in SEATED), key=attrgetter("person.name")),
        "in_line": [each for each in bookings if each.state == State.WAITING],
        "withdrawn": [each for each in bookings if each.state == State.WITHDRAWN],
        "hidden": course.taken + course.waiting - sum(each.state not in GONE for each in bookings),
        "withdrawable": withdrawable(user, course, bookings),
        "correctable": correctable(user, course, bookings),
    }
    return render(request, "refreshers/course.html", context)
