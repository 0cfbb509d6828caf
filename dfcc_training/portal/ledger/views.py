from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from core.audit import chain, heads, services
from core.audit.models import Verification
from core.audit.naming import author_of
from core.errors import Refusal
from core.pages.forms import bind, form_page
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow
from core.staff.models import Person
from core.staff.roles import Role
from dfcc_training.portal.ledger import actions, reading
from dfcc_training.portal.ledger.forms import EntryFilters, VerifyForm


def _report(request: SignedInRequest, verification: Verification | None) -> dict[str, Any]:
    context: dict[str, Any] = {"verification": verification, "is_auditor": request.user.holds(Role.AUDITOR)}
    if verification and verification.fault_count:
        page = page_of(request, reading.findings_for(request.user, verification))
        context |= {"page": page, "unlisted": verification.fault_count - page.paginator.count}
    return context


@allow(*reading.LEDGER_READERS)
def index(request: SignedInRequest) -> HttpResponse:
    def verify(entered: dict[str, Any]) -> HttpResponse:
        given = [heads.parse(entered["head"])] if entered["head"] else []
        if given and str(given[0]) != entered["unfit"] and any(chain.head_faults(given, heads.current())):
            form.ask_again(str(given[0]))
            message = _(
                "This code does not fit the audit trail. It may be mistyped, so copy it from the mail again. "
                "If you give the same code, auditors and safety officers are told of possible tampering."
            )
            raise Refusal("unfit_head", message, field="head")
        return redirect("ledger:verification", services.ask(given=given).pk)

    form = bind(VerifyForm, request)
    return form_page(
        request,
        form,
        verify,
        title=_("Audit trail"),
        button=_("Verify now"),
        template="ledger/index.html",
        waiting=Verification.objects.waiting().last(),
        **_report(request, Verification.objects.finished().first()),
    )


@allow(*reading.LEDGER_READERS)
def verification(request: SignedInRequest, pk: int) -> HttpResponse:
    context = _report(request, get_object_or_404(Verification, pk=pk))
    return render(
        request, "ledger/verification.html", {"title": _("Verification of the audit trail"), **context}
    )


@allow(Role.AUDITOR)
def entries(request: SignedInRequest) -> HttpResponse:
    filters = EntryFilters(request.GET)
    page = page_of(request, reading.matching(reading.entries_for(request.user), **filters.chosen()))
    people = Person.objects.in_bulk([entry.about_id for entry in page if entry.about_id])
    rows = [
        {
            "entry": entry,
            "what": actions.in_words(entry.action),
            "person": people.get(entry.about_id),
            "author": author_of(entry),
            "fields": reading.shown_fields(entry).items(),
        }
        for entry in page
    ]
    context = {"title": _("Audit trail"), "filters": filters, "page": page, "rows": rows, "is_auditor": True}
    return render(request, "ledger/entries.html", context)
