from collections.abc import Callable
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from core.api import error_body
from core.sheets import limits

_PAGES = ("/imports/", "/roster/check/")
_ROUTES = ("/api/v1/imports/", "/api/v1/roster-checks/")
# For the other fields of the form.
_ALLOWANCE = 64 * 1024


class FileSizeMiddleware:
    """Refuses a file by its declared length. It comes before the CSRF check, which parses the upload."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        return self.get_response(request)

    def process_view(self, request: HttpRequest, *_view: Any) -> HttpResponse | None:
        length = str(request.META.get("CONTENT_LENGTH", ""))
        if not length.isdecimal() or int(length) <= limits.MAX_BYTES + _ALLOWANCE:
            return None
        refusal = limits.too_big(_("The file"))
        if request.path_info.startswith(_ROUTES):
            return JsonResponse(error_body(refusal.code, str(refusal), {"file": [str(refusal)]}), status=413)
        if request.path_info.startswith(_PAGES):
            messages.error(request, str(refusal))
            return redirect(request.get_full_path())
        return None
