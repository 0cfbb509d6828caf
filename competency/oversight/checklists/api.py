from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.oversight.checklists import serializers, services
from competency.oversight.checklists.permissions import check_writer
from competency.oversight.checklists.queries import latest_versions
from competency.oversight.models import ChecklistVersion
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped

_ITEMS = "items__clause__version__rule"


class Checklists(Scoped[ChecklistVersion], viewsets.ReadOnlyModelViewSet[ChecklistVersion]):
    """Checklists for observed work, each in its latest version."""

    access = SIGNED_IN
    queryset = latest_versions().select_related("written_by").prefetch_related(_ITEMS).order_by("checklist")
    serializer_class = serializers.ChecklistSerializer
    lookup_field = "checklist_id"
    lookup_url_kwarg = "pk"

    @extend_schema(request=serializers.NewChecklist, responses={201: serializers.ChecklistSerializer})
    def create(self, request: Request) -> Response:
        check_writer(self.caller)
        return self.show(
            services.write_checklist(actor=self.caller, **serializers.NewChecklist.read(request)), 201
        )

    @extend_schema(request=serializers.EditedChecklist)
    def update(self, request: Request, **_: Any) -> Response:
        """Makes a new version, unless nothing differs."""
        check_writer(self.caller)
        checklist, terms = self.get_object().checklist, serializers.EditedChecklist.read(request)
        return self.show(services.write_checklist(actor=self.caller, checklist=checklist, **terms))

    @extend_schema(responses=serializers.ChecklistSerializer(many=True))
    @action(detail=True)
    def versions(self, request: Request, **_: Any) -> Response:
        """Newest first."""
        versions = self.get_object().checklist.versions.select_related("written_by").prefetch_related(_ITEMS)
        return self.show_page(versions.order_by("-number"), self.serializer_class)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def retire(self, request: Request, **_: Any) -> Response:
        """Nobody can be assessed on it after this. Harmless to repeat."""
        services.set_retired(actor=self.caller, checklist=self.get_object().checklist, retired=True)
        return self.show(self.get_object())

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], url_path="bring-back")
    def bring_back(self, request: Request, **_: Any) -> Response:
        """Puts a retired checklist in use again. Harmless to repeat."""
        services.set_retired(actor=self.caller, checklist=self.get_object().checklist, retired=False)
        return self.show(self.get_object())


router = SimpleRouter()
router.register("checklists", Checklists, basename="checklist")
urlpatterns = router.urls
