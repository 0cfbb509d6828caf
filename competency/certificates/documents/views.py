from django.http import HttpResponse

from competency.certificates.documents import printing
from competency.certificates.models import Certificate
from core.staff.access import SignedInRequest, allow_signed_in


@allow_signed_in
def certificate_pdf(request: SignedInRequest, pk: int) -> HttpResponse:
    return printing.response(request, Certificate.objects.visible_to(request.user).filter(pk=pk))


@allow_signed_in
def batch_pdf(request: SignedInRequest, pk: int) -> HttpResponse:
    return printing.response(request, printing.issued_under(pk, request.user))
