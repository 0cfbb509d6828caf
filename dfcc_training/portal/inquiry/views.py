from collections.abc import Callable

from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone

from core import pdf
from core.dates import INDIA
from core.errors import Refusal
from core.pages.fields import moment_in
from core.pages.forms import add_refusal
from core.staff.access import SignedInRequest, allow
from dfcc_training.portal.inquiry.findings import Inquiry, inquire
from dfcc_training.portal.inquiry.forms import QuestionForm
from dfcc_training.portal.inquiry.permissions import INQUIRERS
from dfcc_training.portal.inquiry.report import report_of


def _asking(request: SignedInRequest, show: Callable[[Inquiry], HttpResponse] | None) -> HttpResponse:
    """Shows the findings if the address holds a sound question, and otherwise the form."""
    now = timezone.now().astimezone(INDIA)
    initial = {"day": now.date(), "time": now.time()} | request.GET.dict()
    form = QuestionForm(request.GET if show else None, user=request.user, initial=initial)
    if show and form.is_valid():
        asked = form.cleaned_data
        moment = moment_in(form, "day", "time")
        try:
            return show(
                inquire(actor=request.user, moment=moment, person=asked["person"], station=asked["station"])
            )
        except Refusal as refusal:
            add_refusal(form, refusal)
    return render(request, "inquiry/index.html", {"form": form})


@allow(*INQUIRERS)
def index(request: SignedInRequest) -> HttpResponse:
    return _asking(request, None)


@allow(*INQUIRERS)
def findings(request: SignedInRequest) -> HttpResponse:
    return _asking(
        request, lambda found: render(request, "inquiry/findings.html", {"report": report_of(found)})
    )


@allow(*INQUIRERS)
def findings_pdf(request: SignedInRequest) -> HttpResponse:
    return _asking(request, as_pdf)


def as_pdf(inquiry: Inquiry) -> HttpResponse:
    name = f"inquiry-{inquiry.moment.astimezone(INDIA):%Y-%m-%d-%H%M}.pdf"
    return pdf.response(pdf.render("inquiry/findings.typ", report_of(inquiry)), name)
