from typing import Any

from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _

from core.dates import today
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow
from core.staff.posts import Cadre
from core.staff.roles import RECORD_READERS
from dfcc_training.portal.matrix.forms import COUNTED, MatrixFilters
from dfcc_training.portal.matrix.queries import matrix_of, modes_in
from dfcc_training.portal.matrix.registers import shows_grades, watch_of
from dfcc_training.portal.matrix.sheet import sheet_of
from dfcc_training.portal.reports.staff import POSTINGS, serving

# Sorting asks the gate about everyone, so whoever reads more than this chooses a place first.
MOST_UNASKED = 600


@allow(*RECORD_READERS)
def show(request: SignedInRequest, form: str = "page") -> HttpResponseBase:
    """With a filter that cannot be read there are no rows, lest today's pass for those of another day."""
    filters = MatrixFilters(request.GET, user=request.user)
    context: dict[str, Any] = {"title": _("Competence matrix"), "filters": filters, "form": filters}
    if not filters.is_valid():
        return render(request, "matrix/index.html", context, status=400)
    asked, sort = filters.asked(), filters.cleaned_data["sort"]
    if form == "page" and not asked.place and serving(asked).count() > MOST_UNASKED:
        return render(request, "matrix/index.html", context | {"is_too_wide": True})
    matrix = matrix_of(asked)
    rows = matrix.listed(asked.status, sort)
    if form == "xlsx":
        return sheet_of(asked, matrix.topics, rows)
    page = page_of(request, rows) if form == "page" else None
    shown = list(page or rows)
    watch = watch_of(asked, shown)
    context |= {
        "asked": asked,
        "cadre": Cadre(asked.cadre) if asked.cadre else None,
        "is_ahead": asked.on > today(),
        "postings": POSTINGS,
        "everyone": len(matrix.rows),
        "figures": [(state, sum(row.has(state) for row in matrix.rows)) for state in COUNTED],
        "modes": modes_in(asked, matrix.rows).items(),
        "topics": matrix.topics,
        "sort": sort,
        "sorted_by": next((topic for topic in matrix.topics if topic.code == sort), None),
        "page": page,
        "rows": [
            (row, [row.cells.get(topic.code) for topic in matrix.topics], watch[row.person.pk])
            for row in shown
        ],
        "shows_grades": shows_grades(asked),
    }
    return render(request, "matrix/index.html" if form == "page" else "matrix/print.html", context)
