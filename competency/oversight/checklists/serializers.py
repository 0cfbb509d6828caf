from typing import Any

from rest_framework import serializers

from competency.oversight.checklists.content import LONGEST_ITEM, LONGEST_TITLE, MOST_ITEMS
from competency.oversight.models import ChecklistItem, ChecklistVersion
from core.api import Input
from core.staff.posts import Cadre
from quizzes.rulebook.models import Clause, RuleVersion


class ChecklistItemSerializer(serializers.ModelSerializer[ChecklistItem]):
    reference = serializers.CharField(source="clause")

    class Meta:
        model = ChecklistItem
        fields = ["id", "position", "text", "text_hi", "clause", "reference", "safety_critical"]


class ChecklistSerializer(serializers.ModelSerializer[ChecklistVersion]):
    id = serializers.IntegerField(source="checklist_id")
    version_id = serializers.IntegerField(source="pk")
    retired = serializers.BooleanField(source="checklist.retired")
    written_by = serializers.CharField(
        source="written_by.name",
        allow_null=True,
        help_text="Null for a shipped version, which is model-written.",
    )
    items = ChecklistItemSerializer(many=True)

    class Meta:
        model = ChecklistVersion
        fields = [
            "id",
            "version_id",
            "number",
            "title",
            "title_hi",
            "cadre",
            "retired",
            "written_by",
            "written_at",
            "items",
        ]


def _words(longest: int) -> serializers.CharField:
    return serializers.CharField(max_length=longest, allow_blank=True, default="")


class NewChecklistItem(Input):
    text = _words(LONGEST_ITEM)
    text_hi = _words(LONGEST_ITEM)
    clause = serializers.PrimaryKeyRelatedField(
        queryset=Clause.objects.filter(version__in=RuleVersion.objects.published()),
        pk_field=serializers.IntegerField(min_value=1, max_value=2**62),
        help_text="The id of a clause in force. Search for one at `rules/?q=`.",
    )
    safety_critical = serializers.BooleanField(default=False)


class NewChecklist(Input):
    title = _words(LONGEST_TITLE)
    title_hi = _words(LONGEST_TITLE)
    cadre = serializers.ChoiceField(Cadre.choices, allow_blank=True, default="", help_text="Empty for any.")
    # As a list of its own kind, so that the length is checked before any item is read.
    items = serializers.ListSerializer[Any](
        child=NewChecklistItem(), allow_empty=False, max_length=MOST_ITEMS
    )


class EditedChecklist(NewChecklist):
    based_on = serializers.IntegerField(min_value=1, help_text="The `number` of the version that you edited.")
