"""Account resets: one administrator asks, and another approves."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from core.api import Input
from core.staff.api.base import EmployeeId, Scoped, SignedInput
from core.staff.models import AccountReset
from core.staff.roles import Role
from core.staff.services import resets


class AccountResetSerializer(serializers.ModelSerializer[AccountReset]):
    employee_id = EmployeeId(source="person")
    asked_by = EmployeeId(allow_null=True)
    decided_by = EmployeeId(allow_null=True)

    class Meta:
        model = AccountReset
        fields = [
            "id",
            "employee_id",
            "reason",
            "asked_by",
            "asked_at",
            "decided_by",
            "done_at",
            "declined_at",
        ]


class NewAccountReset(Input):
    employee_id = EmployeeId(source="person")
    reason = serializers.CharField(max_length=200)


class ApprovedResetSerializer(serializers.Serializer[Any]):
    password_code = serializers.CharField(help_text="For the owner. It cannot be read again.")


class AccountResets(Scoped[AccountReset], viewsets.ReadOnlyModelViewSet[AccountReset]):
    access = (Role.ADMIN,)
    queryset = AccountReset.objects.select_related("person", "asked_by", "decided_by")
    serializer_class = AccountResetSerializer

    @extend_schema(request=NewAccountReset, responses={201: AccountResetSerializer})
    def create(self, request: Request) -> Response:
        """Asks that the password and second factor of a signer or an administrator be cleared."""
        return self.show(resets.ask(actor=self.caller, **NewAccountReset.read(request)), 201)

    @extend_schema(request=SignedInput, responses=ApprovedResetSerializer)
    @action(detail=True, methods=["post"])
    def approve(self, request: Request, **_kwargs: Any) -> Response:
        """Carries out a reset that another administrator asked for. A token alone cannot."""
        reset, signer = self.get_object(), SignedInput.read_signed(request)["signer"]
        code = resets.approve(actor=signer.person, reset=reset)
        return Response({"password_code": code}, headers={"Cache-Control": "no-store"})

    @extend_schema(request=None)
    @action(detail=True, methods=["post"])
    def decline(self, request: Request, **_kwargs: Any) -> Response:
        return self.show(resets.decline(actor=self.caller, reset=self.get_object()))
