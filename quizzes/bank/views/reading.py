from django.contrib import messages
from django.http import FileResponse, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from core.dates import today
from core.errors import Refusal
from core.pages.lists import page_of
from core.staff.access import SignedInRequest, allow_signed_in
from quizzes.bank import pictures, review, services
from quizzes.bank.filters import QuestionFilters
from quizzes.bank.models import QuestionVersion, QuestionVersionQuerySet
from quizzes.bank.question_types.typed import LONGEST_TEXT
from quizzes.bank.reading import Reading
from quizzes.keys import allow_key_readers

_ACTS = {
    "approve": (services.approve, gettext_lazy("The question is approved for exams.")),
    "retire": (services.retire, gettext_lazy("The question is retired. Past results stay as they were.")),
    "bring_back": (services.bring_back, gettext_lazy("The question is brought back.")),
}


def posted_number(sent: QueryDict, name: str) -> int:
    """A count or an id that the page itself put there, or else 0."""
    value = sent.get(name, "")
    return int(value) if value.isdecimal() and len(value) < 10 else 0


def versions_of(request: SignedInRequest, pk: int) -> QuestionVersionQuerySet:
    visible = QuestionVersion.objects.visible_to(request.user)
    return visible.filter(question__pk=pk).with_state(today()).for_listing()


@allow_key_readers
def questions(request: SignedInRequest) -> HttpResponse:
    visible, filters = QuestionVersion.objects.visible_to(request.user), QuestionFilters(request.GET)
    page = page_of(request, filters.narrow(visible))
    context = {
        "title": _("Questions"),
        "filters": filters,
        "page": page,
        "rows": [Reading(version, request.user) for version in page],
    }
    return render(request, "bank/questions.html", context)


@allow_key_readers
def question(request: SignedInRequest, pk: int) -> HttpResponse:
    versions = versions_of(request, pk)
    latest = get_object_or_404(versions.current())
    if request.POST.get("act") in _ACTS:
        _act(request, get_object_or_404(versions, pk=posted_number(request.POST, "version")))
        return redirect(latest)
    shown = versions.filter(number=posted_number(request.GET, "version")).first() or latest
    context = {
        "title": _("Question %(number)s") % {"number": pk},
        "row": Reading(shown, request.user),
        "latest": latest,
        "history": versions.order_by("-number").prefetch_related("acts__by"),
        "passage": next(iter(review.replaced(versions, today())), None),
        "longest_text": LONGEST_TEXT,
    }
    return render(request, "bank/question.html", context)


def _act(request: SignedInRequest, version: QuestionVersion) -> None:
    service, done = _ACTS[request.POST["act"]]
    try:
        service(actor=request.user, versions=[version])
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, done)


@allow_signed_in
def picture(request: SignedInRequest, name: str) -> FileResponse:
    return pictures.serve(request.user, name)
