"""Error pages that say what to do."""

import logging
import sys
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.cache import add_never_cache_headers
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views import defaults

from core.api import error_body
from core.errors import Forbidden, Refusal
from core.outages import Outage, answering_a_request, outage_behind
from core.pages import drafts

log = logging.getLogger(__name__)
RETRY_AFTER_SECONDS = 30


class RefusalMiddleware:
    """Shows a refusal that no form has caught, or an outage of the database, as a page of its own."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        with answering_a_request() as turned_away:
            response = self.get_response(request)
        if turned_away and response.status_code in (200, 409):
            response.status_code = 503
            response["Retry-After"] = RETRY_AFTER_SECONDS
        if response.status_code == 405 and not response.content:
            # A button's own address, opened from history or a bookmark. Django would leave the page blank.
            page = render(request, "405.html", status=405)
            page["Allow"] = response["Allow"]
            return page
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, Refusal):
            outage = outage_behind(error)
            return _unavailable(request, outage, error) if outage else None
        status = 403 if isinstance(error, Forbidden) else 409
        return render(request, "403.html", {"refusal": error, "back": _came_from(request)}, status=status)


def form_expired(request: HttpRequest, reason: str = "") -> HttpResponse:
    # Signing in again, in another tab, outdates the forms that are open.
    kept = drafts.keep(request)
    back = request.get_full_path() if kept else _came_from(request)
    return render(request, "form_expired.html", {"back": back, "kept": kept}, status=403)


def _came_from(request: HttpRequest) -> str:
    """The page before this one, if it is ours and going there would not only show this one again."""
    address = request.headers.get("Referer", "")
    is_this_page = request.method == "GET" and address == request.build_absolute_uri()
    is_ours = url_has_allowed_host_and_scheme(address, request.get_host())
    return address if is_ours and not is_this_page else ""


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse(error_body("not_found", _("Page not found"), {}), status=404)
    return defaults.page_not_found(request, exception)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    # Sign-ins are saved after the view has run, so its own work may stand.
    if outage_behind(exception):
        return _unavailable(request, Outage.AWAY, exception)
    if request.path.startswith("/api/"):
        return JsonResponse(error_body("bad_request", _("Some of the input is wrong."), {}), status=400)
    # Without the request, which may have been refused before anyone knew whose it was.
    return HttpResponse(render_to_string("400.html"), status=400)


def server_error(request: HttpRequest) -> HttpResponse:
    if outage := outage_behind(error := sys.exception()):
        return _unavailable(request, Outage.AWAY if outage == Outage.BUSY else outage, error)
    if request.path.startswith("/api/"):
        return JsonResponse(error_body("server_error", _("Something went wrong"), {}), status=500)
    return defaults.server_error(request)


def _unavailable(request: HttpRequest, outage: Outage, error: BaseException | None) -> HttpResponse:
    log.warning("A request met an outage (%s): %r", outage, error)
    only_reads = request.method in ("GET", "HEAD")
    title, advice = _words_for(outage, only_reads=only_reads)
    response: HttpResponse
    if request.path.startswith("/api/"):
        response = JsonResponse(error_body(outage, f"{title}. {advice}", {}), status=503)
    else:
        busy = outage != Outage.AWAY
        # Set by `sensitive_post_parameters`, on pages that ask for little but passwords and one-time codes.
        secret = hasattr(request, "sensitive_post_parameters")
        page = {
            "title": title,
            "advice": advice,
            "opens_again": only_reads or (busy and secret),
            "carried": _to_send_again(request) if busy and not secret else [],
        }
        # Without the request, since the menu and the reader's name come from the database.
        response = HttpResponse(render_to_string("503.html", page), status=503)
    response["Retry-After"] = RETRY_AFTER_SECONDS
    add_never_cache_headers(response)
    return response


def _words_for(outage: Outage, *, only_reads: bool) -> tuple[str, str]:
    if outage == Outage.BUSY:
        advice = _("Nothing was saved. A large file may be loading. Try again in a minute.")
        return _("The server is busy"), advice
    if outage == Outage.NO_ROOM:
        return _("The server's disk is full or cannot be written to"), _("Tell your administrator.")
    title = _("The records cannot be reached")
    if only_reads:
        return title, _("Try again in a minute. If it goes on, tell your administrator.")
    return title, _("What you sent may not have been saved. Check in a minute, before you send it again.")


def _to_send_again(request: HttpRequest) -> list[tuple[str, str]]:
    """The form as it came, with its own CSRF token. Signing asks for the password again; no file is kept."""
    if request.FILES:
        return []
    posted = request.POST.lists()
    return [(name, value) for name, values in posted for value in values if "password" not in name]
