"""What every API route shares: paging, days and moments within range, and one shape for errors."""

from datetime import date, datetime
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404
from django.utils.translation import gettext as _
from rest_framework import exceptions, serializers
from rest_framework.fields import empty
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import exception_handler

from core.dates import EARLIEST_DAY, LATEST_DAY
from core.errors import Forbidden, Refusal


class Pages(PageNumberPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000


class Input(serializers.Serializer[Any]):
    """The body or query of a request, as keyword arguments for a service."""

    @classmethod
    def read(cls, request: Request) -> dict[str, Any]:
        data = request.query_params if request.method == "GET" else request.data
        serializer = cls(data=data, context={"request": request})
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)


def _check_range(day: date) -> None:
    if not EARLIEST_DAY <= day <= LATEST_DAY:
        years = {"first": EARLIEST_DAY.year, "last": LATEST_DAY.year}
        raise serializers.ValidationError(_("The year must be from %(first)s to %(last)s.") % years)


class Day(serializers.DateField):
    def to_internal_value(self, value: Any) -> date:
        day = super().to_internal_value(value)
        _check_range(day)
        return day


class Moment(serializers.DateTimeField):
    """A time with no offset is Indian time."""

    def enforce_timezone(self, value: datetime) -> datetime:
        _check_range(value.date())
        return super().enforce_timezone(value)


class YesNo(serializers.BooleanField):
    """Left out of a form-encoded body, it is absent. DRF's own field would read that as "no"."""

    default_empty_html = empty


def handle_error(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, Refusal):
        fields = {error.field: [str(error)]} if error.field else {}
        status = 403 if isinstance(error, Forbidden) else 409
        return Response(error_body(error.code, str(error), fields), status)
    if isinstance(error, Http404):
        error = exceptions.NotFound()
    elif isinstance(error, PermissionDenied):
        error = exceptions.PermissionDenied()
    response = exception_handler(error, context)
    if response is not None and isinstance(error, exceptions.ValidationError):
        response.data = error_body("invalid", _("Some of the input is wrong."), error.detail)
    elif response is not None and isinstance(error, exceptions.APIException):
        response.data = error_body(str(error.get_codes()), str(error.detail), {})
    return response


def error_body(code: str, message: str, fields: Any) -> dict[str, Any]:
    by_name = fields if isinstance(fields, dict) else {"non_field_errors": fields}
    return {"error": {"code": code, "message": message, "fields": by_name}}
