"""Plain text for "Share". It leaves the product, so it says when it was made."""

from collections.abc import Iterable

from django.http import HttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from core.dates import show_moment


def text_response(name: str, title: str, lines: Iterable[str]) -> HttpResponse:
    made = _("As it stood at %(moment)s. It may have changed since.") % {
        "moment": show_moment(timezone.now())
    }
    # A line break in a name must not pass for a line of ours.
    text = "".join(" ".join(line.split()) + "\n" for line in (title, made, *lines))
    response = HttpResponse(text, content_type="text/plain; charset=utf-8")
    response["Content-Disposition"] = content_disposition_header(True, f"{name}.txt") or "attachment"
    return response
