from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_safe

from competency.certificates.field_check import answer, code
from competency.requirements.clearance import clearances
from core.pages.addresses import site_of
from core.qr import qr_svg
from core.staff.access import SignedInRequest, allow_anyone, allow_signed_in
from core.staff.models import Policy
from core.throttle.clients import client_address

WORDS = {
    "title": gettext_lazy("Certificate of competency"),
    "name": gettext_lazy("Name"),
    "post": gettext_lazy("Post"),
    "number": gettext_lazy("Certificate"),
    "status": gettext_lazy("Status"),
    "last_day": gettext_lazy("Valid up to"),
    "checked_at": gettext_lazy("Checked at"),
    "match": gettext_lazy("Match the name with the holder's identity card."),
    "not_checked": gettext_lazy("Not checked"),
    "too_many": gettext_lazy("Too many checks have come from this network. Try again in a minute."),
    "made_up": gettext_lazy("Demo: every person and record here is made up."),
    "again": gettext_lazy("Check again"),
}
# The address is the secret, and an old answer is a wrong one.
UNSHARED = {
    "Cache-Control": "no-store, private",
    "X-Robots-Tag": "noindex, nofollow, noarchive",
    "Referrer-Policy": "no-referrer",
}


@allow_anyone
@require_safe
def check(request: HttpRequest, token: str) -> HttpResponse:
    """Drawn without the request, so that it is the same page whoever is signed in, and sets no cookie."""
    if wait := answer.CHECKS.take(client_address(request)):
        page = render_to_string("certificates/check.html", {"words": WORDS})
        return HttpResponse(page, status=429, headers=UNSHARED | {"Retry-After": str(wait)})
    found = answer.check(token)
    context = {"words": WORDS, "answer": found, "is_demo": Policy.current().is_demo}
    page = render_to_string("certificates/check.html", context)
    return HttpResponse(page, status=200 if found.number else 404, headers=UNSHARED)


@allow_signed_in
def own_code(request: SignedInRequest) -> HttpResponse:
    certificate = code.own_certificate(request.user)
    fitness = clearances([request.user], request.user).get(request.user.pk)
    context: dict[str, object] = {"title": _("My QR code"), "certificate": certificate, "fitness": fitness}
    if certificate:
        context["qr"] = qr_svg(code.check_address(site_of(request), certificate.token))
    return render(request, "certificates/own_code.html", context)
