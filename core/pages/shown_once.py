"""A page of new secrets, such as password codes, lasts through a reload and a change of language."""

import secrets
from collections.abc import Callable
from datetime import timedelta

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from core.errors import Refusal
from core.outages import unless_busy
from core.pages import sealing
from core.pages.models import KeptAnswer

KEPT_FOR = timedelta(minutes=30)


def shown_once(request: HttpRequest, draw: Callable[[], HttpResponse]) -> HttpResponse:
    """Draws the page in each language, and keeps both for this sign-in alone."""
    key = secrets.token_urlsafe()
    # The language switch and the browser's address bar lead here.
    request.shown_at = reverse("staff:shown", args=[key])  # type: ignore[attr-defined]
    response, pages = draw(), {}
    for language, _name in settings.LANGUAGES:
        is_drawn = language == translation.get_language()
        with translation.override(language):
            pages[language] = (response if is_drawn else draw()).content.decode()
    # The secrets exist already, so the page must go out even if it cannot be kept.
    with unless_busy():
        sealed = sealing.seal(_secret(request, key), pages)
        KeptAnswer.objects.create(key=sealing.name_of(key), sealed=sealed, ends_at=timezone.now() + KEPT_FOR)
    return response


def is_shown_once(request: HttpRequest) -> bool:
    return hasattr(request, "shown_at")


def show_again(request: HttpRequest, key: str) -> HttpResponse:
    kept = KeptAnswer.objects.filter(key=sealing.name_of(key), ends_at__gt=timezone.now()).first()
    if not (pages := kept and sealing.unseal(_secret(request, key), kept.sealed)):
        said = _("These codes can no longer be shown. If you have not written them down, make new ones.")
        raise Refusal("no_longer_shown", said)
    return HttpResponse(pages[translation.get_language()])


def _secret(request: HttpRequest, key: str) -> str:
    return f"{key} {request.session.session_key}"
