"""Reading a request's body or query."""

from collections.abc import Mapping
from datetime import date, datetime
from typing import Any, TypeVar

from django.forms import BaseForm
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.fields import empty
from rest_framework.request import Request

from core.api.limits import fault_in
from core.dates import EARLIEST_DAY, LATEST_DAY

F = TypeVar("F", bound=BaseForm)


class Input(serializers.Serializer[Any]):
    """The body or query of a request, as keyword arguments for a service."""

    @classmethod
    def read(cls, request: Request) -> dict[str, Any]:
        data = request.query_params if request.method in ("GET", "HEAD") else request.data
        if isinstance(data, Mapping):
            given = data.lists() if isinstance(data, MultiValueDict) else data.items()
            if faults := {name: fault for name, value in given if (fault := fault_in(value))}:
                raise serializers.ValidationError(faults)
        serializer = cls(data=data, context={"request": request})
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)


def valid(form: F) -> F:
    """A page's filters, for the API: where the page would pass over a wrong one, this refuses it."""
    if not form.is_valid():
        raise serializers.ValidationError({name: [*map(str, said)] for name, said in form.errors.items()})
    return form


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
