"""Filters that mean the same on every list."""

from typing import Any

from django import forms
from django.db import models
from django_filters import rest_framework as filters

from core.api.limits import LARGEST_NUMBER
from core.text import latin_digits


class IdFilter(filters.NumberFilter):  # type: ignore[misc]
    """An id that names nothing matches nothing, just as one outside the caller's scope does."""

    field_class = forms.IntegerField

    def __init__(self, field_name: str | None = None, **options: Any) -> None:
        super().__init__(field_name, min_value=1, max_value=LARGEST_NUMBER, **options)


class YesNoFilter(filters.TypedChoiceFilter):  # type: ignore[misc]
    """A value other than true or false is refused. The library's own filter would pass over it."""

    def __init__(self, *args: Any, **options: Any) -> None:
        choices = [(word, word) for word in ("true", "false", "True", "False")]
        super().__init__(*args, choices=choices, coerce=lambda word: word.lower() == "true", **options)


class EmployeeIdFilter(filters.CharFilter):  # type: ignore[misc]
    def filter(self, rows: Any, value: str) -> Any:
        return super().filter(rows, latin_digits(value).upper())


class FilterSet(filters.FilterSet):  # type: ignore[misc]
    FILTER_DEFAULTS = filters.FilterSet.FILTER_DEFAULTS | {
        models.ForeignKey: {"filter_class": IdFilter},
        models.BooleanField: {"filter_class": YesNoFilter},
    }


class OfPerson(FilterSet):
    employee_id = EmployeeIdFilter("person__employee_id")


class Backend(filters.DjangoFilterBackend):  # type: ignore[misc]
    filterset_base = FilterSet
