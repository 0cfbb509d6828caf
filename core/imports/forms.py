from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.imports.asking import Ask
from core.pages.fields import KeptFileField
from core.sheets import Column
from core.sheets.headers import Matcher, chosen_for


class UploadForm(forms.Form):
    file = KeptFileField(kinds=None, label=_("File"), help_text=_("Up to 20 MB."))


class UploadOrPasteForm(UploadForm):
    text = forms.CharField(
        label=_("Or paste the text"), required=False, strip=False, widget=forms.Textarea({"rows": 6})
    )

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["file"].required = False

    def clean(self) -> None:
        text = self.cleaned_data.get("text", "")
        if not self.errors and bool(text.strip()) == bool(self.cleaned_data["file"]):
            self.fields["file"].widget.kept = ""
            self.add_error("file", _("Choose a file or paste the text, but not both."))


class AnswersForm(forms.Form):
    def __init__(self, *args: Any, asks: Sequence[Ask], **options: Any) -> None:
        super().__init__(*args, **options)
        for ask in asks:
            choices = [("", _("Choose")), *ask.choices.items()]
            self.fields[ask.key] = forms.ChoiceField(
                label=ask.prompt, choices=choices, required=False, initial=ask.answer
            )


class LoadForm(forms.Form):
    skip_bad_rows = forms.BooleanField(required=False, widget=forms.HiddenInput)


class MatchingForm(forms.Form):
    """For each of our columns, the heading under which the file has it."""

    def __init__(
        self,
        *args: Any,
        columns: Sequence[Column],
        headings: Sequence[str],
        matching: Mapping[str, str],
        **options: Any,
    ) -> None:
        super().__init__(*args, **options)
        self.headings = list(dict.fromkeys(headings))
        self.recognises = Matcher(columns, {}).is_heading
        found = Matcher(columns, chosen_for(self.headings, matching)).match(self.headings)
        choices = [("", _("Not in the file")), *((heading, heading) for heading in self.headings)]
        for column in columns:
            self.fields[column.key] = forms.ChoiceField(
                label=column.heading,
                choices=choices,
                required=column.required,
                initial=self.headings[found[column.key][0]] if column.key in found else "",
            )

    def clean(self) -> None:
        uses = Counter(filter(None, self.cleaned_data.values()))
        for key, heading in list(self.cleaned_data.items()):
            if uses[heading] > 1:
                self.add_error(key, _("“%(heading)s” can be only one of the columns.") % {"heading": heading})

    def matching(self) -> dict[str, str]:
        passed_over = {heading: "" for heading in self.headings if self.recognises(heading)}
        return passed_over | {heading: key for key, heading in self.cleaned_data.items() if heading}
