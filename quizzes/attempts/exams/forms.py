from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from quizzes.attempts.models import Quiz


class StartForm(forms.Form):
    code = forms.CharField(
        label=_("Start code"),
        help_text=_("Your examiner gives you these 8 digits."),
        max_length=20,
        widget=forms.TextInput({"class": "short", "inputmode": "numeric", "autocomplete": "off"}),
    )

    def __init__(self, *args: Any, quiz: Quiz, **options: Any) -> None:
        super().__init__(*args, **options)
        if not quiz.is_exam:
            del self.fields["code"]
