from django.http import FileResponse, HttpResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from competency.certificates.documents import printing
from competency.certificates.field_check import code
from competency.certificates.models import Certificate
from core import uploads
from core.pages.addresses import site_of
from core.staff.access import SIGNED_IN
from core.staff.api.base import Scoped

gives_pdf = extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})


class CheckAddressSerializer(serializers.Serializer[dict[str, str]]):
    token = serializers.CharField()
    url = serializers.URLField()


class CertificateDocuments(Scoped[Certificate]):
    access = SIGNED_IN
    queryset = Certificate.objects.all()

    @extend_schema(responses={(200, kind): OpenApiTypes.BINARY for kind in ("application/pdf", "image/*")})
    @action(detail=True)
    def scan(self, request: Request, pk: str) -> FileResponse:
        """The scan of a paper certificate."""
        return uploads.response(self.get_object().scan, f"certificate-{pk}")

    @gives_pdf
    @action(detail=True)
    def pdf(self, request: Request, pk: str) -> HttpResponse:
        """The certificate in English and Hindi, marked if it is no longer in force."""
        return printing.response(request, self.get_queryset().filter(pk=pk))

    @gives_pdf
    @action(detail=True, url_path="batch-pdf")
    def batch_pdf(self, request: Request, pk: str) -> HttpResponse:
        """This certificate and the others issued under the same signature, such as a course's."""
        return printing.response(request, printing.issued_under(self.get_object().signature_id, self.caller))

    @extend_schema(responses=CheckAddressSerializer)
    @action(detail=True, url_path="check-address")
    def check_address(self, request: Request, pk: str) -> Response:
        """What the certificate's QR code holds."""
        token = self.get_object().token
        return Response({"token": token, "url": code.check_address(site_of(request), token)})
