from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from competency.refreshers.bookings import api as bookings
from competency.refreshers.courses import api as courses
from competency.refreshers.results import serializers
from competency.refreshers.results.permissions import check_correct
from competency.refreshers.results.services import Entry, amended, correct_result, sign_results


class Courses(courses.Courses):
    """Courses of every kind."""

    @extend_schema(request=serializers.CourseResultSheet)
    @action(detail=True, methods=["post"])
    def results(self, request: Request, **_: Any) -> Response:
        """Signs the result of everyone who holds a seat, and issues the certificates of those who passed."""
        course, sheet = self.get_object(), serializers.CourseResultSheet.read_signed(request)
        sign_results(
            signer=sheet["signer"], course=course, entries=[Entry(**row) for row in sheet["results"]]
        )
        return self._afresh(course)


class Bookings(bookings.Bookings):
    """Nominations for courses, oldest first, which is the order of a waiting list."""

    @extend_schema(request=serializers.CourseResultCorrection)
    @action(detail=True, methods=["post"])
    def correct(self, request: Request, **_: Any) -> Response:
        """Signs the true result in place of a failure, an absence or a voided pass. A pass is certified."""
        booking, given = self.get_object(), serializers.CourseResultCorrection.read_signed(request)
        signer, reason = given.pop("signer"), given.pop("reason")
        correct_result(signer=signer, booking=booking, entry=Entry(booking.person, **given), reason=reason)
        return self.show(self.get_object())

    @extend_schema(request=serializers.MarksCorrection)
    @action(detail=True, methods=["post"], url_path="correct-marks")
    def correct_marks(self, request: Request, **_: Any) -> Response:
        """On a course of some kind: signs the true marks or attendance, and the result that follows."""
        booking, given = self.get_object(), serializers.MarksCorrection.read_signed(request)
        check_correct(self.caller, booking)
        entry = amended(
            booking, {each["paper"]: each["marks"] for each in given["papers"]}, given.get("days_present")
        )
        correct_result(signer=given["signer"], booking=booking, entry=entry, reason=given["reason"])
        return self.show(self.get_object())
