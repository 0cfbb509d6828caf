from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from core.api import YesNo
from core.staff.access import caller
from core.staff.api.base import SignedInput, Visible
from core.staff.first_passwords.services import issue_first_codes
from core.staff.models import Place
from core.staff.roles import Role


class FirstCodesWanted(SignedInput):
    place = Visible(
        queryset=Place.objects.all(),
        allow_null=True,
        help_text="A station, section or institute. Null means everyone who holds a role.",
    )
    replace = YesNo(default=False, help_text="Also replace codes that still work.")


class FirstCode(serializers.Serializer[Any]):
    employee_id = serializers.CharField(source="person.employee_id")
    name = serializers.CharField(source="person.name")
    code = serializers.CharField()
    expires_at = serializers.DateTimeField()


class FirstCodes(serializers.Serializer[Any]):
    codes = FirstCode(many=True)


class FirstPasswordCodes(APIView):
    access = (Role.ADMIN,)

    @extend_schema(request=FirstCodesWanted, responses={201: FirstCodes})
    def post(self, request: Request) -> Response:
        """One-time codes for those who have no password yet. They are given only this once."""
        # A code can open a signer's account, so a token alone gets none.
        wanted = FirstCodesWanted.read_signed(request)
        slips = issue_first_codes(actor=caller(request), place=wanted["place"], replace=wanted["replace"])
        return Response(FirstCodes({"codes": slips}).data, 201, headers={"Cache-Control": "no-store"})


urlpatterns = [path("first-password-codes/", FirstPasswordCodes.as_view())]
