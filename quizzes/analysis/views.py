from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _

from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow
from quizzes.analysis import heat, rules
from quizzes.analysis.filters import CellFilters, MapFilters, PaperFilters, ReportFilters
from quizzes.analysis.permissions import MAP_READERS, mapped_places
from quizzes.analysis.questions import LATEST_CANDIDATES, report
from quizzes.bank.models import APPROVERS, QuestionVersion
from quizzes.rulebook.models import Rule

_PLACES_ON_A_PAGE = 25
_RULES_IN_THE_MAP = 25
_SPOTS_NAMED = 5


def _page(request: SignedInRequest, name: str, **context: Any) -> HttpResponse:
    shared = {"limits": rules, "latest": LATEST_CANDIDATES, "sees_keys": request.user.holds(*APPROVERS)}
    return render(request, f"analysis/{name}.html", shared | context)


@allow(*MAP_READERS)
def heat_map(request: SignedInRequest) -> HttpResponse:
    filters = MapFilters(request.GET)
    cells = filters.cells(request.user)
    columns, rows = heat.grid(heat.of_weakest_rules(cells, _RULES_IN_THE_MAP))
    weak = heat.weakest(cells)
    return _page(
        request,
        "heat_map",
        title=_("Weak spots"),
        caption=filters.in_words,
        filters=filters,
        columns=columns,
        rules_asked=len({cell.version for cell in cells}),
        page=page_of(request, rows, _PLACES_ON_A_PAGE),
        weakest=weak[:_SPOTS_NAMED],
        more_weak=len(weak[_SPOTS_NAMED:]),
        has_figures=any(cell.figure.percent is not None for cell in cells),
    )


@allow(*MAP_READERS)
def cell(request: SignedInRequest, place_id: int, rule_id: int) -> HttpResponse:
    place = get_object_or_404(mapped_places(request.user), pk=place_id, kind__in=heat.PLACE_OF)
    rule = get_object_or_404(Rule.objects.visible_to(request.user), pk=rule_id)
    filters = CellFilters(request.GET)
    return _page(
        request,
        "cell",
        title=_("%(rule)s at %(place)s") % {"rule": rule, "place": place},
        caption=filters.in_words,
        filters=filters,
        rule=rule,
        clauses=heat.clauses(request.user, filters.selection, rule, place),
    )


@allow(*APPROVERS)
def questions(request: SignedInRequest) -> HttpResponse:
    filters = ReportFilters(request.GET)
    page = page_of(request, filters.reports(request.user))
    title = _("How questions fare")
    return _page(request, "questions", title=title, caption=filters.in_words, filters=filters, page=page)


@allow(*APPROVERS)
def question(request: SignedInRequest, pk: int) -> HttpResponse:
    version = get_object_or_404(QuestionVersion.objects.visible_to(request.user).for_listing(), pk=pk)
    filters = PaperFilters(request.GET)
    found = report(request.user, filters.selection, version)
    title = _("How this question fares")
    return _page(request, "question", title=title, caption=filters.in_words, filters=filters, report=found)
