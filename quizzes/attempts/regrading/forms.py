from typing import Any

from django import forms
from django.utils.datastructures import MultiValueDict
from django.utils.translation import gettext_lazy as _

from quizzes.attempts.models.result import LONGEST_REASON
from quizzes.attempts.regrading.preview import Correction
from quizzes.attempts.regrading.unmatched import unmatched_in
from quizzes.bank.content import LONGEST_WORDING, Words
from quizzes.bank.models import QuestionVersion
from quizzes.bank.question_types import TYPES
from quizzes.bank.rekeying import rekeyed


def _lines(label: Any, initial: str = "", **options: Any) -> forms.CharField:
    options.setdefault("max_length", LONGEST_WORDING)
    return forms.CharField(label=label, initial=initial, widget=forms.Textarea({"rows": 3}), **options)


class VoidForm(forms.Form):
    reason = _lines(
        _("Reason"),
        max_length=LONGEST_REASON,
        help_text=_("It stays on record, and candidates read it with their answers."),
    )

    def __init__(self, *args: Any, version: QuestionVersion | None = None, scenario: str = "") -> None:
        super().__init__(*args)
        self.version, self.scenario = version, scenario

    def correction(self) -> Correction:
        return Correction(self.version, self.scenario, also=self.ticked())

    def ticked(self) -> frozenset[int]:
        """The other versions that were ticked on the preview. The form itself does not show them."""
        given = forms.MultipleHiddenInput().value_from_datadict(self.data, MultiValueDict(), "also") or []
        return frozenset(int(each) for each in given if each.isdecimal() and len(each) < 19)


class KeyForm(VoidForm):
    def __init__(self, *args: Any, version: QuestionVersion) -> None:
        super().__init__(*args, version=version)
        self.content = content = version.content
        self.key_fields = _unmatched_field(version) | TYPES[content.type].key_fields(content)
        self.fields = {
            **self.key_fields,
            "explanation": _lines(_("Explanation in English"), content.explanation.text, required=False),
            "explanation_hi": _lines(_("Explanation in Hindi"), content.explanation.text_hi, required=False),
            **self.fields,
        }
        self.fields["explanation"].widget.attrs["lang"] = "en"
        self.fields["explanation_hi"].widget.attrs["lang"] = "hi"

    def correction(self) -> Correction:
        entered = self.cleaned_data
        key = TYPES[self.content.type].key_entered({name: entered[name] for name in self.key_fields})
        content = rekeyed(
            self.content, **key, explanation=Words(entered["explanation"], entered["explanation_hi"])
        )
        return Correction(self.version, content=content, also=self.ticked())


def _unmatched_field(version: QuestionVersion) -> dict[str, forms.Field]:
    given = unmatched_in([version])[version.pk] if version.pk and TYPES[version.type].lists_unmatched else []
    field = forms.MultipleChoiceField(
        label=_("Also accept"),
        help_text=_("Candidates gave these, and got no mark. Tick those that are right."),
        choices=[(each.text, f"{each.text} ({each.times})") for each in given],
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )
    return {"accept": field} if given else {}
