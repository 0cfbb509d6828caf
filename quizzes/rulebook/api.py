from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import mixins, serializers
from rest_framework.routers import SimpleRouter

from core.api import Day, Input
from core.dates import today
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped
from quizzes.rulebook.models import Clause, RuleVersion


class RulesQuery(Input):
    on = Day(default=today, help_text="Today, if left out.")


class ClauseSerializer(serializers.ModelSerializer[Clause]):
    class Meta:
        model = Clause
        fields = ["label", "digest", "digest_hi", "official", "official_hi"]


class RuleSerializer(serializers.ModelSerializer[RuleVersion]):
    book = serializers.CharField(source="rule.book.code")
    reference = serializers.CharField(source="rule.reference")
    slip = serializers.IntegerField(source="slip.number", allow_null=True)
    clauses = ClauseSerializer(many=True)

    class Meta:
        model = RuleVersion
        fields = ["id", "book", "reference", "slip", "in_force_from", "title", "title_hi", "clauses"]


@extend_schema_view(list=extend_schema(parameters=[RulesQuery]))
class Rules(Scoped[RuleVersion], mixins.ListModelMixin):
    """Each rule as in force on a day. A digest is a study aid, not the official wording."""

    access = SIGNED_IN
    queryset = RuleVersion.objects.select_related("rule__book", "slip").prefetch_related("clauses")
    serializer_class = RuleSerializer

    def filter_queryset(self, queryset: Any) -> Any:
        return queryset.in_force_on(RulesQuery.read(self.request)["on"])


router = SimpleRouter()
router.register("rules", Rules)
urlpatterns = router.urls
