"""Narrowing the bank, in the same way for its list, its API and its export."""

import re
from typing import Any

from django import forms
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from core.dates import today
from core.pages.lists import Filters, any_of
from core.staff.posts import Cadre
from core.text import tidy
from quizzes.bank.forms import NO_RULE
from quizzes.bank.models import Question, QuestionVersionQuerySet, State
from quizzes.bank.question_types import Type
from quizzes.bank.references import reference_key
from quizzes.rulebook.models import Clause, Rule

_SEARCHED = ("text", "text_hi", "explanation", "explanation_hi", "question__topic")


class QuestionFilters(Filters):
    rule = forms.ChoiceField(label=_("Rule"), required=False)
    type = forms.ChoiceField(label=_("Type"), required=False, choices=any_of(Type.choices))
    cadre = forms.ChoiceField(label=_("Cadre"), required=False, choices=any_of(Cadre.choices))
    state = forms.ChoiceField(
        label=_("Status"), required=False, choices=[("", _("All but retired")), *State.choices]
    )
    topic = forms.ChoiceField(label=_("Topic"), required=False)
    missing = forms.ChoiceField(
        label=_("Language"), required=False, choices=any_of([("hi", _("No Hindi")), ("en", _("No English"))])
    )

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        rules = Rule.objects.published().values_list("reference", "reference")
        topics = Question.objects.exclude(topic="").order_by("topic").values_list("topic", "topic").distinct()
        self.fields["rule"].choices = any_of([*rules, (NO_RULE, _("No rule yet"))])  # type: ignore[attr-defined]
        self.fields["topic"].choices = any_of(topics)  # type: ignore[attr-defined]

    def folded(self) -> list[forms.BoundField]:
        """Those under "More filters"."""
        return [field for field in self if field.name not in ("q", "rule")]

    def is_unfolded(self) -> bool:
        return any(field.value() for field in self.folded())

    def narrow(self, versions: QuestionVersionQuerySet) -> QuestionVersionQuerySet:
        """The latest version of each question that fits, in the order of the rule book."""
        chosen = self.chosen()
        rows = versions.current().with_state(today()).for_listing()
        if "state" not in chosen:
            rows = rows.filter(question__retired_at=None)
        return rows.filter(*(_condition(name, value) for name, value in chosen.items())).in_book_order()


def _condition(name: str, value: str) -> Q:
    match name:
        case "q":
            return _search(tidy(value))
        case "rule":
            return Q(clause=None) if value == NO_RULE else Q(clause__version__rule__reference=value)
        case "cadre":
            return Q(cadres=[]) | Q(cadres__icontains=f'"{value}"')
        case "topic":
            return Q(question__topic=value)
        case "missing":
            return Q(text_hi="") if value == "hi" else Q(text="")
    return Q(**{name: value})


def _search(typed: str) -> Q:
    """Every word somewhere in the question, or else a reference to its clause."""
    words = Q()
    for word in typed.split():
        words &= Q(*((f"{field}__mentions", word) for field in _SEARCHED), _connector=Q.OR)
    if not re.search(r"\d", typed):
        return words
    key, clauses = reference_key(typed), Clause.objects.values_list("pk", "version__rule__reference", "label")
    named = [pk for pk, rule, label in clauses if reference_key(rule + label)[: len(key)] == key]
    return words | Q(clause__in=named)
