"""The grid of attendance and marks, and pasting into it."""

import json
from typing import Any

from django.contrib import messages
from django.http import HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.refreshers.courses.permissions import ORGANISERS, seated_on
from competency.refreshers.courses.views import visible_course
from competency.refreshers.marks import pasting, permissions, services, sheet, sources
from competency.refreshers.marks.forms import GridForm, PasteForm
from competency.refreshers.models import Course
from core.audit.hashing import digest_of
from core.dates import today
from core.errors import Refusal
from core.pages.forms import bind, form_page, guards_sent
from core.staff.access import SignedInRequest, allow

_DAYS_SHOWN = 14


@allow(*ORGANISERS)
def grid(request: SignedInRequest, pk: int) -> HttpResponse:
    def save(_entered: dict[str, Any]) -> HttpResponse:
        form.refused = services.enter(actor=request.user, course=course, changes=form.changes)
        if request.headers.get("Accept") == "application/json":
            return _as_it_stands(form)
        if form.refused:
            raise Refusal("cells_refused", _("The cells named below are not saved. The rest are."))
        messages.success(request, _("Saved."))
        return redirect(request.get_full_path())

    course, user = visible_course(request, pk), request.user
    if course.results_at and request.method == "GET":
        return redirect(course)
    permissions.check_mark(user, course)
    so_far = [day for day in course.days if day <= today()]
    parts = {str(so_far[at]): so_far[at : at + _DAYS_SHOWN] for at in range(0, len(so_far), _DAYS_SHOWN)}
    days = parts.get(request.GET.get("from", ""), parts[max(parts)])
    form = bind(GridForm, request, course=course, days=days)
    return form_page(
        request,
        form,
        save,
        title=_("Attendance and marks") if form.papers else _("Attendance"),
        caption=course,
        button=_("Save"),
        template="refreshers/marks/grid.html",
        course=course,
        parts=list(parts.values()),
        may_sign=permissions.signs_now(user, course),
    )


def _as_it_stands(form: GridForm) -> JsonResponse:
    """The whole grid, so that what someone else has entered shows too."""
    rows = sheet.rows_of(form.course)
    results = {
        f"result_{row.booking.pk}": render_to_string("refreshers/marks/parts.html#standing", {"row": row})
        for row in rows
    }
    filled = {
        services.cell_name(row.booking.pk, each.paper): each.filled.marks
        for row in rows
        for each in row.scores
        if each.filled
    }
    faults = {name: str(refusal) for name, refusal in (form.refused or {}).items()}
    return JsonResponse({"cells": form.stored, "filled": filled, "faults": faults, "results": results})


@allow(*ORGANISERS)
def paste(request: SignedInRequest, pk: int) -> HttpResponse:
    def act(entered: dict[str, Any]) -> HttpResponse:
        people = [booking.person for booking in seated_on(course)]
        pasted = pasting.read(entered["text"], people, sources.papers_of(course), entered["paper"])
        changes = form.changes(pasted)
        if request.POST.get("step") == "save" and request.POST.get("checked") == _mark_of(entered):
            if not (refused := services.enter(actor=request.user, course=course, changes=changes)):
                messages.success(request, _("Marks saved: %(count)s.") % {"count": len(changes)})
                return redirect(back)
            for refusal in refused.values():
                form.add_error(None, str(refusal))
        shown = {"form": form, "guards": guards_sent(request), "checked": _mark_of(entered)}
        return render(request, page["template"], page | shown | _preview(course, pasted, changes))

    course = visible_course(request, pk)
    permissions.check_mark(request.user, course)
    form, back = bind(PasteForm, request, course=course), reverse("refreshers:marks", args=[pk])
    if not course.kind:
        return redirect(back)
    page: dict[str, Any] = {
        "title": _("Paste marks from Excel"),
        "caption": course,
        "button": _("Check"),
        "back": back,
    }
    page["template"] = "refreshers/marks/paste.html"
    return form_page(request, form, act, **page)


def _mark_of(entered: dict[str, Any]) -> str:
    """Text that is changed after it was checked is shown again before it is saved."""
    return digest_of(f"{entered['paper'] and entered['paper'].pk}/{entered['text'].strip()}")


def _preview(course: Course, pasted: pasting.Pasted, changes: list[services.Change]) -> dict[str, Any]:
    rows, read = sheet.rows_of(course), {each.name: each.typed for each in changes}
    lines = [
        (
            row,
            [
                (each.paper, read.get(services.cell_name(row.booking.pk, each.paper)), each.marks)
                for each in row.scores
                if each.paper in pasted.papers
            ],
        )
        for row in rows
    ]
    stored = services.entries_on(course)
    return {
        "papers": [each for each in sources.papers_of(course) if each in pasted.papers],
        "lines": lines,
        "faults": [row for row in pasted.rows if row.fault],
        "ignored": pasted.ignored,
        "count": len(changes),
        "seen": json.dumps({name: stored[name].value for name in read if name in stored}),
    }
