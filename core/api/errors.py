"""Every error is {"error": {"code", "message", "fields"}}."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.core.exceptions import PermissionDenied, RequestDataTooBig, TooManyFieldsSent, TooManyFilesSent
from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework import exceptions, views
from rest_framework.response import Response

from core.errors import Forbidden, Refusal

_WHOLE = "non_field_errors"


def handle_error(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, Refusal):
        fields = {error.field: [str(error)]} if error.field else {}
        status = 403 if isinstance(error, Forbidden) else 409
        return Response(error_body(error.code, str(error), fields), status)
    if isinstance(error, RequestDataTooBig | TooManyFieldsSent | TooManyFilesSent):
        return Response(error_body("too_large", _("The request is too large. Send it in parts."), {}), 413)
    if isinstance(error, Http404):
        error = exceptions.NotFound()
    elif isinstance(error, PermissionDenied):
        error = exceptions.PermissionDenied()
    response = views.exception_handler(error, context)
    if response is not None and isinstance(error, exceptions.ValidationError):
        response.data = invalid_body(error.detail)
    elif response is not None and isinstance(error, exceptions.APIException):
        response.data = error_body(str(error.get_codes()), str(error.detail), {})
    return response


def invalid_body(fields: Any) -> dict[str, Any]:
    return error_body("invalid", _("Some of the input is wrong."), fields)


def error_body(code: str, message: str, fields: Any) -> dict[str, Any]:
    by_name: dict[str, list[str]] = {}
    for path, said in _messages(fields, ()):
        by_name.setdefault(".".join(path) or _WHOLE, []).append(said)
    return {"error": {"code": code, "message": message, "fields": by_name}}


def _messages(detail: Any, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], str]]:
    """Each message with the way to its field, such as ("duties", "3", "post")."""
    if isinstance(detail, Mapping):
        for name, part in detail.items():
            yield from _messages(part, path if name in (_WHOLE, "__all__") else (*path, str(name)))
    elif isinstance(detail, list):
        for index, part in enumerate(detail):
            yield from _messages(part, (*path, str(index)) if isinstance(part, Mapping | list) else path)
    else:
        yield path, str(detail)
