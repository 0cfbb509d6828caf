"""Choosing a rule or a clause in a form. A whole book is too long for one list, so it is searched."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple, Self

from django import forms
from django.db.models import Q, QuerySet
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from core.dates import today
from core.pages.lists import Filters
from quizzes.rulebook.excerpts import excerpt_of
from quizzes.rulebook.models import Clause, Rule, RuleVersion
from quizzes.rulebook.searching import search, words_of

# Above the first a list gets its search box, and above the second it holds only what is searched for.
_SEARCHED_ABOVE, LONGEST_LIST = 30, 150
WHOLE_RULE = "rule-"


class Option(NamedTuple):
    value: str
    label: str
    group: str = ""


class Rules:
    """Every published rule, by its id. A form keeps one, so that its rows share what was read."""

    code = "rules"

    def __init__(self, book: int | None = None) -> None:
        self.book = book

    def versions(self) -> QuerySet[RuleVersion]:
        versions = RuleVersion.objects.published().select_related("rule", "slip")
        return versions.filter(rule__book=self.book) if self.book else versions

    @cached_property
    def _latest(self) -> dict[str, RuleVersion]:
        return {str(version.rule_id): version for version in self.versions()}

    @cached_property
    def count(self) -> int:
        return len(self._latest)

    @cached_property
    def everything(self) -> list[Option]:
        return self.matching("")

    def matching(self, typed: str) -> list[Option]:
        return [self._option(found.version) for found in search(self._latest.values(), typed)]

    def chosen(self, value: str) -> list[Option]:
        return [self._option(self._latest[value])] if value in self._latest else []

    def _option(self, version: RuleVersion) -> Option:
        return Option(str(version.rule_id), f"{version.rule}: {version}")


class Clauses(Rules):
    """Those in force, by their ids."""

    code = "clauses"

    def versions(self) -> QuerySet[RuleVersion]:
        return RuleVersion.objects.in_force_on(today()).select_related("rule", "slip")

    def clauses(self) -> QuerySet[Clause]:
        held = Clause.objects.filter(version__in=self.versions().values("pk"))
        return held.select_related("version__rule", "version__slip")

    def clause(self, value: str) -> Clause | None:
        return self.clauses().filter(pk=value).first() if value.isdecimal() and len(value) < 19 else None

    @cached_property
    def count(self) -> int:
        return self.clauses().count()

    def matching(self, typed: str) -> list[Option]:
        """Stops at the rule with which the list grows too long."""
        options: list[Option] = []
        for found in search(self.versions() if typed else self.versions().prefetch_related("clauses"), typed):
            options += self._options(found.clauses or found.version.clauses.all(), typed, not found.clauses)
            if len(options) > 2 * LONGEST_LIST:
                break
        return options

    def chosen(self, value: str) -> list[Option]:
        clause = self.clause(value.removeprefix(WHOLE_RULE))
        return [each for each in self._options([clause] if clause else [], "", True) if each.value == value]

    def _options(self, clauses: Iterable[Clause], typed: str, is_whole: bool) -> Iterator[Option]:
        for clause in clauses:
            words = Truncator(
                str(excerpt_of(clause, words_of(typed))) if typed else clause.summary or clause.wording
            )
            yield Option(str(clause.pk), f"{clause} {words.chars(130)}", self._group(clause.version))

    def _group(self, version: RuleVersion) -> str:
        to_come = f" ({version.slip})" if version.earliest_day > today() else ""
        return f"{version.rule}{to_come}: {version}"[:70]


class Ties(Clauses):
    """What a question may test: a clause or a whole rule, in force or still to come."""

    code = "ties"

    def versions(self) -> QuerySet[RuleVersion]:
        to_come = RuleVersion.objects.published().exclude(
            pk__in=RuleVersion.objects.begun_by(today()).values("pk")
        )
        either = Q(pk__in=super().versions().values("pk")) | Q(pk__in=to_come.values("pk"))
        return RuleVersion.objects.filter(either).select_related("rule", "slip")

    def _options(self, clauses: Iterable[Clause], typed: str, is_whole: bool) -> Iterator[Option]:
        clauses = list(clauses)
        if is_whole and clauses:
            label = _("%(rule)s as a whole") % {"rule": clauses[0].version.rule}
            yield Option(f"{WHOLE_RULE}{clauses[0].pk}", label, self._group(clauses[0].version))
        yield from super()._options(clauses, typed, is_whole)


OFFERS = {each.code: each for each in (Rules, Clauses, Ties)}


def in_groups(options: list[Option]) -> list[tuple[str, list[Option]]]:
    return [(group, list(its)) for group, its in groupby(options, lambda each: each.group)]


class BookSelect(forms.Widget):
    """`first` are the choices that stand above the book's own, such as "Any rule"."""

    template_name = "rulebook/select.html"

    def __init__(self, offer: Rules, *first: tuple[str, Any]) -> None:
        super().__init__()
        self.offer, self.first = offer, first

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        offer, chosen = self.offer, self.format_value(value) or ""
        is_long = offer.count > LONGEST_LIST
        return super().get_context(name, value, attrs) | {
            "offer": offer,
            "first": self.first,
            "chosen": chosen,
            "groups": in_groups(offer.chosen(chosen) if is_long else offer.everything),
            "is_searched": offer.count > _SEARCHED_ABOVE,
        }


class RuleField(forms.ModelChoiceField[Rule]):
    def __init__(self, *, empty_label: StrOrPromise, **options: Any) -> None:
        widget = BookSelect(Rules(), ("", empty_label))
        super().__init__(Rule.objects.published(), empty_label=empty_label, widget=widget, **options)

    def __deepcopy__(self, memo: Any) -> Self:
        """Each form reads the book afresh."""
        field: Self = super().__deepcopy__(memo)  # type: ignore[misc]
        field.widget.offer = Rules()
        return field


class OptionsQuery(Filters):
    of = forms.ChoiceField(choices=[(code, code) for code in OFFERS], required=False)
    book = forms.IntegerField(min_value=1, max_value=2**31, required=False)

    def options(self) -> list[Option]:
        chosen = self.chosen()
        offer, typed = OFFERS[chosen.get("of", Rules.code)](chosen.get("book")), chosen.get("q", "")
        if typed:
            return offer.matching(typed)[:LONGEST_LIST]
        return [] if offer.count > LONGEST_LIST else offer.everything
