"""The API speaks JSON."""

from typing import Any

from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework import exceptions, negotiation, parsers, renderers


class JsonParser(parsers.JSONParser):
    def parse(self, *args: Any, **options: Any) -> Any:
        try:
            return super().parse(*args, **options)
        except RecursionError:
            raise exceptions.ParseError(_("This is nested too deeply.")) from None


class _EscapingRenderer(renderers.JSONRenderer):
    ensure_ascii = True


class JsonRenderer(renderers.JSONRenderer):
    def render(self, *args: Any, **options: Any) -> Any:
        try:
            return super().render(*args, **options)
        except UnicodeEncodeError:
            # An error may quote half of a surrogate pair, which only an escape can carry.
            return _EscapingRenderer().render(*args, **options)


class Negotiation(negotiation.DefaultContentNegotiation):
    """A caller may accept only a PDF or a picture. Errors, and all else, still come as JSON."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: str | None = None) -> Any:
        try:
            return super().select_renderer(request, renderers, format_suffix)
        except (exceptions.NotAcceptable, Http404):
            return renderers[0], renderers[0].media_type
