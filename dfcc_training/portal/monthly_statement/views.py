from collections.abc import Callable
from typing import Any
from urllib.parse import urlencode

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from competency.certificates.forms import ReasonForm
from core.dates import months_on
from core.errors import Refusal
from core.pages.forms import bind
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow
from core.staff.authority import refusal_of
from core.staff.models import Person
from core.staff.posts import Cadre
from core.staff.roles import RECORD_READERS
from core.staff.signing_page import signing_page
from dfcc_training.portal.monthly_statement import months, permissions, services, wording
from dfcc_training.portal.monthly_statement.figures import Figure, Line
from dfcc_training.portal.monthly_statement.forms import NameFilters, StatementFilters
from dfcc_training.portal.monthly_statement.models import SignedStatement
from dfcc_training.portal.monthly_statement.queries import Count, MonthlyStatement, Row

EXTENSIONS_SHOWN = 20


def _query(statement: MonthlyStatement, *, live: bool = False) -> str:
    asked = {
        "month": statement.month_code,
        "place": statement.place and statement.place.pk,
        "live": int(live),
    }
    return urlencode({name: value for name, value in asked.items() if value})


def _caption(statement: MonthlyStatement) -> str:
    return f"{statement.staff_of} · {months.in_words(statement.month)}"


def _refused(request: SignedInRequest, filters: StatementFilters) -> HttpResponse:
    """No figures are shown, lest this month's pass for those of another."""
    context = {"title": _("Monthly statement"), "filters": filters, "form": filters}
    return render(request, "monthly_statement/show.html", context, status=400)


def _people(
    reader: Person, count: Count, lines: list[Line], figure: str
) -> list[tuple[int | None, list[Any]]]:
    """Someone who has since been posted elsewhere is named, but their record is no longer the reader's."""
    readable = Person.objects.visible_to(reader).filter(pk__in=[line.person_id for line in lines])
    linked = set(readable.values_list("pk", flat=True))
    return [
        (line.person_id if line.person_id in linked else None, cells)
        for line, cells in zip(lines, wording.named(count, lines, figure), strict=True)
    ]


def _unsigned_before(statement: MonthlyStatement) -> dict[str, str] | None:
    """The page opens on the present month, though what headquarters awaits is the last."""
    if statement.month != months.this_month() or not statement.live.before:
        return None
    last = MonthlyStatement(statement.reader, months_on(statement.month, -1), statement.place)
    return None if last.signed else {"month": months.in_words(last.month), "query": _query(last)}


@allow(*RECORD_READERS)
def show(request: SignedInRequest) -> HttpResponse:
    filters = StatementFilters(request.GET, user=request.user)
    if not filters.is_valid():
        return _refused(request, filters)
    statement, live = filters.statement(), filters.cleaned_data["live"]
    count = statement.shown(live=live)
    heads = wording.table_heads(count)
    columns = [(figure.value, str(figure.label)) for _title, its in heads for figure in its]

    def drawn(row: Row, name: str, narrowing: str) -> dict[str, Any]:
        cells = [(figure, label, row.totals[figure]) for figure, label in columns]
        return {"name": name, "cadre": row.cadre, "narrowing": narrowing, "cells": cells}

    page = page_of(request, count.rows(), 30)
    extended = count.names(Figure.ON_EXTENSION)
    signs = statement.place and not refusal_of(permissions.check_sign, request.user, statement.place)
    context = {
        "title": _("Monthly statement"),
        "caption": _caption(statement),
        "filters": filters,
        "statement": statement,
        "count": count,
        "query": _query(statement, live=live),
        "plain_query": _query(statement),
        "standing": wording.standing(statement.as_signed or count),
        "signs": signs,
        "unsigned": signs and _unsigned_before(statement),
        "summary": wording.summary(count),
        "key": wording.KEY,
        "left_out": wording.left_out(count),
        "heads": heads,
        "page": page,
        "rows": [
            drawn(row, wording.place_name(row.place), f"&at={row.place.pk if row.place else 0}")
            for row in page
        ],
        "sums": [drawn(row, _("Total"), "") for row in count.cadres()],
        "people": _people(request.user, count, extended[:EXTENSIONS_SHOWN], Figure.ON_EXTENSION),
        "more_people": len(extended) > EXTENSIONS_SHOWN,
        "date_heading": wording.DATE_HEADINGS[Figure.ON_EXTENSION],
        "other_signings": [each for each in statement.signings if each != statement.signed],
    }
    return render(request, "monthly_statement/show.html", context)


