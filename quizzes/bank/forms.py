from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from core.dates import today
from quizzes.bank.models import QuestionVersion
from quizzes.bank.references import Tie, open_clauses

NO_RULE = "none"


class TickedForm(forms.Form):
    versions = forms.ModelMultipleChoiceField(
        QuestionVersion.objects.none(),
        label=_("Questions"),
        error_messages={"required": _("Tick at least one question.")},
    )

    def __init__(self, *args: Any, versions: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        self.fields["versions"].queryset = versions  # type: ignore[attr-defined]


class TieField(forms.ChoiceField):
    """A clause, a whole rule or no rule. It cleans to a `Tie`, or to None."""

    def __init__(self, **options: Any) -> None:
        errors = {
            "required": _("Choose the clause that it tests, or “No rule yet”."),
            "invalid_choice": _("That text is no longer in force. Choose a clause that is."),
        }
        super().__init__(label=_("Clause"), error_messages=errors, **options)
        self.ties: dict[str, Tie] = {}
        groups: dict[str, list[tuple[str, str]]] = {}
        day = today()
        clauses = open_clauses(day).select_related("version__rule", "version__slip")
        for clause in clauses.order_by("version__rule", "version_id", "position"):
            version = clause.version
            mark = f" ({version.slip})" if version.earliest_day > day else ""
            group = groups.setdefault(f"{version.rule}{mark}: {version}"[:70], [])
            first = not any(tie.clause.version_id == version.pk for tie in self.ties.values())
            for tie in [Tie(clause, whole_rule=True), Tie(clause)] if first else [Tie(clause)]:
                name = _("%(rule)s as a whole") % {"rule": tie} if tie.whole_rule else str(tie)
                self.ties[tie.code] = tie
                group.append((tie.code, f"{name}{mark}"))
        self.choices = [("", _("Choose")), (NO_RULE, _("No rule yet")), *groups.items()]

    def clean(self, value: Any) -> Tie | None:
        return self.ties.get(super().clean(value))


class ReviewForm(TickedForm):
    # The codes of the new texts that the page showed.
    tie = forms.Field(required=False, widget=forms.MultipleHiddenInput)
