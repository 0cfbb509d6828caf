from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from competency.certificates.field_check import answer
from competency.certificates.field_check.rules import Finding
from competency.certificates.field_check.views import UNSHARED, WORDS
from core.staff.access import ANYONE
from core.throttle.clients import client_address


class CertificateCheckSerializer(serializers.Serializer[answer.Answer]):
    covered = serializers.BooleanField(
        help_text="This certificate is valid for its holder's present post now."
    )
    warned = serializers.BooleanField(help_text="Covered, but a requirement that only warns is not met.")
    status = serializers.ChoiceField(Finding.choices)
    message = serializers.CharField()
    checked_at = serializers.DateTimeField()
    name = serializers.CharField(allow_null=True)
    post = serializers.CharField(allow_null=True)
    number = serializers.CharField(allow_null=True)
    last_day = serializers.DateField(allow_null=True, help_text="Only when in force or expired.")


class CertificateCheck(APIView):
    access = ANYONE
    authentication_classes = ()

    @extend_schema(responses=CertificateCheckSerializer)
    def get(self, request: Request, token: str) -> Response:
        """What a certificate's QR code says now. A token that names none has the status `unknown`."""
        if wait := answer.CHECKS.take(client_address(request)):
            refusal = exceptions.Throttled(wait)
            # The framework's own wording has no Hindi.
            refusal.detail = exceptions.ErrorDetail(str(WORDS["too_many"]), "throttled")
            raise refusal
        return Response(CertificateCheckSerializer(answer.check(token)).data)

    @property
    def default_response_headers(self) -> dict[str, Any]:
        return super().default_response_headers | UNSHARED
