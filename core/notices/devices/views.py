from secrets import token_urlsafe

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.errors import Refusal
from core.notices.devices import browsers, keys, rules, services
from core.staff.access import SignedInRequest, allow_signed_in


def panel(request: SignedInRequest) -> dict[str, object]:
    """For the reader's page of channels."""
    devices, browser = list(request.user.devices.order_by("-pk")), browsers.mark_of(request)
    here = next((device for device in devices if browser and device.browser == browser), None)
    return {"devices": devices, "here": here, "key": keys.public_key()}


@allow_signed_in
@require_POST
def add(request: SignedInRequest) -> HttpResponse:
    token, response = request.COOKIES.get(browsers.COOKIE) or token_urlsafe(), redirect("notices:channels")
    try:
        services.subscribe(
            actor=request.user,
            name=rules.name_of(request.headers.get("User-Agent", "")),
            browser=browsers.digest(token),
            **{name: request.POST.get(name, "") for name in ("endpoint", "p256dh", "auth")},
        )
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
        browsers.mark(response, token)
        messages.success(request, _("Your notices will now show on this phone."))
    return response


@allow_signed_in
@require_POST
def remove(request: SignedInRequest) -> HttpResponse:
    if (chosen := request.POST.get("device", "")[:18]).isdecimal():
        services.unsubscribe(actor=request.user, device_id=int(chosen))
        messages.success(request, _("That phone will get no more notices."))
    return redirect("notices:channels")
