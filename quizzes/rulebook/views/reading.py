from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _

from core.dates import today
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow_signed_in
from core.staff.models import Person
from quizzes.rulebook.forms import BookFilters
from quizzes.rulebook.models import EDITORS, Rule, RuleVersion
from quizzes.rulebook.searching import search


@allow_signed_in
def book(request: SignedInRequest) -> HttpResponse:
    filters = BookFilters(request.GET)
    chosen = filters.chosen()
    day = chosen.get("on", today())
    versions = RuleVersion.objects.visible_to(request.user).in_force_on(day).for_reading()
    context = {
        "title": _("Rule book"),
        "filters": filters,
        "day": day,
        "is_today": day == today(),
        "page": page_of(request, search(versions, chosen.get("q", ""))),
    }
    return render(request, "rulebook/book.html", context)


@allow_signed_in
def rule(request: SignedInRequest, pk: int) -> HttpResponse:
    return render(request, "rulebook/rule.html", rule_as_read(request.user, pk, request.GET.get("version")))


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
    }
