"""Filters and paging for lists."""

from typing import Any

from django import forms
from django.core.paginator import Page, Paginator
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _


class Filters(forms.Form):
    """The bar above a list. A filter that cannot be read is shown as wrong, and not applied."""

    q = forms.CharField(label=_("Search"), required=False, max_length=100, widget=forms.SearchInput)

    def chosen(self) -> dict[str, Any]:
        self.is_valid()
        return {name: value for name, value in self.cleaned_data.items() if value}


def any_of(choices: Any) -> list[tuple[Any, Any]]:
    return [("", _("All")), *choices]


def page_of(request: HttpRequest, rows: Any, size: int = 50, *, total: int | None = None) -> Page[Any]:
    """Give `total` where the rows have been counted already."""
    paginator = Paginator(rows, size)
    if total is not None:
        paginator.count = total
    return paginator.get_page(request.GET.get("page"))
