from typing import Any

from rest_framework import serializers

from competency.qualifications.models import QualificationKind
from competency.refreshers.kinds.terms import LONGEST_NAME, LONGEST_PAPER_NAME, MOST_PAPERS, Paper, Terms
from competency.refreshers.models import CourseKind, KindPaper
from competency.refreshers.rules import Award, PaperMode, Purpose
from core.api import Input
from core.staff.api.base import Visible
from core.staff.models import Place
from core.staff.posts import Cadre
from quizzes.attempts.models import Quiz


class KindPaperSerializer(serializers.ModelSerializer[KindPaper]):
    class Meta:
        model = KindPaper
        fields = ["id", "mode", "name", "name_hi", "maximum", "pass_mark", "exam", "checklist"]


class CourseKindSerializer(serializers.ModelSerializer[CourseKind]):
    papers = KindPaperSerializer(many=True)
    starting_terms = serializers.SerializerMethodField(help_text="They are the product's own, and unchanged.")

    class Meta:
        model = CourseKind
        fields = [
            *("id", "institute", "name", "name_hi", "purpose", "cadre", "attendance_needed", "gives"),
            *("qualification", "papers", "starting_terms", "replaces", "retired"),
        ]

    def get_starting_terms(self, kind: CourseKind) -> bool:
        return kind.set_by_id is None


class KindPaperTerms(Input):
    mode = serializers.ChoiceField(PaperMode.choices)
    maximum = serializers.IntegerField()
    pass_mark = serializers.IntegerField(help_text="Out of the maximum.")
    name = serializers.CharField(max_length=LONGEST_PAPER_NAME, required=False, allow_blank=True)
    name_hi = serializers.CharField(max_length=LONGEST_PAPER_NAME, required=False, allow_blank=True)
    exam = Visible(queryset=Quiz.objects.all(), required=False, allow_null=True, help_text="Fills its marks.")
    checklist = serializers.IntegerField(required=False, allow_null=True, help_text="Fills its marks.")


class CourseKindTerms(Input):
    name = serializers.CharField(max_length=LONGEST_NAME)
    name_hi = serializers.CharField(max_length=LONGEST_NAME)
    purpose = serializers.ChoiceField(Purpose.choices)
    cadre = serializers.ChoiceField(Cadre.choices)
    attendance_needed = serializers.IntegerField(help_text="In per cent.")
    gives = serializers.ChoiceField(Award.choices)
    qualification = Visible(queryset=QualificationKind.objects.all(), required=False, allow_null=True)
    papers = serializers.ListField(child=KindPaperTerms(), max_length=MOST_PAPERS)


class NewCourseKind(CourseKindTerms):
    institute = Visible(queryset=Place.objects.all())


class StartingKinds(Input):
    institute = Visible(queryset=Place.objects.all())


def terms_in(given: dict[str, Any]) -> Terms:
    papers = tuple(Paper(**each) for each in given.pop("papers"))
    return Terms(**given, papers=papers)
