from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _

from core.dates import today
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow_signed_in
from core.staff.models import Person
from quizzes.rulebook.chapters import Chapter, chapter_holding, chapters_of
from quizzes.rulebook.choosing import OptionsQuery, in_groups
from quizzes.rulebook.excerpts import excerpt_of
from quizzes.rulebook.forms import BookFilters
from quizzes.rulebook.models import EDITORS, Rule, RuleVersion
from quizzes.rulebook.searching import Found, search, words_of

_RULES_ON_A_PAGE, _MATCHES_ON_A_PAGE, _EXCERPTS_OF_A_RULE = 50, 20, 3


class _Row:
    def __init__(self, found: Found, words: list[str]) -> None:
        self.version = found.version
        self.excerpts = [excerpt_of(clause, words) for clause in found.clauses[:_EXCERPTS_OF_A_RULE]]
        self.more = found.clauses[_EXCERPTS_OF_A_RULE:]


@allow_signed_in
def book(request: SignedInRequest) -> HttpResponse:
    """The matches of a search, or one chapter, or a long book's contents, or else all its rules."""
    filters = BookFilters(request.GET)
    chosen = filters.chosen()
    day, typed = chosen.get("on", today()), chosen.get("q", "")
    versions = list(RuleVersion.objects.visible_to(request.user).in_force_on(day).for_listing())
    chapters = [] if typed else _contents(versions)
    chapter = chapter_holding(chosen.get("chapter"), chapters)
    context = {"title": _("Rule book"), "filters": filters, "day": day, "is_today": day == today()}
    context["edits"] = request.user.holds(*EDITORS)
    if chapters and not chapter:
        page = page_of(request, chapters, _RULES_ON_A_PAGE)
        return render(request, "rulebook/book.html", context | {"page": page, "is_contents": True})
    found = search(chapter.versions if chapter else versions, typed)
    page = page_of(request, found, _MATCHES_ON_A_PAGE if typed else _RULES_ON_A_PAGE)
    rows = [_Row(each, words_of(typed)) for each in page]
    return render(request, "rulebook/book.html", context | {"page": page, "rows": rows, "chapter": chapter})


def _contents(versions: list[RuleVersion]) -> list[Chapter]:
    """Empty for a book that fits on a page, or that has no chapters."""
    chapters = chapters_of(versions) if len(versions) > _RULES_ON_A_PAGE else []
    return chapters if any(each.heading for each in chapters) else []


@allow_signed_in
def rule(request: SignedInRequest, pk: int) -> HttpResponse:
    context = rule_as_read(request.user, pk, request.GET.get("version"))
    return render(request, "rulebook/rule.html", context | _surroundings(context["version"].rule))


def rule_as_read(reader: Person, pk: int, asked: str | None = None) -> dict[str, Any]:
    """The version asked for, or else today's, or else the nearest to today."""
    rule = get_object_or_404(Rule.objects.visible_to(reader), pk=pk)
    versions = sorted(rule.versions.published().for_reading(), key=lambda each: each.turn, reverse=True)
    present = next((each for each in versions if each.earliest_day <= today()), None)
    named = next((each for each in versions if str(each.pk) == asked), None)
    version = named or present or versions[-1]
    return {
        "title": f"{rule}: {version}",
        "caption": rule.book,
        "version": version,
        "versions": versions,
        "present": present,
        "is_to_come": version.earliest_day > today(),
        "edits": reader.holds(*EDITORS),
        "has_digests": any(clause.summary for clause in version.clauses.all()),
    }


def _surroundings(rule: Rule) -> dict[str, object]:
    """Its chapter, and the rules of its book that stand before and after it today."""
    versions = list(RuleVersion.objects.in_force_on(today()).for_listing())
    others = [each for each in versions if each.rule.book_id == rule.book_id]
    in_order = {pk: place for place, pk in enumerate(rule.book.rules.values_list("pk", flat=True))}
    return {
        "chapter": chapter_holding(rule.pk, _contents(versions)),
        "before": next(
            (each for each in reversed(others) if in_order[each.rule_id] < in_order[rule.pk]), None
        ),
        "after": next((each for each in others if in_order[each.rule_id] > in_order[rule.pk]), None),
    }


@allow_signed_in
def options(request: SignedInRequest) -> HttpResponse:
    """What a form's list of rules or clauses holds, for the words typed above it."""
    return render(
        request, "rulebook/options.html", {"groups": in_groups(OptionsQuery(request.GET).options())}
    )
