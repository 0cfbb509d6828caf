"""A form that is sent twice is acted on once, and both taps get the first answer.

The CSRF token is masked afresh for each page, so it names the page. The same form from the same page of the
same browser is a second tap. Only an answer that says "done" is repeated: a refusal is worked out again.
"""

import hashlib
import json
import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from typing import Any, TypeVar

from django.conf import settings
from django.contrib import messages
from django.contrib.sessions.backends.db import SessionStore
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, UnreadablePostError
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _

from core.errors import Refusal
from core.outages import unless_busy
from core.pages import sealing
from core.pages.models import KeptAnswer
from core.pages.shown_once import is_shown_once

KEPT_FOR = timedelta(minutes=10)
# After this, the server that took the first tap is held to have died.
_WORKING_FOR = timedelta(minutes=2)
WAIT_SECONDS = 25.0
_POLL_SECONDS = 0.05
_COOKIES = (settings.SESSION_COOKIE_NAME, settings.CSRF_COOKIE_NAME)

V = TypeVar("V")


def repeatable(view: V) -> V:
    """For a view that is harmless to run again, and must be quick or must give the present verdict."""
    view.repeatable = True  # type: ignore[attr-defined]
    return view


@dataclass
class _Tap:
    page: str
    secret: str
    is_first: bool = False
    answer: dict[str, Any] | None = None


class DoubleTapMiddleware:
    """It stands outside sessions and CSRF: the first tap may have changed their cookies."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        tap: _Tap | None = getattr(request, "tap", None)
        if tap and tap.is_first:
            with unless_busy():
                _settle(request, tap, response)
        return _revive(tap.answer) if tap and tap.answer else response

    def process_view(self, request: HttpRequest, view: Any, *_arguments: Any) -> HttpResponse | None:
        if request.method != "POST" or hasattr(view, "repeatable") or getattr(view, "csrf_exempt", False):
            return None
        if not (token := _token(request)):
            return None
        tap = request.tap = _Tap(sealing.name_of(token), _digest(request))  # type: ignore[attr-defined]
        give_up = time.monotonic() + WAIT_SECONDS
        with unless_busy():
            while not _take_turn(request, tap):
                if time.monotonic() > give_up:
                    return _still_working(request)
                time.sleep(_POLL_SECONDS)
        return HttpResponse() if tap.answer else None


def _token(request: HttpRequest) -> str:
    try:
        return request.POST.get("csrfmiddlewaretoken", "")
    except UnreadablePostError:
        return ""


def _still_working(request: HttpRequest) -> HttpResponse:
    said = _("Your first tap is still being worked on. Check in a minute, before you send it again.")
    return render(request, "403.html", {"refusal": Refusal("still_working", said)}, status=409)


def _digest(request: HttpRequest) -> str:
    digest = hashlib.sha256(json.dumps([request.get_full_path(), *request.POST.lists()]).encode())
    for _name, files in request.FILES.lists():
        for file in files:
            for chunk in file.chunks():
                digest.update(chunk)
            file.seek(0)
    return digest.hexdigest()


def _take_turn(request: HttpRequest, tap: _Tap) -> bool:
    """False while an earlier tap on this page is still being worked on."""
    now = timezone.now()
    working = {"sealed": "", "ends_at": now + _WORKING_FOR}
    kept, tap.is_first = KeptAnswer.objects.get_or_create(key=tap.page, defaults=working)
    if tap.is_first:
        return True
    if kept.ends_at > now:
        if not kept.sealed:
            return False
        answer = sealing.unseal(tap.secret, kept.sealed)
        if answer and _is_theirs(request, answer):
            tap.answer = answer
            return True
    as_read = KeptAnswer.objects.filter(key=tap.page, sealed=kept.sealed, ends_at=kept.ends_at)
    tap.is_first = bool(as_read.update(**working))
    return tap.is_first


def _browser(request: HttpRequest) -> list[str]:
    return [request.COOKIES.get(name, "") for name in _COOKIES]


def _is_theirs(request: HttpRequest, answer: dict[str, Any]) -> bool:
    """The browser may or may not have taken the first answer's cookies. Signing out ends it either way."""
    session = answer["after"][0]
    is_same_browser = _browser(request) in (answer["before"], answer["after"])
    return is_same_browser and (not session or SessionStore().exists(session))


def _is_done(request: HttpRequest, response: HttpResponse) -> bool:
    leads_on = response.status_code in (302, 303) or response.has_header("HX-Redirect")
    said = getattr(getattr(request, "_messages", None), "_queued_messages", [])
    return is_shown_once(request) or (leads_on and all(one.level < messages.ERROR for one in said))


def _settle(request: HttpRequest, tap: _Tap, response: HttpResponse) -> None:
    claim = KeptAnswer.objects.filter(key=tap.page)
    if not _is_done(request, response):
        claim.delete()
        return
    cookies = response.cookies
    answer = {
        "status": response.status_code,
        "headers": dict(response.headers),
        "cookies": [[name, morsel.value, dict(morsel)] for name, morsel in cookies.items()],
        "body": response.content.decode(),
        "before": _browser(request),
        "after": [
            cookies[name].value if name in cookies else request.COOKIES.get(name, "") for name in _COOKIES
        ],
    }
    claim.update(sealed=sealing.seal(tap.secret, answer), ends_at=timezone.now() + KEPT_FOR)


def _revive(answer: dict[str, Any]) -> HttpResponse:
    parts = {"content": answer["body"], "status": answer["status"], "headers": answer["headers"]}
    onward = answer["headers"].get("Location")
    response = HttpResponseRedirect(onward, **parts) if onward else HttpResponse(**parts)
    for name, value, attributes in answer["cookies"]:
        response.cookies[name] = value
        response.cookies[name].update(attributes)
    return response
