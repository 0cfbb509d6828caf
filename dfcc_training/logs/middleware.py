"""Gives each request an id, and a line in the log."""

import logging
import time
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

from core.throttle.clients import client_address
from dfcc_training.logs.context import new_id, request_id

log = logging.getLogger("dfcc_training.requests")


class RequestLogMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        # Always our own, since a caller who chose it could pass as someone else in the log.
        reference = request.id = new_id()  # type: ignore[attr-defined]
        before, began = request_id.set(reference), time.monotonic()
        try:
            response = self.get_response(request)
            response["X-Request-ID"] = reference
            _log(request, response, time.monotonic() - began)
            return response
        finally:
            request_id.reset(before)


def _log(request: HttpRequest, response: HttpResponse, seconds: float) -> None:
    facts = {
        "method": request.method,
        "path": request.path,
        "status": response.status_code,
        "ms": round(seconds * 1000),
        "client": client_address(request),
    }
    log.info("%s %s %s", request.method, request.path, response.status_code, extra={"facts": facts})
