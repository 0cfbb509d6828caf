from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from quizzes.bank.models import QuestionVersion


class ApprovalForm(forms.Form):
    versions = forms.ModelMultipleChoiceField(
        QuestionVersion.objects.none(),
        label=_("Questions"),
        error_messages={"required": _("Tick the questions that you approve.")},
    )

    def __init__(self, *args: Any, versions: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["versions"].queryset = versions  # type: ignore[attr-defined]
