"""The page on which an instructor mends how one rule was split."""

from collections.abc import Callable, Mapping
from typing import Any

from django import forms
from django.http import HttpResponse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core.errors import Refusal
from core.pages.forms import bind, form_page
from core.staff.access import SignedInRequest
from quizzes.rulebook.importing import outlines
from quizzes.rulebook.importing.splitter.book import Passage


class MendForm(forms.Form):
    outline = forms.CharField(
        label=gettext_lazy("The rule and its clauses"),
        max_length=200_000,
        widget=forms.Textarea({"rows": 18}),
    )

    def clean_outline(self) -> str:
        outline: str = self.cleaned_data["outline"]
        try:
            for passage in outlines.mended(Passage(0, "", "", "", {}), outline):
                outlines.check_fit_to_keep(passage)
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None
        return outline


def mend_page(
    request: SignedInRequest, rule: Mapping[str, Any], keep: Callable[[str], HttpResponse], back: str
) -> HttpResponse:
    if "leave_out" in request.POST or "undo" in request.POST:
        return keep(outlines.LEFT_OUT if "leave_out" in request.POST else "")
    return form_page(
        request,
        bind(MendForm, request, initial=rule),
        lambda entered: keep(entered["outline"]),
        title=_("Mend %(rule)s") % {"rule": rule["reference"]},
        button=_("Use this"),
        template="rulebook/mend.html",
        rule=rule,
        back=back,
    )
