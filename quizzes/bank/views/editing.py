from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core.dates import today
from core.errors import Refusal
from core.pages.forms import add_refusal, bind, form_page
from core.staff.access import SignedInRequest
from quizzes.bank import review, services
from quizzes.bank.content import Content, Words
from quizzes.bank.editor import QuestionForm
from quizzes.bank.models import QuestionVersion
from quizzes.bank.question_types import TYPES
from quizzes.bank.reading import Reading
from quizzes.bank.validation import MOST_OPTIONS
from quizzes.bank.views.reading import posted_number, versions_of
from quizzes.keys import allow_key_readers


@allow_key_readers
def choose_type(request: SignedInRequest) -> HttpResponse:
    return render(request, "bank/types.html", {"title": _("Write a question"), "types": TYPES.values()})


@allow_key_readers
def write(request: SignedInRequest, kind: str) -> HttpResponse:
    if kind not in TYPES:
        raise Http404
    form = _form(request, services.Draft(Content(kind, Words())), {"clause": request.GET.get("clause", "")})

    def act(_entered: dict[str, Any]) -> HttpResponse:
        version = services.write(actor=request.user, draft=form.draft())
        messages.success(request, _("Saved. Someone else must approve it before it can be in an exam."))
        return redirect(version)

    return _page(request, form, act, title=_("Write a question"), back=reverse("bank:choose_type"))


@allow_key_readers
def edit(request: SignedInRequest, pk: int) -> HttpResponse:
    versions = versions_of(request, pk)
    latest = get_object_or_404(versions.current())
    # The form keeps the shape and the pictures of the version that it was opened with.
    opened = versions.filter(pk=posted_number(request.POST, "opened")).first() or latest
    passage = next(iter(review.replaced(versions, today())), None)
    initial: dict[str, Any] = {"after": latest.pk}
    if passage:
        initial["clause"] = passage.successor.code if passage.successor else ""
    form = _form(request, services.Draft.of(opened), initial)
    page = {"title": _("Edit the question"), "back": latest.get_absolute_url(), "opened": opened}

    def act(entered: dict[str, Any]) -> HttpResponse:
        after = versions.filter(pk=entered["after"]).first() or opened
        try:
            saved = services.edit(actor=request.user, version=after, draft=form.draft())
        except Refusal as refusal:
            if refusal.code != "question_changed":
                raise
            return _overtaken(request, form, get_object_or_404(versions.current()), page)
        if saved == after:
            messages.info(request, _("Nothing was changed."))
        else:
            messages.success(request, _("Saved. Someone else must approve it before it can be in an exam."))
        return redirect(saved)

    return _page(request, form, act, passage=passage, **page)


def _overtaken(
    request: SignedInRequest, form: QuestionForm, theirs: QuestionVersion, page: dict[str, Any]
) -> HttpResponse:
    """Shows the other editor's version above what was typed. Saving again then follows it."""
    form.data = request.POST.copy()
    form.data["after"] = str(theirs.pk)
    message = _("Someone saved the version below while you were editing. Take what you need, and save again.")
    add_refusal(form, Refusal("question_changed", message))
    return _page(request, form, None, theirs=Reading(theirs, request.user), **page)


def _form(request: SignedInRequest, start: services.Draft, initial: dict[str, Any]) -> QuestionForm:
    rows = posted_number(request.POST, "rows") + (2 if "more" in request.POST else 0)
    form = bind(QuestionForm, request, start=start, rows=rows, initial=initial)
    if "more" in request.POST:
        # Cleaning keeps the attached pictures. What is still blank is no fault yet.
        for name in [name for name in form.errors if form.has_error(name, "required")]:
            del form.errors[name]
    return form


def _page(request: SignedInRequest, form: QuestionForm, act: Any, **context: Any) -> HttpResponse:
    context |= {"caption": form.type.label, "how": form.type.how, "button": _("Save")}
    context["can_grow"] = 0 < len(form.rows) < MOST_OPTIONS
    if "more" in request.POST:
        return render(request, "bank/edit.html", {"form": form, **context})
    return form_page(request, form, act, template="bank/edit.html", **context)
