from rest_framework import serializers

from competency.refreshers.calendar.rules import MOST_COURSES
from competency.refreshers.models import Calendar, CourseKind
from competency.refreshers.rules import LONGEST_COURSE_DAYS
from core.api import Day, Input
from core.staff.api.base import Visible
from core.staff.models import Place


class CalendarSerializer(serializers.ModelSerializer[Calendar]):
    class Meta:
        model = Calendar
        fields = ["id", "institute", "made_at", "courses"]


class CourseSeries(Input):
    kind = Visible(queryset=CourseKind.objects.all())
    first_day = Day(help_text="Of the first course.")
    days = serializers.IntegerField(min_value=1, max_value=LONGEST_COURSE_DAYS)
    seats = serializers.IntegerField()
    every_weeks = serializers.IntegerField(min_value=1, max_value=52, required=False, allow_null=True)


class NewCalendar(Input):
    institute = Visible(queryset=Place.objects.all())
    until = Day(help_text="The last day on which a course may begin.")
    series = serializers.ListField(child=CourseSeries(), max_length=MOST_COURSES)


class DraftedCourse(Input):
    kind = serializers.IntegerField(source="course.kind_id")
    first_day = Day(source="course.first_day")
    last_day = Day(source="course.last_day")
    seats = serializers.IntegerField(source="course.seats")
    listed = serializers.BooleanField(help_text="It is there already, and would not be added.")


class CalendarPreview(Input):
    courses = DraftedCourse(many=True)
