from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from competency.extensions import inbox, serializers, services
from competency.extensions.models import Case
from competency.extensions.rules import Action
from competency.extensions.statements import Move
from core.api.filters import OfPerson
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped, SignedInput


class CaseFilter(OfPerson):
    class Meta:
        model = Case
        fields = ["state", "route"]


class Cases(Scoped[Case], viewsets.ReadOnlyModelViewSet[Case]):
    """Local extension cases under SR 93(1)/1(b)."""

    access = SIGNED_IN
    queryset = Case.objects.for_listing()
    serializer_class = serializers.ExtensionCaseSerializer
    filterset_class = CaseFilter

    @extend_schema(request=serializers.NewExtensionCase)
    def create(self, request: Request) -> Response:
        return self.show(
            services.open_case(actor=self.caller, **serializers.NewExtensionCase.read(request)), 201
        )

    @extend_schema(responses=serializers.ExtensionCaseSerializer(many=True))
    @action(detail=False)
    def waiting(self, request: Request) -> Response:
        """The cases that the caller can sign now, most urgent first."""
        among: Any = self.filter_queryset(Case.objects.all())
        cases: Any = inbox.waiting_for(self.caller, among)
        return self.get_paginated_response(self.get_serializer(self.paginate_queryset(cases), many=True).data)

    @extend_schema(request=serializers.CaseFinding)
    @action(detail=True, methods=["post"])
    def endorse(self, request: Request, **_: Any) -> Response:
        """An examiner finds the person's knowledge satisfactory, and recommends extension."""
        return self._sign(Action.ENDORSE, serializers.CaseFinding)

    @extend_schema(request=serializers.CaseFinding)
    @action(detail=True, methods=["post"])
    def fail(self, request: Request, **_: Any) -> Response:
        """An examiner finds it not satisfactory, which ends the case."""
        return self._sign(Action.FAIL, serializers.CaseFinding)

    @extend_schema(request=serializers.CaseGrant)
    @action(detail=True, methods=["post"])
    def grant(self, request: Request, **_: Any) -> Response:
        """The countersigner extends the certificate. It is valid from this moment."""
        return self._sign(Action.GRANT, serializers.CaseGrant)

    @extend_schema(request=serializers.CaseObjection)
    @action(detail=True, methods=["post"])
    def refuse(self, request: Request, **_: Any) -> Response:
        """The countersigner refuses, which ends the case."""
        return self._sign(Action.REFUSE, serializers.CaseObjection)

    @extend_schema(request=serializers.CaseObjection)
    @action(detail=True, methods=["post"], url_path="send-back")
    def send_back(self, request: Request, **_: Any) -> Response:
        """The countersigner asks for a new examination and fresh endorsements."""
        return self._sign(Action.SEND_BACK, serializers.CaseObjection)

    @extend_schema(request=serializers.CaseWithdrawal)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, **_: Any) -> Response:
        """The TI ends the case."""
        case = self.get_object()
        return self.show(
            services.withdraw(actor=self.caller, case=case, **serializers.CaseWithdrawal.read(request))
        )

    def _sign(self, taken: Action, body: type[SignedInput]) -> Response:
        case = self.get_object()
        entered = body.read_signed(self.request)
        return self.show(
            services.sign_step(signer=entered.pop("signer"), case=case, move=Move(taken, **entered))
        )


router = SimpleRouter()
router.register("extension-cases", Cases)
urlpatterns = router.urls
