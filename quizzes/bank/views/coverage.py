from collections import Counter

from django.db.models import prefetch_related_objects
from django.http import HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from core.pages.lists import page_of
from core.staff.access import SignedInRequest
from quizzes.bank.coverage import Coverage, CoverageFilters
from quizzes.bank.references import Tie
from quizzes.keys import allow_key_readers


@allow_key_readers
def coverage(request: SignedInRequest) -> HttpResponse:
    filters = CoverageFilters(request.GET)
    rules = filters.rules()
    page, counts = page_of(request, filters.narrow(rules)), Counter(each.state for each in rules)
    prefetch_related_objects([each.version for each in page], "clauses")
    firsts = [next(iter(each.version.clauses.all()), None) for each in page]
    context = {
        "title": _("Questions"),
        "filters": filters,
        "page": page,
        "rows": [
            (each, first and Tie(first, whole_rule=True)) for each, first in zip(page, firsts, strict=True)
        ],
        "figures": [(state, counts[state]) for state in Coverage],
        "has_rules": bool(rules),
    }
    return render(request, "bank/coverage.html", context)
