from collections.abc import Callable

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _

from core.api.errors import error_body, invalid_body
from core.api.limits import fault_in


class AddressMiddleware:
    """Refuses an API address that no route should be asked to read."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        refusal = _refusal(request) if request.path_info.startswith("/api/") else None
        return refusal or self.get_response(request)


def _refusal(request: HttpRequest) -> HttpResponse | None:
    if fault := fault_in(request.path_info):
        return JsonResponse(error_body("not_found", fault, {}), status=404)
    # Clients follow a redirect with GET, so the write would seem to succeed and do nothing.
    if request.method not in ("GET", "HEAD") and not request.path_info.endswith("/"):
        return JsonResponse(error_body("not_found", _("End the address with a slash."), {}), status=404)
    if faults := {name: fault for name, values in request.GET.lists() if (fault := fault_in(values))}:
        return JsonResponse(invalid_body(faults), status=400)
    return None