@allow(*RECORD_READERS)
def names(request: SignedInRequest) -> HttpResponse:
    filters = NameFilters(request.GET, user=request.user)
    if not filters.is_valid():
        return _refused(request, filters)
    statement, asked = filters.statement(), filters.cleaned_data
    count, figure = statement.shown(live=asked["live"]), asked["figure"]
    page = page_of(request, count.names(figure, asked["at"], asked["cadre"]))
    # The place is named only if someone is listed there, since `at` may be any number.
    at = [wording.place_name(count.places.get(asked["at"]))] if asked["at"] is not None and page else []
    cadre = [str(Cadre(asked["cadre"]).label)] if asked["cadre"] else []
    context = {
        "title": _("Names: %(figure)s") % {"figure": figure.label},
        "caption": " · ".join([_caption(statement), *at, *cadre]),
        "query": _query(statement, live=asked["live"]),
        "standing": wording.standing(count) if count.signed else "",
        "withheld": count.totals[figure] is None,
        "page": page,
        "people": _people(request.user, count, list(page), figure),
        "date_heading": wording.DATE_HEADINGS.get(figure),
    }
    return render(request, "monthly_statement/names.html", context)


@allow(*RECORD_READERS)
def document(
    request: SignedInRequest, make: Callable[[MonthlyStatement, Count], HttpResponse]
) -> HttpResponse:
    filters = StatementFilters(request.GET, user=request.user)
    if not filters.is_valid():
        return _refused(request, filters)
    statement = filters.statement()
    return make(statement, statement.shown(live=filters.cleaned_data["live"]))


@allow(*permissions.SIGNERS)
def sign(request: SignedInRequest) -> HttpResponse:
    filters = StatementFilters(request.GET, user=request.user)
    if not filters.is_valid():
        return _refused(request, filters)
    statement = filters.statement()
    if not (place := statement.place):
        raise Refusal("no_place", _("Choose the section or unit whose statement you sign."), field="place")
    permissions.check_sign(request.user, place)
    return signing_page(
        request,
        bind(forms.Form, request),
        lambda _entered: services.draft_statement(actor=request.user, place=place, month=statement.month),
        lambda signer, _entered: _done(
            request,
            services.sign_statement(signer=signer, place=place, month=statement.month),
            _("Monthly statement signed"),
        ),
        title=_("Sign the monthly statement"),
        caption=_caption(statement),
        intro=_("Its figures and names then stay as you signed them. Any later change shows beside them."),
        back=f"{reverse('monthly_statement:show')}?{_query(statement)}",
    )


@allow(*permissions.SIGNERS)
def void(request: SignedInRequest, pk: int) -> HttpResponse:
    signed = get_object_or_404(SignedStatement.objects.visible_to(request.user), pk=pk)
    permissions.check_void(request.user, signed)
    return signing_page(
        request,
        bind(ReasonForm, request),
        lambda entered: services.draft_void(actor=request.user, signed=signed, **entered),
        lambda signer, entered: _done(
            request,
            services.void_statement(signer=signer, signed=signed, **entered).statement,
            _("Monthly statement voided"),
        ),
        title=_("Void the monthly statement"),
        caption=f"{signed.place} · {months.in_words(signed.month)}",
        back=signed.get_absolute_url(),
    )


def _done(request: SignedInRequest, signed: SignedStatement, message: str) -> HttpResponse:
    messages.success(request, message)
    return redirect(signed)
